package delaunay

import "github.com/cornu-geo/cornu/internal/exact"

// part is the triangulation of the points of one cell.
type part struct {
	// hull is the finite edge of an outer triangle. Such edges run clockwise round the part.
	// A single vertex has no edge, and is written as a negative number.
	hull       Edge
	duplicates int32
}

func lone(v int32) Edge { return Edge(^v) }

// ahead returns the hull edge after e, and behind the one before it.
func (h halves) ahead(e Edge) Edge  { return h[e.Next()].twin.Next() }
func (h halves) behind(e Edge) Edge { return h[e.Prev()].twin.Prev() }

// segment joins vertex v to v+1, by an edge with an outer triangle on either side.
func (h halves) segment(v int32) Edge {
	e := pairBefore(v + 1)
	h.bridge(e, v, v+1)
	return e
}

// bridge writes two outer triangles that close round an edge from l to r, which is e.
func (h halves) bridge(e Edge, l, r int32) {
	t := h[e : e+6 : e+6]
	t[0], t[1], t[2] = half{l, e + 3}, half{r, e + 5}, half{Infinite, e + 4}
	t[3], t[4], t[5] = half{r, e}, half{l, e + 2}, half{Infinite, e + 1}
}

// triangle writes the four triangles of three vertices that run counter-clockwise, from edge e
// on, and returns a hull edge.
func (h halves) triangle(e Edge, a, b, c int32) Edge {
	t := h[e : e+12 : e+12]
	t[0], t[1], t[2] = half{a, e + 3}, half{b, e + 6}, half{c, e + 9}
	t[3], t[4], t[5] = half{b, e}, half{a, e + 11}, half{Infinite, e + 7}
	t[6], t[7], t[8] = half{c, e + 1}, half{b, e + 5}, half{Infinite, e + 10}
	t[9], t[10], t[11] = half{a, e + 2}, half{c, e + 8}, half{Infinite, e + 4}
	return e + 3
}

// join merges two parts, of which left comes wholly before right along x, and right starts at
// vertex mid. It lays a bridge along their lower common tangent, and zips up the gap above.
func (m *Mesh) join(left, right part, mid int32, x axis) part {
	h := m.half
	l, r, fromL, toR := m.tangent(left.hull, right.hull, x)
	base := pairBefore(mid)
	h.bridge(base, l, r)
	if fromL >= 0 {
		spoke := fromL.Prev()
		h.link(h[spoke].twin, base+2)
		h.link(spoke, base+4)
	}
	if toR >= 0 {
		spoke := toR.Next()
		h.link(h[spoke].twin, base+1)
		h.link(spoke, base+5)
	}
	return part{m.zip(base, l, r), left.duplicates + right.duplicates}
}

// tangent returns the ends of the lower common tangent of two hulls, the hull edge that leaves
// l, and the one that arrives at r.
func (m *Mesh) tangent(left, right Edge, x axis) (l, r int32, fromL, toR Edge) {
	h, points := m.half, m.points
	l, r, fromL, toR = int32(^left), int32(^right), left, right
	if left >= 0 {
		fromL = m.last(left, x)
		l = h[fromL].origin
	}
	if right >= 0 {
		toR = m.first(right, x)
		r = h[toR.Next()].origin
	}
	for {
		for fromL >= 0 {
			v := h[fromL.Next()].origin
			if exact.Orient(points[l], points[r], points[v]) >= 0 {
				break
			}
			l, fromL = v, h.ahead(fromL)
		}
		if toR < 0 || exact.Orient(points[l], points[r], points[h[toR].origin]) >= 0 {
			return l, r, fromL, toR
		}
		r, toR = h[toR].origin, h.behind(toR)
	}
}

// rises reports whether an edge runs forward along x.
func (m *Mesh) rises(e Edge, x axis) bool {
	return x.before(m.points[m.half[e].origin], m.points[m.half[e.Next()].origin])
}

// last returns the edge that leaves the last vertex along x of the hull that e is on.
func (m *Mesh) last(e Edge, x axis) Edge {
	if m.rises(e, x) {
		for e = m.half.ahead(e); m.rises(e, x); {
			e = m.half.ahead(e)
		}
		return e
	}
	for b := m.half.behind(e); !m.rises(b, x); b = m.half.behind(b) {
		e = b
	}
	return e
}

// first returns the edge that arrives at the first vertex along x of the hull that e is on.
func (m *Mesh) first(e Edge, x axis) Edge {
	if m.rises(e, x) {
		for e = m.half.behind(e); m.rises(e, x); {
			e = m.half.behind(e)
		}
		return e
	}
	for a := m.half.ahead(e); !m.rises(a, x); a = m.half.ahead(a) {
		e = a
	}
	return e
}

// zip fills the gap above the hull edge base, from l to r, and returns the upper tangent.
//
// Every step is a flip. Flipping a hull edge takes the triangle behind it away, and flipping the
// edge from l or r to infinity lays a triangle on the base.
//
//nolint:gocognit // half of all the time goes here, and its parts are too large to be inlined
func (m *Mesh) zip(base Edge, l, r int32) Edge {
	h, points := m.half, m.points
	pl, pr := points[l], points[r]
	left, right := h.behind(base), h.ahead(base)
	for {
		l2, r2 := h[left].origin, h[right.Next()].origin
		atL, atR := exact.AngleAt(points[l2], pl, pr), exact.AngleAt(points[r2], pl, pr)
		leftOpen, sure := atL.Left()
		if !sure {
			leftOpen = l2 != r && exact.Orient(pl, pr, points[l2]) > 0
		}
		rightOpen, sure := atR.Left()
		if !sure {
			rightOpen = r2 != l && exact.Orient(pl, pr, points[r2]) > 0
		}
		for leftOpen {
			v := h[h[left].twin.Prev()].origin
			if v == Infinite {
				break
			}
			at := exact.AngleAt(points[v], pl, pr)
			if inside, sure := atL.Encircles(at); sure && !inside || !sure && !m.encircles(l, r, l2, v) {
				break
			}
			h.flip(left)
			l2, atL = v, at
		}
		for rightOpen {
			inner := h[right].twin
			v := h[inner.Prev()].origin
			if v == Infinite {
				break
			}
			at := exact.AngleAt(points[v], pl, pr)
			if inside, sure := atR.Encircles(at); sure && !inside || !sure && !m.encircles(l, r, r2, v) {
				break
			}
			h.flip(right)
			right, r2, atR = inner.Next(), v, at
		}
		if leftOpen && rightOpen {
			if rightOpen, sure = atL.Encircles(atR); !sure {
				rightOpen = m.encircles(l, r, l2, r2)
			}
		}
		switch {
		case rightOpen:
			h.flip(base.Next())
			r, pr, right = r2, points[r2], h.ahead(base)
		case leftOpen:
			h.flip(base.Prev())
			l, pl, base, left = l2, points[l2], left, h.behind(left)
		default:
			return base
		}
	}
}
