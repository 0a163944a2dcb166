package mass

import (
	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/primitive"
)

// Project is [primitive.SequenceOf] for positions that were computed, or come from parts with
// other layouts. Where the space has no heights, it takes them as seen from above.
func Project(space primitive.Space, positions ...r3.Vector) (primitive.Sequence, error) {
	coords := make([]float64, 0, len(positions)*space.Layout.Stride())
	for _, p := range positions {
		coords = space.Layout.Append(coords, p, 0)
	}
	return primitive.NewSequence(space, coords)
}
