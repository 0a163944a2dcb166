package flatten

import (
	"fmt"
	"math"
	"slices"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/mass"
	"github.com/cornu-geo/cornu/limit"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/surface"
)

// Kept says what a format holds as it is. A nil function stands for nothing but line strings and
// polygons.
type Kept struct {
	Segment func(curve.Segment) bool
	Patch   func(surface.Patch) bool
}

const (
	// pointsPerSpan is the most that a span gets at any tolerance that is coarser than its size.
	pointsPerSpan = 4
	// firstTrial is about how many points the coarsest trial makes.
	firstTrial = 1 << 10
	// margin allows for curves that grow otherwise than their trials foretell. Patches get twice that.
	margin = 1.25
)

// Admit returns an error if flattening a geometry to within some metres makes more points than the
// limit. Each triangle of a curved patch counts as three.
//
// For most geometry a bound from the lengths settles it. Otherwise it is flattened on trial, from a
// coarse tolerance down by quarters. Each step doubles the points of a curve, and at most quadruples
// those of a patch, so the answer is known long before the work grows large.
func Admit(g primitive.Geometry, metres float64, limits limit.Set, kept Kept) error {
	var t trial
	walk(g, func(s curve.Segment) {
		if _, straight := s.(*curve.LineString); !straight {
			t.segments = append(t.segments, s)
		}
	}, func(p surface.Patch) {
		if kept.Patch == nil || !kept.Patch(p) {
			t.patches = append(t.patches, p)
		}
	})
	most := limits.Max(limit.Points)
	if len(t.patches) == 0 && t.floor()+t.bound(metres) <= float64(most) {
		return nil
	}
	if kept.Segment != nil {
		t.segments = slices.DeleteFunc(t.segments, kept.Segment)
	}
	if t.fits(metres, float64(most)) {
		return nil
	}
	return fmt.Errorf("a tolerance of %v m takes the geometry %w", metres, &limit.Error{Name: limit.Points, Max: most})
}

// A trial is what is to be flattened of one geometry.
type trial struct {
	segments []curve.Segment
	patches  []surface.Patch
}

func (t *trial) fits(metres, most float64) bool {
	floor, growth := t.floor(), 1.0 // of the points of a curve, from a trial to the real thing
	for t.bound(metres*growth*growth) > firstTrial {
		growth *= 2
	}
	for ; ; growth /= 2 {
		onCurves, onPatches := t.count(metres * growth * growth)
		switch {
		case growth == 1:
			return onCurves+onPatches <= most
		case (onCurves+onPatches-floor)*growth > margin*most:
			return false
		case margin*((onCurves+floor)*growth+2*onPatches*growth*growth) <= most:
			return true
		}
	}
}

// floor bounds the points that do not depend on the tolerance.
func (t *trial) floor() (points float64) {
	for _, s := range t.segments {
		points += pointsPerSpan * float64(s.NumSpans())
	}
	for _, p := range t.patches {
		if grid, ok := p.(*surface.Grid); ok {
			u, v := grid.NumSpans()
			points += 6 * pointsPerSpan * pointsPerSpan * float64(u) * float64(v)
		}
	}
	return points
}

// bound is above the other points. A span of length L that turns by θ needs √(Lθ/8t) chords, which
// leaves room for five whole turns in each. A patch is taken as two such curves, across each other.
func (t *trial) bound(metres float64) (points float64) {
	for _, s := range t.segments {
		points += 2 * math.Sqrt(s.Length()*float64(s.NumSpans())/mass.InUnit(metres, s.Space().CRS))
	}
	for _, p := range t.patches {
		points += 6 * 4 * (p.Length() + math.Sqrt(p.Area())) / mass.InUnit(metres, p.Space().CRS)
	}
	return points
}

// count flattens everything. It leaves errors to the writer, which knows their places.
func (t *trial) count(metres float64) (onCurves, onPatches float64) {
	for _, s := range t.segments {
		if line, err := s.Flatten(mass.InUnit(metres, s.Space().CRS)); err == nil {
			onCurves += float64(line.Points().Len())
		}
	}
	for _, p := range t.patches {
		if alone, err := surface.New(p); err == nil {
			if mesh, err := surface.NewMesh(alone, mass.InUnit(metres, p.Space().CRS)); err == nil {
				onPatches += 3 * float64(len(mesh.Triangles))
			}
		}
	}
	return onCurves, onPatches
}
