package curve

import (
	"math"
	"sync"

	"gonum.org/v1/gonum/integrate/quad"
)

// fitDegree is the degree of the polynomials that stand in for a curve. It holds about a
// quarter of a circle to the last bit.
const fitDegree = 16

// samples are the values of a function at the points fitNode(0) to fitNode(fitDegree).
type samples [fitDegree + 1]float64

// series is a sum of Chebyshev polynomials over −1 ≤ x ≤ 1, with room for one integration.
type series [fitDegree + 2]float64

// cosines holds cos(kπ/fitDegree) over a whole turn.
var cosines = sync.OnceValue(func() *[2 * fitDegree]float64 {
	var table [2 * fitDegree]float64
	for k := range table {
		table[k] = direction(float64(k) * 180 / fitDegree).X
	}
	return &table
})

// fitNode rises from −1 to 1. With the ends among the nodes, no cusp hides beside one.
func fitNode(i int) float64 { return -cosines()[i] }

// fit returns the polynomial through the samples.
func (v *samples) fit() (c series) {
	const half = fitDegree / 2
	cos := cosines()
	var folded [2][half]float64 // the even and the odd part
	for i := range half {
		folded[0][i], folded[1][i] = v[fitDegree-i]+v[i], v[fitDegree-i]-v[i]
	}
	for k := range uint(fitDegree + 1) {
		part := &folded[k%2]
		sum := part[0]/2 + v[half]*cos[k*half%(2*fitDegree)]
		for i := uint(1); i < half; i++ {
			sum += part[i] * cos[k*i%(2*fitDegree)]
		}
		c[k] = sum / half
	}
	c[0] /= 2
	c[fitDegree] /= 2
	return c
}

// tail estimates how far a fit lies from its function, by its last terms.
func (c *series) tail() float64 {
	return math.Abs(c[fitDegree-2]) + math.Abs(c[fitDegree-1]) + math.Abs(c[fitDegree])
}

// stalls reports whether the terms have stopped falling, as they do once they fit only noise.
func (c *series) stalls() bool {
	return 16*c.tail() > math.Abs(c[fitDegree/2-2])+math.Abs(c[fitDegree/2-1])+math.Abs(c[fitDegree/2])
}

// spread bounds how far the sum strays from its first term.
func (c *series) spread() float64 {
	sum := 0.0
	for _, term := range c[1:] {
		sum += math.Abs(term)
	}
	return sum
}

// thirdBound bounds the third derivative. That of term k peaks at k²(k²−1)(k²−4)/15.
func (c *series) thirdBound() float64 {
	sum := 0.0
	for k := 3; k <= fitDegree; k++ {
		sum += math.Abs(c[k]) * float64(k*k*(k*k-1)*(k*k-4))
	}
	return sum / 15
}

func (c *series) derivative() (d series) {
	for k := fitDegree; k > 0; k-- {
		d[k-1] = d[k+1] + float64(2*k)*c[k]
	}
	d[0] /= 2
	return d
}

// integral returns scale times the integral from −1.
func (c *series) integral(scale float64) (in series) {
	for k := fitDegree + 1; k > 0; k-- {
		term := c[k-1]
		if k == 1 {
			term *= 2
		}
		if k < fitDegree {
			term -= c[k+1]
		}
		in[k] = scale * term / float64(2*k)
		in[0] += in[k] * float64(k%2*2-1)
	}
	return in
}

// at returns the sum and its slope, by Clenshaw's recurrence.
func (c *series) at(x float64) (value, slope float64) {
	var b1, b2, d1, d2 float64
	for k := len(c) - 1; k > 0; k-- {
		b1, b2, d1, d2 = 2*x*b1+(c[k]-b2), b1, 2*x*d1+(2*b1-d2), d1
	}
	return c[0] + x*b1 - b2, b1 + x*d1 - d2
}

// gaussPoints integrates the product of three fits, as the moment of an area is.
const gaussPoints = 3 * fitDegree / 2

type gaussNode struct{ x, weight float64 }

// gaussRule is the Gauss-Legendre rule over −1 ≤ x ≤ 1, with weights that sum to 1.
var gaussRule = sync.OnceValue(func() []gaussNode {
	rule := make([]gaussNode, gaussPoints)
	for i := range rule {
		x, weight := quad.Legendre{}.FixedLocationSingle(gaussPoints, i, -1, 1)
		rule[i] = gaussNode{x, weight / 2}
	}
	return rule
})
