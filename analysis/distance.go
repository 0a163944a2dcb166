package analysis

import (
	"context"
	"errors"
	"slices"
	"sync"

	"github.com/golang/geo/r2"
	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/internal/index"
	"github.com/cornu-geo/cornu/internal/planar"
	"github.com/cornu-geo/cornu/internal/proximity"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/solid"
)

// ErrEmpty means that an operation needs a position, and a geometry has none.
var ErrEmpty = errors.New("empty geometry")

// Gap is a position on each of two geometries, and the distance between them. The positions have
// heights only if the distance was measured in space.
type Gap struct {
	A, B     r3.Vector
	Distance float64
}

// DistanceOptions tune [Nearest]. The zero value measures as [Distance] does.
type DistanceOptions struct {
	// Plan measures as seen from above, even if both geometries have heights.
	Plan bool
}

// Distance returns the least distance between two geometries. It is zero if they meet, if one
// lies inside the other, or if either is empty.
//
// It is measured in space if both have heights, and else as seen from above, in the unit of the
// reference system. In a geographic system it is metres on the ellipsoid, and heights are ignored.
func Distance(ctx context.Context, a, b primitive.Geometry) (float64, error) {
	return distanceOf(Nearest(ctx, a, b, DistanceOptions{}))
}

func distanceOf(gap Gap, err error) (float64, error) {
	if errors.Is(err, ErrEmpty) {
		return 0, nil
	}
	return gap.Distance, err
}

// Nearest returns two positions at which geometries are their [Distance] apart. It fails with
// [ErrEmpty] if either is empty.
func Nearest(ctx context.Context, a, b primitive.Geometry, opts DistanceOptions) (Gap, error) {
	f, g, err := newFigures(a, b)
	if err != nil {
		return Gap{}, err
	}
	return f.nearest(ctx, g, opts.Plan)
}

// inSpace reports whether heights count between two figures.
func (f *figure) inSpace(g *figure, plan bool) bool {
	return !plan && f.space.Layout.HasZ() && g.space.Layout.HasZ() && !f.space.CRS.Geographic()
}

// outlines returns the outlines of two figures, or ErrEmpty.
func (f *figure) outlines(g *figure, heights bool) (a, b *proximity.Shape, err error) {
	if len(f.seeds) == 0 || len(g.seeds) == 0 {
		return nil, nil, ErrEmpty
	}
	first, second := f.planOutline, g.planOutline
	if heights {
		first, second = f.spaceOutline, g.spaceOutline
	}
	if a, err = first(); err == nil {
		b, err = second()
	}
	return a, b, err
}

func (f *figure) nearest(ctx context.Context, g *figure, plan bool) (Gap, error) {
	heights := f.inSpace(g, plan)
	a, b, err := f.outlines(g, heights)
	if err = errors.Join(err, ctx.Err()); err != nil {
		return Gap{}, err
	}
	for _, pair := range [2][2]*figure{{f, g}, {g, f}} {
		if seed, found, err := pair[0].encloses(ctx, pair[1].seeds, heights); found || err != nil {
			return Gap{A: seed, B: seed}, err
		}
	}
	gap, err := proximity.Nearest(ctx, a, b)
	return Gap{gap.From, gap.To, gap.Distance}, err
}

// encloses returns one of some positions that lies in an area of the figure, or in space in one of
// its solids.
func (f *figure) encloses(ctx context.Context, positions []r3.Vector, heights bool) (at r3.Vector, found bool, err error) {
	switch {
	case len(f.faces) == 0:
		return at, false, nil
	case !heights:
		return f.surrounds(ctx, positions)
	}
	for i := 0; len(f.bodies) > 0 && i < len(positions); i++ {
		if found, err = f.interiors().hold(positions[i]); found || err != nil {
			return positions[i], found, err
		}
	}
	return at, false, nil
}

// surrounds is [figure.encloses] as seen from above.
func (f *figure) surrounds(ctx context.Context, positions []r3.Vector) (at r3.Vector, found bool, err error) {
	bounds := f.bounds()
	if !f.space.CRS.Geographic() && !slices.ContainsFunc(positions, func(p r3.Vector) bool { return bounds.Holds(fromAbove(p)) }) {
		return at, false, nil // which spares building the locator
	}
	err = locateAll(ctx, f.locator(len(positions)), positions, func(p r2.Point, spot planar.Spot) bool {
		if found = surrounded(spot); found {
			at = r3.Vector{X: p.X, Y: p.Y}
		}
		return !found
	})
	return at, found, err
}

// interiors finds the solids around a position. It prepares each only when it has to.
type interiors struct {
	tree     index.Tree
	bounds   []primitive.Envelope
	locators []func() (*solid.Locator, error)
}

func newInteriors(bodies []solid.Body) *interiors {
	in := &interiors{}
	for _, body := range bodies {
		e := body.Envelope()
		in.tree.Add(boxAround(e))
		in.bounds = append(in.bounds, e)
		in.locators = append(in.locators, sync.OnceValues(func() (*solid.Locator, error) { return solid.NewLocator(body) }))
	}
	in.tree.Build()
	return in
}

func (in *interiors) hold(p r3.Vector) (found bool, err error) {
	in.tree.Search(index.BoxOf(fromAbove(p), fromAbove(p)), func(i int) bool {
		if !in.bounds[i].Contains(p) {
			return true
		}
		var l *solid.Locator
		l, err = in.locators[i]()
		found = err == nil && l.Locate(p) != primitive.Exterior
		return err == nil && !found
	})
	return found, err
}
