package valid

import (
	"math"

	"github.com/golang/geo/r2"
	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/complex"
	"github.com/cornu-geo/cornu/crs"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/mass"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/solid"
	"github.com/cornu-geo/cornu/surface"
)

// useCRS notes the reference system of a part, and reports the first that differs.
func (c *checker) useCRS(system *crs.CRS, s site, at r3.Vector) {
	switch {
	case c.system == nil:
		c.system = system
	case system != nil && system != c.system && !c.mixed && !system.SameHorizontal(c.system):
		c.mixed = true
		c.report(MixedCRS, s, at, "this part is in %v, and an earlier part of the same geometry in %v", system, c.system)
	}
}

// Real data runs past the edge of its zone: Germany keeps the whole country in UTM zone 32, and
// Norway in 33. So the area of use is widened on every side by this share of its size, but by
// no more than about 1,000 km.
const areaMargin, areaMarginDegrees, areaMarginMetres = 1.0, 9.0, 1e6

// crsArea reports the first position of a geometry that its reference system does not cover.
func (c *checker) crsArea(g primitive.Geometry) {
	if c.system != nil && c.wants(OutsideCRSArea) {
		c.findOutside(g, site{})
	}
}

func (c *checker) findOutside(g primitive.Geometry, s site) (found bool) {
	if p, ok := g.(*surface.Polygon); ok && c.plainlyCovered(p) {
		return false
	}
	s = s.within(g)
	switch g := g.(type) {
	case *primitive.Point:
		return c.outsidePoints(g.Points(), s)
	case curve.Path:
		for i := 0; i < g.NumSegments() && !found; i++ {
			found = c.outsideSegment(g.Segment(i), s)
		}
	case *surface.Grid:
		found = c.outsideBox(g, s)
	case solid.Body:
		for i := 0; i < g.NumSolids() && !found; i++ {
			found = c.findOutside(g.Solid(i).Exterior(), s.within(g.Solid(i)))
		}
	case surface.Patch:
		for i := 0; i < g.NumRings() && !found; i++ {
			found = c.findOutside(g.Ring(i), s)
		}
	case surface.Sheet:
		for i := 0; i < g.NumPatches() && !found; i++ {
			found = c.findOutside(g.Patch(i), s)
		}
	case complex.Aggregate:
		for i := 0; i < g.NumMembers() && !found; i++ {
			found = c.findOutside(g.Geometry(i), s)
		}
	}
	return found
}

func (c *checker) outsideBox(g primitive.Geometry, s site) bool {
	corners, err := mass.Project(g.Space(), g.Envelope().Min(), g.Envelope().Max())
	return err == nil && c.outsidePoints(corners, s)
}

func (c *checker) outsideSegment(segment curve.Segment, s site) bool {
	switch stated := segment.(type) {
	case *curve.LineString:
		return c.outsidePoints(stated.Points(), s)
	case *curve.ArcString:
		return c.outsidePoints(stated.Points(), s)
	}
	area, ok := c.coverage(segment.Space().CRS)
	for t := 0; ok && t <= segment.NumSpans(); t++ {
		p := segment.At(float64(t))
		if t > 0 && area.turn != 0 { // along a curve on the ellipsoid, longitudes run on
			p.X = math.Remainder(p.X, area.turn)
		}
		if !area.holds(p.X, p.Y) {
			c.reportOutside(segment.Space(), area, p, s)
			return true
		}
	}
	return false
}

func (c *checker) outsidePoints(points primitive.Sequence, s site) bool {
	area, ok := c.coverage(points.Space().CRS)
	stride := points.Space().Layout.Stride()
	for i, rest := 0, c.flatten(points); ok && len(rest) > 1; i, rest = i+1, rest[stride:] {
		if p := (r2.Point{X: rest[0], Y: rest[1]}); !area.ContainsPoint(p) && !area.holds(p.X, p.Y) {
			c.reportOutside(points.Space(), area, points.At(i), s)
			return true
		}
	}
	return false
}

func (c *checker) reportOutside(space primitive.Space, area *coverage, p r3.Vector, s site) {
	hint := ""
	if area.holds(p.Y, p.X) {
		hint = "; with its axes swapped it would lie inside, so check the axis order"
	}
	s.layout = space.Layout
	c.report(OutsideCRSArea, s, p, "the position lies outside the area where %v is used%s", space.CRS, hint)
}

// coverage is an area of use with its margin.
type coverage struct {
	r2.Rect
	turn   float64 // a whole turn of longitude; 0 if the system is not geographic
	system *crs.CRS
	known  bool
}

// coverage returns that of a system, which is nearly always the one asked for last.
func (c *checker) coverage(system *crs.CRS) (*coverage, bool) {
	if c.area.system != system {
		c.area = coverageOf(system)
	}
	return &c.area, c.area.known
}

func coverageOf(system *crs.CRS) coverage {
	area, ok := system.Area()
	if !ok {
		return coverage{system: system}
	}
	size := area.Size().Mul(areaMargin)
	if !system.Geographic() {
		limit := areaMarginMetres / system.Unit().Metres(1)
		return coverage{area.Expanded(r2.Point{X: min(size.X, limit), Y: min(size.Y, limit)}), 0, system, true}
	}
	degree := 1 / system.Unit().Degrees(1)
	limit := areaMarginDegrees * degree
	area = area.Expanded(r2.Point{X: min(size.X, limit), Y: min(size.Y, limit)})
	area.Y.Lo, area.Y.Hi = max(area.Y.Lo, -90*degree), min(area.Y.Hi, 90*degree)
	return coverage{area, system.WholeTurn(), system, true}
}

// holds accepts longitudes up to a whole turn either way, as data across the antimeridian has.
func (a *coverage) holds(x, y float64) bool {
	return a.Y.Lo <= y && y <= a.Y.Hi && (a.X.Lo <= x && x <= a.X.Hi ||
		math.Abs(x) <= a.turn && (a.X.Contains(x+a.turn) || a.X.Contains(x-a.turn)))
}
