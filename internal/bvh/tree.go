// Package bvh is a tree of bounding boxes in space, over a fixed set of items.
package bvh

import (
	"math/bits"
	"slices"
	"sort"

	"github.com/cornu-geo/cornu/internal/grow"
)

const (
	leafSize = 8
	// Up to this many items are left in the order they came in, which for the faces of a small
	// shell is nearly as good as sorting them.
	unsortedLimit = 256
	// From this many items on, a radix sort is quicker than comparing.
	radixLimit = 1 << 11
	gridBits   = 10 // along each axis, in one round of sorting
)

// Tree finds the items whose boxes meet a box, or one another. A built tree is safe for
// concurrent queries. It keeps its memory, so building it again allocates nothing. The zero value
// is empty.
type Tree struct {
	boxes []Box    // in the order of the leaves
	keys  []uint64 // for each of those its place on a Morton curve, and in the low half its item
	nodes []node   // each followed by its first child
	spare []uint64 // for sorting
}

type node struct {
	Box
	first, end int32 // its items
	second     int32 // its second child; 0 for a leaf
}

// Reserve empties the tree, and makes room for n items.
func (t *Tree) Reserve(n int) {
	t.boxes = grow.By(t.boxes[:0], n+leafSize) // the last leaf is read as a full one
	t.keys, t.nodes = grow.By(t.keys[:0], n), grow.By(t.nodes[:0], 2*n/5)
	if n > unsortedLimit {
		t.spare = grow.By(t.spare[:0], n)
	}
}

// Build makes the tree of the items from 0 up to n. It asks for a box again once it has sorted
// them, which costs less than the memory to move boxes through.
func (t *Tree) Build(n int, boxOf func(item int32) Box) {
	t.Reserve(n)
	for item := range int32(n) {
		t.boxes, t.keys = append(t.boxes, boxOf(item)), append(t.keys, uint64(item))
	}
	if n > 0 {
		t.build(0, n, boxOf)
	}
}

// Bounds returns the box around all items. There must be one.
func (t *Tree) Bounds() Box { return t.nodes[0].Box }

func (t *Tree) build(first, end int, boxOf func(int32) Box) {
	at := len(t.nodes)
	t.nodes = append(t.nodes, node{first: int32(first), end: int32(end)})
	if end-first <= leafSize {
		t.nodes[at].Box = bounds(t.boxes[first:end])
		return
	}
	middle := t.divide(first, end, boxOf)
	t.build(first, middle, boxOf)
	second := len(t.nodes)
	t.build(middle, end, boxOf)
	n := &t.nodes[at]
	n.Box, n.second = t.nodes[at+1].Box, int32(second)
	n.Extend(&t.nodes[second].Box)
}

// divide returns where a run of items crosses the middle of the smallest cell that holds it. A
// long run within one cell of the grid gets a grid of its own.
func (t *Tree) divide(first, end int, boxOf func(int32) Box) int {
	keys := t.keys[first:end]
	differing := func() int { return bits.Len64((keys[0] ^ keys[len(keys)-1]) >> 32) }
	if differing() == 0 && len(keys) > unsortedLimit {
		place(t.boxes[first:end], keys)
		sortByPlace(keys, t.spare[:len(keys)])
		for i, key := range keys {
			t.boxes[first+i] = boxOf(int32(key))
		}
	}
	if differing() == 0 {
		return first + (len(keys)/2+leafSize-1)/leafSize*leafSize
	}
	highest := uint64(1) << (31 + differing())
	return first + sort.Search(len(keys), func(i int) bool { return keys[i]&highest != 0 })
}

// place gives each key the place of its box's centre on a Morton curve.
func place(boxes []Box, keys []uint64) {
	centers := center(&boxes[0])
	for i := range boxes {
		c := center(&boxes[i])
		centers.Extend(&c)
	}
	const side = 1<<gridBits - 1
	scale := side / max(centers.MaxX-centers.MinX, centers.MaxY-centers.MinY, centers.MaxZ-centers.MinZ)
	cell := func(offset float32) uint64 {
		if v := offset * scale; v > 0 { // not NaN, which boxes in one place or of any size give
			return spread(uint64(min(v, side)))
		}
		return 0
	}
	for i := range boxes {
		c := center(&boxes[i])
		keys[i] = (cell(c.MinX-centers.MinX)<<2|cell(c.MinY-centers.MinY)<<1|cell(c.MinZ-centers.MinZ))<<32 | uint64(uint32(keys[i]))
	}
}

func center(b *Box) Box { return At(b.MinX/2+b.MaxX/2, b.MinY/2+b.MaxY/2, b.MinZ/2+b.MaxZ/2) }

// spread puts two zeros after each of ten bits.
func spread(v uint64) uint64 {
	v = (v | v<<16) & 0x030000ff
	v = (v | v<<8) & 0x0300f00f
	v = (v | v<<4) & 0x030c30c3
	return (v | v<<2) & 0x09249249
}

func sortByPlace(keys, spare []uint64) {
	if len(keys) < radixLimit {
		slices.Sort(keys)
		return
	}
	const digits = 1 << gridBits
	for shift := 32; shift < 32+3*gridBits; shift += gridBits {
		var starts [digits + 1]int32
		for _, key := range keys {
			starts[key>>shift%digits+1]++
		}
		for i := range digits {
			starts[i+1] += starts[i]
		}
		for _, key := range keys {
			start := &starts[key>>shift%digits]
			spare[*start] = key
			*start++
		}
		keys, spare = spare, keys
	}
	copy(spare, keys) // three rounds have left them in the other slice
}
