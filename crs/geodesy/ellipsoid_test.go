package geodesy

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/internal/deg"
)

// The answers are mpmath's, at 40 digits.
func TestMeasuresOfWGS84(t *testing.T) {
	e := WGS84()
	m, n := e.Radii(45)
	for name, c := range map[string]struct{ want, got float64 }{
		"meridional radius":       {6367381.815619549, m},
		"prime vertical radius":   {6388838.290121148, n},
		"pole to pole":            {-halfMeridian, e.MeridianArc(90, -90)},
		"a tenth of a millimetre": {0.00011113139178988414, e.MeridianArc(45, 45.000000001)},
		"whole area":              {510065621724088.5, e.Area()},
		"every zone":              {510065621724088.5, e.ZoneArea(-90, 90)},
		"a small cap":             {391.9308074326142, e.ZoneArea(89.9999, 90)},
	} {
		assert.InEpsilon(t, c.want, c.got, 1e-15, name)
	}
}

func TestSphere(t *testing.T) {
	e, err := NewEllipsoid(2, 0)
	require.NoError(t, err)
	assert.InEpsilon(t, 16*math.Pi, e.Area(), 1e-15)
	assert.InEpsilon(t, 2*math.Pi/3, e.Distance(Point{0, 45}, Point{90, 45}), 1e-15)
}

func TestNewEllipsoidRefusesWhatItCannotMeasure(t *testing.T) {
	for _, c := range [][2]float64{{0, 0}, {-1, 0}, {math.Inf(1), 0}, {math.NaN(), 0}, {1, -0.001}, {1, 0.1}, {1, math.NaN()}} {
		_, err := NewEllipsoid(c[0], c[1])
		assert.Error(t, err, c)
	}
}

func TestAnglesAreReducedExactly(t *testing.T) {
	for x, want := range map[float64]angle{90: {1, 0}, -180: {0, -1}, 360e12 + 270: {-1, 0}, 360 << 60: {0, 1}} {
		assert.Equal(t, want, fromDegrees(x), x)
	}
	for x := -45.0; x <= 45; x += 0.37 {
		sin, cos := deg.SinCos(x)
		assert.InDelta(t, math.Sin(x*degree), sin, 2*roundoff)
		assert.InDelta(t, math.Cos(x*degree), cos, 2*roundoff)
	}
	assert.InDelta(t, 3*0x1p-45, deg.Eastward(180-0x1p-45, -180+0x1p-44), 0)
}
