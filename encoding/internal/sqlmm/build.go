package sqlmm

import (
	"fmt"

	"github.com/cornu-geo/cornu/complex"
	"github.com/cornu-geo/cornu/crs"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/surface"
)

// builder walks a tree once. The parsers have checked each member against [Type.Admits].
type builder struct {
	crs    *crs.CRS
	nodes  []Node    // those not yet built
	coords []float64 // likewise
}

// Build returns the geometry of a tree that is not empty, or a *valid.FindingError.
func (t *Tree) Build(system *crs.CRS) (primitive.Geometry, error) {
	if t.fault != nil {
		return nil, t.fault
	}
	b := builder{system, t.Nodes, t.Coords}
	g, err := b.geometry(b.next())
	if err != nil {
		return nil, err // and not a nil pointer inside g
	}
	return g, nil
}

func (b *builder) next() Node {
	n := b.nodes[0]
	b.nodes = b.nodes[1:]
	return n
}

func (b *builder) space(n Node) primitive.Space { return primitive.Space{CRS: b.crs, Layout: n.Layout} }

func (n Node) tag() primitive.Tag { return primitive.Tag{Line: n.Line} }

func (b *builder) geometry(n Node) (primitive.Geometry, error) {
	switch n.Type {
	case Point:
		return b.point(n)
	case LineString, LinearRing, CircularString, CompoundCurve:
		return b.path(n)
	case MultiPoint:
		return aggregate(b, n, b.point, complex.NewMultiPoint)
	case MultiLineString, MultiCurve:
		return aggregate(b, n, b.path, complex.NewMultiCurve)
	case MultiPolygon:
		return aggregate(b, n, b.polygon, complex.NewMultiPolygon)
	case MultiSurface:
		return aggregate(b, n, b.sheet, complex.NewMultiSurface)
	case GeometryCollection:
		return aggregate(b, n, b.geometry, complex.NewMultiGeometry)
	}
	return b.sheet(n)
}

// members builds the members of n. Its count is of nodes that were read, not one that was declared.
func members[G primitive.Geometry](b *builder, n Node, build func(Node) (G, error)) ([]G, error) {
	list := make([]G, n.Count)
	for i := range list {
		var err error
		if list[i], err = build(b.next()); err != nil {
			return nil, err
		}
	}
	return list, nil
}

func aggregate[G primitive.Geometry](
	b *builder, n Node, build func(Node) (G, error), join func(...G) *complex.Multi[G],
) (*complex.Multi[G], error) {
	if n.Count == 0 {
		return complex.Empty[G](b.space(n)).Tagged(n.tag()), nil
	}
	list, err := members(b, n, build)
	if err != nil {
		return nil, err
	}
	return join(list...).Tagged(n.tag()), nil
}

func (b *builder) sequence(n Node) (primitive.Sequence, error) {
	coords := b.coords[:n.Count]
	b.coords = b.coords[n.Count:]
	points, err := primitive.NewSequence(b.space(n), coords)
	if err != nil {
		return points, refusal(n, coords, err)
	}
	return points, nil
}

// nothing returns a line string of no points, which carries a space into an empty geometry.
func (b *builder) nothing(n Node) *curve.LineString {
	points, _ := primitive.NewSequence(b.space(n), nil) // there are no numbers to refuse
	return curve.NewLineString(points)
}

func (b *builder) point(n Node) (*primitive.Point, error) {
	position, err := b.sequence(n)
	if err != nil {
		return nil, err
	}
	p, err := primitive.NewPoint(position)
	if err != nil {
		return nil, refusal(n, nil, err)
	}
	return p.Tagged(n.tag()), nil
}

func (b *builder) path(n Node) (curve.Path, error) {
	switch {
	case n.Type == LinearRing:
		return b.ring(n)
	case n.Type != LineString && n.Count == 0:
		return tagged(n, curve.Join, curve.Path(b.nothing(n)))
	case n.Type == CompoundCurve:
		parts, err := members(b, n, b.path)
		if err != nil {
			return nil, err
		}
		return tagged(n, curve.Join, parts...)
	}
	points, err := b.sequence(n)
	if err != nil {
		return nil, err
	}
	if n.Type == LineString {
		return curve.NewLineString(points).Tagged(n.tag()), nil
	}
	arcs, err := curve.ArcsThrough(points, curve.InPlan)
	if err != nil {
		return nil, refusal(n, points.AppendCoords(nil), err)
	}
	return tagged(n, curve.New, arcs)
}

func (b *builder) ring(n Node) (*surface.Ring, error) {
	if n.Type == LinearRing || n.Type == LineString {
		points, err := b.sequence(n)
		if err != nil {
			return nil, err
		}
		return surface.NewLinearRing(points).Tagged(n.tag()), nil
	}
	path, err := b.path(n)
	if err != nil {
		return nil, err
	}
	return tagged(n, surface.NewRing, path)
}

func (b *builder) polygon(n Node) (*surface.Polygon, error) {
	rings, err := members(b, n, b.ring)
	if err != nil {
		return nil, err
	}
	if len(rings) == 0 {
		empty, err := tagged(n, surface.NewRing, curve.Path(b.nothing(n)))
		if err != nil {
			return nil, err
		}
		rings = append(rings, empty)
	}
	if n.Type == Triangle {
		if len(rings) > 1 {
			return nil, refusal(n, nil, fmt.Errorf("a triangle has one ring, and this has %d", len(rings)))
		}
		return surface.NewTriangle(rings[0]).Tagged(n.tag()), nil
	}
	p, err := surface.NewPolygon(rings[0], rings[1:]...)
	if err != nil {
		return nil, refusal(n, nil, err)
	}
	return p.Tagged(n.tag()), nil
}

func (b *builder) sheet(n Node) (surface.Sheet, error) {
	if n.Type != PolyhedralSurface && n.Type != TIN {
		return b.polygon(n)
	}
	join, empty := surface.NewPolyhedral, surface.EmptyPolyhedral
	if n.Type == TIN {
		join, empty = surface.NewTriangulated, surface.EmptyTriangulated
	}
	if n.Count == 0 {
		return empty(b.space(n)).Tagged(n.tag()), nil
	}
	faces, err := members(b, n, b.polygon)
	if err != nil {
		return nil, err
	}
	return join(faces...).Tagged(n.tag()), nil
}

// tagged calls a constructor for n, and tags its result or explains its error.
func tagged[G interface{ Tagged(primitive.Tag) G }, P any](n Node, construct func(...P) (G, error), parts ...P) (G, error) {
	g, err := construct(parts...)
	if err != nil {
		return g, refusal(n, nil, err)
	}
	return g.Tagged(n.tag()), nil
}
