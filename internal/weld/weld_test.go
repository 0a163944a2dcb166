package weld_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/golang/geo/r3"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/internal/weld"
)

var metres = r3.Vector{X: 1, Y: 1, Z: 1}

func TestPairs(t *testing.T) {
	degrees := r3.Vector{X: 90_000, Y: 111_000, Z: 1}
	for _, test := range []struct {
		name      string
		tolerance float64
		scale     r3.Vector
		a, b      r3.Vector
		same      bool
	}{
		{"across the side of a cell", 0.001, metres, r3.Vector{X: 0.00799}, r3.Vector{X: 0.00801}, true},
		{"near along each axis, but not in all", 0.001, metres, r3.Vector{}, r3.Vector{X: 0.0006, Y: 0.0006, Z: 0.0006}, false},
		{"just the tolerance apart", 0.001, metres, r3.Vector{Y: 5600000.002}, r3.Vector{Y: 5600000.003}, false},
		{"half a millimetre in degrees", 0.001, degrees, r3.Vector{X: 139}, r3.Vector{X: 139 + 5e-9}, true},
		{"a centimetre in degrees", 0.001, degrees, r3.Vector{X: 139}, r3.Vector{X: 139 + 1e-7}, false},
		{"no tolerance", 0, metres, r3.Vector{X: 1}, r3.Vector{X: math.Nextafter(1, 2)}, false},
		{"both zeros", 0, metres, r3.Vector{}, r3.Vector{X: math.Copysign(0, -1)}, true},
		{"the largest numbers", 0.001, metres, r3.Vector{X: -math.MaxFloat64}, r3.Vector{X: -math.MaxFloat64, Y: 1e-4}, true},
	} {
		var set weld.Set
		set.Reset(test.tolerance, test.scale)
		assert.Equal(t, test.same, set.Add(test.a) == set.Add(test.b), test.name)
	}
}

func TestAgreesWithTryingEveryVertex(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	var set weld.Set
	for _, corner := range []r3.Vector{{X: -0.01, Y: -0.01, Z: -0.01}, {X: 500000, Y: 5600000}} {
		set.Reset(0.001, metres)
		var vertices []r3.Vector
		for range 4000 {
			p := corner.Add(r3.Vector{X: r.Float64(), Y: r.Float64(), Z: r.Float64()}.Mul(0.02))
			want := slices.IndexFunc(vertices, func(v r3.Vector) bool { return v.Distance(p) < 0.00099999 })
			if want < 0 {
				want, vertices = len(vertices), append(vertices, p)
			}
			require.EqualValues(t, want, set.Add(p))
		}
		assert.Equal(t, vertices, set.Points)
	}
}

func TestExpectingPositionsAddsNone(t *testing.T) {
	var set weld.Set
	set.Reset(0.001, metres)
	set.Grow(100_000)
	positions := make([]r3.Vector, 100)
	for i := range positions {
		positions[i].X = float64(i)
	}
	for i, p := range positions {
		set.Expect(positions)
		require.Len(t, set.Points, i)
		require.Equal(t, int32(i), set.Add(p))
	}
}
