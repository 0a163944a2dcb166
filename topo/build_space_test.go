package topo_test

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/crs"
	"github.com/cornu-geo/cornu/internal/testshape"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/solid"
	"github.com/cornu-geo/cornu/topo"
)

func cubes(m testshape.Maker, corners ...[3]float64) (all []primitive.Geometry) {
	for _, p := range corners {
		all = append(all, solid.New(m.Box(p[0], p[1], p[2], p[0]+1, p[1]+1, p[2]+1)))
	}
	return all
}

// block returns the corners of the cubes of a 3×3×layers block, but for its middle.
func block(layers int) (corners [][3]float64) {
	for i := range 9 * layers {
		if i != 9*layers/2 {
			corners = append(corners, [3]float64{float64(i % 3), float64(i / 3 % 3), float64(i / 9)})
		}
	}
	return corners
}

func requireSoundInSpace(t *testing.T, c *topo.Complex, features []primitive.Geometry, x []topo.Expression) {
	t.Helper()
	faults, err := c.Check(t.Context(), 0.001)
	require.NoError(t, err)
	require.Empty(t, faults)
	require.True(t, c.Boundary(topo.Expression{Solids: c.Whole().Members().Solids}).IsZero())
	for i, g := range features {
		require.True(t, c.Boundary(c.Boundary(x[i])).IsZero())
		want, _ := g.(solid.Body)
		back, ok := realize(t, c, x[i]).(solid.Body)
		require.True(t, ok)
		require.InEpsilon(t, want.Volume(), back.Volume(), 1e-3)
	}
}

func TestSolidsShareFaces(t *testing.T) {
	m := testshape.New(t).InUTM()
	lid := m.Then(primitive.Translation(testshape.V(0, 0, 2)))
	for name, test := range map[string]struct {
		features []primitive.Geometry
		counts   [4]int // zero if they depend on how a curved patch is cut
		betti    [3]int
		shared   int
	}{
		"a cube":           {cubes(m, [3]float64{}), [4]int{8, 12, 6, 2}, [3]int{1, 0, 0}, 0},
		"two cubes":        {cubes(m, [3]float64{}, [3]float64{1}), [4]int{12, 20, 11, 3}, [3]int{1, 0, 0}, 1},
		"rounded apart":    {cubes(m, [3]float64{}, [3]float64{1.0004}), [4]int{12, 20, 11, 3}, [3]int{1, 0, 0}, 1},
		"along an edge":    {cubes(m, [3]float64{}, [3]float64{1, 1}), [4]int{14, 23, 12, 3}, [3]int{1, 0, 0}, 0},
		"along half of it": {cubes(m, [3]float64{}, [3]float64{1, 1, 0.5}), [4]int{16, 25, 12, 3}, [3]int{1, 0, 0}, 0},
		"a ring":           {cubes(m, block(1)...), [4]int{32, 64, 40, 9}, [3]int{1, 1, 0}, 8},
		"a closed room":    {cubes(m, block(3)...), [4]int{64, 144, 108, 27}, [3]int{1, 0, 1}, 48},
		"a cavity":         {[]primitive.Geometry{solid.New(m.Box(0, 0, 0, 3, 3, 3), m.Box(1, 1, 1, 2, 2, 2))}, [4]int{16, 24, 12, 2}, [3]int{1, 0, 1}, 0},
		"a filled cavity": {
			append(cubes(m, [3]float64{1, 1, 1}), solid.New(m.Box(0, 0, 0, 3, 3, 3), m.Box(1, 1, 1, 2, 2, 2))),
			[4]int{16, 24, 12, 3}, [3]int{1, 0, 0}, 6,
		},
		"a tunnel": {
			[]primitive.Geometry{solid.New(m.Shell(m.Prism(0, 1, []float64{0, 0, 3, 0, 3, 3, 0, 3}, []float64{1, 1, 1, 2, 2, 2, 2, 1})...))},
			[4]int{16, 24, 10, 2}, [3]int{1, 1, 0}, 0,
		},
		"stacked cans": {[]primitive.Geometry{solid.New(m.Can(1, 2)), solid.New(lid.Can(1, 2))}, [4]int{}, [3]int{1, 0, 0}, 1},
		"a ball":       {[]primitive.Geometry{solid.New(m.Shell(m.Ball(1)))}, [4]int{}, [3]int{1, 0, 0}, 0},
	} {
		t.Run(name, func(t *testing.T) {
			c, x := build(t, 0.001, test.features...)
			requireSoundInSpace(t, c, test.features, x)
			if test.counts != [4]int{} {
				assert.Equal(t, test.counts, counts(c))
			}
			assert.Equal(t, test.betti, c.Whole().Betti())
			assert.Equal(t, test.shared, counts(c)[2]-len(c.SolidFaces(0)))
		})
	}
}

func TestHeightsCountInAGeographicSystem(t *testing.T) {
	system, _, err := crs.Parse("EPSG:4979")
	require.NoError(t, err)
	m := testshape.New(t)
	m.Space.CRS = system
	c, _ := build(t, 0.001, solid.New(m.Box(8, 50, 0, 8.001, 50.001, 3)), solid.New(m.Box(8.0005, 50, 5, 8.002, 50.001, 9)))
	assert.Equal(t, [4]int{16, 24, 12, 3}, counts(c), "a corner above an edge does not divide it")
	faults, err := c.Check(t.Context(), 0.001)
	require.NoError(t, err)
	assert.Empty(t, faults)
}

func TestFacesAreInOrderRoundAnEdge(t *testing.T) {
	c, _ := build(t, 0, cubes(testshape.New(t), [3]float64{}, [3]float64{1, 1}, [3]float64{1}, [3]float64{0, 1})...)
	behind := func(d topo.Directed[topo.Face]) (s topo.Solid) {
		for _, side := range c.FaceSolids(d.Primitive()) {
			if side.Negative() == d.Negative() {
				s = side.Primitive()
			}
		}
		return s
	}
	for e := range c.Edges() {
		faces := c.EdgeFaces(e)
		for i, f := range faces {
			if len(faces) > 2 {
				assert.Equal(t, behind(f.Reverse()), behind(faces[(i+1)%len(faces)]), "one solid lies between neighbours")
			}
		}
	}
}

func TestRandomVoxelsAreSound(t *testing.T) {
	for seed := range 20 {
		random := rand.New(rand.NewPCG(uint64(seed), 3))
		corners := block(3)
		random.Shuffle(len(corners), func(i, j int) { corners[i], corners[j] = corners[j], corners[i] })
		features := cubes(testshape.New(t).Tilted(), corners[:1+seed]...)
		c, x := build(t, 1e-6, features...)
		requireSoundInSpace(t, c, features, x)
		n := counts(c)
		assert.Equal(t, n[0]-n[1]+n[2]-len(features), c.Whole().Euler())
	}
}

func TestSolidsThatDoNotDivideSpaceAreRefused(t *testing.T) {
	m := testshape.New(t)
	open := solid.New(m.Shell(m.Prism(0, 1, []float64{0, 0, 1, 0, 1, 1})[1:]...))
	for want, features := range map[string][]primitive.Geometry{
		"same side": cubes(m, [3]float64{}, [3]float64{}),
		"open":      {open},
	} {
		_, _, err := topo.Build(t.Context(), features, topo.BuildOptions{})
		assert.ErrorIs(t, err, topo.ErrNotSolid)
		assert.ErrorContains(t, err, want)
	}
	_, _, err := topo.Build(t.Context(), append(cubes(m, [3]float64{}), shapes(t, "POINT Z (9 9 9)")...), topo.BuildOptions{})
	assert.ErrorIs(t, err, primitive.ErrUnsupported)

	c, _ := build(t, 0, cubes(m, [3]float64{})...)
	_, err = c.RemoveEdge(0)
	assert.ErrorIs(t, err, topo.ErrNotEditable)
}
