package primitive

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/golang/geo/r2"
	"github.com/golang/geo/r3"
)

// ErrCoordinates is wrapped by every error about numbers that do not make positions.
var ErrCoordinates = errors.New("bad coordinates")

// Sequence is an immutable list of positions over one flat slice. The zero value is empty.
type Sequence struct {
	space  Space
	coords []float64
}

// NewSequence copies coords, which holds the positions one after another. It refuses a count
// that does not fit the layout, and numbers that are not finite. A measure may be NaN, which
// is how WKB says that it is unknown.
func NewSequence(space Space, coords []float64) (Sequence, error) {
	if space.Layout > XYZM {
		return Sequence{}, fmt.Errorf("%w: unknown %v", ErrCoordinates, space.Layout)
	}
	stride := space.Layout.Stride()
	if len(coords)%stride != 0 {
		return Sequence{}, fmt.Errorf("%w: %d numbers do not make positions of %d numbers each",
			ErrCoordinates, len(coords), stride)
	}
	for i, v := range coords {
		if math.Abs(v) <= math.MaxFloat64 {
			continue
		}
		if unknownM := space.Layout.HasM() && i%stride == stride-1 && math.IsNaN(v); !unknownM {
			return Sequence{}, fmt.Errorf("%w: position %d holds %v", ErrCoordinates, i/stride+1, v)
		}
	}
	return Sequence{space, slices.Clone(coords)}, nil
}

// SequenceOf is [NewSequence] for a list of positions. Measures, if the layout has them, are
// zero.
func SequenceOf(space Space, positions ...r3.Vector) (Sequence, error) {
	coords := make([]float64, 0, len(positions)*space.Layout.Stride())
	for _, p := range positions {
		coords = space.Layout.Append(coords, p, 0)
	}
	return NewSequence(space, coords)
}

// Append adds to coords those ordinates of a position and its measure that the layout has.
func (l Layout) Append(coords []float64, p r3.Vector, m float64) []float64 {
	coords = append(coords, p.X, p.Y)
	if l.HasZ() {
		coords = append(coords, p.Z)
	}
	if l.HasM() {
		coords = append(coords, m)
	}
	return coords
}

// Space returns the reference system and the layout.
func (s Sequence) Space() Space { return s.space }

// Len is the number of positions.
func (s Sequence) Len() int {
	if s.space.Layout == XY {
		return len(s.coords) / 2 // a shift, where the general case divides
	}
	return len(s.coords) / s.space.Layout.Stride()
}

// At returns position i.
func (s Sequence) At(i int) r3.Vector {
	c := s.coords[i*s.space.Layout.Stride():]
	if s.space.Layout.HasZ() {
		return r3.Vector{X: c[0], Y: c[1], Z: c[2]}
	}
	return r3.Vector{X: c[0], Y: c[1]}
}

// M returns the measure of position i, or zero if the layout has none.
func (s Sequence) M(i int) float64 {
	if !s.space.Layout.HasM() {
		return 0
	}
	return s.coords[(i+1)*s.space.Layout.Stride()-1]
}

// AppendCoords appends the flat coordinates to dst.
func (s Sequence) AppendCoords(dst []float64) []float64 { return append(dst, s.coords...) }

// AppendPlan appends the positions as seen from above to dst.
func (s Sequence) AppendPlan(dst []r2.Point) []r2.Point {
	stride := s.space.Layout.Stride()
	for c := s.coords; len(c) >= 2; c = c[stride:] {
		dst = append(dst, r2.Point{X: c[0], Y: c[1]})
	}
	return dst
}

// Envelope is the smallest box around the positions.
func (s Sequence) Envelope() Envelope {
	if len(s.coords) == 0 {
		return Envelope{}
	}
	e := EnvelopeOf(s.At(0))
	e.min.X, e.max.X = s.extent(0)
	e.min.Y, e.max.Y = s.extent(1)
	if s.space.Layout.HasZ() {
		e.min.Z, e.max.Z = s.extent(2)
	}
	return e
}

func (s Sequence) extent(axis int) (lo, hi float64) {
	lo, hi = s.coords[axis], s.coords[axis]
	for i, stride := axis, s.space.Layout.Stride(); i < len(s.coords); i += stride {
		lo, hi = min(lo, s.coords[i]), max(hi, s.coords[i])
	}
	return lo, hi
}

// Magnitude is the largest absolute value among the ordinates, measures aside. The rounding of
// any position is relative to it.
func (s Sequence) Magnitude() float64 {
	var largest uint64 // finite magnitudes are ordered as their bits are
	stride, measured := s.space.Layout.Stride(), s.space.Layout.HasM()
	for i, v := range s.coords {
		if !measured || i%stride != stride-1 {
			largest = max(largest, math.Float64bits(v)<<1)
		}
	}
	return math.Float64frombits(largest >> 1)
}

// Slice returns the positions from i up to, but not including, j. It copies nothing.
func (s Sequence) Slice(i, j int) Sequence {
	stride := s.space.Layout.Stride()
	return Sequence{s.space, s.coords[i*stride : j*stride : len(s.coords)]}
}

// Reverse returns the positions in the opposite order.
func (s Sequence) Reverse() Sequence {
	stride := s.space.Layout.Stride()
	coords := make([]float64, 0, len(s.coords))
	for end := len(s.coords); end > 0; end -= stride {
		coords = append(coords, s.coords[end-stride:end]...)
	}
	return Sequence{s.space, coords}
}

// Transform applies an affine map to every position. It fails if a result is not finite.
func (s Sequence) Transform(a Affine) (Sequence, error) {
	coords := make([]float64, 0, len(s.coords))
	for i := range s.Len() {
		coords = s.space.Layout.Append(coords, a.Apply(s.At(i)), s.M(i))
	}
	return NewSequence(s.space, coords)
}
