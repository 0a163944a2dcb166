package brep

import (
	"github.com/golang/geo/r2"
	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/internal/exact"
)

// Contact is what two triangles have in common. The kinds rise with how much that is.
type Contact uint8

// The kinds of contact.
const (
	Apart Contact = iota
	// Point is a single point.
	Point
	// Edge is a line that lies along an edge of either.
	Edge
	// Cross is a line through the inside of both.
	Cross
	// Cover is an area.
	Cover
)

type triangle [3]r3.Vector

// sides says on which side of t each corner of other lies.
func (t *triangle) sides(other *triangle) (sides [3]int) {
	for k, p := range other {
		if p != t[0] && p != t[1] && p != t[2] {
			sides[k] = exact.Side(t[0], t[1], t[2], p)
		}
	}
	return sides
}

func (t *triangle) view() (axis exact.Axis, turn int) { return exact.View(t[0], t[1], t[2]) }

func (t *triangle) drop(axis exact.Axis) [3]r2.Point {
	return [3]r2.Point{exact.Drop(t[0], axis), exact.Drop(t[1], axis), exact.Drop(t[2], axis)}
}

func (t *triangle) side(k int) [2]r3.Vector { return [2]r3.Vector{t[k], t[(k+1)%3]} }

// contact tells exactly how two triangles meet. With [Edge] it returns the edge that the line
// lies along. A triangle whose corners are in a line meets nothing.
func contact(a, b *triangle) (kind Contact, edge [2]r3.Vector) {
	ofB := a.sides(b)
	switch sum := ofB[0] + ofB[1] + ofB[2]; {
	case sum == 3 || sum == -3:
		return Apart, edge
	case ofB == [3]int{}:
		return contactInPlane(a, b)
	}
	ofA := b.sides(a)
	if ofA[0] == ofA[1] && ofA[1] == ofA[2] {
		return Apart, edge
	}
	// Each meets the plane of the other in a stretch of one line, from the edge on which it rises
	// through that plane to the edge on which it falls. The two stretches run opposite ways, and
	// the side on which one edge passes another orders their ends.
	s, t := sectionOf(ofA), sectionOf(ofB)
	order := func(i, k int) int { return exact.Side(a[i], a[(i+1)%3], b[k], b[(k+1)%3]) }
	start := order(s.rise, t.rise)
	if start < 0 {
		return Apart, edge
	}
	switch end := order(s.fall, t.fall); {
	case end > 0:
		return Apart, edge
	case start == 0 || end == 0 || s.point || t.point:
		return Point, edge
	case s.level >= 0:
		return Edge, a.side(s.level)
	case t.level >= 0:
		return Edge, b.side(t.level)
	}
	return Cross, edge
}

// section is how a triangle meets a plane that it does not lie in.
type section struct {
	rise, fall int  // edges
	level      int  // the edge that lies in the plane, or −1
	point      bool // only a corner does
}

func sectionOf(sides [3]int) section {
	s := section{level: -1}
	for k, from := range sides {
		switch to := sides[(k+1)%3]; {
		case from == 0 && to == 0:
			s.level = k
		case from == to:
			s.point = sides[(k+2)%3] == 0
		case from < to:
			s.rise = k
		default:
			s.fall = k
		}
	}
	return s
}

// contactInPlane uses that two triangles whose insides do not meet have a side between them.
func contactInPlane(a, b *triangle) (kind Contact, edge [2]r3.Vector) {
	axis, _ := a.view()
	kind = Cover
	for range 2 {
		own, other := a.drop(axis), b.drop(axis)
		turn := exact.Orient(own[0], own[1], own[2])
		for k := range own {
			var on [3]r3.Vector // the corners of b on the line of this side
			n, outside := 0, true
			for i := 0; i < len(other) && outside; i++ {
				side := turn * exact.Orient(own[k], own[(k+1)%3], other[i])
				if outside = side <= 0; side == 0 {
					on[n] = b[i]
					n++
				}
			}
			switch {
			case !outside:
			case n == 0 || n == 3:
				return Apart, edge
			default:
				kind, edge = contactInLine(a.side(k), [2]r3.Vector{on[0], on[n-1]}), a.side(k)
			}
		}
		a, b = b, a
	}
	return kind, edge
}

func contactInLine(a, b [2]r3.Vector) Contact {
	if a[0].Cmp(a[1]) > 0 {
		a[0], a[1] = a[1], a[0]
	}
	if b[0].Cmp(b[1]) > 0 {
		b[0], b[1] = b[1], b[0]
	}
	switch start, end := a[0].Cmp(b[1]), b[0].Cmp(a[1]); {
	case start > 0 || end > 0:
		return Apart
	case start == 0 || end == 0 || b[0] == b[1]:
		return Point
	}
	return Edge
}
