package analysis_test

import (
	"context"
	"fmt"
	"log"

	"github.com/cornu-geo/cornu/analysis"
	"github.com/cornu-geo/cornu/encoding/wkt"
)

// Intersect two parcels whose round ends overlap. The lens between them is bounded by true arcs,
// and its area is 200·acos(0.8) − 96.
func Example_parcels() {
	west, err := wkt.Unmarshal([]byte("CURVEPOLYGON (COMPOUNDCURVE ((0 0, 40 0), CIRCULARSTRING (40 0, 50 10, 40 20), (40 20, 0 20, 0 0)))"))
	if err != nil {
		log.Fatal(err)
	}
	east, err := wkt.Unmarshal([]byte("CURVEPOLYGON (COMPOUNDCURVE ((56 0, 90 0, 90 20, 56 20), CIRCULARSTRING (56 20, 46 10, 56 0)))"))
	if err != nil {
		log.Fatal(err)
	}
	lens, err := analysis.Intersection(context.Background(), west, east)
	if err != nil {
		log.Fatal(err)
	}
	text, _ := wkt.Marshal(lens)
	fmt.Printf("%s\n%.9f m² within %v\n", text, lens.Area(), lens.Envelope())
	// Output:
	// CURVEPOLYGON (CIRCULARSTRING (48 16, 46 10, 48 4, 50 10, 48 16))
	// 32.700221759 m² within (46 4 0, 50 16 0)
}
