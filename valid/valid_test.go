package valid_test

import (
	"context"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/encoding/wkt"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/valid"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func parse(text string) primitive.Geometry { return must(wkt.Unmarshal([]byte(text))) }

// brief lists the findings as "rule x y", with a question mark after the rule of a warning.
func brief(t *testing.T, g primitive.Geometry, opts valid.Options) string {
	t.Helper()
	findings, err := valid.Check(t.Context(), g, opts)
	require.NoError(t, err)
	var list []string
	for _, f := range findings {
		text := string(f.Rule)
		if f.Severity == valid.Warning {
			text += "?"
		}
		for _, v := range f.At {
			text += fmt.Sprintf(" %.10g", math.Round(v*1e4)/1e4+0)
		}
		list = append(list, text)
	}
	return strings.Join(list, "; ")
}

type example struct{ name, wkt, want string }

func run(t *testing.T, opts valid.Options, examples []example) {
	t.Helper()
	for _, e := range examples {
		assert.Equal(t, e.want, brief(t, parse(e.wkt), opts), e.name)
	}
}

const (
	square = "(0 0,10 0,10 10,0 10,0 0)"
	disc   = "CIRCULARSTRING(5 0,0 5,-5 0,0 -5,5 0)"
)

func TestCurves(t *testing.T) {
	run(t, valid.Options{}, []example{
		{"a line may cross itself", "LINESTRING(0 0,2 2,2 0,0 2)", ""},
		{"one place", "LINESTRING(1 1,1 1)", "too-few-points 1 1"},
		{"one point", "LINESTRING(1 1)", "too-few-points 1 1"},
		{"a plumb line", "LINESTRING Z(1 1 0,1 1 5)", ""},
		{"a repeat", "LINESTRING(0 0,1 1,1 1,2 0)", "repeated-point? 1 1"},
		{"stated ends must be equal", "COMPOUNDCURVE((0 0,1 0),(1.0001 0,2 0))", "curve-gap 1 0"},
		{"but for the last digit", "COMPOUNDCURVE((0 0,1 0),(1.000000000000001 0,2 0))", "curve-gap? 1 0"},
		{"a straight arc", "CIRCULARSTRING(0 0,1 1,2 2)", "degenerate-arc? 1 1"},
		{"straight in decimals", "CIRCULARSTRING(500000.1 5600000.3,500000.2 5600000.6,500000.4 5600001.2)", "degenerate-arc? 500000.2 5600000.6"},
		{"3 mm over 40 m", "CIRCULARSTRING(500000 5600000,500020 5600000.003,500040 5600000)", ""},
		{"nothing", "GEOMETRYCOLLECTION(POINT EMPTY,POINT(1 1))", "empty-geometry?"},
	})
	run(t, valid.Options{Profile: valid.INSPIRE}, []example{
		{"crossing", "LINESTRING(0 0,2 2,2 0,0 2)", "not-simple 1 1"},
		{"closed", "LINESTRING(0 0,2 2,2 0,0 0)", ""},
		{"ends on itself", "LINESTRING(0 0,4 0,2 2,2 0)", "not-simple 2 0"},
		{"turns back", "LINESTRING(0 0,4 0,2 0)", "not-simple 2 0"},
		{"an arc comes back", "COMPOUNDCURVE((-9 3,5 3,5 0),CIRCULARSTRING(5 0,0 -5,0 5))", "not-simple -4 3"},
	})
}

func TestRings(t *testing.T) {
	run(t, valid.Options{}, []example{
		{"sound", "POLYGON(" + square + ")", ""},
		{"clockwise", "POLYGON((0 0,0 1,1 0,0 0))", "ring-orientation? 0 0"},
		{"open", "POLYGON((0 0,4 0,4 4))", "ring-not-closed 4 4"},
		{"two points", "POLYGON((0 0,4 0,0 0))", "too-few-points 0 0"},
		{"bow tie", "POLYGON((0 0,4 4,4 0,0 4,0 0))", "ring-self-intersection 2 2"},
		{"open and crossing", "POLYGON((0 0,4 4,4 0,0 4))", "ring-not-closed 0 4; ring-self-intersection 2 2"},
		{"ends that overshoot are one fault", "POLYGON((-0.01 0,4 0,4 4,0 4,0 -0.01))", "ring-not-closed 0 -0.01"},
		{"two crossings", "POLYGON((0 0,2 2,4 0,4 2,2 0,0 2,0 0))", "ring-self-intersection 1 1; ring-self-intersection 3 1"},
		{"spike", "POLYGON((0 0,4 0,6 0,8 0,4 0,4 4,0 0))", "ring-self-intersection 4 0"},
		{"flat", "POLYGON((0 0,1 0,2 0,0 0))", "ring-self-intersection 0 0"},
		{"touches itself", "POLYGON((0 0,4 0,4 4,2 0,0 4,0 0))", "ring-self-intersection 2 0"},
		{"a hair's crossing of straight edges", "POLYGON((0 0,4 0,4 4,2 -1e-12,0 4,0 0))", "ring-self-intersection 2 0; ring-self-intersection 2 0"},
		{"a closed arc has no direction", "CURVEPOLYGON(" + square + ",CIRCULARSTRING(2 5,4 5,2 5))", ""},
		{"an arc there and back", "CURVEPOLYGON(CIRCULARSTRING(5 0,3 4,-5 0,-4 3,5 0))", "ring-self-intersection -5 0"},
		{"an arc through the far side", "CURVEPOLYGON(COMPOUNDCURVE((-5 0,-6 4,6 4,5 0),CIRCULARSTRING(5 0,0 5,-5 0)))",
			"ring-self-intersection -3 4; ring-self-intersection 3 4"},
		{"an exact cusp", "CURVEPOLYGON(COMPOUNDCURVE((0 0,5 0,5 5),CIRCULARSTRING(5 5,4 2,0 0)))", ""},
	})
}

func TestASliverBesideAnArcIsOnlyRounding(t *testing.T) {
	// The straight side rises at 1 in 100 from the cusp, and cuts a lens 0.25 mm wide off the arc.
	ring := parse("CURVEPOLYGON(COMPOUNDCURVE((0 0,5 0.05,5 5),CIRCULARSTRING(5 5,4 2,0 0)))")
	assert.Equal(t, "ring-self-intersection? 0.1 0.001", brief(t, ring, valid.Options{}))
	assert.Equal(t, "ring-self-intersection 0.1 0.001", brief(t, ring, valid.Options{Tolerance: 0.0002}))
	assert.Equal(t, "ring-self-intersection 0.1 0.001", brief(t, ring, valid.Options{Profile: valid.OGC}))
	run(t, valid.Options{}, []example{
		{"it does not cut the interior", "CURVEPOLYGON(COMPOUNDCURVE((0 0,5 0.05,5 5),CIRCULARSTRING(5 5,4 2,0 0)),(4 1,4.5 1,4.5 0.5,4 1))",
			"ring-self-intersection? 0.1 0.001"},
		{"between a hole and the exterior", "CURVEPOLYGON((0 0,9 0.09,9 9,-9 9,-9 -1,0 0),COMPOUNDCURVE((0 0,0 5,5 5),CIRCULARSTRING(5 5,4 2,0 0)))",
			"rings-intersect? 0 0"},
		{"the tolerance is metres where the unit is feet", "SRID=2263;CURVEPOLYGON(COMPOUNDCURVE((1000000 200000,1000005 200000.15,1000005 200005)," +
			"CIRCULARSTRING(1000005 200005,1000004 200002,1000000 200000)))", "ring-self-intersection? 1000000.3 200000.009"},
	})
}

func TestPolygons(t *testing.T) {
	with := func(holes string) string { return "POLYGON(" + square + "," + holes + ")" }
	run(t, valid.Options{}, []example{
		{"a hole", with("(1 1,1 2,2 1,1 1)"), ""},
		{"a hole that touches", with("(5 0,4 2,6 2,5 0)"), ""},
		{"three holes at one point", with("(5 5,4 7,6 7,5 5),(5 5,7 4,6 3,5 5),(5 5,4 3,3 4,5 5)"), ""},
		{"a hole the wrong way", with("(1 1,2 1,1 2,1 1)"), "ring-orientation? 1 1"},
		{"crossing twice is one fault", with("(8 4,8 6,12 5,8 4)"), "rings-intersect 10 4.5"},
		{"crossing at vertices", with("(10 4,8 5,10 6,12 5,10 4)"), "rings-intersect 10 4"},
		{"along the exterior", with("(2 0,3 2,4 0,2 0)"), "rings-intersect 4 0"},
		{"outside", with("(11 1,11 2,12 1,11 1)"), "hole-outside 11 1"},
		{"outside and touching", with("(10 1,11 2,12 1,10 1)"), "hole-outside 10 1"},
		{"around the exterior", with("(-1 -1,-1 11,11 11,11 -1,-1 -1)"), "hole-outside -1 -1"},
		{"nested", with("(2 2,2 3,3 2,2 2),(1 1,1 8,8 1,1 1)"), "nested-holes 2 2"},
		{"twice", with("(1 1,1 2,2 1,1 1),(1 2,2 1,1 1,1 2)"), "duplicate-ring 2 1"},
		{"cut in two", with("(5 0,4 5,5 10,6 5,5 0)"), "interior-disconnected 5 0"},
		{"cut by a chain", with("(0 5,3 6,5 5,0 5),(5 5,7 6,10 5,5 5)"), "interior-disconnected 0 5"},
		{"independent faults", with("(11 1,11 2,12 1,11 1),(1 1,3 3,3 1,1 3,1 1),(5 5,5 5,5 5)"),
			"too-few-points 5 5; ring-self-intersection 2 2; hole-outside 11 1"},
		{"no exterior", "POLYGON(EMPTY,(1 1,1 2,2 1,1 1))", "empty-geometry?; hole-outside 1 1"},
		{"a tangent circle", "CURVEPOLYGON(" + disc + ",CIRCULARSTRING(4 2,-1 2,4 2))", ""},
		{"a circle a micrometre too large", "CURVEPOLYGON(" + disc + ",CIRCULARSTRING(4.000001 2,-1 2,4.000001 2))", "rings-intersect 2.9977 4.0017"},
		{"a hole under the arc, outside its chords", "CURVEPOLYGON(" + disc + ",(3.4 3.4,3.5 3.5,3.5 3.4,3.4 3.4))", ""},
		{"an inscribed circle", "CURVEPOLYGON(" + square + ",CIRCULARSTRING(8 9,2 1,8 9))", "interior-disconnected 0 5"},
		{"the same circle, written otherwise", "CURVEPOLYGON(" + disc + ",CIRCULARSTRING(3 4,-3 -4,3 4))", "duplicate-ring 3 4"},
		{"a triangle of four sides", "TRIANGLE(" + square + ")", "bad-parameter 0 0"},
	})
}

func TestHeights(t *testing.T) {
	run(t, valid.Options{}, []example{
		{"a field on a hill", "POLYGON Z((0 0 0,10 0 4,10 10 0,0 10 4,0 0 0))", ""},
		{"a wall", "POLYGON Z((0 0 0,3 4 0,3 4 2,0 0 2,0 0 0))", ""},
		{"an arched window", "CURVEPOLYGON Z(COMPOUNDCURVE Z((0 0 2,0 0 0,6 8 0,6 8 2),CIRCULARSTRING Z(6 8 2,3 4 7,0 0 2)))", ""},
		{"a twisted wall", "POLYGON Z((0 0 0,3 4 2,3 4 0,0 0 2,0 0 0))", "ring-self-intersection 1.5 2 1"},
		{"a bow tie on a slope", "POLYGON Z((0 0 0,4 4 4,4 0 4,0 4 0,0 0 0))", "ring-self-intersection 2 2 2"},
		{"a window the wrong way", "POLYGON Z((0 0 0,9 0 0,9 0 9,0 0 0),(5 0 1,7 0 1,7 0 3,5 0 1))", "ring-orientation 5 0 1"},
		{"open in height", "POLYGON Z((0 0 0,4 0 0,4 4 0,0 0 1))", "ring-not-closed 0 0 1"},
	})
	run(t, valid.Options{Profile: valid.OGC}, []example{
		{"GEOS sees no heights", "POLYGON Z((0 0 0,4 0 0,4 4 0,0 0 1))", ""},
		{"nor a plumb line", "LINESTRING Z(1 1 0,1 1 5)", "too-few-points 1 1 0"},
	})
}

func TestAggregates(t *testing.T) {
	with := func(other string) string { return "MULTIPOLYGON((" + square + "),(" + other + "))" }
	run(t, valid.Options{}, []example{
		{"at a corner", with("(10 10,12 10,12 12,10 10)"), ""},
		{"along an edge", with("(10 2,12 2,10 4,10 2)"), "members-overlap 10 4"},
		{"overlapping", with("(8 4,12 5,8 6,8 4)"), "members-overlap 10 5.5"},
		{"inside", with("(1 1,2 1,1 2,1 1)"), "members-overlap 1 1"},
		{"twice", with("(10 0,10 10,0 10,0 0,10 0)"), "duplicate-member 10 0"},
		{"an island", "MULTIPOLYGON((" + square + ",(1 1,1 8,8 1,1 1)),((2 2,3 2,2 3,2 2)))", ""},
		{"a collection", "GEOMETRYCOLLECTION(POLYGON(" + square + "),POLYGON(" + square + "))", ""},
		{"polygons with heights", "MULTIPOLYGON Z(((0 0 1,9 0 1,0 9 1,0 0 1)),((1 1 5,2 1 5,1 2 5,1 1 5)))", "members-overlap 1 1 5"},
		{"surfaces in space", "MULTISURFACE Z(((0 0 1,9 0 1,0 9 1,0 0 1)),((1 1 5,2 1 5,1 2 5,1 1 5)))", ""},
		{"patches along part of an edge", "POLYHEDRALSURFACE((" + square + "),((10 2,12 2,10 4,10 2)))", ""},
		{"patches at a corner", "POLYHEDRALSURFACE((" + square + "),((10 10,12 10,12 12,10 10)))", "members-disconnected 10 10"},
		{"patches that overlap", "POLYHEDRALSURFACE((" + square + "),((8 4,12 5,8 6,8 4)))", "members-overlap 10 5.5"},
	})
}

func TestReferenceSystems(t *testing.T) {
	run(t, valid.Options{}, []example{
		{"inside", "SRID=25832;POINT(500000 5600000)", ""},
		{"Görlitz, a zone further east", "SRID=25832;POINT(920000 5683000)", ""},
		{"swapped", "SRID=25832;LINESTRING(500000 5600000,5600000 500000)", "outside-crs-area? 5600000 500000"},
		{"past the antimeridian", "SRID=4326;POINT(185 10)", ""},
		{"past the pole", "SRID=4326;POINT(10 91)", "outside-crs-area? 10 91"},
	})
}

func TestMessages(t *testing.T) {
	for text, want := range map[string]string{
		"POLYGON((0 0,4 4,4 0,0 4,0 0))":                     "the ring crosses itself between vertices 1-2 and 3-4",
		"POLYGON((0 0,4 0,4 4,2 0,0 4,0 0))":                 "the ring touches itself at vertices 1-2 and vertex 4",
		"POLYGON((0 0,4 0,8 0,4 0,4 4,0 0))":                 "the ring runs back over itself between vertices 2-3 and 3-4",
		"POLYGON((0 0,3 0,3 4))":                             "the ring is not closed: it ends 5 m from its start",
		"COMPOUNDCURVE((0 0,1 0),(1.0004 0,2 0))":            "the curve has a gap of 0.0004 m between segments 1 and 2",
		"POLYGON(" + square + ",(8 4,8 6,12 5,8 4))":         "hole 1, at vertices 3-4, crosses the exterior ring at vertices 2-3",
		"MULTIPOLYGON((" + square + "),((1 1,2 1,1 2,1 1)))": "member 2 overlaps member 1",
		"SRID=25832;POINT(5600000 500000)": "the position lies outside the area where EPSG:25832 is used; " +
			"with its axes swapped it would lie inside, so check the axis order",
		"CURVEPOLYGON(COMPOUNDCURVE((-5 0,-6 5,6 5,5 0),CIRCULARSTRING(5 0,3 4,-5 0)))": "the ring touches itself " +
			"at vertices 2-3 of segment 1 and the arc through vertices 1-3 of segment 2",
	} {
		findings := must(valid.Check(t.Context(), parse(text), valid.Options{}))
		if assert.Len(t, findings, 1, text) {
			assert.Equal(t, want, findings[0].Message)
		}
	}
}

func TestAScribbleIsReportedQuicklyAndBriefly(t *testing.T) {
	// A star of 20,001 points whose edges cross 200 million times.
	var text strings.Builder
	for i := range 20_001 {
		sin, cos := math.Sincos(float64(i) * 2 * math.Pi * 10_000 / 20_001)
		fmt.Fprintf(&text, "%v %v,", cos, sin)
	}
	findings := must(valid.Check(t.Context(), parse("POLYGON(("+text.String()+"1 0))"), valid.Options{}))
	require.Len(t, findings, 100)
	assert.Equal(t, valid.RingSelfIntersection, findings[0].Rule)
	assert.Contains(t, findings[99].Message, "further faults")
}

func TestCheckFails(t *testing.T) {
	g := parse("POLYGON(" + square + ")")
	_, err := valid.Check(t.Context(), g, valid.Options{Profile: "lax"})
	assert.ErrorContains(t, err, `unknown profile "lax"`)
	_, err = valid.Check(t.Context(), g, valid.Options{Tolerance: math.NaN()})
	assert.ErrorContains(t, err, "tolerance")
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err = valid.Check(ctx, g, valid.Options{})
	assert.ErrorIs(t, err, context.Canceled)
}

func ExampleCheck() {
	bowTie, _ := wkt.Unmarshal([]byte("POLYGON((0 0, 4 4, 4 0, 0 4, 0 0))"))
	findings, _ := valid.Check(context.Background(), bowTie, valid.Options{})
	for _, f := range findings {
		fmt.Println(f.Severity, f.Rule, f.At, f.Message)
	}
	// Output: error ring-self-intersection [2 2] the ring crosses itself between vertices 1-2 and 3-4
}
