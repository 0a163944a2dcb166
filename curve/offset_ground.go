package curve

import (
	"fmt"
	"math"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/crs/geodesy"
	"github.com/cornu-geo/cornu/internal/deg"
	"github.com/cornu-geo/cornu/internal/globe"
	"github.com/cornu-geo/cornu/primitive"
)

// drape is how far, in longitude and latitude, a piece of an offset on the ellipsoid lies from
// its base. The series run over the stretch.
type drape struct {
	stretch
	east, north series
}

const (
	// drapeNoise, in degrees, is the rounding of a solved geodesic's end: two ulps of 90, or 3 nm.
	drapeNoise = 0x1p-45
	// polarMargin is how many times the distance of an offset must lie between its base and a pole.
	// At 1 the offset could pass through the pole, where its longitude jumps.
	polarMargin = 1.01
)

func (b *beside) onGlobe() bool { return b.system.Ellipsoid != nil }

// placeOnGlobe completes the definition in a geographic system.
func (b *beside) placeOnGlobe() error {
	system, box := b.base.Space().CRS, b.base.Envelope()
	b.system = globe.Of(system)
	b.gauge = b.distance / metresPerUnit(system, 0).Y
	lat := max(-box.Min().Y, box.Max().Y) * b.system.Degrees
	switch {
	case b.reference.X != 0 || b.reference.Y != 0:
		return fmt.Errorf("%w: in a geographic system the reference direction must be vertical", primitive.ErrParameter)
	case !(b.system.Distance(geodesy.Point{Lat: lat}, geodesy.Point{Lat: 90}) > polarMargin*math.Abs(b.distance)):
		return fmt.Errorf("%w: the base reaches the latitude %.6g°, so an offset of %v m could reach the pole", primitive.ErrParameter, lat, b.distance)
	}
	return nil
}

// course is the velocity of a jet of a piece as seen along the reference, on the ground.
func (b *beside) course(p *offsetPiece, j jet) complex128 {
	if !b.onGlobe() {
		return b.across(j.first)
	}
	return b.across(scaled(j.first, metresPerUnit(b.base.Space().CRS, p.anchor().Y+j.offset.Y)))
}

// unwinding returns the whole turns of longitude that bring the start of a segment to an end.
func (b *beside) unwinding(s Segment, endX float64) float64 {
	if !b.onGlobe() {
		return 0
	}
	return b.system.Near(s.Start(), endX*b.system.Degrees).X - s.Start().X
}

// appendDraped appends a piece. On the ellipsoid it comes in as many parts as its drapes need.
func (b *beside) appendDraped(pieces []offsetPiece, p offsetPiece) []offsetPiece {
	if !b.onGlobe() || p.drape != nil {
		return append(pieces, p)
	}
	return append(pieces, subdivide(nil, p.stretch, func(part stretch) (offsetPiece, bool) {
		p.stretch = part
		return b.fitDrape(p)
	})...)
}

func (b *beside) fitDrape(p offsetPiece) (_ offsetPiece, good bool) {
	var east, north samples
	for i := range east {
		fraction := (1 + fitNode(i)) / 2
		lat := b.system.Point(p.anchor().Add(p.base.offset(p.span, p.along(fraction)))).Lat
		sin, cos := math.Sincos(p.headingAt(fraction))
		left := b.y.Mul(cos).Sub(b.x.Mul(sin))
		to, _ := b.system.Direct(geodesy.Point{Lat: lat}, math.Atan2(left.X, left.Y)*180/math.Pi, b.distance)
		east[i], north[i] = to.Lon/b.system.Degrees, (to.Lat-lat)/b.system.Degrees
	}
	p.drape = &drape{p.stretch, east.fit(), north.fit()}
	_, narrowing := deg.SinCos(b.system.Point(p.anchor().Add(p.base.offset(p.span, p.at(0)))).Lat)
	noise := drapeNoise / b.system.Degrees
	good = p.drape.east.tail() <= noise/narrowing && p.drape.north.tail() <= noise
	p.drape.east.chop(noise / fitDegree)
	p.drape.north.chop(noise / fitDegree)
	return p, good
}

// chop drops the last terms that are under the noise, which derivatives would magnify.
func (c *series) chop(noise float64) {
	for k := fitDegree; k > 0 && math.Abs(c[k]) < noise; k-- {
		c[k] = 0
	}
}

// jet evaluates the drape at the fraction u of the base's span.
func (d *drape) jet(u float64) (j jet) {
	gain := 2 / d.width()
	evaluate := func(c *series) (value, first, second float64) {
		x, slope := (u-d.at(0))*gain, c.derivative()
		value, first = c.at(x)
		_, second = slope.at(x)
		return value, first * gain, second * gain * gain
	}
	j.offset.X, j.first.X, j.second.X = evaluate(&d.east)
	j.offset.Y, j.first.Y, j.second.Y = evaluate(&d.north)
	return j
}

// groundHeadway is positive where a draped piece runs with its base at the fraction u of the
// base's span, and negative where it runs against it.
func (b *beside) groundHeadway(p *offsetPiece, u float64) float64 {
	j, d := p.base.jet(p.span, u), p.drape.jet(u)
	heading, _ := p.heading.at((u - p.middle) * p.gain)
	sin, cos := math.Sincos(heading)
	course := b.course(p, jet{offset: j.offset.Add(d.offset), first: j.first.Add(d.first)})
	return vectorOf(course).Dot(r3.Vector{X: cos, Y: sin})
}
