package lrs

import (
	"fmt"
	"slices"
	"sort"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/primitive"
)

// GradePoint is where two grades meet: a point of vertical intersection.
type GradePoint struct {
	// Distance is the true length in plan from the start of the element, in its own unit.
	Distance, Height float64
	// Curve is the level length of the parabola that rounds the point off, half before it and
	// half after. It is 0 for a sharp break, and at the two ends.
	Curve float64
}

// Profile is the height along an element, as straight grades joined by parabolas. It is immutable.
type Profile struct{ points []GradePoint }

// NewProfile returns the profile over two points or more, in order. Parabolas must not overlap.
func NewProfile(points ...GradePoint) (*Profile, error) {
	if len(points) < 2 {
		return nil, fmt.Errorf("%w: a profile needs 2 points, but has %d", curve.ErrTooFewPoints, len(points))
	}
	for i, p := range points {
		switch {
		case !finite(p.Distance, p.Height, p.Curve) || p.Curve < 0:
			return nil, fmt.Errorf("%w: grade point %d must be finite, and its curve not negative", primitive.ErrParameter, i+1)
		case p.Curve != 0 && (i == 0 || i == len(points)-1):
			return nil, fmt.Errorf("%w: grade point %d is an end, and cannot have a curve", primitive.ErrParameter, i+1)
		case i == 0:
		case p.Distance <= points[i-1].Distance:
			return nil, fmt.Errorf("%w: grade point %d does not lie after the one before it", primitive.ErrParameter, i+1)
		case (p.Curve+points[i-1].Curve)/2 > p.Distance-points[i-1].Distance+roundoff*p.Distance:
			return nil, fmt.Errorf("%w: the curves at grade points %d and %d overlap", primitive.ErrParameter, i, i+1)
		}
	}
	return &Profile{slices.Clone(points)}, nil
}

// At returns the height at a distance, and the grade there as rise over run.
func (p *Profile) At(distance float64) (height, grade float64, err error) { return p.at(distance, 0) }

func (p *Profile) at(distance, slack float64) (height, grade float64, err error) {
	if len(p.points) == 0 {
		return 0, 0, fmt.Errorf("%w: the profile is empty", ErrOffEnd)
	}
	last := len(p.points) - 1
	if from, to := p.points[0].Distance, p.points[last].Distance; !(from-slack <= distance && distance <= to+slack) {
		return 0, 0, fmt.Errorf("%w: the profile runs from %.12g to %.12g, and has no height at %.12g", ErrOffEnd, from, to, distance)
	}
	i := sort.Search(last-1, func(i int) bool { return p.points[i+1].Distance > distance })
	a, b := p.points[i], p.points[i+1]
	grade = p.grade(i)
	height = a.Height + grade*(distance-a.Distance)
	// A parabola leaves its tangent with the square of the distance from where they touch.
	if into := a.Distance + a.Curve/2 - distance; a.Curve > 0 && into > 0 {
		bend := (grade - p.grade(i-1)) / a.Curve
		return height + bend*into*into/2, grade - bend*into, nil
	}
	if into := distance - (b.Distance - b.Curve/2); b.Curve > 0 && into > 0 {
		bend := (p.grade(i+1) - grade) / b.Curve
		return height + bend*into*into/2, grade + bend*into, nil
	}
	return height, grade, nil
}

// grade returns the grade from point i to the next.
func (p *Profile) grade(i int) float64 {
	a, b := p.points[i], p.points[i+1]
	return (b.Height - a.Height) / (b.Distance - a.Distance)
}

// breaks returns the distances at which a grade or a parabola starts. A nil profile has none.
func (p *Profile) breaks() (distances []float64) {
	if p == nil {
		return nil
	}
	for _, point := range p.points {
		distances = append(distances, point.Distance-point.Curve/2, point.Distance+point.Curve/2)
	}
	slices.Sort(distances)
	return slices.Compact(distances)
}
