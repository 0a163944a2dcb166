package fresnel

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// The answers in these tables are from mpmath at 60 digits.

func TestIntegrals(t *testing.T) {
	for _, row := range [][3]float64{
		{1e-09, 1e-09, 5.235987755982989e-28},
		{0.3, 0.2994009760520472, 0.014116998006576583},
		{0.999, 0.7798918301053852, 0.43725914903405455},
		{1.0, 0.7798934003768229, 0.43825914739035476},
		{1.9, 0.3944705348915229, 0.3733473178169812},
		{2.0, 0.48825340607534073, 0.34341567836369824},
		{3.3, 0.4056944037062585, 0.5192860849820631},
		{5.7, 0.5384589566066893, 0.45952838264767754},
		{7.999, 0.49880228563978357, 0.46022677957867597},
		{8.0, 0.49980218037719715, 0.46021421439301446},
		{31.4159, 0.4898893263125328, 0.500658953843034},
		{12345.678, 0.500023334695318, 0.5000109663298015},
		{987654321.123, 0.4999999996873687, 0.5000000000783053},
		{3000000000000000.0, 0.5, 0.4999999999999999},
	} {
		var c, s [2]float64
		Fill(c[:], s[:], []float64{row[0], -row[0]})
		assert.InEpsilon(t, row[1], c[0], 5e-16, "C(%v)", row[0])
		assert.InEpsilon(t, row[2], s[0], 5e-16, "S(%v)", row[0])
		assert.Equal(t, [2]float64{-c[0], -s[0]}, [2]float64{c[1], s[1]})
	}
}

func TestIntegralsAtTheLimits(t *testing.T) {
	assert.Equal(t, complex(0, 0), complex(Integrals(0)))
	assert.Equal(t, complex(-0.5, -0.5), complex(Integrals(math.Inf(-1))))
	assert.True(t, cmplx.IsNaN(complex(Integrals(math.NaN()))))
}

func TestFillHasTheBitsOfIntegrals(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var x []float64
	for range 50_000 {
		x = append(x, 24*random.Float64()-12, math.Ldexp(random.NormFloat64(), random.IntN(60)-42))
	}
	edges := []float64{0, 1e-105, 1e-160, math.Sqrt(turnLimit / 32), eyeLimit, math.Inf(1), math.NaN()}
	for v := 1.0; v <= farLimit; v += 0.125 {
		edges = append(edges, v)
	}
	for _, v := range edges {
		for _, near := range []float64{v, -v, math.Nextafter(v, 0), math.Nextafter(v, 2*v+1)} {
			x[random.IntN(len(x))] = near
		}
	}
	x = x[:len(x)-1] // leaves a part of a group
	c, s := make([]float64, len(x)), make([]float64, len(x))
	Fill(c, s, x)
	bits := func(c, s float64) [2]uint64 { return [2]uint64{math.Float64bits(c), math.Float64bits(s)} }
	for i, v := range x {
		if want, got := bits(Integrals(v)), bits(c[i], s[i]); want != got {
			require.Equal(t, want, got, "at %v", v)
		}
	}
}

// Short steps along the spiral use no table, and so check every piece of every table.
func TestTablesAgreeWithSteps(t *testing.T) {
	const step = 1.0 / 64
	for x := 0.0; x < 12; x += step {
		heading := unit(math.Remainder(x*x/2, 2) * math.Pi)
		want := step * heading * chordSeries(math.Pi*x*step, math.Pi/2*step*step)
		assert.Less(t, cmplx.Abs(complex(Integrals(x+step))-complex(Integrals(x))-want), 4e-16, "from %v", x)
	}
}

func TestChord(t *testing.T) {
	for _, c := range []struct {
		a, b float64
		want complex128
	}{
		{0, 0, complex(1.0, 0.0)},
		{1e-07, 1e-09, complex(0.9999999999999983, 5.033333333333329e-08)},
		{1.5, 1.5, complex(0.2388885747138923, 0.6181102067055738)},
		{0, 3.1, complex(0.3831675445535591, 0.5080909412444562)},
		{-4, 4, complex(0.7497983048569858, -0.5934922223896195)},
		{4, -2, complex(0.17575002037895904, 0.8146230719434023)},
		{2.9, 0.2, complex(0.0393699374581171, 0.6437827707150241)},
		{-7, 0, complex(0.09385522838839844, -0.035156820808099336)},
		{7, 1e-15, complex(0.09385522838839852, 0.03515682080809946)},
		{-300, 100, complex(-0.008633174696852635, 0.0017064619048617398)},
		{1000, -0.001, complex(0.0008263183998729255, 0.00043679320073513456)},
	} {
		assert.Less(t, cmplx.Abs(Chord(c.a, c.b)-c.want), 5e-16, "Chord(%v, %v)", c.a, c.b)
	}
}

func TestSpiral(t *testing.T) {
	for _, c := range []struct {
		s, scale          float64
		position, tangent complex128
	}{
		{12.5, 200, complex(12.49999523162926, 0.008138018615898902), complex(0.9999980926519735, 0.001953123758236804)},
		{-700.1, 210.3, complex(-140.7153257607029, -144.2493733103362), complex(0.7371955868416916, -0.6756794112159508)},
		{1234567.8, 33.3, complex(29.511683253965398, 29.51219332162173), complex(-0.9315332199291858, 0.36365623900651434)},
	} {
		position, tangent := Spiral(c.s, c.scale)
		assert.Less(t, cmplx.Abs(position/c.position-1), 5e-16, "position at %v", c.s)
		assert.Less(t, cmplx.Abs(tangent-c.tangent), 5e-16, "tangent at %v", c.s)
	}
}

func BenchmarkFill(b *testing.B) {
	const n = 4096
	var c, s, x [n]float64
	for i := range x {
		x[i] = 10 * float64(i) / n
	}
	b.ReportAllocs()
	for b.Loop() {
		Fill(c[:], s[:], x[:])
	}
	b.ReportMetric(float64(b.Elapsed())/float64(b.N*n), "ns/point")
}
