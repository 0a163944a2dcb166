package primitive

import (
	"unsafe"

	"github.com/golang/geo/r2"
)

// numbers is an immutable []float64. Having no capacity, it leaves a Sequence four words long,
// which is the most that the compiler keeps in registers: a longer one would be copied through
// memory at every call of a method.
type numbers string

const numberSize = 8 // bytes

// freeze takes over a slice, which must not be changed afterwards.
func freeze(values []float64) numbers {
	return numbers(unsafe.String((*byte)(unsafe.Pointer(unsafe.SliceData(values))), len(values)*numberSize))
}

// view returns the numbers for reading only.
func (n numbers) view() []float64 {
	return unsafe.Slice((*float64)(unsafe.Pointer(unsafe.StringData(string(n)))), len(n)/numberSize)
}

// pairs is view, two numbers at a time.
func (n numbers) pairs() []r2.Point {
	return unsafe.Slice((*r2.Point)(unsafe.Pointer(unsafe.StringData(string(n)))), len(n)/(2*numberSize))
}
