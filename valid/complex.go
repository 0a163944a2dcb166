package valid

import (
	"slices"

	"github.com/cornu-geo/cornu/complex"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/planar"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/solid"
	"github.com/cornu-geo/cornu/surface"
)

// geometricComplex checks each element, and that they meet only along their
// boundaries. Unlike the members of a composite they may lie apart, and may branch.
func (c *checker) geometricComplex(g *complex.GeometricComplex, s site) {
	var bodies []solid.Body
	var sheets []surface.Sheet
	var paths []curve.Path
	before := len(c.findings)
	c.empty(g, s)
	for i := range g.NumMembers() {
		switch element := g.Geometry(i).(type) {
		case solid.Body:
			bodies = append(bodies, element)
		case surface.Sheet:
			sheets = append(sheets, element)
		case curve.Path:
			if c.soundAlone(element, s) {
				paths = append(paths, element)
			}
		default:
			c.geometry(element, s)
		}
	}
	c.complexCurves(paths, s)
	c.complexSurfaces(sheets, s)
	if len(bodies) == 1 {
		c.geometry(bodies[0], s)
	} else if all, err := complex.NewCompositeSolid(bodies...); err == nil && len(bodies) > 1 {
		c.body(all, s, mayJoin)
	}
	shapeless := func(f Finding) bool {
		return f.Severity == Error && f.Rule != MembersOverlap && f.Rule != DuplicateMember
	}
	if !c.mixed && !slices.ContainsFunc(c.findings[before:], shapeless) {
		c.intrusions(g, s)
	}
}

// soundAlone checks a part, and reports whether it has a shape to judge against others.
func (c *checker) soundAlone(part primitive.Geometry, s site) bool {
	before := c.broken
	c.geometry(part, s)
	return c.broken == before && !part.IsEmpty()
}

func (c *checker) complexSurfaces(sheets []surface.Sheet, s site) {
	all, err := complex.NewCompositeSurface(sheets...)
	if err != nil || len(sheets) == 0 {
		return
	}
	if !c.inSpace(all, s) {
		c.parts(all, s, mayJoin, "surface", len(sheets), func(i int) primitive.Geometry { return sheets[i] })
		return
	}
	defer c.setSpatial(c.setSpatial(true)) // such faces have no up
	var sound []surface.Sheet
	for _, sheet := range sheets {
		if c.soundAlone(sheet, s) {
			sound = append(sound, sheet)
		}
	}
	if all, err = complex.NewCompositeSurface(sound...); err != nil || len(sound) < 2 || c.mixed {
		return
	}
	c.startModel(all)
	c.addShell(all, openSurface, subject{noun: "complex"}, s)
	c.model.Match()
	sh := &c.shells[0]
	sh.Link()
	c.copies(sh)
	sh.Mend()
	c.collisions(sh)
}

// complexCurves checks that curves on a map meet only where they all end.
func (c *checker) complexCurves(paths []curve.Path, s site) {
	if len(paths) < 2 || c.mixed || s.layout.HasZ() && !c.flat() {
		return
	}
	c.resetScene(paths[0].Space().CRS)
	for i, path := range paths {
		c.addOwner(subject{"curve", i + 1}, s.within(path))
		c.draw(path, false, s.within(path))
	}
	c.joined.Reset(len(c.owners))
	switch found := c.survey(s); {
	case found == tangled:
		for a, b := range c.scene.Crossings() {
			c.overlap(s, pairOf(a.Chain, b.Chain), b)
		}
	case found == touched && c.arrange():
		for _, seam := range c.seams() {
			c.overlap(s, seam.pair, c.scene.Along(seam.second))
		}
		for node := range c.scene.NumNodes() {
			c.curvesAt(c.scene.Star(node), s)
		}
	}
}

// curvesAt reports the curves that meet one which passes through a node.
func (c *checker) curvesAt(star []planar.Half, s site) {
	seen := map[planar.Half]bool{}
	for _, through := range star {
		if seen[through] = true; !seen[through.Opposite()] {
			continue
		}
		for _, h := range star {
			c.overlap(s, pairOf(c.ownerOf(through), c.ownerOf(h)), c.scene.Pass(h))
		}
		return
	}
}
