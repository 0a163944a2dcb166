// Package index is a packed R-tree over a fixed set of boxes.
package index

import (
	"slices"

	"github.com/cornu-geo/cornu/internal/grow"
)

const (
	fanout = 8
	// Up to this many boxes, trying all of them is quicker than sorting them.
	flatLimit = 48
)

// Tree finds the boxes that meet a box, or one another. Items are numbered in the order they
// were added. A built tree is safe for concurrent queries. Reset keeps the memory, so a reused
// tree allocates nothing. The zero value is empty.
type Tree struct {
	boxes  []Box    // the items along a Hilbert curve, then each level of nodes
	order  []uint64 // for each of those items its number, in the low half; empty if flat
	levels []int    // where each level starts in boxes, and where the last ends
}

// Reset empties the tree.
func (t *Tree) Reset() { t.boxes, t.order, t.levels = t.boxes[:0], t.order[:0], t.levels[:0] }

// Grow makes room for n more items, and the nodes above all.
func (t *Tree) Grow(n int) { t.boxes = grow.By(t.boxes, n+(len(t.boxes)+n)/(fanout-1)+fanout) }

// Add adds an item. Call Build after the last.
func (t *Tree) Add(b Box) { t.boxes = append(t.boxes, b) }

// Build makes the tree ready for queries.
func (t *Tree) Build() {
	t.levels = append(t.levels[:0], 0, len(t.boxes))
	if len(t.boxes) <= flatLimit {
		return
	}
	t.sort()
	for first, end := 0, len(t.boxes); end-first > fanout; first, end = end, len(t.boxes) {
		for i := first; i < end; i += fanout {
			t.boxes = append(t.boxes, bounds(t.boxes[i:min(i+fanout, end)]))
		}
		t.levels = append(t.levels, len(t.boxes))
	}
}

func bounds(boxes []Box) Box {
	all := boxes[0]
	for _, b := range boxes[1:] {
		all = all.Union(b)
	}
	return all
}

func (t *Tree) sort() {
	all := bounds(t.boxes)
	scale := (hilbertSide - 1) / max(all.MaxX-all.MinX, all.MaxY-all.MinY)
	cell := func(offset float64) uint32 {
		if v := offset * scale; v > 0 { // not NaN, which boxes of no size or of any size give
			return uint32(min(v, hilbertSide-1))
		}
		return 0
	}
	t.order = grow.By(t.order, len(t.boxes))
	for i, b := range t.boxes {
		key := hilbert(cell(b.MinX/2+b.MaxX/2-all.MinX), cell(b.MinY/2+b.MaxY/2-all.MinY))
		t.order = append(t.order, uint64(key)<<32|uint64(i))
	}
	slices.Sort(t.order)
	t.permute()
}

// permute puts the boxes in order without a second copy, one cycle after another.
func (t *Tree) permute() {
	const pending = 1 << 63 // in the place of the key, which has served its purpose
	for i := range t.order {
		t.order[i] |= pending
	}
	for start := range t.order {
		first := t.boxes[start]
		for i := start; t.order[i]&pending != 0; i = t.item(i) {
			if t.order[i] &^= pending; t.item(i) == start {
				t.boxes[i] = first
			} else {
				t.boxes[i] = t.boxes[t.item(i)]
			}
		}
	}
}

const hilbertSide = 1 << 16

// hilbert returns how far along a Hilbert curve a cell lies.
func hilbert(x, y uint32) (distance uint32) {
	for bit := 15; bit >= 0; bit-- {
		right, up := x>>bit&1, y>>bit&1
		distance = distance<<2 | (3*right ^ up)
		// The lower quadrants are entered transposed, and the lower right one turned too.
		lower := up - 1
		x, y = x^(lower&-right), y^(lower&-right)
		swap := (x ^ y) & lower
		x, y = x^swap, y^swap
	}
	return distance
}

func (t *Tree) item(i int) int {
	if len(t.order) == 0 {
		return i
	}
	return int(uint32(t.order[i]))
}

// span is a run of boxes on one level.
type span struct{ level, first, end int }

func (t *Tree) top() span {
	n := len(t.levels)
	if n == 0 {
		return span{}
	}
	return span{n - 2, t.levels[n-2], t.levels[n-1]}
}

func (t *Tree) children(level, i int) span {
	first := t.levels[level-1] + (i-t.levels[level])*fanout
	return span{level - 1, first, min(first+fanout, t.levels[level])}
}

// Search visits each item that meets a box, until visit returns false.
func (t *Tree) Search(b Box, visit func(item int) bool) { t.search(t.top(), &b, visit) }

func (t *Tree) search(s span, b *Box, visit func(int) bool) bool {
	for i := s.first; i < s.end; i++ {
		switch {
		case !t.boxes[i].Meets(b):
		case s.level == 0:
			if !visit(t.item(i)) {
				return false
			}
		case !t.search(t.children(s.level, i), b, visit):
			return false
		}
	}
	return true
}

// SearchWhere is [Tree.Search] for a shape that fills little of its box. It passes over the boxes,
// of nodes as well as items, that may rejects.
func (t *Tree) SearchWhere(b Box, may func(*Box) bool, visit func(item int)) {
	t.searchWhere(t.top(), &b, may, visit)
}

func (t *Tree) searchWhere(s span, b *Box, may func(*Box) bool, visit func(int)) {
	for i := s.first; i < s.end; i++ {
		switch {
		case !t.boxes[i].Meets(b) || !may(&t.boxes[i]):
		case s.level == 0:
			visit(t.item(i))
		default:
			t.searchWhere(t.children(s.level, i), b, may, visit)
		}
	}
}

// Pairs visits each pair of different items that meet, once, until visit returns false.
func (t *Tree) Pairs(visit func(a, b int) bool) { t.join(t.top(), t.top(), visit) }

func (t *Tree) join(a, b span, visit func(int, int) bool) bool {
	same := a == b
	for i := a.first; i < a.end; i++ {
		if same {
			b.first = i + 1
			if a.level > 0 && !t.join(t.children(a.level, i), t.children(a.level, i), visit) {
				return false
			}
		}
		box, others := t.boxes[i], t.boxes[b.first:b.end]
		for k := range others {
			switch j := b.first + k; {
			case !box.Meets(&others[k]):
			case a.level == 0:
				if !visit(t.item(i), t.item(j)) {
					return false
				}
			case !t.join(t.children(a.level, i), t.children(a.level, j), visit):
				return false
			}
		}
	}
	return true
}

// Bounds returns the box around all items. There must be one.
func (t *Tree) Bounds() Box {
	top := t.top()
	return bounds(t.boxes[top.first:top.end])
}
