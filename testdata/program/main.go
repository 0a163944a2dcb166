// Program is a user's first, which .ci/install builds in a module of its own.
package main

import (
	"context"
	"fmt"

	"github.com/cornu-geo/cornu/analysis"
	"github.com/cornu-geo/cornu/encoding/wkt"
)

func main() {
	disc, _ := wkt.Unmarshal([]byte("CURVEPOLYGON(CIRCULARSTRING(5 0, 0 5, -5 0, 0 -5, 5 0))"))
	field, _ := wkt.Unmarshal([]byte("POLYGON((-9 3, 9 3, 9 9, -9 9, -9 3))"))
	both, _ := analysis.Intersection(context.Background(), disc, field)
	fmt.Printf("%.6f\n", both.Area())
}
