package geodesy

import "math"

// arc is the image of a geodesic on the auxiliary sphere.
type arc struct {
	alpha0   angle   // the azimuth at the equator; its cosine is not negative
	from, to angle   // σ₁ and σ₂
	sweep    angle   // σ₂ - σ₁
	eps      float64 // ε, the small parameter of the series
	growth   series
}

// leave sets the great circle and the start of the arc, from a latitude and an azimuth.
func (c *arc) leave(beta, alpha angle) {
	sigma := angle{beta.sin, beta.cos * alpha.cos}
	c.alpha0 = angle{beta.cos * alpha.sin, sigma.norm()}
	c.from = c.locate(sigma)
}

// locate returns σ from sin β and cos β·cos α. Along the equator it is arbitrary.
func (c *arc) locate(sigma angle) angle {
	if c.alpha0.cos == 0 {
		return angle{0, 1}
	}
	return sigma.scaled(1 / c.alpha0.cos)
}

// measure readies the arc for its integrals, given its sweep in radians.
func (c *arc) measure(e *Ellipsoid, sweep float64) {
	c.eps = e.epsilon(c.alpha0.cos)
	c.setGrowth(sweep)
}

func (c *arc) setGrowth(sweep float64) {
	c.growth[0] = sweep
	c.growth.setGrowth(c.from.plus(c.to).cos, c.sweep)
}

// epsilon returns ε = (√(1+k²)-1)/(√(1+k²)+1), where k = e′·cos α₀.
func (e *Ellipsoid) epsilon(cosAlpha0 float64) float64 {
	k2 := e.ep2 * cosAlpha0 * cosAlpha0
	return k2 / (2 + k2 + 2*math.Sqrt(1+k2))
}

// heading returns the azimuth at σ, scaled by cos β.
func (c *arc) heading(sigma angle) angle { return angle{c.alpha0.sin, c.alpha0.cos * sigma.cos} }

// omega returns the change of longitude on the sphere as if eastwards, scaled by cos β₁·cos β₂.
func (c *arc) omega() angle {
	s := math.Abs(c.alpha0.sin)
	return angle{s * c.sweep.sin, c.from.cos*c.to.cos + s*s*c.from.sin*c.to.sin}
}

// distance returns the length of the geodesic over b.
func (c *arc) distance() float64 {
	var s series
	distanceSeries(c.eps, &s)
	return c.growth[0] + (c.growth.dot(&s)+c.eps*c.growth[0])/(1-c.eps)
}

// lag returns ω - λ: how far the geodesic falls behind the great circle, in radians of longitude.
func (c *arc) lag(e *Ellipsoid) float64 {
	var s series
	e.lagSeries(c.eps, &s)
	return e.f * c.alpha0.sin * c.growth.dot(&s)
}

// jacobi holds the terms of the solutions of Jacobi's equation, which say how neighbouring geodesics spread.
type jacobi struct {
	w1, w2 float64 // √(1 + k²sin²σ) at each end
	dw     float64 // w2 - w1
	j      float64 // the integral of w - 1/w
}

func (c *arc) jacobi(e *Ellipsoid) jacobi {
	var direct, reciprocal series
	distanceSeries(c.eps, &direct)
	reciprocalSeries(c.eps, &reciprocal)
	k2, shrink := e.ep2*c.alpha0.cos*c.alpha0.cos, 1-c.eps
	w1, w2 := math.Sqrt(1+k2*c.from.sin*c.from.sin), math.Sqrt(1+k2*c.to.sin*c.to.sin)
	return jacobi{
		w1: w1, w2: w2,
		dw: k2 * c.sweep.sin * c.from.plus(c.to).sin / (w1 + w2),
		j:  (c.eps*(1+shrink)*c.growth[0]+c.growth.dot(&direct))/shrink - shrink*c.growth.dot(&reciprocal),
	}
}

// reducedLength returns m₁₂ over b.
func (c *arc) reducedLength(e *Ellipsoid) float64 {
	t := c.jacobi(e)
	return t.w1*c.sweep.sin + c.from.cos*(c.to.sin*t.dw-c.to.cos*t.j)
}
