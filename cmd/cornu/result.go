package main

import (
	"bufio"
	"io"

	"github.com/spf13/cobra"

	"github.com/cornu-geo/cornu/encoding/gml"
	"github.com/cornu-geo/cornu/primitive"
)

// A resultFormat holds the flags that say how geometry is written.
type resultFormat struct {
	to        string  // a name in outputFormats
	linearize float64 // metres, or 0 to keep what curves the format can hold
}

func (f *resultFormat) register(command *cobra.Command) {
	command.Flags().Var(newChoice(&f.to, formatNames()...), "to", "format of the result")
	command.Flags().Func("linearize", "flatten all curves, to within `METRES`", setMetres(&f.linearize))
}

// writeGeometry writes a geometry, and tells the user what the format could not hold.
func (a *app) writeGeometry(w io.Writer, g primitive.Geometry, f resultFormat) error {
	buffer := bufio.NewWriterSize(w, outputBufferSize)
	writer := formatNamed(f.to).open(&destination{Writer: buffer, linearize: f.linearize, limits: a.options.limits, lone: true, console: a.console})
	if err := writer.prepare(&feature{Feature: &gml.Feature{Loose: true, Geometries: []gml.Geometry{{Shape: g}}}})(); err != nil {
		return err
	}
	if err := writer.finish(); err != nil {
		return err
	}
	return buffer.Flush()
}
