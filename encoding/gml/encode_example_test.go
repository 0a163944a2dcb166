package gml_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"strings"

	"github.com/cornu-geo/cornu/encoding/gml"
	"github.com/cornu-geo/cornu/encoding/wkt"
)

func ExampleMarshal() {
	arc, err := wkt.Unmarshal([]byte("CIRCULARSTRING (0 0, 1 1, 2 0)"))
	if err != nil {
		log.Fatal(err)
	}
	text, err := gml.Marshal(arc)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s\n", text)
	// Output:
	// <gml:Curve xmlns:gml="http://www.opengis.net/gml/3.2" gml:id="g1" srsDimension="2">
	//   <gml:segments>
	//     <gml:Arc>
	//       <gml:posList srsDimension="2">0 0 1 1 2 0</gml:posList>
	//     </gml:Arc>
	//   </gml:segments>
	// </gml:Curve>
}

func ExampleRewrite() {
	const doc = `<Well xmlns:gml="http://www.opengis.net/gml/3.2" gml:id="w">
<!-- surveyed again -->
<site><gml:Point gml:id="p"><gml:pos>1 2</gml:pos></gml:Point></site>
</Well>`
	moved, err := wkt.Unmarshal([]byte("POINT (1.5 2)"))
	if err != nil {
		log.Fatal(err)
	}
	move := func(_ *gml.Feature, replace gml.Replacer) error { return replace(0, moved) }
	d := gml.NewDecoder(strings.NewReader(doc), gml.Options{})
	for refused, err := range gml.Rewrite(context.Background(), os.Stdout, d, gml.EncodeOptions{}, move) {
		if err != nil || refused != nil {
			log.Fatal(err, refused)
		}
	}
	// Output:
	// <Well xmlns:gml="http://www.opengis.net/gml/3.2" gml:id="w">
	// <!-- surveyed again -->
	// <site><gml:Point gml:id="p"><gml:pos srsDimension="2">1.5 2</gml:pos></gml:Point></site>
	// </Well>
}
