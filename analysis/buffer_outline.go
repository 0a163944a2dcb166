package analysis

import (
	"math"
	"slices"

	"github.com/golang/geo/r2"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/mass"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/surface"
)

// outliner draws the raw outline of a buffer: closed loops that run at the distance to the right
// of each ring, and there and back round each curve.
//
// The loops may cross. With round joins and caps they wind about a point once for each separate
// stretch of the geometry that is within the distance of it, so the buffer is what they wind about
// at all. The exception is a closed path that is wholly within the distance, since that makes a
// stretch with no ends. Mitres and square caps only add to this. Near bevels and flat caps it does
// not hold, and there each link and each join is made to count once for just what it covers.
type outliner struct {
	sketch
	BufferOptions
	distance    float64 // above 0
	tolerance   float64 // in the same unit
	widestNotch float64 // that [outliner.roll] passes over

	arena, scratch []link
	sourced        bool // whether any of those may refer to the geometry

	hubs map[r2.Point]bool // see [hubPasses]

	// Of the path in hand: its ends that are not round, and what [outliner.pinned] needs.
	flatEnds, squareEnds []r2.Point
	closed               bool
	start                r2.Point
	box                  r2.Rect
}

// strand is a curve to be buffered, or a piece of one.
type strand struct {
	links  []link
	closed bool
	path   curve.Path // what it was made of, if it is closed
	caps   [2]Cap
	// ring says that only the right side is in view. The left must then stay within the distance.
	ring bool
}

func planOf(e primitive.Envelope) r2.Rect {
	return r2.RectFromPoints(fromAbove(e.Min()), fromAbove(e.Max()))
}

// spot returns the strand of a single position. Its one link has no length, and points east.
func spot(at r2.Point, ends Cap) strand {
	p := pose{at, r2.Point{Y: -1}}
	return strand{links: []link{{from: p, to: p}}, caps: [2]Cap{ends, ends}}
}

func (o *outliner) strandOf(path curve.Path) strand {
	links := o.linksOf(path, false)
	if len(links) == 0 {
		return spot(fromAbove(path.Segment(0).Start()), o.Cap)
	}
	s := strand{links: links, caps: [2]Cap{o.Cap, o.Cap}}
	// Stated ends are the same or they are not, but for the rounding of a turn of longitude.
	allowed := o.tolerance
	if curve.StatedEnds(path.Segment(0)) && curve.StatedEnds(path.Segment(path.NumSegments()-1)) {
		if allowed = 0; !o.plane() {
			allowed = Resolution
		}
	}
	if s.closed = o.way(links[0].from.at, links[len(links)-1].to.at).Norm() <= allowed; s.closed {
		s.path = path
	}
	return s
}

// ringsOf returns the rings of a patch, each with the side that moves on its right. It leaves out
// those that close up, and returns none if that is the fate of an exterior.
func (o *outliner) ringsOf(patch surface.Patch, shrink bool) (rings []strand) {
	for i := range patch.NumRings() {
		ring, inward := patch.Ring(i), shrink == (i == 0)
		if ring.IsEmpty() {
			continue
		}
		if inward && o.closesUp(ring) {
			if i == 0 {
				return nil
			}
			continue
		}
		s := strand{links: o.linksOf(ring, true), closed: true, ring: true, path: ring}
		if o.counterClockwise(ring, s.links) == inward {
			reverseLinks(s.links)
		}
		if len(s.links) > 0 {
			rings = append(rings, s)
		}
	}
	return rings
}

// counterClockwise reports which way a ring runs. A line string in the plane is just its links.
func (o *outliner) counterClockwise(ring *surface.Ring, links []link) bool {
	if _, straight := ring.Segment(0).(*curve.LineString); !straight || ring.NumSegments() > 1 || !o.plane() {
		return ring.SignedArea() > 0
	}
	area := 0.0
	for i := 1; i < len(links); i++ {
		area += links[i].from.at.Sub(links[0].from.at).Cross(links[i].to.at.Sub(links[0].from.at))
	}
	return area > 0
}

// closesUp reports whether a ring is too slim for any point inside to be the distance away from it.
func (o *outliner) closesUp(ring *surface.Ring) bool {
	box := planOf(ring.Envelope())
	_, polar := curve.EnclosedPole(ring)
	return ring.IsEmpty() || !polar && (o.low(box) || o.plane() && o.narrow(box))
}

func (o *outliner) low(box r2.Rect) bool { return o.northward(box.Y.Lo, box.Y.Hi) <= 2*o.distance }

func (o *outliner) narrow(box r2.Rect) bool { return !o.plane() || box.X.Length() <= 2*o.distance }

// pinned reports whether a corner of a closed path has to stay as it is. Two that are too far
// apart for one disc keep the shortcuts from drawing the whole path within the distance of a point.
func (o *outliner) pinned(p r2.Point) bool {
	return o.closed && (p == o.start || p.X == o.box.X.Lo || p.X == o.box.X.Hi || p.Y == o.box.Y.Lo || p.Y == o.box.Y.Hi)
}

// roundAbout reports whether the buffer holds a round one, as far as anything within a margin of a
// position can matter. A notch reaches one distance from there, what it covers a second, and what
// a flat cap leaves out a third.
func (o *outliner) roundAbout(p r2.Point, margin float64) bool {
	for _, end := range o.flatEnds {
		if o.way(p, end).Norm() <= 3*o.distance+margin {
			return false
		}
	}
	return o.Join != BevelJoin
}

// take makes a strand the path in hand.
func (o *outliner) take(s *strand, pins bool) {
	if o.closed, o.start = pins, s.links[0].from.at; pins {
		o.box = planOf(s.path.Envelope())
	}
	o.flatEnds, o.squareEnds = o.flatEnds[:0], o.squareEnds[:0]
	for i, end := range [2]r2.Point{o.start, s.links[len(s.links)-1].to.at} {
		if !s.closed && s.caps[i] == FlatCap {
			o.flatEnds = append(o.flatEnds, end)
		} else if !s.closed && s.caps[i] == SquareCap {
			o.squareEnds = append(o.squareEnds, end)
		}
	}
}

// drawRing draws the side of a ring. One that moves outwards has no inside to turn out.
func (o *outliner) drawRing(s *strand, inward bool) {
	o.take(s, inward || o.Join == BevelJoin)
	if links := o.unfold(s.links); o.Join == RoundJoin && o.plane() && !inward {
		o.loop(o.roll(o.scratch[:0], links, westmost(links)))
	} else {
		o.loop(o.appendSide(o.scratch[:0], links, o.Join, false))
	}
	if inward {
		o.fillIn(s)
	}
}

// drawStrand draws both sides of a curve.
func (o *outliner) drawStrand(s *strand) {
	o.take(s, s.closed)
	links, back := o.unfold(s.links), o.Join
	if s.ring && back == MitreJoin {
		back = RoundJoin
	}
	sides := o.appendSide(o.scratch[:0], links, o.Join, false)
	n := len(sides)
	if sides = o.appendSide(sides, links, back, true); n == 0 {
		return
	}
	if s.closed {
		o.loop(sides[:n])
		o.loop(sides[n:])
		o.fillIn(s)
		return
	}
	// Each cap is a join that turns right round.
	joins := [...]Join{RoundCap: RoundJoin, FlatCap: BevelJoin, SquareCap: MitreJoin}
	end, start := &sides[n-1], &sides[len(sides)-1]
	end.join, end.capped, start.join, start.capped = joins[s.caps[1]], true, joins[s.caps[0]], true
	o.loop(sides)
}

// fillIn adds the disc about the start of a closed strand, if all of it may be within the distance
// of one point.
func (o *outliner) fillIn(s *strand) {
	if o.Join != BevelJoin && o.low(o.box) && o.narrow(o.box) {
		disc := spot(s.links[0].from.at, RoundCap)
		o.drawStrand(&disc)
	}
}

// appendSide appends the links whose right side is one side of a path.
func (o *outliner) appendSide(sides, links []link, join Join, backwards bool) []link {
	if backwards {
		reverseLinks(links)
		defer reverseLinks(links)
	}
	if join == RoundJoin {
		return o.roll(sides, links, 0)
	}
	sides = append(sides, links...)
	side := sides[len(sides)-len(links):]
	for i := range side {
		if side[i].join = join; side[i].smooth && i+1 < len(side) && side[i+1].smooth && side[i].length+side[i+1].length > 0 {
			side[i].join = RoundJoin
		}
	}
	o.scratch = sides
	return sides
}

// loop draws the side of each link of a cycle, and the corners between them.
func (o *outliner) loop(links []link) {
	if len(links) == 0 {
		return
	}
	last := len(links) - 1
	o.strokes = slices.Grow(o.strokes, len(links)*3/2) // a side for each, and a join for every other
	var closing corner
	o.makeCorner(&closing, &links[last], &links[0])
	o.begin(closing.leave)
	for i := range links {
		switch in := &links[i]; {
		case i == last:
			o.drawSide(in, closing.arrive)
			o.drawCorner(&closing)
		case in.to == links[i+1].from && (in.kind == rolledLink || links[i+1].kind == rolledLink):
			o.drawSide(in, o.beside(in.to)) // a disc that rests on an edge makes no corner with it
		default:
			var c corner
			o.makeCorner(&c, in, &links[i+1])
			o.drawSide(in, c.arrive)
			o.drawCorner(&c)
		}
	}
}

// halves cuts a strand in two. They share a link, so that neither lacks a join.
func (o *outliner) halves(s strand) (first, second strand) {
	cut := RoundCap
	if o.Join == BevelJoin {
		cut = FlatCap
	}
	if s.closed {
		s.links, s.closed, s.caps = append(slices.Clone(s.links), s.links[0]), false, [2]Cap{cut, cut}
	}
	middle := len(s.links) / 2
	if o.take(&s, false); !o.roundAbout(s.links[middle].from.at, s.links[middle].length) {
		cut = FlatCap
	}
	first, second = s, s
	first.links, first.caps[1], second.links, second.caps[0] = s.links[:middle+1], cut, s.links[middle:], cut
	return first, second
}

// newOutliner settles what follows from the distance and the options.
func newOutliner(space primitive.Space, distance float64, opts BufferOptions) outliner {
	o := outliner{BufferOptions: opts, distance: distance, tolerance: mass.InUnit(opts.Tolerance, space.CRS), widestNotch: notchRatio * distance}
	if o.ground, o.space = groundOf(space.CRS), space; !o.plane() {
		// A disc is placed as in a plane, which on a sphere of radius R errs by c²d/6R² over a chord c.
		o.widestNotch = min(distance, o.ellipsoid.SemiMinorAxis()*math.Sqrt(o.tolerance/distance/2))
	}
	return o
}
