// Package spline is the mathematics of B-splines: knot vectors, basis functions, Bézier
// extraction and interpolation. It knows nothing of reference systems, and serves curves and
// surfaces alike.
package spline

import "github.com/golang/geo/r3"

// Point is a control point. Its position is not multiplied by its weight, so that it can be
// moved to a local origin like any other.
type Point struct {
	At r3.Vector
	M  float64 // a measure; NaN if unknown
	W  float64 // the weight, above zero
}

// Mix returns the point at the fraction u from a to b in homogeneous space. It is exact at both
// ends, where an unknown measure also stays away from the other point.
func Mix(a, b Point, u float64) Point {
	switch u {
	case 0:
		return a
	case 1:
		return b
	}
	w := a.W
	if a.W != b.W {
		w = (1-u)*a.W + u*b.W
		u *= b.W / w
	}
	return Point{a.At.Add(b.At.Sub(a.At).Mul(u)), a.M + (b.M-a.M)*u, w}
}
