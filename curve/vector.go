package curve

import (
	"math"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/internal/deg"
)

func finite(values ...float64) bool {
	for _, v := range values {
		if !(math.Abs(v) <= math.MaxFloat64) {
			return false
		}
	}
	return true
}

// lerp is exact at both ends.
func lerp(a, b r3.Vector, u float64) r3.Vector {
	if u == 1 {
		return b
	}
	if way := b.Sub(a); finite(way.X + way.Y + way.Z) {
		return a.Add(way.Mul(u))
	}
	return r3.Vector{X: lerpM(a.X, b.X, u), Y: lerpM(a.Y, b.Y, u), Z: lerpM(a.Z, b.Z, u)}
}

// scaled multiplies each ordinate by its own factor.
func scaled(v, by r3.Vector) r3.Vector { return r3.Vector{X: v.X * by.X, Y: v.Y * by.Y, Z: v.Z * by.Z} }

// cross is the cross product to within two ulps in each component, however much cancels.
func cross(a, b r3.Vector) r3.Vector {
	return r3.Vector{X: det(a.Y, a.Z, b.Y, b.Z), Y: det(a.Z, a.X, b.Z, b.X), Z: det(a.X, a.Y, b.X, b.Y)}
}

// det returns ad − bc by Kahan's method.
func det(a, b, c, d float64) float64 {
	bc := float64(b * c)
	return math.FMA(a, d, -bc) - math.FMA(b, c, -bc)
}

// direction returns the unit vector at an angle in degrees, exactly along the axes.
func direction(degrees float64) r3.Vector {
	sin, cos := deg.SinCos(degrees)
	return r3.Vector{X: cos, Y: sin}
}
