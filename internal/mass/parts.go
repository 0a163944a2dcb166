package mass

import (
	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/primitive"
)

// Space is the space of the first part that is not empty, with every ordinate that such a part
// has.
func Space[G primitive.Geometry](parts []G) primitive.Space {
	var space primitive.Space
	found := false
	for _, g := range parts {
		if !found {
			space, found = g.Space(), !g.IsEmpty()
		} else if !g.IsEmpty() {
			space.Layout |= g.Space().Layout
		}
	}
	return space
}

// Empty reports whether every part is empty.
func Empty[G primitive.Geometry](parts []G) bool {
	for _, g := range parts {
		if !g.IsEmpty() {
			return false
		}
	}
	return true
}

// Envelope is the union of the parts' envelopes.
func Envelope[G primitive.Geometry](parts []G) primitive.Envelope {
	var e primitive.Envelope
	for _, g := range parts {
		e = e.Union(g.Envelope())
	}
	return e
}

// Length is the sum of the parts' lengths.
func Length[G primitive.Geometry](parts []G) float64 {
	sum := 0.0
	for _, g := range parts {
		sum += g.Length()
	}
	return sum
}

// Area is the sum of the parts' areas.
func Area[G primitive.Geometry](parts []G) float64 {
	sum := 0.0
	for _, g := range parts {
		sum += g.Area()
	}
	return sum
}

// Centroid weighs the parts by the first that they have of volume, area and length, or else equally.
func Centroid[G primitive.Geometry](parts []G) (r3.Vector, bool) {
	for _, weight := range [...]func(G) float64{volumeOf[G], G.Area, G.Length, func(G) float64 { return 1 }} {
		center := In(Space(parts))
		for _, g := range parts {
			if w := weight(g); w != 0 {
				if p, ok := g.Centroid(); ok {
					center.Add(p, w)
				}
			}
		}
		if center.Weight() != 0 {
			return center.Position()
		}
	}
	return r3.Vector{}, false
}
