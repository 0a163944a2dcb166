package valid

import (
	"fmt"
	"slices"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/decimal"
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

// String returns the finding on one line, as in
// "line 62: error: ring-not-closed: geometry G5: the ring is not closed (at 500070 5600040.25)".
// It leaves out what the finding lacks.
func (f Finding) String() string {
	var text []byte
	if f.Line > 0 {
		text = fmt.Appendf(text, "line %d: ", f.Line)
	}
	if f.Severity != "" {
		text = fmt.Appendf(text, "%s: ", f.Severity)
	}
	text = fmt.Appendf(text, "%s: ", f.Rule)
	if f.Geometry != "" {
		text = fmt.Appendf(text, "geometry %s: ", f.Geometry)
	}
	text = append(text, f.Message...)
	if len(f.At) > 0 {
		text = append(text, " (at"...)
		for _, v := range f.At {
			text = decimal.Append(append(text, ' '), v)
		}
		text = append(text, ')')
	}
	return string(text)
}

// FindingError is what a reader gives in place of a geometry that it cannot build, such as one
// with a coordinate that is not finite. The finding has no severity until a profile grades it,
// except in GML.
type FindingError struct {
	Finding Finding
}

// Error returns the line and the message.
func (e *FindingError) Error() string {
	return fmt.Sprintf("line %d: %s", e.Finding.Line, e.Finding.Message)
}

// Unwrap returns the limit that was passed, or else the error of a constructor that the rule
// stands for, if there is one.
func (e *FindingError) Unwrap() error {
	if e.Finding.Limit != nil {
		return e.Finding.Limit
	}
	switch e.Finding.Rule {
	case BadCoordinates:
		return primitive.ErrCoordinates
	case TooFewPoints:
		return curve.ErrTooFewPoints
	case BadParameter:
		return primitive.ErrParameter
	case UnsupportedGeometry:
		return primitive.ErrUnsupported
	}
	return nil
}

// placeOf returns a position in the form of [Finding.At].
func placeOf(p r3.Vector, layout primitive.Layout) []float64 {
	return (layout & primitive.XYZ).Append(nil, p, 0)
}
