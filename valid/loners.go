package valid

import (
	"slices"

	"github.com/cornu-geo/cornu/crs"
	"github.com/cornu-geo/cornu/internal/index"
	"github.com/cornu-geo/cornu/internal/planar"
	"github.com/cornu-geo/cornu/primitive"
)

// envelopeNoise, relative to the size of the coordinates, is far more than the rounding of the
// envelope of a curve.
const envelopeNoise = 0x1p-40

// withoutLoners drops from some parts those whose envelopes come near no other, as most islands do.
// Nothing can be found between them and the rest.
func (c *checker) withoutLoners(parts []int, part func(int) primitive.Geometry, system *crs.CRS) []int {
	if system.Geographic() { // envelopes may be a whole turn apart and still meet
		return parts
	}
	reach := (c.Tolerance + planar.Resolution) / system.Unit().Metres(1)
	boxOf := func(i int) index.Box {
		e := part(i).Envelope()
		low, high := e.Min(), e.Max()
		box := index.Box{MinX: low.X, MinY: low.Y, MaxX: high.X, MaxY: high.Y}
		return box.Grow(reach + envelopeNoise*max(-low.X, -low.Y, high.X, high.Y))
	}
	c.envelopes.Reset()
	c.envelopes.Grow(len(parts))
	for _, i := range parts {
		c.envelopes.Add(boxOf(i))
	}
	c.envelopes.Build()
	return slices.DeleteFunc(parts, func(i int) bool {
		met := 0 // its own among them
		c.envelopes.Search(boxOf(i), func(int) bool { met++; return met < 2 })
		return met == 1
	})
}
