// Package gml reads and writes the geometry in GML 2.1, 3.1.1, 3.2 and 3.3 documents of
// any application schema, without needing the schema.
//
// A [Decoder] streams the features of a document, using all cores and little
// memory. [Unmarshal] reads a lone geometry. Coordinates come out as east, north
// and up, whatever order the document wrote them in.
//
// An [Encoder] writes a geometry or a collection, and [Marshal] one element.
// [Rewrite] copies a document with some of its geometry, or its version, changed.
//
// Only XML that is not well formed stops a decoder. Any other fault is a finding
// on its feature, and the rest is still read. Nothing is fetched from the
// network, and no file is opened that the caller did not put in a [Library].
//
// To validate a document, call [Feature.Check] on each of its features.
package gml
