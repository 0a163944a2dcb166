package solid

import (
	"math"

	"github.com/cornu-geo/cornu/internal/mass"
	"github.com/cornu-geo/cornu/surface"
)

// SignedVolume returns the volume inside the shell: positive if its faces look outwards, as those
// of an exterior should, and negative if they look inwards. It has no meaning for an open shell.
func (s *Shell) SignedVolume() float64 {
	_, volume := surface.Enclosed(s)
	return volume
}

func (s *Solid) weigh() mass.Center {
	center := mass.In(s.space)
	if s.IsEmpty() {
		return center
	}
	sign := 1.0
	for _, shell := range s.shells {
		if centroid, volume := surface.Enclosed(shell); volume != 0 {
			center.Add(centroid, sign*math.Abs(volume))
		}
		sign = -1
	}
	return center
}
