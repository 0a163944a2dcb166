package topo

import (
	"cmp"
	"context"
	"slices"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/analysis"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/disjoint"
	"github.com/cornu-geo/cornu/internal/mass"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/surface"
)

// Defect is a fault between features, as seen from above. Its measures are in the unit of the
// reference system, or in metres if that is geographic.
type Defect struct {
	Rule Rule
	// Features are the indexes of those that overlap, or that border a gap, in order. For the end
	// of a curve they are its own feature and, after an undershoot, the one that it misses.
	Features []int
	// At lies inside the area, or at the loose end.
	At r3.Vector
	// Shape is the polygon of an overlap or a gap, the edge that dangles, or the missing link of an
	// undershoot.
	Shape primitive.Geometry
}

// CoverageOptions tune [CheckCoverage]. The zero value finds every overlap and gap, exactly.
type CoverageOptions struct {
	// Tolerance is in metres. The boundaries are snapped by it, as [BuildOptions.Tolerance] does, and a
	// sliver that is still no wider is taken for rounding.
	Tolerance float64
	// GapWidth, unless it is zero, leaves out the gaps that a circle of so many metres across fits in.
	GapWidth float64
}

// CheckCoverage returns the overlaps and the enclosed gaps between the surfaces of some features,
// in the order of their first features. Points and curves are left out.
//
// An overlap is a connected area that the same two or more features cover, so no ground is
// reported twice. A gap is a connected area that none covers, be it an empty hole of one.
func CheckCoverage(ctx context.Context, features []primitive.Geometry, opts CoverageOptions) ([]Defect, error) {
	if err := checkLength("gap width", opts.GapWidth); err != nil {
		return nil, err
	}
	c, expressions, err := buildFlat(ctx, features, opts.Tolerance, func(part primitive.Geometry) bool { return part.Dimension() >= 2 })
	if err != nil {
		return nil, err
	}
	covers := gather(len(c.faces.items), func(yield func(Face, int) bool) {
		for feature, x := range expressions {
			for _, d := range x.Faces {
				if !yield(d.Primitive(), feature) {
					return
				}
			}
		}
	})
	var defects []Defect
	for _, faces := range c.miscovered(&covers) {
		polygon, err := c.polygon(faces)
		if err = cmp.Or(ctx.Err(), err); err != nil {
			return nil, err
		}
		d := Defect{Rule: Overlap, Features: slices.Clone(covers.of(faces[0].Primitive())), Shape: polygon}
		if len(d.Features) == 0 {
			d.Rule, d.Features = Gap, c.neighbours(faces, &covers)
		}
		if sliver(polygon, opts.Tolerance) || d.Rule == Gap && opts.GapWidth > 0 && holdsCircle(ctx, polygon, opts.GapWidth/2) {
			continue
		}
		if d.At, err = analysis.InteriorPoint(ctx, polygon); err != nil { // no position fits in it
			d.At = middleOf(polygon.Exterior())
		}
		defects = append(defects, d)
	}
	sortDefects(defects)
	return defects, ctx.Err()
}

// buildFlat builds the planar complex of the wanted parts, without heights or measures.
func buildFlat(ctx context.Context, features []primitive.Geometry, snap float64, wanted func(primitive.Geometry) bool) (*Complex, []Expression, error) {
	all, err := surveyOf(features)
	if err = cmp.Or(checkLength("tolerance", snap), err); err != nil {
		return nil, nil, err
	}
	return buildPlane(ctx, features, primitive.Space{CRS: all.space.CRS}, snap, wanted)
}

func sortDefects(defects []Defect) {
	slices.SortStableFunc(defects, func(a, b Defect) int { return slices.Compare(a.Features, b.Features) })
}

// miscovered returns the bounded groups of adjoining faces that have the same features, but not
// just one.
func (c *Complex) miscovered(covers *lists[Face, int]) (groups []Surface) {
	var sets disjoint.Sets
	sets.Reset(len(c.faces.items))
	for e := range c.Edges() {
		if left, right := c.left(Plus(e)), c.left(Minus(e)); slices.Equal(covers.of(left), covers.of(right)) {
			sets.Join(int32(left), int32(right))
		}
	}
	group := map[int32]int{}
	for f := range c.Faces() {
		first := sets.Find(int32(f))
		if len(covers.of(f)) == 1 || first == sets.Find(int32(c.outside)) {
			continue
		}
		if first == int32(f) {
			group[first], groups = len(groups), append(groups, nil)
		}
		groups[group[first]] = append(groups[group[first]], Plus(f))
	}
	return groups
}

func (c *Complex) neighbours(faces Surface, covers *lists[Face, int]) (features []int) {
	for _, d := range expand(faces, c.rims.of) {
		features = append(features, covers.of(c.left(d.Reverse()))...)
	}
	slices.Sort(features)
	return slices.Compact(features)
}

// sliver reports whether an area is only the rounding of its boundary, by its mean width. Between
// straight edges that is half the greatest width, as in a triangle. An arc is off by the rounding
// of its ends and of its middle point, and so is the arc on the other side.
func sliver(p *surface.Polygon, metres float64) bool {
	limit := metres / 2
	for i := range p.NumRings() {
		if ring := p.Ring(i); slices.ContainsFunc(appendSegments(nil, ring), isCurved) {
			limit = max(2*metres, analysis.Resolution)
		}
	}
	return limit > 0 && 2*p.Area() <= mass.InUnit(limit, p.Space().CRS)*p.Length()
}

func isCurved(s curve.Segment) bool {
	_, straight := s.(*curve.LineString)
	return !straight
}
