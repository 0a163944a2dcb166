package brep

import (
	"slices"

	"github.com/cornu-geo/cornu/internal/exact"
	"github.com/cornu-geo/cornu/internal/grow"
)

// Agree turns faces so that each agrees with its neighbours, and as few of them as it can. If
// the surface has only one side, as a Möbius strip has, it turns none and returns a face on the
// loop that shows it.
func (m *Mesh) Agree() (twisted int32, ok bool) {
	if m.clashes == 0 {
		return 0, true
	}
	// Face f is 2f as it stands and 2f+1 turned over. A set holds those that agree.
	m.sets.Reset(2 * len(m.Faces))
	for h := range half(len(m.around)) {
		if g, ok := m.twin(h); ok && h < g {
			a, b := 2*m.face(h), 2*m.face(g)
			if m.from(h) == m.from(g) {
				b++
			}
			m.sets.Join(a, b)
			if m.sets.Join(a^1, b^1); m.sets.Find(a) == m.sets.Find(a^1) {
				return m.face(g), false
			}
		}
	}
	votes := grow.Filled(m.starts, len(m.sets), 0)
	for f := range int32(len(m.Faces)) {
		votes[m.sets.Find(2*f)]++
	}
	for f := range int32(len(m.Faces)) {
		own, other := m.sets.Find(2*f), m.sets.Find(2*f+1)
		if votes[own] < votes[other] || votes[own] == votes[other] && own > other {
			m.turn(f)
		}
	}
	m.starts = votes
	m.Link()
	return 0, true
}

// Look makes a closed mesh whose faces agree look outwards, or inwards, by turning all or none.
func (m *Mesh) Look(outward bool) {
	m.outward = outward
	if volume := exact.VolumeSign(m.Points, m.Triangles); volume != 0 && volume > 0 != outward {
		for f := range int32(len(m.Faces)) {
			m.turn(f)
		}
		m.Link()
	}
}

// AllTurned reports whether every face that has triangles has been turned.
func (m *Mesh) AllTurned() bool {
	return !slices.ContainsFunc(m.faceOf, func(face int32) bool { return !m.Faces[face].Turned })
}

func (m *Mesh) turn(face int32) {
	triangles := m.trianglesOf(face)
	m.Faces[face].Turned = !m.Faces[face].Turned && len(triangles) > 0
	for i := range triangles {
		triangles[i][1], triangles[i][2] = triangles[i][2], triangles[i][1]
	}
}
