package spline

import (
	"math"

	"github.com/golang/geo/r3"
)

// band is a square linear system whose row i has entries only within reach of column i.
type band struct {
	reach   int
	entries []float64 // for each row, the columns from i − reach to i + 2·reach: pivoting fills in
	right   []r3.Vector
}

func newBand(size, reach int) *band {
	return &band{reach, make([]float64, size*(3*reach+1)), make([]r3.Vector, size)}
}

// row returns the entries of row i from a column on.
func (b *band) row(i, column int) []float64 {
	width := 3*b.reach + 1
	return b.entries[i*width : (i+1)*width][column-i+b.reach:]
}

// set states equation i, and scales it so that pivots of different rows can be compared.
func (b *band) set(i, column int, factors []float64, right r3.Vector) {
	largest := 0.0
	for _, f := range factors {
		largest = max(largest, math.Abs(f))
	}
	row := b.row(i, column)
	for j, f := range factors {
		row[j] = f / largest
	}
	b.right[i] = right.Mul(1 / largest)
}

// solve eliminates with partial pivoting, in time linear in the size, and uses the system up. A
// singular one gives numbers that are not finite.
func (b *band) solve() []r3.Vector {
	x, n := b.right, len(b.right)
	for i := range n {
		last, best := min(i+b.reach, n-1), i
		for r := i + 1; r <= last; r++ {
			if math.Abs(b.row(r, i)[0]) > math.Abs(b.row(best, i)[0]) {
				best = r
			}
		}
		pivot, other := b.row(i, i), b.row(best, i)
		for j := range pivot {
			pivot[j], other[j] = other[j], pivot[j]
		}
		x[i], x[best] = x[best], x[i]
		for r := i + 1; r <= last; r++ {
			row := b.row(r, i)
			factor := row[0] / pivot[0]
			for j, v := range pivot {
				row[j] -= factor * v
			}
			x[r] = x[r].Sub(x[i].Mul(factor))
		}
	}
	for i := n - 1; i >= 0; i-- {
		row := b.row(i, i)
		for j := 1; j < len(row) && i+j < n; j++ {
			x[i] = x[i].Sub(x[i+j].Mul(row[j]))
		}
		x[i] = x[i].Mul(1 / row[0])
	}
	return x
}
