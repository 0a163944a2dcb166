package geodesy

import (
	"math"

	"github.com/cornu-geo/cornu/internal/deg"
)

const (
	radian = 180 / math.Pi // in degrees
	degree = math.Pi / 180 // in radians
)

// angle is a direction held as its sine and cosine, which keeps full precision
// near every multiple of a quarter turn.
type angle struct{ sin, cos float64 }

func (a angle) plus(b angle) angle {
	return angle{a.sin*b.cos + a.cos*b.sin, a.cos*b.cos - a.sin*b.sin}
}

func (a angle) minus(b angle) angle {
	return angle{a.sin*b.cos - a.cos*b.sin, a.cos*b.cos + a.sin*b.sin}
}

func (a angle) scaled(k float64) angle { return angle{a.sin * k, a.cos * k} }

func (a angle) norm() float64 { return math.Sqrt(a.sin*a.sin + a.cos*a.cos) }

// versine returns 1 - cos without cancellation.
func (a angle) versine() float64 {
	if a.cos > 0 {
		return a.sin * a.sin / (1 + a.cos)
	}
	return 1 - a.cos
}

// fromDegrees reduces x exactly, so that multiples of 90 give exact results.
func fromDegrees(x float64) angle {
	sin, cos := deg.SinCos(x)
	return angle{sin, cos}
}

func fromRadians(x float64) angle {
	sin, cos := math.Sincos(x)
	return angle{sin, cos}
}

// octant is fromRadians for |x| ≤ π/4.
func octant(x float64) angle {
	sin, cos := deg.Octant(x)
	return angle{sin, cos}
}

// slight sums Taylor's series for |x| ≤ 0.04; the first term left out is below 1e-18.
func slight(x float64) angle {
	y := x * x
	return angle{
		x + x*y*(-1.0/6+y*(1.0/120-y*(1.0/5040))),
		1 + y*(-1.0/2+y*(1.0/24+y*(-1.0/720+y*(1.0/40320)))),
	}
}

func (a angle) radians() float64 { return math.Atan2(a.sin, a.cos) }

// degrees returns the direction of a, of any norm, from -180 to 180. Multiples of 90 are exact.
func (a angle) degrees() float64 {
	y, x := math.Abs(a.sin), math.Abs(a.cos)
	var d float64
	switch {
	case y > x:
		d = 90 - math.Atan(a.cos/y)*radian
	case y == 0 && x == 0:
	case a.cos < 0:
		d = 180 - math.Atan(y/x)*radian
	default:
		d = math.Atan(y/x) * radian
	}
	return math.Copysign(d, a.sin)
}
