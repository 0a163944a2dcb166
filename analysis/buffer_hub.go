package analysis

import (
	"context"
	"math"
	"math/bits"

	"github.com/golang/geo/r2"

	"github.com/cornu-geo/cornu/surface"
)

// A hub is a vertex that strands come to at least hubPasses times. The round joins and caps there
// lie on circles that differ only by rounding, so every two cross, and only exact arithmetic can
// tell how.
const hubPasses = 12

// coverAll returns the buffer of all the items. Their outline goes through each hub instead of round
// it, which changes nothing outside its disc, and that disc is added once.
func (b *buffer) coverAll(ctx context.Context, items []item) ([]*surface.Polygon, error) {
	discs := b.findHubs(items)
	rest, err := b.cover(ctx, items)
	if err != nil || len(discs) == 0 {
		return rest, err
	}
	b.hubs = nil
	round, err := b.cover(ctx, discs)
	if err != nil {
		return nil, err
	}
	return b.extend(ctx, rest, round)
}

// findHubs notes the hubs of some items, and returns an item for the disc about each. It finds none
// unless that disc is sure to lie within the buffer, and to have a true arc.
func (b *buffer) findHubs(items []item) (discs []item) {
	if b.Join == BevelJoin || b.Cap == FlatCap || !b.plane() || !b.mayHaveHubs(items) {
		return nil
	}
	b.hubs = map[r2.Point]bool{}
	passes := map[r2.Point]int{}
	eachVertex(items, func(at r2.Point) {
		if passes[at]++; passes[at] == hubPasses {
			b.hubs[at], discs = true, append(discs, item{strands: []strand{spot(at, RoundCap)}})
		}
	})
	return discs
}

// mayHaveHubs counts the vertices by a hash, which spares nearly every buffer the maps.
func (b *buffer) mayHaveHubs(items []item) (may bool) {
	const scatter = 0x9e3779b97f4a7c15
	links, passes := 0, 0 // at most, at one vertex
	for _, it := range items {
		for i := range it.strands {
			s := &it.strands[i]
			if links, passes = links+len(s.links), passes+1; !s.ring { // a ring comes to no vertex twice
				passes += len(s.links)
			}
		}
	}
	if passes < hubPasses {
		return false
	}
	size := bits.Len(uint(links))
	b.tally = append(b.tally[:0], make([]uint8, 1<<size)...)
	eachVertex(items, func(at r2.Point) {
		hash := (bits.RotateLeft64(math.Float64bits(at.X)*scatter, 32) ^ math.Float64bits(at.Y)) * scatter
		count := &b.tally[hash>>(64-size)]
		*count++
		may = may || *count == hubPasses
	})
	return may
}

func eachVertex(items []item, visit func(r2.Point)) {
	for _, it := range items {
		for _, s := range it.strands {
			for i := range s.links {
				visit(s.links[i].from.at)
			}
			if last := &s.links[len(s.links)-1]; !s.closed && last.length > 0 {
				visit(last.to.at)
			}
		}
	}
}
