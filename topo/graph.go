package topo

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/iterator"

	"github.com/cornu-geo/cornu/internal/index"
)

// ID makes a node a [graph.Node].
func (n Node) ID() int64 { return int64(n) }

// ID makes a face a [graph.Node].
func (f Face) ID() int64 { return int64(f) }

// ID makes a solid a [graph.Node].
func (s Solid) ID() int64 { return int64(s) }

// Vertex is a kind of primitive that a [Graph] joins.
type Vertex interface {
	Primitive
	graph.Node
}

// Graph is a view of a complex for gonum's algorithms, in which primitives of the kind V are
// joined by those of the kind L. It is a [graph.WeightedUndirected], with the lightest link
// between two vertices as their edge, and a [graph.WeightedUndirectedMultigraph] of all the links.
// Later edits do not change it.
type Graph[V Vertex, L Primitive] struct {
	present []bool
	links   lists[V, Link[V, L]] // from each vertex: by their far ends, then by weight
}

// Link is an edge of a [Graph], and a line of it as a multigraph.
type Link[V Vertex, L Primitive] struct {
	// Via is the primitive that joins the two. An edge between nodes is directed from the first
	// to the second; one between faces, or a face between solids, as the first has it in its boundary.
	Via      Directed[L]
	from, to V
	weight   float64
}

// From implements [graph.Edge].
func (l Link[V, L]) From() graph.Node { return l.from }

// To implements [graph.Edge].
func (l Link[V, L]) To() graph.Node { return l.to }

// Weight implements [graph.WeightedEdge].
func (l Link[V, L]) Weight() float64 { return l.weight }

// ID implements [graph.Line].
func (l Link[V, L]) ID() int64 { return int64(l.Via.Primitive()) }

// ReversedEdge implements [graph.Edge].
func (l Link[V, L]) ReversedEdge() graph.Edge { return l.reverse() }

// ReversedLine implements [graph.Line].
func (l Link[V, L]) ReversedLine() graph.Line { return l.reverse() }

func (l Link[V, L]) reverse() Link[V, L] { return Link[V, L]{l.Via.Reverse(), l.to, l.from, l.weight} }

// NodeGraph returns the nodes, joined by the edges. An edge weighs its length, or 1 if it has none
// because it has no geometry.
func (c *Complex) NodeGraph() *Graph[Node, Edge] {
	var links []Link[Node, Edge]
	for e := range c.Edges() {
		l := Link[Node, Edge]{Plus(e), c.tail(Plus(e)), c.head(Plus(e)), 1}
		if path := c.course(e); path != nil {
			l.weight = path.Length()
		}
		links = append(links, l)
	}
	return newGraph(&c.nodes, none, links)
}

// FaceGraph returns the faces but the universal one, joined by the edges that they share. Each
// link weighs 1.
func (c *Complex) FaceGraph() *Graph[Face, Edge] {
	return newGraph(&c.faces, c.outside, crossings(&c.wings))
}

// SolidGraph returns the solids but the universal one, joined by the faces that they share. Each
// link weighs 1.
func (c *Complex) SolidGraph() *Graph[Solid, Face] {
	return newGraph(&c.solids, c.outerSpace, crossings(&c.sides))
}

// crossings links each two different primitives in a coboundary.
func crossings[V Vertex, L Primitive](coboundaries *lists[L, Directed[V]]) (links []Link[V, L]) {
	for via := range coboundaries.spans {
		around := coboundaries.of(L(via))
		for i, a := range around {
			for _, b := range around[i+1:] {
				if a.Primitive() != b.Primitive() {
					links = append(links, Link[V, L]{Plus(L(via)).times(a.Negative()), a.Primitive(), b.Primitive(), 1})
				}
			}
		}
	}
	return links
}

func newGraph[V Vertex, L Primitive, T any](vertices *roster[V, T], universal V, links []Link[V, L]) *Graph[V, L] {
	g := &Graph[V, L]{present: make([]bool, len(vertices.items))}
	for v := range vertices.all {
		g.present[v] = v != universal
	}
	g.links = gather(len(g.present), func(yield func(V, Link[V, L]) bool) {
		for _, l := range links {
			if g.present[l.from] && g.present[l.to] && (!yield(l.from, l) || l.from != l.to && !yield(l.to, l.reverse())) {
				return
			}
		}
	})
	for v := range vertices.all {
		slices.SortStableFunc(g.links.of(v), func(a, b Link[V, L]) int { return cmp.Or(cmp.Compare(a.to, b.to), cmp.Compare(a.weight, b.weight)) })
	}
	return g
}

func (g *Graph[V, L]) has(id int64) bool { return uint64(id) < uint64(len(g.present)) && g.present[id] }

// between returns the links from one vertex to another, the lightest first.
func (g *Graph[V, L]) between(from, to int64) []Link[V, L] {
	if !g.has(from) || !g.has(to) {
		return nil
	}
	links := g.links.of(V(from))
	search := func(id int64) int {
		i, _ := slices.BinarySearchFunc(links, id, func(l Link[V, L], id int64) int { return cmp.Compare(l.to.ID(), id) })
		return i
	}
	return links[search(to):search(to+1)]
}

// Shortest returns the links of a lightest route between two vertices, and its weight. For a
// [Complex.NodeGraph] they are a [Curve], which [Complex.Path] draws. It fails with [ErrNotFound]
// if there is no route. Gonum's package path has other searches; see [Graph.Route].
func (g *Graph[V, L]) Shortest(ctx context.Context, from, to V) (route []Directed[L], weight float64, err error) {
	var queue index.Queue[Link[V, L]]
	if g.has(from.ID()) {
		queue.Push(Link[V, L]{to: from}, 0)
	}
	arrivals := map[V]Link[V, L]{}
	for queue.Len() > 0 {
		if err := ctx.Err(); err != nil {
			return nil, 0, err
		}
		last, reach := queue.Pop()
		if _, seen := arrivals[last.to]; seen {
			continue
		}
		if arrivals[last.to] = last; last.to == to {
			for ; last.to != from; last = arrivals[last.from] {
				route = append(route, last.Via)
			}
			slices.Reverse(route)
			return route, reach, nil
		}
		for _, next := range g.links.of(last.to) {
			queue.Push(next, reach+next.weight)
		}
	}
	return nil, 0, fmt.Errorf("%w: no route leads from %v to %v", ErrNotFound, from, to)
}

// Route returns the lightest links along a path that one of gonum's searches found. For a
// [Complex.NodeGraph] that is a [Curve].
func (g *Graph[V, L]) Route(path []graph.Node) ([]Directed[L], error) {
	var route []Directed[L]
	for i := 1; i < len(path); i++ {
		links := g.between(path[i-1].ID(), path[i].ID())
		if len(links) == 0 {
			return nil, fmt.Errorf("%w: nothing joins %v and %v", ErrNotFound, path[i-1], path[i])
		}
		route = append(route, links[0].Via)
	}
	return route, nil
}

// Node implements [graph.Graph].
func (g *Graph[V, L]) Node(id int64) graph.Node {
	if !g.has(id) {
		return nil
	}
	return V(id)
}

// Nodes implements [graph.Graph].
func (g *Graph[V, L]) Nodes() graph.Nodes {
	var all []graph.Node
	for v, present := range g.present {
		if present {
			all = append(all, V(v))
		}
	}
	return iterator.NewOrderedNodes(all)
}

// From implements [graph.Graph].
func (g *Graph[V, L]) From(id int64) graph.Nodes {
	if !g.has(id) {
		return graph.Empty
	}
	var next []graph.Node
	for _, l := range g.links.of(V(id)) {
		next = append(next, l.to)
	}
	return iterator.NewOrderedNodes(slices.Compact(next))
}

// HasEdgeBetween implements [graph.Graph].
func (g *Graph[V, L]) HasEdgeBetween(x, y int64) bool { return len(g.between(x, y)) > 0 }

// WeightedEdge implements [graph.Weighted]. The edge is a [Link].
func (g *Graph[V, L]) WeightedEdge(from, to int64) graph.WeightedEdge {
	if links := g.between(from, to); len(links) > 0 {
		return links[0]
	}
	return nil
}

// Edge implements [graph.Graph].
func (g *Graph[V, L]) Edge(from, to int64) graph.Edge { return g.WeightedEdge(from, to) }

// EdgeBetween implements [graph.Undirected].
func (g *Graph[V, L]) EdgeBetween(x, y int64) graph.Edge { return g.WeightedEdge(x, y) }

// WeightedEdgeBetween implements [graph.WeightedUndirected].
func (g *Graph[V, L]) WeightedEdgeBetween(x, y int64) graph.WeightedEdge { return g.WeightedEdge(x, y) }

// Weight implements [graph.Weighted].
func (g *Graph[V, L]) Weight(x, y int64) (w float64, ok bool) {
	if x == y {
		return 0, true
	}
	if links := g.between(x, y); len(links) > 0 {
		return links[0].weight, true
	}
	return math.Inf(1), false
}

// Lines implements [graph.Multigraph].
func (g *Graph[V, L]) Lines(from, to int64) graph.Lines {
	var lines []graph.Line
	for _, l := range g.between(from, to) {
		lines = append(lines, l)
	}
	return iterator.NewOrderedLines(lines)
}

// LinesBetween implements [graph.UndirectedMultigraph].
func (g *Graph[V, L]) LinesBetween(x, y int64) graph.Lines { return g.Lines(x, y) }

// WeightedLines implements [graph.WeightedMultigraph].
func (g *Graph[V, L]) WeightedLines(from, to int64) graph.WeightedLines {
	var lines []graph.WeightedLine
	for _, l := range g.between(from, to) {
		lines = append(lines, l)
	}
	return iterator.NewOrderedWeightedLines(lines)
}

// WeightedLinesBetween implements [graph.WeightedUndirectedMultigraph].
func (g *Graph[V, L]) WeightedLinesBetween(x, y int64) graph.WeightedLines {
	return g.WeightedLines(x, y)
}
