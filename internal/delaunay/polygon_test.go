package delaunay

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/golang/geo/r2"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func xy(coords ...float64) (points []r2.Point) {
	for i := 0; i < len(coords); i += 2 {
		points = append(points, r2.Point{X: coords[i], Y: coords[i+1]})
	}
	return points
}

var polygons = []struct {
	name      string
	points    []r2.Point
	ends      []int
	triangles int
	area      float64
	err       error
}{
	{"triangle", xy(0, 0, 2, 0, 0, 2), nil, 1, 2, nil},
	{"rectangle", xy(0, 0, 4, 0, 4, 3, 0, 3), nil, 2, 12, nil},
	{"closed and clockwise", xy(0, 0, 0, 3, 4, 3, 4, 0, 0, 0), []int{5}, 2, 12, nil},
	{"gable", xy(0, 0, 4, 0, 4, 3, 2, 5, 0, 3), nil, 3, 16, nil},
	{"straight corner", xy(0, 0, 2, 0, 4, 0, 4, 3, 0, 3), nil, 3, 12, nil},
	{"L", xy(0, 0, 4, 0, 4, 1, 1, 1, 1, 4, 0, 4), nil, 4, 7, nil},
	{"window", xy(0, 0, 4, 0, 4, 4, 0, 4, 1, 1, 2, 1, 2, 2, 1, 2), []int{4, 8}, 8, 15, nil},
	{"hole at a corner", xy(0, 0, 4, 0, 4, 4, 0, 4, 0, 0, 2, 1, 1, 2), []int{4, 7}, 5, 14.5, nil},
	{"hole on a side", xy(0, 0, 4, 0, 4, 4, 0, 4, 2, 0, 3, 1, 1, 1), []int{4, 7}, 6, 15, nil},
	{"door", xy(0, 0, 4, 0, 4, 4, 0, 4, 1, 0, 2, 0, 2, 2, 1, 2), []int{4, 8}, 6, 14, nil},
	{"free points", xy(0, 0, 4, 0, 4, 4, 0, 4, 1, 1, 9, 9), []int{4}, 4, 16, nil},
	{"bow tie", xy(0, 0, 4, 4, 4, 0, 0, 4), nil, 0, 0, ErrCrossing},
	{"star", xy(0, 0, 5, 3, -1, 3, 4, 0, 2, 5), nil, 0, 0, ErrCrossing},
	{"line", xy(0, 0, 1, 1, 2, 2), nil, 0, 0, ErrNoArea},
	{"there and back", xy(0, 0, 4, 0, 4, 4, 4, 0), nil, 0, 0, ErrNoArea},
	{"nothing", nil, nil, 0, 0, ErrNoArea},
}

func areaOf(t *testing.T, points []r2.Point, triangles [][3]int32) *big.Rat {
	t.Helper()
	sum := new(big.Rat)
	for _, v := range triangles {
		area := doubleArea(points[v[0]], points[v[1]], points[v[2]])
		require.Positive(t, area.Sign())
		sum.Add(sum, area)
	}
	return sum
}

func TestPolygons(t *testing.T) {
	var p Polygon
	for _, c := range polygons {
		t.Run(c.name, func(t *testing.T) {
			triangles, err := p.Triangulate(c.points, c.ends)
			require.ErrorIs(t, err, c.err)
			assert.Len(t, triangles, c.triangles)
			area, _ := areaOf(t, c.points, triangles).Float64()
			assert.Equal(t, c.area, area/2)
			assert.Zero(t, testing.AllocsPerRun(5, func() { _, _ = p.Triangulate(c.points, c.ends) }))
		})
	}
}

func TestJaggedAndRoundPolygonsAreCoveredAndDelaunay(t *testing.T) {
	var p Polygon
	r := rand.New(rand.NewPCG(3, 4))
	for round := range 100 {
		ring, want := make([]r2.Point, 4+r.IntN(30)), new(big.Rat)
		for i := range ring {
			sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(len(ring)))
			ring[i] = r2.Point{X: cos, Y: sin}.Mul(1 - float64(round%2)*r.Float64())
		}
		for i := range ring {
			want.Add(want, doubleArea(r2.Point{}, ring[i], ring[(i+1)%len(ring)]))
		}
		triangles, err := p.Triangulate(ring, nil)
		require.NoError(t, err)
		require.Zero(t, want.Cmp(areaOf(t, ring, triangles)))
		apex := map[[2]int32]int32{}
		for _, v := range triangles {
			for i := range 3 {
				a, b, c := v[i], v[(i+1)%3], v[(i+2)%3]
				if d, shared := apex[[2]int32{b, a}]; shared {
					require.LessOrEqual(t, inCircle(ring[a], ring[b], ring[c], ring[d]), 0)
				}
				apex[[2]int32{a, b}] = c
			}
		}
	}
}

func BenchmarkPolygon(b *testing.B) {
	for _, c := range polygons[:7] {
		b.Run(c.name, func(b *testing.B) {
			var p Polygon
			b.ReportAllocs()
			for b.Loop() {
				_, _ = p.Triangulate(c.points, c.ends)
			}
		})
	}
}
