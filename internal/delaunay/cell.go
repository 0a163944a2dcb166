package delaunay

import (
	"sort"

	"github.com/golang/geo/r2"
)

// cell is the vertices from lo up to hi, and a box around them.
type cell struct {
	lo, hi int32
	depth  int32
	box    box
}

type box struct{ min, max r2.Point }

func bounds(points []r2.Point) box {
	b := box{points[0], points[0]}
	for _, p := range points {
		if p.X < b.min.X {
			b.min.X = p.X
		} else if p.X > b.max.X {
			b.max.X = p.X
		}
		if p.Y < b.min.Y {
			b.min.Y = p.Y
		} else if p.Y > b.max.Y {
			b.max.Y = p.Y
		}
	}
	return b
}

func (b box) longer() axis { return b.max.Y-b.min.Y > b.max.X-b.min.X }

// halve cuts a cell across the middle of its longer side, x. Cells stay about square that way,
// so few of the triangles made inside one are undone when it is joined to the next. It reports
// false for a cell that is better sorted.
func (m *Mesh) halve(c cell) (low, high cell, x axis, ok bool) {
	if c.hi-c.lo <= leafSize || c.depth == maxDepth {
		return c, c, c.box.longer(), false
	}
	points, source := m.points[c.lo:c.hi], m.source[c.lo:c.hi]
	c.depth++
	for range 2 {
		low, high, x = c, c, c.box.longer()
		var n int
		if x == alongX {
			cut := c.box.min.X/2 + c.box.max.X/2
			low.box.max.X, high.box.min.X = cut, cut
			n = partition(points, source, func(p r2.Point) bool { return p.X < cut })
		} else {
			cut := c.box.min.Y/2 + c.box.max.Y/2
			low.box.max.Y, high.box.min.Y = cut, cut
			n = partition(points, source, func(p r2.Point) bool { return p.Y < cut })
		}
		if 0 < n && n < len(points) {
			low.hi, high.lo = c.lo+int32(n), c.lo+int32(n)
			return low, high, x, true
		}
		c.box = bounds(points)
	}
	return c, c, x, false
}

// partition moves the low points to the front and counts them. It swaps whether or not there is
// need, because a branch here would be mispredicted half the time.
func partition(points []r2.Point, source []int32, low func(r2.Point) bool) (n int) {
	for i, p := range points {
		points[i], points[n] = points[n], p
		source[i], source[n] = source[n], source[i]
		step := 0
		if low(p) {
			step = 1
		}
		n += step
	}
	return n
}

// sort puts the vertices from lo to hi in order along x.
func (m *Mesh) sort(lo, hi int32, x axis) {
	points, source := m.points[lo:hi], m.source[lo:hi]
	if len(points) > 8*leafSize {
		sort.Sort(sorter{points, source, x})
		return
	}
	for i := 1; i < len(points); i++ {
		p, s, j := points[i], source[i], i
		for ; j > 0 && x.before(p, points[j-1]); j-- {
			points[j], source[j] = points[j-1], source[j-1]
		}
		points[j], source[j] = p, s
	}
}

type sorter struct {
	points []r2.Point
	source []int32
	axis   axis
}

func (s sorter) Len() int           { return len(s.points) }
func (s sorter) Less(i, j int) bool { return s.axis.before(s.points[i], s.points[j]) }
func (s sorter) Swap(i, j int) {
	s.points[i], s.points[j] = s.points[j], s.points[i]
	s.source[i], s.source[j] = s.source[j], s.source[i]
}
