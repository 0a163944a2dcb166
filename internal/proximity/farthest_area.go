package proximity

import (
	"math"
	"slices"

	"github.com/golang/geo/r2"
	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/internal/index"
)

// fewEdges is how many edges a cell may have for its corners to be measured one by one.
const fewEdges = 6

// Area is a region of the plan with straight edges, in coordinates.
type Area struct {
	Bounds r2.Rect
	Edges  [][2]r2.Point
	Holds  func(r2.Point) bool
}

// Flatness is how far the edges of an [Area] may stray from the true curves.
func (f *Farthest) Flatness() float64 { return f.accuracy / 4 }

// Within looks inside an area, by halving it into cells.
func (f *Farthest) Within(area Area) {
	var queue index.Queue[Area]
	push := func(cell Area, box r2.Rect) {
		if cell = cell.clip(box); len(cell.Edges) == 0 && !cell.Holds(box.Center()) {
			return
		}
		if bound := f.boundWithin(&cell); f.promising(bound) {
			queue.Push(cell, -bound)
		}
	}
	push(area, area.Bounds)
	for queue.Len() > 0 && f.promising(-queue.Least()) {
		cell, _ := queue.Pop()
		low, high, middle := cell.Bounds, cell.Bounds, cell.Bounds.Center()
		if size := f.search.extent(cell.Bounds); size.X > size.Y {
			low.X.Hi, high.X.Lo = middle.X, middle.X
		} else {
			low.Y.Hi, high.Y.Lo = middle.Y, middle.Y
		}
		if low != cell.Bounds && high != cell.Bounds {
			push(cell, low)
			push(cell, high)
		}
	}
}

// extent bounds the width and the height of a box.
func (s *Space) extent(box r2.Rect) r2.Point {
	size := box.Size()
	if s.round() {
		radians := s.earth.Degrees * degree
		size.X *= math.Abs(math.Cos(box.Y.ClampPoint(0) * radians))
		return size.Mul(radians * s.widest)
	}
	return size
}

// clip returns the part of an area in a box.
func (a Area) clip(box r2.Rect) Area {
	part := Area{Bounds: box, Holds: a.Holds}
	for _, e := range a.Edges {
		if !box.Intersects(r2.RectFromPoints(e[0], e[1])) {
			continue
		}
		v, enter, leave := e[1].Sub(e[0]), 0.0, 1.0
		for _, slab := range [2][3]float64{{box.X.Lo - e[0].X, box.X.Hi - e[0].X, v.X}, {box.Y.Lo - e[0].Y, box.Y.Hi - e[0].Y, v.Y}} {
			if lo, hi := slab[0]/slab[2], slab[1]/slab[2]; slab[2] != 0 {
				enter, leave = max(enter, min(lo, hi)), min(leave, max(lo, hi))
			}
		}
		if enter <= leave {
			part.Edges = append(part.Edges, [2]r2.Point{box.ClampPoint(e[0].Add(v.Mul(enter))), box.ClampPoint(e[0].Add(v.Mul(leave)))})
		}
	}
	return part
}

func lift(p r2.Point) r3.Vector { return r3.Vector{X: p.X, Y: p.Y} }

// corners returns the embedded corners of the area, whose convex hull holds it.
func (a *Area) corners(s *Space) (corners []r3.Vector) {
	add := func(p r2.Point) {
		if at := s.embed(lift(p)); !slices.Contains(corners, at) {
			corners = append(corners, at)
		}
	}
	for _, e := range a.Edges {
		add(e[0])
		add(e[1])
	}
	for _, p := range a.Bounds.Vertices() {
		if len(a.Edges) == 0 || a.Holds(p) {
			add(p)
		}
	}
	return corners
}

// boundWithin bounds the distance over a cell. On a ridge between two spans neither gives a tight
// bound alone, but their mean does.
func (f *Farthest) boundWithin(cell *Area) float64 {
	s := &f.search
	size := s.extent(cell.Bounds).Norm()
	bound := f.toward(&f.target.root, s.embed(lift(cell.Bounds.Center()))).distance + size/2
	if !f.promising(bound) || len(cell.Edges) > fewEdges {
		return bound
	}
	slack := 0.0
	if s.round() { // the cell's sides are no geodesics
		slack = 2 * s.plottedSag(lift(cell.Bounds.Lo()), lift(cell.Bounds.Hi()))
	}
	corners := cell.corners(s.Space)
	var spans []piece
	var tables [][]float64
	for _, corner := range corners {
		near := f.try(corner).nearest
		if slices.ContainsFunc(spans, func(p piece) bool { return p.source == near.source && int(p.t0) == int(near.t0) }) {
			continue
		}
		own := make([]float64, len(corners))
		bending := f.witness(&near, corners, own, size)
		for i := range own {
			own[i] += bending + slack
		}
		spans, tables = append(spans, near), append(tables, own)
		for _, other := range tables {
			highest := 0.0
			for i := range own {
				highest = max(highest, (own[i]+other[i])/2)
			}
			bound = min(bound, highest)
		}
	}
	return bound
}
