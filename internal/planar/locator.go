package planar

import (
	"cmp"
	"iter"
	"math"

	"github.com/golang/geo/r2"

	"github.com/cornu-geo/cornu/crs"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/exact"
	"github.com/cornu-geo/cornu/internal/index"
)

// Locator tells where points lie among some rings and lines. Once built it is safe for
// concurrent use, and allocates only where a decision needs exact arithmetic.
//
// It counts how often the chords of the rings wind round a point, and then allows for the lens
// between each curved edge and its chord. To settle ties, every point is taken as moved east by
// an infinitesimal, and north by far less.
type Locator struct {
	scene  Scene
	roles  []role // of each chain
	caps   []polarCap
	bounds index.Box
	root   grid

	listings []listing // reused for each grid that is built
}

type role struct {
	weight int32 // what the chain's winding counts for
	ring   bool
	seam   int32 // the edge that only closes a ring round a pole, or −1
}

// polarCap is what a ring round a pole encloses beyond the parallel that closes it.
type polarCap struct {
	latitude float64
	north    bool
	weight   int32
}

// Spot is where a point lies.
type Spot struct {
	// Depth is the number of exteriors around the point, less that of holes. On a ring it has
	// no meaning.
	Depth          int32
	OnRing, OnLine bool
}

func (s *Spot) add(other Spot) {
	*s = Spot{s.Depth + other.Depth, s.OnRing || other.OnRing, s.OnLine || other.OnLine}
}

func (s *Spot) touch(r *role) { s.add(Spot{OnRing: r.ring, OnLine: !r.ring}) }

// NewLocator returns an empty locator for paths in a reference system.
func NewLocator(system *crs.CRS) *Locator {
	l := &Locator{}
	l.scene.Reset(system)
	return l
}

// AddLine adds a path that is not empty.
func (l *Locator) AddLine(path curve.Path) {
	l.scene.Add(path, false)
	l.roles = append(l.roles, role{seam: -1})
}

// AddRing adds an exterior or a hole that is not empty. It may run either way.
func (l *Locator) AddRing(ring curve.Path, hole bool) {
	s := &l.scene
	id := s.Add(ring, true)
	r := role{weight: 1, ring: true, seam: -1}
	if hole {
		r.weight = -1
	}
	edges, straight := s.Census(id)
	pole, polar := curve.EnclosedPole(ring)
	switch {
	case edges == 0:
	case polar:
		r.seam = s.chains[id].last - 1
		end, start := s.ends(r.seam)
		l.caps = append(l.caps, polarCap{start.Y, pole > 0, r.weight})
		r.weight *= int32(cmp.Compare((end.X-start.X)*pole, 0))
	case straight && s.Winding(id) != 0:
		r.weight *= int32(s.Winding(id))
	case curve.SignedArea(ring) < 0:
		r.weight = -r.weight
	}
	l.roles = append(l.roles, r)
}

// Build makes the locator ready for about so many queries.
func (l *Locator) Build(queries int) {
	s := &l.scene
	edges := make([]int32, 0, len(s.edges))
	l.bounds = index.Box{MinX: math.Inf(1), MinY: math.Inf(1), MaxX: math.Inf(-1), MaxY: math.Inf(-1)}
	for i := range s.chains {
		for e := s.chains[i].first; e < s.chains[i].last; e++ {
			edges, l.bounds = append(edges, e), l.bounds.Union(l.zone(e))
		}
	}
	// A box with no height or no width could not be divided.
	const marginShare = 0x1p-20
	if margin := marginShare * max(l.bounds.MaxX-l.bounds.MinX, l.bounds.MaxY-l.bounds.MinY); margin > 0 && margin < math.MaxFloat32 {
		l.bounds = l.bounds.Grow(margin)
	}
	l.root = oneCell(l.bounds, edges, 0)
	if queries > gridPayback {
		l.divide(&l.root, 0)
		l.listings = nil
	}
}

// zone is a box around an edge and all that counts as lying on it.
func (l *Locator) zone(e int32) index.Box {
	s := &l.scene
	if form := s.shape(e); form.kind == Chord {
		return s.box(e).Grow(min(form.sag, math.MaxFloat32) + s.view.resolution)
	}
	return s.box(e)
}

// Locate returns where a point lies. In a geographic system, longitudes that differ by whole
// turns are the same.
func (l *Locator) Locate(p r2.Point) Spot {
	spot, _ := l.look(p)
	return spot
}

// look also returns how many edges it has tried.
func (l *Locator) look(p r2.Point) (spot Spot, looks int) {
	if l.scene.view.turn == 0 {
		looks = l.gather(p, &spot)
		return spot, looks
	}
	for _, c := range l.caps {
		if c.north == (p.Y >= c.latitude) {
			spot.Depth += c.weight
		}
	}
	for image := range l.images(p) {
		looks += l.gather(image, &spot)
	}
	return spot, looks
}

// images yields the places of a point within the bounds: in a geographic system, one for each turn.
func (l *Locator) images(p r2.Point) iter.Seq[r2.Point] {
	// maxTurns ends the work on coordinates that are no longitudes at all.
	const maxTurns = 64
	return func(yield func(r2.Point) bool) {
		turn, first, turns := l.scene.view.turn, 0.0, 1.0
		if turn != 0 {
			first, turns = math.Floor((l.bounds.MinX-p.X)/turn), maxTurns
		}
		for i := 0.0; i < turns; i++ {
			image := r2.Point{X: p.X + (first+i)*turn, Y: p.Y}
			if !(image.X <= l.bounds.MaxX) || l.bounds.Holds(image) && !yield(image) {
				return
			}
		}
	}
}

// gather adds what the edges say of a point in the plane of the scene, and returns their number.
func (l *Locator) gather(p r2.Point, spot *Spot) int {
	if !l.bounds.Holds(p) {
		return 0
	}
	edges, corner, depth := l.root.find(p)
	spot.Depth += depth
	if len(edges) == 0 {
		return 0
	}
	spot.Depth += l.walk(edges, p, corner)
	s := &l.scene
	for _, e := range edges {
		from, to := s.ends(e)
		var lens int
		var on bool
		switch kind := s.shape(e).kind; {
		case kind == Arc:
			lens, on = s.arcLens(e, p)
		case kind == Chord:
			lens, on = s.chordLens(e, p)
		case (from.Y < p.Y) == (to.Y < p.Y) && from.Y != p.Y && to.Y != p.Y:
			continue
		default:
			on = p == from || p == to || s.holds(e, p)
		}
		r := l.roleOf(e)
		spot.Depth += int32(lens) * r.weight
		if on && e != r.seam {
			spot.touch(r)
		}
	}
	return len(edges)
}

func (l *Locator) roleOf(e int32) *role { return &l.roles[l.scene.edges[e].chain] }

// walk returns how much deeper p lies than a corner, as the chords of some edges have it. The
// way leads along p's level, and then along the corner's vertical.
func (l *Locator) walk(edges []int32, p, corner r2.Point) (gain int32) {
	bend := r2.Point{X: corner.X, Y: p.Y}
	for _, e := range edges {
		a, b := l.scene.ends(e)
		steps := 0
		if (a.Y > p.Y) != (b.Y > p.Y) {
			steps += exact.Nudged(a, b, p) - exact.Nudged(a, b, bend)
		}
		if (a.X > corner.X) != (b.X > corner.X) {
			steps += exact.Nudged(a, b, bend) - exact.Nudged(a, b, corner)
		}
		if steps != 0 {
			gain += int32(steps/2) * l.roleOf(e).weight
		}
	}
	return gain
}
