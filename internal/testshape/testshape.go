// Package testshape builds the surfaces and solids that the tests of several packages share.
package testshape

import (
	"math"
	"slices"
	"testing"

	"github.com/golang/geo/r3"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/solid"
	"github.com/cornu-geo/cornu/surface"
)

// Maker builds geometry in three dimensions, and fails its test if it cannot.
type Maker struct {
	T     testing.TB
	Space primitive.Space
	// Place maps every position that the Maker is given.
	Place primitive.Affine
}

// New returns a Maker that leaves positions where they are.
func New(tb testing.TB) Maker {
	tb.Helper()
	return Maker{tb, primitive.Space{Layout: primitive.XYZ}, primitive.Translation(r3.Vector{})}
}

// Then returns a Maker that applies one more map.
func (m Maker) Then(a primitive.Affine) Maker {
	m.Place = m.Place.Then(a)
	return m
}

// InUTM returns a Maker that moves everything to where real coordinates are.
func (m Maker) InUTM() Maker { return m.Then(primitive.Translation(V(500000, 5600000, 100))) }

// Tilted returns a Maker that turns everything so that no axis stays one.
func (m Maker) Tilted() Maker {
	return m.Then(primitive.Affine{X: V(2, 3, 6).Mul(1.0 / 7), Y: V(3, -6, 2).Mul(1.0 / 7), Z: V(6, 2, -3).Mul(1.0 / 7)})
}

// V returns a vector.
func V(x, y, z float64) r3.Vector { return r3.Vector{X: x, Y: y, Z: z} }

// Points returns the sequence of some triples of numbers.
func (m Maker) Points(coords ...float64) primitive.Sequence {
	points, err := primitive.NewSequence(m.Space, coords)
	require.NoError(m.T, err)
	points, err = points.Transform(m.Place)
	require.NoError(m.T, err)
	return points
}

// Line returns a line string.
func (m Maker) Line(coords ...float64) *curve.LineString {
	return curve.NewLineString(m.Points(coords...))
}

// Arcs returns a string of arcs in space.
func (m Maker) Arcs(coords ...float64) curve.Segment {
	s, err := curve.NewArcString(m.Points(coords...), curve.InSpace)
	require.NoError(m.T, err)
	return s
}

// Level returns the points of a level circle around the z axis at some angles, in degrees.
func (m Maker) Level(radius, z float64, angles ...float64) primitive.Sequence {
	var coords []float64
	for _, angle := range angles {
		sin, cos := math.Sincos(angle * math.Pi / 180)
		if math.Mod(angle, 90) == 0 {
			sin, cos = math.Round(sin), math.Round(cos)
		}
		coords = append(coords, radius*cos, radius*sin, z)
	}
	return m.Points(coords...)
}

// Round is [Maker.Level] for the five points of a whole circle.
func (m Maker) Round(radius, z float64) primitive.Sequence {
	return m.Level(radius, z, 0, 90, 180, 270, 360)
}

// Circle returns the circle through three points of [Maker.Level].
func (m Maker) Circle(radius, z float64, angles ...float64) curve.Segment {
	s, err := curve.NewCircle(m.Level(radius, z, angles...), curve.InSpace)
	require.NoError(m.T, err)
	return s
}

// Ring returns the ring of some segments.
func (m Maker) Ring(segments ...curve.Segment) *surface.Ring {
	path, err := curve.New(segments...)
	require.NoError(m.T, err)
	ring, err := surface.NewRing(path)
	require.NoError(m.T, err)
	return ring
}

// Polygon returns the polygon inside some segments.
func (m Maker) Polygon(segments ...curve.Segment) *surface.Polygon {
	return m.Holed(m.Ring(segments...))
}

// Holed returns a polygon with holes.
func (m Maker) Holed(exterior *surface.Ring, holes ...*surface.Ring) *surface.Polygon {
	p, err := surface.NewPolygon(exterior, holes...)
	require.NoError(m.T, err)
	return p
}

// Loop returns the ring with some corners, of which the first is not repeated.
func (m Maker) Loop(coords ...float64) *surface.Ring {
	return m.Ring(m.Line(slices.Concat(coords, coords[:3])...))
}

// Face returns the polygon inside a [Maker.Loop].
func (m Maker) Face(coords ...float64) *surface.Polygon { return m.Holed(m.Loop(coords...)) }

// Grid unwraps the result of a constructor.
func (m Maker) Grid(g *surface.Grid, err error) *surface.Grid {
	require.NoError(m.T, err)
	return g
}

// Shell returns the shell of some patches.
func (m Maker) Shell(patches ...surface.Patch) *solid.Shell {
	s, err := surface.New(patches...)
	require.NoError(m.T, err)
	shell, err := solid.NewShell(s)
	require.NoError(m.T, err)
	return shell
}

// Prism returns the faces between two heights over some rings of x and y: the floor, the roof and
// the walls. The exterior must run counter-clockwise, and the holes clockwise.
func (m Maker) Prism(low, high float64, rings ...[]float64) []surface.Patch {
	var floor, roof []*surface.Ring
	var walls []surface.Patch
	for _, plan := range rings {
		var under, over []float64
		for i := 0; i < len(plan); i += 2 {
			x, y, u, v := plan[i], plan[i+1], plan[(i+2)%len(plan)], plan[(i+3)%len(plan)]
			under, over = append(under, x, y, low), append(over, x, y, high)
			walls = append(walls, m.Face(x, y, low, u, v, low, u, v, high, x, y, high))
		}
		floor, roof = append(floor, m.Loop(under...).Reverse()), append(roof, m.Loop(over...))
	}
	return append([]surface.Patch{m.Holed(floor[0], floor[1:]...), m.Holed(roof[0], roof[1:]...)}, walls...)
}

// Box returns the shell of a box between two corners.
func (m Maker) Box(x0, y0, z0, x1, y1, z1 float64) *solid.Shell {
	return m.Shell(m.Prism(z0, z1, []float64{x0, y0, x1, y0, x1, y1, x0, y1})...)
}

// Ball returns a whole sphere around the origin.
func (m Maker) Ball(radius float64) *surface.Grid {
	return m.Grid(surface.NewSphere(m.Round(0, -radius), m.Round(radius, 0), m.Round(0, radius)))
}

// Torus returns a whole torus around the z axis.
func (m Maker) Torus(major, minor float64) *surface.Grid {
	outer := m.Round(major+minor, 0)
	return m.Grid(surface.NewSphere(outer, m.Round(major, minor), m.Round(major-minor, 0), m.Round(major, -minor), outer))
}

// Can returns a closed cylinder on the origin. Its wall and its two caps start at different
// places, so that they share no vertex.
func (m Maker) Can(radius, height float64) *solid.Shell {
	return m.Shell(m.Grid(surface.NewCylinder(m.Round(radius, 0), m.Round(radius, height))),
		m.Polygon(m.Circle(radius, 0, 200, 130, 10)), m.Polygon(m.Circle(radius, height, 33, 100, 300)))
}

// Hat returns a closed cone on the origin.
func (m Maker) Hat(radius, height float64) *solid.Shell {
	return m.Shell(m.Grid(surface.NewCone(m.Level(radius, 0, 0, 90, 180), m.Level(0, height, 0, 0, 0))),
		m.Polygon(m.Circle(radius, 0, 270, 180, 90)))
}

// Egg returns an ellipsoid around the origin as a NURBS, with the given half axes.
func (m Maker) Egg(a, b, c float64) *surface.Grid {
	around := [9][2]float64{{1, 0}, {1, 1}, {0, 1}, {-1, 1}, {-1, 0}, {-1, -1}, {0, -1}, {1, -1}, {1, 0}}
	weight := [2]float64{1, math.Sqrt(0.5)}
	basis := surface.Basis{DegreeU: 2, DegreeV: 2, KnotsU: m.Knots(curve.PiecewiseBezierKnots, 2, 9), KnotsV: m.Knots(curve.PiecewiseBezierKnots, 2, 5)}
	var rows []primitive.Sequence
	for j, up := range [5][2]float64{{0, -1}, {1, -1}, {1, 0}, {1, 1}, {0, 1}} {
		var coords, weights []float64
		for i, p := range around {
			coords, weights = append(coords, a*up[0]*p[0], b*up[0]*p[1], c*up[1]), append(weights, weight[i%2]*weight[j%2])
		}
		rows, basis.Weights = append(rows, m.Points(coords...)), append(basis.Weights, weights)
	}
	return m.Grid(surface.NewBSpline(rows, basis))
}

// Knots returns the knots of a pattern.
func (m Maker) Knots(spec curve.KnotSpec, degree, points int) []curve.Knot {
	knots, err := spec.Knots(degree, points)
	require.NoError(m.T, err)
	return knots
}

// Field returns rows of points at whole x and y from 0, at the heights that f gives.
func (m Maker) Field(columns, rows int, f func(x, y float64) float64) []primitive.Sequence {
	table := make([]primitive.Sequence, rows)
	for j := range table {
		var coords []float64
		for i := range columns {
			coords = append(coords, float64(i), float64(j), f(float64(i), float64(j)))
		}
		table[j] = m.Points(coords...)
	}
	return table
}
