package topo

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/primitive"
)

// An edit that fails changes nothing. Its error wraps one of these, [primitive.ErrCoordinates], or
// the error of its context.
var (
	// ErrNotEditable means that the complex is not known to be a sound division of the plane.
	ErrNotEditable = errors.New("only a sound planar complex with a universal face can be edited")
	// ErrNotFound means that the complex has no such primitive.
	ErrNotFound = errors.New("no such primitive")
	// ErrCrossing means that primitives would meet without sharing a node, or pass over each other.
	ErrCrossing = errors.New("primitives would cross")
	// ErrIncidence means that a node has edges that it must not have, or that geometry is not
	// where the primitives are that it belongs to.
	ErrIncidence = errors.New("wrong incidence")
)

// editable checks that the complex can be edited, and has some nodes and edges.
func (c *Complex) editable(nodes []Node, edges ...Edge) error {
	if !c.partitioned {
		return ErrNotEditable
	}
	for _, n := range nodes {
		if !c.nodes.has(n) {
			return fmt.Errorf("%w: %s", ErrNotFound, name(c, n))
		}
	}
	for _, e := range edges {
		if !c.edges.has(e) {
			return fmt.Errorf("%w: %s", ErrNotFound, name(c, e))
		}
	}
	return nil
}

// AddNode adds an isolated node, in whichever face lies there. It is ST_AddIsoNode of SQL/MM. For
// a node on an edge, use [Complex.SplitEdge].
func (c *Complex) AddNode(ctx context.Context, at r3.Vector) (Node, error) {
	if err := c.editable(nil); err != nil {
		return none, err
	}
	f, err := c.vacancy(ctx, at, none)
	if err != nil {
		return none, err
	}
	n := c.nodes.add(node{at, none, true})
	c.isolate(n, f)
	return n, nil
}

// MoveNode moves an isolated node within its face. It is ST_MoveIsoNode.
func (c *Complex) MoveNode(ctx context.Context, n Node, to r3.Vector) error {
	if err := c.needIsolated(n); err != nil {
		return err
	}
	f, err := c.vacancy(ctx, to, n)
	if err != nil {
		return err
	}
	if own := c.nodes.items[n].face; f != own {
		return fmt.Errorf("%w: %s would leave %s for %s", ErrCrossing, name(c, n), name(c, own), name(c, f))
	}
	c.nodes.items[n].at = to
	c.noteNode(n)
	return nil
}

// RemoveNode removes an isolated node. It is ST_RemoveIsoNode. For a node between two edges, use
// [Complex.HealEdges].
func (c *Complex) RemoveNode(n Node) error {
	if err := c.needIsolated(n); err != nil {
		return err
	}
	c.isolate(n, none)
	c.nodes.remove(n)
	return nil
}

func (c *Complex) needIsolated(n Node) error {
	if err := c.editable([]Node{n}); err != nil {
		return err
	}
	if star := c.stars.of(n); len(star) > 0 {
		return fmt.Errorf("%w: %s is an end of %s", ErrIncidence, name(c, n), name(c, star[0].Primitive()))
	}
	return nil
}

// isolate moves a node into a face, or with none out of the one that it is in.
func (c *Complex) isolate(n Node, f Face) {
	if old := c.nodes.items[n].face; old != none {
		c.isolated.set(old, without(c.isolated.of(old), n)...)
	}
	if c.nodes.items[n].face = f; f != none {
		c.isolated.set(f, append(c.isolated.of(f), n)...)
		c.noteNode(n)
	}
}

// vacancy returns the face at a position where there is no edge, and no node but one that is to move.
func (c *Complex) vacancy(ctx context.Context, at r3.Vector, moving Node) (Face, error) {
	if _, err := primitive.SequenceOf(c.space, at); err != nil {
		return none, err
	}
	if unit := c.space.CRS.Unit(); c.space.CRS.Geographic() && (unit.Degrees(math.Abs(at.X)) > 360 || unit.Degrees(math.Abs(at.Y)) > 90) {
		return none, fmt.Errorf("%w: %s is no longitude and latitude", primitive.ErrCoordinates, words(at, c.space))
	}
	// The first edge to the east has that face on its near side.
	box := c.around(primitive.EnvelopeOf(at))
	_, nodes := c.near(box)
	if i := slices.IndexFunc(nodes, func(n Node) bool { return n != moving && sameInPlan(c.nodes.items[n].at, at) }); i >= 0 {
		return none, fmt.Errorf("%w: %s is at %s", ErrCrossing, name(c, nodes[i]), words(at, c.space))
	}
	box.MaxX = math.MaxFloat64
	edges, _ := c.near(box)
	if len(edges) == 0 {
		return c.outside, nil
	}
	d := c.draw(edges, nil)
	dot := d.Add(lineThrough(c.space, at), false)
	if err := d.Lay(ctx); err != nil {
		return none, err
	}
	if site := d.Locate(dot); site.Dimension < 2 {
		return none, fmt.Errorf("%w: %s is on %s", ErrCrossing, words(at, c.space), name(c, edges[d.Chain(site.Half)]))
	}
	if h, ok := d.Facing(dot); ok {
		e, _ := d.directed(h)
		return c.left(e), nil
	}
	return c.outside, nil
}
