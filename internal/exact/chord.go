package exact

import "github.com/golang/geo/r2"

// Angle is the angle under which a chord is seen from a point, in floating point. It is a filter
// for [Orient] and [InCircle] that is cheaper than theirs where many points are tried on one chord.
type Angle struct {
	// The sine and the cosine, each times M, the product of the distances to the chord's ends.
	sin, cos float64
	square   float64 // M², and leastLift against underflow
}

const (
	// sineError bounds the error of the sine and of the cosine, relative to M. Either is two
	// products that come to at most M, and carries four roundings.
	sineError = 5 * roundoff
	// anglesError bounds the error of the sine of a difference, relative to both M. Each angle
	// brings 4u times |sin| + |cos| of the other, and the products one more: under (8√2 + 2)u.
	anglesError = 16 * roundoff
)

// AngleAt returns the angle at p, from a to b.
func AngleAt(p, a, b r2.Point) Angle {
	ax, ay, bx, by := a.X-p.X, a.Y-p.Y, b.X-p.X, b.Y-p.Y
	sin, cos := ax*by-ay*bx, ax*bx+ay*by
	return Angle{sin, cos, sin*sin + cos*cos + leastLift}
}

// Left reports whether the point lies to the left of the chord, and whether that is certain.
func (p Angle) Left() (left, sure bool) {
	return p.sin > 0, p.sin*p.sin > sineError*sineError*p.square
}

// Encircles reports whether q lies inside the circle through the chord and p, which is to its
// left, and whether that is certain.
func (p Angle) Encircles(q Angle) (inside, sure bool) {
	wider := q.sin*p.cos - q.cos*p.sin
	return wider > 0, wider*wider > anglesError*anglesError*(p.square*q.square)
}
