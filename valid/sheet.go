package valid

import (
	"fmt"

	"github.com/cornu-geo/cornu/complex"
	"github.com/cornu-geo/cornu/internal/planar"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/surface"
)

// sheet checks a polygon, or a surface and its parts. The site is the sheet's own.
func (c *checker) sheet(sheet surface.Sheet, s site) {
	switch sheet := sheet.(type) {
	case *surface.Polygon:
		c.polygon(sheet, s, true)
	case *surface.Orientable:
		c.geometry(sheet.Base(), s)
	default:
		if c.inSpace(sheet, s) {
			c.surfaceInSpace(sheet, s)
		} else if composite, ok := sheet.(*complex.CompositeSurface); ok {
			c.parts(sheet, s, mustJoin, "member", composite.NumMembers(), func(i int) primitive.Geometry { return composite.Member(i) })
		} else {
			c.parts(sheet, s, mustJoin, "patch", sheet.NumPatches(), func(i int) primitive.Geometry { return sheet.Patch(i) })
		}
	}
}

// inSpace reports whether the patches of a sheet are judged against each other in space. They are
// if a map cannot show them: one is curved or judged in its own plane, or some look up and some down.
func (c *checker) inSpace(sheet surface.Sheet, s site) bool {
	heights := s.layout.HasZ() && !c.flat() && sheet.NumPatches() > 1
	up, down := false, false
	for i := range sheet.NumPatches() {
		polygon, ok := sheet.Patch(i).(*surface.Polygon)
		if !ok || heights && c.inOwnPlane(polygon) {
			return true
		}
		if heights {
			area := polygon.Exterior().SignedArea()
			up, down = up || area > 0, down || area < 0
		}
	}
	return up && down
}

// multiSurface checks an aggregate of surfaces. On a map its members may touch only at points.
func (c *checker) multiSurface(multi complex.Aggregate, s site, onMap bool) {
	rule := independent
	if onMap {
		rule = mayTouch
	}
	c.parts(multi, s, rule, "member", multi.NumMembers(), multi.Geometry)
}

// relation is what the parts of a geometry owe each other.
type relation uint8

const (
	independent relation = iota
	mayTouch             // at points only
	mayJoin              // along edges too
	mustJoin             // along edges, into one piece
)

// parts checks each part of a surface or an aggregate, and then the sound ones together.
func (c *checker) parts(whole primitive.Geometry, s site, rule relation, noun string, n int, part func(int) primitive.Geometry) {
	if n == 0 {
		c.empty(whole, s)
		return
	}
	if n == 1 || rule == independent {
		for i := range n {
			c.geometry(part(i), s)
		}
		return
	}
	var sound []int
	before, onMap := c.broken, true
	for i := range n {
		broken := c.broken
		if c.geometry(part(i), s); c.broken == broken && !part(i).IsEmpty() {
			sound = append(sound, i)
		}
		onMap = onMap && c.onMap(part(i))
	}
	if c.mixed || !onMap {
		return
	}
	if rule != mustJoin {
		sound = c.withoutLoners(sound, part, whole.Space().CRS)
	}
	if len(sound) < 2 {
		return
	}
	c.resetScene(whole.Space().CRS)
	var size planar.Size
	for _, i := range sound {
		eachRing(part(i), s, func(ring *surface.Ring, _ site) { size.Add(ring) })
	}
	c.grow(len(sound), size)
	for _, i := range sound {
		own := s.within(part(i))
		c.addOwner(subject{noun, i + 1}, own)
		eachRing(part(i), own, func(ring *surface.Ring, s site) { c.draw(ring, true, s) })
	}
	c.members(s, rule, c.broken == before)
}

// onMap reports whether all the polygons of a part are judged in plan view.
func (c *checker) onMap(part primitive.Geometry) bool {
	sheet, ok := part.(surface.Sheet)
	for i := 0; ok && i < sheet.NumPatches(); i++ {
		polygon, isPolygon := sheet.Patch(i).(*surface.Polygon)
		ok = isPolygon && !c.inOwnPlane(polygon)
	}
	return ok
}

// eachRing visits the rings of a sheet that are not empty.
func eachRing(part primitive.Geometry, s site, visit func(*surface.Ring, site)) {
	sheet, _ := part.(surface.Sheet)
	for i := range sheet.NumPatches() {
		patch := sheet.Patch(i)
		for j := range patch.NumRings() {
			if ring := patch.Ring(j); !ring.IsEmpty() {
				visit(ring, s.within(patch).within(ring))
			}
		}
	}
}

// label names a member by its number and, if it has one of its own, its id.
func (o *owner) label(whole site) string {
	if o.site.ID == whole.ID {
		return o.name.String()
	}
	return fmt.Sprintf("%v (%s)", o.name, o.site.ID)
}
