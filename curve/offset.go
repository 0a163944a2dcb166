package curve

import (
	"fmt"
	"math"
	"slices"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/internal/globe"
	"github.com/cornu-geo/cornu/primitive"
)

// Offset is the curve at a constant distance beside a path. Each position moves along
// reference × tangent, so with the reference pointing up a positive distance is to the left.
//
// It goes round the outside of a corner on an arc. On the inside it is cut where its two sides
// cross, and steps up or down if they differ in height there. Where they do not cross, or the
// base bends tighter than the distance, it runs backwards between two cusps. A gap in the base
// is bridged, and a closed base gives a closed offset. Measures are those of the base.
//
// In a geographic system the distance is in metres, along the geodesic that leaves the base at a
// right angle.
type Offset struct {
	smooth
	beside
	pieces   []offsetPiece // one for each span
	whole    bool          // rather than a part
	reversed bool
}

// beside is the definition of an offset.
type beside struct {
	base      Path
	distance  float64
	gauge     float64      // the distance in units of the coordinates; on the ellipsoid, roughly
	system    globe.System // zero in a Cartesian system
	reference r3.Vector    // as given
	x, y      r3.Vector    // an orthonormal frame across the reference
	lap       float64      // whole turns of longitude from the start of the base to its end
	depth     int          // how many offsets lie under this one
}

// maxOffsetDepth limits offsets of offsets, as each may multiply the cusps of the last.
const maxOffsetDepth = 8

// NewOffset returns the curve at a signed distance from base. A zero reference means up, which
// is the only axis there is without heights or in a geographic system. There the base must stay
// further from the poles than the distance.
func NewOffset(base Path, distance float64, reference r3.Vector) (*Offset, error) {
	b := beside{base: base, distance: distance, gauge: distance, reference: reference, x: r3.Vector{X: 1}, y: r3.Vector{Y: 1}}
	if err := b.check(); err != nil {
		return nil, err
	}
	if reference != (r3.Vector{}) {
		size := reference.Abs()
		up := reference.Mul(1 / max(size.X, size.Y, size.Z)).Normalize()
		if up.X != 0 || up.Y != 0 {
			b.x = leftOf(up)
		}
		b.y = up.Cross(b.x)
	}
	for i := range base.NumSegments() {
		b.depth = max(b.depth, offsetDepth(base.Segment(i)))
	}
	if b.depth >= maxOffsetDepth {
		return nil, fmt.Errorf("%w: offsets are nested more than %d deep", primitive.ErrParameter, maxOffsetDepth)
	}
	pieces, closed, err := b.trace()
	if err != nil {
		return nil, err
	}
	o := &Offset{beside: b, pieces: pieces, whole: true}
	start, end := b.positionOn(&pieces[0], 0), b.positionOn(&pieces[len(pieces)-1], 1)
	if closed {
		end = start.Add(r3.Vector{X: b.lap})
	}
	o.init(o, base.Space(), len(pieces), start, end)
	return o, nil
}

func (b *beside) check() error {
	if b.base == nil || b.base.IsEmpty() {
		return fmt.Errorf("%w: an offset needs a base curve", ErrTooFewPoints)
	}
	space, box, ref := b.base.Space(), b.base.Envelope(), b.reference
	switch {
	case !finite(b.distance):
		return fmt.Errorf("%w: the distance of the offset is %v", primitive.ErrParameter, b.distance)
	case !finite(ref.X, ref.Y, ref.Z) || !space.Layout.HasZ() && (ref.X != 0 || ref.Y != 0):
		return fmt.Errorf("%w: the reference direction must be finite, and vertical if the base has no heights", primitive.ErrParameter)
	case !(max(box.Min().Norm(), box.Max().Norm(), math.Abs(b.distance)) <= maxExtent):
		return fmt.Errorf("%w: the offset is too large to compute with", primitive.ErrCoordinates)
	case space.CRS.Geographic():
		return b.placeOnGlobe()
	}
	return nil
}

func offsetDepth(s Segment) int {
	switch s := s.(type) {
	case *Offset:
		return s.depth + 1
	case *Image:
		return offsetDepth(s.source)
	}
	return 0
}

// Base returns the path that [NewOffset] needs to make this curve again. There is none for a
// part that starts or ends on the arc round a corner.
func (o *Offset) Base() (base Path, ok bool) {
	if o.spans == 0 {
		return nil, false
	}
	first, last := &o.pieces[0], &o.pieces[len(o.pieces)-1]
	t0, t1 := float64(first.span)+first.u0, float64(last.span)+last.u1
	if o.reversed {
		first, last, t0, t1 = last, first, t1, t0
	}
	base = o.base
	if !o.whole {
		if first.segment < 0 || last.segment < 0 {
			return nil, false
		}
		part := &Curve{space: o.space}
		for i := first.segment; i <= last.segment; i++ {
			s := base.Segment(i)
			from, to := 0.0, float64(s.NumSpans())
			if i == first.segment {
				from = t0
			}
			if i == last.segment {
				to = t1
			}
			part.segments = append(part.segments, s.Sub(from, to))
		}
		// A base of no length has no offset, and a closed one would gain a join.
		start, end := part.segments[0].Start(), part.segments[len(part.segments)-1].End()
		if start.Distance(end) <= o.rounding(start, 0) {
			return nil, false
		}
		base = part
	}
	if o.reversed {
		base = Reverse(base)
	}
	return base, true
}

// Distance returns the signed distance from [Offset.Base].
func (o *Offset) Distance() float64 {
	if o.reversed {
		return -o.distance
	}
	return o.distance
}

// Reference returns the reference direction, or zero for the default.
func (o *Offset) Reference() r3.Vector { return o.reference }

func (o *Offset) anchor(span int) r3.Vector { return o.pieces[span].anchor() }

func (o *Offset) jet(span int, u float64) jet { return o.jetOn(&o.pieces[span], u) }

func (o *Offset) measure(span int, u float64) float64 { return o.pieces[span].measure(u) }

// Sub implements [Segment].
func (o *Offset) Sub(t0, t1 float64) Segment {
	t0, t1 = ordered(t0, t1, o.spans)
	if t1-t0 == float64(o.spans) {
		return o
	}
	first, u0 := locate(t0, o.spans)
	last := max(first, int(math.Ceil(t1))-1)
	pieces := slices.Clone(o.pieces[first : last+1])
	pieces[0].u0 = o.pieces[first].along(u0)
	pieces[last-first].u1 = o.pieces[last].along(t1 - float64(last))
	part := &Offset{beside: o.beside, pieces: pieces, reversed: o.reversed}
	part.init(part, o.space, len(pieces), o.At(t0), o.At(t1))
	return part
}

// Reverse implements [Segment].
func (o *Offset) Reverse() Segment {
	pieces := slices.Clone(o.pieces)
	slices.Reverse(pieces)
	for i := range pieces {
		pieces[i].u0, pieces[i].u1 = pieces[i].u1, pieces[i].u0
	}
	back := &Offset{beside: o.beside, pieces: pieces, whole: o.whole, reversed: !o.reversed}
	back.init(back, o.space, o.spans, o.end, o.start)
	return back
}

// Transform implements [Segment]. The result is an [Image] unless the map keeps shapes as seen
// along the reference, in a Cartesian system.
func (o *Offset) Transform(a primitive.Affine) (Segment, error) {
	if o.spans == 0 {
		return o, nil
	}
	a = within(a, o.space)
	x, y, up := a.Linear(o.x), a.Linear(o.y), a.Linear(o.x.Cross(o.y))
	normal, limit := x.Cross(y), similarityError*x.Norm2()
	base, ok := o.Base()
	if !ok || o.onGlobe() || !(math.Abs(x.Norm2()-y.Norm2()) < limit && math.Abs(x.Dot(y)) < limit &&
		normal.Normalize().Cross(up).Norm() < similarityError*up.Norm()) {
		return segmentOrNil(newImage(o, a))
	}
	image := &Curve{space: o.space}
	for i := range base.NumSegments() {
		s, err := base.Segment(i).Transform(a)
		if err != nil {
			return nil, err
		}
		image.segments = append(image.segments, s)
	}
	distance, reference := o.Distance()*x.Norm(), normal.Normalize()
	if reference.X == 0 && reference.Y == 0 {
		distance, reference = distance*math.Copysign(1, reference.Z), r3.Vector{}
	}
	return segmentOrNil(NewOffset(image, distance, reference))
}

func (o *Offset) statedEnds() bool { return false }
