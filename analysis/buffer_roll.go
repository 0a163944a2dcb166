package analysis

import (
	"math"
	"slices"
)

// notchRatio bounds the sides of a notch in the plane, relative to the distance. Up to √3, the
// discs about the corners of a triangle cover it, and those about the ends of an arc its sector.
const notchRatio = 1.7

// notch is where a disc rests on two links. The poses point at its centre.
type notch struct {
	from, to pose
	// The disc rests this far before the end of the first link, and after the start of the
	// second. Where that is all of a link, it rests on the vertex there.
	back, ahead float64
	width       float64
}

// roll rolls a disc with the distance as its radius along the right of some links, and appends
// them with the arc of the disc in place of each notch that it cannot enter. That leaves the buffer
// just as it is. The side of such an arc is a single point, so the outline loses its small loops.
// The links of a ring may be taken from any first one.
func (o *outliner) roll(kept, links []link, first int) []link {
	base, i := len(kept), first
	kept = slices.Grow(kept, len(links)*3/2) // as if every other corner had a notch
	for range links {
		at, l := i, &links[i]
		if i++; i == len(links) {
			i = 0
		}
		hollow := i != first && l.to.right.Cross(links[i].from.right) < -cusp
		if top := len(kept) - 1; top < base || kept[top].to.right.Cross(l.from.right) >= 0 {
			kept = append(kept, links[at:at+1]...)
			kept[top+1].hollow = hollow
			continue
		}
		var n notch
		n.from, n.to = l.from, l.from
		for top := len(kept) - 1; top >= base && kept[top].to.right.Cross(n.from.right) < 0 && o.widen(&n, &kept[top], l); top-- {
			if in := &kept[top]; n.back < in.length {
				in.to, in.length, in.hollow = n.from, in.length-n.back, false
				break
			}
			kept = kept[:top]
		}
		if n.width > 0 {
			kept = append(kept, link{})
			arc := &kept[len(kept)-1]
			arc.kind, arc.from, arc.to, arc.length = rolledLink, n.from, n.to, n.width
			if n.ahead == l.length {
				arc.hollow = hollow
				continue
			}
		}
		kept = append(kept, links[at:at+1]...)
		rest := &kept[len(kept)-1]
		rest.from, rest.length, rest.hollow = n.to, l.length-n.ahead, hollow
	}
	o.scratch = kept
	return kept
}

// westmost returns the link that starts furthest west. On the outside of a ring no notch has that.
func westmost(links []link) (first int) {
	west := math.Inf(1)
	for i := range links {
		if x := links[i].from.at.X; x < west {
			first, west = i, x
		}
	}
	return first
}

// widen moves the disc of a notch on along one link, until it is clear of the link that leads into
// the notch. It reports false, and leaves the notch alone, if that might change the buffer.
func (o *outliner) widen(n *notch, in, out *link) bool {
	corner := in.to.at
	if out.kind != straightLink || in.kind != straightLink && in.kind != rolledLink ||
		corner != n.from.at || o.pinned(corner) || !o.roundAbout(corner, max(0, o.widestNotch-o.distance)) {
		return false
	}
	var next notch
	found := o.plane() && (n.ahead < out.length && o.restOnEdge(&next, in, out, n.ahead) || o.restOnEnd(&next, in, out)) ||
		o.restOnVertices(&next, in, out)
	from, to := next.from.at, next.to.at
	if !found || slices.Contains(o.squareEnds, from) || slices.Contains(o.squareEnds, to) { // a cap needs its direction
		return false
	}
	mouth, depth := o.way(from, to), o.way(from, corner)
	across, widest := mouth.Sub(depth), o.widestNotch
	next.width = math.Sqrt(mouth.Dot(mouth))
	switch {
	case next.back > widest || next.ahead > widest || next.width > widest || across.Dot(across) > widest*widest:
	case !(mouth.Cross(depth) > 0 && mouth.Cross(next.from.right) < 0): // the disc must face the notch
	case next.back == in.length && next.from.right.Cross(in.from.right) < 0: // it cuts the first link
	case next.ahead == out.length && (out.to.right.Cross(next.to.right) < 0 || n.ahead == out.length && n.to.right.Cross(next.to.right) < 0):
	default:
		*n = next
		return true
	}
	return false
}

// restOnEdge finds the disc that rests within the second link, at least some way along it.
func (o *outliner) restOnEdge(n *notch, in, out *link, least float64) bool {
	d, right, forward := o.distance, out.from.right, out.from.right.Ortho()
	start := out.from.at.Sub(in.to.at).Add(right.Mul(d)) // of the side, from the end of the first link
	n.back = in.length
	if rate := forward.Dot(in.to.right); in.kind == straightLink && rate > 0 {
		n.ahead = (d - start.Dot(in.to.right)) / rate
		n.back = -start.Add(forward.Mul(n.ahead)).Dot(in.to.right.Ortho())
	}
	if n.back < in.length {
		n.from = before(in, n.back)
	} else {
		vertex := in.from.at.Sub(out.from.at)
		height := vertex.Dot(right)
		run := math.Sqrt(height * (2*d - height))
		n.back, n.ahead = in.length, vertex.Dot(forward)+run
		n.from = pose{in.from.at, forward.Mul(run / d).Add(right.Mul(1 - height/d))}
	}
	n.to = pose{out.from.at.Add(forward.Mul(n.ahead)), right}
	return n.back >= 0 && least <= n.ahead && n.ahead < out.length
}

// restOnEnd finds the disc that rests within the first link, and on the end of the second.
func (o *outliner) restOnEnd(n *notch, in, out *link) bool {
	if in.kind != straightLink {
		return false
	}
	d, right, forward := o.distance, in.to.right, in.to.right.Ortho()
	vertex := out.to.at.Sub(in.to.at)
	height := vertex.Dot(right)
	run := math.Sqrt(height * (2*d - height))
	n.back, n.ahead = run-vertex.Dot(forward), out.length
	n.from, n.to = before(in, n.back), pose{out.to.at, right.Mul(1 - height/d).Sub(forward.Mul(run / d))}
	return 0 <= n.back && n.back < in.length
}

// restOnVertices finds the disc that rests on the far ends of both links.
func (o *outliner) restOnVertices(n *notch, in, out *link) bool {
	from, to := in.from.at, out.to.at
	ahead := o.way(from, to)
	length := math.Sqrt(ahead.Dot(ahead))
	if length == 0 || length > o.widestNotch {
		return false
	}
	sin := length / 2 / o.distance
	cos := math.Sqrt(1 - sin*sin)
	n.from = pose{from, turned(rightOf(ahead.Mul(1/length)), sin, cos)}
	n.to = pose{to, turned(rightOf(o.way(to, from).Mul(-1/length)), -sin, cos)}
	n.back, n.ahead = in.length, out.length
	return true
}

// before returns the pose some way before the end of an edge in the plane.
func before(l *link, way float64) pose {
	return pose{l.to.at.Sub(l.to.right.Ortho().Mul(way)), l.to.right}
}
