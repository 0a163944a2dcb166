package analysis_test

import (
	"context"
	"fmt"
	"log"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/analysis"
	"github.com/cornu-geo/cornu/encoding/wkt"
)

func ExampleNearest() {
	bend, _ := wkt.Unmarshal([]byte("CIRCULARSTRING (5 0, 0 5, -5 0)"))
	fence, _ := wkt.Unmarshal([]byte("LINESTRING (14 2, -2 14)"))
	gap, err := analysis.Nearest(context.Background(), bend, fence, analysis.DistanceOptions{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.9g from (%.9g %.9g) to (%.9g %.9g)\n", gap.Distance, gap.A.X, gap.A.Y, gap.B.X, gap.B.Y)
	// Output: 5 from (3 4) to (6 8)
}

func ExamplePrepared_Locate() {
	disc, _ := wkt.Unmarshal([]byte("CURVEPOLYGON (CIRCULARSTRING (5 0, -5 0, 5 0))"))
	prepared, err := analysis.Prepare(disc)
	if err != nil {
		log.Fatal(err)
	}
	for _, y := range []float64{3.999999999, 4, 4.000000001} {
		fmt.Println(prepared.Locate(r3.Vector{X: 3, Y: y}))
	}
	// Output:
	// interior
	// boundary
	// exterior
}

func ExampleIndex_Nearest() {
	west, _ := wkt.Unmarshal([]byte("SRID=4326;POINT (177 0)"))
	east, _ := wkt.Unmarshal([]byte("SRID=4326;POINT (-179.5 0)"))
	ship, _ := wkt.Unmarshal([]byte("SRID=4326;POINT (179.5 0)"))
	buoys, err := analysis.NewIndex(west, east)
	if err != nil {
		log.Fatal(err)
	}
	nearest, err := buoys.Nearest(context.Background(), ship, 1)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("buoy %d at %.0f m\n", nearest[0].Index, nearest[0].Distance)
	// Output: buoy 1 at 111319 m
}
