package brep

import (
	"math/rand/v2"
	"testing"

	"github.com/golang/geo/r3"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/internal/mass"
)

// randomHut joins two fans over a ring on a small grid, so that most rings cross or touch
// themselves, and now and then a wall leans or the floor comes through the roof.
func randomHut(random *rand.Rand, model *Model) *Mesh {
	model.Reset(mass.Frame{Scale: r3.Vector{X: 1, Y: 1, Z: 1}}, 0)
	m, n := model.NewMesh(0), 3+random.IntN(4)
	some := func(n int) float64 { return float64(random.IntN(n)) }
	roof, floor := make([]int32, n+1), make([]int32, n+1) // the hub comes last
	for i := range roof {
		p := r3.Vector{X: some(5), Y: some(5), Z: 3 + some(3)}
		roof[i] = m.Vertex(p)
		floor[i] = m.Vertex(r3.Vector{X: p.X + float64(random.IntN(20)/19*3), Y: p.Y, Z: some(3) + float64(random.IntN(20)/19*4)})
	}
	add := func(a, b, c int32) {
		m.AddFace(Flat)
		m.AddTriangle(a, b, c)
	}
	for i := range n {
		k := (i + 1) % n
		add(roof[i], roof[k], roof[n])
		add(floor[k], floor[i], floor[n])
		if random.IntN(2) == 0 {
			add(floor[i], floor[k], roof[k])
			add(floor[i], roof[k], roof[i])
		} else {
			add(floor[i], floor[k], roof[i])
			add(floor[k], roof[k], roof[i])
		}
	}
	m.Link()
	return m
}

func TestASoundHutHasNoContacts(t *testing.T) {
	random, sound := rand.New(rand.NewPCG(5, 6)), 0
	var model Model
	for range 60000 {
		m := randomHut(random, &model)
		if !m.isSoundHut() {
			continue
		}
		sound++
		m.findBounds()
		for a := range int32(len(m.Triangles)) {
			for b := range a {
				if m.collide(a, b) != Apart {
					require.Fail(t, "two triangles meet", "%d and %d of %v over %v", a, b, m.Triangles, m.Points)
				}
			}
		}
	}
	assert.Greater(t, sound, 300)
}
