package topo_test

import (
	"testing"

	"github.com/golang/geo/r3"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/lrs"
	"github.com/cornu-geo/cornu/topo"
)

func TestExpressionsAreSums(t *testing.T) {
	c, x := build(t, 0, shapes(t, box(0, 0, 1, 1), box(1, 0, 2, 1), "LINESTRING (5 0, 6 0)")...)
	assert.Equal(t, "+e0 +e1", c.Boundary(x[0]).String())
	assert.Equal(t, "-e0 +e2", c.Boundary(x[1]).String())
	assert.Equal(t, "+e1 +e2", c.Boundary(x[0].Add(x[1])).String(), "the shared edge cancels")
	assert.Equal(t, "-n2 +n3", c.Boundary(x[2]).String())
	assert.Equal(t, "-n2 -n2 +n3 +n3", c.Boundary(x[2].Add(x[2])).String())
	assert.Equal(t, "+f1 -f2", c.Coboundary(topo.Expression{Edges: topo.Curve{topo.Plus[topo.Edge](0)}}).String())
	assert.Equal(t, "0", x[0].Add(x[0].Negate()).Reduce().String())
	assert.True(t, x[0].Add(x[1]).Equal(x[1].Add(x[0])))
	assert.False(t, x[0].Equal(x[0].Negate()))
	assert.Equal(t, "LINESTRING (6 0, 5 0)", text(t, realize(t, c, x[2].Negate())))
	assert.True(t, c.Dangling(3))
	assert.False(t, c.Dangling(0))

	universal, _ := c.UniversalFace()
	_, err := c.Realize(topo.Expression{Faces: topo.Surface{topo.Plus(universal)}})
	assert.ErrorIs(t, err, topo.ErrNoGeometry)
	_, err = c.Realize(topo.Expression{Edges: topo.Curve{topo.Plus[topo.Edge](99)}})
	assert.ErrorIs(t, err, topo.ErrNoGeometry)
}

func TestEulerAndBettiOfPlaneFigures(t *testing.T) {
	for wkt, want := range map[string][3]int{
		box(0, 0, 1, 1):                        {1, 0, 0},
		"MULTIPOINT (0 0, 1 1)":                {2, 0, 0},
		"LINESTRING (0 0, 1 0, 1 1, 0 0)":      {1, 1, 0},
		"LINESTRING (0 0, 2 2, 2 0, 0 2, 0 0)": {1, 2, 0},
		"POLYGON ((0 0, 9 0, 9 9, 0 9, 0 0), (1 1, 1 2, 2 2, 1 1), (5 5, 5 6, 6 6, 5 5))": {1, 2, 0},
		"POLYGON ((0 0, 9 0, 9 9, 0 9, 0 0), (0 4, 3 6, 3 3, 0 4))":                       {1, 1, 0},
		"GEOMETRYCOLLECTION (" + box(0, 0, 4, 4) + ", POINT (1 1), POINT (9 9))":          {2, 0, 0},
	} {
		c, x := build(t, 0, shapes(t, wkt)...)
		assert.Equal(t, want, c.Closure(x[0]).Betti(), wkt)
		assert.Equal(t, want[0]-want[1], c.Closure(x[0]).Euler(), wkt)
	}
}

func TestSubcomplexesNest(t *testing.T) {
	c, x := build(t, 0, shapes(t, box(0, 0, 1, 1), box(1, 0, 2, 1), box(5, 5, 6, 6))...)
	left, both := c.Closure(x[0]), c.Closure(x[0].Add(x[1]))
	assert.Equal(t, "+n0 +n1 +e0 +e1 +f1", left.Members().String())
	assert.True(t, both.Contains(left))
	assert.False(t, left.Contains(both))
	assert.False(t, both.IsMaximal())
	assert.True(t, c.Whole().IsMaximal())
	assert.Same(t, c, left.Maximal())
	parts := c.Whole().Components()
	require.Len(t, parts, 2)
	assert.Equal(t, both.Members(), parts[0].Members())
}

func TestADirectedEdgeIsALinearElement(t *testing.T) {
	c, x := build(t, 0, shapes(t, "LINESTRING (0 0, 10 0, 10 10)")...)
	backwards, err := c.Path(x[0].Edges[0].Reverse())
	require.NoError(t, err)
	element, err := lrs.NewElement(backwards, lrs.Options{})
	require.NoError(t, err)
	at, err := element.Locate(lrs.Position{Along: 4})
	require.NoError(t, err)
	assert.Equal(t, r3.Vector{X: 10, Y: 6}, at)
}
