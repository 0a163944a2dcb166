package gml

import (
	"math"
	"strings"
	"testing"

	"github.com/golang/geo/r2"
	"github.com/golang/geo/r3"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/crs"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/grid"
	"github.com/cornu-geo/cornu/lrs"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/valid"
)

// throughEncoder reads back what write writes.
func throughEncoder(t *testing.T, version Version, write func(*Encoder) error) (features []*Feature, losses []LossKind) {
	t.Helper()
	var text strings.Builder
	require.NoError(t, write(NewEncoder(&text, EncodeOptions{Version: version, Warn: func(l Loss) { losses = append(losses, l.Kind) }})))
	features = decode(t, text.String(), Options{})
	require.Empty(t, findings(features, valid.MissingCRS), text.String())
	return features, losses
}

func positionsIn(features []*Feature) (all []LinearPosition) {
	for _, f := range features {
		all = append(all, f.Positions...)
	}
	return all
}

func assertSamePlace(t *testing.T, want, got LinearPosition) {
	t.Helper()
	a, err := want.Element.Locate(want.Position)
	require.NoError(t, err)
	b, err := got.Element.Locate(got.Position)
	require.NoError(t, err)
	assert.Less(t, a.Distance(b), 1e-9, "%+v", want.Position)
}

func TestPositionsReadBack(t *testing.T) {
	for text := range soundExpressions() {
		want := lastPosition(t, decode(t, linearDocument(text), Options{}))
		features, losses := throughEncoder(t, Version32, func(e *Encoder) error { return e.EncodePositions(want, want) })
		got := positionsIn(features)
		require.Len(t, got, 2)
		assertSamePlace(t, want, got[1])
		if want.Position.Method.Type != lrs.LocalInterpolative {
			assert.Empty(t, losses, text)
			assert.Equal(t, want.Position.Method, got[1].Position.Method)
			assert.Equal(t, want.Position.Along, got[1].Position.Along)
			assert.Equal(t, want.Position.From, got[1].Position.From)
		}
	}
}

// designedRoad is in a system whose first axis is north.
func designedRoad(t *testing.T, options lrs.Options) *lrs.Element {
	t.Helper()
	system, err := crs.EPSG(31467)
	require.NoError(t, err)
	plan, err := lrs.NewAlignment(primitive.Space{CRS: system}, curve.Pose{Position: r3.Vector{X: 3500000, Y: 5600000}, Heading: 1}).
		Straight(100).Clothoid(60, 250).Arc(120, 250).Clothoid(60, math.Inf(1)).Curve()
	require.NoError(t, err)
	road, err := lrs.NewElement(plan, options)
	require.NoError(t, err)
	return road
}

func TestPositionsThatGMLCannotHold(t *testing.T) {
	share := lrs.Method{Type: lrs.Interpolative, Unit: lrs.Unit{Symbol: "%"}}
	stationed := designedRoad(t, lrs.Options{
		Start: 1000, Equations: []lrs.Equation{{Back: 1100, Ahead: 1050, Name: "EQ"}}, Starts: []lrs.StartValue{{Method: share, Value: 10}},
	})
	calibrated, err := designedRoad(t, lrs.Options{}).Calibrate(lrs.Mark{Point: r2.Point{X: 3500010, Y: 5600020}, Measure: 70})
	require.NoError(t, err)
	want := []LinearPosition{
		{Element: stationed, Position: lrs.Position{Along: 1020, Vector: r3.Vector{X: 1, Y: 2}}},
		{Element: stationed, Position: lrs.Position{Along: 1060, Region: 2, Lateral: 2}},
		{Element: stationed, Position: lrs.Position{Method: &share, Along: 60}},
		{Element: stationed, Position: lrs.Position{Method: &lrs.Method{Type: lrs.Relative}, From: "EQ", Along: 5}},
		{Element: stationed, Position: lrs.Position{Method: &lrs.Method{Type: lrs.Relative}, Towards: "EQ", Along: 5}},
		{Element: stationed, Position: lrs.Position{Method: &lrs.Method{Name: "back", Reverse: true}, Along: stationed.Length() / 2, Lateral: 2}},
		{Element: calibrated, Position: lrs.Position{Along: 100}},
	}
	features, losses := throughEncoder(t, Version33, func(e *Encoder) error { return e.EncodePositions(want...) })
	assert.Equal(t, []LossKind{Dropped, Retyped}, losses)
	got := positionsIn(features)
	require.Len(t, got, len(want))
	for i := range want {
		assertSamePlace(t, want[i], got[i])
	}
	assert.Equal(t, 1020.0, got[0].Position.Along)

	edge, err := lrs.NewElement(nil, lrs.Options{ID: "e7", Measure: 8, MeasureUnit: lrs.Unit{Symbol: "min"}, Method: share})
	require.NoError(t, err)
	features, _ = throughEncoder(t, Version32, func(e *Encoder) error {
		return e.EncodePositions(LinearPosition{ID: "stop", Element: edge, Position: lrs.Position{Along: 25}})
	})
	stop := lastPosition(t, features)
	assert.Equal(t, []any{"stop", 25.0, 8.0}, []any{stop.ID, stop.Position.Along, stop.Element.Length()})

	for want, p := range map[string]LinearPosition{
		"is nil": {}, "position 1: off the element": {Element: stationed},
		"not both": {Element: stationed, Position: lrs.Position{Along: 1000, Lateral: 1, Vector: r3.Vector{X: 1}}},
	} {
		assert.ErrorContains(t, NewEncoder(&strings.Builder{}, EncodeOptions{}).EncodePositions(p), want)
	}
	assert.ErrorContains(t, NewEncoder(&strings.Builder{}, EncodeOptions{Version: Version311}).EncodePositions(), "no linear referencing")
}

func TestLinearSystemsReadBack(t *testing.T) {
	road := designedRoad(t, lrs.Options{Start: 1000})
	inKilometres := &lrs.Method{Unit: lrs.Unit{Symbol: "km", Metres: 1000}}
	for _, positions := range [][]lrs.Position{
		{{Along: 1010}},
		{{Along: 1010}, {Method: inKilometres, Along: 0.3}},
		{{Along: 1010, Lateral: 3}, {Along: 1300, Lateral: 3}},
		{{Along: 1010}, {Along: 1300, Lateral: -4, Vertical: 2}},
		{{Along: 1010, Vector: r3.Vector{X: 1, Y: 2}}},
		{{Along: 1010, Vector: r3.Vector{Z: 3}}, {Along: 1200, Vector: r3.Vector{X: 5}}},
	} {
		features, losses := throughEncoder(t, Version32, func(e *Encoder) error { return e.EncodeAlong(road, positions...) })
		assert.Empty(t, losses)
		want, err := road.Line(linearTolerance, append(positions, positions[len(positions)-1])...)
		require.NoError(t, err)
		got := features[len(features)-1].Geometries[0].Shape
		assert.InDelta(t, want.Length(), got.Length(), 1e-8)
		assert.Less(t, want.Envelope().Min().Distance(got.Envelope().Min())+want.Envelope().Max().Distance(got.Envelope().Max()), 1e-8)
	}
}

func TestGridsReadBack(t *testing.T) {
	for text := range soundGrids() {
		want := decode(t, collection(text), Options{})[0].Geometries[0].Shape.(*grid.Grid)
		for _, version := range []Version{Version32, Version311} {
			if kind := want.Type(); version == Version311 && (kind == grid.TypeByArray || kind == grid.TypeByVectors) {
				assert.ErrorIs(t, NewEncoder(&strings.Builder{}, EncodeOptions{Version: version}).Encode(want), ErrKind)
				continue
			}
			features, losses := throughEncoder(t, version, func(e *Encoder) error { return e.Encode(want) })
			got := features[len(features)-1].Geometries[0].Shape.(*grid.Grid)
			assert.Equal(t, version == Version311 && want.Type() == grid.TypeByTransformation, len(losses) > 0)
			assert.Equal(t, len(losses) == 0, got.Type() == want.Type())
			assert.Equal(t, want.Frame(), got.Frame())
			assert.Equal(t, "grid", got.Tag().ID)
			assert.True(t, want.Space().CRS.Equal(got.Space().CRS))
			for i := range 6 {
				a, _ := want.World(float64(i%3), float64(i/3))
				b, err := got.World(float64(i%3), float64(i/3))
				require.NoError(t, err)
				assert.Equal(t, a, b)
			}
		}
	}
}
