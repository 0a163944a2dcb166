package valid

import (
	"slices"

	"github.com/cornu-geo/cornu/internal/brep"
	"github.com/cornu-geo/cornu/solid"
)

// member is one solid of a body.
type member struct {
	site       site
	named      bool // the id of the site is its own
	first, end int  // its shells, the exterior first
	sound      bool
	copied     bool        // it is the same as an earlier one
	cavities   *brep.Group // once they have been needed
}

// body checks a solid or a composite of solids.
func (c *checker) body(b solid.Body, s site, rule relation) {
	defer c.setSpatial(c.setSpatial(true))
	for i := range b.NumSolids() {
		if exterior := b.Solid(i).Exterior(); !exterior.IsEmpty() {
			c.startModel(exterior)
			composites := c.addBody(b, s, nil)
			c.judgeShells()
			for i := range c.solids {
				c.cavities(&c.solids[i])
			}
			if rule != mustJoin { // only the composites inside it must
				composites = slices.DeleteFunc(composites, func(g group) bool { return g.site == s && int(g.end-g.first) == len(c.solids) })
			}
			if len(c.solids) > 1 {
				c.composite(composites)
			}
			return
		}
	}
	if lone, ok := b.(*solid.Solid); !ok || !c.withoutExterior(lone, s) {
		c.empty(b, s)
	}
}

// assembly is a body made of others.
type assembly interface {
	NumMembers() int
	Member(i int) solid.Body
}

// addBody adds the solids of a body to the model, and appends the runs of them that are composites.
func (c *checker) addBody(b solid.Body, s site, composites []group) []group {
	parts, ok := b.(assembly)
	if !ok {
		c.addSolid(b.Solid(0), s)
		return composites
	}
	first := len(c.solids)
	if parts.NumMembers() == 0 {
		c.empty(b, s)
	}
	for i := range parts.NumMembers() {
		composites = c.addBody(parts.Member(i), s.within(parts.Member(i)), composites)
	}
	whole := group{s, int32(first), int32(len(c.solids))}
	if n := len(composites); n > 0 && composites[n-1].first == whole.first && composites[n-1].end == whole.end {
		return composites
	}
	return append(composites, whole)
}

func (c *checker) addSolid(b *solid.Solid, s site) {
	m := member{site: s, named: b.Tag().ID != "", first: len(c.shells)}
	if !c.withoutExterior(b, s) && !c.empty(b, s) {
		name := subject{noun: "shell"}
		if b.NumShells() > 1 {
			name.noun = "exterior shell"
		}
		c.addShell(b.Exterior(), exteriorShell, name, s.within(b.Exterior()))
		for i := 1; i < b.NumShells(); i++ {
			if cavity := b.Shell(i); !c.empty(cavity, s.within(cavity)) {
				c.addShell(cavity, cavityShell, subject{"cavity", i}, s.within(cavity))
			}
		}
	}
	m.end = len(c.shells)
	c.solids = append(c.solids, m)
}

// withoutExterior reports a solid that has only cavities, and whether it is one.
func (c *checker) withoutExterior(b *solid.Solid, s site) bool {
	for i := 1; i < b.NumShells() && b.IsEmpty(); i++ {
		if cavity := b.Shell(i); !cavity.IsEmpty() {
			s.layout = cavity.Space().Layout
			c.fault(CavityOutside, s.within(cavity), cavity.Envelope().Min(), nil, "cavity %d has no exterior shell around it", i)
			return true
		}
	}
	return false
}

// cavities checks the sound shells of a solid against each other. The space in front of each is
// empty, and those spaces may touch only at points and along lines.
func (c *checker) cavities(m *member) {
	shells := c.shells[m.first:m.end]
	m.sound = len(shells) > 0 && !slices.ContainsFunc(shells, func(sh shell) bool { return !sh.sound })
	if len(shells) < 2 {
		return
	}
	before := c.broken
	var seams []brep.Seam
	var inner []*shell
	for i := 1; i < len(shells); i++ {
		if shells[i].sound && shells[0].sound {
			seams = append(seams, c.twoShells(&shells[0], &shells[i])...)
		}
		if shells[i].sound {
			inner = append(inner, &shells[i])
		}
	}
	c.neighbours(inner, 0, func(i, k int) {
		if inner[i].sound && inner[k].sound {
			seams = append(seams, c.twoShells(inner[i], inner[k])...)
		}
	})
	if m.sound = m.sound && c.broken == before; m.sound && len(seams) > 0 && c.ctx.Err() == nil {
		if n, at := brep.Chambers(seams); n > 1 {
			m.sound = false
			c.fault(SolidDisconnected, m.site, at, nil, "shells that touch along lines, here and elsewhere, cut the solid into %d parts", n)
		}
	}
}

// neighbours visits the pairs of shells that may come within some metres of each other. All may
// lie in one heap, so it stops once there are more faults than are listed. It reports whether it
// came to the end.
func (c *checker) neighbours(shells []*shell, metres float64, visit func(i, k int)) bool {
	meshes := make([]*brep.Mesh, len(shells))
	sag, before := 0.0, c.broken
	for i, sh := range shells {
		meshes[i], sag = sh.Mesh, max(sag, sh.sag)
	}
	return c.model.Neighbours(meshes, metres+sag, func(i, k int) bool {
		visit(i, k)
		return c.broken-before < maxRepeats && c.ctx.Err() == nil
	})
}

// twoShells checks a cavity against an earlier shell, and returns the lines along which they touch.
func (c *checker) twoShells(a, b *shell) []brep.Seam {
	if sameFaces(a, b) {
		b.sound = false
		c.fault(DuplicateShell, b.site, b.Inside(0), nil, "%v has the same faces as %v", b.name, a.name)
		return nil
	}
	m := brep.Meet(c.ctx, a.Mesh, b.Mesh, brep.Front)
	if sag := a.sag + b.sag; m.Overlap && sag > 0 && !c.overlapDeeply(a, b, brep.Front, sag) {
		return nil // the meshes cannot tell this from a touch
	}
	switch {
	case m.Overlap && m.Contact == brep.Apart && a.kind == exteriorShell:
		c.fault(CavityOutside, b.site, b.Points[b.Triangles[0][0]], nil, "%v lies outside %v", b.name, a.name)
	case m.Overlap && m.Contact == brep.Apart:
		c.fault(ShellsIntersect, b.site, m.At, nil, "one of %v and %v lies inside the other", a.name, b.name)
	case m.Overlap:
		fault := "overlaps"
		if a.kind == exteriorShell {
			fault = "reaches outside"
		}
		c.fault(ShellsIntersect, b.site, m.At, facesOf(a, b, m), "%v %s %v: %s of the one %s %s of the other",
			b.name, fault, a.name, b.named(m.Faces[1]), verbs[m.Contact], a.named(m.Faces[0]))
	case m.Contact == brep.Cover:
		c.fault(ShellsIntersect, b.site, m.At, facesOf(a, b, m), "%s of %v lies on %s of %v; shells may touch only at points and along lines",
			b.named(m.Faces[1]), b.name, a.named(m.Faces[0]), a.name)
	}
	return m.Seams
}

func facesOf(a, b *shell, m brep.Meeting) []Face {
	return append(a.tags(m.Faces[0]), b.tags(m.Faces[1])...)
}

// overlapDeeply reports whether the regions on one side of two shells overlap by more than some metres.
func (c *checker) overlapDeeply(a, b *shell, side brep.Side, metres float64) bool {
	return metres == 0 || brep.Meet(c.ctx, a.Inset(side, metres/2), b.Inset(side, metres/2), side).Overlap
}

// sameFaces reports whether two shells are made of the same faces, in any order.
func sameFaces(a, b *shell) bool {
	if len(a.Faces) != len(b.Faces) {
		return false
	}
	classes := func(sh *shell) []int32 {
		list := make([]int32, len(sh.Faces))
		for i, f := range sh.Faces {
			list[i] = f.Class
		}
		slices.Sort(list)
		return list
	}
	return slices.Equal(classes(a), classes(b))
}
