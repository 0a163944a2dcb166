package grid_test

import (
	"fmt"
	"log"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/grid"
	"github.com/cornu-geo/cornu/primitive"
)

// An image of 4,000 by 3,000 pixels of half a metre, whose rows run from north to south.
func ExampleNewRectified() {
	origin, err := primitive.NewSequence(primitive.Space{}, []float64{500000.25, 5599999.75})
	if err != nil {
		log.Fatal(err)
	}
	image, err := grid.NewRectified(grid.Frame{Low: []int{0, 0}, High: []int{3999, 2999}}, origin, r3.Vector{X: 0.5}, r3.Vector{Y: -0.5})
	if err != nil {
		log.Fatal(err)
	}
	corner, _ := image.World(-0.5, -0.5)
	pixel, _ := image.Index(r3.Vector{X: 500100.25, Y: 5599949.75})
	fmt.Printf("%.0f %.0f, pixel %.0f\n", corner.X, corner.Y, pixel)
	// Output: 500000 5600000, pixel [200 100]
}

func ExampleOrder_Indices() {
	indices, err := grid.Order{Rule: grid.Boustrophedonic, Axes: []int{1, -2}}.Indices(grid.Frame{Low: []int{0, 0}, High: []int{2, 1}})
	if err != nil {
		log.Fatal(err)
	}
	for index := range indices {
		fmt.Print(index)
	}
	// Output: [0 1][1 1][2 1][2 0][1 0][0 0]
}
