package valid

import (
	"cmp"

	"github.com/cornu-geo/cornu/tin"
)

// Rules about a TIN and its elements.
const (
	TINOverlap          = Rule(tin.Overlap)
	TINGap              = Rule(tin.Gap)
	TINUprightTriangle  = Rule(tin.UprightTriangle)
	TINBreaklineCrossed = Rule(tin.BreaklineCrossed)
	TINStopLineCrossed  = Rule(tin.StopLineCrossed)
	TINSideTooLong      = Rule(tin.SideTooLong)
	TINOutsideBoundary  = Rule(tin.OutsideBoundary)
	TINContourNotLevel  = Rule(tin.ContourNotLevel)
	TINLevelTriangle    = Rule(tin.LevelTriangle)
	TINHeightConflict   = Rule(tin.HeightConflict)
	TINPointUnused      = Rule(tin.PointUnused)
	TINElementUnused    = Rule(tin.ElementUnused)
)

// terrain checks the elements of a TIN as figures on a map, and its triangles against them.
func (c *checker) terrain(t *tin.TIN, s site) {
	if c.empty(t, s) {
		return
	}
	system := t.Space().CRS
	c.useCRS(system, s, t.Vertex(0))
	spatial := c.Spatial
	c.Spatial = false
	for _, e := range t.Elements() {
		c.geometry(e.Geometry, s)
	}
	c.Spatial = spatial

	faults, _ := t.Check(c.ctx, c.Tolerance) // the caller sees for itself that the context has ended
	for _, f := range faults {
		where := s
		where.ID, where.Line = cmp.Or(f.Tag.ID, s.ID), cmp.Or(f.Tag.Line, s.Line)
		if f.Warning {
			c.warn(Rule(f.Rule), where, f.At, "%s", f.Message)
		} else {
			c.report(Rule(f.Rule), where, f.At, "%s", f.Message)
		}
	}
}
