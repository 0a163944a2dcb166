package sqlmm

import (
	"fmt"

	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/valid"
)

// Tree is one geometry as it was written. Reading all of it before building any lets a stream go on
// after a geometry that cannot be built. Its slices are reused from one geometry to the next.
type Tree struct {
	SRID   int       // not positive if none is stated
	Nodes  []Node    // each followed by its members
	Coords []float64 // of all the nodes, in their order
	fault  *valid.FindingError
}

// Node is a geometry, or a part of one.
type Node struct {
	Type   Type
	Layout primitive.Layout
	Line   int
	Count  int // of its members or, if its type has positions, of its numbers
}

// Add appends a node and returns its index.
func (t *Tree) Add(n Node) int {
	t.Nodes = append(t.Nodes, n)
	return len(t.Nodes) - 1
}

// Refuse records why the geometry cannot be built, unless there is a reason already.
func (t *Tree) Refuse(rule valid.Rule, line int, at []float64, format string, args ...any) {
	if t.fault == nil {
		t.fault = &valid.FindingError{Finding: valid.Finding{Rule: rule, Line: line, At: at, Message: fmt.Sprintf(format, args...)}}
	}
}

// Refused reports whether there is a reason why the geometry cannot be built.
func (t *Tree) Refused() bool { return t.fault != nil }

// Reset empties the tree.
func (t *Tree) Reset() { *t = Tree{Nodes: t.Nodes[:0], Coords: t.Coords[:0]} }
