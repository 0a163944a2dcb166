package analysis

import (
	"context"

	"github.com/golang/geo/r2"

	"github.com/cornu-geo/cornu/surface"
)

// A hub is a vertex at which at least hubLinks links start or end. The round joins and caps there
// lie on circles that differ only by rounding, so every two cross, and only exact arithmetic can
// tell how.
const hubLinks = 12

// findHubs notes the hubs of some items, and returns an item for the disc about each. It finds none
// unless that disc is sure to lie within the buffer, and to have a true arc.
func (o *outliner) findHubs(items []item) (discs []item) {
	o.hubs = map[r2.Point]bool{}
	if o.Join == BevelJoin || o.Cap == FlatCap || !o.plane() {
		return nil
	}
	links := map[r2.Point]int{}
	for _, it := range items {
		for _, s := range it.strands {
			for i := range s.links {
				for _, at := range [2]r2.Point{s.links[i].from.at, s.links[i].to.at} {
					if links[at]++; links[at] == hubLinks {
						o.hubs[at], discs = true, append(discs, item{strands: []strand{spot(at, RoundCap)}})
					}
				}
			}
		}
	}
	return discs
}

// coverRoundHubs returns the buffer of items whose outline crosses itself often. That then goes
// through each hub instead of round it, which changes nothing outside its disc, and the disc is added once.
func (b *buffer) coverRoundHubs(ctx context.Context, items []item) ([]*surface.Polygon, error) {
	discs := b.findHubs(items)
	rest, err := b.cover(ctx, items)
	if err != nil || len(discs) == 0 {
		return rest, err
	}
	clear(b.hubs)
	round, err := b.cover(ctx, discs)
	if err != nil {
		return nil, err
	}
	return b.extend(ctx, rest, round)
}
