package brep

import (
	"testing"

	"github.com/golang/geo/r3"
	"github.com/stretchr/testify/assert"

	"github.com/cornu-geo/cornu/internal/mass"
)

func TestMatchFindsAFaceHoweverItIsCut(t *testing.T) {
	var model Model
	model.Reset(mass.Frame{Scale: r3.Vector{X: 1, Y: 1, Z: 1}}, 0.001)
	add := func(lift float64, triangles ...[3]int) *Mesh {
		corners := []r3.Vector{{}, {X: 4}, {X: 4, Y: 4, Z: 0.004 + lift}, {Y: 4}}
		mesh := model.NewMesh(1)
		mesh.AddFace(Flat)
		for _, t := range triangles {
			mesh.AddTriangle(mesh.Vertex(corners[t[0]]), mesh.Vertex(corners[t[1]]), mesh.Vertex(corners[t[2]]))
		}
		return mesh
	}
	ceiling := add(0, [3]int{0, 1, 2}, [3]int{0, 2, 3})
	floor := add(0.0005, [3]int{3, 2, 1}, [3]int{1, 0, 3})
	higher := add(0.002, [3]int{0, 1, 2}, [3]int{0, 2, 3})
	half := add(0, [3]int{0, 1, 2})
	model.Match()

	assert.Equal(t, []int32{0, 0, 2, 3}, []int32{ceiling.Faces[0].Class, floor.Faces[0].Class, higher.Faces[0].Class, half.Faces[0].Class})
	for i := range int32(2) {
		c := ceiling.corners(i)
		assert.Equal(t, triangle{c[0], c[2], c[1]}, floor.corners(i), "the same triangles, turned over")
	}
}
