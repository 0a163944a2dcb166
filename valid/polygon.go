package valid

import (
	"math"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/planar"
	"github.com/cornu-geo/cornu/internal/written"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/surface"
)

// polygon checks a polygon that is a geometry of its own. One that only stands for a ring need
// be neither oriented nor planar.
func (c *checker) polygon(p *surface.Polygon, s site, whole bool) {
	switch {
	case !c.inOwnPlane(p):
		if !c.plainlySound(p, whole) {
			c.rings(p, plane{}, s, whole)
		}
	case whole:
		c.face(p, s, asAlone)
	default:
		c.rings(p, c.outline.plane(c.FoldAngle), s, false)
	}
}

// rings checks each ring of a polygon, and then the rings together. The first owner of the scene
// is the exterior. It reports whether rings touch.
func (c *checker) rings(p *surface.Polygon, plane plane, s site, oriented bool) (touching bool) {
	if plane.own {
		if c.resetScene(nil); !plane.turned {
			c.scene.LookAlong(plane.axis)
		}
	} else {
		c.resetScene(p.Space().CRS)
	}
	if c.plane = plane; p.NumRings() > cap(c.owners) {
		var size planar.Size
		for i := range p.NumRings() {
			size.Add(p.Ring(i))
		}
		c.grow(p.NumRings(), size)
	}
	for i := range p.NumRings() {
		c.ring(p, i, s)
	}
	if len(c.chains) == 0 {
		return false
	}
	if p.Type() != primitive.TypePolygon {
		c.corners(p, s)
	}
	found := c.survey(s)
	switch {
	case found == abandoned:
		c.broken++
		return false
	case found == tangled:
		c.tangledRings()
		return true
	case (found == touched || p.NumRings() > 1) && c.arrange():
		c.arrangedRings()
	}
	if oriented && c.wants(RingOrientation) {
		c.orientation()
	}
	return found == touched
}

// ring checks one ring by itself, and draws it if it can enclose anything.
func (c *checker) ring(p *surface.Polygon, i int, s site) {
	ring, name := p.Ring(i), subject{"hole", i}
	if i == 0 {
		if name.noun = "ring"; p.NumRings() > 1 {
			name.noun = "exterior ring"
		}
	}
	s = s.within(ring)
	c.addOwner(name, s)
	c.owners[i].faulty = true
	if ring.IsEmpty() {
		if i == 0 || !p.IsEmpty() {
			c.add(Finding{Rule: EmptyGeometry, Message: name.String() + " of the polygon has no positions"}, s)
		}
		return
	}
	s.layout = ring.Space().Layout
	if !c.path(ring, name, s) {
		return
	}
	if c.closure(ring, name, s); c.overwound(ring, name, s) {
		return
	}
	if edges, straight := c.draw(ring, true, s); straight && edges < 3 {
		c.erase()
		c.broken++
		c.report(TooFewPoints, s, ring.Segment(0).Start(),
			"%v has only %d distinct points; it needs 3, and then the first again", name, max(edges, 1))
		return
	}
	c.owners[i].faulty = false
	if p.IsEmpty() {
		c.broken++
		c.report(HoleOutside, s, ring.Segment(0).Start(), "%v has no exterior ring around it", name)
	}
}

// skewLimit, in metres, is how unequal the diagonals of a rectangle may be. Rounding its corners
// to centimetres stays below it.
const skewLimit = 0.03

// corners checks that a triangle or a rectangle is one.
func (c *checker) corners(p *surface.Polygon, s site) {
	want, ring := 3, p.Exterior()
	if p.Type() == primitive.TypeRectangle {
		want = 4
	}
	start := ring.Segment(0).Start()
	edges, straight := c.scene.Census(0)
	switch line, ok := ring.Segment(0).(*curve.LineString); {
	case !straight:
		c.report(BadParameter, s, start, "a %s has straight sides, and this one has a curved side", p.Type())
	case edges != want:
		c.report(BadParameter, s, start, "a %s has %d sides, and this one has %d", p.Type(), want, edges)
	case want == 4 && ok && line.NumSpans() == 4:
		a, b, d, e := line.At(0), line.At(1), line.At(2), line.At(3)
		skew := max(math.Abs(written.Apart(p.Space(), a, d)-written.Apart(p.Space(), b, e)),
			written.Apart(p.Space(), a.Add(d).Mul(0.5), b.Add(e).Mul(0.5)))
		if skew > skewLimit {
			c.warn(BadParameter, s, start, "the corners of the Rectangle are not right angles: its diagonals are %s out", metres(skew))
		}
	}
}

// orientation checks that the interior lies to the left of each ring. In space there is no left,
// and holes only have to run against the exterior.
func (c *checker) orientation() {
	exterior := 1
	for i := range c.chains {
		chain := &c.chains[i]
		ring := &c.owners[chain.owner]
		if ring.faulty || written.Undirected(chain.path) {
			if chain.owner == 0 && c.plane.own {
				return
			}
			continue
		}
		winding, at := c.scene.Winding(i), chain.path.Segment(0).Start()
		switch {
		case c.plane.own && i == 0:
			exterior = winding
		case c.plane.own && winding == exterior && c.chains[0].owner == 0:
			c.add(Finding{
				Rule: RingOrientation, Severity: Error, At: placeOf(at, chain.site.layout),
				Message: ring.name.String() + " runs the same way as the exterior ring; it must run the other way",
			}, chain.site)
		case c.plane.own:
		case chain.owner == 0 && winding < 0:
			c.report(RingOrientation, chain.site, at, "%v runs clockwise; an exterior ring should run counter-clockwise", ring.name)
		case chain.owner > 0 && winding > 0:
			c.report(RingOrientation, chain.site, at, "%v runs counter-clockwise; a hole should run clockwise", ring.name)
		}
	}
}
