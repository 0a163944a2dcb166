package exact

import (
	"math"

	"github.com/golang/geo/r3"
)

// expansion is a number held exactly as a sum of floats whose bits do not overlap, the smallest
// first and none of them zero. The last has the sign of the whole.
type expansion []float64

func twoSum(a, b float64) (sum, rest float64) {
	sum = a + b
	virtual := sum - a
	return sum, (a - (sum - virtual)) + (b - virtual)
}

// plus returns e + v in the memory of e, which grows by at most one part.
func (e expansion) plus(v float64) expansion {
	if v == 0 {
		return e
	}
	n := 0
	for _, part := range e {
		var rest float64
		if v, rest = twoSum(v, part); rest != 0 {
			e[n] = rest
			n++
		}
	}
	if v == 0 {
		return e[:n]
	}
	return append(e[:n], v)
}

// plusProduct returns e + a·b, where a and b are any sums of floats.
func (e expansion) plusProduct(a, b []float64) expansion {
	for _, x := range a {
		for _, y := range b {
			if rounded := float64(x * y); rounded != 0 {
				e = e.plus(math.FMA(x, y, -rounded)).plus(rounded)
			}
		}
	}
	return e
}

// Between these magnitudes, no product of three numbers overflows or has a bit below 2⁻¹⁰⁷⁴:
// the lowest is at least (2⁻³⁰⁰⁻⁵²)³.
const smallestFactor, largestFactor = 0x1p-300, 0x1p300

// sideByExpansion is [Side] without error and without allocation. It reports false for numbers
// too large or too small for it.
func sideByExpansion(a, b, c, d r3.Vector) (side int, ok bool) {
	var rows [3][3][2]float64 // each difference from a, as a rounded value and a rest
	for i, p := range [3]r3.Vector{b, c, d} {
		for j, ends := range [3][2]float64{{p.X, a.X}, {p.Y, a.Y}, {p.Z, a.Z}} {
			rounded, rest := twoSum(ends[0], -ends[1])
			if !multipliable(rounded) || !multipliable(rest) {
				return 0, false
			}
			rows[i][j] = [2]float64{rounded, rest}
		}
	}
	// A minor has at most 2·(2·2·2) parts, and the whole 3·(16·2·2).
	var minorParts [16]float64
	var parts [192]float64
	det := expansion(parts[:0])
	for i := range rows {
		u, v := &rows[(i+1)%3], &rows[(i+2)%3]
		against := [2]float64{-u[1][0], -u[1][1]}
		minor := expansion(minorParts[:0]).plusProduct(u[0][:], v[1][:]).plusProduct(against[:], v[0][:])
		det = det.plusProduct(minor, rows[i][2][:])
	}
	if len(det) == 0 {
		return 0, true
	}
	return sign(det[len(det)-1]), true
}

func multipliable(v float64) bool {
	size := math.Abs(v)
	return size == 0 || smallestFactor <= size && size <= largestFactor
}
