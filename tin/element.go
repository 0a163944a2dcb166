package tin

import (
	"fmt"
	"math"
	"slices"

	"github.com/golang/geo/r2"
	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/primitive"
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

// bounds is the box around the rings of a polygon.
func (f *figure) bounds() r2.Rect {
	box := r2.EmptyRect()
	for a := range f.sides {
		box = box.AddPoint(plan(a))
	}
	return box
}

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
