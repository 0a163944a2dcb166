package curve

import (
	"fmt"
	"slices"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/primitive"
)

// BulgeString is a chain of circular arcs, each given by its two ends and by how far its
// middle stands off the chord. Control point i is at the parameter 2i, and the middle of the
// arc that follows at 2i+1.
type BulgeString struct {
	circular
	points  primitive.Sequence
	bulges  []float64
	normals []r3.Vector
}

// NewBulgeString returns arcs as GML gives them: the middle of arc i is the middle of its chord
// plus bulges[i]·normals[i], and the arc lies in the plane of those three points. With no
// normals, a positive bulge is a distance to the left of the chord, and heights are read
// [InPlan].
func NewBulgeString(points primitive.Sequence, bulges []float64, normals []r3.Vector) (*BulgeString, error) {
	if err := checkBulges(points, bulges, normals); err != nil {
		return nil, err
	}
	s := newBulgeString(points, slices.Clone(bulges), slices.Clone(normals))
	for i := range bulges {
		chord := points.At(i + 1).Sub(points.At(i))
		sideless := s.normals == nil && chord.X == 0 && chord.Y == 0 // it has no left
		if sideless && bulges[i] != 0 || chord == (r3.Vector{}) && s.lift(i) != (r3.Vector{}) {
			return nil, fmt.Errorf("%w: arc %d has a bulge but no chord", primitive.ErrParameter, i+1)
		}
	}
	return checked(s)
}

func newBulgeString(points primitive.Sequence, bulges []float64, normals []r3.Vector) *BulgeString {
	s, reading := &BulgeString{points: points, bulges: bulges}, InPlan
	if len(normals) > 0 {
		s.normals, reading = normals, InSpace
	}
	var bends []bend
	var measures []float64
	for i := range bulges {
		from, to := points.At(i), points.At(i+1)
		half, lift := to.Sub(from).Mul(0.5), s.lift(i)
		t := triple{
			points: [3]r3.Vector{from, from.Add(half.Add(lift)), to},
			sides:  [3]r3.Vector{half.Add(lift), half.Sub(lift), from.Sub(to)},
		}
		bends = t.appendBends(bends, 2, reading, points.Space())
		if points.Space().Layout.HasM() {
			measures = append(measures, points.M(i), lerpM(points.M(i), points.M(i+1), 0.5))
		}
	}
	if measures != nil {
		measures = append(measures, points.M(len(bulges)))
	}
	s.circular = newCircular(points.Space(), bends, measures)
	return s
}

// NewDXFBulgeString returns arcs as CAD formats give them: each bulge is the tangent of a
// quarter of the sweep, positive counter-clockwise.
func NewDXFBulgeString(points primitive.Sequence, bulges []float64) (*BulgeString, error) {
	if err := checkBulges(points, bulges, nil); err != nil {
		return nil, err
	}
	left := make([]float64, len(bulges))
	for i, bulge := range bulges {
		chord := points.At(i + 1).Sub(points.At(i))
		chord.Z = 0
		left[i] = -bulge * chord.Norm() / 2
	}
	return NewBulgeString(points, left, nil)
}

func checkBulges(points primitive.Sequence, bulges []float64, normals []r3.Vector) error {
	n := points.Len()
	switch {
	case n < 2:
		return fmt.Errorf("%w: an arc by bulge needs 2 points, and this has %d", ErrTooFewPoints, n)
	case len(bulges) != n-1:
		return fmt.Errorf("%w: %d points need %d bulges, not %d", primitive.ErrParameter, n, n-1, len(bulges))
	case len(normals) != 0 && len(normals) != n-1:
		return fmt.Errorf("%w: %d points need %d normals, not %d", primitive.ErrParameter, n, n-1, len(normals))
	case !finite(bulges...):
		return fmt.Errorf("%w: a bulge is not a finite number", primitive.ErrParameter)
	}
	for i, v := range normals {
		if !finite(v.X, v.Y, v.Z) || v.Z != 0 && !points.Space().Layout.HasZ() {
			return fmt.Errorf("%w: normal %d is not a direction in the space of the points", primitive.ErrParameter, i+1)
		}
	}
	return nil
}

// lift leads from the middle of chord i to the middle of its arc.
func (s *BulgeString) lift(i int) r3.Vector {
	if s.normals != nil {
		return s.normals[i].Mul(s.bulges[i])
	}
	return leftOf(s.points.At(i + 1).Sub(s.points.At(i))).Mul(s.bulges[i])
}

// leftOf is the level unit vector to the left of a direction.
func leftOf(v r3.Vector) r3.Vector { return r3.Vector{X: -v.Y, Y: v.X}.Normalize() }

// Points returns the ends of the arcs.
func (s *BulgeString) Points() primitive.Sequence { return s.points }

// Bulges returns the bulge of each arc.
func (s *BulgeString) Bulges() []float64 { return slices.Clone(s.bulges) }

// Normals returns the normal of each arc, or nil if the bulges are measured to the left.
func (s *BulgeString) Normals() []r3.Vector { return slices.Clone(s.normals) }

// Sub implements [Segment].
func (s *BulgeString) Sub(t0, t1 float64) Segment {
	if s.spans == 0 {
		return s
	}
	points := s.cut(t0, t1).points // whose middles halve their arcs
	coords := s.space.Layout.Append(nil, points.At(0), points.M(0))
	var bulges []float64
	var normals []r3.Vector
	for i := 2; i < points.Len(); i += 2 {
		coords = s.space.Layout.Append(coords, points.At(i), points.M(i))
		chord := points.At(i).Sub(points.At(i - 2))
		lift := points.At(i - 1).Sub(points.At(i - 2)).Sub(chord.Mul(0.5))
		if chord == (r3.Vector{}) {
			lift = chord
		}
		if s.normals != nil {
			bulges, normals = append(bulges, lift.Norm()), append(normals, lift.Normalize())
		} else {
			bulges = append(bulges, lift.Dot(leftOf(chord)))
		}
	}
	return newBulgeString(s.sequence(coords), bulges, normals)
}

// Reverse implements [Segment].
func (s *BulgeString) Reverse() Segment {
	bulges, normals := s.Bulges(), s.Normals()
	slices.Reverse(bulges)
	slices.Reverse(normals)
	if normals == nil {
		for i := range bulges {
			bulges[i] = -bulges[i]
		}
	}
	return newBulgeString(s.points.Reverse(), bulges, normals)
}

// Transform implements [Segment].
func (s *BulgeString) Transform(a primitive.Affine) (Segment, error) {
	if s.spans == 0 {
		return s, nil
	}
	if !s.keepsShape(a) {
		return segmentOrNil(newImage(s, a))
	}
	points, err := s.points.Transform(a)
	if err != nil {
		return nil, err
	}
	bulges := make([]float64, len(s.bulges))
	var normals []r3.Vector
	for i := range bulges {
		lift := a.Linear(s.lift(i))
		if !s.space.Layout.HasZ() {
			lift.Z = 0
		}
		if s.normals != nil || tilts(a, s.space) {
			bulges[i], normals = lift.Norm(), append(normals, lift.Normalize())
		} else {
			bulges[i] = lift.Dot(leftOf(points.At(i + 1).Sub(points.At(i))))
		}
	}
	return segmentOrNil(NewBulgeString(points, bulges, normals))
}
