package topo_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/topo"
)

// draftOf writes a complex down, without its coboundaries.
func draftOf(t *testing.T, c *topo.Complex) *topo.Draft {
	t.Helper()
	d := &topo.Draft{MarksUniversal: true}
	for n := range c.Nodes() {
		point, err := c.Point(n)
		require.NoError(t, err)
		d.Nodes = append(d.Nodes, topo.DraftNode{Written: topo.Written{Geometry: point}})
	}
	for e := range c.Edges() {
		from, to := c.Ends(topo.Plus(e))
		d.Edges = append(d.Edges, topo.DraftEdge{Written: topo.Written{Geometry: c.Curve(e)}, Boundary: []topo.Point{topo.Minus(from), topo.Plus(to)}})
	}
	for f := range c.Faces() {
		d.Faces = append(d.Faces, topo.DraftFace{Boundary: append(topo.Curve{}, c.FaceEdges(f)...), Universal: f == 0})
	}
	return d
}

func TestStarsAndContainersAreFoundFromGeometry(t *testing.T) {
	for seed := range 100 {
		built, _ := build(t, 0, shapes(t, append(newScatter(seed, true).figures(4), box(-1, -1, -2, -2))...)...)
		c, faults, err := topo.Assemble(t.Context(), draftOf(t, built), 0)
		require.NoError(t, err)
		require.Empty(t, faults, seed)
		requireSound(t, c, 0, seed)
		_, err = c.RemoveEdge(0)
		require.NoError(t, err, seed)
		requireSound(t, c, 0, seed)
	}
}

func TestAnyOneWrongReferenceIsAFault(t *testing.T) {
	for seed := range 300 {
		s := newScatter(seed, true)
		built, _ := build(t, 0, shapes(t, append(s.figures(3), box(-1, -1, -2, -2))...)...)
		d := draftOf(t, built)
		if seed%3 == 0 {
			end := &d.Edges[s.IntN(len(d.Edges))].Boundary[1]
			*end = end.Reverse()
			if len(d.Nodes) > 1 {
				*end = topo.Plus((end.Primitive() + 1) % topo.Node(len(d.Nodes)))
			}
		} else {
			rim := d.Faces[s.IntN(len(d.Faces))].Boundary
			i := s.IntN(len(rim))
			rim[i] = (rim[i] + 1 + topo.Directed[topo.Edge](s.IntN(2*len(d.Edges)-1))) % topo.Directed[topo.Edge](2*len(d.Edges))
		}
		c, faults, err := topo.Assemble(t.Context(), d, 0)
		require.NoError(t, err)
		require.NotEmpty(t, faults, seed)
		_, err = c.RemoveEdge(0)
		require.ErrorIs(t, err, topo.ErrNotEditable)
		assert.NotPanics(t, func() { c.Whole().Betti() })
	}
}

func TestADraftMustHaveWhatItRefersTo(t *testing.T) {
	_, _, err := topo.Assemble(t.Context(), &topo.Draft{Faces: []topo.DraftFace{{Boundary: topo.Curve{topo.Minus[topo.Edge](3)}}}}, 0)
	assert.ErrorIs(t, err, topo.ErrNotFound)
	assert.ErrorContains(t, err, "-e3")
}
