package lrs_test

import (
	"fmt"
	"log"
	"math"

	"github.com/golang/geo/r2"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/lrs"
	"github.com/cornu-geo/cornu/primitive"
)

// Lay out a road that heads east and bends left, station it from 1+000, and stake its right edge.
func Example_road() {
	plan, err := lrs.NewAlignment(primitive.Space{}, curve.Pose{}).
		Straight(100).Clothoid(60, 250).Arc(120, 250).Clothoid(60, math.Inf(1)).Straight(60).Curve()
	if err != nil {
		log.Fatal(err)
	}
	road, err := lrs.NewElement(plan, lrs.Options{Start: 1000})
	if err != nil {
		log.Fatal(err)
	}
	for station := 1000.0; station <= 1400; station += 100 {
		peg, _ := road.Locate(lrs.Position{Along: station, Lateral: 3.5})
		fmt.Printf("%s  %7.3f %7.3f\n", lrs.FormatStation(station, 3, 0), peg.X, peg.Y)
	}
	tree, _ := road.Project(r2.Point{X: 250, Y: 45})
	fmt.Printf("tree at %s, offset %.2f\n", lrs.FormatStation(tree.Along, 3, 2), tree.Lateral)
	// Output:
	// 1+000    0.000  -3.500
	// 1+100  100.000  -3.500
	// 1+200  200.042   6.972
	// 1+300  289.402  53.385
	// 1+400  365.187 118.901
	// tree at 1+262.09, offset -11.94
}

func ExampleProfile() {
	profile, err := lrs.NewProfile(
		lrs.GradePoint{Distance: 0, Height: 100},
		lrs.GradePoint{Distance: 200, Height: 108, Curve: 120},
		lrs.GradePoint{Distance: 400, Height: 104},
	)
	if err != nil {
		log.Fatal(err)
	}
	for _, distance := range []float64{100, 200, 300} {
		height, grade, _ := profile.At(distance)
		fmt.Printf("%.2f m, %+.1f%%\n", height, 100*grade)
	}
	// Output:
	// 104.00 m, +4.0%
	// 107.10 m, +1.0%
	// 106.00 m, -2.0%
}

func ExampleElement_Overlay() {
	road, err := lrs.NewElement(nil, lrs.Options{Measure: 900})
	if err != nil {
		log.Fatal(err)
	}
	between := func(from, to float64) lrs.Event {
		return lrs.Event{From: lrs.Position{Along: from}, To: lrs.Position{Along: to}}
	}
	limits, surfaces := []int{50, 80}, []string{"asphalt", "gravel"}
	stretches, err := road.Overlay(
		[]lrs.Event{between(0, 300), between(300, 900)},
		[]lrs.Event{between(0, 650), between(650, 900)},
	)
	if err != nil {
		log.Fatal(err)
	}
	for _, s := range stretches {
		fmt.Println(s.From.Along, s.To.Along, limits[s.Rows[0][0]], surfaces[s.Rows[1][0]])
	}
	// Output:
	// 0 300 50 asphalt
	// 300 650 80 asphalt
	// 650 900 80 gravel
}
