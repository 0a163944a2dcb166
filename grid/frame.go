package grid

import (
	"fmt"
	"math"
	"slices"
)

// Frame is the index space of a grid: the whole numbers from Low to High, both included, on each
// of its axes.
type Frame struct {
	Low, High []int
	// Labels names the axes. It may be nil.
	Labels []string
}

// maxIndex keeps the sum or the difference of two indices within an int of 32 bits.
const maxIndex = 1<<30 - 1

func (f Frame) check() error {
	switch n := len(f.Low); {
	case n == 0 || len(f.High) != n:
		return fmt.Errorf("%w: the limits have %d low and %d high indices", ErrDefinition, n, len(f.High))
	case f.Labels != nil && len(f.Labels) != n:
		return fmt.Errorf("%w: there are %d axes, but %d labels", ErrDefinition, n, len(f.Labels))
	case len(slices.Compact(slices.Sorted(slices.Values(f.Labels)))) < len(f.Labels):
		return fmt.Errorf("%w: two axes have one label", ErrDefinition)
	}
	for axis, low := range f.Low {
		if high := f.High[axis]; low > high || low < -maxIndex || high > maxIndex {
			return fmt.Errorf("%w: axis %d runs from %d to %d; it must not fall, or pass ±%d", ErrDefinition, axis+1, low, high, maxIndex)
		}
	}
	return nil
}

func (f Frame) clone() Frame {
	return Frame{slices.Clone(f.Low), slices.Clone(f.High), slices.Clone(f.Labels)}
}

// size returns the number of points along an axis.
func (f Frame) size(axis int) int { return f.High[axis] - f.Low[axis] + 1 }

// NumPoints returns the number of grid points, or the largest int if there are more.
func (f Frame) NumPoints() int {
	if f.check() != nil {
		return 0
	}
	count := 1
	for axis := range f.Low {
		if count > math.MaxInt/f.size(axis) {
			return math.MaxInt
		}
		count *= f.size(axis)
	}
	return count
}

// along returns the frame of some of the axes, in the order given.
func (f Frame) along(axes []int) Frame {
	var part Frame
	for _, axis := range axes {
		part.Low, part.High = append(part.Low, f.Low[axis]), append(part.High, f.High[axis])
	}
	return part
}
