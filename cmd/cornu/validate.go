package main

import (
	"cmp"
	"context"
	"slices"
	"sort"
	"strings"

	"github.com/spf13/cobra"

	"github.com/cornu-geo/cornu/encoding/gml"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/valid"
)

func (a *app) validateCommand() *cobra.Command {
	var flags findingFlags
	var opts valid.Options
	command := &cobra.Command{
		Use:   "validate FILE...",
		Short: "Say what is wrong with each geometry, and where",
		Long: `Validate prints a line for each fault, in document order, and then a summary.
Arcs are judged as arcs. Positions are east, north and height.

A FILE is a file, a folder, or - for standard input: GML, WKT, WKB or GeoJSON,
plain or inside gzip or zip. References are followed among all the files given.

Exit status: 0 if there are no errors (warnings do not count), 1 if there are,
2 for wrong usage or an input that cannot be read.`,
		Example: `  cornu validate parcels.gml
  cornu validate --profile inspire --format json -o findings.jsonl delivery.zip
  cornu validate --format html -o report.html city.gml
  echo 'POLYGON ((0 0, 4 4, 4 0, 0 4, 0 0))' | cornu validate -`,
		Args: needFiles,
		RunE: func(command *cobra.Command, paths []string) error {
			opts.Tolerance, opts.Jobs = a.options.tolerance, a.options.jobs
			a.options.checkTopology = true
			r := a.newFindingReport(&flags)
			return a.print(command.Context(), paths, report{
				header: r.writer.header(), describe: validator{opts, r}.describe, settle: r.settle, footer: r.footer,
			})
		},
	}
	flags.register(command)
	command.Flags().Func("planar-distance", "a polygon in space may stray this many `METRES` from its plane (default 0.01)",
		setMetres(&opts.PlanarDistance))
	command.Flags().Func("fold-angle", "parts of such a polygon may face this many `DEGREES` apart (default 20)",
		setPositive(&opts.FoldAngle, 180, "a number of degrees above 0 and up to 180"))
	return command
}

type validator struct {
	options valid.Options // all but what the document chooses
	report  *findingReport
}

func (v validator) describe(ctx context.Context, f *feature) entry {
	e := entry{tally: f.tally()}
	var all []primitive.Geometry // a fault of topology lies between geometries
	for _, fault := range f.Findings {
		shapes := f.shapesAt(fault.Line)
		if strings.HasPrefix(string(fault.Rule), "topo-") {
			if all == nil {
				for g := range f.built() {
					all = append(all, g.Shape)
				}
			}
			shapes = all
		}
		e.findings = append(e.findings, f.finding(fault, shapes))
	}
	for i := range f.Geometries {
		g := &f.Geometries[i]
		for _, shape := range shapesOf(g) {
			e.findings = v.check(ctx, e.findings, f, g, shape)
			if v.report.format == "geojson" {
				e.space = new(shape.Space())
			}
		}
	}
	slices.SortStableFunc(e.findings, func(a, b finding) int { return cmp.Compare(a.Line, b.Line) })
	e.findings = v.report.sift(e.findings)
	return e
}

// check appends the faults of shape, which is g or a part of it.
func (v validator) check(ctx context.Context, dst []finding, f *feature, g *gml.Geometry, shape primitive.Geometry) []finding {
	// The options have been checked, and once ctx ends no entry is printed.
	v.options.Profile, v.options.Spatial = f.Profile, f.Spatial
	faults, _ := valid.Check(ctx, shape, v.options)
	for _, fault := range faults {
		fault.Line, fault.Geometry = cmp.Or(fault.Line, g.Line), cmp.Or(fault.Geometry, g.ID)
		dst = append(dst, f.finding(fault, shapesOf(g)))
	}
	return dst
}

func (f *feature) finding(fault valid.Finding, shapes []primitive.Geometry) finding {
	return finding{Finding: fault, place: place{f.file, cmp.Or(fault.Line, f.Line), f.ID, fault.Geometry}, shapes: shapes}
}

// shapesOf returns the geometry, or else the parts of it that could be built.
func shapesOf(g *gml.Geometry) []primitive.Geometry {
	if g.Shape == nil {
		return g.Intact
	}
	return []primitive.Geometry{g.Shape}
}

// shapesAt returns the shapes of the last geometry that starts by a line, or else of the first.
func (f *feature) shapesAt(line int) []primitive.Geometry {
	if len(f.Geometries) == 0 {
		return nil
	}
	after := sort.Search(len(f.Geometries), func(i int) bool { return f.Geometries[i].Line > line })
	return shapesOf(&f.Geometries[max(after-1, 0)])
}
