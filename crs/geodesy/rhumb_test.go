package geodesy

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

// The answers here come from quadrature of the defining integrals, by mpmath at 40 digits.

func TestRhumbLines(t *testing.T) {
	for _, c := range []struct {
		name                  string
		lat                   float64
		end                   Point
		length, azimuth, area float64
	}{
		{"ten metres", 47, Point{0.0001, 47.00005}, 9.420322982053131, 53.838836951161, 51702841.29253325},
		{"five kilometres", -52, Point{0.05, -52.04}, 5620.496178672084, 142.36072810515677, -27872477013.868114},
		{"long", -61, Point{130, 44}, 16725082.673872594, 45.89944252880163, -16460472064957.559},
		{"a hair north of east", 35, Point{100, 35.000000001}, 9128816.964562425, 89.9999999993037, 40511441897438.516},
		{"along a parallel", 60, Point{-170, 60}, 9486000.267314142, -90.0, -104180231275038.52},
		{"spiral near a pole", 80, Point{175, 89.9999}, 1155432.0041855706, 14.85503077575415, 123891469672579.39},
	} {
		t.Run(c.name, func(t *testing.T) {
			r := WGS84().Rhumb(Point{0, c.lat}, c.end)
			assert.InEpsilon(t, c.length, r.Length(), 1e-15)
			assert.InDelta(t, c.azimuth, r.Azimuth(), 1e-13)
			assert.InEpsilon(t, c.area, r.Area(0), 1e-14)
			rest := WGS84().Rhumb(r.At(0.3*c.length), c.end)
			assert.InDelta(t, 0.7*c.length, rest.Length(), nanometres)
			assert.InDelta(t, c.azimuth, rest.Azimuth(), nanometres/c.length*radian)
		})
	}
}

func TestRhumbTakesTheShortWay(t *testing.T) {
	r := WGS84().Rhumb(Point{170, 0}, Point{-160, 0})
	assert.InEpsilon(t, 6378137*30*degree, r.Length(), 1e-15)
	assert.InDelta(t, 185, r.At(r.Length()/2).Lon, 1e-13)
}

func TestRhumbAtAPoleIsAMeridian(t *testing.T) {
	up, down := WGS84().Rhumb(Point{10, 0}, Point{50, 90}), WGS84().Rhumb(Point{50, 90}, Point{10, 0})
	assert.InDelta(t, halfMeridian/2, up.Length(), nanometres)
	assert.InDelta(t, 10, up.At(1e6).Lon, 0)
	assert.InDelta(t, 10, down.At(1e6).Lon, 0)
	assert.InEpsilon(t, WGS84().Area()/18, up.Area(0), 1e-15)
	assert.InEpsilon(t, -WGS84().Area()/18, down.Area(0), 1e-15)
}

func TestLinesStraightInTheCoordinates(t *testing.T) {
	for _, c := range []struct {
		name         string
		lat          float64
		end          Point
		length, area float64
	}{
		{"ten metres", 47, Point{0.0001, 47.00005}, 9.42032298205366, 21.138016820483205},
		{"five kilometres", -52, Point{0.05, -52.04}, 5620.496362937579, -7639367.851927452},
		{"long", -61, Point{130, 44}, 17068157.759581193, 68696585569144.28},
		{"a hair north of east", 35, Point{100, 35.000000001}, 9128816.964562425, 506.37634218430617},
		{"along a parallel", 60, Point{-170, 60}, 9486000.267314142, 0.0},
		{"spiral near a pole", 80, Point{175, 89.9999}, 2126376.3831137707, 1265965461154.6575},
	} {
		t.Run(c.name, func(t *testing.T) {
			assert.InEpsilon(t, c.length, WGS84().LinearLength(Point{0, c.lat}, c.end), 2e-15)
			assert.InDelta(t, c.area, WGS84().LinearArea(Point{0, c.lat}, c.end, c.lat), 2e-15*max(c.area, -c.area))
		})
	}
}
