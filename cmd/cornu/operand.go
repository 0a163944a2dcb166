package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/cornu-geo/cornu/complex"
	"github.com/cornu-geo/cornu/internal/input"
	"github.com/cornu-geo/cornu/primitive"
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
	files := a.inputs(paths...)
	if err := a.start(files); err != nil {
		return err
	}
	reader := newReader(&a.options, files)
	defer reader.close()
	operands := make([]primitive.Geometry, len(paths))
	for i, path := range paths {
		var err error
		if operands[i], err = a.readOperand(ctx, reader, path); err != nil {
			return err
		}
	}
	return a.writeResults(ctx, func(w io.Writer) error { return blameInputs(op(ctx, w, operands), paths) })
}

// blameInputs names the inputs in an error that is about their coordinates.
func blameInputs(err error, paths []string) error {
	if !errors.Is(err, primitive.ErrCoordinates) || slices.ContainsFunc(paths, func(path string) bool { return strings.HasPrefix(err.Error(), path) }) {
		return err
	}
	return fmt.Errorf("%s: %w", strings.Join(paths, ", "), err)
}

// readOperand returns the one geometry of an input, or the collection of its several. One that
// cannot be built is an error, since a result without it would be wrong.
func (a *app) readOperand(ctx context.Context, r *reader, path string) (primitive.Geometry, error) {
	var shapes []primitive.Geometry
	err := eachDocument(a.inputs(path), a.console, func(doc input.Document) error {
		return a.eachFeature(ctx, r, doc, func(f *feature) (err error) {
			shapes, err = appendShapes(shapes, f)
			return err
		})
	})
	if err != nil {
		return nil, err
	}
	switch len(shapes) {
	case 0:
		return nil, fmt.Errorf("%s: there is no geometry in it", path)
	case 1:
		return shapes[0], nil
	}
	return complex.NewMultiGeometry(shapes...), nil
}

func appendShapes(shapes []primitive.Geometry, f *feature) ([]primitive.Geometry, error) {
	for i := range f.Geometries {
		g := &f.Geometries[i]
		if g.Shape == nil {
			return nil, errors.New(f.place(g).label() + whyNotBuilt(f, g))
		}
		shapes = append(shapes, g.Shape)
	}
	return shapes, nil
}
