package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/cornu-geo/cornu/complex"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/encoding/gml"
	"github.com/cornu-geo/cornu/encoding/xyz"
	"github.com/cornu-geo/cornu/internal/globe"
	"github.com/cornu-geo/cornu/internal/input"
	"github.com/cornu-geo/cornu/lrs"
)

// routeFlags holds the flags that both lrs commands take.
type routeFlags struct {
	id      string
	options lrs.Options
	table   string
	form    xyz.Options
}

// register adds the flags. A command takes either a table or the flag for a single value.
func (r *routeFlags) register(command *cobra.Command, single string) {
	flags := command.Flags()
	flags.SortFlags = false
	flags.StringVar(&r.table, "table", "", "answer each row of a `FILE` of CSV, or of - for standard input")
	flags.StringVar(&r.form.Columns, "columns", "", "`NAMES` of the table's columns, with commas between, where no header gives them")
	flags.Var(decimalFlag(&r.form.Decimal), "decimal", "the table's decimal `MARK`, point or comma (default: worked out)")
	flags.StringVar(&r.id, "id", "", "use the curve or the feature with this `ID`")
	methods := []string{"chainage", "stationing", "milepoint", "reverseKilometre-point", "percentage", "kilometreMeasure"}
	flags.Var(wordFlag{r.setMethod, methods}, "method", "`NAME` of the way of measuring, such as "+strings.Join(methods, ", "))
	flags.Func("start", "the distance `D` at the start of the curve", stationFlag(&r.options.Start))
	command.MarkFlagsOneRequired(single, "table")
	command.MarkFlagsMutuallyExclusive(single, "table")
}

func (r *routeFlags) setMethod(name string) (err error) {
	if r.options.Method, err = lrs.MethodNamed(name); err == nil && r.options.Method.Type == lrs.Relative {
		err = errors.New("it measures from referents, which the command does not take")
	}
	return err
}

// A candidate is a geometry that may be the curve which is meant.
type candidate struct {
	*feature
	geometry *gml.Geometry
}

func (c candidate) label() string { return c.place(c.geometry).label() }

// readRoute returns the one curve of an input, or the one that has the id.
func (a *app) readRoute(ctx context.Context, r *routeFlags, path string) (*lrs.Element, error) {
	found, err := a.findCurves(ctx, path, r.id)
	switch {
	case err != nil:
		return nil, err
	case len(found) == 0 && r.id != "":
		return nil, fmt.Errorf("%s: it has no curve, and no feature with one, whose id is %q", path, r.id)
	case len(found) == 0:
		return nil, fmt.Errorf("%s: there is no curve in it", path)
	case len(found) > 1:
		return nil, fmt.Errorf("%s: it has more than one curve, such as %s and %s; name one with --id", path, found[0].name(), found[1].name())
	}
	c := found[0]
	if c.geometry.Shape == nil {
		return nil, errors.New(c.label() + whyNotBuilt(c.feature, c.geometry))
	}
	route, err := a.routeAlong(c, r.options)
	if err != nil {
		return nil, fmt.Errorf("%s%w", c.label(), err)
	}
	return route, nil
}

func (c candidate) name() string {
	if id := cmp.Or(c.geometry.ID, c.ID); id != "" {
		return fmt.Sprintf("%q", id)
	}
	return fmt.Sprintf("that on line %d", c.geometry.Line)
}

// findCurves returns the first two geometries that fit the id, and are curves or may be.
func (a *app) findCurves(ctx context.Context, path, id string) (found []candidate, err error) {
	files := a.inputs(path)
	reader := newReader(&a.options, files)
	defer reader.close()
	err = eachDocument(files, a.console, func(doc input.Document) error {
		return a.eachFeature(ctx, reader, doc, func(f *feature) error {
			for i := range f.Geometries {
				g := &f.Geometries[i]
				if len(found) < 2 && (id == "" || id == g.ID || id == f.ID) && (g.Shape == nil || g.Shape.Dimension() == 1) {
					found = append(found, candidate{f, g})
				}
			}
			return nil
		})
	})
	return found, err
}

// routeAlong takes the members of an aggregate one after another.
func (a *app) routeAlong(c candidate, options lrs.Options) (*lrs.Element, error) {
	path, ok := c.geometry.Shape.(curve.Path)
	if all, isAggregate := c.geometry.Shape.(complex.Aggregate); !ok && isAggregate {
		members := make([]curve.Path, all.NumMembers())
		for i := range members {
			if members[i], ok = all.Geometry(i).(curve.Path); !ok {
				return nil, fmt.Errorf("member %d is a %s, not a curve", i+1, all.Geometry(i).Type())
			}
		}
		var err error
		if path, err = curve.Join(members...); err != nil {
			return nil, err
		}
	}
	if path == nil {
		return nil, fmt.Errorf("it is a %s, not a curve", c.geometry.Shape.Type())
	}
	route, err := lrs.NewElement(path, options)
	if err != nil {
		return nil, err
	}
	if i := firstGap(path, cmp.Or(max(a.options.tolerance, 0), defaultTolerance)); i > 0 {
		a.console.say(fmt.Sprintf("%sthe curve has a gap before segment %d; gaps add nothing to distances", c.label(), i+1))
	}
	options.Rounding = max(a.options.tolerance, 0) / route.Unit().Metres
	return route.With(options)
}

// firstGap returns the first segment that starts over some metres from the end of the last, or 0.
func firstGap(path curve.Path, metres float64) int {
	system := path.Space().CRS
	for i := 1; i < path.NumSegments(); i++ {
		end, start := path.Segment(i-1).End(), path.Segment(i).Start()
		gap := system.Unit().Metres(end.Distance(start))
		if system.Geographic() {
			gap = globe.Of(system).Apart(end, start)
		}
		if gap > metres {
			return i
		}
	}
	return 0
}
