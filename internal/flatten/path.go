package flatten

import (
	"fmt"
	"slices"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/mass"
)

// Path returns segments to stand for each one of a path: those that keep gives for it, or if it gives
// none a line string. Where such a line has a computed end, it is made to meet its neighbour, and
// bridged says whether that took a new edge. A path that is closed is a whole ring.
func (f *Flattener) Path(p curve.Path, closed bool, keep func(curve.Segment) []curve.Segment) (parts [][]curve.Segment, bridged bool, err error) {
	n := p.NumSegments()
	parts, loose := make([][]curve.Segment, n), make([]bool, n)
	for i := range n {
		s := p.Segment(i)
		if parts[i] = keep(s); parts[i] != nil {
			continue
		}
		line, err := f.line(s, closed && n == 1)
		if err != nil {
			return nil, false, fmt.Errorf("segment %d: %w", i+1, err)
		}
		parts[i], loose[i] = []curve.Segment{line}, !curve.StatedEnds(s)
	}
	for i := range n {
		if next := (i + 1) % n; closed || next > 0 {
			bridged = f.meet(&parts[i][len(parts[i])-1], &parts[next][0], loose[i], loose[next]) || bridged
		}
	}
	return parts, bridged, nil
}

// meet joins two neighbouring segments. Only one that is loose may change: it is a line string that
// stands for a curve whose ends were computed. Its end moves if the gap is within the slack, and else
// it gains an edge, which is reported.
func (f *Flattener) meet(before, after *curve.Segment, looseBefore, looseAfter bool) (bridged bool) {
	end, start, system := (*before).End(), (*after).Start(), (*before).Space().CRS
	if end == start || !looseBefore && !looseAfter {
		return false
	}
	bridged = gap(end, start, system) > mass.InUnit(f.slack, system)
	// Of two loose ends the same one must give way for a neighbour that runs the other way.
	if looseBefore && (!looseAfter || start.Cmp(end) < 0) {
		*before = reach((*before).Reverse(), start, bridged).Reverse()
	} else {
		*after = reach(*after, end, bridged)
	}
	return bridged
}

// reach makes a line string start at p.
func reach(line curve.Segment, p r3.Vector, bridge bool) curve.Segment {
	points, space := line.(*curve.LineString).Points(), line.Space()
	rest := points.AppendCoords(nil)
	if !bridge {
		rest = rest[space.Layout.Stride():]
	}
	first := space.Layout.Append(nil, p.Add(turns(p, line.Start(), space.CRS)), points.M(0))
	reached, _ := lineOf(space, slices.Concat(first, rest)) // all come from sequences, and so are finite
	return reached
}

// Apart reports whether a segment does not start where the one before it ends.
func Apart(before, after curve.Segment) bool {
	end, start, system := before.End(), after.Start(), before.Space().CRS
	return end != start && (!system.Geographic() || gap(end, start, system) > minSlack) // they may be a turn apart
}
