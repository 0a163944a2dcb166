package gml

import (
	"strings"

	"github.com/cornu-geo/cornu/complex"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/valid"
)

func (r *reader) lineString(at site) primitive.Geometry {
	points, ok := r.positions(at, expectation{})
	if !ok {
		return nil
	}
	return curve.NewLineString(points).Tagged(r.tag(at))
}

func (r *reader) lineStringSegment(at site) curve.Segment {
	points, ok := r.positions(at, expectation{})
	if !ok {
		return nil
	}
	if points.Len() == 0 {
		// A curve drops an empty segment, so the validator would never see it.
		r.report(at, valid.EmptyGeometry, "the %s has no positions", at.Local())
	}
	if points.Len() < 2 || r.profile(at) != valid.S100 && at.dialect != s100 {
		return curve.NewLineString(points)
	}
	s, err := curve.NewRhumbString(points) // S-100's meaning of "linear"
	if !r.built(at, err) {
		return nil
	}
	return s
}

func (r *reader) geodesicString(at site) curve.Segment {
	points, ok := r.positions(at, expectation{})
	if !ok {
		return nil
	}
	s, err := curve.NewGeodesicString(points)
	if !r.built(at, err) {
		return nil
	}
	return s
}

func (r *reader) curve(at site) primitive.Geometry {
	var segments []curve.Segment
	ok := true
	for list := range at.Children() {
		if list.Local() != "segments" {
			ok = r.mayPass(at, list) && ok
			continue
		}
		for e := range list.Children() {
			if s := r.segment(at.to(e)); s != nil {
				segments = append(segments, s)
			} else {
				ok = false
			}
		}
	}
	if !ok {
		for _, s := range segments {
			if part := r.curveOf(at, s); part != nil {
				salvage(r, part)
			}
		}
		return nil
	}
	if len(segments) == 0 {
		none, err := primitive.NewSequence(r.emptySpace(at), nil)
		if !r.built(at, err) {
			return nil
		}
		return r.curveOf(at, curve.NewLineString(none))
	}
	return r.curveOf(at, segments...)
}

func (r *reader) segment(at site) curve.Segment {
	read := segmentReader(kindOf(at.Element))
	if read == nil {
		read = unsupported[curve.Segment]
	}
	return read(r, r.enter(at))
}

// curveOf returns the curve of some segments, or nil if the first is nil.
func (r *reader) curveOf(at site, segments ...curve.Segment) primitive.Geometry {
	if segments[0] == nil {
		return nil
	}
	c, err := curve.New(segments...)
	if !r.built(at, err) {
		return nil
	}
	return c.Tagged(r.tag(at))
}

// simpleCurve reads the compact curves of GML 3.3, each of which is written like its one segment.
func (r *reader) simpleCurve(at site) primitive.Geometry {
	return r.curveOf(at, segmentReader(strings.TrimPrefix(at.Local(), "Simple"))(r, at))
}

func (r *reader) orientableCurve(at site) primitive.Geometry {
	path, reversed, ok := base[curve.Path](r, at, "baseCurve", "a curve")
	if !ok {
		return nil
	}
	return curve.NewOrientable(path, reversed).Tagged(r.tag(at))
}

func (r *reader) compositeCurve(at site) primitive.Geometry {
	paths, ok := members[curve.Path](r, at, "a curve")
	if !ok {
		return nil
	}
	c, err := complex.NewCompositeCurve(paths...)
	if !r.built(at, err) {
		salvage(r, paths...)
		return nil
	}
	return c.Tagged(r.tag(at))
}
