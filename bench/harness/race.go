// Package harness is what the benchmarks share. It builds the peers' drivers, lets contenders take
// turns, checks that they give the same answers, and records what it measured.
package harness

import (
	"context"
	"errors"
	"fmt"
	"math"
	"time"
)

// A contender has up to mostRuns runs. It stops at fewRuns once they have taken enoughTime, set-up
// included, and even before that once they have taken tooMuchTime.
const (
	mostRuns, fewRuns       = 9, 3
	enoughTime, tooMuchTime = 4 * time.Second, 6 * time.Second
)

// A Contender is one way of doing the work: a Call, a Process, or what Peer.On returns.
type Contender interface {
	series() Series // before any run
	run(context.Context) (lap, error)
}

// A lap is one run.
type lap struct {
	took                   time.Duration
	peakMemory             int64
	allocations, allocated uint64
	answers                []float64
}

// A Check returns an error if the answers are not the expected ones.
type Check func(expected, answers []float64) error

// Within allows each answer a difference of relative times its size, plus absolute.
func Within(relative, absolute float64) Check {
	return func(expected, answers []float64) error {
		if len(answers) != len(expected) {
			return fmt.Errorf("%d answers, not %d", len(answers), len(expected))
		}
		for i, v := range expected {
			if !(math.Abs(v-answers[i]) <= relative*math.Abs(v)+absolute) {
				return fmt.Errorf("answer %d is %v, not %v", i+1, answers[i], v)
			}
		}
		return nil
	}
}

// Exactly holds every contender to answers that are known beforehand.
func Exactly(known ...float64) Check {
	return func(_, answers []float64) error { return Within(0, 0)(known, answers) }
}

// Race lets the contenders take turns, so that a busy spell on the machine slows them all. The
// first answers given are the expected ones. A contender that fails or disagrees loses its times,
// and the others go on.
func Race(ctx context.Context, check Check, contenders ...Contender) []Series {
	all, spent := make([]Series, len(contenders)), make([]time.Duration, len(contenders))
	for i, c := range contenders {
		all[i] = c.series()
	}
	var expected []float64
	for round := range mostRuns {
		for i, c := range contenders {
			s := &all[i]
			if s.Missing+s.Failure != "" || spent[i] >= tooMuchTime || round >= fewRuns && spent[i] >= enoughTime {
				continue
			}
			start := time.Now()
			l, err := c.run(ctx)
			spent[i] += time.Since(start)
			if err = errors.Join(err, ctx.Err()); err == nil {
				if expected == nil {
					expected = l.answers
				}
				err = check(expected, l.answers)
			}
			s.add(l, err)
		}
	}
	return all
}

func (s *Series) add(l lap, err error) {
	if err != nil {
		*s = Series{Name: s.Name, Failure: fmt.Sprintf("%.200s", err)}
		return
	}
	s.Times, s.PeakMemory = append(s.Times, l.took), max(s.PeakMemory, l.peakMemory)
	s.Allocations, s.Allocated = l.allocations, l.allocated
}
