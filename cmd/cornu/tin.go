package main

import (
	"errors"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/spf13/cobra"

	"github.com/cornu-geo/cornu/complex"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/encoding/obj"
	"github.com/cornu-geo/cornu/tin"
)

const aboutTerrain = `

FILE is a list of points as surveyors save them, a TIN in GML or WKT, or points and
break lines in GML, WKT or WKB. It may be - for standard input, a folder, or inside
gzip or zip. In a list, x is east and y is north; --columns says otherwise.`

func (a *app) tinCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "tin",
		Short: "Build terrain from survey points, and get heights, contours and volumes",
		Args:  cobra.NoArgs,
		RunE: func(*cobra.Command, []string) error {
			return errors.New("name what to do: build, sample, contours or volume")
		},
	}
	command.AddCommand(a.tinBuildCommand(), a.tinSampleCommand(), a.tinContoursCommand(), a.tinVolumeCommand())
	return command
}

func needTerrain(_ *cobra.Command, args []string) error {
	if len(args) != 1 {
		return fmt.Errorf("name one point list or TIN, or - for standard input, not %d", len(args))
	}
	return nil
}

func (a *app) tinBuildCommand() *cobra.Command {
	source := terrainSource{app: a, rebuild: true}
	var to string
	command := &cobra.Command{
		Use:   "build FILE",
		Short: "Triangulate points and break lines",
		Long: `Build prints the constrained Delaunay triangulation of FILE, at full precision and
counter-clockwise. A TIN that has control points is triangulated afresh.` + aboutTerrain,
		Example: `  cornu tin build --breaklines kerbs.wkt -o site.obj survey.csv
  cornu tin build --columns PNEZD --element hole=pond.wkt --to gml3.3 survey.txt`,
		Args: needTerrain,
		RunE: func(command *cobra.Command, args []string) error {
			return source.use(command.Context(), args, func(w io.Writer, terrain *tin.TIN) error { return a.writeTerrain(w, terrain, to) })
		},
	}
	formats := slices.DeleteFunc(formatNames(), func(name string) bool { return name == "obj" })
	command.Flags().Var(newChoice(&to, append([]string{"obj"}, formats...)...), "to", "format of the mesh")
	source.register(command)
	return command
}

func (a *app) writeTerrain(w io.Writer, terrain *tin.TIN, to string) error {
	switch to {
	case "obj":
		return obj.NewEncoder(w).Encode(obj.Object{Mesh: terrain, Group: func(i int) string {
			if status := terrain.Status(i); status != tin.Visible {
				return status.String()
			}
			return ""
		}})
	case "wkt":
		for i := range terrain.NumTriangles() {
			if terrain.Status(i) != tin.Visible {
				a.console.say("WKT cannot mark the triangles in voids and holes; obj and gml3.3 can")
				break
			}
		}
	}
	return a.writeGeometry(w, terrain, resultFormat{to: to})
}

func (a *app) tinContoursCommand() *cobra.Command {
	source := terrainSource{app: a}
	var format resultFormat
	var interval, base float64
	var levels []float64
	command := &cobra.Command{
		Use:   "contours (--interval H | --levels H,H,...) FILE",
		Short: "Print contour lines",
		Long: `Contours prints the lines of equal height as one geometry, from the lowest up. Each
is closed or ends at the edge of the terrain, with the higher ground on its left.` + aboutTerrain,
		Example: `  cornu tin contours --interval 0.5 --breaklines kerbs.wkt survey.csv`,
		Args:    needTerrain,
		RunE: func(command *cobra.Command, args []string) error {
			return source.use(command.Context(), args, func(w io.Writer, terrain *tin.TIN) (err error) {
				if levels == nil {
					if levels, err = terrain.Levels(base, interval); err != nil {
						return err
					}
				}
				lines, err := terrain.Contours(command.Context(), levels)
				if err != nil {
					return err
				}
				if len(lines) == 0 {
					box := terrain.Envelope()
					a.console.say(fmt.Sprintf("no contour crosses the terrain, whose heights are %v to %v", box.Min().Z, box.Max().Z))
					return a.writeGeometry(w, complex.Empty[curve.Path](terrain.Space()), format)
				}
				paths := make([]curve.Path, len(lines))
				for i, line := range lines {
					paths[i] = line
				}
				return a.writeGeometry(w, complex.NewMultiCurve(paths...), format)
			})
		},
	}
	flags := command.Flags()
	flags.Func("interval", "`HEIGHT` between contours", setPositive(&interval, math.MaxFloat64, "a number above 0, such as 2.5"))
	flags.Func("base", "a `HEIGHT` that has a contour (default 0)", setNumber(&base))
	flags.Func("levels", "the `HEIGHTS` of the contours, with commas between them", func(text string) error {
		more, err := parseNumbers(text, 1, math.MaxInt, "heights, such as 10,12.5")
		levels = append(levels, more...)
		return err
	})
	command.MarkFlagsOneRequired("interval", "levels")
	command.MarkFlagsMutuallyExclusive("interval", "levels")
	command.MarkFlagsMutuallyExclusive("base", "levels")
	format.register(command)
	source.register(command)
	return command
}

func (a *app) tinVolumeCommand() *cobra.Command {
	source := terrainSource{app: a}
	var format string
	var level float64
	command := &cobra.Command{
		Use:   "volume (--level H FILE | FILE DESIGN)",
		Short: "Print the cut and fill against a level or another surface",
		Long: `Volume prints the cut (terrain above the design) and the fill (design above the
terrain), over the plan area that both cover. DESIGN is read as FILE is, but break
lines and other elements from flags apply to FILE alone.` + aboutTerrain,
		Example: `  cornu tin volume --level 81.5 stockpile.xyz
  cornu tin volume --format json existing.csv design.gml`,
		Args: func(command *cobra.Command, args []string) error {
			if toLevel := command.Flags().Changed("level"); toLevel && len(args) != 1 || !toLevel && len(args) != 2 {
				return errors.New("name one surface and --level, or two surfaces")
			}
			return nil
		},
		RunE: func(command *cobra.Command, args []string) error {
			return source.use(command.Context(), args, func(w io.Writer, terrain *tin.TIN) error {
				if len(args) == 1 {
					return writeEarthwork(w, terrain.EarthworkToLevel(level), format)
				}
				design, err := (&terrainSource{app: a, list: source.list}).read(command.Context(), args[1])
				if err != nil {
					return err
				}
				work, err := terrain.EarthworkTo(command.Context(), design)
				if err != nil {
					return err
				}
				if work.Area == 0 {
					return errors.New("the two surfaces do not overlap in plan view; check their columns and reference systems")
				}
				return writeEarthwork(w, work, format)
			})
		},
	}
	command.Flags().Func("level", "`HEIGHT` of a level design", setNumber(&level))
	command.Flags().Var(newChoice(&format, "text", "json"), "format", "form of the result")
	source.register(command)
	return command
}

func writeEarthwork(w io.Writer, work tin.Earthwork, format string) error {
	line := jsonText(nil).begin().key("cut").number(work.Cut).key("fill").number(work.Fill).
		key("net").number(work.Cut - work.Fill).key("area").number(work.Area).endLine()
	if format == "text" {
		line = fmt.Appendf(nil, "cut %s, fill %s, net %s, area %s\n", appendNumber(nil, work.Cut),
			appendNumber(nil, work.Fill), appendNumber(nil, work.Cut-work.Fill), appendNumber(nil, work.Area))
	}
	_, err := w.Write(line)
	return err
}
