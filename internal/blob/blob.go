// Package blob recognises the forms in which databases store geometry, which people take for WKB.
package blob

import "encoding/binary"

// HeadSize is how many bytes [Describe] looks at.
const HeadSize = pointSize + headerSize

const (
	headerSize = 5 // a byte order and a type
	pointSize  = headerSize + 16
)

// IsWKB looks for a byte-order flag and a geometry type of ISO or of PostGIS.
func IsWKB(head []byte) bool {
	const (
		flags    = 0xe0000000 // PostGIS: Z, M and SRID
		lastType = 17         // Triangle
	)
	if len(head) < headerSize || head[0] > 1 {
		return false
	}
	code := binary.BigEndian.Uint32(head[1:])
	if head[0] == 1 {
		code = binary.LittleEndian.Uint32(head[1:])
	}
	code &^= flags
	return code < 4000 && code%1000 >= 1 && code%1000 <= lastType
}

// Describe says what some bytes are and what to do, if they are WKB behind a prefix. Otherwise it
// returns "".
func Describe(head []byte) string {
	const advice = "; select it with ST_AsBinary"
	switch {
	case len(head) >= 8 && string(head[:3]) == "GP\x00":
		return "it is a geometry as GeoPackage stores it, with a header before the WKB" + advice
	case isMySQL(head):
		return "it is a geometry as MySQL stores it, with a 4-byte SRID before the WKB" + advice
	}
	return ""
}

// isMySQL looks for an SRID and one of the seven simple types, both little-endian.
func isMySQL(head []byte) bool {
	if len(head) < 9 || head[3] != 0 || head[4] != 1 || binary.LittleEndian.Uint32(head[5:])-1 >= 7 {
		return false
	}
	switch {
	case IsWKB(head) && head[1] != 0: // a big-endian point with the flags of PostGIS
		return false
	case !IsWKB(head) || len(head) < pointSize:
		return true
	}
	// SRID 0 also reads as a big-endian point with x under 1e-270. It is one if a record ends with it.
	rest := head[pointSize:]
	return len(rest) > 0 && rest[0] != '\n' && rest[0] != '\r' && !IsWKB(rest)
}
