package crs

import (
	"fmt"
	"math"
)

// Unit is a unit of length or of angle. The zero value is neither.
type Unit struct {
	name  string
	angle bool
	// One unit is size/per metres or degrees. As a ratio it converts whole numbers of feet, grads
	// and seconds with a single rounding.
	size, per float64
}

// Metre returns the metre.
func Metre() Unit { return Unit{name: "metre", size: 1, per: 1} }

// Degree returns the degree of arc.
func Degree() Unit { return Unit{name: "degree", angle: true, size: 1, per: 1} }

// NewUnit returns a unit that is factor times as large as base, as a document may define one.
func NewUnit(name string, factor float64, base Unit) (Unit, error) {
	if base.per == 0 {
		return Unit{}, fmt.Errorf("unit %q is based on neither a length nor an angle", name)
	}
	u := Unit{name: name, angle: base.angle, size: factor * base.size, per: base.per}
	if !(u.size > 0) || math.IsInf(u.size, 0) {
		return Unit{}, fmt.Errorf("unit %q has the factor %v, which is not a positive size", name, factor)
	}
	// Documents define the degree by π/180 cut to a dozen digits or so. They mean the degree itself.
	if u.angle && math.Abs(u.size/u.per-1) < printedFactorError {
		u.size, u.per = 1, 1
	}
	return u, nil
}

// printedFactorError is the relative error of π/180 printed to ten significant digits, rounded up.
const printedFactorError = 1e-9

// String returns the name of the unit, such as "US survey foot".
func (u Unit) String() string { return u.name }

// IsLength reports whether u measures lengths.
func (u Unit) IsLength() bool { return u.per != 0 && !u.angle }

// IsAngle reports whether u measures angles.
func (u Unit) IsAngle() bool { return u.angle }

// Metres returns v units in metres; metres come back bit for bit. It is NaN if u is not a length.
func (u Unit) Metres(v float64) float64 {
	if u.angle {
		return math.NaN()
	}
	return u.convert(v)
}

// Degrees returns v units in degrees; degrees come back bit for bit. It is NaN if u is not an angle.
func (u Unit) Degrees(v float64) float64 {
	if !u.angle {
		return math.NaN()
	}
	return u.convert(v)
}

func (u Unit) convert(v float64) float64 {
	if u.per == 1 {
		return v * u.size
	}
	return v * u.size / u.per
}

func (u Unit) sameSize(other Unit) bool {
	return u.angle == other.angle && u.convert(1) == other.convert(1)
}
