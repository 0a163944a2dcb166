package exact

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/golang/geo/r2"
	"github.com/stretchr/testify/require"
)

func inCircleByFormula(a, b, c, d r2.Point) int {
	u, v, w := Exact.Vector(d, a), Exact.Vector(d, b), Exact.Vector(d, c)
	s, _ := u.Dot(u).Mul(v.Cross(w)).Add(v.Dot(v).Mul(w.Cross(u))).Add(w.Dot(w).Mul(u.Cross(v))).Sign()
	return s
}

func TestInCircleAtEveryStageAndScale(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	onCircle := []r2.Point{{X: 5}, {X: 3, Y: 4}, {X: -3, Y: 4}, {X: -4, Y: -3}, {X: 3, Y: -4}, {X: -3, Y: -4}, {Y: 5}}
	signs, inWords, byAngles := map[int]int{}, 0, 0
	for range 10000 {
		scale := []float64{1, 0.1, 0x1p-270, 0x1p-1070, 0x1p255, 1e300}[r.IntN(6)]
		centre := r2.Point{X: 500000.123, Y: 5600000.456}.Mul([]float64{0, 1e-30, 1e-7, 1}[r.IntN(4)])
		var p [4]r2.Point
		for i, j := range r.Perm(len(onCircle))[:4] {
			p[i] = onCircle[j].Add(centre).Mul(scale)
			if r.IntN(8) == 0 {
				p[i].X = math.Nextafter(p[i].X, math.Inf(r.IntN(2)-1))
			}
		}
		want := inCircleByFormula(p[0], p[1], p[2], p[3])
		signs[want]++
		require.Equal(t, want, InCircle(p[0], p[1], p[2], p[3]), "%v", p)
		require.Equal(t, want, inCircleIntegers(p[0], p[1], p[2], p[3]), "%v", p)
		third, fourth := AngleAt(p[2], p[0], p[1]), AngleAt(p[3], p[0], p[1])
		if left, sure := third.Left(); sure {
			require.Equal(t, Orient(p[0], p[1], p[2]) > 0, left, "%v", p)
		}
		if inside, sure := third.Encircles(fourth); sure {
			byAngles++
			require.True(t, want != 0 && inside == (want > 0), "%v", p)
		}
		if got, ok := inCircleWords(p[0], p[1], p[2], p[3]); ok {
			inWords++
			require.Equal(t, want, got, "%v", p)
		}
	}
	require.Greater(t, min(signs[-1], signs[0], signs[1], inWords, 10*byAngles), 1000)
}
