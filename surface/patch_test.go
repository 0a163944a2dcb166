package surface_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/golang/geo/r3"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/testshape"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/surface"
)

const pi = math.Pi

var xyz = testshape.V

// A specimen is a patch with its measures, from closed forms or from mpmath at 25 digits.
type specimen struct {
	patch           surface.Patch
	area, perimeter float64
	rings           int
	min, max        r3.Vector
	centroid        []float64 // those ordinates that are known
}

func specimens(m testshape.Maker) map[string]specimen {
	root := math.Sqrt
	saddle := m.Field(3, 4, func(x, y float64) float64 { return x * y })
	return map[string]specimen{
		"cylinder": {m.Grid(surface.NewCylinder(m.Round(2, 0), m.Round(2, 5))), 20 * pi, 8 * pi, 2, xyz(-2, -2, 0), xyz(2, 2, 5), []float64{0, 0, 2.5}},
		"cylinder of three points": {
			m.Grid(surface.NewCylinder(m.Level(2, 0, 10, 20, 50), m.Level(2, 1, 10, 20, 50), m.Level(2, 5, 10, 20, 50))),
			20 * pi, 8 * pi, 2, xyz(-2, -2, 0), xyz(2, 2, 5), []float64{0, 0, 2.5},
		},
		"half a cylinder": {
			m.Grid(surface.NewCylinder(m.Level(2, 0, 0, 20, 100, 130, 180), m.Level(2, 5, 0, 20, 100, 130, 180))),
			10 * pi, 4*pi + 10, 1, xyz(-2, 0, 0), xyz(2, 2, 5), []float64{0, 4 / pi, 2.5},
		},
		"cone":    {m.Grid(surface.NewCone(m.Round(3, 0), m.Round(0, 4))), 15 * pi, 6 * pi, 1, xyz(-3, -3, 0), xyz(3, 3, 4), []float64{0, 0, 4.0 / 3}},
		"frustum": {m.Grid(surface.NewCone(m.Round(4, 0), m.Round(1, 4))), 25 * pi, 10 * pi, 2, xyz(-4, -4, 0), xyz(4, 4, 4), []float64{0, 0, 1.6}},
		"oblique cone": {
			m.Grid(surface.NewCone(m.Points(3, 0, 4, 3, 0, 4, 3, 0, 4), m.Level(2, 0, 30, 100, 250))),
			30.59949561884684803618216, 4 * pi, 1, xyz(-2, -2, 0), xyz(3, 2, 4), nil,
		},
		"sphere": {m.Ball(3), 36 * pi, 0, 0, xyz(-3, -3, -3), xyz(3, 3, 3), []float64{0, 0, 0}},
		"sphere of uneven rows": {
			m.Grid(surface.NewSphere(m.Level(0, -5, 5, 70, 200), m.Level(3, 4, 5, 70, 200), m.Level(0, 5, 5, 70, 200))),
			100 * pi, 0, 0, xyz(-5, -5, -5), xyz(5, 5, 5), []float64{0, 0, 0},
		},
		"dome": {m.Grid(surface.NewSphere(m.Round(5, 0), m.Round(4, 3), m.Round(0, 5))), 50 * pi, 10 * pi, 1, xyz(-5, -5, 0), xyz(5, 5, 5), []float64{0, 0, 2.5}},
		"zone": {
			m.Grid(surface.NewSphere(m.Round(3, -4), m.Round(4, -3), m.Round(4, 3))),
			70 * pi, 14 * pi, 2, xyz(-5, -5, -4), xyz(5, 5, 3), []float64{0, 0, -0.5},
		},
		"sphere with straight columns": {
			m.Grid(surface.NewSphere(m.Round(2, 0), m.Round(2, 1), m.Round(2, 5))), 20 * pi, 8 * pi, 2, xyz(-2, -2, 0), xyz(2, 2, 5), []float64{0, 0, 2.5},
		},
		"torus":     {m.Torus(3, 1), 12 * pi * pi, 0, 0, xyz(-4, -4, -1), xyz(4, 4, 1), []float64{0, 0, 0}},
		"ellipsoid": {m.Egg(3, 2, 1), 48.88214630258205969571955, 0, 0, xyz(-3, -2, -1), xyz(3, 2, 1), []float64{0, 0, 0}},
		"bilinear saddle": {
			m.Grid(surface.NewBilinear(saddle...)), 13.29935043013558203166185, 5 + 2*root(10) + 3*root(5), 1, xyz(0, 0, 0), xyz(2, 3, 6), nil,
		},
		"bicubic saddle": {
			m.Grid(surface.NewBicubic(saddle, surface.Slopes{})), 13.29935043013558203166185, 5 + 2*root(10) + 3*root(5), 1, xyz(0, 0, 0), xyz(2, 3, 6), nil,
		},
		"bicubic bowl": {bowl(m), 13.79596663188288396868504, bowlRim(), 1, xyz(0, 0, 0), xyz(3, 2, 4.625), nil},
		"unclamped B-spline": {
			m.Grid(surface.NewBSpline(m.Field(6, 4, func(_, y float64) float64 { return 0.75 * y }), surface.Basis{
				DegreeU: 3, DegreeV: 2, KnotsU: m.Knots(curve.UniformKnots, 3, 6), KnotsV: m.Knots(curve.UniformKnots, 2, 4),
			})), 7.5, 11, 1, xyz(1, 0.5, 0.375), xyz(4, 2.5, 1.875), []float64{2.5, 1.5, 1.125},
		},
		"lopsided NURBS square": {
			m.Grid(surface.NewBSpline(m.Field(2, 2, func(_, _ float64) float64 { return 0 }), surface.Basis{
				DegreeU: 1, DegreeV: 1, KnotsU: m.Knots(curve.QuasiUniformKnots, 1, 2), KnotsV: m.Knots(curve.QuasiUniformKnots, 1, 2),
				Weights: [][]float64{{1, 50}, {2, 1}},
			})), 1, 4, 1, xyz(0, 0, 0), xyz(1, 1, 0), []float64{0.5, 0.5, 0},
		},
		"wall with a window": {
			m.Holed(m.Loop(0, 0, 0, 4, 0, 0, 4, 0, 3, 0, 0, 3), m.Loop(1, 0, 1, 1, 0, 2, 2, 0, 2, 2, 0, 1)),
			11, 18, 2, xyz(0, 0, 0), xyz(4, 0, 3), []float64{22.5 / 11, 0, 1.5},
		},
		"washer": {
			m.Holed(m.Ring(m.Circle(3, 1, 0, 100, 200)), m.Ring(m.Circle(2, 1, 50, 0, 200))),
			5 * pi, 10 * pi, 2, xyz(-3, -3, 1), xyz(3, 3, 1), []float64{0, 0, 1},
		},
	}
}

// bowl is a paraboloid, which cubic splines with the true slopes reproduce.
func bowl(m testshape.Maker) *surface.Grid {
	repeat := func(n int, v r3.Vector) (list []r3.Vector) {
		for range n {
			list = append(list, m.Place.Linear(v))
		}
		return list
	}
	rows := m.Field(4, 3, func(x, y float64) float64 { return (x-1.25)*(x-1.25) + (y-0.75)*(y-0.75) })
	return m.Grid(surface.NewBicubic(rows, surface.Slopes{
		RowStart: repeat(3, xyz(1, 0, -2.5)), RowEnd: repeat(3, xyz(1, 0, 3.5)),
		ColumnStart: repeat(4, xyz(0, 1, -1.5)), ColumnEnd: repeat(4, xyz(0, 1, 2.5)),
	}))
}

func bowlRim() float64 {
	fromVertex := func(x float64) float64 { return x*math.Sqrt(1+4*x*x)/2 + math.Asinh(2*x)/4 }
	return 2 * (fromVertex(1.25) + fromVertex(1.75) + fromVertex(0.75) + fromVertex(1.25))
}

func near(t *testing.T, want, got r3.Vector, delta float64, what string) {
	t.Helper()
	assert.InDelta(t, 0, want.Distance(got), delta, "%s: want %v, got %v", what, want, got)
}

func TestPatchMeasures(t *testing.T) {
	plain := testshape.New(t)
	for place, c := range map[string]struct {
		m     testshape.Maker
		delta float64
	}{
		"plain": {plain, 2e-13}, "tilted": {plain.Tilted(), 1e-12},
		"UTM": {plain.InUTM(), 2e-7}, // points at odd angles are rounded to 1e-9 there
	} {
		for name, s := range specimens(c.m) {
			t.Run(place+" "+name, func(t *testing.T) {
				for _, patch := range []surface.Patch{s.patch, s.patch.Reverse()} {
					assert.InDelta(t, s.area, patch.Area(), c.delta, "area")
					assert.InDelta(t, s.perimeter, patch.Length(), c.delta, "perimeter")
					assert.Equal(t, s.rings, patch.NumRings())
					if centroid, _ := patch.Centroid(); s.centroid != nil {
						near(t, c.m.Place.Apply(xyz(s.centroid[0], s.centroid[1], s.centroid[2])), centroid, c.delta, "centroid")
					}
					if place != "tilted" {
						near(t, c.m.Place.Apply(s.min), patch.Envelope().Min(), c.delta, "min")
						near(t, c.m.Place.Apply(s.max), patch.Envelope().Max(), c.delta, "max")
					}
				}
			})
		}
	}
}

func TestARowThatReturnsAtOnceIsADiameter(t *testing.T) {
	m := testshape.New(t)
	cone := m.Grid(surface.NewCone(m.Level(3, 0, 0, 180, 0), m.Level(0, 4, 0, 0, 0)))
	assert.InDelta(t, 15*pi, cone.Area(), 1e-13)
	assert.InDelta(t, 6*pi, cone.Length(), 1e-13)
}

func TestLargeCoordinatesCostNoDigits(t *testing.T) {
	m := testshape.New(t).InUTM()
	assert.InEpsilon(t, 36*pi, m.Ball(3).Area(), 2e-15)
	assert.InEpsilon(t, 12*pi*pi, m.Torus(3, 1).Area(), 2e-15)
	assert.InEpsilon(t, 48.88214630258205969571955, m.Egg(3, 2, 1).Area(), 2e-15)
}

func TestEnvelopesOfTiltedShapes(t *testing.T) {
	m := testshape.New(t).Tilted()
	x, y, z := m.Place.X, m.Place.Y, m.Place.Z
	each := func(f func(x, y, z float64) float64) r3.Vector {
		return xyz(f(x.X, y.X, z.X), f(x.Y, y.Y, z.Y), f(x.Z, y.Z, z.Z))
	}
	near(t, xyz(3, 3, 3), m.Ball(3).Envelope().Max(), 1e-14, "sphere")
	near(t, each(func(x, y, _ float64) float64 { return -3*math.Hypot(x, y) - 1 }), m.Torus(3, 1).Envelope().Min(), 1e-14, "torus")
	near(t, each(func(x, y, z float64) float64 { return xyz(3*x, 2*y, z).Norm() }), m.Egg(3, 2, 1).Envelope().Max(), 1e-14, "ellipsoid")
}

// somewhere returns random parameters that lie on a patch.
func somewhere(random *rand.Rand, patch surface.Patch) (u, v float64) {
	if g, ok := patch.(*surface.Grid); ok {
		nu, nv := g.NumSpans()
		return random.Float64() * float64(nu), random.Float64() * float64(nv)
	}
	u, v, _ = patch.Closest(patch.At(8*random.Float64()-4, 8*random.Float64()-4))
	return u, v
}

func TestNormalsFollowThePositions(t *testing.T) {
	const h = 1e-7
	for name, s := range specimens(testshape.New(t).Tilted()) {
		random := rand.New(rand.NewPCG(1, 2))
		back := s.patch.Reverse()
		for range 10 {
			u, v := somewhere(random, s.patch)
			p, normal := s.patch.At(u, v), s.patch.Normal(u, v)
			near(t, s.patch.At(u+h, v).Sub(p).Cross(s.patch.At(u, v+h).Sub(p)).Normalize(), normal, 1e-4, name)
			u, v, distance := back.Closest(p)
			assert.InDelta(t, 0, distance, 1e-12, name)
			near(t, normal.Mul(-1), back.Normal(u, v), 1e-9, name+" reversed")
		}
	}
}

func TestNormalsAtPoles(t *testing.T) {
	m := testshape.New(t)
	near(t, xyz(0, 0, -1), m.Ball(2).Normal(0.3, 0), 1e-7, "south pole")
	near(t, xyz(0, 0, 1), m.Egg(3, 2, 1).Normal(1.3, 2), 1e-7, "north pole")
	near(t, xyz(0, 0.8, 0.6), m.Grid(surface.NewCone(m.Round(3, 0), m.Round(0, 4))).Normal(1, 1), 1e-7, "apex")
}

func TestNoSampleIsNearerThanClosest(t *testing.T) {
	for name, s := range specimens(testshape.New(t).Tilted()) {
		random := rand.New(rand.NewPCG(3, 4))
		samples := make([]r3.Vector, 3000)
		for i := range samples {
			samples[i] = s.patch.At(somewhere(random, s.patch))
		}
		for i := range 60 {
			offset := xyz(random.NormFloat64(), random.NormFloat64(), random.NormFloat64())
			p := samples[i].Add(offset.Mul([...]float64{0.01, 1, 5}[i%3]))
			u, v, distance := s.patch.Closest(p)
			assert.InDelta(t, distance, s.patch.At(u, v).Distance(p), 1e-12, name)
			least := math.Inf(1)
			for _, q := range samples {
				least = min(least, q.Distance(p))
			}
			assert.LessOrEqual(t, distance, least+1e-12, "%s from %v", name, p)
		}
	}
}

func TestClosestMatchesClosedForms(t *testing.T) {
	m := testshape.New(t).Tilted()
	ball, egg, torus := m.Ball(3), m.Egg(3, 3, 3), m.Torus(3, 1)
	random := rand.New(rand.NewPCG(5, 6))
	points := []r3.Vector{{}, {Z: 1}, {Z: -7}, {X: 3}, {X: 1e-3, Y: 1e-3, Z: 3.5}, {X: -1e-7, Y: 2e-7, Z: -3}}
	for range 300 {
		points = append(points, xyz(random.NormFloat64(), random.NormFloat64(), random.NormFloat64()).Mul(2))
	}
	for _, p := range points {
		for patch, want := range map[*surface.Grid]float64{
			ball: p.Norm() - 3, egg: p.Norm() - 3, torus: math.Hypot(math.Hypot(p.X, p.Y)-3, p.Z) - 1,
		} {
			_, _, distance := patch.Closest(m.Place.Apply(p))
			assert.InDelta(t, math.Abs(want), distance, 1e-13, "%v from %v", patch.Type(), p)
		}
	}
}

func TestClosestOnAPolygonTellsInsideFromOutsideAtAnArc(t *testing.T) {
	m := testshape.New(t)
	disc := m.Polygon(m.Circle(3, 0, 0, 100, 200))
	for _, beyond := range []float64{-1e-3, -1e-9, 1e-9, 1e-3} {
		u, v, _ := disc.Closest(xyz(0.6, 0.8, 0).Mul(3 + beyond).Add(xyz(0, 0, 1e-6)))
		assert.InDelta(t, min(3, 3+beyond), disc.At(u, v).Norm(), 1e-14)
	}
	_, _, distance := new(surface.Polygon).Closest(r3.Vector{})
	assert.Equal(t, math.Inf(1), distance)
}

func TestGridsRefuseWhatHasNoMeaning(t *testing.T) {
	m := testshape.New(t)
	flat := m.Field(3, 3, func(_, _ float64) float64 { return 0 })
	knots := m.Knots(curve.QuasiUniformKnots, 2, 3)
	plan, err := primitive.NewSequence(primitive.Space{}, []float64{0, 0, 1, 1, 2, 0})
	require.NoError(t, err)
	failure := func(_ *surface.Grid, err error) error { return err }
	nurbs := func(weights ...[]float64) error {
		return failure(surface.NewBSpline(flat, surface.Basis{DegreeU: 2, DegreeV: 2, KnotsU: knots, KnotsV: knots, Weights: weights}))
	}
	ones := []float64{1, 1, 1}
	for message, err := range map[string]error{
		"too few points: a grid needs 2 rows":        failure(surface.NewCone(flat[0])),
		"too few points: a grid needs 2 points":      failure(surface.NewBilinear(m.Points(), m.Points())),
		"row 1: too few points: an arc needs 3":      failure(surface.NewCone(m.Level(1, 0, 0, 9), m.Level(1, 1, 0, 9))),
		"row 2 has 5 points, and the first 3":        failure(surface.NewCone(flat[0], m.Round(1, 1))),
		"row 2 has XY positions":                     failure(surface.NewCone(flat[0], plan)),
		"odd number of points":                       failure(surface.NewCone(m.Level(1, 0, 0, 9, 20, 30), m.Level(1, 1, 0, 9, 20, 30))),
		"the number of rows must be odd":             failure(surface.NewSphere(m.Round(1, 0), m.Round(0, 1))),
		"column 1 is back in row 3":                  failure(surface.NewSphere(m.Round(3, 0), m.Round(1, 0), m.Round(3, 0))),
		"row 2: bad parameter: it ends at its start": failure(surface.NewCone(m.Level(1, 0, 0, 9, 20), m.Level(1, 1, 0, 180, 0))),
		"too large": failure(surface.NewCone(m.Round(1e200, 0), m.Round(0, 1))),
		"RowEnd needs 3 slopes or none, and has 1":      failure(surface.NewBicubic(flat, surface.Slopes{RowEnd: []r3.Vector{{X: 1}}})),
		"slope 2 of ColumnStart":                        failure(surface.NewBicubic(flat, surface.Slopes{ColumnStart: []r3.Vector{{}, {X: math.NaN()}, {}}})),
		"column 1: bad parameter":                       failure(surface.NewBSpline(flat, surface.Basis{DegreeU: 2, DegreeV: 1, KnotsU: knots, KnotsV: knots})),
		"need 3 rows of weights, not 1":                 nurbs(ones),
		"row 2 has no weights":                          nurbs(ones, nil, ones),
		"row 3: bad parameter: weight 2 is 0":           nurbs(ones, ones, []float64{1, 0, 1}),
		"row 2: bad parameter: 3 control points need 3": nurbs(ones, []float64{1}, ones),
	} {
		assert.ErrorContains(t, err, message)
	}
}

func TestGridsKeepWhatTheyWereGiven(t *testing.T) {
	m := testshape.New(t)
	egg := m.Egg(3, 2, 1).Tagged(primitive.Tag{ID: "egg"})
	egg.Basis().Weights[0][0] = 7
	twice, _ := egg.Reverse().Reverse().(*surface.Grid)
	assert.Equal(t, m.Egg(3, 2, 1).Basis(), twice.Basis())
	assert.Equal(t, egg.Row(1), twice.Row(1))
	assert.Equal(t, "egg", twice.Tag().ID)
	assert.Equal(t, xyz(0, 1, 2.5), bowl(m).Slopes().ColumnEnd[3])
	assert.Equal(t, 3, bowl(m).NumRows())

	rim := m.Grid(surface.NewCone(m.Round(3, 0), m.Round(0, 4))).Ring(0)
	require.Equal(t, 1, rim.NumSegments())
	arcs, _ := rim.Segment(0).(*curve.ArcString)
	assert.Equal(t, m.Round(3, 0), arcs.Points())
}

func TestAGridThatIsOnePoint(t *testing.T) {
	m := testshape.New(t)
	dot := m.Grid(surface.NewSphere(m.Round(0, 1), m.Round(0, 1), m.Round(0, 1)))
	centroid, _ := dot.Centroid()
	_, _, distance := dot.Closest(xyz(0, 0, 3))
	assert.Equal(t, []float64{0, 0, 1, 2}, []float64{dot.Area(), dot.Length(), centroid.Z, distance})
	assert.Equal(t, primitive.EnvelopeOf(xyz(0, 0, 1)), dot.Envelope())
	mesh, err := surface.NewMesh(dot, 0.1)
	require.NoError(t, err)
	assert.Empty(t, mesh.Triangles)
}

// Nothing about these grids is regular, so the derivatives of every term take part.
func TestAreasOfIrregularGridsAreTheLimitOfTheirPositions(t *testing.T) {
	m := testshape.New(t)
	rows := []primitive.Sequence{
		m.Points(0, 0, 0, 1, -0.5, 0.2, 2.5, 0, 0, 3, 0.5, 0.4, 4, 0.2, 0),
		m.Points(0, 1, 1, 1.5, 1.2, 1.6, 2, 1.5, 1.5, 3, 1.8, 0.9, 4.5, 1, 2),
		m.Points(-1, 3, 0, 1, 3.5, 0.5, 2, 3, 1, 3.5, 3.2, 0, 4, 4, 0.5),
	}
	inscribed := func(g *surface.Grid, n int) (area float64) {
		for k := range 4 * n * 2 * n {
			u, v, h := float64(k%(4*n))/float64(n), float64(k/(4*n))/float64(n), 1/float64(n)
			area += g.At(u+h, v+h).Sub(g.At(u, v)).Cross(g.At(u, v+h).Sub(g.At(u+h, v))).Norm() / 2
		}
		return area
	}
	for _, g := range []*surface.Grid{m.Grid(surface.NewSphere(rows...)), m.Grid(surface.NewCone(rows...)), m.Grid(surface.NewBicubic(rows, surface.Slopes{}))} {
		assert.InEpsilon(t, (4*inscribed(g, 64)-inscribed(g, 32))/3, g.Area(), 1e-7, g.Type())
	}
}

// A crumpled sheet passes near itself, in valleys that are narrower than the search's samples.
func TestClosestFindsThePointsOfACrumpledSheet(t *testing.T) {
	m := testshape.New(t)
	random := rand.New(rand.NewPCG(9, 10))
	for range 8 {
		basis := surface.Basis{DegreeU: 3, DegreeV: 2, KnotsU: m.Knots(curve.QuasiUniformKnots, 3, 5), KnotsV: m.Knots(curve.UniformKnots, 2, 5)}
		var rows []primitive.Sequence
		for range 5 {
			var coords, weights []float64
			for range 5 {
				coords = append(coords, random.NormFloat64(), random.NormFloat64(), random.NormFloat64())
				weights = append(weights, math.Exp(1.5*random.NormFloat64()))
			}
			rows, basis.Weights = append(rows, m.Points(coords...)), append(basis.Weights, weights)
		}
		g := m.Grid(surface.NewBSpline(rows, basis))
		for range 50 {
			p := g.At(somewhere(random, g))
			_, _, distance := g.Closest(p)
			assert.InDelta(t, 0, distance, 1e-12)
			assert.True(t, g.Envelope().Contains(p))
		}
	}
}
