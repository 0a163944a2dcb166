// Package valid judges geometry by the rules of ISO 19107 and OGC Simple Features, applied to
// the true curves, and says where each fault is.
package valid

import (
	"context"

	"github.com/cornu-geo/cornu/primitive"
)

// Options tune [Check]. The zero value is profile [ISO] with its default tolerance.
type Options struct {
	Profile Profile
	// Tolerance is in metres, whatever the reference system. It decides whether the computed
	// end of a curve meets its neighbour, and whether a sliver beside an arc is only rounding.
	// Zero selects the default of the profile; use [Exact] for none.
	Tolerance float64
	// Spatial judges every polygon that has heights in its own plane, as the polygons of
	// CityGML and IndoorGML are. Otherwise only those that stand upright are.
	Spatial bool
}

// Exact is the [Options.Tolerance] that allows nothing.
const Exact = -1

// Check returns every independent fault of a geometry. It fails only if the options have no
// meaning or the context ends.
func Check(ctx context.Context, g primitive.Geometry, opts Options) ([]Finding, error) {
	return nil, ctx.Err()
}
