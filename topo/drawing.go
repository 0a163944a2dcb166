package topo

import (
	"math"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/mass"
	"github.com/cornu-geo/cornu/internal/planar"
	"github.com/cornu-geo/cornu/internal/splice"
)

// drawing is some edges and nodes of a complex in a planar scene. The edges are its first chains,
// and the nodes the dots after them. More can be added before it is laid.
type drawing struct {
	planar.Scene
	edges  []Edge
	nodes  []Node
	chains map[Edge]int
}

func (c *Complex) draw(edges []Edge, nodes []Node) *drawing {
	d := &drawing{edges: edges, nodes: nodes, chains: make(map[Edge]int, len(edges))}
	d.Reset(c.space.CRS)
	for _, e := range edges {
		from, to := c.Ends(Plus(e))
		d.chains[e] = d.Add(c.tied(c.course(e), from, to), false)
	}
	for _, n := range nodes {
		d.Add(lineThrough(c.space, c.nodes.items[n].at), false)
	}
	return d
}

// tied returns a path that starts and ends exactly at two nodes, as seen from above. Stated ends
// are moved there, and computed ones are linked to them.
func (c *Complex) tied(path curve.Path, from, to Node) curve.Path {
	a, b := c.nodes.items[from].at, c.nodes.items[to].at
	if start, end := endsOf(path); sameInPlan(start, a) && sameInPlan(end, b) {
		return path
	}
	segments := appendSegments(nil, path)
	first, last := &segments[0], &segments[len(segments)-1]
	*first, _ = splice.MoveEnds(*first, c.beside(a, (*first).Start()), (*first).End())
	*last, _ = splice.MoveEnds(*last, (*last).Start(), c.beside(b, (*last).End()))
	linked := append([]curve.Segment{lineThrough(path.Space(), a)}, segments...)
	tied, _ := curve.New(append(linked, lineThrough(path.Space(), b))...) // all have the path's layout
	return tied
}

func sameInPlan(a, b r3.Vector) bool { return a.X == b.X && a.Y == b.Y }

// beside returns p with the height of another position, and within half a turn of its longitude.
func (c *Complex) beside(p, other r3.Vector) r3.Vector {
	if p.Z = other.Z; c.space.CRS.Geographic() {
		turn := c.space.CRS.WholeTurn()
		p.X += turn * math.Round((other.X-p.X)/turn)
	}
	return p
}

// apart returns the distance between two positions that are near each other. In a planar complex
// it is as seen from above.
func (c *Complex) apart(a, b r3.Vector) float64 {
	moved := c.beside(a, b)
	if !c.planar() {
		moved.Z = a.Z
	}
	return mass.FrameAt(c.space, b).Distance(moved, b)
}

// alone reports whether a chain meets nothing, not even itself, but at its ends.
func (d *drawing) alone(chain int) bool {
	return d.NumHalves(chain) == 2 && len(d.Bundle(d.leaving(chain, false))) == 1
}

// leaving returns the half by which a chain that has edges leaves its start, or else its end.
func (d *drawing) leaving(chain int, end bool) (half planar.Half) {
	for half = range d.Halves(chain) {
		if !end {
			return half
		}
	}
	return d.Twin(half)
}

// directed returns the edge that a half runs along, and false if it is of a later chain.
func (d *drawing) directed(h planar.Half) (Directed[Edge], bool) {
	if chain := d.Chain(h); chain < len(d.edges) {
		return Plus(d.edges[chain]).times(!h.Forward()), true
	}
	return none, false
}

// side returns the region to the left of a directed edge, where that runs by itself.
func (d *drawing) side(e Directed[Edge]) (planar.Face, bool) {
	for h := range d.Halves(d.chains[e.Primitive()]) {
		if len(d.Bundle(h)) > 1 {
			continue
		}
		if e.Negative() {
			return d.Right(h), true
		}
		return d.Left(h), true
	}
	return planar.Outside, false
}

// obstacle returns where a chain that is not alone first meets something.
func (d *drawing) obstacle(chain int) r3.Vector {
	h := d.leaving(chain, false)
	if len(d.Bundle(h)) == 1 {
		h = d.Twin(h)
	}
	return d.at(h)
}

func (d *drawing) at(h planar.Half) r3.Vector {
	p := d.Pass(h).At
	return r3.Vector{X: p.X, Y: p.Y}
}
