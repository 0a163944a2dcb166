package analysis

import (
	"math"
	"sync"

	"github.com/golang/geo/r2"
	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/exact"
	"github.com/cornu-geo/cornu/internal/index"
	"github.com/cornu-geo/cornu/internal/planar"
	"github.com/cornu-geo/cornu/internal/proximity"
	"github.com/cornu-geo/cornu/primitive"
)

// output says how to write a result in a space, and where its parts without heights get them.
// What that needs is indexed on first use.
func (s *stage) output(space primitive.Space) planar.Output {
	out := planar.Output{Space: space}
	if space.Layout.HasZ() {
		edges, ground := sync.OnceValue(func() *spans { return s.spansWith(primitive.XYZ) }), sync.OnceValue(s.relief)
		out.Ground = func(p r2.Point) float64 { return ground().height(p) }
		out.Height = func(p r2.Point) float64 {
			if span, t := edges().nearest(p); span != nil {
				return span.At(t).Z
			}
			return 0
		}
	}
	return out
}

// spans is an index of the smooth stretches of some paths.
type spans struct {
	all  []curve.Segment
	tree index.Tree
}

// spansWith returns the spans of the operands that have the ordinates of a layout.
func (s *stage) spansWith(layout primitive.Layout) *spans {
	found := &spans{}
	for _, r := range s.roles {
		for i := 0; r.path.Space().Layout&layout == layout && i < r.path.NumSegments(); i++ {
			segment := r.path.Segment(i)
			for t := range max(segment.NumSpans(), 1) {
				span := segment
				if segment.NumSpans() > 1 {
					span = segment.Sub(float64(t), float64(t+1))
				}
				found.all = append(found.all, span)
				found.tree.Add(boxAround(span.Envelope()))
			}
		}
	}
	found.tree.Build()
	return found
}

// nearest returns the place that is nearest to a point as seen from above, or a nil span.
func (s *spans) nearest(p r2.Point) (span curve.Segment, at float64) {
	least := math.Inf(1)
	s.tree.Around(p, func(i int) float64 {
		t, _ := closestFromAbove(s.all[i], p)
		if d := fromAbove(s.all[i].At(t)).Sub(p); d.Dot(d) < least {
			span, at, least = s.all[i], t, d.Dot(d)
		}
		return least
	})
	return span, at
}

// closestFromAbove is [curve.Segment.Closest] without regard to heights.
func closestFromAbove(segment curve.Segment, p r2.Point) (t, distance float64) {
	if level, err := segment.Transform(primitive.Scaling(1, 1, 0)); err == nil { // else it is on the ellipsoid
		segment = level
	}
	return segment.Closest(r3.Vector{X: p.X, Y: p.Y})
}

// relief is an index of the triangles of the polygons that have heights.
type relief struct {
	triangles [][3]r3.Vector
	tree      index.Tree
}

func (s *stage) relief() *relief {
	r := &relief{}
	for i := range s.operands {
		for _, patch := range s.operands[i].patches {
			if !patch.Space().Layout.HasZ() {
				continue
			}
			mesh, _, err := proximity.Mesh(patch)
			if err != nil {
				continue // it has no inside, and its rings lend the heights
			}
			for _, t := range mesh.Triangles {
				a, b, c := mesh.Vertices[t[0]], mesh.Vertices[t[1]], mesh.Vertices[t[2]]
				r.triangles = append(r.triangles, [3]r3.Vector{a, b, c})
				r.tree.Add(boxAround(primitive.Envelope{}.Extend(a).Extend(b).Extend(c)))
			}
		}
	}
	r.tree.Build()
	return r
}

// height returns the height of a triangle over or under a point, or NaN if there is none.
func (r *relief) height(p r2.Point) float64 {
	z := math.NaN()
	r.tree.Search(index.BoxOf(p, p), func(i int) bool {
		t := &r.triangles[i]
		a, b, c := fromAbove(t[0]), fromAbove(t[1]), fromAbove(t[2])
		turn := exact.Orient(a, b, c)
		if turn == 0 || exact.Orient(a, b, p) == -turn || exact.Orient(b, c, p) == -turn || exact.Orient(c, a, p) == -turn {
			return true
		}
		u, v, w := b.Sub(a), c.Sub(a), p.Sub(a)
		z = t[0].Z + (w.Cross(v)*(t[1].Z-t[0].Z)+u.Cross(w)*(t[2].Z-t[0].Z))/u.Cross(v)
		z = max(min(t[0].Z, t[1].Z, t[2].Z), min(z, max(t[0].Z, t[1].Z, t[2].Z))) // a sliver divides badly
		return false
	})
	return z
}
