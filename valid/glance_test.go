package valid

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/golang/geo/r2"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/surface"
)

// A doodler draws rings on a lattice, where they often just touch, repeat a point or double back.
type doodler struct {
	*rand.Rand
	origin, step, arcShare float64
}

func (d doodler) ring(t *testing.T, centre r2.Point, radius, sense float64) *surface.Ring {
	t.Helper()
	n := 3 + d.IntN(9)
	corners := make([]r2.Point, n)
	for i := range corners {
		sin, cos := math.Sincos(sense * 2 * math.Pi * (float64(i) + 0.4*d.NormFloat64()) / float64(n))
		p := centre.Add(r2.Point{X: cos, Y: sin}.Mul(radius * (0.3 + 0.7*d.Float64())))
		corners[i] = r2.Point{X: math.Round(p.X), Y: math.Round(p.Y)}
	}
	var coords []float64
	var runs []curve.Run
	add := func(p r2.Point) { coords = append(coords, d.origin+p.X*d.step, d.origin+p.Y*d.step) }
	add(corners[0])
	for i, from := range corners {
		to, arc := corners[(i+1)%n], d.Float64() < d.arcShare
		if chord := to.Sub(from); arc {
			bulge := []float64{0, 1e-15, 1e-9, 0.02, 0.1, 0.25, 0.38}[d.IntN(7)] * float64(1-2*d.IntN(2))
			add(from.Add(chord.Mul(0.25 * float64(1+d.IntN(3)))).Add(chord.Ortho().Mul(bulge)))
		}
		add(to)
		if len(runs) > 0 && runs[len(runs)-1].Arcs == arc {
			runs = runs[:len(runs)-1]
		}
		runs = append(runs, curve.Run{Last: len(coords)/2 - 1, Arcs: arc})
	}
	points, err := primitive.NewSequence(primitive.Space{}, coords)
	require.NoError(t, err)
	whole, err := curve.NewCompound(points, runs)
	require.NoError(t, err)
	members := []curve.Path{whole}
	if d.IntN(2) == 0 {
		members = append(members, &curve.LineString{}) // so that the ring keeps its segments one by one
	}
	ring, err := surface.NewRing(members...)
	require.NoError(t, err)
	return ring
}

func TestASoundParcelAllocatesNothing(t *testing.T) {
	d := doodler{rand.New(rand.NewPCG(1, 1)), 5.5e6, 0.001, 0.3}
	opts, err := Options{}.settled()
	require.NoError(t, err)
	c, sound := newChecker(t.Context(), opts), 0
	for sound < 20 {
		p, err := surface.NewPolygon(d.ring(t, r2.Point{}, 20_000, 1), d.ring(t, r2.Point{}, 1000, -1))
		require.NoError(t, err)
		if c.plainlySound(p, true) {
			sound++
			assert.Zero(t, testing.AllocsPerRun(3, func() { c.geometry(p, site{}) }))
		}
	}
}

func TestAGlancePassesOnlyWhatTheSceneDoes(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	opts, err := Options{Tolerance: Exact}.settled()
	require.NoError(t, err)
	var sound, passed, passedHoles int
	for i := range 15_000 {
		scale := [][2]float64{{0, 1}, {5.5e6, 0.001}, {0, 0.1}, {0, 0x1p-240}}[random.IntN(4)]
		d := doodler{random, scale[0], scale[1], []float64{0, 0.1, 0.5}[random.IntN(3)]}
		radius := float64(int(3) << random.IntN(5))
		var holes []*surface.Ring
		for range max(0, random.IntN(5)-2) {
			centre := r2.Point{X: d.NormFloat64(), Y: d.NormFloat64()}.Mul(radius / 4)
			holes = append(holes, d.ring(t, centre, radius/float64(2+random.IntN(8)), -1))
		}
		p, err := surface.NewPolygon(d.ring(t, r2.Point{}, radius, 1), holes...)
		require.NoError(t, err)

		c := newChecker(t.Context(), opts)
		quick := c.plainlySound(p, true)
		if c.rings(p, plane{}, site{}, true); len(c.findings) == 0 {
			sound++
		}
		if quick {
			require.Empty(t, c.findings, "polygon %d", i)
			passed, passedHoles = passed+1, passedHoles+len(holes)
		}
		c.release()
	}
	assert.Greater(t, passed, sound/2)
	assert.Greater(t, passedHoles, 100)
}
