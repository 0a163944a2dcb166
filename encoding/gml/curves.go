package gml

import (
	"strings"

	"github.com/cornu-geo/cornu/complex"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/primitive"
)

func (r *reader) lineString(at site) primitive.Geometry {
	points, ok := r.positions(at, expectation{})
	if !ok {
		return nil
	}
	return r.linearPath(at, points, r.tag(at))
}

func (r *reader) lineStringSegment(at site) curve.Segment {
	points, ok := r.positions(at, expectation{})
	if !ok {
		return nil
	}
	return r.linearSegment(at, points)
}

func (r *reader) geodesic(at site) curve.Segment       { return r.geodesics(at, 2) }
func (r *reader) geodesicString(at site) curve.Segment { return r.geodesics(at, 0) }

func (r *reader) geodesics(at site, count int) curve.Segment {
	points, ok := r.positions(at, expectation{count: count})
	if !ok {
		return nil
	}
	r.checkSingle(at, points, count)
	if !points.Space().CRS.Geographic() {
		return r.linearSegment(at, points)
	}
	return r.interpolate(at, points, geodesic)
}

func (r *reader) curve(at site) primitive.Geometry {
	if c := r.compound(at); c != nil {
		return c
	}
	var segments []curve.Segment
	var claims []claim
	ok := true
	for list := range at.Children() {
		if list.Local() != "segments" {
			ok = r.mayPass(at, list) && ok
			continue
		}
		for e := range list.Children() {
			inside := r.enter(at.to(e))
			if smoothness, declared := r.smoothness(inside); declared {
				claims = append(claims, claim{inside, len(segments), smoothness})
			}
			s := r.segment(inside, kindOf(e))
			segments, ok = append(segments, s), ok && s != nil
		}
	}
	r.checkClaims(segments, claims)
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

// loneSegment reads an element that is a curve and its one segment at once.
func (r *reader) loneSegment(at site, kind string) primitive.Geometry {
	s := r.segment(at, kind)
	if smoothness, declared := r.smoothness(at); declared {
		r.checkContinuity(at, nil, s, nil, smoothness)
	}
	return r.curveOf(at, s)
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
	return r.loneSegment(at, strings.TrimPrefix(at.Local(), "Simple"))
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
