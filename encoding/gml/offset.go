package gml

import (
	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/valid"
)

func (r *reader) offsetCurve(at site) curve.Segment {
	property, ok := r.required(at, "offsetBase")
	if !ok {
		return nil
	}
	bases, ok := held[curve.Path](r, property, "a curve", nil)
	if !ok {
		return nil
	}
	if len(bases) != 1 {
		r.fail(property, valid.BadParameter, "the %s needs one base curve, but has %d", at.Local(), len(bases))
		return nil
	}
	base := bases[0]
	if property.First().Exists() {
		r.checkBase(base)
	}
	distance, ok := r.length(at, "distance", base.Space().CRS)
	reference, referenceOK := r.offsetReference(at, base)
	if !ok || !referenceOK {
		return nil
	}
	s, err := curve.NewOffset(base, distance, reference)
	return r.builtSegment(at, s, err)
}

// checkBase reports the gaps of a base that is written in place. The offset bridges them, and the
// base is no geometry of the feature, so nothing else would.
func (r *reader) checkBase(base curve.Path) {
	if base.NumSegments() < 2 {
		return
	}
	for _, f := range r.judge(base) {
		if f.Rule == valid.CurveGap {
			r.feature.add(f)
		}
	}
}

// offsetReference reads the refDirection. Zero stands for up.
func (r *reader) offsetReference(at site, base curve.Path) (v r3.Vector, ok bool) {
	e := at.Child("refDirection")
	if !e.Exists() {
		return v, true
	}
	switch v, ok = r.direction(at.to(e), r.writtenAt(at)); {
	case !ok:
	case v == r3.Vector{}:
		r.report(at.to(e), valid.BadParameter, "the refDirection is zero, so it is taken to point up")
	case !base.Space().Layout.HasZ() && (v.X != 0 || v.Y != 0):
		r.warn(at.to(e), valid.BadParameter,
			"the refDirection is not vertical, and is ignored: without heights a positive distance is to the left")
		return r3.Vector{}, true
	}
	return v, ok
}
