package geodesy

import "math"

// shortEdge is the extent in radians (6 km on the Earth) up to which the
// two-point Gauss rule is exact to rounding: its relative error is about extent⁴/4320.
const shortEdge = 1e-3

// gaussOffset is the distance of that rule's nodes from the middle: 1/√12.
const gaussOffset = 0.28867513459481288225

// LinearLength returns the length of the line from p to q that is straight in
// longitude and latitude. The longitudes are taken as written: from 179 to -179 is the long way round.
func (e *Ellipsoid) LinearLength(p, q Point) float64 {
	east, north := (q.Lon-p.Lon)*degree, (q.Lat-p.Lat)*degree
	phi := fromDegrees(p.Lat)
	speed := func(rise angle) float64 {
		at := phi.plus(rise)
		k := 1 / (1 - e.e2*at.sin*at.sin)
		x, y := east*at.cos, north*(1-e.e2)*k
		return math.Sqrt((x*x + y*y) * k)
	}
	extent := max(math.Abs(east), math.Abs(north))
	if extent <= shortEdge {
		return e.a * (speed(slight((0.5-gaussOffset)*north)) + speed(slight((0.5+gaussOffset)*north))) / 2
	}
	return e.a * mean(panelsFor(extent), func(t float64) float64 { return speed(fromRadians(t * north)) })
}

// LinearArea returns the area between the line of [Ellipsoid.LinearLength] and
// the parallel at lat, as [Geodesic.Area] does.
func (e *Ellipsoid) LinearArea(p, q Point, lat float64) float64 {
	east, north := (q.Lon-p.Lon)*degree, (q.Lat-p.Lat)*degree
	phi, offset := fromDegrees(lat), (p.Lat-lat)*degree
	zone := func(half angle) float64 { return e.zone(phi.sin, sineGain(phi, half)) }
	const near = 0.05 // radians; half of it is within the range of slight
	// The area is itself of the order of north, which costs the rule one power.
	if math.Abs(north) <= shortEdge/10 && math.Abs(offset) <= near {
		middle, step := (offset+north/2)/2, gaussOffset*north/2
		return east * (zone(slight(middle-step)) + zone(slight(middle+step))) / 2
	}
	return east * mean(panelsFor(math.Abs(north)), func(t float64) float64 {
		return zone(fromRadians((offset + t*north) / 2))
	})
}
