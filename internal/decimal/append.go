package decimal

import (
	"math"
	"strconv"
)

// Append appends the fewest digits that read back as v, with an exponent only where plain
// digits would be mostly zeros: below 1e-7, and from 1e21.
func Append(dst []byte, v float64) []byte {
	format := byte('f')
	if size := math.Abs(v); size != 0 && (size < 1e-7 || size >= 1e21) {
		format = 'e'
	}
	return strconv.AppendFloat(dst, v, format, -1, 64)
}
