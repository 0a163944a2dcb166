package valid

import (
	"fmt"
	"math"
	"strconv"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/planar"
	"github.com/cornu-geo/cornu/internal/written"
)

// subject names a curve or a ring in a message. It is put into words only when one is written.
type subject struct {
	noun   string
	number int // from 1; 0 for the only one of its kind
}

func (s subject) String() string {
	if s.number == 0 {
		return "the " + s.noun
	}
	return s.noun + " " + strconv.Itoa(s.number)
}

// metres writes a length to three digits, without an exponent.
func metres(length float64) string {
	if length > 1e150 { // beyond which its square may have overflowed
		return "over 1e150 m"
	}
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(length, 'e', 2, 64), 64)
	if length >= 1000 {
		rounded = math.Round(length)
	}
	return strconv.FormatFloat(rounded, 'f', -1, 64) + " m"
}

// ofSegment says which segment is meant, if the path has several.
func ofSegment(path curve.Path, segment int) string {
	if path.NumSegments() == 1 {
		return ""
	}
	return " of segment " + strconv.Itoa(segment+1)
}

// spot names a place on a path as its author would count: vertices from 1, in their segment.
func spot(path curve.Path, at planar.Pass) string {
	at = asWritten(path, at)
	of, n := ofSegment(path, at.Segment), at.Span+1
	segment := path.Segment(at.Segment)
	_, edges := vertices(segment)
	_, arcs := arcPoints(segment)
	_, bulges := segment.(*curve.BulgeString)
	switch {
	case at.Kind == planar.Bridge && !at.Vertex:
		return fmt.Sprintf("the gap after segment %d", at.Segment+1)
	case (edges || arcs) && at.Vertex:
		return fmt.Sprintf("vertex %d%s", n, of)
	case edges:
		return fmt.Sprintf("vertices %d-%d%s", n, n+1, of)
	case arcs:
		n -= at.Span % 2
		return fmt.Sprintf("the arc through vertices %d-%d%s", n, n+2, of)
	case bulges:
		return fmt.Sprintf("the arc between vertices %d-%d%s", at.Span/2+1, at.Span/2+2, of)
	}
	return fmt.Sprintf("segment %d", at.Segment+1)
}

// asWritten counts the span of a place as the points of its segment are counted.
func asWritten(path curve.Path, at planar.Pass) planar.Pass {
	segment := path.Segment(at.Segment)
	points, ok := vertices(segment)
	if !ok {
		points, ok = arcPoints(segment)
	}
	if ok {
		index, starts := written.Vertex(segment, points, at.Span)
		at.Span, at.Vertex = index, at.Vertex && starts
	}
	return at
}

// spots names two places on one path, in their order along it.
func spots(path curve.Path, a, b planar.Pass) string {
	if b.Segment < a.Segment || b.Segment == a.Segment && b.Span < a.Span {
		a, b = b, a
	}
	first, second := spot(path, a), spot(path, b)
	a, b = asWritten(path, a), asWritten(path, b)
	_, edges := vertices(path.Segment(0))
	switch {
	case first == second:
		return "within " + first
	case edges && path.NumSegments() == 1 && !a.Vertex && !b.Vertex && b.Kind != planar.Bridge:
		return fmt.Sprintf("between %s and %d-%d", first, b.Span+1, b.Span+2)
	}
	return "at " + first + " and " + second
}
