package analysis_test

import (
	"context"
	"fmt"
	"math"
	"testing"

	"github.com/golang/geo/r3"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/analysis"
	"github.com/cornu-geo/cornu/complex"
	"github.com/cornu-geo/cornu/crs"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/encoding/wkt"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/surface"
	"github.com/cornu-geo/cornu/valid"
)

func sure[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func shape(text string) primitive.Geometry { return sure(wkt.Unmarshal([]byte(text))) }

func written(g primitive.Geometry) string { return string(sure(wkt.Marshal(g))) }

func coords(space primitive.Space, values ...float64) primitive.Sequence {
	return sure(primitive.NewSequence(space, values))
}

func enclose(segments ...curve.Segment) *surface.Polygon {
	return sure(surface.NewPolygon(sure(surface.NewRing(sure(curve.New(segments...))))))
}

type binary func(context.Context, primitive.Geometry, primitive.Geometry) (primitive.Geometry, error)

func union(ctx context.Context, a, b primitive.Geometry) (primitive.Geometry, error) {
	return analysis.Union(ctx, a, b)
}

func requireValid(t *testing.T, g primitive.Geometry, profile valid.Profile) {
	t.Helper()
	for _, f := range sure(valid.Check(t.Context(), g, valid.Options{Profile: profile})) {
		if f.Severity == valid.Error || f.Rule == valid.RingOrientation {
			require.Fail(t, f.Message, "at %v in %s", f.At, written(g))
		}
	}
}

const (
	box4   = "POLYGON((0 0,4 0,4 4,0 4,0 0))"
	disc5  = "CURVEPOLYGON(CIRCULARSTRING(5 0,0 5,-5 0,0 -5,5 0))"
	inside = "CURVEPOLYGON(CIRCULARSTRING(4 2,1.5 4.5,-1 2,1.5 -0.5,4 2))" // touches disc5 at 3 4
)

func TestRelate(t *testing.T) {
	for _, tc := range [][3]string{
		{box4, "POLYGON((2 2,6 2,6 6,2 2))", "212101212"},
		{box4, "POLYGON((4 1,6 2,4 3,4 1))", "FF2F11212"},
		{box4, "LINESTRING(2 2,4 2,4 9)", "1021F1102"},
		{box4, "MULTIPOINT(0 0,1 1,9 9)", "0F20F10F2"},
		{disc5, inside, "212F01FF2"},
		{disc5, "CURVEPOLYGON(CIRCULARSTRING(3 4,-3 -4,3 4))", "2FFF1FFF2"},
		{disc5, "LINESTRING(-1 7,7 1)", "FF20F1102"},
		{disc5, "POINT(3 4)", "FF20F1FF2"},
		{disc5, "POINT(3 3.999999999999999)", "0F2FF1FF2"},
		{"LINESTRING(0 0,3 1)", "POINT(1 0.3333333333333333)", "FF1FF00F2"},
		{"MULTILINESTRING((0 0,1 0),(1 0,2 0))", "POINT(1 0)", "0F1FF0FF2"},
		{"LINESTRING(0 0,1 0)", "MULTIPOINT(0 0,1 0)", "FF10FFFF2"},
		{"GEOMETRYCOLLECTION(" + box4 + ",POLYGON((4 0,8 0,8 4,4 4,4 0)))", "LINESTRING(4 1,4 3)", "102FF1FF2"},
		{"POINT EMPTY", box4, "FFFFFF212"},
	} {
		a, b := shape(tc[0]), shape(tc[1])
		m := sure(analysis.Relate(t.Context(), a, b))
		assert.Equal(t, tc[2], m.String(), "%s and %s", tc[0], tc[1])
		assert.Equal(t, m.Transpose(), sure(analysis.Relate(t.Context(), b, a)))
	}
}

func TestNamedPredicates(t *testing.T) {
	for _, tc := range [][3]string{
		{box4, box4, "[intersects equals contains within covers coveredBy]"},
		{box4, "LINESTRING(0 0,4 0)", "[intersects touches covers]"},
		{"POINT(1 1)", box4, "[intersects within coveredBy]"},
		{box4, "LINESTRING(2 2,9 2)", "[intersects crosses]"},
		{"LINESTRING(0 0,2 2)", "LINESTRING(0 2,2 0)", "[intersects crosses]"},
		{"LINESTRING(0 0,2 0)", "LINESTRING(1 0,3 0)", "[intersects overlaps]"},
		{box4, "POINT(9 9)", "[disjoint]"},
	} {
		m := sure(analysis.Relate(t.Context(), shape(tc[0]), shape(tc[1])))
		names := []string{"disjoint", "intersects", "equals", "touches", "crosses", "overlaps", "contains", "within", "covers", "coveredBy"}
		var got []string
		for i, holds := range []bool{
			m.Disjoint(), m.Intersects(), m.Equals(), m.Touches(), m.Crosses(), m.Overlaps(), m.Contains(), m.Within(), m.Covers(), m.CoveredBy(),
		} {
			if holds {
				got = append(got, names[i])
			}
		}
		assert.Equal(t, tc[2], fmt.Sprint(got), "%s and %s", tc[0], tc[1])
	}
	m := sure(analysis.Relate(t.Context(), shape(box4), shape("POINT(1 1)")))
	assert.True(t, sure(m.Matches("t*2***FF*")))
	assert.False(t, sure(m.Matches("1********")))
	_, err := m.Matches("T*x******")
	assert.ErrorIs(t, err, primitive.ErrParameter)
}

func TestOverlay(t *testing.T) {
	for _, tc := range []struct {
		op         binary
		a, b, want string
	}{
		{analysis.Intersection, box4, "POLYGON((2 2,6 2,6 6,2 6,2 2))", "POLYGON((2 2,4 2,4 4,2 4,2 2))"},
		{analysis.Intersection, box4, "POLYGON((4 1,6 2,4 3,5 2,4 1))", "MULTIPOINT(4 1,4 3)"},
		{analysis.Intersection, box4, "POLYGON((2 0,2 -1,6 -1,6 3,3 3,3 2,5 2,5 0,2 0))",
			"GEOMETRYCOLLECTION(POLYGON((3 2,4 2,4 3,3 3,3 2)),LINESTRING(2 0,4 0))"},
		{analysis.Intersection, box4, "POINT(9 9)", "POINT EMPTY"},
		{analysis.Intersection, disc5, "LINESTRING(-9 3,9 3)", "LINESTRING(-4 3,4 3)"},
		{analysis.Intersection, disc5, "LINESTRING(-1 7,7 1)", "POINT(3 4)"},
		{analysis.Difference, box4, "POLYGON((2 0,3 1,1 1,2 0))", "POLYGON((0 0,4 0,4 4,0 4,0 0),(2 0,1 1,3 1,2 0))"},
		{analysis.Difference, box4, "POLYGON((2 0,3 2,2 4,1 2,2 0))", "MULTIPOLYGON(((0 0,2 0,1 2,2 4,0 4,0 0)),((2 0,4 0,4 4,2 4,3 2,2 0)))"},
		{analysis.Difference, box4, "LINESTRING(-1 2,9 2)", box4},
		{analysis.Difference, "LINESTRING(-1 2,9 2)", box4, "MULTILINESTRING((-1 2,0 2),(4 2,9 2))"},
		{analysis.SymDifference, box4, box4, "POLYGON EMPTY"},
		{analysis.SymDifference, "MULTIPOINT(0 0,1 1)", "MULTIPOINT(1 1,2 2)", "MULTIPOINT(0 0,2 2)"},
		{union, box4, "MULTIPOINT(1 1,4 2,5 5)", "GEOMETRYCOLLECTION(" + box4 + ",POINT(5 5))"},
		{union, "LINESTRING(0 0,2 2)", "LINESTRING(0 2,2 0)", "MULTILINESTRING((0 0,1 1),(1 1,2 2),(0 2,1 1),(1 1,2 0))"},
		{union, disc5, inside, disc5},
	} {
		got, want := sure(tc.op(t.Context(), shape(tc.a), shape(tc.b))), shape(tc.want)
		requireValid(t, got, valid.ISO)
		assert.True(t, sure(analysis.Relate(t.Context(), got, want)).Equals(), "got %s, want %s", written(got), tc.want)
		assert.Equal(t, want.Dimension(), got.Dimension())
		if multi, ok := want.(complex.Aggregate); ok {
			assert.Equal(t, multi.NumMembers(), got.(complex.Aggregate).NumMembers(), tc.want)
		} else {
			assert.Equal(t, want.Type(), got.Type())
		}
	}
}

func TestArcsStayArcs(t *testing.T) {
	moved := shape("CURVEPOLYGON(CIRCULARSTRING(6 0,1 5,-4 0,1 -5,6 0))")
	lens := sure(analysis.Intersection(t.Context(), shape(disc5), moved)).(*surface.Polygon)
	assert.InDelta(t, 50*math.Acos(0.1)-math.Sqrt(99)/2, lens.Area(), 1e-13)
	assert.IsType(t, &curve.ArcString{}, lens.Exterior().Segment(0))
	assert.Equal(t, 1, lens.Exterior().NumSegments())

	crescent := sure(analysis.Difference(t.Context(), shape(disc5), shape(inside)))
	requireValid(t, crescent, valid.OGC)
	assert.InDelta(t, 18.75*math.Pi, crescent.Area(), 1e-13)
}

func TestHeightsAndMeasuresAreCarried(t *testing.T) {
	for _, tc := range [][3]string{
		{"LINESTRING ZM(-4 2 0 100,4 2 8 108,8 2 0 112)", box4, "LINESTRING ZM (0 2 4 104, 4 2 8 108)"},
		{"LINESTRING Z(0 0 0,2 2 2)", "LINESTRING Z(0 2 5,2 0 5)", "POINT Z (1 1 3)"},
		{"POINT(1 1)", "POLYGON Z((0 0 7,4 0 8,0 4 9,0 0 7))", "POINT Z (1 1 7.75)"},
		{"CIRCULARSTRING Z(5 0 0,0 5 10,-5 0 0)", "POLYGON((0 0,9 0,9 9,0 9,0 0))", "CIRCULARSTRING Z (5 0 0, 3.5355339059327378 3.5355339059327378 5, 0 5 10)"},
	} {
		got := sure(analysis.Intersection(t.Context(), shape(tc[0]), shape(tc[1])))
		want := shape(tc[2])
		assert.Equal(t, want.Space(), got.Space())
		assert.InDelta(t, want.Length(), got.Length(), 1e-12, written(got))
		assert.Less(t, want.Envelope().Min().Distance(got.Envelope().Min())+want.Envelope().Max().Distance(got.Envelope().Max()), 1e-12, written(got))
		if line, ok := got.(*curve.LineString); ok {
			assert.Equal(t, []float64{104, 108}, []float64{line.Points().M(0), line.Points().M(1)})
		}
	}
	// The flat polygon's corner takes a height between those where it leaves the slope.
	cut := sure(analysis.Intersection(t.Context(), shape("POLYGON Z((0 0 0,4 0 4,4 4 4,0 4 0,0 0 0))"), shape("POLYGON((1 -1,2 2,3 -1,1 -1))")))
	centroid, _ := cut.Centroid()
	assert.InDelta(t, 2, centroid.Z, 1e-12)
}

// arch is the parabola y = x(4 − x), closed along the x axis.
func arch() (curve.Segment, *surface.Polygon) {
	parabola := sure(curve.NewBezier(coords(primitive.Space{}, 4, 0, 2, 8, 0, 0), 2))
	return parabola, enclose(parabola, curve.NewLineString(coords(primitive.Space{}, 0, 0, 4, 0)))
}

func TestOtherCurves(t *testing.T) {
	parabola, under := arch()
	top := sure(analysis.Intersection(t.Context(), under, shape("POLYGON((-1 3,5 3,5 9,-1 9,-1 3))"))).(*surface.Polygon)
	requireValid(t, top, valid.OGC)
	assert.InDelta(t, 4.0/3, top.Area(), 1e-12)
	assert.Equal(t, 2, top.Exterior().NumSegments())

	part := sure(curve.New(parabola.Sub(0.1, 0.7)))
	for name, tc := range map[string]struct {
		other primitive.Geometry
		want  string
	}{
		"the tangent at x=1.3":   {shape("LINESTRING(0 1.69,3 5.89)"), "FF20F1102"},
		"a line that ends on it": {shape("LINESTRING(1.3 3.51,0 9)"), "FF2F01102"},
		"a point on it":          {shape("POINT(1.3 3.51)"), "FF20F1FF2"},
		"a point just inside":    {shape("POINT(1.3 3.5099)"), "0F2FF1FF2"},
		"a part of it":           {part, "FF2101FF2"},
		"a tangent circle":       {shape("CURVEPOLYGON(CIRCULARSTRING(1 5,3 5,1 5))"), "FF2F01212"},
	} {
		assert.Equal(t, tc.want, sure(analysis.Relate(t.Context(), under, tc.other)).String(), name)
	}

	touch := sure(analysis.Intersection(t.Context(), under, shape("LINESTRING(0 1.69,3 5.89)")))
	require.Equal(t, primitive.TypePoint, touch.Type(), written(touch))
	assert.Less(t, touch.Envelope().Min().Distance(r3.Vector{X: 1.3, Y: 3.51}), 1e-9)
	shared := sure(analysis.Intersection(t.Context(), under, part))
	assert.InDelta(t, part.Length(), shared.Length(), 1e-9)
	assert.InDelta(t, under.Area(), sure(analysis.Union(t.Context(), under, top)).Area(), 1e-9)
	assert.InDelta(t, 32.0/3-4.0/3, sure(analysis.Difference(t.Context(), under, top)).Area(), 1e-9)
}

func TestAClothoidStaysAClothoid(t *testing.T) {
	clothoid := sure(curve.NewClothoid(primitive.Space{}, primitive.Translation(r3.Vector{X: 500_000, Y: 5_600_000}), 100, 0, 150))
	window := shape("POLYGON((500020 5599000,500100 5599000,500100 5601000,500020 5601000,500020 5599000))")
	cut := sure(analysis.Intersection(t.Context(), sure(curve.New(clothoid)), window)).(curve.Path)
	require.Equal(t, 1, cut.NumSegments())
	assert.IsType(t, clothoid, cut.Segment(0))
	assert.InDelta(t, 500_020, cut.Segment(0).Start().X, 1e-8)
	assert.InDelta(t, 500_100, cut.Segment(0).End().X, 1e-8)
}

func TestOnTheEllipsoid(t *testing.T) {
	space := primitive.Space{CRS: sure(crs.EPSG(4326))}
	geodesics := func(values ...float64) *surface.Polygon {
		return enclose(sure(curve.NewGeodesicString(coords(space, values...))))
	}
	for name, pair := range map[string][2]*surface.Polygon{
		"across the antimeridian": {geodesics(175, 10, -175, 10, -175, 20, 175, 20, 175, 10), geodesics(-178, 15, -170, 15, -170, 25, -178, 15)},
		"round the pole":          {geodesics(0, 80, 120, 80, -120, 80, 0, 80), geodesics(170, 70, -170, 70, -175, 88, 170, 70)},
		"two caps":                {geodesics(0, -80, -120, -80, 120, -80, 0, -80), geodesics(60, -80, -60, -80, 180, -80, 60, -80)},
	} {
		a, b := pair[0], pair[1]
		both, either := sure(analysis.Intersection(t.Context(), a, b)), sure(analysis.Union(t.Context(), a, b))
		requireValid(t, both, valid.ISO)
		requireValid(t, either, valid.ISO)
		assert.Greater(t, both.Area(), 1e9, name)
		assert.InDelta(t, a.Area()+b.Area(), both.Area()+either.Area(), 1, name)
	}
}

func TestDifferentSystemsAreRefused(t *testing.T) {
	_, err := analysis.Intersection(t.Context(), shape("SRID=25832;POINT(1 1)"), shape("SRID=4326;POINT(1 1)"))
	assert.ErrorIs(t, err, analysis.ErrMixedCRS)
	assert.ErrorContains(t, err, "EPSG:25832 and EPSG:4326")
}

func TestWhatUnderflowsIsRefused(t *testing.T) {
	arc := shape("CIRCULARSTRING(3e-160 2e-160,5e-161 1e-160,1e-160 1e-160)")
	_, err := analysis.Difference(t.Context(), arc, shape("LINESTRING(5e-161 2e-160,-1e-160 0,1e300 3e-160)"))
	assert.ErrorIs(t, err, primitive.ErrCoordinates)
	_, err = analysis.Buffer(t.Context(), shape("MULTIPOINT(0 4e-161,5e-161 1e-160)"), 1e-160, analysis.BufferOptions{})
	assert.ErrorIs(t, err, primitive.ErrCoordinates)
}

func TestUnionOfManyThatOverlap(t *testing.T) {
	t.Parallel()
	// n unit discs a step d apart cover one disc and n−1 crescents.
	const n, d = 150, 1.0 / 128
	var discs []primitive.Geometry
	for i := range n {
		discs = append(discs, shape(fmt.Sprintf("CURVEPOLYGON(CIRCULARSTRING(%v 1,%[1]v -1,%[1]v 1))", float64(i)*d)))
	}
	got := sure(analysis.Union(t.Context(), discs...))
	requireValid(t, got, valid.OGC)
	assert.InDelta(t, math.Pi+(n-1)*(2*math.Asin(d/2)+d*math.Sqrt(1-d*d/4)), got.Area(), 1e-12)
}

func TestMeetings(t *testing.T) {
	parabola, _ := arch()
	path := func(text string) curve.Path { return shape(text).(curve.Path) }
	for name, tc := range map[string]struct {
		a, b curve.Path
		want string
	}{
		"a secant":       {path("LINESTRING(-8 3,8 3)"), path("CIRCULARSTRING(5 0,0 5,-5 0)"), "cross 0.25/1.59033 cross 0.75/0.409666 "},
		"a tangent":      {path("LINESTRING(-2 5,6 5)"), path("CIRCULARSTRING(5 0,0 5,-5 0)"), "touch 0.25/1 "},
		"an end":         {path("LINESTRING(0 0,2 0)"), path("LINESTRING(2 -1,2 3)"), "touch 1/0.25 "},
		"along and over": {path("LINESTRING(0 0,2 0,8 0)"), path("LINESTRING(5 1,5 0,1 0,1 -1)"), "cross 0.5/2 to 1.5/1 "},
		"along and back": {path("LINESTRING(0 0,2 0,8 0)"), path("LINESTRING(1 1,1 0,5 0,5 1)"), "touch 0.5/1 to 1.5/2 "},
		"a plumb line":   {path("LINESTRING Z(1 0 0,1 0 5)"), path("LINESTRING Z(0 0 1,4 0 1)"), "touch 0/0.25 "},
		"a parabola":     {sure(curve.New(parabola)), path("LINESTRING(0 3,4 3)"), "cross 0.25/0.75 cross 0.75/0.25 "},
		"its tangent":    {sure(curve.New(parabola)), path("LINESTRING(0 1.69,3 5.89)"), "touch 0.675/0.433333 "},
		"its part":       {sure(curve.New(parabola)), sure(curve.New(parabola.Sub(0.1, 0.7).Reverse())), "touch 0.1/1 to 0.7/0 "},
	} {
		got := ""
		for _, m := range sure(analysis.Meetings(t.Context(), tc.a, tc.b)) {
			got += fmt.Sprintf("%s %.6g/%.6g ", map[bool]string{true: "cross", false: "touch"}[m.Crosses], m.From.A.T, m.From.B.T)
			if m.Stretch {
				got += fmt.Sprintf("to %.6g/%.6g ", m.To.A.T, m.To.B.T)
			}
		}
		assert.Equal(t, tc.want, got, name)
	}
}

func ExampleIntersection() {
	disc, _ := wkt.Unmarshal([]byte("CURVEPOLYGON(CIRCULARSTRING(5 0, 0 5, -5 0, 0 -5, 5 0))"))
	field, _ := wkt.Unmarshal([]byte("POLYGON((-9 3, 9 3, 9 9, -9 9, -9 3))"))
	both, _ := analysis.Intersection(context.Background(), disc, field)
	text, _ := wkt.Marshal(both)
	fmt.Printf("%s\n%.6f\n", text, both.Area())
	// Output:
	// CURVEPOLYGON (COMPOUNDCURVE (CIRCULARSTRING (4 3, 0 5, -4 3), (-4 3, 4 3)))
	// 11.182380
}
