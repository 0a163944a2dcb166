// Package limit bounds the time and memory that damaged or hostile data can ask for.
//
// Every reader, and every writer that flattens curves, takes a [Set] in its options. The defaults lie
// far above real data. Past a limit the error wraps an *[Error], which names the one to raise.
package limit

import (
	"errors"
	"fmt"
	"math"
)

// A Set has a value for each limit. Zero or less stands for the default, so the zero Set is ready
// for use. A value above a limit's ceiling stands for that ceiling.
type Set struct {
	// Depth is how many elements, brackets or geometries may lie inside one another. A reference
	// counts as eight, and its target lies inside it. The default is 1,024 and the ceiling 10,000.
	Depth int64
	// Size is the bytes of what is held whole: one feature, one geometry or one list of points.
	// The default is 1 GB. In GML the ceiling is just under 2 GiB.
	Size int64
	// Expansion is how many bytes the references of one geometry may read again for each byte that
	// is written, after the first 256 KiB. It holds for those of a whole document too, which counts as
	// 16 MiB larger than it is. The default is 16.
	Expansion int64
	// Degree is the highest degree of a spline that is read. The default is 32 and the ceiling 64.
	Degree int64
	// Points is how many points flattening may make of the curves and patches of one geometry.
	// The default is 4,000,000.
	Points int64
	// Ratio is how many bytes an archive may unpack to for each of its own, after the first 4 MiB.
	// The default is 250. It is for the command, as no package here opens archives.
	Ratio int64
}

// A Name is that of a field of [Set], in lower case.
type Name string

// The names of the limits.
const (
	Depth     Name = "depth"
	Size      Name = "size"
	Expansion Name = "expansion"
	Degree    Name = "degree"
	Points    Name = "points"
	Ratio     Name = "ratio"
)

// Max returns the value that is in force for a limit, or 0 if there is none of that name.
func (s Set) Max(name Name) int64 {
	switch name {
	case Depth:
		return settle(s.Depth, 1024, 10_000) // keeps recursion far from the end of the stack
	case Size:
		return settle(s.Size, 1_000_000_000, math.MaxInt64)
	case Expansion:
		return settle(s.Expansion, 16, math.MaxInt64)
	case Degree:
		return settle(s.Degree, 32, 64)
	case Points:
		return settle(s.Points, 4_000_000, math.MaxInt64)
	case Ratio:
		return settle(s.Ratio, 250, math.MaxInt64)
	}
	return 0
}

func settle(value, usual, ceiling int64) int64 {
	if value <= 0 {
		return usual
	}
	return min(value, ceiling)
}

// ErrExceeded matches every *[Error], for [errors.Is].
var ErrExceeded = errors.New("past a limit")

// An Error says which limit the data has passed. The error around it says what did, and where.
type Error struct {
	Name Name
	Max  int64 // the value that was in force
}

func (e *Error) Error() string {
	if e.Name == Size {
		return fmt.Sprintf("past the size limit of %d bytes", e.Max)
	}
	return fmt.Sprintf("past the %s limit of %d", e.Name, e.Max)
}

// Unwrap returns [ErrExceeded].
func (e *Error) Unwrap() error { return ErrExceeded }
