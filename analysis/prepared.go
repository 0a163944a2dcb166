package analysis

import (
	"context"
	"math"
	"slices"
	"sync"

	"github.com/golang/geo/r2"
	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/complex"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/index"
	"github.com/cornu-geo/cornu/internal/mass"
	"github.com/cornu-geo/cornu/internal/planar"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/surface"
)

// Prepared is a geometry with indexes for many queries. Its answers are those of [Relate] and
// [Nearest], with itself as the first geometry. It is safe for concurrent use. The zero value is
// of an empty geometry.
type Prepared struct {
	figure  *figure
	locator *planar.Locator
	turn    float64
	// marks says where points lie, and the ends of curves, if no area covers them.
	marks map[r2.Point]primitive.Location
	// polygons indexes the shadow if its polygons may abut or overlap, and is nil otherwise.
	polygons *index.Tree
	seeds    func() *index.Tree
}

// Prepare builds the indexes of a geometry. It fails if its members are in different reference
// systems.
func Prepare(g primitive.Geometry) (*Prepared, error) {
	f, err := newFigure(g, nil)
	if err != nil {
		return nil, err
	}
	shadow, err := f.shadow()
	if err != nil {
		return nil, err
	}
	p := &Prepared{figure: f, locator: f.locator(math.MaxInt), turn: f.space.CRS.WholeTurn()}
	p.mark()
	if len(shadow) > 1 && g.Type() != primitive.TypeMultiPolygon {
		p.polygons = treeOf(shadow, surface.Patch.Envelope)
	}
	p.seeds = sync.OnceValue(func() *index.Tree {
		return treeOf(f.seeds, func(at r3.Vector) primitive.Envelope { return primitive.EnvelopeOf(at) })
	})
	return p, nil
}

func treeOf[T any](items []T, envelope func(T) primitive.Envelope) *index.Tree {
	var tree index.Tree
	for _, item := range items {
		tree.Add(boxAround(envelope(item)))
	}
	tree.Build()
	return &tree
}

// Geometry returns the geometry that was prepared.
func (p *Prepared) Geometry() primitive.Geometry { return p.orEmpty().figure.geometry }

func (p *Prepared) orEmpty() *Prepared {
	if p.figure == nil {
		p, _ = Prepare(new(complex.MultiGeometry)) // it has no members to disagree
	}
	return p
}

// key gives each place one name, whatever its turn of longitude.
func (p *Prepared) key(at r2.Point) r2.Point {
	if p.turn != 0 {
		at.X -= p.turn * math.Floor(at.X/p.turn+0.5)
	}
	return at
}

func (p *Prepared) mark() {
	f := p.figure
	p.marks = make(map[r2.Point]primitive.Location, len(f.points)+2*len(f.paths))
	for _, point := range f.points {
		p.marks[p.key(fromAbove(point.Points().At(0)))] = primitive.Interior
	}
	for _, path := range f.paths {
		for _, end := range [2]r3.Vector{path.Segment(0).Start(), path.Segment(path.NumSegments() - 1).End()} {
			if key := p.key(fromAbove(end)); p.marks[key] == primitive.Boundary {
				p.marks[key] = primitive.Interior
			} else {
				p.marks[key] = primitive.Boundary
			}
		}
	}
}

// Locate says where a position lies as seen from above. It is exact for straight and circular
// edges; within about [Resolution] of any other curve a position is on it.
//
// It allocates nothing, unless the position is so near an edge that exact arithmetic must decide,
// or on a ring of an aggregate whose polygons may abut.
func (p *Prepared) Locate(at r3.Vector) primitive.Location {
	if p.locator == nil {
		return primitive.Exterior
	}
	return p.location(fromAbove(at), p.locator.Locate(fromAbove(at)))
}

// location says what the spot of a point means for the geometry.
func (p *Prepared) location(at r2.Point, spot planar.Spot) primitive.Location {
	switch {
	case spot.OnRing && p.polygons != nil && covered(at, p.around(at)):
		return primitive.Interior
	case spot.OnRing:
		return primitive.Boundary
	case spot.Depth != 0:
		return primitive.Interior
	}
	if len(p.marks) > 0 {
		if mark, ok := p.marks[p.key(at)]; ok {
			return mark
		}
	}
	if spot.OnLine {
		return primitive.Interior
	}
	return primitive.Exterior
}

// around returns the polygons whose envelopes hold a point.
func (p *Prepared) around(at r2.Point) []primitive.Geometry {
	f := p.figure
	shadow, _ := f.shadow() // Prepare has checked it
	var near []primitive.Geometry
	searchAround(p.polygons, index.BoxOf(at, at).Grow(Resolution), f.space.CRS, func(i int) bool {
		near = append(near, shadow[i])
		return true
	})
	return slices.Compact(near)
}

// covered reports whether the polygons around a point on a ring leave no way out. If they cannot
// be arranged, the ring stays a boundary.
func covered(at r2.Point, near []primitive.Geometry) bool {
	if len(near) < 2 {
		return false
	}
	position, _ := mass.Project(primitive.Space{}, r3.Vector{X: at.X, Y: at.Y}) // only what is finite lies on a ring
	m, err := Relate(context.Background(), complex.NewMultiGeometry(near...), curve.NewLineString(position))
	return err == nil && m.Contains()
}

// with returns the figures of the prepared geometry and another.
func (p *Prepared) with(g primitive.Geometry) (own, other *figure, err error) {
	p = p.orEmpty()
	if other, err = newFigure(g, p.figure.space.CRS); err == nil && other.space.CRS.Geographic() && p.turn == 0 {
		return newFigures(p.Geometry(), g) // the indexes took its degrees for a plane
	}
	return p.figure, other, err
}

// Distance is [Distance] from the prepared geometry.
func (p *Prepared) Distance(ctx context.Context, g primitive.Geometry) (float64, error) {
	return distanceOf(p.Nearest(ctx, g, DistanceOptions{}))
}

// Nearest is [Nearest] from the prepared geometry.
func (p *Prepared) Nearest(ctx context.Context, g primitive.Geometry, opts DistanceOptions) (Gap, error) {
	own, other, err := p.with(g)
	if err != nil {
		return Gap{}, err
	}
	return own.nearest(ctx, other, opts.Plan)
}
