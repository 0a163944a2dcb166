package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
	"strings"

	"github.com/spf13/cobra"

	"github.com/cornu-geo/cornu/encoding"
	"github.com/cornu-geo/cornu/encoding/gml"
	"github.com/cornu-geo/cornu/internal/flatten"
	"github.com/cornu-geo/cornu/internal/input"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/valid"
)

func (a *app) convertCommand() *cobra.Command {
	var format resultFormat
	command := &cobra.Command{
		Use:   "convert --to FORMAT [--linearize METRES] FILE...",
		Short: "Write geometry in another format",
		Long: `Convert writes its input in another format. Without --to, the name after -o
chooses it.

Curves stay curves where the format has them. Whatever it cannot hold is said
once, on standard error.`,
		Example: `  cornu convert --to wkt parcels.gml
  cornu convert --linearize 0.01 -o straight.gml parcels.gml`,
		Args: needFiles,
		RunE: func(command *cobra.Command, paths []string) error {
			if !command.Flags().Changed("to") {
				return fmt.Errorf("name the format with --to: %s", strings.Join(formatNames(), ", "))
			}
			return a.convert(command.Context(), paths, format)
		},
	}
	format.register(command)
	command.Flags().Lookup("to").DefValue = ""
	return command
}

// A conversion is one run of convert.
type conversion struct {
	destination
	format    outputFormat
	reader    *reader
	flattener flatten.Flattener
	writer    featureWriter // nil before the first document
}

func (a *app) convert(ctx context.Context, paths []string, format resultFormat) error {
	files := a.inputs(paths...) // before the output can appear in a folder
	if err := a.start(files); err != nil {
		return err
	}
	c := &conversion{format: formatNamed(format.to), reader: newReader(&a.options, files)}
	c.linearize, c.limits, c.console = format.linearize, a.options.limits, a.console
	c.reader.properties = c.format.properties
	c.reader.skipped = func(member string) {
		c.tell(fmt.Sprintf("the GeoJSON member %.40q is left out, as it is no property of a feature", member))
	}
	defer c.reader.close()
	slack, err := valid.Options{Profile: a.options.profile, Tolerance: a.options.tolerance}.EffectiveTolerance()
	if err != nil {
		return err
	}
	c.flattener = flatten.New(c.linearize, slack)
	if c.linearize > 0 && files.Size() >= 0 { // a pipe cannot be read twice
		if c.preview = a.preview(ctx, a.inputs(paths...)); !c.format.joins {
			c.flattener.Foresee(c.preview)
		}
	}
	return a.writeResults(ctx, func(w io.Writer) error { return c.run(ctx, w, files) })
}

// preview yields the geometry of some files. It leaves their faults to the reading that follows.
func (a *app) preview(ctx context.Context, files *input.Set) iter.Seq[primitive.Geometry] {
	return func(yield func(primitive.Geometry) bool) {
		r := newReader(&a.options, files)
		defer r.close()
		for doc, problem := range files.Documents() {
			if problem != nil {
				continue
			}
			for f, err := range mapFeatures(ctx, r, doc, func(_ context.Context, f *feature) *feature { return f }) {
				if err != nil {
					return
				}
				for g := range f.built() {
					if !yield(g.Shape) {
						return
					}
				}
			}
		}
	}
}

// run stops at the first input that cannot be read, since an output without it would look whole.
func (c *conversion) run(ctx context.Context, w io.Writer, files *input.Set) error {
	if isTerminal(c.console.stderr) && !isTerminal(w) {
		defer c.console.showProgress(files.Size(), files.BytesRead)()
	}
	buffer := bufio.NewWriterSize(w, outputBufferSize)
	c.Writer = buffer
	if err := eachDocument(files, c.console, func(doc input.Document) error { return c.document(ctx, doc) }); err != nil {
		return err
	}
	if c.writer == nil {
		return errors.New("no file to convert was found")
	}
	if err := c.writer.finish(); err != nil {
		return err
	}
	return buffer.Flush()
}

func (c *conversion) document(ctx context.Context, doc input.Document) error {
	if _, whole := c.writer.(rewritten); whole || c.format.version != "" && doc.Format == input.XML {
		return c.rewrite(ctx, doc)
	}
	if c.writer == nil {
		c.writer = c.format.open(&c.destination)
	}
	for write, err := range mapFeatures(ctx, c.reader, doc, c.prepare) {
		if err != nil {
			return &input.Error{Name: doc.Name, Err: err}
		}
		if err := write(); err != nil {
			return err
		}
	}
	return nil
}

func (c *conversion) prepare(_ context.Context, f *feature) func() error {
	notes, write := f.notes("left out"), func() error { return c.writeFlattened(f) }
	if c.linearize == 0 || c.format.joins {
		write = c.writer.prepare(f)
	}
	return func() error {
		for _, note := range notes {
			c.console.say(note)
		}
		return write()
	}
}

// writeFlattened waits for the feature's turn, since the first of the neighbours along a curve sets
// the vertices for all.
func (c *conversion) writeFlattened(f *feature) error {
	for g := range f.built() {
		if err := flatten.Admit(g.Shape, c.linearize, c.limits, flatten.Kept{}); err != nil {
			return f.cannotWrite(g, err)
		}
		flat, bridged, err := c.flattener.Geometry(g.Shape)
		if err != nil {
			return f.cannotWrite(g, err)
		}
		if g.Shape = flat; bridged {
			c.tell(encoding.Bridged.String())
		}
	}
	return c.writer.prepare(f)()
}

// notes names an unknown reference system, in which degrees might be taken for metres, and says
// what becomes of each geometry that cannot be built.
func (f *feature) notes(fate string) (notes []string) {
	note := func(p place, text string) { notes = append(notes, p.label()+text) }
	for _, finding := range f.Findings {
		if finding.Rule == valid.UnknownCRS {
			note(place{f.file, finding.Line, f.ID, finding.Geometry}, finding.Message)
		}
	}
	for i := range f.Geometries {
		if g := &f.Geometries[i]; g.Shape == nil {
			note(f.place(g), fate+": "+whyNotBuilt(f, g))
		}
	}
	return notes
}

// cannotWrite names the geometry that an encoder refused, unless it was computed.
func (f *feature) cannotWrite(g *gml.Geometry, err error) error {
	if f.file == "" {
		return err
	}
	p := f.place(g)
	return fmt.Errorf("%scannot be written: %w", p.appendIDs(p.appendFileLine(nil)), err)
}
