package topo_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/golang/geo/r3"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/topo"
)

// dump describes all of a complex.
func dump(c *topo.Complex) string {
	var all strings.Builder
	for n := range c.Nodes() {
		at, _ := c.Position(n)
		f, _ := c.Container(n)
		fmt.Fprintln(&all, n, at.X, at.Y, f, c.Star(n))
	}
	for e := range c.Edges() {
		from, to := c.Ends(topo.Plus(e))
		fmt.Fprintf(&all, "%v %v %v %v %p\n", e, from, to, c.EdgeFaces(e), c.Curve(e))
	}
	for f := range c.Faces() {
		fmt.Fprintln(&all, f, c.FaceEdges(f), c.Isolated(f))
	}
	return all.String()
}

func faceArea(t *testing.T, c *topo.Complex, f topo.Face) float64 {
	t.Helper()
	return realize(t, c, topo.Expression{Faces: topo.Surface{topo.Plus(f)}}).Area()
}

func TestAParcelIsDrawnDividedAndMergedAgain(t *testing.T) {
	ctx, c := t.Context(), topo.New(primitive.Space{})
	corner, err := c.AddNode(ctx, r3.Vector{})
	require.NoError(t, err)
	well, err := c.AddNode(ctx, r3.Vector{X: 2, Y: 5})
	require.NoError(t, err)
	fence, err := c.AddEdge(ctx, corner, corner, pathOf(t, "LINESTRING (0 0, 0 10, 10 10, 10 0, 0 0)"))
	require.NoError(t, err)
	parcel, _ := c.Container(well)
	assert.InDelta(t, 100, faceArea(t, c, parcel), 0, "the bounded side is the new face, though it is to the right")

	north, east, err := c.SplitEdge(ctx, fence, r3.Vector{X: 4, Y: 10})
	require.NoError(t, err)
	south, _, err := c.SplitEdge(ctx, east, r3.Vector{X: 4})
	require.NoError(t, err)
	hedge, err := c.AddEdge(ctx, south, north, pathOf(t, "CIRCULARSTRING (4 0, 9 5, 4 10)"))
	require.NoError(t, err)
	west, _ := c.Left(topo.Plus(hedge))
	assert.NotEqual(t, parcel, west)
	assert.Equal(t, []topo.Node{well}, c.Isolated(west))
	assert.InDelta(t, 40+12.5*math.Pi, faceArea(t, c, west), 1e-12)
	requireSound(t, c, 0, "divided")

	kept, err := c.RemoveEdge(hedge)
	require.NoError(t, err)
	assert.Equal(t, parcel, kept)
	removed, err := c.HealEdges(fence, east)
	require.NoError(t, err)
	assert.Equal(t, north, removed)
	require.NoError(t, c.MoveNode(ctx, well, r3.Vector{X: 9, Y: 9}))
	require.NoError(t, c.RemoveNode(well))
	assert.Equal(t, [4]int{2, 2, 2}, counts(c))
	assert.Equal(t, "LINESTRING (0 0, 0 10, 4 10, 10 10, 10 0, 4 0)", text(t, c.Curve(fence)))
	requireSound(t, c, 0, "merged")
}

func TestEditsThatFailChangeNothing(t *testing.T) {
	ctx := t.Context()
	// e0 runs from n0 at (4 0) to n1 at (4 4), between the squares; n2 is the point.
	c, _ := build(t, 0, shapes(t, box(0, 0, 4, 4), box(4, 0, 8, 4), "POINT (3 2)")...)
	addNode := func(x, y float64) error { _, err := c.AddNode(ctx, r3.Vector{X: x, Y: y}); return err }
	addEdge := func(from, to topo.Node, wkt string) error {
		_, err := c.AddEdge(ctx, from, to, pathOf(t, wkt))
		return err
	}
	split := func(x, y float64) error { _, _, err := c.SplitEdge(ctx, 0, r3.Vector{X: x, Y: y}); return err }
	_, errHeal := c.HealEdges(0, 1)
	_, errRemove := c.RemoveEdge(17)
	before := dump(c)
	for name, test := range map[string]struct{ got, want error }{
		"a node on an edge":          {addNode(4, 1), topo.ErrCrossing},
		"a node on a node":           {addNode(3, 2), topo.ErrCrossing},
		"a node nowhere":             {addNode(math.NaN(), 2), primitive.ErrCoordinates},
		"a height in the plane":      {c.MoveNode(ctx, 2, r3.Vector{X: 3, Y: 1, Z: 5}), primitive.ErrCoordinates},
		"a move to another face":     {c.MoveNode(ctx, 2, r3.Vector{X: 5, Y: 2}), topo.ErrCrossing},
		"a move of an end":           {c.MoveNode(ctx, 0, r3.Vector{X: 5, Y: 2}), topo.ErrIncidence},
		"removing an end":            {c.RemoveNode(0), topo.ErrIncidence},
		"an edge across another":     {addEdge(2, 0, "LINESTRING (3 2, 5 2, 4 0)"), topo.ErrCrossing},
		"an edge along another":      {addEdge(0, 1, "LINESTRING (4 0, 4 4)"), topo.ErrCrossing},
		"an edge through a node":     {addEdge(0, 1, "LINESTRING (4 0, 3 1, 3 3, 4 4)"), topo.ErrCrossing},
		"an edge across itself":      {addEdge(0, 1, "LINESTRING (4 0, 6 3, 6 1, 4 4)"), topo.ErrCrossing},
		"an arc that touches":        {addEdge(0, 1, "CIRCULARSTRING (4 0, 8 2, 4 4)"), topo.ErrCrossing},
		"an edge of no length":       {addEdge(2, 2, "LINESTRING (3 2, 3 2)"), topo.ErrCrossing},
		"an edge off its node":       {addEdge(0, 1, "LINESTRING (4 0, 5 2, 4 3.9999999)"), topo.ErrIncidence},
		"an edge with heights":       {addEdge(0, 1, "LINESTRING Z (4 0 1, 5 2 1, 4 4 1)"), primitive.ErrCoordinates},
		"a split off the edge":       {split(4.1, 2), topo.ErrIncidence},
		"a split at an end":          {split(4, 4), topo.ErrCrossing},
		"a sweep over a node":        {c.ReshapeEdge(ctx, 0, pathOf(t, "LINESTRING (4 0, 1 2, 4 4)")), topo.ErrCrossing},
		"a sweep over an edge":       {c.ReshapeEdge(ctx, 0, pathOf(t, "LINESTRING (4 0, 9 -1, 9 5, 4 4)")), topo.ErrCrossing},
		"healing at a junction":      {errHeal, topo.ErrIncidence},
		"removing what is not there": {errRemove, topo.ErrNotFound},
	} {
		assert.ErrorIs(t, test.got, test.want, name)
	}
	assert.Equal(t, before, dump(c))
	assert.NoError(t, c.ReshapeEdge(ctx, 0, pathOf(t, "LINESTRING (4 0, 7 2, 4 4)")))
	assert.InDelta(t, 22, faceArea(t, c, 1), 0)
}

// editAtRandom tries one edit, and says which.
func editAtRandom(t *testing.T, c *topo.Complex, s scatter) (string, error) {
	t.Helper()
	ctx, nodes, edges := t.Context(), slices.Collect(c.Nodes()), slices.Collect(c.Edges())
	at, kind := r3.Vector{X: s.ordinate(), Y: s.ordinate()}, s.IntN(12)
	if kind == 0 || len(nodes) == 0 {
		_, err := c.AddNode(ctx, at)
		return "add node", err
	}
	between := func(from, to topo.Node) string {
		a, _ := c.Position(from)
		b, _ := c.Position(to)
		forms := []string{"LINESTRING (%v %v, %[5]v %v)", "LINESTRING (%v %v, %v, %v, %v %v)", "CIRCULARSTRING (%v %v, %v, %[5]v %v)"}
		return fmt.Sprintf(forms[s.IntN(3)], a.X, a.Y, s.position(), s.position(), b.X, b.Y)
	}
	n, other := nodes[s.IntN(len(nodes))], nodes[s.IntN(len(nodes))]
	switch {
	case kind == 1:
		return "move node", c.MoveNode(ctx, n, at)
	case kind == 2:
		return "remove node", c.RemoveNode(n)
	case kind < 8 || len(edges) == 0:
		_, err := c.AddEdge(ctx, n, other, pathOf(t, between(n, other)))
		return "add edge", err
	}
	e := edges[s.IntN(len(edges))]
	from, to := c.Ends(topo.Plus(e))
	switch kind {
	case 8:
		segment := c.Curve(e).Segment(0)
		_, _, err := c.SplitEdge(ctx, e, segment.At(float64(segment.NumSpans()*s.IntN(7))/6))
		return "split", err
	case 9:
		_, err := c.HealEdges(e, c.Star([]topo.Node{from, to}[s.IntN(2)])[0].Primitive())
		return "heal", err
	case 10:
		return "reshape", c.ReshapeEdge(ctx, e, pathOf(t, between(from, to)))
	}
	_, err := c.RemoveEdge(e)
	return "remove edge", err
}

func TestRandomEditsKeepTheComplexSound(t *testing.T) {
	done := map[string]int{}
	for seed := range randomEdits {
		s := newScatter(seed, seed%4 >= 2)
		c, _ := build(t, 0, shapes(t, s.figures(seed%3)...)...)
		for step := range 120 {
			before := dump(c)
			edit, err := editAtRandom(t, c, s)
			if err != nil {
				require.Equal(t, before, dump(c), "seed %d, step %d: %s", seed, step, edit)
				continue
			}
			done[edit]++
			requireSound(t, c, 0, []any{seed, step, edit})
		}
	}
	assert.Len(t, done, 8)
	for edit, count := range done {
		assert.Greater(t, count, 10, edit)
	}
}

const randomEdits = 60
