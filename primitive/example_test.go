package primitive_test

import (
	"fmt"
	"log"

	"github.com/cornu-geo/cornu/crs"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/primitive"
)

// The space says which ordinates a sequence has, and in which reference system.
func Example() {
	utm, err := crs.EPSG(25832)
	if err != nil {
		log.Fatal(err)
	}
	space := primitive.Space{CRS: utm, Layout: primitive.XYZ}
	points, err := primitive.NewSequence(space, []float64{500000, 5600000, 80, 500003, 5600004, 92})
	if err != nil {
		log.Fatal(err)
	}
	cable := curve.NewLineString(points)
	fmt.Println(cable.Type(), cable.Length(), cable.Envelope())
	// Output: LineString 13 (500000 5600000 80, 500003 5600004 92)
}
