package curve

import (
	"fmt"
	"math"
	"math/cmplx"

	"github.com/golang/geo/r3"
	"github.com/golang/geo/s1"

	"github.com/cornu-geo/cornu/internal/fresnel"
	"github.com/cornu-geo/cornu/primitive"
)

// Pose is a position and a level direction of travel, counter-clockwise from east.
type Pose struct {
	Position r3.Vector
	Heading  s1.Angle
}

// NewTransition returns the level curve of a given length whose radius changes from one value
// to another, as in the design of a road or a railway. A radius is positive for a turn to the
// left, and infinite for a straight. The result is a [Clothoid]. With equal radii it is an
// [ArcString], or a [LineString] if they are infinite.
func NewTransition(space primitive.Space, start Pose, startRadius, endRadius, length float64) (Segment, error) {
	turn, endTurn := length/startRadius, length/endRadius
	switch {
	case !finite(length) || length <= 0:
		return nil, fmt.Errorf("%w: the length is %v; it must be finite and above zero", primitive.ErrParameter, length)
	case !finite(turn, endTurn):
		return nil, fmt.Errorf("%w: the radii are %v and %v; each must be a number other than zero, and infinite for a straight",
			primitive.ErrParameter, startRadius, endRadius)
	}
	if err := start.check(space); err != nil {
		return nil, err
	}
	t := start.transition(length, turn, (endTurn-turn)/2)
	return t.segment(space, start.Position, start.Position.Add(t.chord(1)))
}

// FitTransition returns the clothoid that leads from one pose to another at the same height.
// Of the many that do, it is the one whose heading keeps within half a turn of the chord. It is
// an [ArcString] or a [LineString] where one of those fits.
func FitTransition(space primitive.Space, start, end Pose) (Segment, error) {
	if err := start.check(space); err != nil {
		return nil, err
	}
	if err := end.check(space); err != nil {
		return nil, err
	}
	chord := end.Position.Sub(start.Position)
	if chord.Z != 0 || chord == (r3.Vector{}) {
		return nil, fmt.Errorf("%w: a transition needs two different positions at one height", primitive.ErrParameter)
	}
	bearing := math.Atan2(chord.Y, chord.X)
	out := math.Remainder(start.Heading.Radians()-bearing, 2*math.Pi)
	in := math.Remainder(end.Heading.Radians()-bearing, 2*math.Pi)
	// The end of a clothoid of unit length with the right headings, seen along the chord.
	reach := func(twist float64) complex128 { return cmplx.Rect(1, out) * fresnel.Chord(in-out-twist, twist) }
	miss := func(twist float64) float64 { return imag(reach(twist)) }
	// For small angles the twist is 3·(out + in), and for larger ones it is less. The next root
	// lies outside this bracket.
	twist := 0.0
	if sum := out + in; math.Abs(sum) > roundoff {
		twist = solve(miss, 0, 3.1*sum, miss(0), miss(3.1*sum))
	}
	// A loop this much longer than its chord is fixed by rounding errors alone.
	const longestLoop = 1e9
	share := real(reach(twist))
	if !(share > 1/longestLoop) {
		return nil, fmt.Errorf("%w: both headings point back along the chord, and no finite curve fits", primitive.ErrParameter)
	}
	t := start.transition(chord.Norm()/share, in-out-twist, twist)
	return t.segment(space, start.Position, end.Position)
}

// check fails unless a pose has a meaning in a space.
func (p Pose) check(space primitive.Space) error {
	_, err := primitive.SequenceOf(space, p.Position)
	switch {
	case err != nil:
		return err
	case space.CRS.Geographic():
		return fmt.Errorf("%w: %v is geographic, and a transition needs a plane", primitive.ErrParameter, space.CRS)
	case !finite(p.Heading.Radians()):
		return fmt.Errorf("%w: a heading is not a finite number", primitive.ErrParameter)
	}
	return nil
}

func (p Pose) transition(length, turn, twist float64) transition {
	forward := cmplx.Rect(length, p.Heading.Radians())
	return transition{vectorOf(forward), vectorOf(1i * forward), turn, twist}
}

// segment returns the simplest kind that holds a level transition with an orthonormal frame.
func (t *transition) segment(space primitive.Space, start, end r3.Vector) (Segment, error) {
	c := (&Clothoid{transition: *t}).between(space, start, end)
	if err := c.check(); err != nil {
		return nil, err
	}
	if math.Abs(t.twist) <= 0x1p-53 { // the twist would move the end by less than its rounding
		return c.asArcs()
	}
	// The standard spiral winds to the left, so one that tightens to the right is its mirror image.
	hand, length := math.Copysign(1, t.twist), t.forward.Norm()
	c.scale = length / math.Sqrt(2*hand*t.twist)
	c.from = length * t.turn / (2 * t.twist)
	c.to = c.from + length
	position, tangent := fresnel.Spiral(c.from, c.scale)
	x := t.inFrame(complex(real(tangent), -hand*imag(tangent))).Normalize()
	c.placement = primitive.Affine{X: x, Y: leftOf(x).Mul(hand), Z: r3.Vector{Z: 1}}
	c.placement.Origin = start.Sub(c.placement.Linear(vectorOf(position)))
	return c, nil
}

// asArcs returns a clothoid without twist as an arc for each span, or as a straight line.
func (c *Clothoid) asArcs() (Segment, error) {
	positions := []r3.Vector{c.start, c.end}
	if c.turn != 0 {
		positions = positions[:1]
		for k := 1; k <= 2*c.spans; k++ {
			positions = append(positions, c.At(float64(k)/2))
		}
	}
	points, err := primitive.SequenceOf(c.space, positions...)
	switch {
	case err != nil:
		return nil, err
	case c.turn == 0:
		return NewLineString(points), nil
	}
	return segmentOrNil(NewArcString(points, InPlan))
}
