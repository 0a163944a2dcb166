package curve

import "github.com/cornu-geo/cornu/primitive"

// chain lets a type have the methods of a Curve without exposing the Curve itself.
type chain = Curve

// Orientable is another path, taken forwards or backwards. It lets two rings share one curve.
type Orientable struct {
	chain
	base     Path
	reversed bool
}

// NewOrientable returns base, run backwards if reversed is set.
func NewOrientable(base Path, reversed bool) *Orientable {
	if reversed {
		return &Orientable{*Reverse(base), base, true}
	}
	segments := make([]Segment, base.NumSegments())
	for i := range segments {
		segments[i] = base.Segment(i)
	}
	return &Orientable{chain{segments: segments, space: base.Space()}, base, false}
}

// Tagged returns the same orientable curve with a tag.
func (o *Orientable) Tagged(tag primitive.Tag) *Orientable {
	return &Orientable{*o.chain.Tagged(tag), o.base, o.reversed}
}

// Base returns the path in its own direction.
func (o *Orientable) Base() Path {
	if o.base == nil {
		return new(Curve)
	}
	return o.base
}

// Reversed reports whether the base is run backwards.
func (o *Orientable) Reversed() bool { return o.reversed }

// Type is [primitive.TypeOrientableCurve].
func (o *Orientable) Type() primitive.Type { return primitive.TypeOrientableCurve }
