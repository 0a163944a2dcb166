package geodesy

import (
	"math"

	"github.com/cornu-geo/cornu/internal/deg"
)

// Rhumb is a stretch of a rhumb line, which crosses every meridian at the same
// angle. One that ends at a pole is the meridian of its other end.
type Rhumb struct {
	e          *Ellipsoid
	start, end Point
	eastward   float64
	travel     angle // the distances made good to the east and to the north
}

// Rhumb returns the rhumb line from p to q, the short way round.
func (e *Ellipsoid) Rhumb(p, q Point) Rhumb {
	r := Rhumb{e: e, start: p, end: q, eastward: deg.Eastward(p.Lon, q.Lon)}
	north := e.MeridianArc(p.Lat, q.Lat)
	r.travel = angle{r.eastward * degree * e.meanRadius(p.Lat, q.Lat, north), north}
	return r
}

// meanRadius returns the radius of the parallels between two latitudes, averaged
// over the isometric latitude ψ: the meridian arc north, over the growth of ψ.
// Both keep their relative accuracy, so a course may be as near east as it likes.
func (e *Ellipsoid) meanRadius(lat1, lat2, north float64) float64 {
	phi1, phi2 := fromDegrees(lat1), fromDegrees(lat2)
	if phi1.cos == 0 || phi2.cos == 0 {
		return 0
	}
	const level = 1e-7 // degrees from the equator within which every parallel has the same radius
	if lat1 == lat2 || max(math.Abs(lat1), math.Abs(lat2)) < level {
		_, n := e.radii(phi1.sin)
		return n * phi1.cos
	}
	gain := sineBetween(phi1, phi2, lat2-lat1)
	return north / (math.Asinh(gain/(phi1.cos*phi2.cos)) - e.e2*e.atanhGain(phi1.sin, gain))
}

// sineBetween returns sin φ₂ - sin φ₁, given also their difference in degrees.
func sineBetween(phi1, phi2 angle, rise float64) float64 {
	if math.Abs(rise) > 45 {
		return phi2.sin - phi1.sin
	}
	half := octant(rise / 2 * degree)
	return (phi1.cos + phi2.cos) * half.sin / half.cos
}

// Length returns the distance from start to end.
func (r *Rhumb) Length() float64 { return r.travel.norm() }

// Azimuth returns the constant direction of travel, from -180 to 180.
func (r *Rhumb) Azimuth() float64 { return r.travel.degrees() }

// Eastward returns the change of longitude from start to end.
func (r *Rhumb) Eastward() float64 { return r.eastward }

// At returns the point at a distance from the start, from 0 to the length.
// The longitude runs on from that of the start, so it may pass 180.
func (r *Rhumb) At(distance float64) Point {
	length := r.Length()
	switch {
	case distance <= 0:
		return r.start
	case distance >= length:
		return Point{r.start.Lon + r.eastward, r.end.Lat}
	}
	p, part := r.start, distance/length
	if r.travel.cos != 0 {
		meridian := r.e.Line(r.start, 0)
		var c arc
		meridian.advance(part*r.travel.cos, &c)
		p.Lat = min(max(meridian.latitude(c.to), min(p.Lat, r.end.Lat)), max(p.Lat, r.end.Lat))
	}
	switch radius := r.e.meanRadius(r.start.Lat, p.Lat, r.e.MeridianArc(r.start.Lat, p.Lat)); {
	case radius > 0:
		p.Lon += part * r.travel.sin / radius * radian
	case math.Abs(r.start.Lat) == 90:
		p.Lon += r.eastward
	}
	return p
}

// Area returns the area between the rhumb line and the parallel at lat, as [Geodesic.Area] does.
func (r *Rhumb) Area(lat float64) float64 {
	if r.e == nil {
		return 0
	}
	e, width := r.e, r.eastward*degree
	phi1, phi2 := fromDegrees(r.start.Lat), fromDegrees(r.end.Lat)
	switch {
	case phi1.cos == 0:
		return width * e.zoneBetween(lat, r.start.Lat)
	case phi2.cos == 0:
		return width * e.zoneBetween(lat, r.end.Lat)
	}
	// Longitude is linear in ψ. Average over u = asinh tan φ, which needs no
	// inversion, with the weight dψ/du.
	u1 := math.Asinh(phi1.sin / phi1.cos)
	rise := math.Asinh(sineBetween(phi1, phi2, r.end.Lat-r.start.Lat) / (phi1.cos * phi2.cos))
	gainAt := func(t float64) float64 { return math.Sinh(t*rise) * phi1.cos / math.Cosh(u1+t*rise) }
	weight := func(gain float64) float64 { return 1 / (1 - e.e2*(phi1.sin+gain)*(phi1.sin+gain)) }
	panels := panelsFor(math.Abs(rise))
	zone := mean(panels, func(t float64) float64 {
		gain := gainAt(t)
		return e.zone(phi1.sin, gain) * weight(gain)
	}) / mean(panels, func(t float64) float64 { return weight(gainAt(t)) })
	return width * (e.zoneBetween(lat, r.start.Lat) + zone)
}
