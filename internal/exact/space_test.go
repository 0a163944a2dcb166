package exact_test

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/golang/geo/r3"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/internal/exact"
)

func rationalSide(p [4]r3.Vector) int {
	var m [3][3]*big.Rat
	for i := range m {
		for j, ends := range [3][2]float64{{p[i+1].X, p[0].X}, {p[i+1].Y, p[0].Y}, {p[i+1].Z, p[0].Z}} {
			m[i][j] = new(big.Rat).Sub(new(big.Rat).SetFloat64(ends[0]), new(big.Rat).SetFloat64(ends[1]))
		}
	}
	det := new(big.Rat)
	for i := range 3 {
		j, k := (i+1)%3, (i+2)%3
		minor := new(big.Rat).Sub(new(big.Rat).Mul(m[1][j], m[2][k]), new(big.Rat).Mul(m[1][k], m[2][j]))
		det.Add(det, minor.Mul(minor, m[0][i]))
	}
	return det.Sign()
}

// flatFours make four points in or very near one plane.
var flatFours = map[string]func(*rand.Rand) [4]r3.Vector{
	"lattice": func(r *rand.Rand) (p [4]r3.Vector) {
		for i := range p {
			p[i] = r3.Vector{X: float64(r.IntN(3)), Y: float64(r.IntN(3)), Z: float64(r.IntN(3))}
		}
		return p
	},
	"wall": func(r *rand.Rand) (p [4]r3.Vector) {
		for i := range p {
			along := float64(r.IntN(4))
			p[i] = r3.Vector{X: 500000.1 + 0.3*along, Y: 5600000.7 + 0.7*along, Z: 30 * r.Float64()}
		}
		return p
	},
	"roof": func(r *rand.Rand) (p [4]r3.Vector) {
		for i := range p {
			x, y := r.NormFloat64(), r.NormFloat64()
			p[i] = r3.Vector{X: x, Y: y, Z: 0.3*x - 0.7*y + 0.1}
		}
		return p
	},
	"slope without rounding": func(r *rand.Rand) (p [4]r3.Vector) {
		for i := range p {
			x := math.Ldexp(r.NormFloat64(), r.IntN(40))
			p[i] = r3.Vector{X: x, Y: r.NormFloat64(), Z: 2 * x}
		}
		return p
	},
}

func TestSideAgreesWithRationals(t *testing.T) {
	for name, four := range flatFours {
		r := rand.New(rand.NewPCG(1, 2))
		for range 1500 {
			p := four(r)
			if r.IntN(8) == 0 { // towards overflow or underflow
				scale := math.Ldexp(1, r.IntN(1960)-1020)
				p = [4]r3.Vector{p[0].Mul(scale), p[1].Mul(scale), p[2].Mul(scale), p[3].Mul(scale)}
			}
			require.Equal(t, rationalSide(p), exact.Side(p[0], p[1], p[2], p[3]), "%s: %v", name, p)
		}
	}
}

func TestSideAllocatesNothing(t *testing.T) {
	for name, four := range flatFours {
		r := rand.New(rand.NewPCG(3, 4))
		assert.Zero(t, testing.AllocsPerRun(1, func() {
			for range 500 {
				p := four(r)
				exact.Side(p[0], p[1], p[2], p[3])
			}
		}), name)
	}
}

func TestVolumeSignOfASliver(t *testing.T) {
	faces := [][3]int32{{0, 2, 1}, {0, 1, 3}, {1, 2, 3}, {2, 0, 3}}
	r := rand.New(rand.NewPCG(5, 6))
	for range 200 {
		p := flatFours["roof"](r)
		require.Equal(t, rationalSide(p), exact.VolumeSign(p[:], faces), "%v", p)
	}
}

func BenchmarkSide(b *testing.B) {
	for name, four := range flatFours {
		b.Run(name, func(b *testing.B) {
			r := rand.New(rand.NewPCG(1, 2))
			var cases [256][4]r3.Vector
			for i := range cases {
				cases[i] = four(r)
			}
			b.ReportAllocs()
			for i := 0; b.Loop(); i++ {
				p := &cases[i%len(cases)]
				exact.Side(p[0], p[1], p[2], p[3])
			}
		})
	}
}
