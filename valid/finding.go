package valid

import (
	"errors"
	"slices"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/limit"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/surface"
)

// Severity says whether a finding makes a geometry invalid.
type Severity string

// The severities.
const (
	Error   Severity = "error"
	Warning Severity = "warning"
)

// Finding is one fault, and its place.
type Finding struct {
	Rule     Rule
	Severity Severity
	// Message is a sentence that says what is wrong.
	Message string
	// Geometry is the id of the innermost geometry around the fault that has one.
	Geometry string
	// Line is the line of the innermost part around the fault that has one, or 0.
	Line int
	// At holds east, north and, where the geometry has heights, height. It is nil if the fault
	// has no place.
	At []float64
	// Faces are those of a shell or a surface in space that the fault involves.
	Faces []Face
	// Boundary is the closed loop of positions around a hole in a shell, each in the form of At.
	Boundary [][]float64
	// Limit is the limit that kept a reader from building the geometry, or nil.
	Limit *limit.Error
}

// Face is a patch that a finding names.
type Face struct {
	// Tag is where it is written. It has an id only if that is the face's alone.
	primitive.Tag
	// Patch is its shape, to draw it.
	Patch surface.Patch
}

// repeats reports whether two findings would read the same.
func (f *Finding) repeats(g Finding) bool {
	return f.Line == g.Line && f.Rule == g.Rule && f.Geometry == g.Geometry && slices.Equal(f.At, g.At) && f.Message == g.Message
}

// Place returns a position in the form of [Finding.At].
func Place(p r3.Vector, layout primitive.Layout) []float64 {
	return (layout & primitive.XYZ).Append(nil, p, 0)
}

// RuleFor returns the rule under which a reader reports an error from a geometry constructor.
func RuleFor(err error) Rule {
	switch {
	case errors.Is(err, primitive.ErrCoordinates):
		return BadCoordinates
	case errors.Is(err, curve.ErrTooFewPoints):
		return TooFewPoints
	}
	return BadParameter
}
