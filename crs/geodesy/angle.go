package geodesy

import "math"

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
	if math.Abs(x) > 1<<40 {
		x = math.Mod(x, 360)
	}
	quarters := math.RoundToEven(x * (1.0 / 90))
	return octant((x - 90*quarters) * degree).turned(int64(quarters))
}

// turned adds quarter turns. It selects by index because the quadrant is unpredictable.
func (a angle) turned(quarters int64) angle {
	cycle := [4]float64{a.sin, a.cos, 0 - a.sin, 0 - a.cos}
	return angle{cycle[quarters&3], cycle[(quarters+1)&3]}
}

func fromRadians(x float64) angle {
	sin, cos := math.Sincos(x)
	return angle{sin, cos}
}

// octant sums Taylor's series for |x| ≤ π/4; the first term left out is below 3e-18.
func octant(x float64) angle {
	y := x * x
	y2 := y * y
	y4 := y2 * y2
	sin := -1.0/6 + y*(1.0/120) + y2*(-1.0/5040+y*(1.0/362880)) +
		y4*(-1.0/39916800+y*(1.0/6227020800)+y2*(-1.0/1307674368000+y*(1.0/355687428096000)))
	cos := 1.0/24 - y*(1.0/720) + y2*(1.0/40320-y*(1.0/3628800)) +
		y4*(1.0/479001600-y*(1.0/87178291200)+y2*(1.0/20922789888000))
	return angle{x + x*y*sin, 1 - (y/2 - y2*cos)}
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

// SinCos returns the sine and cosine of an angle in degrees. Whole quarter turns are taken off exactly.
func SinCos(degrees float64) (sin, cos float64) {
	a := fromDegrees(degrees)
	return a.sin, a.cos
}

// Wrap takes whole turns off an angle, exactly, to leave it from -180 to 180.
func Wrap(degrees float64) float64 {
	if math.Abs(degrees) <= 180 {
		return degrees
	}
	return math.Remainder(degrees, 360)
}

// Eastward returns the change of longitude from lon1 to lon2 the short way
// round, from -180 to 180. It keeps its relative accuracy across the antimeridian.
func Eastward(lon1, lon2 float64) float64 {
	lon1, lon2 = Wrap(lon1), Wrap(lon2)
	switch d := lon2 - lon1; {
	case d > 180:
		return (lon2 - 180) - (lon1 + 180)
	case d < -180:
		return (lon2 + 180) - (lon1 - 180)
	default:
		return d
	}
}
