package delaunay

import (
	"math/bits"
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
			n = partition(points, source, x, cut)
		} else {
			cut := c.box.min.Y/2 + c.box.max.Y/2
			low.box.max.Y, high.box.min.Y = cut, cut
			n = partition(points, source, x, cut)
		}
		if 0 < n && n < len(points) {
			low.hi, high.lo = c.lo+int32(n), c.lo+int32(n)
			return low, high, x, true
		}
		c.box = bounds(points)
	}
	return c, c, x, false
}

// partition moves the points that are below the cut to the front, and counts them.
func partition(points []r2.Point, source []int32, x axis, cut float64) int {
	// Each end lists a block's misplaced points without a branch, and only those are swapped.
	lo, hi := 0, len(points)
	var highs, lows uint64
	for hi-lo >= 2*block {
		if highs == 0 {
			highs = ^below((*[block]r2.Point)(points[lo:]), x, cut)
		}
		if lows == 0 {
			lows = below((*[block]r2.Point)(points[hi-block:]), x, cut)
		}
		for ; highs != 0 && lows != 0; highs, lows = highs&(highs-1), lows&(lows-1) {
			i, k := lo+bits.TrailingZeros64(highs), hi-block+bits.TrailingZeros64(lows)
			points[i], points[k], source[i], source[k] = points[k], points[i], source[k], source[i]
		}
		if highs == 0 {
			lo += block
		}
		if lows == 0 {
			hi -= block
		}
	}
	if x == alongX {
		return lo + sweep(points[lo:hi], source[lo:hi], func(p r2.Point) bool { return p.X < cut })
	}
	return lo + sweep(points[lo:hi], source[lo:hi], func(p r2.Point) bool { return p.Y < cut })
}

// block is as many points as a word has bits.
const block = 64

// below returns a bit for each point that is below the cut.
func below(points *[block]r2.Point, x axis, cut float64) (set uint64) {
	for i := block - 4; i >= 0; i -= 4 {
		p := (*[4]r2.Point)(points[i:])
		if x == alongX {
			set = set<<4 | (bit(p[0].X < cut) + 2*bit(p[1].X < cut) + 4*(bit(p[2].X < cut)+2*bit(p[3].X < cut)))
		} else {
			set = set<<4 | (bit(p[0].Y < cut) + 2*bit(p[1].Y < cut) + 4*(bit(p[2].Y < cut)+2*bit(p[3].Y < cut)))
		}
	}
	return set
}

func bit(set bool) uint64 {
	if set {
		return 1
	}
	return 0
}

// sweep is partition for a few points. It swaps whether or not there is need, because a branch here
// would be mispredicted half the time.
func sweep(points []r2.Point, source []int32, low func(r2.Point) bool) (n int) {
	for i, p := range points {
		points[i], points[n] = points[n], p
		source[i], source[n] = source[n], source[i]
		n += int(bit(low(p)))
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
