package topo

import (
	"fmt"
	"slices"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/disjoint"
	"github.com/cornu-geo/cornu/surface"
)

// sheets returns the surfaces that some faces were given, and a polygon for each group of the
// others that adjoin. In space, where those need not lie in one plane, each is by itself.
func (c *Complex) sheets(faces Surface) (sheets []surface.Sheet, err error) {
	var bare Surface
	for _, d := range faces {
		switch given := c.Surface(d.Primitive()); {
		case d.Primitive() == c.outside || !c.faces.has(d.Primitive()):
			return nil, fmt.Errorf("%w: %s is not bounded", ErrNoGeometry, name(c, d.Primitive()))
		case given == nil:
			bare = append(bare, d)
		case d.Negative():
			sheets = append(sheets, surface.NewOrientable(given, true))
		default:
			sheets = append(sheets, given)
		}
	}
	slices.Sort(bare)
	bare = slices.Compact(bare)
	groups := slices.Collect(slices.Chunk(bare, 1))
	if c.planar() && len(bare) > 1 {
		groups = adjoining(bare, c.rims.of)
	}
	for _, group := range groups {
		if group = reduced(group); group == nil {
			continue
		}
		polygon, err := c.polygon(group)
		if err != nil {
			return nil, err
		}
		sheets = append(sheets, polygon)
	}
	return sheets, nil
}

// planar reports whether the complex lies in the plane of a map, whatever heights it has.
func (c *Complex) planar() bool {
	return len(c.solids.items) == 0 && (c.outside != none || !c.space.Layout.HasZ())
}

// adjoining groups the terms whose boundaries cancel somewhere, in the order of their first terms.
func adjoining[High, Low Primitive](terms []Directed[High], boundary func(High) []Directed[Low]) (groups [][]Directed[High]) {
	var sets disjoint.Sets
	sets.Reset(len(terms))
	owners := map[Directed[Low]]int32{}
	for i, term := range terms {
		for _, d := range boundary(term.Primitive()) {
			d = d.times(term.Negative())
			if other, ok := owners[d.Reverse()]; ok {
				sets.Join(int32(i), other)
			}
			owners[d] = int32(i)
		}
	}
	group := make([]int, len(terms))
	for i, term := range terms {
		first := sets.Find(int32(i))
		if int(first) == i {
			group[i], groups = len(groups), append(groups, nil)
		}
		groups[group[first]] = append(groups[group[first]], term)
	}
	return groups
}

// polygon returns what some adjoining faces cover.
func (c *Complex) polygon(faces Surface) (*surface.Polygon, error) {
	loops, closed := c.loops(reduced(expand(faces, c.rims.of)))
	if !closed || len(loops) == 0 {
		return nil, fmt.Errorf("%w: the boundary of %s encloses nothing", ErrNoGeometry, name(c, faces[0].Primitive()))
	}
	rings := make([]*surface.Ring, len(loops))
	for i, loop := range loops {
		var err error
		if rings[i], err = c.ring(loop); err != nil {
			return nil, err
		}
	}
	area := curve.EnclosedArea
	if c.planar() {
		area = func(p curve.Path) float64 { return max(curve.SignedArea(p), -curve.SignedArea(p)) }
	}
	largestFirst(rings, func(r *surface.Ring) float64 { return area(r) })
	return surface.NewPolygon(rings[0], rings[1:]...)
}

func (c *Complex) ring(loop Curve) (*surface.Ring, error) {
	path, err := c.Path(loop...)
	if err != nil {
		return nil, err
	}
	if start, end := endsOf(path); start.X == end.X && start.Y == end.Y && start.Z != end.Z {
		if path, err = c.pathOf(append(appendSegments(nil, path), lineThrough(path.Space(), end, start))); err != nil {
			return nil, err
		}
	}
	return surface.NewRing(path)
}

// loops divides a sum of edges into closed walks that pass no node twice, and reports whether it
// could. The rings of a connected area touch without forming a cycle, so for its boundary there is
// only one way to do that.
func (c *Complex) loops(edges Curve) (loops []Curve, closed bool) {
	leaving := map[Node]Curve{}
	for _, d := range edges {
		leaving[c.tail(d)] = append(leaving[c.tail(d)], d)
	}
	var trail Curve
	passed := map[Node]int{} // one more than where the trail leaves each of its nodes
	for _, d := range edges {
		for at := c.tail(d); len(leaving[at]) > 0; {
			next := leaving[at][0]
			leaving[at], trail = leaving[at][1:], append(trail, next)
			passed[at], at = len(trail), c.head(next)
			if start := passed[at] - 1; start >= 0 {
				for _, step := range trail[start:] {
					delete(passed, c.tail(step))
				}
				loops, trail = append(loops, slices.Clone(trail[start:])), trail[:start]
			}
		}
		if len(trail) > 0 {
			return nil, false
		}
	}
	return loops, true
}
