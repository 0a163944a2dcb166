package spline

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/golang/geo/r3"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// coxDeBoor is the textbook recursion for basis function i.
func coxDeBoor(knots []float64, i, degree int, x float64) (value float64) {
	if degree == 0 {
		if knots[i] <= x && x < knots[i+1] {
			return 1
		}
		return 0
	}
	if width := knots[i+degree] - knots[i]; width > 0 {
		value += (x - knots[i]) / width * coxDeBoor(knots, i, degree-1, x)
	}
	if width := knots[i+degree+1] - knots[i+1]; width > 0 {
		value += (knots[i+degree+1] - x) / width * coxDeBoor(knots, i+1, degree-1, x)
	}
	return value
}

func byDefinition(k Knots, points []Point, x float64) (at r3.Vector, m float64) {
	total := 0.0
	for i, p := range points {
		share := p.W * coxDeBoor(k.values, i, k.degree, x)
		at, m, total = at.Add(p.At.Mul(share)), m+p.M*share, total+share
	}
	return at.Mul(1 / total), m / total
}

func randomVector(r *rand.Rand) r3.Vector {
	return r3.Vector{X: r.NormFloat64(), Y: r.NormFloat64(), Z: r.NormFloat64()}
}

// forRandomSplines checks rational splines of degrees 1 to 6 with any legal multiplicities.
func forRandomSplines(t *testing.T, check func(r *rand.Rand, k Knots, points []Point)) {
	t.Helper()
	r := rand.New(rand.NewPCG(1, 2))
	for i := range 300 {
		degree := 1 + i%6
		var knots []Knot
		total := 0
		for value := 0.0; total < 4*degree+4; value += 0.1 + r.Float64() {
			knots = append(knots, Knot{value, 1 + r.IntN(degree)})
			total += knots[len(knots)-1].Multiplicity
		}
		points := make([]Point, total-degree-1)
		for j := range points {
			points[j] = Point{randomVector(r), r.Float64(), 0.5 + r.Float64()}
		}
		k, err := NewKnots(degree, len(points), knots)
		require.NoError(t, err)
		require.Equal(t, knots, k.Distinct())
		check(r, k, points)
	}
}

func extracted(k Knots, points []Point, span int) Bezier {
	b := slices.Clone(points[k.First(span):][:k.degree+1])
	k.Extract(span, b)
	return b
}

func TestExtractMatchesTheDefinition(t *testing.T) {
	forRandomSplines(t, func(r *rand.Rand, k Knots, points []Point) {
		for span := range k.NumSpans() {
			u, b := r.Float64(), extracted(k, points, span)
			x := k.value(span, u)
			want, m := byDefinition(k, points, x)
			require.Equal(t, span, k.Locate(x))
			require.Less(t, b.At(u).Distance(want), 1e-12)
			require.InDelta(t, m, b.Measure(u), 1e-12)
		}
	})
}

func TestInsertCutAndReverseKeepTheCurve(t *testing.T) {
	forRandomSplines(t, func(r *rand.Rand, k Knots, points []Point) {
		last, u0, u1 := k.NumSpans()-1, r.Float64()/2, 1-r.Float64()/2
		lo, hi := k.value(0, u0), k.value(last, u1)
		refinedKnots, refined, err := k.Insert(points, lo)
		require.NoError(t, err)
		cutKnots, cut, ok := k.Cut(slices.Clone(points[k.First(0):k.First(last)+k.degree+1]), 0, u0, last, u1)
		require.True(t, ok)
		start, end := cutKnots.Clamped()
		require.True(t, start && end)
		cutStart, _ := cutKnots.Interval(0)
		reversed := slices.Clone(points)
		slices.Reverse(reversed)
		for range 5 {
			x := lo + (hi-lo)*r.Float64()
			want, _ := byDefinition(k, points, x)
			got, _ := byDefinition(refinedKnots, refined, x)
			require.Less(t, got.Distance(want), 1e-12, "Insert")
			got, _ = byDefinition(cutKnots, cut, x-lo+cutStart)
			require.Less(t, got.Distance(want), 1e-12, "Cut")
			got, _ = byDefinition(k.Reverse(), reversed, -x)
			require.Less(t, got.Distance(want), 1e-12, "Reverse")
		}
	})
}

// The weights 1, 1, 2 make a quarter of the unit circle: ((1 − u²)/(1 + u²), 2u/(1 + u²)).
func TestDerivativesOfACircle(t *testing.T) {
	b := Bezier{{At: r3.Vector{X: 1}, W: 1}, {At: r3.Vector{X: 1, Y: 1}, W: 1}, {At: r3.Vector{Y: 1}, W: 2}}
	for _, u := range []float64{0, 0.3, 1} {
		w := 1 + u*u
		at, first, second := b.Derivatives(u)
		assert.Less(t, at.Distance(r3.Vector{X: 1 - u*u, Y: 2 * u}.Mul(1/w)), 1e-15)
		assert.Less(t, first.Distance(r3.Vector{X: -4 * u, Y: 2 - 2*u*u}.Mul(1/w/w)), 1e-15)
		assert.Less(t, second.Distance(r3.Vector{X: 12*u*u - 4, Y: 4*u*u*u - 12*u}.Mul(1/w/w/w)), 4e-15)
	}
	assert.Equal(t, []r3.Vector{{X: 1}, {Y: 1}, {X: -0.5}, {Y: -0.25}, {X: 0.125}}, b.Taylor(nil, 0.5, 4))
}

func TestBandPivots(t *testing.T) {
	b := newBand(3, 1)
	b.set(0, 0, []float64{0, 2}, r3.Vector{X: 4})
	b.set(1, 0, []float64{1, 0, 1}, r3.Vector{X: 4})
	b.set(2, 1, []float64{1, 4}, r3.Vector{X: 14})
	assert.Equal(t, []r3.Vector{{X: 1}, {X: 2}, {X: 3}}, b.solve())
}

// derivativesAt returns those of the orders 0 to the degree at one end of a span.
func derivativesAt(s Span, legs []Leg, end bool) []r3.Vector {
	b, step := slices.Clone(s.Points), 1/(legs[s.Leg].Width*(s.To-s.From))
	if end {
		slices.Reverse(b)
		step = -step
	}
	terms := b.Taylor(nil, step, len(b)-1)
	for k := range terms {
		terms[k] = terms[k].Mul(math.Gamma(float64(k + 1)))
	}
	return terms
}

// The conditions checked here have one solution.
func TestInterpolateMeetsItsConditions(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for i := range 600 {
		degree := 1 + i%6
		legs, stated := make([]Leg, 1+r.IntN(5)), [2][]r3.Vector{}
		for j := range legs {
			legs[j] = Leg{randomVector(r), 2 + 2*r.Float64()}
		}
		for side := range stated {
			for range r.IntN(degree) {
				stated[side] = append(stated[side], randomVector(r))
			}
		}
		if len(legs)+len(stated[0])+len(stated[1]) < degree/2 {
			continue
		}
		same := func(want, got r3.Vector, what string) {
			require.Less(t, got.Distance(want), 1e-7*(1+want.Norm()), "%s, in case %d", what, i)
		}
		spans := Interpolate(degree, legs, stated[0], stated[1])
		for j, s := range spans {
			if s.To == 1 {
				same(legs[s.Leg].Chord, s.Points[degree].At, "end of a leg")
			}
			for k := 1; j > 0 && k < degree; k++ {
				same(derivativesAt(spans[j-1], legs, true)[k], derivativesAt(s, legs, false)[k], "joint")
			}
		}
		for side, got := range [2][]r3.Vector{derivativesAt(spans[0], legs, false), derivativesAt(spans[len(spans)-1], legs, true)} {
			for k, want := range stated[side] {
				same(want, got[k+1], "stated derivative")
			}
			for k := range degree/2 - len(stated[side]) {
				same(r3.Vector{}, got[degree/2+1+k], "natural end")
			}
		}
	}
}
