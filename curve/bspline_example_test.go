package curve_test

import (
	"fmt"
	"log"
	"math"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/primitive"
)

// Weights make a quadratic spline a true quarter circle.
func ExampleNewBSpline() {
	points, err := primitive.NewSequence(primitive.Space{}, []float64{2, 0, 2, 2, 0, 2})
	if err != nil {
		log.Fatal(err)
	}
	knots := []curve.Knot{{Value: 0, Multiplicity: 3}, {Value: 1, Multiplicity: 3}}
	quarter, err := curve.NewBSpline(points, 2, knots, []float64{1, math.Sqrt2 / 2, 1})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("length %.12f, radius %.12f\n", quarter.Length(), 1/curve.Curvature(quarter, 0.3))
	// Output: length 3.141592653590, radius 2.000000000000
}
