package gml

import (
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/flatten"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/surface"
)

func (o EncodeOptions) newFlattener(slack float64) flatten.Flattener {
	f := flatten.New(o.Tolerance, slack)
	if o.Preview != nil {
		f.Foresee(o.Preview)
	}
	return f
}

// admit fails if a geometry is past the limit on points.
func (w *writer) admit(g primitive.Geometry) {
	w.fail(flatten.Admit(g, w.Tolerance, w.Limits, flatten.Kept{
		Segment: func(s curve.Segment) bool { return w.equivalent(s) != nil },
		Patch:   w.keepsPatch,
	}))
}

// allOf reports whether every segment in a geometry passes a test, and every patch is a polygon.
// It goes on to the end either way.
func allOf(g primitive.Geometry, test func(curve.Segment) bool) bool {
	all := true
	switch g := g.(type) {
	case *primitive.Point:
	case curve.Path:
		for i := range g.NumSegments() {
			all = test(g.Segment(i)) && all
		}
	default:
		if sheet, ok := g.(surface.Sheet); ok {
			all = !anyPatch(sheet, isGridded)
		}
		for part := range components(g) {
			all = allOf(part, test) && all
		}
	}
	return all
}

func isLine(s curve.Segment) bool {
	_, ok := s.(*curve.LineString)
	return ok
}

func isStraight(g primitive.Geometry) bool { return allOf(g, isLine) }

// isStraight also takes rhumb lines for straight in a document that reads its lines as such.
func (w *writer) isStraight(g primitive.Geometry) bool {
	return allOf(g, func(s curve.Segment) bool { return asLine(s, w.old.readsRhumbs()) != nil })
}

// asLine returns the line string that is read as s, or nil.
func asLine(s curve.Segment, rhumbs bool) *curve.LineString {
	if r, ok := s.(*curve.RhumbString); ok && rhumbs {
		return curve.NewLineString(r.Points())
	}
	line, _ := s.(*curve.LineString)
	return line
}

// noteCurves makes the curves of a geometry the patterns for its later neighbours.
func noteCurves(f *flatten.Flattener, g primitive.Geometry) {
	allOf(g, func(s curve.Segment) bool {
		if !isLine(s) {
			f.Note(s)
		}
		return true
	})
}

// loosens reports whether flattening a path fixes ends that were computed.
func (w *writer) loosens(p curve.Path) bool {
	n := p.NumSegments()
	loose := func(s curve.Segment) bool { return !curve.StatedEnds(s) && w.equivalent(s) == nil }
	return n > 0 && (loose(p.Segment(0)) || loose(p.Segment(n-1)))
}

// lower returns what is written for each segment of a path: its equivalent, or else a line string.
func (w *writer) lower(p curve.Path, closed bool) [][]curve.Segment {
	lowered, bridged, err := w.flattener.Path(p, closed, func(s curve.Segment) []curve.Segment {
		kept := w.equivalent(s)
		if kept == nil {
			w.loseShape("curves")
		}
		return kept
	})
	if w.fail(err); err != nil {
		return make([][]curve.Segment, p.NumSegments())
	}
	if bridged {
		w.loseGap()
	}
	return lowered
}

func (w *writer) loseGap() { w.lose(Bridged, "gaps in curves were bridged by straight edges") }

// merge returns the vertices of a path that has been lowered to line strings.
func (w *writer) merge(p curve.Path, lines []curve.Segment) primitive.Sequence {
	if len(lines) == 0 {
		return w.sequence(p.Space())
	}
	for i := 1; i < len(lines); i++ {
		if flatten.Apart(lines[i-1], lines[i]) {
			w.loseGap()
		}
	}
	line, err := flatten.Merge(lines...)
	if w.fail(err); err != nil {
		return primitive.Sequence{}
	}
	return line.Points()
}

// directed returns a ring whose area has the given sign, if it is to be flattened and is a circle in
// a form that does not state its direction. Any other ring stays as it is.
func (w *writer) directed(r *surface.Ring, sign float64) *surface.Ring {
	if !w.straight() || w.spatial || r.NumMembers() != 1 || r.NumSegments() != 1 {
		return r
	}
	switch s := r.Segment(0); s.(type) {
	case centered:
	case *curve.ArcString, *curve.GeodesicArcString:
		if s.NumSpans() != 2 {
			return r
		}
	default:
		return r
	}
	if s := r.Segment(0); s.Start() != s.End() || r.SignedArea()*sign >= 0 {
		return r
	}
	turned, _ := surface.NewRing(curve.Reverse(r).Tagged(w.standIn(r.Member(0)).Tag())) // one member is always sound
	return turned.Tagged(r.Tag())
}
