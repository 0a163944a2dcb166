package planar

import (
	"cmp"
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
func (l *Locator) Locate(p r2.Point) (spot Spot) {
	turn := l.scene.view.turn
	if turn == 0 {
		l.gather(p, &spot)
		return spot
	}
	for _, c := range l.caps {
		if c.north == (p.Y >= c.latitude) {
			spot.Depth += c.weight
		}
	}
	// maxTurns ends the work on coordinates that are no longitudes at all.
	const maxTurns = 64
	first := math.Floor((l.bounds.MinX - p.X) / turn)
	for i := 0.0; i < maxTurns; i++ {
		x := p.X + (first+i)*turn
		if !(x <= l.bounds.MaxX) {
			break
		}
		l.gather(r2.Point{X: x, Y: p.Y}, &spot)
	}
	return spot
}

// gather adds what the edges say of a point in the plane of the scene.
func (l *Locator) gather(p r2.Point, spot *Spot) {
	if !l.bounds.Holds(p) {
		return
	}
	edges, corner, depth := l.root.find(p)
	spot.Depth += depth
	if len(edges) == 0 {
		return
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
		r := &l.roles[s.edges[e].chain]
		spot.Depth += int32(lens) * r.weight
		if on && e != r.seam {
			spot.OnRing, spot.OnLine = spot.OnRing || r.ring, spot.OnLine || !r.ring
		}
	}
}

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
			gain += int32(steps/2) * l.roles[l.scene.edges[e].chain].weight
		}
	}
	return gain
}

// arcLens returns how often an arc, and its chord taken backwards, wind round a point; and
// whether the point is on the arc.
func (s *Scene) arcLens(e int32, p r2.Point) (winding int, on bool) {
	from, to := s.ends(e)
	if p == from || p == to {
		return 0, true
	}
	turn := int(s.shape(e).turn)
	if exact.Nudged(from, to, p) == turn {
		return 0, false
	}
	power := exact.Sign(func(stage exact.Stage) exact.Real {
		k, v := s.carrier(stage, e, from), stage.Vector(from, p)
		return v.Mul(k.a).Add(k.b).Dot(v)
	})
	if power == -turn {
		return turn, false
	}
	return 0, power == 0
}

// chordLens is arcLens for any other curve, which it bisects for as long as the point is near.
func (s *Scene) chordLens(e int32, p r2.Point) (winding int, on bool) {
	from, to := s.ends(e)
	return s.bisectLens(s.chainOf(e).path.Segment(int(s.edges[e].segment)), *s.shape(e), from, to, p)
}

func (s *Scene) bisectLens(source curve.Segment, form shape, from, to, p r2.Point) (winding int, on bool) {
	if toLine(p, from, to) > form.sag+s.view.resolution/2 {
		return 0, false
	}
	if !s.coarse(&form) {
		return 0, from != to || p.Sub(from).Norm() <= s.view.resolution
	}
	t := (form.t0 + form.t1) / 2
	middle := s.view.project(source.At(t), form.shift)
	winding = eastCrossing(from, middle, p) + eastCrossing(middle, to, p) - eastCrossing(from, to, p)
	ts, ends := [3]float64{form.t0, t, form.t1}, [3]r2.Point{from, middle, to}
	for i := 0; i < 2 && !on; i++ {
		form.t0, form.t1 = ts[i], ts[i+1]
		form.sag, _ = curve.Deviation(source, form.t0, form.t1)
		var part int
		part, on = s.bisectLens(source, form, ends[i], ends[i+1], p)
		winding += part
	}
	return winding, on
}

// eastCrossing is +1 if an edge passes east of a point going north, and −1 if going south.
func eastCrossing(a, b, p r2.Point) int {
	if rise := cmp.Compare(b.Y, a.Y); (a.Y > p.Y) != (b.Y > p.Y) && exact.Nudged(a, b, p) == rise {
		return rise
	}
	return 0
}
