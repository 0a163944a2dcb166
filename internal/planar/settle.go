package planar

import (
	"context"
	"math"
	"slices"

	"github.com/golang/geo/r2"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/index"
	"github.com/cornu-geo/cornu/internal/weld"
	"github.com/cornu-geo/cornu/primitive"
)

// Lay knits, surveys and arranges a scene, with a node wherever a dot lies on a chain.
func (s *Scene) Lay(ctx context.Context) error {
	if err := s.Knit(ctx); err != nil {
		return err
	}
	if _, err := s.Survey(ctx, MaxCrossings); err != nil {
		return err
	}
	s.pinDots()
	return s.Arrange(ctx)
}

// Settle is [Scene.Lay] for a scene whose edges are to be stored, in the given layout. First it
// snaps together whatever is nearer than some metres, which may be zero. Then, as
// [Scene.Polygons] does for a border, it rounds the crossings and arranges again until the chains
// meet only at points that float64 holds. The chains keep their numbers.
func (s *Scene) Settle(ctx context.Context, metres float64, layout primitive.Layout) error {
	s.settleView()
	s.sourced = layout != primitive.XY
	tolerance := metres * (1 - weld.Shortfall) / s.view.metres.Y
	s.view.resolution = max(s.view.resolution, tolerance)
	s.mergeArcs(tolerance)
	if err := s.Knit(ctx); err != nil {
		return err
	}
	if s.soft != nil {
		tolerance = s.view.resolution
	} else if tolerance > 0 {
		s.snapSparing(tolerance)
	}
	for round := range maxRounds {
		_, err := s.Survey(ctx, MaxCrossings)
		if err == nil && round > 0 && s.openCusps() {
			_, err = s.Survey(ctx, MaxCrossings)
		}
		if err != nil {
			return err
		}
		s.pinDots()
		if err := s.Arrange(ctx); err != nil || s.storable() {
			return err
		}
		s.roundNodes(round, tolerance)
	}
	return errUnsettled
}

// mergeArcs gives one middle point to arcs that have the same ends and run together. It is the
// one that fixes their circle best: an error in a point near an end grows towards the middle.
func (s *Scene) mergeArcs(radius float64) {
	if radius == 0 || len(s.shapes) == 1 {
		return
	}
	earlier := map[[2]r2.Point][]int32{}
	for e := range int32(len(s.edges)) {
		if !s.isArc(e) || s.shape(e).third != onArc {
			continue
		}
		from, to := s.ends(e)
		if less(to, from) {
			from, to = to, from
		}
		ends := [2]r2.Point{from, to}
		for _, f := range earlier[ends] {
			s.shareVia(e, f, radius)
		}
		if len(earlier[ends]) < maxRivals {
			earlier[ends] = append(earlier[ends], e)
		}
	}
}

// maxRivals limits the arcs between two points that a further one is compared with.
const maxRivals = 8

func (s *Scene) shareVia(e, f int32, radius float64) {
	offCenter := func(e int32) float64 { return math.Abs(s.motion(e).fraction(s.shape(e).via) - 0.5) }
	if offCenter(e) < offCenter(f) {
		e, f = f, e
	}
	better, via := s.motion(f), s.shape(e).via
	sameSide := (s.points[e] == s.points[f]) == (s.shape(e).turn == s.shape(f).turn)
	if sameSide && via.Sub(better.from).Sub(better.offset(better.fraction(via))).Norm() <= 2*radius {
		s.shape(e).via = s.shape(f).via
	}
}

// pinDots adds a stop wherever a dot lies on an edge. Call it after [Scene.Survey].
func (s *Scene) pinDots() {
	s.needIndex()
	for i := range s.chains {
		if !s.chains[i].dot() {
			continue
		}
		p := s.points[s.chains[i].first]
		s.tree.Search(index.BoxOf(p, p), func(i int) bool {
			piece := s.pieces[i]
			for e := min(piece.low, piece.high); e <= max(piece.low, piece.high); e++ {
				switch from, to := s.ends(e); {
				case p == from:
					s.pin(e)
				case p == to:
					s.pin(e + 1)
				case s.holds(e, p):
					s.stops, s.touched = append(s.stops, stop{at: vertexAt(p), edge: e}), true
				}
			}
			return true
		})
	}
}

// storable reports whether the halves can be written without rounding a node or the middle point
// of an arc.
func (s *Scene) storable() bool {
	for i := range s.stops {
		if at := &s.stops[i]; at.at.kind != stated || !at.vertex && s.isArc(at.edge) {
			return false
		}
	}
	for e := int32(0); len(s.shapes) > 1 && int(e) < len(s.edges); e++ {
		if s.isArc(e) && s.shape(e).third != onArc {
			return false
		}
	}
	return true
}

// roundNodes draws every chain again with a vertex at each of its nodes. The first round snaps the
// new vertices by the tolerance. Later ones must not, or a crossing beside a vertex could come
// and go for ever; they snap by a few ulps, and twice as far each time.
func (s *Scene) roundNodes(round int, tolerance float64) {
	chains := len(s.chains)
	s.clearDraft()
	for id, c := range s.chains {
		if c.dot() {
			s.beginChain(chain{}, s.points[c.first])
		} else {
			s.beginChain(chain{closed: c.closed}, s.stops[s.firstStop[id]].at.xy)
			for h := range s.Halves(id) {
				lead := s.leader(h)
				s.copyRun(lead, s.Twin(lead))
			}
		}
		s.endChain(edge{})
	}
	radius := tolerance
	if round > 0 {
		radius = math.Ldexp(firstRadius*s.magnitude(), round-1)
		s.bluntCusps(radius)
	}
	switch s.adopt(); {
	case radius == 0 || s.crossings == 0:
	case round == 0 && s.soft == nil:
		s.snapSparing(radius)
	default:
		s.snap(radius)
	}
	for len(s.chains) > chains {
		s.Drop()
	}
}

// leader returns the half that stands for the bundle of h, the same from either end. Arcs that
// coincide are all drawn from it, and so still do after rounding.
func (s *Scene) leader(h Half) Half {
	forwards := func(h Half) Half {
		if h.Forward() {
			return h
		}
		return s.Twin(h)
	}
	return slices.MinFunc(s.Bundle(h), func(g, h Half) int { return int(forwards(g) - forwards(h)) })
}

// Passes reports whether a node is only a point on one edge of the arrangement: the same chains
// come in from one side and go on to the other.
func (s *Scene) Passes(node int) bool {
	star := s.Star(node)
	first := s.Bundle(star[0])
	if 2*len(first) != len(star) || len(s.Bundle(star[len(first)])) != len(first) {
		return false
	}
	for _, h := range first {
		if s.Ends(h) || s.slot[h.Opposite()] < s.firstHalf[node]+int32(len(first)) {
			return false
		}
	}
	return true
}

// Stretch returns halves of one chain that follow each other as a path, in a settled scene.
func (s *Scene) Stretch(halves []Half, out Output) (curve.Path, error) {
	shapes := len(s.shapes)
	s.clearDraft()
	s.copyHalves(halves, false)
	path, err := s.write(&s.next.chains[0], out)
	s.shapes = s.shapes[:shapes]
	return path, err
}

// Origin returns where a half starts, in the coordinates of the paths that are written.
func (s *Scene) Origin(h Half) r2.Point { return s.written(s.stop(h).at.xy) }

// DotOrigin is [Scene.Origin] for a dot.
func (s *Scene) DotOrigin(chain int) r2.Point { return s.written(s.points[s.chains[chain].first]) }

func (s *Scene) written(p r2.Point) r2.Point {
	c := s.view.corner(p, nil, 0)
	return r2.Point{X: c.X, Y: c.Y}
}

// Facing returns the first half east of a dot that lies on no chain, with the dot to its left. It
// reports false if there is none.
func (s *Scene) Facing(chain int) (Half, bool) {
	if len(s.stars) == 0 {
		return 0, false
	}
	s.needIndex()
	p, bounds := s.points[s.chains[chain].first], s.tree.Bounds()
	met := s.lookEast(&summit{at: vertexAt(p), width: bounds.MaxX - p.X}, bounds.MaxX)
	if !met.found {
		return 0, false
	}
	return s.Twin(met.half), true
}
