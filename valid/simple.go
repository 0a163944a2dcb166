package valid

import (
	"slices"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/planar"
)

// simple checks that a curve does not meet itself, except to close.
func (c *checker) simple(path curve.Path, name subject, s site) {
	c.resetScene(path.Space().CRS)
	c.addOwner(name, s)
	closed := !c.gap(path.Segment(path.NumSegments()-1), path.Segment(0)).open
	if edges, _ := c.draw(path, closed, s); edges == 0 {
		return // it runs straight up
	}
	switch c.survey(s) {
	case tangled:
		for a, b := range c.scene.Crossings() {
			c.selfContact(NotSimple, "crosses itself", a, b)
		}
	case touched:
		if c.arrange() {
			c.selfContacts(NotSimple)
		}
	}
}

func (c *checker) selfContact(rule Rule, verb string, a, b planar.Pass) {
	chain, hint := &c.chains[a.Chain], ""
	if rule == RingSelfIntersection && !c.owners[chain.owner].faulty {
		hint = c.sweepHint(chain.path)
	}
	c.owners[chain.owner].faulty = true
	if c.broken++; c.wants(rule) {
		s, at := c.where(a)
		c.report(rule, s, at, "%v %s %s%s", c.owners[chain.owner].name, verb, spots(chain.path, a, b), hint)
	}
}

// selfContacts reports where a chain of the arranged scene meets itself.
func (c *checker) selfContacts(rule Rule) {
	// A stretch that is run twice is one fault, however many nodes lie along it.
	c.marks = append(c.marks[:0], make([]bool, c.scene.NumNodes())...)
	c.bridged = append(c.bridged[:0], make([]answer, c.scene.NumNodes())...)
	for node := range c.scene.NumNodes() {
		for _, h := range c.scene.Star(node) {
			if other, ok := c.doubled(h); ok {
				if !c.marks[node] && !c.inFineTip(h, other) {
					c.selfContact(rule, "runs back over itself", c.scene.Along(h), c.scene.Along(other))
				}
				c.marks[node], c.marks[c.scene.Node(c.scene.Twin(h))] = true, true
			}
		}
		if !c.marks[node] && len(c.scene.Star(node)) > 1 {
			c.selfContactsAt(rule, node)
		}
	}
}

// doubled returns the half of the same chain that coincides with h on its left.
func (c *checker) doubled(h planar.Half) (other planar.Half, ok bool) {
	face := c.scene.Left(h)
	if !c.scene.Seam(face) {
		return 0, false
	}
	back := c.scene.Sides(face)[0]
	if back == h {
		back = c.scene.Sides(face)[1]
	}
	ok = c.scene.Chain(back) == c.scene.Chain(h) && (!c.atBridge(c.scene.Node(h)) || !c.atBridge(c.scene.Node(back)))
	return c.scene.Twin(back), ok
}

// atBridge reports whether a node lies on a bridge. The bridge is no part of the data, and its
// gap is judged by another rule.
func (c *checker) atBridge(node int) bool {
	known := &c.bridged[node]
	if !known.asked {
		*known = answer{true, slices.ContainsFunc(c.scene.Star(node), func(h planar.Half) bool { return c.scene.Along(h).Kind == planar.Bridge })}
	}
	return known.yes
}

// An answer is kept for a node because each of its halves asks, and there may be thousands.
type answer struct{ asked, yes bool }

func (c *checker) selfContactsAt(rule Rule, node int) {
	for _, h := range c.scene.Star(node) {
		chain := &c.chains[c.scene.Chain(h)]
		if chain.node != node+1 {
			chain.node, chain.half = node+1, h
			continue
		}
		first := chain.half
		if first < 0 || h == first.Opposite() || c.atBridge(node) {
			continue
		}
		chain.half = -1 // one finding for each chain and node
		a, b := c.scene.Pass(first), c.scene.Pass(h)
		switch c.excuse(node) {
		case planar.Real:
			c.selfContact(rule, c.contactVerb(node, first, h), a, b)
		case planar.Rounding:
			s, at := c.where(a)
			c.warn(rule, s, at, "%v crosses itself %s, but only by a sliver within the tolerance, where an arc leaves almost along its neighbour",
				c.owners[chain.owner].name, spots(chain.path, a, b))
		}
	}
}

// contactVerb tells a crossing of two passes from a touch.
func (c *checker) contactVerb(node int, g, h planar.Half) string {
	var order []bool // of the four halves, whether each belongs to g's pass
	for _, k := range c.scene.Star(node) {
		if k == g || k == g.Opposite() || k == h || k == h.Opposite() {
			order = append(order, k == g || k == g.Opposite())
		}
	}
	if len(order) == 4 && order[0] == order[2] {
		return "crosses itself"
	}
	return "touches itself"
}
