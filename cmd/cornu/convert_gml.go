package main

import (
	"context"
	"errors"
	"fmt"

	"github.com/cornu-geo/cornu/encoding/gml"
	"github.com/cornu-geo/cornu/internal/input"
)

func gmlFormat(name string, version gml.Version) outputFormat {
	return outputFormat{name: name, version: version, properties: true, joins: true, open: func(d *destination) featureWriter {
		return &gmlWriter{encoder: gml.NewEncoder(d, d.gmlOptions(version, ""))}
	}}
}

// gmlOptions has the losses told, with their lines if they are in a file.
func (d *destination) gmlOptions(version gml.Version, file string) gml.EncodeOptions {
	return gml.EncodeOptions{Version: version, Tolerance: d.linearize, Linear: d.linearize > 0, Preview: d.preview, Limits: d.limits, Warn: func(loss gml.Loss) {
		if loss.Kind == gml.Flattened {
			loss.Message += "; --linearize sets that"
		}
		if loss.Line > 0 {
			loss.Message = fmt.Sprintf("%s:%d: %s", file, loss.Line, loss.Message)
		}
		d.tell(loss.Message)
	}}
}

// A gmlWriter writes a collection, or a lone geometry if that is all there is.
type gmlWriter struct {
	encoder *gml.Encoder
	held    *feature // the first, while it may be the only one
	count   int
}

func (w *gmlWriter) prepare(f *feature) func() error {
	return func() error {
		w.count++
		if w.count == 1 && f.Loose && len(f.Properties) == 0 && len(f.Geometries) == 1 && f.Geometries[0].Shape != nil {
			w.held = f
			return nil
		}
		if held := w.held; held != nil {
			w.held = nil
			if err := w.encode(held); err != nil {
				return err
			}
		}
		return w.encode(f)
	}
}

func (w *gmlWriter) encode(f *feature) error {
	if err := w.encoder.EncodeFeature(f.Feature); err != nil {
		return f.cannotWrite(&gml.Geometry{Line: f.Line}, err)
	}
	return nil
}

func (w *gmlWriter) finish() error {
	if w.held != nil {
		if err := w.encoder.Encode(w.held.Geometries[0].Shape); err != nil {
			return w.held.cannotWrite(&w.held.Geometries[0], err)
		}
	}
	return w.encoder.Close()
}

// rewritten is the writer of an output that a document of GML has filled.
type rewritten struct{ featureWriter }

func (rewritten) finish() error { return nil }

// rewrite copies a document of GML, with only its geometry and its version changed.
func (c *conversion) rewrite(ctx context.Context, doc input.Document) error {
	if c.writer != nil {
		return &input.Error{Name: doc.Name, Err: errors.New("a document of GML is converted whole, so it cannot share its output with other files: convert them one at a time")}
	}
	c.writer, c.reader.properties = rewritten{}, false
	notes := func(f *gml.Feature, _ gml.Replacer) []string {
		return newFeature(f, doc.Name).notes("copied as it is")
	}
	for notes, err := range gml.Rewrite(ctx, c, c.reader.decoder(doc), c.gmlOptions(c.format.version, doc.Name), notes) {
		if err != nil {
			return &input.Error{Name: doc.Name, Err: err}
		}
		for _, note := range notes {
			c.console.say(note)
		}
	}
	return nil
}
