package surface_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/encoding/wkt"
	"github.com/cornu-geo/cornu/internal/testshape"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/surface"
)

// sheet joins the polygons of some WKT.
func sheet(t *testing.T, polygons ...string) *surface.Surface {
	t.Helper()
	var sheets []surface.Sheet
	for _, text := range polygons {
		g, err := wkt.Unmarshal([]byte(text))
		require.NoError(t, err)
		s, _ := g.(surface.Sheet)
		sheets = append(sheets, s)
	}
	s, err := surface.Join(sheets...)
	require.NoError(t, err)
	return s
}

func TestPolygonMeasures(t *testing.T) {
	for text, want := range map[string][4]float64{ // length, area, centroid
		"POLYGON ((0 0, 4 0, 4 3, 0 0))":                                              {12, 6, 8.0 / 3, 1},
		"POLYGON ((0 0, 4 3, 4 0, 0 0))":                                              {12, 6, 8.0 / 3, 1},
		"POLYGON ((0 0, 4 0, 4 3))":                                                   {7, 6, 8.0 / 3, 1},
		"POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0), (1 1, 2 1, 2 2, 1 2, 1 1))":              {20, 15, 30.5 / 15, 30.5 / 15},
		"POLYGON ((0 0, 4 0, 0 0))":                                                   {8, 0, 2, 0},
		"POLYGON Z ((0 0 0, 2 0 0, 2 3 4, 0 3 4, 0 0 0))":                             {14, 10, 1, 1.5},
		"CURVEPOLYGON (COMPOUNDCURVE (CIRCULARSTRING (3 0, 0 3, -3 0), (-3 0, 3 0)))": {6 + 3*pi, 4.5 * pi, 0, 4 / pi},
	} {
		s := sheet(t, text)
		centroid, _ := s.Centroid()
		got := []float64{s.Length(), s.Area(), centroid.X, centroid.Y}
		assert.InDeltaSlice(t, want[:], got, 1e-14, text)
	}
}

func TestBoundary(t *testing.T) {
	const left = "POLYGON ((0 0, 2 0, 2 2, 0 2, 0 0))"
	const bulge = "CURVEPOLYGON (COMPOUNDCURVE (CIRCULARSTRING (5 0, 0 5, -5 0), (-5 0, 5 0)))"
	cover := func(middle string) string {
		return "CURVEPOLYGON (COMPOUNDCURVE (CIRCULARSTRING (-5 0, " + middle + ", 5 0), (5 0, 6 0, 6 6, -6 6, -6 0, -5 0)))"
	}
	for name, c := range map[string]struct {
		polygons []string
		lengths  []float64
	}{
		"a shared edge":        {[]string{left, "POLYGON ((2 0, 3 0, 3 2, 2 2, 2 0))"}, []float64{10}},
		"a T-junction":         {[]string{left, "POLYGON ((2 0, 3 0, 3 1, 2 1, 2 0))", "POLYGON ((2 1, 3 1, 3 2, 2 2, 2 1))"}, []float64{10}},
		"a brick bond":         {[]string{left, "POLYGON ((2 1, 3 1, 3 3, 2 3, 2 1))"}, []float64{12}},
		"a rounded junction":   {[]string{"POLYGON ((0 0, 3 1, 0 1, 0 0))", "POLYGON ((0 0, 3 0, 3 1, 1 0.333, 0 0))"}, []float64{8}},
		"a gap of 3 mm":        {[]string{left, "POLYGON ((2.003 0, 3.003 0, 3.003 2, 2.003 2, 2.003 0))"}, []float64{8, 6}},
		"a filled hole":        {[]string{"POLYGON ((-1 -1, 3 -1, 3 3, -1 3, -1 -1), (0 0, 0 2, 2 2, 2 0, 0 0))", left}, []float64{16}},
		"an enclosed hole":     {[]string{"POLYGON ((0 0, 3 0, 3 2, 2 2, 2 1, 1 1, 1 2, 0 2, 0 0))", "POLYGON ((0 2, 3 2, 3 3, 0 3, 0 2))"}, []float64{12, 4}},
		"one above the other":  {[]string{"POLYGON Z ((0 0 0, 4 0 0, 4 3 0, 0 0 0))", "POLYGON Z ((0 0 1, 4 3 1, 4 0 1, 0 0 1))"}, []float64{12, 12}},
		"facing opposite ways": {[]string{left, "POLYGON ((2 0, 2 2, 3 2, 3 0, 2 0))"}, []float64{6, 4}},
		"tiny":                 {[]string{"POLYGON ((0 0, 1e-4 0, 1e-4 1e-4, 0 0))", "POLYGON ((0 0, 1e-4 1e-4, 0 1e-4, 0 0))"}, []float64{4e-4}},
		"an arc":               {[]string{bulge, cover("0 5")}, []float64{36}},
		"another middle":       {[]string{bulge, cover("3 4")}, []float64{36}},
		"a rounded middle":     {[]string{bulge, cover("3.536 3.536")}, []float64{36}},
		"an arc and its chord": {[]string{bulge, "POLYGON ((-5 0, 0 -12, 5 0, -5 0))"}, []float64{26 + 5*pi}},
	} {
		var lengths []float64
		for _, ring := range surface.Boundary(sheet(t, c.polygons...)) {
			lengths = append(lengths, ring.Length())
		}
		if assert.Len(t, lengths, len(c.lengths), name) {
			assert.InDeltaSlice(t, c.lengths, lengths, 1e-12, name)
		}
	}
}

func TestAnSIsNotItsChord(t *testing.T) {
	m := testshape.New(t)
	s, err := curve.NewBezier(m.Points(3, 0, 0, 2, 1, 0, 1, -1, 0, 0, 0, 0), 3)
	require.NoError(t, err)
	both := m.Shell(m.Face(0, 0, 0, 3, 0, 0, 0, 4, 0), m.Polygon(s, m.Line(0, 0, 0, 0, -4, 0, 3, 0, 0)))
	assert.InDelta(t, 21+s.Length(), both.Length(), 1e-12)
}

func TestOrientable(t *testing.T) {
	m := testshape.New(t)
	base := m.Face(0, 0, 0, 1, 0, 0, 0, 1, 0)
	back := surface.NewOrientable(base, true).Tagged(primitive.Tag{ID: "back"})
	assert.Same(t, base, back.Base())
	assert.Equal(t, xyz(0, 0, -1), back.Patch(0).Normal(0, 0))
	assert.Equal(t, xyz(0, 0, 1), surface.NewOrientable(back, true).Patch(0).Normal(0, 0))
	assert.Equal(t, primitive.TypeOrientableSurface, back.Type())
}

func TestEmptySurfacesKeepTheirSpace(t *testing.T) {
	space := newAtlas(t, 25832, primitive.XYZ).space
	joined, err := surface.Join(surface.Empty(space))
	require.NoError(t, err)
	for _, s := range []surface.Sheet{
		surface.EmptyPolyhedral(space).Tagged(primitive.Tag{Line: 1}), surface.EmptyTriangulated(space), joined, surface.NewOrientable(joined, true),
	} {
		_, located := s.Centroid()
		assert.True(t, s.IsEmpty() && s.Envelope().IsEmpty() && !located)
		assert.Equal(t, space, s.Space())
		assert.Zero(t, s.NumPatches())
		assert.Empty(t, meshOf(t, s, 1).Triangles)
	}
	assert.Zero(t, sheet(t, "TIN Z EMPTY").NumPatches())
	assert.Equal(t, primitive.XYZ, sheet(t, "TIN Z EMPTY").Space().Layout)
}

func TestConstructorsRefuseNilAndMixedLayouts(t *testing.T) {
	_, err := surface.New(nil)
	assert.ErrorIs(t, err, primitive.ErrParameter)
	_, err = surface.Join(nil)
	assert.ErrorIs(t, err, primitive.ErrParameter)
	_, err = surface.NewPolygon(sheet(t, "POLYGON ((0 0, 4 0, 4 3, 0 0))").Patch(0).Ring(0), testshape.New(t).Loop(0, 0, 0, 1, 0, 0, 0, 1, 0))
	assert.ErrorIs(t, err, primitive.ErrCoordinates)
}

// inDegrees returns a Maker that takes metres east, north and up near Tokyo.
func inDegrees(t *testing.T) testshape.Maker {
	t.Helper()
	m := testshape.New(t)
	m.Space = newAtlas(t, 6697, primitive.XYZ).space
	meridional, primeVertical := m.Space.CRS.Ellipsoid().Radii(35)
	return m.Then(primitive.Scaling(180/pi/primeVertical/math.Cos(35*pi/180), 180/pi/meridional, 1)).Then(primitive.Translation(xyz(139, 35, 0)))
}

func TestPatchesInAGeographicSystemAreInMetres(t *testing.T) {
	m := inDegrees(t)
	ball := m.Ball(3)
	assert.InDelta(t, 36*pi, ball.Area(), 1e-6)
	_, _, distance := ball.Closest(m.Place.Apply(xyz(3, 4, 12)))
	assert.InDelta(t, 10, distance, 1e-7)
	near(t, xyz(0, 1, 0), ball.Normal(1, 1), 1e-8, "north")
	assert.Zero(t, faults(meshOf(t, ball, 0.01)))

	quarter := []float64{0, 20, 45, 70, 90}
	lune := m.Grid(surface.NewSphere(m.Level(0, -3, quarter...), m.Level(3, 0, quarter...), m.Level(0, 3, quarter...)))
	near(t, m.Place.Apply(xyz(3, 3, 3)), lune.Envelope().Max(), 1e-12, "lune")
	rest := []float64{90, 100, 200, 300, 360}
	whole := m.Shell(lune, m.Grid(surface.NewSphere(m.Level(0, -3, rest...), m.Level(3, 0, rest...), m.Level(0, 3, rest...))))
	assert.Zero(t, faults(meshOf(t, whole, 0.01)))

	storeys := m.Shell(append(m.Prism(0, 2, []float64{0, 0, 3, 0, 3, 1, 0, 1})[:5],
		m.Face(0, 1, 0, 0, 0, 0, 0, 0, 1, 0, 1, 1), m.Face(0, 1, 1, 0, 0, 1, 0, 0, 2, 0, 1, 2))...)
	assert.Empty(t, surface.Boundary(storeys))
	_, _, distance = storeys.Patch(2).Closest(m.Place.Apply(xyz(1, -3, 6)))
	assert.InDelta(t, 5, distance, 1e-7)

	floor, err := curve.CircleThrough(m.Level(3, 0, 200, 100, 10), curve.InPlan)
	require.NoError(t, err)
	hat := m.Shell(m.Grid(surface.NewCone(m.Round(3, 0), m.Round(0, 4))), m.Polygon(floor))
	assert.Zero(t, faults(meshOf(t, hat, 0.01)))
	_, volume := surface.Enclosed(hat)
	assert.InDelta(t, 12*pi, volume, 1e-4)

	roof := m.Face(0, 0, 0, 4, 0, 0, 4, 3, 4, 0, 3, 4)
	near(t, xyz(0, -0.8, 0.6), roof.Normal(0, 0), 1e-8, "roof")
	_, _, distance = roof.Closest(m.Place.Apply(xyz(1, 0, 5)))
	assert.InDelta(t, 3, distance, 1e-7)
}
