package proximity

import (
	"math"

	"github.com/golang/geo/r2"
	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/internal/exact"
)

// approach is two embedded positions and a distance.
type approach struct {
	from, to r3.Vector
	distance float64
}

func (a approach) swapped() approach { return approach{a.to, a.from, a.distance} }

func (a *approach) keep(other approach) {
	if other.distance < a.distance {
		*a = other
	}
}

// fraction limits u to [0, 1]; NaN gives 0.
func fraction(u float64) float64 {
	switch {
	case u >= 1:
		return 1
	case u > 0:
		return u
	}
	return 0
}

// along is exact at both ends.
func along(a, b r3.Vector, u float64) r3.Vector {
	if u == 1 {
		return b
	}
	return a.Add(b.Sub(a).Mul(u))
}

// footOn returns the fraction of the chord ab that is nearest to p, and the squared distance.
func footOn(a, b, p r3.Vector) (u, squared float64) {
	chord, offset := b.Sub(a), p.Sub(a)
	if u = fraction(offset.Dot(chord) / chord.Norm2()); u == 1 {
		return 1, p.Sub(b).Norm2()
	}
	return u, offset.Sub(chord.Mul(u)).Norm2()
}

// chords returns where the chords ab and cd come nearest.
func chords(a, b, c, d r3.Vector) approach {
	if c == d {
		u, squared := footOn(a, b, c)
		return approach{along(a, b, u), c, math.Sqrt(squared)}
	}
	// The foot of the common normal, kept to ab; then the nearest on cd, and back on ab. For
	// parallel chords any start will do.
	p, q, offset := b.Sub(a), d.Sub(c), c.Sub(a)
	normal := p.Cross(q)
	u := fraction(offset.Cross(q).Dot(normal) / normal.Norm2())
	v := fraction(p.Mul(u).Sub(offset).Dot(q) / q.Norm2())
	offset = offset.Add(q.Mul(v))
	u = fraction(offset.Dot(p) / p.Norm2())
	return approach{along(a, b, u), along(c, d, v), offset.Sub(p.Mul(u)).Norm()}
}

func plan(v r3.Vector) r2.Point { return r2.Point{X: v.X, Y: v.Y} }

// meetInPlan reports, exactly, whether the chords ab and cd share a point as seen from above.
func meetInPlan(a, b, c, d r2.Point) bool {
	return r2.RectFromPoints(a, b).Intersects(r2.RectFromPoints(c, d)) &&
		exact.Orient(a, b, c)*exact.Orient(a, b, d) <= 0 && exact.Orient(c, d, a)*exact.Orient(c, d, b) <= 0
}

// chordToTriangle returns where the chord ab comes nearest to a triangle.
func chordToTriangle(a, b r3.Vector, t *[3]r3.Vector) approach {
	near := chords(a, b, t[2], t[0])
	near.keep(chords(a, b, t[0], t[1]))
	near.keep(chords(a, b, t[1], t[2]))
	near.keep(chordToFace(a, b, t))
	return near
}

// chordToFace is chordToTriangle for the inside of the triangle. The distance is infinite if the
// point of the chord that is nearest to the triangle's plane does not lie over it.
func chordToFace(a, b r3.Vector, t *[3]r3.Vector) approach {
	none := approach{distance: math.Inf(1)}
	normal := t[1].Sub(t[0]).Cross(t[2].Sub(t[0])).Normalize()
	start, end := a.Sub(t[0]).Dot(normal), b.Sub(t[0]).Dot(normal)
	u := fraction(start / (start - end))
	p, height := along(a, b, u), start+(end-start)*u
	for i, corner := range t {
		if !(t[(i+1)%3].Sub(corner).Cross(p.Sub(corner)).Dot(normal) > 0) {
			return none
		}
	}
	return approach{p, p.Sub(normal.Mul(height)), math.Abs(height)}
}

// clearance returns how far all of some points keep to one side of a triangle's plane.
func clearance(t *[3]r3.Vector, points ...r3.Vector) float64 {
	normal := t[1].Sub(t[0]).Cross(t[2].Sub(t[0])).Normalize()
	lowest, highest := math.Inf(1), math.Inf(-1)
	for _, p := range points {
		height := p.Sub(t[0]).Dot(normal)
		lowest, highest = min(lowest, height), max(highest, height)
	}
	return max(lowest, -highest, 0)
}

// triangles returns where two triangles come nearest.
func triangles(s, t [3]r3.Vector) approach {
	near := approach{distance: math.Inf(1)}
	for i := range 3 {
		near.keep(chordToTriangle(s[i], s[(i+1)%3], &t))
		near.keep(chordToFace(t[i], t[(i+1)%3], &s).swapped())
	}
	return near
}
