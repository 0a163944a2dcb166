package topo

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/complex"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/mass"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/solid"
	"github.com/cornu-geo/cornu/surface"
)

// ErrNoGeometry means that a primitive has no shape: it was given none, its boundary does not
// close, or it is universal.
var ErrNoGeometry = errors.New("no geometry")

// Realize returns the geometry of an expression: the simplest that holds it, and an empty
// aggregate for none. Edges that follow each other become one path. Faces that were given no
// surface are merged where they adjoin, and so are solids.
func (c *Complex) Realize(x Expression) (primitive.Geometry, error) {
	bodies, errSolids := c.bodies(x.Solids)
	sheets, errFaces := c.sheets(x.Faces)
	paths, errEdges := c.paths(x.Edges)
	points, errNodes := c.points(x.Nodes)
	if err := cmp.Or(errSolids, errFaces, errEdges, errNodes); err != nil {
		return nil, err
	}
	all := appendShapes(appendShapes(appendShapes(appendShapes(nil, bodies), sheets), paths), points)
	switch len(all) {
	case 0:
		return complex.Empty[primitive.Geometry](c.space), nil
	case 1:
		return all[0], nil
	case len(bodies):
		return complex.NewMultiSolid(bodies...), nil
	case len(sheets):
		return complex.NewMultiSurface(sheets...), nil
	case len(paths):
		return complex.NewMultiCurve(paths...), nil
	case len(points):
		return complex.NewMultiPoint(points...), nil
	}
	return complex.NewMultiGeometry(all...), nil
}

func appendShapes[G primitive.Geometry](all []primitive.Geometry, shapes []G) []primitive.Geometry {
	for _, g := range shapes {
		all = append(all, g)
	}
	return all
}

// Point returns a node as a geometry. It has no measure.
func (c *Complex) Point(n Node) (*primitive.Point, error) {
	at, ok := c.Position(n)
	if !ok {
		return nil, fmt.Errorf("%w: %s has no point", ErrNoGeometry, name(c, n))
	}
	position, err := mass.Project(primitive.Space{CRS: c.space.CRS, Layout: c.space.Layout & primitive.XYZ}, at)
	if err != nil {
		return nil, err
	}
	return primitive.NewPoint(position)
}

func (c *Complex) points(nodes []Point) (points []*primitive.Point, err error) {
	points = make([]*primitive.Point, len(nodes))
	for i := 0; i < len(nodes) && err == nil; i++ {
		points[i], err = c.Point(nodes[i].Primitive())
	}
	return points, err
}

// Path returns the curve along some directed edges, which can serve as a linear element in package
// lrs. An edge that was given no curve runs straight between its nodes.
func (c *Complex) Path(edges ...Directed[Edge]) (curve.Path, error) {
	var segments []curve.Segment
	for i, d := range edges {
		if i > 0 && c.head(edges[i-1]) != c.tail(d) {
			return nil, fmt.Errorf("%w: %v does not start where %v ends", ErrNoGeometry, d, edges[i-1])
		}
		path := c.course(d.Primitive())
		if path == nil {
			return nil, fmt.Errorf("%w: %s has no curve", ErrNoGeometry, name(c, d.Primitive()))
		}
		if d.Negative() {
			path = curve.Reverse(path)
		}
		segments = appendSegments(segments, path)
	}
	return c.pathOf(segments)
}

// course returns the curve of an edge, or else the line between its nodes, or else nil.
func (c *Complex) course(e Edge) curve.Path {
	if path := c.Curve(e); path != nil {
		return path
	}
	from, to := c.Ends(Plus(e))
	a, placedA := c.Position(from)
	b, placedB := c.Position(to)
	if !placedA || !placedB || from == to {
		return nil
	}
	return lineThrough(c.space, a, b)
}

// lineThrough returns the line string through some positions, which must be finite.
func lineThrough(space primitive.Space, positions ...r3.Vector) *curve.LineString {
	points, _ := mass.Project(space, positions...)
	return curve.NewLineString(points)
}

func appendSegments(segments []curve.Segment, path curve.Path) []curve.Segment {
	for i := range path.NumSegments() {
		segments = append(segments, path.Segment(i))
	}
	return segments
}

// pathOf chains segments, with one line string for each run of them. Where the heights of two
// edges differ at their node, it climbs straight up there.
func (c *Complex) pathOf(segments []curve.Segment) (curve.Path, error) {
	var merged []curve.Segment
	for len(segments) > 0 {
		line, n, err := joinLines(segments)
		if err != nil {
			return nil, err
		}
		if last := len(merged) - 1; last >= 0 {
			if a, b := merged[last].End(), line.Start(); a.X == b.X && a.Y == b.Y && a.Z != b.Z {
				merged = append(merged, lineThrough(line.Space(), a, b))
			}
		}
		merged, segments = append(merged, line), segments[n:]
	}
	if len(merged) == 0 {
		return lineThrough(c.space), nil
	}
	if line, ok := merged[0].(*curve.LineString); ok && len(merged) == 1 {
		return line, nil
	}
	path, err := curve.New(merged...)
	if err != nil {
		return nil, err
	}
	return path, nil
}

// joinLines returns the first n segments as one, where n is above 1 only for line strings.
func joinLines(segments []curve.Segment) (joined curve.Segment, n int, err error) {
	space := segments[0].Space()
	var coords []float64
	for ; n < len(segments); n++ {
		line, ok := segments[n].(*curve.LineString)
		if !ok || line.Space().Layout != space.Layout {
			break
		}
		if n > 0 && line.Start() == segments[n-1].End() {
			coords = coords[:len(coords)-space.Layout.Stride()]
		}
		coords = line.Points().AppendCoords(coords)
	}
	if n < 2 {
		return segments[0], 1, nil
	}
	points, err := primitive.NewSequence(space, coords)
	return curve.NewLineString(points), n, err
}

func (c *Complex) paths(edges Curve) (paths []curve.Path, err error) {
	for len(edges) > 0 {
		n := 1
		for n < len(edges) && c.head(edges[n-1]) == c.tail(edges[n]) {
			n++
		}
		path, err := c.Path(edges[:n]...)
		if err != nil {
			return nil, err
		}
		paths, edges = append(paths, path), edges[n:]
	}
	return paths, nil
}

func (c *Complex) bodies(solids Volume) ([]solid.Body, error) {
	solids = support(solids) // a solid has no direction
	for _, d := range solids {
		if d.Primitive() == c.outerSpace || len(c.shells.of(d.Primitive())) == 0 {
			return nil, fmt.Errorf("%w: %s is not bounded", ErrNoGeometry, name(c, d.Primitive()))
		}
	}
	var bodies []solid.Body
	for _, group := range adjoining(solids, c.shells.of) {
		var shells []*solid.Shell
		for _, faces := range adjoining(reduced(expand(group, c.shells.of)), c.rims.of) {
			shell, err := c.shell(faces)
			if err != nil {
				return nil, err
			}
			shells = append(shells, shell)
		}
		if len(shells) == 0 {
			return nil, fmt.Errorf("%w: %s is not bounded", ErrNoGeometry, name(c, group[0].Primitive()))
		}
		largestFirst(shells, func(s *solid.Shell) float64 {
			_, volume := surface.Enclosed(s)
			return max(volume, -volume)
		})
		bodies = append(bodies, solid.New(shells[0], shells[1:]...))
	}
	return bodies, nil
}

func (c *Complex) shell(faces Surface) (*solid.Shell, error) {
	var members []surface.Sheet
	for i := range faces {
		sheets, err := c.sheets(faces[i : i+1])
		if err != nil {
			return nil, err
		}
		members = append(members, sheets...)
	}
	return solid.NewShell(members...)
}

// largestFirst moves the item of the greatest size to the front.
func largestFirst[T any](items []T, size func(T) float64) {
	if len(items) < 2 {
		return
	}
	sizes := make([]float64, len(items))
	for i, item := range items {
		sizes[i] = size(item)
	}
	i := max(slices.Index(sizes, slices.Max(sizes)), 0)
	items[0], items[i] = items[i], items[0]
}
