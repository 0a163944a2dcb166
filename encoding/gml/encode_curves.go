package gml

import (
	"slices"

	"github.com/cornu-geo/cornu/complex"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/surface"
)

// path writes any curve. If it is closed, it is the only member of a ring.
func (w *writer) path(p curve.Path, closed bool) {
	switch p := p.(type) {
	case *curve.LineString:
		w.lineString("LineString", p, p.Points())
		return
	case *curve.Orientable:
		if w.wantsLines() {
			w.loseIDs(p)
			break
		}
		w.begin("OrientableCurve", p)
		w.orientation(p.Reversed())
		w.member("baseCurve", p.Base())
		w.finish()
		return
	case *surface.Ring:
		if w.standsAlone() {
			w.ring(p)
			return
		}
		closed = true
	}
	if w.hasMembers(p) {
		w.begin("CompositeCurve", p)
		w.chain(p, closed)
		w.finish()
		return
	}
	w.curve(p, slices.Concat(w.lower(p, closed)...))
}

// hasMembers reports whether a composite or a ring is written member by member.
func (w *writer) hasMembers(p curve.Path) bool {
	switch p := p.(type) {
	case *complex.CompositeCurve:
		return p.NumMembers() > 0
	case *surface.Ring:
		return p.NumMembers() > 1 || anyComponent(p, func(g primitive.Geometry) bool { return !w.isAnonymous(g) })
	}
	return false
}

// wantsLines reports whether straight curves are to be line strings, which more programs can read.
// In a document the kinds stay, since its schema may insist on them.
func (w *writer) wantsLines() bool { return w.Linear && w.old == nil }

func (w *writer) curve(p curve.Path, segments []curve.Segment) {
	if w.wantsLines() || p.Type() == primitive.TypeRing && isStraight(p) {
		w.lineString("LineString", p, w.merge(p, segments))
		return
	}
	if len(segments) == 1 && w.compactCurve(p, segments[0]) {
		return
	}
	w.begin("Curve", p)
	w.gml("segments")
	for _, s := range segments {
		if w.needsS100(s) {
			w.s100Segment(s)
			continue
		}
		w.gml(w.segmentName(s))
		w.segmentContent(s)
		w.end()
	}
	w.end()
	w.finish()
}

func (w *writer) lineString(local string, g primitive.Geometry, points primitive.Sequence) {
	w.begin(local, g)
	w.posList(points)
	w.finish()
}

func (w *writer) orientation(reversed bool) {
	if reversed {
		w.attr("orientation", "-")
	}
}

func (w *writer) ring(r *surface.Ring) {
	if points, ok := w.linearRing(r); ok {
		w.lineString("LinearRing", r, points)
		return
	}
	w.begin("Ring", r)
	w.chain(r, true)
	w.finish()
}

// linearRing returns the vertices of a ring that is to be written as a list of them.
func (w *writer) linearRing(r *surface.Ring) (points primitive.Sequence, ok bool) {
	plain := r.NumMembers() == 0
	if r.NumMembers() == 1 && r.NumSegments() <= 1 && w.isStraight(r) {
		member := r.Member(0) // of a reversed ring, it has the ring's own tag
		plain = r.Tag().ID != "" && member.Tag() == r.Tag() || w.isAnonymous(member) && w.old.kindFor(r) != "Ring"
	}
	if !plain && !w.wantsLines() && w.Version != Version21 {
		return points, false
	}
	w.loseIDs(r)
	return w.merge(r, slices.Concat(w.lower(r, true)...)), true
}

// loseIDs reports the ids inside a geometry that is written without its parts. In a document
// those that matter are kept.
func (w *writer) loseIDs(g primitive.Geometry) {
	if w.old != nil {
		return
	}
	for part := range components(g) {
		if id := part.Tag().ID; id != "" && id != g.Tag().ID {
			w.lose(Dropped, "parts that were merged into the geometry around them lost their ids")
		}
	}
}

// chain writes the members of a ring or a composite. One whose computed ends are about to become
// vertices is flattened here, where its neighbours are known, so that it still meets them.
func (w *writer) chain(p curve.Path, closed bool) {
	var lowered [][]curve.Segment
	first := 0
	for part := range components(p) {
		member := part.(curve.Path)
		n := member.NumSegments()
		switch {
		case w.loosens(member):
			if lowered == nil {
				lowered = w.lower(p, closed)
			}
			w.gml("curveMember")
			w.curve(w.standIn(member), slices.Concat(lowered[first:first+n]...))
			w.end()
		case closed && n == 1 && p.NumSegments() == 1 && is[*curve.Curve](member) && w.href(member) == "":
			w.gml("curveMember")
			w.path(member, true)
			w.end()
		default:
			w.member("curveMember", member)
		}
		first += n
	}
}

// standIn returns a curve with the tag of a member, to which nothing will link. It has no id if the
// member is written elsewhere.
func (w *writer) standIn(member curve.Path) curve.Path {
	c, err := curve.Join(member)
	if w.fail(err); err != nil {
		return member
	}
	if w.href(member) != "" {
		return c
	}
	return c.Tagged(member.Tag())
}
