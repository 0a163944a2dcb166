// Package geojson reads and writes GeoJSON, as RFC 7946 defines it.
//
// Coordinates are east, north and height. They are longitudes and latitudes in WGS 84 unless a
// "crs" member, as GeoJSON had before the RFC, says otherwise: one that is null stands for no
// reference system. Nothing is reprojected.
//
//	Point               *primitive.Point
//	LineString          *curve.LineString
//	Polygon             *surface.Polygon
//	MultiPoint          *complex.MultiPoint
//	MultiLineString     *complex.MultiCurve
//	MultiPolygon        *complex.MultiPolygon
//	GeometryCollection  *complex.MultiGeometry
//
// Geometry that is merely invalid, such as an open ring, is read as it stands for package valid to judge.
//
// [Unmarshal] and [Marshal] read and write one geometry, and a [Decoder] reads a stream. [Append]
// takes options, and says what the format cannot hold. Package encoding describes the errors.
package geojson

import (
	"encoding/json"

	"github.com/cornu-geo/cornu/encoding"
	"github.com/cornu-geo/cornu/encoding/internal/sqlmm"
	"github.com/cornu-geo/cornu/internal/cause"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/valid"
)

// Feature is a geometry with its properties.
type Feature struct {
	// ID may be empty. NumericID says that it is written as a number.
	ID        string
	NumericID bool
	// Geometry is nil if it is null, or if it is Broken.
	Geometry primitive.Geometry
	// Properties are in the order in which they are written.
	Properties []Member
	// Foreign are the members of the feature that GeoJSON does not define.
	Foreign []Member

	// The rest is set by a [Decoder], and ignored by an [Encoder].

	// Line is where the feature starts.
	Line int
	// Bare says that the input has a geometry here, with no feature around it.
	Bare bool
	// Broken says that the geometry cannot be built. The last finding gives the reason.
	Broken bool
	// Findings are the faults in how the feature is written. No profile has graded them yet.
	Findings []valid.Finding
}

// Member is a name and a value in a JSON object.
type Member struct {
	Name  string
	Value json.RawMessage
}

// TextMember returns a member whose value is a string.
func TextMember(name, value string) Member { return Member{name, appendString(nil, value)} }

// Unmarshal returns the one geometry in data, which may be that of a feature. Its error is a
// *[encoding.SyntaxError] or a *[valid.FindingError], or wraps a *limit.Error.
func Unmarshal(data []byte) (primitive.Geometry, error) {
	var only *Feature
	for f, err := range newDecoder(sqlmm.Over(data), Options{}).Features() {
		switch {
		case err != nil:
			return nil, err
		case only != nil:
			return nil, &encoding.SyntaxError{Line: f.Line, Message: "there is more than one geometry; a Decoder reads them all"}
		}
		only = f
	}
	switch {
	case only != nil && only.Broken:
		return nil, &valid.FindingError{Finding: only.Findings[len(only.Findings)-1]}
	case only == nil || only.Geometry == nil:
		return nil, &encoding.SyntaxError{Line: 1, Message: "there is no geometry"}
	}
	return only.Geometry, nil
}

// Marshal returns the geometry object for g, as [Append] does with no options.
func Marshal(g primitive.Geometry) ([]byte, error) { return Append(nil, g, EncodeOptions{}) }

// Append appends the geometry object for g to dst, with a "crs" member unless it is in WGS 84.
//
// Curves are flattened, and surfaces and solids become their polygons. Exterior rings run
// counter-clockwise and holes clockwise. Longitudes are brought within 180° either way, and what
// crosses the antimeridian is cut there. Numbers have the fewest digits that read back exactly.
func Append(dst []byte, g primitive.Geometry, opts EncodeOptions) ([]byte, error) {
	if g == nil {
		return dst, cause.Errorf(primitive.ErrParameter, "the geometry is nil")
	}
	object, err := opts.appendGeometry(nil, g)
	if err != nil {
		return dst, err
	}
	return appendLabelled(dst, object, label(g.Space().CRS), wgs84), nil
}
