package surface

import (
	"slices"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/primitive"
)

// chain lets a type have the methods of a Curve without exposing the Curve itself.
type chain = curve.Curve

// Ring is a closed [curve.Path] that bounds a surface. One that is open or crosses itself is
// not valid, but can be built. The zero value is empty.
type Ring struct {
	chain
	members []curve.Path // nil if the segments are line strings that are the members
}

// NewRing returns the ring that runs along some paths in turn. A linear ring is the ring of
// one line string.
func NewRing(members ...curve.Path) (*Ring, error) {
	joined, err := curve.Join(members...)
	if err != nil {
		return nil, err
	}
	return &Ring{*joined, slices.Clone(members)}, nil
}

// NewLinearRing is [NewRing] of the line string through some points, only cheaper.
func NewLinearRing(points primitive.Sequence) *Ring { return &Ring{chain: linear(points)} }

// linear is apart so that its caller is short enough to be inlined, and the ring off the heap.
//
//go:noinline
func linear(points primitive.Sequence) chain {
	c, _ := curve.New(curve.NewLineString(points)) // one line string cannot disagree with another
	return *c
}

// Tagged returns the same ring with a tag.
func (r *Ring) Tagged(tag primitive.Tag) *Ring { return &Ring{*r.chain.Tagged(tag), r.members} }

// Type is [primitive.TypeRing].
func (r *Ring) Type() primitive.Type { return primitive.TypeRing }

// NumMembers is the number of paths that the ring was made of.
func (r *Ring) NumMembers() int {
	if r.members == nil {
		return r.NumSegments()
	}
	return len(r.members)
}

// Member returns path i.
func (r *Ring) Member(i int) curve.Path {
	if r.members == nil {
		line, _ := r.Segment(i).(*curve.LineString)
		return line
	}
	return r.members[i]
}

// SignedArea returns the area inside the ring as seen from above, positive if the ring runs
// counter-clockwise. In a geographic system it is square metres on the ellipsoid.
func (r *Ring) SignedArea() float64 { return curve.SignedArea(r) }

// Reverse returns the ring run the other way, with the same tag.
func (r *Ring) Reverse() *Ring {
	reversed := curve.Reverse(r).Tagged(r.Tag())
	return &Ring{*reversed, []curve.Path{reversed}}
}
