package brep

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/internal/exact"
)

// Side picks one of the two regions into which a closed mesh divides space.
type Side bool

// The sides.
const (
	Front Side = true
	Back  Side = false
)

// Meeting is how the regions of two meshes meet.
type Meeting struct {
	// Overlap says that they have a volume in common.
	Overlap bool
	// Contact is the most that was found between two triangles. If there is any, Faces has the
	// face of each mesh and At the place. Otherwise At is a vertex of one within the other.
	Contact Contact
	Faces   [2]int32
	At      r3.Vector
	// Seams are the lines along which they touch.
	Seams []Seam
}

// Seam is what two triangles of different meshes have in common along an edge of either.
type Seam struct {
	meshes    [2]*Mesh
	triangles [2]int32
	edge      [2]r3.Vector
}

// Meet tells exactly how the regions on one side of two meshes meet. Each must be closed and
// connected, be free of knots and collisions, and have been told which way to [Mesh.Look].
func Meet(ctx context.Context, a, b *Mesh, side Side) (m Meeting) {
	var witness [2]int32
	visits, budget := int64(0), pairBudget(len(a.Triangles)+len(b.Triangles))
	try := func(i, k int32) bool {
		s, t := a.corners(i), b.corners(k)
		kind, edge := contact(&s, &t)
		switch kind {
		case Edge:
			m.Overlap = a.wedge(i, edge, side).overlaps(b.wedge(k, edge, side))
			if side == Front {
				m.Seams = append(m.Seams, Seam{[2]*Mesh{a, b}, [2]int32{i, k}, edge})
			}
		case Cross:
			m.Overlap = true
		case Cover:
			axis, turn := s.view()
			flat := t.drop(axis)
			m.Overlap = exact.Orient(flat[0], flat[1], flat[2]) == turn
		}
		if kind > m.Contact || m.Overlap {
			m.Contact, witness = kind, [2]int32{i, k}
		}
		visits++
		return !m.Overlap && (visits%visitsPerPoll != 0 || visits <= budget && ctx.Err() == nil)
	}
	if !a.index().Join(b.index()).Pairs(try) && !m.Overlap && ctx.Err() == nil {
		m, budget = Meeting{}, math.MaxInt64
		a.slivers().Pairs(b.slivers(), 0, try)
	}
	if m.Contact != Apart {
		m.Faces, m.At = [2]int32{a.faceOf[witness[0]], b.faceOf[witness[1]]}, place(a, witness[0], b, witness[1])
	}
	// Lines of contact cut each surface into pieces, and the wedges have shown each piece to be
	// outside the other region. Points cut nothing, so then one probe tells for all the surface.
	for _, pair := range [2][2]*Mesh{{a, b}, {b, a}} {
		if probe := pair[1].corners(0); m.Contact <= Point && !m.Overlap && pair[0].holds(probe[0], probe[1], side) {
			if m.Overlap = true; m.Contact == Apart {
				m.At = probe[0]
			}
		}
	}
	return m
}

// wedge is a region around an axis: counter-clockwise from the half-plane through one point to
// that through another.
type wedge struct {
	axis     [2]r3.Vector
	from, to r3.Vector
}

// wedge returns the region on one side of the mesh, around a line that runs through triangle t
// or along one of its sides.
func (m *Mesh) wedge(t int32, axis [2]r3.Vector, side Side) wedge {
	corners := m.corners(t)
	view, turn := corners.view()
	var points [3]r3.Vector // to the right of the axis, on it, and to its left
	var found [3]int
	last := 0 // the last corner off the axis
	for k, p := range corners {
		place := 1 + turn*exact.Orient(exact.Drop(axis[0], view), exact.Drop(axis[1], view), exact.Drop(p, view))
		if points[place], found[place] = p, found[place]+1; place != 1 {
			last = k
		}
	}
	if found[1] == 2 {
		twin := m.around[half(3*int(t)+last).next()]
		points[2*found[0]] = m.Points[m.from(twin.prev())]
	}
	if side == Front {
		return wedge{axis, points[2], points[0]}
	}
	return wedge{axis, points[0], points[2]}
}

func (w wedge) overlaps(other wedge) bool { return w.holds(other.from) || other.holds(w.from) }

// holds reports whether the wedge goes on counter-clockwise from the half-plane through p.
func (w wedge) holds(p r3.Vector) bool {
	if at, end := w.quarter(p), w.quarter(w.to); at != end || at%2 == 0 {
		return at < end
	}
	return exact.Side(w.axis[0], w.axis[1], p, w.to) > 0
}

// quarter is 0 at the start of the wedge, 2 opposite it, and 1 and 3 in between.
func (w wedge) quarter(p r3.Vector) int {
	if side := exact.Side(w.axis[0], w.axis[1], w.from, p); side != 0 {
		return 2 - side
	}
	view, turn := exact.View(w.axis[0], w.axis[1], w.from)
	return 1 - turn*exact.Orient(exact.Drop(w.axis[0], view), exact.Drop(w.axis[1], view), exact.Drop(p, view))
}

// holds reports whether the way from p towards q starts out on one side of the mesh. It must not
// run along the mesh.
func (m *Mesh) holds(p, q r3.Vector, side Side) bool {
	column, inside := m.model.box(p), false
	column.MaxZ = float32(math.Inf(1))
	m.index().Search(column, func(t int32) { inside = inside != m.above(t, p, q) })
	return inside == (m.outward == (side == Back))
}

// above reports whether a triangle lies straight above the start of the way from p towards q. Where
// that is under an edge, it is thought of as moved a little east, and still less north.
func (m *Mesh) above(item int32, p, q r3.Vector) bool {
	t, start, next := m.corners(item), exact.Drop(p, r3.ZAxis), exact.Drop(q, r3.ZAxis)
	plan := t.drop(r3.ZAxis)
	turn := exact.Orient(plan[0], plan[1], plan[2])
	for k, u := range plan {
		v := plan[(k+1)%3]
		if turn == 0 || turn != cmp.Or(exact.Orient(u, v, start), exact.Nudged(u, v, next)) {
			return false
		}
	}
	return cmp.Or(exact.Side(t[0], t[1], t[2], p), exact.Side(t[0], t[1], t[2], q)) == -turn
}

// Abuts reports whether two meshes lie against each other over an area, to within some metres.
func Abuts(a, b *Mesh, metres float64) (found bool) {
	a.index()
	for i := int32(0); int(i) < len(a.Triangles) && !found; i++ {
		s := a.localCorners(i)
		b.index().Search(widen(a.boxOf(i), metres), func(k int32) {
			t := b.localCorners(k)
			found = found || abut(&s, &t, metres)
		})
	}
	return found
}

// insetRounds is how often each triangle pushes its corners. One round is enough at right
// angles, and a sharp edge comes nearer to its place with each.
const insetRounds = 8

// Inset returns a mesh for [Meet] whose triangles have moved to one side by about some metres.
func (m *Mesh) Inset(side Side, metres float64) *Mesh {
	moves := make([]r3.Vector, len(m.Points))
	for range insetRounds {
		for t, triangle := range m.Triangles {
			corners := m.localCorners(int32(t))
			way := corners.normal()
			if side == Back {
				way = way.Mul(-1)
			}
			for _, v := range triangle {
				if short := metres - moves[v].Dot(way); short > 0 {
					moves[v] = moves[v].Add(way.Mul(short))
				}
			}
		}
	}
	inset := &Mesh{Points: slices.Clone(m.Points), Triangles: m.Triangles, Faces: m.Faces, model: m.model, faceOf: m.faceOf, outward: m.outward}
	inset.around = m.around
	for v, move := range moves {
		if p := m.model.World(m.model.Local(m.Points[v]).Add(move)); p.Norm() <= math.MaxFloat64 {
			inset.Points[v] = p
		}
	}
	return inset
}
