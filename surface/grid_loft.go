package surface

import (
	"fmt"
	"slices"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/mass"
	"github.com/cornu-geo/cornu/internal/parametric"
	"github.com/cornu-geo/cornu/primitive"
)

// NewCone returns the patch whose rows are strings of arcs in space, joined by straight lines.
// Rows have an odd number of points. Three distinct points alone mean the whole circle, which
// has three spans, and a row of one repeated point is an apex.
func NewCone(rows ...primitive.Sequence) (*Grid, error) { return newLoft(primitive.TypeCone, rows) }

// NewCylinder is [NewCone] for rows that claim to be copies of one another, moved along parallel
// lines. The shape follows the points whether or not they are.
func NewCylinder(rows ...primitive.Sequence) (*Grid, error) {
	return newLoft(primitive.TypeCylinder, rows)
}

// NewSphere returns the patch whose rows are those of [NewCone], joined by strings of arcs, so
// that their number is odd too. A row of one repeated point is a pole. The points need not lie
// on one sphere: five circles can make a torus.
func NewSphere(rows ...primitive.Sequence) (*Grid, error) { return newLoft(primitive.TypeSphere, rows) }

// NewBilinear returns the patch whose rows are line strings, joined by straight lines.
func NewBilinear(rows ...primitive.Sequence) (*Grid, error) {
	return newLoft(primitive.TypeBilinearGrid, rows)
}

// A stroke draws a curve through some points.
type stroke func(primitive.Sequence) (curve.Segment, error)

func newLoft(kind primitive.Type, rows []primitive.Sequence) (*Grid, error) {
	g, err := newGridded(kind, rows)
	if err != nil {
		return nil, err
	}
	across, down, join := stroke(arcs), stroke(lines), parametric.Ruled
	switch {
	case kind == primitive.TypeBilinearGrid:
		across = lines
	case rows[0].Len() == 3 && slices.ContainsFunc(rows, isOpen):
		across = circle
	}
	if kind == primitive.TypeSphere {
		if down, join, err = arcs, parametric.Arched, checkArches(rows); err != nil {
			return nil, err
		}
	}
	local := make([]curve.Segment, len(rows))
	for j, points := range g.points(g.frame.Local) {
		if local[j], err = draw(across, primitive.Space{Layout: primitive.XYZ}, points); err != nil {
			return nil, fmt.Errorf("row %d: %w", j+1, err)
		}
	}
	g.shape = join(local)
	if err := g.drawBorders(across, down, local[0].NumSpans()); err != nil {
		return nil, err
	}
	return &Grid{gridded: g}, nil
}

func isOpen(row primitive.Sequence) bool { return row.At(0) != row.At(row.Len()-1) }

func draw(s stroke, space primitive.Space, points []r3.Vector) (curve.Segment, error) {
	sequence, err := mass.Project(space, points...)
	if err != nil {
		return nil, err
	}
	return s(sequence)
}

func lines(points primitive.Sequence) (curve.Segment, error) { return curve.NewLineString(points), nil }

func arcs(points primitive.Sequence) (curve.Segment, error) {
	return curve.ArcsThrough(points, curve.InSpace)
}

// circle always gives three spans, so that the rows of a grid fit together.
func circle(points primitive.Sequence) (curve.Segment, error) {
	switch p := points.At(0); {
	case isOpen(points):
		return curve.NewCircle(points, curve.InSpace)
	case p == points.At(1):
		return draw(lines, points.Space(), []r3.Vector{p, p, p, p})
	}
	return nil, fmt.Errorf("%w: it ends at its start, while another row is a circle through three distinct points", primitive.ErrParameter)
}

func checkArches(rows []primitive.Sequence) error {
	if len(rows)%2 == 0 {
		return fmt.Errorf("%w: the columns are strings of arcs, so the number of rows must be odd, and it is %d", primitive.ErrParameter, len(rows))
	}
	for j := 0; j+2 < len(rows); j += 2 {
		for i := range rows[j].Len() {
			if p := rows[j].At(i); p == rows[j+2].At(i) && p != rows[j+1].At(i) {
				return fmt.Errorf("%w: column %d is back in row %d where it was in row %d, which leaves the plane of its circle open; use five rows",
					primitive.ErrParameter, i+1, j+3, j+1)
			}
		}
	}
	return nil
}

func (g *gridded) drawBorders(across, down stroke, spans int) (err error) {
	drawn := func(s stroke, points []r3.Vector) (segment curve.Segment) {
		if err == nil && g.borderSpace().CRS.Geographic() {
			segment, err = g.drawOnGlobe(s, points)
		} else if err == nil {
			segment, err = draw(s, g.borderSpace(), points)
		}
		return segment
	}
	rows := g.points(unmoved)
	columns := transpose(rows)
	g.borders = [4]curve.Segment{
		firstRow: drawn(across, rows[0]), lastRow: drawn(across, rows[len(rows)-1]),
		firstColumn: drawn(down, columns[0]), lastColumn: drawn(down, columns[spans%len(columns)]), // a circle ends at its first point
	}
	if g.kind != primitive.TypeSphere {
		for _, row := range rows {
			g.ruling = append(g.ruling, drawn(across, row))
		}
	}
	return err
}

// conicsPerArc divides an arc of up to a whole turn into parts that have positive weights.
const conicsPerArc = 3

// drawOnGlobe draws in the frame. An arc there is an ellipse in longitude and latitude, which a
// rational quadratic holds exactly; a geodesic circle could not stand upright.
func (g *gridded) drawOnGlobe(s stroke, points []r3.Vector) (curve.Segment, error) {
	local := make([]r3.Vector, len(points))
	for i, p := range points {
		local[i] = g.frame.Local(p)
	}
	drawn, err := draw(s, primitive.Space{Layout: primitive.XYZ}, local)
	if err != nil {
		return nil, err
	}
	if _, straight := drawn.(*curve.LineString); straight {
		return draw(s, g.borderSpace(), points)
	}
	control, weights, parts := []r3.Vector{points[0]}, []float64{1}, conicsPerArc*drawn.NumSpans()
	for k := range parts {
		at := func(u float64) r3.Vector { return drawn.At((float64(k) + u) / conicsPerArc) }
		apex, weight := conicApex(at(0), at(0.5), at(1))
		end := g.frame.World(at(1))
		if (k+1)%conicsPerArc == 0 {
			end = points[(k+1)/conicsPerArc%len(points)]
		}
		control, weights = append(control, g.frame.World(apex), end), append(weights, weight, 1)
	}
	knots, err := curve.PiecewiseBezierKnots.Knots(2, len(control))
	if err != nil {
		return nil, err
	}
	return bspline(g.borderSpace(), control, 2, knots, weights)
}

// conicApex returns the inner control point of the arc from a through its middle to b, and the
// weight of that point, which is the cosine of half the sweep.
func conicApex(a, middle, b r3.Vector) (apex r3.Vector, weight float64) {
	foot := a.Add(b).Mul(0.5)
	rise, half := middle.Sub(foot), b.Sub(foot).Norm2()
	if half == 0 {
		return a, 1
	}
	weight = (half - rise.Norm2()) / (half + rise.Norm2())
	return foot.Add(rise.Mul((1 + weight) / weight)), weight
}
