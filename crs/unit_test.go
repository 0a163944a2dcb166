package crs

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/crs/internal/epsg"
)

func TestLengths(t *testing.T) {
	for _, tc := range []struct {
		uom       string
		v, metres float64
	}{
		{"m", 0.1, 0.1}, {" M ", 0.1, 0.1}, {"KM", 2.5, 2500}, {"mm", 3, 0.003},
		{"[nmi_i]", 5, 9260}, {"NM", 5, 9260}, {"[ft_i]", 3, 0.9144}, {"FT", 5280, 1609.344},
		{"[mi_i]", 1, 1609.344}, {"[ft_us]", 3937, 1200}, {"FL", 100, 3048},
		{"urn:ogc:def:uom:EPSG::9001", 7, 7},
		{"urn:x-ogc:def:uom:EPSG:6.3:9031", 1, 1.0000135965},
		{"http://www.opengis.net/def/uom/EPSG/0/9030", 1, 1852},
		{"http://www.opengis.net/def/uom/OGC/1.0/metre", 7, 7},
		{"urn:ogc:def:uom:UCUM::km", 1, 1000},
		{"urn:adv:uom:m", 7, 7},
	} {
		u, err := ParseUnit(tc.uom)
		require.NoError(t, err)
		assert.True(t, u.IsLength() && !u.IsAngle() && math.IsNaN(u.Degrees(1)), tc.uom)
		assert.Equal(t, tc.metres, u.Metres(tc.v), tc.uom)
	}
}

func TestAngles(t *testing.T) {
	for _, tc := range []struct {
		uom        string
		v, degrees float64
	}{
		{"deg", 0.1, 0.1}, {"d", 33.3, 33.3}, {"rad", math.Pi / 2, 90}, {"gon", 100, 90}, {"grad", 7, 6.3},
		{"''", 5400, 1.5}, {"EPSG:9122", 0.1, 0.1}, {"urn:ogc:def:uom:EPSG::9106", 400, 360},
		{"urn:adv:uom:grad", 90, 90}, {"urn:adv:uom:gon", 100, 90},
	} {
		u, err := ParseUnit(tc.uom)
		require.NoError(t, err)
		assert.True(t, u.IsAngle() && !u.IsLength() && math.IsNaN(u.Metres(1)), tc.uom)
		assert.Equal(t, tc.degrees, u.Degrees(tc.v), tc.uom)
	}
}

func TestCommonLengthsAgreeWithEPSG(t *testing.T) {
	for _, c := range commonUnits {
		if c.code != 0 && c.unit.IsLength() {
			length, ok := epsg.FindLength(c.code)
			require.True(t, ok, c.unit)
			assert.InEpsilon(t, length.Metres, c.unit.Metres(1), 1e-14, c.unit)
		}
	}
}

func TestUnknownUnits(t *testing.T) {
	for _, uom := range []string{"", "m2", "#m", "furlong", "EPSG:", "EPSG:9110", "EPSG:1026", "urn:ogc:def:crs:EPSG::9001"} {
		_, err := ParseUnit(uom)
		assert.ErrorIs(t, err, ErrUnknown, uom)
	}
}

func TestNewUnit(t *testing.T) {
	foot, err := ParseUnit("ft")
	require.NoError(t, err)
	furlong, err := NewUnit("furlong", 660, foot)
	require.NoError(t, err)
	assert.Equal(t, 1609.344, furlong.Metres(8))

	radian, err := ParseUnit("rad")
	require.NoError(t, err)
	degree, err := NewUnit("#deg", 1.74532925199e-2, radian)
	require.NoError(t, err)
	assert.Equal(t, 360.0, degree.Degrees(360))

	for _, factor := range []float64{0, -1, math.NaN(), math.Inf(1)} {
		_, err = NewUnit("bad", factor, Metre())
		require.ErrorContains(t, err, "not a positive size")
	}
	_, err = NewUnit("bad", 1, Unit{})
	assert.ErrorContains(t, err, "neither a length nor an angle")
}

func FuzzParseUnit(f *testing.F) {
	for _, uom := range []string{"m", " [ft_i] ", "urn:ogc:def:uom:EPSG::9001", "http://www.opengis.net/def/uom/UCUM/0/deg", "urn:adv:uom:gon"} {
		f.Add(uom)
	}
	f.Fuzz(func(t *testing.T, uom string) {
		u, err := ParseUnit(uom)
		if err != nil {
			require.ErrorIs(t, err, ErrUnknown)
			return
		}
		require.Positive(t, u.size)
		padded, err := ParseUnit("\n" + uom + " ")
		require.NoError(t, err)
		require.Equal(t, u, padded)
	})
}
