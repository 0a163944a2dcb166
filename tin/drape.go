package tin

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/golang/geo/r2"
	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/delaunay"
	"github.com/cornu-geo/cornu/internal/exact"
	"github.com/cornu-geo/cornu/primitive"
)

// Drape lays a path on the terrain, with a vertex wherever it crosses an edge. It returns the
// stretches that lie on visible triangles, in order. Curves are flattened to maxError.
func (t *TIN) Drape(path curve.Path, maxError float64) ([]*curve.LineString, error) {
	if path.IsEmpty() {
		return nil, nil
	}
	fl := flattener{tolerance: maxError}
	f := fl.begin(Breakline, path)
	if _, err := fl.path(f, path); err != nil {
		return nil, err
	}
	var runs [][]r3.Vector
	for a, b := range f.sides {
		for _, run := range t.ground().profile(plan(a), plan(b)) {
			if n := len(runs) - 1; n >= 0 && plan(run[0]) == plan(a) && plan(runs[n][len(runs[n])-1]) == plan(a) {
				runs[n] = append(runs[n], run[1:]...)
			} else {
				runs = append(runs, run)
			}
		}
	}
	var lines []*curve.LineString
	for _, run := range runs {
		if len(run) > 1 {
			lines = append(lines, lineOf(primitive.Space{CRS: t.space.CRS, Layout: primitive.XYZ}, run))
		}
	}
	return lines, nil
}

// A station is a point of the terrain above a segment, some share of the way along it.
type station struct {
	r3.Vector
	share float64
}

func byShare(a, b station) int { return cmp.Or(cmp.Compare(a.share, b.share), a.Cmp(b.Vector)) }

// profile returns the runs of terrain above the segment pq. A run may be a single point.
func (g *ground) profile(p, q r2.Point) (runs [][]r3.Vector) {
	var stretches [][2]station
	for t := range g.touched(p, q) {
		if g.status[t] == Visible && p != q {
			stretches = append(stretches, g.stretch(t, p, q))
		}
	}
	slices.SortFunc(stretches, func(a, b [2]station) int { return cmp.Or(byShare(a[0], b[0]), byShare(a[1], b[1])) })
	reached := math.Inf(-1)
	for _, s := range stretches {
		if s[0].share > reached {
			runs, reached = append(runs, []r3.Vector{s[0].Vector}), s[0].share
		}
		if run := &runs[len(runs)-1]; s[1].share > reached {
			if reached = s[1].share; plan(s[1].Vector) != plan((*run)[len(*run)-1]) {
				*run = append(*run, s[1].Vector)
			}
		}
	}
	return runs
}

// stretch returns where the segment pq enters and leaves a triangle that it touches. The
// triangles on both sides of an edge compute the same station on it.
func (g *ground) stretch(t int, p, q r2.Point) [2]station {
	stations := make([]station, 0, 4)
	holdsP, holdsQ := true, true
	for e := range edgesOf(t) {
		corner, u, v := g.position(g.mesh.Origin(e)), g.mesh.Origin(e), g.mesh.Target(e)
		a, b := g.position(min(u, v)), g.position(max(u, v))
		next := plan(g.position(v))
		sideP, sideQ := exact.Orient(plan(corner), next, p), exact.Orient(plan(corner), next, q)
		holdsP, holdsQ = holdsP && sideP >= 0, holdsQ && sideQ >= 0
		switch side := exact.Orient(p, q, plan(corner)); {
		case side == 0 && r2.RectFromPoints(p, q).ContainsPoint(plan(corner)):
			stations = append(stations, station{corner, shareOf(p, q, plan(corner))})
		case sideP*sideQ < 0 && side*exact.Orient(p, q, next) < 0:
			x, along := delaunay.Crossing(plan(a), plan(b), p, q)
			stations = append(stations, station{lift(x, lerp(a.Z, b.Z, along)), shareOf(p, q, x)})
		}
	}
	if holdsP {
		_, z, _ := g.find(p, visible)
		stations = append(stations, station{lift(p, z), 0})
	}
	if holdsQ {
		_, z, _ := g.find(q, visible)
		stations = append(stations, station{lift(q, z), 1})
	}
	return [2]station{slices.MinFunc(stations, byShare), slices.MaxFunc(stations, byShare)}
}

// drape makes edges of the figures that take their heights from the surface. They are all laid
// on it before any of them changes it. Their parts beyond it have no heights, and are needed
// only to tell inside from outside.
func (d *draft) drape(ctx context.Context, figures []*figure) error {
	figures = slices.DeleteFunc(slices.Clone(figures), func(f *figure) bool { return !f.binding() || f.hard() })
	if len(figures) == 0 {
		return nil
	}
	surveyed := &ground{mesh: d.mesh, z: d.z, status: d.classify(func([]*figure) Status { return Visible })}
	type course struct {
		of        *figure
		near      int32
		positions []r3.Vector
	}
	var courses []course
	for _, f := range figures {
		touches := f.kind.Dimension() == 2 && f.bounds().ContainsPoint(plan(d.position(0))) // it may surround the terrain
		for _, path := range f.paths {
			e, _ := surveyed.near(plan(path[0]), plan(path[0]))
			laid := surveyed.lay(path)
			courses = append(courses, course{f, max(0, d.mesh.Origin(e)), laid})
			touches = touches || slices.ContainsFunc(laid, func(p r3.Vector) bool { return !math.IsNaN(p.Z) })
		}
		if !touches && len(f.paths) > 0 {
			d.faults.warn(ElementUnused, f.tag, f.paths[0][0], "the %s lies wholly off the terrain, and has no effect", f.kind)
		}
	}
	d.constrainHull()
	for _, c := range courses {
		from, _ := d.insert(c.positions[0], c.near)
		for _, p := range c.positions[1:] {
			if err := ctx.Err(); err != nil {
				return err
			}
			to, _ := d.insert(p, from)
			d.constrain(from, to, span{d.position(from), d.position(to), c.of})
			from = to
		}
	}
	d.completeHeights()
	return nil
}

// lay returns a whole path with its stations. Heights are NaN where there is no terrain.
func (g *ground) lay(path []r3.Vector) (laid []r3.Vector) {
	for i, p := range path {
		if i > 0 {
			laid = append(laid, slices.Concat(g.profile(plan(path[i-1]), plan(p))...)...)
		}
		_, z, ok := g.find(plan(p), visible)
		if !ok {
			z = math.NaN()
		}
		laid = append(laid, lift(plan(p), z))
	}
	return slices.CompactFunc(laid, func(a, b r3.Vector) bool { return plan(a) == plan(b) })
}

func (d *draft) constrainHull() {
	d.hull = &figure{kind: Boundary}
	var sides [][2]int32
	for e := range delaunay.Edge(3 * d.mesh.NumTriangles()) {
		if d.mesh.Apex(e) == delaunay.Infinite {
			sides = append(sides, [2]int32{d.mesh.Origin(e), d.mesh.Target(e)})
		}
	}
	for _, s := range sides {
		d.constrain(s[0], s[1], span{d.position(s[0]), d.position(s[1]), d.hull})
	}
}
