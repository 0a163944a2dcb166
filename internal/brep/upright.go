package brep

import (
	"math"

	"github.com/golang/geo/r2"
	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/internal/exact"
)

// A polygon stands upright if, from above, it is a line to within the limit on planarity either
// way, and its plane is within 1° of the vertical.
const uprightMetres, uprightSine = 0.02, 0.0175

// Upright reports whether a polygon is a wall, which no map can show. The normal is a unit vector or
// zero, the points are relative to one of them, and metre is the length of one in their unit.
func Upright(normal r3.Vector, points []r3.Vector, metre float64) bool {
	if math.Abs(normal.Z) >= uprightSine {
		return false
	}
	var along r2.Point
	level := true
	for _, p := range points {
		if plan := exact.Drop(p, r3.ZAxis); plan.Dot(plan) > along.Dot(along) {
			along = plan
		}
		level = level && p.Z == 0
	}
	along = along.Normalize()
	for _, p := range points {
		if math.Abs(along.Cross(exact.Drop(p, r3.ZAxis))) > uprightMetres*metre {
			return false
		}
	}
	return !level
}
