package globe

import (
	"math"

	"github.com/cornu-geo/cornu/crs/geodesy"
	"github.com/cornu-geo/cornu/internal/deg"
)

// harmonics is the length of the series for the speed round a circle. Its terms fall as
// (f/2)^(k/2), so the first one left out is below 1e-18 at the greatest flattening.
const harmonics = 16

// Circle is the set of points at one geodesic distance from a centre.
type Circle struct {
	Center geodesy.Point
	Radius float64

	e *geodesy.Ellipsoid
	// pace holds the cosine series, in the bearing, of the reduced length: the metres of circle
	// for a radian of bearing.
	pace         [harmonics]float64
	north, south float64 // 1 if that pole is inside, else 0
}

// MaxRadius is the largest radius of a circle. Nearer the antipode the geodesics from the
// centre begin to cross, and the circle grows cusps.
func MaxRadius(e *geodesy.Ellipsoid) float64 { return 0.95 * math.Pi * e.SemiMinorAxis() }

// NewCircle returns the circle of a radius from 0 to MaxRadius.
func NewCircle(e *geodesy.Ellipsoid, center geodesy.Point, radius float64) *Circle {
	c := &Circle{Center: center, Radius: radius, e: e}
	var first float64 // transforming differences from it keeps the rounding of the rest small
	for i := range harmonics {
		bearing := (float64(i) + 0.5) * 180 / harmonics
		spoke := c.spoke(bearing)
		if i == 0 {
			first = spoke.ReducedLength()
		}
		_, cos := deg.SinCos(bearing)
		term, before := 1.0, cos
		sample := (spoke.ReducedLength() - first) * 2 / harmonics
		for k := range c.pace {
			c.pace[k] += sample * term
			term, before = 2*cos*term-before, term
		}
	}
	c.pace[0] = first + c.pace[0]/2
	up, down := c.spoke(0), c.spoke(180)
	c.north, c.south = math.Round(math.Abs(up.Eastward())/180), math.Round(math.Abs(down.Eastward())/180)
	return c
}

func (c *Circle) spoke(bearing float64) geodesy.Geodesic {
	line := c.e.Line(c.Center, bearing)
	return line.To(c.Radius)
}

// along returns the signed length of the arc that sweeps from a bearing, and the pace at its end.
func (c *Circle) along(bearing, sweep float64) (length, pace float64) {
	// The integral of cos kα is a product, which keeps its digits for a short arc.
	_, middle := deg.SinCos(bearing + sweep/2)
	_, end := deg.SinCos(bearing + sweep)
	sin, half := deg.SinCos(sweep / 2)
	cos, cosBefore, sinBefore, last, lastBefore := middle, 1.0, 0.0, end, 1.0
	for k := 1; k < harmonics; k++ {
		length += c.pace[k] * 2 * cos * sin / float64(k)
		pace += c.pace[k] * last
		cos, cosBefore = 2*middle*cos-cosBefore, cos
		sin, sinBefore = 2*half*sin-sinBefore, sin
		last, lastBefore = 2*end*last-lastBefore, last
	}
	return length + c.pace[0]*sweep*degree, pace + c.pace[0]
}

// at returns the state at a bearing for a signed speed, clockwise if positive. The longitude is
// continuous in the bearing, so it gains a turn for each time round a pole.
func (c *Circle) at(bearing, speed float64) State {
	wrapped := deg.Wrap(bearing)
	spoke := c.spoke(math.Abs(wrapped))
	east, outward := spoke.Eastward(), spoke.EndAzimuth()
	if wrapped < 0 {
		east, outward = 360*c.north-east, -outward
	}
	east += (bearing - wrapped) * (c.south - c.north)
	sin, cos := deg.SinCos(outward)
	at := State{Point: geodesy.Point{Lon: c.Center.Lon + east, Lat: spoke.End().Lat}, East: speed * cos, North: -speed * sin}
	if m := spoke.ReducedLength(); m > 0 {
		_, spread := spoke.Scales()
		at.Turn = speed * spread / m
	}
	return at
}

// Arc is a [Steady] track along a circle.
type Arc struct {
	*Circle
	Bearing, Sweep float64 // degrees, clockwise

	length   float64 // negative if counter-clockwise
	turns    float64 // degrees added to every longitude
	eastward float64
}

// Arc returns the arc that sweeps from a bearing, and starts within half a turn of the longitude lon.
func (c *Circle) Arc(bearing, sweep, lon float64) *Arc {
	a := &Arc{Circle: c, Bearing: deg.Wrap(bearing), Sweep: sweep}
	a.length, _ = c.along(a.Bearing, sweep)
	start := c.at(a.Bearing, 0).Lon
	a.turns, a.eastward = 360*math.RoundToEven((lon-start)/360), c.at(a.Bearing+sweep, 0).Lon-start
	return a
}

// SweepTo returns the part of the sweep that covers the fraction u of the length.
func (a *Arc) SweepTo(u float64) float64 {
	// The pace varies by a few per cent at most, so a step of Newton's method that is this
	// small, in degrees, leaves an error under 1e-16.
	const settled, maxSteps = 1e-7, 8
	sweep := u * a.Sweep
	if u == 0 || u == 1 || a.length == 0 {
		return sweep
	}
	for range maxSteps {
		length, pace := a.along(a.Bearing, sweep)
		step := (u*a.length - length) / (pace * degree)
		if sweep += step; math.Abs(step) <= settled {
			break
		}
	}
	return sweep
}

// At implements [Track].
func (a *Arc) At(u float64) State {
	at := a.at(a.Bearing+a.SweepTo(u), a.length)
	at.Lon += a.turns
	return at
}

// Length implements [Steady].
func (a *Arc) Length() float64 { return math.Abs(a.length) }

// Bend implements [Track].
func (a *Arc) Bend() float64 { return math.Abs(a.Sweep) * degree }

// Eastward implements [Steady].
func (a *Arc) Eastward() float64 { return a.eastward }

// Area implements [Steady].
func (a *Arc) Area(lat float64) float64 { return AreaUnder(a.e, a, lat) }
