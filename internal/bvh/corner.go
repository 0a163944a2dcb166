package bvh

import "math"

// A Corner is a point whose ordinates are kept as integers in the same order. Their min and max
// are spared the care for NaN that Go takes with floats.
type Corner struct{ x, y, z int32 }

// CornerAt returns the corner at a point, which must hold no NaN.
func CornerAt(x, y, z float32) Corner { return Corner{rank(x), rank(y), rank(z)} }

// Around returns the box of a triangle.
func Around(a, b, c *Corner) Box {
	return Box{
		number(min(a.x, b.x, c.x)), number(min(a.y, b.y, c.y)), number(min(a.z, b.z, c.z)),
		number(max(a.x, b.x, c.x)), number(max(a.y, b.y, c.y)), number(max(a.z, b.z, c.z)),
	}
}

func rank(v float32) int32   { return mirrored(int32(math.Float32bits(v))) }
func number(r int32) float32 { return math.Float32frombits(uint32(mirrored(r))) }

// mirrored reverses the order of the negative numbers, whose bits grow as they fall.
func mirrored(bits int32) int32 { return bits ^ bits>>31&math.MaxInt32 }
