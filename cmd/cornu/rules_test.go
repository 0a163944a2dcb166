package main

import (
	"bytes"
	"context"
	"flag"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/encoding/svg"
	"github.com/cornu-geo/cornu/internal/input"
	"github.com/cornu-geo/cornu/internal/rulebook"
	"github.com/cornu-geo/cornu/limit"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/topo"
	"github.com/cornu-geo/cornu/valid"
)

var updateRules = flag.Bool("update-rules", false, "write docs/rules.md and its pictures")

func TestEveryRuleIsExplained(t *testing.T) {
	constant := regexp.MustCompile(`\bRule(?: += |\()"([a-z-]+)"`)
	var declared, explained []string
	require.NoError(t, filepath.WalkDir("../..", func(path string, _ fs.DirEntry, err error) error {
		if strings.HasSuffix(path, ".go") && !strings.HasSuffix(path, "_test.go") {
			for _, match := range constant.FindAllStringSubmatch(readFile(t, path), -1) {
				declared = append(declared, match[1])
			}
		}
		return err
	}))
	for _, e := range rulebook.Entries() {
		explained = append(explained, string(e.Rule))
		assert.Regexp(t, `^[a-z].*[^.]\n[A-Z].*\.\n[A-Z].*\.$`, e.Summary+"\n"+e.Meaning+"\n"+e.Fix, e.Rule)
	}
	assert.Subset(t, declared, explained)
	assert.Empty(t, slices.DeleteFunc(declared, func(rule string) bool { return slices.Contains(explained, rule) }),
		"each rule needs an entry in internal/rulebook; then run: go generate ./cmd/cornu")
}

// profileOf returns the profile in which an example is judged.
func profileOf(e rulebook.Entry) valid.Profile {
	if i := slices.Index(e.Arguments(), "--profile"); i >= 0 {
		return valid.Profile(e.Arguments()[i+1])
	}
	return valid.ISO
}

// exampleRecords runs the two commands that the explanation of a rule gives.
func exampleRecords(t *testing.T, e rulebook.Entry) []record {
	t.Helper()
	example := cornu(t, "", "rules", "--example", string(e.Rule)).stdout
	out := cornu(t, example, append(e.Arguments(), "--format", "json", "-")...)
	require.Empty(t, out.stderr, e.Rule)
	return slices.DeleteFunc(out.records(t), func(r record) bool { return r.Summary != nil })
}

func TestEachExampleBreaksItsRuleAndNoOther(t *testing.T) {
	for _, e := range rulebook.Entries() {
		records := exampleRecords(t, e)
		assert.NotEmpty(t, records, e.Rule)
		for _, r := range records {
			assert.Equal(t, string(e.Severity(profileOf(e)))+" "+string(e.Rule), r.Severity+" "+r.Rule)
		}
	}
}

// scene returns the geometry of an example, and what is at fault in it.
func scene(t *testing.T, e rulebook.Entry) (shapes, marks []primitive.Geometry) {
	t.Helper()
	files := input.NewSet([]string{"-"}, strings.NewReader(e.Example), limit.Set{})
	r := newReader(&options{profile: profileOf(e), jobs: 1}, files)
	defer r.close()
	v := validator{report: &findingReport{findingFlags: &findingFlags{}}}
	for doc, problem := range files.Documents() {
		require.Nil(t, problem)
		for f, err := range mapFeatures(t.Context(), r, doc, func(_ context.Context, f *feature) *feature { return f }) {
			require.NoError(t, err)
			for i := range f.Geometries {
				whole := finding{Finding: valid.Finding{Rule: e.Rule}, shapes: shapesOf(&f.Geometries[i])}
				shapes = append(shapes, whole.subject())
				marks = append(marks, slices.DeleteFunc(terrainElements(whole.shapes), func(g primitive.Geometry) bool { return g.Dimension() == 0 })...)
			}
			for _, found := range v.describe(t.Context(), f).findings {
				if found.Boundary == nil {
					marks = append(marks, found.marked()...)
					continue
				}
				rim, err := primitive.NewSequence(primitive.Space{Layout: primitive.XYZ}, slices.Concat(found.Boundary...))
				require.NoError(t, err)
				marks = append(marks, curve.NewLineString(rim))
			}
		}
	}
	if e.Arguments()[0] == "topo" {
		defects, err := topo.CheckCoverage(t.Context(), shapes, topo.CoverageOptions{})
		require.NoError(t, err)
		for _, d := range defects {
			marks = append(marks, d.Shape)
		}
	}
	return shapes, marks
}

// picture draws an example, with a ring at each place that the command reports.
func picture(t *testing.T, e rulebook.Entry) []byte {
	t.Helper()
	shapes, marks := scene(t, e)
	for _, found := range exampleRecords(t, e) {
		if point := pointAt(primitive.Space{}, found.At); point != nil {
			marks = append(marks, point)
		}
	}
	slant := slices.ContainsFunc(shapes, func(g primitive.Geometry) bool { return g.Space().Layout.HasZ() })
	var text bytes.Buffer
	encoder := svg.NewEncoder(&text, svg.EncodeOptions{Size: 180, Slant: slant, Vertices: !slant, Tolerance: 0.01})
	for i, g := range slices.Concat(shapes, marks) {
		require.NoError(t, encoder.Encode(svg.Item{Geometry: g, Marked: i >= len(shapes)}))
	}
	require.NoError(t, encoder.Close())
	return text.Bytes()
}

// numbersOf takes the numbers out of a picture, whose last digits depend on the processor.
func numbersOf(picture string) (rest string, numbers []float64) {
	rest = regexp.MustCompile(`-?\d+(\.\d+)?`).ReplaceAllStringFunc(picture, func(text string) string {
		v, _ := strconv.ParseFloat(text, 64)
		numbers = append(numbers, v)
		return "#"
	})
	return rest, numbers
}

func TestRulesPage(t *testing.T) {
	const stale = "docs/%s is stale; run: go generate ./cmd/cornu"
	written := func(name string, want []byte) string {
		path := filepath.Join("../../docs", name)
		if *updateRules {
			require.NoError(t, os.MkdirAll(filepath.Dir(path), 0o750))
			require.NoError(t, os.WriteFile(path, want, 0o600))
		}
		return strings.ReplaceAll(readFile(t, path), "\r\n", "\n")
	}
	assert.Equal(t, string(rulebook.Markdown()), written("rules.md", rulebook.Markdown()), stale, "rules.md")
	for _, e := range rulebook.Entries() {
		name, drawn := "rules/"+string(e.Rule)+".svg", picture(t, e)
		want, wantNumbers := numbersOf(string(drawn))
		got, gotNumbers := numbersOf(written(name, drawn))
		require.Equal(t, want, got, stale, name)
		assert.InDeltaSlice(t, wantNumbers, gotNumbers, 0.011, stale, name)
	}
	pictures, err := os.ReadDir("../../docs/rules")
	require.NoError(t, err)
	assert.Len(t, pictures, len(rulebook.Entries()), "docs/rules has a picture of no rule")
}

func TestRulesCommand(t *testing.T) {
	assert.Regexp(t, `\n  not-simple +off +a curve that meets itself\n`, cornu(t, "", "rules").stdout)
	assert.Regexp(t, `\n  not-simple +error `, cornu(t, "", "rules", "--profile", "inspire").stdout)

	out := cornu(t, "", "rules", "repeated-point")
	assert.Equal(t, out, cornu(t, "", "rules", "102"))
	assert.Contains(t, strings.Join(strings.Fields(out.stdout), " "),
		"Severity: error in inspire, citygml; warning in iso, aixm, s100; not reported in ogc. In val3dity: 102.")

	out = cornu(t, "", "rules", "self-intersection")
	assert.Equal(t, exitTrouble, out.status)
	assert.Contains(t, out.stderr, "but there is ring-self-intersection, shell-self-intersection")
}
