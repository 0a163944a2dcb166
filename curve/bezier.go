package curve

import (
	"github.com/cornu-geo/cornu/internal/spline"
	"github.com/cornu-geo/cornu/primitive"
)

// Bezier is a polynomial Bézier curve, or a string of them in which the last control point of
// each span starts the next. Control point i·degree is at the parameter i.
type Bezier struct {
	nurbs
	points primitive.Sequence
}

// NewBezier returns the spans of a degree over 1 + spans·degree control points.
func NewBezier(points primitive.Sequence, degree int) (*Bezier, error) {
	if err := checkBezierPoints(degree, points.Len()); err != nil {
		return nil, err
	}
	return checked(bezierOf(points, degree))
}

func bezierOf(points primitive.Sequence, degree int) *Bezier {
	last := points.Len() - 1
	chain := newBezierChain(degree, last/degree)
	span := make([]spline.Point, degree+1)
	for i := 0; i < last; i += degree {
		for j := range span {
			span[j] = spline.Point{At: points.At(i + j).Sub(points.At(i)), M: points.M(i + j), W: 1}
		}
		chain.add(points.At(i), span)
	}
	chain.joints = append(chain.joints, points.At(last))
	b := &Bezier{points: points}
	b.initChain(points.Space(), chain)
	return b
}

// Points returns the control points.
func (b *Bezier) Points() primitive.Sequence { return b.points }

// Continuity implements [Spline].
func (b *Bezier) Continuity(rounding float64) int { return b.continuity(rounding, 0, unitWidth) }

// Sub implements [Segment].
func (b *Bezier) Sub(t0, t1 float64) Segment {
	if b.spans == 0 {
		return b
	}
	return b.part(t0, t1)
}

// Reverse implements [Segment].
func (b *Bezier) Reverse() Segment {
	if b.spans == 0 {
		return b
	}
	return bezierOf(b.points.Reverse(), b.degree)
}

// Transform implements [Segment].
func (b *Bezier) Transform(a primitive.Affine) (Segment, error) {
	if b.spans == 0 {
		return b, nil
	}
	points, err := b.points.Transform(a)
	if err != nil {
		return nil, err
	}
	return segmentOrNil(NewBezier(points, b.degree))
}
