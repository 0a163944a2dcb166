package topo

import (
	"fmt"
	"slices"
	"strings"
)

// The expressions of one dimension: GML's TopoPoint, TopoCurve, TopoSurface and TopoVolume.
type (
	// Point is a directed node.
	Point = Directed[Node]
	// Curve is a sequence of directed edges, each of which should start where the last ends.
	Curve = []Directed[Edge]
	// Surface is a set of directed faces.
	Surface = []Directed[Face]
	// Volume is a set of directed solids.
	Volume = []Directed[Solid]
)

// Expression is a sum of directed primitives. A term that is repeated counts that often. The order
// of the terms matters only to [Complex.Realize], which follows the edges as they come. The zero
// value is the empty sum.
type Expression struct {
	Nodes  []Point
	Edges  Curve
	Faces  Surface
	Solids Volume
}

// Of returns the sum of some terms of one kind.
func Of[P Primitive](terms ...Directed[P]) (x Expression) {
	switch terms := any(terms).(type) {
	case []Point:
		x.Nodes = terms
	case Curve:
		x.Edges = terms
	case Surface:
		x.Faces = terms
	case Volume:
		x.Solids = terms
	}
	return x
}

// Add returns the terms of x and then those of y.
func (x Expression) Add(y Expression) Expression {
	return Expression{
		slices.Concat(x.Nodes, y.Nodes), slices.Concat(x.Edges, y.Edges),
		slices.Concat(x.Faces, y.Faces), slices.Concat(x.Solids, y.Solids),
	}
}

// Negate returns the terms backwards with their signs changed, so a curve runs the other way.
func (x Expression) Negate() Expression {
	return Expression{reversed(x.Nodes), reversed(x.Edges), reversed(x.Faces), reversed(x.Solids)}
}

// Reduce returns the same sum in its one normal form: sorted, and without terms that cancel.
func (x Expression) Reduce() Expression {
	return Expression{reduced(x.Nodes), reduced(x.Edges), reduced(x.Faces), reduced(x.Solids)}
}

// IsZero reports whether all the terms cancel.
func (x Expression) IsZero() bool { return x.Reduce().size() == 0 }

// Equal reports whether two expressions are the same sum.
func (x Expression) Equal(y Expression) bool { return x.Add(y.Negate()).IsZero() }

func (x Expression) size() int { return len(x.Nodes) + len(x.Edges) + len(x.Faces) + len(x.Solids) }

// String returns the terms, as in "+e0 -e3", or "0" if there are none.
func (x Expression) String() string {
	if x.size() == 0 {
		return "0"
	}
	return strings.Join(slices.Concat(names(x.Nodes), names(x.Edges), names(x.Faces), names(x.Solids)), " ")
}

func names[T fmt.Stringer](terms []T) []string {
	all := make([]string, len(terms))
	for i, t := range terms {
		all[i] = t.String()
	}
	return all
}

// Boundary returns the reduced sum of the boundaries of the terms. In a sound complex the boundary
// of a boundary is zero.
func (c *Complex) Boundary(x Expression) Expression {
	return Expression{
		Nodes: reduced(expand(x.Edges, c.edgeNodes)),
		Edges: reduced(expand(x.Faces, c.rims.of)),
		Faces: reduced(expand(x.Solids, c.shells.of)),
	}
}

// Coboundary returns the reduced sum of the coboundaries of the terms. In a sound complex the
// coboundary of a coboundary is zero.
func (c *Complex) Coboundary(x Expression) Expression {
	return Expression{
		Edges:  reduced(expand(x.Nodes, c.stars.of)),
		Faces:  reduced(expand(x.Edges, c.wings.of)),
		Solids: reduced(expand(x.Faces, c.sides.of)),
	}
}

func (c *Complex) edgeNodes(e Edge) []Directed[Node] {
	if !c.edges.has(e) {
		return nil
	}
	from, to := c.Ends(Plus(e))
	return []Directed[Node]{Minus(from), Plus(to)}
}

// expand replaces each term by a list, with the term's sign.
func expand[From, To Primitive](terms []Directed[From], list func(From) []Directed[To]) (sum []Directed[To]) {
	for _, term := range terms {
		for _, d := range list(term.Primitive()) {
			sum = append(sum, d.times(term.Negative()))
		}
	}
	return sum
}
