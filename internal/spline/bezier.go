package spline

import "github.com/golang/geo/r3"

// Bezier is a rational Bézier curve over the parameters 0 to 1, of degree len − 1.
type Bezier []Point

// homogeneous is a position times its weight, and the weight.
type homogeneous struct{ x, y, z, w float64 }

func lift(p *Point) homogeneous { return homogeneous{p.At.X * p.W, p.At.Y * p.W, p.At.Z * p.W, p.W} }

func (h homogeneous) vector() r3.Vector { return r3.Vector{X: h.x, Y: h.y, Z: h.z} }

func (h homogeneous) sub(g homogeneous) homogeneous {
	return homogeneous{h.x - g.x, h.y - g.y, h.z - g.z, h.w - g.w}
}

// blend returns a·h + b·g.
func (h homogeneous) blend(a float64, g homogeneous, b float64) homogeneous {
	return homogeneous{a*h.x + b*g.x, a*h.y + b*g.y, a*h.z + b*g.z, a*h.w + b*g.w}
}

// At returns the position at u. It nests the Bernstein sum as Horner's rule does, which takes
// linear time and, unlike the power basis, has no terms that cancel.
func (b Bezier) At(u float64) r3.Vector {
	p := len(b) - 1
	sum, factor := lift(&b[0]), 1.0
	for i := 1; i <= p; i++ {
		factor *= u * float64(p+1-i) / float64(i)
		sum = sum.blend(1-u, lift(&b[i]), factor)
	}
	return r3.Vector{X: sum.x / sum.w, Y: sum.y / sum.w, Z: sum.z / sum.w}
}

// Derivatives returns the position at u, and its first and second derivatives.
func (b Bezier) Derivatives(u float64) (at, first, second r3.Vector) {
	p, v := len(b)-1, 1-u
	var h, h1, h2 homogeneous
	if p == 1 {
		h, h1 = lift(&b[0]).blend(v, lift(&b[1]), u), lift(&b[1]).sub(lift(&b[0]))
	} else {
		// The three points that de Casteljau's algorithm has two steps before its end.
		q0, q1, q2, factor := lift(&b[0]), lift(&b[1]), lift(&b[2]), 1.0
		for i := 1; i <= p-2; i++ {
			factor *= u * float64(p-1-i) / float64(i)
			q0, q1, q2 = q0.blend(v, lift(&b[i]), factor), q1.blend(v, lift(&b[i+1]), factor), q2.blend(v, lift(&b[i+2]), factor)
		}
		d0, d1 := q1.sub(q0), q2.sub(q1)
		h, h1, h2 = q0.blend(v, q1, u).blend(v, q1.blend(v, q2, u), u), d0.blend(v, d1, u), d1.sub(d0)
	}
	n, scale := float64(p), 1/h.w
	at = h.vector().Mul(scale)
	first = h1.vector().Sub(at.Mul(h1.w)).Mul(n * scale)
	second = h2.vector().Sub(at.Mul(h2.w)).Mul(n - 1).Sub(first.Mul(2 * h1.w)).Mul(n * scale)
	return at, first, second
}

// Measure returns the measure at u.
func (b Bezier) Measure(u float64) float64 {
	part := append(make(Bezier, 0, UsualDegree+1), b...)
	part.Cut(u, 1)
	return part[0].M
}

// Cut leaves the part from u0 to u1 in place of the curve.
func (b Bezier) Cut(u0, u1 float64) {
	p := len(b) - 1
	if u1 < 1 {
		for r := range p {
			for i := p; i > r; i-- {
				b[i] = Mix(b[i-1], b[i], u1)
			}
		}
	}
	if u0 > 0 {
		for r := range p {
			for i := range p - r {
				b[i] = Mix(b[i], b[i+1], u0/u1)
			}
		}
	}
}

// Taylor appends the coefficients of the series of At(step·x) about x = 0, up to an order.
func (b Bezier) Taylor(dst []r3.Vector, step float64, order int) []r3.Vector {
	p := len(b) - 1
	power := make([]homogeneous, 0, UsualDegree+1)
	for i := range b {
		power = append(power, lift(&b[i]))
	}
	for r := 1; r <= p; r++ {
		factor := step * float64(p+1-r) / float64(r)
		for i := p; i >= r; i-- {
			power[i] = power[i].sub(power[i-1]).blend(factor, homogeneous{}, 0)
		}
	}
	base := len(dst)
	for k := 0; k <= order; k++ {
		var term r3.Vector
		if k <= p {
			term = power[k].vector()
		}
		for j := 1; j <= min(k, p); j++ {
			term = term.Sub(dst[base+k-j].Mul(power[j].w))
		}
		dst = append(dst, term.Mul(1/power[0].w))
	}
	return dst
}
