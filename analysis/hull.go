package analysis

import (
	"context"
	"fmt"
	"math"

	"github.com/golang/geo/r2"

	"github.com/cornu-geo/cornu/complex"
	"github.com/cornu-geo/cornu/crs"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/hull"
	"github.com/cornu-geo/cornu/internal/index"
	"github.com/cornu-geo/cornu/internal/proximity"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/surface"
)

// hullTolerance, in metres, is the default of [ConvexHull].
const hullTolerance = 0.001

// ConvexHull returns the smallest convex figure around a geometry as seen from above: a polygon,
// or else a line string, a point or an empty collection. It has no heights.
//
// Circular arcs stay arcs, joined by their true tangents. Other curves are enclosed by straight
// edges that lie outside them by at most the tolerance, which is in metres; zero means 1 mm.
//
// In a geographic system the hull is convex in longitude and latitude, and lies across the
// antimeridian if that makes it narrower. Its longitudes then run on past 180°.
func ConvexHull(ctx context.Context, g primitive.Geometry, tolerance float64) (primitive.Geometry, error) {
	if tolerance == 0 {
		tolerance = hullTolerance
	}
	if !(tolerance >= Resolution) {
		return nil, fmt.Errorf("%w: the tolerance is %v m; it must be at least %v m", primitive.ErrParameter, tolerance, Resolution)
	}
	f, err := newFigure(g, nil)
	if err != nil {
		return nil, err
	}
	if box := f.bounds(); math.IsInf(box.MaxX-box.MinX+(box.MaxY-box.MinY), 0) {
		return nil, fmt.Errorf("%w: the geometry is too large to compute with", primitive.ErrCoordinates)
	}
	segments, err := f.extremities()
	if err != nil {
		return nil, err
	}
	w := wrapper{tolerance: tolerance / longestUnit(f.space.CRS)}
	for i, shift := range huddleSegments(segments, f.space.CRS) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		w.shift = r2.Point{X: shift}
		w.add(segments[i])
	}
	sides, err := w.Sides(ctx)
	if err != nil {
		return nil, err
	}
	return hullOf(sides, primitive.Space{CRS: f.space.CRS})
}

// longestUnit is the most metres that one unit of x or y can be.
func longestUnit(system *crs.CRS) float64 {
	if !system.Geographic() {
		return system.Unit().Metres(1)
	}
	atPole, _ := system.Ellipsoid().Radii(90)
	return max(atPole, system.Ellipsoid().SemiMajorAxis()) * 2 * math.Pi / system.WholeTurn()
}

func huddleSegments(segments []curve.Segment, system *crs.CRS) []float64 {
	boxes := make([]index.Box, len(segments))
	for i := 0; i < len(boxes) && system.Geographic(); i++ {
		boxes[i] = boxAround(segments[i].Envelope())
	}
	return huddle(boxes, system)
}

// extremities returns segments that have the same hull as the figure.
func (f *figure) extremities() (segments []curve.Segment, err error) {
	add := func(path curve.Path) {
		for i := range path.NumSegments() {
			segments = append(segments, path.Segment(i))
		}
	}
	for _, p := range f.points {
		add(curve.NewLineString(p.Points()))
	}
	for _, path := range f.paths {
		add(path)
	}
	shadow, err := f.shadow()
	for _, polygon := range shadow {
		exterior := polygon.Ring(0)
		add(exterior)
		if latitude, polar := curve.EnclosedPole(exterior); polar {
			e := exterior.Envelope()
			pole, _ := primitive.NewSequence(primitive.Space{}, []float64{e.Min().X, latitude, e.Max().X, latitude}) // all finite
			add(curve.NewLineString(pole))
		}
	}
	return segments, err
}

// wrapper hands segments to a hull.
type wrapper struct {
	hull.Builder
	tolerance float64 // in coordinates
	shift     r2.Point
}

func (w *wrapper) at(s curve.Segment, t float64) r2.Point { return fromAbove(s.At(t)).Add(w.shift) }

func (w *wrapper) add(s curve.Segment) {
	w.AddPoint(w.at(s, 0))
	circular := proximity.Circular(s)
	for t := 0.0; int(t) < s.NumSpans(); t++ {
		if circular && isLevelArc(s, t) {
			t += w.addArc(s, t) - 1
		} else {
			w.enclose(s, t, t+1)
		}
	}
}

// isLevelArc reports whether a circular span is still a circle as seen from above.
func isLevelArc(s curve.Segment, t float64) bool {
	_, second := s.Derivatives(t)
	_, later := s.Derivatives(t + 0.3) // no sweep up to a whole turn makes both level by chance
	return second.Z == 0 && later.Z == 0
}

// addArc adds the arc through three control points, or else one span. It returns how many spans.
func (w *wrapper) addArc(s curve.Segment, t float64) (spans float64) {
	first, second := s.Derivatives(t)
	velocity, spans := fromAbove(first), 1.0
	speed := velocity.Norm()
	curvature := velocity.Cross(fromAbove(second)) / (speed * speed * speed)
	if int(t)%2 == 0 && int(t)+2 <= s.NumSpans() && w.at(s, t) != w.at(s, t+2) {
		next, _ := s.Derivatives(t + 1)
		velocity, spans = velocity.Mul(1+fromAbove(next).Norm()/speed), 2
	}
	w.AddArc(w.at(s, t), w.at(s, t+spans/2), w.at(s, t+spans), velocity, curvature)
	return spans
}

// enclose adds the corners of rectangles around a piece of a span.
func (w *wrapper) enclose(s curve.Segment, t0, t1 float64) {
	const finestSplit = 0x1p-40 // ends the bisection where a curve has no bound, as at a pole
	sag, cone := curve.Deviation(s, t0, t1)
	if !(sag <= w.tolerance/2) && t1-t0 > finestSplit*(1+t0) {
		w.enclose(s, t0, (t0+t1)/2)
		w.enclose(s, (t0+t1)/2, t1)
		return
	}
	from, to := w.at(s, t0), w.at(s, t1)
	if w.AddPoint(to); !(sag > 0 && sag <= w.tolerance) {
		return
	}
	ahead := r2.Point{X: sag}
	if from != to {
		ahead = to.Sub(from).Normalize().Mul(sag)
	}
	if cone >= math.Pi/2 { // it may run on past its ends
		from, to = from.Sub(ahead), to.Add(ahead)
	}
	for _, aside := range [2]r2.Point{ahead.Ortho(), ahead.Ortho().Mul(-1)} {
		w.AddPoint(from.Add(aside))
		w.AddPoint(to.Add(aside))
	}
}

// hullOf returns the geometry of some sides.
func hullOf(sides []hull.Side, space primitive.Space) (primitive.Geometry, error) {
	if len(sides) == 0 {
		return complex.Empty[primitive.Geometry](space), nil
	}
	if first, last := sides[0], sides[len(sides)-1]; len(sides) < 3 && !first.Arc {
		ends, err := primitive.NewSequence(space, []float64{first.From.X, first.From.Y, last.From.X, last.From.Y}[:2*len(sides)])
		if err != nil || len(sides) == 2 {
			return curve.NewLineString(ends), err
		}
		return primitive.NewPoint(ends)
	}
	var segments []curve.Segment
	var coords []float64
	for i, side := range sides {
		next := sides[(i+1)%len(sides)]
		if coords = append(coords, side.From.X, side.From.Y); side.Arc {
			coords = append(coords, side.Via.X, side.Via.Y)
		}
		if next.Arc == side.Arc && i+1 < len(sides) {
			continue
		}
		points, err := primitive.NewSequence(space, append(coords, next.From.X, next.From.Y))
		var segment curve.Segment = curve.NewLineString(points)
		if err == nil && side.Arc {
			segment, err = curve.NewArcString(points, curve.InPlan)
		}
		if err != nil {
			return nil, err
		}
		segments, coords = append(segments, segment), coords[:0]
	}
	ring, err := ringOf(segments)
	if err != nil {
		return nil, err
	}
	return surface.NewPolygon(ring)
}

// ringOf returns a linear ring if the segments are one line string.
func ringOf(segments []curve.Segment) (*surface.Ring, error) {
	if len(segments) == 1 {
		if line, ok := segments[0].(*curve.LineString); ok {
			return surface.NewRing(line)
		}
	}
	path, err := curve.New(segments...)
	if err != nil {
		return nil, err
	}
	return surface.NewRing(path)
}
