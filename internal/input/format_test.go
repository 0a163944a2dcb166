package input

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestDetect(t *testing.T) {
	for _, c := range []struct {
		head   string
		format Format
		what   string
	}{
		{"<gml:Point/>", XML, ""},
		{"\ufeff\r\n<?xml version='1.0'?><a/>", XML, ""},
		{"\xff\xfe<\x00a\x00", XML, ""},
		{"\x00<\x00a", XML, ""},
		{"<?xml version='1.0'?><!-- <a> --><xs:schema>", XML, "it is a schema"},
		{"<!DOCTYPE html><HTML lang=en>", XML, "it is a web page"},
		{"POINT(1 2)", WKT, ""},
		{"P\x00O\x00I\x00N\x00T\x00(\x00", WKT, ""},
		{"\n multipolygon zm empty\nPOINT (1 2)", WKT, ""},
		{"GeometryCollectionM (POINTM (1 2 3))", WKT, ""},
		{"SRID=4326;POINT(1 2)", WKT, ""},
		{"POLYGN ((0 0, 1 1))", WKT, ""},
		{"\x01\x03\x00\x00\x00", WKB, ""},
		{"\x00\x00\x00\x0b\xb9", WKB, ""},
		{"\x00\x20\x00\x00\x01", WKB, ""},
		{"0103000020E6100000", HexWKB, ""},
		{"E61000000101000000", HexWKB, ""},
		{"GP\x00\x01\xe6\x10\x00\x00", 0, "it is a geometry as GeoPackage stores it, with a header before the WKB; select it with ST_AsBinary"},
		{`\x0101000000`, HexWKB, ""},
		{`{"type": "FeatureCollection"`, GeoJSON, ""},
		{`{"name": "settings"}`, 0, `it starts with "{\"name\": \"settings\"}"`},
		{"Point clouds (2024)\r\nof the valley", 0, `it starts with "Point clouds (2024)"`},
		{"Copyright (c) 2024", 0, `it starts with "Copyright (c) 2024"`},
		{`PROJCS["ETRS89"]`, 0, `it starts with "PROJCS[\"ETRS89\"]"`},
		{"0123456789", 0, `it starts with "0123456789"`},
		{"\x89PNG\r\n", 0, "it is an image"},
		{"\x01\x00\x00\x00\x00\x00", 0, "it is binary data of another kind"},
		{" \n", 0, "it is empty"},
	} {
		format, what := detect([]byte(c.head))
		assert.Equal(t, c.format, format, "%q", c.head)
		assert.Equal(t, c.what, what, "%q", c.head)
	}
}
