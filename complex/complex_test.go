package complex_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/golang/geo/r3"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/complex"
	"github.com/cornu-geo/cornu/encoding/wkt"
	"github.com/cornu-geo/cornu/internal/testshape"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/solid"
	"github.com/cornu-geo/cornu/surface"
)

var xyz = testshape.V

func parse(t *testing.T, text string) primitive.Geometry {
	t.Helper()
	g, err := wkt.Unmarshal([]byte(text))
	require.NoError(t, err)
	return g
}

// list names an aggregate, and each member with its position, its length or its area.
func list(a complex.Aggregate) string {
	text := string(a.Type())
	for i := range a.NumMembers() {
		g := a.Geometry(i)
		p, _ := g.Centroid()
		text += [...]string{
			fmt.Sprintf(" (%g %g)", p.X, p.Y), fmt.Sprintf(" %s %.6g", g.Type(), g.Length()), fmt.Sprintf(" %s %.6g", g.Type(), g.Area()),
		}[g.Dimension()]
	}
	return text
}

func composite(t *testing.T, shells ...*solid.Shell) *complex.CompositeSolid {
	t.Helper()
	var bodies []solid.Body
	for _, shell := range shells {
		bodies = append(bodies, solid.New(shell))
	}
	c, err := complex.NewCompositeSolid(bodies...)
	require.NoError(t, err)
	return c
}

func TestBoundaryOfSimpleFeatures(t *testing.T) {
	for text, want := range map[string]string{
		"POINT (1 2)":                                                       "MultiGeometry",
		"LINESTRING (0 0, 1 1, 3 0)":                                        "MultiPoint (0 0) (3 0)",
		"LINESTRING (0 0, 1 1, 3 0, 0 0)":                                   "MultiPoint",
		"LINESTRING EMPTY":                                                  "MultiPoint",
		"MULTILINESTRING ((0 0, 1 1), (1 1, 3 0))":                          "MultiPoint (0 0) (3 0)",
		"MULTICURVE EMPTY":                                                  "MultiPoint",
		"MULTISURFACE EMPTY":                                                "MultiCurve",
		"MULTILINESTRING ((0 0, 1 1), (1 1, 3 0), (1 1, 1 5))":              "MultiPoint (0 0) (1 1) (3 0) (1 5)",
		"POLYGON ((0 0, 9 0, 9 9, 0 9, 0 0), (1 1, 1 4, 5 1, 1 1))":         "MultiCurve Ring 36 Ring 12",
		"MULTIPOLYGON (((0 0, 4 0, 4 3, 0 0)), ((0 0, 4 3, 0 3, 0 0)))":     "MultiCurve Ring 12 Ring 12",
		"TIN (((0 0, 4 0, 4 3, 0 0)), ((0 0, 4 3, 0 3, 0 0)))":              "MultiCurve Ring 14",
		"GEOMETRYCOLLECTION (POINT (1 1), TRIANGLE ((0 0, 4 0, 4 3, 0 0)))": "MultiCurve Ring 12",
		"GEOMETRYCOLLECTION (LINESTRING (7 7, 8 8), GEOMETRYCOLLECTION (TRIANGLE ((0 0, 4 0, 4 3, 0 0))))": "MultiGeometry Ring 12 (7 7) (8 8)",
	} {
		assert.Equal(t, want, list(complex.Boundary(parse(t, text))), text)
	}
}

func TestBoundaryOfSolidsAndComplexes(t *testing.T) {
	m := testshape.New(t)
	a, b := solid.New(m.Box(0, 0, 0, 1, 1, 1)), solid.New(m.Box(1, 0, 0, 2, 1, 1))
	left, right := m.Face(0, 0, 0, 4, 0, 0, 4, 3, 0), m.Face(0, 0, 0, 4, 3, 0, 0, 3, 0)
	for want, g := range map[string]primitive.Geometry{
		"MultiSurface":                  complex.NewMultiSolid(),
		"MultiSurface Shell 96 Shell 6": solid.New(m.Box(-1, -1, -1, 3, 3, 3), a.Exterior()),
		"MultiSurface Shell 6 Shell 6":  complex.NewMultiSolid(a, b),
		"MultiSurface Shell 10":         complex.Closure(complex.NewMultiSolid(a, b)),
		"MultiCurve":                    a.Exterior(),
		"MultiCurve Ring 14":            complex.NewGeometricComplex(left, m.Line(0, 0, 0, 4, 3, 0), right),
		"MultiPoint (0 0) (2 0)":        complex.NewGeometricComplex(m.Line(0, 0, 0, 1, 0, 0), m.Line(1, 0, 0, 2, 0, 0)),
		"MultiGeometry Shell 6 Ring 12": complex.NewMultiGeometry(left, a),
	} {
		assert.Equal(t, want, list(complex.Boundary(g)))
	}
}

func TestACompositeSolidIsBoundedByWhatIsNotShared(t *testing.T) {
	plain := testshape.New(t)
	for _, m := range []testshape.Maker{plain, plain.Tilted().InUTM()} {
		ring := m.Shell(m.Prism(1, 2, []float64{0, 0, 3, 0, 3, 3, 0, 3}, []float64{1, 1, 1, 2, 2, 2, 2, 1})...)
		raised := m
		raised.Place = primitive.Translation(xyz(0, 0, 5)).Then(m.Place)
		for name, c := range map[string]struct {
			body   *complex.CompositeSolid
			areas  []float64
			volume float64
			hidden r3.Vector // on a shared face
		}{
			"a whole face":     {composite(t, m.Box(0, 0, 0, 1, 1, 1), m.Box(1, 0, 0, 2, 1, 1)), []float64{10}, 2, xyz(1, 0.5, 0.5)},
			"two against one":  {composite(t, m.Box(0, 0, 0, 1, 2, 1), m.Box(1, 0, 0, 2, 1, 1), m.Box(1, 1, 0, 2, 2, 1)), []float64{16}, 4, xyz(1, 1, 0.5)},
			"within a face":    {composite(t, m.Box(0, 0, 0, 3, 3, 1), m.Box(1, 1, 1, 2, 2, 2)), []float64{34}, 10, xyz(1.5, 1.5, 1)},
			"crosswise":        {composite(t, m.Box(0, 1, 0, 3, 2, 1), m.Box(1, 0, 1, 2, 3, 2)), []float64{26}, 6, xyz(1.5, 1.5, 1)},
			"round a hollow":   {composite(t, ring, m.Box(0, 0, 0, 3, 3, 1), m.Box(0, 0, 2, 3, 3, 3)), []float64{54, 6}, 26, xyz(0.5, 0.5, 2)},
			"a cone on a tank": {composite(t, m.Can(3, 5), raised.Hat(3, 4)), []float64{54 * math.Pi}, 57 * math.Pi, xyz(1, 1, 5)},
		} {
			var areas []float64
			enclosed := 0.0
			for _, shell := range solid.Boundary(c.body) {
				areas, enclosed = append(areas, shell.Area()), enclosed+shell.SignedVolume()
				genus, err := shell.Genus()
				assert.NoError(t, err, name)
				assert.Zero(t, genus, name)
			}
			if assert.Len(t, areas, len(c.areas), name) {
				assert.InDeltaSlice(t, c.areas, areas, 1e-7, name)
			}
			assert.InDelta(t, c.volume, enclosed, 1e-7, name)
			assert.InDelta(t, c.volume, c.body.Volume(), 1e-7, name)
			l, err := solid.NewLocator(c.body)
			require.NoError(t, err)
			assert.Equal(t, primitive.Interior, l.Locate(m.Place.Apply(c.hidden)), name)
		}
	}
}

func census(c *complex.GeometricComplex) (counts [4]int) {
	for i := range c.NumMembers() {
		counts[c.Geometry(i).Dimension()]++
	}
	return counts
}

func TestClosure(t *testing.T) {
	m := testshape.New(t)
	chain, err := complex.NewCompositeCurve(m.Line(0, 0, 0, 1, 1, 0, 2, 0, 0), m.Line(2, 0, 0, 3, 0, 0))
	require.NoError(t, err)
	var block []*solid.Shell
	for k := range 8 {
		x, y, z := float64(k&1), float64(k>>1&1), float64(k>>2)
		block = append(block, m.Box(x, y, z, x+1, y+1, z+1))
	}
	for name, c := range map[string]struct {
		g    primitive.Geometry
		want [4]int // points, curves, faces, solids
	}{
		"nothing":         {&solid.Solid{}, [4]int{}},
		"points":          {parse(t, "MULTIPOINT (1 1, 1 1, 2 2)"), [4]int{2}},
		"composite curve": {chain, [4]int{3, 2}},
		"two triangles":   {parse(t, "TIN (((0 0, 4 0, 4 3, 0 0)), ((0 0, 4 3, 0 3, 0 0)))"), [4]int{4, 5, 2}},
		"a T-junction":    {parse(t, "TIN (((0 0, 4 0, 4 4, 0 0)), ((0 0, 2 2, 0 4, 0 0)), ((2 2, 4 4, 0 4, 2 2)))"), [4]int{5, 7, 3}},
		"a lens":          {parse(t, "CURVEPOLYGON (CIRCULARSTRING (0 0, 2 0, 0 0))"), [4]int{2, 2, 1}},
		"box":             {solid.New(block[0]), [4]int{8, 12, 6, 1}},
		"two boxes":       {composite(t, block[:2]...), [4]int{12, 20, 11, 2}},
		"eight boxes":     {composite(t, block...), [4]int{27, 54, 36, 8}},
		"ball":            {solid.New(m.Shell(m.Ball(1))), [4]int{0, 0, 1, 1}},
	} {
		closure := complex.Closure(c.g)
		assert.Equal(t, c.want, census(closure), name)
		assert.Equal(t, c.want, census(complex.Closure(closure)), "%s, closed twice", name)
	}
}

func TestCentroidsWeighTheHighestDimension(t *testing.T) {
	m := testshape.New(t)
	small, large := solid.New(m.Box(0, 0, 0, 1, 1, 1)), solid.New(m.Box(8.5, -0.5, -0.5, 10.5, 1.5, 1.5))
	face, line := m.Face(0, 0, 0, 300, 0, 0, 0, 300, 0), m.Line(0, 0, 0, 0, 0, 8)
	for want, g := range map[r3.Vector]primitive.Geometry{
		xyz(8.5, 0.5, 0.5): complex.NewMultiGeometry(face, complex.NewMultiSolid(small, large), line),
		xyz(100, 100, 0):   complex.NewGeometricComplex(line, face),
		xyz(0, 0, 4):       complex.NewMultiGeometry(parse(t, "POINT (5 5)"), line, &solid.Solid{}),
		xyz(2, 3, 0):       parse(t, "MULTIPOINT (1 1, 3 5)"),
	} {
		got, ok := g.Centroid()
		assert.True(t, ok)
		assert.InDelta(t, 0, got.Distance(want), 1e-13, want)
	}
	assert.Equal(t, 9.0, complex.NewMultiGeometry(face, complex.NewMultiSolid(small, large)).Volume())
}

func TestCompositesKeepTheirMembers(t *testing.T) {
	m := testshape.New(t)
	pair := composite(t, m.Box(0, 0, 0, 1, 1, 1), m.Box(1, 0, 0, 2, 1, 1))
	nested, err := complex.NewCompositeSolid(pair, solid.New(m.Box(2, 0, 0, 3, 1, 1)))
	require.NoError(t, err)
	nested = nested.Tagged(primitive.Tag{ID: "row"})
	assert.Same(t, pair, nested.Member(0))
	assert.Equal(t, []int{2, 3}, []int{nested.NumMembers(), nested.NumSolids()})
	assert.Equal(t, 14.0, nested.Area())
	assert.Equal(t, primitive.EnvelopeOf(xyz(0, 0, 0), xyz(3, 1, 1)), nested.Envelope())

	sheets, err := complex.NewCompositeSurface(m.Face(0, 0, 0, 4, 0, 0, 4, 3, 0), surface.NewOrientable(m.Face(0, 0, 0, 0, 3, 0, 4, 3, 0), true))
	require.NoError(t, err)
	assert.Equal(t, []float64{14, 12}, []float64{sheets.Length(), sheets.Area()})

	_, err = complex.NewCompositeSolid(pair, nil)
	assert.ErrorIs(t, err, primitive.ErrParameter)
}

func TestZeroValuesAreEmpty(t *testing.T) {
	for kind, g := range map[primitive.Type]primitive.Geometry{
		"CompositeCurve": &complex.CompositeCurve{}, "CompositeSurface": &complex.CompositeSurface{},
		"CompositeSolid": &complex.CompositeSolid{}, "GeometricComplex": &complex.GeometricComplex{},
		"MultiPoint": &complex.MultiPoint{}, "MultiPolygon": &complex.MultiPolygon{}, "MultiSolid": &complex.MultiSolid{},
	} {
		_, located := g.Centroid()
		assert.Equal(t, kind, g.Type())
		assert.True(t, g.IsEmpty() && g.Envelope().IsEmpty() && !located, kind)
		assert.Zero(t, g.Length()+g.Area(), kind)
		assert.Zero(t, complex.Boundary(g).NumMembers()+complex.Closure(g).NumMembers(), kind)
	}
}
