package wkb_test

import (
	"fmt"
	"log"

	"github.com/cornu-geo/cornu/encoding/wkb"
)

func ExampleUnmarshal() {
	g, err := wkb.Unmarshal([]byte("0101000020E61000000000000000002A400000000000004A40"))
	if err != nil {
		log.Fatal(err)
	}
	centre, _ := g.Centroid()
	fmt.Println(g.Type(), g.Space().CRS, centre.X, centre.Y)
	// Output: Point EPSG:4326 13 52
}
