// Package planar is the engine for curves in a plane. It finds where they meet, joins them into
// a half-edge arrangement, and tells which closed curves surround each face.
//
// Straight and circular edges are decided exactly. Where two of them cross, the point is kept
// as the recipe that makes it, so that it can be compared without error. Any other curve is
// replaced by chords, which are refined only where they come near something else, down to the
// scene's resolution. A face no wider than that resolution is reported as noise.
package planar

import (
	"github.com/golang/geo/r2"

	"github.com/cornu-geo/cornu/crs"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/grow"
	"github.com/cornu-geo/cornu/internal/index"
)

// Scene is a set of chains and, after [Scene.Arrange], their arrangement. It keeps its memory
// across [Scene.Reset], so a reused scene of straight and circular edges allocates nothing.
type Scene struct {
	view   view
	chains []chain
	// Edge i runs from points[i] to points[i+1]. The last point of a chain has an entry in
	// edges too, though no edge starts there.
	points      []r2.Point
	edges       []edge
	shapes      []shape // shapes[0] stands for every plain straight edge
	spareSplits int     // how many more chords may be bisected
	spareFeet   int     // how many more points may be dropped onto curves, in this round of bisection
	rough       bool    // whether any edge is a chord

	pieces []piece
	tree   index.Tree
	few    index.Sieve // stands in for the tree of a small scene
	noding
	arrangement
	knitting
	draft
	tracing
}

// chain is one path. Its edges are first to last−1; one with none is a dot. A chain that was
// traced out of an arrangement has no path.
type chain struct {
	path        curve.Path
	first, last int32
	closed      bool
	inverted    bool // it goes round the far pole of the view, so what it encloses is drawn outside it
}

type edge struct {
	chain         int32
	segment, span int32 // where in the path it starts
	shape         int32
}

// Kind says what an edge stands for.
type Kind uint8

// The kinds of edge.
const (
	// Straight is a straight edge between stated points.
	Straight Kind = iota
	// Arc is a circular arc.
	Arc
	// Chord is a piece of any other curve, taken as straight.
	Chord
	// Bridge is a straight edge across a gap in the path.
	Bridge
)

type shape struct {
	kind     Kind
	computed bool // its points are rounded results, and not stated by the data

	// An arc is part of the circle through its ends and via. It turns left for +1 and right
	// for −1. Via lies on the arc, on the rest of the circle, or nowhere if the ends are opposite.
	turn  int8
	third third
	via   r2.Point

	box index.Box // of an arc, as it was last indexed

	source    curve.Segment // nil for a bridge
	t0, t1    float64       // its parameters there, which descend if it runs backwards
	shift     float64       // whole turns of longitude added to that segment
	sag, cone float64       // bounds on the distance and the angle between a chord and its curve
}

type third uint8

const (
	onArc third = iota
	offArc
	diameter
)

// Reset empties the scene, for paths in the given reference system.
func (s *Scene) Reset(system *crs.CRS) {
	s.view = view{system: system}
	clear(s.chains)
	s.chains = s.chains[:0]
	s.knitting, s.sourced = knitting{}, false
	s.clearDraft()
	s.clearEdges()
}

func (s *Scene) clearEdges() {
	s.points, s.edges = s.points[:0], s.edges[:0]
	s.spareSplits = maxSplits
	clear(s.shapes)
	s.shapes, s.rough = append(s.shapes[:0], shape{}), false
}

// Size is how much some paths will add to a scene.
type Size struct{ Chains, Points int }

// Add counts a path.
func (n *Size) Add(path curve.Path) {
	n.Chains++
	n.Points++
	for i := range path.NumSegments() {
		n.Points += path.Segment(i).NumSpans()
	}
}

// Grow makes room for more paths. A large scene that grows step by step takes five times the memory.
func (s *Scene) Grow(n Size) {
	s.chains, s.points, s.edges = grow.By(s.chains, n.Chains), grow.By(s.points, n.Points), grow.By(s.edges, n.Points)
}

// Add adds a path that is not empty, as seen from above, and returns the number of its chain.
// Repeated points are dropped and gaps are bridged, as is the way back to the start if the
// chain is to be closed.
func (s *Scene) Add(path curve.Path, closed bool) int {
	s.chains = append(s.chains, chain{path: path, closed: closed})
	id := len(s.chains) - 1
	s.load(id)
	return id
}

// Drop removes the chain that was added last.
func (s *Scene) Drop() {
	last := len(s.chains) - 1
	first := s.chains[last].first
	s.chains, s.points, s.edges = s.chains[:last], s.points[:first], s.edges[:first]
}

// Census counts the edges of a chain, and says whether all are straight.
func (s *Scene) Census(chain int) (edges int, straight bool) {
	c := &s.chains[chain]
	if len(s.shapes) > 1 {
		for e := c.first; e < c.last; e++ {
			if kind := s.shape(e).kind; kind == Arc || kind == Chord {
				return int(c.last - c.first), false
			}
		}
	}
	return int(c.last - c.first), true
}

func (s *Scene) shape(e int32) *shape { return &s.shapes[s.edges[e].shape] }

func (s *Scene) isArc(e int32) bool { return s.edges[e].shape != 0 && s.shape(e).kind == Arc }

func (s *Scene) chainOf(e int32) *chain { return &s.chains[s.edges[e].chain] }

// source returns what an edge is a part of, if that is known.
func (s *Scene) source(e int32) (segment curve.Segment, t0, t1 float64) {
	at, path := &s.edges[e], s.chainOf(e).path
	if form := s.shape(e); at.shape != 0 || path == nil {
		return form.source, form.t0, form.t1
	}
	return path.Segment(int(at.segment)), float64(at.span), float64(at.span + 1)
}

func (c *chain) dot() bool { return c.first == c.last }

func (s *Scene) ends(e int32) (from, to r2.Point) { return s.points[e], s.points[e+1] }

// vertex names the end of a closed chain by its start.
func (s *Scene) vertex(v int32) int32 {
	if c := s.chainOf(v); c.closed && v == c.last {
		return c.first
	}
	return v
}

// before returns the edge that ends at a vertex. There must be one.
func (s *Scene) before(v int32) int32 {
	if c := s.chainOf(v); v == c.first {
		return c.last - 1
	}
	return v - 1
}

// less orders points by x, then y. Along a straight edge that is the order of travel, or its
// reverse.
func less(a, b r2.Point) bool { return a.X < b.X || a.X == b.X && a.Y < b.Y }
