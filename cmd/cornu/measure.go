package main

import (
	"context"
	"slices"

	"github.com/spf13/cobra"

	"github.com/cornu-geo/cornu/encoding/gml"
	"github.com/cornu-geo/cornu/valid"
)

func (a *app) measureCommand() *cobra.Command {
	var format string
	command := &cobra.Command{
		Use:   "measure FILE...",
		Short: "Print the length, area, volume, envelope and centroid of each geometry",
		Long: `Measure prints a row for each geometry, in document order. Arcs are measured as
arcs. The length of a surface is its perimeter. Solids have a volume, the area
of their shells, and no length.

Measures are in the unit of the reference system, or in metres on the ellipsoid
if that is geographic. Positions are east, north and height. A geometry that
cannot be measured is named on standard error, with the reason.

A FILE is a file, a folder, or - for standard input: GML, WKT, WKB or GeoJSON,
plain or inside gzip or zip. References are followed among all the files given.`,
		Example: `  cornu measure parcels.gml
  cornu measure --format csv -o areas.csv delivery.zip
  echo 'LINESTRING (8 50, 9 50)' | cornu measure --crs EPSG:4326 --format json -`,
		Args: needFiles,
		RunE: func(command *cobra.Command, paths []string) error {
			var r report
			switch format {
			case "json":
				r.describe = measurer(appendRowJSON).describe
			case "csv":
				r.header, r.describe = []byte(csvHeader), measurer(appendRowCSV).describe
			default:
				r.describe = measurer(appendRowText).describe
			}
			return a.print(command.Context(), paths, r)
		},
	}
	command.Flags().Var(newChoice(&format, "text", "json", "csv"), "format", "form of the rows; json is an object per line")
	return command
}

// A measurer appends a row in one format.
type measurer func(dst []byte, r *row) []byte

func (m measurer) describe(_ context.Context, f *feature) entry {
	e := entry{tally: f.tally()}
	note := func(p place, text string) {
		e.notes = append(e.notes, p.label()+text)
	}
	for _, finding := range f.Findings {
		if finding.Rule == valid.UnknownCRS { // degrees might be taken for metres
			note(place{f.file, finding.Line, f.ID, finding.Geometry}, finding.Message)
		}
	}
	for i := range f.Geometries {
		g := &f.Geometries[i]
		if g.Shape == nil {
			note(f.place(g), "not measured: "+whyNotBuilt(f, g))
			continue
		}
		r := newRow(f.place(g), g.Shape)
		if !r.isFinite() {
			note(r.place, "not measured in full: a result is not a finite number")
		}
		e.lines = m(e.lines, r)
	}
	return e
}

// whyNotBuilt picks, of the findings that keep a geometry from being built, the
// first in g. The fault may also lie before g, in a geometry that it refers to.
func whyNotBuilt(f *feature, g *gml.Geometry) string {
	causes := slices.DeleteFunc(slices.Clone(f.Findings), func(finding valid.Finding) bool {
		return finding.Rule != valid.UnresolvedReference && (finding.Severity != valid.Error || isAside(finding.Rule))
	})
	if len(causes) == 0 {
		return "it cannot be built; validate says why"
	}
	i := slices.IndexFunc(causes, func(cause valid.Finding) bool { return g.ID != "" && cause.Geometry == g.ID })
	if i < 0 {
		i = max(0, slices.IndexFunc(causes, func(cause valid.Finding) bool { return cause.Line >= g.Line }))
	}
	return string(causes[i].Rule) + ": " + causes[i].Message
}

// isAside reports whether a reader builds the geometry in spite of a fault.
func isAside(rule valid.Rule) bool {
	return rule == valid.DuplicateID || rule == valid.BadEnvelope || rule == valid.UnknownCRS || rule == valid.NotInProfile
}
