package main

import (
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/cornu-geo/cornu/crs"
	"github.com/cornu-geo/cornu/internal/rulebook"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/valid"
)

// A finding is a fault, where it is written, and the geometry that has it.
type finding struct {
	valid.Finding
	place   place
	shapes  []primitive.Geometry // the geometry, or the parts of it that could be built; may be empty
	between *between             // only for a fault between features
}

// system returns the reference system of the finding's geometry, and whether it has a geometry.
func (f *finding) system() (*crs.CRS, bool) {
	if len(f.shapes) == 0 {
		return nil, false
	}
	return f.shapes[0].Space().CRS, true
}

// A findingWriter is one form of a report on findings. Its methods are called in order.
type findingWriter interface {
	header() []byte
	// append appends the findings of one entry.
	append(dst []byte, e entry) []byte
	footer(tally, ruleCounts) []byte
}

// findingFlags say which findings are reported, and in what form.
type findingFlags struct {
	format     string
	ignored    map[valid.Rule]bool
	strict     bool
	maxRepeats uint
}

func (o *findingFlags) register(command *cobra.Command) {
	o.ignored = map[valid.Rule]bool{}
	flags := command.Flags()
	flags.Var(newChoice(&o.format, "text", "json", "geojson", "html"), "format",
		"form of the report: json is an object per line, geojson a layer of points, html a page with drawings")
	flags.Func("ignore", "leave out the findings of a `RULE`; repeat it, or list several with commas", o.ignore)
	flags.BoolVar(&o.strict, "strict", false, "take every warning as an error")
	flags.UintVar(&o.maxRepeats, "max-repeats", 50, "list at most `N` errors and N warnings of each rule as text; 0 lists all")
	_ = command.RegisterFlagCompletionFunc("ignore", completeRules) // the flag exists
}

func (o *findingFlags) ignore(names string) error {
	for name := range strings.SplitSeq(names, ",") {
		entry, err := rulebook.Find(strings.TrimSpace(name))
		if err != nil {
			return fmt.Errorf("%w; 'cornu rules' lists them", err)
		}
		o.ignored[entry.Rule] = true
	}
	return nil
}

// A findingReport takes entries in order, and counts and writes their findings.
type findingReport struct {
	*findingFlags
	writer findingWriter
	counts ruleCounts
	told   toldFindings
}

func (a *app) newFindingReport(flags *findingFlags) *findingReport {
	r := &findingReport{findingFlags: flags, counts: ruleCounts{}}
	switch flags.format {
	case "json":
		r.writer = jsonFindings{}
	case "geojson":
		r.writer = &geoJSONFindings{}
	case "html":
		r.writer = &htmlFindings{}
	default:
		r.writer = &textFindings{style: styleFor(a.resultWriter()), maxRepeats: int(flags.maxRepeats), listed: ruleCounts{}}
	}
	return r
}

// resultWriter returns standard output if the results go there, and else nil.
func (a *app) resultWriter() io.Writer {
	if a.options.toStdout() {
		return a.stdout
	}
	return nil
}

// sift applies the flags to the findings of one feature. It is safe for concurrent use.
func (r *findingReport) sift(findings []finding) []finding {
	kept := findings[:0]
	for _, f := range findings {
		if r.strict {
			f.Severity = valid.Error
		}
		if !r.ignored[f.Rule] {
			kept = append(kept, f)
		}
	}
	return kept
}

// settle gives an entry its lines and its counts.
func (r *findingReport) settle(e entry) entry {
	e.findings = r.told.dropRepeats(e.findings)
	for i := range e.findings {
		f := &e.findings[i]
		if r.counts.add(f); f.Severity == valid.Error {
			e.tally.errors++
		} else {
			e.tally.warnings++
		}
	}
	e.lines = r.writer.append(e.lines, e)
	return e
}

func (r *findingReport) footer(t tally) []byte { return r.writer.footer(t, r.counts) }

// A verdict is a rule and a severity.
type verdict struct {
	rule     valid.Rule
	severity valid.Severity
}

type ruleCounts map[verdict]int

// add counts a finding, and returns how many of its kind that makes.
func (c ruleCounts) add(f *finding) int {
	v := verdict{f.Rule, f.Severity}
	c[v]++
	return c[v]
}
