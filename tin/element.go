package tin

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/complex"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/surface"
)

// Kind is the part that an element plays, under its name in GML 3.3. A kind that starts with
// "other:" is a user's own: it is carried along and has no effect.
type Kind string

// The kinds of element. Lines and rings that lack heights are draped, whatever their kind.
const (
	// RandomPoints and GroupSpot are points of known height.
	RandomPoints Kind = "randomPoints"
	GroupSpot    Kind = "groupSpot"
	// Breakline and SoftBreak are lines that become edges, with their own heights.
	Breakline Kind = "breakline"
	SoftBreak Kind = "softBreak"
	// ControlContour is a level break line, beside which no triangle is left level.
	ControlContour Kind = "controlContour"
	// StopLine is a line that removes the triangles whose interior it crosses.
	StopLine Kind = "stopLine"
	// Boundary is a polygon whose rings are break lines. What lies in no boundary is removed.
	Boundary Kind = "boundary"
	// BreakVoid is a void whose rings are break lines.
	BreakVoid Kind = "breakVoid"
	// Void is a void whose vertices keep their heights, and whose sides are draped.
	Void Kind = "void"
	// DrapeVoid is a void whose rings are draped.
	DrapeVoid Kind = "drapeVoid"
	// Hole is a polygon whose rings are draped, and through which another TIN can show.
	Hole Kind = "hole"
)

// Dimension is 0 for the kinds that are points, 1 for lines, 2 for polygons, and −1 for others.
func (k Kind) Dimension() int {
	switch k {
	case RandomPoints, GroupSpot:
		return 0
	case Breakline, SoftBreak, ControlContour, StopLine:
		return 1
	case Boundary, BreakVoid, Void, DrapeVoid, Hole:
		return 2
	}
	return -1
}

// Element is a geometry that shapes a TIN.
type Element struct {
	Kind Kind
	// Geometry has the dimension of the kind. It may be an aggregate, and may be curved.
	// Where lines are needed, a surface stands for its boundary.
	Geometry primitive.Geometry
	// ID and Label are GML's elementID, an integer, and elementTag. Both may be empty.
	ID, Label string
}

// maxCoordinate keeps volumes, which are products of three lengths, from overflowing.
const maxCoordinate = 1e100

func checkPosition(p r3.Vector) error {
	if math.Abs(p.X) <= maxCoordinate && math.Abs(p.Y) <= maxCoordinate && math.Abs(p.Z) <= maxCoordinate {
		return nil
	}
	return fmt.Errorf("%w: %v %v %v is not a position within ±%v", primitive.ErrCoordinates, p.X, p.Y, p.Z, maxCoordinate)
}

// A figure is a point set, a line or a polygon of an element, in straight pieces.
type figure struct {
	kind    Kind
	tag     primitive.Tag
	heights bool
	paths   [][]r3.Vector // the points, the line, or the closed rings
}

// hard reports whether the heights of the figure win along its whole length.
func (f *figure) hard() bool {
	return f.heights && slices.Contains([]Kind{Breakline, SoftBreak, ControlContour, Boundary, BreakVoid}, f.kind)
}

// binding reports whether the figure is made of edges of the TIN.
func (f *figure) binding() bool { return f.kind.Dimension() > 0 && f.kind != StopLine }

// sides yields the ends of each straight piece.
func (f *figure) sides(yield func(a, b r3.Vector) bool) {
	for _, path := range f.paths {
		for i := 1; i < len(path); i++ {
			if !yield(path[i-1], path[i]) {
				return
			}
		}
	}
}

// A flattener turns the geometry of elements into figures.
type flattener struct {
	tolerance float64
	figures   []*figure
}

// element adds the figures of e, and returns e with the straight geometry that they have.
func (fl *flattener) element(e Element) (Element, error) {
	switch {
	case e.Geometry == nil:
		return e, fmt.Errorf("%w: it has no geometry", curve.ErrParameter)
	case strings.HasPrefix(string(e.Kind), "other:"):
		return e, nil
	case e.Kind.Dimension() < 0:
		return e, fmt.Errorf("%w: %q is no kind of TIN element", curve.ErrParameter, e.Kind)
	}
	parts, err := fl.appendParts(nil, e.Kind, e.Geometry)
	if e.Kind.Dimension() > 0 && err == nil {
		if len(parts) == 1 {
			e.Geometry = parts[0]
		} else {
			e.Geometry = complex.NewMultiGeometry(parts...).Tagged(e.Geometry.Tag())
		}
	}
	return e, err
}

// appendParts adds the figures of g, and appends its lines or polygons to parts.
func (fl *flattener) appendParts(parts []primitive.Geometry, kind Kind, g primitive.Geometry) (_ []primitive.Geometry, err error) {
	aggregate, isAggregate := g.(complex.Aggregate)
	point, isPoint := g.(*primitive.Point)
	path, isPath := g.(curve.Path)
	sheet, isSheet := g.(surface.Sheet)
	switch dimension := kind.Dimension(); {
	case g.IsEmpty():
	case isPoint && dimension == 0:
		err = fl.point(kind, point)
	case isPath && dimension == 1:
		var line *curve.LineString
		line, err = fl.path(fl.begin(kind, g), path)
		parts = append(parts, line)
	case isSheet && dimension == 1:
		var rings []curve.Path
		for _, ring := range surface.Boundary(sheet) {
			rings = append(rings, ring.Tagged(g.Tag()))
		}
		return fl.appendParts(parts, kind, complex.NewMultiCurve(rings...))
	case isSheet && dimension == 2:
		for i := 0; i < sheet.NumPatches() && err == nil; i++ {
			var polygon *surface.Polygon
			polygon, err = fl.polygon(fl.begin(kind, g), sheet.Patch(i))
			parts = append(parts, polygon)
		}
	case isAggregate:
		for i := 0; i < aggregate.NumMembers() && err == nil; i++ {
			parts, err = fl.appendParts(parts, kind, aggregate.Geometry(i))
		}
	default:
		err = fmt.Errorf("%w: a %s needs %s, not a %s", curve.ErrParameter,
			kind, [...]string{"points", "lines", "polygons"}[dimension], g.Type())
	}
	return parts, err
}

func (fl *flattener) begin(kind Kind, g primitive.Geometry) *figure {
	f := &figure{kind: kind, tag: g.Tag(), heights: g.Space().Layout.HasZ()}
	fl.figures = append(fl.figures, f)
	return f
}

// point adds to the last figure if that is like it, so that a million points are one figure.
func (fl *flattener) point(kind Kind, p *primitive.Point) error {
	n := len(fl.figures)
	if n == 0 || fl.figures[n-1].kind != kind || fl.figures[n-1].heights != p.Space().Layout.HasZ() {
		fl.begin(kind, p).paths = make([][]r3.Vector, 1)
	}
	f, position := fl.figures[len(fl.figures)-1], p.Points().At(0)
	f.paths[0] = append(f.paths[0], position)
	return checkPosition(position)
}

func (fl *flattener) path(f *figure, path curve.Path) (*curve.LineString, error) {
	line, straight := path.(*curve.LineString)
	if !straight {
		flat, err := curve.Flatten(path, fl.tolerance)
		if err != nil {
			return nil, err
		}
		line = flat.Tagged(path.Tag())
	}
	positions := make([]r3.Vector, line.Points().Len())
	for i := range positions {
		positions[i] = line.Points().At(i)
		if err := checkPosition(positions[i]); err != nil {
			return nil, err
		}
	}
	if f.kind.Dimension() == 2 && plan(line.Start()) != plan(line.End()) {
		positions = slices.Concat(positions, positions[:1])
	}
	f.paths = append(f.paths, positions)
	return line, nil
}

var errCurvedPatch = errors.New("a curved patch cannot bound part of a TIN")

func (fl *flattener) polygon(f *figure, patch surface.Patch) (*surface.Polygon, error) {
	polygon, ok := patch.(*surface.Polygon)
	if !ok {
		return nil, errCurvedPatch
	}
	rings := make([]*surface.Ring, polygon.NumRings())
	for i := range rings {
		if rings[i] = polygon.Ring(i); rings[i].IsEmpty() {
			continue
		}
		line, err := fl.path(f, rings[i])
		if err != nil {
			return nil, err
		}
		if rings[i], err = surface.NewRing(line); err != nil {
			return nil, err
		}
	}
	flat, err := surface.NewPolygon(rings[0], rings[1:]...)
	if err != nil {
		return nil, err
	}
	return flat.Tagged(f.tag), nil
}
