package curve_test

import (
	"fmt"

	"github.com/cornu-geo/cornu/crs"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/primitive"
)

func ExampleNewGeodesicString() {
	wgs84, _ := crs.EPSG(4326)
	points, _ := primitive.NewSequence(primitive.Space{CRS: wgs84}, []float64{140, 35, -120, 35})
	route, _ := curve.NewGeodesicString(points)
	middle := route.At(route.ParamAt(route.Length() / 2))
	fmt.Printf("%.0f m, by way of %.3f° %.3f°\n", route.Length(), middle.X, middle.Y)
	// Output: 8662316 m, by way of 190.000° 47.501°
}
