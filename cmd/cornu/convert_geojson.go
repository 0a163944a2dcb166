package main

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"unicode/utf8"

	"github.com/cornu-geo/cornu/complex"
	"github.com/cornu-geo/cornu/crs"
	"github.com/cornu-geo/cornu/encoding/geojson"
	"github.com/cornu-geo/cornu/encoding/gml"
	"github.com/cornu-geo/cornu/primitive"
)

// A geoJSONWriter writes a FeatureCollection.
type geoJSONWriter struct {
	*destination
	encoder *geojson.Encoder
}

func openGeoJSON(d *destination) featureWriter {
	return geoJSONWriter{d, geojson.NewEncoder(d, geojson.EncodeOptions{})}
}

func (w geoJSONWriter) prepare(f *feature) func() error {
	out := f.asGeoJSON()
	var lost losses
	var texts []geojson.Prepared
	shapes := shapesBySystem(f)
	for _, out.Geometry = range shapes {
		text, err := geojson.Prepare(&out, geojson.EncodeOptions{Tolerance: w.linearize, Limits: w.limits, Warn: lost.add})
		if err != nil {
			return func() error { return f.cannotWrite(&gml.Geometry{Line: f.Line}, err) }
		}
		texts = append(texts, text)
	}
	garbled := f.hasGarbledID() || f.hasGarbledProperty()
	return func() error {
		w.tellLosses("GeoJSON", lost)
		if garbled {
			w.tell("some text is not UTF-8, and has U+FFFD for those bytes: name the file's code page with --encoding, or save it as UTF-8")
		}
		for i, text := range texts {
			if shapes[i] != nil && !geojson.AllowsCRS(shapes[i].Space().CRS) {
				w.tell(nonStandardCRS(shapes[i].Space().CRS))
			}
			if err := w.encoder.EncodePrepared(text); err != nil {
				return err
			}
		}
		return nil
	}
}

func (w geoJSONWriter) finish() error { return w.encoder.Close() }

func (f *feature) hasGarbledProperty() bool {
	return slices.ContainsFunc(f.Properties, func(p gml.Property) bool { return !utf8.ValidString(p.Name) || !utf8.ValidString(p.Value) })
}

func nonStandardCRS(system *crs.CRS) string {
	if system == nil {
		return `GeoJSON is meant for WGS 84, and this data has no reference system, so its "crs" is null; --crs names one`
	}
	return fmt.Sprintf(`GeoJSON is meant for WGS 84, and this data stays in %v: a "crs" member says so, which QGIS and GDAL heed and web maps do not`, system)
}

// shapesBySystem returns the geometry of each GeoJSON feature that f becomes. That is one, unless
// f has several reference systems. It is nil for a feature with no geometry.
func shapesBySystem(f *feature) (shapes []primitive.Geometry) {
	var groups [][]primitive.Geometry
	for g := range f.built() {
		system := g.Shape.Space().CRS
		i := slices.IndexFunc(groups, func(group []primitive.Geometry) bool {
			other := group[0].Space().CRS
			return other == system || other != nil && system != nil && other.SameHorizontal(system)
		})
		if i < 0 {
			i, groups = len(groups), append(groups, nil)
		}
		groups[i] = append(groups[i], g.Shape)
	}
	for _, group := range groups {
		if len(group) == 1 {
			shapes = append(shapes, group[0])
		} else {
			shapes = append(shapes, complex.NewMultiGeometry(group...))
		}
	}
	if len(shapes) == 0 && !f.Loose {
		return []primitive.Geometry{nil}
	}
	return shapes
}

// asGeoJSON returns the feature without its geometry. The values of GML stay text, and those that
// share a name become an array.
func (f *feature) asGeoJSON() geojson.Feature {
	switch {
	case f.json != nil:
		return *f.json
	case f.Loose && len(f.Geometries) > 0:
		return geojson.Feature{ID: f.Geometries[0].ID}
	}
	out := geojson.Feature{ID: f.ID, Foreign: []geojson.Member{geojson.TextMember("featureType", f.Type)}}
	values := make(map[string][][]byte, len(f.Properties))
	for _, p := range f.Properties {
		if values[p.Name] = append(values[p.Name], jsonText(nil).text(p.Value)); len(values[p.Name]) == 1 {
			out.Properties = append(out.Properties, geojson.Member{Name: p.Name})
		}
	}
	for i, p := range out.Properties {
		if all := values[p.Name]; len(all) > 1 {
			out.Properties[i].Value = fmt.Appendf(nil, "[%s]", bytes.Join(all, []byte(",")))
		} else {
			out.Properties[i].Value = all[0]
		}
	}
	return out
}

// label returns a name for one of the feature's geometries, which may be empty.
func (f *feature) label(g *gml.Geometry) string {
	if f.Loose || f.ID == "" || g.ID == "" {
		return cmp.Or(g.ID, f.ID)
	}
	return f.ID + "/" + g.ID
}
