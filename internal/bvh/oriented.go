package bvh

import (
	"math"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/internal/grow"
)

const (
	orientedLeaf = 4
	// A vertex of this many triangles is the hub of a fan.
	fewestSpokes = 16
	// Below this depth, runs are halved as they stand. Only coordinates of very many different
	// sizes lead there.
	deepestSorted = 64
	none          = -1
)

// Oriented is a tree of triangles whose boxes are turned to fit them. It costs several times as
// much as a [Tree], but keeps long slanted triangles apart, and those of a fan. It is safe for
// concurrent queries.
type Oriented struct {
	points []r3.Vector
	items  []sliver // in the order of the leaves
	nodes  []orientedNode
	margin float64
}

// sliver is a triangle, placed by the ends of its longest side.
type sliver struct {
	ends             [6]float32
	corners          [3]int32
	item, hub, sheet int32
}

type orientedNode struct {
	frame
	hull       slab
	rim        slab  // around the sides opposite the hub, if there is one
	hub, sheet int32 // that all its triangles have, or none
	first, end int32
	second     int32 // its second child; 0 for a leaf
}

// NewOriented returns the tree of some triangles, of which there must be one. Those with the same
// sheet are known not to cross each other, unless it is negative.
func NewOriented(points []r3.Vector, triangles [][3]int32, sheet func(item int32) int32) *Oriented {
	t := &Oriented{points: points, items: grow.Make[sliver](len(triangles), len(triangles)), nodes: make([]orientedNode, 0, 3*len(triangles)/orientedLeaf)}
	size, spokes := 0.0, make([]int32, len(points))
	for _, corners := range triangles {
		for _, v := range corners {
			spokes[v]++
			size = max(size, math.Abs(points[v].X), math.Abs(points[v].Y), math.Abs(points[v].Z))
		}
	}
	if t.margin = slabError*size + 0x1p-1000; !(size < 0x1p1000) { // beyond these, products underflow and sums overflow
		t.margin = math.Inf(1)
	}
	for i, corners := range triangles {
		s := sliver{corners: corners, item: int32(i), hub: none, sheet: max(sheet(int32(i)), none)}
		most := int32(fewestSpokes - 1)
		for _, v := range corners {
			if spokes[v] > most {
				s.hub, most = v, spokes[v]
			}
		}
		a, b := t.longestSide(corners)
		s.ends = [6]float32{float32(a.X), float32(a.Y), float32(a.Z), float32(b.X), float32(b.Y), float32(b.Z)}
		t.items[i] = s
	}
	t.build(0, len(t.items), 0)
	return t
}

// longestSide returns its ends in an order that nearly parallel sides share.
func (t *Oriented) longestSide(corners [3]int32) (a, b r3.Vector) {
	for k, v := range corners {
		if p, q := t.points[v], t.points[corners[(k+1)%3]]; k == 0 || q.Sub(p).Norm2() > b.Sub(a).Norm2() {
			a, b = p, q
		}
	}
	if b.Sub(a).Dot(r3.Vector{X: 0.31, Y: 0.53, Z: 0.79}) < 0 { // square to nothing that is built
		return b, a
	}
	return a, b
}

func (t *Oriented) build(first, end, depth int) {
	at, items := len(t.nodes), t.items[first:end]
	t.nodes = append(t.nodes, t.enclose(items))
	t.nodes[at].first, t.nodes[at].end = int32(first), int32(end)
	if len(items) <= orientedLeaf {
		return
	}
	middle := 0
	if depth < deepestSorted {
		middle = divideSlivers(items)
	}
	if middle == 0 || middle == len(items) {
		middle = len(items) / 2
	}
	t.build(first, first+middle, depth+1)
	t.nodes[at].second = int32(len(t.nodes))
	t.build(first+middle, end, depth+1)
}

func (t *Oriented) enclose(items []sliver) orientedNode {
	// A sample is enough to turn the box by.
	const samples = 16
	var along, across r3.Vector
	for i := 0; i < len(items); i += 1 + len(items)/samples {
		corners := items[i].corners
		a, b := t.longestSide(corners)
		normal := t.points[corners[1]].Sub(t.points[corners[0]]).Cross(t.points[corners[2]].Sub(t.points[corners[0]]))
		along = along.Add(b.Sub(a).Mul(math.Copysign(1, b.Sub(a).Dot(along))))
		across = across.Add(normal.Mul(math.Copysign(1, normal.Dot(across))))
	}
	n := orientedNode{frame: frameOf(along, across), hub: items[0].hub, sheet: items[0].sheet}
	rim := noExtent()
	for i := range items {
		s := &items[i]
		if s.hub != n.hub {
			n.hub = none
		}
		if s.sheet != n.sheet {
			n.sheet = none
		}
		for _, v := range s.corners {
			if v != items[0].hub {
				rim.add(n.ordinates(t.points[v]))
			}
		}
	}
	hull := rim
	if hub := items[0].hub; hub != none {
		hull.add(n.ordinates(t.points[hub]))
	}
	n.hull, n.rim = n.slab(hull), n.slab(rim)
	return n
}

// divideSlivers sets a large fan apart from the rest, or else parts the triangles by the ordinate
// of an end in which they differ most. It returns where the second part starts.
func divideSlivers(items []sliver) int {
	hub, spokes := items[len(items)/2].hub, 0
	low, high := items[0].ends, items[0].ends
	for i := range items {
		spokes += int(bit(items[i].hub == hub))
		for k, v := range &items[i].ends {
			low[k], high[k] = min(low[k], v), max(high[k], v)
		}
	}
	if hub != none && 4*spokes >= len(items) && spokes < len(items) {
		return partition(items, func(s *sliver) bool { return s.hub == hub })
	}
	widest := 0
	for k := range low {
		if high[k]-low[k] > high[widest]-low[widest] {
			widest = k
		}
	}
	middle := low[widest]/2 + high[widest]/2
	return partition(items, func(s *sliver) bool { return s.ends[widest] < middle })
}

func partition(items []sliver, early func(*sliver) bool) (n int) {
	for i := range items {
		if early(&items[i]) {
			items[n], items[i] = items[i], items[n]
			n++
		}
	}
	return n
}

// Pairs visits an item of t and an item of other, for all that come within reach and some that do
// not, until visit returns false. It reports whether it came to the end. If the two are one tree,
// it visits each pair once. It may then leave out those of one sheet, and those that share a corner
// while the far side of each is out of the other's reach.
func (t *Oriented) Pairs(other *Oriented, reach float64, visit func(a, b int32) bool) bool {
	return (&orientedJoin{t, other, t.margin + other.margin + reach*(1+slabError), visit}).pairs(0, 0)
}

type orientedJoin struct {
	s, t   *Oriented
	margin float64
	visit  func(a, b int32) bool
}

func (j *orientedJoin) pairs(i, k int32) bool {
	a, b := &j.s.nodes[i], &j.t.nodes[k]
	switch {
	case j.apart(a, b):
		return true
	case a.second == 0 && b.second == 0:
		return j.leaves(a, b)
	case a == b:
		return j.pairs(i+1, i+1) && j.pairs(i+1, a.second) && j.pairs(a.second, a.second)
	case b.second == 0 || a.second != 0 && a.hull.half.Y+a.hull.half.Z > b.hull.half.Y+b.hull.half.Z:
		return j.pairs(i+1, k) && j.pairs(a.second, k)
	}
	return j.pairs(i, k+1) && j.pairs(i, b.second)
}

func (j *orientedJoin) apart(a, b *orientedNode) bool {
	switch {
	case j.s == j.t && a.sheet == b.sheet && a.sheet != none:
		return true
	case j.s == j.t && a.hub == b.hub && a.hub != none:
		// If two triangles share more than a corner, the way from there through what they share
		// leaves one of them by its far side, while still in the other.
		return a.rim.clearOf(&a.frame, &b.hull, &b.frame, j.margin) && a.hull.clearOf(&a.frame, &b.rim, &b.frame, j.margin)
	}
	return a.hull.clearOf(&a.frame, &b.hull, &b.frame, j.margin) ||
		a.second == 0 && j.s.beside(a, b, j.margin) || b.second == 0 && j.t.beside(b, a, j.margin)
}

// beside reports whether the triangles of a leaf lie beyond one side of a node. The box of a slanted
// triangle juts out past its foot, over all that passes just below.
func (t *Oriented) beside(leaf, n *orientedNode, margin float64) bool {
	e := noExtent()
	for i := leaf.first; i < leaf.end; i++ {
		for _, v := range t.items[i].corners {
			e.add(n.ordinates(t.points[v].Sub(n.hull.center)))
		}
	}
	half := n.hull.half
	return max(e.low.X, -e.high.X) > half.X+margin || max(e.low.Y, -e.high.Y) > half.Y+margin || max(e.low.Z, -e.high.Z) > half.Z+margin
}

func (j *orientedJoin) leaves(a, b *orientedNode) bool {
	for i := a.first; i < a.end; i++ {
		first := b.first
		if a == b {
			first = i + 1
		}
		for k := first; k < b.end; k++ {
			if !j.visit(j.s.items[i].item, j.t.items[k].item) {
				return false
			}
		}
	}
	return true
}
