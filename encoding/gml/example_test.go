package gml_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"strings"

	"github.com/cornu-geo/cornu/encoding/gml"
	"github.com/cornu-geo/cornu/valid"
)

const ponds = `<p:Ponds xmlns:p="urn:example" xmlns:gml="http://www.opengis.net/gml/3.2">
  <p:member><p:Pond gml:id="north"><p:bank>
    <gml:Polygon srsName="EPSG:25832"><gml:exterior><gml:LinearRing>
      <gml:posList>500000 5600000 500030 5600000 500030 5600040 500000 5600000</gml:posList>
    </gml:LinearRing></gml:exterior></gml:Polygon>
  </p:bank></p:Pond></p:member>
  <p:member><p:Pond gml:id="south"><p:bank>
    <gml:Point srsName="EPSG:25832"><gml:pos>500000,5 5599000,5</gml:pos></gml:Point>
  </p:bank></p:Pond></p:member>
</p:Ponds>`

func ExampleDecoder_Features() {
	d := gml.NewDecoder(strings.NewReader(ponds), gml.Options{})
	for f, err := range d.Features(context.Background()) {
		if err != nil {
			log.Fatal(err)
		}
		for _, g := range f.Geometries {
			if g.Shape != nil {
				fmt.Println(f.ID, g.Element, g.Shape.Area())
			}
		}
		for _, finding := range f.Findings {
			fmt.Println(f.ID, "line", finding.Line, finding.Rule)
		}
	}
	// Output:
	// north Polygon 600
	// south line 8 bad-coordinates
}

func ExampleMap() {
	perimeter := func(f *gml.Feature) (sum float64) { // runs on all cores
		for _, g := range f.Geometries {
			if g.Shape != nil {
				sum += g.Shape.Length()
			}
		}
		return sum
	}
	d := gml.NewDecoder(strings.NewReader(ponds), gml.Options{SkipProperties: true})
	for length, err := range gml.Map(context.Background(), d, perimeter) {
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(length)
	}
	// Output:
	// 120
	// 0
}

func ExampleUnmarshal() {
	g, err := gml.Unmarshal([]byte(`<gml:Curve><gml:segments>
		<gml:Arc><gml:posList>0 0 1 1 2 0</gml:posList></gml:Arc>
	</gml:segments></gml:Curve>`))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.9f\n", g.Length())
	// Output: 3.141592654
}

// Validate a file, as "cornu validate" does.
func Example_validate() {
	file, err := os.Open("../../testdata/parcels.gml")
	if err != nil {
		log.Fatal(err)
	}
	ctx := context.Background()
	for feature, err := range gml.NewDecoder(file, gml.Options{}).Features(ctx) {
		if err != nil {
			log.Fatal(err)
		}
		findings, err := feature.Check(ctx, valid.Options{})
		if err != nil {
			log.Fatal(err)
		}
		for _, finding := range findings {
			fmt.Println(feature.ID, finding)
		}
	}
	file.Close()
	// Output:
	// P3 line 62: error: ring-self-intersection: geometry G3: the ring crosses itself between vertices 2-3 and 4-5 (at 500082.5 5600020)
	// P4 line 90: error: rings-intersect: geometry G4.pond: hole 1, at segment 1, crosses the exterior ring at vertices 3-4 (at 500034.8000099839 5600080)
	// P5 line 112: error: ring-not-closed: geometry G5: the ring is not closed: it ends 0.25 m from its start (at 500070 5600040.25)
}
