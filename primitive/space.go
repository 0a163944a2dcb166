package primitive

import (
	"fmt"

	"github.com/cornu-geo/cornu/crs"
)

// Layout says which ordinates a position has. M is a measure: a number carried along, with no
// geometric meaning.
type Layout uint8

// The layouts. They combine as bit sets: XYZ|XYM is XYZM.
const (
	XY Layout = iota
	XYZ
	XYM
	XYZM
)

// HasZ reports whether positions have heights.
func (l Layout) HasZ() bool { return l&XYZ != 0 }

// HasM reports whether positions have measures.
func (l Layout) HasM() bool { return l&XYM != 0 }

// Stride is the count of numbers in one position.
func (l Layout) Stride() int { return 2 + int(l&1) + int(l>>1&1) }

// String returns the name of the layout, such as "XYZ".
func (l Layout) String() string {
	if l > XYZM {
		return fmt.Sprintf("Layout(%d)", uint8(l))
	}
	return [...]string{"XY", "XYZ", "XYM", "XYZM"}[l]
}

// Space is what gives coordinates their meaning. The zero value is the Cartesian plane, in
// metres, with no reference system stated.
type Space struct {
	CRS    *crs.CRS
	Layout Layout
}
