// Package blame fills in the findings that readers and the command make themselves.
package blame

import (
	"errors"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/valid"
)

// Place returns a position in the form of [valid.Finding.At].
func Place(p r3.Vector, layout primitive.Layout) []float64 {
	return (layout & primitive.XYZ).Append(nil, p, 0)
}

// Rule returns the rule under which a reader reports an error from a geometry constructor.
func Rule(err error) valid.Rule {
	switch {
	case errors.Is(err, primitive.ErrCoordinates):
		return valid.BadCoordinates
	case errors.Is(err, curve.ErrTooFewPoints):
		return valid.TooFewPoints
	}
	return valid.BadParameter
}
