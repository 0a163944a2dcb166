package complex_test

import (
	"fmt"
	"log"

	"github.com/cornu-geo/cornu/complex"
	"github.com/cornu-geo/cornu/encoding/wkt"
)

func ExampleClosure() {
	tin, err := wkt.Unmarshal([]byte("TIN (((0 0, 4 0, 4 3, 0 0)), ((0 0, 4 3, 0 3, 0 0)))"))
	if err != nil {
		log.Fatal(err)
	}
	closure := complex.Closure(tin)
	var counts [3]int
	for i := range closure.NumMembers() {
		counts[closure.Geometry(i).Dimension()]++
	}
	fmt.Println("vertices, edges and faces:", counts)
	fmt.Println("boundary:", complex.Boundary(closure).Length())
	// Output:
	// vertices, edges and faces: [4 5 2]
	// boundary: 14
}
