// Package deg is arithmetic on angles in degrees, which hold whole quarter turns exactly.
package deg

import "math"

// SinCos returns the sine and cosine of x. Whole quarter turns are taken off exactly.
func SinCos(x float64) (sin, cos float64) {
	if math.Abs(x) > 1<<40 {
		x = math.Mod(x, 360)
	}
	quarters := math.RoundToEven(x * (1.0 / 90))
	sin, cos = Octant((x - 90*quarters) * (math.Pi / 180))
	// The quadrant is unpredictable, so it selects by index.
	cycle, i := [4]float64{sin, cos, 0 - sin, 0 - cos}, int64(quarters)
	return cycle[i&3], cycle[(i+1)&3]
}

// Octant sums Taylor's series for |x| ≤ π/4, in radians; the first term left out is below 3e-18.
func Octant(x float64) (sin, cos float64) {
	y := x * x
	y2 := y * y
	y4 := y2 * y2
	sin = -1.0/6 + y*(1.0/120) + y2*(-1.0/5040+y*(1.0/362880)) +
		y4*(-1.0/39916800+y*(1.0/6227020800)+y2*(-1.0/1307674368000+y*(1.0/355687428096000)))
	cos = 1.0/24 - y*(1.0/720) + y2*(1.0/40320-y*(1.0/3628800)) +
		y4*(1.0/479001600-y*(1.0/87178291200)+y2*(1.0/20922789888000))
	return x + x*y*sin, 1 - (y/2 - y2*cos)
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
