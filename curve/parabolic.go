package curve

import (
	"fmt"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/internal/spline"
	"github.com/cornu-geo/cornu/primitive"
)

// BlendedParabolic passes through its points, point i at the parameter i. Between two of them it
// is the linear blend of the parabolas through the two triples that hold both; the end spans
// follow their one parabola. Measures change evenly with the parameter between the points.
type BlendedParabolic struct {
	nurbs
	points primitive.Sequence
}

// NewBlendedParabolic returns the curve through three points or more.
func NewBlendedParabolic(points primitive.Sequence) (*BlendedParabolic, error) {
	n := points.Len()
	if n < 3 {
		return nil, fmt.Errorf("%w: a blended parabolic curve needs 3 points, and this has %d", ErrTooFewPoints, n)
	}
	// Two parabolas meet at both ends of a span, so the blend is the cubic that has, at each
	// point, the velocity of the parabola centred there.
	chord := func(i int) r3.Vector { return points.At(i + 1).Sub(points.At(i)) }
	velocity := func(i int) r3.Vector {
		middle := max(1, min(i, n-2))
		in, out := chord(middle-1), chord(middle)
		return in.Add(out).Mul(0.5).Add(out.Sub(in).Mul(float64(i - middle)))
	}
	chain := newBezierChain(3, n-1)
	for i := range n - 1 {
		span := []spline.Point{
			{W: 1},
			{At: velocity(i).Mul(1.0 / 3), W: 1},
			{At: chord(i).Sub(velocity(i + 1).Mul(1.0 / 3)), W: 1},
			{At: chord(i), W: 1},
		}
		spreadMeasures(span, points.M(i), points.M(i+1), 0, 1)
		chain.add(points.At(i), span)
	}
	chain.joints = append(chain.joints, points.At(n-1))
	return checked(blendedParabolicOf(points, chain))
}

func blendedParabolicOf(points primitive.Sequence, chain bezierChain) *BlendedParabolic {
	b := &BlendedParabolic{points: points}
	b.initChain(points.Space(), chain)
	return b
}

// Points returns the points that the curve passes through.
func (b *BlendedParabolic) Points() primitive.Sequence { return b.points }

// Continuity implements [Spline]. It is at least 1.
func (b *BlendedParabolic) Continuity(rounding float64) int {
	return b.continuity(rounding, 1, unitWidth)
}

// Sub returns a [Bezier], since the curve through fewer points would be another.
func (b *BlendedParabolic) Sub(t0, t1 float64) Segment {
	if b.spans == 0 {
		return b
	}
	return b.part(t0, t1)
}

// Reverse implements [Segment].
func (b *BlendedParabolic) Reverse() Segment {
	if b.spans == 0 {
		return b
	}
	return blendedParabolicOf(b.points.Reverse(), b.reversed())
}

// Transform implements [Segment].
func (b *BlendedParabolic) Transform(a primitive.Affine) (Segment, error) {
	if b.spans == 0 {
		return b, nil
	}
	points, err := b.points.Transform(a)
	if err != nil {
		return nil, err
	}
	return segmentOrNil(NewBlendedParabolic(points))
}
