package grid

import (
	"iter"
	"math"

	"github.com/golang/geo/r3"
)

// Fold is a cell in which the grid loses its topology: it has no extent, its sides cross, or it
// is turned over against the rest.
type Fold struct {
	// Low and High are the indices of two opposite corners.
	Low, High []int
	// At is its middle.
	At r3.Vector
}

// roundoff is the relative error of a product of a few differences of grid points.
const roundoff = 0x1p-48

// doubledBack is the cosine of the angle between two neighbours on a line or on a surface in space
// from which they count as folded onto each other: within 0.1° of opposite.
const doubledBack = -1 + 1.5e-6

// Folds yields the cells that are folded, in linear order. A sound grid has none. A cell need not
// be convex, and one of its sides may shrink to a point.
func (g *Grid) Folds() iter.Seq[Fold] {
	return func(yield func(Fold) bool) {
		if len(g.wide) == 0 {
			return
		}
		way := math.Copysign(1, g.handedness())
		for k := range g.each(0) {
			if c := g.cell(k); g.folded(k, &c, way) {
				offset, _ := c.at(middle())
				if !yield(Fold{g.indices(k), g.indices(knot{k[0] + 1, k[1] + 1, k[2] + 1}), c[0].Add(offset)}) {
					return
				}
			}
		}
	}
}

func (g *Grid) indices(k knot) []int {
	c, indices := g.coordinates(k), make([]int, len(g.frame.Low))
	for axis := range indices {
		indices[axis] = int(c[axis])
	}
	return indices
}

// handedness returns the sum of the signed sizes of the cells, where the grid fills its space.
func (l *lattice) handedness() (sum float64) {
	if len(l.wide) != dimensionOf(l.space) {
		return 0
	}
	for k := range l.each(0) {
		c := l.cell(k)
		extent, _ := c.extent(len(l.wide))
		sum += extent.Z
	}
	return sum
}

// extent returns the direction of a cell of one axis, the normal of one of two, or in Z the volume
// of one of three. It reports false if that is no more than rounding.
func (c *cell) extent(axes int) (extent r3.Vector, ok bool) {
	_, rates := c.at(middle())
	extent, size := rates[0], rates[0].Norm()
	if axes > 1 {
		extent, size = extent.Cross(rates[1]), size*rates[1].Norm()
	}
	if axes > 2 {
		extent, size = r3.Vector{Z: extent.Dot(rates[2])}, size*rates[2].Norm()
	}
	return extent, extent.Norm() > roundoff*size
}

func (l *lattice) folded(k knot, c *cell, way float64) bool {
	axes := len(l.wide)
	extent, ok := c.extent(axes)
	if !ok || axes == 2 && c.crossed(extent) {
		return true
	}
	if axes == dimensionOf(l.space) {
		return extent.Z*way < 0
	}
	for i := range l.wide {
		if before := k; k[i] > 0 {
			before[i]--
			neighbour := l.cell(before)
			if other, _ := neighbour.extent(axes); other.Normalize().Dot(extent.Normalize()) < doubledBack {
				return true
			}
		}
	}
	return false
}

// crossed reports whether neither diagonal cuts a cell of two axes into triangles that face as it does.
func (c *cell) crossed(normal r3.Vector) bool {
	faces := func(a, b, d int) bool {
		u, v := c[b].Sub(c[a]), c[d].Sub(c[a])
		return u.Cross(v).Dot(normal) >= -roundoff*u.Norm()*v.Norm()*normal.Norm()
	}
	return (!faces(0, 1, 3) || !faces(0, 3, 2)) && (!faces(0, 1, 2) || !faces(1, 3, 2))
}
