package tin

import (
	"cmp"
	"context"
	"runtime"
	"slices"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/internal/delaunay"
	"github.com/cornu-geo/cornu/primitive"
)

// Merge lays one TIN over another. The top one wins wherever it has triangles, those in its voids
// too, but the one under it shows through its holes.
//
// A TIN has no upright faces. So the seam has the heights of the top, and the triangles that it
// cuts in the other TIN lean to meet it. The elements of the result are its boundaries, voids and
// holes.
func Merge(ctx context.Context, top, under *TIN) (*TIN, error) {
	if err := sameSystem(top, under); err != nil {
		return nil, err
	}
	layers := []*layer{
		{ground: top.ground(), shows: func(s Status) bool { return s == Visible || s == InVoid }},
		{ground: under.ground(), shows: present},
		{ground: top.ground(), shows: func(s Status) bool { return s == InHole }, rimOnly: true},
	}
	var points []r3.Vector
	for i, l := range layers {
		points = l.appendVertices(points, layers[:i])
	}
	d, err := newDraft(ctx, [][]r3.Vector{points}, runtime.GOMAXPROCS(0))
	if err != nil {
		return nil, err
	}
	for _, l := range layers {
		if err := l.constrain(ctx, d); err != nil {
			return nil, err
		}
	}
	d.completeHeights()
	g := &ground{mesh: d.mesh, z: d.z, status: d.classify(func(around []*figure) Status { return uppermost(layers, around) })}
	g.pack()
	space := primitive.Space{CRS: cmp.Or(top.space.CRS, under.space.CRS), Layout: top.space.Layout | under.space.Layout}
	return &TIN{space: space, built: g, elements: slices.Concat(
		g.outlines(Boundary, space, present),
		g.outlines(BreakVoid, space, func(s Status) bool { return s == InVoid }),
		g.outlines(Hole, space, func(s Status) bool { return s == InHole }),
	)}, nil
}

// A layer is some of the triangles of a TIN, which hide those of later layers.
type layer struct {
	*ground
	shows   func(Status) bool
	rimOnly bool           // its inner edges are not to shape what shows through it
	areas   [absent]figure // one for each status
	inner   figure
	place   []int32 // for each vertex, 1 + its index among the merged points, or 0
}

// edges yields the edges of the layer's triangles, and whether the status changes at each.
func (l *layer) edges(yield func(e delaunay.Edge, rim bool) bool) {
	for e := range delaunay.Edge(3 * len(l.status)) {
		if s := l.status[e.Triangle()]; l.shows(s) && !yield(e, l.across(e) != s) {
			return
		}
	}
}

// appendVertices appends the vertices that no layer above hides. A hidden one on a rim is still
// needed to close that rim, and takes the height of what hides it.
func (l *layer) appendVertices(points []r3.Vector, above []*layer) []r3.Vector {
	l.place = make([]int32, len(l.z))
	hidden := make([]bool, len(l.z))
	for e, rim := range l.edges {
		v := l.mesh.Origin(e)
		if l.place[v] != 0 || hidden[v] && !rim {
			continue
		}
		p := l.position(v)
		for _, cover := range slices.Backward(above) {
			if _, z, ok := cover.find(plan(p), cover.shows); ok {
				p.Z, hidden[v] = z, true
			}
		}
		if rim || !hidden[v] {
			points = append(points, p)
			l.place[v] = int32(len(points))
		}
	}
	return points
}

// constrain makes edges of those of the layer that still have both their ends.
func (l *layer) constrain(ctx context.Context, d *draft) error {
	for s := range l.areas {
		l.areas[s].kind = Boundary
	}
	for e, rim := range l.edges {
		u, v := l.mesh.Origin(e), l.mesh.Target(e)
		of := &l.areas[l.status[e.Triangle()]]
		if !rim {
			if of = &l.inner; l.rimOnly || u > v || l.place[u] == 0 || l.place[v] == 0 {
				continue
			}
		}
		if err := ctx.Err(); err != nil {
			return err
		}
		d.constrain(d.mesh.VertexOf(int(l.place[u]-1)), d.mesh.VertexOf(int(l.place[v]-1)), span{l.position(u), l.position(v), of})
	}
	return nil
}

// uppermost returns the status in the first layer that has one of the areas.
func uppermost(layers []*layer, around []*figure) Status {
	for _, l := range layers {
		for s := range l.areas {
			if slices.Contains(around, &l.areas[s]) {
				return Status(s)
			}
		}
	}
	return absent
}
