package crs

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/crs/geodesy"
)

func axesIn(unit Unit, directions ...string) []Axis {
	axes := make([]Axis, len(directions))
	for i, direction := range directions {
		axes[i] = Axis{Direction: direction, Unit: unit}
	}
	return axes
}

func TestDefineAxes(t *testing.T) {
	for _, tc := range []struct {
		axes []Axis
		want [3]float64 // for the position written "1 2 3"
	}{
		{axesIn(Metre(), "X", "Y", "Z"), [3]float64{1, 2, 3}},
		{axesIn(Metre(), "North", "East", "Down"), [3]float64{2, 1, -3}},
		{axesIn(Metre(), "south", "west"), [3]float64{-2, -1, 3}},
		{axesIn(Metre(), "south", "south"), [3]float64{1, 2, 3}},
		{[]Axis{{"south", "N", Metre()}, {"south", "E", Metre()}}, [3]float64{2, 1, 3}},
	} {
		c, err := Define(Definition{Name: "#grid", Axes: tc.axes})
		require.NoError(t, err)
		x, y := c.Axes(true).EastNorth(1, 2)
		assert.Equal(t, tc.want, [3]float64{x, y, c.Axes(true).Up(3)}, tc.axes)
		assert.Equal(t, len(tc.axes), c.Dimension())
	}
}

func TestDefineGeographic(t *testing.T) {
	d := Definition{Name: "#globe", Kind: Geographic, Axes: axesIn(Degree(), "north", "east"), Ellipsoid: geodesy.WGS84()}
	c, err := Define(d)
	require.NoError(t, err)
	assert.True(t, c.Known() && c.Geographic())
	assert.Equal(t, Metre(), c.HeightUnit())

	again, err := Define(d)
	require.NoError(t, err)
	assert.True(t, c.Equal(again))

	d.Ellipsoid, err = geodesy.NewEllipsoid(6371000, 0)
	require.NoError(t, err)
	sphere, err := Define(d)
	require.NoError(t, err)
	assert.False(t, c.SameHorizontal(sphere), "one name in two documents")
}

func TestDefineRefuses(t *testing.T) {
	foot, err := ParseUnit("ft")
	require.NoError(t, err)
	for why, d := range map[string]Definition{
		"dimension of 0":                {},
		"dimension of 2":                {Kind: Geocentric, Axes: axesIn(Metre(), "X", "Y")},
		"no ellipsoid":                  {Kind: Geographic, Axes: axesIn(Degree(), "north", "east")},
		"axis 1 needs a unit of angle":  {Kind: Geographic, Axes: axesIn(Metre(), "north", "east"), Ellipsoid: geodesy.WGS84()},
		"axis 1 needs a unit of length": {Axes: axesIn(Unit{}, "east", "north")},
		"only the third axis":           {Axes: axesIn(Metre(), "east", "up", "north")},
		"both run east and west":        {Axes: axesIn(Metre(), "east", "west")},
		"different units":               {Axes: []Axis{{Unit: Metre()}, {Unit: foot}}},
	} {
		d.Name = "#grid"
		_, err := Define(d)
		assert.ErrorContains(t, err, why)
	}
}

func TestWholeTurn(t *testing.T) {
	for uom, want := range map[string]float64{"deg": 360, "gon": 400, "urn:ogc:def:uom:EPSG::9105": 400, "rad": 2 * math.Pi} {
		unit, err := ParseUnit(uom)
		require.NoError(t, err)
		c, err := Define(Definition{Name: "#globe", Kind: Geographic, Axes: axesIn(unit, "east", "north"), Ellipsoid: geodesy.WGS84()})
		require.NoError(t, err)
		assert.Equal(t, want, c.WholeTurn(), uom)
	}
	assert.Zero(t, Unknown("local").WholeTurn())
}
