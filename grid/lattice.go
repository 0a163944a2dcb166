package grid

import (
	"fmt"
	"iter"
	"slices"
	"sync"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/internal/index"
	"github.com/cornu-geo/cornu/primitive"
)

const (
	// freeKnots is how many knots a lattice may have beyond the values that define it. Vectors that
	// bend along different axes multiply, and must not turn a small file into endless work.
	freeKnots = 1 << 22
	// maxCoordinate keeps the volumes of cells finite.
	maxCoordinate = 1e50
)

// A lattice is the shape of a grid. Its knots are the grid points at which the grid may bend: all
// those of an axis, or only its two ends if the axis is straight. Between knots it is multilinear.
type lattice struct {
	space    primitive.Space
	base     r3.Vector
	terms    []term
	low      coordinates
	wide     []axis // those with more than one point
	envelope primitive.Envelope

	outline func() primitive.Geometry
	boxes   func() *index.Tree // of the cells, in plan
}

type axis struct {
	number   int
	size     int   // in points
	straight *term // the only one along the axis, if that is steady
}

func (a axis) cells() int {
	if a.straight != nil {
		return 1
	}
	return a.size - 1
}

// A knot is a corner of a cell, counted along the wide axes. A cell is named by its lowest.
type knot [maxAxes]int

func newLattice(frame Frame, space primitive.Space, base r3.Vector, terms []term) (*lattice, error) {
	space.Layout &= primitive.XYZ
	l := &lattice{space: space, base: base, terms: terms}
	knots, allowed := 1.0, freeKnots
	for _, t := range terms {
		allowed += len(t.values)
	}
	for number, low := range frame.Low {
		if l.low[number] = float64(low); frame.size(number) == 1 {
			continue
		}
		a, err := l.axis(number, frame.size(number))
		if err != nil {
			return nil, err
		}
		l.wide, knots = append(l.wide, a), knots*float64(a.cells()+1)
	}
	if knots > float64(allowed) {
		return nil, fmt.Errorf("%w: it bends at %.0f points, which is over the limit of %d", ErrDefinition, knots, allowed)
	}
	for k := range l.each(1) {
		p := l.corner(k)
		if !(p.Norm() <= maxCoordinate) {
			return nil, fmt.Errorf("%w: a grid point is not finite, or too large to compute with", primitive.ErrCoordinates)
		}
		l.envelope = l.envelope.Extend(p)
	}
	l.outline, l.boxes = sync.OnceValue(l.footprint), sync.OnceValue(l.indexCells)
	return l, nil
}

func (l *lattice) axis(number, size int) (axis, error) {
	a, along := axis{number: number, size: size}, 0
	for i := range l.terms {
		if t := &l.terms[i]; slices.Contains(t.spans, number) {
			if along, a.straight = along+1, nil; along == 1 && t.steady() {
				a.straight = t
			}
		}
	}
	if along == 0 {
		return a, fmt.Errorf("%w: no offset vector spans axis %d", ErrDefinition, number+1)
	}
	return a, nil
}

// each yields the cells for 0, or the knots for 1, in linear order.
func (l *lattice) each(extra int) iter.Seq[knot] {
	counts := knot{1, 1, 1}
	for i, a := range l.wide {
		counts[i] = a.cells() + extra
	}
	return func(yield func(knot) bool) {
		for steps := range rows(counts[:], false) {
			if !yield(knot(steps)) {
				return
			}
		}
	}
}

func (l *lattice) at(c *coordinates) r3.Vector {
	var sum r3.Vector
	for i := range l.terms {
		// Rounding each product keeps a grid point the same on every processor.
		v, m := l.terms[i].offset, l.terms[i].multiple(c)
		sum = sum.Add(r3.Vector{X: float64(v.X * m), Y: float64(v.Y * m), Z: float64(v.Z * m)})
	}
	return l.base.Add(sum)
}

func (l *lattice) coordinates(k knot) coordinates {
	c := l.low
	for i, a := range l.wide {
		c[a.number] += float64(k[i] * ((a.size - 1) / a.cells()))
	}
	return c
}

func (l *lattice) corner(k knot) r3.Vector {
	c := l.coordinates(k)
	return l.at(&c)
}

// A cell is its corners. Bit i of a corner's number says whether it is at the far end of wide
// axis i. Along axes that the grid lacks, corners repeat.
type cell [1 << maxAxes]r3.Vector

func (l *lattice) cell(k knot) (c cell) {
	count := 1 << len(l.wide)
	for i := range c {
		if c[i] = c[i%count]; i < count {
			c[i] = l.corner(knot{k[0] + i&1, k[1] + i>>1&1, k[2] + i>>2})
		}
	}
	return c
}

// at returns the offset from the first corner at some fractions of the cell, and its derivatives.
func (c *cell) at(u coordinates) (offset r3.Vector, rates [maxAxes]r3.Vector) {
	for i, corner := range c {
		var weights, signs coordinates
		for axis := range weights {
			if weights[axis], signs[axis] = u[axis], 1; i>>axis&1 == 0 {
				weights[axis], signs[axis] = 1-u[axis], -1
			}
		}
		p := corner.Sub(c[0])
		offset = offset.Add(p.Mul(weights[0] * weights[1] * weights[2]))
		for axis := range rates {
			rates[axis] = rates[axis].Add(p.Mul(signs[axis] * weights[(axis+1)%3] * weights[(axis+2)%3]))
		}
	}
	return offset, rates
}

// middle is the fractions at the centre of a cell.
func middle() coordinates { return coordinates{0.5, 0.5, 0.5} }
