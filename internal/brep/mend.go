package brep

import (
	"cmp"
	"slices"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/internal/bvh"
	"github.com/cornu-geo/cornu/internal/exact"
)

// Junction is a vertex that lay within an edge of a face which lacked it.
type Junction struct {
	Vertex int32
	Face   int32 // that lacked it
	Beside int32 // a face that had it
}

// cut is a vertex within a half.
type cut struct {
	Junction
	half  half
	along float64
}

// Mend finds open edges that run along each other, to within the tolerance, and divides each at
// the ends of the other. It returns those places, and links the mesh again.
func (m *Mesh) Mend() (junctions []Junction) {
	cuts := m.findCuts(pairBudget(len(m.border)))
	if len(cuts) == 0 {
		return nil
	}
	slices.SortFunc(cuts, func(a, b cut) int {
		return cmp.Or(cmp.Compare(a.half, b.half), cmp.Compare(a.along, b.along), cmp.Compare(a.Vertex, b.Vertex), cmp.Compare(a.Beside, b.Beside))
	})
	cuts = slices.CompactFunc(cuts, func(a, b cut) bool { return a.half == b.half && a.Vertex == b.Vertex })
	for _, c := range cuts {
		junctions = append(junctions, c.Junction)
	}
	m.rebuild(func(t int32, triangle [3]int32, _ int32) {
		var sides [3][]cut
		for k := range sides {
			n := 0
			for n < len(cuts) && cuts[n].half == half(3*int(t)+k) {
				n++
			}
			sides[k], cuts = cuts[:n], cuts[n:]
		}
		m.divide(triangle, sides)
	})
	m.Link()
	return junctions
}

// findCuts tries the open edges whose boxes meet or, if those pairs are more than a budget, whose
// turned boxes do.
func (m *Mesh) findCuts(budget int64) (cuts []cut) {
	model := m.model
	model.tree.Build(len(m.border), func(i int32) bvh.Box {
		box, end := model.box(m.Points[m.from(m.border[i])]), model.box(m.Points[m.to(m.border[i])])
		box.Extend(&end)
		return widen(box, model.tolerance)
	})
	try := func(i, j int32) bool {
		long, short := m.border[min(i, j)], m.border[max(i, j)]
		if m.vector(long).Norm2() < m.vector(short).Norm2() {
			long, short = short, long
		}
		oneFlatFace := m.face(long) == m.face(short) && m.Faces[m.face(long)].Shape != Curved
		if !oneFlatFace && m.inLine(long, m.from(short)) && m.inLine(long, m.to(short)) {
			cuts = m.appendCuts(m.appendCuts(cuts, long, short), short, long)
		}
		budget--
		return budget > 0
	}
	if model.tree.Join(&model.tree).Pairs(try) {
		return cuts
	}
	edges := make([][3]int32, len(m.border))
	for i, h := range m.border {
		edges[i] = [3]int32{m.from(h), m.to(h), m.to(h)}
	}
	tree := m.turnedTree(edges, func(i int32) int32 { return m.face(m.border[i]) })
	cuts, budget = cuts[:0], int64(m.patience(len(m.border)))
	tree.Pairs(tree, 2*model.tolerance, try)
	return cuts
}

// offset is from the start of a half to a vertex, in metres.
func (m *Mesh) offset(h half, v int32) r3.Vector {
	return m.model.Local(m.Points[v]).Sub(m.model.Local(m.Points[m.from(h)]))
}

func (m *Mesh) vector(h half) r3.Vector { return m.offset(h, m.to(h)) }

// inLine reports whether a vertex is within the tolerance of the line through a half.
func (m *Mesh) inLine(h half, v int32) bool {
	if m.model.tolerance == 0 {
		_, turn := exact.View(m.Points[m.from(h)], m.Points[m.to(h)], m.Points[v])
		return turn == 0
	}
	way := m.vector(h)
	return way.Cross(m.offset(h, v)).Norm2() < m.model.tolerance*m.model.tolerance*way.Norm2()
}

// appendCuts appends the ends of other that lie within h.
func (m *Mesh) appendCuts(cuts []cut, h, other half) []cut {
	way := m.vector(h)
	for _, v := range [2]int32{m.from(other), m.to(other)} {
		if along := way.Dot(m.offset(h, v)); 0 < along && along < way.Norm2() && !slices.Contains(m.Triangles[h/3][:], v) {
			cuts = append(cuts, cut{Junction{v, m.face(h), m.face(other)}, h, along})
		}
	}
	return cuts
}

// divide adds a triangle in pieces, so that each cut in its sides is a vertex.
func (m *Mesh) divide(t [3]int32, sides [3][]cut) {
	k := slices.IndexFunc(sides[:], func(side []cut) bool { return len(side) > 0 })
	if k < 0 {
		m.AddTriangle(t[0], t[1], t[2])
		return
	}
	next, last, middle := (k+1)%3, (k+2)%3, len(sides[k])/2
	v := sides[k][middle].Vertex
	m.divide([3]int32{t[k], v, t[last]}, [3][]cut{sides[k][:middle], nil, sides[last]})
	m.divide([3]int32{v, t[next], t[last]}, [3][]cut{sides[k][middle+1:], sides[next], nil})
}
