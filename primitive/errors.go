package primitive

import "errors"

// The causes of error that all of Cornu's packages share. Test for them with [errors.Is].
var (
	// ErrCoordinates means that some numbers do not make positions.
	ErrCoordinates = errors.New("bad coordinates")
	// ErrParameter means that an argument or an option, such as a radius, a count or a tolerance,
	// has no meaning.
	ErrParameter = errors.New("bad parameter")
	// ErrUnsupported means that an operation or a format has no place for a kind of geometry.
	ErrUnsupported = errors.New("unsupported geometry")
	// ErrTooComplex means that an operation gave up, as it does on curves that cross each other
	// millions of times, or that all but touch over a long way.
	ErrTooComplex = errors.New("too complex")
)
