package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/cornu-geo/cornu/encoding/gml"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/valid"
)

func (a *app) validateCommand() *cobra.Command {
	var format string
	var limits valid.Options
	command := &cobra.Command{
		Use:   "validate FILE...",
		Short: "Say what is wrong with each geometry, and where",
		Long: `Validate prints a line for each fault, in document order, and then a summary.
Arcs are judged as arcs. Positions are east, north and height.

A FILE is a file, a folder, or - for standard input: GML, WKT or WKB, plain or
inside gzip or zip. References are followed among all the files given.

Exit status: 0 if there are no errors (warnings do not count), 1 if there are,
2 for wrong usage or an input that cannot be read.`,
		Example: `  cornu validate parcels.gml
  cornu validate --profile inspire --format json -o findings.jsonl delivery.zip
  echo 'POLYGON ((0 0, 4 4, 4 0, 0 4, 0 0))' | cornu validate -`,
		Args: needFiles,
		RunE: func(command *cobra.Command, paths []string) error {
			limits.Tolerance, limits.Jobs = a.options.tolerance, a.options.jobs
			v, summary := validator{limits, appendFindingText}, summaryText
			if format == "json" {
				v.appendFinding, summary = appendFindingJSON, summaryJSON
			}
			return a.print(command.Context(), paths, report{describe: v.describe, footer: summary})
		},
	}
	command.Flags().Var(newChoice(&format, "text", "json"), "format", "form of the report; json is an object per line")
	command.Flags().Func("planar-distance", "a polygon in space may stray this many `METRES` from its plane (default 0.01)",
		setLimit(&limits.PlanarDistance, math.MaxFloat64, "a number of metres above 0, such as 0.01"))
	command.Flags().Func("fold-angle", "parts of such a polygon may face this many `DEGREES` apart (default 20)",
		setLimit(&limits.FoldAngle, 180, "a number of degrees above 0 and up to 180"))
	return command
}

// setLimit returns the setter of a flag that takes a number above zero and up to most.
func setLimit(limit *float64, most float64, expected string) func(string) error {
	return func(text string) (err error) {
		if *limit, err = strconv.ParseFloat(text, 64); err != nil || !(0 < *limit && *limit <= most) {
			return errors.New("expected " + expected)
		}
		return nil
	}
}

type validator struct {
	options       valid.Options // all but what the document chooses
	appendFinding func(dst []byte, p place, f valid.Finding) []byte
}

func (v validator) describe(ctx context.Context, f *feature) entry {
	e := entry{tally: f.tally()}
	findings := f.Findings
	for i := range f.Geometries {
		g := &f.Geometries[i]
		if g.Shape != nil {
			findings = v.check(ctx, findings, f, g, g.Shape)
		}
		for _, part := range g.Intact {
			findings = v.check(ctx, findings, f, g, part)
		}
	}
	slices.SortStableFunc(findings, func(a, b valid.Finding) int { return cmp.Compare(a.Line, b.Line) })
	for _, finding := range findings {
		if finding.Severity == valid.Error {
			e.tally.errors++
		} else {
			e.tally.warnings++
		}
		start := len(e.lines)
		e.lines = v.appendFinding(e.lines, place{f.file, cmp.Or(finding.Line, f.Line), f.ID, finding.Geometry}, finding)
		e.noteShared(finding, start)
	}
	return e
}

// check appends the faults of shape, which is g or a part of it.
func (v validator) check(ctx context.Context, dst []valid.Finding, f *feature, g *gml.Geometry, shape primitive.Geometry) []valid.Finding {
	// The options have been checked, and once ctx ends no entry is printed.
	v.options.Profile, v.options.Spatial = f.Profile, f.Spatial
	findings, _ := valid.Check(ctx, shape, v.options)
	for _, finding := range findings {
		finding.Line, finding.Geometry = cmp.Or(finding.Line, g.Line), cmp.Or(finding.Geometry, g.ID)
		dst = append(dst, finding)
	}
	return dst
}

func appendFindingText(dst []byte, p place, f valid.Finding) []byte {
	dst = fmt.Appendf(p.appendFileLine(dst), "%s: %s: ", f.Severity, f.Rule)
	dst = appendPrintable(p.appendIDs(dst), f.Message)
	if f.At != nil {
		dst = append(appendPosition(append(dst, " (at "...), f.At), ')')
	}
	return append(dst, '\n')
}

func appendFindingJSON(dst []byte, p place, f valid.Finding) []byte {
	j := jsonText(dst).place(p, "geometry").
		key("rule").text(string(f.Rule)).key("severity").text(string(f.Severity)).key("message").text(f.Message)
	if f.At != nil {
		j = j.key("at").numbers(f.At)
	}
	if f.Faces != nil {
		j = j.key("faces").array(len(f.Faces), func(j jsonText, i int) jsonText {
			return j.begin().key("id").text(f.Faces[i].ID).key("line").integer(f.Faces[i].Line).end()
		})
	}
	if f.Boundary != nil {
		j = j.key("boundary").array(len(f.Boundary), func(j jsonText, i int) jsonText { return j.numbers(f.Boundary[i]) })
	}
	return j.endLine()
}

func summaryText(t tally) []byte {
	read := []string{countOf(t.files, "file", "files")}
	if t.features > 0 {
		read = append(read, countOf(t.features, "feature", "features"))
	}
	read = append(read, countOf(t.geometries, "geometry", "geometries"))
	line := fmt.Appendf(nil, "%s: %s, %s", strings.Join(read, ", "),
		countOf(t.errors, "error", "errors"), countOf(t.warnings, "warning", "warnings"))
	if t.unreadable > 0 {
		line = fmt.Appendf(line, "; %s could not be read", countOf(t.unreadable, "file", "files"))
	}
	return append(line, '\n')
}

func summaryJSON(t tally) []byte {
	j := jsonText(nil).begin().key("summary").begin().
		key("files").integer(t.files).key("features").integer(t.features).key("geometries").integer(t.geometries).
		key("errors").integer(t.errors).key("warnings").integer(t.warnings)
	if t.unreadable > 0 {
		j = j.key("unreadable").integer(t.unreadable)
	}
	return j.end().endLine()
}
