package surface

import (
	"cmp"
	"slices"

	"github.com/golang/geo/r2"
	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/index"
	"github.com/cornu-geo/cornu/internal/mass"
	"github.com/cornu-geo/cornu/primitive"
)

// side is a smooth stretch of the border of a patch.
type side struct {
	segment  curve.Segment
	t0, t1   float64
	from, to r3.Vector // the ends, or the vertices that they were found to lie at
	id       int       // the caller's own; the parts of a side keep it
	cut      bool      // it is such a part, and the segment is the whole side
}

func sideOf(segment curve.Segment, t0, t1 float64) side {
	return side{segment: segment, t0: t0, t1: t1, from: segment.At(t0), to: segment.At(t1)}
}

// appendSides appends a side for each span of a segment.
func appendSides(sides []side, segment curve.Segment) []side {
	for t := range segment.NumSpans() {
		sides = append(sides, sideOf(segment, float64(t), float64(t+1)))
	}
	return sides
}

func appendRingSides(sides []side, p Patch) []side {
	for i := range p.NumRings() {
		for j := range p.Ring(i).NumSegments() {
			sides = appendSides(sides, p.Ring(i).Segment(j))
		}
	}
	return sides
}

func (s side) middle() r3.Vector { return s.segment.At((s.t0 + s.t1) / 2) }

// piece returns the side as a segment of its own.
func (s side) piece() curve.Segment {
	if s.t0 == 0 && s.t1 == float64(s.segment.NumSpans()) {
		return s.segment
	}
	return s.segment.Sub(s.t0, s.t1)
}

const (
	// joinMetres is how near two patches must run to count as sharing an edge. It lets them write
	// one arc with different middle points, each rounded to millimetres.
	joinMetres = 0.002
	// joinShare limits that distance to a part of the whole, so that a tiny sheet keeps its edges.
	joinShare = 1.0 / 256
)

// reach is the distance within which sides are shared, and the frame that measures it.
type reach struct {
	mass.Frame
	distance float64
}

// reachOf returns the reach for a sheet of some size.
func reachOf(frame mass.Frame, space primitive.Space, size float64) reach {
	distance := joinMetres
	if !space.CRS.Geographic() {
		distance /= space.CRS.Unit().Metres(1)
	}
	return reach{frame, min(distance, size*joinShare)}
}

func reachAround(space primitive.Space, e primitive.Envelope) reach {
	frame, size := mass.FrameAround(space, e)
	return reachOf(frame, space, size)
}

// box returns the box around all that is within reach of an envelope, as seen from above.
func (r reach) box(e primitive.Envelope) index.Box {
	pad := r.Shrink(r3.Vector{X: r.distance, Y: r.distance})
	lo, hi := e.Min().Sub(pad), e.Max().Add(pad)
	return index.BoxOf(r2.Point{X: lo.X, Y: lo.Y}, r2.Point{X: hi.X, Y: hi.Y})
}

// unshared returns what is left of some sides when those that run together have been paired off,
// and overwrites them. Unless they are nil, paired is told of each pair, and moved learns which
// ends were taken for which others.
func unshared(sides []side, r reach, paired func(a, b side), moved map[r3.Vector]r3.Vector) []side {
	// Most shared edges match as they are. Only the few that are left need a search, for
	// vertices of one patch that lie within an edge of another.
	if sides = r.cancel(sides, paired); len(sides) == 0 {
		return nil
	}
	v := r.gather(sides)
	for i, p := range v.ends {
		if moved != nil && v.leader[i] != i {
			moved[p] = v.ends[v.leader[i]]
		}
	}
	var parts []side
	for _, s := range sides {
		parts = v.divide(parts, s)
	}
	return r.cancel(parts, paired)
}

// cancel removes the sides that go nowhere, and pairs that have the same ends and run together
// between them.
func (r reach) cancel(sides []side, paired func(a, b side)) []side {
	open := make(map[[2]r3.Vector][]int, len(sides)/2)
	for i, s := range sides {
		if s.from == s.to && (isStraight(s.segment) || r.Distance(s.from, s.middle()) <= r.distance) {
			sides[i].segment = nil
			continue
		}
		ends := [2]r3.Vector{s.from, s.to}
		if s.to.Cmp(s.from) < 0 {
			ends = [2]r3.Vector{s.to, s.from}
		}
		waiting := open[ends]
		k := slices.IndexFunc(waiting, func(j int) bool { return r.together(s, sides[j]) })
		if k < 0 {
			open[ends] = append(waiting, i)
			continue
		}
		if paired != nil {
			paired(sides[waiting[k]], s)
		}
		sides[i].segment, sides[waiting[k]].segment = nil, nil
		open[ends] = slices.Delete(waiting, k, k+1)
	}
	return slices.DeleteFunc(sides, func(s side) bool { return s.segment == nil })
}

// together reports whether two sides with the same ends take the same way. One place would not
// tell an S from a straight line.
func (r reach) together(a, b side) bool {
	if isStraight(a.segment) && isStraight(b.segment) {
		return true
	}
	piece := a.piece()
	for _, u := range [...]float64{0.5, 0.2, 0.8} {
		if _, distance := nearest(r.Frame, piece, b.segment.At(b.t0+u*(b.t1-b.t0))); !(distance <= r.distance) {
			return false
		}
	}
	return true
}

// vertices are the ends of some sides. Those within reach of each other follow one leader, since
// a computed end never equals its neighbour's.
type vertices struct {
	reach
	ends   []r3.Vector // sorted
	leader []int
	tree   index.Tree
}

func (r reach) gather(sides []side) *vertices {
	v := &vertices{reach: r, ends: make([]r3.Vector, 0, 2*len(sides))}
	for _, s := range sides {
		v.ends = append(v.ends, s.from, s.to)
	}
	slices.SortFunc(v.ends, r3.Vector.Cmp)
	v.ends = slices.Compact(v.ends)
	for _, p := range v.ends {
		v.tree.Add(index.Box{MinX: p.X, MinY: p.Y, MaxX: p.X, MaxY: p.Y})
	}
	v.tree.Build()
	v.leader = make([]int, len(v.ends))
	for i, p := range v.ends {
		v.leader[i] = i
		v.tree.Search(r.box(primitive.EnvelopeOf(p)), func(j int) bool {
			if j < v.leader[i] && v.leader[j] == j && r.Distance(p, v.ends[j]) <= r.distance {
				v.leader[i] = j
			}
			return true
		})
	}
	return v
}

func (v *vertices) lead(end r3.Vector) r3.Vector {
	i, _ := slices.BinarySearchFunc(v.ends, end, r3.Vector.Cmp)
	return v.ends[v.leader[i]]
}

// divide appends the parts of a side, cut at the vertices that lie on it.
func (v *vertices) divide(parts []side, s side) []side {
	s.from, s.to = v.lead(s.from), v.lead(s.to)
	piece := s.piece()
	e, end := piece.Envelope(), float64(piece.NumSpans())
	var cuts []side
	v.tree.Search(v.box(e), func(i int) bool {
		if p := v.ends[i]; v.leader[i] == i && p != s.from && p != s.to && v.Gap(p, e) <= v.distance {
			if t, distance := nearest(v.Frame, piece, p); distance <= v.distance && 0 < t && t < end {
				cuts = append(cuts, side{t1: t, to: p})
			}
		}
		return true
	})
	if cuts == nil {
		return append(parts, s)
	}
	slices.SortFunc(cuts, func(a, b side) int { return cmp.Or(cmp.Compare(a.t1, b.t1), a.to.Cmp(b.to)) })
	last := side{to: s.from}
	for _, cut := range append(cuts, side{t1: end, to: s.to}) {
		last = side{piece, last.t1, cut.t1, last.to, cut.to, s.id, true}
		parts = append(parts, last)
	}
	return parts
}
