package topo

import (
	"math"
	"slices"

	"github.com/cornu-geo/cornu/solid"
)

// takeCoboundaries derives the coboundaries. Where the draft states one that agrees, its order is kept.
func (k *checker) takeCoboundaries() {
	k.indexStars()
	k.wings = transpose(len(k.edges.items), &k.rims)
	k.sides = transpose(len(k.faces.items), &k.shells)
	k.unordered = map[Node]bool{}
	for i, n := range k.draft.Nodes {
		star := k.stars.of(Node(i))
		unsigned := slices.ContainsFunc(star, func(d Directed[Edge]) bool { return k.unsigned[d.Primitive()] })
		if !agree(k, Node(i), n.Written, n.Coboundary, star, unsigned, func(e Edge) bool { return k.endless[e] }) {
			k.unordered[Node(i)] = true
		}
	}
	for i, e := range k.draft.Edges {
		agree(k, Edge(i), e.Written, e.Coboundary, k.wings.of(Edge(i)), k.unsigned[Edge(i)], func(f Face) bool { return k.draft.Faces[f].Partial })
	}
	for i, f := range k.draft.Faces {
		agree(k, Face(i), f.Written, f.Coboundary, k.sides.of(Face(i)), false, func(s Solid) bool { return k.draft.Solids[s].Partial })
	}
}

// agree compares a stated coboundary with the derived one, and copies it there if they are the same.
// Signs mean nothing where an edge is unsigned.
func agree[P, High Primitive](k *checker, p P, w Written, stated, derived []Directed[High], unsigned bool, partial func(High) bool) bool {
	if len(stated) == 0 || w.Partial {
		return false
	}
	if unsigned {
		stated, derived = support(stated), support(derived)
	}
	extra, missing := unmatched(stated, derived), unmatched(derived, stated)
	if len(extra)+len(missing) == 0 {
		copy(derived, stated)
		return !unsigned
	}
	switch extra = slices.DeleteFunc(extra, func(d Directed[High]) bool { return partial(d.Primitive()) }); {
	case len(extra) > 0 && slices.Contains(missing, extra[0].Reverse()):
		report(k, CoboundaryMismatch, p, `its coboundary has %s as "%c", but the boundary of that has it as "%c"`,
			name(k.Complex, extra[0].Primitive()), extra[0].String()[0], extra[0].Reverse().String()[0])
	case len(extra) > 0:
		report(k, CoboundaryMismatch, p, "its coboundary has %s, which the boundary of that does not bear out", name(k.Complex, extra[0].Primitive()))
	case len(missing) > 0:
		report(k, CoboundaryMismatch, p, "it is in the boundary of %s, which its coboundary leaves out", name(k.Complex, missing[0].Primitive()))
	}
	return false
}

// unmatched returns the terms of a that b does not have as often.
func unmatched[P Primitive](a, b []Directed[P]) (rest []Directed[P]) {
	b = slices.Sorted(slices.Values(b))
	for _, d := range slices.Sorted(slices.Values(a)) {
		for len(b) > 0 && b[0] < d {
			b = b[1:]
		}
		if len(b) > 0 && b[0] == d {
			b = b[1:]
		} else {
			rest = append(rest, d)
		}
	}
	return rest
}

// checkBody compares the geometry that a solid was given with what its faces enclose.
func (k *checker) checkBody(s Solid) {
	given, ok := shape[solid.Body](k, s, k.draft.Solids[s].Written, "a solid")
	if !ok {
		return
	}
	bodies, err := k.bodies(Volume{Plus(s)})
	if err != nil {
		return // its faces have no geometry to compare
	}
	own, a, b := bodies[0], given.Envelope(), bodies[0].Envelope()
	if max(k.apart(a.Min(), b.Min()), k.apart(a.Max(), b.Max())) > k.slack || math.Abs(own.Volume()-given.Volume()) > k.slack*own.Area() {
		report(k, GeometryMismatch, s, "the solid's geometry, of volume %.6g, is not what its faces enclose, of volume %.6g", given.Volume(), own.Volume())
	}
}

// complete reports whether a complex without faults says all that edits need to know.
func (k *checker) complete() bool {
	if !k.planar() || k.outside == none || len(k.endless) > 0 {
		return false
	}
	for n := range k.Nodes() {
		own, edges := k.nodes.items[n], len(k.stars.of(n))
		if !own.placed || edges == 0 && own.face == none || edges > 2 && k.unordered[n] {
			return false
		}
	}
	for e := range k.Edges() {
		if path := k.course(e); len(k.wings.of(e)) != 2 || path == nil || path.Space().Layout != k.space.Layout {
			return false
		}
	}
	return true
}
