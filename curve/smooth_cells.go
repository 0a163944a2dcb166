package curve

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"github.com/golang/geo/r3"
)

const (
	// fitError is the share of a span's size by which the last terms of a fit may move a
	// position. The terms left out are smaller again, near the rounding error.
	fitError = 0x1p-47
	// maxCells bounds the work on one span. A cusp takes about 25 cells of the ruler.
	maxCells = 512
	// finestCell is the width below which float64 has too few parameters for a fit.
	finestCell = 0x1p-48
)

// stretch is a part of one span.
type stretch struct {
	span   int
	u0, u1 float64
}

func (c *stretch) width() float64 { return c.u1 - c.u0 }

// at maps −1 ≤ x ≤ 1 to the stretch.
func (c *stretch) at(x float64) float64 { return c.u0*((1-x)/2) + c.u1*((1+x)/2) }

// endsAfter reports whether the stretch reaches beyond a place.
func (c *stretch) endsAfter(span int, u float64) bool {
	return c.span > span || c.span == span && c.u1 > u
}

// subdivide halves a stretch until fit accepts every part, widest parts first so that a span that
// runs out of cells is served evenly. It appends the parts in order.
func subdivide[C interface{ from() float64 }](cells []C, whole stretch, fit func(stretch) (C, bool)) []C {
	first, span := len(cells), whole.span
	queue := append(make([]stretch, 0, 16), whole)
	for i := 0; i < len(queue); i++ {
		part := queue[i]
		if c, good := fit(part); good || len(queue) >= 2*maxCells-1 || part.width() <= finestCell {
			cells = append(cells, c)
		} else {
			queue = append(queue, stretch{span, part.u0, part.at(0)}, stretch{span, part.at(0), part.u1})
		}
	}
	slices.SortFunc(cells[first:], func(a, b C) int { return cmp.Compare(a.from(), b.from()) })
	return cells
}

func (c stretch) from() float64 { return c.u0 }

// cell is a stretch over which a polynomial matches the velocity.
type cell struct {
	stretch
	speed  float64   // about the greatest, in coordinates
	fourth r3.Vector // bounds the fourth derivative along each axis
}

func (s *smooth) cellTable() []cell {
	return lazily(&s.cells, func() []cell {
		cells := make([]cell, 0, s.spans)
		for span := range s.spans {
			size := 0.0
			cells = subdivide(cells, stretch{span, 0, 1}, func(part stretch) (cell, bool) { return s.fitCell(part, &size) })
		}
		return cells
	})
}

// fitCell also raises size, which estimates in coordinates how long the span is, or how far from
// its anchor if that is more.
func (s *smooth) fitCell(part stretch, size *float64) (c cell, good bool) {
	var velocity [3]samples
	var previous r3.Vector
	path := 0.0
	for i := range fitDegree + 1 {
		j := s.shape.jet(part.span, part.at(fitNode(i)))
		velocity[0][i], velocity[1][i], velocity[2][i] = j.first.X, j.first.Y, j.first.Z
		c.speed = max(c.speed, j.first.Norm2())
		if i > 0 {
			path += j.offset.Distance(previous)
		}
		previous = j.offset
	}
	*size = max(*size, path, previous.Norm())
	var fourth [3]float64
	tail, stretching := 0.0, 2/part.width()
	for axis := range velocity {
		if velocity[axis] != (samples{}) {
			fit := velocity[axis].fit()
			tail += fit.tail()
			fourth[axis] = fit.thirdBound() * stretching * stretching * stretching
		}
	}
	c.stretch, c.speed, c.fourth = part, math.Sqrt(c.speed), r3.Vector{X: fourth[0], Y: fourth[1], Z: fourth[2]}
	return c, !(tail*part.width() > fitError**size && tail > roundoff*c.speed)
}

// cellsFrom returns the cells from the one that holds a place onwards.
func (s *smooth) cellsFrom(span int, u float64) []cell {
	cells := s.cellTable()
	return cells[sort.Search(len(cells)-1, func(i int) bool { return cells[i].endsAfter(span, u) }):]
}
