package mass

import "github.com/cornu-geo/cornu/primitive"

// Volume is the sum of the volumes of the parts that have one.
func Volume[G primitive.Geometry](parts []G) float64 {
	sum := 0.0
	for _, g := range parts {
		sum += volumeOf(g)
	}
	return sum
}

func volumeOf[G primitive.Geometry](g G) float64 {
	if body, ok := primitive.Geometry(g).(interface{ Volume() float64 }); ok {
		return body.Volume()
	}
	return 0
}
