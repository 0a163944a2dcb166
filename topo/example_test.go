package topo_test

import (
	"context"
	"fmt"
	"log"

	"github.com/cornu-geo/cornu/encoding/wkt"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/topo"
)

func read(texts ...string) (features []primitive.Geometry) {
	for _, text := range texts {
		g, err := wkt.Unmarshal([]byte(text))
		if err != nil {
			log.Fatal(err)
		}
		features = append(features, g)
	}
	return features
}

func ExampleBuild() {
	parcels := read("POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0))", "POLYGON ((4 0, 9 0, 9 4, 4 4, 4 0))")
	c, x, err := topo.Build(context.Background(), parcels, topo.BuildOptions{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(x[0], "is bounded by", c.Boundary(x[0]))
	fmt.Println(x[1], "is bounded by", c.Boundary(x[1]))
	merged, _ := c.Realize(x[0].Add(x[1]))
	fmt.Println("together a", merged.Type(), "with a perimeter of", merged.Length())
	// Output:
	// +f1 is bounded by +e0 +e1
	// +f2 is bounded by -e0 +e2
	// together a Polygon with a perimeter of 26
}

func ExampleCheckCoverage() {
	parcels := read("POLYGON ((0 0, 4.5 0, 4.5 4, 0 4, 0 0))", "POLYGON ((4 0, 9 0, 9 4, 4 4, 4 0))")
	defects, err := topo.CheckCoverage(context.Background(), parcels, topo.CoverageOptions{Tolerance: 0.001})
	if err != nil {
		log.Fatal(err)
	}
	for _, d := range defects {
		fmt.Println(d.Rule, d.Features, d.Shape.Area())
	}
	// Output: coverage-overlap [0 1] 2
}

// Route over a road network. Each point becomes a node, and the shortest way between them follows
// the bend by its true length.
func Example_route() {
	features := read("POINT (0 0)", "POINT (30 0)",
		"LINESTRING (0 0, 10 0)", "LINESTRING (30 0, 20 0)",
		"LINESTRING (10 0, 10 -5, 20 -5, 20 0)", "CIRCULARSTRING (10 0, 15 5, 20 0)")
	c, x, err := topo.Build(context.Background(), features, topo.BuildOptions{})
	if err != nil {
		log.Fatal(err)
	}
	home, work := x[0].Nodes[0].Primitive(), x[1].Nodes[0].Primitive()
	route, length, err := c.NodeGraph().Shortest(context.Background(), home, work)
	if err != nil {
		log.Fatal(err)
	}
	way, _ := c.Path(route...)
	text, _ := wkt.Marshal(way)
	fmt.Printf("%v, %.3f m\n%s\n", route, length, text)
	// Output:
	// [+e0 +e3 -e1], 35.708 m
	// COMPOUNDCURVE ((0 0, 10 0), CIRCULARSTRING (10 0, 15 5, 20 0), (20 0, 30 0))
}
