package geojson

import (
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/cornu-geo/cornu/crs"
	"github.com/cornu-geo/cornu/encoding"
	"github.com/cornu-geo/cornu/encoding/internal/sqlmm"
	"github.com/cornu-geo/cornu/internal/cause"
	"github.com/cornu-geo/cornu/limit"
	"github.com/cornu-geo/cornu/primitive"
)

// EncodeOptions tune the writing. The zero value works.
type EncodeOptions struct {
	// Tolerance is how far, in metres, straight pieces may stray from a curve. Zero means 0.001.
	Tolerance float64
	// Limits bound the points that flattening makes of one geometry.
	Limits limit.Set
	// Warn, if set, is told what each geometry loses, if anything.
	Warn func(encoding.Loss)
}

// AllowsCRS reports whether RFC 7946 allows a reference system, as it does only WGS 84. Geometry in
// any other is written with a "crs" member, which GDAL, QGIS and PostGIS heed and web maps do not.
func AllowsCRS(system *crs.CRS) bool { return label(system) == wgs84 }

// wgs84 is the label that goes without saying.
const wgs84 = `{"type":"name","properties":{"name":"urn:ogc:def:crs:OGC:1.3:CRS84"}}`

// label returns the value of the "crs" member for a system.
func label(system *crs.CRS) string {
	if system == nil {
		return "null"
	}
	name := system.String()
	codes, registered := strings.CutPrefix(name, "EPSG:")
	horizontal, vertical, compound := strings.Cut(codes, "+")
	switch {
	case name == "EPSG:4326", name == "EPSG:4979", system.Known() && strings.Contains(name, "CRS84") && !compound:
		return wgs84
	case registered && compound:
		name = "urn:ogc:def:crs,crs:EPSG::" + horizontal + ",crs:EPSG::" + strings.TrimPrefix(vertical, "EPSG:")
	case registered:
		name = "urn:ogc:def:crs:EPSG::" + codes
	}
	return `{"type":"name","properties":{"name":` + string(appendString(nil, name)) + "}}"
}

// appendLabelled appends a geometry object, with its label unless that is the one around it.
func appendLabelled(dst, object []byte, label, around string) []byte {
	if label == around {
		return append(dst, object...)
	}
	return append(fmt.Appendf(dst, `{"crs":%s,`, label), object[1:]...)
}

// Encoder writes one FeatureCollection, with a line for each feature. The collection has the
// reference system of the first geometry, and a geometry in another has a "crs" of its own.
type Encoder struct {
	w       io.Writer
	opts    EncodeOptions
	label   string // of the collection; empty until it has begun
	written bool   // a feature
	pending []byte // features that wait for the first geometry
}

// maxPending is how many bytes of features without geometry wait for the collection's label.
const maxPending = 16 << 20

// NewEncoder returns an encoder that writes to w. It must be closed.
func NewEncoder(w io.Writer, opts EncodeOptions) *Encoder { return &Encoder{w: w, opts: opts} }

// EncodeFeature writes a feature, with its geometry as [Append] writes it.
func (e *Encoder) EncodeFeature(f *Feature) error {
	text, err := Prepare(f, e.opts)
	if err != nil {
		return err
	}
	return e.EncodePrepared(text)
}

// Prepared is the text of a feature, which is yet to take its place in a collection.
type Prepared struct {
	head, geometry []byte
	label          string // empty if there is no geometry
}

// Prepare does the work of [Encoder.EncodeFeature] but the writing, so that many goroutines can share it.
func Prepare(f *Feature, opts EncodeOptions) (p Prepared, err error) {
	p.head = append(p.head, `{"type":"Feature",`...)
	if f.NumericID && isNumber([]byte(f.ID)) {
		p.head = fmt.Appendf(p.head, `"id":%s,`, f.ID)
	} else if f.ID != "" {
		p.head = append(appendString(append(p.head, `"id":`...), f.ID), ',')
	}
	if p.head, err = appendMembers(append(p.head, `"properties":{`...), f.Properties); err != nil {
		return Prepared{}, err
	}
	if p.head = append(p.head, '}'); len(f.Foreign) > 0 {
		if p.head, err = appendMembers(append(p.head, ','), f.Foreign); err != nil {
			return Prepared{}, err
		}
	}
	if p.head = append(p.head, `,"geometry":`...); f.Geometry != nil {
		p.label = label(f.Geometry.Space().CRS)
		p.geometry, err = opts.appendGeometry(nil, f.Geometry)
	}
	return p, err
}

// EncodePrepared writes a feature that [Prepare] has returned.
func (e *Encoder) EncodePrepared(p Prepared) error {
	if e.label == "" && p.label != "" {
		e.begin(p.label)
	} else if e.label == "" && len(e.pending) > maxPending {
		e.begin(wgs84)
	}
	if e.written {
		e.pending = append(e.pending, ',')
	}
	e.pending, e.written = append(append(e.pending, '\n'), p.head...), true
	if p.label == "" {
		e.pending = append(e.pending, "null}"...)
	} else {
		e.pending = append(appendLabelled(e.pending, p.geometry, p.label, e.label), '}')
	}
	if e.label == "" {
		return nil
	}
	return e.flush()
}

// Close ends the collection. It does not close the writer.
func (e *Encoder) Close() error {
	if e.label == "" {
		e.begin(wgs84)
	}
	e.pending = append(e.pending, "\n]}\n"...)
	return e.flush()
}

func (e *Encoder) begin(label string) {
	head := `{"type":"FeatureCollection",`
	if e.label = label; label != wgs84 {
		head += `"crs":` + label + ","
	}
	e.pending = slices.Insert(e.pending, 0, []byte(head+`"features":[`)...)
}

func (e *Encoder) flush() error {
	_, err := sqlmm.Output(e.w).Write(e.pending)
	e.pending = e.pending[:0]
	return err
}

func appendMembers(dst []byte, members []Member) ([]byte, error) {
	for i, m := range members {
		if !json.Valid(m.Value) {
			return nil, cause.Errorf(primitive.ErrParameter, "the value of %q is not JSON", m.Name)
		}
		if i > 0 {
			dst = append(dst, ',')
		}
		if dst = append(appendString(dst, m.Name), ':'); utf8.Valid(m.Value) {
			dst = append(dst, m.Value...)
		} else {
			dst = append(dst, string([]rune(string(m.Value)))...)
		}
	}
	return dst, nil
}

// appendString has U+FFFD for each byte that is not UTF-8.
func appendString(dst []byte, s string) []byte {
	dst = append(dst, '"')
	for _, r := range s {
		if r == '"' || r == '\\' {
			dst = append(dst, '\\')
		}
		if unicode.IsControl(r) {
			dst = fmt.Appendf(dst, `\u%04x`, r)
		} else {
			dst = utf8.AppendRune(dst, r)
		}
	}
	return append(dst, '"')
}
