package main

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func withOperands(t *testing.T) {
	t.Helper()
	inFolder(t, map[string]string{
		"square.wkt": square,
		"other.wkt":  "POLYGON ((2 2, 6 2, 6 6, 2 6, 2 2))",
		"points.wkt": "POINT (1 1)\nPOINT (7 8)\n",
		"high.wkt":   "POINT Z (3 4 12)",
		"low.wkt":    "POINT Z (0 0 0)",
		"empty.wkt":  "POINT EMPTY",
		"arc.wkt":    "CIRCULARSTRING (1 1, 2 2, 3 1)",
		"utm.wkt":    "SRID=25832;POINT (1 1)",
		"earth.wkt":  "SRID=4326;POINT (1 1)",
		"broken.wkt": "POINT (1 1)\nCIRCULARSTRING (0 0, 1 1)",
		"none.gml":   document(""),
		"spline.gml": document(`<p><gml:Curve><gml:segments><gml:Bezier><gml:posList srsDimension="2">1 1 2 3 3 1</gml:posList>` +
			`<gml:degree>2</gml:degree></gml:Bezier></gml:segments></gml:Curve></p>`),
	})
}

func TestOperations(t *testing.T) {
	withOperands(t)
	for _, c := range []struct {
		args []string
		want string
	}{
		{[]string{"relate", "square.wkt", "other.wkt"}, "212101212"},
		{[]string{"relate", "points.wkt", "-"}, "0F0FFF212"},
		{[]string{"distance", "other.wkt", "low.wkt"}, "2.8284271247461903"},
		{[]string{"distance", "high.wkt", "low.wkt"}, "13"},
		{[]string{"distance", "--plan", "high.wkt", "low.wkt"}, "5"},
		{[]string{"distance", "empty.wkt", "low.wkt"}, "0"},
		{[]string{"distance", "--hausdorff", "points.wkt", "square.wkt"}, "5"},
		{[]string{"distance", "--format", "json", "high.wkt", "low.wkt"}, `{"distance":13,"a":[3,4,12],"b":[0,0,0]}`},
		{[]string{"distance", "--format", "json", "empty.wkt", "low.wkt"}, `{"distance":0}`},
		{[]string{"overlay", "difference", "points.wkt", "square.wkt"}, "POINT (7 8)"},
		{[]string{"overlay", "intersection", "arc.wkt", "square.wkt"}, "CIRCULARSTRING (1 1, 2 2, 3 1)"},
		{[]string{"overlay", "intersection", "--linearize", "1", "arc.wkt", "square.wkt"}, "LINESTRING (1 1, 2 2, 3 1)"},
		{[]string{"overlay", "union", "--to", "ewkt", "utm.wkt", "empty.wkt"}, "SRID=25832;POINT(1 1)"},
		{[]string{"overlay", "symdifference", "-", "square.wkt"}, "POLYGON EMPTY"},
	} {
		assert.Equal(t, outcome{stdout: c.want + "\n"}, cornu(t, square, c.args...), c.args)
	}
}

func TestOverlayTellsOfFlattening(t *testing.T) {
	withOperands(t)
	got := cornu(t, "", "overlay", "intersection", "-o", "out.wkt", "spline.gml", "square.wkt")
	assert.Equal(t, exitOK, got.status)
	assert.Contains(t, got.stderr, "flattened to within 0.001 m")
	assert.Regexp(t, `^LINESTRING \(1 1, .*, 3 1\)\n$`, readFile(t, "out.wkt"))
}

func TestOperationsRefuse(t *testing.T) {
	withOperands(t)
	for _, c := range []struct {
		args []string
		want string
	}{
		{[]string{"relate", "square.wkt"}, "name two inputs"},
		{[]string{"relate", "-", "-"}, "only one of A and B"},
		{[]string{"overlay", "square.wkt", "other.wkt"}, "name the overlay first"},
		{[]string{"overlay", "union", "--linearize", "0", "square.wkt", "other.wkt"}, "metres above 0"},
		{[]string{"distance", "utm.wkt", "earth.wkt"}, "EPSG:25832 and EPSG:4326"},
		{[]string{"distance", "--hausdorff", "empty.wkt", "low.wkt"}, "empty geometry"},
		{[]string{"relate", "square.wkt", "missing.wkt"}, "missing.wkt"},
		{[]string{"relate", "square.wkt", "broken.wkt"}, "broken.wkt:2: too-few-points"},
		{[]string{"relate", "square.wkt", "none.gml"}, "none.gml: there is no geometry"},
		{[]string{"overlay", "union", "-o", "square.wkt", "square.wkt", "other.wkt"}, "also an input"},
		{[]string{"overlay", "union", "-o", "square.wkt", "utm.wkt", "earth.wkt"}, "different reference systems"},
	} {
		got := cornu(t, "", c.args...)
		assert.Equal(t, exitTrouble, got.status, c.args)
		assert.Empty(t, got.stdout, c.args)
		assert.Contains(t, got.stderr, c.want)
	}
	assert.Equal(t, square, readFile(t, "square.wkt"), "a failure leaves the old file whole")
}
