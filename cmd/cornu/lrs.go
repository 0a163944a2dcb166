package main

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/golang/geo/r2"
	"github.com/golang/geo/r3"
	"github.com/spf13/cobra"

	"github.com/cornu-geo/cornu/internal/deg"
	"github.com/cornu-geo/cornu/lrs"
	"github.com/cornu-geo/cornu/primitive"
)

// aboutRoute ends the help of each lrs command.
const aboutRoute = `

FILE holds the curve, as GML, WKT or WKB; --id picks one of several. Distances
are true lengths from its start, in the unit of its reference system or in metres
on the ellipsoid, unless --method and --start say otherwise.`

func (a *app) lrsCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "lrs",
		Short: "Convert between coordinates and distances along a curve",
		Example: `  cornu lrs locate --at 1+250 --offset 3.5 road.gml
  cornu lrs project --point 500120.5,5600034.2 road.gml`,
		Args: cobra.NoArgs,
		RunE: func(*cobra.Command, []string) error { return errors.New("name a command: locate or project") },
	}
	command.AddCommand(a.locateCommand(), a.projectCommand())
	return command
}

func (a *app) locateCommand() *cobra.Command {
	var (
		r  routeFlags
		at lrs.Position
	)
	command := &cobra.Command{
		Use:   "locate (--at D [--offset O] | --table CSV) FILE",
		Short: "Print the position at a distance along a curve",
		Long: `Locate prints east, north and perhaps height at a distance along a curve, and at
an offset to its right. A distance off either end is an error.

A table has a header that names a column distance, station, chainage, measure or
depth, and perhaps one offset. The result is CSV, with a row for each of its rows.` + aboutRoute,
		Example: `  cornu lrs locate --at 1250 --offset=-3.5 road.gml
  cornu lrs locate --method stationing --start 10+00 --at 12+34.56 road.gml
  cornu lrs locate --table pegs.csv -o stakeout.csv road.gml`,
		Args: needOneRoute,
		RunE: func(command *cobra.Command, paths []string) error {
			return a.onRoute(command.Context(), &r, paths[0], func(w io.Writer, route *lrs.Element) error {
				if r.table != "" {
					return a.answerTable(command.Context(), w, &r, locating(route))
				}
				position, err := locate(route, at)
				return printNumbers(w, position, err)
			})
		},
	}
	command.Flags().Func("at", "distance `D` along the curve, as a number or a station such as 12+34.56", stationFlag(&at.Along))
	command.Flags().Func("offset", "distance `O` to the right; negative to the left", setNumber(&at.Lateral))
	r.register(command, "at")
	command.MarkFlagsMutuallyExclusive("offset", "table")
	return command
}

func (a *app) projectCommand() *cobra.Command {
	var (
		r       routeFlags
		point   []float64
		inSpace bool
	)
	command := &cobra.Command{
		Use:   "project (--point X,Y | --table CSV) FILE",
		Short: "Print the distance along a curve, and the offset, of a point",
		Long: `Project finds the place on a curve that is nearest to a point as seen from above.
It prints the distance along the curve, and the offset: positive to the right.
For a point with a height it finds the nearest place in space, and the offset
has no sign.

A table is a list of points as surveyors save them. The result is CSV, with a row
for each point.` + aboutRoute,
		Example: `  cornu lrs project --point 500120.5,5600034.2 road.gml
  cornu lrs project --table survey.csv -o stations.csv road.gml`,
		Args: needOneRoute,
		RunE: func(command *cobra.Command, paths []string) error {
			return a.onRoute(command.Context(), &r, paths[0], func(w io.Writer, route *lrs.Element) error {
				if r.table != "" {
					return a.answerTable(command.Context(), w, &r, projecting(route, inSpace))
				}
				if inSpace && len(point) < 3 {
					return errors.New("--in-space needs a point with a height")
				}
				answer, beyond, err := project(route, point)
				if beyond {
					a.console.say("the point lies beyond an end of the curve, so its offset is from that end")
				}
				return printNumbers(w, answer, err)
			})
		},
	}
	command.Flags().Func("point", "east and north, and perhaps height, as `X,Y`", func(text string) (err error) {
		point, err = parseNumbers(text, 2, 3, "east and north with a comma between, such as 500120.5,5600034.2")
		return err
	})
	command.Flags().BoolVar(&inSpace, "in-space", false, "read the heights of the table, and find the nearest places in space")
	r.register(command, "point")
	return command
}

func needOneRoute(_ *cobra.Command, paths []string) error {
	if len(paths) != 1 {
		return fmt.Errorf("name one file that holds the curve, not %d", len(paths))
	}
	return nil
}

func stationFlag(value *float64) func(string) error {
	return func(text string) (err error) {
		*value, err = lrs.ParseStation(text)
		return err
	}
}

// onRoute reads the curve, and lets answer write to where the flags say.
func (a *app) onRoute(ctx context.Context, r *routeFlags, path string, answer func(io.Writer, *lrs.Element) error) error {
	if path == "-" && r.table == "-" {
		return errors.New("only one of the curve and the table can be standard input")
	}
	if err := a.start(a.inputs(path, r.table)); err != nil {
		return err
	}
	return a.writeResults(ctx, func(w io.Writer) error {
		route, err := a.readRoute(ctx, r, path)
		if err != nil {
			return err
		}
		return answer(w, route)
	})
}

// locate returns east, north and perhaps height, with a longitude in its usual range.
func locate(route *lrs.Element, at lrs.Position) ([]float64, error) {
	p, err := route.Locate(at)
	space := route.Space()
	if space.CRS.Geographic() {
		degrees := space.CRS.Unit().Degrees(p.X)
		if wrapped := deg.Wrap(degrees); wrapped != degrees {
			p.X = wrapped / space.CRS.Unit().Degrees(1)
		}
	}
	return (space.Layout & primitive.XYZ).Append(nil, p, 0), err
}

// project returns the distance and the offset of a point of two or three coordinates.
func project(route *lrs.Element, point []float64) (answer []float64, beyond bool, err error) {
	if len(point) == 2 {
		p, err := route.Project(r2.Point{X: point[0], Y: point[1]})
		return []float64{p.Along, p.Lateral}, p.Beyond, err
	}
	if !route.Space().Layout.HasZ() {
		return nil, false, errors.New("the curve has no heights, so give the point without one")
	}
	p, err := route.ProjectInSpace(r3.Vector{X: point[0], Y: point[1], Z: point[2]})
	return []float64{p.Along, p.Vector.Norm()}, p.Beyond, err
}

func printNumbers(w io.Writer, numbers []float64, err error) error {
	if err != nil {
		return err
	}
	var line []byte
	for _, v := range numbers {
		line = append(appendNumber(line, v), ' ')
	}
	line[len(line)-1] = '\n'
	_, err = w.Write(line)
	return err
}
