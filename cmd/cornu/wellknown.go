package main

import (
	"errors"
	"io"
	"iter"

	"github.com/cornu-geo/cornu/encoding/gml"
	"github.com/cornu-geo/cornu/encoding/wkb"
	"github.com/cornu-geo/cornu/encoding/wkt"
	"github.com/cornu-geo/cornu/internal/charset"
	"github.com/cornu-geo/cornu/internal/input"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/valid"
)

// batchSize is about how many bytes of WKT or WKB a worker takes at a time.
const batchSize = 64 << 10

// wellKnownBatches reads a document of WKT or WKB. The last batch comes with the
// error that ended it early, if any.
func (r *reader) wellKnownBatches(doc input.Document) iter.Seq2[[]*gml.Feature, error] {
	return func(yield func([]*gml.Feature, error) bool) {
		source := &meteredReader{Reader: doc.Reader}
		var findings []valid.Finding
		warn := func(f valid.Finding) {
			if f, reported := r.profile.Grade(f); reported {
				findings = append(findings, f)
			}
		}
		var batch []*gml.Feature
		for shape, err := range r.decodeWellKnown(doc.Format, source, warn) {
			g := gml.Geometry{Shape: shape}
			if broken, ok := errors.AsType[*valid.FindingError](err); ok {
				g.Line = broken.Finding.Line
				warn(broken.Finding)
			} else if err != nil {
				yield(batch, err)
				return
			} else {
				g.Line = shape.Tag().Line
			}
			batch = append(batch, &gml.Feature{
				Line: g.Line, Loose: true, Profile: r.profile, Geometries: []gml.Geometry{g}, Findings: findings,
			})
			findings = nil
			if source.count >= batchSize {
				if !yield(batch, nil) {
					return
				}
				batch, source.count = nil, 0
			}
		}
		yield(batch, nil)
	}
}

func (r *reader) decodeWellKnown(format input.Format, source io.Reader, warn func(valid.Finding)) iter.Seq2[primitive.Geometry, error] {
	if format != input.WKB {
		source, _ = charset.NewReader(source, "")
	}
	if format == input.WKT {
		return wkt.NewDecoder(source, wkt.Options{CRS: r.crs, Warn: warn, Limits: r.limits}).All()
	}
	return wkb.NewDecoder(source, wkb.Options{CRS: r.crs, Warn: warn, Limits: r.limits}).All()
}

// A meteredReader counts the bytes read through it.
type meteredReader struct {
	io.Reader
	count int
}

func (m *meteredReader) Read(p []byte) (int, error) {
	n, err := m.Reader.Read(p)
	m.count += n
	return n, err
}
