package bvh

import "math/bits"

func (t *Tree) item(i int32) int32 { return int32(uint32(t.keys[i])) }

// Search visits each item that meets a box.
func (t *Tree) Search(b Box, visit func(item int32)) {
	if len(t.nodes) > 0 {
		t.search(0, &b, visit)
	}
}

func (t *Tree) search(at int32, b *Box, visit func(int32)) {
	switch n := &t.nodes[at]; {
	case !n.Meets(b):
	case n.second != 0:
		t.search(at+1, b, visit)
		t.search(n.second, b, visit)
	default:
		for i := n.first; i < n.end; i++ {
			if t.boxes[i].Meets(b) {
				visit(t.item(i))
			}
		}
	}
}

// Join is a search for the pairs of items that meet, or a part of one.
type Join struct {
	s, t *Tree
	a, b int32 // a node of each
}

// Join returns the search for an item of t and an item of other. If the two are one tree, it
// finds each pair of different items once.
func (t *Tree) Join(other *Tree) Join { return Join{s: t, t: other} }

// Pairs visits the pairs, until visit returns false. It reports whether it came to the end.
func (j Join) Pairs(visit func(a, b int32) bool) bool {
	return len(j.s.nodes) == 0 || len(j.t.nodes) == 0 || j.pairs(visit)
}

func (j Join) pairs(visit func(a, b int32) bool) bool {
	a, b := &j.s.nodes[j.a], &j.t.nodes[j.b]
	switch {
	case !a.Meets(&b.Box):
		return true
	case a.second == 0 && b.second == 0:
		return j.leaves(a, b, visit)
	case a == b && !(Join{j.s, j.t, j.a + 1, a.second}).pairs(visit):
		return false
	}
	first, second := j.halves(a, b)
	return first.pairs(visit) && second.pairs(visit)
}

// halves divides the larger of two nodes. For a node with itself, it leaves out the pairs
// between its children.
func (j Join) halves(a, b *node) (first, second Join) {
	first, second = j, j
	if a == b || a.end-a.first > b.end-b.first {
		first.a, second.a = j.a+1, a.second
	}
	if a.end-a.first <= b.end-b.first {
		first.b, second.b = j.b+1, b.second
	}
	return first, second
}

func (j Join) leaves(a, b *node, visit func(a, b int32) bool) bool {
	met := compare(j.s.boxes[a.first:a.end], j.t.boxes[b.first:b.end], &b.Box)
	if a == b {
		met &= aboveDiagonal
	}
	for mine, theirs := j.s.keys[a.first:], j.t.keys[b.first:]; met != 0; met &= met - 1 {
		pair := uint(bits.TrailingZeros64(uint64(met)))
		if !visit(int32(mine[pair/leafSize]), int32(theirs[pair%leafSize])) {
			return false
		}
	}
	return true
}

// Split appends parts of the search that together find the same pairs, each among at most size
// items of either tree. The trees must not be empty, and size must be at least 8.
func (j Join) Split(parts []Join, size int32) []Join {
	a, b := &j.s.nodes[j.a], &j.t.nodes[j.b]
	switch {
	case !a.Meets(&b.Box):
		return parts
	case max(a.end-a.first, b.end-b.first) <= size:
		return append(parts, j)
	case a == b:
		parts = Join{j.s, j.t, j.a + 1, a.second}.Split(parts, size)
	}
	first, second := j.halves(a, b)
	return second.Split(first.Split(parts, size), size)
}
