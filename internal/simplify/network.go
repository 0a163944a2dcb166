// Package simplify thins the vertices of line strings without changing how they lie to each other.
//
// All the lines form one network, in which a shared edge occurs once. A vertex goes, the most
// harmless first, only if the triangle that it spans with its two neighbours is empty. No edge
// then sweeps over anything, so nothing comes to cross, to touch or to change sides.
package simplify

import (
	"context"

	"github.com/golang/geo/r2"
	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/exact"
	"github.com/cornu-geo/cornu/internal/index"
)

// Network is a set of straight edges to thin, with points and curves that stay as they are.
type Network struct {
	// Scale gives the length of one unit along each axis, at a position.
	Scale func(r3.Vector) r3.Vector
	// Margin, in coordinates, is how far new edges keep from the curves.
	Margin float64

	vertices []vertex
	ids      map[r2.Point]int32
	edges    []edge
	known    map[edge]bool // the edges, and the new ones that end at a fixed vertex
	curves   []span

	vertexTree, curveTree index.Tree
}

type vertex struct {
	at      r3.Vector
	near    [2]int32 // its first two neighbours
	degree  int32
	fixed   bool
	tangled bool // one of its edges meets another elsewhere than at a shared end
	gone    bool
}

// edge has the lower vertex first.
type edge [2]int32

func edgeOf(a, b int32) edge { return edge{min(a, b), max(a, b)} }

func plan(v r3.Vector) r2.Point { return r2.Point{X: v.X, Y: v.Y} }

func (n *Network) at(v int32) r2.Point { return plan(n.vertices[v].at) }

// vertex fixes a vertex that has several heights, as the corner of a wall has.
func (n *Network) vertex(p r3.Vector) int32 {
	if n.ids == nil {
		n.ids, n.known = map[r2.Point]int32{}, map[edge]bool{}
	}
	id, ok := n.ids[plan(p)]
	if !ok {
		id = int32(len(n.vertices))
		n.ids[plan(p)], n.vertices = id, append(n.vertices, vertex{at: p})
	}
	if n.vertices[id].at != p {
		n.vertices[id].fixed = true
	}
	return id
}

// Fix adds a position that stays.
func (n *Network) Fix(p r3.Vector) {
	id := n.vertex(p)
	n.vertices[id].fixed = true
}

// AddLine adds the edges through some positions.
func (n *Network) AddLine(positions []r3.Vector) {
	before, last := int32(-1), n.vertex(positions[0])
	for _, p := range positions[1:] {
		next := n.vertex(p)
		if next == last {
			continue
		}
		if next == before { // it turns back here
			n.vertices[last].fixed = true
		}
		if e := edgeOf(last, next); !n.known[e] {
			n.known[e], n.edges = true, append(n.edges, e)
			n.vertices[last].link(next)
			n.vertices[next].link(last)
		}
		before, last = last, next
	}
}

func (v *vertex) link(neighbour int32) {
	if v.degree < 2 {
		v.near[v.degree] = neighbour
	}
	v.degree++
}

// AddCurve adds a segment that stays, moved along x by shift.
func (n *Network) AddCurve(s curve.Segment, shift float64) {
	for t := range s.NumSpans() {
		piece := span{s, r2.Point{X: shift}, float64(t), float64(t + 1)}
		sag, _ := curve.Deviation(s, piece.t0, piece.t1)
		n.curves = append(n.curves, piece)
		n.curveTree.Add(index.BoxOf(piece.ends()).Grow(sag + n.Margin))
	}
}

// FixBeyond fixes every edge that reaches west of one x, or east of another.
func (n *Network) FixBeyond(west, east float64) {
	for _, e := range n.edges {
		if a, b := &n.vertices[e[0]], &n.vertices[e[1]]; min(a.at.X, b.at.X) < west || max(a.at.X, b.at.X) > east {
			a.fixed, b.fixed = true, true
		}
	}
}

// Keeps reports whether a position that was added is still there.
func (n *Network) Keeps(p r3.Vector) bool { return !n.vertices[n.ids[plan(p)]].gone }

// fixTangles fixes the edges that cross, overlap or end on one another.
func (n *Network) fixTangles(ctx context.Context) error {
	var tree index.Tree
	for _, e := range n.edges {
		tree.Add(index.BoxOf(n.at(e[0]), n.at(e[1])))
	}
	tree.Build()
	visits := 0
	tree.Pairs(func(i, j int) bool {
		if e, f := n.edges[i], n.edges[j]; n.tangle(e, f) {
			for _, v := range [4]int32{e[0], e[1], f[0], f[1]} {
				n.vertices[v].fixed, n.vertices[v].tangled = true, true
			}
		}
		visits++
		return visits%(1<<12) != 0 || ctx.Err() == nil
	})
	return ctx.Err()
}

// tangle takes two different edges whose boxes meet.
func (n *Network) tangle(e, f edge) bool {
	for i := range 4 {
		if e[i/2] == f[i%2] {
			at, p, q := n.at(e[i/2]), n.at(e[1-i/2]), n.at(f[1-i%2])
			return p.Sub(at).Dot(q.Sub(at)) > 0 && exact.Orient(at, p, q) == 0
		}
	}
	return straddle(n.at(e[0]), n.at(e[1]), n.at(f[0]), n.at(f[1]))
}

// straddle reports whether neither of the edges ab and cd lies wholly to one side of the other.
func straddle(a, b, c, d r2.Point) bool {
	return exact.Orient(a, b, c)*exact.Orient(a, b, d) <= 0 && exact.Orient(c, d, a)*exact.Orient(c, d, b) <= 0
}

// sections returns the vertices along each way from one fixed vertex to the next, ends included,
// one way after another. A loop with no fixed vertex gets its westernmost as one.
func (n *Network) sections() (track []int32) {
	seen := make([]bool, len(n.vertices))
	for i := range n.vertices {
		v := &n.vertices[i]
		v.fixed = v.fixed || v.degree != 2
	}
	follow := func(from, v int32) {
		for track = append(track, from); !n.vertices[v].fixed; from, v = v, n.vertices[v].beyond(from) {
			track, seen[v] = append(track, v), true
		}
		track = append(track, v)
	}
	for _, e := range n.edges {
		for i := range e {
			if from, v := e[i], e[1-i]; n.vertices[from].fixed && !n.vertices[v].fixed && !seen[v] {
				follow(from, v)
			}
		}
	}
	for i := range n.vertices {
		if !n.vertices[i].fixed && !seen[i] {
			west := n.westernmost(int32(i))
			n.vertices[west].fixed = true
			follow(west, n.vertices[west].near[0])
		}
	}
	return track
}

func (v *vertex) beyond(from int32) int32 { return v.near[0] + v.near[1] - from }

func (n *Network) westernmost(start int32) int32 {
	west := start
	for from, v := start, n.vertices[start].near[0]; v != start; from, v = v, n.vertices[v].beyond(from) {
		if p, q := n.at(v), n.at(west); p.X < q.X || p.X == q.X && p.Y < q.Y {
			west = v
		}
	}
	return west
}
