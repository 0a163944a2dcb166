package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/cornu-geo/cornu/complex"
	"github.com/cornu-geo/cornu/internal/input"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/valid"
)

// A layerSource reads the features that are to be taken together.
type layerSource struct {
	*app
	types []string // empty for all
}

// A layer is those features.
type layer struct {
	members   []member
	broken    []finding // why some geometry is not among them
	tally     tally
	tolerance float64 // in metres
}

// A member is a feature with the geometry of it that could be built.
type member struct {
	place  place
	kind   string
	shapes []primitive.Geometry
}

func (m member) hasSolid() bool { return slices.ContainsFunc(m.shapes, isSolid) }

func isSolid(g primitive.Geometry) bool { return g.Dimension() == 3 }

func wholeShapes(members []member) []primitive.Geometry {
	all := make([]primitive.Geometry, len(members))
	for i, m := range members {
		if all[i] = m.shapes[0]; len(m.shapes) > 1 {
			all[i] = complex.NewMultiGeometry(m.shapes...)
		}
	}
	return all
}

func (s *layerSource) register(command *cobra.Command) {
	command.Flags().StringSliceVar(&s.types, "type", nil, "take only the features whose element has this `NAME`; repeat it, or list several with commas")
}

// use reads the named inputs, and has work write to where the flags say.
func (s *layerSource) use(ctx context.Context, paths []string, work func(context.Context, io.Writer, *layer) error) error {
	files := s.inputs(paths...)
	if err := s.start(files); err != nil {
		return err
	}
	l, err := s.read(ctx, files)
	if err != nil {
		return err
	}
	return s.writeResults(ctx, func(w io.Writer) error { return blameInputs(work(ctx, w, l), paths) })
}

// read fails on an input that cannot be read to its end: what is missing would look like gaps.
func (s *layerSource) read(ctx context.Context, files *input.Set) (*layer, error) {
	r := newReader(&s.options, files)
	defer r.close()
	l, present := &layer{}, map[string]bool{}
	err := eachDocument(files, s.console, func(doc input.Document) error {
		l.tally.files++
		return s.eachFeature(ctx, r, doc, func(f *feature) error {
			if len(f.Geometries) > 0 && f.Type != "" {
				present[f.Type] = true
			}
			s.take(l, f)
			return nil
		})
	})
	if err != nil {
		return nil, err
	}
	if l.tally.files == 0 {
		return nil, errors.New("no GML, WKT, WKB or GeoJSON file was found")
	}
	if err := s.checkTypes(slices.Sorted(maps.Keys(present))); err != nil {
		return nil, err
	}
	l.spreadLoneAggregate()
	l.tolerance, err = valid.Options{Profile: s.options.profile, Tolerance: s.options.tolerance}.EffectiveTolerance()
	return l, err
}

// sameType compares a name that the user gave, which may have a prefix, with that of an element.
func sameType(given, element string) bool {
	return strings.EqualFold(given[strings.LastIndexByte(given, ':')+1:], element)
}

func (s *layerSource) checkTypes(present []string) error {
	for _, given := range s.types {
		switch {
		case len(present) == 0:
			return fmt.Errorf("no feature of type %q has geometry: the input has no feature types", given)
		case !slices.ContainsFunc(present, func(element string) bool { return sameType(given, element) }):
			return fmt.Errorf("no feature of type %q has geometry; the types are %s", given, strings.Join(present, ", "))
		}
	}
	return nil
}

func (s *layerSource) take(l *layer, f *feature) {
	if len(s.types) > 0 && !slices.ContainsFunc(s.types, func(given string) bool { return sameType(given, f.Type) }) {
		return
	}
	l.tally.add(f.tally())
	m := member{kind: f.Type}
	for g := range f.built() {
		if m.shapes = append(m.shapes, g.Shape); len(m.shapes) == 1 {
			m.place = f.place(g)
		}
	}
	if m.shapes != nil {
		l.members = append(l.members, m)
	}
	for _, fault := range f.Findings {
		if len(m.shapes) < len(f.Geometries) && (fault.Severity == valid.Error || fault.Rule == valid.UnresolvedReference) {
			l.broken = append(l.broken, f.finding(fault, nil))
		}
	}
}

// spreadLoneAggregate takes the members of an aggregate as features, if it is all the input.
func (l *layer) spreadLoneAggregate() {
	if len(l.members) != 1 || len(l.members[0].shapes) != 1 {
		return
	}
	whole := l.members[0]
	aggregate, ok := whole.shapes[0].(complex.Aggregate)
	if !ok {
		return
	}
	l.members = nil
	for i := range aggregate.NumMembers() {
		g := aggregate.Geometry(i)
		at := place{file: whole.place.file, line: max(g.Tag().Line, whole.place.line), geometry: g.Tag().ID}
		if at.geometry == "" {
			at.geometry = fmt.Sprintf("member %d", i+1)
		}
		l.members = append(l.members, member{at, whole.kind, []primitive.Geometry{g}})
	}
}

// keep returns the members with only their solids, or with all but those, and says what it drops.
func (a *app) keep(members []member, solids bool, one, many string) (kept []member) {
	dropped := 0
	for _, m := range members {
		before := len(m.shapes)
		m.shapes = slices.DeleteFunc(m.shapes, func(g primitive.Geometry) bool { return isSolid(g) != solids })
		if dropped += before - len(m.shapes); len(m.shapes) > 0 {
			kept = append(kept, m)
		}
	}
	if dropped > 0 {
		a.console.say("left out " + countOf(dropped, "geometry "+one, "geometries "+many))
	}
	return kept
}
