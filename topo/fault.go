package topo

import (
	"fmt"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/internal/decimal"
	"github.com/cornu-geo/cornu/primitive"
)

// Rule names a kind of fault. The names are those that the command prints.
type Rule string

// The rules about a topology as it was written.
const (
	// EdgeEnds is an edge that has not one start node and one end node.
	EdgeEnds Rule = "topo-edge-ends"
	// BoundaryOpen is a face or a solid whose boundary does not close.
	BoundaryOpen Rule = "topo-boundary-open"
	// CoboundaryMismatch is a coboundary or a container that contradicts the boundaries, or two
	// primitives on the same side of one below them.
	CoboundaryMismatch Rule = "topo-coboundary"
	// EdgeOrder is a node whose edges are not in clockwise order.
	EdgeOrder Rule = "topo-edge-order"
	// Universal is a second universal face or solid, or the lack of one.
	Universal Rule = "topo-universal"
	// GeometryMismatch is a point, a curve or a surface that is not where the topology puts it.
	GeometryMismatch Rule = "topo-geometry"
	// Crossing is a place where primitives meet without sharing a node.
	Crossing Rule = "topo-crossing"
	// BadCollection is a TopoCurve with a gap, or complexes that contradict each other.
	BadCollection Rule = "topo-collection"
)

// The rules between features.
const (
	// Overlap is an area that several features cover.
	Overlap Rule = "coverage-overlap"
	// Gap is an area that features enclose and none covers.
	Gap Rule = "coverage-gap"
	// Dangle is the end of a curve that meets no other.
	Dangle Rule = "network-dangle"
	// Undershoot is such an end that stops just short of another curve.
	Undershoot Rule = "network-undershoot"
)

// Fault is something wrong with a topology.
type Fault struct {
	Rule    Rule
	Warning bool // it may be as it was meant
	Message string
	Subject Expression // the one primitive at fault
	At      *r3.Vector // nil if it has no place
}

// name returns the words for a primitive, by its id if it was read.
func name[P Primitive](c *Complex, p P) string {
	kind := map[byte]string{'n': "node", 'e': "edge", 'f': "face", 's': "solid"}[p.String()[0]]
	switch tag := TagOf(c, p); {
	case tag.ID != "":
		return fmt.Sprintf("%s %.80q", kind, tag.ID)
	case tag.Line > 0:
		return fmt.Sprintf("the %s on line %d", kind, tag.Line)
	}
	return kind + " " + p.String()
}

// words returns a position for a message.
func words(p r3.Vector, space primitive.Space) string {
	text := decimal.Append(append(decimal.Append(nil, p.X), ' '), p.Y)
	if space.Layout.HasZ() {
		text = decimal.Append(append(text, ' '), p.Z)
	}
	return string(text)
}
