package crs

// Axes maps coordinates as they are written to x east, y north and z up, and back. It only swaps and
// negates, so it is exact. The zero value is the identity, and values can be compared with ==.
type Axes struct {
	swapped           bool // the north-south axis is written first
	west, south, down bool // the axis points that way
}

// EastNorth returns x and y for the first two coordinates of a written position.
func (a Axes) EastNorth(first, second float64) (x, y float64) {
	if a.swapped {
		first, second = second, first
	}
	return negateIf(a.west, first), negateIf(a.south, second)
}

// FromEastNorth is the inverse of [Axes.EastNorth].
func (a Axes) FromEastNorth(x, y float64) (first, second float64) {
	x, y = negateIf(a.west, x), negateIf(a.south, y)
	if a.swapped {
		return y, x
	}
	return x, y
}

// Up returns z for the third coordinate of a written position, which it negates if that is a depth.
// It is its own inverse.
func (a Axes) Up(third float64) float64 { return negateIf(a.down, third) }

func negateIf(negate bool, v float64) float64 {
	if negate {
		return 0 - v // unlike -v, this never prints as "-0"
	}
	return v
}
