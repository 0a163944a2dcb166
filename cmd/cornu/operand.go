package main

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/cornu-geo/cornu/complex"
	"github.com/cornu-geo/cornu/internal/input"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/valid"
)

// An operation computes one result from a geometry for each argument, and writes it.
type operation func(ctx context.Context, w io.Writer, operands []primitive.Geometry) error

// needTwo checks the arguments A and B.
func needTwo(_ *cobra.Command, paths []string) error {
	if len(paths) != 2 {
		return fmt.Errorf("name two inputs, A and B, not %d", len(paths))
	}
	if paths[0] == input.Stdin && paths[1] == input.Stdin {
		return errors.New("only one of A and B can be standard input")
	}
	return nil
}

// operate runs an operation on the named inputs, and writes to where the flags say.
func (a *app) operate(ctx context.Context, paths []string, op operation) error {
	if err := refuseOverwrite(a.options.output, paths); err != nil {
		return err
	}
	a.started = true
	reader := newReader(&a.options, input.NewSet(paths, a.stdin))
	defer reader.close()
	operands := make([]primitive.Geometry, len(paths))
	for i, path := range paths {
		var err error
		if operands[i], err = a.readOperand(ctx, reader, path); err != nil {
			return err
		}
	}
	if a.options.output == "" || a.options.output == "-" {
		return op(ctx, a.stdout, operands)
	}
	out, err := createOutput(ctx, a.options.output)
	if err != nil {
		return err
	}
	defer out.discard()
	if err := op(ctx, out, operands); err != nil {
		return err
	}
	return out.commit()
}

// readOperand returns the one geometry of an input, or the collection of its several. One that
// cannot be built is an error, since a result without it would be wrong.
func (a *app) readOperand(ctx context.Context, r *reader, path string) (primitive.Geometry, error) {
	var shapes []primitive.Geometry
	for doc, problem := range input.NewSet([]string{path}, a.stdin).Documents() {
		if problem != nil && !problem.PassedOver {
			return nil, problem
		}
		if problem != nil {
			a.console.say(problem.Error())
			continue
		}
		for f, err := range mapFeatures(ctx, r, doc, func(_ context.Context, f *feature) *feature { return f }) {
			if err != nil {
				return nil, &input.Error{Name: doc.Name, Err: err}
			}
			if shapes, err = a.appendShapes(shapes, f); err != nil {
				return nil, err
			}
		}
	}
	switch len(shapes) {
	case 0:
		return nil, fmt.Errorf("%s: there is no geometry in it", path)
	case 1:
		return shapes[0], nil
	}
	return complex.NewMultiGeometry(shapes...), nil
}

func (a *app) appendShapes(shapes []primitive.Geometry, f *feature) ([]primitive.Geometry, error) {
	label := func(p place) string { return string(p.appendIDs(p.appendFileLine(nil))) }
	for _, finding := range f.Findings {
		if finding.Rule == valid.UnknownCRS { // degrees might be taken for metres
			a.console.say(label(place{f.file, finding.Line, f.ID, finding.Geometry}) + finding.Message)
		}
	}
	for i := range f.Geometries {
		g := &f.Geometries[i]
		if g.Shape == nil {
			return nil, errors.New(label(f.place(g)) + whyNotBuilt(f, g))
		}
		shapes = append(shapes, g.Shape)
	}
	return shapes, nil
}
