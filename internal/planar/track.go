package planar

import (
	"math"

	"github.com/golang/geo/r2"
	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/curve"
)

// track is a place on a true curve.
type track struct {
	source curve.Segment
	t      float64
}

// newtonSteps is ample for a start that lies within the resolution of a simple root.
const newtonSteps = 12

func (k track) velocity() r2.Point {
	first, _ := k.source.Derivatives(k.t)
	return r2.Point{X: first.X, Y: first.Y}
}

// toward returns the way from a track to a position, less any whole turns of longitude.
func (v *view) toward(k track, p r2.Point) r2.Point {
	at := k.source.At(k.t)
	way := p.Sub(r2.Point{X: at.X, Y: at.Y})
	if v.turn != 0 {
		way.X = math.Remainder(way.X, v.turn)
	}
	return way
}

// foot returns the parameter, between two others, of the point of a curve nearest to a point of
// the scene.
func (v *view) foot(k track, p r2.Point, t0, t1 float64) float64 {
	return v.footOf(k, v.unproject(p), min(t0, t1), max(t0, t1))
}

func (v *view) footOf(k track, p r2.Point, lo, hi float64) float64 {
	way := v.toward(k, p)
	for range newtonSteps {
		velocity, next := k.velocity(), k
		next.t = max(lo, min(k.t+way.Dot(velocity)/velocity.Dot(velocity), hi))
		nextWay := v.toward(next, p)
		// Beside a curve the distance is level at the foot, so only a clear loss ends the search.
		if next.t == k.t || !(nextWay.Norm() <= way.Norm()+v.resolution) || math.IsNaN(next.t) {
			break
		}
		k, way = next, nextWay
	}
	return k.t
}

// shallow is the sine of the angle below which two curves are first taken to touch.
const shallow = 0.01

// meet returns the point of the scene, near a given one, where two curves touch or cross.
func (v *view) meet(a, b track, near r2.Point) (r2.Point, bool) {
	ok := false
	if math.Abs(a.velocity().Normalize().Cross(b.velocity().Normalize())) < shallow {
		var touch track
		if touch, ok = v.touch(a, b); ok {
			a = touch
		}
	}
	if !ok {
		a, ok = v.cross(a, b)
	}
	at := a.source.At(a.t)
	if v.pole == 0 && v.turn != 0 {
		return v.project(at, v.wholeTurns(r3.Vector{X: near.X}, at)), ok
	}
	return v.project(at, 0), ok
}

func (k track) plan() r2.Point {
	at := k.source.At(k.t)
	return r2.Point{X: at.X, Y: at.Y}
}

func (k track) step(by float64) track {
	if !math.IsNaN(by) {
		k.t = max(0, min(k.t+by, float64(k.source.NumSpans())))
	}
	return k
}

// cross runs Newton's method on both parameters.
func (v *view) cross(a, b track) (track, bool) {
	for range newtonSteps {
		gap, u, w := v.toward(a, b.plan()), a.velocity(), b.velocity()
		a, b = a.step(gap.Cross(w)/u.Cross(w)), b.step(gap.Cross(u)/u.Cross(w))
	}
	return a, v.toward(a, b.plan()).Norm() <= v.resolution/16
}

// touch runs the secant method on the angle between a curve and the nearest point of another.
func (v *view) touch(a, b track) (track, bool) {
	angle := func(a track) float64 {
		b.t = v.footOf(b, a.plan(), 0, float64(b.source.NumSpans()))
		return a.velocity().Normalize().Cross(b.velocity().Normalize())
	}
	last := a.step(math.Copysign(16*v.resolution/a.velocity().Norm(), float64(a.source.NumSpans())/2-a.t))
	lastAngle := angle(last)
	for range 2 * newtonSteps {
		now := angle(a)
		if now == lastAngle || now == 0 {
			break
		}
		last, lastAngle, a = a, now, a.step(now*(last.t-a.t)/(now-lastAngle))
	}
	return a, math.Abs(angle(a)) < shallow*shallow*shallow && v.toward(a, b.plan()).Norm() <= 2*v.resolution
}
