package input

import (
	"encoding/hex"
	"fmt"
	"slices"
	"strings"

	"github.com/cornu-geo/cornu/internal/blob"
	"github.com/cornu-geo/cornu/internal/charset"
)

// A Format is the encoding of a document.
type Format uint8

// The formats that are recognised.
const (
	XML     Format = iota + 1 // which may hold GML
	WKT                       // or EWKT
	WKB                       // or EWKB
	HexWKB                    // WKB or EWKB in hexadecimal text
	GeoJSON                   // a value or a sequence of them
	Text                      // any other text, for a set that takes it
)

const space = " \t\r\n"

// detect returns the format of the document that starts with head, or 0. If the
// document plainly holds no geometry in that format, what says what it is.
func detect(head []byte) (format Format, what string) {
	if what := blob.Describe(head); what != "" {
		return 0, what
	}
	if blob.IsWKB(head) {
		return WKB, ""
	}
	if wide := charset.Wide(head); wide != nil {
		head, _ = wide.NewDecoder().Bytes(head) // it replaces what it cannot read
	}
	text := strings.TrimLeft(string(head), space+"\ufeff")
	binary := fromHex(text)
	switch {
	case text == "":
		return 0, "it is empty"
	case text[0] == '<':
		return XML, describeXML(rootName(text))
	case blob.IsWKB(binary), blob.Describe(binary) != "": // the reader says what is wrong, with its line
		return HexWKB, ""
	case isWKT(text):
		return WKT, ""
	case isGeoJSON(text):
		return GeoJSON, ""
	}
	return 0, describe(text)
}

// fromHex returns the first bytes that hexadecimal text stands for.
func fromHex(text string) []byte {
	text = strings.TrimPrefix(strings.TrimPrefix(text, `\x`), "0x")
	head, _ := hex.DecodeString(text[:min(len(text), 2*blob.HeadSize)]) // too short if it is not hex
	return head
}

// isWKT looks for SRID=, or for a word or two that EMPTY or a bracket with
// coordinates follows. A misspelt type passes, for the WKT reader to name.
func isWKT(text string) bool {
	text = strings.ToUpper(text[:min(len(text), 256)])
	if strings.HasPrefix(text, "SRID") {
		return strings.HasPrefix(strings.TrimLeft(text[len("SRID"):], space), "=")
	}
	words, _, bracket := strings.Cut(text, "(")
	fields := strings.Fields(words)
	if len(fields) == 0 || strings.Trim(fields[0], "ABCDEFGHIJKLMNOPQRSTUVWXYZ") != "" {
		return false
	}
	rest := fields[1:]
	if len(rest) > 0 && slices.Contains([]string{"Z", "M", "ZM"}, rest[0]) {
		rest = rest[1:]
	}
	if len(rest) > 0 {
		return strings.TrimRight(rest[0], ";,") == "EMPTY"
	}
	return bracket && (namesGeometry(fields[0]) || startsCoordinates(text[len(words):]))
}

// namesGeometry reports whether word is built like the name of a WKT type.
func namesGeometry(word string) bool {
	return slices.ContainsFunc(
		[]string{"POINT", "STRING", "RING", "CURVE", "POLYGON", "SURFACE", "COLLECTION", "TRIANGLE", "TIN"},
		func(part string) bool { return strings.HasSuffix(strings.TrimRight(word, "ZM"), part) })
}

// startsCoordinates reports whether two numbers follow the opening brackets.
func startsCoordinates(text string) bool {
	position, _, _ := strings.Cut(strings.TrimLeft(text, space+"("), ")")
	return len(strings.Fields(position)) >= 2 && strings.Trim(position, space+"0123456789+-.,") == ""
}

func startsObject(text string) bool {
	return strings.HasPrefix(strings.TrimLeft(text, space+"\ufeff\x1e["), "{")
}

func isGeoJSON(text string) bool {
	return startsObject(text) && slices.ContainsFunc(
		[]string{`"coordinates"`, `"geometries"`, `"Feature"`, `"FeatureCollection"`},
		func(name string) bool { return strings.Contains(text, name) })
}

// rootName returns the local name of the first element in text, or "".
func rootName(text string) string {
	for {
		var ok bool
		if _, text, ok = strings.Cut(text, "<"); !ok {
			return ""
		}
		switch {
		case strings.HasPrefix(text, "!--"):
			_, text, _ = strings.Cut(text, "-->")
		case !strings.HasPrefix(text, "?") && !strings.HasPrefix(text, "!"):
			name := text[:max(strings.IndexAny(text, space+"/>"), 0)]
			return name[strings.IndexByte(name, ':')+1:]
		}
	}
}

// describeXML names the kinds of XML that lie beside GML and hold no geometry.
func describeXML(root string) string {
	switch strings.ToLower(root) {
	case "schema":
		return "it is a schema"
	case "gmlfeatureclasslist":
		return "it is a GDAL feature schema"
	case "stylesheet", "styledlayerdescriptor":
		return "it is a style sheet"
	case "html":
		return "it is a web page"
	case "svg":
		return "it is an image"
	}
	return ""
}

// describe says what a file in no known format is, or how it starts.
func describe(text string) string {
	for _, kind := range [...]struct{ magic, name string }{
		{"\x89PNG", "an image"},
		{"\xff\xd8\xff", "an image"},
		{"GIF8", "an image"},
		{"II*\x00", "an image"},
		{"MM\x00*", "an image"},
		{"%PDF", "a PDF document"},
		{"\x00\x00\x27\x0a", "part of a Shapefile"},
		{"SQLite format 3", "a GeoPackage or another SQLite database"},
		{"7z\xbc\xaf", "a 7z archive"},
		{"BZh", "a bzip2 archive"},
		{"\xfd7zXZ", "an xz archive"},
		{"\x28\xb5\x2f\xfd", "a Zstandard archive"},
	} {
		if strings.HasPrefix(text, kind.magic) {
			return "it is " + kind.name
		}
	}
	if strings.Contains(text, "\x00") {
		return "it is binary data of another kind"
	}
	line, _, _ := strings.Cut(text, "\n")
	return fmt.Sprintf("%s %.40q", startsWith, strings.TrimSpace(line))
}

// startsWith begins the description of text, as opposed to a picture or an archive.
const startsWith = "it starts with"
