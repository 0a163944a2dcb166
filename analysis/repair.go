package analysis

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"strconv"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/complex"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/planar"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/solid"
	"github.com/cornu-geo/cornu/surface"
)

// RepairOptions tune [Repair]. The zero value mends the warnings of the validator's default
// profile as well as its errors.
type RepairOptions struct {
	// Tolerance is in metres, and means what it does to the validator. Besides, a gap within it is
	// closed by moving an end, and a wider one is bridged. Zero selects 0.001, and a negative
	// value none.
	Tolerance float64
	// Spatial takes every polygon that has heights in its own plane, as those of CityGML are.
	// Otherwise only those that stand upright are.
	Spatial bool
	// KeepRepeats leaves repeated points, and arcs whose points lie in line.
	KeepRepeats bool
	// KeepOrientation leaves the direction of rings on the map.
	KeepOrientation bool
}

// Change is one thing that [Repair] did.
type Change struct {
	// Message is a sentence that says what was wrong and what was done.
	Message string
	// Geometry is the id of the innermost geometry around the change that has one.
	Geometry string
	// Line is the line of the innermost part around the change that has one, or 0.
	Line int
	// At holds east, north and, where the geometry has heights, height.
	At []float64
}

// Repair makes a geometry valid, and lists what it changed. A geometry with nothing to mend comes
// back as the same value, as does each such part of one. Curves keep their kinds, and heights,
// measures and tags are carried along.
//
// It closes rings, bridges gaps, drops repeated points, orients rings, and leaves out what has
// collapsed. A ring that crosses itself covers all that it winds round. A hole outside its
// exterior or inside another hole becomes a polygon. Members that overlap are merged. A surface
// that falls apart becomes a [complex.MultiPolygon] or a [complex.MultiSurface], and a geometry
// that collapses wholly becomes empty.
//
// In a shell or another surface in space it mends the rings, and turns faces that look the wrong
// way. It neither fills holes in a shell nor parts faces that cross, and it leaves TINs and
// geometric complexes alone.
func Repair(ctx context.Context, g primitive.Geometry, opts RepairOptions) (primitive.Geometry, []Change, error) {
	if math.IsNaN(opts.Tolerance) || math.IsInf(opts.Tolerance, 0) {
		return nil, nil, fmt.Errorf("%w: the tolerance is %v; it must be a length in metres", primitive.ErrParameter, opts.Tolerance)
	}
	opts.Tolerance = max(0, cmp.Or(opts.Tolerance, defaultTolerance))
	s := newStage()
	defer s.release()
	r := repairer{ctx: ctx, RepairOptions: opts, scene: &s.scene}
	mended := g
	for pass, told := 0, -1; pass < maxPasses && len(r.changes) > told; pass++ {
		told = len(r.changes)
		mended = r.geometry(mended, primitive.Tag{})
	}
	if r.fail(ctx.Err()) {
		return nil, nil, r.err
	}
	if mended != g {
		r.noteLostIDs(g, mended)
	}
	return mended, r.changes, nil
}

// maxPasses is how often a geometry is gone over. A piece may need mending in its turn, as when it
// stands upright and the whole did not.
const maxPasses = 3

// repairer holds the changes of one call, and its first error. After an error its methods return
// what they were given.
type repairer struct {
	RepairOptions
	ctx     context.Context
	scene   *planar.Scene
	axis    *primitive.Affine // leads back from the axes that a polygon in space is seen along
	bridge  float64           // the longest that the polygon in hand was given, in metres
	changes []Change
	err     error
}

// fail reports whether the repair has failed, by this error or an earlier one.
func (r *repairer) fail(err error) bool {
	r.err = cmp.Or(r.err, err)
	return r.err != nil
}

// inherit returns the tag that names a part. What the part does not state stays that of the whole.
func inherit(whole primitive.Tag, part primitive.Geometry) primitive.Tag {
	return primitive.Tag{ID: cmp.Or(part.Tag().ID, whole.ID), Line: cmp.Or(part.Tag().Line, whole.Line)}
}

// note records a change to a part at a position.
func (r *repairer) note(whole primitive.Tag, part primitive.Geometry, at r3.Vector, format string, args ...any) {
	if r.axis != nil {
		at = r.axis.Apply(at)
	}
	tag, place := inherit(whole, part), (part.Space().Layout&primitive.XYZ).Append(nil, at, 0)
	r.changes = append(r.changes, Change{fmt.Sprintf(format, args...), tag.ID, tag.Line, place})
}

func counted(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}

func (r *repairer) geometry(g primitive.Geometry, around primitive.Tag) primitive.Geometry {
	if r.fail(r.ctx.Err()) {
		return g
	}
	switch g := g.(type) {
	case *surface.Ring:
		return r.loneRing(g, around)
	case curve.Path:
		return r.curve(g, around)
	case *solid.Shell:
		return r.shell(g, eitherWay, "the shell", around)
	case solid.Body:
		return r.body(g, around)
	case surface.Sheet:
		return r.loneSheet(g, around)
	case *complex.MultiPolygon:
		return mendMulti(r, g, complex.NewMultiPolygon, polygonsIn(r.surfaces(g, true, around)))
	case *complex.MultiSurface:
		return mendMulti(r, g, complex.NewMultiSurface, r.surfaces(g, !g.Space().Layout.HasZ(), around))
	case *complex.MultiCurve:
		return mendMulti(r, g, complex.NewMultiCurve, mendEach(g, around, r.curve))
	case *complex.MultiSolid:
		return mendMulti(r, g, complex.NewMultiSolid, mendEach(g, around, r.body))
	case *complex.MultiGeometry:
		return mendMulti(r, g, complex.NewMultiGeometry, mendEach(g, around, r.geometry))
	}
	return g
}

// assembly is a geometry with members of one type.
type assembly[G any] interface {
	primitive.Geometry
	NumMembers() int
	Member(i int) G
}

// member is a geometry that can be told from another by ==, as all of Cornu's can.
type member interface {
	comparable
	primitive.Geometry
}

// mendEach returns the mended members, without those that collapse.
func mendEach[G member](whole assembly[G], around primitive.Tag, mend func(G, primitive.Tag) G) (members []G) {
	for i := range whole.NumMembers() {
		if old, mended := whole.Member(i), mend(whole.Member(i), inherit(around, whole)); mended == old || !mended.IsEmpty() {
			members = append(members, mended)
		}
	}
	return members
}

func hasMembers[G member](whole assembly[G], members []G) bool {
	same := len(members) == whole.NumMembers()
	for i := 0; same && i < len(members); i++ {
		same = members[i] == whole.Member(i)
	}
	return same
}

func mendMulti[G member](r *repairer, old *complex.Multi[G], build func(...G) *complex.Multi[G], members []G) *complex.Multi[G] {
	switch {
	case r.err != nil || hasMembers(old, members):
		return old
	case len(members) == 0:
		return complex.Empty[G](old.Space()).Tagged(old.Tag())
	}
	return build(members...).Tagged(old.Tag())
}
