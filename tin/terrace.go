package tin

import (
	"math"

	"github.com/golang/geo/r2"
	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/internal/delaunay"
)

// terraces are connected sets of level triangles whose corners all lie on control contours.
// Delaunay triangulation makes one in every bend of a contour and inside every summit ring.
type terraces struct {
	*draft
	onContour []bool
	// sides holds the other ends of the contour edges at each corner of a terrace.
	sides map[int32][]int32
}

// raiseTerraces gives each terrace a ridge or a valley along its middle. A new vertex is a corner
// of all the triangles that it makes, so it leaves no new level one, and the mesh stays Delaunay.
func (d *draft) raiseTerraces() {
	tr := terraces{d, make([]bool, len(d.z)), map[int32][]int32{}}
	for _, v := range d.visits() {
		tr.onContour[v.vertex] = tr.onContour[v.vertex] || d.spans[v.span].of.kind == ControlContour
	}
	var spine []spinePoint
	seen := make([]bool, d.mesh.NumTriangles())
	for t := range seen {
		if !seen[t] && tr.level(t) {
			spine = tr.appendSpine(spine, region(d.mesh, t, seen, tr.joins))
		}
	}
	for _, p := range spine {
		d.insert(p.Vector, p.near)
	}
	for t := range d.mesh.NumTriangles() {
		if tr.level(t) {
			at := (&ground{mesh: d.mesh, z: d.z}).corners(t).centroid()
			d.faults.warn(LevelTriangle, noTag, at, "a triangle at a control contour is level, as nothing says which way it slopes")
		}
	}
}

type spinePoint struct {
	r3.Vector
	near int32
}

func (tr *terraces) level(t int) bool {
	v := tr.mesh.Triangle(t)
	for _, corner := range v {
		if corner < 0 || int(corner) >= len(tr.onContour) || !tr.onContour[corner] {
			return false
		}
	}
	return tr.z[v[0]] == tr.z[v[1]] && tr.z[v[1]] == tr.z[v[2]]
}

// joins reports whether the terrace goes on beyond e.
func (tr *terraces) joins(e delaunay.Edge) bool {
	return !tr.mesh.Constrained(e) && tr.level(tr.mesh.Twin(e).Triangle())
}

// appendSpine appends the middle of each chord of a terrace, or of its triangle if it has none.
// At a distance d from the contour the height has gained d/(d+run) of the rise, as it would
// between two contours.
func (tr *terraces) appendSpine(spine []spinePoint, terrace []int) []spinePoint {
	rise, run := tr.lean(terrace)
	if rise == 0 {
		return spine
	}
	points := tr.mesh.Points()
	add := func(p r2.Point, t int) {
		v, d := tr.mesh.Triangle(t), tr.clearance(p, t)
		spine = append(spine, spinePoint{lift(p, tr.z[v[0]]+rise*d/(d+run)), v[0]})
	}
	for _, t := range terrace {
		chords := 0
		for e := range edgesOf(t) {
			if twin := tr.mesh.Twin(e); !tr.mesh.Constrained(e) && !tr.mesh.Outer(twin.Triangle()) {
				if chords++; e < twin || !tr.joins(e) {
					add(points[tr.mesh.Origin(e)].Add(points[tr.mesh.Target(e)]).Mul(0.5), t)
				}
			}
		}
		if v := tr.mesh.Triangle(t); chords == 0 {
			add(plan(facet{tr.position(v[0]), tr.position(v[1]), tr.position(v[2])}.centroid()), t)
		}
	}
	return spine
}

// lean returns how a terrace is to slope: towards the nearest other height that it opens on to,
// or, if contours close it in, on the way that the ground outside them goes.
func (tr *terraces) lean(terrace []int) (rise, run float64) {
	open, points := false, tr.mesh.Points()
	run = math.Inf(1)
	for _, t := range terrace {
		for e := range edgesOf(t) {
			a, b, beyond := tr.mesh.Origin(e), tr.mesh.Target(e), tr.mesh.Apex(tr.mesh.Twin(e))
			chord := !tr.mesh.Constrained(e)
			if beyond == delaunay.Infinite || tr.z[beyond] == tr.z[a] || open && !chord {
				continue
			}
			if d := distanceTo(points[a], points[b], points[beyond]); d < run || chord && !open {
				rise, run, open = tr.z[beyond]-tr.z[a], d, chord
			}
		}
	}
	if !open {
		rise = -rise
	}
	return rise, run
}

// clearance is the distance from p to the constrained edges at the corners of triangle t.
func (tr *terraces) clearance(p r2.Point, t int) float64 {
	least, points := math.Inf(1), tr.mesh.Points()
	for e := range edgesOf(t) {
		v := tr.mesh.Origin(e)
		if tr.sides[v] == nil {
			for side := range tr.mesh.Around(e) {
				if tr.mesh.Constrained(side) {
					tr.sides[v] = append(tr.sides[v], tr.mesh.Target(side))
				}
			}
		}
		for _, w := range tr.sides[v] {
			least = min(least, distanceTo(points[v], points[w], p))
		}
	}
	return least
}
