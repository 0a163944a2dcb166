package gml

import (
	"slices"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/splice"
)

// followBorders cuts each member of a ring that is the whole curve of an AIXM GeoBorder down to
// the stretch between its neighbours.
func (r *reader) followBorders(ring site, paths []curve.Path) bool {
	n := len(paths)
	if len(r.borders) == 0 || n == 1 || slices.ContainsFunc(paths, curve.Path.IsEmpty) {
		return true
	}
	for i, border := range paths {
		if !r.borders[border] {
			continue
		}
		before, after := paths[(i+n-1)%n], paths[(i+1)%n]
		from, to := before.Segment(before.NumSegments()-1).End(), after.Segment(0).Start()
		if r.borders[before] {
			from = splice.NearerEnd(before, border)
		}
		if r.borders[after] {
			to = splice.NearerEnd(after, border)
		}
		tolerance, _ := r.validOptions().EffectiveTolerance() // the options have been checked
		part, err := splice.Stretch(border, from, to, tolerance)
		if !r.built(ring, err) {
			return false
		}
		paths[i] = part.Tagged(border.Tag())
	}
	return true
}
