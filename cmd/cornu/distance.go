package main

import (
	"context"
	"errors"
	"io"

	"github.com/golang/geo/r3"
	"github.com/spf13/cobra"

	"github.com/cornu-geo/cornu/analysis"
	"github.com/cornu-geo/cornu/primitive"
)

// distanceFlags are those of the distance command.
type distanceFlags struct {
	plan, hausdorff bool
	format          string
}

func (a *app) distanceCommand() *cobra.Command {
	var flags distanceFlags
	command := &cobra.Command{
		Use:   "distance A B",
		Short: "Print the distance between two geometries",
		Long: `Distance prints the least distance between the true shapes of A and B. It is 0 if
they meet, if one lies inside the other, or if either is empty.

It is measured in space if both have heights, in the unit of the reference
system. In a geographic system it is metres on the ellipsoid.` + aboutOperands,
		Example: `  cornu distance building.gml pipeline.gml
  cornu distance --format json runway.gml obstacle.wkt
  cornu distance --hausdorff surveyed.gml generalised.gml`,
		Args: needTwo,
		RunE: func(command *cobra.Command, paths []string) error {
			return a.operate(command.Context(), paths, flags.distance)
		},
	}
	command.Flags().BoolVar(&flags.plan, "plan", false, "measure as seen from above, even if both have heights")
	command.Flags().BoolVar(&flags.hausdorff, "hausdorff", false, "print how far either strays from the other at most")
	command.Flags().Var(newChoice(&flags.format, "text", "json"), "format", "form of the result; json adds a position on each")
	return command
}

func (f *distanceFlags) distance(ctx context.Context, w io.Writer, operands []primitive.Geometry) (err error) {
	a, b := operands[0], operands[1]
	var gap analysis.Gap
	if f.hausdorff {
		gap, err = analysis.Hausdorff(ctx, a, b, analysis.HausdorffOptions{Plan: f.plan})
	} else {
		gap, err = analysis.Nearest(ctx, a, b, analysis.DistanceOptions{Plan: f.plan})
	}
	if err != nil && (f.hausdorff || !errors.Is(err, analysis.ErrEmpty)) {
		return err
	}
	line := append(appendNumber(nil, gap.Distance), '\n')
	if f.format == "json" {
		object := jsonText(nil).begin().key("distance").number(gap.Distance)
		if err == nil {
			object = object.key("a").numbers(f.position(gap.A, a, b)).key("b").numbers(f.position(gap.B, a, b))
		}
		line = object.endLine()
	}
	_, err = w.Write(line)
	return err
}

// position has a height only if the distance was measured in space.
func (f *distanceFlags) position(p r3.Vector, a, b primitive.Geometry) []float64 {
	if s, t := a.Space(), b.Space(); f.plan || !(s.Layout & t.Layout).HasZ() || s.CRS.Geographic() || t.CRS.Geographic() {
		return []float64{p.X, p.Y}
	}
	return []float64{p.X, p.Y, p.Z}
}
