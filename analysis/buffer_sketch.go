package analysis

import (
	"fmt"
	"math"
	"slices"

	"github.com/golang/geo/r2"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/planar"
	"github.com/cornu-geo/cornu/primitive"
)

// sketch is a set of closed loops on the ground. It keeps its first error.
type sketch struct {
	ground
	space    primitive.Space
	strokes  []stroke
	curves   []curve.Segment // one for each curved stroke
	pen      r2.Point
	followed bool // whether any side is only within the tolerance
	offsets  bool // whether any is decided only down to the resolution
	err      error
}

type stroke struct {
	via, to r2.Point
	kind    strokeKind
}

type strokeKind uint8

const (
	moveStroke strokeKind = iota // starts a loop
	lineStroke                   // a geodesic on an ellipsoid
	arcStroke
	curveStroke
)

// maxStrokes ends the following of sides before it exhausts memory.
const maxStrokes = 1 << 22

var errTooFine = fmt.Errorf("%w: the tolerance of the buffer needs more than %d pieces", primitive.ErrParameter, maxStrokes)

func (s *sketch) add(kind strokeKind, via, to r2.Point) {
	s.strokes = append(s.strokes, stroke{})
	k := &s.strokes[len(s.strokes)-1] // filled in place, which is quicker than copying one in
	k.via, k.to, k.kind, s.pen = via, to, kind, to
}

func (s *sketch) begin(at r2.Point) { s.add(moveStroke, at, at) }

func (s *sketch) line(to r2.Point) {
	if to != s.pen {
		s.add(lineStroke, to, to)
	}
}

// curve adds a segment whose ends are about at the pen and at a given position.
func (s *sketch) curve(segment curve.Segment, to r2.Point) {
	s.curves, s.offsets = append(s.curves, segment), true
	s.add(curveStroke, to, to)
}

// flatness is the sagitta below which an arc near a position is drawn straight. In the plane that
// is some tens of ulps, twice what the planar engine keeps as an arc.
func (s *sketch) flatness(p r2.Point) float64 {
	const flatError = 0x1p-47
	if s.plane() {
		return flatError * max(math.Abs(p.X), math.Abs(p.Y))
	}
	return 2 * Resolution
}

// arc adds an arc through a point near its middle. One so small that rounding has put that point
// elsewhere might be any circle at all, and is drawn straight.
func (s *sketch) arc(via, to r2.Point) {
	back, on := s.pen.Sub(via), to.Sub(via)
	if !s.plane() {
		back, on = s.way(via, s.pen), s.way(via, to)
	}
	chord := on.Sub(back)
	size := chord.Dot(chord)
	if along := on.Dot(chord); along > size/16 && along < size*15/16 && math.Abs(back.Cross(on)) > s.flatness(via)*math.Sqrt(size) {
		s.add(arcStroke, via, to)
	} else {
		s.line(to)
	}
}

func (s *sketch) sequence(points ...r2.Point) primitive.Sequence {
	coords := make([]float64, 0, 2*len(points))
	for _, p := range points {
		coords = append(coords, p.X, p.Y)
	}
	sequence, err := primitive.NewSequence(s.space, coords)
	if s.err == nil {
		s.err = err
	}
	return sequence
}

// plain reports whether the loops are only lines and arcs in the plane.
func (s *sketch) plain() bool { return s.plane() && len(s.curves) == 0 }

// show puts the loops in a scene, and returns how many there are.
func (s *sketch) show(scene *planar.Scene) (loops int) {
	scene.Reset(s.space.CRS)
	if s.err == nil && slices.ContainsFunc(s.strokes, func(k stroke) bool { return !(math.Abs(k.to.X+k.to.Y) <= math.MaxFloat64) }) {
		s.err = fmt.Errorf("%w: an edge is too short to have a direction", primitive.ErrCoordinates)
	}
	curves := s.curves
	for rest := s.strokes; len(rest) > 0 && s.err == nil; {
		n := 1
		for n < len(rest) && rest[n].kind != moveStroke {
			n++
		}
		switch {
		case n == 1:
			loops--
		case s.plain():
			showPlain(scene, rest[:n])
		default:
			curves = s.showPath(scene, rest[:n], curves)
		}
		rest, loops = rest[n:], loops+1
	}
	return loops
}

func showPlain(scene *planar.Scene, loop []stroke) {
	scene.Begin(loop[0].to, len(loop))
	for i := 1; i < len(loop); i++ {
		if k := &loop[i]; k.kind == arcStroke {
			scene.ArcTo(k.via, k.to)
		} else {
			scene.LineTo(k.to)
		}
	}
	scene.Close()
}

// showPath adds a loop as a path of segments, and returns the curves that it did not use.
func (s *sketch) showPath(scene *planar.Scene, loop []stroke, curves []curve.Segment) []curve.Segment {
	var segments []curve.Segment
	var points []r2.Point
	for i := 1; i < len(loop) && s.err == nil; i++ {
		k := loop[i]
		if k.kind == curveStroke {
			segments, curves = append(segments, curves[0]), curves[1:]
			continue
		}
		if len(points) == 0 {
			points = append(points, loop[i-1].to)
		}
		if k.kind == arcStroke {
			points = append(points, k.via)
		}
		if points = append(points, k.to); i+1 == len(loop) || loop[i+1].kind != k.kind {
			segments, points = append(segments, s.through(points, k.kind)), points[:0]
		}
	}
	if s.err == nil {
		var path *curve.Curve
		if path, s.err = curve.New(segments...); s.err == nil {
			scene.Add(path, true)
		}
	}
	return curves
}

func (s *sketch) through(points []r2.Point, kind strokeKind) (segment curve.Segment) {
	switch sequence := s.sequence(points...); {
	case s.err != nil:
	case kind == arcStroke:
		segment, s.err = curve.ArcsThrough(sequence, curve.InPlan)
	default:
		segment, s.err = curve.NewGeodesicString(sequence)
	}
	return segment
}
