//go:build !amd64 || purego

package decimal

// fillShort returns how many numbers it stored and how many bytes it used.
func fillShort(dst []float64, text []byte) (count, used int) { return fillByWords(dst, text) }

const hasColumns = false

func fillColumns(*float64, *byte, int, *form) bool { return false }
