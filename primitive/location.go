package primitive

import "fmt"

// Location is where a position lies in relation to a geometry.
type Location uint8

// The locations. A position in a hole or a cavity is in the exterior.
const (
	Exterior Location = iota
	Boundary
	Interior
)

// String returns "exterior", "boundary" or "interior".
func (l Location) String() string {
	if l > Interior {
		return fmt.Sprintf("Location(%d)", uint8(l))
	}
	return [...]string{"exterior", "boundary", "interior"}[l]
}
