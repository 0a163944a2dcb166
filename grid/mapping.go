package grid

import (
	"fmt"
	"math"

	"github.com/golang/geo/r2"
	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/internal/index"
)

// World returns the position at some grid coordinates, one for each axis. Between grid points it
// interpolates along each axis. It reaches half a cell beyond the outermost points, which is as
// far as their samples do.
func (g *Grid) World(at ...float64) (r3.Vector, error) {
	if len(at) != len(g.frame.Low) || g.IsEmpty() {
		return r3.Vector{}, fmt.Errorf("%w: %d coordinates have no position on a grid of %d axes", ErrOutside, len(at), len(g.frame.Low))
	}
	var c coordinates
	copy(c[:], at)
	if axis := g.beyond(&c, 0); axis >= 0 {
		return r3.Vector{}, fmt.Errorf("%w: axis %d runs from %d to %d, and has no %v", ErrOutside, axis+1, g.frame.Low[axis], g.frame.High[axis], c[axis])
	}
	return g.at(&c), nil
}

// beyond returns an axis on which some coordinates are outside by more than a margin, or −1.
func (g *Grid) beyond(c *coordinates, margin float64) int {
	for axis, low := range g.frame.Low {
		if !(float64(low)-0.5-margin <= c[axis] && c[axis] <= float64(g.frame.High[axis])+0.5+margin) {
			return axis
		}
	}
	return -1
}

const (
	// settled is the step, as a share of a cell, after which Newton's method is done: the next
	// would be its square.
	settled = 0x1p-26
	// onEdge is the share of a cell by which rounding may put a point of its edge outside: the last
	// place of a UTM coordinate, in a cell of a centimetre.
	onEdge = 0x1p-23
	// nearCells is how many cells are tried after those whose boxes hold the point.
	nearCells = 16
)

// Index is the inverse of [Grid.World]. Rounding its result gives the grid point whose sample
// holds the position. A grid of two axes is seen from above unless it stands upright. Where a
// position has more coordinates than that, the result is the nearest place on the grid.
func (g *Grid) Index(p r3.Vector) ([]float64, error) {
	if g.IsEmpty() || !(p.Norm() <= maxCoordinate) {
		return nil, fmt.Errorf("%w: the position has no grid coordinates", ErrOutside)
	}
	if system := g.space.CRS; system.Geographic() {
		if box := g.envelope; p.X < box.Min().X || p.X > box.Max().X {
			turn := system.WholeTurn()
			p.X += turn * math.Round(((box.Min().X+box.Max().X)/2-p.X)/turn)
		}
	}
	best, spare := fix{miss: math.Inf(1)}, nearCells
	for number, gap := range g.boxes().Nearest(func(b *index.Box) float64 {
		return math.Hypot(max(b.MinX-p.X, 0, p.X-b.MaxX), max(b.MinY-p.Y, 0, p.Y-b.MaxY))
	}) {
		if gap > 0 {
			spare--
		}
		if best.inside && gap >= best.miss || spare < 0 {
			break
		}
		if f, ok := g.fixIn(g.cellNumbered(number), p); ok && g.beyond(&f.at, onEdge) < 0 && f.beats(best) {
			best = f
		}
	}
	if math.IsInf(best.miss, 1) {
		return nil, fmt.Errorf("%w: no cell holds the position (%.12g, %.12g)", ErrOutside, p.X, p.Y)
	}
	return best.at[:len(g.frame.Low)], nil
}

// A fix is where one cell puts a position.
type fix struct {
	at     coordinates
	inside bool    // the cell, rather than beyond the rim of the grid
	miss   float64 // the distance of the position from the cell's line or surface
}

func (f fix) beats(other fix) bool {
	if f.inside != other.inside {
		return f.inside
	}
	return f.miss < other.miss
}

func (l *lattice) indexCells() *index.Tree {
	var tree index.Tree
	for k := range l.each(0) {
		c := l.cell(k)
		box := index.BoxOf(plan(c[0]), plan(c[1]))
		for _, p := range c[2:] {
			box = box.Union(index.BoxOf(plan(p), plan(p)))
		}
		tree.Add(box)
	}
	tree.Build()
	return &tree
}

func plan(p r3.Vector) r2.Point { return r2.Point{X: p.X, Y: p.Y} }

func (l *lattice) cellNumbered(number int) (k knot) {
	for i, a := range l.wide {
		k[i], number = number%a.cells(), number/a.cells()
	}
	return k
}

// fixIn reports false if the position belongs to another cell.
func (l *lattice) fixIn(k knot, p r3.Vector) (f fix, ok bool) {
	c := l.cell(k)
	u, miss, ok := c.invert(p, len(l.wide))
	f = fix{at: l.coordinates(k), inside: true, miss: miss}
	for i, a := range l.wide {
		if low, high := u[i] < -onEdge, u[i] > 1+onEdge; low && k[i] > 0 || high && k[i] < a.cells()-1 {
			return f, false
		} else if low || high {
			f.inside = false
		}
		if a.straight == nil {
			f.at[a.number] += u[i]
			continue
		}
		end := f.at
		end[a.number] += float64(a.size - 1)
		first, last := a.straight.multiple(&f.at), a.straight.multiple(&end)
		f.at[a.number] = a.straight.indexAt(first + u[i]*(last-first))
	}
	return f, ok
}

// invert finds the fractions at which a cell of some axes comes nearest to p, by Newton's method.
func (c *cell) invert(p r3.Vector, axes int) (u coordinates, miss float64, ok bool) {
	u = middle()
	if _, rates := c.at(u); axes == 2 && !upright(rates[0].Cross(rates[1])) {
		for i := range c {
			c[i].Z = p.Z
		}
	}
	const maxSteps = 32 // a convex cell takes under eight
	for range maxSteps {
		offset, rates := c.at(u)
		away := p.Sub(c[0]).Sub(offset)
		step, miss := resolve(away, rates, axes)
		u = coordinates{u[0] + step.X, u[1] + step.Y, u[2] + step.Z}
		if step.Norm() <= settled {
			return u, miss, true
		}
	}
	return u, 0, false
}

// upright reports whether a plane with some normal is vertical, as far as rounding can tell.
func upright(normal r3.Vector) bool { return math.Abs(normal.Z) <= onEdge*normal.Norm() }

// resolve returns the multiples of the first few rates whose sum is nearest to v, and how near.
func resolve(v r3.Vector, rates [maxAxes]r3.Vector, axes int) (multiples r3.Vector, miss float64) {
	a, b, c := rates[0], rates[1], rates[2]
	switch axes {
	case 0:
		return r3.Vector{}, v.Norm()
	case 1:
		return r3.Vector{X: v.Dot(a) / a.Norm2()}, v.Cross(a).Norm() / a.Norm()
	case 2:
		normal := a.Cross(b)
		return r3.Vector{X: v.Cross(b).Dot(normal), Y: a.Cross(v).Dot(normal)}.Mul(1 / normal.Norm2()), math.Abs(v.Dot(normal)) / normal.Norm()
	}
	return r3.Vector{X: v.Dot(b.Cross(c)), Y: v.Dot(c.Cross(a)), Z: v.Dot(a.Cross(b))}.Mul(1 / a.Dot(b.Cross(c))), 0
}
