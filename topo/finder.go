package topo

import (
	"math"
	"slices"

	"github.com/golang/geo/r2"

	"github.com/cornu-geo/cornu/analysis"
	"github.com/cornu-geo/cornu/internal/index"
	"github.com/cornu-geo/cornu/internal/mass"
	"github.com/cornu-geo/cornu/primitive"
)

// finder finds the edges and the isolated nodes in a box while a complex is edited. What changed
// since its tree was packed waits in a list, until searching that costs more than packing again.
type finder struct {
	tree    index.Tree
	entries []entry // those in the tree, then those that wait
	packed  int
	ready   bool
}

// entry is an edge or else a node. It may have been moved or removed since.
type entry struct {
	box  index.Box
	edge Edge
	node Node
}

// waitingShare, times the square root of the entries, balances a nanosecond for each waiting
// entry in every search against some 250 for each entry in every packing.
const waitingShare = 16

func boxOf(e primitive.Envelope) index.Box {
	return index.BoxOf(r2.Point{X: e.Min().X, Y: e.Min().Y}, r2.Point{X: e.Max().X, Y: e.Max().Y})
}

func (c *Complex) noteEdge(e Edge) {
	bounds := c.course(e).Envelope()
	for _, n := range c.edgeNodes(e) { // a computed end is only near its node
		bounds = bounds.Extend(c.nodes.items[n.Primitive()].at)
	}
	c.finder.entries = append(c.finder.entries, entry{boxOf(bounds), e, none})
}

func (c *Complex) noteNode(n Node) {
	c.finder.entries = append(c.finder.entries, entry{boxOf(primitive.EnvelopeOf(c.nodes.items[n].at)), none, n})
}

func (c *Complex) pack() {
	f := &c.finder
	f.entries = f.entries[:0]
	for e := range c.Edges() {
		c.noteEdge(e)
	}
	for n := range c.Nodes() {
		if c.nodes.items[n].face != none {
			c.noteNode(n)
		}
	}
	f.tree.Reset()
	for _, e := range f.entries {
		f.tree.Add(e.box)
	}
	f.tree.Build()
	f.packed, f.ready = len(f.entries), true
}

// near returns, in order, the edges and the isolated nodes that may meet a box.
func (c *Complex) near(box index.Box) (edges []Edge, nodes []Node) {
	f := &c.finder
	if !f.ready || float64(len(f.entries)-f.packed) > waitingShare*math.Sqrt(float64(f.packed+1)) {
		c.pack()
	}
	take := func(i int) bool {
		if e := f.entries[i]; c.edges.has(e.edge) {
			edges = append(edges, e.edge)
		} else if _, isolated := c.Container(e.node); isolated {
			nodes = append(nodes, e.node)
		}
		return true
	}
	f.tree.Search(box, take)
	for i := f.packed; i < len(f.entries); i++ {
		if f.entries[i].box.Meets(&box) {
			take(i)
		}
	}
	slices.Sort(edges)
	slices.Sort(nodes)
	return slices.Compact(edges), slices.Compact(nodes)
}

// around returns the box of all that may be within the resolution of an envelope.
func (c *Complex) around(e primitive.Envelope) index.Box {
	scale := mass.FrameAt(c.space, e.Min()).Scale
	return boxOf(e).Grow(2 * mass.InUnit(analysis.Resolution, c.space.CRS) / min(scale.X, scale.Y))
}
