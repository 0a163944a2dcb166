//go:build !purego

package decimal

import "golang.org/x/sys/cpu"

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
