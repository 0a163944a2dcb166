package tin

import (
	"context"
	"fmt"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/internal/index"
	"github.com/cornu-geo/cornu/primitive"
)

// Earthwork is what it takes to turn a terrain into a design surface, in the unit of the
// reference system, or in metres if that is geographic.
type Earthwork struct {
	// Cut is the volume of terrain above the design, and Fill that of the space below it.
	Cut, Fill float64
	// Area is the plan area over which both surfaces are visible.
	Area float64
}

// EarthworkToLevel returns the cut and fill that would make the terrain level at a height.
func (t *TIN) EarthworkToLevel(height float64) Earthwork {
	var w Earthwork
	g := t.ground()
	for i, s := range g.status {
		if s == Visible {
			f := g.corners(i)
			var p convex
			p.set(f, lift(plan(f[0]), height))
			w.add(&p, scaleAt(t.space.CRS, f.centroid().Y))
		}
	}
	return w
}

// EarthworkTo returns the cut and fill that would turn the terrain into a design. Both are planar
// wherever a triangle of one overlaps a triangle of the other, so each such piece is integrated in
// closed form, and only rounding is lost.
func (t *TIN) EarthworkTo(ctx context.Context, design *TIN) (Earthwork, error) {
	if err := sameSystem(t, design); err != nil {
		return Earthwork{}, err
	}
	g, other := t.ground(), design.ground()
	var tree index.Tree
	var listed []int32
	for i, s := range other.status {
		if s == Visible {
			tree.Add(other.corners(i).box())
			listed = append(listed, int32(i))
		}
	}
	tree.Build()
	var w Earthwork
	for i, s := range g.status {
		if s != Visible || len(listed) == 0 {
			continue
		}
		if err := ctx.Err(); err != nil {
			return Earthwork{}, err
		}
		f := g.corners(i)
		scale := scaleAt(t.space.CRS, f.centroid().Y)
		tree.Search(f.box(), func(j int) bool {
			var p convex
			p.setDifference(f, other.corners(int(listed[j])))
			w.add(&p, scale)
			return true
		})
	}
	return w, nil
}

func sameSystem(a, b *TIN) error {
	x, y := a.space.CRS, b.space.CRS
	if x != nil && y != nil && (!x.SameHorizontal(y) || x.HeightUnit() != y.HeightUnit()) {
		return fmt.Errorf("%w: one TIN is in %v, and the other in %v", primitive.ErrParameter, x, y)
	}
	return nil
}

func (f facet) box() index.Box {
	return index.BoxOf(plan(f[0]), plan(f[1])).Union(index.BoxOf(plan(f[2]), plan(f[2])))
}

// add counts a piece whose heights are those of the terrain over the design.
func (w *Earthwork) add(p *convex, scale r3.Vector) {
	if p.n < 3 {
		return
	}
	area, net := p.integrate()
	w.Area += area * scale.X * scale.Y
	cut, fill := max(net, 0), max(-net, 0)
	if p.straddles() {
		below := *p
		p.clip(func(v r3.Vector) float64 { return v.Z })
		below.clip(func(v r3.Vector) float64 { return -v.Z })
		_, cut = p.integrate()
		_, fill = below.integrate()
		fill = -fill
	}
	w.Cut += cut * scale.X * scale.Y * scale.Z
	w.Fill += fill * scale.X * scale.Y * scale.Z
}

// convex is a planar convex polygon near the origin. A cut adds at most one corner, or half as
// many again if rounding has dented the polygon: 3, 4, 6, 9, 13.
type convex struct {
	corners [13]r3.Vector
	n       int
}

func (p *convex) set(f facet, origin r3.Vector) {
	p.corners[0], p.corners[1], p.corners[2], p.n = f[0].Sub(origin), f[1].Sub(origin), f[2].Sub(origin), 3
}

// setDifference makes p the part of a over b, with the heights of a above b.
func (p *convex) setDifference(a, b facet) {
	origin := lift(plan(a[0]), 0)
	p.set(a, origin)
	b = facet{b[0].Sub(origin), b[1].Sub(origin), b[2].Sub(origin)}
	for i := 0; i < 3 && p.n > 0; i++ {
		from, side := plan(b[i]), plan(b[(i+1)%3].Sub(b[i]))
		p.clip(func(v r3.Vector) float64 { return side.Cross(plan(v).Sub(from)) })
	}
	for i := range p.n {
		p.corners[i].Z -= b.height(plan(p.corners[i]))
	}
}

// clip keeps the part where a linear function is not negative.
func (p *convex) clip(inside func(r3.Vector) float64) {
	was, n := p.corners, p.n
	p.n = 0
	from := was[n-1]
	before := inside(from)
	for _, to := range was[:n] {
		after := inside(to)
		if before < 0 && after > 0 || before > 0 && after < 0 {
			p.corners[p.n] = from.Add(to.Sub(from).Mul(before / (before - after)))
			p.n++
		}
		if after >= 0 {
			p.corners[p.n] = to
			p.n++
		}
		from, before = to, after
	}
}

func (p *convex) straddles() bool {
	above, below := false, false
	for _, v := range p.corners[:p.n] {
		above, below = above || v.Z > 0, below || v.Z < 0
	}
	return above && below
}

// integrate returns the plan area, and the volume between the polygon and height zero.
func (p *convex) integrate() (area, volume float64) {
	a := p.corners[0]
	for i := 2; i < p.n; i++ {
		b, c := p.corners[i-1], p.corners[i]
		twice := plan(b.Sub(a)).Cross(plan(c.Sub(a)))
		area, volume = area+twice, volume+twice*(a.Z+b.Z+c.Z)
	}
	return area / 2, volume / 6
}
