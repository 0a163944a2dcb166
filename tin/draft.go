package tin

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/golang/geo/r2"
	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/internal/delaunay"
	"github.com/cornu-geo/cornu/internal/grow"
	"github.com/cornu-geo/cornu/primitive"
)

// A draft is a mesh with heights that is still being edited.
type draft struct {
	mesh      *delaunay.Mesh
	z         []float64 // NaN until it is known
	spans     []span    // one for each segment of the mesh
	hull      *figure   // the edge of the surveyed surface, once the mesh may reach beyond it
	tolerance float64   // of heights
	faults    faults
}

// A span is a straight piece of a figure.
type span struct {
	a, b r3.Vector
	of   *figure
}

// newDraft triangulates lists of points. Of those in one place, the first gives the height.
func newDraft(ctx context.Context, lists [][]r3.Vector, jobs int) (*draft, error) {
	n := 0
	for _, list := range lists {
		n += len(list)
	}
	points := grow.By([]r2.Point(nil), n+n/256) // the rest is for crossings
	for _, list := range lists {
		for _, p := range list {
			points = append(points, plan(p))
		}
	}
	d := &draft{mesh: new(delaunay.Mesh)}
	if err := d.mesh.Build(ctx, points, jobs); err != nil {
		return nil, explain(err, n)
	}
	d.z = grow.Make[float64](len(d.mesh.Points()), cap(points))
	i := n
	for _, list := range slices.Backward(lists) {
		for _, p := range slices.Backward(list) {
			i--
			d.z[d.mesh.VertexOf(i)] = p.Z
		}
	}
	if len(d.z) < n {
		d.compareDuplicates(lists)
	}
	return d, nil
}

func (d *draft) compareDuplicates(lists [][]r3.Vector) {
	i := 0
	for _, list := range lists {
		for _, p := range list {
			if v := d.mesh.VertexOf(i); d.z[v] != p.Z {
				d.conflict(v, p.Z, noTag)
			}
			i++
		}
	}
}

func (d *draft) conflict(v int32, lost float64, tag primitive.Tag) {
	d.faults.warn(HeightConflict, tag, d.position(v), "one place has the heights %v and %v; %v is used", d.z[v], lost, d.z[v])
}

func (d *draft) position(v int32) r3.Vector { return lift(d.mesh.Points()[v], d.z[v]) }

func (d *draft) clone() *draft {
	c := *d
	c.mesh, c.z, c.spans = d.mesh.Clone(), slices.Clone(d.z), slices.Clone(d.spans)
	c.faults = d.faults.clone()
	return &c
}

// insert adds a point, unless its place is taken. The search starts at the vertex near.
func (d *draft) insert(p r3.Vector, near int32) (v int32, fresh bool) {
	v = d.mesh.Insert(plan(p), near)
	if fresh = int(v) == len(d.z); fresh {
		d.z = append(d.z, p.Z)
	}
	return v, fresh
}

// constrain makes edges of a span, which runs between two vertices.
func (d *draft) constrain(a, b int32, s span) {
	d.spans = append(d.spans, s)
	d.mesh.Constrain(a, b)
	d.admitCrossings()
}

// admitCrossings leaves the heights of the vertices that crossings have added undecided.
func (d *draft) admitCrossings() {
	for len(d.z) < len(d.mesh.Points()) {
		d.z = append(d.z, math.NaN())
	}
}

// constrainFigures makes edges of the chosen figures, whose paths the draft's input began with.
func (d *draft) constrainFigures(ctx context.Context, figures []*figure, chosen func(*figure) bool) error {
	figures = slices.DeleteFunc(slices.Clone(figures), func(f *figure) bool { return !chosen(f) })
	n := 0
	for _, f := range figures {
		for _, path := range f.paths {
			n += len(path) - 1
		}
	}
	d.spans = grow.By(d.spans, n)
	segments, first := make([][2]int32, 0, n), 0
	for _, f := range figures {
		for _, path := range f.paths {
			for i := 1; i < len(path); i++ {
				segments = append(segments, [2]int32{d.mesh.VertexOf(first + i - 1), d.mesh.VertexOf(first + i)})
				d.spans = append(d.spans, span{path[i-1], path[i], f})
			}
			first += len(path)
		}
	}
	defer d.admitCrossings()
	return d.mesh.ConstrainAll(ctx, segments)
}

// A visit is a span passing through a vertex.
type visit struct{ vertex, span int32 }

// visits lists them all, by vertex and then by span.
func (d *draft) visits() []visit {
	if len(d.spans) == 0 {
		return nil
	}
	all := make([]visit, 0, 2*len(d.spans))
	for e := range delaunay.Edge(3 * d.mesh.NumTriangles()) {
		if d.mesh.Constrained(e) {
			for s := range d.mesh.Segments(e) {
				all = append(all, visit{d.mesh.Origin(e), int32(s)})
			}
		}
	}
	slices.SortFunc(all, func(a, b visit) int { return int(cmp.Or(a.vertex-b.vertex, a.span-b.span)) })
	return slices.Compact(all)
}

func (d *draft) heightOf(v visit) float64 {
	return heightAlong(d.spans[v.span].a, d.spans[v.span].b, d.mesh.Points()[v.vertex])
}

// imposeHeights gives each vertex on a span the height of the first span through it.
func (d *draft) imposeHeights() {
	last := delaunay.Infinite
	for _, v := range d.visits() {
		other := d.heightOf(v)
		if v.vertex != last {
			d.z[v.vertex], other, last = other, d.z[v.vertex], v.vertex
		}
		if math.Abs(other-d.z[v.vertex]) > d.tolerance {
			d.conflict(v.vertex, other, d.spans[v.span].of.tag)
		}
	}
}

// completeHeights is imposeHeights for only the vertices that have none.
func (d *draft) completeHeights() {
	for _, v := range d.visits() {
		if math.IsNaN(d.z[v.vertex]) {
			d.z[v.vertex] = d.heightOf(v)
		}
	}
}

// classify gives each triangle the status that follows from the polygons around it.
func (d *draft) classify(statusOf func(around []*figure) Status) []Status {
	status := make([]Status, d.mesh.NumTriangles())
	if slices.ContainsFunc(d.spans, func(s span) bool { return s.of.kind.Dimension() == 2 }) {
		sets, statuses := [][]*figure{nil}, []Status{statusOf(nil)}
		states := d.mesh.Flood(nil, func(state int32, segment int) int32 {
			f := d.spans[segment].of
			if f.kind.Dimension() != 2 {
				return state
			}
			set := toggled(sets[state], f)
			sets, statuses = append(sets, set), append(statuses, statusOf(set))
			return int32(len(sets) - 1)
		})
		for t, state := range states {
			status[t] = statuses[state]
		}
	}
	for t := range status {
		if d.mesh.Outer(t) {
			status[t] = absent
		}
	}
	return status
}

// toggled returns a new set, with f if the old one lacks it and without it otherwise.
func toggled(set []*figure, f *figure) []*figure {
	if i := slices.Index(set, f); i >= 0 {
		return slices.Concat(set[:i], set[i+1:])
	}
	return append(slices.Clip(set), f)
}
