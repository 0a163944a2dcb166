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

// grounded is the part of [Segment] that the kinds on the ellipsoid share. Each span is a track
// run at a steady speed, so heights and measures that are linear in the parameter are linear
// in length too.
type grounded struct {
	smooth
	system  globe.System
	stages  []stage   // one for each span, and one with no track for the end
	lengths []float64 // from the start to each stage
}

// stage is the start of a span.
type stage struct {
	position r3.Vector     // with the longitude run on from the first stage
	stated   geodesy.Point // as the track knows it
	m        float64
	track    globe.Steady
}

// slip returns how many degrees east of the stage its track starts. An arc misses its control
// points by nanometres, which near a pole is a wide angle.
func (s *stage) slip() float64 {
	if arc, ok := s.track.(*globe.Arc); ok {
		return arc.At(0).Lon - s.stated.Lon
	}
	return 0
}

// begin starts the chain at a position.
func (g *grounded) begin(space primitive.Space, position r3.Vector, m float64) {
	g.space, g.system = space, globe.Of(space.CRS)
	g.stages, g.lengths = []stage{{position: position, stated: g.system.Point(position), m: m}}, []float64{0}
}

func (g *grounded) last() *stage { return &g.stages[len(g.stages)-1] }

// follow adds a track that leads from the last stage to a position.
func (g *grounded) follow(track globe.Steady, to r3.Vector, m float64) {
	from := g.last()
	from.track = track
	position := g.system.Near(to, from.position.X*g.system.Degrees+from.slip()+track.Eastward())
	g.stages = append(g.stages, stage{position: position, stated: g.system.Point(to), m: m})
	g.lengths = append(g.lengths, g.Length()+track.Length())
}

// finish ends the chain.
func (g *grounded) finish() {
	g.init(g, g.space, len(g.stages)-1, g.stages[0].position, g.last().position)
}

// joiner makes the track between two points.
type joiner func(e *geodesy.Ellipsoid, p, q geodesy.Point) globe.Steady

// join adds the way from the last stage to a position. Where that meets a pole it adds a span
// of no length, along which the longitude turns, so that the coordinates never jump.
func (g *grounded) join(way joiner, to r3.Vector, m float64) {
	from, q := *g.last(), g.system.Point(to)
	switch {
	case from.stated.Lat == q.Lat || deg.Eastward(from.stated.Lon, q.Lon) == 0:
	case math.Abs(q.Lat) == 90 && from.stated.Lat != 90: // between the poles, take the southern one's meridian
		g.joinDirectly(way, r3.Vector{X: from.position.X, Y: to.Y, Z: to.Z}, m)
	case math.Abs(from.stated.Lat) == 90:
		g.joinDirectly(way, r3.Vector{X: to.X, Y: from.position.Y, Z: from.position.Z}, from.m)
	}
	g.joinDirectly(way, to, m)
}

func (g *grounded) joinDirectly(way joiner, to r3.Vector, m float64) {
	g.follow(way(g.system.Ellipsoid, g.last().stated, g.system.Point(to)), to, m)
}

func (g *grounded) anchor(span int) r3.Vector { return g.stages[span].position }

func (g *grounded) jet(span int, u float64) jet {
	from := &g.stages[span]
	chord := g.stages[span+1].position.Sub(from.position)
	if from.track.Length() == 0 {
		return jet{offset: chord.Mul(u), first: chord}
	}
	at := from.track.At(u)
	j := jet{offset: chord.Mul(u)}
	if u > 0 && u < 1 {
		j.offset = g.system.Position(geodesy.Point{Lon: at.Lon - from.stated.Lon, Lat: at.Lat - from.stated.Lat}, j.offset.Z)
	}
	j.first, j.second = g.system.Derivatives(at)
	j.first.Z = chord.Z
	return j
}

func (g *grounded) measure(span int, u float64) float64 {
	return lerpM(g.stages[span].m, g.stages[span+1].m, u)
}

// Length implements [Segment].
func (g *grounded) Length() float64 {
	if g.lengths == nil {
		return 0
	}
	return g.lengths[len(g.lengths)-1]
}

// LengthTo implements [Segment].
func (g *grounded) LengthTo(t float64) float64 { return uniformLengthTo(g.lengths, t) }

// ParamAt implements [Segment].
func (g *grounded) ParamAt(distance float64) float64 {
	if g.spans == 0 {
		return 0
	}
	return uniformParamAt(g.lengths, distance)
}

func (g *grounded) statedEnds() bool { return true }

func (g *grounded) groundArea(lat float64) (area float64) {
	for i := range g.spans {
		from, to := &g.stages[i], &g.stages[i+1]
		area += from.track.Area(lat)
		if arc, ok := from.track.(*globe.Arc); ok {
			before := from.slip()
			after := (to.position.X-from.position.X)*g.system.Degrees - arc.Eastward() - before
			area += (before*g.system.ZoneArea(lat, from.stated.Lat) + after*g.system.ZoneArea(lat, to.stated.Lat)) / 360
		}
	}
	return area
}

func (g *grounded) sampleGround(add sampler) {
	for i := range g.spans {
		globe.Integrate(g.stages[i].track.Bend(), func(u, weight float64) {
			j := g.jet(i, u)
			add(g.anchor(i).Add(j.offset), j.first, weight)
		})
	}
}

// between returns control points for the part between two parameters: its ends, and those of
// the spans in it. For arcs it adds a fresh middle to each piece, and makes two arcs of an
// almost whole turn, whose ends would not fix the circle.
func (g *grounded) between(t0, t1 float64, arcs bool) primitive.Sequence {
	t0, t1 = ordered(t0, t1, g.spans)
	coords := g.appendAt(nil, t0)
	for t, more := t0, true; more; more = t < t1 {
		next, points := min(math.Floor(t)+1, t1), 1.0
		if span, _ := locate(t, g.spans); arcs {
			points = 2 + 2*math.Floor(g.stages[span].track.Bend()*(next-t)/(1.5*math.Pi))
		}
		for k := 1.0; k <= points; k++ {
			coords = g.appendAt(coords, lerpM(t, next, k/points))
		}
		t = next
	}
	return g.controlPoints(coords)
}

// controlPoints wraps positions that were taken from the segment, and so are finite.
func (g *grounded) controlPoints(coords []float64) primitive.Sequence {
	points, _ := primitive.NewSequence(g.space, coords)
	return points
}

// offset keeps rounding from carrying a latitude past a pole.
func (g *grounded) offset(span int, u float64) r3.Vector {
	offset, y, pole := g.jet(span, u).offset, g.stages[span].position.Y, 90/g.system.Degrees
	if math.Abs(y+offset.Y) > pole {
		offset.Y = math.Nextafter(math.Copysign(pole, y+offset.Y)-y, 0)
	}
	return offset
}

// checkOnGlobe refuses positions that have no place on the ellipsoid.
func checkOnGlobe(points primitive.Sequence) error {
	// maxLongitude, in degrees, is far beyond any winding and still leaves a millimetre.
	const maxLongitude = 1e7
	if !points.Space().CRS.Geographic() {
		return fmt.Errorf("%w: a curve on the ellipsoid needs a geographic reference system", primitive.ErrParameter)
	}
	system := globe.Of(points.Space().CRS)
	for i := range points.Len() {
		switch p := system.Point(points.At(i)); {
		case math.Abs(p.Lat) > 90:
			return fmt.Errorf("%w: position %d has the latitude %v°, which is beyond a pole", primitive.ErrCoordinates, i+1, p.Lat)
		case math.Abs(p.Lon) > maxLongitude || math.Abs(points.At(i).Z) > maxExtent:
			return fmt.Errorf("%w: position %d is too large to compute with", primitive.ErrCoordinates, i+1)
		}
	}
	return nil
}

// moveOnGlobe returns the image of a segment under a map. If the map keeps distances on the
// ellipsoid, that is the same kind, built again on the moved points.
func moveOnGlobe[S Segment](s Segment, points primitive.Sequence, a primitive.Affine, build func(primitive.Sequence) S) (Segment, error) {
	if tilts(a, s.Space()) || math.Abs(a.X.X) != 1 || math.Abs(a.Y.Y) != 1 || a.X.Y != 0 || a.Y.X != 0 || a.Origin.Y != 0 {
		return segmentOrNil(newImage(s, a))
	}
	points, err := points.Transform(a)
	if err == nil {
		err = checkOnGlobe(points)
	}
	if err != nil {
		return nil, err
	}
	return build(points), nil
}
