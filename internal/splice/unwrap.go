package splice

import (
	"math"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/primitive"
)

// Unwrap returns a path in a geographic system with each segment moved by whole turns of
// longitude to where the one before it ends. A path in any other system keeps its place.
func Unwrap(p curve.Path) (curve.Path, error) {
	turn := p.Space().CRS.WholeTurn()
	if turn == 0 || p.NumSegments() < 2 {
		return p, nil
	}
	segments := []curve.Segment{p.Segment(0)}
	for i := 1; i < p.NumSegments(); i++ {
		s := p.Segment(i)
		if turns := math.RoundToEven((segments[i-1].End().X - s.Start().X) / turn); turns != 0 {
			var err error
			if s, err = s.Transform(primitive.Translation(r3.Vector{X: turns * turn})); err != nil {
				return nil, err
			}
		}
		segments = append(segments, s)
	}
	return curve.New(segments...)
}
