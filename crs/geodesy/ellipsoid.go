package geodesy

import (
	"fmt"
	"math"
	"sync"
)

// maxFlattening keeps the first term that the series leave out, about (f/2)⁷,
// under the rounding error. The Earth's is near 1/298 and that of Mars 1/170.
const maxFlattening = 1.0 / 100

// Point is a longitude and a geodetic latitude, in degrees.
type Point struct{ Lon, Lat float64 }

// Ellipsoid is an oblate ellipsoid of revolution, or a sphere. It is immutable.
type Ellipsoid struct {
	a, b, f float64
	ecc     float64 // the eccentricity e
	e2, ep2 float64 // e², and the second eccentricity's e′²
	c2      float64 // the squared radius of the sphere of the same area
	lag     [order][order]float64
	bulge   [bulgeTerms]float64
}

// NewEllipsoid returns the ellipsoid with semi-major axis a and flattening f,
// which is 0 for a sphere and at most 1/100.
func NewEllipsoid(a, f float64) (*Ellipsoid, error) {
	if !(a > 0) || math.IsInf(a*a, 0) {
		return nil, fmt.Errorf("semi-major axis %v is not a usable length", a)
	}
	if !(f >= 0 && f <= maxFlattening) {
		return nil, fmt.Errorf("flattening %v is outside 0 to 1/100", f)
	}
	return newEllipsoid(a, f), nil
}

func newEllipsoid(a, f float64) *Ellipsoid {
	e2 := f * (2 - f)
	e := &Ellipsoid{a: a, b: a * (1 - f), f: f, ecc: math.Sqrt(e2), e2: e2, ep2: e2 / (1 - e2)}
	e.c2 = e.zone(0, 1)
	e.lag = lagTable(f / (2 - f))
	e.bulge = bulgePolynomial(e.ep2)
	return e
}

var wgs84 = sync.OnceValue(func() *Ellipsoid { return newEllipsoid(6378137, 1/298.257223563) })

// WGS84 returns the ellipsoid of the World Geodetic System 1984, in metres.
func WGS84() *Ellipsoid { return wgs84() }

// SemiMajorAxis returns the radius of the equator.
func (e *Ellipsoid) SemiMajorAxis() float64 { return e.a }

// SemiMinorAxis returns the distance from the centre to a pole.
func (e *Ellipsoid) SemiMinorAxis() float64 { return e.b }

// Flattening returns (a-b)/a.
func (e *Ellipsoid) Flattening() float64 { return e.f }

// Area returns the area of the whole ellipsoid.
func (e *Ellipsoid) Area() float64 { return 4 * math.Pi * e.c2 }

// Radii returns the radii of curvature at a latitude: M along the meridian and N across it.
func (e *Ellipsoid) Radii(lat float64) (meridional, primeVertical float64) {
	return e.radii(fromDegrees(lat).sin)
}

func (e *Ellipsoid) radii(sinLat float64) (meridional, primeVertical float64) {
	k := 1 / (1 - e.e2*sinLat*sinLat)
	n := e.a * math.Sqrt(k)
	return n * (1 - e.e2) * k, n
}

// MeridianArc returns the distance along a meridian from lat1 to lat2, negative
// southwards. It keeps its relative accuracy however close they are.
func (e *Ellipsoid) MeridianArc(lat1, lat2 float64) float64 {
	p, q := e.parallel(lat1), e.parallel(lat2)
	rise := angle{e.sinRise(p, q), q.beta.minus(p.beta).cos}
	c := arc{alpha0: angle{0, 1}, from: p.beta, to: q.beta, sweep: rise}
	c.measure(e, math.Copysign(rise.radians(), lat2-lat1))
	return e.b * c.distance()
}

// ZoneArea returns the area between two parallels, all the way round, negative
// if lat2 is south of lat1. It keeps its relative accuracy however close they are.
func (e *Ellipsoid) ZoneArea(lat1, lat2 float64) float64 {
	return 2 * math.Pi * e.zoneBetween(lat1, lat2)
}

// zoneBetween is ZoneArea for one radian of longitude.
func (e *Ellipsoid) zoneBetween(lat1, lat2 float64) float64 {
	phi := fromDegrees(lat1)
	return e.zone(phi.sin, sineGain(phi, fromDegrees((lat2-lat1)/2)))
}

// sineGain returns sin(phi + 2·half) - sin(phi) without cancellation.
func sineGain(phi, half angle) float64 { return 2 * half.sin * phi.plus(half).cos }

// zone integrates the area per radian of longitude, b²/(1-e²s²)², as the sine of the latitude grows from s by gain.
func (e *Ellipsoid) zone(s, gain float64) float64 {
	t := s + gain
	rational := gain * (1 + e.e2*s*t) / ((1 - e.e2*s*s) * (1 - e.e2*t*t))
	return e.b * e.b / 2 * (rational + e.atanhGain(s, gain))
}

// atanhGain returns the growth of atanh(e·s)/e as s grows by gain.
func (e *Ellipsoid) atanhGain(s, gain float64) float64 {
	x := gain / (1 - e.e2*s*(s+gain))
	const seriesLimit = 1e-6 // the first term left out is its cube over 7
	if y := e.e2 * x * x; y < seriesLimit {
		return x + x*y*(1.0/3+y*(1.0/5))
	}
	return math.Atanh(e.ecc*x) / e.ecc
}

// hair is the cosine of the latitude of a pole: too small to measure, yet
// enough to keep the meridian, and its fourth power does not underflow.
const hair = 0x1p-200

// equatorBand is the latitude in degrees (1e-25 m) within which a point is put
// on the equator. It bounds the number of bisections between antipodes.
const equatorBand = 1e-30

// parallel is a latitude and its image on the auxiliary sphere.
type parallel struct {
	lat  float64
	beta angle
	gain float64 // cos β / cos φ
}

func (e *Ellipsoid) parallel(lat float64) parallel {
	switch size := math.Abs(lat); {
	case size < equatorBand:
		lat = 0
	case size > 90:
		lat = math.NaN()
	}
	phi := fromDegrees(lat)
	gain := 1 / math.Sqrt(1-e.e2*phi.sin*phi.sin)
	return parallel{lat, angle{(1 - e.f) * phi.sin * gain, phi.cos*gain + hair}, gain}
}

// sinRise returns sin(β₂-β₁). Between near parallels it works from the
// difference of the latitudes, which is exact.
func (e *Ellipsoid) sinRise(p, q parallel) float64 {
	if d := q.lat - p.lat; math.Abs(d) < 45 && d != 0 {
		return (1 - e.f) * p.gain * q.gain * octant(d*degree).sin
	}
	return float64(q.beta.sin*p.beta.cos) - float64(q.beta.cos*p.beta.sin)
}
