package curve

import (
	"errors"
	"math"

	"github.com/golang/geo/r2"
)

// conicStep is the arc of a conic between two points, as two rational quadratic spans. They meet
// where the tangent is parallel to the chord, so that each is under half an ellipse and has a
// positive weight.
type conicStep struct {
	lift   r2.Point // from the middle of the chord to where the spans meet
	handle float64  // from there to the inner control point of each span, as a share of the chord
	weight float64  // of those two points
}

// quadraticForm is xx·x² + xy·x·y + yy·y², the part of a conic's equation that fixes its shape.
type quadraticForm struct{ xx, xy, yy float64 }

// linePair returns the form of the two lines that have the directions a and b.
func linePair(a, b r2.Point) quadraticForm {
	return quadraticForm{a.Y * b.Y, -(a.X*b.Y + a.Y*b.X), a.X * b.X}
}

// product is the symmetric bilinear form; product(v, v) is the value at v.
func (q quadraticForm) product(v, w r2.Point) float64 {
	return q.xx*v.X*w.X + q.xy*(v.X*w.Y+v.Y*w.X)/2 + q.yy*v.Y*w.Y
}

func planCross(a, b r2.Point) float64 { return det(a.X, a.Y, b.X, b.Y) }

// fitConic returns the steps along the conic through five points, or the roundest ellipse through
// four. Rounding may have moved each point by noise.
func fitConic(p []r2.Point, noise float64) ([]conicStep, error) {
	form, corners := quadraticForm{xx: 1, yy: 1}, p
	switch {
	case len(p) == 5:
		form = formThrough(p)
	case p[0] != p[3]:
		form = roundestForm(p)
	default:
		corners = p[:3]
	}
	if err := checkConvex(corners, noise); err != nil {
		return nil, err
	}
	steps := make([]conicStep, len(p)-1)
	for i := range steps {
		var ok bool
		if steps[i], ok = form.step(p[i], p[i+1], p); !ok {
			return nil, errors.New("in this order the curve would have to pass through infinity")
		}
	}
	return steps, nil
}

// checkConvex requires the corners of a convex polygon, in order. Any points that follow one
// another along one branch of a conic are such, and those on two branches never are.
func checkConvex(p []r2.Point, noise float64) error {
	left, right := false, false
	for i, a := range p {
		for j, b := range p[i+1:] {
			if a == b {
				return errors.New("two of them are the same, and the others leave the curve open")
			}
			for _, c := range p[i+j+2:] {
				ab, ac := b.Sub(a), c.Sub(a)
				turn := planCross(ab, ac)
				if b != c && a != c && math.Abs(turn) <= noise*max(ab.Norm(), ac.Norm()) {
					return errors.New("three of them lie in line, and the others do not")
				}
				left, right = left || turn > 0, right || turn < 0
			}
		}
	}
	if left && right {
		return errors.New("they turn both left and right, so they are out of order or lie on the two branches of a hyperbola")
	}
	return nil
}

// conicPencil returns the forms of the two pairs of opposite sides of a quadrilateral. Every conic
// through its corners is a blend of the two.
func conicPencil(p []r2.Point) (f, g quadraticForm) {
	return linePair(p[1].Sub(p[0]), p[3].Sub(p[2])), linePair(p[2].Sub(p[1]), p[0].Sub(p[3]))
}

// formThrough returns the blend that vanishes at the fifth point too.
func formThrough(p []r2.Point) quadraticForm {
	side := func(i, j int) float64 { return planCross(p[j].Sub(p[i]), p[4].Sub(p[i])) }
	f, g := conicPencil(p)
	a, b := side(1, 2)*side(3, 0), -side(0, 1)*side(2, 3)
	return quadraticForm{a*f.xx + b*g.xx, a*f.xy + b*g.xy, a*f.yy + b*g.yy}
}

// roundestForm returns the least eccentric blend. With the trace held fixed, eccentricity grows
// with the length of (xx − yy, xy), and the blends are a line in that plane: this is the foot of
// the perpendicular, arranged so that nothing cancels for a flat arc.
func roundestForm(p []r2.Point) quadraticForm {
	f, g := conicPencil(p)
	// The blends are the forms with a·xx + b·xy + c·yy = 0.
	a, b, c := det(f.xy, f.yy, g.xy, g.yy), det(f.yy, f.xx, g.yy, g.xx), det(f.xx, f.xy, g.xx, g.xy)
	return quadraticForm{2*b*b - c*(a-c), -2 * b * (a + c), 2*b*b + a*(a-c)}
}

// step returns the arc between two points of a conic of this form, on the side of their chord
// away from its other points. It reports false if that arc is unbounded.
func (q quadraticForm) step(from, to r2.Point, points []r2.Point) (conicStep, bool) {
	half := to.Sub(from).Mul(0.5)
	var far r2.Point // from the start to the point furthest from the chord
	for _, p := range points {
		if v := p.Sub(from); math.Abs(planCross(half, v)) > math.Abs(planCross(half, far)) {
			far = v
		}
	}
	// Take x along the chord, from −1 to 1, and y along its conjugate diameter, with the far
	// point at −1. The conic is then x² + k·y² + e·y = 1.
	size := q.product(half, half)
	reach := q.product(half, far) / size // 1 + x at the far point
	up := half.Mul(reach).Sub(far)
	k := q.product(up, up) / size
	e := k + reach*(reach-2)
	root := math.Sqrt(e*e + 4*k)
	y := 2 / (e + root)
	if e < 0 {
		y = (root - e) / (2 * k)
	}
	// As one span the arc would have the weight w = e/root, and y·root = 2/(1 + w).
	step := conicStep{lift: up.Mul(y), handle: y * root / 4, weight: 1 / math.Sqrt(y*root)}
	return step, y > 0 && step.weight > 1/maxWeightRatio && step.weight < maxWeightRatio
}
