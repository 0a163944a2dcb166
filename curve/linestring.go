package curve

import (
	"math"
	"sort"
	"sync/atomic"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/internal/mass"
	"github.com/cornu-geo/cornu/primitive"
)

// LineString joins its points with edges that are straight in the coordinates. It is both a
// [Segment], with a span for each edge, and a geometry of its own. The zero value is empty.
//
// In a geographic system the edges are straight in longitude and latitude as they are written:
// from 179° to −179° is the long way round.
type LineString struct {
	sealed
	points  primitive.Sequence
	tag     primitive.Tag
	lengths atomic.Pointer[[]float64] // from the start to each point; filled on first use
}

// NewLineString returns the line string through some points. One of a single point is not
// valid, but can be built.
func NewLineString(points primitive.Sequence) *LineString { return &LineString{points: points} }

// Tagged returns the same line string with a tag.
func (l *LineString) Tagged(tag primitive.Tag) *LineString {
	return &LineString{points: l.points, tag: tag}
}

// Points returns the vertices.
func (l *LineString) Points() primitive.Sequence { return l.points }

// Type is [primitive.TypeLineString].
func (l *LineString) Type() primitive.Type { return primitive.TypeLineString }

// Space implements [Segment].
func (l *LineString) Space() primitive.Space { return l.points.Space() }

// Tag implements [primitive.Geometry].
func (l *LineString) Tag() primitive.Tag { return l.tag }

// Dimension is 1.
func (l *LineString) Dimension() int { return 1 }

// IsEmpty reports whether there are no points.
func (l *LineString) IsEmpty() bool { return l.points.Len() == 0 }

// Area is 0.
func (l *LineString) Area() float64 { return 0 }

// NumSegments is 1, or 0 for an empty line string.
func (l *LineString) NumSegments() int { return min(l.points.Len(), 1) }

// Segment returns the line string itself.
func (l *LineString) Segment(int) Segment { return l }

// NumSpans is the number of edges.
func (l *LineString) NumSpans() int { return max(l.points.Len()-1, 0) }

// Start implements [Segment].
func (l *LineString) Start() r3.Vector { return l.vertex(0) }

// End implements [Segment].
func (l *LineString) End() r3.Vector { return l.vertex(l.NumSpans()) }

func (l *LineString) vertex(i int) r3.Vector {
	if l.IsEmpty() {
		return r3.Vector{}
	}
	return l.points.At(i)
}

// At implements [Segment].
func (l *LineString) At(t float64) r3.Vector {
	if l.NumSpans() == 0 {
		return l.Start()
	}
	i, u := locate(t, l.NumSpans())
	return lerp(l.points.At(i), l.points.At(i+1), u)
}

// AppendAt implements [Segment].
func (l *LineString) AppendAt(dst []r3.Vector, ts []float64) []r3.Vector {
	for _, t := range ts {
		dst = append(dst, l.At(t))
	}
	return dst
}

// Derivatives implements [Segment].
func (l *LineString) Derivatives(t float64) (first, second r3.Vector) {
	if l.NumSpans() == 0 {
		return first, second
	}
	i, _ := locate(t, l.NumSpans())
	return l.points.At(i + 1).Sub(l.points.At(i)), second
}

func (l *LineString) edgeLength(i int) float64 { return l.points.At(i).Distance(l.points.At(i + 1)) }

// Length implements [Segment].
func (l *LineString) Length() float64 {
	if l.geographic() {
		return l.groundLength(nil)
	}
	sum := 0.0
	for i := range l.NumSpans() {
		sum += l.edgeLength(i)
	}
	return sum
}

func (l *LineString) lengthTable() []float64 {
	if table := l.lengths.Load(); table != nil {
		return *table
	}
	table := make([]float64, l.NumSpans()+1)
	if l.geographic() {
		l.groundLength(table)
	} else {
		for i := range l.NumSpans() {
			table[i+1] = table[i] + l.edgeLength(i)
		}
	}
	l.lengths.Store(&table)
	return table
}

// LengthTo implements [Segment].
func (l *LineString) LengthTo(t float64) float64 {
	if l.NumSpans() > 0 && l.geographic() {
		return l.groundLengthTo(t)
	}
	return uniformLengthTo(l.lengthTable(), t)
}

// ParamAt implements [Segment].
func (l *LineString) ParamAt(distance float64) float64 {
	t := uniformParamAt(l.lengthTable(), distance)
	if l.NumSpans() > 0 && l.geographic() {
		return l.groundParamAt(distance, t)
	}
	return t
}

// uniformLengthTo is LengthTo for spans of constant speed, given the length to each span's end.
func uniformLengthTo(table []float64, t float64) float64 {
	if len(table) < 2 {
		return 0
	}
	i, u := locate(t, len(table)-1)
	return lerpM(table[i], table[i+1], u)
}

// uniformParamAt is the inverse of uniformLengthTo. It passes over spans of no length, where
// there is no direction.
func uniformParamAt(table []float64, distance float64) float64 {
	spans := len(table) - 1
	distance = clamp(distance, table[spans])
	i := sort.Search(spans, func(i int) bool { return table[i+1] > distance })
	if i == spans {
		return float64(spans)
	}
	return float64(i) + (distance-table[i])/(table[i+1]-table[i])
}

// Closest implements [Segment].
func (l *LineString) Closest(p r3.Vector) (t, distance float64) {
	if l.IsEmpty() {
		return 0, math.Inf(1)
	}
	if l.geographic() {
		return l.groundClosest(p)
	}
	best := p.Sub(l.Start()).Norm2()
	for i := range l.NumSpans() {
		a := l.points.At(i)
		edge, offset := l.points.At(i+1).Sub(a), p.Sub(a)
		u := clamp(offset.Dot(edge)/edge.Norm2(), 1)
		if d := offset.Sub(edge.Mul(u)).Norm2(); d < best {
			t, best = float64(i)+u, d
		}
	}
	return t, math.Sqrt(best)
}

// Envelope implements [Segment].
func (l *LineString) Envelope() primitive.Envelope { return l.points.Envelope() }

// Centroid implements [Segment].
func (l *LineString) Centroid() (r3.Vector, bool) {
	if l.IsEmpty() {
		return r3.Vector{}, false
	}
	if l.geographic() {
		return l.groundCentroid()
	}
	var center mass.Center
	center.Add(l.Start(), 0)
	for i := range l.NumSpans() {
		half := l.edgeLength(i) / 2
		center.Add(l.points.At(i), half)
		center.Add(l.points.At(i+1), half)
	}
	return center.Position()
}

func (l *LineString) fan(origin r3.Vector) Moments {
	var fan Moments
	a := l.Start().Sub(origin)
	for i := range l.NumSpans() {
		b := l.points.At(i + 1).Sub(origin)
		fan.addChord(a, b)
		a = b
	}
	return fan
}

// Sub implements [Segment].
func (l *LineString) Sub(t0, t1 float64) Segment {
	if l.NumSpans() == 0 {
		return l
	}
	t0, t1 = ordered(t0, t1, l.NumSpans())
	coords := l.appendAt(nil, t0)
	for t := math.Floor(t0) + 1; t < t1; t++ {
		coords = l.appendAt(coords, t)
	}
	points, err := primitive.NewSequence(l.Space(), l.appendAt(coords, t1))
	if err != nil { // an edge longer than the largest float64 cannot be divided
		return l
	}
	return NewLineString(points)
}

func (l *LineString) appendAt(coords []float64, t float64) []float64 {
	i, u := locate(t, l.NumSpans())
	return l.Space().Layout.Append(coords, l.At(t), lerpM(l.points.M(i), l.points.M(i+1), u))
}

// Reverse implements [Segment].
func (l *LineString) Reverse() Segment { return NewLineString(l.points.Reverse()) }

// Transform implements [Segment].
func (l *LineString) Transform(a primitive.Affine) (Segment, error) {
	points, err := l.points.Transform(a)
	if err != nil {
		return nil, err
	}
	return NewLineString(points), nil
}

// Flatten returns the line string itself.
func (l *LineString) Flatten(maxError float64) (*LineString, error) {
	if err := checkTolerance(maxError); err != nil {
		return nil, err
	}
	return l, nil
}

func (l *LineString) statedEnds() bool { return true }
