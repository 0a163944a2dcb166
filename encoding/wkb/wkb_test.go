package wkb

import (
	"bytes"
	"encoding/hex"
	"fmt"
	"io"
	"os"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/crs"
	"github.com/cornu-geo/cornu/encoding"
	"github.com/cornu-geo/cornu/encoding/wkt"
	"github.com/cornu-geo/cornu/valid"
)

// Little-endian numbers, and a point, in hexadecimal.
const (
	one   = "000000000000f03f"
	two   = "0000000000000040"
	nan   = "000000000000f87f"
	point = "0101000000" + one + two
)

// unhex decodes digits that may have spaces between them.
func unhex(tb testing.TB, digits string) []byte {
	tb.Helper()
	data, err := hex.DecodeString(strings.ReplaceAll(digits, " ", ""))
	require.NoError(tb, err)
	return data
}

// pairs returns rows of a text and its hexadecimal encodings.
func pairs(tb testing.TB) (rows [][]string) {
	tb.Helper()
	data, err := os.ReadFile("testdata/pairs.tsv")
	require.NoError(tb, err)
	for _, line := range strings.Split(strings.TrimSpace(string(data)), "\n")[1:] {
		rows = append(rows, strings.Split(strings.TrimSpace(line), "\t"))
	}
	return rows
}

func TestAgreesWithText(t *testing.T) {
	for _, row := range append(pairs(t),
		[]string{"POINT M (1 2 1)", "0101000040" + one + two + one},
		[]string{"SRID=4326;POINT ZM (1 2 1 2)", "01010000e0e6100000" + one + two + one + two},
		[]string{"MULTIPOINT (1 2, EMPTY)", "000000000400000002" + point + "0101000000" + nan + nan}, // both byte orders
		[]string{"GEOMETRYCOLLECTION (POINT (1 2), POINT Z (1 2 1))", "010700000002000000" + point + "01e9030000" + one + two + one},
	) {
		want, err := wkt.Unmarshal([]byte(row[0]))
		require.NoError(t, err)
		for _, digits := range row[1:] {
			data := unhex(t, digits)
			for _, input := range []string{string(data), digits, ` \x` + strings.ToUpper(digits) + "\r\n\n", "0x" + digits} {
				got, err := Unmarshal([]byte(input))
				require.NoError(t, err, row[0])
				assert.Equal(t, want, got, row[0])
			}
			for n := range data {
				_, err := Unmarshal(data[:n])
				var syntax *encoding.SyntaxError
				require.ErrorAs(t, err, &syntax, "%s cut to %d bytes", row[0], n)
			}
		}
	}
}

func TestSyntaxErrors(t *testing.T) {
	binary := func(digits string) string { return string(unhex(t, digits)) }
	for _, tc := range [][2]string{
		{"", "byte 0: there is no geometry"},
		{binary("02 01000000"), "byte 0: the byte order is 2, not 0 or 1"},
		{binary("01 0d000000"), "byte 1: 13 is not a known geometry type"},
		{binary("01 a10f0000"), "byte 1: 4001 is not a known geometry type"},
		{binary("01 02000000 ffffffff" + one + two), "byte 25: expected position 2 of 4294967295, but the data ends"},
		{binary("01 07000000 ffffffff"), "byte 9: expected a geometry, but the data ends"},
		{binary("01 06000000 01000000" + point), "byte 9: a MULTIPOLYGON cannot hold a POINT"},
		{binary(point + "00"), "byte 21: there is more after the geometry"},
		{binary(strings.Repeat("01 07000000 01000000", 5000)), "byte 9216: the nesting goes past the depth limit of 1024"},
		{"\n0101g0", `line 2, byte 2: "g" is not a hexadecimal digit`},
		{"01010", "line 1, byte 2: the line has an odd number of hexadecimal digits"},
		{point + "00", "line 1, byte 21: there is more after the geometry"},
		{point + "\n" + point, "line 2: there is more after the geometry"},
	} {
		_, err := Unmarshal([]byte(tc[0]))
		assert.EqualError(t, err, tc[1])
	}
}

func TestGeometryErrors(t *testing.T) {
	for digits, rule := range map[string]valid.Rule{
		"01 01000000" + one + nan:                               valid.BadCoordinates,
		"01 ec030000 01000000" + point:                          valid.BadCoordinates, // XY inside XYZ
		"01 08000000 01000000" + one + two:                      valid.TooFewPoints,
		"01 04000000 01000000 01 01000020 e6100000" + one + two: valid.BadParameter, // an SRID of its own
	} {
		_, err := Unmarshal(unhex(t, digits))
		var refused *valid.FindingError
		require.ErrorAs(t, err, &refused, digits)
		assert.Equal(t, rule, refused.Finding.Rule, digits)
	}
}

func decodeAll(r io.Reader, opts Options) (log []string) {
	for g, err := range NewDecoder(r, opts).All() {
		if err != nil {
			log = append(log, err.Error())
			continue
		}
		log = append(log, fmt.Sprint(g.Tag().Line, " ", g.Type(), " ", g.Space().CRS, " ", g.Length()))
	}
	return log
}

func TestStreams(t *testing.T) {
	const long = "010200000010270000" // 10,000 positions, more than the buffer holds
	records := []string{
		point,
		"0101000000" + nan + one,
		long + strings.Repeat(one+one+two+one, 5000),
	}
	utm, err := crs.EPSG(25832)
	require.NoError(t, err)
	opts := Options{CRS: utm}
	const refusal = ": the POINT cannot be built: bad coordinates: position 1 holds NaN"

	for _, lineEnd := range []string{"", "0a", "0d0a"} {
		assert.Equal(t, []string{"1 Point EPSG:25832 0", "line 2" + refusal, "3 LineString EPSG:25832 9999"},
			decodeAll(bytes.NewReader(unhex(t, strings.Join(records, lineEnd)+lineEnd)), opts))
	}
	assert.Equal(t, []string{"1 Point EPSG:25832 0", "line 3" + refusal, "5 LineString EPSG:25832 9999"},
		decodeAll(strings.NewReader("\uFEFF"+strings.Join(records, "\r\n\r\n")), opts))
}

func TestReadErrorIsNotTheEnd(t *testing.T) {
	for input, want := range map[string]string{
		string(unhex(t, point)):        "byte 21: unexpected EOF",
		string(unhex(t, point+"0101")): "byte 23: unexpected EOF",
		point + "\n":                   "line 1: unexpected EOF",
		point + "\n0101":               "line 2: unexpected EOF",
	} {
		r := io.MultiReader(strings.NewReader(input), iotest.ErrReader(io.ErrUnexpectedEOF))
		assert.Equal(t, []string{"1 Point  0", want}, decodeAll(r, Options{}))
	}
}

func TestStoredFormsOfDatabasesAreNamed(t *testing.T) {
	for prefix, database := range map[string]string{"e6100000": "MySQL", "110f0000": "MySQL", "00000000": "MySQL", "47500001 e6100000": "GeoPackage"} {
		data := unhex(t, prefix+point)
		for _, input := range [][]byte{data, hex.AppendEncode(nil, data)} {
			_, err := Unmarshal(input)
			assert.ErrorContains(t, err, "as "+database+" stores it", prefix)
			assert.ErrorContains(t, err, "ST_AsBinary", prefix)
		}
	}
	// This big-endian point starts just as a geometry of MySQL without an SRID does.
	tiny, count := unhex(t, "00 00000001 0100000000000000 4000000000000000"), 0
	for g, err := range NewDecoder(bytes.NewReader(bytes.Repeat(tiny, 2)), Options{}).All() {
		require.NoError(t, err)
		assert.Equal(t, 0x1p-1007, g.Envelope().Min().X)
		count++
	}
	assert.Equal(t, 2, count)
	_, err := Unmarshal(unhex(t, "00 40000001 0100000000000000 4000000000000000 4000000000000000"))
	assert.NoError(t, err, "and so does one with a measure")
}
