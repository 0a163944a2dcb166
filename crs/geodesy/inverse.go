package geodesy

import (
	"math"

	"github.com/cornu-geo/cornu/internal/deg"
)

// roundoff is half the spacing of the floating-point numbers just above 1.
const roundoff = 0x1p-53

// Distance returns the length of the shortest path from p to q.
func (e *Ellipsoid) Distance(p, q Point) float64 {
	var c arc
	c.join(e, p.Lat, q.Lat, deg.Eastward(p.Lon, q.Lon))
	return e.b * c.distance()
}

// Inverse returns the shortest path from p to q. Where there are two or more,
// between antipodes or nearly so, it takes the most northerly.
func (e *Ellipsoid) Inverse(p, q Point) (g Geodesic) {
	g.e, g.start, g.end, g.eastward = e, p, q, deg.Eastward(p.Lon, q.Lon)
	g.arc.join(e, p.Lat, q.Lat, g.eastward)
	return g
}

// join solves the inverse problem.
func (c *arc) join(e *Ellipsoid, lat1, lat2, eastward float64) {
	p, q, lon := e.parallel(lat1), e.parallel(lat2), math.Abs(eastward)
	lambda, sinRise := fromDegrees(lon), e.sinRise(p, q)
	c.span(e, p.beta, q.beta, sinRise, lambda)
	switch {
	case c.nearlyAntipodal(e, p.beta):
		c.joinAntipodes(e, p, q, lon)
	case c.sweep.sin > 0:
		c.overtake(e, p.beta, q.beta, sinRise, lambda)
	}
	c.alpha0.sin = math.Copysign(c.alpha0.sin, eastward)
}

// overtake widens ω from λ until it is ahead by just the geodesic's lag. This
// is Newton's method with dλ/dω = m₁₂/(a·sin σ₁₂). Away from the antipode λ is
// nearly linear in ω, so a long line takes two steps and a short one takes one.
func (c *arc) overtake(e *Ellipsoid, beta1, beta2 angle, sinRise float64, lambda angle) {
	const maxSteps = 8 // twice what the edge of the antipodal region needs
	lead := 0.0
	for range maxSteps {
		step := (c.lag(e) - lead) * c.sweep.sin / ((1 - e.f) * c.reducedLength(e))
		// The step leaves an error of step²·λ″/2. The second derivative is under
		// 2f·σ₁₂ on the near side, and grows as 1/sin²σ₁₂ on the far side.
		allowed := roundoff / 4
		if c.sweep.cos < 0 {
			allowed *= c.sweep.sin * c.sweep.sin
		}
		lead += step
		c.span(e, beta1, beta2, sinRise, lambda.plus(slight(lead)))
		if e.f*step*step <= allowed {
			return
		}
	}
}

// span makes c the great-circle arc between two latitudes that are omega apart in longitude.
func (c *arc) span(e *Ellipsoid, beta1, beta2 angle, sinRise float64, omega angle) {
	// The northward parts of the directions at both ends, scaled by sin σ₁₂.
	var north1, north2 float64
	if omega.cos > 0 {
		versine := omega.versine()
		north1 = sinRise + beta1.sin*beta2.cos*versine
		north2 = sinRise - beta1.cos*beta2.sin*versine
	} else {
		north1 = beta1.cos*beta2.sin - beta1.sin*beta2.cos*omega.cos
		north2 = beta1.cos*beta2.sin*omega.cos - beta1.sin*beta2.cos
	}
	alpha := angle{beta2.cos * omega.sin, north1}
	c.sweep = angle{alpha.norm(), beta1.sin*beta2.sin + beta1.cos*beta2.cos*omega.cos}
	if c.sweep.sin <= 4*hair { // the same point, or exact antipodes
		c.sweep.sin = 0
		c.leave(beta1, angle{0, 1})
		c.to = c.from
		c.measure(e, 0)
		return
	}
	scale := 1 / c.sweep.sin
	c.leave(beta1, alpha.scaled(scale))
	c.to = c.locate(angle{beta2.sin, beta2.cos * north2 * scale})
	c.measure(e, c.sweep.radians())
}
