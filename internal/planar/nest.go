package planar

import (
	"math"
	"sort"

	"github.com/golang/geo/r2"

	"github.com/cornu-geo/cornu/internal/exact"
	"github.com/cornu-geo/cornu/internal/grow"
	"github.com/cornu-geo/cornu/internal/index"
)

// summit is the highest point of a connected set of chains, the easternmost if there are
// several. The face around the set lies just east of it.
type summit struct {
	at    point
	width float64 // a length typical of the set
	found bool
}

func (s *Scene) findSummits() {
	s.groups.Reset(len(s.chains))
	for node := range s.NumNodes() {
		star := s.Star(node)
		for _, h := range star[1:] {
			s.groups.Join(int32(s.Chain(star[0])), int32(s.Chain(h)))
		}
	}
	s.summits = grow.Filled(s.summits, len(s.chains), summit{})
	for i := range s.chains {
		c, best := &s.chains[i], &s.summits[s.groups.Find(int32(i))]
		if c.dot() {
			continue
		}
		points := s.points[c.first : c.last+1]
		top := r2.Point{X: math.Inf(-1), Y: index.Bounds(points).MaxY}
		for _, p := range points {
			if p.Y == top.Y && p.X > top.X {
				top = p
			}
		}
		s.raise(best, vertexAt(top))
		for e := c.first; e < c.last && len(s.shapes) > 1; e++ {
			if r := (recipe{kind: topOf, e: e}); s.isArc(e) && s.box(e).MaxY >= best.at.xy.Y-best.at.slack.Y && s.within(r) {
				s.raise(best, s.round(r, s.points[e]))
			}
		}
		best.width = max(best.width, taxicab(s.points[c.first+1].Sub(s.points[c.first])))
	}
}

func (s *Scene) raise(best *summit, p point) {
	if best.found {
		if c := s.compareY(&p, &best.at); c < 0 || c == 0 && s.compareX(&p, &best.at) <= 0 {
			return
		}
	}
	best.at, best.found = p, true
}

// within reports whether the point of a recipe lies between the ends of its edge.
func (s *Scene) within(r recipe) bool {
	origin := s.points[r.e]
	inside, sure := s.spans(exact.Filter, r.e, origin, s.follow(exact.Filter, r, origin))
	if !sure {
		inside, _ = s.spans(exact.Exact, r.e, origin, s.follow(exact.Exact, r, origin))
	}
	return inside
}

// Looking east is counted in edges whose boxes are tried. Finding where a line or an arc meets the
// level costs more, and the sweep line spends about looksPerEdge on each edge. A small scene is
// never worth its memory.
const lineLooks, arcLooks, looksPerEdge, fewestLooks = 8, 64, 48, 1 << 13

// fewSets is how many connected sets may each look through all the edges of a small scene. For two
// long rings that takes half as long as with an index, and for twenty holes twice as long.
const fewSets = 8

// nest joins the face around each connected set of chains to the face that the set lies in: the
// one in front of the first edge met when looking east from just below its summit. That edge
// belongs to a set with a higher summit, so the joins lead to the outside without a cycle.
func (s *Scene) nest() {
	sets, eastmost := 0, math.Inf(-1)
	for i := range s.summits {
		if s.summits[i].found {
			sets++
		}
	}
	if sets > fewSets {
		s.needIndex()
	}
	if sets > 1 && s.indexed {
		eastmost = s.tree.Bounds().MaxX
	} else if sets > 1 {
		eastmost = index.Bounds(s.points).MaxX
	}
	share := max(s.spareLooks-fewestLooks, 0) / advanceShare * (advanceShare - 1) / max(sets, 1)
	s.spareLooks -= share * sets
	for i := range s.summits {
		if top := &s.summits[i]; top.found {
			if s.spareLooks += share; s.spareLooks < 0 {
				s.nestBySweep()
				return
			}
			around := int32(0)
			if met := s.lookEast(top, eastmost); met.found {
				around = int32(s.Twin(met.half)) + 1
			}
			s.groups.Join(int32(s.outermost(top))+1, around)
		}
	}
}

// sighting is a ray from a point, and the half that runs along it.
type sighting struct {
	at    point
	ray   ray
	half  Half
	found bool
}

// sight returns the sighting of a ray from a point that is not the ray's far end.
func (s *Scene) sight(at point, r ray) sighting {
	// Count the chain's stops up to the point: with the point itself when going forwards.
	chain := s.edges[r.edge].chain
	first, end := int(s.firstStop[chain]), int(s.firstStop[chain+1])
	atEnd := at.kind == stated && at.xy == s.points[r.edge+1]
	passed := first + sort.Search(end-first, func(i int) bool {
		stop := &s.stops[first+i]
		if stop.edge != r.edge || atEnd {
			return stop.edge > r.edge
		}
		c := s.compareAlong(r.edge, &stop.at, &at)
		return c > 0 || c == 0 && !r.forward
	})
	if passed == first {
		passed = end
	}
	half := Half(2 * (passed - 1))
	if !r.forward {
		half = s.Twin(half)
	}
	return sighting{at, r, half, true}
}

// compareSightings orders two rays from one point counter-clockwise from east.
func (s *Scene) compareSightings(a, b *sighting) int {
	if c := s.compareRays(&a.at, a.ray, b.ray); c != 0 {
		return c
	}
	return s.compareCoincident(a.half, b.half)
}

// outermost returns a half that has the face around a summit on its left: of all the rays from
// the summit, the last counter-clockwise.
func (s *Scene) outermost(top *summit) Half {
	var last sighting
	s.eachLevelRay(top.at, top.at.xy.X+top.at.slack.X, func(at point, r ray) {
		if s.compareX(&at, &top.at) == 0 {
			if seen := s.sight(at, r); !last.found || s.compareSightings(&seen, &last) > 0 {
				last = seen
			}
		}
	})
	return last.half
}

// lookEast returns the first ray east of a summit that descends from the summit's height.
func (s *Scene) lookEast(top *summit, eastmost float64) (first sighting) {
	x := top.at.xy.X
	for reach := top.width; x < eastmost; reach *= 4 {
		x = top.at.xy.X + reach
		s.eachLevelRay(top.at, x, func(at point, r ray) {
			order := -1
			if first.found {
				order = s.compareX(&at, &first.at)
			}
			if order > 0 || s.compareX(&at, &top.at) <= 0 || !s.bearing(&at, r).descends() {
				return
			}
			if seen := s.sight(at, r); order < 0 || s.compareSightings(&seen, &first) < 0 {
				first = seen
			}
		})
		if first.found && first.at.xy.X+first.at.slack.X < x {
			break
		}
	}
	return first
}
