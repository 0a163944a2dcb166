package analysis

import (
	"context"
	"fmt"
	"math"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/complex"
	"github.com/cornu-geo/cornu/crs"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/mass"
	"github.com/cornu-geo/cornu/internal/simplify"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/surface"
)

// Simplify drops vertices from the line strings of a geometry, moving no edge further than
// maxError. That is in the unit of the reference system, or metres in a geographic one, and
// heights count in it. Other curves, and the ends of each segment, stay as they are.
//
// The topology stays too, across all the members: nothing comes to cross or touch, no ring
// collapses, holes and points stay on their sides, and a shared boundary stays shared. So to
// simplify a coverage, pass it as one aggregate. Solids and curved patches are refused.
func Simplify(ctx context.Context, g primitive.Geometry, maxError float64) (primitive.Geometry, error) {
	if !(maxError >= 0) || math.IsInf(maxError, 0) {
		return nil, fmt.Errorf("%w: the greatest error is %v; it must be a length", primitive.ErrParameter, maxError)
	}
	f, err := newFigure(g, nil)
	if err != nil {
		return nil, err
	}
	if f.bulky() {
		return nil, fmt.Errorf("%w: solids and curved patches cannot be simplified", primitive.ErrUnsupported)
	}
	s := simplifier{system: f.space.CRS}
	s.Scale = func(p r3.Vector) r3.Vector { return mass.FrameAt(f.space, p).Scale }
	s.Margin = Resolution / longestUnit(s.system)
	s.load(f)
	if err := s.Thin(ctx, maxError); err != nil {
		return nil, err
	}
	return s.geometry(g), nil
}

// simplifier takes a geometry into a network, and builds it again from what is left.
type simplifier struct {
	simplify.Network
	system *crs.CRS
	shifts map[curve.Segment]float64 // whole turns of longitude
}

func (s *simplifier) load(f *figure) {
	paths := make([]curve.Path, 0, len(f.seeds))
	for _, p := range f.points {
		paths = append(paths, curve.NewLineString(p.Points()))
	}
	paths = append(paths, f.paths...)
	open := len(paths)
	for _, patch := range f.patches {
		eachRing(patch, func(ring *surface.Ring, _ bool) { paths = append(paths, ring) })
	}
	var segments []curve.Segment
	for _, path := range paths {
		for i := range path.NumSegments() {
			segments = append(segments, path.Segment(i))
		}
	}
	s.shifts = map[curve.Segment]float64{}
	for i, shift := range huddleSegments(segments, s.system) {
		if shift != 0 {
			s.shifts[segments[i]] = shift
		}
	}
	for i, path := range paths {
		s.addPath(path, i >= open)
	}
	if turn := s.system.WholeTurn(); turn != 0 {
		// Where the data laps itself round the globe, a part may have neighbours a whole turn away.
		west, east := math.Inf(1), math.Inf(-1)
		for _, segment := range segments {
			e := segment.Envelope()
			west, east = min(west, e.Min().X+s.shifts[segment]), max(east, e.Max().X+s.shifts[segment])
		}
		s.FixBeyond(east-turn, west+turn)
	}
}

func (s *simplifier) placed(segment curve.Segment, p r3.Vector) r3.Vector {
	p.X += s.shifts[segment]
	return p
}

// isLoop reports whether a path is one closed line string, whose start is then no special vertex
// if it is a ring.
func isLoop(path curve.Path) bool {
	line, ok := path.Segment(0).(*curve.LineString)
	return ok && path.NumSegments() == 1 && line.Start() == line.End()
}

func (s *simplifier) addPath(path curve.Path, ring bool) {
	n := path.NumSegments()
	for i := range n {
		segment, next := path.Segment(i), path.Segment((i+1)%n)
		if line, ok := segment.(*curve.LineString); ok {
			positions := make([]r3.Vector, line.Points().Len())
			for j := range positions {
				positions[j] = s.placed(line, line.Points().At(j))
			}
			s.AddLine(positions)
		} else {
			s.AddCurve(segment, s.shifts[segment])
		}
		if ring && isLoop(path) {
			return
		}
		end := s.placed(segment, segment.End())
		s.Fix(s.placed(segment, segment.Start()))
		s.Fix(end)
		if ring || i+1 < n {
			s.AddLine([]r3.Vector{end, s.placed(next, next.Start())})
		}
	}
}

// again drops the error of a constructor that is given a subset of what it has accepted before.
func again[T any](built T, _ error) T { return built }

func (s *simplifier) line(line *curve.LineString, loop bool) *curve.LineString {
	points, kept := line.Points(), []int(nil)
	for i := range points.Len() {
		if p := points.At(i); s.Keeps(s.placed(line, p)) && (i == 0 || p != points.At(i-1)) {
			kept = append(kept, i)
		}
	}
	if len(kept) < 2 {
		return line
	}
	if loop && kept[0] != 0 {
		kept = append(kept, kept[0])
	}
	var coords []float64
	for _, i := range kept {
		coords = line.Space().Layout.Append(coords, points.At(i), points.M(i))
	}
	return curve.NewLineString(again(primitive.NewSequence(line.Space(), coords))).Tagged(line.Tag())
}

func (s *simplifier) segments(path curve.Path, ring bool) []curve.Segment {
	segments := make([]curve.Segment, path.NumSegments())
	for i := range segments {
		segments[i] = path.Segment(i)
		if line, ok := segments[i].(*curve.LineString); ok {
			segments[i] = s.line(line, ring && isLoop(path))
		}
	}
	return segments
}

func (s *simplifier) path(path curve.Path) curve.Path {
	switch path := path.(type) {
	case *curve.LineString:
		return s.line(path, false)
	case *surface.Ring:
		return s.ring(path)
	}
	if path.IsEmpty() {
		return path
	}
	return again(curve.New(s.segments(path, false)...)).Tagged(path.Tag())
}

func (s *simplifier) ring(ring *surface.Ring) *surface.Ring {
	if ring.IsEmpty() {
		return ring
	}
	return again(ringOf(s.segments(ring, true))).Tagged(ring.Tag())
}

func (s *simplifier) polygon(p *surface.Polygon) *surface.Polygon {
	if p.IsEmpty() {
		return p
	}
	rings := each(p.NumRings(), p.Ring, s.ring)
	if p.Type() == primitive.TypeTriangle {
		return surface.NewTriangle(rings[0]).Tagged(p.Tag())
	}
	return again(surface.NewPolygon(rings[0], rings[1:]...)).Tagged(p.Tag())
}

func (s *simplifier) sheet(sheet surface.Sheet) surface.Sheet {
	if p, ok := sheet.(*surface.Polygon); ok {
		return s.polygon(p)
	}
	polygons := each(sheet.NumPatches(), sheet.Patch, func(p surface.Patch) *surface.Polygon { return s.polygon(p.(*surface.Polygon)) })
	switch sheet.Type() {
	case primitive.TypeTriangulatedSurface:
		return surface.NewTriangulated(polygons...).Tagged(sheet.Tag())
	case primitive.TypePolyhedralSurface:
		return surface.NewPolyhedral(polygons...).Tagged(sheet.Tag())
	}
	return again(surface.Join(surface.NewPolyhedral(polygons...))).Tagged(sheet.Tag())
}

func (s *simplifier) geometry(g primitive.Geometry) primitive.Geometry {
	if g.IsEmpty() {
		return g
	}
	switch g := g.(type) {
	case curve.Path:
		return s.path(g)
	case surface.Sheet:
		return s.sheet(g)
	case *complex.MultiCurve:
		return complex.NewMultiCurve(each(g.NumMembers(), g.Member, s.path)...).Tagged(g.Tag())
	case *complex.MultiPolygon:
		return complex.NewMultiPolygon(each(g.NumMembers(), g.Member, s.polygon)...).Tagged(g.Tag())
	case *complex.MultiSurface:
		return complex.NewMultiSurface(each(g.NumMembers(), g.Member, s.sheet)...).Tagged(g.Tag())
	case complex.Aggregate:
		if g.Dimension() > 0 {
			return complex.NewMultiGeometry(each(g.NumMembers(), g.Geometry, s.geometry)...).Tagged(g.Tag())
		}
	}
	return g
}

// each maps the n parts of something.
func each[From, To any](n int, part func(int) From, change func(From) To) []To {
	changed := make([]To, n)
	for i := range changed {
		changed[i] = change(part(i))
	}
	return changed
}
