package globe

import (
	"cmp"
	"math"

	"github.com/cornu-geo/cornu/crs/geodesy"
	"github.com/cornu-geo/cornu/internal/deg"
)

// grain is the rounding of a position on the ground, relative to the ellipsoid's radius: an ulp
// of 180°, or 3 nm on the Earth.
const grain = 0x1p-45 * degree

// Fit returns the circle through three points, about the nearer of its two centres, and the way
// that they run round it. It returns nil if they lie on one geodesic to within their rounding.
// The circle is the same to the last bit whatever their order.
func Fit(e *geodesy.Ellipsoid, p [3]geodesy.Point) (c *Circle, clockwise bool) {
	reversed := false
	swapIf := func(should bool, i, j int) {
		if should {
			p[i], p[j], reversed = p[j], p[i], !reversed
		}
	}
	for _, i := range [3]int{0, 1, 0} {
		swapIf(cmp.Or(cmp.Compare(p[i].Lat, p[i+1].Lat), cmp.Compare(p[i].Lon, p[i+1].Lon)) > 0, i, i+1)
	}
	// The fit is best from the corner that faces the longest side.
	swapIf(e.Distance(p[0], p[1]) > e.Distance(p[0], p[2]), 1, 2)
	swapIf(e.Distance(p[1], p[2]) > e.Distance(p[0], p[2]), 0, 1)
	c, clockwise = fitFromMiddle(e, p[0], p[1], p[2])
	return c, clockwise != reversed
}

func fitFromMiddle(e *geodesy.Ellipsoid, first, middle, last geodesy.Point) (c *Circle, clockwise bool) {
	// Seen from the middle point of a circle on a sphere, a point at the distance s and the
	// azimuth α has tan(s/2) = tan(r)·cos(α−θ), where θ is the azimuth of the centre.
	a, b := e.Inverse(middle, first), e.Inverse(middle, last)
	det, cos := deg.SinCos(deg.Eastward(a.StartAzimuth(), b.StartAzimuth()))
	// This is zero too if any two of the points are at one place.
	if offLine := math.Abs(det) * min(a.Length(), b.Length()); !(offLine > 4*grain*e.SemiMajorAxis()) {
		return nil, false
	}
	m, n := e.Radii(middle.Lat)
	sphere := math.Sqrt(m * n)
	ta, tb := math.Tan(min(a.Length()/sphere, 3.14)/2), math.Tan(min(b.Length()/sphere, 3.14)/2)
	ahead, right := ta, (tb-ta*cos)/det
	azimuth := a.StartAzimuth() + math.Atan2(right, ahead)/degree
	radius := sphere * math.Atan(math.Hypot(right, ahead))
	center, radius := refine(e, [2]geodesy.Point{first, last}, middle, azimuth, radius)
	return NewCircle(e, center, radius), det < 0
}

// refine corrects a circle through middle, whose centre lies at an azimuth and a radius from
// there, until it passes the other points too. In those polar terms Newton's method keeps to
// the long narrow valley in which the centre of a nearly straight arc lies.
func refine(e *geodesy.Ellipsoid, others [2]geodesy.Point, middle geodesy.Point, azimuth, radius float64) (geodesy.Point, float64) {
	const maxSteps = 12
	var bestCenter geodesy.Point
	bestRadius, least := 0.0, math.Inf(1)
	for range maxSteps {
		line := e.Line(middle, azimuth)
		spoke := line.To(radius)
		var miss, byAzimuth, byRadius [2]float64
		for i, p := range others {
			g := e.Inverse(p, spoke.End())
			sin, cos := deg.SinCos(deg.Eastward(spoke.EndAzimuth(), g.EndAzimuth()) / 2)
			miss[i], byAzimuth[i], byRadius[i] = g.Length()-radius, 2*sin*cos*spoke.ReducedLength(), -2*sin*sin
		}
		worst := max(math.Abs(miss[0]), math.Abs(miss[1]))
		if worst < least {
			bestCenter, bestRadius, least = spoke.End(), radius, worst
		}
		// Chasing the rounding error of a point that lies close to middle would throw the circle far.
		const lengthError = 0x1p-50 // a few ulps
		noise := grain*e.SemiMajorAxis()/2 + lengthError*radius
		if worst <= noise {
			break
		}
		for i := range miss {
			if math.Abs(miss[i]) <= noise {
				miss[i] = 0
			}
		}
		det := byAzimuth[0]*byRadius[1] - byAzimuth[1]*byRadius[0]
		azimuth -= (miss[0]*byRadius[1] - miss[1]*byRadius[0]) / det / degree
		radius -= (byAzimuth[0]*miss[1] - byAzimuth[1]*miss[0]) / det
		if !(radius > 0 && radius < MaxRadius(e)) {
			break
		}
	}
	return bestCenter, bestRadius
}

// Between returns the arc from p to q, which lie on the circle.
func (c *Circle) Between(p, q geodesy.Point, clockwise bool) *Arc {
	from, to := c.e.Inverse(c.Center, p), c.e.Inverse(c.Center, q)
	sweep := deg.Eastward(from.StartAzimuth(), to.StartAzimuth())
	switch {
	case clockwise && sweep < 0:
		sweep += 360
	case !clockwise && sweep > 0:
		sweep -= 360
	}
	return c.Arc(from.StartAzimuth(), sweep, p.Lon)
}
