package surface

import (
	"fmt"
	"slices"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/internal/spline"
	"github.com/cornu-geo/cornu/primitive"
)

// Slopes are the derivatives at the borders of a bicubic grid, for a step of 1 from one point to
// the next. A list that is empty leaves that border natural, with no curvature across it.
type Slopes struct {
	RowStart, RowEnd       []r3.Vector // along u, one for each row
	ColumnStart, ColumnEnd []r3.Vector // along v, one for each column
}

// mapped returns a copy with f applied to every slope.
func (s Slopes) mapped(f func(r3.Vector) r3.Vector) Slopes {
	each := func(list []r3.Vector) (images []r3.Vector) {
		for _, v := range list {
			images = append(images, f(v))
		}
		return images
	}
	return Slopes{each(s.RowStart), each(s.RowEnd), each(s.ColumnStart), each(s.ColumnEnd)}
}

func (s Slopes) reverse() Slopes {
	back := s.mapped(r3.Vector{}.Sub)
	return Slopes{reversed(s.RowStart), reversed(s.RowEnd), back.ColumnEnd, back.ColumnStart}
}

func (s Slopes) check(rows, columns int, layout primitive.Layout) error {
	for k, list := range [4][]r3.Vector{s.RowStart, s.RowEnd, s.ColumnStart, s.ColumnEnd} {
		name, want := [4]string{"RowStart", "RowEnd", "ColumnStart", "ColumnEnd"}[k], [2]int{rows, columns}[k/2]
		if len(list) != 0 && len(list) != want {
			return fmt.Errorf("%w: %s needs %d slopes or none, and has %d", primitive.ErrParameter, name, want, len(list))
		}
		unfit := func(v r3.Vector) bool { return !(v.Norm() <= maxGridSize) || v.Z != 0 && !layout.HasZ() }
		if i := slices.IndexFunc(list, unfit); i >= 0 {
			return fmt.Errorf("%w: slope %d of %s is %v, which %v positions cannot follow", primitive.ErrParameter, i+1, name, list[i], layout)
		}
	}
	return nil
}

// Slopes returns the derivatives that a bicubic grid was given, and zero for other kinds.
func (g *Grid) Slopes() Slopes {
	if g.IsEmpty() {
		return Slopes{}
	}
	return g.slopes.mapped(unmoved)
}

// NewBicubic returns the patch through a grid of points whose rows and columns are cubic splines
// with two continuous derivatives. The point i of row j is at the parameters i and j.
func NewBicubic(rows []primitive.Sequence, slopes Slopes) (*Grid, error) {
	g, err := newGridded(primitive.TypeBicubicGrid, rows)
	if err != nil {
		return nil, err
	}
	if err := slopes.check(len(rows), rows[0].Len(), rows[0].Space().Layout); err != nil {
		return nil, err
	}
	g.slopes = slopes.mapped(unmoved)
	world, local := bicubicNet(g.points(unmoved), slopes), bicubicNet(g.points(g.frame.Local), slopes.mapped(g.frame.Stretch))
	return g.weave(world, local, spline.BezierKnots(3, rows[0].Len()-1), spline.BezierKnots(3, len(rows)-1))
}

// bicubicNet returns the Bézier points of a bicubic grid. Interpolation is linear in the points,
// so the spline through each column of the rows' Bézier points gives a column of the surface's.
func bicubicNet(table [][]r3.Vector, s Slopes) [][]spline.Point {
	columns := transpose(cubics(table, s.RowStart, s.RowEnd))
	return weighted(transpose(cubics(columns, cubic(s.ColumnStart, nil, nil), cubic(s.ColumnEnd, nil, nil))), nil)
}

// cubics applies cubic to each row of a table, with its slopes if there are any.
func cubics(table [][]r3.Vector, start, end []r3.Vector) [][]r3.Vector {
	pick := func(list []r3.Vector, i int) []r3.Vector { return list[min(i, len(list)):min(i+1, len(list))] }
	control := make([][]r3.Vector, len(table))
	for i, points := range table {
		control[i] = cubic(points, pick(start, i), pick(end, i))
	}
	return control
}

// cubic returns the Bézier points of the spline through some points, a step of 1 apart.
func cubic(points, start, end []r3.Vector) []r3.Vector {
	if len(points) == 0 {
		return nil
	}
	legs := make([]spline.Leg, len(points)-1)
	for i := range legs {
		legs[i] = spline.Leg{Chord: points[i+1].Sub(points[i]), Width: 1}
	}
	control := []r3.Vector{points[0]}
	for _, span := range spline.Interpolate(3, legs, start, end) {
		from := points[span.Leg]
		control = append(control, from.Add(span.Points[1].At), from.Add(span.Points[2].At), points[span.Leg+1])
	}
	return control
}
