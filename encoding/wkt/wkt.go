// Package wkt reads and writes well-known text: that of ISO 13249-3 (SQL/MM), with its curve types, and the
// extended text of PostGIS.
//
// Coordinates are east, north, then height and measure, in every reference system. Keywords may be in
// any case. A dimension is written POINT Z, POINTZ or not at all: three bare numbers are x y z, and
// four x y z m. The members of a GEOMETRYCOLLECTION may differ in dimension. An SRID is an EPSG code.
//
//	POINT                        *primitive.Point
//	LINESTRING                   *curve.LineString
//	CIRCULARSTRING               *curve.Curve
//	COMPOUNDCURVE                *curve.Curve
//	LINEARRING                   *surface.Ring
//	POLYGON, CURVEPOLYGON        *surface.Polygon
//	TRIANGLE                     *surface.Polygon
//	POLYHEDRALSURFACE, TIN       *surface.Surface
//	MULTIPOINT                   *complex.MultiPoint
//	MULTILINESTRING, MULTICURVE  *complex.MultiCurve
//	MULTIPOLYGON                 *complex.MultiPolygon
//	MULTISURFACE                 *complex.MultiSurface
//	GEOMETRYCOLLECTION           *complex.MultiGeometry
//
// Geometry that is merely invalid, such as an open ring, is read as it stands for package valid to judge.
//
// [Unmarshal] and [Marshal] read and write one geometry, and a [Decoder] reads a stream. [Append]
// takes options, and says what the format cannot hold. Package encoding describes the errors.
package wkt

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
	// CRS is the system of the texts that have no SRID.
	CRS *crs.CRS
	// Limits bound the depth and the size of one text.
	Limits limit.Set
	// Warn, if set, is told once of each SRID that is unknown or differs from the first, just before
	// its geometry is yielded. The findings have no severity until a profile grades them.
	Warn func(valid.Finding)
}

// Decoder reads any number of texts. They may span lines, and white space or semicolons separate them.
type Decoder struct {
	stream *sqlmm.Stream
}

// NewDecoder returns a decoder of the texts in r. It holds one text in memory at a time.
func NewDecoder(r io.Reader, opts Options) *Decoder {
	return &Decoder{sqlmm.NewStream(newParser(sqlmm.On(r), sqlmm.Options(opts)), sqlmm.Options(opts))}
}

// All yields the geometries not yet read, each tagged with its line. It yields a *[valid.FindingError] in
// place of one that cannot be built, and goes on. A *[encoding.SyntaxError], a *[limit.Error] or a read error ends it.
func (d *Decoder) All() iter.Seq2[primitive.Geometry, error] { return d.stream.All() }
