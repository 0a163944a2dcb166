package sqlmm

// Part is a node with what belongs to it, for writers that do more than walk a tree once.
type Part struct {
	Node
	Coords  []float64 // the tree's own, if the type has positions
	Members []Part
}

// Root returns the outermost part of a tree that is not empty.
func (t *Tree) Root() Part {
	rest := *t
	return rest.takePart()
}

func (t *Tree) takePart() Part {
	p := Part{Node: t.Nodes[0]}
	if t.Nodes = t.Nodes[1:]; p.Type.HasPositions() {
		p.Coords, t.Coords = t.Coords[:p.Count:p.Count], t.Coords[p.Count:]
		return p
	}
	p.Members = make([]Part, p.Count)
	for i := range p.Members {
		p.Members[i] = t.takePart()
	}
	return p
}
