package curve_test

import (
	"fmt"
	"log"
	"math"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/primitive"
)

// A road eases from a straight into a bend of 300 m, with its kerb 3.5 m to the right.
func ExampleNewTransition() {
	ease, err := curve.NewTransition(primitive.Space{}, curve.Pose{}, math.Inf(1), 300, 100)
	if err != nil {
		log.Fatal(err)
	}
	road, _ := curve.New(ease)
	kerb, _ := curve.NewOffset(road, -3.5, r3.Vector{})
	fmt.Printf("the road ends at %.4f %.4f\n", ease.End().X, ease.End().Y)
	fmt.Printf("the kerb is %.4f m long\n", kerb.Length())
	// Output:
	// the road ends at 99.7226 5.5445
	// the kerb is 100.5833 m long
}

func ExampleFresnel() {
	x := []float64{0.5, 1, 2, -1, math.Inf(1)}
	c, s := make([]float64, len(x)), make([]float64, len(x))
	curve.Fresnel(c, s, x)
	fmt.Printf("%.7f\n%.7f\n", c, s)
	// Output:
	// [0.4923442 0.7798934 0.4882534 -0.7798934 0.5000000]
	// [0.0647324 0.4382591 0.3434157 -0.4382591 0.5000000]
}
