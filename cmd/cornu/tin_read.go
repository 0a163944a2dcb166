package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/encoding/xyz"
	"github.com/cornu-geo/cornu/internal/flatten"
	"github.com/cornu-geo/cornu/internal/input"
	"github.com/cornu-geo/cornu/internal/mass"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/surface"
	"github.com/cornu-geo/cornu/tin"
)

// use hands the TIN in the first of some inputs to a function that writes a result.
func (s *terrainSource) use(ctx context.Context, paths []string, write func(io.Writer, *tin.TIN) error) error {
	for _, f := range s.files {
		paths = append(slices.Clip(paths), f.path)
	}
	if i := slices.Index(paths, input.Stdin); i >= 0 && slices.Contains(paths[i+1:], input.Stdin) {
		return errors.New("only one of the inputs can be standard input")
	}
	files := s.inputs(paths...)
	files.TakesText = true
	if err := s.start(files); err != nil {
		return err
	}
	terrain, err := s.read(ctx, paths[0])
	if err != nil {
		return err
	}
	return s.writeResults(ctx, func(w io.Writer) error { return write(w, terrain) })
}

// A survey is all that the inputs hold for one TIN.
type survey struct {
	points   []r3.Vector
	elements []tin.Element
	files    []string // of each element
	surfaces []*tin.TIN
}

func (v *survey) add(file string, elements ...tin.Element) {
	v.elements, v.files = append(v.elements, elements...), append(v.files, slices.Repeat([]string{file}, len(elements))...)
}

func (s *terrainSource) read(ctx context.Context, path string) (*tin.TIN, error) {
	var v survey
	for _, f := range append([]elementFile{{path: path}}, s.files...) {
		if err := s.gather(ctx, &v, f); err != nil {
			return nil, err
		}
	}
	terrain, err := s.make(ctx, &v, path)
	if e, ok := errors.AsType[*tin.ElementError](err); ok {
		return nil, fmt.Errorf("%s%w", place{file: v.files[e.Index], line: e.Tag.Line}.appendFileLine(nil), e.Err)
	}
	if err != nil {
		return nil, &input.Error{Name: path, Err: err}
	}
	return terrain, s.tellFaults(ctx, terrain, path)
}

// gather adds what a file holds. If it has no kind, each geometry has the one that fits it.
func (s *terrainSource) gather(ctx context.Context, v *survey, f elementFile) error {
	r := newReader(&s.options, s.inputs(f.path))
	defer r.close()
	return s.eachSurveyFile(f.path, func(doc input.Document) error {
		if doc.Format == input.Text {
			if f.kind.Dimension() > 0 {
				return fmt.Errorf("%s: a %s has to be in GML, WKT or WKB", doc.Name, f.kind)
			}
			points, err := s.readList(doc, s.list, "--columns")
			if v.points == nil {
				v.points = points
			} else {
				v.points = append(v.points, points...)
			}
			return err
		}
		return s.eachFeature(ctx, r, doc, func(feature *feature) error {
			shapes, err := appendShapes(nil, feature)
			for i := 0; i < len(shapes) && err == nil; i++ {
				err = v.addShape(ctx, doc.Name, f.kind, shapes[i])
			}
			return err
		})
	})
}

func (v *survey) addShape(ctx context.Context, file string, kind tin.Kind, g primitive.Geometry) error {
	if kind == "" && g.Dimension() < 2 {
		kind = [...]tin.Kind{tin.RandomPoints, tin.Breakline}[g.Dimension()]
	}
	if kind != "" {
		v.add(file, tin.Element{Kind: kind, Geometry: g})
		return nil
	}
	terrain, isTIN := g.(*tin.TIN)
	sheet, isSheet := g.(surface.Sheet)
	err := errors.New("--boundary or --element says what part it plays")
	if isSheet && !isTIN && g.Type() != primitive.TypePolygon {
		terrain, err = tin.New(ctx, sheet, nil, tin.Options{})
	}
	if terrain == nil {
		return fmt.Errorf("%sthe %s is no TIN: %w", place{file: file, line: g.Tag().Line}.appendFileLine(nil), g.Type(), err)
	}
	v.surfaces = append(v.surfaces, terrain)
	return nil
}

// make merges the TINs of a survey, and triangulates if there is anything to add.
func (s *terrainSource) make(ctx context.Context, v *survey, path string) (*tin.TIN, error) {
	opts := tin.Options{Jobs: s.options.jobs}
	if len(v.surfaces) > 0 {
		given, err := s.merge(ctx, v.surfaces, path)
		if err != nil {
			return nil, err
		}
		controlled := slices.ContainsFunc(given.Elements(), func(e tin.Element) bool { return e.Kind.Dimension() == 0 })
		if len(v.points)+len(v.elements) == 0 && s.maxLength == 0 && (!s.rebuild || !controlled) {
			return given, nil
		}
		rest := *v
		v.elements, v.files = nil, nil
		v.add(path, given.Elements()...)
		v.elements, v.files = append(v.elements, rest.elements...), append(v.files, rest.files...)
		for i := 0; i < given.NumVertices() && !controlled; i++ {
			v.points = append(v.points, given.Vertex(i))
		}
		opts.CRS, opts.MaxLength = given.Space().CRS, given.MaxLength()
	}
	for i, e := range v.elements {
		if err := flatten.Admit(e.Geometry, cmp.Or(max(s.options.tolerance, 0), defaultTolerance), s.options.limits, flatten.Kept{}); err != nil {
			return nil, &tin.ElementError{Index: i, Tag: e.Geometry.Tag(), Err: err}
		}
		opts.CRS = cmp.Or(opts.CRS, e.Geometry.Space().CRS)
	}
	opts.CRS = cmp.Or(opts.CRS, s.options.crs)
	opts.MaxLength = cmp.Or(mass.InUnit(s.maxLength, opts.CRS), opts.MaxLength)
	opts.Tolerance = max(s.options.tolerance, 0)
	return tin.Build(ctx, v.points, v.elements, opts)
}

func (s *terrainSource) merge(ctx context.Context, surfaces []*tin.TIN, path string) (merged *tin.TIN, err error) {
	if len(surfaces) > 1 {
		s.console.say(fmt.Sprintf("%s: its %d TINs are merged, each over the later ones", path, len(surfaces)))
	}
	merged = surfaces[0]
	for i := 1; i < len(surfaces) && err == nil; i++ {
		merged, err = tin.Merge(ctx, merged, surfaces[i])
	}
	if err == nil && merged.IsEmpty() {
		err = errors.New("the TIN has no triangles")
	}
	return merged, err
}

// shownFaults is how many faults of one rule are told.
const shownFaults = 5

// tellFaults says what is amiss with a TIN or its input, as that may change the results.
func (s *terrainSource) tellFaults(ctx context.Context, terrain *tin.TIN, path string) error {
	faults, err := terrain.Check(ctx, max(cmp.Or(s.options.tolerance, defaultTolerance), 0))
	counts := map[tin.Rule]int{}
	for _, f := range faults {
		if counts[f.Rule]++; counts[f.Rule] <= shownFaults {
			s.console.say(fmt.Sprintf("%s: %s: %s (at %s)", path, f.Rule, f.Message, appendPosition(nil, []float64{f.At.X, f.At.Y})))
		}
	}
	for _, rule := range slices.Sorted(maps.Keys(counts)) {
		if n := counts[rule]; n >= tin.MaxFaults {
			s.console.say(fmt.Sprintf("%s: %s: and at least %d more", path, rule, n-shownFaults))
		} else if n > shownFaults {
			s.console.say(fmt.Sprintf("%s: %s: and %d more", path, rule, n-shownFaults))
		}
	}
	return err
}

// eachSurveyFile reads the documents at a path, lists of points among them. It is an error if there are none.
func (a *app) eachSurveyFile(path string, read func(input.Document) error) error {
	files := a.inputs(path)
	files.TakesText = true
	found := false
	err := eachDocument(files, a.console, func(doc input.Document) error {
		found = true
		return read(doc)
	})
	if err == nil && !found {
		return fmt.Errorf("%s: there is no list of points and no geometry in it", path)
	}
	return err
}

func (a *app) readList(doc input.Document, opts xyz.Options, columnsFlag string) ([]r3.Vector, error) {
	opts.Limits = a.options.limits
	list, err := xyz.Read(doc.Reader, opts)
	switch {
	case errors.Is(err, xyz.ErrColumns):
		return nil, fmt.Errorf("%s: %w; name them with %s, such as id,east,north,z", doc.Name, err, columnsFlag)
	case errors.Is(err, xyz.ErrDecimal):
		return nil, fmt.Errorf("%s: %w; if the list is right, give --decimal point or --decimal comma", doc.Name, err)
	case err != nil:
		return nil, &input.Error{Name: doc.Name, Err: err}
	case list.Assumed != "":
		a.console.say(fmt.Sprintf("%s: the columns have no names, and are read as %s=%s", doc.Name, columnsFlag, list.Assumed))
	}
	return list.Points, nil
}
