package planar

import (
	"math"

	"github.com/cornu-geo/cornu/curve"
)

// Beside a pole the longitudes of a curve swing wildly and are mostly rounding, so nothing useful
// can be derived from them. Drawn about the pole, the curve is as tame as it is on the ground.

const (
	// polarReach, in radians from the pole, is where the bound of groundDeviation holds.
	polarReach = 0.5
	// widestRadius, in semi-minor axes, is that of the largest circle that surely bends less than the
	// plane circle of its radius. On the unit sphere |cot r| < 1/r up to r = 2.02.
	widestRadius = 1.8
	// Longitudes are to blame once there are polarCrowd chords within besidePole metres of a pole.
	besidePole, polarCrowd = 1, 256
)

// groundDeviation is [view.deviation] about a pole, from how a geodesic or a circle bends on the
// ground. It reports false for other curves, and away from the pole.
//
// Take a piece of length ℓ in radians, that turns by β on the ground. At ρ ≤ ½ from the pole the map
// of the unit sphere stretches by 1 to 1.05, and gives a geodesic a second derivative under ρℓ². So
// the image turns by under 1.05 (β + ρℓ), and its second derivative is under ℓ times that. The
// factor 2 also covers the ellipsoid, whose radii of curvature are within 2% of its minor axis.
func (v *view) groundDeviation(s curve.Segment, t0, t1 float64) (sag, cone float64, ok bool) {
	radius, ok := groundRadius(s, int(t0))
	if !ok {
		return 0, 0, false
	}
	axis, radian := v.system.Ellipsoid().SemiMinorAxis(), 2*math.Pi/v.turn
	metres := s.LengthTo(t1) - s.LengthTo(t0)
	length := metres / axis
	far := (v.turn/4-v.pole*s.At(t0).Y)*radian + 2*length
	if !(far <= polarReach && metres > 0 && (radius <= widestRadius*axis || math.IsInf(radius, 1))) {
		return 0, 0, false
	}
	cone = 2 * (metres/radius + far*length)
	return length * cone / 8 / radian, cone, true
}

// groundRadius returns the radius in metres of a span of a circle on the ground, or +Inf for a geodesic.
func groundRadius(s curve.Segment, span int) (radius float64, ok bool) {
	switch s := s.(type) {
	case *curve.GeodesicString:
		return math.Inf(1), true
	case *curve.GeodesicCenterArc:
		return s.Radius(), true
	case *curve.GeodesicCircle:
		_, radius, ok = s.Circle()
	case *curve.GeodesicArcString:
		if s.NumSpans() == s.Points().Len()-1 { // else a straight arc is split at a pole
			_, radius, ok = s.Circle(span / 2)
		}
	}
	return radius, ok
}

// turnToPole redraws a scene in longitude and latitude about a pole, if its chords crowd there.
func (s *Scene) turnToPole() {
	v, crowd := &s.view, 0
	if v.turn == 0 || v.pole != 0 {
		return
	}
	for e, edge := range s.edges {
		if y := s.points[e].Y; s.shapes[edge.shape].kind == Chord && (v.turn/4-math.Abs(y))*v.metres.Y < besidePole {
			if crowd++; crowd == polarCrowd {
				v.next, v.settled = math.Copysign(1, y), false
				s.settleView()
				return
			}
		}
	}
}
