//go:build !purego

package decimal

import "golang.org/x/sys/cpu"

// divisors are what fillByVectors divides by, for each sign and count of decimals.
var divisors = [2][maxShortLength]float64{ //nolint:unused // the assembly reads it
	{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15},
	{-1, -1e1, -1e2, -1e3, -1e4, -1e5, -1e6, -1e7, -1e8, -1e9, -1e10, -1e11, -1e12, -1e13, -1e14, -1e15},
}

// fillShort returns how many numbers it stored and how many bytes it used.
func fillShort(dst []float64, text []byte) (count, used int) {
	if cpu.X86.HasAVX2 && cpu.X86.HasBMI1 && cpu.X86.HasBMI2 {
		return fillByVectors(dst, text)
	}
	return fillByWords(dst, text)
}

// fillByVectors takes numbers of at most maxShortLength bytes after any minus
// sign, with no exponent and any white space between them. It may load bytes
// beyond the length of text, which have no effect, but none beyond its capacity.
//
//go:noescape
func fillByVectors(dst []float64, text []byte) (count, used int)

var hasColumns = cpu.X86.HasAVX2

// fillColumns reads rows of two numbers, at least one, and reports whether all have the form.
//
//go:noescape
func fillColumns(dst *float64, text *byte, rows int, f *form) bool
