package analysis

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"github.com/golang/geo/r2"

	"github.com/cornu-geo/cornu/internal/mass"
	"github.com/cornu-geo/cornu/internal/planar"
	"github.com/cornu-geo/cornu/surface"
)

const (
	// crossingsPerStroke is how tangled an outline may be before it is taken half by half. Most of
	// its crossings would end up inside the buffer.
	crossingsPerStroke = 2
	// fewestLinks is the length of a strand that is not worth halving.
	fewestLinks = 8
)

// cover returns the buffer of some items.
func (b *buffer) cover(ctx context.Context, items []item) ([]*surface.Polygon, error) {
	if len(items) == 0 {
		return nil, b.err
	}
	loops := b.draw(items)
	if b.err != nil || loops == 0 {
		return nil, b.err
	}
	limit := spareCrossings + crossingsPerStroke*len(b.strokes)
	if len(items) == 1 && items[0].polygon == nil && len(items[0].strands[0].links) <= fewestLinks {
		limit = planar.MaxCrossings
	}
	if err := b.scene.Knit(ctx); err != nil {
		return nil, err
	}
	touched, err := b.scene.Survey(ctx, limit)
	switch {
	case errors.Is(err, planar.ErrTangled) && limit != planar.MaxCrossings:
		return b.coverInParts(ctx, items)
	case err != nil:
		return nil, err
	case !touched && loops == 1 && !b.shrink && b.plain() && b.scene.Winding(0) > 0:
		return b.loneLoop()
	}
	if err := b.scene.Arrange(ctx); err != nil {
		return nil, err
	}
	// The rings of a shrinking area were reversed, to bring its inside to their right.
	weight := int32(1)
	if b.shrink && items[0].polygon != nil {
		weight = -1
	}
	b.weights = b.weights[:0]
	for range loops {
		b.weights = append(b.weights, weight)
	}
	b.depths = b.scene.Depths(b.depths, b.weights)
	return polygonsOf(ctx, &b.scene, func(f planar.Face) bool { return b.depths[f] > 0 }, planar.Output{Space: b.space})
}

// loneLoop returns the polygon of an outline that is already its ring.
func (b *buffer) loneLoop() ([]*surface.Polygon, error) {
	path, err := b.scene.Loop(planar.Output{Space: b.space})
	if err != nil {
		return nil, err
	}
	ring, err := surface.NewRing(path)
	if err != nil {
		return nil, err
	}
	polygon, err := surface.NewPolygon(ring)
	return []*surface.Polygon{polygon}, err
}

// draw puts the raw outline of some items in the scene, and returns the number of its loops.
func (b *buffer) draw(items []item) int {
	b.strokes, b.curves = b.strokes[:0], nil
	for _, it := range items {
		for i := range it.strands {
			if it.polygon == nil {
				b.drawStrand(&it.strands[i])
			} else {
				b.drawRing(&it.strands[i], b.shrink == (i == 0))
			}
		}
	}
	return b.show(&b.scene)
}

// coverInParts unites the buffers of two halves. A lone polygon gains or loses the buffer of its rings.
func (b *buffer) coverInParts(ctx context.Context, items []item) ([]*surface.Polygon, error) {
	if len(items) == 1 && items[0].polygon != nil {
		return b.coverByRings(ctx, items[0])
	}
	if len(items) == 1 {
		first, second := b.halves(items[0].strands[0])
		items = []item{{strands: []strand{first}}, {strands: []strand{second}}}
	} else {
		sortAcross(items)
	}
	west, err := b.cover(ctx, items[:len(items)/2])
	if err != nil {
		return nil, err
	}
	east, err := b.cover(ctx, items[len(items)/2:])
	if err != nil {
		return nil, err
	}
	return combineAreas(ctx, b.space, west, east, either)
}

func (b *buffer) coverByRings(ctx context.Context, it item) ([]*surface.Polygon, error) {
	var rings []item
	for i := range it.strands {
		rings = append(rings, item{strands: it.strands[i : i+1]})
	}
	band, err := b.cover(ctx, rings)
	if err != nil {
		return nil, err
	}
	if b.shrink {
		return b.extend(ctx, []*surface.Polygon{it.polygon}, band)
	}
	// The holes that close up have no strands, and so no band.
	var holes []*surface.Ring
	for i := 1; i < it.polygon.NumRings(); i++ {
		if hole := it.polygon.Ring(i); !b.closesUp(hole) {
			holes = append(holes, hole)
		}
	}
	filled, err := surface.NewPolygon(it.polygon.Exterior(), holes...)
	if err != nil {
		return nil, err
	}
	return b.extend(ctx, []*surface.Polygon{filled}, band)
}

// extend adds a band to an area, or takes it away if the area shrinks.
func (b *buffer) extend(ctx context.Context, area, band []*surface.Polygon) ([]*surface.Polygon, error) {
	if b.shrink {
		return combineAreas(ctx, b.space, area, band, func(a, b bool) bool { return a && !b })
	}
	return combineAreas(ctx, b.space, area, band, either)
}

// sortAcross orders items by where they start, along the longer side of the box around that.
func sortAcross(items []item) {
	start := func(it item) r2.Point { return it.strands[0].links[0].from.at }
	box := r2.EmptyRect()
	for _, it := range items {
		box = box.AddPoint(start(it))
	}
	slices.SortStableFunc(items, func(a, b item) int {
		if size := box.Size(); size.X >= size.Y {
			return cmp.Compare(start(a).X, start(b).X)
		}
		return cmp.Compare(start(a).Y, start(b).Y)
	})
}

// withoutSlivers leaves out the holes and polygons that are thinner than the outline is true. Where
// two parts of that touch or form a cusp, their errors may swap them, and wind once too seldom.
func (b *buffer) withoutSlivers(polygons []*surface.Polygon) (kept []*surface.Polygon, err error) {
	thin := func(ring *surface.Ring) bool {
		width := 4 * b.flatness(r2.Point{X: b.distance + fromAbove(startOf(ring)).Norm()})
		if b.followed {
			width = b.tolerance
		} else if b.offsets {
			width = max(width, mass.InUnit(Resolution, b.space.CRS))
		}
		return 2*math.Abs(ring.SignedArea()) <= min(width, b.distance/4)*ring.Length()
	}
	for _, p := range polygons {
		if (b.shrink || len(polygons) > 1) && thin(p.Exterior()) {
			continue
		}
		var holes []*surface.Ring
		for i := 1; i < p.NumRings(); i++ {
			if !thin(p.Ring(i)) {
				holes = append(holes, p.Ring(i))
			}
		}
		if len(holes)+1 < p.NumRings() {
			if p, err = surface.NewPolygon(p.Exterior(), holes...); err != nil {
				return nil, err
			}
		}
		kept = append(kept, p)
	}
	return kept, nil
}
