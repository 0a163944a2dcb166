package tin

import (
	"iter"
	"math"
	"slices"
	"sync"

	"github.com/golang/geo/r2"
	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/internal/delaunay"
)

// ground is a finished mesh with heights, which covers the convex hull of a TIN.
type ground struct {
	mesh   *delaunay.Mesh
	z      []float64
	status []Status
	faults faults

	// After pack, the first kept triangles are those of the TIN. If some vertices belong to none
	// of them, used lists the others, and number gives each its place in that list.
	kept         int
	used, number []int32

	indexed sync.Once
	index   grid
}

func emptyGround() *ground { return &ground{mesh: new(delaunay.Mesh)} }

func (g *ground) position(v int32) r3.Vector { return lift(g.mesh.Points()[v], g.z[v]) }

func (g *ground) corners(t int) facet {
	v := g.mesh.Triangle(t)
	return facet{g.position(v[0]), g.position(v[1]), g.position(v[2])}
}

func (g *ground) numVertices() int {
	if g.used != nil {
		return len(g.used)
	}
	return len(g.z)
}

// across returns the status of the triangle on the other side of e.
func (g *ground) across(e delaunay.Edge) Status { return g.status[g.mesh.Twin(e).Triangle()] }

// pack moves the absent triangles to the end.
func (g *ground) pack() {
	trimmed := false
	g.kept = len(g.status)
	for t, s := range slices.Backward(g.status) {
		if s == absent {
			trimmed = trimmed || !g.mesh.Outer(t)
			g.kept--
			g.mesh.Swap(t, g.kept)
			g.status[t], g.status[g.kept] = g.status[g.kept], absent
		}
	}
	if trimmed {
		g.number, g.used = slices.Repeat([]int32{-1}, len(g.z)), []int32{}
		for e := range delaunay.Edge(3 * g.kept) {
			if v := g.mesh.Origin(e); g.number[v] < 0 {
				g.number[v], g.used = int32(len(g.used)), append(g.used, v)
			}
		}
	}
	g.indexed = sync.Once{} // the triangles have new numbers
}

// grid holds, for each of its cells, a triangle in or near it for a walk to start from.
type grid struct {
	box           r2.Rect
	columns, rows int
	starts        []delaunay.Edge
}

// verticesPerCell keeps a walk to a few steps where the points are evenly spread.
const verticesPerCell = 4

func newGrid(m *delaunay.Mesh) grid {
	points := m.Points()
	g := grid{box: r2.RectFromPoints(points...)}
	cells, size := float64(len(points)/verticesPerCell+1), g.box.Size()
	g.columns = int(max(1, min(cells, math.Sqrt(cells*size.X/size.Y))))
	g.rows = max(1, int(cells)/g.columns)
	g.starts = make([]delaunay.Edge, g.columns*g.rows)
	for t := range m.NumTriangles() {
		if v := m.Triangle(t); !m.Outer(t) {
			g.starts[g.cell(points[v[0]].Add(points[v[1]]).Add(points[v[2]]).Mul(1.0/3))] = delaunay.Edge(3 * t)
		}
	}
	for i := 1; i < len(g.starts); i++ {
		if g.starts[i] == 0 && i%g.columns > 0 {
			g.starts[i] = g.starts[i-1]
		} else if g.starts[i] == 0 {
			g.starts[i] = g.starts[i-g.columns]
		}
	}
	return g
}

func (g *grid) cell(p r2.Point) int {
	p = g.box.ClampPoint(p)
	column := int((p.X - g.box.X.Lo) / g.box.X.Length() * float64(g.columns))
	row := int((p.Y - g.box.Y.Lo) / g.box.Y.Length() * float64(g.rows))
	return min(row, g.rows-1)*g.columns + min(column, g.columns-1)
}

// near returns an edge near p. It reports false if the box of p and q misses the mesh.
func (g *ground) near(p, q r2.Point) (delaunay.Edge, bool) {
	if len(g.status) == 0 {
		return 0, false
	}
	g.indexed.Do(func() { g.index = newGrid(g.mesh) })
	box := &g.index.box
	if min(p.X, q.X) <= box.X.Hi && max(p.X, q.X) >= box.X.Lo && min(p.Y, q.Y) <= box.Y.Hi && max(p.Y, q.Y) >= box.Y.Lo {
		return g.index.starts[g.index.cell(p)], true
	}
	return 0, false // NaN too
}

// touched yields the triangles, absent ones included, that share a point with the segment pq.
func (g *ground) touched(p, q r2.Point) iter.Seq[int] {
	start, ok := g.near(p, q)
	if !ok {
		return func(func(int) bool) {}
	}
	return g.mesh.Touched(p, q, start)
}

// find returns the height at p, and the first triangle there whose status is wanted.
func (g *ground) find(p r2.Point, wanted func(Status) bool) (t int, z float64, ok bool) {
	start, ok := g.near(p, p)
	if !ok {
		return 0, 0, false
	}
	e, place := g.mesh.Locate(p, start)
	t = math.MaxInt
	consider := func(e delaunay.Edge) {
		if wanted(g.status[e.Triangle()]) {
			t = min(t, e.Triangle())
		}
	}
	switch consider(e); place {
	case delaunay.OnEdge:
		consider(g.mesh.Twin(e))
	case delaunay.AtOrigin:
		for f := range g.mesh.Around(e) {
			consider(f)
		}
	}
	if t == math.MaxInt {
		return 0, 0, false
	}
	return t, heightAt(g.mesh, g.z, p, e, place), true
}

// heightAt returns the height of a point that has been located within the hull. It does not
// depend on which way the search came.
func heightAt(m *delaunay.Mesh, z []float64, p r2.Point, e delaunay.Edge, place delaunay.Place) float64 {
	position := func(v int32) r3.Vector { return lift(m.Points()[v], z[v]) }
	switch a, b := m.Origin(e), m.Target(e); place {
	case delaunay.AtOrigin:
		return z[a]
	case delaunay.OnEdge:
		return heightAlong(position(min(a, b)), position(max(a, b)), p)
	}
	v := m.Triangle(e.Triangle())
	return facet{position(v[0]), position(v[1]), position(v[2])}.height(p)
}

func visible(s Status) bool { return s == Visible }

func present(s Status) bool { return s != absent }

// region returns the triangles that can be reached from t over edges that may be passed, and
// marks them as seen.
func region(m *delaunay.Mesh, t int, seen []bool, pass func(delaunay.Edge) bool) []int {
	all := []int{t}
	seen[t] = true
	for i := 0; i < len(all); i++ {
		for e := range edgesOf(all[i]) {
			if u := m.Twin(e).Triangle(); !seen[u] && pass(e) {
				seen[u], all = true, append(all, u)
			}
		}
	}
	return all
}

func edgesOf(t int) iter.Seq[delaunay.Edge] {
	return func(yield func(delaunay.Edge) bool) {
		_ = yield(delaunay.Edge(3*t)) && yield(delaunay.Edge(3*t+1)) && yield(delaunay.Edge(3*t+2))
	}
}
