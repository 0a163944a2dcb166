package planar

import (
	"context"
	"errors"
	"slices"

	"github.com/golang/geo/r2"
)

// crossingsPerPost is how often the chains may cross, for each vertex and point, before the sweep
// line leaves them to the grid.
const crossingsPerPost = 8

// A Batch is [Locator.Locate] for many points. No grid parts long edges that run side by side, so
// past a budget it puts the points off, and the sweep line locates all those at once.
type Batch struct {
	locator    *Locator
	spareLooks int
	rest       []r2.Point
}

// Batch returns an empty batch.
func (l *Locator) Batch() Batch {
	return Batch{locator: l, spareLooks: fewestLooks + looksPerEdge*len(l.scene.edges)}
}

// Add shows the spot of a point to visit, or else puts the point off. It returns false if visit does.
func (b *Batch) Add(p r2.Point, visit func(r2.Point, Spot) bool) bool {
	if b.spareLooks < 0 {
		b.rest = append(b.rest, p)
		return true
	}
	spot, looks := b.locator.look(p)
	b.spareLooks += looksPerEdge - looks
	return visit(p, spot)
}

// Finish visits the points that were put off, in their order, until visit returns false.
func (b *Batch) Finish(ctx context.Context, visit func(r2.Point, Spot) bool) error {
	spots, err := b.locator.sweep(ctx, b.rest)
	spotOf := func(i int) Spot {
		if spots == nil {
			return b.locator.Locate(b.rest[i])
		}
		return spots[i]
	}
	for i := 0; i < len(b.rest) && err == nil && visit(b.rest[i], spotOf(i)); i++ {
		err = ctx.Err()
	}
	return err
}

// sweep returns the spots of some points. It returns none among chords, which are not their curves,
// round a pole, or where the chains are tangled.
func (l *Locator) sweep(ctx context.Context, points []r2.Point) ([]Spot, error) {
	if len(points) == 0 || l.scene.rough || len(l.caps) > 0 {
		return nil, nil
	}
	s, owners := l.withDots(points)
	spots := make([]Spot, len(points))
	var depths []int32 // just north of each strand on the line
	err := s.meetBySweep(ctx, crossingsPerPost*len(s.points), func(line *sweepLine) {
		if depths == nil {
			depths = make([]int32, len(line.all))
		}
		here := l.passHalt(line, depths)
		for _, v := range line.dots {
			if i := int(v) - len(l.scene.points); i >= 0 {
				spots[owners[i]].add(here)
			}
		}
	})
	if errors.Is(err, ErrTangled) {
		return nil, nil
	}
	return spots, err
}

// withDots returns a copy of the scene with a dot wherever one of some points lies in it, and for
// each dot the number of its point.
func (l *Locator) withDots(points []r2.Point) (s *Scene, owners []int32) {
	s = &Scene{
		chains: slices.Clip(l.scene.chains), points: slices.Clip(l.scene.points), edges: slices.Clip(l.scene.edges),
		shapes: slices.Clone(l.scene.shapes), // the sweep notes the boxes of arcs there
	}
	s.Grow(Size{len(points), len(points)})
	for i, p := range points {
		for image := range l.images(p) {
			v := int32(len(s.points))
			s.points, s.edges = append(s.points, image), append(s.edges, edge{chain: int32(len(s.chains))})
			s.chains, owners = append(s.chains, chain{first: v, last: v}), append(owners, int32(i))
		}
	}
	return s, owners
}

// passHalt returns the spot at which the line has halted, and notes the depths over the strands
// that leave it.
func (l *Locator) passHalt(line *sweepLine, depths []int32) (here Spot) {
	if line.under != none {
		here.Depth = depths[line.under]
	}
	depth := here.Depth
	for _, i := range line.leaving {
		depth += int32(line.all[i].sense()) * l.roleOf(line.all[i].edge).weight
		depths[i] = depth
	}
	for _, strands := range [2][]int32{line.arriving, line.leaving} {
		for _, i := range strands {
			here.touch(l.roleOf(line.all[i].edge))
		}
	}
	return here
}
