package crs

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestInclude(t *testing.T) {
	const urn = "urn:ogc:def:"
	for same, parts := range map[string][]string{
		"EPSG:4230":      {urn + "cs:EPSG::6422", urn + "datum:EPSG::6230"},
		"EPSG:4979":      {urn + "datum:EPSG:6.6:6326", "http://www.opengis.net/def/cs/EPSG/0/6423"},
		"EPSG:4807":      {urn + "cs:EPSG::6403", urn + "ellipsoid:EPSG::7011"},
		"EPSG:5513":      {urn + "cs:EPSG::6501", urn + "datum:EPSG::6156"},
		"EPSG:4326+5715": {urn + "crs:EPSG::4326", urn + "crs:EPSG::5715"},
	} {
		d := Definition{Name: "#own"}
		for _, part := range parts {
			require.True(t, d.Include(part), part)
		}
		got, err := Define(d)
		require.NoError(t, err)
		want, _, err := Parse(same)
		require.NoError(t, err)
		traits := func(c *CRS) []any {
			return []any{c.Geographic(), c.Dimension(), c.Axes(true), c.Unit(), c.HeightUnit(), c.Ellipsoid().Flattening()}
		}
		assert.Equal(t, traits(want), traits(got), same)
	}
	for _, name := range []string{"", "#datum", "EPSG:6326", urn + "datum:EPSG::1", urn + "datum:ESRI::6326", urn + "cs:EPSG::4326"} {
		assert.False(t, new(Definition).Include(name), name)
	}
}

func TestBritishNationalGrid(t *testing.T) {
	c, _, err := Parse("osgb:BNG")
	require.NoError(t, err)
	assert.Equal(t, "EPSG:27700", c.String())
}
