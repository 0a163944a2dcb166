// Package valid judges geometry by the rules of ISO 19107 and OGC Simple Features, applied to
// the true curves, and says where each fault is.
//
// [Check] takes any geometry. It is valid if no [Finding] has the severity [Error]:
//
//	findings, err := valid.Check(ctx, g, valid.Options{Profile: valid.INSPIRE})
//	for _, f := range findings {
//		fmt.Println(f)
//	}
//
// To validate a file, use gml.Feature.Check, which adds the faults in how the geometry is written.
// A later release may find more, under new rules.
package valid

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/cornu-geo/cornu/internal/cause"
	"github.com/cornu-geo/cornu/primitive"
)

// Options tune [Check]. The zero value is profile [ISO] with its default tolerance.
type Options struct {
	Profile Profile
	// Tolerance is in metres, whatever the reference system. It decides whether the computed
	// end of a curve meets its neighbour, and whether a sliver beside an arc is only rounding.
	// It also decides which vertices of a shell are the same.
	// Zero selects the default of the profile; use [Exact] for none.
	Tolerance float64
	// Spatial judges every polygon that has heights in its own plane, as the polygons of
	// CityGML and IndoorGML are. Otherwise only those that stand upright are.
	Spatial bool
	// PlanarDistance is how many metres a polygon in space may stray from its best-fit plane.
	// Zero selects 0.01.
	PlanarDistance float64
	// FoldAngle is how many degrees apart two parts of such a polygon may face. Zero selects 20.
	FoldAngle float64
	// Jobs is the most goroutines that work on one large shell. Zero selects one for each core.
	// The findings do not depend on it.
	Jobs int
}

// Exact is the [Options.Tolerance] that allows nothing.
const Exact = -1

// defaultTolerance, in metres, is that of every profile but OGC.
const defaultTolerance = 0.001

// The default limits on planarity are those of val3dity.
const defaultPlanarMetres, defaultFoldDegrees = 0.01, 20

// settled returns the options with every default filled in, and no tolerance as zero.
func (o Options) settled() (Options, error) {
	if o.Profile == "" {
		o.Profile = ISO
	}
	if !slices.Contains(profiles[:], o.Profile) {
		var err error
		if o.Profile, err = ParseProfile(string(o.Profile)); err != nil {
			return o, err
		}
	}
	switch {
	case o.Tolerance == Exact:
		o.Tolerance = 0
	case o.Tolerance == 0 && o.Profile != OGC:
		o.Tolerance = defaultTolerance
	case !(o.Tolerance >= 0) || math.IsInf(o.Tolerance, 0):
		return o, cause.Errorf(primitive.ErrParameter, "the tolerance is %v; it must be a length in metres", o.Tolerance)
	}
	switch {
	case !(o.PlanarDistance >= 0):
		return o, cause.Errorf(primitive.ErrParameter, "the limit on planarity is %v; it must be a length in metres", o.PlanarDistance)
	case !(0 <= o.FoldAngle && o.FoldAngle <= 180):
		return o, cause.Errorf(primitive.ErrParameter, "the limit on folds is %v; it must be an angle of up to 180 degrees", o.FoldAngle)
	case o.Jobs < 0:
		return o, cause.Errorf(primitive.ErrParameter, "the number of jobs is %d; it must not be negative", o.Jobs)
	}
	o.PlanarDistance, o.FoldAngle = cmp.Or(o.PlanarDistance, defaultPlanarMetres), cmp.Or(o.FoldAngle, defaultFoldDegrees)
	o.Spatial = o.Spatial || o.Profile == CityGML
	return o, nil
}

// Check returns every independent fault of a geometry, in the order of their lines. Where one
// rule is broken very often, a finding says that there are more. Check fails only if the options
// have no meaning or the context ends. It is safe for concurrent use.
func Check(ctx context.Context, g primitive.Geometry, opts Options) ([]Finding, error) {
	opts, err := opts.settled()
	if err != nil {
		return nil, err
	}
	c := newChecker(ctx, opts)
	defer c.release()
	c.geometry(g, site{})
	c.crsArea(g)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	slices.SortStableFunc(c.findings, func(a, b Finding) int { return a.Line - b.Line })
	return c.findings, nil
}
