package grid

import (
	"fmt"
	"iter"
	"math/bits"
	"slices"
)

// Rule is a way to run through all the points of a grid.
type Rule string

// The sequence rules of ISO 19123. Each starts at the corner that the [Order] gives, and takes
// its first step along the first axis.
const (
	// Linear runs along each row from the same side.
	Linear Rule = "Linear"
	// Boustrophedonic turns back at the end of each row.
	Boustrophedonic Rule = "Boustrophedonic"
	// CantorDiagonal zigzags along the diagonals of two axes.
	CantorDiagonal Rule = "Cantor-diagonal"
	// Spiral goes round the rim of two axes, and on inwards.
	Spiral Rule = "Spiral"
	// Morton interleaves the bits of the indices.
	Morton Rule = "Morton"
	// Hilbert follows that curve over the smallest square of two axes whose side is a power of two.
	Hilbert Rule = "Hilbert"
)

// Order is a sequence rule: how a list of values is laid over the points of a grid. The zero
// value is linear, with each index rising and the first the fastest.
type Order struct {
	Rule Rule
	// Axes names each axis once, from 1, the fastest first. A negative number runs from high to
	// low, so GML's "+2 -1" is {2, -1}.
	Axes []int
}

// maxMortonAxes bounds the 2ⁿ parts into which Morton's rule cuts a block.
const maxMortonAxes = 8

// Indices yields the index of each grid point in turn. It reuses the slice.
func (o Order) Indices(f Frame) (iter.Seq[[]int], error) {
	if err := f.check(); err != nil {
		return nil, err
	}
	axes, err := o.axes(len(f.Low))
	if err != nil {
		return nil, err
	}
	sizes := make([]int, len(axes))
	for i, axis := range axes {
		sizes[i] = f.size(max(axis, -axis) - 1)
	}
	walk, err := o.Rule.walk(sizes)
	if err != nil {
		return nil, err
	}
	return func(yield func([]int) bool) {
		index := make([]int, len(axes))
		for steps := range walk {
			for i, axis := range axes {
				if axis > 0 {
					index[axis-1] = f.Low[axis-1] + steps[i]
				} else {
					index[-axis-1] = f.High[-axis-1] - steps[i]
				}
			}
			if !yield(index) {
				return
			}
		}
	}, nil
}

func (o Order) axes(n int) ([]int, error) {
	rising, named := make([]int, n), make([]int, len(o.Axes))
	for i := range rising {
		rising[i] = i + 1
	}
	for i, axis := range o.Axes {
		named[i] = max(axis, -axis)
	}
	switch slices.Sort(named); {
	case len(named) == 0:
		return rising, nil
	case slices.Equal(named, rising):
		return o.Axes, nil
	}
	return nil, fmt.Errorf("%w: the axis order is %v, but must name each of %d axes once", ErrDefinition, o.Axes, n)
}

// A walk yields the steps from the starting corner along each axis.
type walk = iter.Seq[[]int]

func (r Rule) walk(sizes []int) (walk, error) {
	var plane func(width, height int, visit func(x, y int) bool)
	switch r {
	case Linear, "":
		return rows(sizes, false), nil
	case Boustrophedonic:
		return rows(sizes, true), nil
	case Morton:
		if len(sizes) <= maxMortonAxes {
			return func(yield func([]int) bool) { morton(sizes, make([]int, len(sizes)), side(sizes...), yield) }, nil
		}
	case CantorDiagonal:
		plane = diagonals
	case Spiral:
		plane = spiral
	case Hilbert:
		plane = hilbert
	default:
		return nil, fmt.Errorf("%w: there is no sequence rule %q", ErrDefinition, string(r))
	}
	switch len(sizes) {
	case 1:
		return rows(sizes, false), nil
	case 2:
		return func(yield func([]int) bool) {
			steps := make([]int, 2)
			plane(sizes[0], sizes[1], func(x, y int) bool {
				steps[0], steps[1] = x, y
				return yield(steps)
			})
		}, nil
	}
	return nil, fmt.Errorf("%w: the rule %s is not defined over %d axes", ErrDefinition, r, len(sizes))
}

// rows counts like an odometer, whose wheels may turn back in place of starting again.
func rows(sizes []int, turnBack bool) walk {
	return func(yield func([]int) bool) {
		steps, way := make([]int, len(sizes)), slices.Repeat([]int{1}, len(sizes))
		for yield(steps) {
			axis := 0
			for ; axis < len(sizes) && (steps[axis]+way[axis] < 0 || steps[axis]+way[axis] == sizes[axis]); axis++ {
				if turnBack {
					way[axis] = -way[axis]
				} else {
					steps[axis] = 0
				}
			}
			if axis == len(sizes) {
				return
			}
			steps[axis] += way[axis]
		}
	}
}

func diagonals(width, height int, visit func(x, y int) bool) {
	for sum := range width - 1 + height {
		first, last := max(sum-height+1, 0), min(sum, width-1)
		for i := range last - first + 1 {
			x := first + i
			if sum%2 == 1 {
				x = last - i
			}
			if !visit(x, sum-x) {
				return
			}
		}
	}
}

func spiral(width, height int, visit func(x, y int) bool) {
	x, y, dx, dy := -1, 0, 1, 0
	for run, next := width, height-1; run > 0; run, next = next, run-1 {
		for range run {
			if x, y = x+dx, y+dy; !visit(x, y) {
				return
			}
		}
		dx, dy = -dy, dx
	}
}

// side returns the least power of two that no size exceeds. Over 2³⁰ it needs 64 bits.
func side(sizes ...int) int64 { return 1 << bits.Len(uint(slices.Max(sizes)-1)) }

// morton visits the block of a side that starts at steps, and leaves steps as it was.
func morton(sizes, steps []int, side int64, yield func([]int) bool) bool {
	if side == 1 {
		return yield(steps)
	}
	half := int(side / 2)
	for part := range 1 << len(sizes) {
		inside := true
		for axis := range steps {
			steps[axis] += half * (part >> axis & 1)
			inside = inside && steps[axis] < sizes[axis]
		}
		if inside && !morton(sizes, steps, side/2, yield) {
			return false
		}
		for axis := range steps {
			steps[axis] -= half * (part >> axis & 1)
		}
	}
	return true
}

func hilbert(width, height int, visit func(x, y int) bool) {
	// square visits the n × n points from p along the directions u and v. It leaves along u.
	var square func(p, u, v complex128, n float64) bool
	square = func(p, u, v complex128, n float64) bool {
		half, last := complex(n/2, 0), complex(n-1, 0)
		switch far := p + (u+v)*last; {
		case min(real(p), real(far)) >= float64(width) || min(imag(p), imag(far)) >= float64(height):
			return true
		case n == 1:
			return visit(int(real(p)), int(imag(p)))
		}
		return square(p, v, u, n/2) && square(p+v*half, u, v, n/2) && square(p+(u+v)*half, u, v, n/2) &&
			square(p+u*last+v*(half-1), -v, -u, n/2)
	}
	n, u, v := side(width, height), complex(1, 0), complex(0, 1)
	if bits.TrailingZeros64(uint64(n))%2 == 1 { // each halving swaps the two, and the first step is along v
		u, v = v, u
	}
	square(0, u, v, float64(n))
}
