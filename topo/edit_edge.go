package topo

import (
	"context"
	"fmt"
	"slices"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/analysis"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/mass"
	"github.com/cornu-geo/cornu/internal/planar"
	"github.com/cornu-geo/cornu/primitive"
)

// AddEdge adds an edge along a path, which must run from one node to the other and meet nothing on
// its way. If it divides a face, the new face is to its left, unless the universal face is. It is
// ST_AddEdgeModFace of SQL/MM, and ST_AddIsoEdge.
func (c *Complex) AddEdge(ctx context.Context, from, to Node, path curve.Path) (Edge, error) {
	if err := c.editable([]Node{from, to}); err != nil {
		return none, err
	}
	if err := c.needEnds(path, from, to); err != nil {
		return none, err
	}
	tied := c.tied(path, from, to)
	d := c.draw(c.near(c.around(tied.Envelope())))
	chain := d.Add(tied, false)
	if err := c.layClear(ctx, d, chain); err != nil {
		return none, err
	}
	e := Edge(len(c.edges.items))
	stars, f, err := c.insertion(d, chain, e, from, to)
	if err != nil {
		return none, err
	}
	cut, err := c.divide(ctx, f, tied, from, to)
	if err != nil {
		return none, err
	}

	c.edges.add(edge{from, to, path})
	c.noteEdge(e)
	for _, n := range [...]Node{from, to} {
		c.isolate(n, none)
		c.stars.set(n, stars[n]...)
	}
	c.setWings(e, f, f)
	if cut != nil {
		c.cutOff(f, e, cut)
	} else {
		c.relink(f, append(c.rims.of(f), Plus(e), Minus(e)))
	}
	return e, nil
}

// needEnds checks that a path is one of the complex, and runs between two nodes.
func (c *Complex) needEnds(path curve.Path, from, to Node) error {
	if path == nil || path.IsEmpty() {
		return fmt.Errorf("%w: an edge needs a curve", primitive.ErrCoordinates)
	}
	if own := path.Space(); own.Layout != c.space.Layout || own.CRS != nil && c.space.CRS != nil && !own.CRS.SameHorizontal(c.space.CRS) {
		return fmt.Errorf("%w: the curve is %v in %v, but the complex is %v in %v",
			primitive.ErrCoordinates, own.Layout, own.CRS, c.space.Layout, c.space.CRS)
	}
	meets := func(s curve.Segment, end r3.Vector, n Node) error {
		at := c.nodes.items[n].at
		if gap := c.apart(end, at); gap > 0 && curve.StatedEnds(s) || gap > mass.InUnit(analysis.Resolution, c.space.CRS) {
			return fmt.Errorf("%w: the curve has an end at %s, but %s is at %s", ErrIncidence, words(end, c.space), name(c, n), words(at, c.space))
		}
		return nil
	}
	first, last := path.Segment(0), path.Segment(path.NumSegments()-1)
	if err := meets(first, first.Start(), from); err != nil {
		return err
	}
	return meets(last, last.End(), to)
}

// layClear lays a drawing, and checks that some of its chains meet nothing but at their ends.
func (c *Complex) layClear(ctx context.Context, d *drawing, chains ...int) error {
	if err := d.Lay(ctx); err != nil {
		return err
	}
	for _, chain := range chains {
		if _, dot := d.Dot(chain); dot {
			return fmt.Errorf("%w: the edge would have no length", ErrCrossing)
		}
		if !d.alone(chain) {
			return fmt.Errorf("%w: the curve meets itself, an edge or a node at %s", ErrCrossing, words(d.obstacle(chain), primitive.Space{}))
		}
	}
	return nil
}

// insertion returns the stars that the ends of a new edge will have, and the face that it lies in.
func (c *Complex) insertion(d *drawing, chain int, e Edge, from, to Node) (map[Node][]Directed[Edge], Face, error) {
	stars := map[Node][]Directed[Edge]{from: slices.Clone(c.stars.of(from)), to: slices.Clone(c.stars.of(to))}
	var faces [2]Face
	for i, n := range [...]Node{from, to} {
		h := d.leaving(chain, i == 1)
		around := d.Star(d.Node(h))
		own, after := slices.Index(around, h), none
		faces[i] = c.nodes.items[n].face
		// It comes clockwise after the next edge counter-clockwise, whose face on that side it is in.
		for k := len(around) - 1; k > 0; k-- {
			g := around[(own+k)%len(around)]
			leaving, old := d.directed(g)
			if !old {
				leaving = Plus(e).times(!g.Forward())
			}
			if at := slices.Index(stars[n], leaving.Reverse()); at != none {
				if after = at; old {
					faces[i] = c.left(leaving.Reverse())
				}
			}
		}
		stars[n] = slices.Insert(stars[n], after+1, Minus(e).times(i == 1))
	}
	if faces[0] != faces[1] || faces[0] == none {
		return nil, none, errTooClose()
	}
	return stars, faces[0], nil
}

func errTooClose() error {
	return fmt.Errorf("%w: curves run closer than they can be told apart", ErrCrossing)
}

// offcut is the part of a face that a new edge cuts off.
type offcut struct {
	right bool // it lies to the right of that edge
	edges map[Directed[Edge]]bool
	nodes []Node
}

// divide returns what a path between two nodes cuts off a face, or nil.
func (c *Complex) divide(ctx context.Context, f Face, path curve.Path, from, to Node) (*offcut, error) {
	if from != to && (len(c.stars.of(from)) == 0 || len(c.stars.of(to)) == 0) {
		return nil, nil
	}
	var edges []Edge
	for _, e := range support(c.rims.of(f)) {
		edges = append(edges, e.Primitive())
	}
	d := c.draw(edges, without(c.isolated.of(f), from))
	chain := d.Add(path, false)
	if err := c.layClear(ctx, d, chain); err != nil {
		return nil, err
	}
	h := d.leaving(chain, false)
	cut, rest := d.Left(h), d.Right(h)
	if cut == rest {
		return nil, nil
	}
	part := &offcut{right: cut == planar.Outside, edges: map[Directed[Edge]]bool{}}
	if part.right {
		cut, rest = rest, cut
	}
	for _, e := range c.rims.of(f) {
		side, ok := d.side(e)
		if !ok || side != cut && side != rest {
			return nil, errTooClose()
		}
		part.edges[e] = side == cut
	}
	for i, n := range d.nodes {
		if site := d.Locate(len(edges) + i); site.Dimension == 2 && site.Face == cut {
			part.nodes = append(part.nodes, n)
		}
	}
	return part, nil
}

// cutOff makes a face of what the edge e cuts off another.
func (c *Complex) cutOff(f Face, e Edge, cut *offcut) {
	bound := Plus(e).times(cut.right)
	rim, rest := Curve{bound}, Curve{bound.Reverse()}
	for _, d := range c.rims.of(f) {
		if cut.edges[d] {
			rim = append(rim, d)
		} else {
			rest = append(rest, d)
		}
	}
	added := c.faces.add(face{})
	c.relink(added, rim)
	c.relink(f, rest)
	c.rehouse(cut.nodes, f, added)
}

// rehouse moves some of the isolated nodes of one face to another.
func (c *Complex) rehouse(nodes []Node, from, to Face) {
	for _, n := range nodes {
		c.nodes.items[n].face = to
	}
	c.isolated.set(to, append(c.isolated.of(to), nodes...)...)
	c.isolated.set(from, slices.DeleteFunc(slices.Clone(c.isolated.of(from)), func(n Node) bool { return c.nodes.items[n].face != from })...)
}

// relink makes some directed edges the boundary of a face, in the order that the stars give.
func (c *Complex) relink(f Face, edges Curve) {
	rim, walked := make(Curve, 0, len(edges)), make(map[Directed[Edge]]bool, len(edges))
	for _, d := range edges {
		for !walked[d] {
			walked[d], rim = true, append(rim, d)
			if left, right := c.left(d), c.left(d.Reverse()); left != f && d.Negative() {
				c.setWings(d.Primitive(), right, f)
			} else if left != f {
				c.setWings(d.Primitive(), f, right)
			}
			star := c.stars.of(c.head(d))
			d = star[(slices.Index(star, d)+1)%len(star)].Reverse()
		}
	}
	c.rims.set(f, rim...)
	c.faces.items[f].surface = nil // it is drawn from the edges from now on
}

// RemoveEdge removes an edge and leaves its nodes. It returns the face that takes its place: the
// one to its right, unless the universal face is to its left. It is ST_RemEdgeModFace.
func (c *Complex) RemoveEdge(e Edge) (Face, error) {
	if err := c.editable(nil, e); err != nil {
		return none, err
	}
	lost, kept := c.left(Plus(e)), c.left(Minus(e))
	if lost == c.outside {
		lost, kept = kept, lost
	}
	c.merge(e, lost, kept)
	return kept, nil
}

// merge removes an edge, and gives what was on its two sides to one face.
func (c *Complex) merge(e Edge, lost, kept Face) {
	rim := c.rims.of(kept)
	if lost != kept {
		rim = append(rim, c.rims.of(lost)...)
		c.rehouse(c.isolated.of(lost), lost, kept)
		c.rims.set(lost)
		c.faces.remove(lost)
	}
	for _, end := range c.edgeNodes(e) {
		n := end.Primitive()
		if c.stars.set(n, without(c.stars.of(n), Plus(e), Minus(e))...); len(c.stars.of(n)) == 0 {
			c.isolate(n, kept)
		}
	}
	c.dropEdge(e)
	c.relink(kept, without(rim, Plus(e), Minus(e)))
}

func (c *Complex) dropEdge(e Edge) {
	c.wings.set(e)
	c.edges.remove(e)
}
