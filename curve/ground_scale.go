package curve

import (
	"math"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/crs"
	"github.com/cornu-geo/cornu/primitive"
)

// metresPerUnit returns the ground length of a unit of longitude and of latitude at the
// ordinate y of a geographic system. Z is zero: heights add nothing to lengths there.
func metresPerUnit(c *crs.CRS, y float64) r3.Vector {
	lat, radians := c.Unit().Degrees(y), c.Unit().Degrees(math.Pi/180)
	meridional, primeVertical := c.Ellipsoid().Radii(lat)
	return r3.Vector{X: primeVertical * math.Abs(direction(lat).X) * radians, Y: meridional * radians}
}

// groundScale returns the length of a unit of each axis at the ordinate y.
func groundScale(space primitive.Space, y float64) r3.Vector {
	scale := r3.Vector{X: 1, Y: 1}
	if space.CRS.Geographic() {
		scale = metresPerUnit(space.CRS, y)
	}
	scale.Z = 1
	return scale
}
