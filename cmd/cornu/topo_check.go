package main

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/cornu-geo/cornu/internal/blame"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/topo"
	"github.com/cornu-geo/cornu/valid"
)

// A layerCheck holds the flags of topo check.
type layerCheck struct {
	layerSource
	findingFlags
	eachType        bool
	gapWidth, reach float64
}

func (a *app) topoCheckCommand() *cobra.Command {
	k := &layerCheck{layerSource: layerSource{app: a}, reach: 0.5}
	command := &cobra.Command{
		Use:   "check FILE...",
		Short: "Find overlaps, gaps and loose ends between features",
		Long: `Check takes the features of all the files together, as seen from above. Between
surfaces it reports each overlap and each enclosed gap once, with its area. Among
curves it reports the ends that meet nothing, and those that stop just short.
Arcs are judged as arcs, and what is narrower than --tolerance is rounding.

Exit status: 0 if there are no errors (warnings do not count), 1 if there are,
2 for wrong usage or an input that cannot be read.`,
		Example: `  cornu topo check parcels.gml
  cornu topo check --type AX_Flurstueck --gap-width 0.5 --format json delivery.zip
  cornu topo check --each-type --ignore network-dangle plan.gml`,
		Args: needFiles,
		RunE: func(command *cobra.Command, paths []string) error { return k.use(command.Context(), paths, k.run) },
	}
	k.layerSource.register(command)
	flags := command.Flags()
	flags.BoolVar(&k.eachType, "each-type", false, "check the features of each type by themselves")
	flags.Func("gap-width", "report only the gaps that are narrower than so many `METRES`",
		setMetres(&k.gapWidth))
	flags.Func("reach", "a loose end within so many `METRES` of a curve is an undershoot (default 0.5)",
		setMetres(&k.reach))
	k.findingFlags.register(command)
	return command
}

func (k *layerCheck) run(ctx context.Context, w io.Writer, l *layer) error {
	members := k.keep(l.members, false, "that is a solid", "that are solids")
	groups := map[string][]member{}
	var kinds []string
	for _, m := range members {
		if !k.eachType {
			m.kind = ""
		}
		if groups[m.kind] = append(groups[m.kind], m); len(groups[m.kind]) == 1 {
			kinds = append(kinds, m.kind)
		}
	}
	e := entry{findings: l.broken}
	for _, kind := range kinds {
		found, err := k.check(ctx, groups[kind], l.tolerance)
		if err != nil {
			return withCulprit(err, groups[kind])
		}
		e.findings, e.space = append(e.findings, found...), new(groups[kind][0].shapes[0].Space())
	}
	slices.SortStableFunc(e.findings, func(a, b finding) int {
		return cmp.Or(cmp.Compare(a.place.file, b.place.file), cmp.Compare(a.place.line, b.place.line))
	})
	r := k.newFindingReport(&k.findingFlags)
	header := r.writer.header()
	e.findings = r.sift(e.findings)
	e = r.settle(e)
	l.tally.add(e.tally)
	k.status = l.tally.status()
	_, err := w.Write(slices.Concat(header, e.lines, r.footer(l.tally)))
	return err
}

func (k *layerCheck) check(ctx context.Context, members []member, tolerance float64) ([]finding, error) {
	shapes := wholeShapes(members)
	areas, err := topo.CheckCoverage(ctx, shapes, topo.CoverageOptions{Tolerance: tolerance, GapWidth: k.gapWidth})
	if err != nil {
		return nil, err
	}
	ends, err := topo.CheckNetwork(ctx, shapes, topo.NetworkOptions{Tolerance: tolerance, Reach: k.reach})
	if err != nil {
		return nil, err
	}
	var findings []finding
	for _, d := range append(areas, ends...) {
		b := &between{Defect: d}
		var around []primitive.Geometry
		for _, i := range d.Features {
			b.places, around = append(b.places, members[i].place), append(around, shapes[i])
		}
		first := b.places[0]
		fault, _ := k.options.profile.Grade(valid.Finding{
			Rule: valid.Rule(d.Rule), Message: b.message(), Geometry: first.geometry, Line: first.line, At: blame.Place(d.At, primitive.XY),
		})
		findings = append(findings, finding{Finding: fault, place: first, shapes: around, between: b})
	}
	return findings, nil
}

// between is a fault between features, and where those are written.
type between struct {
	topo.Defect
	places []place
}

// maxNamed is the most features that a message names. JSON has them all.
const maxNamed = 6

func (b *between) message() string {
	unit := "m"
	if system := b.Shape.Space().CRS; !system.Geographic() && system.Unit().Metres(1) != 1 {
		unit = system.Unit().String()
	}
	area, length := fourDigits(b.Shape.Area())+" "+unit+"²", fourDigits(b.Shape.Length())+" "+unit
	switch {
	case b.Rule == topo.Overlap:
		return fmt.Sprintf("%s overlap by %s", b.list(b.places), area)
	case b.Rule == topo.Gap && len(b.places) == 1:
		return fmt.Sprintf("a gap of %s is enclosed by %s alone", area, b.list(b.places))
	case b.Rule == topo.Gap:
		return fmt.Sprintf("a gap of %s lies between %s", area, b.list(b.places))
	case b.Rule == topo.Dangle:
		return fmt.Sprintf("the curve ends without meeting another, %s from its last node", length)
	case len(b.places) == 1:
		return fmt.Sprintf("the curve ends %s short of another part of itself", length)
	}
	return fmt.Sprintf("the curve ends %s short of %s", length, b.list(b.places[1:]))
}

// fourDigits keeps four digits of a measure, and all before the point.
func fourDigits(v float64) string {
	if v >= 1000 {
		return strconv.FormatFloat(v, 'f', 0, 64)
	}
	return strconv.FormatFloat(v, 'g', 4, 64)
}

// list returns "A, B and C".
func (b *between) list(places []place) string {
	var names []string
	for _, p := range places[:min(len(places), maxNamed)] {
		name := cmp.Or(p.feature, p.geometry, fmt.Sprintf("line %d", p.line))
		if p.file != b.places[0].file {
			name += " of " + p.file
		}
		names = append(names, name)
	}
	if more := len(places) - maxNamed; more > 0 {
		names = append(names, fmt.Sprintf("%d more", more))
	}
	if last := len(names) - 1; last > 0 {
		return strings.Join(names[:last], ", ") + " and " + names[last]
	}
	return names[0]
}

// between adds the features that a fault concerns, and its size.
func (j jsonText) between(b *between) jsonText {
	if b == nil {
		return j
	}
	j = j.key("features").array(len(b.places), func(j jsonText, i int) jsonText {
		p := b.places[i]
		return j.begin().key("id").text(cmp.Or(p.feature, p.geometry)).key("file").text(p.file).key("line").integer(p.line).end()
	})
	if b.Shape.Dimension() == 2 {
		return j.key("area").number(b.Shape.Area())
	}
	return j.key("length").number(b.Shape.Length())
}
