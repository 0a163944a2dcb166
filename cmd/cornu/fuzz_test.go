package main

import (
	"context"
	"encoding/json"
	"encoding/xml"
	"errors"
	"io"
	"math"
	"math/rand/v2"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/internal/rulebook"
)

const seedRoot = `<a:Site g:id="feature" xmlns="http://www.opengis.net/gml/3.2" xmlns:g="http://www.opengis.net/gml/3.2"
	xmlns:a="urn:example" xmlns:x="http://www.w3.org/1999/xlink" xmlns:ce="http://www.opengis.net/gml/3.3/ce"
	xmlns:t="http://www.opengis.net/gml/3.3/tin" xmlns:rg="http://www.opengis.net/gml/3.3/rgrid"
	xmlns:lr="http://www.opengis.net/gml/3.3/lr" xmlns:tr="http://www.opengis.net/gml/3.3/lrtr"
	xmlns:lo="http://www.opengis.net/gml/3.3/lro" xmlns:lv="http://www.opengis.net/gml/3.3/lrov"
	xmlns:lia="http://www.opengis.net/infragml/alignment/1.0">
<boundedBy><Envelope srsName="EPSG:3857"><lowerCorner>-99 -99</lowerCorner><upperCorner>99 99</upperCorner></Envelope></boundedBy>
`

// asDocument puts elements of GML in a feature that declares their prefixes. Other text stays as it is.
func asDocument(text string) string {
	if !strings.HasPrefix(text, "<") {
		return text
	}
	root := seedRoot
	for prefix, space := range map[string]string{"s": "http://www.iho.int/s100gml/5.0", "aixm": "http://www.aixm.aero/schema/5.1"} {
		if strings.Contains(text, "<"+prefix+":") { // only then, as it chooses the profile
			root = strings.Replace(root, " xmlns=", ` xmlns:`+prefix+`="`+space+`" xmlns=`, 1)
		}
	}
	return root + "<a:shape>" + text + "</a:shape></a:Site>"
}

// soundSeeds returns a small valid document for each kind of element and each format.
func soundSeeds(tb testing.TB) (docs []string) {
	tb.Helper()
	text, err := os.ReadFile("testdata/seeds.txt")
	require.NoError(tb, err)
	for _, part := range regexp.MustCompile(`(?m)^# .*\n`).Split(string(text), -1)[1:] {
		docs = append(docs, asDocument(part))
	}
	return docs
}

func TestSeedsAreSound(t *testing.T) {
	for _, doc := range soundSeeds(t) {
		o := cornu(t, doc, "validate", "-")
		require.Equal(t, exitOK, o.status, o.stdout+o.stderr+doc)
	}
}

func elementsOf(docs []string) (all []*node) {
	for _, doc := range docs {
		if root := parseNodes(doc); root != nil {
			all = append(all, root.where(func(*node) bool { return true })...)
		}
	}
	return all
}

// FuzzCommands takes a document through the commands. Unless dice is 0, it first makes some
// changes that keep the syntax, and dice also chooses among the flags.
func FuzzCommands(f *testing.F) {
	seeds := soundSeeds(f)
	donors := elementsOf(seeds)
	for _, entry := range rulebook.Entries() {
		seeds = append(seeds, entry.Example)
	}
	for i, doc := range seeds {
		f.Add(doc, uint64(i+1))
	}
	f.Fuzz(func(t *testing.T, doc string, dice uint64) {
		m := mutator{rand.New(rand.NewPCG(dice, 1)), donors}
		if dice != 0 {
			doc = m.mutate(doc)
		}
		trial{t, doc}.someCommands(m)
	})
}

// A trial holds the commands to what they promise for any input at all.
type trial struct {
	require.TestingT
	doc string
}

var (
	fuzzedProfiles = []string{"iso", "ogc", "inspire", "citygml", "aixm", "s100"}
	fuzzedCommands = []string{
		"validate --format html", "validate --format geojson", "repair", "buffer --distance 1", "buffer --distance=-0.5", "topo build", "topo check",
		"tin build", "tin contours --levels 0.5,1", "lrs locate --at 1 --offset 1", "lrs project --point 1,2",
	}
)

func (t trial) someCommands(m mutator) {
	flags := []string{"--jobs", oneOf(m, "1", "2")}
	if m.IntN(2) == 0 {
		flags = append(flags, "--profile", oneOf(m, fuzzedProfiles...))
	}
	size, readable := t.validateAndMeasure(flags...)
	switch {
	case !readable:
	case m.IntN(4) == 0:
		t.run(append(strings.Fields(oneOf(m, fuzzedCommands...)), flags...)...)
	case m.IntN(2) == 0 && size < 200 && !strings.Contains(t.doc, "Row>"): // a larger one, or a mesh, would spend its time on millimetres
		t.convert(oneOf(m, formatNames()...), flags...)
	default:
		t.convert(oneOf(m, formatNames()...), append(flags, "--linearize", formatFloat(max(size/1000, 0.1)))...)
	}
}

var (
	anyNumber = regexp.MustCompile(`[\d.]+([eE][-+]?\d+)?`)
	// These are only warnings, but leave an area without meaning.
	wrongSystem = regexp.MustCompile(`mixed-crs|outside-crs-area`)
	// Fuzzing may put any of these in the input, and then a message may quote it.
	quotable = regexp.MustCompile(`(?i)nan|inf\b|infinity|e\+?(30[89]|3[1-9]\d|[4-9]\d\d|\d{4})|\d{300}|%|&#`)
)

// run runs a command on the document, and checks what holds for all of them.
func (t trial) run(args ...string) outcome {
	var stdout, stderr strings.Builder
	status := run(context.Background(), append(args, "-"), strings.NewReader(t.doc), &stdout, &stderr)
	o := outcome{status, stdout.String(), stderr.String()}
	t.require(status != exitTrouble || o.stderr != "", "fails without a word", args, o)
	t.require(!strings.Contains(o.stderr, "runtime error"), "recovers from a panic", args, o)
	if slices.Contains(args, "html") || strings.Contains(strings.Join(args, " "), "wkb") {
		return o // a script, or bytes, may spell anything
	}
	for _, slip := range []string{"NaN", "+Inf", "-Inf", "%!"} {
		if strings.Contains(o.stdout, slip) || strings.Contains(o.stderr, slip) {
			t.require(quotable.MatchString(t.doc) || mayOverflow(t.doc) && args[0] == "validate", "prints "+slip, args, o)
		}
	}
	return o
}

func (t trial) require(ok bool, otherwise string, args []string, o outcome) {
	if !ok {
		t.Errorf("%s\ncornu %s\n%.2000s%.2000s\ninput:\n%s", otherwise, strings.Join(args, " "), o.stderr, o.stdout, t.doc)
		t.FailNow()
	}
}

// A printed is a line of validate or measure. Its pointers show where a number is null.
type printed struct {
	Line                    int
	Rule, Severity, Message string
	Length, Area            *float64
	At, Centroid            []*float64
	Envelope                struct{ Min, Max []*float64 }
	Summary                 *struct{ Geometries, Errors int }
}

func (t trial) lines(args ...string) (outcome, []printed) {
	o := t.run(args...)
	var all []printed
	for line := range strings.Lines(o.stdout) {
		var p printed
		t.require(json.Unmarshal([]byte(line), &p) == nil, "prints bad JSON", args, o)
		t.require(p.Line > 0 || p.Summary != nil, "gives no line", args, o)
		t.require(!slices.Contains(p.At, nil), "gives no number for a place", args, o)
		all = append(all, p)
	}
	return o, all
}

// validateAndMeasure returns the size of the largest geometry, and whether the document can be read.
func (t trial) validateAndMeasure(flags ...string) (size float64, readable bool) {
	args := append([]string{"validate", "--format", "json"}, flags...)
	verdict, findings := t.lines(args...)
	if verdict.status == exitTrouble {
		return 0, false
	}
	summary := findings[len(findings)-1].Summary
	t.require((summary.Errors > 0) == (verdict.status == exitInvalid), "has the wrong status", args, verdict)

	args = append([]string{"measure", "--format", "json"}, flags...)
	o, rows := t.lines(args...)
	left := strings.Count(o.stderr, "not measured: ")
	t.require(len(rows)+left == summary.Geometries, "skips a geometry", args, o)
	t.require(left == 0 || summary.Errors > 0 || strings.Contains(verdict.stdout, "unresolved-reference"), "cannot measure a valid geometry", args, o)
	for _, r := range rows {
		if slices.Contains(slices.Concat([]*float64{r.Length, r.Area}, r.Centroid, r.Envelope.Min, r.Envelope.Max), nil) {
			t.require(mayOverflow(t.doc) && strings.Contains(o.stderr, "not measured in full"), "gives no number for a measure", args, o)
			size = 1e300
			continue
		}
		size = max(size, *r.Length, math.Sqrt(math.Abs(*r.Area)))
		t.require(*r.Length >= 0 && (*r.Area >= 0 || summary.Errors > 0 || wrongSystem.MatchString(verdict.stdout)), "gives a negative measure", args, o)
		for i, low := range r.Envelope.Min {
			t.require(*low <= *r.Envelope.Max[i], "gives an envelope inside out", args, o)
		}
	}
	return size, true
}

// mayOverflow reports whether a document has numbers so large or small that a product of five may not
// fit a float64. In WKB they cannot be seen.
func mayOverflow(doc string) bool {
	return !strings.ContainsAny(doc, "(<{") || slices.ContainsFunc(anyNumber.FindAllString(doc, -1), func(s string) bool {
		v, _ := strconv.ParseFloat(s, 64)
		return v > 1e60 || v != 0 && v < 1e-60
	})
}

// convert checks that what is written can be read.
func (t trial) convert(format string, flags ...string) {
	args := append([]string{"convert", "--to", format}, flags...)
	o := t.run(args...)
	switch {
	case o.status != exitOK || o.stdout == "" || format == "obj" || len(o.stdout) > 1<<18: // a fine mesh is slow to read
	case format == "svg":
		t.require(isWellFormed(o.stdout), "writes bad XML", args, o)
	default:
		t.require(format != "geojson" || json.Valid([]byte(o.stdout)), "writes bad JSON", args, o)
		back := trial{t.TestingT, o.stdout}.run("measure")
		o.stderr += back.stderr
		t.require(back.status == exitOK, "writes what it cannot read", args, o)
		// GML is rewritten with its broken geometry, and other formats leave that out.
		t.require(strings.HasPrefix(format, "gml") || !strings.Contains(back.stderr, "not measured: "), "writes what it cannot build", args, o)
	}
}

func isWellFormed(doc string) bool {
	for d := xml.NewDecoder(strings.NewReader(doc)); ; {
		if _, err := d.Token(); err != nil {
			return errors.Is(err, io.EOF)
		}
	}
}
