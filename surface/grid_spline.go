package surface

import (
	"fmt"
	"math"
	"slices"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/mass"
	"github.com/cornu-geo/cornu/internal/parametric"
	"github.com/cornu-geo/cornu/internal/spline"
	"github.com/cornu-geo/cornu/primitive"
)

// Basis is what a B-spline surface has beside its control points. U is along the rows, and V
// from row to row. Each direction follows the rules of [curve.NewBSpline].
type Basis struct {
	DegreeU, DegreeV int
	KnotsU, KnotsV   []curve.Knot
	// Weights has a positive weight for each control point, row by row, and makes the surface a
	// NURBS. It is nil for a polynomial one.
	Weights [][]float64
}

func (b Basis) clone() Basis {
	b.KnotsU, b.KnotsV, b.Weights = slices.Clone(b.KnotsU), slices.Clone(b.KnotsV), slices.Clone(b.Weights)
	for j, row := range b.Weights {
		b.Weights[j] = slices.Clone(row)
	}
	return b
}

func (b Basis) reverse() Basis {
	b.KnotsV, b.Weights = reversed(b.KnotsV), reversed(b.Weights)
	for i, k := range b.KnotsV {
		b.KnotsV[i].Value = 0 - k.Value // exact, and never −0
	}
	return b
}

// Basis returns the degrees, knots and weights of a B-spline surface, and zero for other kinds.
func (g *Grid) Basis() Basis {
	if g.IsEmpty() {
		return Basis{}
	}
	return g.basis.clone()
}

// NewBSpline returns the B-spline or NURBS surface of some rows of control points. Each interval
// between two distinct knots is one span.
func NewBSpline(rows []primitive.Sequence, basis Basis) (*Grid, error) {
	g, err := newGridded(primitive.TypeBSplineSurface, rows)
	if err != nil {
		return nil, err
	}
	g.basis = basis.clone()
	if len(basis.Weights) == 0 {
		g.basis.Weights = nil
	} else if len(basis.Weights) != len(rows) {
		return nil, fmt.Errorf("%w: %d rows of points need %d rows of weights, not %d", primitive.ErrParameter, len(rows), len(rows), len(basis.Weights))
	}
	world := g.points(unmoved)
	u, err := g.knotsFor("row", world, basis.DegreeU, basis.KnotsU, g.basis.Weights)
	if err != nil {
		return nil, err
	}
	var weights [][]float64
	if g.basis.Weights != nil {
		weights = transpose(g.basis.Weights)
	}
	v, err := g.knotsFor("column", transpose(world), basis.DegreeV, basis.KnotsV, weights)
	if err != nil {
		return nil, err
	}
	return g.weave(weighted(world, g.basis.Weights), weighted(g.points(g.frame.Local), g.basis.Weights), u, v)
}

// knotsFor returns a knot vector, after checking that it makes a curve of every row or column.
func (g *gridded) knotsFor(name string, table [][]r3.Vector, degree int, knots []curve.Knot, weights [][]float64) (spline.Knots, error) {
	for i, points := range table {
		var w []float64
		if weights != nil {
			if w = weights[i]; len(w) == 0 {
				return spline.Knots{}, fmt.Errorf("%w: %s %d has no weights", primitive.ErrParameter, name, i+1)
			}
		}
		if _, err := bspline(g.borderSpace(), points, degree, knots, w); err != nil {
			return spline.Knots{}, fmt.Errorf("%s %d: %w", name, i+1, err)
		}
	}
	inner := make([]spline.Knot, len(knots))
	for i, k := range knots {
		inner[i] = spline.Knot(k)
	}
	return spline.NewKnots(degree, len(table[0]), inner)
}

func bspline(space primitive.Space, control []r3.Vector, degree int, knots []curve.Knot, weights []float64) (curve.Segment, error) {
	points, err := mass.Project(space, control...)
	if err != nil {
		return nil, err
	}
	s, err := curve.NewBSpline(points, degree, knots, weights)
	if err != nil {
		return nil, err
	}
	return s, nil
}

// weighted pairs points with their weights, which are scaled so that no product overflows.
func weighted(table [][]r3.Vector, weights [][]float64) [][]spline.Point {
	heaviest := 0.0
	for _, row := range weights {
		heaviest = max(heaviest, slices.Max(row))
	}
	_, exponent := math.Frexp(heaviest)
	net := make([][]spline.Point, len(table))
	for j, row := range table {
		for i, p := range row {
			net[j] = append(net[j], spline.Point{At: p, W: 1})
			if weights != nil {
				net[j][i].W = math.Ldexp(weights[j][i], 1-exponent)
			}
		}
	}
	return net
}

// weave completes a grid from its control net, given both in coordinates and in the frame.
func (g *gridded) weave(world, local [][]spline.Point, u, v spline.Knots) (_ *Grid, err error) {
	g.shape = parametric.Net(local, u, v)
	var rims [4][]spline.Point
	rims[firstRow], rims[lastRow] = parametric.Rims(transpose(world), v)
	rims[firstColumn], rims[lastColumn] = parametric.Rims(world, u)
	for k, rim := range rims {
		if g.borders[k], err = g.rimCurve(rim, [2]spline.Knots{u, v}[k%2]); err != nil {
			return nil, err
		}
	}
	return &Grid{gridded: g}, nil
}

func (g *gridded) rimCurve(rim []spline.Point, vector spline.Knots) (curve.Segment, error) {
	var control []r3.Vector
	var weights []float64
	for _, p := range rim {
		control, weights = append(control, p.At), append(weights, p.W)
	}
	if slices.Min(weights) == slices.Max(weights) {
		weights = nil
	}
	var knots []curve.Knot
	for _, k := range vector.Distinct() {
		knots = append(knots, curve.Knot(k))
	}
	return bspline(g.borderSpace(), control, vector.Degree(), knots, weights)
}
