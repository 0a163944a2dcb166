package index

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/golang/geo/r2"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// walk returns a random polyline on a lattice, so that boxes often just touch.
func walk(random *rand.Rand) []r2.Point {
	size := []float64{1, 0.001, 0x1p-1060, math.MaxFloat64 / 32}[random.IntN(4)]
	points, x, y := make([]r2.Point, 2+random.IntN(SieveLimit-1)), 0, 0
	for i := range points {
		x, y = max(-30, min(x+random.IntN(9)-4, 30)), max(-30, min(y+random.IntN(9)-4, 30))
		points[i] = r2.Point{X: float64(x) * size, Y: float64(y) * size}
	}
	return points
}

func TestSieveMissesNoPairOfBoxesThatMeet(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var s Sieve
	for range 200 {
		points := walk(random)
		all := s.Load(points)
		boxes := make([]Box, len(points)-1)
		for e := range boxes {
			boxes[e] = BoxOf(points[e], points[e+1])
		}
		dropped, grown := random.IntN(len(boxes)), random.IntN(len(boxes))
		boxes[grown] = boxes[grown].Grow(all.MaxX / 2 * float64(random.IntN(3))).Union(boxes[grown])
		s.Set(grown, boxes[grown])
		s.Drop(dropped)
		var found [SieveLimit][SieveLimit]bool
		for e, f := range s.Pairs {
			if found[e][f] || f < e+2 || f >= len(boxes) || e == dropped || f == dropped {
				t.Fatalf("edges %d and %d of %d are given", e, f, len(boxes))
			}
			found[e][f] = true
		}
		for e := range boxes {
			for f := e + 2; f < len(boxes); f++ {
				if !found[e][f] && e != dropped && f != dropped && boxes[e].Meets(&boxes[f]) {
					t.Fatalf("edges %d and %d of %d are missed", e, f, len(boxes))
				}
			}
		}
	}
}

func TestSieveLeavesOutEdgesThatAreApart(t *testing.T) {
	var points []r2.Point
	for i := range 61 {
		sin, cos := math.Sincos(float64(i%60) * math.Pi / 30)
		points = append(points, r2.Point{X: 5e5 + 20*cos, Y: 6e6 + 20*sin})
	}
	var s Sieve
	s.Load(points)
	var pairs [][2]int
	for e, f := range s.Pairs {
		pairs = append(pairs, [2]int{e, f})
	}
	assert.Equal(t, [][2]int{{0, 59}}, pairs)
}

func TestSieveKernelsAgreeWithPlainGo(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	var s Sieve
	for range 200 {
		points := walk(random)
		require.Equal(t, boundsPlainly(points), s.Load(points))
		boxes := make([]cells, s.edges)
		placeEdgesPlainly(boxes, points, &s.grid)
		require.Equal(t, boxes, s.boxes[:s.edges])

		first := random.IntN(s.edges) / blockSize * blockSize
		end := min(first+blockSize, s.edges)
		earlier, block, used := boxes[:max(end-2, 0)], (*[blockSize]cells)(s.boxes[first:]), uint32(1)<<(end-first)-1
		var rows [SieveLimit]row
		require.Equal(t, rows[:comparePlainly(&rows, earlier, block, first, used)], s.rows[:compare(&s.rows, earlier, block, first, used)])
	}
}
