package surface

import (
	"cmp"
	"math"
	"slices"

	"github.com/golang/geo/r2"
	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/index"
	"github.com/cornu-geo/cornu/primitive"
)

// joinMetres is how near two patches must run to count as sharing an edge. It lets them write
// one arc with different middle points, each rounded to millimetres.
const joinMetres = 0.002

// Boundary returns the rings that bound a sheet: those of its patches, less every stretch that
// two patches share. A closed surface has none. Where neighbouring patches face opposite ways
// the stretches that are left do not join, and the rings are open.
func Boundary(s Sheet) []*Ring {
	var rings []*Ring
	for i := range s.NumPatches() {
		for j := range s.Patch(i).NumRings() {
			if ring := s.Patch(i).Ring(j); !ring.IsEmpty() {
				rings = append(rings, ring)
			}
		}
	}
	if s.NumPatches() < 2 || len(rings) == 0 {
		return rings
	}
	var sides []side
	for _, ring := range rings {
		for i := range ring.NumSegments() {
			segment := ring.Segment(i)
			for t := range segment.Spans() {
				sides = appendSide(sides, segment, float64(t), float64(t+1))
			}
		}
	}
	// Most shared edges match as they are. Only the few that are left need a search, for
	// vertices of one patch that lie within an edge of another.
	reach := reachOf(s.Space())
	return link(cancel(divide(cancel(sides, reach), reach), reach))
}

// side is a smooth stretch of a patch's ring.
type side struct {
	segment  curve.Segment
	t0, t1   float64
	from, to r3.Vector // the ends, or the vertices that they were found to lie at
}

func appendSide(sides []side, segment curve.Segment, t0, t1 float64) []side {
	s := side{segment, t0, t1, segment.At(t0), segment.At(t1)}
	if s.from == s.to && s.from == s.middle() {
		return sides
	}
	return append(sides, s)
}

func (s side) middle() r3.Vector { return s.segment.At((s.t0 + s.t1) / 2) }

// reach is joinMetres in the unit of distances, and a bound on it in coordinates.
type reach struct{ distance, coordinate float64 }

func reachOf(space primitive.Space) reach {
	unit := space.CRS.Unit()
	if space.CRS.Geographic() { // a degree of longitude is over a kilometre up to 89.4°
		return reach{joinMetres, joinMetres / unit.Degrees(1000)}
	}
	return reach{joinMetres / unit.Metres(1), joinMetres / unit.Metres(1)}
}

// cancel removes pairs of sides that have the same ends and run together between them.
func cancel(sides []side, r reach) []side {
	open := make(map[[2]r3.Vector][]int, len(sides))
	for i, s := range sides {
		ends := [2]r3.Vector{s.from, s.to}
		if s.to.Cmp(s.from) < 0 {
			ends = [2]r3.Vector{s.to, s.from}
		}
		waiting := open[ends]
		k := slices.IndexFunc(waiting, func(j int) bool { return s.follows(sides[j], r) })
		if k < 0 {
			open[ends] = append(waiting, i)
			continue
		}
		sides[i].segment, sides[waiting[k]].segment = nil, nil
		open[ends] = slices.Delete(waiting, k, k+1)
	}
	return slices.DeleteFunc(sides, func(s side) bool { return s.segment == nil })
}

func (s side) follows(other side, r reach) bool {
	_, straight := s.segment.(*curve.LineString)
	if _, also := other.segment.(*curve.LineString); straight && also {
		return true
	}
	_, distance := s.segment.Sub(s.t0, s.t1).Closest(other.middle())
	return distance <= r.distance
}

// divide cuts each side at the ends of other sides that lie on it. Ends within reach of each
// other become one, since a computed end never equals its neighbour's.
func divide(sides []side, r reach) []side {
	var tree index.Tree
	ends := make([]r3.Vector, 0, 2*len(sides))
	for _, s := range sides {
		ends = append(ends, s.from, s.to)
	}
	slices.SortFunc(ends, r3.Vector.Cmp)
	ends = slices.Compact(ends)
	for _, p := range ends {
		tree.Add(boxOf(primitive.EnvelopeOf(p)))
	}
	tree.Build()
	first := func(p r3.Vector) r3.Vector {
		best := len(ends)
		tree.Search(boxOf(primitive.EnvelopeOf(p)).Grow(r.coordinate), func(i int) bool {
			if math.Abs(ends[i].Z-p.Z) <= r.distance && r.near(ends[i], p) {
				best = min(best, i)
			}
			return true
		})
		return ends[best]
	}

	var parts []side
	for _, s := range sides {
		piece := s.segment.Sub(s.t0, s.t1)
		cuts := []side{{segment: piece, from: first(s.from)}}
		last := first(s.to)
		tree.Search(boxOf(piece.Envelope()).Grow(r.coordinate), func(i int) bool {
			if p := ends[i]; p != cuts[0].from && p != last && first(p) == p {
				if t, distance := piece.Closest(p); distance <= r.distance && 0 < t && t < float64(piece.Spans()) {
					cuts = append(cuts, side{segment: piece, t0: t, from: p})
				}
			}
			return true
		})
		slices.SortFunc(cuts, func(a, b side) int { return cmp.Compare(a.t0, b.t0) })
		cuts = append(cuts, side{t0: float64(piece.Spans()), from: last})
		for i, cut := range cuts[:len(cuts)-1] {
			cut.t1, cut.to = cuts[i+1].t0, cuts[i+1].from
			parts = append(parts, cut)
		}
	}
	return parts
}

// near reports whether two positions in one search box are within reach. In a geographic system
// the box is a hundred times too large, and a degree is taken as a hundred kilometres.
func (r reach) near(a, b r3.Vector) bool {
	apart := math.Hypot(a.X-b.X, a.Y-b.Y)
	return r.coordinate == r.distance && apart <= r.distance || apart <= r.coordinate/100
}

func boxOf(e primitive.Envelope) index.Box {
	return index.BoxOf(r2.Point{X: e.Min().X, Y: e.Min().Y}, r2.Point{X: e.Max().X, Y: e.Max().Y})
}

// link chains sides into rings, end to start.
func link(sides []side) []*Ring {
	leaving := make(map[r3.Vector][]int, len(sides))
	for i, s := range sides {
		leaving[s.from] = append(leaving[s.from], i)
	}
	var rings []*Ring
	for _, start := range sides {
		for len(leaving[start.from]) > 0 {
			var segments []curve.Segment
			for at := start.from; len(leaving[at]) > 0 && (segments == nil || at != start.from); {
				s := sides[leaving[at][0]]
				leaving[at] = leaving[at][1:]
				segments, at = append(segments, s.segment.Sub(s.t0, s.t1)), s.to
			}
			rings = appendRings(rings, segments)
		}
	}
	return rings
}

// appendRings appends the ring of some segments. Patches may differ in their layout, and a ring
// cannot, so it is broken where the layout changes.
func appendRings(rings []*Ring, segments []curve.Segment) []*Ring {
	for len(segments) > 0 {
		n := 1
		for n < len(segments) && segments[n].Space().Layout == segments[0].Space().Layout {
			n++
		}
		if path, err := curve.New(segments[:n]...); err == nil {
			rings = append(rings, &Ring{*path, []curve.Path{path}})
		}
		segments = segments[n:]
	}
	return rings
}
