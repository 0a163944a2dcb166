package planar

import "math"

// Where an arc leaves a vertex along another edge, rounding its middle point may tip it over that
// edge. The crossing is then so near the tip that rounding it would only bring it back.

// cusp reports whether a stop is such a crossing, on an arc. It also gives the fraction of the arc
// at which that is half a radius away from its tangent at the tip.
func (s *Scene) cusp(at *stop, radius float64) (fraction float64, ok bool) {
	if at.at.kind != arcReturns || !s.isArc(at.edge) {
		return 0, false
	}
	w := s.motion(at.edge)
	tip := min(math.Sqrt(radius/math.Abs(w.angle)/w.forward.Norm()), 0.25)
	crossing := w.fraction(at.at.xy)
	if crossing > 0.5 {
		return 1 - tip, crossing > 1-tip
	}
	return tip, crossing < tip
}

// openCusps moves the middle point of each such arc a few ulps, to the side on which the arc ends
// up. It reports whether there were any. That keeps the tip, and nearly always is enough.
func (s *Scene) openCusps() bool {
	if s.crossings == 0 || len(s.shapes) == 1 {
		return false
	}
	step := firstRadius * s.magnitude()
	sides := map[int32]float64{}
	for i := range s.stops {
		at := &s.stops[i]
		if tip, ok := s.cusp(at, step); ok {
			other := at.at.e + at.at.f - at.edge
			own := s.motion(at.edge)
			// Measure both curvatures in the direction of the arc.
			theirs := s.motion(other)
			if (tip < 0.5) != (theirs.fraction(at.at.xy) < 0.5) {
				theirs.angle = -theirs.angle
			}
			sides[at.edge] = math.Copysign(step, own.angle/own.forward.Norm()-theirs.angle/theirs.forward.Norm())
		}
	}
	for e, side := range sides {
		from, to := s.ends(e)
		if s.motion(e).sagitta(1) > 16*step { // else it could turn straight
			s.shape(e).via = s.shape(e).via.Add(to.Sub(from).Ortho().Normalize().Mul(side))
		}
	}
	return len(sides) > 0
}

// bluntCusps adds a dot to the draft beside each cusp that still crosses. There its sides are
// within the radius, so snapping joins them up to the dot, from which they part at an angle that
// rounding cannot undo.
func (s *Scene) bluntCusps(radius float64) {
	for i := range s.stops {
		if tip, ok := s.cusp(&s.stops[i], radius); ok {
			s.beginChain(chain{}, s.motion(s.stops[i].edge).at(tip))
			s.endChain(edge{})
		}
	}
}
