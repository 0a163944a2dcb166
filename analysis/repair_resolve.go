package analysis

import (
	"iter"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/golang/geo/r2"

	"github.com/cornu-geo/cornu/internal/mass"
	"github.com/cornu-geo/cornu/internal/planar"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/surface"
)

// enclosure is a ring of a polygon, and what it winds round.
type enclosure struct {
	*surface.Ring
	name     string
	exterior bool
	faces    int    // slivers aside
	sum      uint64 // a hash of those faces
	// Whether it has faces within the exterior ring, and beyond it.
	within, beyond bool
	original       *enclosure // an earlier one with the same faces
	// level counts the rings around it. Those of an even level add area, and the others take it away.
	level int
}

// resolve returns the valid polygons that a polygon amounts to as seen from above. If its rings
// need only be closed or reversed, that is the polygon itself.
func (r *repairer) resolve(p *surface.Polygon, around primitive.Tag) []*surface.Polygon {
	var rings []enclosure
	for i := range p.NumRings() {
		if !p.Ring(i).IsEmpty() {
			rings = append(rings, enclosure{Ring: p.Ring(i), name: ringName(p, i), exterior: i == 0, level: math.MaxInt})
		}
	}
	if len(rings) == 0 {
		return nil
	}
	touched := r.survey(rings, false)
	if edges, _ := r.scene.Census(0); !touched && edges > 0 && p.NumRings() == 1 || !r.arrange() || r.grade(rings) {
		return []*surface.Polygon{p}
	}
	around, before := inherit(around, p), len(r.changes)
	r.noteContacts(rings, around)
	r.noteLevels(rings, around)
	pieces := r.withoutOvershoots(r.retrace(rings), around)
	if len(pieces) > 1 {
		r.note(around, p, startOf(rings[0]), "split the polygon into %d, since its area is not in one piece", len(pieces))
	} else if len(r.changes) == before {
		r.note(around, p, startOf(rings[0]), "traced the rings of the polygon anew, since they cross")
	}
	if len(pieces) > 0 {
		first := largestOf(pieces)
		pieces[0], pieces[first] = pieces[first], pieces[0]
		pieces[0] = r.withRings(pieces[0], func(i int, ring *surface.Ring) *surface.Ring {
			if i == 0 && rings[0].exterior && ring.Tag() == (primitive.Tag{}) && rings[0].level == 0 {
				return ring.Tagged(rings[0].Tag())
			}
			return ring
		}).Tagged(p.Tag())
	}
	return pieces
}

// withoutOvershoots leaves out the small loops that form where the two sides of a gap had run past
// each other. They are about as long as the bridge, and were never area.
func (r *repairer) withoutOvershoots(pieces []*surface.Polygon, around primitive.Tag) []*surface.Polygon {
	const bridges, share = 8, 1e-4 // the most that one measures round, and of the area of the largest piece
	if r.bridge == 0 || len(pieces) < 2 {
		return pieces
	}
	most := share * pieces[largestOf(pieces)].Area()
	return slices.DeleteFunc(pieces, func(p *surface.Polygon) bool {
		loop := p.Area() < most && p.Length() <= bridges*mass.InUnit(r.bridge, p.Space().CRS)
		if loop {
			r.note(around, p, startOf(p.Exterior()), "left out a loop with an area of %.3g, where the sides of a gap run past each other", p.Area())
		}
		return loop
	})
}

func largestOf(polygons []*surface.Polygon) (largest int) {
	most := 0.0
	for i, p := range polygons {
		if area := p.Area(); area > most {
			largest, most = i, area
		}
	}
	return largest
}

// survey draws some rings, and reports whether they meet anywhere.
func (r *repairer) survey(rings []enclosure, knit bool) (touched bool) {
	r.scene.Reset(rings[0].Space().CRS)
	for i := range rings {
		r.scene.Add(rings[i].Ring, true)
	}
	if knit && r.fail(r.scene.Knit(r.ctx)) {
		return false
	}
	touched, err := r.scene.Survey(r.ctx, planar.MaxCrossings)
	return !r.fail(err) && touched
}

// arrange reports whether the rings could be arranged. Those that go round both poles have no
// outside to count from.
func (r *repairer) arrange() bool {
	if r.err != nil || r.fail(r.scene.Arrange(r.ctx)) {
		return false
	}
	for _, around := range r.scene.Faces() { // the outside comes first
		return len(around) == 0
	}
	return true
}

// substantial reports whether a face is more than a seam, or a sliver that rounding made.
func (r *repairer) substantial(f planar.Face) bool {
	if r.scene.Seam(f) || r.scene.Sliver(f, r.Tolerance) == planar.Real {
		return !r.scene.Seam(f)
	}
	// The inside of a whole ring is meant, however thin.
	sides := r.scene.Sides(f)
	chain := r.scene.Chain(sides[0])
	return len(sides) == r.scene.NumHalves(chain) && !slices.ContainsFunc(sides, func(h planar.Half) bool { return r.scene.Chain(h) != chain })
}

// grade finds the level of each ring, and reports whether together they are a valid polygon.
func (r *repairer) grade(rings []enclosure) (sound bool) {
	sound = rings[0].exterior
	for f, chains := range windings(r.scene, len(rings)) {
		if sound = sound && !r.scene.Seam(f); !r.substantial(f) {
			continue
		}
		within := rings[0].exterior && slices.Contains(chains, 0)
		sound = sound && len(chains) > 0
		hash := rand.NewPCG(uint64(f), 0).Uint64()
		for _, c := range chains {
			e := &rings[c]
			e.faces, e.sum, e.within, e.beyond = e.faces+1, e.sum+hash, e.within || within, e.beyond || !within
		}
	}
	seen := map[uint64]*enclosure{}
	for i := range rings {
		if e := &rings[i]; seen[e.sum] == nil {
			seen[e.sum] = e
		} else {
			e.original = seen[e.sum]
		}
	}
	for f, chains := range windings(r.scene, len(rings)) {
		others := -1
		for _, c := range chains {
			if rings[c].original == nil {
				others++
			}
		}
		for i := 0; i < len(chains) && r.substantial(f); i++ {
			rings[chains[i]].level = min(rings[chains[i]].level, others)
		}
	}
	sound = sound && rings[0].faces == len(rings)
	for i := range rings[1:] {
		hole := &rings[i+1]
		sound = sound && hole.faces == 1 && hole.level == 1 && hole.within && hole.original == nil
		if hole.level == 0 && hole.within && rings[0].level == 0 {
			hole.level = 1 // it reaches out of the exterior, and is still a hole
		}
	}
	return sound
}

// windings yields every bounded face of an arrangement of closed chains, with those that wind round it.
// The slice is reused.
func windings(scene *planar.Scene, chains int) iter.Seq2[planar.Face, []int] {
	return func(yield func(planar.Face, []int) bool) {
		winding, seen := make([]int, chains), make([]bool, scene.NumFaces())
		var around []int
		wind := func(chain, by int) {
			if winding[chain] += by; winding[chain] == by {
				around = append(around, chain)
			} else if i := slices.Index(around, chain); winding[chain] == 0 {
				around = slices.Delete(around, i, i+1)
			}
		}
		cross := func(h planar.Half) { // from its right to its left
			if h.Forward() {
				wind(scene.Chain(h), 1)
			} else {
				wind(scene.Chain(h), -1)
			}
		}
		type visit struct {
			entry planar.Half
			rest  []planar.Half
		}
		trail := []visit{{rest: scene.Sides(planar.Outside)}}
		for seen[planar.Outside] = true; len(trail) > 1 || len(trail[0].rest) > 0; {
			top := &trail[len(trail)-1]
			if len(top.rest) == 0 {
				cross(top.entry)
				trail = trail[:len(trail)-1]
				continue
			}
			h := top.rest[0]
			if top.rest = top.rest[1:]; seen[scene.Right(h)] {
				continue
			}
			cross(scene.Twin(h))
			seen[scene.Right(h)], trail = true, append(trail, visit{h, scene.Sides(scene.Right(h))})
			if !yield(scene.Right(h), around) {
				return
			}
		}
	}
}

// retrace returns the area in which the innermost ring has an even level. Rings that meet nothing
// come through as they were given.
func (r *repairer) retrace(rings []enclosure) []*surface.Polygon {
	rings = slices.DeleteFunc(slices.Clone(rings), func(e enclosure) bool { return e.original != nil || e.faces == 0 })
	if len(rings) == 0 {
		return nil
	}
	if r.survey(rings, true); !r.arrange() {
		return nil
	}
	chosen := make([]bool, r.scene.NumFaces())
	for f, chains := range windings(r.scene, len(rings)) {
		level := -1
		for _, c := range chains {
			level = max(level, rings[c].level)
		}
		chosen[f] = level%2 == 0
	}
	whole := map[r2.Point]*surface.Ring{}
	for c := range rings {
		for h := range r.scene.Halves(c) {
			if r.scene.NumHalves(c) == 1 && len(r.scene.Star(r.scene.Node(h))) == 2 {
				whole[fromAbove(startOf(rings[c]))] = rings[c].Ring
			}
		}
	}
	out := planar.Output{Space: rings[0].Space(), Height: func(r2.Point) float64 { return startOf(rings[0]).Z }}
	pieces, err := polygonsOf(r.ctx, r.scene, func(f planar.Face) bool { return chosen[f] }, out)
	r.fail(err)
	for i, p := range pieces {
		pieces[i] = r.withRings(p, func(i int, traced *surface.Ring) *surface.Ring {
			switch ring := whole[fromAbove(startOf(traced))]; {
			case ring == nil:
				return traced
			case (ring.SignedArea() < 0) == (i > 0):
				return ring
			default:
				return r.reversed(ring)
			}
		})
	}
	return pieces
}
