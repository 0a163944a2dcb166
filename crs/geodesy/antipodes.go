package geodesy

import "math"

// nearlyAntipodal reports whether the great-circle arc c ends so near the
// antipode of its start that ω no longer tells the geodesics apart. They cross
// one another within πf·cos²β of it; this allows eight times that, and a margin for the sphere.
func (c *arc) nearlyAntipodal(e *Ellipsoid, beta angle) bool {
	return c.sweep.cos < 0 && c.sweep.sin <= (0.01+8*math.Pi*e.f)*beta.cos
}

// joinAntipodes solves the inverse problem for q nearly opposite p and lon degrees east of it.
func (c *arc) joinAntipodes(e *Ellipsoid, p, q parallel, lon float64) {
	if p.lat == 0 && q.lat == 0 && 180-lon >= 180*e.f && lon < 180 {
		sweep := lon * degree / (1 - e.f)
		*c = arc{alpha0: angle{1, 0}, from: angle{0, 1}, to: fromRadians(sweep), sweep: fromRadians(sweep)}
		c.measure(e, sweep)
		return
	}
	// By symmetry, start from the end nearer a pole and let that be the south pole.
	// In a tie the northern end starts, so that both directions find the same path.
	backwards := math.Abs(p.lat) < math.Abs(q.lat) || p.lat == -q.lat && p.lat < 0
	if backwards {
		p, q = q, p
	}
	northern := p.lat >= 0
	if northern {
		p.beta.sin, q.beta.sin = -p.beta.sin, -q.beta.sin
	}
	c.aim(e, p.beta, q.beta, (180-lon)*degree)
	if northern {
		c.from, c.to = c.from.scaled(-1), c.to.scaled(-1)
	}
	if backwards {
		c.from, c.to = angle{c.to.sin, -c.to.cos}, angle{c.from.sin, -c.from.cos}
	}
}

// aim finds the geodesic from beta1 that reaches beta2 short of the opposite
// meridian by shortfall radians. The longitude reached grows with the azimuth,
// so Newton's method can be kept inside a bracket. The unknown is the angle
// south of east, because near the equator all the change is close to due east.
func (c *arc) aim(e *Ellipsoid, beta1, beta2 angle, shortfall float64) {
	const maxSteps = 300 // enough to bisect down to equatorBand and then through every digit
	// Around the antipode the geodesics are nearly straight, and tangent to an astroid of this size.
	astroid := math.Pi * e.f * beta1.cos * beta1.cos
	x, y := shortfall*beta1.cos, math.Abs(beta1.plus(beta2).sin)
	south := 90 - angle{x, y + math.Sqrt(max(0, astroid*astroid-x*x))}.degrees()
	low, high, previous := -90.0, 90.0, math.Inf(1)
	for range maxSteps {
		c.shoot(e, beta1, beta2, south)
		omega := c.omega()
		miss := shortfall - angle{omega.sin, -omega.cos}.radians() - c.lag(e)
		if math.Abs(miss) <= roundoff {
			return
		}
		if miss > 0 {
			high = south
		} else {
			low = south
		}
		next := south - miss*radian*c.heading(c.to).cos/((1-e.f)*c.reducedLength(e))
		if !(low < next && next < high) || math.Abs(miss) > previous/2 {
			next = (low + high) / 2
		}
		if next == low || next == high {
			return
		}
		south, previous = next, math.Abs(miss)
	}
}

// shoot makes c the arc that leaves beta1 at an angle south of east and ends
// where it first crosses beta2 northwards.
func (c *arc) shoot(e *Ellipsoid, beta1, beta2 angle, south float64) {
	direction := fromDegrees(south)
	alpha := angle{direction.cos, -direction.sin - hair} // never along the equator
	c.leave(beta1, alpha)
	// Clairaut's relation gives cos β₂·cos α₂. The widening is cos²β₂ - cos²β₁.
	widening := (beta1.sin - beta2.sin) * (beta1.sin + beta2.sin)
	if beta1.cos < -beta1.sin {
		widening = (beta2.cos - beta1.cos) * (beta2.cos + beta1.cos)
	}
	north := beta1.cos * alpha.cos
	c.to = c.locate(angle{beta2.sin, math.Sqrt(north*north + max(0, widening))})
	c.sweep = angle{
		math.Abs(float64(c.to.sin*c.from.cos) - float64(c.to.cos*c.from.sin)),
		c.to.minus(c.from).cos,
	}
	c.measure(e, c.sweep.radians())
}
