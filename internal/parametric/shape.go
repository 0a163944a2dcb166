// Package parametric is the engine under curved surface patches. A kind of patch only has to
// give its position and two derivatives; areas, volumes, extremes, nearest points and the cuts of
// a mesh are derived here, once for all. Everything is in a local Cartesian frame.
package parametric

import (
	"iter"

	"github.com/golang/geo/r3"
)

// Shape is a surface over a rectangle of cells, smooth within each.
type Shape interface {
	// NumSpans counts the cells along u and along v.
	NumSpans() (u, v int)
	// Degrees says how often the surface can wave within a cell, along u and along v: it is 1
	// where the lines of that parameter are straight.
	Degrees() (u, v int)
	// Jet evaluates a cell at the fractions u and v of it.
	Jet(c Cell, u, v float64) Jet
}

// Cell is span I along u and span J along v.
type Cell struct{ I, J int }

// Jet is a position with its derivatives along the two parameters.
type Jet struct{ At, U, V r3.Vector }

// Locate clamps two parameters to a shape, and splits them into a cell and fractions of it.
func Locate(s Shape, u, v float64) (c Cell, fu, fv float64) {
	nu, nv := s.NumSpans()
	c.I, fu = split(u, nu)
	c.J, fv = split(v, nv)
	return c, fu, fv
}

func split(t float64, spans int) (span int, fraction float64) {
	switch {
	case t >= float64(spans):
		return spans - 1, 1
	case t > 0:
		return int(t), t - float64(int(t))
	}
	return 0, 0 // NaN too
}

// At returns the position at two parameters.
func At(s Shape, u, v float64) r3.Vector { return s.Jet(Locate(s, u, v)).At }

const (
	// At a pole one derivative vanishes. It counts as gone below poleRatio of the other, and the
	// normal is then taken poleStep of a cell away. That turns it by about as much in radians as
	// the rounding of so short a derivative does.
	poleRatio = 0x1p-30
	poleStep  = 0x1p-26
)

// Normal returns the unit normal at two parameters, or zero where the surface has no area.
func Normal(s Shape, u, v float64) r3.Vector {
	c, u, v := Locate(s, u, v)
	j := s.Jet(c, u, v)
	if j.U.Cross(j.V).Norm() <= poleRatio*max(j.U.Norm2(), j.V.Norm2()) {
		j = s.Jet(c, min(max(u, poleStep), 1-poleStep), min(max(v, poleStep), 1-poleStep))
	}
	return j.U.Cross(j.V).Normalize()
}

// cells yields every cell of a shape, row by row.
func cells(s Shape) iter.Seq[Cell] {
	return func(yield func(Cell) bool) {
		nu, nv := s.NumSpans()
		for k := range nu * nv {
			if !yield(Cell{k % nu, k / nu}) {
				return
			}
		}
	}
}

// lerp is exact at both ends.
func lerp(a, b r3.Vector, t float64) r3.Vector {
	if t == 1 {
		return b
	}
	return a.Add(b.Sub(a).Mul(t))
}
