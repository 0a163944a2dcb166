package main

import (
	"context"
	"errors"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/cornu-geo/cornu/analysis"
	"github.com/cornu-geo/cornu/primitive"
)

type overlay func(ctx context.Context, a, b primitive.Geometry) (primitive.Geometry, error)

// overlayNamed returns nil for a name that it does not know.
func overlayNamed(name string) overlay {
	switch strings.ToLower(name) {
	case "union":
		return func(ctx context.Context, a, b primitive.Geometry) (primitive.Geometry, error) {
			return analysis.Union(ctx, a, b)
		}
	case "intersection":
		return analysis.Intersection
	case "difference":
		return analysis.Difference
	case "symdifference":
		return analysis.SymDifference
	}
	return nil
}

func (a *app) overlayCommand() *cobra.Command {
	var format resultFormat
	command := &cobra.Command{
		Use:   "overlay union|intersection|difference|symdifference A B",
		Short: "Print the union, intersection or difference of two geometries",
		Long: `Overlay prints the points that lie in A or B (union), in both (intersection), in
A but not B (difference), or in just one of them (symdifference), as seen from
above. Arcs stay arcs.` + aboutOperands,
		Example: `  cornu overlay intersection parcel.gml zone.wkt
  cornu overlay difference --linearize 0.01 -o rest.wkt parcel.gml road.gml`,
		Args: func(command *cobra.Command, args []string) error {
			if len(args) == 0 || overlayNamed(args[0]) == nil {
				return errors.New("name the overlay first: union, intersection, difference or symdifference")
			}
			return needTwo(command, args[1:])
		},
		ValidArgsFunction: func(command *cobra.Command, args []string, typed string) ([]cobra.Completion, cobra.ShellCompDirective) {
			if len(args) > 0 {
				return nil, cobra.ShellCompDirectiveDefault
			}
			return completeWords([]string{"union", "intersection", "difference", "symdifference"}, false)(command, args, typed)
		},
		RunE: func(command *cobra.Command, args []string) error {
			return a.operate(command.Context(), args[1:], func(ctx context.Context, w io.Writer, operands []primitive.Geometry) error {
				result, err := overlayNamed(args[0])(ctx, operands[0], operands[1])
				if err != nil {
					return err
				}
				return a.writeGeometry(w, result, format)
			})
		},
	}
	format.register(command)
	return command
}
