package main

import (
	"fmt"

	"github.com/cornu-geo/cornu/encoding/wkt"
)

// A wktWriter writes a line for each geometry.
type wktWriter struct {
	*destination
	extended bool
}

func openWKT(extended bool) func(*destination) featureWriter {
	return func(d *destination) featureWriter { return wktWriter{d, extended} }
}

func (w wktWriter) prepare(f *feature) func() error {
	var lost wkt.Loss
	options := wkt.EncodeOptions{
		Extended: w.extended, Tolerance: w.linearize, Linear: w.linearize > 0, Warn: func(loss wkt.Loss) { lost |= loss },
	}
	var text []byte
	for i, g := range f.Geometries {
		if g.Shape == nil {
			continue
		}
		var err error
		if text, err = wkt.Append(text, g.Shape, options); err != nil {
			return func() error { return f.cannotWrite(&f.Geometries[i], err) }
		}
		text = append(text, '\n')
	}
	return func() error {
		w.tellLoss(lost)
		_, err := w.Write(text)
		return err
	}
}

func (w wktWriter) tellLoss(lost wkt.Loss) {
	for loss := wkt.Loss(1); loss != 0; loss <<= 1 {
		switch {
		case lost&loss == 0:
		case loss != wkt.Flattened:
			w.tell(loss.String())
		case w.linearize == 0:
			w.tell(fmt.Sprintf("WKT cannot hold all of the curves, so they were flattened to within %v m; --linearize sets that",
				wkt.DefaultTolerance))
		}
	}
}

func (wktWriter) finish() error { return nil }
