// Package page is the report as one web page, which needs no other file and no network.
//
// A page is [Head], any number of records, and [Tail], so it can be written as findings arrive.
// Each record is a JSON object, known by a member that only it has:
//
//	shape     the WKT of a geometry, with the "metres" or "degrees" in a unit of its coordinates
//	rule      a finding as "--format json" has it. If it is "drawn", the latest shape is its
//	          geometry, and "marked" lists the WKT of what is at fault.
//	explains  a rule, with its "meaning" and "fix"
//	unseen    how many findings have no drawing for lack of room
//	summary   as "--format json" has it
//
// The script puts what records say into the page only as text, and the page's policy lets no
// other script run and nothing load.
package page

import (
	"bytes"
	"crypto/sha256"
	_ "embed" // for the parts of the page
	"encoding/base64"
	"strings"
)

var (
	//go:embed page.html
	markup string
	//go:embed page.css
	style string
	//go:embed shape.js
	shapeScript string
	//go:embed viewer.js
	viewerScript string
	//go:embed list.js
	listScript string
)

// asParsed has the line ends that a browser hashes, however the files were checked out.
func asParsed(text string) string { return strings.ReplaceAll(text, "\r\n", "\n") }

func script() string { return asParsed("'use strict';\n" + shapeScript + viewerScript + listScript) }

// Head returns all that comes before the records.
func Head() []byte {
	sum := sha256.Sum256([]byte(script()))
	head := strings.NewReplacer("{{hash}}", base64.StdEncoding.EncodeToString(sum[:]), "{{style}}", style).Replace(markup)
	return []byte(asParsed(head) + `<script type="application/x-ndjson" id="records">` + "\n")
}

// AppendRecord appends a JSON object that is on one line. With no "<" left in it, no text can end
// the element that holds it.
func AppendRecord(dst, object []byte) []byte {
	return append(append(dst, bytes.ReplaceAll(bytes.TrimSpace(object), []byte("<"), []byte(`\u003c`))...), '\n')
}

// Tail returns all that comes after the records.
func Tail() []byte { return []byte("</script>\n<script>" + script() + "</script>\n</body>\n</html>\n") }
