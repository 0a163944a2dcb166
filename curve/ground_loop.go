package curve

import (
	"math"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/crs/geodesy"
	"github.com/cornu-geo/cornu/internal/deg"
	"github.com/cornu-geo/cornu/internal/globe"
)

// onGround is what a loop needs of its segments. Every kind that can be built in a geographic
// system has it, from [smooth] if not of its own.
type onGround interface {
	// groundArea returns the area between the segment and a parallel, as [geodesy.Geodesic.Area] does.
	groundArea(lat float64) float64
	sampleGround(add sampler)
}

// sampler takes the points of a quadrature rule along a segment, in coordinates.
type sampler func(position, velocity r3.Vector, weight float64)

// groundLoop is a path in a geographic system, taken as a closed loop. It is not empty.
type groundLoop struct {
	path   Path
	system globe.System
	start  r3.Vector
}

// onEllipsoid reports whether all of a path is in a geographic system. One that mixes systems is
// not valid, but can be built.
func onEllipsoid(p Path) bool {
	for i := range p.NumSegments() {
		if !p.Segment(i).Space().CRS.Geographic() {
			return false
		}
	}
	return p.Space().CRS.Geographic()
}

func newGroundLoop(p Path) groundLoop {
	return groundLoop{p, globe.Of(p.Space().CRS), p.Segment(0).Start()}
}

// gap returns the bridge that follows segment i, the short way round.
func (l groundLoop) gap(i int) (from, to r3.Vector) {
	from = l.path.Segment(i).End()
	return from, l.system.Near(l.path.Segment((i+1)%l.path.NumSegments()).Start(), from.X*l.system.Degrees)
}

// winding returns how many times the loop goes eastwards round the axis.
func (l groundLoop) winding() float64 {
	east := 0.0
	for i := range l.path.NumSegments() {
		_, next := l.gap(i)
		east += next.X - l.path.Segment(i).Start().X
	}
	return math.Round(east * l.system.Degrees / 360)
}

// area returns the signed area, and the latitude of the pole inside if there is just one.
func (l groundLoop) area() (area, pole float64) {
	// Terms from a parallel through the loop stay as small as the loop is.
	lat, drawn := l.system.Point(l.start).Lat, true
	end := l.system.Point(l.start)
	bridge := func(to geodesy.Point) {
		if to != end {
			across := geodesy.Point{Lon: deg.Eastward(end.Lon, to.Lon), Lat: to.Lat}
			area -= l.system.LinearArea(geodesy.Point{Lat: end.Lat}, across, lat)
		}
	}
	for i := range l.path.NumSegments() {
		s := l.path.Segment(i)
		bridge(l.system.Point(s.Start()))
		_, straight := s.(*LineString)
		area, drawn = area-s.(onGround).groundArea(lat), drawn && straight
		end = l.system.Point(s.End())
	}
	bridge(l.system.Point(l.start))
	turns := l.winding()
	if turns == 0 && drawn {
		return area, 0
	}
	if turns != 0 {
		area += turns * l.system.ZoneArea(lat, math.Copysign(90, lat))
	}
	// The two sides differ by the whole ellipsoid. Going east, the north pole is on the left.
	if area = math.Remainder(area, l.system.Area()); math.Mod(turns, 2) != 0 {
		pole = math.Copysign(90, area*turns)
	}
	return area, pole
}

// groundMoments holds the integrals round a loop that its centroid needs, in the frame at its start.
type groundMoments struct {
	frame   globe.Frame
	normals r3.Vector // the integral of the unit normal over the left side, on the unit sphere
	fan     Moments   // of the loop as the plane that touches the start sees it, in metres
}

func (l groundLoop) moments() groundMoments {
	origin := l.system.Point(l.start)
	sum := groundMoments{frame: globe.NewFrame(origin)}
	m, n := l.system.Radii(origin.Lat)
	heights := l.path.Space().Layout.HasZ()
	add := func(at, rate r3.Vector, weight float64) {
		offset, velocity := sum.frame.Offset(l.system.Point(at), rate.X*l.system.Degrees, rate.Y*l.system.Degrees)
		sum.normals = sum.normals.Add(offset.Cross(velocity).Mul(weight / 2))
		if heights {
			r := r3.Vector{X: n * offset.X, Y: m * offset.Y, Z: (at.Z - l.start.Z) * l.system.Metres}
			dr := r3.Vector{X: n * velocity.X, Y: m * velocity.Y, Z: rate.Z * l.system.Metres}
			sum.fan.addPatch(r.Cross(dr).Mul(weight/2), r.Mul(2.0/3))
		}
	}
	for i := range l.path.NumSegments() {
		l.path.Segment(i).(onGround).sampleGround(add)
		if from, to := l.gap(i); from != to {
			sampleEdge(l.system, from, to, add)
		}
	}
	return sum
}

// weigh returns the centroid and the area.
func (l groundLoop) weigh() (centroid r3.Vector, area float64) {
	plan, pole := l.area()
	sum := l.moments()
	upright := math.Hypot(sum.fan.Area.X, sum.fan.Area.Y)
	offset := sum.fan.centroid()
	direction := sum.normals.Mul(math.Copysign(1, plan))
	area = math.Hypot(upright, plan)
	m, n := l.system.Radii(l.system.Point(l.start).Lat)
	switch {
	case upright > math.Abs(plan): // a wall covers too little ground to find its middle by
		x, y := offset.X/n, offset.Y/m
		direction = r3.Vector{X: x, Y: y, Z: math.Sqrt(max(0, 1-x*x-y*y))}
	case area == 0:
		return l.start, 0
	case direction.Norm()*m*n < globe.Balanced*area: // a belt round the equator, or the whole world
		box := l.path.Envelope()
		return lerp(box.Min(), box.Max(), 0.5), area
	}
	z := l.start.Z
	if offset.Z != 0 { // the touching plane tells little about a loop as large as a continent
		box := l.path.Envelope()
		z = max(box.Min().Z, min(z+offset.Z/l.system.Metres, box.Max().Z))
	}
	centroid = l.system.Position(sum.frame.Toward(direction), z)
	if pole != 0 { // the start is at one end of a whole turn of longitudes, not among them
		box := l.path.Envelope()
		centroid = l.system.Near(centroid, (box.Min().X+box.Max().X)/2*l.system.Degrees)
	}
	return centroid, area
}
