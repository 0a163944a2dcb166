package sqlmm

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"github.com/cornu-geo/cornu/complex"
	"github.com/cornu-geo/cornu/crs"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/encoding"
	"github.com/cornu-geo/cornu/grid"
	"github.com/cornu-geo/cornu/internal/cause"
	"github.com/cornu-geo/cornu/internal/flatten"
	"github.com/cornu-geo/cornu/limit"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/solid"
	"github.com/cornu-geo/cornu/surface"
	"github.com/cornu-geo/cornu/tin"
)

// Style says how to put a geometry into the types of SQL/MM. The zero value works.
type Style struct {
	Tolerance float64 // in metres; zero means encoding.DefaultTolerance
	Linear    bool    // flatten circular arcs too
	SRID      bool    // look for the SRID
	Limits    limit.Set
}

// Settle fills in the default tolerance, and refuses one that has no meaning.
func (s *Style) Settle() error {
	if s.Tolerance = cmp.Or(s.Tolerance, encoding.DefaultTolerance); !(s.Tolerance > 0) {
		return fmt.Errorf("%w: the tolerance is %v; it must be above zero", primitive.ErrParameter, s.Tolerance)
	}
	return nil
}

// ToleranceIn returns the tolerance in the unit that curves and patches take it in.
func (s *Style) ToleranceIn(system *crs.CRS) float64 {
	if system.Geographic() {
		return s.Tolerance
	}
	return s.Tolerance / system.Unit().Metres(1)
}

// describer fills a tree.
type describer struct {
	*Tree
	Style
	layout primitive.Layout // of the positions being written
	loss   encoding.Loss
}

// Describe fills the tree with a geometry, each part as the plainest type that holds it.
func (t *Tree) Describe(g primitive.Geometry, style Style) (encoding.Loss, error) {
	t.Reset()
	if g == nil {
		return 0, cause.Errorf(primitive.ErrParameter, "the geometry is nil")
	}
	if err := style.Settle(); err != nil {
		return 0, err
	}
	d := describer{Tree: t, Style: style}
	if err := d.admit(g); err != nil {
		return 0, err
	}
	if system := g.Space().CRS; style.SRID && system != nil {
		if t.SRID = srid(system); t.SRID == 0 {
			d.loss |= encoding.Unlabelled
		}
	}
	err := d.geometry(g)
	return d.loss, err
}

// admit holds a geometry against the limit on points.
func (d *describer) admit(g primitive.Geometry) error {
	var kept flatten.Kept
	if !d.Linear && g.Dimension() < 3 {
		kept.Segment = func(s curve.Segment) bool {
			d.layout = s.Space().Layout
			return d.arcs(s) != nil
		}
	}
	return flatten.Admit(g, d.Tolerance, d.Limits, kept)
}

// srid returns the EPSG code of a system, or of the first part of a compound one, or else 0.
func srid(system *crs.CRS) int {
	if name, ok := strings.CutPrefix(system.String(), "EPSG:"); ok {
		name, _, _ = strings.Cut(name, "+")
		code, _ := strconv.ParseUint(name, 10, 31)
		return int(code)
	}
	// The systems that OGC names are these with their axes swapped, as SQL/MM writes them anyway.
	for _, code := range [...]int{4326, 4269, 4267} {
		if known, err := crs.EPSG(code); err == nil && known.SameHorizontal(system) {
			return code
		}
	}
	return 0
}

func (d *describer) open(t Type, count int) int {
	return d.Add(Node{Type: t, Layout: d.layout, Count: count})
}

func (d *describer) geometry(g primitive.Geometry) error {
	d.layout = g.Space().Layout
	switch g := g.(type) {
	case *primitive.Point:
		d.point(g)
		return nil
	case curve.Path:
		return d.path(g, false)
	case *grid.Grid:
		d.loss |= encoding.Outlined
		return d.geometry(g.Footprint())
	case *tin.TIN:
		for i := range g.NumTriangles() {
			if g.Status(i) != tin.Visible {
				d.loss |= encoding.Filled
			}
		}
		return d.sheet(g)
	case surface.Sheet:
		return d.sheet(g)
	case solid.Body:
		return d.body(g)
	case complex.Aggregate:
		return d.aggregate(g)
	}
	return cause.Errorf(primitive.ErrUnsupported, "a %v has no counterpart in SQL/MM", g.Type())
}

func (d *describer) point(p *primitive.Point) {
	d.open(Point, p.Points().Len()*d.layout.Stride())
	d.Coords = d.appendPoints(d.Coords, p.Points())
}

// appendPoints appends positions in the layout being written.
func (d *describer) appendPoints(coords []float64, points primitive.Sequence) []float64 {
	if points.Space().Layout == d.layout {
		return points.AppendCoords(coords)
	}
	for i := range points.Len() {
		coords = d.layout.Append(coords, points.At(i), points.M(i))
	}
	return coords
}

// candidates lists the types that an aggregate may take, the plainest first.
func candidates(t primitive.Type) []Type {
	switch t {
	case primitive.TypeMultiPoint:
		return []Type{MultiPoint}
	case primitive.TypeMultiCurve:
		return []Type{MultiLineString, MultiCurve}
	case primitive.TypeMultiPolygon, primitive.TypeMultiSurface:
		return []Type{MultiPolygon, MultiSurface}
	}
	return nil
}

// aggregate falls back on a collection where the members differ in layout, or have several
// patches, which few readers allow in a MULTISURFACE.
func (d *describer) aggregate(g complex.Aggregate) error {
	layout, types := d.layout, candidates(g.Type())
	node := d.open(GeometryCollection, g.NumMembers())
	for i := range g.NumMembers() {
		first := len(d.Nodes)
		if err := d.geometry(g.Geometry(i)); err != nil {
			return fmt.Errorf("member %d: %w", i+1, err)
		}
		member := &d.Nodes[first]
		if member.Type == Triangle && types != nil {
			member.Type = Polygon
		}
		if member.Count == 0 {
			member.Layout = layout
		}
		if member.Layout != layout {
			d.Nodes[node].Layout, types = primitive.XY, nil
		}
		for len(types) > 0 && (!types[0].Admits(member.Type) || member.Type == PolyhedralSurface || member.Type == TIN) {
			types = types[1:]
		}
	}
	if len(types) > 0 {
		d.Nodes[node].Type = types[0]
	}
	return nil
}
