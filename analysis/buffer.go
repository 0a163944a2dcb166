package analysis

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"sync"

	"github.com/cornu-geo/cornu/complex"
	"github.com/cornu-geo/cornu/internal/globe"
	"github.com/cornu-geo/cornu/internal/planar"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/surface"
)

// Join is the way a buffer goes round the outside of a corner.
type Join uint8

// The joins.
const (
	// RoundJoin is an arc about the corner.
	RoundJoin Join = iota
	// MitreJoin runs both sides straight on until they meet, or up to the mitre limit.
	MitreJoin
	// BevelJoin goes straight from one side to the other.
	BevelJoin
)

// Cap is the way a buffer goes round the end of a curve, and round a point.
type Cap uint8

// The caps.
const (
	// RoundCap is a half circle.
	RoundCap Cap = iota
	// FlatCap goes straight through the end. A point then has no buffer.
	FlatCap
	// SquareCap is half a square.
	SquareCap
)

// BufferOptions tune [Buffer]. The zero value gives the true buffer, with round joins and caps.
type BufferOptions struct {
	Join Join
	Cap  Cap
	// MitreLimit is how many times the distance a mitre may reach from its corner, before it is
	// cut off square. It is at least 1, and zero selects [DefaultMitreLimit].
	MitreLimit float64
	// Tolerance is how many metres a side may stray where it has no exact form. It is at least
	// [FinestTolerance], and zero selects 0.001.
	Tolerance float64
}

const (
	// DefaultMitreLimit keeps the point of any corner that is wider than 23°.
	DefaultMitreLimit = 5
	// FinestTolerance is the least [BufferOptions.Tolerance], in metres.
	FinestTolerance = 10 * Resolution

	// defaultTolerance, in metres, is that of the validator.
	defaultTolerance = 0.001
	// maxGroundDistance, in metres, is about an eighth of the way round the Earth. Mitres aside,
	// that keeps every side well clear of the antipodes of its path.
	maxGroundDistance = 5e6
	// maxBufferExtent keeps the fourth powers of coordinates finite.
	maxBufferExtent = 1e50
)

func (o BufferOptions) settled() (BufferOptions, error) {
	o.MitreLimit, o.Tolerance = cmp.Or(o.MitreLimit, DefaultMitreLimit), cmp.Or(o.Tolerance, defaultTolerance)
	switch {
	case o.Join > BevelJoin || o.Cap > SquareCap:
		return o, fmt.Errorf("%w: there is no such join or cap", primitive.ErrParameter)
	case !(o.MitreLimit >= 1 && o.MitreLimit <= maxBufferExtent):
		return o, fmt.Errorf("%w: the mitre limit is %v; it must be a number of at least 1", primitive.ErrParameter, o.MitreLimit)
	case !(o.Tolerance >= FinestTolerance && o.Tolerance <= maxBufferExtent):
		return o, fmt.Errorf("%w: the tolerance is %v; it must be a length of at least %v m", primitive.ErrParameter, o.Tolerance, FinestTolerance)
	}
	return o, nil
}

// Buffer returns the points within a distance of a geometry, as seen from above. With a negative
// distance it returns the points of its areas that are at least so far from their outside. The
// distance is in the unit of the reference system, or metres on the ellipsoid in a geographic one.
//
// The result is a valid polygon, which may be empty, or a [complex.MultiPolygon]. It has no
// heights or measures. Round joins and caps are true arcs, as are the sides of arcs, and the sides
// of other curves are parts of a [curve.Offset]. In a geographic system, and beside other curves
// that have heights or measures, sides are arcs and lines within the tolerance.
func Buffer(ctx context.Context, g primitive.Geometry, distance float64, opts BufferOptions) (primitive.Geometry, error) {
	opts, err := opts.settled()
	if err != nil {
		return nil, err
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	space, err := commonSpace(g)
	if err != nil {
		return nil, err
	}
	space.Layout = primitive.XY
	b, _ := buffers.Get().(*buffer)
	defer b.release()
	old := b.outliner
	b.outliner, b.shrink = newOutliner(space, math.Abs(distance), opts), distance <= 0
	b.strokes, b.arena, b.scratch = old.strokes, old.arena[:0], old.scratch
	polygons, err := b.around(ctx, g)
	if err != nil {
		return nil, err
	}
	return assemble(space, 2, polygons, nil, nil), nil
}

// buffer is the state of one call, and memory that later calls reuse.
type buffer struct {
	outliner
	shrink          bool
	scene           planar.Scene
	weights, depths []int32
	tally           []uint8
}

var buffers = sync.Pool{New: func() any { return new(buffer) }}

func (b *buffer) release() {
	b.scene.Reset(nil)
	if b.sourced {
		clear(b.arena)
		clear(b.scratch)
	}
	b.curves = nil
	buffers.Put(b)
}

// item is a part of a geometry whose buffer does not depend on the others: a polygon with its
// rings, or one curve.
type item struct {
	polygon *surface.Polygon
	strands []strand
}

func (b *buffer) around(ctx context.Context, g primitive.Geometry) ([]*surface.Polygon, error) {
	if err := b.checkReach(g); err != nil {
		return nil, err
	}
	var all parts
	if all.add(g); all.bulky() {
		shadow, err := Union(ctx, g)
		if err != nil {
			return nil, err
		}
		return b.around(ctx, shadow)
	}
	polygons, err := b.areas(ctx, &all)
	if err != nil || b.distance == 0 {
		return polygons, err
	}
	var items []item
	for _, p := range polygons {
		if rings := b.ringsOf(p, b.shrink); len(rings) > 0 {
			items = append(items, item{p, rings})
		}
	}
	if !b.shrink {
		for _, path := range all.paths {
			items = append(items, item{strands: []strand{b.strandOf(path)}})
		}
		for _, point := range all.points {
			items = append(items, item{strands: []strand{spot(fromAbove(point.Points().At(0)), b.Cap)}})
		}
	}
	if polygons, err = b.coverAll(ctx, items); err != nil {
		return nil, err
	}
	return b.withoutSlivers(polygons)
}

func (b *buffer) checkReach(g primitive.Geometry) error {
	if !(b.distance <= maxBufferExtent) {
		return fmt.Errorf("%w: the distance of the buffer is %v", primitive.ErrParameter, b.distance)
	}
	if g.IsEmpty() {
		return nil
	}
	box, reach := planOf(g.Envelope()), b.distance
	if b.shrink {
		reach = 0
	}
	switch {
	case max(-box.X.Lo, box.X.Hi, -box.Y.Lo, box.Y.Hi) > maxBufferExtent:
		return fmt.Errorf("%w: the geometry is too large to buffer", primitive.ErrCoordinates)
	case b.plane():
	case max(-box.Y.Lo, box.Y.Hi) > b.space.CRS.WholeTurn()/4:
		return fmt.Errorf("%w: the geometry reaches beyond a pole; are its axes swapped?", primitive.ErrCoordinates)
	case max(-box.X.Lo, box.X.Hi) > globe.MostTurns*b.space.CRS.WholeTurn():
		return fmt.Errorf("%w: the longitudes run from %v to %v, many times round the earth; are they metres?", primitive.ErrCoordinates, box.X.Lo, box.X.Hi)
	case b.distance > maxGroundDistance:
		return fmt.Errorf("%w: the distance is %v m; on the ellipsoid it may be at most %.0f m", primitive.ErrParameter, b.distance, maxGroundDistance)
	case max(b.northward(box.Y.Hi, math.Inf(1)), b.northward(math.Inf(-1), box.Y.Lo)) <= reach:
		return fmt.Errorf("%w: the buffer would reach both poles; take each hemisphere by itself", primitive.ErrUnsupported)
	}
	return nil
}

// areas returns the patches as valid polygons, and as one area if that is to shrink. The rings of
// a patch that is not valid from above, such as a wall, are added to the paths.
func (b *buffer) areas(ctx context.Context, all *parts) (polygons []*surface.Polygon, err error) {
	r := repairer{ctx: ctx, scene: &b.scene, RepairOptions: RepairOptions{Tolerance: defaultTolerance}}
	for _, patch := range all.patches {
		p, _ := patch.(*surface.Polygon)
		pieces := r.resolve(p, primitive.Tag{})
		polygons = append(polygons, pieces...)
		for i := 0; (len(pieces) != 1 || pieces[0] != p) && i < p.NumRings(); i++ {
			all.add(p.Ring(i))
		}
	}
	if r.err == nil && b.shrink && (len(polygons) > 1 || b.distance == 0) {
		return combineAreas(ctx, b.space, polygons, nil, either)
	}
	return polygons, r.err
}

// combineAreas returns just the areas of an overlay, in a given space.
func combineAreas(ctx context.Context, space primitive.Space, a, b []*surface.Polygon, op operation) ([]*surface.Polygon, error) {
	s := newStage()
	defer s.release()
	s.space = space
	s.operands[0].add(complex.NewMultiPolygon(a...))
	s.operands[1].add(complex.NewMultiPolygon(b...))
	if err := s.arrange(ctx, planar.MaxCrossings); err != nil {
		return nil, err
	}
	return polygonsOf(ctx, &s.scene, (&selection{stage: s, op: op}).face, s.output(space))
}
