package main

import (
	"cmp"
	"fmt"

	"github.com/cornu-geo/cornu/crs"
	"github.com/cornu-geo/cornu/encoding/obj"
	"github.com/cornu-geo/cornu/encoding/svg"
)

// An objWriter writes an object for each geometry.
type objWriter struct {
	*destination
	encoder *obj.Encoder
}

func openOBJ(d *destination) featureWriter { return objWriter{d, obj.NewEncoder(d)} }

func (w objWriter) prepare(f *feature) func() error {
	var lost losses
	var objects []obj.Object
	var notes []string
	for g := range f.built() {
		object, err := obj.FromGeometry(g.Shape, obj.EncodeOptions{Tolerance: w.linearize, Limits: w.limits, Warn: lost.add, Skip: func(fault *obj.FaceError) {
			p := place{f.file, cmp.Or(fault.Face.Line, g.Line), f.ID, cmp.Or(fault.Face.ID, g.ID)}
			notes = append(notes, fmt.Sprintf("%sleft out: %v", p.appendIDs(p.appendFileLine(nil)), fault))
		}})
		if err != nil {
			return func() error { return f.cannotWrite(g, err) }
		}
		if object.Name = f.label(g); object.Name == "" && !w.lone {
			object.Name = fmt.Sprint("line-", g.Line)
		}
		objects = append(objects, object)
	}
	return func() error {
		w.tellLosses("OBJ", lost)
		w.tellOfProperties("OBJ", f)
		for g := range f.built() {
			if g.Shape.Space().CRS.Geographic() {
				w.tell("OBJ has no reference system: x and y are longitude and latitude, and a viewer will take them for lengths")
			}
		}
		for _, note := range notes {
			w.console.say(note)
		}
		for _, object := range objects {
			if err := w.encoder.Encode(object); err != nil {
				return err
			}
		}
		return nil
	}
}

func (objWriter) finish() error { return nil }

// An svgWriter draws all the geometry in one picture.
type svgWriter struct {
	*destination
	encoder *svg.Encoder
	lost    losses
	system  *crs.CRS // the first
}

func openSVG(d *destination) featureWriter {
	w := &svgWriter{destination: d}
	w.encoder = svg.NewEncoder(d, svg.EncodeOptions{Tolerance: d.linearize, Linear: d.linearize > 0, Limits: d.limits, Warn: w.lost.add})
	return w
}

func (w *svgWriter) prepare(f *feature) func() error {
	return func() error {
		for g := range f.built() {
			if err := w.encoder.Encode(svg.Item{Geometry: g.Shape, Title: f.label(g)}); err != nil {
				return f.cannotWrite(g, err)
			}
			system := g.Shape.Space().CRS
			if w.system = cmp.Or(w.system, system); system != nil && !system.SameHorizontal(w.system) {
				w.tell(fmt.Sprintf("geometry in %v is drawn as if it were in %v", system, w.system))
			}
		}
		w.tellLosses("SVG", w.lost)
		w.tellOfProperties("SVG", f)
		return nil
	}
}

func (w *svgWriter) finish() error { return w.encoder.Close() }
