package analysis

import (
	"context"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/curve"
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
		c := p.probe(other)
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
func (p *Prepared) probe(other *figure) (c clues) {
	for _, point := range other.points {
		where := p.Locate(point.Points().At(0))
		c.meet, c.escapes = c.meet || where != primitive.Exterior, c.escapes || where == primitive.Exterior
		c.mingle = c.mingle || where == primitive.Interior && len(other.points) == len(other.seeds)
	}
	c.all = len(other.points) == len(other.seeds)
	vertices := func(path curve.Path) {
		for i := range path.NumSegments() {
			if line, ok := path.Segment(i).(*curve.LineString); ok {
				for j := 0; j < line.Points().Len() && (!c.mingle || !c.escapes); j++ {
					p.probeVertex(line.Points().At(j), &c)
				}
			}
		}
	}
	for _, path := range other.paths {
		vertices(path)
	}
	for _, patch := range other.patches {
		eachRing(patch, func(ring *surface.Ring, _ bool) { vertices(ring) })
	}
	return c
}

// probeVertex takes in a position with some of the other's interior as near to it as one likes.
func (p *Prepared) probeVertex(at r3.Vector, c *clues) {
	spot := p.locator.Locate(fromAbove(at))
	_, marked := p.marks[p.key(at)]
	meet := spot.Depth != 0 || spot.OnRing || spot.OnLine || marked
	c.meet, c.mingle, c.escapes = c.meet || meet, c.mingle || surrounded(spot), c.escapes || !meet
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
	for _, seed := range other.seeds {
		p.probeVertex(seed, c)
	}
	engulfed := p.seedsWithin(other)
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
	// The other's rings have its outside next to them, and those in the prepared areas show a hole.
	c.juts = engulfed < len(own.seeds) || p.pierced(other)
	return nil
}

// seedsWithin counts the seeds of the prepared geometry in the areas of another.
func (p *Prepared) seedsWithin(other *figure) int {
	if len(other.patches) == 0 {
		return 0
	}
	near := map[int]bool{}
	searchAround(p.seeds(), other.bounds(), other.space.CRS, func(i int) bool {
		near[i] = true
		return true
	})
	count := 0
	for i := range near {
		if surrounded(other.locator(len(near)).Locate(fromAbove(p.figure.seeds[i]))) {
			count++
		}
	}
	return count
}

// pierced reports whether a ring of the other lies in an area of the prepared geometry.
func (p *Prepared) pierced(other *figure) bool {
	for _, seed := range other.seeds[len(other.points)+len(other.paths):] {
		if surrounded(p.locator.Locate(fromAbove(seed))) {
			return true
		}
	}
	return false
}
