package main

import (
	"bufio"
	"fmt"
	"io"
	"strings"

	"github.com/golang/geo/r2"
	"github.com/spf13/cobra"

	"github.com/cornu-geo/cornu/encoding/xyz"
	"github.com/cornu-geo/cornu/internal/input"
	"github.com/cornu-geo/cornu/tin"
)

func (a *app) tinSampleCommand() *cobra.Command {
	source := terrainSource{app: a}
	var format, listPath, listColumns string
	var places []r2.Point
	command := &cobra.Command{
		Use:   "sample (--point X,Y | --table CSV) FILE",
		Short: "Print the height, slope and aspect at some places",
		Long: `Sample prints a row for each place: east, north, height, slope in degrees, and aspect,
which is the way downhill in degrees clockwise from north. Level ground has no aspect.
A place beyond the terrain, or in a void or a hole, has none of the three.` + aboutTerrain,
		Example: `  cornu tin sample --point 500012.5,5600003.25 survey.csv
  cornu tin sample --table boreholes.csv --format csv terrain.gml`,
		Args: needTerrain,
		RunE: func(command *cobra.Command, args []string) error {
			return source.use(command.Context(), append(args, listPath), func(w io.Writer, terrain *tin.TIN) error {
				if listPath != "" {
					listed, err := a.readPlaces(listPath, xyz.Options{Columns: listColumns, Decimal: source.list.Decimal, Plan: true})
					if err != nil {
						return err
					}
					places = append(places, listed...)
				}
				return a.writeSamples(w, terrain, places, format)
			})
		},
	}
	flags := command.Flags()
	flags.Func("point", "a place as `X,Y`; may be repeated", func(text string) error {
		v, err := parseNumbers(text, 2, 2, "east and north, such as 500012.5,5600003.25")
		if err == nil {
			places = append(places, r2.Point{X: v[0], Y: v[1]})
		}
		return err
	})
	flags.StringVar(&listPath, "table", "", "a `FILE` that lists places, which needs no heights")
	flags.StringVar(&listColumns, "table-columns", "", "as --columns, for the `NAMES` in that list")
	flags.Var(newChoice(&format, "text", "json", "csv"), "format", "form of the rows; json is an object per line")
	command.MarkFlagsOneRequired("point", "table")
	source.register(command)
	return command
}

func (a *app) readPlaces(path string, opts xyz.Options) (places []r2.Point, err error) {
	err = a.eachSurveyFile(path, func(doc input.Document) error {
		if doc.Format != input.Text {
			return fmt.Errorf("%s: it is not a list of points", doc.Name)
		}
		points, err := a.readList(doc, opts, "--table-columns")
		for _, p := range points {
			places = append(places, r2.Point{X: p.X, Y: p.Y})
		}
		return err
	})
	return places, err
}

var sampleFields = [...]string{"east", "north", "height", "slope", "aspect"}

func (a *app) writeSamples(w io.Writer, terrain *tin.TIN, places []r2.Point, format string) error {
	out := bufio.NewWriterSize(w, outputBufferSize)
	if format == "csv" {
		fmt.Fprintln(out, strings.Join(sampleFields[:], ","))
	}
	missed := 0
	for _, p := range places {
		s, ok := terrain.Sample(p)
		if !ok {
			missed++
		}
		values := []float64{p.X, p.Y, s.Height, s.Slope.Degrees(), s.Aspect.Degrees()}
		_, _ = out.Write(appendSample(out.AvailableBuffer(), values, format)) // Flush has the error
	}
	err := out.Flush()
	if missed > 0 {
		a.console.say("there is no terrain at " + countOf(missed, "place", "places"))
	}
	return err
}

func appendSample(dst []byte, values []float64, format string) []byte {
	switch format {
	case "json":
		j := jsonText(dst).begin()
		for i, v := range values {
			j = j.key(sampleFields[i]).number(v)
		}
		return j.endLine()
	case "csv":
		dst = appendCSVNumbers(dst, len(values), values...)
	default:
		for _, v := range values {
			if isFinite(v) {
				dst = append(appendNumber(dst, v), ' ')
			} else {
				dst = append(dst, "- "...)
			}
		}
	}
	dst[len(dst)-1] = '\n'
	return dst
}
