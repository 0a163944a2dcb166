package brep

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/golang/geo/r3"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/internal/mass"
)

// umbrella returns triangles round vertex 0 whose rim goes round once or twice, on a lattice so
// that levels tie. Some have a tip out of place, a triangle missing, or one turned over.
func umbrella(r *rand.Rand, model *Model) *Mesh {
	model.Reset(mass.Frame{Scale: r3.Vector{X: 1, Y: 1, Z: 1}}, 0)
	n, rounds, axis := 3+r.IntN(8), float64(1+r.IntN(2)), r.IntN(3)
	mesh, rim, phase := model.NewMesh(n), make([]int32, n), 7*r.Float64()
	hub := mesh.Vertex(r3.Vector{})
	for i := range rim {
		sin, cos := math.Sincos(phase + 2*math.Pi*rounds*float64(i)/float64(n) + float64(r.IntN(12)/11*2))
		p := [3]float64{math.Round(3 * cos), math.Round(3 * sin), float64(r.IntN(5) - 2)}
		rim[i] = mesh.Vertex(r3.Vector{X: p[axis], Y: p[(axis+1)%3], Z: p[(axis+2)%3]})
	}
	for i, from := range rim {
		to := rim[(i+1)%n]
		if r.IntN(40) == 0 {
			from, to = to, from
		}
		if mesh.AddFace(Flat); r.IntN(40) > 0 && mesh.Points[from].Cross(mesh.Points[to]) != (r3.Vector{}) {
			mesh.AddTriangle(hub, from, to)
		}
	}
	return mesh
}

func TestAFanClearsNoPairThatCollides(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	var model Model
	var cleared, colliding int
	for range 10_000 {
		mesh := umbrella(r, &model)
		mesh.Link()
		mesh.findBounds()
		mesh.findFans()
		for a := range int32(len(mesh.Triangles)) {
			for b := range a {
				collides, clears := mesh.collide(a, b) != Apart, mesh.sideBySide(a, b)
				if collides && clears {
					require.Fail(t, "cleared", "%d and %d of %v at %v", a, b, mesh.Triangles, mesh.Points)
				}
				cleared, colliding = cleared+int(bit(clears)), colliding+int(bit(collides))
			}
		}
	}
	require.Greater(t, min(cleared, colliding), 5000)
}
