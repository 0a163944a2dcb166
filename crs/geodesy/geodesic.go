package geodesy

import "math"

// Geodesic is a stretch of a geodesic, made by [Ellipsoid.Inverse] or [Line.To].
// Each measure is worked out only when asked for. The zero value has no length.
type Geodesic struct {
	e          *Ellipsoid
	start, end Point
	eastward   float64
	arc        arc
}

// Start returns the first point.
func (g *Geodesic) Start() Point { return g.start }

// End returns the last point.
func (g *Geodesic) End() Point { return g.end }

// Eastward returns the change of longitude from start to end.
func (g *Geodesic) Eastward() float64 { return g.eastward }

// Length returns the distance from start to end.
func (g *Geodesic) Length() float64 {
	if g.e == nil {
		return 0
	}
	return g.e.b * g.arc.distance()
}

// StartAzimuth returns the direction of travel at the start, from -180 to 180.
func (g *Geodesic) StartAzimuth() float64 { return g.arc.heading(g.arc.from).degrees() }

// EndAzimuth returns the direction of travel at the end, from -180 to 180.
func (g *Geodesic) EndAzimuth() float64 { return g.arc.heading(g.arc.to).degrees() }

// ReducedLength returns m₁₂: how far the end moves sideways for each radian
// that the start azimuth turns.
func (g *Geodesic) ReducedLength() float64 {
	if g.e == nil {
		return 0
	}
	return g.e.b * g.arc.reducedLength(g.e)
}

// Scales returns the geodesic scales. Two close geodesics that are parallel at
// the start are forward (M₁₂) times as far apart at the end; backward (M₂₁) is
// the same from the end to the start.
func (g *Geodesic) Scales() (forward, backward float64) {
	if g.e == nil {
		return 1, 1
	}
	c := &g.arc
	t := c.jacobi(g.e)
	return c.sweep.cos + c.from.sin*(c.to.sin*t.dw-c.to.cos*t.j)/t.w1,
		c.sweep.cos - c.to.sin*(c.from.sin*t.dw-c.from.cos*t.j)/t.w2
}

// Area returns the area between the geodesic and the parallel at lat, bounded by
// the meridians of its ends. It is positive where the geodesic runs east to the
// north of the parallel, so the terms of a clockwise ring add up to its area.
// Any parallel will do for that, and one near the ring rounds least; a ring
// round a pole takes that pole.
func (g *Geodesic) Area(lat float64) float64 {
	if g.e == nil {
		return 0
	}
	e, c := g.e, &g.arc
	if math.Abs(c.growth[0]) > math.Pi/2 {
		turn := (g.EndAzimuth() - g.StartAzimuth()) * degree
		return e.c2*turn + c.bulge(e) + e.zoneBetween(lat, 0)*g.eastward*degree
	}
	// A short geodesic hardly turns, so work from its triangle with the nearer pole.
	sines := c.alpha0.cos * (c.from.sin + c.to.sin)
	pole := math.Copysign(1, sines)
	excess := 2 * math.Atan(c.alpha0.sin*c.sweep.sin/(1+math.Abs(sines)+c.sweep.cos))
	return pole*e.c2*(c.lag(e)-excess) + c.bulge(e) + e.zoneBetween(lat, 90*pole)*g.eastward*degree
}

// bulgeTerms leaves out terms of about e′¹⁶/100 in an area of order e²a²: 1e-4 m² at the greatest flattening.
const bulgeTerms = 8

// bulgePolynomial returns the coefficients in x of (t(e′²) - t(x))/(e′² - x),
// where t(x) = x + √(1 + 1/x)·asinh √x.
func bulgePolynomial(ep2 float64) (quotient [bulgeTerms]float64) {
	// Taylor's series of t is 1 + 4x/3 - 2x²/15 + 8x³/105 - …
	term := 1.0 / 3
	for k := range quotient {
		quotient[k] = term
		term *= -float64(2*k+2) / float64(2*k+5)
	}
	quotient[0]++
	for k := bulgeTerms - 2; k >= 0; k-- {
		quotient[k] += ep2 * quotient[k+1]
	}
	return quotient
}

// bulge returns what the flattening adds to the area c²(α₂-α₁) between a
// geodesic and the equator. Its integrand is a polynomial in cos σ, so the quadrature is exact.
func (c *arc) bulge(e *Ellipsoid) float64 {
	k2 := e.ep2 * c.alpha0.cos * c.alpha0.cos
	gain := -c.from.cos*c.sweep.versine() - c.from.sin*c.sweep.sin
	average := mean(1, func(t float64) float64 {
		cos := c.from.cos + t*gain
		x, sum := k2*(1-cos*cos), 0.0
		for k := bulgeTerms - 1; k >= 0; k-- {
			sum = sum*x + e.bulge[k]
		}
		return sum
	})
	return e.e2 * e.a * e.a * c.alpha0.cos * c.alpha0.sin * average * gain / 2
}
