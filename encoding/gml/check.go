package gml

import (
	"cmp"
	"context"
	"slices"

	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/valid"
)

// Check returns all the faults of a feature, by line: its Findings, and those that [valid.Check]
// finds in each geometry, or in the intact parts of one that could not be built.
//
// The profile is the feature's, whatever opts says, since it has settled how the geometry was read:
// choose it with [Options.Profile]. Call Check inside [Map] to use all cores.
func (f *Feature) Check(ctx context.Context, opts valid.Options) ([]valid.Finding, error) {
	opts.Profile, opts.Spatial = f.Profile, opts.Spatial || f.Spatial
	all := slices.Clone(f.Findings)
	for _, g := range f.Geometries {
		shapes := g.Intact
		if g.Shape != nil {
			shapes = []primitive.Geometry{g.Shape}
		}
		for _, shape := range shapes {
			findings, err := valid.Check(ctx, shape, opts)
			if err != nil {
				return nil, err
			}
			for _, finding := range findings {
				finding.Line, finding.Geometry = cmp.Or(finding.Line, g.Line), cmp.Or(finding.Geometry, g.ID)
				all = append(all, finding)
			}
		}
	}
	slices.SortStableFunc(all, func(a, b valid.Finding) int { return cmp.Compare(a.Line, b.Line) })
	return all, nil
}
