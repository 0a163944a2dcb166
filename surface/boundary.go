package surface

import (
	"slices"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/mass"
	"github.com/cornu-geo/cornu/primitive"
)

// Boundary returns the rings that bound a sheet: those of its patches, less every stretch that
// two patches share. A closed surface has none. Where neighbouring patches face opposite ways
// the stretches that are left do not join, and the rings are open.
func Boundary(s Sheet) []*Ring {
	var rings []*Ring
	for i := range s.NumPatches() {
		patch := s.Patch(i)
		for j := range patch.NumRings() {
			if ring := patch.Ring(j); !ring.IsEmpty() {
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
			sides = appendSides(sides, ring.Segment(i))
		}
	}
	return link(unshared(sides, reachAround(s.Space(), mass.Envelope(rings)), nil, nil))
}

// link chains sides into rings, end to start.
func link(sides []side) []*Ring {
	leaving := make(map[r3.Vector][]int, len(sides))
	surplus := make(map[r3.Vector]int, len(sides)) // of sides that leave over those that arrive
	for i, s := range sides {
		leaving[s.from] = append(leaving[s.from], i)
		surplus[s.from]++
		surplus[s.to]--
	}
	var rings []*Ring
	walk := func(start r3.Vector) {
		var chain []side
		for at := start; len(leaving[at]) > 0 && (chain == nil || at != start); at = chain[len(chain)-1].to {
			chain, leaving[at] = appendJoined(chain, sides[leaving[at][0]]), leaving[at][1:]
		}
		rings = appendRings(rings, chain)
	}
	for _, s := range sides { // an open chain is walked from its start, so as to stay in one piece
		for ; surplus[s.from] > 0; surplus[s.from]-- {
			walk(s.from)
		}
	}
	for _, s := range sides {
		for len(leaving[s.from]) > 0 {
			walk(s.from)
		}
	}
	return rings
}

// appendJoined lengthens the last side if the next one carries on along the same segment.
func appendJoined(chain []side, next side) []side {
	if n := len(chain); n > 0 && chain[n-1].segment == next.segment && chain[n-1].t1 == next.t0 {
		chain[n-1].t1, chain[n-1].to = next.t1, next.to
		return chain
	}
	return append(chain, next)
}

// appendRings appends the ring of some sides. Patches may differ in their layout, and a ring
// cannot, so it is broken where the layout changes.
func appendRings(rings []*Ring, chain []side) []*Ring {
	layout := func(s side) primitive.Layout { return s.segment.Space().Layout }
	for len(chain) > 0 {
		n := slices.IndexFunc(chain, func(s side) bool { return layout(s) != layout(chain[0]) })
		if n < 0 {
			n = len(chain)
		}
		segments := make([]curve.Segment, n)
		for i := range segments {
			segments[i] = chain[i].piece()
		}
		path, _ := curve.New(segments...) // none is nil, and they have one layout
		rings, chain = append(rings, &Ring{*path, []curve.Path{path}}), chain[n:]
	}
	return rings
}
