package solid_test

import (
	"fmt"
	"log"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/solid"
	"github.com/cornu-geo/cornu/surface"
)

func Example() {
	row := func(radius, z float64) primitive.Sequence {
		points, _ := primitive.NewSequence(primitive.Space{Layout: primitive.XYZ}, []float64{radius, 0, z, 0, radius, z, -radius, 0, z})
		return points
	}
	sphere, err := surface.NewSphere(row(0, -3), row(3, 0), row(0, 3))
	if err != nil {
		log.Fatal(err)
	}
	shell, err := solid.NewShell(sphere)
	if err != nil {
		log.Fatal(err)
	}
	tank := solid.New(shell)
	fmt.Printf("volume %.10f\n", tank.Volume())

	locator, err := solid.NewLocator(tank)
	if err != nil {
		log.Fatal(err)
	}
	for _, p := range []r3.Vector{{X: 1, Y: 2, Z: 1.999999}, {X: 1, Y: 2, Z: 2}, {X: 3, Y: 4, Z: 12}} {
		fmt.Printf("%v, at a distance of %.6f\n", locator.Locate(p), locator.Distance(p))
	}
	// Output:
	// volume 113.0973355292
	// interior, at a distance of 0.000000
	// boundary, at a distance of 0.000000
	// exterior, at a distance of 10.000000
}
