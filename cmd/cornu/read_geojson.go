package main

import (
	"encoding/json"
	"iter"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/cornu-geo/cornu/encoding/geojson"
	"github.com/cornu-geo/cornu/encoding/gml"
	"github.com/cornu-geo/cornu/internal/charset"
	"github.com/cornu-geo/cornu/internal/input"
)

// geoJSONBatches reads a document of GeoJSON. The last batch comes with the error that ended it
// early, if any.
func (r *reader) geoJSONBatches(doc input.Document) iter.Seq2[[]*feature, error] {
	return func(yield func([]*feature, error) bool) {
		source := &meteredReader{Reader: doc.Reader}
		text, _ := charset.NewGuessingReader(source, r.encoding)
		var batch []*feature
		for f, err := range geojson.NewDecoder(text, geojson.Options{CRS: r.crs, Skipped: r.skipped, Limits: r.limits}).Features() {
			if err != nil {
				yield(batch, err)
				return
			}
			if batch = append(batch, &feature{Feature: r.fromGeoJSON(f), file: doc.Name, json: f}); source.count >= batchSize {
				if !yield(batch, nil) {
					return
				}
				batch, source.count = nil, 0
			}
		}
		yield(batch, nil)
	}
}

func (r *reader) fromGeoJSON(from *geojson.Feature) *gml.Feature {
	f := &gml.Feature{ID: from.ID, Line: from.Line, Loose: from.Bare, Profile: r.profile}
	if !f.Loose {
		f.Type = "Feature"
	}
	for _, finding := range from.Findings {
		if finding, reported := r.profile.Grade(finding); reported {
			f.Findings = append(f.Findings, finding)
		}
	}
	if from.Broken {
		f.Geometries = []gml.Geometry{{Property: "geometry", Line: from.Findings[len(from.Findings)-1].Line}}
	} else if from.Geometry != nil {
		f.Geometries = []gml.Geometry{{Property: "geometry", Line: from.Geometry.Tag().Line, Shape: from.Geometry}}
	}
	if r.properties {
		for _, member := range slices.Concat(from.Properties, from.Foreign) {
			f.Properties = append(f.Properties, gml.Property{Name: member.Name, Value: plainText(member.Value)})
		}
	}
	return f
}

// plainText returns the content of a string, nothing for null, and the JSON of any other value.
// Bytes that are not UTF-8 stay, for the writer to tell of.
func plainText(value json.RawMessage) (text string) {
	if !utf8.Valid(value) || json.Unmarshal(value, &text) != nil {
		return strings.TrimSuffix(strings.TrimPrefix(string(value), `"`), `"`)
	}
	return text
}
