// Package geos times validity, relations, overlay, point location, distance and buffering on one
// thread, beside the C API of GEOS and beside peterstace/simplefeatures. The geometry is in memory
// before the clock starts, and every answer is compared.
package geos

import (
	"bytes"
	"context"
	_ "embed"
	"fmt"
	"runtime/debug"
	"strings"

	"github.com/peterstace/simplefeatures/geom"

	"github.com/cornu-geo/cornu/bench/harness"
	"github.com/cornu-geo/cornu/encoding/wkt"
	"github.com/cornu-geo/cornu/primitive"
)

//go:embed peer/driver.c
var driver string

// Answers agree if they differ by no more than this, relative to their size, plus absoluteError:
// the area that rounding the crossings of a parcel at UTM coordinates can move, in square metres.
const relativeError, absoluteError = 1e-9, 1e-6

// Run is the benchmark of all but buffering.
func Run(ctx context.Context, s *harness.Session) error {
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, module := range info.Deps {
			if strings.HasSuffix(module.Path, "/simplefeatures") {
				s.Peers = append(s.Peers, "simplefeatures "+module.Version)
			}
		}
	}
	return race(ctx, s, works, relativeError)
}

// RunBuffers is the benchmark of buffering.
func RunBuffers(ctx context.Context, s *harness.Session) error {
	return race(ctx, s, buffers, bufferError)
}

func race(ctx context.Context, s *harness.Session, works []work, allowance float64) error {
	geos := s.Compile(ctx, harness.GEOS, driver)
	for _, w := range works {
		size := s.Size(w.size)
		texts, err := w.data(ctx, size)
		if err != nil {
			return err
		}
		input := bytes.Join(texts, []byte("\n"))
		contenders := []harness.Contender{w.inCornu(texts), geos.On(w.mode, w.steps(len(texts)), input)}
		if w.simple != nil {
			contenders = append(contenders, w.inSimpleFeatures(texts))
		}
		all := harness.Race(ctx, harness.Within(allowance, absoluteError), contenders...)
		row := harness.Row{Work: strings.ReplaceAll(w.name, "#", harness.Count(size)), Cornu: all[0], Peer: all[1], Goal: w.goal}
		if w.mode == validity.mode {
			each, _, _ := all[0].Each()
			vertices := bytes.Count(input, []byte(" "))
			row.Note = fmt.Sprintf("%.0f ns a vertex; %s", each*float64(len(texts))/float64(vertices), all[0].AllocationNote())
		}
		s.Add(row)
		if w.simple != nil {
			s.Add(harness.Row{Work: row.Work, Cornu: all[0], Peer: all[2]})
		}
	}
	return nil
}

func (o operation) inCornu(texts [][]byte) harness.Call {
	steps := o.steps(len(texts))
	return harness.Call{Steps: steps, Threads: 1, Work: func(ctx context.Context, clock *harness.Clock) (_ []float64, err error) {
		in := make([]primitive.Geometry, len(texts))
		for i, text := range texts {
			if in[i], err = wkt.Unmarshal(text); err != nil {
				return nil, err
			}
		}
		do, err := o.cornu(ctx, in)
		if err == nil {
			_, err = do.all(steps, new(harness.Clock)) // to warm up, as the driver does
		}
		if err != nil {
			return nil, err
		}
		return do.all(steps, clock)
	}}
}

func (o operation) inSimpleFeatures(texts [][]byte) harness.Call {
	steps := o.steps(len(texts))
	return harness.Call{Name: "simplefeatures", Steps: steps, Threads: 1, Work: func(_ context.Context, clock *harness.Clock) (_ []float64, err error) {
		in := make([]geom.Geometry, len(texts))
		for i, text := range texts {
			if in[i], err = geom.UnmarshalWKT(string(text), geom.NoValidate{}); err != nil {
				return nil, err
			}
		}
		return o.simple(in).all(steps, clock)
	}}
}

// all times the first n steps.
func (do step) all(n int, clock *harness.Clock) (values []float64, err error) {
	answers := make([]answer, n)
	clock.Start()
	for i := 0; i < n && err == nil; i++ {
		answers[i], err = do(i)
	}
	clock.Stop()
	for i := 0; i < n && err == nil; i++ {
		values = append(values, answers[i].value())
	}
	return values, err
}
