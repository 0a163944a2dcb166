package exact

import (
	"math"

	"github.com/golang/geo/r2"
	"github.com/golang/geo/r3"
)

const (
	// sideError bounds the error of a 3×3 determinant of differences, relative to the sum of the
	// sizes of its six terms. A term carries three differences, two products and two sums that
	// can change its sign: (1+u)⁷ − 1 < 7.01u. Fusing only leaves roundings out.
	sideError = 8 * roundoff

	// sideFloor stands for whatever underflow may take from a product. It is far larger than
	// that, so that the bound itself never works with subnormal numbers, which are slow.
	sideFloor = 0x1p-500
)

// Axis is X, Y or Z.
type Axis = r3.Axis

// Drop returns a position as seen from the positive end of an axis.
func Drop(p r3.Vector, axis Axis) r2.Point {
	switch axis {
	case r3.XAxis:
		return r2.Point{X: p.Y, Y: p.Z}
	case r3.YAxis:
		return r2.Point{X: p.Z, Y: p.X}
	}
	return r2.Point{X: p.X, Y: p.Y}
}

// View returns an axis along which a triangle has an area, and +1 or −1 as it runs
// counter-clockwise or clockwise from there. The turn is 0 if its corners lie in a line.
func View(a, b, c r3.Vector) (axis Axis, turn int) {
	axis = b.Sub(a).Cross(c.Sub(a)).LargestComponent()
	for range 3 {
		if turn = Orient(Drop(a, axis), Drop(b, axis), Drop(c, axis)); turn != 0 {
			break
		}
		axis = (axis + 1) % 3
	}
	return axis, turn
}

// Plane is the first stage of [Side], for testing many points against one triangle.
type Plane struct {
	Normal r3.Vector // as long as twice the area
	bound  float64
}

// PlaneOf returns the plane of a triangle, for points that are no further from a along any axis
// than reach says.
func PlaneOf(a, b, c, reach *r3.Vector) Plane {
	u, v := b.Sub(*a), c.Sub(*a)
	x0, x1, y0, y1, z0, z1 := u.Y*v.Z, u.Z*v.Y, u.Z*v.X, u.X*v.Z, u.X*v.Y, u.Y*v.X
	size := (math.Abs(x0)+math.Abs(x1)+sideFloor)*reach.X + (math.Abs(y0)+math.Abs(y1)+sideFloor)*reach.Y +
		(math.Abs(z0)+math.Abs(z1)+sideFloor)*reach.Z
	return Plane{r3.Vector{X: x0 - x1, Y: y0 - y1, Z: z0 - z1}, sideError*size + sideFloor}
}

// Height grows with the distance of d in front of the plane, whose first corner is a.
func (p *Plane) Height(a, d *r3.Vector) float64 {
	return p.Normal.X*(d.X-a.X) + p.Normal.Y*(d.Y-a.Y) + p.Normal.Z*(d.Z-a.Z)
}

// Bound is the size above which a height has the right sign. It may be infinite or NaN.
func (p *Plane) Bound() float64 { return p.bound }

// estimate returns the determinant of [Side], and a bound on its error.
func estimate(a, b, c, d *r3.Vector) (det, bound float64) {
	reach := d.Sub(*a).Abs()
	plane := PlaneOf(a, b, c, &reach)
	return plane.Height(a, d), plane.bound
}

// Side returns +1 if d lies in front of the triangle abc, from where that runs
// counter-clockwise, −1 if behind it, and 0 if in its plane.
func Side(a, b, c, d r3.Vector) int {
	if det, bound := estimate(&a, &b, &c, &d); math.Abs(det) > bound {
		return sign(det)
	}
	if side, ok := sideOfBuilt(&[4]r3.Vector{a, b, c, d}); ok {
		return side
	}
	if side, ok := sideByExpansion(a, b, c, d); ok {
		return side
	}
	side, _ := determinant(a, b, c, d).Sign()
	return side
}

// evenOrders are the orders of four points that keep the sign, with each pair first and last.
var evenOrders = [6][4]uint8{{0, 1, 2, 3}, {0, 3, 1, 2}, {0, 2, 3, 1}, {1, 2, 0, 3}, {1, 0, 3, 2}, {2, 0, 1, 3}}

// sideOfBuilt decides what buildings are full of: level faces, and one point above another.
func sideOfBuilt(p *[4]r3.Vector) (side int, ok bool) {
	if p[0].Z == p[1].Z && p[1].Z == p[2].Z && p[2].Z == p[3].Z {
		return 0, true
	}
	for _, order := range evenOrders {
		if a, d := &p[order[0]], &p[order[3]]; a.X == d.X && a.Y == d.Y {
			foot, b, c := Drop(*a, r3.ZAxis), Drop(p[order[1]], r3.ZAxis), Drop(p[order[2]], r3.ZAxis)
			if a.Z == d.Z || b == c || b == foot || c == foot {
				return 0, true
			}
			return sign(d.Z-a.Z) * Orient(foot, b, c), true
		}
	}
	return 0, false
}

// determinant is (b − a) × (c − a) · (d − a) at stage Exact.
func determinant(a, b, c, d r3.Vector) Real {
	minor := func(axis Axis) Real {
		from := Drop(a, axis)
		return Exact.Vector(from, Drop(b, axis)).Cross(Exact.Vector(from, Drop(c, axis)))
	}
	rise := func(from, to float64) Real { return Exact.Of(to).Sub(Exact.Of(from)) }
	return minor(r3.XAxis).Mul(rise(a.X, d.X)).Add(minor(r3.YAxis).Mul(rise(a.Y, d.Y))).Add(minor(r3.ZAxis).Mul(rise(a.Z, d.Z)))
}

// VolumeSign returns the sign of the volume inside a closed surface of triangles: +1 if they
// face outwards.
func VolumeSign(points []r3.Vector, triangles [][3]int32) int {
	if len(triangles) == 0 {
		return 0
	}
	apex, sum, bounds := points[triangles[0][0]], 0.0, 0.0
	for _, t := range triangles {
		det, bound := estimate(&points[t[0]], &points[t[1]], &points[t[2]], &apex)
		sum, bounds = sum-det, bounds+bound
	}
	// The last rounding of a term and each of the n sums add less than the bounds do together.
	if math.Abs(sum) > float64(len(triangles)+2)*bounds {
		return sign(sum)
	}
	total := Exact.Of(0)
	for _, t := range triangles {
		total = total.Sub(determinant(points[t[0]], points[t[1]], points[t[2]], apex))
	}
	s, _ := total.Sign()
	return s
}
