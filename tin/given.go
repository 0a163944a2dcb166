package tin

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"sync"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/exact"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/surface"
)

// given is triangles as someone else made them, which need not fit together.
type given struct {
	recipe    *recipe
	vertices  []r3.Vector
	triangles [][3]int32
	clockwise []bool  // as they were given
	lines     []int32 // where they were written
	status    []Status
	zones     *ground // the polygons of the elements
	bounded   bool    // one of those is a boundary
	laid      func() *laid
}

func (g *given) corners(i int) facet {
	v := g.triangles[i]
	return facet{g.vertices[v[0]], g.vertices[v[1]], g.vertices[v[2]]}
}

func (g *given) tag(i int) primitive.Tag { return primitive.Tag{Line: int(g.lines[i])} }

// New returns the TIN whose triangles are the patches of a sheet. The elements and the maximum
// length are not applied, but for flagging the triangles in voids and holes: they are what
// [TIN.Check] holds the triangles to.
func New(ctx context.Context, triangles surface.Sheet, elements []Element, opts Options) (*TIN, error) {
	opts.CRS = cmp.Or(opts.CRS, triangles.Space().CRS)
	r, err := newRecipe(elements, opts)
	if err != nil {
		return nil, err
	}
	g := &given{recipe: r, bounded: r.has(Boundary)}
	if g.zones, err = r.zones(ctx); err != nil {
		return nil, err
	}
	numbers := map[r3.Vector]int32{}
	for i := range triangles.NumPatches() {
		patch := triangles.Patch(i)
		f, err := facetOf(patch)
		if err != nil {
			return nil, fmt.Errorf("patch %d: %w", i+1, err)
		}
		g.add(f, patch.Tag().Line, numbers)
	}
	g.laid = sync.OnceValue(g.lay)
	t := r.tin(triangles.Space().Layout & primitive.XYZ)
	t.given, t.tag = g, triangles.Tag()
	return t, nil
}

func facetOf(patch surface.Patch) (facet, error) {
	if polygon, ok := patch.(*surface.Polygon); ok && polygon.NumRings() == 1 && polygon.Exterior().NumSegments() == 1 {
		line, ok := polygon.Exterior().Segment(0).(*curve.LineString)
		if ok && line.Points().Len() == 4 && line.Start() == line.End() {
			f := facet{line.Points().At(0), line.Points().At(1), line.Points().At(2)}
			return f, errors.Join(checkPosition(f[0]), checkPosition(f[1]), checkPosition(f[2]))
		}
	}
	return facet{}, fmt.Errorf("%w: it is not a closed ring of three straight sides", primitive.ErrParameter)
}

func (g *given) add(f facet, line int, numbers map[r3.Vector]int32) {
	clockwise := exact.Orient(plan(f[0]), plan(f[1]), plan(f[2])) < 0
	if clockwise {
		f[1], f[2] = f[2], f[1]
	}
	var triangle [3]int32
	for i, p := range f {
		v, known := numbers[p]
		if !known {
			v = int32(len(g.vertices))
			numbers[p], g.vertices = v, append(g.vertices, p)
		}
		triangle[i] = v
	}
	status := g.zoneOf(f)
	if status == absent {
		status = Visible
	}
	g.triangles, g.status = append(g.triangles, triangle), append(g.status, status)
	g.clockwise, g.lines = append(g.clockwise, clockwise), append(g.lines, int32(line))
}

// zones triangulates the polygons of the elements by themselves.
func (r *recipe) zones(ctx context.Context) (*ground, error) {
	isPolygon := func(f *figure) bool { return f.kind.Dimension() == 2 }
	var rings [][]r3.Vector
	for _, f := range r.figures {
		if isPolygon(f) {
			rings = append(rings, f.paths...)
		}
	}
	d, err := newDraft(ctx, rings, r.Jobs)
	if errors.Is(err, ErrNoArea) {
		return emptyGround(), nil
	}
	if err == nil {
		err = d.constrainFigures(ctx, r.figures, isPolygon)
	}
	if err != nil {
		return nil, err
	}
	return &ground{mesh: d.mesh, z: d.z, status: d.classify(r.statusOf(nil))}, nil
}

// zoneOf returns the status that the elements give to the middle of a triangle.
func (g *given) zoneOf(f facet) Status {
	if t, _, ok := g.zones.find(plan(f.centroid()), present); ok {
		return g.zones.status[t]
	}
	if g.bounded {
		return absent
	}
	return Visible
}
