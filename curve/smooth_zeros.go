package curve

import "math"

const (
	// roundoff is the relative error of a value that took a dozen operations.
	roundoff = 0x1p-49
	// maxZeroFits bounds one search. A triple zero takes about a hundred fits.
	maxZeroFits = 400
	// finestZero is the distance, in the parameter, at which two zeros are no longer told apart.
	finestZero = 0x1p-40
)

// zeroSearch finds every place where a smooth function changes sign. It halves an interval
// until a polynomial fit shows that each part has no zero, or is monotone.
type zeroSearch struct {
	noise float64 // the rounding error of the function
	fits  int
}

// run reports the zeros of f in rising order, some of them twice. Where f is all noise it
// reports a single place.
func (z *zeroSearch) run(u0, u1 float64, f func(float64) float64, found func(float64)) {
	z.fits++
	part := stretch{u0: u0, u1: u1}
	var v samples
	for i := range v {
		v[i] = f(part.at(fitNode(i)))
	}
	c := v.fit()
	slope, doubt := c.derivative(), c.tail()
	switch level, spread := math.Abs(c[0]), c.spread(); {
	case !finite(spread) || level > spread*(1+roundoff)+doubt:
	case level+spread <= z.noise:
		found(part.at(0))
	case math.Abs(slope[0]) > slope.spread()+doubt*fitDegree*fitDegree,
		z.fits > maxZeroFits, part.width() < finestZero:
		for i, value := range v {
			if value == 0 {
				found(part.at(fitNode(i)))
			} else if i > 0 && v[i-1] != 0 && (v[i-1] < 0) != (value < 0) {
				found(solve(f, part.at(fitNode(i-1)), part.at(fitNode(i)), v[i-1], value))
			}
		}
	default:
		z.run(u0, part.at(0), f, found)
		z.run(part.at(0), u1, f, found)
	}
}

// solve returns a zero of f between a and b, where it has the values fa and fb of opposite
// signs. It is false position with the scaling of Anderson and Björck, kept above a half so
// that rounding errors near the zero cannot throw the next step to the far end.
func solve(f func(float64) float64, a, b, fa, fb float64) float64 {
	const maxSteps = 100 // a simple zero takes about six
	for range maxSteps {
		x := b - (b-a)*(fb/(fb-fa))
		if !(min(a, b) < x && x < max(a, b)) {
			if math.Abs(x-a) < math.Abs(x-b) {
				return a
			}
			break
		}
		fx := f(x)
		if (fx < 0) != (fb < 0) {
			a, fa = b, fb
		} else {
			fa *= max(1-fx/fb, 0.5)
		}
		b, fb = x, fx
	}
	return b
}
