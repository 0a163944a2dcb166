// Package epsg holds an extract of IOGP's EPSG Geodetic Parameter Dataset, and searches it in place.
package epsg

import (
	_ "embed" // for the table
	"sort"
)

//go:generate go run ../gen -db /usr/share/proj/proj.db

//go:embed systems.bin
var systems string

// Ellipsoid is an ellipsoid of the dataset.
type Ellipsoid struct {
	Code          int
	SemiMajorAxis float64 // metres
	Flattening    float64
}

// Length is a unit of length of the dataset.
type Length struct {
	Code   int
	Name   string
	Metres float64
}

// Find returns the system with the given code.
func Find(code int) (Row, bool) {
	i, ok := sort.Find(len(systems)/rowSize, func(i int) int { return code - int(uint16At(systems, i*rowSize)) })
	if !ok {
		return Row{}, false
	}
	return decodeRow(systems[i*rowSize:]), true
}

// FindEllipsoid returns the ellipsoid with the given code.
func FindEllipsoid(code int) (Ellipsoid, bool) {
	for _, e := range &ellipsoids {
		if e.Code == code {
			return e, true
		}
	}
	return Ellipsoid{}, false
}

// link leads from the code of one object to that of another.
type link struct{ code, target uint16 }

func follow(links []link, code int) int {
	if i, ok := sort.Find(len(links), func(i int) int { return code - int(links[i].code) }); ok {
		return int(links[i].target)
	}
	return 0
}

// EllipsoidOfDatum returns the code of a geodetic datum's ellipsoid, or 0.
func EllipsoidOfDatum(code int) int { return follow(datums[:], code) }

// SystemWithAxes returns the code of a system that has the given coordinate system, or 0.
func SystemWithAxes(code int) int { return follow(coordinateSystems[:], code) }

// FindLength returns the unit of length with the given code.
func FindLength(code int) (Length, bool) {
	for _, l := range &lengths {
		if l.Code == code {
			return l, true
		}
	}
	return Length{}, false
}
