package solid_test

import (
	"context"
	"fmt"
	"log"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/encoding/wkt"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/solid"
	"github.com/cornu-geo/cornu/surface"
	"github.com/cornu-geo/cornu/valid"
)

// A round tank is one patch, whose volume is that of the true sphere.
func ExampleLocator() {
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

// Find the volume of a house of 10 by 6 m, with eaves at 3 m and a ridge at 5 m. A gml:Solid is a
// solid as it is read, but well-known text has only the faces.
func Example_building() {
	faces, err := wkt.Unmarshal([]byte(`POLYHEDRALSURFACE Z (
		((0 0 0, 0 6 0, 10 6 0, 10 0 0, 0 0 0)),
		((0 0 0, 10 0 0, 10 0 3, 0 0 3, 0 0 0)), ((10 6 0, 0 6 0, 0 6 3, 10 6 3, 10 6 0)),
		((0 6 0, 0 0 0, 0 0 3, 0 3 5, 0 6 3, 0 6 0)), ((10 0 0, 10 6 0, 10 6 3, 10 3 5, 10 0 3, 10 0 0)),
		((0 0 3, 10 0 3, 10 3 5, 0 3 5, 0 0 3)), ((10 6 3, 0 6 3, 0 3 5, 10 3 5, 10 6 3)))`))
	if err != nil {
		log.Fatal(err)
	}
	shell, err := solid.NewShell(faces.(surface.Sheet))
	if err != nil {
		log.Fatal(err)
	}
	house := solid.New(shell)
	findings, err := valid.Check(context.Background(), house, valid.Options{}) // an open shell has no volume
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%d faults, %.1f m³\n", len(findings), house.Volume())
	// Output: 0 faults, 240.0 m³
}
