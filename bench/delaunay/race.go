package delaunay

import (
	"bytes"
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"slices"
	"time"

	"github.com/cornu-geo/cornu/bench/harness"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/tin"
)

// A summary tells meshes apart. Ties on a square grid do not change it.
type summary struct {
	triangles  int
	perimeters float64
}

// sumError is the relative rounding of a sum of millions of sides. It is a hundredth of what
// flipping one edge among a million points changes.
const sumError = 1e-10

func (s summary) matches(other summary) bool {
	return s.triangles == other.triangles && math.Abs(s.perimeters-other.perimeters) <= sumError*s.perimeters
}

type result struct {
	summary
	ours          [2]harness.Times // on one thread and on two
	theirs        harness.Times
	bytesPerPoint uint64
}

// race lets the programs take turns. With no driver Cornu runs alone.
func race(ctx context.Context, driver string, in input, runs int) (*result, error) {
	elements, err := in.elements()
	if err == nil && driver != "" {
		err = in.save(driver)
	}
	if err != nil {
		return nil, err
	}
	r := new(result)
	for range runs {
		for i := range r.ours {
			if err := r.runCornu(ctx, in, elements, i+1); err != nil {
				return nil, err
			}
		}
		if driver != "" {
			if err := r.runDriver(ctx, driver); err != nil {
				return nil, err
			}
		}
	}
	return r, nil
}

func (r *result) runCornu(ctx context.Context, in input, elements []tin.Element, threads int) error {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(threads)) // the collector gets no core of its own
	debug.FreeOSMemory()                                  // and fresh pages cost what they cost the driver
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	start := time.Now()
	terrain, err := tin.Build(ctx, in.points, elements, tin.Options{Jobs: threads})
	if err != nil {
		return err
	}
	r.ours[threads-1] = append(r.ours[threads-1], time.Since(start))
	runtime.ReadMemStats(&after)
	r.bytesPerPoint = (after.TotalAlloc - before.TotalAlloc) / uint64(terrain.NumVertices())
	s := summary{triangles: terrain.NumTriangles()}
	for i := range s.triangles {
		v := terrain.Triangle(i)
		a, b, c := terrain.Vertex(v[0]), terrain.Vertex(v[1]), terrain.Vertex(v[2])
		s.perimeters += a.Distance(b) + b.Distance(c) + c.Distance(a)
	}
	if r.triangles > 0 && s != r.summary {
		return fmt.Errorf("one run gives the mesh %+v, and another %+v", r.summary, s)
	}
	r.summary = s
	return nil
}

func (r *result) runDriver(ctx context.Context, driver string) error {
	printed, err := exec.CommandContext(ctx, driver, driver+".points", driver+".lines").Output()
	if err != nil {
		return fmt.Errorf("CGAL: %w", err)
	}
	var took time.Duration
	var s summary
	if _, err := fmt.Fscan(bytes.NewReader(printed), &took, &s.triangles, &s.perimeters); err != nil {
		return fmt.Errorf("CGAL: %w", err)
	}
	if r.theirs = append(r.theirs, took); !s.matches(r.summary) {
		return fmt.Errorf("CGAL gives the mesh %+v, and Cornu %+v", s, r.summary)
	}
	return nil
}

// buildDriver compiles the driver, unless the folder holds it already.
func buildDriver(ctx context.Context, dir string) (string, error) {
	driver := filepath.Join(dir, "cgal-delaunay")
	if old, _ := os.ReadFile(driver + ".cpp"); string(old) == driverSource && harness.Version(ctx, driver) != "" {
		return driver, nil
	}
	if err := os.WriteFile(driver+".cpp", []byte(driverSource), 0o666); err != nil {
		return "", err
	}
	build := exec.CommandContext(ctx, "g++", "-std=c++17", "-O3", "-DNDEBUG", driver+".cpp", "-o", driver, "-lgmp", "-lmpfr")
	if text, err := build.CombinedOutput(); err != nil {
		return "", fmt.Errorf("%w %.200s", err, text)
	}
	return driver, nil
}

func (in input) elements() (elements []tin.Element, err error) {
	for _, line := range in.lines {
		points, err := primitive.SequenceOf(primitive.Space{Layout: primitive.XYZ}, line...)
		if err != nil {
			return nil, err
		}
		elements = append(elements, tin.Element{Kind: tin.Breakline, Geometry: curve.NewLineString(points)})
	}
	return elements, nil
}

// save writes the two files that the driver reads.
func (in input) save(driver string) error {
	var points, lines []byte
	first := 0
	for _, line := range in.lines {
		for i := first + 1; i < first+len(line); i++ {
			lines = binary.NativeEndian.AppendUint32(binary.NativeEndian.AppendUint32(lines, uint32(i-1)), uint32(i))
		}
		first += len(line)
	}
	for _, p := range append(slices.Concat(in.lines...), in.points...) {
		points = binary.NativeEndian.AppendUint64(binary.NativeEndian.AppendUint64(points, math.Float64bits(p.X)), math.Float64bits(p.Y))
	}
	return errors.Join(os.WriteFile(driver+".points", points, 0o666), os.WriteFile(driver+".lines", lines, 0o666))
}
