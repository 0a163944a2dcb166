package lrs

import (
	"fmt"
	"math"

	"github.com/golang/geo/s1"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/primitive"
)

// Alignment lays out a road or a railway in plan. Each part starts where the last one ends, and
// with its heading. A radius is positive for a turn to the left. The first error ends the work,
// and is returned by [Alignment.Curve].
type Alignment struct {
	space    primitive.Space
	pose     curve.Pose
	radius   float64 // at the end so far
	segments []curve.Segment
	err      error
}

// NewAlignment starts an alignment in a Cartesian space, as if at the end of a straight.
func NewAlignment(space primitive.Space, start curve.Pose) *Alignment {
	return &Alignment{space: space, pose: start, radius: math.Inf(1)}
}

// Straight adds a straight.
func (a *Alignment) Straight(length float64) *Alignment {
	return a.add(length, math.Inf(1), math.Inf(1))
}

// Arc adds a circular arc.
func (a *Alignment) Arc(length, radius float64) *Alignment { return a.add(length, radius, radius) }

// Clothoid adds a transition from the radius so far to another, which is infinite for a straight.
func (a *Alignment) Clothoid(length, radius float64) *Alignment {
	return a.add(length, a.radius, radius)
}

func (a *Alignment) add(length, from, to float64) *Alignment {
	if a.err != nil {
		return a
	}
	s, err := curve.NewTransition(a.space, a.pose, from, to, length)
	if err != nil {
		a.err = fmt.Errorf("part %d of the alignment: %w", len(a.segments)+1, err)
		return a
	}
	a.pose = curve.Pose{Position: s.End(), Heading: a.pose.Heading + s1.Angle((length/from+length/to)/2)}
	a.segments, a.radius = append(a.segments, s), to
	return a
}

// End returns the position and the heading at the end so far.
func (a *Alignment) End() curve.Pose { return a.pose }

// Curve returns the parts so far.
func (a *Alignment) Curve() (*curve.Curve, error) {
	if a.err != nil {
		return nil, a.err
	}
	return curve.New(a.segments...)
}
