package exact

import (
	"math"
	"math/big"

	"github.com/golang/geo/r2"
)

// Stage is a kind of arithmetic. A formula is written once, over [Real], and takes the stage
// that makes its inputs.
type Stage bool

// The stages, from cheap to certain.
const (
	// Filter is floating point with a running error bound. It allocates nothing.
	Filter Stage = false
	// Exact has no error, square roots included.
	Exact Stage = true
)

// Real is a number at one stage. Numbers of different stages do not mix.
type Real struct {
	value, err float64 // at Filter, the true value is within err of value
	exact      *surd   // at Exact
}

// boundSlack makes up for rounding in the error bounds themselves, each of which takes at most
// six operations on positive numbers: (1−u)⁶ · (1+16u) > 1.
const boundSlack = 1 + 16*roundoff

// Sign returns the sign of a formula.
func Sign(formula func(Stage) Real) int {
	s, sure := formula(Filter).Sign()
	if !sure {
		s, _ = formula(Exact).Sign()
	}
	return s
}

// Of returns a finite float64 as a Real.
func (s Stage) Of(v float64) Real {
	if s == Exact {
		return Real{exact: dyadicOf(v)}
	}
	return Real{value: v}
}

// Within returns, at stage Filter, an unknown number within err of v.
func Within(v, err float64) Real { return Real{value: v, err: err} }

// Add returns a + b.
func (a Real) Add(b Real) Real {
	if a.exact != nil {
		return Real{exact: a.exact.add(b.exact)}
	}
	v := a.value + b.value
	return Real{value: v, err: (a.err + b.err + roundoff*math.Abs(v)) * boundSlack}
}

// Sub returns a − b.
func (a Real) Sub(b Real) Real {
	if a.exact != nil {
		return Real{exact: a.exact.add(b.exact.neg())}
	}
	v := a.value - b.value
	return Real{value: v, err: (a.err + b.err + roundoff*math.Abs(v)) * boundSlack}
}

// Mul returns a·b.
func (a Real) Mul(b Real) Real {
	if a.exact != nil {
		return Real{exact: a.exact.mul(b.exact)}
	}
	v := float64(a.value * b.value)
	spread := math.Abs(a.value)*b.err + (math.Abs(b.value)+b.err)*a.err
	return Real{value: v, err: (spread+roundoff*math.Abs(v))*boundSlack + underflow}
}

// Times returns a·n, where n is ±1, ±2 or ±4 and so causes no rounding.
func (a Real) Times(n int) Real {
	if a.exact != nil {
		return Real{exact: a.exact.mul(dyadicOf(float64(n)))}
	}
	return Real{value: a.value * float64(n), err: a.err * math.Abs(float64(n))}
}

// Sqrt returns the square root of a number that is known not to be negative.
func (a Real) Sqrt() Real {
	if a.exact != nil {
		return Real{exact: a.exact.sqrt()}
	}
	if a.value <= 0 {
		return Real{err: math.Sqrt(a.err) * boundSlack}
	}
	// |√x − √v| = |x − v| / (√x + √v) ≤ err / √v
	v := math.Sqrt(a.value)
	return Real{value: v, err: (a.err/v+roundoff*v)*boundSlack + underflow}
}

// Sign returns the sign and whether it is certain. At stage Exact it always is.
func (a Real) Sign() (s int, sure bool) {
	if a.exact != nil {
		return a.exact.sign(), true
	}
	return sign(a.value), math.Abs(a.value) > a.err // false after an overflow, too
}

// Quotient returns a/b as a float64, and a bound on its error that may be infinite.
func Quotient(a, b Real) (v, err float64) {
	if a.exact != nil {
		if b.exact.sign() == 0 {
			return 0, math.Inf(1)
		}
		v, _ = new(big.Float).Quo(a.exact.approximate(), b.exact.approximate()).Float64()
		return v, 2*roundoff*math.Abs(v) + underflow
	}
	least := math.Abs(b.value) - b.err
	if !(least > 0 && math.Abs(a.value)+a.err+least <= math.MaxFloat64) {
		return 0, math.Inf(1)
	}
	// |(a+α)/(b+β) − a/b| ≤ (|α| + |a/b|·|β|) / (|b| − |β|)
	v = a.value / b.value
	return v, ((a.err+math.Abs(v)*b.err)/least+roundoff*math.Abs(v))*boundSlack + underflow
}

// Vector is a pair of Reals.
type Vector struct{ X, Y Real }

// Vector returns to − from.
func (s Stage) Vector(from, to r2.Point) Vector {
	return Vector{s.Of(to.X).Sub(s.Of(from.X)), s.Of(to.Y).Sub(s.Of(from.Y))}
}

// Add returns v + w.
func (v Vector) Add(w Vector) Vector { return Vector{v.X.Add(w.X), v.Y.Add(w.Y)} }

// Sub returns v − w.
func (v Vector) Sub(w Vector) Vector { return Vector{v.X.Sub(w.X), v.Y.Sub(w.Y)} }

// Mul returns v·k.
func (v Vector) Mul(k Real) Vector { return Vector{v.X.Mul(k), v.Y.Mul(k)} }

// Times is [Real.Times] for both parts.
func (v Vector) Times(n int) Vector { return Vector{v.X.Times(n), v.Y.Times(n)} }

// Left returns v turned a right angle counter-clockwise.
func (v Vector) Left() Vector { return Vector{v.Y.Times(-1), v.X} }

// Dot returns v · w.
func (v Vector) Dot(w Vector) Real { return v.X.Mul(w.X).Add(v.Y.Mul(w.Y)) }

// Cross returns v × w.
func (v Vector) Cross(w Vector) Real { return v.X.Mul(w.Y).Sub(v.Y.Mul(w.X)) }
