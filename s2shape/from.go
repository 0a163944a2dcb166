package s2shape

import (
	"fmt"

	"github.com/golang/geo/r3"
	"github.com/golang/geo/s1"
	"github.com/golang/geo/s2"

	"github.com/cornu-geo/cornu/complex"
	"github.com/cornu-geo/cornu/crs"
	"github.com/cornu-geo/cornu/crs/geodesy"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/surface"
)

func inDegrees(lng, lat float64) geodesy.Point {
	return geodesy.Point{Lon: s1.Angle(lng).Degrees(), Lat: s1.Angle(lat).Degrees()}
}

func sequenceOf(c *crs.CRS, points ...geodesy.Point) (primitive.Sequence, error) {
	system, err := systemOf(c)
	if err != nil {
		return primitive.Sequence{}, err
	}
	positions := make([]r3.Vector, len(points))
	for i, p := range points {
		positions[i] = system.Position(p, 0)
	}
	return primitive.SequenceOf(primitive.Space{CRS: c}, positions...)
}

func sequenceOfVertices(c *crs.CRS, vertices ...s2.Point) (primitive.Sequence, error) {
	points := make([]geodesy.Point, len(vertices))
	for i, v := range vertices {
		place := s2.LatLngFromPoint(v)
		points[i] = inDegrees(place.Lng.Radians(), place.Lat.Radians())
	}
	return sequenceOf(c, points...)
}

// FromPoint returns the point in a geographic system.
func FromPoint(p s2.Point, c *crs.CRS) (*primitive.Point, error) {
	position, err := sequenceOfVertices(c, p)
	if err != nil {
		return nil, err
	}
	return primitive.NewPoint(position)
}

// FromPolyline returns the geodesics between the vertices of a polyline. On the Earth one of
// length L lies within 2.7e-10·L² metres of the edge of s2: 0.3 mm for a kilometre.
func FromPolyline(line *s2.Polyline, c *crs.CRS) (*curve.Curve, error) {
	points, err := sequenceOfVertices(c, *line...)
	if err != nil {
		return nil, err
	}
	if points.Len() < 2 {
		return curve.New(curve.NewLineString(points))
	}
	geodesics, err := curve.NewGeodesicString(points)
	if err != nil {
		return nil, err
	}
	return curve.New(geodesics)
}

// FromPolygon returns a polygon for each shell, with edges as in [FromPolyline]. It refuses a loop
// of more than a hemisphere, since a ring of geodesics encloses its smaller side.
func FromPolygon(p *s2.Polygon, c *crs.CRS) (*complex.MultiSurface, error) {
	if _, err := systemOf(c); err != nil {
		return nil, err
	}
	if p.IsEmpty() {
		return complex.Empty[surface.Sheet](primitive.Space{CRS: c}), nil
	}
	if p.IsFull() {
		world, err := FromRect(s2.FullRect(), c)
		return complex.NewMultiSurface(world), err
	}
	rings := make([]*surface.Ring, p.NumLoops())
	for i, loop := range p.Loops() {
		var err error
		if rings[i], err = ringOf(loop, c); err != nil {
			return nil, fmt.Errorf("loop %d: %w", i+1, err)
		}
	}
	var members []surface.Sheet
	for i, loop := range p.Loops() {
		if loop.IsHole() {
			continue
		}
		var holes []*surface.Ring
		for k := i + 1; k <= p.LastDescendant(i); k = p.LastDescendant(k) + 1 {
			holes = append(holes, rings[k])
		}
		polygon, err := surface.NewPolygon(rings[i], holes...)
		if err != nil {
			return nil, err
		}
		members = append(members, polygon)
	}
	return complex.NewMultiSurface(members...), nil
}

func ringOf(loop *s2.Loop, c *crs.CRS) (*surface.Ring, error) {
	if !loop.IsNormalized() {
		return nil, fmt.Errorf("%w: it holds more than a hemisphere", primitive.ErrParameter)
	}
	line := make(s2.Polyline, loop.NumVertices()+1)
	for i := range line {
		line[i] = loop.OrientedVertex(i)
	}
	boundary, err := FromPolyline(&line, c)
	if err != nil {
		return nil, err
	}
	return surface.NewRing(boundary)
}

// FromRect returns the polygon between two meridians and two parallels. Across the antimeridian
// its longitudes run on past 180°.
func FromRect(r s2.Rect, c *crs.CRS) (*surface.Polygon, error) {
	var corners []geodesy.Point
	if !r.IsEmpty() {
		low, high := inDegrees(r.Lng.Lo, r.Lat.Lo), inDegrees(r.Lng.Hi, r.Lat.Hi)
		if r.Lng.IsInverted() {
			high.Lon += 360
		}
		corners = []geodesy.Point{low, {Lon: high.Lon, Lat: low.Lat}, high, {Lon: low.Lon, Lat: high.Lat}, low}
	}
	points, err := sequenceOf(c, corners...)
	if err != nil {
		return nil, err
	}
	ring, err := surface.NewRing(curve.NewLineString(points))
	if err != nil {
		return nil, err
	}
	return surface.NewPolygon(ring)
}
