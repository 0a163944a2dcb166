package gml

import (
	"math"
	"slices"

	"github.com/cornu-geo/cornu/crs"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/xmlscan"
	"github.com/cornu-geo/cornu/primitive"
)

// A cadastre writes each boundary as dozens of tiny segments, which cost more to build one by one
// than to parse. So the usual curve is read in one piece, with one sequence for all its segments.

// compound reads a curve of straight runs and arcs that join exactly, in a plane, and about which
// there is nothing to report. For any other it returns nil, and leaves no trace.
func (r *reader) compound(at site) primitive.Geometry {
	list := at.First()
	if !list.Exists() || list.Local() != "segments" || list.End() != at.End() || !list.First().Exists() {
		return nil
	}
	start := len(r.coords)
	defer func() { r.coords = r.coords[:start] }()
	first := at.to(list.First())
	if !isPlainSegment(first.Element) {
		return nil
	}
	first = r.enter(r.enter(first).to(first.First()))
	named := r.systemAt(first)
	system, axes := r.crsAt(first)
	dimension := statedDimension(first, system)
	if dimension != 2 && dimension != 3 || system.Geographic() || named.givesMeasures(first) || r.spatial(first) {
		return nil
	}
	r.runs = r.runs[:0]
	for e := range list.Children() {
		if !isPlainSegment(e) {
			return nil
		}
		inside := at.setting
		if e.First().Is(srsNameAttr | srsDimensionAttr) {
			inside = r.enter(at.to(e.First())).setting
		}
		if inside != first.setting || !r.appendSegment(e, start, dimension) {
			return nil
		}
	}
	if axes != (crs.Axes{}) {
		toEastNorth(r.coords[start:], dimension, axes)
	}
	points, err := primitive.NewSequence(primitive.Space{CRS: system, Layout: layoutOf(dimension)}, r.coords[start:])
	if err != nil {
		return nil
	}
	c, err := curve.NewCompound(points, r.runs)
	if err != nil {
		return nil
	}
	r.noteUse(first, named)
	r.dimension, r.axes = dimension, axes
	return c.Tagged(r.tag(at))
}

// isPlainSegment reports whether e holds just a posList, and at most says how it is interpolated.
func isPlainSegment(e xmlscan.Element) bool {
	if !e.Is(lineSegment|arcSegment|arcStringSegment) || e.End() != e.Index()+2 || !e.First().Is(posListElement) {
		return false
	}
	if e.NumAttrs() != 1 {
		return e.NumAttrs() == 0
	}
	stated := string(e.AttrNamed("interpolation"))
	return e.Is(lineSegment) && stated == string(linear) || !e.Is(lineSegment) && stated == string(threePointArc)
}

// appendSegment adds a plain segment to the compound whose numbers begin at r.coords[start], and
// reports whether it is sound and starts where the last one ends.
func (r *reader) appendSegment(e xmlscan.Element, start, dimension int) bool {
	joint := max(start, len(r.coords)-dimension)
	joins := len(r.coords) > joint
	var end [3]uint64
	for i, v := range r.coords[joint:] {
		end[i] = math.Float64bits(v)
	}
	list := e.First()
	text := list.Text()
	coords, stop := r.columns.AppendList(r.coords[:joint], text)
	r.coords = coords
	count, rest := positionCount(len(coords)-joint, dimension)
	if stop < len(text) || rest != 0 || count < 2 || count != 3 && e.Is(arcSegment) ||
		joins && !slices.EqualFunc(end[:dimension], coords[joint:joint+dimension], hasBits) ||
		list.NumAttrs() > 0 && !countAgrees(list, "count", count) {
		return false
	}
	last := count - 1
	if joins {
		last += r.runs[len(r.runs)-1].Last
	}
	r.runs = append(r.runs, curve.Run{Last: last, Arcs: !e.Is(lineSegment)})
	return true
}

// positionCount divides by a dimension of 2 or 3, which is much quicker as a constant.
func positionCount(numbers, dimension int) (count, rest int) {
	if dimension == 2 {
		return numbers / 2, numbers % 2
	}
	return numbers / 3, numbers % 3
}

func hasBits(bits uint64, v float64) bool { return bits == math.Float64bits(v) }
