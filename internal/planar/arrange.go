package planar

import (
	"cmp"
	"context"
	"slices"

	"github.com/golang/geo/r2"

	"github.com/cornu-geo/cornu/internal/disjoint"
	"github.com/cornu-geo/cornu/internal/grow"
	"github.com/cornu-geo/cornu/internal/index"
)

// Half is a half-edge: the way along a chain, forwards or backwards, from one node to the next.
// Half 2i leaves stop i forwards and half 2i+1 leaves it backwards.
//
// Where chains coincide each keeps its own halves, with a face of no width between one and the
// next. So every half belongs to one chain, and crossing it enters or leaves just that chain.
type Half int32

// Face numbers a connected region between the chains. The unbounded one is [Outside].
type Face int32

// Outside is the face that surrounds everything.
const Outside Face = 0

type arrangement struct {
	firstStop []int32 // for each chain, and one more
	firstHalf []int32 // for each node its start in stars, and one more
	stars     []Half  // the halves that leave each node, counter-clockwise
	slot      []int32 // for each half its place in stars
	twins     []Half  // for each half
	left      []Face  // for each half
	firstSide []int32 // for each face its start in sides, and one more
	sides     []Half  // the halves that have each face on their left
	seams     []bool  // for each face
	slivers   []Sliver
	descent   []Half // crossed in this order from left to right, they reach each face once

	level      point  // the height at which nest looks to the east
	spareLooks int    // what such looks may still cost, before the sweep line is the cheaper way
	dotSites   []Site // for each chain, once the sweep line has located the dots
	summits    []summit
	spareStops []stop
	order      []int32
	groups     disjoint.Sets
	walk       walk
}

// Arrange joins the chains at the places that [Scene.Survey] found, and finds the faces. Dots
// take no part; see [Scene.Locate].
func (s *Scene) Arrange(ctx context.Context) error {
	if len(s.points) > index.SieveLimit || len(s.shapes) > 1 { // a few straight edges are quicker looked through
		s.needIndex()
	}
	s.spareLooks, s.dotSites = fewestLooks+looksPerEdge*len(s.edges), nil
	for _, step := range [...]func(*Scene){
		(*Scene).orderStops, (*Scene).makeNodes, (*Scene).orderStars, (*Scene).makeFaces,
	} {
		if err := ctx.Err(); err != nil {
			return err
		}
		step(s)
	}
	return nil
}

// orderStops lists the stops of each chain in the order of travel. Every chain gets at least
// one, and an open chain one at each end.
func (s *Scene) orderStops() {
	for i := range s.chains {
		c := &s.chains[i]
		if c.dot() {
			continue
		}
		if !c.closed {
			s.pinned[c.last] = true
		}
		if !c.closed || !slices.Contains(s.pinned[c.first:c.last], true) {
			s.pinned[c.first] = true
		}
	}
	s.sortStops()
	s.firstStop = s.firstStop[:0]
	for i := range s.stops {
		at := &s.stops[i]
		for at.chain = s.edges[at.edge].chain; int(at.chain) >= len(s.firstStop); {
			s.firstStop = append(s.firstStop, int32(i))
		}
	}
	for len(s.firstStop) <= len(s.chains) {
		s.firstStop = append(s.firstStop, int32(len(s.stops)))
	}
	s.twins = grow.Filled(s.twins, 2*len(s.stops), 0)
	for i := range s.stops {
		next := Half(i + 1)
		if chain := s.stops[i].chain; next == Half(s.firstStop[chain+1]) {
			next = Half(s.firstStop[chain])
		}
		s.twins[2*i], s.twins[2*next+1] = 2*next+1, Half(2*i)
	}
}

// sortStops deals the stops out to their edges, orders those of each edge, drops repeats, and adds
// those at vertices.
func (s *Scene) sortStops() {
	ends := grow.Filled(s.order, len(s.edges)+1, 0)
	for i := range s.stops {
		ends[s.stops[i].edge+1]++
	}
	count := len(s.stops)
	for e, pinned := range s.pinned {
		if ends[e+1] += ends[e]; pinned {
			count++
		}
	}
	dealt := grow.By(s.spareStops[:0], len(s.stops))[:len(s.stops)]
	for i := range s.stops {
		e := s.stops[i].edge
		dealt[ends[e]] = s.stops[i]
		ends[e]++
	}
	s.order, s.spareStops, s.stops = ends, dealt, grow.By(s.stops[:0], count)
	first := int32(0)
	for e, pinned := range s.pinned {
		if pinned {
			s.stops = append(s.stops, stop{at: vertexAt(s.points[e]), edge: int32(e), vertex: true})
		}
		if ends[e] > first {
			s.stops = append(s.stops, s.orderAlong(int32(e), dealt[first:ends[e]])...)
			first = ends[e]
		}
	}
}

// orderAlong sorts the stops within an edge, and of those at one point keeps the simplest.
func (s *Scene) orderAlong(e int32, along []stop) []stop {
	if len(along) == 1 {
		return along
	}
	slices.SortFunc(along, func(a, b stop) int {
		return cmp.Or(s.compareAlong(e, &a.at, &b.at), cmp.Compare(a.at.kind, b.at.kind))
	})
	return slices.CompactFunc(along, func(a, b stop) bool { return s.compare(&a.at, &b.at) == 0 })
}

func trueFirst(a, b bool) int {
	switch {
	case a == b:
		return 0
	case a:
		return -1
	}
	return 1
}

// cachedStops is about how many stops stay in the cache while they are sorted through their numbers.
const cachedStops = 1 << 13

// sortByPlace puts the numbers of the stops in order, from west to east.
func (s *Scene) sortByPlace() {
	s.order = grow.By(s.order[:0], len(s.stops))
	if s.crossings == 0 && len(s.stops) > cachedStops { // all are their coordinates
		type key struct {
			xy   r2.Point
			stop int32
		}
		keys := grow.Make[key](len(s.stops), len(s.stops))
		for i := range keys {
			keys[i] = key{s.stops[i].at.xy, int32(i)}
		}
		slices.SortFunc(keys, func(a, b key) int {
			if a.xy == b.xy {
				return int(a.stop - b.stop)
			}
			return trueFirst(less(a.xy, b.xy), less(b.xy, a.xy))
		})
		for _, k := range keys {
			s.order = append(s.order, k.stop)
		}
		return
	}
	for i := range s.stops {
		s.order = append(s.order, int32(i))
	}
	slices.SortFunc(s.order, func(i, j int32) int {
		a, b := &s.stops[i].at, &s.stops[j].at
		if c := s.compare(a, b); c != 0 {
			return c
		}
		return cmp.Or(int(a.kind)-int(b.kind), int(i-j))
	})
}

// makeNodes gathers the stops that lie at one point.
func (s *Scene) makeNodes() {
	s.sortByPlace()
	s.firstHalf, s.stars = s.firstHalf[:0], grow.By(s.stars[:0], 2*len(s.stops))
	var at point
	for k, i := range s.order {
		here := &s.stops[i]
		if k == 0 || s.compare(&at, &here.at) != 0 {
			at = here.at // the simplest recipe for the node, by the order above
			s.firstHalf = append(s.firstHalf, int32(len(s.stars)))
		}
		here.at, here.node = at, int32(len(s.firstHalf)-1)
		c := s.chainOf(here.edge)
		if here.edge != c.last {
			s.stars = append(s.stars, Half(2*i))
		}
		if c.closed || !here.vertex || here.edge != c.first {
			s.stars = append(s.stars, Half(2*i+1))
		}
	}
	s.firstHalf = append(s.firstHalf, int32(len(s.stars)))
}

func (s *Scene) orderStars() {
	s.slot = grow.Filled(s.slot, 2*len(s.stops), 0)
	for node := range s.NumNodes() {
		star := s.Star(node)
		if at := &s.stop(star[0]).at; len(star) == 4 && at.kind == linesCross {
			// Two straight edges cross, and the recipe knows which way.
			star[1], star[2] = star[2], star[1]
			if (at.root > 0) != (s.stop(star[0]).edge == at.e) {
				star[1], star[3] = star[3], star[1]
			}
		} else if len(star) > 2 || s.touched && len(star) == 2 && !s.parted(star[0], star[1]) {
			slices.SortFunc(star, func(g, h Half) int {
				if c := s.compareRays(at, s.ray(g), s.ray(h)); c != 0 {
					return c
				}
				return s.compareCoincident(g, h)
			})
		}
		for i, h := range star {
			s.slot[h] = s.firstHalf[node] + int32(i)
		}
	}
}

// parted reports whether two halves from one node plainly do not coincide. Then their order does
// not matter, since two have only one cyclic order.
func (s *Scene) parted(g, h Half) bool {
	return s.stop(s.Twin(g)).node != s.stop(s.Twin(h)).node || s.Twin(g) == h
}

// compareCoincident orders halves that run together, so that both their ends see them lie side
// by side in the same way.
func (s *Scene) compareCoincident(g, h Half) int {
	if s.stop(g).node > s.stop(s.Twin(g)).node {
		return cmp.Compare(s.Twin(h), s.Twin(g))
	}
	return cmp.Compare(g, h)
}

// Forward reports whether a half runs the way its chain does.
func (h Half) Forward() bool { return h&1 == 0 }

// Opposite returns the half that leaves the same stop the other way.
func (h Half) Opposite() Half { return h ^ 1 }

func (s *Scene) stop(h Half) *stop { return &s.stops[h>>1] }

func (s *Scene) ray(h Half) ray {
	from := s.stop(h)
	if from.vertex && !h.Forward() {
		return ray{s.before(from.edge), false}
	}
	return ray{from.edge, h.Forward()}
}

// Chain returns the chain that a half belongs to.
func (s *Scene) Chain(h Half) int { return int(s.stop(h).chain) }

// Twin returns the half that runs back along h.
func (s *Scene) Twin(h Half) Half { return s.twins[h] }

// successor returns the half that follows h round the face on its left.
func (s *Scene) successor(h Half) Half {
	back := s.Twin(h)
	slot, node := s.slot[back], s.stop(back).node
	if slot == s.firstHalf[node] {
		slot = s.firstHalf[node+1]
	}
	return s.stars[slot-1]
}

// NumNodes counts the nodes. They are numbered from west to east.
func (s *Scene) NumNodes() int { return len(s.firstHalf) - 1 }

// Star returns the halves that leave a node, counter-clockwise. The caller must not change it.
func (s *Scene) Star(node int) []Half { return s.stars[s.firstHalf[node]:s.firstHalf[node+1]] }

// NumHalves counts the halves that leave a node along a chain forwards.
func (s *Scene) NumHalves(chain int) int { return int(s.firstStop[chain+1] - s.firstStop[chain]) }
