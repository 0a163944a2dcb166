package wkt

import (
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/crs"
	"github.com/cornu-geo/cornu/limit"
	"github.com/cornu-geo/cornu/surface"
	"github.com/cornu-geo/cornu/valid"
)

// events returns a line for each geometry, warning and error of a stream.
func events(r io.Reader, opts Options) (log []string) {
	opts.Warn = func(f valid.Finding) { log = append(log, fmt.Sprint(f.Line, " ", f.Rule)) }
	for g, err := range NewDecoder(r, opts).All() {
		if err != nil {
			log = append(log, err.Error())
		} else {
			log = append(log, fmt.Sprintf("%d %s %s to %g", g.Tag().Line, g.Type(), g.Space().CRS, g.Envelope().Max().X))
		}
	}
	return log
}

const stream = "POINT (1 2); POINT (3e1 4)\r\n\r\nSRID=4326;LINESTRING (0 0,\n 12.5 1)\nPOINT Z (1 2)\n" +
	"SRID=99;POINT (5 6);;SRID=99;POINT (7 8)\nPOINT (1 2 ;\nPOINT (9 9)"

func TestStream(t *testing.T) {
	utm, err := crs.EPSG(25832)
	require.NoError(t, err)
	assert.Equal(t, []string{
		"1 Point EPSG:25832 to 1",
		"1 Point EPSG:25832 to 30",
		"3 mixed-crs",
		"3 LineString EPSG:4326 to 12.5",
		"line 5: a position has 2 numbers, but the geometry is XYZ and needs 3",
		"6 unknown-crs",
		"6 mixed-crs",
		"6 Point EPSG:99 to 5",
		"6 Point EPSG:99 to 7",
		`line 7, column 12: expected ")", found ";"`,
	}, events(strings.NewReader(stream), Options{CRS: utm}))
	assert.Empty(t, events(strings.NewReader(" ;\n"), Options{}))
}

func TestStreamLongerThanItsBuffer(t *testing.T) {
	log := events(strings.NewReader(strings.Repeat("POINT (1234.5e-1 6)\n", 20000)), Options{})
	require.Len(t, log, 20000)
	for i, event := range log {
		require.Equal(t, fmt.Sprint(i+1, " Point  to 123.45"), event)
	}
	log = events(strings.NewReader("POINT (1 0."+strings.Repeat("1", 70000)+")"), Options{})
	assert.Equal(t, []string{`line 1, column 10: expected a number, found "0.` + strings.Repeat("1", 38) + `"...`}, log)
}

func TestReadErrorIsNotTheEnd(t *testing.T) {
	for _, tail := range []string{"", "POI", "POINT (3 4"} {
		r := io.MultiReader(strings.NewReader("POINT (1 2)\n"+tail), iotest.ErrReader(io.ErrUnexpectedEOF))
		assert.Equal(t, []string{"1 Point  to 1", "line 2: unexpected EOF"}, events(r, Options{}))
	}
}

func TestAllResumesAndTagsParts(t *testing.T) {
	d := NewDecoder(strings.NewReader("POINT EMPTY\nPOLYGON (\n(0 0, 9 0, 0 9, 0 0),\n(1 1, 1 2, 2 1, 1 1))"), Options{})
	for _, err := range d.All() {
		require.NoError(t, err)
		break
	}
	var lines []int
	for g, err := range d.All() {
		require.NoError(t, err)
		p := g.(*surface.Polygon)
		lines = append(lines, p.Tag().Line, p.Ring(0).Tag().Line, p.Ring(1).Tag().Line)
	}
	assert.Equal(t, []int{2, 3, 4}, lines)
}

func TestMaxDepth(t *testing.T) {
	assert.Equal(t, []string{"1 Point  to 1", "line 1: the nesting goes past the depth limit of 1"},
		events(strings.NewReader("POINT (1 2) MULTIPOINT ((1 2))"), Options{Limits: limit.Set{Depth: 1}}))
}
