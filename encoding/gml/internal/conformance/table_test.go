package conformance

import (
	"flag"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/encoding/gml"
)

var update = flag.Bool("update", false, "write the tables of docs/conformance.md")

const (
	page       = "../../../../docs/conformance.md"
	tableStart = "<!-- The tests write from here. -->\n"
	tableEnd   = "<!-- The tests write up to here. -->\n"
)

func TestTheManualHasTheseTables(t *testing.T) {
	text, err := os.ReadFile(page)
	require.NoError(t, err)
	before, rest, _ := strings.Cut(string(text), tableStart)
	listed, after, found := strings.Cut(rest, tableEnd)
	require.True(t, found, "the page lacks its marks")
	var b strings.Builder
	for _, f := range families() {
		fmt.Fprintf(&b, "\n### %s\n\n| element | read in | computed | faulty twin | to 2.1 | to 3.1.1 | to 3.2 | to 3.3 |\n%s|\n", f.title, strings.Repeat("|---", 8))
		for _, el := range f.elements {
			fmt.Fprintf(&b, "| %s |\n", strings.Join(f.row(t, el), " | "))
		}
	}
	if b.WriteString("\n"); *update {
		require.NoError(t, os.WriteFile(page, []byte(before+tableStart+b.String()+tableEnd+after), 0o600))
		return
	}
	assert.Equal(t, b.String(), listed, "run this test with -update")
}

// row says what the other tests establish, and what each version makes of the element as it is in
// its newest version.
func (f family) row(t *testing.T, el element) []string {
	t.Helper()
	var names []string
	newest := s100
	for _, e := range el.editions {
		if names = append(names, string(e)); e != s100 {
			newest = e
		}
	}
	cells := []string{el.name, strings.Join(names, ", "), el.measure.label, "`" + string(el.fault.rule) + "`"}
	for _, v := range versions {
		cells = append(cells, el.fate(f.write(t, el, el.spelled(el.sample, newest, nil), newest, v)))
	}
	return cells
}

// fate names what an element became.
func (el element) fate(o output) string {
	if o.err != nil || o.lost(gml.Unconverted) {
		return "no"
	}
	root := parse(o.doc).children[0]
	became, name := root, local(el.name)
	if list := root.find("segments", "patches", "trianglePatches", "boundedBy"); list != nil && !strings.HasPrefix(el.sample, "<"+el.name) {
		became = list.children[0] // the element is a part
	}
	cell := local(became.name)
	if same := root.find(name); same != nil && (same == became || !isGeometry(name)) && isOf(same.name, el.name) {
		cell = "yes"
	}
	switch {
	case o.lost(gml.Flattened):
		cell += " ≈"
	case len(o.losses) > 0:
		cell += " †"
	}
	return cell
}

// isGeometry tells apart the names that may also occur inside what an element became.
func isGeometry(name string) bool {
	return slices.Contains([]string{"LinearRing", "LineString", "Polygon", "Point", "Curve"}, name)
}

// isOf reports whether a name that was written and that of an element are both GML's own, or both not.
func isOf(written, name string) bool {
	return strings.Contains(name, ":") != (!strings.Contains(written, ":") || strings.HasPrefix(written, "gml:"))
}
