// Package geodesy measures on an ellipsoid of revolution.
package geodesy

import (
	"fmt"
	"math"
)

// Ellipsoid is an oblate ellipsoid of revolution, or a sphere.
type Ellipsoid struct {
	a, f, b, e2 float64
}

// NewEllipsoid returns the ellipsoid with semi-major axis a, in metres, and flattening f.
func NewEllipsoid(a, f float64) (*Ellipsoid, error) {
	if !(a > 0) || math.IsInf(a, 0) {
		return nil, fmt.Errorf("semi-major axis %v is not a positive length", a)
	}
	if !(f >= 0 && f <= 0.02) {
		return nil, fmt.Errorf("flattening %v is outside 0 to 1/50", f)
	}
	return &Ellipsoid{a: a, f: f, b: a * (1 - f), e2: f * (2 - f)}, nil
}

// WGS84 returns the ellipsoid of the World Geodetic System 1984.
func WGS84() *Ellipsoid {
	e, _ := NewEllipsoid(6378137, 1/298.257223563)
	return e
}

// SemiMajorAxis returns the radius of the equator.
func (e *Ellipsoid) SemiMajorAxis() float64 { return e.a }

// SemiMinorAxis returns the distance from the centre to a pole.
func (e *Ellipsoid) SemiMinorAxis() float64 { return e.b }

// Flattening returns (a-b)/a.
func (e *Ellipsoid) Flattening() float64 { return e.f }

// Radii returns the radii of curvature along the meridian (M) and across it (N) at a latitude in degrees.
func (e *Ellipsoid) Radii(lat float64) (meridional, primeVertical float64) {
	s := math.Sin(lat * math.Pi / 180)
	w2 := 1 - e.e2*s*s
	n := e.a / math.Sqrt(w2)
	return n * (1 - e.e2) / w2, n
}
