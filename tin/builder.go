package tin

import (
	"context"
	"math"

	"github.com/golang/geo/r2"
	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/internal/delaunay"
)

// Builder makes a TIN step by step. It keeps its mesh between steps and inserts new points into
// it, so that heights can be asked for on the way. It is not safe for concurrent use. The zero
// value has the default options.
type Builder struct {
	recipe *recipe
	points []r3.Vector
	draft  *draft // nil if there is none that holds all the elements
	placed int    // how many of the points the draft holds
	last   int32  // the vertex where the last search ended
}

// NewBuilder returns an empty builder.
func NewBuilder(opts Options) (*Builder, error) {
	r, err := newRecipe(nil, opts)
	if err != nil {
		return nil, err
	}
	return &Builder{recipe: r}, nil
}

func (b *Builder) ready() *recipe {
	if b.recipe == nil {
		b.recipe, _ = newRecipe(nil, Options{}) // the defaults are sound
	}
	return b.recipe
}

// Add adds points. If one of them is no position, it adds none.
func (b *Builder) Add(points ...r3.Vector) error {
	if err := checkPoints(points, len(b.points)); err != nil {
		return err
	}
	b.points = append(b.points, points...)
	return nil
}

// AddElement adds an element. The next call of Height or TIN triangulates afresh.
func (b *Builder) AddElement(e Element) error {
	if err := b.ready().add(e); err != nil {
		return err
	}
	b.draft = nil
	return nil
}

// Height returns the height at p of the surface through the points and lines so far, before
// anything is draped on it or removed from it. It reports false outside their convex hull.
func (b *Builder) Height(p r2.Point) (float64, bool) {
	if checkPosition(lift(p, 0)) != nil || b.update(context.Background()) != nil {
		return 0, false
	}
	m := b.draft.mesh
	e, place := m.Locate(p, m.Leaving(b.near(p)))
	if b.last = m.Origin(e); place == delaunay.Outside {
		return 0, false
	}
	return heightAt(m, b.draft.z, p, e, place), true
}

// TIN returns the TIN so far, as [Build] would make it but for the order of its triangles, and
// for a late point that misses a line only by rounding. The builder can go on afterwards.
func (b *Builder) TIN(ctx context.Context) (*TIN, error) {
	if err := b.update(ctx); err != nil {
		return nil, err
	}
	return b.recipe.finish(ctx, b.draft.clone(), b.recipe.layout(b.points))
}

// insertCost is about how many points can be triangulated in bulk while one is inserted.
const insertCost = 16

func (b *Builder) update(ctx context.Context) (err error) {
	if b.draft == nil || (len(b.points)-b.placed)*insertCost > len(b.draft.z) {
		b.draft, err = b.ready().survey(ctx, b.points)
		b.placed, b.last = len(b.points), 0
		return err
	}
	for ; b.placed < len(b.points); b.placed++ {
		b.insert(b.points[b.placed])
	}
	return nil
}

func (b *Builder) insert(p r3.Vector) {
	d := b.draft
	v, fresh := d.insert(p, b.near(plan(p)))
	b.last = v
	slack, first := 0.0, math.MaxInt
	for e := range d.mesh.Around(d.mesh.Leaving(v)) {
		for s := range d.mesh.Segments(e) {
			slack, first = d.tolerance, min(first, s)
		}
	}
	if fresh && first < len(d.spans) {
		d.z[v] = d.heightOf(visit{v, int32(first)})
	}
	if math.Abs(d.z[v]-p.Z) > slack {
		d.conflict(v, p.Z, noTag)
	}
}

// near returns a vertex to walk to p from: the best of the last one and a sample. With ∛n in
// the sample, looking and walking take about as long.
func (b *Builder) near(p r2.Point) int32 {
	points := b.draft.mesh.Points()
	distance := func(v int32) float64 { d := points[v].Sub(p); return d.Dot(d) }
	best, least := b.last, distance(b.last)
	for v, stride := 0, len(points)/int(4*math.Cbrt(float64(len(points))))+1; v < len(points); v += stride {
		if d := distance(int32(v)); d < least {
			best, least = int32(v), d
		}
	}
	return best
}
