package tin_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/surface"
	"github.com/cornu-geo/cornu/tin"
)

// sheet makes triangles of their corners, such as "abc acd". The corners a to d go round a square
// of side 10, m is its middle, p to r lie round that, n halves ab, t is above a, and u above n.
func sheet(t *testing.T, names string) surface.Sheet {
	t.Helper()
	places := map[rune]string{
		'a': "0 0 0", 'b': "10 0 0", 'c': "10 10 0", 'd': "0 10 0", 'm': "5 5 0", 't': "0 0 3",
		'p': "4 3 0", 'q': "7 4 0", 'r': "5 7 0", 'n': "5 0 0", 's': "5 -5 0", 'u': "5 0 1",
	}
	var polygons []string
	for name := range strings.FieldsSeq(names) {
		var ring []string
		for _, corner := range name + name[:1] {
			ring = append(ring, places[corner])
		}
		polygons = append(polygons, "(("+strings.Join(ring, ",")+"))")
	}
	s, _ := shape(t, "POLYHEDRALSURFACE Z ("+strings.Join(polygons, ",")+")").(surface.Sheet)
	return s
}

func TestCheck(t *testing.T) {
	const square, frame = "abc acd", "abp bqp bcq crq cdr dpr dap"
	for _, c := range []struct {
		name, triangles string
		kind            tin.Kind
		geometry        string
		maxLength       float64
		want            string
	}{
		{name: "sound", triangles: square},
		{name: "clockwise", triangles: "acb adc"},
		{name: "a vertex on a side", triangles: "abc asn nsb"},
		{name: "a vertex above a side", triangles: "abc asu usb", want: "tin-height-conflict?"},
		{name: "one the wrong way", triangles: "abm bcm cmd dam", want: "face-orientation"},
		{name: "sides that cross", triangles: "abc abd", want: "tin-overlap"},
		{name: "twice the same", triangles: "abc cba", want: "tin-overlap"},
		{name: "one inside another", triangles: "abc pqn", want: "tin-overlap"},
		{name: "one around another", triangles: "pqn abc", want: "tin-overlap"},
		{name: "upright", triangles: "abc amc", want: "tin-upright-triangle"},
		{name: "a crack", triangles: "abc tcd", want: "tin-height-conflict?"},
		{name: "missing", triangles: frame, want: "tin-gap"},
		{"removed by a stop line", frame, tin.StopLine, "LINESTRING (5 4, 5 5)", 0, ""},
		{"left out in a void", frame, tin.DrapeVoid, "POLYGON ((4 3, 7 4, 5 7, 4 3))", 0, ""},
		{"a bay", "abm bcm cdm", tin.RandomPoints, "MULTIPOINT Z (0 0 0, 5 5 0)", 0, "tin-gap?"},
		{"a bay in the boundary", "abm bcm cdm", tin.Boundary, "POLYGON Z ((0 0 0, 10 0 0, 10 10 0, 0 10 0, 0 0 0))", 0, "tin-gap"},
		{"a point beyond", "abc", tin.RandomPoints, "POINT Z (0 10 0)", 0, "tin-gap"},
		{"a point passed over", square, tin.GroupSpot, "POINT Z (2 1 0)", 0, "tin-point-unused?"},
		{"a point at another height", square, tin.GroupSpot, "POINT Z (0 0 1)", 0, "tin-height-conflict?"},
		{"a break line followed", square, tin.Breakline, "LINESTRING Z (0 0.0005 0, 10 10 0)", 0, ""},
		{"a break line crossed", square, tin.Breakline, "LINESTRING (10 0, 0 10)", 0, "tin-breakline-crossed"},
		{"a break line above", square, tin.SoftBreak, "LINESTRING Z (0 0 1, 10 10 1)", 0, "tin-height-conflict?"},
		{"a stop line crossed", square, tin.StopLine, "LINESTRING (2 1, 3 1)", 0, "tin-stop-line-crossed"},
		{"beyond the boundary", square, tin.Boundary, "POLYGON ((0 0, 10 0, 10 10, 0 0))", 0, "tin-outside-boundary"},
		{"a sloping contour", "abm", tin.ControlContour, "LINESTRING Z (20 0 0, 30 0 1)", 0, "tin-contour-not-level"},
		{"a terrace", "abc", tin.ControlContour, "LINESTRING Z (0 0 0, 10 0 0, 10 10 0)", 0, "tin-level-triangle?"},
		{name: "a long side", triangles: square, maxLength: 14, want: "tin-side-too-long"},
		{name: "sides short enough", triangles: square, maxLength: 14.2},
	} {
		t.Run(c.name, func(t *testing.T) {
			var elements []tin.Element
			if c.kind != "" {
				elements = append(elements, element(t, c.kind, c.geometry))
			}
			terrain, err := tin.New(t.Context(), sheet(t, c.triangles), elements, tin.Options{MaxLength: c.maxLength})
			require.NoError(t, err)
			assert.Equal(t, c.want, strings.Join(rules(t, terrain), " "))
		})
	}
}

func TestNewRefusesOtherPatches(t *testing.T) {
	_, err := tin.New(t.Context(), sheet(t, "abc abcd"), nil, tin.Options{})
	assert.ErrorContains(t, err, "patch 2: bad parameter: it is not a closed ring of three straight sides")
}

func TestADrapedElementOffTheTerrainIsReported(t *testing.T) {
	for _, c := range []struct {
		kind tin.Kind
		text string
		want []string
	}{
		{tin.Breakline, "LINESTRING(20 20,30 30)", []string{"tin-element-unused?"}},
		{tin.Hole, "POLYGON((20 20,30 20,30 30,20 20))", []string{"tin-element-unused?"}},
		{tin.Breakline, "LINESTRING(-5 1,30 2)", nil},
		{tin.Boundary, "POLYGON((-9 -9,30 -9,30 30,-9 30,-9 -9))", nil},
	} {
		assert.Equal(t, c.want, rules(t, build(t, lattice(10, roof), element(t, c.kind, c.text))), c.text)
	}
}
