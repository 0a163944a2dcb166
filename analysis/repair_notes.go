package analysis

import (
	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/internal/planar"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/surface"
)

// noteContacts records, once for each pair of rings, where they meet as they must not.
func (r *repairer) noteContacts(rings []enclosure, around primitive.Tag) {
	told := map[[3]int]bool{}
	tell := func(kind int, g, h planar.Half, format string) {
		a, b := min(r.scene.Chain(g), r.scene.Chain(h)), max(r.scene.Chain(g), r.scene.Chain(h))
		if key, e := [3]int{kind, a, b}, &rings[b]; !told[key] && e.original == nil && e.faces > 0 && rings[a].original == nil && rings[a].faces > 0 {
			told[key] = true
			r.note(around, e.Ring, r.placeOn(e.Ring, h), format, e.name, rings[a].name)
		}
	}
	for bundle := range r.scene.Bundles() {
		for _, h := range bundle[1:] {
			if r.scene.Chain(h) == r.scene.Chain(bundle[0]) {
				tell(0, bundle[0], h, "left out the lines with no width where %[1]s runs along itself")
			} else {
				tell(0, bundle[0], h, "left out the line along which %s runs on %s")
			}
		}
	}
	for node := range r.scene.NumNodes() {
		passes := map[int]int{}
		for _, h := range r.scene.Star(node) {
			if len(r.scene.Bundle(h)) > 1 || len(r.scene.Star(node)) == 2 {
				continue
			}
			if passes[r.scene.Chain(h)]++; passes[r.scene.Chain(h)] > 2 {
				tell(1, h, h, "cut %[1]s where it meets itself, and kept all that it winds round")
			}
		}
	}
	for f, chains := range windings(r.scene, len(rings)) {
		for i := 1; i < len(chains) && r.substantial(f); i++ {
			a, b := &rings[min(chains[i-1], chains[i])], &rings[max(chains[i-1], chains[i])]
			if key := [3]int{2, max(chains[i-1], chains[i])}; a.level == b.level && !told[key] && a.original == nil && b.original == nil {
				told[key] = true
				r.note(around, b.Ring, r.placeOn(b.Ring, r.scene.Sides(f)[0]), "merged %s with %s, which it overlaps", b.name, a.name)
			}
		}
	}
}

// placeOn returns the start of a half, with the height of a ring near there.
func (r *repairer) placeOn(ring *surface.Ring, h planar.Half) r3.Vector {
	pass := r.scene.Pass(h)
	segment := ring.Segment(min(pass.Segment, ring.NumSegments()-1))
	return r3.Vector{X: pass.At.X, Y: pass.At.Y, Z: segment.At(pass.T).Z}
}

// noteLevels records the rings that are not what they were given as.
func (r *repairer) noteLevels(rings []enclosure, around primitive.Tag) {
	for i := range rings {
		e := &rings[i]
		note := func(format string, args ...any) { r.note(around, e.Ring, startOf(e), format, args...) }
		switch {
		case e.faces == 0:
			note("left out %s, which encloses no area", e.name)
		case e.original != nil:
			note("left out %s, which encloses the same as %s", e.name, e.original.name)
		case e.exterior && e.level%2 == 1:
			note("made a hole of %s, which lies inside another ring", e.name)
		case e.exterior:
		case e.level == 0 && e.within:
			note("made an exterior of %s, which lies around the exterior ring", e.name)
		case e.level == 0:
			note("made a polygon of %s, which lies outside the exterior ring", e.name)
		case e.level%2 == 0:
			note("made an island of %s, which lies inside another hole", e.name)
		case e.within && e.beyond:
			note("cut %s out of the exterior ring, which it crosses, and left out its part beyond that", e.name)
		}
	}
}
