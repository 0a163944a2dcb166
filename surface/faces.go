package surface

import (
	"math"
	"slices"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/index"
	"github.com/cornu-geo/cornu/internal/mass"
	"github.com/cornu-geo/cornu/primitive"
)

// DistinctPatches returns the patches of some sheets, each once: it leaves out those that are empty,
// and those that repeat an earlier one to within 2 mm, whichever way they face.
func DistinctPatches(sheets ...Sheet) []Patch {
	c := newCrowd(sheets)
	var distinct []Patch
	for i, f := range c.faces {
		if !slices.ContainsFunc(c.around(i), func(j int) bool { return j < i && c.same(f, c.faces[j]) }) {
			distinct = append(distinct, f.Patch)
		}
	}
	return distinct
}

// ExposedPatches returns the patches of some sheets, less what a patch of another sheet lies against
// to within 2 mm: of a row of houses, all but the party walls. Polygons with straight edges may cover
// each other in part, and what is left of one then comes as triangles. Any other patch goes only if
// another repeats it whole.
func ExposedPatches(sheets ...Sheet) []Patch {
	c := newCrowd(sheets)
	var exposed []Patch
	for i, f := range c.faces {
		var covers []*Polygon
		hidden := false
		for _, j := range c.around(i) {
			other := c.faces[j]
			if other.sheet == f.sheet {
				continue
			}
			if hidden = c.same(f, other); hidden {
				break
			}
			if f.plane != nil && other.plane != nil && c.inPlane(other.polygon(), f.plane) {
				covers = append(covers, other.polygon())
			}
		}
		switch {
		case hidden:
		case covers == nil:
			exposed = append(exposed, f.Patch)
		default:
			exposed = appendUncovered(exposed, f.polygon(), covers, c.distance)
		}
	}
	return exposed
}

// DistinctEdges returns the wire frame of some patches: the smooth stretches of their rings, each
// once. Where two patches share only a part of one, it is divided there.
func DistinctEdges(patches ...Patch) []curve.Segment {
	var sides []side
	for _, patch := range patches {
		sides = appendRingSides(sides, patch)
	}
	r := reachAround(mass.Space(patches), mass.Envelope(patches))
	for again := true; again; { // each round halves the number of sides along an edge
		var kept []side
		single := unshared(sides, r, func(a, _ side) { kept = append(kept, a) }, nil)
		sides, again = slices.Concat(kept, single), kept != nil
	}
	edges := make([]curve.Segment, len(sides))
	for i, s := range sides {
		edges[i] = s.piece()
	}
	return edges
}

// crowd finds the patches that lie near each other.
type crowd struct {
	reach
	faces []face
	tree  index.Tree
}

type face struct {
	Patch
	sheet  int
	bounds primitive.Envelope
	plane  *plane // for a polygon with straight edges and some area
}

func (f face) polygon() *Polygon {
	p, _ := f.Patch.(*Polygon)
	return p
}

func newCrowd(sheets []Sheet) *crowd {
	c := &crowd{reach: reachAround(mass.Space(sheets), mass.Envelope(sheets))}
	for k, s := range sheets {
		for i := range s.NumPatches() {
			f := face{Patch: s.Patch(i), sheet: k}
			if f.IsEmpty() {
				continue
			}
			if f.bounds = f.Envelope(); !isCurved(f.Patch) {
				if pl := f.polygon().plane(); pl.normal != (r3.Vector{}) {
					f.plane = &pl
				}
			}
			c.faces = append(c.faces, f)
			c.tree.Add(c.box(f.bounds))
		}
	}
	c.tree.Build()
	return c
}

// around returns the faces whose envelopes come near that of face i, in order.
func (c *crowd) around(i int) (near []int) {
	e, pad := c.faces[i].bounds, c.distance/c.Scale.Z
	c.tree.Search(c.box(e), func(j int) bool {
		if o := c.faces[j].bounds; j != i && o.Min().Z <= e.Max().Z+pad && e.Min().Z <= o.Max().Z+pad {
			near = append(near, j)
		}
		return true
	})
	slices.Sort(near)
	return near
}

// same reports whether two patches are one shape. It compares what does not depend on how they
// are written: envelope, centroid and area, and that one passes through places on the other.
func (c *crowd) same(a, b face) bool {
	near := func(p, q r3.Vector) bool { return c.Distance(p, q) <= c.distance }
	if !near(a.bounds.Min(), b.bounds.Min()) || !near(a.bounds.Max(), b.bounds.Max()) {
		return false
	}
	p, _ := a.Centroid()
	q, _ := b.Centroid()
	girth := max(a.Length(), math.Sqrt(a.Area())) // a closed patch has no perimeter
	if !near(p, q) || math.Abs(a.Area()-b.Area()) > c.distance*girth {
		return false
	}
	return !slices.ContainsFunc(landmarks(a.Patch), func(p r3.Vector) bool {
		_, _, distance := b.Closest(p)
		return distance > c.distance
	})
}

// landmarks returns the middle of each span of a polygon's rings, or of each cell of a grid.
func landmarks(patch Patch) (marks []r3.Vector) {
	if g, curved := patch.(*Grid); curved {
		nu, nv := g.NumSpans()
		for k := range nu * nv {
			marks = append(marks, g.At(float64(k%nu)+0.5, float64(k/nu)+0.5))
		}
		return marks
	}
	for _, s := range appendRingSides(nil, patch) {
		marks = append(marks, s.middle())
	}
	return marks
}

func (c *crowd) inPlane(p *Polygon, pl *plane) bool {
	return !slices.ContainsFunc(appendRingSides(nil, p), func(s side) bool {
		return !(math.Abs(pl.Local(s.from).Dot(pl.normal)) <= c.distance)
	})
}
