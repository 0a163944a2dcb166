package analysis

import (
	"context"
	"maps"
	"slices"

	"github.com/golang/geo/r2"
	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/planar"
	"github.com/cornu-geo/cornu/internal/proximity"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/surface"
)

// Intersects is [Matrix.Intersects].
func (p *Prepared) Intersects(ctx context.Context, g primitive.Geometry) (bool, error) {
	return p.decide(ctx, g, Matrix.Intersects, func(c clues) (bool, bool) { return c.meet, c.meet || c.all })
}

// Disjoint is [Matrix.Disjoint].
func (p *Prepared) Disjoint(ctx context.Context, g primitive.Geometry) (bool, error) {
	meet, err := p.Intersects(ctx, g)
	return !meet && err == nil, err
}

// Covers is [Matrix.Covers].
func (p *Prepared) Covers(ctx context.Context, g primitive.Geometry) (bool, error) {
	return p.decide(ctx, g, Matrix.Covers, func(c clues) (bool, bool) { return !c.escapes, c.escapes || c.all })
}

// Contains is [Matrix.Contains].
func (p *Prepared) Contains(ctx context.Context, g primitive.Geometry) (bool, error) {
	return p.decide(ctx, g, Matrix.Contains, func(c clues) (bool, bool) { return !c.escapes && c.mingle, c.escapes || c.all })
}

// Touches is [Matrix.Touches].
func (p *Prepared) Touches(ctx context.Context, g primitive.Geometry) (bool, error) {
	return p.decide(ctx, g, Matrix.Touches, func(c clues) (bool, bool) { return c.meet && !c.mingle, c.mingle || c.all })
}

// CoveredBy is [Matrix.CoveredBy].
func (p *Prepared) CoveredBy(ctx context.Context, g primitive.Geometry) (bool, error) {
	return p.decide(ctx, g, Matrix.CoveredBy, clues.engulfed)
}

// Within is [Matrix.Within].
func (p *Prepared) Within(ctx context.Context, g primitive.Geometry) (bool, error) {
	return p.decide(ctx, g, Matrix.Within, clues.engulfed)
}

// Equals is [Matrix.Equals].
func (p *Prepared) Equals(ctx context.Context, g primitive.Geometry) (bool, error) {
	return p.decide(ctx, g, Matrix.Equals, func(c clues) (bool, bool) { return false, c.escapes || c.apart })
}

// Crosses is [Matrix.Crosses].
func (p *Prepared) Crosses(ctx context.Context, g primitive.Geometry) (bool, error) {
	return p.decide(ctx, g, Matrix.Crosses, clues.straddle)
}

// Overlaps is [Matrix.Overlaps].
func (p *Prepared) Overlaps(ctx context.Context, g primitive.Geometry) (bool, error) {
	return p.decide(ctx, g, Matrix.Overlaps, clues.straddle)
}

// clues is what is known of how another geometry lies to the prepared one. What is false is only
// not known, until all is set.
type clues struct {
	meet    bool // they share a point
	mingle  bool // their interiors do
	escapes bool // the other has a point outside
	all     bool // those three are known

	apart bool // their outlines do not meet
	juts  bool // the prepared geometry has a point outside; known if they are apart
}

func (c clues) engulfed() (answer, sure bool) {
	return c.meet && !c.juts, c.apart || c.all && !c.meet
}

// straddle is sure of a no if they share nothing, or if one covers the other.
func (c clues) straddle() (answer, sure bool) {
	return false, c.all && (!c.mingle || !c.escapes) || c.apart && !c.juts
}

// decide gathers clues, the cheapest first, and relates the two in full only if those leave the
// answer open.
func (p *Prepared) decide(
	ctx context.Context, g primitive.Geometry, predicate func(Matrix) bool, judge func(clues) (answer, sure bool),
) (bool, error) {
	if err := ctx.Err(); err != nil {
		return false, err
	}
	own, other, err := p.with(g)
	if err != nil {
		return false, err
	}
	if own == p.figure && len(own.seeds) > 0 && len(other.seeds) > 0 && !own.bulky() && !other.bulky() {
		var c clues
		if err := p.probe(ctx, other, &c); err != nil {
			return false, err
		}
		if answer, sure := judge(c); sure {
			return answer, nil
		}
		if err := p.survey(ctx, other, &c); err != nil {
			return false, err
		}
		if answer, sure := judge(c); sure {
			return answer, nil
		}
	}
	m, err := Relate(ctx, p.Geometry(), g)
	return err == nil && predicate(m), err
}

// probe locates the stated points of another figure.
func (p *Prepared) probe(ctx context.Context, other *figure, c *clues) error {
	if err := p.probePoints(ctx, other, c); err != nil || c.all {
		return err
	}
	batch, visit := p.locator.Batch(), p.witness(c)
	for at := range other.vertices {
		if !batch.Add(at, visit) {
			return nil
		}
	}
	return batch.Finish(ctx, visit)
}

// probePoints locates the members of another figure that are points.
func (p *Prepared) probePoints(ctx context.Context, other *figure, c *clues) error {
	c.all = len(other.points) == len(other.seeds)
	spare := len(p.figure.faces) // to arrange round single points, before all at once is the cheaper way
	return locateAll(ctx, p.locator, other.seeds[:len(other.points)], func(at r2.Point, spot planar.Spot) bool {
		if !spot.OnRing || p.polygons == nil {
			where := p.location(at, spot)
			c.meet, c.escapes = c.meet || where != primitive.Exterior, c.escapes || where == primitive.Exterior
			c.mingle = c.mingle || where == primitive.Interior && c.all
		} else if c.meet, c.all = true, c.all && spare >= 0; c.all && !c.mingle {
			near := p.around(at)
			spare, c.mingle = spare-len(near), covered(at, near)
		}
		return !c.mingle || !c.escapes
	})
}

// vertices yields those of the line strings in the curves and rings of a figure.
func (f *figure) vertices(yield func(r2.Point) bool) {
	more := true
	along := func(path curve.Path) {
		for i := 0; more && i < path.NumSegments(); i++ {
			if line, ok := path.Segment(i).(*curve.LineString); ok {
				for j := 0; more && j < line.Points().Len(); j++ {
					more = yield(fromAbove(line.Points().At(j)))
				}
			}
		}
	}
	for _, path := range f.paths {
		along(path)
	}
	for _, patch := range f.patches {
		eachRing(patch, func(ring *surface.Ring, _ bool) { along(ring) })
	}
}

// witness returns a visitor for points with some of the other's interior as near to them as one
// likes. It stops when they have no more to tell.
func (p *Prepared) witness(c *clues) func(r2.Point, planar.Spot) bool {
	return func(at r2.Point, spot planar.Spot) bool {
		meet := spot.Depth != 0 || spot.OnRing || spot.OnLine
		if !meet {
			_, meet = p.marks[p.key(at)]
		}
		c.meet, c.mingle, c.escapes = c.meet || meet, c.mingle || surrounded(spot), c.escapes || !meet
		return !c.mingle || !c.escapes
	}
}

// survey compares the outlines. If they are apart, each part lies where its seed does.
func (p *Prepared) survey(ctx context.Context, other *figure, c *clues) error {
	own := p.figure
	a, b, err := own.outlines(other, false)
	if err != nil {
		return err
	}
	margin := 2 * Resolution
	if p.turn == 0 {
		margin /= own.space.CRS.Unit().Metres(1)
	}
	contact, err := proximity.Touch(ctx, a, b, margin)
	if c.meet = c.meet || contact == proximity.Meeting; err != nil || contact != proximity.Apart {
		return err
	}
	if err := locateAll(ctx, p.locator, other.seeds, p.witness(c)); err != nil {
		return err
	}
	engulfed, err := p.seedsWithin(ctx, other)
	if err != nil {
		return err
	}
	if engulfed > 0 {
		// A ring within the other has the outside next to it, unless it is a seam; a curve or a
		// point may lie in an area of its own geometry.
		if len(own.patches) > 0 && (p.polygons != nil || len(own.paths)+len(own.points) > 0) ||
			len(other.patches) > 1 && other.geometry.Type() != primitive.TypeMultiPolygon {
			c.meet, c.mingle = true, true
			return nil
		}
		c.meet, c.mingle, c.escapes = true, true, true
	}
	c.all, c.apart = true, true
	if c.juts = engulfed < len(own.seeds); !c.juts {
		// The other's rings have its outside next to them, and those in the prepared areas show a hole.
		_, c.juts, err = own.surrounds(ctx, other.seeds[len(other.points)+len(other.paths):])
	}
	return err
}

// seedsWithin counts the seeds of the prepared geometry in the areas of another.
func (p *Prepared) seedsWithin(ctx context.Context, other *figure) (count int, err error) {
	if len(other.patches) == 0 {
		return 0, nil
	}
	near := map[int]r3.Vector{}
	searchAround(p.seeds(), other.bounds(), other.space.CRS, func(i int) bool {
		near[i] = p.figure.seeds[i]
		return true
	})
	if len(near) == 0 {
		return 0, nil
	}
	err = locateAll(ctx, other.locator(len(near)), slices.Collect(maps.Values(near)), func(_ r2.Point, spot planar.Spot) bool {
		if surrounded(spot) {
			count++
		}
		return true
	})
	return count, err
}
