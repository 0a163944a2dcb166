package crs

import (
	"math"

	"github.com/golang/geo/r2"

	"github.com/cornu-geo/cornu/crs/geodesy"
)

// CRS is an immutable coordinate reference system. A nil *CRS means that none was stated: it is
// Cartesian and in metres, and every method works on it.
type CRS struct {
	name       string
	known      bool
	kind       Kind
	dimension  int
	axes       Axes // in the authority's order
	unit       Unit
	heightUnit Unit
	ellipsoid  *geodesy.Ellipsoid
	area       r2.Rect
	hasArea    bool

	// What Equal and SameHorizontal compare. The parts name the components of a compound system, or
	// the system alone. The plane is the EPSG code shared by all systems that give one place the same
	// east and north, or 0 for a system from elsewhere.
	parts [2]string
	plane int
}

// Kind says what the coordinates of a system are.
type Kind uint8

// The kinds of system. A compound system has the kind of its horizontal part.
const (
	Cartesian  Kind = iota // lengths on a plane or in space: a projected or an engineering system
	Geographic             // latitude and longitude on an ellipsoid, perhaps with a height
	Geocentric             // lengths from the centre of the Earth
	Vertical               // a height or a depth alone
)

// Unknown returns a stand-in for a system that could not be identified. It keeps the name, and is
// Cartesian and in metres.
func Unknown(name string) *CRS {
	return &CRS{name: name, unit: Metre(), heightUnit: Metre(), parts: [2]string{name}}
}

// String returns the short name of the system, such as "EPSG:25832", "EPSG:25832+5783" or
// "OGC:CRS84". It is "" for nil.
func (c *CRS) String() string {
	if c == nil {
		return ""
	}
	return c.name
}

// Known reports whether c is neither nil nor a stand-in from [Unknown].
func (c *CRS) Known() bool { return c != nil && c.known }

// Equal reports whether c and other are one system, however they were spelt. A compound system with a
// code of its own equals the pair of its parts. Nil equals only nil.
func (c *CRS) Equal(other *CRS) bool {
	if c == other {
		return true
	}
	return c != nil && other != nil && c.parts == other.parts && c.axes == other.axes &&
		c.dimension == other.dimension && c.heightUnit == other.heightUnit && c.SameHorizontal(other)
}

// SameHorizontal reports whether a place has the same east and north in both systems, so that they
// differ at most in their heights and the order of their axes.
func (c *CRS) SameHorizontal(other *CRS) bool {
	switch {
	case c == other:
		return true
	case c == nil || other == nil:
		return false
	case c.plane != 0 || other.plane != 0:
		return c.plane == other.plane
	}
	return c.parts[0] == other.parts[0] && c.known == other.known && c.kind == other.kind &&
		c.unit == other.unit && sameEllipsoid(c.ellipsoid, other.ellipsoid)
}

func sameEllipsoid(a, b *geodesy.Ellipsoid) bool {
	if a == nil || b == nil {
		return a == b
	}
	return a.SemiMajorAxis() == b.SemiMajorAxis() && a.Flattening() == b.Flattening()
}

// Dimension returns the number of axes, or 0 if it is not known.
func (c *CRS) Dimension() int {
	if c == nil {
		return 0
	}
	return c.dimension
}

// Geographic reports whether x and y are longitude and latitude, in [CRS.Unit].
func (c *CRS) Geographic() bool { return c != nil && c.kind == Geographic }

// WholeTurn returns 360° in the unit of a geographic system, and 0 for any other. Longitudes that
// differ by it are one meridian.
func (c *CRS) WholeTurn() float64 {
	if !c.Geographic() {
		return 0
	}
	turn := 360 / c.Unit().Degrees(1)
	if whole := math.Round(turn); math.Abs(turn-whole) < printedFactorError*turn {
		return whole // 400 grads, though their factor is rounded
	}
	return turn
}

// Geocentric reports whether x, y and z are measured from the centre of the Earth.
func (c *CRS) Geocentric() bool { return c != nil && c.kind == Geocentric }

// Ellipsoid returns the ellipsoid of the system's datum, or nil if it has none. Every geographic
// system has one, and so do the projected and geocentric systems of EPSG.
func (c *CRS) Ellipsoid() *geodesy.Ellipsoid {
	if c == nil {
		return nil
	}
	return c.ellipsoid
}

// Unit returns the unit of x and y. It is an angle (not always the degree) if the system is
// geographic, and a length otherwise.
func (c *CRS) Unit() Unit {
	if c == nil {
		return Metre()
	}
	return c.unit
}

// HeightUnit returns the unit of z, a length. A system with no third axis lends z the unit of x and y,
// or the metre if it is geographic.
func (c *CRS) HeightUnit() Unit {
	if c == nil {
		return Metre()
	}
	return c.heightUnit
}

// Area returns the bounds of the area of use, and whether there are any. They are in the system's own
// unit, with x east and y north as [Axes.EastNorth] gives them. For a geographic area that crosses the
// antimeridian, X.Hi is more than half a turn (180°).
func (c *CRS) Area() (r2.Rect, bool) {
	if c == nil || !c.hasArea {
		return r2.EmptyRect(), false
	}
	return c.area, true
}

// Axes returns how written coordinates map to east, north and up. With authorityOrder they are written
// as the system defines them. Without it, a system defined north then east is written east then north,
// and every other system as it is defined.
func (c *CRS) Axes(authorityOrder bool) Axes {
	if c == nil {
		return Axes{}
	}
	a := c.axes
	if !authorityOrder && !a.west && !a.south {
		a.swapped = false
	}
	return a
}

// withHeight returns the compound of the 2D system c and a vertical system.
func (c *CRS) withHeight(name string, vertical *CRS) *CRS {
	compound := *c
	compound.name = name
	compound.dimension = 3
	compound.heightUnit = vertical.heightUnit
	compound.axes.down = vertical.axes.down
	compound.parts[1] = vertical.name
	return &compound
}
