package brep

import (
	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/internal/exact"
	"github.com/cornu-geo/cornu/internal/grow"
)

// Most pairs of triangles whose boxes meet share a vertex. Where the surface is smooth, one look
// at that vertex clears them all: seen along some axis, every triangle there turns the same way,
// and together they go round it just once. They then lie side by side, like slices of a cake.

// fewestForFans is the number of triangles from which a mesh is likely to be smooth.
const fewestForFans = 256

// fan is what the triangles at one vertex have in common.
type fan struct {
	// turns has two bits for each axis: whether some triangle is not seen counter-clockwise along
	// it, and whether some is not seen clockwise.
	turns uint8
	// crossings counts the triangles whose far side crosses the level of the vertex in x, and in y.
	// Each time round makes two.
	crossings [2]uint8
	spread    uint8 // 1 if the triangles lie side by side
}

// findFans looks at each vertex that has triangles all round it.
func (m *Mesh) findFans() {
	m.fans = grow.Filled(m.fans, len(m.Points), fan{})
	if m.clashes > 0 {
		return
	}
	for _, t := range m.Triangles {
		a, b, c := &m.Points[t[0]], &m.Points[t[1]], &m.Points[t[2]]
		var turns uint8
		for axis := range exact.Axis(3) {
			turn := exact.Orient(exact.Drop(*a, axis), exact.Drop(*b, axis), exact.Drop(*c, axis))
			turns = turns<<2 | bit(turn <= 0)<<1 | bit(turn >= 0)
		}
		m.fans[t[0]].add(turns, a, b, c)
		m.fans[t[1]].add(turns, b, c, a)
		m.fans[t[2]].add(turns, c, a, b)
	}
	const alongX, alongYOrZ = 0b110000, 0b001111
	for v := range m.fans {
		f := &m.fans[v]
		once := f.turns&alongYOrZ != alongYOrZ && f.crossings[0] == 2 || f.turns&alongX != alongX && f.crossings[1] == 2
		f.spread = bit(once && m.Marks[v]&(open|crowded) == 0)
	}
}

func (f *fan) add(turns uint8, at, from, to *r3.Vector) {
	const tooMany = 3
	f.turns |= turns
	f.crossings[0] += (bit(from.X > at.X) ^ bit(to.X > at.X)) & bit(f.crossings[0] < tooMany)
	f.crossings[1] += (bit(from.Y > at.Y) ^ bit(to.Y > at.Y)) & bit(f.crossings[1] < tooMany)
}

// sideBySide reports whether two triangles share a vertex whose fan keeps them clear of each other.
func (m *Mesh) sideBySide(a, b int32) bool {
	s, t := &m.Triangles[a], &m.Triangles[b]
	return has(t, s[0])&m.fans[s[0]].spread|has(t, s[1])&m.fans[s[1]].spread|has(t, s[2])&m.fans[s[2]].spread != 0
}
