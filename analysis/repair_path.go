package analysis

import (
	"math"
	"slices"
	"strconv"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/complex"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/splice"
	"github.com/cornu-geo/cornu/internal/written"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/surface"
)

// slot is what takes the place of one segment of a path.
type slot struct {
	segments []curve.Segment
	bridge   *curve.LineString // to the next, if there is a gap
	changed  bool
}

func (r *repairer) curve(p curve.Path, around primitive.Tag) curve.Path {
	if mended := r.path(p, false, "the curve", around); mended != nil {
		return mended
	}
	return curve.NewLineString(r.sequence(p.Space(), nil)).Tagged(p.Tag())
}

// path mends the segments of a path and their joints. It returns nil if nothing is left.
func (r *repairer) path(p curve.Path, ring bool, name string, around primitive.Tag) curve.Path {
	if p.IsEmpty() || r.err != nil {
		return p
	}
	if box := p.Envelope(); box.Min() == box.Max() {
		r.note(around, p, box.Min(), "left out %s, which lies all at one position", name)
		return nil
	}
	note := func(at r3.Vector, format string, args ...any) { r.note(around, p, at, format, args...) }
	slots := make([]slot, p.NumSegments())
	for i := range slots {
		segment := p.Segment(i)
		if i+1 < len(slots) || ring {
			segment, slots[i].bridge = r.closeGap(p, i, name, note)
		}
		slots[i].segments = r.segment(segment, name, note)
		slots[i].changed = len(slots[i].segments) != 1 || slots[i].segments[0] != p.Segment(i)
	}
	if mended := r.refill(p, slots); r.err == nil {
		return mended
	}
	return p
}

type noter func(at r3.Vector, format string, args ...any)

// closeGap returns segment i and, if it does not end where the next starts, the bridge to there.
// A gap within the tolerance is closed by moving the end.
func (r *repairer) closeGap(p curve.Path, i int, name string, note noter) (curve.Segment, *curve.LineString) {
	before, after := p.Segment(i), p.Segment((i+1)%p.NumSegments())
	space, end, start := before.Space(), before.End(), after.Start()
	if end == start || !compatible(space.CRS, after.Space().CRS) {
		return before, nil
	}
	if turn := space.CRS.WholeTurn(); turn != 0 {
		start.X += turn * math.Round((end.X-start.X)/turn)
	}
	gap, rounding := written.Apart(space, end, start), written.EndRounding*written.Magnitude(space, end)
	stated := curve.StatedEnds(before) && curve.StatedEnds(after)
	if gap == 0 || gap <= rounding && start != after.Start() || !stated && gap <= max(r.Tolerance, rounding) {
		return before, nil
	}
	width, where := strconv.FormatFloat(gap, 'g', 3, 64), "between two segments of "+name
	if gap >= 1000 {
		width = strconv.FormatFloat(gap, 'f', 0, 64)
	}
	if i+1 == p.NumSegments() {
		where = "from the end of " + name + " to its start"
	}
	if gap <= r.Tolerance {
		if moved, ok := splice.MoveEnds(before, before.Start(), start); ok {
			note(end, "closed the gap of %s m %s by moving the end", width, where)
			return moved, nil
		}
	}
	note(end, "bridged the gap of %s m %s with a straight line", width, where)
	r.bridge = max(r.bridge, gap)
	coords := space.Layout.Append(nil, end, curve.MeasureAt(before, float64(before.NumSpans())))
	return before, curve.NewLineString(r.sequence(space, space.Layout.Append(coords, start, curve.MeasureAt(after, 0))))
}

func (r *repairer) sequence(space primitive.Space, coords []float64) primitive.Sequence {
	points, err := primitive.NewSequence(space, coords)
	r.fail(err)
	return points
}

// refill returns a path with its segments replaced, or nil if none is left. Members that have not
// changed stay the same values, and a bridge between two members becomes a member.
func (r *repairer) refill(p curve.Path, slots []slot) curve.Path {
	if !slices.ContainsFunc(slots, func(s slot) bool { return s.changed || s.bridge != nil }) {
		return p
	}
	whole, ok := p.(assembly[curve.Path])
	if !ok {
		return r.refillCurve(p, slots)
	}
	var members []curve.Path
	for i := range whole.NumMembers() {
		own := slots[:whole.Member(i).NumSegments()]
		slots = slots[len(own):]
		var bridge *curve.LineString
		if last := len(own) - 1; last >= 0 && whole.NumMembers() > 1 {
			bridge, own[last].bridge = own[last].bridge, nil
		}
		if mended := r.refill(whole.Member(i), own); mended != nil {
			members = append(members, mended)
		}
		if bridge != nil {
			members = append(members, bridge)
		}
	}
	return r.likePath(p, members)
}

// likePath returns a ring or a composite like p with other members, or nil if there are none.
func (r *repairer) likePath(p curve.Path, members []curve.Path) curve.Path {
	if len(members) == 0 {
		return nil
	}
	if _, ok := p.(*surface.Ring); ok {
		if ring, err := surface.NewRing(members...); !r.fail(err) {
			return ring.Tagged(p.Tag())
		}
	} else if composite, err := complex.NewCompositeCurve(members...); !r.fail(err) {
		return composite.Tagged(p.Tag())
	}
	return p
}

func (r *repairer) refillCurve(p curve.Path, slots []slot) curve.Path {
	var segments []curve.Segment
	for _, s := range slots {
		if segments = append(segments, s.segments...); s.bridge == nil {
			continue
		}
		if n := len(segments) - 1; len(s.segments) > 0 {
			if line, ok := segments[n].(*curve.LineString); ok {
				coords := line.Space().Layout.Append(line.Points().AppendCoords(nil), s.bridge.End(), s.bridge.Points().M(1))
				segments[n] = curve.NewLineString(r.sequence(line.Space(), coords))
				continue
			}
		}
		segments = append(segments, s.bridge)
	}
	return r.likeCurve(p, segments)
}

// likeCurve returns the path of some segments with the tag of p, or nil if there are none.
func (r *repairer) likeCurve(p curve.Path, segments []curve.Segment) curve.Path {
	if len(segments) == 0 {
		return nil
	}
	if line, ok := segments[0].(*curve.LineString); ok && len(segments) == 1 && p.Type() == primitive.TypeLineString {
		return line.Tagged(p.Tag())
	}
	path, err := curve.New(segments...)
	if r.fail(err) {
		return p
	}
	return path.Tagged(p.Tag())
}

// reversed returns a ring run the other way. A member with an id may be shared, so it is kept as
// it is, inside an orientable curve.
func (r *repairer) reversed(ring *surface.Ring) *surface.Ring {
	var members []curve.Path
	for i := ring.NumMembers() - 1; i >= 0; i-- {
		switch member := ring.Member(i); {
		case member.IsEmpty():
		case member.Type() == primitive.TypeOrientableCurve:
			o, _ := member.(*curve.Orientable)
			members = append(members, curve.NewOrientable(o.Base(), !o.Reversed()).Tagged(o.Tag()))
		case member.Tag().ID != "" && member.Tag() != ring.Tag() || member.Type() == primitive.TypeCompositeCurve:
			members = append(members, curve.NewOrientable(member, true))
		case member.Type() == primitive.TypeLineString:
			members = append(members, r.likeCurve(member, []curve.Segment{member.Segment(0).Reverse()}))
		default:
			members = append(members, curve.Reverse(member).Tagged(member.Tag()))
		}
	}
	if back, ok := r.likePath(ring, members).(*surface.Ring); ok {
		return back
	}
	return ring
}
