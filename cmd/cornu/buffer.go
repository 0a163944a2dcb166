package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/spf13/cobra"

	"github.com/cornu-geo/cornu/analysis"
	"github.com/cornu-geo/cornu/primitive"
)

func (a *app) bufferCommand() *cobra.Command {
	// These are in the order of the constants of package analysis.
	joins, caps := []string{"round", "mitre", "bevel"}, []string{"round", "flat", "square"}
	var format resultFormat
	var opts analysis.BufferOptions
	var distance float64
	var join, end string
	command := &cobra.Command{
		Use:   "buffer --distance D FILE",
		Short: "Print the area within a distance of some geometry",
		Long: `Buffer prints the points within a distance of all the geometry in a file, as
seen from above. A negative distance shrinks areas. Round joins and caps are
true arcs.

The distance is in the unit of the reference system, and in metres on the
ellipsoid if that is geographic. There sides keep within --tolerance.`,
		Example: `  cornu buffer --distance 7.5 road.gml
  cornu buffer --distance=-3 --join mitre --to gml -o building-line.gml parcel.gml`,
		Args: func(command *cobra.Command, paths []string) error {
			switch {
			case len(paths) != 1:
				return fmt.Errorf("name one input, not %d", len(paths))
			case !command.Flags().Changed("distance") || !isFinite(distance):
				return errors.New("give the distance as a number, such as --distance 7.5")
			case !(opts.MitreLimit >= 1) || !isFinite(opts.MitreLimit):
				return errors.New("the mitre limit must be a number of at least 1")
			}
			return nil
		},
		RunE: func(command *cobra.Command, paths []string) error {
			opts.Join, opts.Cap = analysis.Join(slices.Index(joins, join)), analysis.Cap(slices.Index(caps, end))
			if a.options.tolerance != 0 {
				opts.Tolerance = max(a.options.tolerance, analysis.FinestTolerance)
			}
			return a.operate(command.Context(), paths, func(ctx context.Context, w io.Writer, operands []primitive.Geometry) error {
				result, err := analysis.Buffer(ctx, operands[0], distance, opts)
				if err != nil {
					return err
				}
				return a.writeGeometry(w, result, format)
			})
		},
	}
	flags := command.Flags()
	flags.Float64Var(&distance, "distance", 0, "the distance `D`; negative to shrink")
	flags.Var(newChoice(&join, joins...), "join", "shape of corners")
	flags.Var(newChoice(&end, caps...), "cap", "shape of the ends of curves, and of points")
	flags.Float64Var(&opts.MitreLimit, "mitre-limit", analysis.DefaultMitreLimit, "cut a mitre off at `N` times the distance")
	format.register(command)
	return command
}
