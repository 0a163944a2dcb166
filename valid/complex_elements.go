package valid

import (
	"math"
	"slices"
	"sync"

	"github.com/golang/geo/r2"
	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/analysis"
	"github.com/cornu-geo/cornu/complex"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/index"
	"github.com/cornu-geo/cornu/internal/mass"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/solid"
	"github.com/cornu-geo/cornu/surface"
)

// A cell is a point, a curve, a patch or a solid of one element of a complex.
type cell struct {
	primitive.Geometry
	element  int
	prepared func() (*analysis.Prepared, error)
	locator  func() (*solid.Locator, error)
}

func appendCells(cells []cell, g primitive.Geometry, element int) []cell {
	whole := cell{Geometry: g, element: element}
	switch g := g.(type) {
	case complex.Aggregate:
		for i := range g.NumMembers() {
			cells = appendCells(cells, g.Geometry(i), element)
		}
		return cells
	case *solid.Solid:
		whole.locator = sync.OnceValues(func() (*solid.Locator, error) { return solid.NewLocator(g) })
	case solid.Body:
		for i := range g.NumSolids() {
			cells = appendCells(cells, g.Solid(i), element)
		}
		return cells
	case surface.Patch:
	case surface.Sheet:
		for i := range g.NumPatches() {
			cells = appendCells(cells, g.Patch(i), element)
		}
		return cells
	}
	if g.IsEmpty() {
		return cells
	}
	whole.prepared = sync.OnceValues(func() (*analysis.Prepared, error) { return analysis.Prepare(g) })
	return append(cells, whole)
}

// reach is how near is on, how far is clear of an edge or an end, and how far is clear of a face
// that may be warped. All are in the unit of distances.
type reach struct{ on, clear, deep float64 }

const (
	// onCell, relative to the coordinates, is a few dozen roundings of a computed position.
	onCell = 0x1p-46
	// onCellMetres is the same in a geographic system, where it is the noise of a geodesic.
	onCellMetres = 1e-7
	// probesPerSpan is how many stretches a span is sampled in.
	probesPerSpan = 4
	// probeStep, of a parameter, is how far beside a contact a cell is probed, and how much is cut
	// from the ends of a span so that the contacts there hide no other.
	probeStep = 0x1p-6
)

func (c *checker) reachOf(g primitive.Geometry) reach {
	e, system := g.Envelope(), g.Space().CRS
	on, unit := onCellMetres, 1.0
	if !system.Geographic() {
		on, unit = onCell*max(e.Min().Norm(), e.Max().Norm()), system.Unit().Metres(1)
	}
	apart := max(c.Tolerance/unit, 4*on)
	return reach{on, apart, apart + c.PlanarDistance/unit}
}

// intrusions reports the elements that reach into one of a higher dimension, and the curves with
// heights that meet. Each finding rests on a position of the one in the interior of the other.
func (c *checker) intrusions(g *complex.GeometricComplex, s site) {
	var cells []cell
	for i := range g.NumMembers() {
		cells = appendCells(cells, g.Geometry(i), i)
	}
	var tree index.Tree
	r := c.reachOf(g)
	for _, each := range cells {
		lo, hi := each.Envelope().Min(), each.Envelope().Max()
		tree.Add(index.BoxOf(r2.Point{X: lo.X, Y: lo.Y}, r2.Point{X: hi.X, Y: hi.Y}))
	}
	tree.Build()
	var pairs []pair
	tree.Pairs(func(a, b int) bool {
		pairs = append(pairs, pair{a, b}, pair{b, a})
		return true
	})
	slices.SortFunc(pairs, func(a, b pair) int { return slices.Compare(a[:], b[:]) })
	told := map[pair]bool{}
	for _, p := range pairs {
		low, high := &cells[p[0]], &cells[p[1]]
		both := pairOf(low.element, high.element)
		if told[both] || !c.comparable(low, high) || !c.wants(MembersOverlap) || c.ctx.Err() != nil {
			continue
		}
		for _, at := range c.probes(low.Geometry, high, r) {
			if told[both] = high.holds(at, r); told[both] {
				c.report(MembersOverlap, s.within(g.Geometry(low.element)), at, "element %d, a %v, reaches into element %d, a %v",
					low.element+1, g.Geometry(low.element).Type(), high.element+1, g.Geometry(high.element).Type())
				break
			}
		}
	}
}

// comparable reports whether one cell may intrude on another, and no other check would say so.
func (c *checker) comparable(low, high *cell) bool {
	heights := low.Space().Layout.HasZ()
	if low.element == high.element || heights != high.Space().Layout.HasZ() {
		return false
	}
	return low.Dimension() < high.Dimension() || low.Dimension() == 1 && high.Dimension() == 1 && heights && !c.flat()
}

// holds reports whether a position is in the interior of the cell, clear of its boundary.
func (h *cell) holds(p r3.Vector, r reach) bool {
	switch g := h.Geometry.(type) {
	case *solid.Solid:
		l, err := h.locator()
		if err != nil || l.Locate(p) != primitive.Interior {
			return false
		}
		_, depth := l.Closest(p)
		return depth > r.deep
	case surface.Patch:
		_, _, distance := g.Closest(p)
		for i := 0; i < g.NumRings() && distance <= r.on; i++ {
			if _, edge := nearestOn(g.Ring(i), p); edge <= r.clear {
				return false
			}
		}
		return distance <= r.on
	case curve.Path:
		nearest, _ := nearestOn(g, p)
		frame := mass.FrameAt(g.Space(), p)
		return frame.Distance(p, nearest) <= r.on && !slices.ContainsFunc(joints(g), func(end r3.Vector) bool { return frame.Distance(p, end) <= r.clear })
	}
	return false
}

// joints returns the ends of a path, and of the members of a composite.
func joints(path curve.Path) (ends []r3.Vector) {
	if composite, ok := path.(*complex.CompositeCurve); ok {
		for i := range composite.NumMembers() {
			ends = append(ends, joints(composite.Member(i))...)
		}
	} else if !path.IsEmpty() {
		ends = []r3.Vector{path.Segment(0).Start(), path.Segment(path.NumSegments() - 1).End()}
	}
	return ends
}

func nearestOn(path curve.Path, p r3.Vector) (nearest r3.Vector, distance float64) {
	distance = math.Inf(1)
	for i := range path.NumSegments() {
		if t, d := path.Segment(i).Closest(p); d < distance {
			nearest, distance = path.Segment(i).At(t), d
		}
	}
	return nearest, distance
}

// probes returns positions on a geometry: samples, and those around its nearest to a cell.
func (c *checker) probes(g primitive.Geometry, to *cell, r reach) (at []r3.Vector) {
	switch g := g.(type) {
	case *primitive.Point:
		at = append(at, g.Points().At(0))
	case curve.Path:
		at = c.appendAlong(at, g, to)
	case surface.Patch:
		for i := range g.NumRings() {
			at = c.appendAlong(at, g.Ring(i), to)
		}
		at = c.appendOver(at, g, to, r)
	}
	return at
}

func (c *checker) nearestTo(to *cell, g primitive.Geometry) (r3.Vector, bool) {
	prepared, err := to.prepared()
	if err != nil {
		return r3.Vector{}, false
	}
	gap, err := prepared.Nearest(c.ctx, g, analysis.DistanceOptions{})
	return gap.B, err == nil
}

func (c *checker) appendAlong(at []r3.Vector, path curve.Path, to *cell) []r3.Vector {
	for i := range path.NumSegments() {
		segment := path.Segment(i)
		for k := range probesPerSpan*segment.NumSpans() + 1 {
			at = append(at, segment.At(float64(k)/probesPerSpan))
		}
		for span := range segment.NumSpans() {
			inner := segment.Sub(float64(span)+probeStep, float64(span+1)-probeStep)
			stretch, _ := curve.New(inner) // one segment cannot disagree with another
			if p, ok := c.nearestTo(to, stretch); ok {
				t, _ := inner.Closest(p)
				at = inner.AppendAt(at, []float64{t, t - probeStep, t + probeStep})
			}
		}
	}
	return at
}

func (c *checker) appendOver(at []r3.Vector, patch surface.Patch, to *cell, r reach) []r3.Vector {
	if p, err := analysis.InteriorPoint(c.ctx, patch); err == nil {
		at = append(at, p)
	}
	contact, ok := c.nearestTo(to, patch)
	if !ok {
		return at
	}
	step := probeStep
	if _, planar := patch.(*surface.Polygon); planar { // its parameters are distances
		step = min(4*r.deep, patch.Length())
	}
	u, v, _ := patch.Closest(contact)
	for k := range 9 {
		p := patch.At(u+float64(k%3-1)*step, v+float64(k/3-1)*step)
		if _, _, off := patch.Closest(p); off <= r.on {
			at = append(at, p)
		}
	}
	return at
}
