package curve

import (
	"fmt"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/primitive"
)

// Image is a segment seen through an affine map that does not keep its kind, such as an arc
// stretched into part of an ellipse. [Segment.Transform] returns it. It has the parameter of
// its source. No format holds it, so writers flatten it.
type Image struct {
	smooth
	source Segment
	inner  shape
	affine primitive.Affine
}

func newImage(source Segment, a primitive.Affine) (*Image, error) {
	a = within(a, source.Space())
	box := source.Envelope()
	corner := box.Min().Abs().Add(box.Max().Abs())
	if size := a.Origin.Norm() + corner.X*a.X.Norm() + corner.Y*a.Y.Norm() + corner.Z*a.Z.Norm(); !(size <= maxExtent) {
		return nil, fmt.Errorf("%w: the image is too large to compute with", primitive.ErrCoordinates)
	}
	return imageOf(source, a), nil
}

func imageOf(source Segment, a primitive.Affine) *Image {
	m := &Image{source: source, inner: shapeOf(source), affine: a}
	m.init(m, source.Space(), source.NumSpans(), a.Apply(source.Start()), a.Apply(source.End()))
	return m
}

// Source returns the segment and the map that the image is made of.
func (m *Image) Source() (Segment, primitive.Affine) { return m.source, m.affine }

func (m *Image) anchor(span int) r3.Vector { return m.affine.Apply(m.inner.anchor(span)) }

func (m *Image) offset(span int, u float64) r3.Vector {
	return m.affine.Linear(m.inner.offset(span, u))
}

func (m *Image) jet(span int, u float64) jet {
	j := m.inner.jet(span, u)
	return jet{m.affine.Linear(j.offset), m.affine.Linear(j.first), m.affine.Linear(j.second)}
}

func (m *Image) measure(span int, u float64) float64 { return m.inner.measure(span, u) }

// Sub implements [Segment].
func (m *Image) Sub(t0, t1 float64) Segment {
	if m.spans == 0 {
		return m
	}
	return imageOf(m.source.Sub(t0, t1), m.affine)
}

// Reverse implements [Segment].
func (m *Image) Reverse() Segment {
	if m.spans == 0 {
		return m
	}
	return imageOf(m.source.Reverse(), m.affine)
}

// Transform implements [Segment]. A map that undoes the distortion brings the kind back.
func (m *Image) Transform(a primitive.Affine) (Segment, error) {
	if m.spans == 0 {
		return m, nil
	}
	return m.source.Transform(m.affine.Then(a))
}

func (m *Image) statedEnds() bool { return m.source.statedEnds() }

// shapeOf returns the spans of any segment, for the kinds that are built on others.
func shapeOf(s Segment) shape {
	if l, ok := s.(*LineString); ok {
		return &edges{l.Points()}
	}
	return s.(interface{ spanShape() shape }).spanShape()
}

// edges is the shape of a line string.
type edges struct{ points primitive.Sequence }

func (e *edges) anchor(span int) r3.Vector { return e.points.At(span) }

func (e *edges) offset(span int, u float64) r3.Vector { return e.jet(span, u).offset }

func (e *edges) jet(span int, u float64) jet {
	edge := e.points.At(span + 1).Sub(e.points.At(span))
	return jet{offset: edge.Mul(u), first: edge}
}

func (e *edges) measure(span int, u float64) float64 {
	return lerpM(e.points.M(span), e.points.M(span+1), u)
}
