package geojson

import (
	"slices"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/encoding"
	"github.com/cornu-geo/cornu/encoding/internal/sqlmm"
	"github.com/cornu-geo/cornu/internal/decimal"
	"github.com/cornu-geo/cornu/primitive"
)

// shaper turns the straight types of SQL/MM into the seven of GeoJSON.
type shaper struct {
	degrees bool // x is a longitude
	loss    encoding.Loss
}

func (o EncodeOptions) appendGeometry(dst []byte, g primitive.Geometry) ([]byte, error) {
	var tree sqlmm.Tree
	loss, err := tree.Describe(g, sqlmm.Style{Tolerance: o.Tolerance, Linear: true, Limits: o.Limits})
	if err != nil {
		return dst, err
	}
	system := g.Space().CRS
	s := shaper{degrees: system.Geographic() && system.Unit().Degrees(1) == 1, loss: loss}
	root := s.shape(tree.Root(), g.Type() != primitive.TypeMultiGeometry)
	sqlmm.Tell(o.Warn, s.loss)
	return appendObject(dst, root), nil
}

// shape makes one MultiPolygon of a collection of surfaces if merge is set.
func (s *shaper) shape(p sqlmm.Part, merge bool) sqlmm.Part {
	if p.Layout.HasM() {
		s.loss |= encoding.Unmeasured
	}
	var members []sqlmm.Part
	switch p.Type {
	case sqlmm.Point, sqlmm.LineString, sqlmm.Polygon, sqlmm.Triangle, sqlmm.CompoundCurve, sqlmm.CurvePolygon:
		if members = s.pieces(p); len(members) == 1 {
			return members[0]
		}
		p.Type = members[0].Type - sqlmm.Point + sqlmm.MultiPoint
	case sqlmm.GeometryCollection:
		return s.collection(p, merge)
	default:
		for _, member := range p.Members {
			if member.Count > 0 { // GeoJSON has no empty member
				members = append(members, s.pieces(member)...)
			}
		}
		p.Type = s.multiType(p)
	}
	p.Coords, p.Members = nil, members
	return p
}

func (s *shaper) multiType(p sqlmm.Part) sqlmm.Type {
	switch p.Type {
	case sqlmm.MultiPoint:
		return sqlmm.MultiPoint
	case sqlmm.MultiLineString, sqlmm.MultiCurve:
		return sqlmm.MultiLineString
	case sqlmm.PolyhedralSurface, sqlmm.TIN:
		if p.Count > 1 {
			s.loss |= encoding.Split
		}
	}
	return sqlmm.MultiPolygon
}

// collection lifts the members of nested collections, as the RFC advises.
func (s *shaper) collection(p sqlmm.Part, merge bool) sqlmm.Part {
	var members, polygons []sqlmm.Part
	for _, member := range p.Members {
		switch member = s.shape(member, merge); member.Type {
		case sqlmm.GeometryCollection:
			members, merge = append(members, member.Members...), false
		case sqlmm.MultiPolygon:
			members, polygons = append(members, member), append(polygons, member.Members...)
		default:
			members, polygons = append(members, member), append(polygons, member)
			merge = merge && member.Type == sqlmm.Polygon && member.Count > 0
		}
	}
	p.Members = members
	if merge && len(polygons) > 0 && !slices.ContainsFunc(polygons, func(q sqlmm.Part) bool { return q.Layout != polygons[0].Layout }) {
		p.Type, p.Members = sqlmm.MultiPolygon, polygons
	}
	return p
}

// pieces returns a point, a line or a polygon, or its parts on either side of the antimeridian.
func (s *shaper) pieces(p sqlmm.Part) []sqlmm.Part {
	switch p.Type {
	case sqlmm.CompoundCurve:
		p = joined(p)
	case sqlmm.Polygon, sqlmm.Triangle, sqlmm.CurvePolygon:
		p.Type = sqlmm.Polygon
		for i, ring := range p.Members {
			p.Members[i] = joined(ring)
		}
	}
	pieces := []sqlmm.Part{p}
	if s.degrees {
		pieces = s.wrap(p)
	}
	for _, piece := range pieces {
		for i, ring := range piece.Members {
			if area := planArea(ring); area < 0 && i == 0 || area > 0 && i > 0 {
				reverse(ring)
				s.loss |= encoding.Rewound
			}
		}
	}
	return pieces
}

// joined returns a line as one string. It is compound only where its measure jumps.
func joined(line sqlmm.Part) sqlmm.Part {
	for i, run := range line.Members {
		line.Coords = append(line.Coords, run.Coords[min(i, 1)*line.Layout.Stride():]...)
	}
	line.Type, line.Members, line.Count = sqlmm.LineString, nil, len(line.Coords)
	return line
}

// planArea is twice the signed area of a ring, or 0 if rounding could have given it its sign, as
// it does for a wall.
func planArea(ring sqlmm.Part) float64 {
	const rounding = 0x1p-50 // of a coordinate: a few ulps
	var area, noise float64
	var origin, last r3.Vector
	for i := 0; i < len(ring.Coords); i += ring.Layout.Stride() {
		p := r3.Vector{X: ring.Coords[i], Y: ring.Coords[i+1]}
		if i == 0 {
			origin = p
		}
		next := p.Sub(origin)
		area, noise = area+last.Cross(next).Z, noise+rounding*p.Norm()*next.Distance(last)
		last = next
	}
	if -noise <= area && area <= noise {
		return 0
	}
	return area
}

func reverse(line sqlmm.Part) {
	slices.Reverse(line.Coords)
	for position := range slices.Chunk(line.Coords, line.Layout.Stride()) {
		slices.Reverse(position)
	}
}

func appendObject(dst []byte, p sqlmm.Part) []byte {
	dst = append(append(dst, `{"type":"`...), typeNames[p.Type]...)
	if p.Type == sqlmm.GeometryCollection {
		return append(appendMembersOf(append(dst, `","geometries":`...), p, appendObject), '}')
	}
	return append(appendCoordinates(append(dst, `","coordinates":`...), p), '}')
}

func appendMembersOf(dst []byte, p sqlmm.Part, appendMember func([]byte, sqlmm.Part) []byte) []byte {
	dst = append(dst, '[')
	for i, member := range p.Members {
		if i > 0 {
			dst = append(dst, ',')
		}
		dst = appendMember(dst, member)
	}
	return append(dst, ']')
}

func appendCoordinates(dst []byte, p sqlmm.Part) []byte {
	switch {
	case len(p.Coords) == 0:
		return appendMembersOf(dst, p, appendCoordinates)
	case p.Type == sqlmm.Point:
		return appendPosition(dst, p.Coords, p.Layout)
	}
	separator := byte('[')
	for position := range slices.Chunk(p.Coords, p.Layout.Stride()) {
		dst, separator = appendPosition(append(dst, separator), position, p.Layout), ','
	}
	return append(dst, ']')
}

func appendPosition(dst []byte, position []float64, layout primitive.Layout) []byte {
	separator := byte('[')
	for _, v := range position[:(layout & primitive.XYZ).Stride()] {
		dst, separator = decimal.Append(append(dst, separator), v), ','
	}
	return append(dst, ']')
}
