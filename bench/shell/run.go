// Package shell times the validation of one large shell in memory, beside CGAL's test for
// self-intersection. CGAL starts from a finished mesh. Cornu starts from separate polygons, so it
// also checks each, welds them, and checks that they close and face outwards.
package shell

import (
	"context"
	_ "embed"
	"errors"
	"fmt"

	"github.com/cornu-geo/cornu/bench/harness"
	"github.com/cornu-geo/cornu/solid"
	"github.com/cornu-geo/cornu/valid"
)

//go:embed peer/driver.cpp
var driver string

// Run is the benchmark.
func Run(ctx context.Context, s *harness.Session) error {
	cgal := s.Compile(ctx, harness.CGAL, driver)
	race := func(m mesh, crosses float64) ([]harness.Series, error) {
		shell, err := m.solid()
		if err != nil {
			return nil, err
		}
		return harness.Race(ctx, harness.Exactly(crosses), cornu(shell, 0), cornu(shell, 1), cgal.On("check", 1, m.input())), nil
	}
	// A small shell with a dent shows that each can also say yes.
	all, err := race(newMesh(10_000, true), 1)
	for _, series := range all {
		if series.Failure != "" {
			err = fmt.Errorf("on a dented shell: %s %s", series.Name, series.Failure)
		}
	}
	if err != nil {
		return err
	}
	m := newMesh(s.Size(1_000_000), false)
	if all, err = race(m, 0); err != nil {
		return err
	}
	work := fmt.Sprintf("validate a shell of %s triangles", harness.Count(len(m.triangles)))
	s.Add(harness.Row{Work: work, Cornu: all[0], Peer: all[2], Goal: 2, Note: "all cores against one"})
	s.Add(harness.Row{Work: work + ", one thread", Cornu: all[1], Peer: all[2]})
	return nil
}

// cornu answers 1 if the shell crosses itself.
func cornu(shell *solid.Solid, threads int) harness.Call {
	return harness.Call{Threads: threads, Work: func(ctx context.Context, clock *harness.Clock) ([]float64, error) {
		clock.Start()
		findings, err := valid.Check(ctx, shell, valid.Options{Jobs: threads})
		clock.Stop()
		for _, f := range findings {
			if f.Rule != valid.ShellSelfIntersection {
				err = errors.New(f.Message)
			}
		}
		return []float64{float64(min(len(findings), 1))}, err
	}}
}
