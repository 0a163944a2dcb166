// Bench times Cornu beside its peers, on data that it generates.
//
// Run it in this folder:
//
//	go run . parcels
//	go run . parcels -h
package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"os/signal"

	"github.com/cornu-geo/cornu/bench/bspline"
	"github.com/cornu-geo/cornu/bench/city"
	"github.com/cornu-geo/cornu/bench/delaunay"
	"github.com/cornu-geo/cornu/bench/fresnel"
	"github.com/cornu-geo/cornu/bench/geodesic"
	"github.com/cornu-geo/cornu/bench/geos"
	"github.com/cornu-geo/cornu/bench/lrs"
	"github.com/cornu-geo/cornu/bench/parcels"
	"github.com/cornu-geo/cornu/bench/shell"
	"github.com/cornu-geo/cornu/bench/topo"
)

// A benchmark parses its own flags and prints its own table.
type benchmark struct {
	name, summary string
	run           func(ctx context.Context, args []string, out io.Writer) error
}

var benchmarks = []benchmark{
	{"parcels", "validate a WFS file of parcels, beside GDAL with GEOS", parcels.Run},
	{"city", "validate a city of LoD2 buildings, beside only reading it", city.Run},
	{"shell", "validate one shell of a million triangles, beside CGAL", shell.Run},
	{"geos", "overlay, relate, locate and validate in memory, beside GEOS and simplefeatures", geos.Run},
	{"topo", "build the topology of 100,000 parcels, beside GEOS, and of ten times as many", topo.Run},
	{"lrs", "locate and project on a route of 100,000 segments, beside GEOS", lrs.Run},
	{"geodesic", "solve the inverse and the direct geodesic, beside GeographicLib", geodesic.Run},
	{"bspline", "evaluate a cubic B-spline in batches, beside SciPy", bspline.Run},
	{"delaunay", "triangulate points and break lines, beside CGAL", delaunay.Run},
	{"fresnel", "evaluate Fresnel integrals in batches, beside SciPy", fresnel.Run},
}

func main() {
	os.Exit(run(os.Args[1:]))
}

func run(args []string) (status int) {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	for _, b := range benchmarks {
		if len(args) == 0 || args[0] != b.name {
			continue
		}
		if err := b.run(ctx, args[1:], os.Stdout); err != nil {
			fmt.Fprintln(os.Stderr, "bench:", err)
			return 1
		}
		return 0
	}
	fmt.Fprintln(os.Stderr, "usage: go run . BENCHMARK [flags]")
	for _, b := range benchmarks {
		fmt.Fprintf(os.Stderr, "  %-10s %s\n", b.name, b.summary)
	}
	return 2
}
