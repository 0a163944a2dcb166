package surface_test

import (
	"fmt"
	"log"

	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/surface"
)

func ExampleNewCone() {
	space := primitive.Space{Layout: primitive.XYZ}
	base, _ := primitive.NewSequence(space, []float64{3, 0, 0, 0, 3, 0, -3, 0, 0}) // the whole circle
	apex, _ := primitive.NewSequence(space, []float64{0, 0, 4, 0, 0, 4, 0, 0, 4})
	cone, err := surface.NewCone(base, apex)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("area %.12f, rim %.12f\n", cone.Area(), cone.Length())

	mesh, err := surface.NewMesh(cone, 0.01)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(len(mesh.Triangles), "triangles within a centimetre")
	// Output:
	// area 47.123889803847, rim 18.849555921539
	// 46 triangles within a centimetre
}
