package main

import (
	"context"
	"iter"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/cornu-geo/cornu/encoding/geojson"
	"github.com/cornu-geo/cornu/encoding/gml"
	"github.com/cornu-geo/cornu/internal/input"
)

// A feature is what the commands work on, whatever the format. A text of WKT or
// a record of WKB is a loose feature with one geometry.
type feature struct {
	*gml.Feature
	file string
	json *geojson.Feature // what it was read from, if that is GeoJSON
}

// newFeature tells, in each finding about a limit, how to raise it.
func newFeature(f *gml.Feature, file string) *feature {
	for i := range f.Findings {
		if finding := &f.Findings[i]; finding.Limit != nil {
			finding.Message += howToRaise(finding.Limit)
		}
	}
	return &feature{Feature: f, file: file}
}

// place returns where one of the feature's geometries is.
func (f *feature) place(g *gml.Geometry) place {
	return place{file: f.file, line: g.Line, feature: f.ID, geometry: g.ID}
}

// built yields the geometries that have a shape.
func (f *feature) built() iter.Seq[*gml.Geometry] {
	return func(yield func(*gml.Geometry) bool) {
		for i := range f.Geometries {
			if g := &f.Geometries[i]; g.Shape != nil && !yield(g) {
				return
			}
		}
	}
}

// tally counts the feature and its geometries.
func (f *feature) tally() tally {
	t := tally{geometries: len(f.Geometries)}
	if !f.Loose {
		t.features = 1
	}
	return t
}

// hasGarbledID reports whether the feature shows that its file is in a code page
// which it does not declare.
func (f *feature) hasGarbledID() bool {
	return !utf8.ValidString(f.ID) ||
		slices.ContainsFunc(f.Geometries, func(g gml.Geometry) bool { return !utf8.ValidString(g.ID) })
}

// A reader decodes documents as the flags say.
type reader struct {
	*options
	library    gml.Library
	properties bool                // are wanted
	skipped    func(member string) // is told what of GeoJSON is not read, if anyone is
}

// newReader returns a reader whose documents can refer to any of files.
func newReader(o *options, files *input.Set) *reader {
	r := &reader{options: o}
	for name, open := range files.Catalog(input.XML) {
		r.library.Add(name, open)
		r.library.Add(strings.TrimSuffix(name, ".gz"), open) // as it was named when the links were written
	}
	return r
}

func (r *reader) close() {
	_ = r.library.Close() // its files were only read
}

func (r *reader) decoder(doc input.Document) *gml.Decoder {
	return gml.NewDecoder(doc.Reader, gml.Options{
		SRSName: r.crsName, AxisOrder: r.axisOrder, Profile: r.profile, Tolerance: r.tolerance, Jobs: r.jobs,
		SkipProperties: !r.properties, Library: &r.library, Name: doc.Name, CheckTopology: r.checkTopology, Encoding: r.encoding, Limits: r.limits,
	})
}

// mapFeatures yields fn of each feature of doc, in order, and last the error that
// kept the rest from being read. It calls fn on all the cores that r may use.
func mapFeatures[T any](ctx context.Context, r *reader, doc input.Document, fn func(context.Context, *feature) T) iter.Seq2[T, error] {
	apply := func(f *gml.Feature) T { return fn(ctx, newFeature(f, doc.Name)) }
	switch doc.Format {
	case input.XML:
		return gml.Map(ctx, r.decoder(doc), apply)
	case input.GeoJSON:
		return mapBatches(ctx, r.jobs, r.geoJSONBatches(doc), func(f *feature) T { return fn(ctx, f) })
	default:
		return mapBatches(ctx, r.jobs, r.wellKnownBatches(doc), apply)
	}
}
