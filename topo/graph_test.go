package topo_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/path"
	gonumtopo "gonum.org/v1/gonum/graph/topo"

	"github.com/cornu-geo/cornu/internal/testshape"
	"github.com/cornu-geo/cornu/topo"
)

var (
	_ graph.WeightedUndirected           = (*topo.Graph[topo.Node, topo.Edge])(nil)
	_ graph.WeightedUndirectedMultigraph = (*topo.Graph[topo.Face, topo.Edge])(nil)
)

func TestTheLightestOfParallelEdgesIsTheGraphsEdge(t *testing.T) {
	c, _ := build(t, 0, shapes(t, box(0, 0, 1, 1), box(1, 0, 3, 1), "POINT (9 9)")...)
	g := c.NodeGraph()
	assert.Equal(t, 3, g.Lines(1, 0).Len())
	assert.Equal(t, 1, g.From(0).Len())
	assert.InDelta(t, 1, g.WeightedEdge(1, 0).Weight(), 0)
	assert.Nil(t, g.Edge(0, 2))
	assert.Nil(t, g.Node(-1))
	assert.Len(t, gonumtopo.ConnectedComponents(g), 2)
	_, err := g.Route([]graph.Node{topo.Node(0), topo.Node(2)})
	assert.ErrorIs(t, err, topo.ErrNotFound)
}

func TestFacesAndSolidsAdjoin(t *testing.T) {
	c, _ := build(t, 0, shapes(t, box(0, 0, 1, 1), box(1, 0, 2, 1), box(2, 0, 3, 1), box(3, 1, 4, 2))...)
	faces := c.FaceGraph()
	assert.Equal(t, 4, faces.Nodes().Len(), "all but the universal face")
	assert.Len(t, gonumtopo.ConnectedComponents(faces), 2, "a corner does not join")

	c, x := build(t, 0, cubes(testshape.New(t), block(1)...)...)
	rooms := c.SolidGraph()
	way, steps := path.DijkstraFrom(x[0].Solids[0].Primitive(), rooms).To(x[7].Solids[0].Primitive().ID())
	assert.InDelta(t, 4, steps, 0)
	doors, err := rooms.Route(way)
	require.NoError(t, err)
	assert.Contains(t, c.SolidFaces(x[0].Solids[0].Primitive()), doors[0])
}

func TestShortestAgreesWithGonum(t *testing.T) {
	rng, texts := rand.New(rand.NewPCG(1, 2)), []string{"POINT (-9 -9)"}
	for range 14 {
		texts = append(texts, fmt.Sprintf("LINESTRING (%d %d, %d %d)", rng.IntN(99), rng.IntN(99), rng.IntN(99), rng.IntN(99)))
	}
	c, _ := build(t, 0, shapes(t, texts...)...)
	g, routes, misses := c.NodeGraph(), 0, 0
	for from := range c.Nodes() {
		tree := path.DijkstraFrom(from, g)
		for to := range c.Nodes() {
			route, weight, err := g.Shortest(t.Context(), from, to)
			if math.IsInf(tree.WeightTo(to.ID()), 1) {
				require.ErrorIs(t, err, topo.ErrNotFound)
				misses++
				continue
			}
			require.NoError(t, err)
			require.InDelta(t, tree.WeightTo(to.ID()), weight, 1e-12)
			at, length := from, 0.0
			for _, edge := range route {
				start, end := c.Ends(edge)
				require.Equal(t, at, start)
				at, length = end, length+c.Curve(edge.Primitive()).Length()
			}
			require.Equal(t, to, at)
			require.InDelta(t, weight, length, 1e-12)
			routes++
		}
	}
	assert.Greater(t, routes, 500)
	assert.Positive(t, misses)
}
