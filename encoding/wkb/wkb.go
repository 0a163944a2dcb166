// Package wkb reads and writes well-known binary: that of ISO 13249-3 (SQL/MM), with its curve types, and the
// extended binary of PostGIS.
//
// The input may be in either byte order, and may be bytes or their hexadecimal text, which can start
// with \x or 0x. Coordinates are east, north, then height and measure, in every reference system. A
// point whose x and y are both NaN is empty. An SRID is an EPSG code. The types become the same
// geometries as in package wkt, and geometry that is merely invalid is read as it stands.
//
// [Unmarshal] and [Marshal] read and write one geometry, and a [Decoder] reads a stream. [Append]
// takes options, and says what the format cannot hold. Package encoding describes the errors.
package wkb

import (
	"io"
	"iter"

	"github.com/cornu-geo/cornu/crs"
	"github.com/cornu-geo/cornu/encoding/internal/sqlmm"
	"github.com/cornu-geo/cornu/limit"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/valid"
)

// Unmarshal returns the one geometry in data. Its error is a *[encoding.SyntaxError] or a *[valid.FindingError],
// or wraps a *[limit.Error].
func Unmarshal(data []byte) (primitive.Geometry, error) {
	return sqlmm.Only(newParser(sqlmm.Over(data), sqlmm.Options{}))
}

// Options tune a [Decoder]. The zero value works.
type Options struct {
	// CRS is the system of the geometries that have no SRID.
	CRS *crs.CRS
	// Limits bound the depth and the size of one geometry.
	Limits limit.Set
	// Warn, if set, hears once of each unknown SRID, and of each that is not the first one's system.
	// It is called before the geometry is yielded, with a finding that no profile has graded yet.
	Warn func(valid.Finding)
}

// Decoder reads binary geometries that lie back to back or have line ends between them, or hexadecimal
// ones, one to a line.
type Decoder struct {
	stream *sqlmm.Stream
}

// NewDecoder returns a decoder of the geometries in r. It holds one of them in memory at a time.
func NewDecoder(r io.Reader, opts Options) *Decoder {
	return &Decoder{sqlmm.NewStream(newParser(sqlmm.On(r), sqlmm.Options(opts)), sqlmm.Options(opts))}
}

// All yields the geometries not yet read. The line in their tags is that of the hexadecimal text;
// binary input counts as one geometry to a line. In place of a geometry that cannot be built it yields
// a *[valid.FindingError], and goes on. A *[encoding.SyntaxError], a *[limit.Error] or a read error ends it.
func (d *Decoder) All() iter.Seq2[primitive.Geometry, error] { return d.stream.All() }
