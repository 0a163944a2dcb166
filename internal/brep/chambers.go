package brep

import (
	"slices"

	"github.com/golang/geo/r3"
)

// Chambers counts the parts into which the seams between some meshes cut the space behind them
// all, and returns a place on such a cut. The regions in front of the meshes must not overlap or
// share an area.
//
// Space is cut just if patches of the meshes fit together into a closed surface, other than whole
// meshes. That is a linear system over two values. One unknown says whether a strand is on the
// rim of the patches of a mesh, and another whether a stretch of a mesh is in them:
//
//   - an even number of rims meet along each strand, and at each node on each mesh;
//   - across an edge of a mesh the patches begin or end just if a rim runs along it.
//
// For the second, each node is moved to a corner of the least edge or triangle that holds it.
// That puts the rims on edges without changing what they enclose. Each mesh as a whole is one
// solution, and each further one is a chamber.
func Chambers(seams []Seam) (count int, at r3.Vector) {
	net := weave(seams)
	var system equations
	var meshes []*Mesh
	seen := map[*Mesh]bool{}
	for unknown, s := range net.strands {
		if !seen[s.mesh] {
			seen[s.mesh], meshes = true, append(meshes, s.mesh)
		}
		system.add(condition{nil, alongStrand, s.nodes}, unknown)
		for _, node := range s.nodes {
			system.add(condition{s.mesh, atNode, [2]int32{node}}, unknown)
		}
		if s.corners[0] != s.corners[1] {
			system.add(acrossEdgeOf(s.mesh, s.corners[0], s.corners[1]), unknown)
		}
	}
	unknowns := len(net.strands)
	for _, m := range meshes {
		unknowns = m.addStretches(&system, unknowns)
	}
	pivots := system.eliminate()
	for unknown, s := range net.strands {
		if pivots[unknown] == nil {
			at = net.nodes[s.nodes[0]].rounded()
		}
	}
	return 1 + unknowns - len(pivots) - len(meshes), at
}

// addStretches adds an unknown for each set of triangles that no rim can part, and returns the
// new number of unknowns.
func (m *Mesh) addStretches(system *equations, unknowns int) int {
	var rims []half
	m.sets.Reset(len(m.Triangles))
	for h := range half(len(m.around)) {
		if g := m.around[h]; h > g {
			continue
		} else if _, rim := system.index[acrossEdgeOf(m, m.from(h), m.to(h))]; rim {
			rims = append(rims, h)
		} else {
			m.sets.Join(int32(h/3), int32(g/3))
		}
	}
	numbers := map[int32]int{}
	for t := range int32(len(m.Triangles)) {
		if m.sets[t] == t {
			numbers[t] = unknowns + len(numbers)
		}
	}
	for _, h := range rims {
		for _, g := range [2]half{h, m.around[h]} {
			system.add(acrossEdgeOf(m, m.from(h), m.to(h)), numbers[m.sets.Find(int32(g/3))])
		}
	}
	return unknowns + len(numbers)
}

// condition names one equation.
type condition struct {
	mesh *Mesh
	kind conditionKind
	ends [2]int32
}

type conditionKind uint8

const (
	alongStrand conditionKind = iota
	atNode
	acrossEdge
)

func acrossEdgeOf(m *Mesh, a, b int32) condition {
	return condition{m, acrossEdge, [2]int32{min(a, b), max(a, b)}}
}

// equations each say that an even number of some unknowns are true.
type equations struct {
	index map[condition]int
	rows  [][]int
}

func (e *equations) add(c condition, unknown int) {
	if e.index == nil {
		e.index = map[condition]int{}
	}
	i, ok := e.index[c]
	if !ok {
		i, e.index[c], e.rows = len(e.rows), len(e.rows), append(e.rows, nil)
	}
	e.rows[i] = append(e.rows[i], unknown)
}

// eliminate returns independent equations, each under its last unknown.
func (e *equations) eliminate() map[int][]int {
	pivots := map[int][]int{}
	for _, row := range e.rows {
		for row = cancelPairs(row); len(row) > 0; {
			last := row[len(row)-1]
			other := pivots[last]
			if other == nil || len(row) < len(other) {
				pivots[last] = row
			}
			if other == nil {
				break
			}
			row = cancelPairs(slices.Concat(row, other))
		}
	}
	return pivots
}

// cancelPairs sorts a row and keeps what comes an odd number of times.
func cancelPairs(row []int) []int {
	slices.Sort(row)
	kept := row[:0]
	for _, unknown := range row {
		if n := len(kept); n > 0 && kept[n-1] == unknown {
			kept = kept[:n-1]
		} else {
			kept = append(kept, unknown)
		}
	}
	return kept
}
