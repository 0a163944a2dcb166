package main

import (
	"context"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/cornu-geo/cornu/analysis"
	"github.com/cornu-geo/cornu/primitive"
)

// aboutOperands ends the help of each command that takes A and B.
const aboutOperands = `

A and B are each a file, a folder, or - for standard input. One that holds
several geometries stands for their collection. Both must be in one reference
system: Cornu does not reproject.`

func (a *app) relateCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "relate A B",
		Short: "Print the DE-9IM matrix of two geometries",
		Long: `Relate prints the nine characters of the DE-9IM matrix: for the interior,
boundary and exterior of A against those of B, the dimension of what they share
as seen from above, or F for nothing.` + aboutOperands,
		Example: `  cornu relate parcel.gml zone.wkt
  echo 'POINT (500010 5600010)' | cornu relate - parcels.gml`,
		Args: needTwo,
		RunE: func(command *cobra.Command, paths []string) error {
			return a.operate(command.Context(), paths, relate)
		},
	}
}

func relate(ctx context.Context, w io.Writer, operands []primitive.Geometry) error {
	matrix, err := analysis.Relate(ctx, operands[0], operands[1])
	if err == nil {
		_, err = fmt.Fprintln(w, matrix)
	}
	return err
}
