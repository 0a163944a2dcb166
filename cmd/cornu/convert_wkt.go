package main

import (
	"fmt"
	"strings"

	"github.com/cornu-geo/cornu/encoding"
	"github.com/cornu-geo/cornu/encoding/wkb"
	"github.com/cornu-geo/cornu/encoding/wkt"
	"github.com/cornu-geo/cornu/primitive"
)

// A wellKnownWriter writes a line of WKT or a record of WKB for each geometry.
type wellKnownWriter struct {
	*destination
	title    string
	extended bool // it has room for an SRID
	append   func(dst []byte, g primitive.Geometry, warn func(encoding.Loss)) ([]byte, error)
}

func openWKT(extended bool) func(*destination) featureWriter {
	return func(d *destination) featureWriter {
		return wellKnownWriter{d, "WKT", extended, func(dst []byte, g primitive.Geometry, warn func(encoding.Loss)) ([]byte, error) {
			dst, err := wkt.Append(dst, g, wkt.EncodeOptions{Extended: extended, Tolerance: d.linearize, Linear: d.linearize > 0, Limits: d.limits, Warn: warn})
			return append(dst, '\n'), err
		}}
	}
}

func openWKB(extended, hex bool) func(*destination) featureWriter {
	return func(d *destination) featureWriter {
		return wellKnownWriter{d, "WKB", extended, func(dst []byte, g primitive.Geometry, warn func(encoding.Loss)) ([]byte, error) {
			dst, err := wkb.Append(dst, g, wkb.EncodeOptions{Extended: extended, Hex: hex, Tolerance: d.linearize, Linear: d.linearize > 0, Limits: d.limits, Warn: warn})
			if hex {
				dst = append(dst, '\n')
			}
			return dst, err
		}}
	}
}

func (w wellKnownWriter) prepare(f *feature) func() error {
	var lost losses
	var data []byte
	placed := false
	for g := range f.built() {
		placed = placed || g.Shape.Space().CRS != nil
		var err error
		if data, err = w.append(data, g.Shape, lost.add); err != nil {
			return func() error { return f.cannotWrite(g, err) }
		}
	}
	return func() error {
		w.tellLosses(w.title, lost)
		w.tellOfProperties(w.title, f)
		if placed && !w.extended {
			w.tell(fmt.Sprintf("%s does not name the reference system; e%s does", w.title, strings.ToLower(w.title)))
		}
		_, err := w.Write(data)
		return err
	}
}

func (wellKnownWriter) finish() error { return nil }
