package primitive

import (
	"fmt"
	"math"

	"github.com/golang/geo/r2"
	"github.com/golang/geo/r3"
)

// Sequence is an immutable list of positions over one flat slice. The zero value is empty.
type Sequence struct {
	space  Space
	coords numbers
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
	if !finite(sum(coords)) {
		for i, v := range coords {
			if unknownM := space.Layout.HasM() && i%stride == stride-1 && math.IsNaN(v); !finite(v) && !unknownM {
				return Sequence{}, fmt.Errorf("%w: position %d holds %v", ErrCoordinates, i/stride+1, v)
			}
		}
	}
	own := make([]float64, len(coords))
	copy(own, coords)
	return Sequence{space, freeze(own)}, nil
}

func finite(v float64) bool { return math.Abs(v) <= math.MaxFloat64 }

// sum is finite only if all the numbers are, and is quicker than looking at each.
func sum(v []float64) (total float64) {
	for ; len(v) >= 8; v = v[8:] {
		total += ((v[0] + v[1]) + (v[2] + v[3])) + ((v[4] + v[5]) + (v[6] + v[7]))
	}
	for _, last := range v {
		total += last
	}
	return total
}

// SequenceOf is [NewSequence] for a list of positions. Heights need a layout that has them, as in
// Space{Layout: XYZ}; in any other, a Z that is not zero is an error. Measures, if the layout has
// them, are zero.
func SequenceOf(space Space, positions ...r3.Vector) (Sequence, error) {
	coords := make([]float64, 0, len(positions)*space.Layout.Stride())
	for i, p := range positions {
		if p.Z != 0 && !space.Layout.HasZ() {
			return Sequence{}, fmt.Errorf("%w: position %d has the height %v, and the layout %v has no heights",
				ErrCoordinates, i+1, p.Z, space.Layout)
		}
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
	switch n := uint(len(s.coords)); s.space.Layout { // dividing by a constant is much cheaper
	case XY:
		return int(n / (2 * numberSize))
	case XYZM:
		return int(n / (4 * numberSize))
	default:
		return int(n / (3 * numberSize))
	}
}

// At returns position i.
func (s Sequence) At(i int) r3.Vector {
	c := s.coords.view()[i*s.space.Layout.Stride():]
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
	return s.coords.view()[(i+1)*s.space.Layout.Stride()-1]
}

// AppendCoords appends the flat coordinates to dst.
func (s Sequence) AppendCoords(dst []float64) []float64 { return append(dst, s.coords.view()...) }

// AppendPlan appends the positions as seen from above to dst.
func (s Sequence) AppendPlan(dst []r2.Point) []r2.Point {
	if s.space.Layout == XY {
		return append(dst, s.coords.pairs()...)
	}
	stride := s.space.Layout.Stride()
	for c := s.coords.view(); len(c) >= 2; c = c[stride:] {
		dst = append(dst, r2.Point{X: c[0], Y: c[1]})
	}
	return dst
}

// Envelope is the smallest box around the positions.
func (s Sequence) Envelope() Envelope {
	if len(s.coords) == 0 {
		return Envelope{}
	}
	c, stride := s.coords.view(), s.space.Layout.Stride()
	var low, high r3.Vector
	low.X, high.X = extent(c, stride)
	low.Y, high.Y = extent(c[1:], stride)
	if s.space.Layout.HasZ() {
		low.Z, high.Z = extent(c[2:], stride)
	}
	return Envelope{low, high, true}
}

// extent returns the range of every stride-th number.
func extent(coords []float64, stride int) (lo, hi float64) {
	least, most := int64(math.MaxInt64), int64(math.MinInt64)
	for i := 0; i < len(coords); i += stride {
		rank := reorder(int64(math.Float64bits(coords[i])))
		least, most = min(least, rank), max(most, rank)
	}
	return math.Float64frombits(uint64(reorder(least))), math.Float64frombits(uint64(reorder(most)))
}

// reorder maps the bits of finite numbers to integers in the same order, and back. The minimum of
// two integers takes one cycle and no branch.
func reorder(bits int64) int64 { return bits ^ int64(uint64(bits>>63)>>1) }

// Slice returns the positions from i up to, but not including, j. It copies nothing.
func (s Sequence) Slice(i, j int) Sequence {
	size := s.space.Layout.Stride() * numberSize
	return Sequence{s.space, s.coords[i*size : j*size]}
}

// Reverse returns the positions in the opposite order.
func (s Sequence) Reverse() Sequence {
	stride, forward := s.space.Layout.Stride(), s.coords.view()
	coords := make([]float64, 0, len(forward))
	for end := len(forward); end > 0; end -= stride {
		coords = append(coords, forward[end-stride:end]...)
	}
	return Sequence{s.space, freeze(coords)}
}

// Transform applies an affine map to every position, and keeps the layout: without heights, the
// result is the image as seen from above. It fails if a result is not finite.
func (s Sequence) Transform(a Affine) (Sequence, error) {
	coords := make([]float64, 0, len(s.coords.view()))
	for i := range s.Len() {
		coords = s.space.Layout.Append(coords, a.Apply(s.At(i)), s.M(i))
	}
	return NewSequence(s.space, coords)
}
