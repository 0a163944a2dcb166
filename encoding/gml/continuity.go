package gml

import (
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/xmlscan"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/valid"
)

// smoothness reads the continuity that a segment declares, and reports whether it declares any.
func (r *reader) smoothness(at site) (s valid.Smoothness, declared bool) {
	order := func(name string, text []byte) int {
		if len(text) == 0 {
			return 0
		}
		n, err := wholeNumber(name, text)
		if err != nil {
			r.report(at, valid.BadParameter, "%v", err)
		}
		return n
	}
	attribute := func(name string) int { return order(name, at.AttrNamed(name)) }
	s.AtStart, s.AtEnd = attribute("numDerivativesAtStart"), attribute("numDerivativesAtEnd")
	// The text of GML spells this one with an s, and its schema without. S-100 has it as a child too.
	s.Interior = max(attribute("numDerivativeInterior"), attribute("numDerivativesInterior"))
	if !at.Is(gmlElement) {
		if e := at.Child("numDerivativeInterior"); e.Exists() {
			s.Interior = max(s.Interior, order(e.Local(), xmlscan.TrimSpace(e.Text())))
		}
	}
	return s, s != valid.Smoothness{}
}

// checkContinuity holds a segment to the continuity that it declares. Its neighbours may be nil.
func (r *reader) checkContinuity(at site, before, s, after curve.Segment, declared valid.Smoothness) {
	if s == nil || r.trail.following() {
		return
	}
	findings, _ := valid.CheckContinuity(before, s, after, declared, r.validOptions()) // the options have been checked
	for _, f := range findings {
		r.record(at, f)
	}
}

// A claim is the continuity that one segment of a curve declares.
type claim struct {
	at      site
	segment int
	valid.Smoothness
}

// checkClaims checks the segments of a curve, of which those that failed are nil. A joint that
// both sides speak of is checked once, for the higher order.
func (r *reader) checkClaims(segments []curve.Segment, claims []claim) {
	for i, c := range claims {
		if i+1 < len(claims) && claims[i+1].segment == c.segment+1 {
			if next := &claims[i+1]; next.AtStart >= c.AtEnd {
				c.AtEnd = 0
			} else {
				next.AtStart = 0
			}
		}
		var before, after curve.Segment
		if c.segment > 0 {
			before = segments[c.segment-1]
		}
		if c.segment+1 < len(segments) {
			after = segments[c.segment+1]
		}
		r.checkContinuity(c.at, before, segments[c.segment], after, c.Smoothness)
	}
}

func (r *reader) validOptions() valid.Options {
	return valid.Options{Profile: r.feature.Profile, Tolerance: r.opts.Tolerance, Spatial: r.feature.Spatial}
}

// judge returns the faults of a shape that the reader has made. There are none while a reference
// is followed, or once the context has ended.
func (r *reader) judge(g primitive.Geometry) []valid.Finding {
	if r.trail.following() {
		return nil
	}
	findings, _ := valid.Check(r.ctx, g, r.validOptions())
	return findings
}
