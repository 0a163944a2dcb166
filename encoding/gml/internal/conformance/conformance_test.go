package conformance

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/encoding/gml"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/surface"
	"github.com/cornu-geo/cornu/valid"
)

const (
	// precision is relative to a measure, or absolute where that is under 1.
	precision = 1e-11
	// flatness is the tolerance of the writer, in metres. It is coarse, so that a sphere is quick.
	flatness = 0.05
	// flatShare is what flattening may take from a measure. A circle of radius r loses under
	// flatness/3r of its length, and a sphere under 2·flatness/r of its area, with r at least 1 and 3.
	flatShare = 0.034
)

// A trial is an element in one edition that has it.
type trial struct {
	name    string
	family  family
	element element
	edition edition
}

func trials() (all []trial) {
	for _, f := range families() {
		for _, el := range f.elements {
			for _, e := range el.editions {
				all = append(all, trial{el.name + "/" + string(e), f, el, e})
			}
		}
	}
	return all
}

func (m measure) check(t *testing.T, g primitive.Geometry, share float64, label string) {
	t.Helper()
	for i, got := range m.of(g) {
		assert.InDelta(t, m.want[i], got, share*max(1, math.Abs(m.want[i])), "%s: %s", m.label, label)
	}
}

func TestEverySpellingIsReadMeasuredAndJudged(t *testing.T) {
	for _, c := range trials() {
		f, el, e := c.family, c.element, c.edition
		t.Run(c.name, func(t *testing.T) {
			variants := el.variants(e)
			require.NotNil(t, parse(variants[0].sound).find(local(el.name)), "the sample lacks its element")
			require.Empty(t, el.findings(t, variants[0].sound))
			for _, v := range variants {
				require.Empty(t, beyondProfile(el.findings(t, v.sound)), "%s\n%s", v.name, v.sound)
				el.measure.check(t, f.read(t, el, v.sound).shape, precision, v.name)
				if v.faulty != "" {
					found := el.findings(t, v.faulty)
					rule := el.fault.rule
					if strings.HasPrefix(v.name, "sample 1, lrm referring") && rule == valid.BadParameter {
						rule = valid.UnresolvedReference // a method is read only for what uses it
					}
					require.Contains(t, rulesOf(found), rule, "%s: %v\n%s", v.name, found, v.faulty)
				}
			}
			found := el.findings(t, variants[0].faulty)
			assert.Equal(t, []valid.Rule{el.fault.rule}, rulesOf(found), "%v", found)
		})
	}
}

// beyondProfile leaves out that S-100 lacks a spelling. The schemas are the judge of those findings.
func beyondProfile(findings []valid.Finding) []valid.Finding {
	return slices.DeleteFunc(findings, func(f valid.Finding) bool { return f.Rule == valid.NotInProfile })
}

func rulesOf(findings []valid.Finding) (rules []valid.Rule) {
	for _, f := range findings {
		if !slices.Contains(rules, f.Rule) {
			rules = append(rules, f.Rule)
		}
	}
	return rules
}

// An output is a document that was written, or the error in its place.
type output struct {
	from    edition
	version gml.Version
	doc     string
	losses  []gml.LossKind
	err     error
}

func (o *output) options() gml.EncodeOptions {
	return gml.EncodeOptions{Version: o.version, Tolerance: flatness, Warn: func(l gml.Loss) {
		if !strings.HasPrefix(l.Message, "the application schema is not converted") { // as is true of any
			o.losses = append(o.losses, l.Kind)
		}
	}}
}

func (o output) lost(kind gml.LossKind) bool { return slices.Contains(o.losses, kind) }

// write writes what was read of a document anew.
func (f family) write(t *testing.T, el element, doc string, from edition, v gml.Version) output {
	t.Helper()
	o := output{from: from, version: v}
	encode := f.read(t, el, doc).encode
	if encode == nil {
		return el.rewrite(t, doc, from, v, false)
	}
	var b strings.Builder
	o.err = encode(gml.NewEncoder(&b, o.options()))
	o.doc = b.String()
	return o
}

// rewrite copies a document, in its own version if none is given, and may replace each geometry by itself.
func (el element) rewrite(t *testing.T, doc string, from edition, v gml.Version, anew bool) output {
	t.Helper()
	o := output{from: from, version: v}
	var b strings.Builder
	for refusal, err := range gml.Rewrite(t.Context(), &b, el.decoder(doc), o.options(), func(f *gml.Feature, replace gml.Replacer) error {
		for i := 0; anew && i < len(f.Geometries); i++ {
			if err := replace(i, f.Geometries[i].Shape); err != nil {
				return err
			}
		}
		return nil
	}) {
		require.NoError(t, err, doc)
		require.NoError(t, refusal, doc)
	}
	o.doc = b.String()
	return o
}

// checkOutput holds what was written to the sample: it is valid, and the same but for the losses told.
func (f family) checkOutput(t *testing.T, el element, o output, original primitive.Geometry, label string) {
	t.Helper()
	label = fmt.Sprintf("%s %v\n%.3000s", label, o.losses, o.doc)
	require.Empty(t, slices.DeleteFunc(el.findings(t, o.doc), func(found valid.Finding) bool {
		switch found.Rule {
		case valid.RingOrientation: // GML 2.1 has only polygons for surfaces that look down
			return o.version == gml.Version21 && (el.crs == space || el.name == "OrientableSurface")
		case valid.TopoUniversal: // which a topology from GML 3.1.1 lacks
			return found.Severity == valid.Warning && o.from == gml311
		}
		return false
	}), label)
	switch got := f.read(t, el, o.doc).shape; {
	case o.lost(gml.Flattened):
		el.measure.check(t, got, flatShare, label)
	case o.lost(gml.Retyped) && volumeOf(got) == 0 && volumeOf(original) > 0:
		assert.GreaterOrEqual(t, got.Area(), original.Area(), label) // faces between solids count too
		assert.Equal(t, original.Envelope(), got.Envelope(), label)
	default:
		el.measure.check(t, got, precision, label)
		assert.InDeltaSlice(t, outline(original), outline(got), 1e-9, label)
	}
}

// outline lists numbers that tell one shape from another, whatever kind of element it is.
func outline(g primitive.Geometry) []float64 {
	c, _ := g.Centroid()
	low, high := g.Envelope().Min(), g.Envelope().Max()
	numbers := []float64{float64(g.Dimension()), g.Area(), volumeOf(g), c.X, c.Y, c.Z, low.X, low.Y, low.Z, high.X, high.Y, high.Z}
	switch g := g.(type) {
	case curve.Path:
		start := g.Segment(0).Start()
		numbers = append(numbers, g.Length(), start.X, start.Y, start.Z)
	case surface.Sheet:
		numbers = append(numbers, float64(g.NumPatches()))
	}
	return numbers
}

func TestEveryElementIsWrittenAndReadsBack(t *testing.T) {
	for _, c := range trials() {
		f, el, e := c.family, c.element, c.edition
		t.Run(c.name, func(t *testing.T) {
			doc := el.spelled(el.sample, e, nil)
			original := f.read(t, el, doc).shape
			for _, v := range versions {
				o := f.write(t, el, doc, e, v)
				if o.err != nil {
					assert.NotContains(t, el.editions, edition(v), "%v", o.err)
					assert.ErrorContains(t, o.err, "GML "+string(v)[:1])
					continue
				}
				if o.lost(gml.Unconverted) {
					continue
				}
				f.checkOutput(t, el, o, original, "written in "+string(v))
				if len(o.losses) == 0 {
					assert.Equal(t, o.doc, f.write(t, el, o.doc, edition(v), v).doc, "written again in %s", v)
				}
			}
		})
	}
}

func TestEverySpellingSurvivesRewriting(t *testing.T) {
	for _, c := range trials() {
		f, el, e := c.family, c.element, c.edition
		t.Run(c.name, func(t *testing.T) {
			for _, variant := range el.variants(e) {
				if e == s100 && el.findings(t, variant.sound) != nil {
					continue // the spelling is not in the profile
				}
				original := f.read(t, el, variant.sound).shape
				for label, o := range el.rewritings(t, variant.sound, e) {
					if !o.lost(gml.Unconverted) {
						f.checkOutput(t, el, o, original, variant.name+", "+string(label))
					}
				}
			}
		})
	}
}

// rewritings returns a document in each other version, and in its own edition with its geometry
// written anew.
func (el element) rewritings(t *testing.T, doc string, own edition) map[edition]output {
	t.Helper()
	all := map[edition]output{}
	for _, v := range versions {
		if own != s100 && edition(v) != own { // S-100 is a profile of one version
			all[edition(v)] = el.rewrite(t, doc, own, v, false)
		}
	}
	all[own] = el.rewrite(t, doc, own, "", true)
	return all
}
