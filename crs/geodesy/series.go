package geodesy

// order is the highest power of the small parameter ε that the series keep.
const order = 6

// series holds one number for σ and one for each sin 2jσ: either the
// coefficients of an integral, or the growth of those functions over an arc.
type series [order + 1]float64

// setGrowth fills in the growth of each sin 2jσ from σ₁ to σ₂. It is taken as
// the product 2·cos j(σ₁+σ₂)·sin j(σ₂-σ₁), so that a short arc loses nothing to cancellation.
func (g *series) setGrowth(cosSum float64, sweep angle) {
	x, y := 2*cosSum, 2*sweep.cos
	c1, s1 := x, sweep.sin
	c2, s2 := x*c1-2, y*s1
	c3, s3 := x*c2-c1, y*s2-s1
	c4, s4 := x*c3-c2, y*s3-s2
	c5, s5 := x*c4-c3, y*s4-s3
	c6, s6 := x*c5-c4, y*s5-s4
	g[1], g[2], g[3], g[4], g[5], g[6] = c1*s1, c2*s2, c3*s3, c4*s4, c5*s5, c6*s6
}

// dot returns the integral with coefficients c over an arc with growth g.
func (g *series) dot(c *series) float64 {
	return (g[6]*c[6] + g[5]*c[5]) + (g[4]*c[4] + g[3]*c[3]) + (g[2]*c[2] + g[1]*c[1]) + g[0]*c[0]
}

// lagSeries sets c to the integral that, times f·sin α₀, is ω - λ.
func (e *Ellipsoid) lagSeries(eps float64, c *series) {
	t := &e.lag
	eps2 := eps * eps
	eps3, eps4 := eps2*eps, eps2*eps2
	eps5 := eps3 * eps2
	c[0] = t[0][5]*eps5 + t[0][4]*eps4 + t[0][3]*eps3 + t[0][2]*eps2 + t[0][1]*eps + t[0][0]
	c[1] = t[1][5]*eps5 + t[1][4]*eps4 + t[1][3]*eps3 + t[1][2]*eps2 + t[1][1]*eps
	c[2] = t[2][5]*eps5 + t[2][4]*eps4 + t[2][3]*eps3 + t[2][2]*eps2
	c[3] = t[3][5]*eps5 + t[3][4]*eps4 + t[3][3]*eps3
	c[4] = t[4][5]*eps5 + t[4][4]*eps4
	c[5] = t[5][5] * eps5
	c[6] = 0
}

// mean averages f over 0 to 1 by the eight-point Gauss-Legendre rule on equal panels.
func mean(panels int, f func(t float64) float64) float64 {
	rule := [...]struct{ offset, weight float64 }{
		{0.4801449282487681158418, 0.05061426814518812957627},
		{0.3983332387068133697958, 0.1111905172266872352722},
		{0.2627662049581644929089, 0.1568533229389436436690},
		{0.09171732124782490246974, 0.1813418916891809914826},
	}
	n, total := float64(panels), 0.0
	for i := range panels {
		middle, sum := float64(i)+0.5, 0.0
		for _, node := range rule {
			sum += node.weight * (f((middle-node.offset)/n) + f((middle+node.offset)/n))
		}
		total += sum
	}
	return total / n
}

// panelsFor returns how many panels mean needs over a range of the given width,
// for a function with no singularity within 1 of that range. Panels of 0.3 leave an error under 1e-17.
func panelsFor(width float64) int {
	const panel, most = 0.3, 256 // the limit is only reached by meaningless coordinates
	if width < most*panel {
		return 1 + int(width/panel)
	}
	return most
}
