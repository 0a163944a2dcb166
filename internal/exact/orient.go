// Package exact decides the signs of expressions over float64 values without error.
//
// Every decision goes from cheap to exact: floating point with a proved error bound first,
// and exact arithmetic only when the bound leaves the sign open.
package exact

import (
	"cmp"
	"math"

	"github.com/golang/geo/r2"
)

const (
	// roundoff is the largest relative error of one rounded operation.
	roundoff = 0x1p-53

	// underflow exceeds the absolute error of any few operations whose results are subnormal.
	underflow = 0x1p-1000

	// crossError bounds the error of l − r in Cross, relative to |l| + |r|. Each product
	// carries the roundings of two differences and its own, (1+u)³ − 1 < 3.01u. The last
	// subtraction cannot change a sign, and rounding the bound itself costs under 0.01u.
	crossError = 4 * roundoff

	// Between these magnitudes a product and its rounding error are both normal numbers.
	smallestProduct, largestProduct = 0x1p-900, math.MaxFloat64
)

// Orient returns +1 if c lies to the left of the line from a to b, −1 if to the right, and 0 if
// on it.
func Orient(a, b, c r2.Point) int { return Cross(a, b, a, c) }

// Nudged is [Orient] for c moved east by ε and north by ε², and so is 0 only if a is b. A ray from
// there grazes no vertex, and every edge sees the same ray.
func Nudged(a, b, c r2.Point) int {
	// Points often lie on edges along the axes, where Orient would turn to long arithmetic.
	if along := a.Y == b.Y && c.Y == a.Y || a.X == b.X && c.X == a.X; !along {
		if side := Orient(a, b, c); side != 0 {
			return side
		}
	}
	return cmp.Or(cmp.Compare(a.Y, b.Y), cmp.Compare(b.X, a.X))
}

// Cross returns the sign of (b − a) × (d − c): +1 if the direction from c to d points to the
// left of the direction from a to b.
func Cross(a, b, c, d r2.Point) int {
	l, r := float64((b.X-a.X)*(d.Y-c.Y)), float64((b.Y-a.Y)*(d.X-c.X))
	bound := crossError*(math.Abs(l)+math.Abs(r)) + underflow
	if det := l - r; math.Abs(det) > bound {
		return 1 | int(int64(math.Float64bits(det))>>63) // a branch on the sign could not be predicted
	}
	return crossExactly(a, b, c, d)
}

// Turn returns u × v if the filter is sure of its sign, and 0 if not. Each of u and v may be a
// rounded difference of two points. It is for loops that have another way on where it gives 0,
// and is small enough to be inlined there.
func Turn(u, v r2.Point) float64 {
	l, r := float64(u.X*v.Y), float64(u.Y*v.X)
	// Where l and r can cancel, |l| + |r| is |l + r|. Twice the bound allows for the squaring.
	if det, bound := l-r, 2*crossError*(l+r); det*det > bound*bound+underflow {
		return det
	}
	return 0
}

func crossExactly(a, b, c, d r2.Point) int {
	// Differences between neighbouring coordinates are nearly always exact.
	ux, ok1 := difference(b.X, a.X)
	uy, ok2 := difference(b.Y, a.Y)
	vx, ok3 := difference(d.X, c.X)
	vy, ok4 := difference(d.Y, c.Y)
	l, lRest, ok5 := product(ux, vy)
	r, rRest, ok6 := product(uy, vx)
	if ok1 && ok2 && ok3 && ok4 && ok5 && ok6 {
		if l != r { // rounding keeps order
			return sign(l - r)
		}
		return sign(lRest - rRest)
	}
	s, _ := Exact.Vector(a, b).Cross(Exact.Vector(c, d)).Sign()
	return s
}

// difference returns a − b and whether it is exact, by Knuth's two-sum.
func difference(a, b float64) (float64, bool) {
	d := a - b
	virtual := a - d
	return d, (a-(d+virtual))+(virtual-b) == 0
}

// product returns a·b as a rounded value and a rest, and whether the two hold it exactly.
func product(a, b float64) (rounded, rest float64, ok bool) {
	if a == 0 || b == 0 {
		return 0, 0, true
	}
	rounded = float64(a * b)
	size := math.Abs(rounded)
	return rounded, math.FMA(a, b, -rounded), smallestProduct <= size && size <= largestProduct
}

func sign(v float64) int {
	switch {
	case v > 0:
		return 1
	case v < 0:
		return -1
	}
	return 0
}
