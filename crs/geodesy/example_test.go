package geodesy_test

import (
	"fmt"

	"github.com/cornu-geo/cornu/crs/geodesy"
)

func ExampleEllipsoid_Inverse() {
	paris, tokyo := geodesy.Point{Lon: 2.35, Lat: 48.86}, geodesy.Point{Lon: 139.69, Lat: 35.69}
	route := geodesy.WGS84().Inverse(paris, tokyo)
	fmt.Printf("%.3f m, leaving at %.2f°\n", route.Length(), route.StartAzimuth())

	line := route.Line()
	halfway, _ := line.At(route.Length() / 2)
	fmt.Printf("halfway at %.4f°E %.4f°N\n", halfway.Lon, halfway.Lat)
	// Output:
	// 9735315.963 m, leaving at 33.39°
	// halfway at 86.0256°E 67.5506°N
}
