// Bench times Cornu beside its peers, on data that it generates. Run it in this folder:
//
//	go run .                every benchmark, and then the tables
//	go run . geos lrs       these two again; the others keep their results
//	go run . -write         also rewrite the tables and the chart of docs/performance.md
//	go run . -write none    only that
//	go run . -scale 0.01    a quick trial, whose results are kept apart
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/signal"
	"path/filepath"
	"slices"
	"time"

	"github.com/cornu-geo/cornu/bench/bspline"
	"github.com/cornu-geo/cornu/bench/city"
	"github.com/cornu-geo/cornu/bench/delaunay"
	"github.com/cornu-geo/cornu/bench/fresnel"
	"github.com/cornu-geo/cornu/bench/geodesic"
	"github.com/cornu-geo/cornu/bench/geos"
	"github.com/cornu-geo/cornu/bench/harness"
	"github.com/cornu-geo/cornu/bench/lrs"
	"github.com/cornu-geo/cornu/bench/parcels"
	"github.com/cornu-geo/cornu/bench/report"
	"github.com/cornu-geo/cornu/bench/shapes"
	"github.com/cornu-geo/cornu/bench/shell"
	"github.com/cornu-geo/cornu/bench/topo"
)

type benchmark struct {
	name, summary string
	run           func(context.Context, *harness.Session) error
}

var benchmarks = []benchmark{
	{"parcels", "validate a WFS file of parcels, beside GDAL with GEOS and a bare scan", parcels.Run},
	{"city", "validate a city of LoD2 buildings, beside only reading it", city.Run},
	{"shell", "validate one shell of a million triangles, beside CGAL", shell.Run},
	{"geos", "validate, relate, overlay and locate in memory, beside GEOS and simplefeatures", geos.Run},
	{"buffer", "buffer parcels and a long ring, beside GEOS", geos.RunBuffers},
	{"topo", "build the topology of adjoining parcels, beside GEOS", topo.Run},
	{"lrs", "locate and project on a long route, beside GEOS", lrs.Run},
	{"delaunay", "triangulate points and break lines, beside CGAL", delaunay.Run},
	{"geodesic", "solve the inverse and the direct geodesic, beside GeographicLib", geodesic.Run},
	{"fresnel", "evaluate Fresnel integrals in batches, beside SciPy", fresnel.Run},
	{"bspline", "evaluate a cubic B-spline in batches, beside SciPy", bspline.Run},
	{"shapes", "validate shapes that make engines quadratic, at two sizes", shapes.Run},
}

type settings struct {
	scale          float64
	limit          time.Duration
	results, cache string
	write          bool
}

func main() {
	if err := run(); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func run() error {
	var s settings
	flag.Float64Var(&s.scale, "scale", 1, "factor on the size of every work")
	flag.DurationVar(&s.limit, "limit", 3*time.Minute, "time after which one benchmark is stopped")
	flag.BoolVar(&s.write, "write", false, "rewrite the tables and the chart of docs/performance.md")
	flag.Usage = usage
	flag.Parse()
	chosen, err := choose(flag.Args())
	if err == nil {
		err = s.makeFolders()
	}
	if err != nil {
		return err
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	if dir := os.Getenv(workerDir); dir != "" {
		return s.work(ctx, chosen[0], dir)
	}
	for _, b := range chosen {
		if err := errors.Join(s.supervise(ctx, b), ctx.Err()); err != nil {
			return err
		}
	}
	return s.publish()
}

func usage() {
	fmt.Fprintln(os.Stderr, "usage: go run . [flags] [all | none | BENCHMARK...]")
	for _, b := range benchmarks {
		fmt.Fprintf(os.Stderr, "  %-10s %s\n", b.name, b.summary)
	}
	flag.PrintDefaults()
}

func choose(names []string) (chosen []benchmark, err error) {
	if len(names) == 0 {
		return benchmarks, nil
	}
	for _, name := range names {
		switch i := slices.IndexFunc(benchmarks, func(b benchmark) bool { return b.name == name }); {
		case i >= 0:
			chosen = append(chosen, benchmarks[i])
		case name == "all":
			chosen = append(chosen, benchmarks...)
		case name != "none":
			return nil, fmt.Errorf("%q is no benchmark: flags come first, and -h lists the names", name)
		}
	}
	return chosen, nil
}

func (s *settings) makeFolders() error {
	if !(s.scale > 0 && s.scale <= 100) {
		return errors.New("-scale must be above 0 and at most 100")
	}
	if _, err := os.Stat(filepath.Join("harness", "peer")); err != nil {
		return errors.New("run this in the bench folder")
	}
	cache, err := os.UserCacheDir()
	if err != nil {
		return err
	}
	s.cache, s.results = filepath.Join(cache, "cornu-bench"), "results"
	if s.scale != 1 {
		s.results = filepath.Join(s.cache, fmt.Sprint("results-", s.scale))
	}
	return errors.Join(os.MkdirAll(s.cache, 0o777), os.MkdirAll(s.results, 0o777))
}

func (s settings) file(b benchmark) string { return filepath.Join(s.results, b.name+".json") }

// publish shows the latest results of every benchmark.
func (s settings) publish() error {
	var records []harness.Record
	var failed []string
	for _, b := range benchmarks {
		r, found, err := harness.Load(s.file(b))
		if err != nil {
			return err
		}
		if found {
			records = append(records, r)
		}
		if r.Failed() {
			failed = append(failed, b.name)
		}
	}
	fmt.Print(report.Tables(records))
	if s.write {
		if err := report.Rewrite(filepath.Join("..", "docs"), records); err != nil {
			return err
		}
	}
	if failed != nil {
		return fmt.Errorf("the tables show failures in %v", failed)
	}
	return nil
}
