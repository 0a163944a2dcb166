package valid

import (
	"context"
	"fmt"
	"slices"
	"sync"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/complex"
	"github.com/cornu-geo/cornu/crs"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/grid"
	"github.com/cornu-geo/cornu/internal/planar"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/solid"
	"github.com/cornu-geo/cornu/surface"
	"github.com/cornu-geo/cornu/tin"
)

// checker holds the findings of one call, and memory that later calls reuse.
type checker struct {
	Options
	ctx      context.Context //nolint:containedctx // a checker serves one call at a time
	findings []Finding
	counts   map[Rule]int
	system   *crs.CRS // the first that the geometry states
	mixed    bool
	trial    bool // whether the geometry is one that a hint only supposes
	broken   int  // faults that leave a shape undefined, so that its neighbours cannot be judged

	coords  []float64
	glance  planar.Glance
	glanced *surface.Polygon // what the glance holds, if it has proved that sound
	drawing
	outline outline
	building
	area coverage
}

var checkers = sync.Pool{New: func() any { return &checker{counts: map[Rule]int{}} }}

func newChecker(ctx context.Context, opts Options) *checker {
	c, _ := checkers.Get().(*checker)
	c.ctx, c.Options = ctx, opts
	return c
}

func (c *checker) release() {
	if len(c.counts) > 0 {
		clear(c.counts)
	}
	c.ctx, c.findings, c.system, c.mixed, c.broken = nil, nil, nil, false, 0
	c.trial, c.glanced = false, nil
	c.resetScene(nil)
	c.building.release()
	checkers.Put(c)
}

// site is the part of a geometry that is being checked, as a finding names it.
type site struct {
	primitive.Tag
	layout primitive.Layout
}

// within returns the site of a part. What the part does not state stays that of the whole.
func (s site) within(g primitive.Geometry) site {
	tag := g.Tag()
	if tag.ID != "" {
		s.ID = tag.ID
	}
	if tag.Line != 0 {
		s.Line = tag.Line
	}
	return s
}

// maxRepeats is how often one rule is reported for one geometry.
const maxRepeats = 100

// wants reports whether a finding of the rule would be kept.
func (c *checker) wants(rule Rule) bool {
	return c.Profile.severity(rule) != ignored && (len(c.findings) < maxRepeats || c.counts[rule] < maxRepeats)
}

// report adds a finding with the severity that its rule has in the profile.
func (c *checker) report(rule Rule, s site, at r3.Vector, format string, args ...any) {
	if c.wants(rule) {
		c.add(Finding{Rule: rule, Message: fmt.Sprintf(format, args...), At: placeOf(at, s.layout)}, s)
	}
}

// warn adds a finding that is only a warning, whatever its rule.
func (c *checker) warn(rule Rule, s site, at r3.Vector, format string, args ...any) {
	c.add(Finding{Rule: rule, Severity: Warning, Message: fmt.Sprintf(format, args...), At: placeOf(at, s.layout)}, s)
}

func (c *checker) add(f Finding, s site) {
	f, kept := c.Profile.Grade(f)
	counted := f.Rule
	if f.Severity != c.Profile.severity(f.Rule) { // warnings must not crowd out errors
		counted += " warning"
	}
	f.Geometry, f.Line = s.ID, s.Line
	if !kept || c.counts[counted] == maxRepeats || len(c.shells) > 0 && slices.ContainsFunc(c.findings, f.repeats) {
		return // two solids may share a faulty face
	}
	if c.counts[counted]++; c.counts[counted] == maxRepeats {
		f.Message += "; further faults of this kind in this geometry are not listed"
	}
	c.findings = append(c.findings, f)
}

// geometry checks a geometry of any type.
func (c *checker) geometry(g primitive.Geometry, around site) {
	if c.ctx.Err() != nil {
		return
	}
	s := around.within(g)
	s.layout = g.Space().Layout
	switch g := g.(type) {
	case solid.Body:
		c.body(g, s, mustJoin)
	case *solid.Shell:
		c.loneShell(g, s)
	case *primitive.Point:
		if !c.empty(g, s) {
			c.useCRS(g.Space().CRS, s, g.Points().At(0))
		}
	case *surface.Ring:
		if !c.empty(g, s) {
			lone, _ := surface.NewPolygon(g) // one ring cannot disagree with another
			c.polygon(lone, s, false)
		}
	case curve.Path:
		c.line(g, s)
	case *grid.Grid:
		c.lattice(g, s)
	case *tin.TIN:
		c.terrain(g, s)
	case surface.Sheet:
		c.sheet(g, s)
	case *complex.MultiSurface:
		c.multiSurface(g, s, !s.layout.HasZ() || c.flat())
	case *complex.MultiPolygon:
		c.multiSurface(g, s, true)
	case *complex.GeometricComplex:
		c.geometricComplex(g, s)
	case complex.Aggregate:
		if g.NumMembers() == 0 {
			c.empty(g, s)
		}
		for i := range g.NumMembers() {
			c.geometry(g.Geometry(i), s)
		}
	default:
		c.add(Finding{Rule: UnsupportedGeometry, Message: fmt.Sprintf("a %s cannot be checked", g.Type())}, s)
	}
}

// empty reports a geometry if it is empty, and whether it is.
func (c *checker) empty(g primitive.Geometry, s site) bool {
	if !g.IsEmpty() {
		return false
	}
	c.add(Finding{Rule: EmptyGeometry, Message: fmt.Sprintf("the %s has no positions", g.Type())}, s)
	return true
}

// flat reports whether heights are ignored, as GEOS and JTS ignore them.
func (c *checker) flat() bool { return c.Profile == OGC && !c.Spatial }
