package planar

import (
	"context"
	"math"
	"slices"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/cause"
	"github.com/cornu-geo/cornu/internal/grow"
	"github.com/cornu-geo/cornu/primitive"
)

// tracing is scratch memory for following the border of a set of faces.
type tracing struct {
	chosen  []bool  // for each face
	traced  []bool  // for each half
	onTrail []int32 // for each node, where the trail leaves it, or −1
	trail   []Half
	loops   []loop // one for each chain of the draft
	depths  []int32
	ones    []int32
	coords  []float64
	runs    []curve.Run
}

// loop is one ring of a result.
type loop struct {
	polygon int32 // the same for the rings of one polygon
	hole    bool
	chain   int
}

const (
	// firstRadius, relative to the coordinates, is a few ulps: just beyond what rounding a
	// crossing can move an edge.
	firstRadius = 0x1p-51
	// By then the radius is a tenth of a billionth of the coordinates. Beyond that a result would
	// be valid, but no longer true.
	maxRounds = 20
)

var errUnsettled = cause.Errorf(primitive.ErrTooComplex, "the result does not settle when it is rounded")

// Polygons returns the chosen faces as polygons, each a list of rings with the exterior first
// and the interior on their left. They are valid as they stand in float64. This uses up the
// arrangement.
//
// The border is traced exactly, and its crossings are rounded. That may make it cross itself, so
// it is arranged again, and what it still winds around is traced. This repeats until a trace
// needs no rounding, which nearly always is the second. From the third on, vertices are first
// snapped together over a radius that starts at a few ulps and doubles.
func (s *Scene) Polygons(ctx context.Context, chosen func(Face) bool, out Output) ([][]curve.Path, error) {
	s.sourced = s.soft != nil || out.Space.Layout != 0
	s.trace(chosen, true)
	for round := 0; s.rounded; round++ {
		if round == maxRounds {
			return nil, errUnsettled
		}
		if round == 0 {
			s.adopt()
		} else {
			radius := math.Ldexp(firstRadius*s.magnitude(), round-1)
			s.bluntCusps(radius)
			s.adopt()
			s.snap(radius)
		}
		touched, err := s.Survey(ctx, MaxCrossings)
		if err == nil && s.openCusps() {
			touched, err = s.Survey(ctx, MaxCrossings)
		}
		if err != nil {
			return nil, err
		}
		if round == 0 && !touched && len(s.chains) == 1 && s.Winding(0) > 0 {
			s.swap()
			break
		}
		if err := s.Arrange(ctx); err != nil {
			return nil, err
		}
		s.ones = grow.Filled(s.ones, len(s.chains), 1)
		s.depths = s.Depths(s.depths, s.ones)
		s.trace(func(f Face) bool { return s.depths[f] > 0 }, false)
	}
	return s.writeLoops(out)
}

// magnitude is the largest coordinate, but never so small that a few ulps of it are zero.
func (s *Scene) magnitude() float64 {
	size := 0x1p-1000
	for _, p := range s.points {
		size = max(size, math.Abs(p.X), math.Abs(p.Y))
	}
	return size
}

func (s *Scene) writeLoops(out Output) ([][]curve.Path, error) {
	slices.SortStableFunc(s.loops, func(a, b loop) int {
		if a.polygon != b.polygon {
			return int(a.polygon - b.polygon)
		}
		return trueFirst(!a.hole, !b.hole)
	})
	var polygons [][]curve.Path
	lost := int32(-1) // the polygon whose exterior was a hairline
	for _, l := range s.loops {
		ring, err := s.write(&s.next.chains[l.chain], out)
		if err != nil {
			return nil, err
		}
		if l.polygon == lost || s.hairline(&s.next.chains[l.chain], ring) {
			if !l.hole {
				lost = l.polygon
			}
			continue
		}
		if !l.hole {
			polygons = append(polygons, nil)
		}
		polygons[len(polygons)-1] = append(polygons[len(polygons)-1], ring)
	}
	return polygons, nil
}

// trace drafts the border of the chosen faces as rings that touch only at nodes.
func (s *Scene) trace(chosen func(Face) bool, polish bool) {
	s.choose(chosen)
	s.groups.Reset(s.NumFaces())
	for _, h := range s.stars {
		if s.chosen[s.left[h]] && s.chosen[s.Right(h)] {
			s.groups.Join(int32(s.left[h]), int32(s.Right(h)))
		}
	}
	// Any way from the outside into a polygon crosses its exterior ring first.
	descent := s.descend()
	s.order = grow.Filled(s.order, s.NumFaces(), -1)
	for _, h := range descent {
		if gate := &s.order[s.groups.Find(int32(s.Right(h)))]; *gate < 0 {
			*gate = int32(s.Twin(h))
		}
	}
	s.clearDraft()
	s.loops = s.loops[:0]
	s.traced, s.onTrail = grow.Filled(s.traced, len(s.left), false), grow.Filled(s.onTrail, s.NumNodes(), -1)
	for _, h := range s.stars {
		if !s.traced[h] && s.borders(h) {
			s.followBorder(h, polish)
		}
	}
}

// choose gives each seam the choice of the face to the left of its bundle, so that a border runs
// along the bundle's earliest chain.
func (s *Scene) choose(chosen func(Face) bool) {
	s.chosen = s.chosen[:0]
	for f := range Face(s.NumFaces()) {
		s.chosen = append(s.chosen, f != Outside && !s.seams[f] && chosen(f))
	}
	for bundle := range s.Bundles() {
		last := len(bundle) - 1
		for _, h := range bundle[:last] {
			s.chosen[s.left[h]] = s.chosen[s.left[bundle[last]]]
		}
	}
}

func (s *Scene) borders(h Half) bool { return s.chosen[s.left[h]] && !s.chosen[s.Right(h)] }

// followBorder walks round one polygon from a half of its border. Whenever the walk comes back to a
// node, the stretch since then is a ring.
func (s *Scene) followBorder(h Half, polish bool) {
	s.trail = s.trail[:0]
	for !s.traced[h] {
		s.traced[h], s.onTrail[s.Node(h)] = true, int32(len(s.trail))
		s.trail = append(s.trail, h)
		for h = s.successor(h); !s.borders(h); {
			h = s.successor(s.Twin(h))
		}
		if start := s.onTrail[s.Node(h)]; start >= 0 {
			s.draftLoop(s.trail[start:], polish)
			s.trail = s.trail[:start]
		}
	}
}

func (s *Scene) draftLoop(halves []Half, polish bool) {
	polygon := s.groups.Find(int32(s.left[halves[0]]))
	s.loops = append(s.loops, loop{polygon, !slices.Contains(halves, Half(s.order[polygon])), len(s.next.chains)})
	start := -1
	for i, h := range halves {
		s.onTrail[s.Node(h)] = -1
		// A ring should start where it turns onto another chain, or at least at a vertex.
		if before := halves[(i+len(halves)-1)%len(halves)]; s.Twin(before) != h.Opposite() ||
			start < 0 && s.stop(h).vertex && !s.soft[s.stop(h).at.xy] {
			start = i
		}
	}
	start = max(start, 0)
	slices.Reverse(halves[:start])
	slices.Reverse(halves[start:])
	slices.Reverse(halves)
	if s.copyHalves(halves, true); polish {
		s.polishEnds(halves)
	}
}

// Lines returns the kept forward halves as paths, which end wherever three or more meet.
func (s *Scene) Lines(keep func(Half) bool, out Output) ([]curve.Path, error) {
	s.sourced = s.soft != nil || out.Space.Layout != 0
	s.onTrail = grow.Filled(s.onTrail, s.NumNodes(), 0)
	for chain := range s.chains {
		for h := range s.Halves(chain) {
			if keep(h) && !s.Grazes(h) {
				s.onTrail[s.Node(h)]++
				s.onTrail[s.Node(s.Twin(h))]++
			}
		}
	}
	s.clearDraft()
	flush := func() {
		if len(s.trail) > 0 {
			s.copyHalves(s.trail, false)
			s.polishEnds(s.trail)
		}
		s.trail = s.trail[:0]
	}
	s.trail = s.trail[:0]
	for chain := range s.chains {
		for h := range s.Halves(chain) {
			if !keep(h) || s.onTrail[s.Node(h)] > 2 {
				flush()
			}
			if keep(h) {
				s.trail = append(s.trail, h)
			}
		}
		flush()
	}
	var paths []curve.Path
	for i := range s.next.chains {
		if c := &s.next.chains[i]; !c.dot() {
			path, err := s.write(c, out)
			if err != nil {
				return nil, err
			}
			if s.soft == nil || path.Length() > 0 { // polishing may bring both ends to one point
				paths = append(paths, path)
			}
		}
	}
	return paths, nil
}
