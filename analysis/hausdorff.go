package analysis

import (
	"context"
	"fmt"
	"math"

	"github.com/golang/geo/r2"

	"github.com/cornu-geo/cornu/crs"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/proximity"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/surface"
)

// hausdorffError is the default accuracy of [Hausdorff], relative to the size of its geometries.
const hausdorffError = 1e-7

// HausdorffOptions tune [Hausdorff]. The zero value works.
type HausdorffOptions struct {
	// Plan measures as seen from above, even if both geometries have heights.
	Plan bool
	// Directed looks only at how far the first geometry strays from the second.
	Directed bool
	// MaxError bounds the error, in the unit of the result. Zero means 10⁻⁷ of the size of the two
	// geometries together. Where curves run side by side, the work grows with its inverse root.
	MaxError float64
}

// Hausdorff returns the position of either geometry that is furthest from the other, with the
// nearest position there. Every point counts: those between vertices, and those inside polygons.
//
// It measures as [Distance] does, but in space only between points and curves. It fails with
// [ErrEmpty] if either geometry is empty.
func Hausdorff(ctx context.Context, a, b primitive.Geometry, opts HausdorffOptions) (Gap, error) {
	if !(opts.MaxError >= 0) || math.IsInf(opts.MaxError, 0) {
		return Gap{}, fmt.Errorf("%w: the greatest error is %v; it must be a length", primitive.ErrParameter, opts.MaxError)
	}
	f, g, err := newFigures(a, b)
	if err != nil {
		return Gap{}, err
	}
	heights := f.inSpace(g, opts.Plan)
	if heights && len(f.faces)+len(g.faces) > 0 {
		return Gap{}, fmt.Errorf("%w: the Hausdorff distance of surfaces and solids is found only in plan view", primitive.ErrUnsupported)
	}
	if f, err = f.fromAbove(ctx); err != nil {
		return Gap{}, err
	}
	if g, err = g.fromAbove(ctx); err != nil {
		return Gap{}, err
	}
	first, second, err := f.outlines(g, heights)
	if err != nil {
		return Gap{}, err
	}
	if opts.MaxError == 0 {
		opts.MaxError = hausdorffError * proximity.Size(first, second)
	}
	there, err := f.farthest(ctx, g, heights, opts.MaxError)
	if err != nil || opts.Directed {
		return there, err
	}
	back, err := g.farthest(ctx, f, heights, opts.MaxError)
	if back.Distance > there.Distance {
		return Gap{back.B, back.A, back.Distance}, err
	}
	return there, err
}

// fromAbove returns the figure, or its shadow if it is bulky.
func (f *figure) fromAbove(ctx context.Context) (*figure, error) {
	if !f.bulky() {
		return f, nil
	}
	shadow, err := Union(ctx, f.geometry)
	if err != nil {
		return nil, err
	}
	return newFigure(shadow, f.space.CRS)
}

// farthest returns the position of f that is furthest from g.
func (f *figure) farthest(ctx context.Context, g *figure, heights bool, accuracy float64) (Gap, error) {
	if len(g.patches) > 0 { // outside its areas, the distance to g is that to its outline
		seed := f.seeds[0]
		rest, err := Difference(ctx, f.geometry, g.geometry)
		if seed.Z = 0; err != nil || rest.IsEmpty() {
			return Gap{A: seed, B: seed}, err
		}
		if f, err = newFigure(rest, g.space.CRS); err != nil {
			return Gap{}, err
		}
	}
	own, target, err := f.outlines(g, heights)
	if err != nil {
		return Gap{}, err
	}
	search := proximity.NewFarthest(ctx, target, accuracy)
	search.Along(own)
	for _, patch := range f.patches {
		area, err := areaOf(patch, f.space.CRS, search.Flatness())
		if err != nil {
			return Gap{}, err
		}
		search.Within(area)
	}
	gap, err := search.Gap()
	return Gap{gap.From, gap.To, gap.Distance}, err
}

// areaOf returns a polygon with its rings flattened. In a geographic system each edge is repeated
// at every whole turn of longitude at which it meets the polygon's envelope.
func areaOf(polygon surface.Patch, system *crs.CRS, tolerance float64) (area proximity.Area, err error) {
	var rings []*surface.Ring
	for i := range polygon.NumRings() {
		ring, err := flatRing(polygon.Ring(i), tolerance)
		if err != nil {
			return area, err
		}
		rings = append(rings, ring)
	}
	flat, err := surface.NewPolygon(rings[0], rings[1:]...)
	if err != nil {
		return area, err
	}
	bounds := boxAround(flat.Envelope())
	area.Bounds = r2.RectFromPoints(r2.Point{X: bounds.MinX, Y: bounds.MinY}, r2.Point{X: bounds.MaxX, Y: bounds.MaxY})
	eachRing(flat, func(ring *surface.Ring, _ bool) {
		line := ring.Segment(0)
		for shift := range wholeTurnsOnto(boxAround(line.Envelope()), bounds, system) {
			at := func(t int) r2.Point { return fromAbove(line.At(float64(t))).Add(r2.Point{X: shift}) }
			for t := range line.NumSpans() {
				area.Edges = append(area.Edges, [2]r2.Point{at(t), at(t + 1)})
			}
		}
	})
	locator := newLocator(system, []surface.Patch{flat}, nil, len(area.Edges))
	area.Holds = func(p r2.Point) bool {
		spot := locator.Locate(p)
		return spot.Depth != 0 || spot.OnRing
	}
	return area, nil
}

// flatRing returns a ring as one line string, whose longitudes run on across the antimeridian.
func flatRing(ring *surface.Ring, tolerance float64) (*surface.Ring, error) {
	line, err := curve.Flatten(ring, tolerance)
	if err != nil {
		return nil, err
	}
	return surface.NewRing(line)
}
