// Package encoding holds what the formats below it share. Each format is a package of its own:
//
//	gml, wkt, wkb, geojson  read and write
//	obj, svg                write
//	xyz                     reads lists of points
//
// The first four have Unmarshal and Marshal for one geometry, and NewDecoder for a stream. A reader
// takes Options and a writer EncodeOptions; the zero value of each works.
//
// A reader fails with a *[SyntaxError] if the input is not in its format, with a *valid.FindingError
// if it is but makes no geometry, and with a *limit.Error if it asks for too much. Test for them
// with [errors.As]. An error of the underlying reader or writer is wrapped too.
package encoding

import "fmt"

// DefaultTolerance is how far, in metres, a writer lets straight pieces stray from a curve, unless
// its options say otherwise.
const DefaultTolerance = 0.001

// SyntaxError says where and why the input is not in the format that was being read.
type SyntaxError struct {
	// Line and Column count from 1, the column in bytes. Binary input has neither, and the column
	// is 0 wherever it is not known.
	Line, Column int
	// Offset is for WKB. It counts the bytes before the fault: in the input, or in what the
	// hexadecimal digits of the line stand for.
	Offset  int64
	Message string
}

// Error returns the place and the message.
func (e *SyntaxError) Error() string {
	switch {
	case e.Line == 0:
		return fmt.Sprintf("byte %d: %s", e.Offset, e.Message)
	case e.Column > 0:
		return fmt.Sprintf("line %d, column %d: %s", e.Line, e.Column, e.Message)
	case e.Offset > 0:
		return fmt.Sprintf("line %d, byte %d: %s", e.Line, e.Offset, e.Message)
	}
	return fmt.Sprintf("line %d: %s", e.Line, e.Message)
}
