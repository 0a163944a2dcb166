// Package parcels times the validation of a cadastre, whole process against whole process: Cornu
// beside GDAL with GEOS, and beside a bare scan of the file.
package parcels

import (
	"context"
	"fmt"
	"io"
	"os"
	"regexp"
	"strings"

	"github.com/cornu-geo/cornu/bench/harness"
)

// Run is the benchmark.
func Run(ctx context.Context, s *harness.Session) error {
	cornu, err := s.Build(ctx, "cmd/cornu")
	if err != nil {
		return err
	}
	floor, err := s.Build(ctx, "bench/parcels/floor")
	if err != nil {
		return err
	}
	s.Version(ctx, "ogrinfo", "--version")
	count := s.Size(100_000)

	f, err := write(s, Spec{Count: count, Seed: 1})
	if err != nil {
		return err
	}
	straight := harness.Race(ctx, f.check, harness.Validate(cornu, f.name), f.gdalFirstOpen(), f.gdal(), f.scan(floor))
	work := fmt.Sprintf("validate %s parcels, %.0f MB", harness.Count(count), f.megabytes)
	s.Add(harness.Row{Work: work, Cornu: straight[0], Peer: straight[2], Goal: 10, Note: "goal: 100 MB"})
	s.Add(harness.Row{Work: work, Cornu: straight[0], Peer: straight[1]})
	s.Add(harness.Row{Work: work, Cornu: straight[0], Peer: straight[3], Note: "the floor"})

	if f, err = write(s, Spec{Count: count, ArcShare: 1.0 / 3, Seed: 1}); err != nil {
		return err
	}
	curved := harness.Race(ctx, f.check, harness.Validate(cornu, f.name), f.gdalFirstOpen(), f.gdal())
	work = fmt.Sprintf("validate parcels with a third arcs, %.0f MB", f.megabytes)
	s.Add(harness.Row{Work: work, Cornu: curved[0], Peer: curved[2], Goal: 15})

	if f, err = write(s, Spec{Count: 10 * count, Seed: 1}); err != nil {
		return err
	}
	large := harness.Race(ctx, f.check, harness.Validate(cornu, f.name))
	s.AddGrowth(harness.Growth{Work: "validate a file of parcels", Size: count, Small: straight[0], Large: large[0]})
	return nil
}

// A file is a generated one, with what is known of it.
type file struct {
	name          string
	megabytes     float64
	count, faulty int
}

func write(s *harness.Session, spec Spec) (f file, err error) {
	f.count = spec.Count
	f.name, f.megabytes, err = s.WriteFile("parcels.gml", func(w io.Writer) (err error) {
		f.faulty, err = Generate(w, spec)
		return err
	})
	return f, err
}

// check wants the number of parcels and, from all but the scan, how many were given a fault.
func (f file) check(_, answers []float64) error {
	return harness.Within(0, 0)([]float64{float64(f.count), float64(f.faulty)}[:len(answers)], answers)
}

func (f file) scan(floor string) harness.Process {
	return harness.Process{Name: "bare scan, one thread", Command: []string{floor, f.name}, Answers: harness.Numbers}
}

// gdal is GDAL at its best: an earlier run has left a .gfs file that describes the layer, so it
// reads the data only once.
func (f file) gdal() harness.Process {
	sum := regexp.MustCompile(`\(Integer\w*\) = (\d+)`)
	return harness.Process{
		Name: "GDAL", Needs: "gdal-bin",
		Command: []string{"ogrinfo", "-ro", "-q", f.name, "-dialect", "sqlite", "-sql", "select sum(ST_IsValid(geometry)) from " + layer},
		Answers: func(printed []byte) ([]float64, error) {
			match := sum.FindSubmatch(printed)
			if match == nil {
				return nil, fmt.Errorf("no sum in %.100q", printed)
			}
			valid, err := harness.Numbers(match[1])
			if err != nil {
				return nil, err
			}
			return []float64{float64(f.count), float64(f.count) - valid[0]}, nil
		},
	}
}

// gdalFirstOpen is GDAL on a file it has not seen, as Cornu always is. It reads the data twice, and
// writes the .gfs file anew.
func (f file) gdalFirstOpen() harness.Process {
	p := f.gdal()
	p.Name = "GDAL, no .gfs yet"
	p.Before = func() error { return os.RemoveAll(strings.TrimSuffix(f.name, ".gml") + ".gfs") }
	return p
}
