package main

import (
	"fmt"

	"github.com/cornu-geo/cornu/encoding"
)

// losses gathers what the encoders say that they could not hold.
type losses encoding.Loss

func (l *losses) add(loss encoding.Loss) { *l |= losses(loss) }

// tellLosses tells of each kind of loss, once in a run.
func (d *destination) tellLosses(format string, lost losses) {
	for loss := encoding.Loss(1); loss != 0 && loss <= encoding.Loss(lost); loss <<= 1 {
		switch {
		case encoding.Loss(lost)&loss == 0:
		case loss != encoding.Flattened:
			d.tell(loss.String())
		case d.linearize == 0:
			d.tell(fmt.Sprintf("%s cannot hold all of the curves, so they were flattened to within %v m; --linearize sets that",
				format, encoding.DefaultTolerance))
		}
	}
}

// tellOfProperties is for the formats that hold only geometry.
func (d *destination) tellOfProperties(format string, f *feature) {
	if !f.Loose {
		d.tell(format + " holds only the geometry of features; gml and geojson keep their properties")
	}
}
