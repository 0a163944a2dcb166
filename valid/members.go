package valid

import (
	"github.com/cornu-geo/cornu/internal/planar"
	"github.com/cornu-geo/cornu/internal/written"
)

// members judges the drawn members against each other. Whether they join is judged only if none
// had to be left out.
func (c *checker) members(s site, rule relation, complete bool) {
	c.joined.Reset(len(c.owners))
	switch found := c.survey(s); {
	case found == tangled:
		for a, b := range c.scene.Crossings() {
			c.overlap(s, pairOf(c.chains[a.Chain].owner, c.chains[b.Chain].owner), b)
		}
	case found != abandoned && c.arrange():
		seams := c.seams()
		for _, seam := range seams {
			c.duplicate(s, seam)
		}
		c.overlaps(s)
		for _, seam := range seams {
			c.join(seam.pair)
			if rule == mayTouch && c.tell(seam.pair) {
				c.broken++
				site, at := c.where(c.scene.Along(seam.second))
				c.report(MembersOverlap, site, at, "%s shares an edge with %s; members may touch only at points, so merge them",
					c.owners[seam.pair[1]].label(s), c.owners[seam.pair[0]].label(s))
			}
		}
		if rule == mustJoin && complete {
			c.connected(s)
		}
		if rule == mustJoin && c.Profile != OGC {
			c.agreement(s)
		}
	}
}

func (c *checker) duplicate(s site, seam seam) {
	if !c.whole(seam) {
		return
	}
	c.tell(seam.pair)
	c.broken++
	copied := &c.owners[seam.pair[1]]
	copied.faulty = true
	site, at := c.where(c.scene.Pass(seam.second))
	c.report(DuplicateMember, site, at, "%s is the same surface as %s", copied.label(s), c.owners[seam.pair[0]].label(s))
}

// overlaps finds the faces that two members cover. A member covers what an odd number of its rings
// surround.
func (c *checker) overlaps(s site) {
	c.covering.Reset(len(c.owners))
	c.scene.Tour(func(chain int32) {
		if i := c.chains[chain].owner; !c.owners[i].faulty {
			c.covering.Toggle(int32(i))
		}
	}, func(face planar.Face) bool {
		if !c.scene.Seam(face) {
			c.covered(s, face, c.covering.Members)
		}
		return true
	})
}

// covered judges a face by the members that cover it. A sliver between two members, covered or
// not, joins them.
func (c *checker) covered(s site, face planar.Face, by []int32) {
	n, sides, verdict := len(by), c.scene.Sides(face), c.scene.Sliver(face, c.Tolerance)
	if verdict == planar.Real {
		if n > 1 {
			c.overlap(s, pairOf(int(by[n-2]), int(by[n-1])), c.scene.Pass(c.corner(sides)))
		}
		return
	}
	for _, h := range sides {
		if a, b := c.ownerOf(sides[0]), c.ownerOf(h); a != b {
			if c.join(pair{a, b}); n > 1 && verdict == planar.Rounding {
				c.sliver(MembersOverlap, sides[0], h)
			}
		}
	}
}

// corner picks from the sides of a face one that starts where chains meet, if any does.
func (c *checker) corner(sides []planar.Half) planar.Half {
	for _, h := range sides {
		if len(c.scene.Star(c.scene.Node(h))) > 2 {
			return h
		}
	}
	return sides[0]
}

func (c *checker) overlap(s site, both pair, where planar.Pass) {
	if both[0] == both[1] || !c.tell(both) {
		return
	}
	c.broken++
	c.join(both) // one fault is enough between them
	if c.wants(MembersOverlap) {
		_, at := c.where(where)
		second := &c.owners[both[1]]
		c.report(MembersOverlap, second.site, at, "%s overlaps %s", second.label(s), c.owners[both[0]].label(s))
	}
}

func (d *drawing) join(p pair) { d.joined.Join(int32(p[0]), int32(p[1])) }

// connected reports the first member of each group that does not join the very first.
func (c *checker) connected(s site) {
	for i := range c.chains {
		chain := &c.chains[i]
		if n := chain.owner; n > 0 && c.chains[i-1].owner != n && c.joined.Find(int32(n)) == int32(n) {
			member := &c.owners[n]
			c.report(MembersDisconnected, member.site, chain.path.Segment(0).Start(),
				"%s shares no edge with %s or with anything that joins it", member.label(s), c.owners[0].label(s))
		}
	}
}

// agreement reports the members that face the other way than most. In a tie, those that face up
// are right.
func (c *checker) agreement(s site) {
	facing := func(chain int) int {
		own := &c.chains[chain]
		if chain > 0 && c.chains[chain-1].owner == own.owner || c.owners[own.owner].faulty || written.Undirected(own.path) {
			return 0 // the first ring of a member speaks for it
		}
		return c.scene.Winding(chain)
	}
	balance := 0
	for i := range c.chains {
		balance += facing(i)
	}
	wrong, way := -1, "clockwise"
	if balance < 0 {
		wrong, way = 1, "counter-clockwise"
	}
	for i := range c.chains {
		if member := &c.owners[c.chains[i].owner]; facing(i) == wrong {
			c.report(FaceOrientation, member.site, c.chains[i].path.Segment(0).Start(),
				"%s runs %s, against the rest of the surface; reverse it", member.label(s), way)
		}
	}
}
