package lrs_test

import (
	"math"
	"testing"

	"github.com/golang/geo/r2"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/lrs"
	"github.com/cornu-geo/cornu/primitive"
)

// highway runs 10 km east from the origin, so that a distance is an easting.
func highway(t *testing.T) *lrs.Element {
	t.Helper()
	at := func(metres float64) *lrs.Position { return &lrs.Position{Along: metres} }
	return element(t, "LINESTRING M (0 0 20, 4000 0 22, 10000 0 30)", lrs.Options{
		Measure: 98, MeasureUnit: lrs.Unit{Symbol: "{addressNumber}"},
		Starts: []lrs.StartValue{{Method: *named("address"), Value: 101}},
		Referents: []lrs.Referent{
			{Name: "R2", Type: lrs.ReferenceMarker, Location: &lrs.Position{Method: named("referencePost"), From: "R1", Along: 1.25}},
			{Name: "R1", Type: lrs.ReferenceMarker, Location: at(1500)},
			{Name: "County line", Type: lrs.Boundary, Location: at(2500)},
			{Name: "Mill Lane", Type: lrs.Intersection, Point: point(3000, 12)},
			{Name: "Ash Road", Type: lrs.Intersection, Location: at(7000)},
		},
	})
}

// Each method of GML 3.3, 9.3.17 and Annex A.
func TestNamedMethods(t *testing.T) {
	road := highway(t)
	for _, c := range []struct {
		method string
		along  float64
		from   string
		east   float64
	}{
		{"milepoint", 2.5, "", 2.5 * mile},
		{"trueMileage", 2.5, "", 2.5 * mile},
		{"milepointWithLateralOffsetsInFeet", 2.5, "", 2.5 * mile},
		{"milepointWithLateralOffsetInFeet", 2.5, "", 2.5 * mile},
		{"kilometre-point", 2.5, "", 2500},
		{"kilopoint", 2.5, "", 2500},
		{"hectometre-point", 2.5, "", 250},
		{"chainage", 2.5, "", 2.5},
		{"stationing", 1234.56, "", 1234.56 * foot},
		{"metricStationing", 1234.5, "", 1234.5},
		{"reverseMilepoint", 2.5, "", 10000 - 2.5*mile},
		{"reverseKilometre-point", 2.5, "", 7500},
		{"referencePost", 0.5, "R2", 1500 + 1.75*mile},
		{"countyMilepoint", 3, "County line", 2500 + 3*mile},
		{"crossStreet", 1, "Mill Lane", 3000 + mile},
		{"controlSection", 0.25, "Ash Road", 7000 + mile/4},
		{"stationingWithStationEquations", 100, "Ash Road", 7000 + 100*foot},
		{"percentage", 35, "", 3500},
		{"normalized", 0.35, "", 3500},
		{"address", 150, "", 5000},
		{"mileMeasure", 21, "", 2000},
		{"kilometreMeasure", 26, "", 7000},
	} {
		t.Run(c.method, func(t *testing.T) {
			p := lrs.Position{Method: named(c.method), Along: c.along, From: c.from}
			assertAt(t, road, p, xy(c.east, 0), 1e-11)
			back, err := road.Translate(lrs.Position{Along: c.east}, p.Method)
			require.NoError(t, err)
			assert.InDelta(t, c.along, back.Along, 6e-12) // the last place of 10 km, in feet
			assert.Equal(t, c.from, back.From)
		})
	}
	_, err := lrs.MethodNamed("furlongs")
	assert.ErrorIs(t, err, lrs.ErrMethod)
}

func TestPostsAreImpliedByTheirNumbers(t *testing.T) {
	for name, unit := range map[string]float64{"milepost": mile, "kilopost": 1000, "kilometre-post": 1000} {
		road := element(t, "LINESTRING (0 0, 10000 0)", lrs.Options{Method: *named(name), Start: 2.5})
		assertAt(t, road, lrs.Position{From: "4", Along: 0.25}, xy(1.75*unit, 0), 1e-11)
		got := must(road.Project(r2.Point{X: 0.25 * unit}))
		assert.Equal(t, "2", got.From)
		assert.InDelta(t, 0.75, got.Along, 1e-12)
	}
}

func TestOffsets(t *testing.T) {
	road := highway(t)
	leftDown := &lrs.Method{Left: true, Down: true}
	kerb := &lrs.OffsetReferent{Name: "back of kerb", Line: element(t, "LINESTRING Z (0 -4 1, 10000 -14 21)", lrs.Options{})}
	for name, c := range map[string]struct {
		p       lrs.Position
		x, y, z float64
	}{
		"right and up":       {lrs.Position{Along: 25, Lateral: 30, Vertical: 5}, 25, -30, 5},
		"left and down":      {lrs.Position{Method: leftDown, Along: 25, Lateral: 30, Vertical: 5}, 25, 30, -5},
		"in feet":            {lrs.Position{Method: named("milepoint"), Along: 1, Lateral: 35}, mile, -35 * foot, 0},
		"facing back":        {lrs.Position{Method: named("reverseKilometre-point"), Along: 1, Lateral: 2}, 9000, 2, 0},
		"towards, onwards":   {lrs.Position{Method: named("crossStreet"), From: "Mill Lane", Towards: "Ash Road", Along: 1, Lateral: 10}, 3000 + mile, -10 * foot, 0},
		"towards, backwards": {lrs.Position{Method: named("crossStreet"), From: "Ash Road", Towards: "Mill Lane", Along: 1, Lateral: 10}, 7000 - mile, 10 * foot, 0},
		"vector":             {lrs.Position{Along: 25, Vector: xyz(1, 2, 3)}, 26, 2, 3},
		"beside the kerb":    {lrs.Position{Along: 5000, Lateral: 1.5, LateralFrom: kerb}, 5000, -10.5, 0},
		"above the kerb":     {lrs.Position{Along: 5000, LateralFrom: kerb, Vertical: 2, VerticalFrom: kerb}, 5000, -9, 13},
	} {
		t.Run(name, func(t *testing.T) {
			assertAt(t, road, c.p, xyz(c.x, c.y, c.z), 1e-9)
			assertAt(t, road, must(road.Translate(c.p, named("reverseMilepoint"))), xyz(c.x, c.y, c.z), 1e-9)
		})
	}
}

func TestBadPositions(t *testing.T) {
	road := highway(t)
	short := &lrs.OffsetReferent{Name: "wall", Line: element(t, "LINESTRING (0 5, 10 5)", lrs.Options{})}
	for want, c := range map[string]struct {
		p    lrs.Position
		kind error
	}{
		"is 10000.001, but those of the element run from 0 to 10000": {lrs.Position{Along: 10000.001}, lrs.ErrOffEnd},
		"is -1e-06":                 {lrs.Position{Along: -1e-6}, lrs.ErrOffEnd},
		"run from 101 to 199":       {lrs.Position{Method: named("address"), Along: 200}, lrs.ErrOffEnd},
		"run from 20 to 30":         {lrs.Position{Method: named("mileMeasure"), Along: 19}, lrs.ErrOffEnd},
		"no region 2":               {lrs.Position{Region: 2}, lrs.ErrOffEnd},
		"must be finite":            {lrs.Position{Along: math.NaN()}, primitive.ErrParameter},
		`none called "R9"`:          {lrs.Position{Method: named("referencePost"), From: "R9"}, lrs.ErrReferent},
		"measures from no referent": {lrs.Position{From: "R1"}, lrs.ErrReferent},
		"give no direction":         {lrs.Position{Method: named("crossStreet"), From: "R1", Towards: "R1"}, lrs.ErrReferent},
		`"%" is no unit of length`:  {lrs.Position{Method: &lrs.Method{Unit: lrs.Unit{Symbol: "%"}}}, lrs.ErrMethod},
		`no measure in "{toll}"`:    {lrs.Position{Method: &lrs.Method{Type: lrs.Interpolative, Unit: lrs.Unit{Symbol: "{toll}"}}}, lrs.ErrMethod},
		"whose line is not known":   {lrs.Position{LateralFrom: &lrs.OffsetReferent{Name: "kerb"}}, lrs.ErrNoGeometry},
		"does not run beside":       {lrs.Position{Along: 50, LateralFrom: short}, lrs.ErrReferent},
		"has no heights":            {lrs.Position{VerticalFrom: short}, lrs.ErrReferent},
	} {
		_, err := road.Locate(c.p)
		assert.ErrorIs(t, err, c.kind, want)
		assert.ErrorContains(t, err, want)
	}
}

func TestBadElements(t *testing.T) {
	from := func(name string) *lrs.Position { return &lrs.Position{Method: named("referencePost"), From: name} }
	referents := func(list ...lrs.Referent) lrs.Options { return lrs.Options{Referents: list} }
	for want, options := range map[string]lrs.Options{
		"in a circle":           referents(lrs.Referent{Name: "a", Location: from("b")}, lrs.Referent{Name: "b", Location: from("a")}),
		`none called "b"`:       referents(lrs.Referent{Name: "a", Location: from("b")}),
		"a name of its own":     referents(lrs.Referent{Name: "a", Point: point(1, 1)}, lrs.Referent{Name: "a", Point: point(2, 1)}),
		"neither a location":    referents(lrs.Referent{Name: "a"}),
		"has an offset":         referents(lrs.Referent{Name: "a", Location: &lrs.Position{Lateral: 1}}),
		"lies beyond an end":    referents(lrs.Referent{Name: "a", Point: point(-1, 1)}),
		"equation 2":            {Equations: []lrs.Equation{{Back: 50, Ahead: 70}, {Back: 60, Ahead: 90}}},
		"need an absolute":      {Method: *named("percentage"), Equations: []lrs.Equation{{}}},
		"rounding not negative": {Rounding: -1},
	} {
		_, err := lrs.NewElement(path("LINESTRING (0 0, 100 0)"), options)
		assert.ErrorContains(t, err, want)
	}
	for _, p := range []curve.Path{nil, path("LINESTRING EMPTY"), path("LINESTRING (1 1, 1 1)")} {
		_, err := lrs.NewElement(p, lrs.Options{})
		assert.ErrorIs(t, err, lrs.ErrNoGeometry)
	}
}

func TestRoundingForgivesAnOvershoot(t *testing.T) {
	road := element(t, "LINESTRING (0 0, 100 0)", lrs.Options{Rounding: 0.001})
	assertAt(t, road, lrs.Position{Along: 100.0009}, xy(100, 0), 0)
	_, err := road.Locate(lrs.Position{Along: 100.0011})
	assert.ErrorIs(t, err, lrs.ErrOffEnd)
}

func TestEdgeWithOnlyAWeight(t *testing.T) {
	minutes := lrs.Unit{Symbol: "{minutes}"}
	edge := must(lrs.NewElement(nil, lrs.Options{Method: lrs.Method{Type: lrs.Interpolative, Unit: minutes}, Measure: 8, MeasureUnit: minutes}))
	assert.Equal(t, 25.0, must(edge.Translate(lrs.Position{Along: 2}, named("percentage"))).Along)
	_, err := edge.Translate(lrs.Position{Along: 2}, named("chainage"))
	assert.ErrorContains(t, err, "no length")
	_, err = edge.Locate(lrs.Position{})
	assert.ErrorIs(t, err, lrs.ErrNoGeometry)
	_, err = edge.Project(r2.Point{})
	assert.ErrorIs(t, err, lrs.ErrNoGeometry)
}

func TestRoutesThatShareARoad(t *testing.T) {
	trunk := element(t, "LINESTRING Z (0 0 10, 5000 0 10)", lrs.Options{Method: *named("kilopoint")})
	local := element(t, "LINESTRING Z (3000 400 9, 3000 0 9, 1000 0 9)", lrs.Options{
		Referents: []lrs.Referent{{Name: "post 2", Owner: trunk, Location: &lrs.Position{Along: 2}}},
	})
	assertAt(t, local, lrs.Position{Method: &lrs.Method{Type: lrs.Relative}, From: "post 2", Along: 50}, xyz(1950, 0, 9), 1e-12)
	got, err := trunk.Transfer(lrs.Position{Along: 1.5, Lateral: 4, Vertical: 2}, local)
	require.NoError(t, err)
	assert.Equal(t, lrs.Position{Along: 1900, Lateral: -4, Vertical: 3}, got)
	_, err = trunk.Transfer(lrs.Position{Along: 0.5}, local)
	assert.ErrorIs(t, err, lrs.ErrOffEnd)
}

func TestMValues(t *testing.T) {
	byM := lrs.Options{Method: *named("kilometreMeasure")}
	falling := element(t, "LINESTRING M (0 0 9, 100 0 NaN, 200 0 5, 300 0 5, 400 0 4)", byM)
	assertAt(t, falling, lrs.Position{Along: 8, Lateral: 1}, xy(50, 1), 1e-12)
	assertAt(t, falling, lrs.Position{Along: 5}, xy(200, 0), 0)
	assertAt(t, falling, lrs.Position{Method: named("mileMeasure"), Along: 4500 / mile}, xy(350, 0), 1e-10)
	arc := element(t, "CIRCULARSTRING M (10 0 0, 0 10 1, -10 0 3)", byM)
	assertAt(t, arc, lrs.Position{Along: 2}, xy(-math.Sqrt(50), math.Sqrt(50)), 1e-14)
	for text, want := range map[string]string{
		"LINESTRING (0 0, 1 0)":              "needs M values",
		"LINESTRING M (0 0 0, 1 0 5, 2 0 4)": "turn back from 5 to 4",
	} {
		_, err := element(t, text, byM).Locate(lrs.Position{})
		assert.ErrorContains(t, err, want)
	}
}

func TestCalibrate(t *testing.T) {
	road := element(t, "LINESTRING (0 0, 4000 0)", lrs.Options{Method: *named("kilopoint")})
	mark := func(x, km float64) lrs.Mark { return lrs.Mark{Point: r2.Point{X: x, Y: 6}, Measure: km} }
	calibrated, err := road.Calibrate(mark(2520, 13), mark(500, 11), mark(1490, 12))
	require.NoError(t, err)
	for km, east := range map[float64]float64{10.5: 0, 11: 500, 11.5: 995, 12.5: 2005, 14: 3520} {
		assertAt(t, calibrated, lrs.Position{Along: km}, xy(east, 0), 1e-9)
		assert.InDelta(t, km, must(calibrated.Project(r2.Point{X: east})).Along, 1e-12)
	}
	assertAt(t, calibrated, lrs.Position{Method: named("chainage"), Along: 700}, xy(700, 0), 1e-12)
	_, err = road.Calibrate(mark(500, 11), mark(1500, 13), mark(2500, 12))
	assert.ErrorContains(t, err, "turn back from 13 to 12")
	_, err = road.Calibrate(mark(500, 11), mark(4001, 13))
	assert.ErrorContains(t, err, "mark 2")
}

func TestUnitsOfTheSystem(t *testing.T) {
	road := element(t, "SRID=2263;LINESTRING (1000000 200000, 1010000 200000)", lrs.Options{})
	const surveyFoot = 1200.0 / 3937
	assertAt(t, road, lrs.Position{Along: 100, Lateral: 1}, xy(1000100, 199999), 1e-9)
	assertAt(t, road, lrs.Position{Method: named("chainage"), Along: 100, Lateral: 1}, xy(1000000+100/surveyFoot, 200000-1/surveyFoot), 1e-9)
	for symbol, metres := range map[string]float64{"hm": 100, "[mi_i]": mile, "metre": 1, "%": 0, "1": 0, "{addressNumber}": 0} {
		assert.Equal(t, lrs.Unit{Symbol: symbol, Metres: metres}, must(lrs.ParseUnit(symbol)))
	}
	for _, symbol := range []string{"deg", "leagues", ""} {
		_, err := lrs.ParseUnit(symbol)
		assert.Error(t, err, symbol)
	}
}

func TestNoErrorOrAnswerIsInfinite(t *testing.T) {
	line := path("LINESTRING (0 0, 1e10 0)")
	road, tiny := must(lrs.NewElement(line, lrs.Options{})), &lrs.Method{Unit: lrs.Unit{Symbol: "tiny", Metres: 1e-300}}
	_, offEnd := road.Locate(lrs.Position{Method: tiny, Along: -1e300})
	_, translated := road.Translate(lrs.Position{Along: 1e10}, tiny)
	_, calibrated := road.Calibrate(lrs.Mark{Measure: math.Inf(1)})
	_, equation := lrs.NewElement(line, lrs.Options{Equations: []lrs.Equation{{Back: math.Inf(1)}}})
	_, long := lrs.NewElement(path("LINESTRING (-1e308 0, 1e308 0)"), lrs.Options{})
	for _, err := range []error{offEnd, translated, calibrated, equation, long} {
		if assert.Error(t, err) {
			assert.Regexp(t, "(too large to compute with|must be finite)$", err.Error())
		}
	}
}
