package topo

import (
	"context"
	"fmt"
	"math"

	"github.com/cornu-geo/cornu/primitive"
)

// BuildOptions tune [Build]. The zero value joins only what meets exactly.
type BuildOptions struct {
	// Tolerance is in metres. Vertices that are nearer than this become the first of them, edges are
	// bent through the vertices that near them, and arcs that then run together become one.
	Tolerance float64
}

// FeatureError is an error that one of several geometries caused.
type FeatureError struct {
	Index int // among the geometries, from 0
	Err   error
}

// Error names the feature by its index.
func (e *FeatureError) Error() string { return fmt.Sprintf("feature %d: %v", e.Index, e.Err) }

// Unwrap returns the cause.
func (e *FeatureError) Unwrap() error { return e.Err }

// Build returns the topology of some geometries, and the expression of each, which
// [Complex.Realize] turns back into the same set of points.
//
// Points, curves and surfaces give a planar complex, as seen from above. It has a node at each
// point, at the ends of each curve, and wherever edges meet or part. Edges keep their true curves,
// and meet only at nodes as they stand in float64; curves other than lines and arcs do so to
// within [analysis.Resolution]. Heights and measures are kept if all the input has them, and a
// shared edge takes those of its first feature. A ring that crosses itself encloses what it winds
// round an odd number of times. A surface that has no area from above maps to its edges.
//
// Solids give a complex in space, in which two share a face if both have the whole of it. They
// cannot be mixed with other geometry. If some do not fit, the error joins a [FeatureError] with
// [ErrNotSolid] for each.
func Build(ctx context.Context, features []primitive.Geometry, opts BuildOptions) (*Complex, []Expression, error) {
	if err := checkLength("tolerance", opts.Tolerance); err != nil {
		return nil, nil, err
	}
	all, err := surveyOf(features)
	switch {
	case err != nil:
		return nil, nil, err
	case all.solids:
		return buildSpace(ctx, features, all.space, opts.Tolerance)
	}
	return buildPlane(ctx, features, all.space, opts.Tolerance, func(primitive.Geometry) bool { return true })
}

func checkLength(what string, metres float64) error {
	if !(metres >= 0) || math.IsInf(metres, 0) {
		return fmt.Errorf("%w: the %s is %v; it must be a length in metres", primitive.ErrParameter, what, metres)
	}
	return nil
}
