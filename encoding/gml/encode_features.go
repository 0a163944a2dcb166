package gml

import (
	"strings"
	"unicode/utf8"
)

// featureSpace is the namespace of the collections that an Encoder writes. Their schemas are in
// docs/schema.
const featureSpace = "https://github.com/cornu-geo/cornu/features"

// EncodeFeature adds a feature to a collection, which the first call starts. It writes the id, the
// geometries that have a Shape, and the properties as elements in no namespace.
func (e *Encoder) EncodeFeature(f *Feature) error {
	if err := e.openCollection(); err != nil {
		return err
	}
	w, id := e.w, f.ID
	if f.Loose {
		id = ""
	}
	w.gml("featureMember")
	w.object(featureSpace, "Feature", id)
	for _, g := range f.Geometries {
		if g.Shape != nil {
			w.property(featureSpace, "geometry", g.Shape)
		}
	}
	for _, p := range f.Properties {
		w.simpleProperty(p)
	}
	w.end()
	w.end()
	w.forget()
	return e.flush()
}

func (w *writer) simpleProperty(p Property) {
	name := plainName(p.Name)
	if name != p.Name {
		w.lose(Renamed, "the names of some properties are no XML names, and were changed")
	}
	if !utf8.ValidString(p.Value) || strings.ContainsFunc(p.Value, isBarred) {
		w.lose(Dropped, "characters that XML cannot hold were replaced")
	}
	w.start("", name)
	w.text(p.Value)
	w.end()
}

func (e *Encoder) openCollection() error {
	if e.open {
		return e.w.err
	}
	if err := e.begin(); err != nil {
		return err
	}
	e.open = true
	w := e.w
	w.object(featureSpace, "FeatureCollection", "")
	w.need(w.Version.space())
	w.need(xlinkSpace)
	if w.Version == Version33 {
		w.need(compactSpace)
	}
	if w.Version == Version21 {
		w.unknownBounds()
	}
	return nil
}

// unknownBounds is for GML 2, which demands bounds before the features that would tell them.
func (w *writer) unknownBounds() {
	w.gml("boundedBy")
	w.leaf("null", "unknown")
	w.end()
}

// Close ends the collection, which is empty if nothing has been written. After [Encoder.Encode] it
// does nothing. It does not close the writer.
func (e *Encoder) Close() error {
	if e.started && !e.open {
		return e.w.err
	}
	if err := e.openCollection(); err != nil {
		return err
	}
	e.open = false
	e.w.end()
	e.w.raw("\n")
	return e.flush()
}
