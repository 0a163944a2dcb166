package planar

import (
	"math"

	"github.com/golang/geo/r2"

	"github.com/cornu-geo/cornu/internal/index"
)

// motion is an edge as a floating-point movement, for constructions. Like the arcs of package curve
// it keeps no centre, and so stays accurate all the way to the straight line.
type motion struct {
	from, forward r2.Point // the velocity at the start is as long as the edge
	angle         float64  // turned from start to end; positive to the left
}

func (s *Scene) motion(e int32) motion {
	from, to := s.ends(e)
	chord := to.Sub(from)
	if !s.isArc(e) {
		return motion{from: from, forward: chord}
	}
	sin, cos := s.halfSweep(e)
	half, turn := math.Atan2(sin, cos), float64(s.shape(e).turn)
	if sin == 0 {
		return motion{from: from, forward: chord}
	}
	return motion{from, chord.Mul(cos).Sub(chord.Ortho().Mul(turn * sin)).Mul(half / sin), 2 * turn * half}
}

// offset leads from the start to the point at a fraction of the way.
func (w motion) offset(fraction float64) r2.Point {
	half := fraction * w.angle / 2
	if half == 0 {
		return w.forward.Mul(fraction)
	}
	sin, cos := math.Sincos(half)
	return w.forward.Mul(cos).Add(w.forward.Ortho().Mul(sin)).Mul(fraction * sin / half)
}

func (w motion) at(fraction float64) r2.Point { return w.from.Add(w.offset(fraction)) }

// fraction says how far along the nearest point of the carrier lies.
func (w motion) fraction(p r2.Point) float64 {
	q, size := p.Sub(w.from), w.forward.Dot(w.forward)
	along, left := w.forward.Dot(q)/size, w.forward.Cross(q)/size
	if w.angle == 0 {
		return along
	}
	turned := math.Atan2(w.angle*along, 1-w.angle*left)
	return 0.5 + math.Remainder(turned-w.angle/2, 2*math.Pi)/w.angle
}

// sagitta is how far a part of the edge stands off its own chord.
func (w motion) sagitta(share float64) float64 {
	if w.angle == 0 {
		return 0
	}
	sin := math.Sin(share * w.angle / 4)
	return 2 * sin * sin * w.forward.Norm() / math.Abs(w.angle)
}

// mayCome reports false if the carrier is sure to stay further than a radius from a box.
//
// The power below is zero on the carrier. At a distance d from it, it is at most d + |κ|·d²/2 in
// size, for a curvature κ. Its rounding, and that of [motion.offset], is a few ulps of its terms.
func (w motion) mayCome(b *index.Box, radius float64) bool {
	const rounding = 0x1p-40
	low, high := r2.Point{X: b.MinX, Y: b.MinY}.Sub(w.from), r2.Point{X: b.MaxX, Y: b.MaxY}.Sub(w.from)
	speed := math.Sqrt(w.forward.Dot(w.forward))
	middle, half, bend := low.Add(high).Mul(0.5), high.Sub(low).Mul(0.5), w.angle/speed/2
	normal := w.forward.Ortho().Mul(1 / speed)
	power, slope := normal.Dot(middle)-bend*middle.Dot(middle), normal.Sub(middle.Mul(2*bend))
	change := math.Abs(slope.X)*half.X + math.Abs(slope.Y)*half.Y + math.Abs(bend)*half.Dot(half)
	size := taxicab(middle) + taxicab(half) + speed + radius
	return !(speed > smallestArc && math.Abs(power) > change+radius+math.Abs(bend)*(radius*radius+rounding*size*size)+rounding*size)
}
