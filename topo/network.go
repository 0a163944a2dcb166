package topo

import (
	"context"
	"slices"

	"github.com/cornu-geo/cornu/analysis"
	"github.com/cornu-geo/cornu/internal/mass"
	"github.com/cornu-geo/cornu/primitive"
)

// NetworkOptions tune [CheckNetwork]. The zero value finds dangles, exactly.
type NetworkOptions struct {
	// Tolerance is in metres. The curves are snapped by it, as [BuildOptions.Tolerance] does.
	Tolerance float64
	// Reach is in metres. A loose end that is no further from another curve is an undershoot.
	Reach float64
}

// CheckNetwork returns the ends of curves that meet no curve and no point, in the order of their
// features. Surfaces are left out. Two ends that just miss each other are one undershoot.
func CheckNetwork(ctx context.Context, features []primitive.Geometry, opts NetworkOptions) ([]Defect, error) {
	if err := checkLength("reach", opts.Reach); err != nil {
		return nil, err
	}
	c, expressions, err := buildFlat(ctx, features, opts.Tolerance, func(part primitive.Geometry) bool { return part.Dimension() < 2 })
	if err != nil {
		return nil, err
	}
	w := network{Complex: c, reach: mass.InUnit(opts.Reach, c.space.CRS), owners: make([]int, len(c.edges.items)), accounted: map[Node]bool{}}
	for feature, x := range slices.Backward(expressions) {
		for _, d := range x.Edges {
			w.owners[d.Primitive()] = feature
		}
		for _, d := range x.Nodes {
			w.accounted[d.Primitive()] = true
		}
	}
	curves := make([]primitive.Geometry, len(c.edges.items))
	for e := range c.Edges() {
		curves[e] = c.Curve(e)
	}
	if w.index, err = analysis.NewIndex(curves...); err != nil {
		return nil, err
	}
	var defects []Defect
	for n := range c.Nodes() {
		if star := c.stars.of(n); len(star) == 1 && !w.accounted[n] {
			d, err := w.looseEnd(ctx, star[0])
			if err != nil {
				return nil, err
			}
			defects = append(defects, d)
		}
	}
	sortDefects(defects)
	return defects, nil
}

type network struct {
	*Complex
	reach     float64
	index     *analysis.Index // of the edges
	owners    []int           // the first feature of each edge
	accounted map[Node]bool   // it has a point, or is the far side of an undershoot
}

// looseEnd judges the end of a directed edge, where no other edge is.
func (w *network) looseEnd(ctx context.Context, in Directed[Edge]) (Defect, error) {
	own, root := in.Primitive(), w.tail(in)
	at, length := w.nodes.items[w.head(in)].at, w.Curve(own).Length()
	dangle := Defect{Dangle, []int{w.owners[own]}, at, w.Curve(own)}
	near, err := w.index.Within(ctx, pointAt(w.space, at), w.reach)
	if err != nil {
		return dangle, err
	}
	for _, other := range near {
		e, target := Edge(other.Index), other.A
		from, to := w.Ends(Plus(e))
		switch {
		case length <= 2*w.reach && (from == root || to == root): // it overshoots the curve that it comes from
			continue
		case e == own: // a ring may fail to close
			if target = w.nodes.items[root].at; w.apart(at, target) > w.reach {
				continue
			}
		}
		for _, n := range [...]Node{from, to} {
			if w.apart(w.nodes.items[n].at, at) <= w.reach {
				w.accounted[n] = true
			}
		}
		return Defect{Undershoot, slices.Compact([]int{w.owners[own], w.owners[e]}), at, lineThrough(w.space, at, target)}, nil
	}
	return dangle, nil
}
