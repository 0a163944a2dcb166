package valid

import (
	"fmt"
	"slices"
	"sort"

	"github.com/cornu-geo/cornu/internal/brep"
	"github.com/cornu-geo/cornu/internal/disjoint"
)

// composite checks the sound solids of the model against each other. Each of the runs has to be
// one piece, joined by faces.
func (c *checker) composite(runs []group) {
	var sound []int
	var exteriors []*shell
	for i, m := range c.solids {
		if m.sound {
			sound, exteriors = append(sound, i), append(exteriors, &c.shells[m.first])
		}
	}
	var joints []pair
	complete := c.neighbours(exteriors, c.Tolerance, func(i, k int) {
		if c.twoSolids(sound[i], sound[k]) {
			joints = append(joints, pair{sound[i], sound[k]})
		}
	})
	slices.SortFunc(joints, func(a, b pair) int { return a[0] - b[0] })
	for i := 0; complete && i < len(runs); i++ {
		c.joinedSolids(runs[i], joints)
	}
}

func (c *checker) solidName(i int) string {
	if m := &c.solids[i]; m.named {
		return "solid " + m.site.ID
	}
	return fmt.Sprint("solid ", i+1)
}

// twoSolids checks that two solids do not overlap, and reports whether they join. Those that do
// overlap count as joined, since one fault is enough between them.
func (c *checker) twoSolids(i, k int) (joined bool) {
	first, second := &c.solids[i], &c.solids[k]
	if first.copied || second.copied {
		return true
	}
	own, other := c.shells[first.first:first.end], c.shells[second.first:second.end]
	if len(own) == len(other) && sameFaces(&own[0], &other[0]) {
		second.copied = true
		c.fault(DuplicateMember, second.site, other[0].Inside(0), nil, "%s has the same faces as %s", c.solidName(k), c.solidName(i))
		return true
	}
	// Solids keep clear of each other if their exteriors do, or if one lies in a cavity of the
	// other. Either way the spaces behind two shells do not overlap.
	var worst brep.Meeting
	var blamed [2]*shell
	for _, shells := range c.facingShells(first, second) {
		a, b := shells[0], shells[1]
		m, slack := brep.Meet(c.ctx, a.Mesh, b.Mesh, brep.Back), c.Tolerance+a.sag+b.sag
		switch {
		case !m.Overlap:
			return m.Contact == brep.Cover || slack > 0 && brep.Abuts(a.Mesh, b.Mesh, slack)
		case !c.overlapDeeply(a, b, brep.Back, slack):
			if a.sag+b.sag == 0 {
				c.warn(MembersOverlap, second.site, m.At, "%s overlaps %s, but only by a sliver within the tolerance", c.solidName(k), c.solidName(i))
			}
			return brep.Abuts(a.Mesh, b.Mesh, slack)
		case blamed[0] == nil || m.Contact > worst.Contact:
			worst, blamed = m, shells
		}
	}
	if worst.Contact == brep.Apart {
		c.fault(MembersOverlap, second.site, worst.At, nil, "one of %s and %s lies inside the other", c.solidName(i), c.solidName(k))
	} else {
		c.fault(MembersOverlap, second.site, worst.At, facesOf(blamed[0], blamed[1], worst), "%s overlaps %s: %s of the one %s %s of the other",
			c.solidName(k), c.solidName(i), blamed[1].named(worst.Faces[1]), verbs[worst.Contact], blamed[0].named(worst.Faces[0]))
	}
	return true
}

// facingShells pairs the exteriors of two solids, and then each with the cavities of the other
// that might hold it.
func (c *checker) facingShells(first, second *member) [][2]*shell {
	own, other := &c.shells[first.first], &c.shells[second.first]
	pairs := [][2]*shell{{own, other}}
	for _, i := range c.cavitiesNear(first, other) {
		pairs = append(pairs, [2]*shell{&c.shells[first.first+1+i], other})
	}
	for _, i := range c.cavitiesNear(second, own) {
		pairs = append(pairs, [2]*shell{own, &c.shells[second.first+1+i]})
	}
	return pairs
}

func (c *checker) cavitiesNear(m *member, sh *shell) []int {
	cavities := c.shells[m.first+1 : m.end]
	if len(cavities) == 0 {
		return nil
	}
	if m.cavities == nil {
		m.cavities = brep.NewGroup(len(cavities), func(i int) *brep.Mesh { return cavities[i].Mesh })
	}
	return m.cavities.Near(sh.Mesh)
}

// joinedSolids reports each set of solids in a run that does not join the largest. That is judged
// only if all are sound. The joints are in the order of their earlier solids.
func (c *checker) joinedSolids(run group, joints []pair) {
	first, solids := int(run.first), c.solids[run.first:run.end]
	if len(solids) < 2 || slices.ContainsFunc(solids, func(m member) bool { return !m.sound && m.end > m.first }) {
		return
	}
	var sets disjoint.Sets
	sets.Reset(len(solids))
	from := func(solid int) int {
		return sort.Search(len(joints), func(i int) bool { return joints[i][0] >= solid })
	}
	for _, joint := range joints[from(first):from(int(run.end))] {
		if joint[1] < int(run.end) {
			sets.Join(int32(joint[0]-first), int32(joint[1]-first))
		}
	}
	sizes := make([]int, len(solids))
	for i, m := range solids {
		if m.sound {
			sizes[sets.Find(int32(i))]++
		}
	}
	largest := slices.Index(sizes, slices.Max(sizes))
	for i, size := range sizes {
		if m := &solids[i]; size > 0 && i != largest {
			c.fault(MembersDisconnected, m.site, c.shells[m.first].Points[0], nil,
				"%s shares no area of a face with %s or with anything that joins it", c.solidName(first+i), c.solidName(first+largest))
		}
	}
}
