package topo

import (
	"context"
	"errors"
	"slices"

	"github.com/golang/geo/r2"
	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/internal/planar"
)

// planeChecker compares a planar complex with the arrangement of its curves.
type planeChecker struct {
	*checker
	d       *drawing
	regions map[planar.Face]Face // for the faces that are what their edges enclose
	claimed map[Face]bool        // those faces
	judged  map[Node]bool        // their order was seen in the drawing
}

func (k *checker) checkPlane(ctx context.Context) error {
	var edges []Edge
	var nodes []Node
	assumed := false
	for e := range k.Edges() {
		if unread := k.draft != nil && k.draft.Edges[e].Partial; !unread && !k.endless[e] && !k.astray[e] && k.course(e) != nil {
			edges, assumed = append(edges, e), assumed || k.Curve(e) == nil
		}
	}
	for n := range k.Nodes() {
		if k.nodes.items[n].placed && len(k.stars.of(n)) == 0 {
			nodes = append(nodes, n)
		}
	}
	k.checkCoincidence()
	p := planeChecker{k, k.draw(edges, nodes), map[planar.Face]Face{}, map[Face]bool{}, map[Node]bool{}}
	if first := len(k.faults); len(edges) > 0 {
		if err := p.checkDrawing(ctx); err != nil {
			return err
		}
		for i := first; assumed && i < len(k.faults); i++ {
			k.faults[i].Warning = true
			k.faults[i].Message += ", if edges without a curve are straight"
		}
	}
	checkSides(k, &k.wings, k.open, k.flipped, k.outside != none)
	if len(k.faults) == 0 {
		p.checkOrderByFaces()
	}
	return ctx.Err()
}

func (k *checker) checkCoincidence() {
	first := map[r2.Point]Node{}
	for n := range k.Nodes() {
		at, placed := k.Position(n)
		if !placed || k.draft != nil && int(n) >= len(k.draft.Nodes) {
			continue
		}
		if other, taken := first[r2.Point{X: at.X, Y: at.Y}]; taken {
			report(k, Crossing, n, "the node is at the same place as %s", name(k.Complex, other))
		} else {
			first[r2.Point{X: at.X, Y: at.Y}] = n
		}
	}
}

func (k planeChecker) checkDrawing(ctx context.Context) error {
	if err := k.d.Lay(ctx); err != nil {
		if ctx.Err() != nil {
			return ctx.Err()
		}
		report(k.checker, Crossing, k.d.edges[0], "the edges cannot be checked: %v", err).Warning = !errors.Is(err, planar.ErrTangled)
		return nil
	}
	k.checkOverlaps()
	for at := range k.d.NumNodes() {
		k.checkMeeting(at)
		k.checkOrder(at)
	}
	for f := range k.Faces() {
		rival := k.draft != nil && k.draft.Faces[f].Universal && f != k.outside // either may be the true one
		if !k.open[f] && !rival && len(k.rims.of(f)) > 0 {
			k.checkRegion(f)
		}
	}
	for i, n := range k.d.nodes {
		k.checkIsolated(n, k.d.Locate(len(k.d.edges)+i))
	}
	return nil
}

func (k planeChecker) edgeOf(h planar.Half) Edge { return k.d.edges[k.d.Chain(h)] }

func (k planeChecker) reportAt(h planar.Half, format string, args ...any) {
	at := k.d.at(h)
	report(k.checker, Crossing, k.edgeOf(h), format, args...).At = &at
}

// excused reports whether a half starts where edges only seem to meet: curves leave a node along
// one tangent, or an end that was computed is linked to its neighbour.
func (k planeChecker) excused(h planar.Half) bool {
	d := k.d
	if contact := d.Contact(d.Node(h)); contact != d.Node(h) && slices.ContainsFunc(d.Star(contact), d.Ends) {
		return true
	}
	return slices.ContainsFunc(d.Star(d.Node(h)), func(g planar.Half) bool { return k.besideGap(k.edgeOf(g), d.at(h)) })
}

// besideGap reports whether a position is near where a segment of an edge misses its node or the
// next segment.
func (k planeChecker) besideGap(e Edge, at r3.Vector) bool {
	from, to := k.Ends(Plus(e))
	near := func(a, b r3.Vector) bool { return !sameInPlan(a, b) && k.apart(at, a) <= 2*k.slack }
	end := k.nodes.items[from].at
	for _, s := range appendSegments(nil, k.course(e)) {
		if near(end, s.Start()) {
			return true
		}
		end = s.End()
	}
	return near(k.nodes.items[to].at, end)
}

// checkOverlaps reports each two edges that run together, once.
func (k planeChecker) checkOverlaps() {
	told := map[[2]Edge]bool{}
	for bundle := range k.d.Bundles() {
		h := bundle[0]
		if len(bundle) == 1 || k.d.Grazes(h) && (k.excused(h) || k.excused(k.d.Twin(h))) || k.excused(h) && k.excused(k.d.Twin(h)) {
			continue
		}
		for _, g := range bundle[1:] {
			if pair := [2]Edge{min(k.edgeOf(h), k.edgeOf(g)), max(k.edgeOf(h), k.edgeOf(g))}; !told[pair] {
				told[pair] = true
				k.reportAt(g, "the edge runs along %s", k.other(g, h))
			}
		}
	}
}

func (k planeChecker) other(h, other planar.Half) string {
	if k.edgeOf(h) == k.edgeOf(other) {
		return "itself"
	}
	return name(k.Complex, k.edgeOf(other))
}

// checkMeeting reports an edge that passes a place where there is anything else.
func (k planeChecker) checkMeeting(at int) {
	d, star := k.d, k.d.Star(at)
	i := slices.IndexFunc(star, func(h planar.Half) bool { return !d.Ends(h) })
	if i < 0 || len(star) == 2 || slices.ContainsFunc(star, func(h planar.Half) bool { return len(d.Bundle(h)) > 1 }) || k.excused(star[i]) {
		return
	}
	h := star[i]
	if j := slices.IndexFunc(star, d.Ends); j >= 0 {
		leaving, _ := d.directed(star[j])
		k.reportAt(h, "the edge passes through %s without ending there", name(k.Complex, k.tail(leaving)))
		return
	}
	g := star[slices.IndexFunc(star, func(g planar.Half) bool { return g != h && g != h.Opposite() })]
	if k.edgeOf(g) > k.edgeOf(h) {
		g, h = h, g
	}
	k.reportAt(h, "the edge meets %s where there is no node", k.other(h, g))
}

// checkOrder compares the star of a node with the order in which its curves leave it. A star whose
// order was not stated takes that one.
func (k planeChecker) checkOrder(at int) {
	var seen []Directed[Edge]
	for _, h := range slices.Backward(k.d.Star(at)) {
		leaving, _ := k.d.directed(h)
		if !k.d.Ends(h) || len(k.d.Bundle(h)) > 1 {
			return
		}
		seen = append(seen, leaving.Reverse())
	}
	n := k.head(seen[0])
	star := k.stars.of(n)
	if len(unmatched(seen, star))+len(unmatched(star, seen)) > 0 {
		return
	}
	switch k.judged[n] = true; {
	case k.unordered[n]:
		copy(star, seen)
		delete(k.unordered, n)
	case sameCycle(star, seen):
	default:
		order := "not in clockwise order"
		if slices.Reverse(seen); sameCycle(star, seen) {
			order = "in counter-clockwise order, not clockwise"
		}
		report(k.checker, EdgeOrder, n, "the node's edges are %s", order)
	}
}

func sameCycle(a, b []Directed[Edge]) bool {
	i := slices.Index(b, a[0])
	return i >= 0 && len(a) == len(b) && slices.Equal(a[:len(a)-i], b[i:]) && slices.Equal(a[len(a)-i:], b[:i])
}

// checkOrderByFaces judges the stars that geometry could not: two edges that follow each other
// clockwise have one face between them.
func (k planeChecker) checkOrderByFaces() {
	for n := range k.Nodes() {
		star := k.stars.of(n)
		for i := 0; i < len(star) && len(star) > 2 && !k.judged[n] && !k.unordered[n]; i++ {
			next := star[(i+1)%len(star)]
			if a, b := k.left(star[i]), k.left(next.Reverse()); a != b && a != none && b != none {
				report(k.checker, EdgeOrder, n, "the node's edges are not in clockwise order: %s and %s have no face between them",
					name(k.Complex, star[i].Primitive()), name(k.Complex, next.Primitive()))
				break
			}
		}
	}
}

// checkRegion checks that a face is one region of the drawing, to the left of its edges.
func (k planeChecker) checkRegion(f Face) {
	rim := k.rims.of(f)
	drawn := !slices.ContainsFunc(rim, func(e Directed[Edge]) bool {
		chain, ok := k.d.chains[e.Primitive()]
		return !ok || !k.d.alone(chain)
	})
	if drawn && k.claim(f, rim) {
		return
	}
	area := k.signedArea(f)
	if f == k.outside {
		area = -area
	}
	if k.flipped[f] = area < 0; k.flipped[f] {
		rim = reversed(rim)
		warn(k.checker, GeometryMismatch, f, "the face lies to the right of its edges, not to their left")
	}
	if !drawn || k.claim(f, rim) {
		return
	}
	region, _ := k.d.side(rim[0])
	if stray, ok := k.stray(region, rim); ok {
		report(k.checker, GeometryMismatch, f, "%s lies in the face, but is not in its boundary", name(k.Complex, stray)).At = placeOf(k.checker, stray)
	} else {
		report(k.checker, GeometryMismatch, f, "the face's edges do not enclose one region")
	}
}

// claim reports whether some directed edges are the whole border of one region, and gives it to a face.
func (k planeChecker) claim(f Face, rim Curve) bool {
	region, _ := k.d.side(rim[0])
	if (region == planar.Outside) != (f == k.outside) || slices.ContainsFunc(rim, func(e Directed[Edge]) bool {
		side, _ := k.d.side(e)
		return side != region
	}) {
		return false
	}
	if _, found := k.stray(region, rim); found {
		return false
	}
	k.regions[region], k.claimed[f] = f, true
	return true
}

// stray returns an edge that divides a region from another and is not in a boundary.
func (k planeChecker) stray(region planar.Face, rim Curve) (Edge, bool) {
	members := support(rim)
	for _, h := range k.d.Sides(region) {
		if e := k.edgeOf(h); k.d.Right(h) != region && k.d.alone(k.d.Chain(h)) && !holds(members, e) {
			return e, true
		}
	}
	return none, false
}

// checkIsolated checks that a node without edges lies in its container, or finds it one.
func (k planeChecker) checkIsolated(n Node, site planar.Site) {
	if site.Dimension < 2 {
		if !slices.ContainsFunc(k.d.Star(k.d.Node(site.Half)), k.d.Ends) { // else two nodes coincide
			report(k.checker, Crossing, n, "the node lies on %s without dividing it", name(k.Complex, k.edgeOf(site.Half)))
		}
		return
	}
	f, known := k.regions[site.Face]
	switch own := &k.nodes.items[n].face; {
	case !known && k.claimed[*own]:
		report(k.checker, GeometryMismatch, n, "the node is isolated in %s, but lies outside it", name(k.Complex, *own))
	case !known || *own == f:
	case *own != none:
		report(k.checker, GeometryMismatch, n, "the node is isolated in %s, but lies in %s", name(k.Complex, *own), name(k.Complex, f))
	case k.draft != nil:
		*own = f
	}
}
