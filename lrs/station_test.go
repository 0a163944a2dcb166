package lrs_test

import (
	"math"
	"strconv"
	"strings"
	"testing"

	"github.com/golang/geo/r2"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/lrs"
	"github.com/cornu-geo/cornu/primitive"
)

func TestStations(t *testing.T) {
	for _, c := range []struct {
		text             string
		value            float64
		digits, decimals int
	}{
		{"12+34.56", 1234.56, 2, 2}, {"1+234.5", 1234.5, 3, -1}, {"1+00", 100, 2, 0}, {"1+000", 1000, 3, 0},
		{"0+05.0", 5, 2, 1}, {"0+000.25", 0.25, 3, -1}, {"-0+50", -50, 2, 0}, {"-12+345.6", -12345.6, 3, 1},
	} {
		assert.Equal(t, c.value, must(lrs.ParseStation(c.text)))
		assert.Equal(t, c.text, lrs.FormatStation(c.value, c.digits, c.decimals))
	}
	assert.Equal(t, "2+00.00", lrs.FormatStation(199.999, 2, 2), "rounding carries")
	assert.Equal(t, "0+00.0", lrs.FormatStation(-0.01, 2, 1))
	for text, value := range map[string]float64{"17.5": 17.5, "1e+3": 1000, "+4": 4} {
		assert.Equal(t, value, must(lrs.ParseStation(" "+text+" ")))
	}
	for _, text := range []string{"", "1+5", "1+2345", "1+-20", "1.5+20", "1+20+30", "1+20e3", "12,5", "1 2", "NaN", "INF", "1e999"} {
		_, err := lrs.ParseStation(text)
		assert.ErrorIs(t, err, primitive.ErrParameter, text)
	}
}

func TestEquations(t *testing.T) {
	// 1000 to 1300, then a gap to 1350, on to 1550, and back to 1500.
	road := element(t, "LINESTRING (0 0, 900 0)", lrs.Options{Start: 1000, Equations: []lrs.Equation{
		{Back: 1300, Ahead: 1350, Name: "EQ1"}, {Back: 1550, Ahead: 1500},
	}})
	for _, c := range []struct {
		station float64
		region  int
		east    float64
	}{{1000, 1, 0}, {1350, 2, 300}, {1520, 2, 470}, {1520, 3, 520}, {1900, 3, 900}} {
		p := lrs.Position{Along: c.station, Region: c.region}
		assertAt(t, road, p, xy(c.east, 0), 1e-12)
		assert.Equal(t, p, must(road.Project(r2.Point{X: c.east})).Position)
	}
	assertAt(t, road, lrs.Position{Along: 1300}, xy(300, 0), 1e-12)
	assertAt(t, road, lrs.Position{Along: 1600}, xy(600, 0), 1e-12)
	assertAt(t, road, lrs.Position{Method: named("stationingWithStationEquations"), From: "EQ1", Along: 100}, xy(300+100*foot, 0), 1e-12)
	for want, p := range map[string]lrs.Position{
		"in the gap":                     {Along: 1320},
		"region 2 and again in region 3": {Along: 1520},
		"not in region 1":                {Along: 1520, Region: 1},
	} {
		_, err := road.Locate(p)
		assert.ErrorContains(t, err, want)
	}
}

func TestAlignmentKeepsItsHeading(t *testing.T) {
	a := lrs.NewAlignment(primitive.Space{}, curve.Pose{Position: xy(500000, 5600000), Heading: 1}).
		Straight(50).Clothoid(40, 200).Arc(90, 200).Clothoid(70, -350).Arc(2000, -350).Clothoid(30, math.Inf(1)).Straight(10)
	plan, err := a.Curve()
	require.NoError(t, err)
	assert.InDelta(t, 2290, plan.Length(), 1e-7)
	for i := 1; i < plan.NumSegments(); i++ {
		before, after := plan.Segment(i-1), plan.Segment(i)
		end := float64(before.NumSpans())
		assert.Equal(t, before.End(), after.Start())
		assert.Less(t, curve.Tangent(before, end).Distance(curve.Tangent(after, 0)), 1e-9)
		assert.InDelta(t, curve.Curvature(before, end), curve.Curvature(after, 0), 1e-10)
	}
	assert.InDelta(t, 1+110.0/200+35*(1.0/200-1.0/350)-2015.0/350, a.End().Heading.Radians(), 1e-14)
	_, err = a.Arc(10, 0).Straight(5).Curve()
	assert.ErrorContains(t, err, "part 8")
}

func TestProfile(t *testing.T) {
	// Grades of +4%, −2% and +1%, with a crest of 120 m and a sag of 60 m.
	profile := must(lrs.NewProfile(lrs.GradePoint{Height: 100}, lrs.GradePoint{Distance: 200, Height: 108, Curve: 120},
		lrs.GradePoint{Distance: 400, Height: 104, Curve: 60}, lrs.GradePoint{Distance: 500, Height: 105}))
	road := element(t, "LINESTRING (0 0, 600 0)", lrs.Options{Profile: profile})
	for east, want := range map[float64][2]float64{
		0: {100, 0.04}, 140: {105.6, 0.04}, 170: {106.575, 0.025}, 220: {107.2, 0}, 260: {106.8, -0.02}, 410: {104.2, 0}, 500: {105, 0.01},
	} {
		assertAt(t, road, lrs.Position{Along: east, Vertical: 1}, xyz(east, 0, want[0]+1), 1e-12)
		_, grade, err := profile.At(east)
		require.NoError(t, err)
		assert.InDelta(t, want[1], grade, 1e-15)
	}
	_, err := road.Locate(lrs.Position{Along: 501})
	assert.ErrorIs(t, err, lrs.ErrOffEnd)
	for want, points := range map[string][]lrs.GradePoint{
		"needs 2":            {{}},
		"is an end":          {{Curve: 1}, {Distance: 9}},
		"does not lie after": {{}, {}},
		"overlap":            {{}, {Distance: 10, Curve: 12}, {Distance: 20, Curve: 10}, {Distance: 90}},
	} {
		_, err := lrs.NewProfile(points...)
		assert.ErrorContains(t, err, want)
	}
}

func TestOverlay(t *testing.T) {
	road := element(t, "LINESTRING (0 0, 1000 0)", lrs.Options{})
	event := func(from, to float64) lrs.Event {
		return lrs.Event{From: lrs.Position{Along: from}, To: lrs.Position{Along: to}}
	}
	inPercent := lrs.Event{From: lrs.Position{Method: named("percentage"), Along: 70}, To: lrs.Position{Along: 200}}
	got, err := road.Overlay([]lrs.Event{event(100, 300), event(250, 400), event(800, 900)}, []lrs.Event{inPercent, event(300, 300)})
	require.NoError(t, err)
	assert.Equal(t, []lrs.Stretch{
		{Event: event(100, 200), Rows: [][]int{{0}, nil}},
		{Event: event(200, 250), Rows: [][]int{{0}, {0}}},
		{Event: event(250, 300), Rows: [][]int{{0, 1}, {0}}},
		{Event: event(300, 300), Rows: [][]int{{0, 1}, {0, 1}}},
		{Event: event(300, 400), Rows: [][]int{{1}, {0}}},
		{Event: event(400, 700), Rows: [][]int{nil, {0}}},
		{Event: event(800, 900), Rows: [][]int{{2}, nil}},
	}, got)
	_, err = road.Overlay(nil, []lrs.Event{event(0, 1), event(0, 1001)})
	assert.ErrorContains(t, err, "event 2 of table 2")
}

func FuzzStation(f *testing.F) {
	for _, text := range []string{"12+34.56", "-0+005", " 1+234.5 ", "1e3", "1+2", "1+20."} {
		f.Add(text, uint8(2))
	}
	f.Fuzz(func(t *testing.T, text string, digits uint8) {
		got, err := lrs.ParseStation(text)
		if err != nil {
			require.ErrorIs(t, err, primitive.ErrParameter)
			return
		}
		want, err := strconv.ParseFloat(strings.Replace(strings.TrimSpace(text), "+", "", 1), 64)
		require.NoError(t, err)
		require.Equal(t, want, got)
		back, err := lrs.ParseStation(lrs.FormatStation(got, 2+int(digits%2), -1))
		require.NoError(t, err)
		require.Equal(t, got, back)
	})
}
