package crs_test

import (
	"fmt"
	"log"

	"github.com/cornu-geo/cornu/crs"
)

func ExampleParse() {
	c, authorityOrder, err := crs.Parse("urn:ogc:def:crs:EPSG::4326")
	if err != nil {
		log.Fatal(err)
	}
	east, north := c.Axes(authorityOrder).EastNorth(52.5, 13.4)
	fmt.Println(c, c.Unit(), east, north)
	// Output: EPSG:4326 degree 13.4 52.5
}

func ExampleParseUnit() {
	unit, err := crs.ParseUnit("[nmi_i]")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(unit, unit.Metres(5))
	// Output: nautical mile 9260
}
