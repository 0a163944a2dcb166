package topo

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/analysis"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/mass"
	"github.com/cornu-geo/cornu/internal/splice"
	"github.com/cornu-geo/cornu/primitive"
)

// SplitEdge adds a node at a position on an edge, or within [analysis.Resolution] of it. The edge
// then ends there, and a new one goes on. The node takes its height from the edge. It is
// ST_ModEdgeSplit of SQL/MM.
func (c *Complex) SplitEdge(ctx context.Context, e Edge, at r3.Vector) (Node, Edge, error) {
	if err := c.editable(nil, e); err != nil {
		return none, none, err
	}
	if _, err := mass.Project(c.space, at); err != nil {
		return none, none, err
	}
	before, after, at, err := c.halves(e, at)
	if err != nil {
		return none, none, err
	}
	from, to := c.Ends(Plus(e))
	n := c.nodes.add(node{at, none, true})
	if err := c.needRoom(ctx, e, c.tied(before, from, n), c.tied(after, n, to)); err != nil {
		c.nodes.items = c.nodes.items[:n]
		return none, none, err
	}

	added := c.edges.add(edge{n, to, after})
	c.edges.items[e] = edge{from, n, before}
	c.noteEdge(e)
	c.noteEdge(added)
	c.stars.set(to, replaced(c.stars.of(to), Plus(e), Plus(added))...)
	c.stars.set(n, Plus(e), Minus(added))
	left, right := c.left(Plus(e)), c.left(Minus(e))
	c.setWings(added, left, right)
	c.relink(left, append(c.rims.of(left), Plus(added)))
	c.relink(right, append(c.rims.of(right), Minus(added)))
	return n, added, nil
}

func replaced(star []Directed[Edge], old, with Directed[Edge]) []Directed[Edge] {
	star = slices.Clone(star)
	star[slices.Index(star, old)] = with
	return star
}

// halves cuts the curve of an edge at a position, which it returns with the height there.
func (c *Complex) halves(e Edge, at r3.Vector) (before, after curve.Path, joint r3.Vector, err error) {
	segments := appendSegments(nil, c.course(e))
	best, t, distance := 0, 0.0, math.Inf(1)
	for i, s := range segments {
		if u := footInPlan(s, at); c.apart(at, s.At(u)) < distance {
			best, t, distance = i, u, c.apart(at, s.At(u))
		}
	}
	if distance > mass.InUnit(analysis.Resolution, c.space.CRS) {
		return nil, nil, at, fmt.Errorf("%w: %s is %.3g from %s", ErrIncidence, words(at, c.space), distance, name(c, e))
	}
	s := segments[best]
	at = c.beside(at, s.At(t))
	head, tail := slices.Clone(segments[:best]), slices.Clone(segments[best+1:])
	if t > 0 {
		head = append(head, s.Sub(0, t))
	}
	if end := float64(s.NumSpans()); t < end {
		tail = slices.Insert(tail, 0, s.Sub(t, end))
	}
	if len(head) == 0 || len(tail) == 0 {
		return nil, nil, at, fmt.Errorf("%w: %s is an end of %s", ErrCrossing, words(at, c.space), name(c, e))
	}
	last := &head[len(head)-1]
	*last, _ = splice.MoveEnds(*last, (*last).Start(), at)
	tail[0], _ = splice.MoveEnds(tail[0], at, tail[0].End())
	if before, err = c.pathOf(head); err == nil {
		after, err = c.pathOf(tail)
	}
	return before, after, at, err
}

// footInPlan returns the parameter of a segment that is nearest to a position as seen from above.
func footInPlan(s curve.Segment, p r3.Vector) float64 {
	if s.Space().Layout.HasZ() {
		if flat, err := s.Transform(primitive.Scaling(1, 1, 0)); err == nil && flat.NumSpans() == s.NumSpans() {
			s, p.Z = flat, 0
		}
	}
	t, _ := s.Closest(p)
	if vertex := math.Round(t); sameInPlan(s.At(vertex), p) {
		return vertex
	}
	return t
}

// ReshapeEdge gives an edge another curve between its nodes. Nothing may lie on that curve, or
// between it and the old one. It is ST_ChangeEdgeGeom.
func (c *Complex) ReshapeEdge(ctx context.Context, e Edge, path curve.Path) error {
	if err := c.editable(nil, e); err != nil {
		return err
	}
	from, to := c.Ends(Plus(e))
	if err := c.needEnds(path, from, to); err != nil {
		return err
	}
	if from == to && (curve.SignedArea(path) > 0) != (curve.SignedArea(c.course(e)) > 0) {
		return fmt.Errorf("%w: %s would go round the other way", ErrCrossing, name(c, e))
	}
	if err := c.needRoom(ctx, e, c.tied(path, from, to)); err != nil {
		return err
	}
	c.edges.items[e].curve = path
	c.noteEdge(e)
	for _, f := range c.wings.of(e) {
		c.faces.items[f.Primitive()].surface = nil
	}
	return nil
}

// needRoom checks that some paths, one after another, can take the place of an edge.
func (c *Complex) needRoom(ctx context.Context, e Edge, paths ...curve.Path) error {
	from, to := c.Ends(Plus(e))
	sweep, err := curve.Join(append(slices.Clone(paths), curve.Reverse(c.tied(c.course(e), from, to)))...)
	if err != nil {
		return err
	}
	edges, nodes := c.near(c.around(sweep.Envelope()))
	edges = without(edges, e)
	d := c.draw(edges, nodes)
	var chains []int
	for _, path := range paths {
		chains = append(chains, d.Add(path, false))
	}
	if err := c.layClear(ctx, d, chains...); err != nil {
		return err
	}
	if from == to && !sameCycle(c.stars.of(from), d.starWith(e, chains[0])) {
		return fmt.Errorf("%w: %s would move between other edges of %s", ErrCrossing, name(c, e), name(c, from))
	}
	return c.needUnswept(ctx, e, c.draw(edges, nodes), sweep)
}

// starWith returns the star at the start of a chain, in which the later chains stand for a loop.
func (d *drawing) starWith(loop Edge, chain int) (star []Directed[Edge]) {
	for _, h := range slices.Backward(d.Star(d.Node(d.leaving(chain, false)))) {
		leaving, old := d.directed(h)
		if !old {
			leaving = Plus(loop).times(!h.Forward())
		}
		star = append(star, leaving.Reverse())
	}
	return star
}

// needUnswept checks that a closed path, along the new and the old curve of an edge, winds round
// nothing in a drawing.
func (c *Complex) needUnswept(ctx context.Context, e Edge, d *drawing, sweep curve.Path) error {
	weights := make([]int32, d.Add(sweep, true)+1)
	weights[len(weights)-1] = 1
	if err := d.Lay(ctx); err != nil {
		return err
	}
	swept := d.Depths(nil, weights)
	for _, other := range d.edges {
		if side, ok := d.side(Plus(other)); ok && swept[side] != 0 {
			return fmt.Errorf("%w: %s would pass over %s", ErrCrossing, name(c, e), name(c, other))
		}
	}
	for i, n := range d.nodes {
		if site := d.Locate(len(d.edges) + i); site.Dimension < 2 || swept[site.Face] != 0 {
			return fmt.Errorf("%w: %s would pass over %s", ErrCrossing, name(c, e), name(c, n))
		}
	}
	return nil
}

// HealEdges joins two edges at a node that no other edge has. The first keeps its direction; the
// second is removed, and so is the node, which is returned. It is ST_ModEdgeHeal.
func (c *Complex) HealEdges(keep, drop Edge) (Node, error) {
	if err := c.editable(nil, keep, drop); err != nil {
		return none, err
	}
	for _, in := range [...]Directed[Edge]{Plus(keep), Minus(keep)} {
		n := c.head(in)
		if others := without(c.stars.of(n), in); keep != drop && len(others) == 1 && others[0].Primitive() == drop {
			return n, c.heal(in, others[0].Reverse())
		}
	}
	return none, fmt.Errorf("%w: %s and %s have no node to themselves", ErrIncidence, name(c, keep), name(c, drop))
}

// heal makes one edge of two that follow each other, and keeps the first.
func (c *Complex) heal(in, out Directed[Edge]) error {
	n, far, walk := c.head(in), c.head(out), Curve{in, out}
	if in.Negative() {
		walk = reversed(walk)
	}
	path, err := c.Path(walk...)
	if err != nil {
		return err
	}
	c.edges.items[in.Primitive()] = edge{c.tail(walk[0]), c.head(walk[1]), path}
	c.noteEdge(in.Primitive())
	c.stars.set(far, replaced(c.stars.of(far), out, in)...)
	c.stars.set(n)
	c.nodes.remove(n)
	for _, f := range c.wings.of(out.Primitive()) {
		c.rims.set(f.Primitive(), without(c.rims.of(f.Primitive()), out, out.Reverse())...)
	}
	c.dropEdge(out.Primitive())
	return nil
}
