package tin_test

import (
	"context"
	"fmt"
	"log"

	"github.com/golang/geo/r2"
	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/encoding/wkt"
	"github.com/cornu-geo/cornu/tin"
)

// Build a level field with a ridge across it. The break line needs heights of its own: without
// them it would be draped on the field.
func Example_breakline() {
	corners := []r3.Vector{{}, {X: 10}, {X: 10, Y: 10}, {Y: 10}}
	ridge, err := wkt.Unmarshal([]byte("LINESTRING Z (5 0 2, 5 10 2)"))
	if err != nil {
		log.Fatal(err)
	}
	terrain, err := tin.Build(context.Background(), corners, []tin.Element{{Kind: tin.Breakline, Geometry: ridge}}, tin.Options{})
	if err != nil {
		log.Fatal(err)
	}
	height, _ := terrain.Height(r2.Point{X: 2.5, Y: 4})
	work := terrain.EarthworkToLevel(1)
	fmt.Printf("%d triangles, height %v, cut %.1f, fill %.1f\n", terrain.NumTriangles(), height, work.Cut, work.Fill)
	// Output: 4 triangles, height 1, cut 25.0, fill 25.0
}
