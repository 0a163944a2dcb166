package main

import (
	"errors"
	"fmt"
	"io"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/cornu-geo/cornu/encoding/wkt"
	"github.com/cornu-geo/cornu/primitive"
)

// A resultFormat holds the flags that say how a computed geometry is written.
type resultFormat struct {
	to        string
	linearize float64 // metres, or 0 to keep what curves the format can hold
}

func (f *resultFormat) register(command *cobra.Command) {
	command.Flags().Var(newChoice(&f.to, "wkt", "ewkt"), "to", "format of the result; ewkt names the reference system")
	command.Flags().Func("linearize", "flatten all curves, to within `METRES`", f.setLinearize)
}

func (f *resultFormat) setLinearize(text string) (err error) {
	if f.linearize, err = strconv.ParseFloat(text, 64); err != nil || f.linearize <= 0 || !isFinite(f.linearize) {
		return errors.New("expected a number of metres above 0, such as 0.01")
	}
	return nil
}

// write writes a geometry, and tells the user what the format could not hold.
func (f *resultFormat) write(w io.Writer, g primitive.Geometry, c *console) error {
	warn := func(loss wkt.Loss) {
		if loss&wkt.Flattened != 0 && f.linearize == 0 {
			c.say(fmt.Sprintf("WKT cannot hold all of the result's curves, so they were flattened to within %v m; --linearize sets that",
				wkt.DefaultTolerance))
		}
		if loss &^= wkt.Flattened; loss != 0 {
			c.say(loss.String())
		}
	}
	return wkt.NewEncoder(w, wkt.EncodeOptions{
		Extended: f.to == "ewkt", Tolerance: f.linearize, Linear: f.linearize > 0, Warn: warn,
	}).Encode(g)
}
