// Package parcels times the validation of a cadastre, whole process against
// whole process: Cornu beside GDAL with GEOS.
package parcels

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/cornu-geo/cornu/bench/harness"
)

// Run parses the flags in args, runs the benchmark and prints its tables to out.
func Run(ctx context.Context, args []string, out io.Writer) error {
	var spec Spec
	flags := flag.NewFlagSet("parcels", flag.ExitOnError)
	flags.IntVar(&spec.Count, "count", 100000, "number of parcels")
	flags.Float64Var(&spec.ArcShare, "arcs", 0, "share of the edges that are arcs, from 0 to 1")
	flags.Uint64Var(&spec.Seed, "seed", 1, "seed of the generator")
	runs := flags.Int("runs", 5, "timed runs of each program")
	growth := flags.Int("growth", 10, "also time Cornu alone on this many times the parcels; 0 for none")
	keep := flags.String("dir", "", "keep the data in this `folder` instead of a temporary one")
	if err := flags.Parse(args); err != nil {
		return err
	}
	if spec.Count < 1 || spec.ArcShare < 0 || spec.ArcShare > 1 || flags.NArg() > 0 {
		return errors.New("parcels takes only flags, with -count at least 1 and -arcs from 0 to 1")
	}
	dir, remove, err := harness.Workspace(*keep)
	if err != nil {
		return err
	}
	defer remove()
	binary, err := harness.BuildCornu(ctx, dir)
	if err != nil {
		return err
	}
	fmt.Fprintln(out, harness.Machine())
	if version := harness.Version(ctx, "ogrinfo", "--version"); version != "" {
		fmt.Fprintln(out, version)
	}

	b := benchmark{out: out, dir: dir, binary: binary, runs: *runs}
	small, err := b.race(ctx, spec, gdalWithSchema, gdalFirstOpen)
	if err != nil || *growth < 2 {
		return err
	}
	spec.Count *= *growth
	large, err := b.race(ctx, spec)
	if err != nil {
		return err
	}
	_, err = fmt.Fprintf(out, "\n%d times the parcels take %.1f times as long and %+.0f MB of memory\n", *growth,
		large.Wall.Median().Seconds()/small.Wall.Median().Seconds(), float64(large.PeakMemory-small.PeakMemory)/1e6)
	return err
}

type benchmark struct {
	out         io.Writer
	dir, binary string
	runs        int
}

// race generates a file, prints the table for it, and returns Cornu's result.
func (b benchmark) race(ctx context.Context, spec Spec, peers ...func(file string) harness.Contender) (harness.Result, error) {
	file := filepath.Join(b.dir, fmt.Sprintf("parcels-%d-%g-%d.gml", spec.Count, spec.ArcShare, spec.Seed))
	var faulty int
	size, err := harness.WriteFile(file, func(w io.Writer) (err error) {
		faulty, err = Generate(w, spec)
		return err
	})
	if err != nil {
		return harness.Result{}, err
	}
	fmt.Fprintf(b.out, "\n%d parcels, %d with a fault, %.0f%% arcs, %.0f MB; %d runs each\n",
		spec.Count, faulty, 100*spec.ArcShare, float64(size)/1e6, b.runs)
	contenders := []harness.Contender{cornu(b.binary, file)}
	for _, peer := range peers {
		contenders = append(contenders, peer(file))
	}
	results, err := harness.Race(ctx, b.runs, contenders...)
	if err != nil {
		return harness.Result{}, err
	}
	return results[0], harness.PrintTable(b.out, results)
}

func cornu(binary, file string) harness.Contender {
	return harness.Contender{
		Name:     "cornu validate",
		Command:  []string{binary, "validate", "--format", "json", file},
		Statuses: []int{1},
		Answer:   countValid,
	}
}

// countValid counts the parcels that Cornu's report has no error for.
func countValid(report []byte) (string, error) {
	invalid := map[string]bool{}
	for decoder := json.NewDecoder(bytes.NewReader(report)); ; {
		var record struct {
			Feature, Severity string
			Summary           *struct{ Geometries int }
		}
		if err := decoder.Decode(&record); err != nil {
			return "", fmt.Errorf("the report has no summary: %w", err)
		}
		if record.Summary != nil {
			return fmt.Sprintf("%d valid", record.Summary.Geometries-len(invalid)), nil
		}
		if record.Severity == "error" {
			invalid[record.Feature] = true
		}
	}
}

// gdalWithSchema is GDAL at its best: an earlier run has left a .gfs file that
// describes the layer, so it reads the data only once.
func gdalWithSchema(file string) harness.Contender {
	sum := regexp.MustCompile(`\(Integer\w*\) = (\d+)`)
	return harness.Contender{
		Name: "ogrinfo, with its .gfs",
		Command: []string{
			"ogrinfo", "-ro", "-q", file, "-dialect", "sqlite",
			"-sql", "select sum(ST_IsValid(geometry)) from " + layer,
		},
		Answer: func(out []byte) (string, error) {
			match := sum.FindSubmatch(out)
			if match == nil {
				return "", fmt.Errorf("no sum in %.200q", out)
			}
			return string(match[1]) + " valid", nil
		},
	}
}

// gdalFirstOpen is GDAL on a file it has not seen, as Cornu always is. It reads
// the data twice, and writes the .gfs file anew.
func gdalFirstOpen(file string) harness.Contender {
	c := gdalWithSchema(file)
	c.Name = "ogrinfo, no .gfs yet"
	c.Before = func() error { return os.RemoveAll(strings.TrimSuffix(file, ".gml") + ".gfs") }
	return c
}
