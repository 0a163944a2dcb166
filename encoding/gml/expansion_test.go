package gml

import (
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/limit"
)

// padded returns an element that takes a MiB, and is quick to read.
func padded(start, end string) string {
	return start + "<!--" + strings.Repeat(" ", 1<<20-len(start+"<!---->"+end)) + "-->" + end
}

var longLine = padded(`<LineString g:id="l">`, "<posList>0 0 1 1</posList></LineString>")

func repeated(text string, n int) []string { return slices.Repeat([]string{text}, n) }

func requireOverrun(t *testing.T, err error, line string) {
	t.Helper()
	var past *limit.Error
	require.ErrorAs(t, err, &past)
	assert.Equal(t, limit.Expansion, past.Name)
	assert.ErrorContains(t, err, "line "+line+":")
}

// With a limit of 1, a document of just over 1 MiB may read 17 MiB again.
func TestExpansionEndsADocumentAtOnePlaceForAnyJobs(t *testing.T) {
	forward := collection(append(repeated(refersTo("#l"), 30), longLine)...)
	for _, jobs := range []int{1, 2, 7} {
		for _, size := range []int{batchSize, 700, 64} {
			d := NewDecoder(strings.NewReader(forward), Options{SRSName: utm, Jobs: jobs, Limits: limit.Set{Expansion: 1}})
			d.batchSize = size
			features, err := drain(t, d)
			requireOverrun(t, err, "19")
			assert.Equal(t, repeated("MultiCurve(LineString(0 0,1 1))", 17), shapes(features))
			assert.Empty(t, findings(features))
		}
	}
	assert.Len(t, decode(t, forward, Options{SRSName: utm, Limits: limit.Set{Expansion: 2}}), 31)
}

func TestExpansionCountsEveryKindOfReference(t *testing.T) {
	const (
		edge   = `<Edge><curveProperty x:href="#l"/></Edge>`
		circle = `<Curve><segments><CircleByCenterPoint><pos>0 0</pos><radius uom="#u">1</radius></CircleByCenterPoint></segments></Curve>`
	)
	unit := padded(`<BaseUnit g:id="u">`, "<name>metre</name></BaseUnit>")
	l, _ := library(t, map[string]string{"other.gml": collection(longLine)})
	for name, c := range map[string]struct {
		geometries []string
		line       string
	}{
		"in one feature":  {[]string{longLine + strings.Repeat(refersTo("#l"), 30)}, "2"},
		"in another file": {repeated(refersTo("other.gml#l"), 30), "19"},
		"of a topology":   {append(repeated(edge, 30), longLine), "19"},
		"to a unit":       {append(repeated(circle, 30), unit), "19"},
	} {
		t.Run(name, func(t *testing.T) {
			opts := Options{SRSName: utm, Library: l, CheckTopology: true, Limits: limit.Set{Expansion: 1}}
			_, err := drain(t, NewDecoder(strings.NewReader(collection(c.geometries...)), opts))
			requireOverrun(t, err, c.line)
		})
	}
}

func TestRewriteEndsPastTheExpansion(t *testing.T) {
	doc := collection(append(repeated(refersTo("#l"), 30), longLine)...)
	d := NewDecoder(strings.NewReader(doc), Options{SRSName: utm, Limits: limit.Set{Expansion: 1}})
	var last error
	for _, err := range Rewrite(t.Context(), io.Discard, d, EncodeOptions{}, func(*Feature, Replacer) bool { return true }) {
		last = err
	}
	requireOverrun(t, last, "19")
}

func TestExpansionCountsLinesAlongAnElement(t *testing.T) {
	road := `<LineString srsDimension="2"><posList>` + strings.Repeat("0 0 1 0 ", 10_000) + "</posList></LineString>"
	lines := strings.Repeat(`<LineString srsName="#srs"><posList>0 19999</posList></LineString>`, 60)
	doc := linearDocument(lines, linearSRS("lr:LinearSRS", road, "#chainage", ""))
	_, err := drain(t, NewDecoder(strings.NewReader(doc), Options{Limits: limit.Set{Expansion: 1}}))
	assert.ErrorContains(t, err, "the document grows past the expansion limit of 1 ")
}

// A large document may refer far ahead, and then within a feature, before most of it has been read.
func TestExpansionIsHeldAgainstTheWholeDocument(t *testing.T) {
	near := line("near", "0 0 1 1") + refersTo("#near")
	doc := collection(slices.Concat(repeated(refersTo("#l"), 18), []string{near, longLine}, repeated(padded("<a:note>", "</a:note>"), 2))...)
	assert.Empty(t, findings(decode(t, doc, Options{SRSName: utm, Limits: limit.Set{Expansion: 1}})))
}
