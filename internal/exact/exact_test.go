package exact_test

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/golang/geo/r2"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/internal/exact"
)

func rationalCross(a, b, c, d r2.Point) int {
	diff := func(x, y float64) *big.Rat {
		r := new(big.Rat).SetFloat64(x)
		return r.Sub(r, new(big.Rat).SetFloat64(y))
	}
	l, r := diff(b.X, a.X), diff(b.Y, a.Y)
	return l.Mul(l, diff(d.Y, c.Y)).Cmp(r.Mul(r, diff(d.X, c.X)))
}

func TestOrientAgreesWithRationalsOnAlmostCollinearPoints(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	seen := map[int]int{}
	for _, scale := range []float64{1, 6e6, 1e-160, 1e-310, 1e160, 8e307} {
		for range 1500 {
			random := func() r2.Point { return r2.Point{X: rng.Float64() * scale, Y: rng.Float64() * scale} }
			a, b := random(), random()
			if rng.IntN(3) == 0 {
				a.Y, b.Y = a.X, b.X
			}
			c := a.Add(b.Sub(a).Mul(rng.Float64()))
			want := rationalCross(a, b, a, c)
			seen[want]++
			require.Equal(t, want, exact.Orient(a, b, c), "%v %v %v", a, b, c)
			if turn := exact.Turn(b.Sub(a), c.Sub(a)); turn != 0 {
				require.Equal(t, float64(want), math.Copysign(1, turn))
			}
			require.Equal(t, -want, exact.Orient(c, b, a))
		}
	}
	assert.Len(t, seen, 3)
}

func TestSignsWithSquareRoots(t *testing.T) {
	root := func(s exact.Stage, v float64) exact.Real { return s.Of(v).Sqrt() }
	for name, tc := range map[string]struct {
		formula func(exact.Stage) exact.Real
		want    int
	}{
		"√2·√3 − √6":    {func(s exact.Stage) exact.Real { return root(s, 2).Mul(root(s, 3)).Sub(root(s, 6)) }, 0},
		"√2 + √8 − √18": {func(s exact.Stage) exact.Real { return root(s, 2).Add(root(s, 8)).Sub(root(s, 18)) }, 0},
		"√(5 + 2√6) − √2 − √3": {func(s exact.Stage) exact.Real {
			return s.Of(5).Add(root(s, 6).Times(2)).Sqrt().Sub(root(s, 2)).Sub(root(s, 3))
		}, 0},
		"√2 less its float64, which is above it": {func(s exact.Stage) exact.Real { return root(s, 2).Sub(s.Of(math.Sqrt2)) }, -1},
		"√(n²+1) − n": {func(s exact.Stage) exact.Real {
			n := s.Of(1e15)
			return n.Mul(n).Add(s.Of(1)).Sqrt().Sub(n)
		}, 1},
		"√0":        {func(s exact.Stage) exact.Real { return root(s, 0) }, 0},
		"overflow":  {func(s exact.Stage) exact.Real { return s.Of(1e300).Mul(s.Of(1e300)).Sub(s.Of(1e301).Mul(s.Of(1e300))) }, -1},
		"underflow": {func(s exact.Stage) exact.Real { return s.Of(1e-300).Mul(s.Of(1e-300)) }, 1},
	} {
		assert.Equal(t, tc.want, exact.Sign(tc.formula), name)
	}
}

func TestTheFilterBoundsItsError(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	for range 2000 {
		var v [4]float64
		for i := range v {
			v[i] = 1 + rng.Float64()*math.Pow(10, -float64(rng.IntN(15)))
		}
		quotient := func(s exact.Stage) (float64, float64) {
			det := s.Of(v[0]).Mul(s.Of(v[1])).Sub(s.Of(v[2]).Mul(s.Of(v[3])))
			return exact.Quotient(det.Mul(det).Sqrt().Add(det.Times(2)), s.Of(v[0]).Mul(s.Of(v[2])).Sub(s.Of(0.99)))
		}
		got, bound := quotient(exact.Filter)
		want, rounding := quotient(exact.Exact)
		require.LessOrEqual(t, math.Abs(got-want), bound+rounding)
		require.Less(t, bound, 1e-5)
	}
}

func TestAnExactQuotientSurvivesCancellation(t *testing.T) {
	n := exact.Exact.Of(1e40)
	got, _ := exact.Quotient(n.Mul(n).Add(exact.Exact.Of(1)).Sqrt().Sub(n), exact.Exact.Of(1))
	assert.InEpsilon(t, 0.5e-40, got, 1e-15)
}
