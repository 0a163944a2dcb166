package main

import (
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

// cadastre has a plot of 30 m by 40 m and a bow tie, in zone 7 of Gauss-Krüger, whose northing comes first.
const cadastre = `<?xml version="1.0" encoding="UTF-8"?>
<к:Участки xmlns:к="urn:кадастр" xmlns:gml="http://www.opengis.net/gml/3.2">
<к:member><к:Участок gml:id="Уч1"><к:контур>
<gml:Polygon gml:id="Г1" srsName="urn:ogc:def:crs:EPSG::28407"><gml:exterior><gml:LinearRing><gml:posList>
6181000 7413000 6181000 7413030 6181040 7413030
6181040 7413000 6181000 7413000
</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></к:контур></к:Участок></к:member>
<к:member><к:Участок gml:id="Уч2"><к:контур>
<gml:Polygon gml:id="Г2" srsName="urn:ogc:def:crs:EPSG::28407"><gml:exterior><gml:LinearRing><gml:posList>
6181000 7413000 6181040 7413030 6181000 7413030 6181040 7413000 6181000 7413000
</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></к:контур></к:Участок></к:member>
</к:Участки>
`

func savedAs(t *testing.T, e encoding.Encoding, text string) string {
	t.Helper()
	saved, err := e.NewEncoder().String(text)
	require.NoError(t, err)
	return saved
}

// reports returns all that validate and measure say of an input.
func reports(t *testing.T, input string, flags ...string) [2]outcome {
	t.Helper()
	args := append([]string{"--format", "json", "-"}, flags...)
	return [2]outcome{cornu(t, input, append([]string{"validate"}, args...)...), cornu(t, input, append([]string{"measure"}, args...)...)}
}

func TestCyrillicNamesInANorthFirstSystem(t *testing.T) {
	clean := reports(t, cadastre)
	fault, plot := clean[0].records(t)[0], clean[1].records(t)[0]
	assert.Equal(t, record{
		File: "-", Line: 9, Feature: "Уч2", Geometry: "Г2", Rule: "ring-self-intersection", Severity: "error", At: []float64{7413015, 6181020},
	}, fault)
	assert.Equal(t, []float64{1200, 7413015, 6181020}, append([]float64{plot.Area}, plot.Centroid...))

	declaring := func(name string) string { return strings.Replace(cadastre, "UTF-8", name, 1) }
	undeclared := strings.TrimPrefix(cadastre, `<?xml version="1.0" encoding="UTF-8"?>`)
	for name, saved := range map[string]string{
		"windows-1251":        savedAs(t, charmap.Windows1251, declaring("windows-1251")),
		"KOI8-R":              savedAs(t, charmap.KOI8R, declaring("koi8-r")),
		"UTF-8 called 1251":   declaring("windows-1251"),
		"UTF-8 called UTF-16": declaring("UTF-16"),
		"an unknown name":     declaring("ANSI"),
		"UTF-8 with no name":  undeclared,
	} {
		assert.Equal(t, clean, reports(t, saved), name)
	}
	for _, text := range []string{undeclared, cadastre, declaring("ISO-8859-1")} {
		saved := savedAs(t, charmap.Windows1251, text)
		assert.Equal(t, clean, reports(t, saved, "--encoding", "windows-1251"))
		assert.Equal(t, saved, cornu(t, saved, "convert", "--to", "gml", "--encoding", "windows-1251", "-").stdout)
		assert.Equal(t, fault.At, reports(t, saved)[0].records(t)[0].At, "only the names can need the flag")
	}
	for _, text := range []string{undeclared, cadastre, declaring("ANSI")} {
		saved := savedAs(t, charmap.Windows1251, text)
		for i, guessed := range reports(t, saved) {
			assert.Equal(t, clean[i].stdout, guessed.stdout)
			assert.Equal(t, "cornu: -: the text is not UTF-8, and is read as windows-1251; --encoding names another code page\n", guessed.stderr)
		}
		assert.Equal(t, saved, cornu(t, saved, "convert", "--to", "gml", "-").stdout)
	}
	blank := reports(t, savedAs(t, charmap.Windows1251, "\r\n\r\n"+declaring("windows-1251")))
	fault.Line += 2
	assert.Equal(t, fault, blank[0].records(t)[0])
}

func TestEveryTextFormatAsPeopleSaveIt(t *testing.T) {
	for _, to := range []string{"gml", "ewkt", "hexewkb", "geojson"} {
		text := cornu(t, cadastre, "convert", "--to", to, "-").stdout
		variants := map[string]string{
			"CRLF":     strings.ReplaceAll(text, "\n", "\r\n"),
			"CR":       strings.ReplaceAll(text, "\n", "\r"),
			"mark":     "\ufeff" + text,
			"UTF-16LE": savedAs(t, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), strings.ReplaceAll(text, "\n", "\r\n")),
			"UTF-16BE": savedAs(t, unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), text),
		}
		if number := regexp.MustCompile(`\b([67])(\d{6})\b`); to != "hexewkb" {
			variants["exponents"] = number.ReplaceAllString(text, "$1.${2}E+06")
			if to != "geojson" { // JSON forbids them
				variants["plus signs"] = number.ReplaceAllString(text, "+$1$2.")
			}
		}
		clean := reports(t, text)
		require.Equal(t, exitInvalid, clean[0].status, to)
		for name, saved := range variants {
			require.NotEqual(t, text, saved)
			assert.Equal(t, clean, reports(t, saved), "%s, %s", to, name)
		}
	}
}

func TestEncodingOfGeoJSONAndTables(t *testing.T) {
	inFolder(t, map[string]string{"road.wkt": "LINESTRING (0 0, 9 0)"})
	feature := savedAs(t, charmap.Windows1251, `{"type":"Feature","id":"Дом","geometry":{"type":"Point","coordinates":[1,2]}}`)
	assert.Contains(t, cornu(t, feature, "measure", "--encoding", "cp1251", "-").stdout, "feature Дом")
	table := savedAs(t, charmap.Windows1251, "id,distance\nПК1,3\n")
	assert.Contains(t, cornu(t, table, "lrs", "locate", "--encoding", "cp1251", "--table", "-", "road.wkt").stdout, "ПК1,3,0,3,0")
}
