package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/cornu-geo/cornu/encoding/gml"
	"github.com/cornu-geo/cornu/internal/input"
)

func (a *app) repairCommand() *cobra.Command {
	var strict bool
	command := &cobra.Command{
		Use:   "repair FILE -o OUT",
		Short: "Mend invalid geometry inside a document",
		Long: `Repair copies a file of GML or WKT, and mends each geometry in which validate
finds an error. All else is copied byte for byte.

It closes rings, bridges gaps, resolves crossings, merges members that overlap,
leaves out parts that have collapsed, and turns the faces of solids that look
the wrong way. Curves, heights and ids are kept.

It lists each change, and each error that it could not mend. Without -o the
copy goes to standard output, and the list to standard error.

Exit status: 0 if no error is left, 1 if one is, 2 for wrong usage or an input
that cannot be read.`,
		Example: `  cornu repair parcels.gml -o mended.gml
  cornu repair --strict shapes.wkt -o tidy.wkt`,
		Args: func(_ *cobra.Command, paths []string) error {
			if len(paths) != 1 {
				return fmt.Errorf("name one file, or - for standard input; this names %d", len(paths))
			}
			return nil
		},
		RunE: func(command *cobra.Command, paths []string) error { return a.repair(command.Context(), paths, strict) },
	}
	command.Flags().BoolVar(&strict, "strict", false, "mend warnings too: ring orientation, repeated points, straight arcs")
	return command
}

// A repairRun is one run of repair.
type repairRun struct {
	destination
	mender
	reader *reader
	list   *bufio.Writer
	total  repairCount
}

func (a *app) repair(ctx context.Context, paths []string, strict bool) error {
	files := a.inputs(paths...)
	if err := a.start(files); err != nil {
		return err
	}
	r := &repairRun{mender: mender{a.options.tolerance, strict}, reader: newReader(&a.options, files)}
	defer r.reader.close()
	r.console, r.limits = a.console, a.options.limits
	if r.list = bufio.NewWriter(a.stdout); a.options.toStdout() {
		r.list.Reset(a.console.stderr)
	}
	err := a.writeResults(ctx, func(w io.Writer) error {
		buffer := bufio.NewWriterSize(w, outputBufferSize)
		r.Writer = buffer
		if err := r.copy(ctx, files); err != nil {
			return err
		}
		return buffer.Flush()
	})
	if err != nil {
		return err
	}
	if r.total.errors > 0 {
		a.status = exitInvalid
	}
	fmt.Fprintln(r.list, r.total)
	return r.list.Flush()
}

// copy mends the one document of the input.
func (r *repairRun) copy(ctx context.Context, files *input.Set) error {
	done := false
	err := eachDocument(files, r.console, func(doc input.Document) (err error) {
		switch {
		case done:
			err = errors.New("a document is repaired whole, so it cannot share its output with another: repair them one at a time")
		case doc.Format == input.XML:
			err = r.copyGML(ctx, doc)
		case doc.Format == input.WKT:
			err = r.copyWKT(ctx, doc)
		default:
			err = errors.New("only GML and WKT can be repaired in place: use cornu convert first")
		}
		if done = true; err != nil {
			return &input.Error{Name: doc.Name, Err: err}
		}
		return nil
	})
	if err != nil {
		return err
	}
	if !done {
		return errors.New("no file to repair was found")
	}
	return ctx.Err()
}

func (r *repairRun) copyGML(ctx context.Context, doc input.Document) error {
	edit := func(f *gml.Feature, replace gml.Replacer) repairReport {
		return r.mend(ctx, newFeature(f, doc.Name), replace)
	}
	opts := r.gmlOptions("", doc.Name)
	opts.SpareLinked = true
	for report, err := range gml.Rewrite(ctx, r, r.reader.decoder(doc), opts, edit) {
		if err == nil {
			err = r.record(report)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (r *repairRun) record(report repairReport) error {
	r.total.add(report.count)
	if _, err := r.list.Write(report.lines); err != nil {
		return err
	}
	return r.list.Flush() // so that it stays in order with the messages
}
