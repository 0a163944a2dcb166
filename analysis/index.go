package analysis

import (
	"context"
	"fmt"
	"iter"
	"math"
	"slices"
	"sync/atomic"

	"github.com/cornu-geo/cornu/crs"
	"github.com/cornu-geo/cornu/internal/index"
	"github.com/cornu-geo/cornu/primitive"
)

// Index is a packed R-tree over a fixed list of geometries, as seen from above. It names them by
// their places in that list, and never finds the empty ones. It is safe for concurrent use.
type Index struct {
	geometries []primitive.Geometry
	system     *crs.CRS
	tree       index.Tree
	items      []int                    // for each entry of the tree
	figures    []atomic.Pointer[figure] // likewise, once its distance has been needed
}

// NewIndex returns the index of some geometries, which must be in one reference system.
func NewIndex(geometries ...primitive.Geometry) (*Index, error) {
	space, err := commonSpace(geometries...)
	if err != nil {
		return nil, err
	}
	x := &Index{geometries: slices.Clone(geometries), system: space.CRS}
	for i, g := range geometries {
		if e := g.Envelope(); !e.IsEmpty() {
			x.tree.Add(boxAround(e))
			x.items = append(x.items, i)
		}
	}
	x.tree.Build()
	x.figures = make([]atomic.Pointer[figure], len(x.items))
	return x, nil
}

// Search yields each geometry whose envelope meets a box, once and in no stated order. In a
// geographic system, longitudes that differ by whole turns are the same: a box from 170 to 190
// spans the antimeridian.
func (x *Index) Search(box primitive.Envelope) iter.Seq[int] {
	return func(yield func(int) bool) {
		switch {
		case box.IsEmpty() || len(x.items) == 0:
		case !x.system.Geographic():
			x.tree.Search(boxAround(box), func(i int) bool { return yield(x.items[i]) })
		default:
			seen := map[int]bool{}
			searchAround(&x.tree, boxAround(box), x.system, func(i int) bool {
				if seen[i] {
					return true
				}
				seen[i] = true
				return yield(x.items[i])
			})
		}
	}
}

// Neighbour is a geometry of an [Index], with A on it and B on the geometry that was asked about.
type Neighbour struct {
	Index int // its place in the list
	Gap
}

// Nearest returns the k geometries that are nearest to g, the nearest first. Distances are those of
// the true shapes as seen from above, and metres on the ellipsoid in a geographic system.
func (x *Index) Nearest(ctx context.Context, g primitive.Geometry, k int) ([]Neighbour, error) {
	if k < 0 {
		return nil, fmt.Errorf("%w: the count is %d; it must not be negative", primitive.ErrParameter, k)
	}
	return x.neighbours(ctx, g, k, math.Inf(1))
}

// Within is [Index.Nearest] for all the geometries that are no further than a distance from g.
func (x *Index) Within(ctx context.Context, g primitive.Geometry, distance float64) ([]Neighbour, error) {
	if !(distance >= 0) {
		return nil, fmt.Errorf("%w: the distance is %v; it must not be negative", primitive.ErrParameter, distance)
	}
	return x.neighbours(ctx, g, math.MaxInt, distance)
}

// neighbours measures the geometries in the order of their boxes. One is settled when no box that
// is left can hold a nearer one.
func (x *Index) neighbours(ctx context.Context, g primitive.Geometry, k int, limit float64) (found []Neighbour, err error) {
	query, err := newFigure(g, x.system)
	if err != nil || g.IsEmpty() {
		return nil, err
	}
	var measured index.Queue[Neighbour]
	settle := func(upTo float64) {
		for measured.Len() > 0 && measured.Least() <= upTo && len(found) < k {
			n, _ := measured.Pop()
			found = append(found, n)
		}
	}
	for i, least := range x.tree.Nearest(boxDistance(query.bounds(), query.space.CRS)) {
		if settle(min(least, limit)); len(found) == k || least > limit {
			break
		}
		f, err := x.figure(i, query.space.CRS)
		if err != nil {
			return nil, err
		}
		gap, err := f.nearest(ctx, query, true)
		if err != nil {
			return nil, err
		}
		measured.Push(Neighbour{x.items[i], gap}, gap.Distance)
	}
	settle(limit)
	return found, nil
}

// figure keeps what it builds, unless the reference system is only lent by the query.
func (x *Index) figure(i int, system *crs.CRS) (f *figure, err error) {
	if system != x.system {
		return newFigure(x.geometries[x.items[i]], system)
	}
	if f = x.figures[i].Load(); f == nil {
		f, err = newFigure(x.geometries[x.items[i]], system)
		x.figures[i].Store(f)
	}
	return f, err
}

// boxDistance returns a lower bound on the distance from anything in one box to anything in others.
func boxDistance(from index.Box, system *crs.CRS) func(*index.Box) float64 {
	const rounding = 1 - 0x1p-48 // keeps the bound below a distance that was rounded otherwise
	apart := func(b *index.Box) (x, y float64) {
		return max(0, b.MinX-from.MaxX, from.MinX-b.MaxX), max(0, b.MinY-from.MaxY, from.MinY-b.MaxY)
	}
	turn := system.WholeTurn()
	if turn == 0 {
		return func(b *index.Box) float64 { return rounding * math.Hypot(apart(b)) }
	}
	// The normal turns no faster than on a sphere with the least radius of curvature, and each term
	// of the haversine formula is taken at its least.
	a, c := system.Ellipsoid().SemiMajorAxis(), system.Ellipsoid().SemiMinorAxis()
	radius, radians := rounding*min(c*c/a, a*a/c), 2*math.Pi/turn
	narrowest := func(b *index.Box) float64 { return math.Cos(min(max(-b.MinY, b.MaxY)*radians, math.Pi/2)) }
	own := narrowest(&from)
	return func(b *index.Box) float64 {
		_, y := apart(b)
		middles := math.Abs(math.Remainder((b.MinX+b.MaxX-from.MinX-from.MaxX)/2, turn))
		x := max(0, middles-(b.MaxX-b.MinX+from.MaxX-from.MinX)/2)
		sinX, sinY := math.Sin(x*radians/2), math.Sin(y*radians/2)
		return 2 * radius * math.Asin(math.Sqrt(min(1, sinY*sinY+own*narrowest(b)*sinX*sinX)))
	}
}
