package topo

import (
	"math"
	"math/rand/v2"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/surface"
)

// ringPoints is four corners, a bend in each side, and the first corner again.
const ringPoints = 9

// rings returns the coordinates of n parcels, about 20 m wide, that adjoin in rows. The vertices
// are on a grid of millimetres in UTM.
func rings(n int) []float64 {
	side := int(math.Ceil(math.Sqrt(float64(n))))
	coords := make([]float64, 0, 2*ringPoints*n)
	var source rand.PCG
	for i := range n {
		for _, step := range [ringPoints][2]int{{0, 0}, {1, 0}, {2, 0}, {2, 1}, {2, 2}, {1, 2}, {0, 2}, {0, 1}, {0, 0}} {
			x, y := 2*(i%side)+step[0], 2*(i/side)+step[1]
			source.Seed(uint64(x), uint64(y))
			coords = append(coords,
				float64(500000000+10000*x+int(source.Uint64()%4000))/1000, float64(5600000000+10000*int64(y)+int64(source.Uint64()%4000))/1000)
		}
	}
	return coords
}

func polygons(coords []float64) ([]primitive.Geometry, error) {
	all := make([]primitive.Geometry, len(coords)/(2*ringPoints))
	for i := range all {
		points, err := primitive.NewSequence(primitive.Space{}, coords[2*ringPoints*i:][:2*ringPoints])
		if err != nil {
			return nil, err
		}
		ring, err := surface.NewRing(curve.NewLineString(points))
		if err != nil {
			return nil, err
		}
		if all[i], err = surface.NewPolygon(ring); err != nil {
			return nil, err
		}
	}
	return all, nil
}
