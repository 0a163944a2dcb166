package geodesy

import (
	"math"

	"github.com/cornu-geo/cornu/internal/deg"
)

// Line is an endless geodesic through a point, prepared for finding many
// positions along it. Distances count from that point and may be negative.
type Line struct {
	e            *Ellipsoid
	start        Point
	alpha0, from angle
	eps          float64
	// τ is the distance from the equator, scaled to agree with σ at each quarter turn.
	tau      angle
	tauScale float64 // τ for a unit of distance
	toArc    series  // σ - τ
}

// Direct returns the point at a distance from p along the geodesic that leaves
// it at an azimuth, with its longitude from -180 to 180, and the azimuth there.
func (e *Ellipsoid) Direct(p Point, azimuth, distance float64) (end Point, endAzimuth float64) {
	l := e.Line(p, azimuth)
	end, endAzimuth = l.At(distance)
	end.Lon = deg.Wrap(end.Lon)
	return end, endAzimuth
}

// Line returns the geodesic that leaves p at an azimuth.
func (e *Ellipsoid) Line(p Point, azimuth float64) (l Line) {
	var c arc
	alpha := fromDegrees(azimuth)
	c.leave(e.parallel(p.Lat).beta, alpha)
	l.prepare(e, p, &c)
	return l
}

// Line returns the geodesic extended both ways from its start.
func (g *Geodesic) Line() (l Line) {
	if g.e == nil {
		return l
	}
	l.prepare(g.e, g.start, &g.arc)
	return l
}

func (l *Line) prepare(e *Ellipsoid, start Point, c *arc) {
	l.e, l.start, l.alpha0, l.from, l.eps = e, start, c.alpha0, c.from, e.epsilon(c.alpha0.cos)
	var distance, fromEquator series
	distanceSeries(l.eps, &distance)
	arcSeries(l.eps, &l.toArc)
	fromEquator.setGrowth(l.from.cos, l.from)
	scale := 1 / (1 + distance[0])
	l.tau = l.from.plus(slight(fromEquator.dot(&distance) * scale))
	l.tauScale = (1 - (l.eps+distance[0])*scale) / e.b
}

// At returns the point at a distance along the line, and the azimuth there.
// The longitude runs on from that of the start, so it may pass 180.
func (l *Line) At(distance float64) (p Point, azimuth float64) {
	var c arc
	l.advance(distance, &c)
	p, _ = l.endOf(&c)
	return p, c.heading(c.to).degrees()
}

// To returns the stretch from the start to a distance along the line. Its end is that of [Line.At].
func (l *Line) To(distance float64) (g Geodesic) {
	g.e, g.start = l.e, l.start
	l.advance(distance, &g.arc)
	g.end, g.eastward = l.endOf(&g.arc)
	return g
}

func (l *Line) advance(distance float64, c *arc) {
	tau := distance * l.tauScale
	step := fromRadians(tau)
	var growth series
	growth.setGrowth(l.tau.plus(l.tau).plus(step).cos, step)
	rest := growth.dot(&l.toArc)
	c.alpha0, c.from, c.eps = l.alpha0, l.from, l.eps
	c.sweep = step.plus(slight(rest))
	c.to = c.from.plus(c.sweep)
	c.setGrowth(tau + rest)
}

func (l *Line) endOf(c *arc) (end Point, eastward float64) {
	sweep := c.growth[0]
	if sweep == 0 {
		return l.start, 0
	}
	omega := c.omega().degrees()
	if math.Abs(sweep) > 3 { // ω and σ complete each half turn together
		omega += 360 * math.RoundToEven((sweep*radian-omega)/360)
	}
	eastward = math.Copysign(1, c.alpha0.sin)*omega - c.lag(l.e)*radian
	return Point{l.start.Lon + eastward, l.latitude(c.to)}, eastward
}

func (l *Line) latitude(sigma angle) float64 {
	cosBeta := angle{l.alpha0.sin, l.alpha0.cos * sigma.cos}.norm()
	return angle{l.alpha0.cos * sigma.sin, (1 - l.e.f) * cosBeta}.degrees()
}
