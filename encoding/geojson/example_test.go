package geojson_test

import (
	"fmt"
	"log"
	"os"
	"strings"

	"github.com/cornu-geo/cornu/encoding/geojson"
)

func ExampleDecoder() {
	text := `{"type": "FeatureCollection", "features": [
		{"type": "Feature", "id": "equator", "properties": {"lanes": 2},
		 "geometry": {"type": "LineString", "coordinates": [[0, 0], [1, 0]]}}]}`
	for f, err := range geojson.NewDecoder(strings.NewReader(text), geojson.Options{}).Features() {
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("line %d: %s has %s and is %.3f m long\n", f.Line, f.ID, f.Properties, f.Geometry.Length())
	}
	// Output: line 2: equator has [{lanes 2}] and is 111319.491 m long
}

func ExampleEncoder() {
	route, err := geojson.Unmarshal([]byte(`{"type": "LineString", "coordinates": [[170, 10], [190, 20]]}`))
	if err != nil {
		log.Fatal(err)
	}
	e := geojson.NewEncoder(os.Stdout, geojson.EncodeOptions{})
	if err := e.EncodeFeature(&geojson.Feature{Geometry: route, Properties: []geojson.Member{geojson.TextMember("name", "east")}}); err != nil {
		log.Fatal(err)
	}
	if err := e.Close(); err != nil {
		log.Fatal(err)
	}
	// Output:
	// {"type":"FeatureCollection","features":[
	// {"type":"Feature","properties":{"name":"east"},"geometry":{"type":"MultiLineString","coordinates":[[[170,10],[180,15]],[[-180,15],[-170,20]]]}}
	// ]}
}
