package brep

import (
	"math"

	"github.com/golang/geo/r2"
	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/internal/exact"
	"github.com/cornu-geo/cornu/internal/grow"
)

// maxEaves is the most edges around a hut. They are compared in pairs.
const maxEaves = 128

// A hut is a closed mesh with a roof that looks up, a floor wholly below it that looks down, and
// between their rims an upright wall of two triangles for each edge. Every extruded footprint is
// one, however many wings it has.
//
// If its rim is one simple ring in plan, a hut cannot meet itself: the triangles of the roof all
// turn one way, so they cover what that ring surrounds exactly once, and so do those of the floor.
type hut struct {
	facing       []int8  // of each triangle: +1 up, −1 down, 0 upright
	floor, eaves float64 // the highest point of the floor, and the lowest of the roof
	onward       []int32 // for each vertex the next along the rim of the roof, or −1
	rim          []r2.Point
}

func (m *Mesh) plan(v int32) r2.Point { return exact.Drop(m.Points[v], r3.ZAxis) }

// isSoundHut reports whether the mesh is a hut with a simple rim.
func (m *Mesh) isSoundHut() bool {
	if !m.Closed() || m.clashes > 0 {
		return false
	}
	upright, ok := m.findFacings()
	return ok && m.findRim(upright/2) && upright%2 == 0 && isPlainlySimple(m.hut.rim)
}

// findFacings counts the upright triangles. It gives up where the mesh can be no hut.
func (m *Mesh) findFacings() (upright int, ok bool) {
	h := &m.hut
	h.facing, h.floor, h.eaves = h.facing[:0], math.Inf(-1), math.Inf(1)
	for _, t := range m.Triangles {
		turn := 0
		if a, b, c := m.plan(t[0]), m.plan(t[1]), m.plan(t[2]); a != b && b != c && c != a {
			turn = exact.Orient(a, b, c)
		}
		switch a, b, c := m.Points[t[0]].Z, m.Points[t[1]].Z, m.Points[t[2]].Z; turn {
		case 1:
			h.eaves = min(h.eaves, a, b, c)
		case -1:
			h.floor = max(h.floor, a, b, c)
		default:
			upright++
		}
		if h.facing = append(h.facing, int8(turn)); h.floor >= h.eaves || upright > 2*maxEaves {
			return 0, false
		}
	}
	return upright, true
}

// findRim reports whether the rim of the roof is one loop of so many edges, each with its wall.
func (m *Mesh) findRim(edges int) bool {
	h := &m.hut
	h.onward, h.rim = grow.Filled(h.onward, len(m.Points), -1), h.rim[:0]
	start, found := int32(0), 0
	for edge, twin := range m.around {
		if h.facing[edge/3] != 1 || h.facing[twin/3] == 1 {
			continue
		}
		if start = m.to(twin); h.onward[start] >= 0 || !m.isWall(twin) {
			return false
		}
		h.onward[start], found = m.from(twin), found+1
	}
	if found != edges || found == 0 {
		return false
	}
	h.rim = append(h.rim, m.plan(start))
	for v := h.onward[start]; v != start; v = h.onward[v] { // as many edges of a rim reach a vertex as leave it
		h.rim = append(h.rim, m.plan(v))
	}
	return len(h.rim) == edges
}

// isWall reports whether two triangles lead straight down from an edge of the roof to the floor.
func (m *Mesh) isWall(top half) bool {
	isBelow := func(foot, head int32) bool { return m.Points[foot].Z <= m.hut.floor && m.plan(foot) == m.plan(head) }
	beyond := func(h half) int32 { return m.from(m.around[h].prev()) }
	a, b, foot := m.from(top), m.to(top), m.from(top.prev())
	return isBelow(foot, a) && isBelow(beyond(top.next()), b) || isBelow(foot, b) && isBelow(beyond(top.prev()), a)
}

// isPlainlySimple reports whether each two edges of a ring that are not neighbours are apart.
func isPlainlySimple(ring []r2.Point) bool {
	for i := 0; i+2 < len(ring); i++ {
		a, b := ring[i], ring[i+1]
		low, high := r2.Point{X: min(a.X, b.X), Y: min(a.Y, b.Y)}, r2.Point{X: max(a.X, b.X), Y: max(a.Y, b.Y)}
		beside := func(p r2.Point) uint8 {
			return bit(p.X < low.X) | bit(p.X > high.X)<<1 | bit(p.Y < low.Y)<<2 | bit(p.Y > high.Y)<<3
		}
		c := ring[i+2]
		sides := beside(c)
		for k := i + 3; k < len(ring)+min(i, 1); k++ {
			d := ring[0]
			if k < len(ring) {
				d = ring[k]
			}
			next := beside(d)
			if sides&next == 0 && exact.Orient(a, b, c)*exact.Orient(a, b, d) <= 0 && exact.Orient(c, d, a)*exact.Orient(c, d, b) <= 0 {
				return false
			}
			c, sides = d, next
		}
	}
	return true
}
