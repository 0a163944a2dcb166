package epsg

import "encoding/binary"

// Kind is the type of a system in the dataset.
type Kind uint8

// The kinds of system.
const (
	Projected Kind = iota
	Geographic
	Geocentric
	Vertical
	Compound
)

// Flags describe the axes of a system. With none set there are two, east then north.
type Flags uint8

// The ways in which axes can differ from east then north.
const (
	NorthFirst Flags = 1 << iota
	West
	South
	Down
	ThreeAxes
)

// StepsPerAngle is the number of steps of a geographic Row.Area in a degree or a grad.
const StepsPerAngle = 10000

// Row is one system. A compound system has only Code, Kind, Base, Vertical and Area.
type Row struct {
	Code      uint16
	Kind      Kind
	Flags     Flags
	Unit      uint16 // of the first axis
	Ellipsoid uint16
	// Base is the horizontal part of a compound system. For any other it is the lowest code among the
	// systems that differ from it only in the order and the number of their axes.
	Base     uint16
	Vertical uint16
	// Area holds the least x and y, then the greatest, with x east and y north; or zeros for none. It
	// is in whole units, or in steps if the system is geographic.
	Area [4]int32
}

// rowSize is the number of bytes in a row. The table holds the fields in order and little-endian, as
// binary.Write lays them out, and the rows in the order of their codes.
const rowSize = 28

func uint16At(s string, i int) uint16 { return binary.LittleEndian.Uint16([]byte(s[i : i+2])) }

func decodeRow(s string) Row {
	row := Row{
		Code: uint16At(s, 0), Kind: Kind(s[2]), Flags: Flags(s[3]), Unit: uint16At(s, 4),
		Ellipsoid: uint16At(s, 6), Base: uint16At(s, 8), Vertical: uint16At(s, 10),
	}
	for i := range row.Area {
		row.Area[i] = int32(binary.LittleEndian.Uint32([]byte(s[12+4*i : 16+4*i])))
	}
	return row
}
