package topo

import (
	"cmp"
	"slices"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/analysis"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/bvh"
	"github.com/cornu-geo/cornu/internal/mass"
	"github.com/cornu-geo/cornu/internal/splice"
	"github.com/cornu-geo/cornu/internal/weld"
	"github.com/cornu-geo/cornu/primitive"
)

// wires makes the nodes and edges of a complex in space. Every vertex is a node, and divides each
// side of a face that it lies on.
type wires struct {
	complex  *Complex
	frame    mass.Frame
	vertices weld.Set
	tree     bvh.Tree
	edgeOf   map[[2]Node][]Edge // by their nodes, the lesser first
	// How near a vertex must be to a straight side, and anything to a curved one.
	reach, curvedReach float64
}

// roundingReach, relative to the coordinates, is a few ulps: what computing a foot point loses.
const roundingReach = 0x1p-50

func (w *wires) reset(c *Complex, bounds primitive.Envelope, metres float64) {
	w.complex, w.edgeOf = c, map[[2]Node][]Edge{}
	w.frame, _ = mass.FrameAround(c.space, bounds)
	size := max(w.frame.Stretch(bounds.Min()).Norm(), w.frame.Stretch(bounds.Max()).Norm())
	w.reach = max(mass.InUnit(metres, c.space.CRS), roundingReach*size)
	w.curvedReach = max(w.reach, mass.InUnit(analysis.Resolution, c.space.CRS))
	w.vertices.Reset(w.reach, w.frame.Scale)
}

// index makes a node of each vertex.
func (w *wires) index() {
	for _, p := range w.vertices.Points {
		w.complex.nodes.add(node{p, none, true})
	}
	w.tree.Build(len(w.vertices.Points), func(v int32) bvh.Box { return w.box(w.vertices.Points[v]) })
}

// box is sure to hold whatever is within reach of a position, in float32.
func (w *wires) box(p r3.Vector) bvh.Box {
	p = w.frame.Local(p)
	return bvh.At(float32(p.X), float32(p.Y), float32(p.Z)).Grow(float32(w.curvedReach + 0x1p-21*p.Norm()))
}

// stop is a node on a side.
type stop struct {
	t    float64
	node Node
}

// appendEdges appends the edges along the span of a segment from t on.
func (w *wires) appendEdges(rim Curve, segment curve.Segment, t float64) Curve {
	side := segment.Sub(t, t+1)
	stops := w.stops(side, Node(w.vertices.Add(segment.At(t))), Node(w.vertices.Add(segment.At(t+1))))
	for i, to := range stops[1:] {
		from := stops[i]
		a, b := w.vertices.Points[from.node], w.vertices.Points[to.node]
		piece := curve.Segment(lineThrough(side.Space(), a, b))
		if _, straight := side.(*curve.LineString); !straight {
			piece, _ = splice.MoveEnds(side.Sub(from.t, to.t), a, b) // computed ends stay within reach
		}
		if from.node != to.node || piece.Length() > 2*w.curvedReach {
			rim = append(rim, w.edge(from.node, to.node, piece))
		}
	}
	return rim
}

// stops returns the nodes on a side, in order from its start to its end.
func (w *wires) stops(side curve.Segment, start, end Node) []stop {
	reach := w.curvedReach
	if _, straight := side.(*curve.LineString); straight {
		reach = w.reach
	}
	stops, last := []stop{{0, start}}, float64(side.NumSpans())
	bounds := side.Envelope()
	box, corner := w.box(bounds.Min()), w.box(bounds.Max())
	box.Extend(&corner)
	w.tree.Search(box, func(v int32) {
		if n := Node(v); n != start && n != end {
			if t, distance := w.closest(side, w.vertices.Points[v]); distance < reach && 0 < t && t < last {
				stops = append(stops, stop{t, n})
			}
		}
	})
	slices.SortFunc(stops, func(a, b stop) int { return cmp.Or(cmp.Compare(a.t, b.t), cmp.Compare(a.node, b.node)) })
	return append(stops, stop{last, end})
}

// closest is [curve.Segment.Closest] for one side, with heights counted in a geographic system too.
func (w *wires) closest(side curve.Segment, p r3.Vector) (t, distance float64) {
	if _, straight := side.(*curve.LineString); !straight {
		t, _ = side.Closest(p)
	} else if along := w.frame.Stretch(side.End().Sub(side.Start())); along.Norm2() > 0 {
		t = max(0, min(w.frame.Stretch(p.Sub(side.Start())).Dot(along)/along.Norm2(), 1))
	}
	return t, w.frame.Distance(side.At(t), p)
}

// edge returns the edge that runs along a piece of curve between two nodes.
func (w *wires) edge(from, to Node, piece curve.Segment) Directed[Edge] {
	c, ends := w.complex, [2]Node{min(from, to), max(from, to)}
	for _, e := range w.edgeOf[ends] {
		known := c.Curve(e).Segment(0)
		if _, distance := w.closest(known, piece.At(float64(piece.NumSpans())/2)); distance > w.curvedReach {
			continue
		}
		if from == to {
			return Plus(e).times(curve.Tangent(known, 0).Dot(curve.Tangent(piece, 0)) < 0)
		}
		return Plus(e).times(c.tail(Plus(e)) != from)
	}
	path, _ := c.pathOf([]curve.Segment{piece}) // one segment always makes a path
	e := c.edges.add(edge{from, to, path})
	w.edgeOf[ends] = append(w.edgeOf[ends], e)
	return Plus(e)
}
