package analysis

import (
	"math"
	"slices"

	"github.com/golang/geo/r2"

	"github.com/cornu-geo/cornu/curve"
)

// link is a smooth stretch of a path.
type link struct {
	from, to pose
	length   float64 // of its chord
	sweep    float64 // of an arc, in radians to the left
	// source, from t0 to t1, is what a curved link follows, and on an ellipsoid any link.
	source curve.Segment
	t0, t1 float64
	kind   linkKind
	smooth bool // it stands for part of a curve, so two such links join without a corner
	join   Join // at its end
	hollow bool // the path turns right there, however far rolling has turned its ends
	capped bool // the path ends there, and the next link leads back
}

type linkKind uint8

const (
	straightLink linkKind = iota
	arcLink               // of at most half a turn, in the plane
	curvedLink
	rolledLink // see [outliner.roll]
)

// reverseLinks turns some links into the way back along them.
func reverseLinks(links []link) {
	slices.Reverse(links)
	for i := range links {
		l := &links[i]
		l.from, l.to = pose{l.to.at, l.to.right.Mul(-1)}, pose{l.from.at, l.from.right.Mul(-1)}
		l.sweep, l.t0, l.t1 = -l.sweep, l.t1, l.t0
	}
}

// linksOf takes a path apart as seen from above. It leaves out what has no length, and bridges
// gaps that are wider than the tolerance, as well as the way back if the path is a ring.
func (o *outliner) linksOf(path curve.Path, ring bool) []link {
	spans := 0
	for i := range path.NumSegments() {
		spans += path.Segment(i).NumSpans()
	}
	links := o.room(spans + 1)
	for i := range path.NumSegments() {
		links = o.appendSegment(links, path.Segment(i))
		if next := (i + 1) % path.NumSegments(); next > 0 || ring {
			links = o.appendBridge(links, fromAbove(path.Segment(i).End()), fromAbove(path.Segment(next).Start()))
		}
	}
	return links
}

// room returns an empty list with room for some links, out of memory that later calls reuse.
func (o *outliner) room(links int) []link {
	if len(o.arena)+links > cap(o.arena) {
		o.arena = make([]link, 0, max(links, 2*cap(o.arena)))
	}
	n := len(o.arena)
	o.arena = o.arena[:n+links]
	return o.arena[n : n : n+links]
}

func (o *outliner) appendBridge(links []link, from, to r2.Point) []link {
	if from == to || o.way(from, to).Norm() <= o.tolerance {
		return links
	}
	if !o.plane() {
		to.X = from.X + math.Remainder(to.X-from.X, o.space.CRS.WholeTurn())
	}
	return o.appendSegment(links, curve.NewLineString(o.sequence(from, to)))
}

func (o *outliner) appendSegment(links []link, s curve.Segment) []link {
	kind := curvedLink
	switch s := s.(type) {
	case *curve.LineString:
		if kind = straightLink; o.plane() {
			return appendEdges(links, s)
		}
	case *curve.GeodesicString, *curve.RhumbString:
		kind = straightLink
	case *curve.ArcString, *curve.BulgeString, *curve.Circle, *curve.CenterArc:
		if o.plane() {
			kind = arcLink
		}
	}
	first := len(links)
	for span := range s.NumSpans() {
		t := float64(span)
		switch {
		case kind != arcLink:
			links = o.appendSpan(links, s, kind, t, t+1)
		case !levelAt(s, t):
			links = o.appendSpan(links, s, curvedLink, t, t+1)
		default:
			links = o.appendArcs(links, s, t, span%2 == 1 && len(links) > first)
		}
	}
	return links
}

func appendEdges(links []link, line *curve.LineString) []link {
	points := line.Points()
	from := fromAbove(line.Start())
	for i := 1; i < points.Len(); i++ {
		to := fromAbove(points.At(i))
		links, from = appendEdge(links, from, to), to
	}
	return links
}

func appendEdge(links []link, from, to r2.Point) []link {
	way := to.Sub(from)
	length := math.Sqrt(way.Dot(way))
	if length == 0 {
		return links
	}
	links = append(links, link{})
	l := &links[len(links)-1] // filled in place, which is quicker than copying one in
	right := rightOf(r2.Point{X: way.X / length, Y: way.Y / length})
	l.from.at, l.from.right, l.to.at, l.to.right, l.length = from, right, to, right, length
	return links
}

// levelAt reports whether a span of a circular kind is circular as seen from above.
func levelAt(s curve.Segment, t float64) bool {
	_, early := s.Derivatives(t)
	_, late := s.Derivatives(t + 0.375)
	return early.Z == 0 && late.Z == 0
}

// appendArcs appends a circular span. If it is the second of an arc, it may lengthen the first.
func (o *outliner) appendArcs(links []link, s curve.Segment, t float64, second bool) []link {
	const halfTurn = math.Pi * (1 + 0x1p-20) // with room for rounding
	first, bend := s.Derivatives(t)
	velocity := fromAbove(first)
	sweep := velocity.Cross(fromAbove(bend)) / velocity.Dot(velocity)
	if !(math.Abs(sweep) > 0) {
		return appendEdge(links, fromAbove(s.At(t)), fromAbove(s.At(t+1)))
	}
	parts := math.Ceil(math.Abs(sweep) / halfTurn)
	for i := 0.0; i < parts; i++ {
		t0, t1 := t+i/parts, t+(i+1)/parts
		l := link{kind: arcLink, from: o.poseOn(s, t0, t1), to: o.poseOn(s, t1, t0), sweep: sweep / parts}
		if n := len(links) - 1; second && i == 0 && links[n].kind == arcLink && math.Abs(links[n].sweep+l.sweep) <= halfTurn {
			l.from, l.sweep, links = links[n].from, links[n].sweep+l.sweep, links[:n]
		}
		l.length = l.to.at.Sub(l.from.at).Norm()
		links = append(links, l)
	}
	return links
}

// appendSpan appends a span as one link, or as two if its ends are nearer than its middle is.
func (o *outliner) appendSpan(links []link, s curve.Segment, kind linkKind, t0, t1 float64) []link {
	o.sourced = true
	l := link{kind: kind, source: s, t0: t0, t1: t1, from: o.poseOn(s, t0, t1), to: o.poseOn(s, t1, t0)}
	l.length = o.way(l.from.at, l.to.at).Norm()
	if middle := (t0 + t1) / 2; t1-t0 == 1 && l.length < o.way(l.from.at, fromAbove(s.At(middle))).Norm() {
		return o.appendSpan(o.appendSpan(links, s, kind, t0, middle), s, kind, middle, t1)
	}
	if l.length == 0 || l.from.right == (r2.Point{}) || l.to.right == (r2.Point{}) {
		return links
	}
	return append(links, l)
}

// folds reports whether a curved link bends tighter than the distance, on either side.
func (o *outliner) folds(l *link) bool {
	const samples = 64
	last := o.poseOn(l.source, l.t0, l.t1)
	for i := 1.0; i <= samples; i++ {
		next := o.poseOn(l.source, l.t0+(l.t1-l.t0)*i/samples, l.t0)
		if o.carry(next.right, next.at, last.at).Sub(last.right).Norm()*o.distance > o.way(last.at, next.at).Norm() {
			return true
		}
		last = next
	}
	return false
}

// unfold replaces curves that bend tighter than the distance with straight links, wherever the
// buffer is not round. The side of such a curve runs backwards and takes away from what is covered,
// and only a round buffer is sure to make up for that.
func (o *outliner) unfold(links []link) []link {
	if o.Join != BevelJoin && len(o.flatEnds) == 0 || !slices.ContainsFunc(links, func(l link) bool { return l.kind == curvedLink }) {
		return links
	}
	var unfolded []link
	for _, l := range links {
		if l.kind != curvedLink || o.roundAbout(l.from.at, math.Abs(l.source.LengthTo(l.t1)-l.source.LengthTo(l.t0))) || !o.folds(&l) {
			unfolded = append(unfolded, l)
			continue
		}
		flat, err := l.source.Sub(l.t0, l.t1).Flatten(o.tolerance)
		if err != nil {
			o.err = err
			return nil
		}
		edges := o.appendSegment(nil, flat)
		if l.t1 < l.t0 {
			reverseLinks(edges)
		}
		// Links of no length keep the true directions at the ends.
		for _, e := range slices.Concat([]link{{from: l.from, to: l.from}}, edges, []link{{from: l.to, to: l.to}}) {
			e.smooth = true
			unfolded = append(unfolded, e)
		}
	}
	return unfolded
}
