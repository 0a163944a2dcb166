package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/spf13/cobra"

	"github.com/cornu-geo/cornu/encoding/gml"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/topo"
)

func (a *app) topoCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "topo",
		Short: "Find gaps and overlaps between features, and build their topology",
		Args:  cobra.NoArgs,
		RunE: func(*cobra.Command, []string) error {
			return errors.New("name what to do: build or check")
		},
	}
	command.AddCommand(a.topoBuildCommand(), a.topoCheckCommand())
	return command
}

func (a *app) topoBuildCommand() *cobra.Command {
	source := layerSource{app: a}
	var to string
	command := &cobra.Command{
		Use:   "build FILE...",
		Short: "Print the nodes, edges and faces of features as a GML TopoComplex",
		Long: `Build prints the topology of all the features together. A shared boundary is one
edge, arcs stay arcs, and each feature is a subcomplex with its id for a name.
What is nearer than --tolerance is snapped together; 0 joins only what meets exactly.

Points, curves and surfaces are seen from above. If there are solids, the
topology is theirs: those that have a face in common share it.`,
		Example: `  cornu topo build -o topology.gml parcels.gml
  cornu topo build --type Road --tolerance 0.05 map.gml`,
		Args: needFiles,
		RunE: func(command *cobra.Command, paths []string) error {
			return source.use(command.Context(), paths, func(ctx context.Context, w io.Writer, l *layer) error {
				return a.buildTopology(ctx, w, l, map[string]gml.Version{"gml3.1": gml.Version311}[to])
			})
		},
	}
	command.Flags().Var(newChoice(&to, "gml", "gml3.1"), "to", "version of GML; 3.1.1 has no universal face")
	source.register(command)
	return command
}

func (a *app) buildTopology(ctx context.Context, w io.Writer, l *layer, version gml.Version) error {
	for _, f := range l.broken {
		a.console.say(f.place.label() + "left out: " + f.Message)
	}
	members := l.members
	if slices.ContainsFunc(members, member.hasSolid) {
		members = a.keep(members, true, "that is no solid", "that are no solids")
	}
	if len(members) == 0 {
		return errors.New("there is no geometry to build from")
	}
	opts := topo.BuildOptions{Tolerance: l.tolerance}
	c, expressions, err := topo.Build(ctx, wholeShapes(members), opts)
	for errors.Is(err, topo.ErrNotSolid) {
		if members = a.dropMisfits(members, err); len(members) == 0 {
			return errors.New("no solid is left to build from")
		}
		c, expressions, err = topo.Build(ctx, wholeShapes(members), opts)
	}
	if err != nil {
		return withCulprit(err, members)
	}
	parts, raised := make([]gml.TopoCollection, len(members)), false
	for i, m := range members {
		parts[i] = gml.TopoCollection{Name: cmp.Or(m.place.feature, m.place.geometry), Members: expressions[i]}
		raised = raised || slices.ContainsFunc(m.shapes, func(g primitive.Geometry) bool { return g.Space().Layout.HasZ() })
	}
	if raised && !c.Space().Layout.HasZ() {
		a.console.say("only some of the geometry has heights, so the topology has none")
	}
	return gml.NewEncoder(w, gml.EncodeOptions{
		Version: version, Limits: a.options.limits, Warn: func(loss gml.Loss) { a.console.say(loss.Message) },
	}).EncodeTopology(c, parts...)
}

// dropMisfits returns the members that a joined error does not name, and tells of the others.
func (a *app) dropMisfits(members []member, err error) []member {
	causes := []error{err}
	if joined, ok := err.(interface{ Unwrap() []error }); ok {
		causes = joined.Unwrap()
	}
	for _, err := range causes {
		if cause, ok := errors.AsType[*topo.FeatureError](err); ok {
			a.console.say(members[cause.Index].place.label() + "left out: " + cause.Err.Error())
			members[cause.Index].shapes = nil
		}
	}
	return slices.DeleteFunc(members, func(m member) bool { return m.shapes == nil })
}

// withCulprit names the feature that caused an error.
func withCulprit(err error, members []member) error {
	if cause, ok := errors.AsType[*topo.FeatureError](err); ok {
		return fmt.Errorf("%s%w", members[cause.Index].place.label(), cause.Err)
	}
	return err
}
