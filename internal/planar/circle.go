package planar

import (
	"math"

	"github.com/golang/geo/r2"

	"github.com/cornu-geo/cornu/internal/exact"
	"github.com/cornu-geo/cornu/internal/index"
)

// circle is the line or circle that carries an edge: the points p, relative to some origin,
// with a·|p|² + b·p + c = 0. That sum is negative to the left of the edge, so a is zero for a
// line and otherwise has the sign of the turn. All three are polynomials in the stated points.
type circle struct {
	a, c exact.Real
	b    exact.Vector
}

// place is the point p/w, relative to some origin. The weight w is positive.
type place struct {
	p exact.Vector
	w exact.Real
}

// carrier returns the circle of an edge about an origin.
func (s *Scene) carrier(stage exact.Stage, e int32, origin r2.Point) circle {
	base, other := s.ends(e)
	sense := 1
	if other == origin { // building on that end leaves c exactly zero
		base, other, sense = other, base, -1
	}
	v := stage.Vector(base, other)
	k := circle{a: stage.Of(0), c: stage.Of(0)}
	switch form := s.shape(e); {
	case form.kind != Arc:
		k.b = v.Left().Times(-sense)
	case form.third == diameter:
		k.a, k.b = stage.Of(float64(form.turn)), v.Times(-int(form.turn))
	default:
		if form.third == offArc {
			sense = -sense
		}
		u := stage.Vector(base, form.via)
		k.a = u.Cross(v).Times(sense)
		k.b = v.Mul(u.Dot(u)).Sub(u.Mul(v.Dot(v))).Left().Times(sense)
	}
	if base == origin {
		return k
	}
	d := stage.Vector(origin, base)
	scaled := d.Mul(k.a)
	return circle{a: k.a, b: k.b.Sub(scaled.Times(2)), c: scaled.Sub(k.b).Dot(d)}
}

// tangent returns the direction of travel at a place on the circle.
func (k circle) tangent(at place) exact.Vector {
	return at.p.Mul(k.a.Times(2)).Add(k.b.Mul(at.w)).Left()
}

// holds reports whether a point lies on an edge, between its ends.
func (s *Scene) holds(e int32, p r2.Point) bool {
	from, to := s.ends(e)
	if p == from || p == to {
		return false
	}
	if !s.isArc(e) {
		return less(from, p) == less(p, to) && exact.Orient(from, to, p) == 0
	}
	return exact.Orient(from, to, p) == -int(s.shape(e).turn) && exact.Sign(func(stage exact.Stage) exact.Real {
		k, v := s.carrier(stage, e, from), stage.Vector(from, p)
		return v.Mul(k.a).Add(k.b).Dot(v)
	}) == 0
}

// spans reports whether a place on the carrier of an edge lies between the edge's ends, and
// whether the stage could tell.
func (s *Scene) spans(stage exact.Stage, e int32, origin r2.Point, at place) (inside, sure bool) {
	from, to := s.ends(e)
	chord := stage.Vector(from, to)
	offset := at.p.Sub(stage.Vector(origin, from).Mul(at.w))
	if s.isArc(e) { // an arc that turns left is what lies to the right of its chord
		side, sure := chord.Cross(offset).Sign()
		return side == -int(s.shape(e).turn), sure
	}
	ahead, sure := chord.Dot(offset).Sign()
	if ahead <= 0 || !sure {
		return false, sure
	}
	beyond, sure := chord.Dot(offset.Sub(chord.Mul(at.w))).Sign()
	return beyond < 0, sure
}

// boxError pads the box of an arc, relative to the size of its coordinates. The bulge of a
// minor arc comes from about ten rounded operations on differences of those coordinates.
const boxError = 0x1p-46

// box returns a box that is sure to hold an edge.
func (s *Scene) box(e int32) index.Box {
	from, to := s.ends(e)
	box := index.BoxOf(from, to)
	if !s.isArc(e) {
		return box
	}
	form := s.shape(e)
	in, out := form.via.Sub(from), to.Sub(form.via)
	if sin, cos := in.Cross(out), in.Dot(out); cos > headFloor && form.third == onArc {
		// A minor arc stays in the rectangle over its chord that is as high as its sagitta. For a
		// half sweep φ that is tan(φ/2)/2 of the chord, which is under both tan(φ)/4 and 1/2.
		height := min(math.Abs(sin)/cos/4, 0.5)
		bulge := to.Sub(from).Ortho().Mul(-float64(form.turn) * height)
		// Each side moves by the bulge or not at all.
		west, south := (bulge.X-math.Abs(bulge.X))/2, (bulge.Y-math.Abs(bulge.Y))/2
		box = index.Box{MinX: box.MinX + west, MinY: box.MinY + south, MaxX: box.MaxX + (bulge.X - west), MaxY: box.MaxY + (bulge.Y - south)}
	} else {
		center, radius, slack := s.disc(e)
		box = index.BoxOf(center, center).Grow(radius + slack)
	}
	return box.Grow(boxError * (math.Abs(box.MinX) + math.Abs(box.MinY) + (box.MaxX - box.MinX) + (box.MaxY - box.MinY)))
}

// halfSweep returns the sine and cosine of half the angle that an arc turns through.
func (s *Scene) halfSweep(e int32) (sin, cos float64) {
	form := s.shape(e)
	if form.third == diameter {
		return 1, 0
	}
	from, to := s.ends(e)
	in, out := form.via.Sub(from), to.Sub(form.via)
	size := math.Sqrt(in.Dot(in) * out.Dot(out))
	sin, cos = math.Abs(in.Cross(out))/size, in.Dot(out)/size
	if form.third == offArc {
		cos = -cos
	}
	return sin, cos
}

// disc returns the centre and radius of an arc, and a bound on the sum of their errors.
func (s *Scene) disc(e int32) (center r2.Point, radius, slack float64) {
	from := s.points[e]
	c := s.round(recipe{kind: centerOf, e: e}, from)
	return c.xy, c.xy.Sub(from).Norm(), 2 * (c.slack.X + c.slack.Y)
}
