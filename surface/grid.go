package surface

import (
	"fmt"
	"math"
	"slices"
	"sync"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/mass"
	"github.com/cornu-geo/cornu/internal/parametric"
	"github.com/cornu-geo/cornu/primitive"
)

// Grid is a curved [Patch] over rows of control points: a cone, a cylinder, a sphere, a bilinear
// or bicubic grid, or a B-spline surface. It is a geometry of its own too. The zero value is empty.
//
// The parameter u runs along the rows and v from row to row, each from 0 to its [Grid.NumSpans].
// The patch faces the side from which the turn from u to v is counter-clockwise: outwards, if
// the rows run counter-clockwise as seen from above and are listed from the bottom up.
//
// In a geographic system the patch is laid out in metres around its middle, which suits
// buildings and not countries. Measures (M) are kept in the rows, but not interpolated.
type Grid struct {
	sealed
	*gridded
	tag primitive.Tag
}

// gridded is what the tagged copies of a Grid share.
type gridded struct {
	kind   primitive.Type
	rows   []primitive.Sequence
	basis  Basis
	slopes Slopes

	frame   mass.Frame
	size    float64          // the diagonal of the control points' envelope
	shape   parametric.Shape // in the frame
	borders [4]curve.Segment // in coordinates; each runs the way that its parameter grows
	ruling  []curve.Segment  // the rows, if straight lines join them; they then hold every extreme

	rings    func() []*Ring
	weight   func() (area float64, moment r3.Vector)
	finder   func() *parametric.Finder
	envelope func() primitive.Envelope
}

// The borders of a grid, counter-clockwise.
const (
	firstRow = iota
	lastColumn
	lastRow
	firstColumn
)

// maxGridSize limits a grid so that the squares of its moments, which hold the eighth power of
// a length, cannot overflow.
const maxGridSize = 1e30

// newGridded checks that some rows make a grid. The caller adds the shape and the borders.
func newGridded(kind primitive.Type, rows []primitive.Sequence) (*gridded, error) {
	if len(rows) < 2 {
		return nil, fmt.Errorf("%w: a grid needs 2 rows, and this has %d", curve.ErrTooFewPoints, len(rows))
	}
	var e primitive.Envelope
	for i, row := range rows {
		switch layout := rows[0].Space().Layout; {
		case row.Len() != rows[0].Len():
			return nil, fmt.Errorf("%w: row %d has %d points, and the first %d", primitive.ErrParameter, i+1, row.Len(), rows[0].Len())
		case row.Space().Layout != layout:
			return nil, fmt.Errorf("%w: row %d has %v positions, and the first %v", primitive.ErrCoordinates, i+1, row.Space().Layout, layout)
		}
		e = e.Union(row.Envelope())
	}
	if rows[0].Len() < 2 {
		return nil, fmt.Errorf("%w: a grid needs 2 points in a row, and this has %d", curve.ErrTooFewPoints, rows[0].Len())
	}
	g := &gridded{kind: kind, rows: slices.Clone(rows)}
	if g.frame, g.size = mass.FrameAround(rows[0].Space(), e); !(g.size <= maxGridSize) {
		return nil, fmt.Errorf("%w: the grid is too large to compute with", primitive.ErrCoordinates)
	}
	g.rings = sync.OnceValue(g.findRings)
	g.weight = sync.OnceValues(func() (float64, r3.Vector) { return parametric.Area(g.shape) })
	g.finder = sync.OnceValue(func() *parametric.Finder { return parametric.NewFinder(g.shape, g.size) })
	g.envelope = sync.OnceValue(g.findEnvelope)
	return g, nil
}

// points returns the control points, each mapped by f.
func (g *gridded) points(f func(r3.Vector) r3.Vector) [][]r3.Vector {
	table := make([][]r3.Vector, len(g.rows))
	for j, row := range g.rows {
		for i := range row.Len() {
			table[j] = append(table[j], f(row.At(i)))
		}
	}
	return table
}

func unmoved(p r3.Vector) r3.Vector { return p }

// transpose returns the columns of a table.
func transpose[T any](table [][]T) [][]T {
	columns := make([][]T, len(table[0]))
	for _, row := range table {
		for i, v := range row {
			columns[i] = append(columns[i], v)
		}
	}
	return columns
}

// borderSpace is the space of the borders, which have no measures.
func (g *gridded) borderSpace() primitive.Space {
	space := g.rows[0].Space()
	space.Layout &= primitive.XYZ
	return space
}

func (g *gridded) findRings() []*Ring {
	var sides []side
	for k, border := range g.borders {
		if k == lastRow || k == firstColumn {
			border = border.Reverse()
		}
		sides = appendSides(sides, border)
	}
	return link(unshared(sides, reachOf(g.frame, g.borderSpace(), g.size), nil, nil))
}

func (g *gridded) findEnvelope() (e primitive.Envelope) {
	for _, border := range g.borders {
		e = e.Union(border.Envelope())
	}
	if g.ruling != nil {
		for _, row := range g.ruling {
			e = e.Union(row.Envelope())
		}
		return e
	}
	for _, axis := range [...]r3.Vector{{X: 1}, {X: -1}, {Y: 1}, {Y: -1}, {Z: 1}, {Z: -1}} {
		// The borders know their own extremes to the last digit, which the frame would round.
		if p, rim := g.finder().Extreme(axis); !rim {
			e = e.Extend(g.frame.World(p))
		}
	}
	return e
}

// Tagged returns the same grid with a tag.
func (g *Grid) Tagged(tag primitive.Tag) *Grid { return &Grid{gridded: g.gridded, tag: tag} }

// NumRows is the number of rows of control points.
func (g *Grid) NumRows() int {
	if g.IsEmpty() {
		return 0
	}
	return len(g.rows)
}

// Row returns the control points of row i, as they were given.
func (g *Grid) Row(i int) primitive.Sequence { return g.rows[i] }

// NumSpans returns the ends of the two parameters. The patch is smooth between whole values.
func (g *Grid) NumSpans() (u, v int) {
	if g.IsEmpty() {
		return 0, 0
	}
	return g.shape.NumSpans()
}

// At implements [Patch]. It clamps the parameters to the patch.
func (g *Grid) At(u, v float64) r3.Vector {
	if g.IsEmpty() {
		return r3.Vector{}
	}
	return g.frame.World(parametric.At(g.shape, u, v))
}

// Normal implements [Patch]. At an apex or a pole it is the limit along the column of u.
func (g *Grid) Normal(u, v float64) r3.Vector {
	if g.IsEmpty() {
		return r3.Vector{}
	}
	return parametric.Normal(g.shape, u, v)
}

// Closest implements [Patch].
func (g *Grid) Closest(p r3.Vector) (u, v, distance float64) {
	if g.IsEmpty() {
		return 0, 0, math.Inf(1)
	}
	return g.finder().Closest(g.frame.Local(p))
}

// NumRings counts the rings of the boundary. Seams and poles are no part of it, so a whole
// cylinder has two rings, a cone one and a sphere none.
func (g *Grid) NumRings() int {
	if g.IsEmpty() {
		return 0
	}
	return len(g.rings())
}

// Ring implements [Patch].
func (g *Grid) Ring(i int) *Ring { return g.rings()[i] }

// NumPatches is 1, or 0 for the zero value.
func (g *Grid) NumPatches() int {
	if g.IsEmpty() {
		return 0
	}
	return 1
}

// Patch returns the grid itself.
func (g *Grid) Patch(int) Patch { return g }

// Reverse returns the grid with its rows in the opposite order.
func (g *Grid) Reverse() Patch {
	if g.IsEmpty() {
		return g
	}
	var turned *Grid
	// What passed the checks one way up passes them the other.
	switch rows := reversed(g.rows); g.kind {
	case primitive.TypeBSplineSurface:
		turned, _ = NewBSpline(rows, g.basis.reverse())
	case primitive.TypeBicubicGrid:
		turned, _ = NewBicubic(rows, g.slopes.reverse())
	default:
		turned, _ = newLoft(g.kind, rows)
	}
	return turned.Tagged(g.tag)
}

func reversed[T any](list []T) []T {
	list = slices.Clone(list)
	slices.Reverse(list)
	return list
}

// Type says which constructor made the grid. The zero value counts as bilinear.
func (g *Grid) Type() primitive.Type {
	if g.IsEmpty() {
		return primitive.TypeBilinearGrid
	}
	return g.kind
}

// Space is that of the first row.
func (g *Grid) Space() primitive.Space {
	if g.IsEmpty() {
		return primitive.Space{}
	}
	return g.rows[0].Space()
}

// Tag implements [primitive.Geometry].
func (g *Grid) Tag() primitive.Tag { return g.tag }

// Dimension is 2.
func (g *Grid) Dimension() int { return 2 }

// IsEmpty is true only for the zero value.
func (g *Grid) IsEmpty() bool { return g.gridded == nil }

// Envelope implements [primitive.Geometry].
func (g *Grid) Envelope() primitive.Envelope {
	if g.IsEmpty() {
		return primitive.Envelope{}
	}
	return g.envelope()
}

// Length is the length of the rings.
func (g *Grid) Length() float64 {
	if g.IsEmpty() {
		return 0
	}
	return mass.Length(g.rings())
}

// Area implements [primitive.Geometry].
func (g *Grid) Area() float64 {
	if g.IsEmpty() {
		return 0
	}
	area, _ := g.weight()
	return area
}

// Centroid is the centre of the area, or the middle of the control points if there is no area.
func (g *Grid) Centroid() (r3.Vector, bool) {
	if g.IsEmpty() {
		return r3.Vector{}, false
	}
	if area, moment := g.weight(); area > 0 {
		return g.frame.World(moment.Mul(1 / area)), true
	}
	return g.frame.Origin, true
}
