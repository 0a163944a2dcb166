package main

import (
	"io"
	"iter"
	"slices"
	"sync"

	"github.com/cornu-geo/cornu/encoding/gml"
	"github.com/cornu-geo/cornu/limit"
	"github.com/cornu-geo/cornu/primitive"
)

// outputFormats is the table behind --to, for convert and for every command that computes a
// geometry. The first is the default of those.
func outputFormats() []outputFormat {
	return []outputFormat{
		{name: "wkt", open: openWKT(false)},
		{name: "ewkt", open: openWKT(true)},
		gmlFormat("gml", gml.Version32),
		gmlFormat("gml3.1", gml.Version311),
		gmlFormat("gml2", gml.Version21),
		gmlFormat("gml3.3", gml.Version33),
		{name: "wkb", open: openWKB(false, false)},
		{name: "ewkb", open: openWKB(true, false)},
		{name: "hexewkb", open: openWKB(true, true)},
		{name: "geojson", open: openGeoJSON, properties: true},
		{name: "obj", open: openOBJ, joins: true},
		{name: "svg", open: openSVG},
	}
}

// An outputFormat is a value of --to.
type outputFormat struct {
	name       string
	open       func(*destination) featureWriter
	properties bool        // it writes those of features
	joins      bool        // it keeps neighbours joined by itself when it flattens them
	version    gml.Version // set for GML, in which a document of GML is rewritten and not only read
}

func formatNamed(name string) outputFormat {
	formats := outputFormats()
	return formats[max(0, slices.IndexFunc(formats, func(f outputFormat) bool { return f.name == name }))]
}

func formatNames() (names []string) {
	for _, f := range outputFormats() {
		names = append(names, f.name)
	}
	return names
}

// A featureWriter writes one output.
type featureWriter interface {
	// prepare does what it can for a feature ahead of its turn. It runs on many features at once,
	// in any order. The steps that it returns are called one at a time, in the order of the input.
	// Geometries without a Shape are to be passed over: the user has been told of them.
	prepare(f *feature) (write func() error)
	// finish ends the output.
	finish() error
}

// A destination is where a featureWriter writes, and how.
type destination struct {
	io.Writer         // buffered
	linearize float64 // metres, or 0 to keep what curves the format can hold
	lone      bool    // there will be just one geometry, in a loose feature
	limits    limit.Set
	console   *console
	preview   iter.Seq[primitive.Geometry] // all that will be flattened, if it can be read twice
	told      sync.Map
}

// tell says what the format could not hold, unless that has been said. It is safe for concurrent use.
func (d *destination) tell(message string) {
	if _, told := d.told.LoadOrStore(message, true); !told {
		d.console.say(message)
	}
}
