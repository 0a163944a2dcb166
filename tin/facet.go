package tin

import (
	"math"

	"github.com/golang/geo/r2"
	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/crs"
	"github.com/cornu-geo/cornu/internal/exact"
)

func plan(p r3.Vector) r2.Point { return r2.Point{X: p.X, Y: p.Y} }

func lift(p r2.Point, z float64) r3.Vector { return r3.Vector{X: p.X, Y: p.Y, Z: z} }

// scaleAt returns the lengths that one unit of each coordinate stands for at northing y.
func scaleAt(system *crs.CRS, y float64) r3.Vector {
	up := system.HeightUnit().Metres(1)
	if !system.Geographic() {
		return r3.Vector{X: 1, Y: 1, Z: up / system.Unit().Metres(1)}
	}
	const radian = math.Pi / 180
	latitude, unit := system.Unit().Degrees(y), system.Unit().Degrees(radian)
	meridional, primeVertical := system.Ellipsoid().Radii(latitude)
	return r3.Vector{X: primeVertical * math.Cos(latitude*radian) * unit, Y: meridional * unit, Z: up}
}

func stretch(v, scale r3.Vector) r3.Vector {
	return r3.Vector{X: v.X * scale.X, Y: v.Y * scale.Y, Z: v.Z * scale.Z}
}

// planDistance returns the length between two nearby positions in plan view.
func planDistance(system *crs.CRS, a, b r3.Vector) float64 {
	return plan(stretch(b.Sub(a), scaleAt(system, (a.Y+b.Y)/2))).Norm()
}

// lerp is exact at both ends, and where they are equal. It rounds alike on every processor.
func lerp(a, b, share float64) float64 {
	if share == 1 {
		return b
	}
	return a + float64((b-a)*share)
}

// shareOf returns how far along the segment ab the point nearest to p is, from 0 to 1.
func shareOf(a, b, p r2.Point) float64 {
	d, w := b.Sub(a), p.Sub(a)
	share := (float64(d.X*w.X) + float64(d.Y*w.Y)) / (float64(d.X*d.X) + float64(d.Y*d.Y))
	if share > 0 {
		return min(share, 1)
	}
	return 0 // also for a segment of no length
}

// heightAlong returns the height of the segment ab beside p.
func heightAlong(a, b r3.Vector, p r2.Point) float64 {
	return lerp(a.Z, b.Z, shareOf(plan(a), plan(b), p))
}

// distanceTo returns the distance from p to the segment ab, in coordinates.
func distanceTo(a, b, p r2.Point) float64 {
	return p.Sub(a).Sub(b.Sub(a).Mul(shareOf(a, b, p))).Norm()
}

// facet is the corners of a triangle, counter-clockwise.
type facet [3]r3.Vector

func (f facet) centroid() r3.Vector {
	return f[0].Add(f[1].Sub(f[0]).Add(f[2].Sub(f[0])).Mul(1.0 / 3))
}

// normal points up, and is twice as long as the area is large.
func (f facet) normal(scale r3.Vector) r3.Vector {
	return stretch(f[1].Sub(f[0]), scale).Cross(stretch(f[2].Sub(f[0]), scale))
}

// height interpolates at a point of the triangle. The weights are kept from going negative, so
// that even in a sliver the result lies between the heights of the corners.
func (f facet) height(p r2.Point) float64 {
	weight := func(from, to r3.Vector) float64 {
		d, w := plan(to.Sub(from)), p.Sub(plan(from))
		return max(0, float64(d.X*w.Y)-float64(d.Y*w.X))
	}
	b, c := weight(f[2], f[0]), weight(f[0], f[1])
	sum := weight(f[1], f[2]) + b + c
	if sum == 0 {
		a, b := f.longestSide(nil)
		return heightAlong(a, b, p)
	}
	return f[0].Z + (float64(b*(f[1].Z-f[0].Z))+float64(c*(f[2].Z-f[0].Z)))/sum
}

func (f facet) longestSide(system *crs.CRS) (a, b r3.Vector) {
	longest := -1.0
	for i, from := range f {
		if length := planDistance(system, from, f[(i+1)%3]); length > longest {
			a, b, longest = from, f[(i+1)%3], length
		}
	}
	return a, b
}

// width is the least extent of the triangle in plan view.
func (f facet) width(system *crs.CRS) float64 {
	a, b := f.longestSide(system)
	return f.normal(scaleAt(system, a.Y)).Z / planDistance(system, a, b)
}

// crossedBy reports whether the segment pq has a point in the interior of the triangle.
func (f facet) crossedBy(p, q r2.Point) bool {
	left, right := false, false
	for i, corner := range f {
		a, b := plan(corner), plan(f[(i+1)%3])
		if exact.Orient(a, b, p) <= 0 && exact.Orient(a, b, q) <= 0 {
			return false
		}
		side := exact.Orient(p, q, a)
		left, right = left || side > 0, right || side < 0
	}
	return left && right
}
