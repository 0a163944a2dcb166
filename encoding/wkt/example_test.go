package wkt_test

import (
	"errors"
	"fmt"
	"log"
	"strings"

	"github.com/cornu-geo/cornu/encoding/wkt"
	"github.com/cornu-geo/cornu/valid"
)

func ExampleUnmarshal() {
	disc, err := wkt.Unmarshal([]byte("CURVEPOLYGON (CIRCULARSTRING (0 0, 2 0, 0 0))"))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.10f\n", disc.Area())
	// Output: 3.1415926536
}

func ExampleDecoder() {
	input := strings.NewReader("POINT (1 2)\nCIRCULARSTRING (0 0, 1 1)\nLINESTRING (0 0, 3 4)")
	for g, err := range wkt.NewDecoder(input, wkt.Options{}).All() {
		if broken, ok := errors.AsType[*valid.FindingError](err); ok {
			fmt.Println(broken.Finding.Line, broken.Finding.Rule)
			continue
		}
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(g.Tag().Line, g.Type())
	}
	// Output:
	// 1 Point
	// 2 too-few-points
	// 3 LineString
}

func ExampleMarshal() {
	g, err := wkt.Unmarshal([]byte("compoundcurve((0 0,1.50 0),circularstring(1.5 0,2 1,1.5 2))"))
	if err != nil {
		log.Fatal(err)
	}
	text, err := wkt.Marshal(g)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s\n", text)
	// Output: COMPOUNDCURVE ((0 0, 1.5 0), CIRCULARSTRING (1.5 0, 2 1, 1.5 2))
}
