package valid

import (
	"github.com/cornu-geo/cornu/internal/planar"
)

// arrangedRings judges the rings of a polygon from their arrangement.
func (c *checker) arrangedRings() {
	before := c.broken
	c.selfContacts(RingSelfIntersection)
	if len(c.chains) == 1 {
		return
	}
	for _, seam := range c.seams() {
		c.ringSeam(seam)
	}
	for node := range c.scene.NumNodes() {
		if len(c.scene.Star(node)) > 2 {
			c.eachCrossing(node, func(g, h planar.Half) bool {
				c.ringsCross(node, g, h)
				return c.broken == before || c.wants(RingsIntersect) // every two rings may cross here
			})
		}
	}
	c.holes()
	if c.broken == before && !c.owners[0].faulty {
		c.interior()
	}
}

func (c *checker) tangledRings() {
	for a, b := range c.scene.Crossings() {
		if a.Chain == b.Chain {
			c.selfContact(RingSelfIntersection, "crosses itself", a, b)
		} else {
			c.ringsMeet("crosses", a, b)
		}
	}
}

func (c *checker) ringSeam(s seam) {
	if !c.whole(s) {
		c.ringsMeet("runs along", c.scene.Along(s.first), c.scene.Along(s.second))
		return
	}
	first, second := &c.owners[s.pair[0]], &c.owners[s.pair[1]]
	c.tell(s.pair)
	c.broken++
	second.faulty = true
	site, at := c.where(c.scene.Pass(s.second))
	c.report(DuplicateRing, site, at, "%v is the same ring as %v", second.name, first.name)
}

func (c *checker) ringsCross(node int, g, h planar.Half) {
	if c.ownerOf(g) == c.ownerOf(h) {
		return
	}
	switch a, b := c.scene.Pass(g), c.scene.Pass(h); c.excuse(node) {
	case planar.Real:
		c.ringsMeet("crosses", a, b)
	case planar.Rounding:
		c.sliver(RingsIntersect, g, h)
	}
}

// sliver warns, once, that the owners of two halves overlap by rounding.
func (c *checker) sliver(rule Rule, g, h planar.Half) {
	if c.ownerOf(g) > c.ownerOf(h) {
		g, h = h, g
	}
	first, second := c.ownerOf(g), c.ownerOf(h)
	if c.tell(pair{second, first}) { // in this order it does not stand in the way of an error
		s, at := c.where(c.scene.Pass(h))
		c.warn(rule, s, at, "%v crosses %v, but only by a sliver within the tolerance, beside an arc",
			c.owners[second].name, c.owners[first].name)
	}
}

// ringsMeet reports the first fault between two rings.
func (c *checker) ringsMeet(verb string, a, b planar.Pass) {
	if a.Chain > b.Chain {
		a, b = b, a
	}
	first, second := c.chains[a.Chain].owner, c.chains[b.Chain].owner
	if c.broken++; c.tell(pairOf(first, second)) && c.wants(RingsIntersect) {
		s, at := c.where(b)
		c.report(RingsIntersect, s, at, "%v, at %s, %s %v at %s", c.owners[second].name, c.spot(b), verb, c.owners[first].name, c.spot(a))
	}
}

// holes checks that each hole lies inside the exterior and outside the others. It leaves a mark
// on each face of the polygon's interior.
func (c *checker) holes() {
	c.marks = append(c.marks[:0], make([]bool, c.scene.NumFaces())...)
	for face, inside := range c.scene.Faces() {
		// Only a few chains matter: the exterior, and the last two holes entered.
		covered, inner, outer := c.chains[0].owner != 0, -1, -1
		for _, chain := range inside {
			if ring := c.chains[chain].owner; ring == 0 {
				covered = true
			} else if !c.owners[ring].faulty {
				inner, outer = int(chain), inner
			}
		}
		switch {
		case covered && inner >= 0 && outer < 0, !covered && inner < 0, !c.substantial(face):
		case inner < 0:
			c.marks[face] = true
		case !covered:
			c.misplacedHole(HoleOutside, inner, 0, "%v lies outside %v")
		default:
			if c.chains[inner].path.Envelope().Max().X > c.chains[outer].path.Envelope().Max().X {
				inner, outer = outer, inner
			}
			c.misplacedHole(NestedHoles, inner, outer, "%v lies inside %v")
		}
		if len(inside) > maxRepeats && !c.wants(NestedHoles) {
			return // each face would cost as much as the nesting is deep
		}
	}
}

func (c *checker) misplacedHole(rule Rule, hole, other int, format string) {
	chain, around := &c.chains[hole], c.chains[other].owner
	if c.broken++; c.tell(pairOf(chain.owner, around)) {
		c.report(rule, chain.site, chain.path.Segment(0).Start(), format, c.owners[chain.owner].name, c.owners[around].name)
	}
}

// interior checks that the marked faces are only one, and else reports a place where two meet.
func (c *checker) interior() {
	parts, cut := 0, planar.Half(0)
	for face, marked := range c.marks {
		if marked {
			parts, cut = parts+1, c.scene.Sides(planar.Face(face))[0]
		}
	}
	if parts < 2 {
		return
	}
	cut = c.findCut(cut)
	c.broken++
	s, at := c.where(c.scene.Pass(cut))
	c.report(InteriorDisconnected, s, at, "rings that touch here and elsewhere cut the interior into %d parts", parts)
}

// findCut returns a half at a node between two marked faces, if there is one.
func (c *checker) findCut(otherwise planar.Half) planar.Half {
	for node := range c.scene.NumNodes() {
		seen := planar.Outside
		for _, h := range c.scene.Star(node) {
			if face := c.scene.Left(h); c.marks[face] {
				if seen != planar.Outside && seen != face {
					return h
				}
				seen = face
			}
		}
	}
	return otherwise
}
