package planar

// treap is a sequence of strands. It is a list, so that the sweep line can work on from a strand
// that it knows, and a tree, so that it can find its place in logarithmic time. Slots are reused, and
// so stay in the cache however many strands pass through them.
type treap struct {
	slots []treapSlot
	free  int32 // the first of the unused slots, which are linked by parent
}

type treapSlot struct {
	strand, parent int32
	child, beside  [2]int32 // the earlier side, and the later
}

const (
	// rim is the slot before the first and after the last. The tree is its earlier child, and as a
	// child it means none.
	rim = 0
	// none is the strand of the rim.
	none = -1
)

// newTreap returns an empty sequence with room for so many strands.
func newTreap(room int) treap {
	return treap{slots: append(make([]treapSlot, 0, 1+room), treapSlot{strand: none})}
}

// priority scatters the slots, which keeps the tree shallow whatever their order.
func priority(slot int32) uint64 {
	x := uint64(slot) * 0x9e3779b97f4a7c15
	return (x ^ x>>32) * 0xd6e8feb86659fd93
}

func (t *treap) strand(slot int32) int32 { return t.slots[slot].strand }

func (t *treap) previous(slot int32) int32 { return t.slots[slot].beside[0] }

func (t *treap) next(slot int32) int32 { return t.slots[slot].beside[1] }

// last returns the last slot whose strand is early, or the rim. Those must all come first.
func (t *treap) last(early func(strand int32) bool) int32 {
	found := int32(rim)
	for slot := t.slots[rim].child[0]; slot != rim; {
		if own := &t.slots[slot]; early(own.strand) {
			found, slot = slot, own.child[1]
		} else {
			slot = own.child[0]
		}
	}
	return found
}

// insertAfter returns a new slot that follows another.
func (t *treap) insertAfter(before int32) int32 {
	slot, after := t.free, t.next(before)
	if slot == rim {
		slot, t.slots = int32(len(t.slots)), append(t.slots, treapSlot{})
	}
	t.free = t.slots[slot].parent
	t.slots[slot] = treapSlot{beside: [2]int32{before, after}}
	t.slots[before].beside[1], t.slots[after].beside[0] = slot, slot
	if t.slots[after].child[0] == rim { // of two neighbours, one has room on the side of the other
		t.attach(after, 0, slot)
	} else {
		t.attach(before, 1, slot)
	}
	for up := t.slots[slot].parent; up != rim && priority(slot) > priority(up); up = t.slots[slot].parent {
		t.raise(slot)
	}
	return slot
}

func (t *treap) remove(slot int32) {
	own := &t.slots[slot]
	for own.child[0] != rim && own.child[1] != rim {
		if priority(own.child[0]) > priority(own.child[1]) {
			t.raise(own.child[0])
		} else {
			t.raise(own.child[1])
		}
	}
	t.attach(own.parent, t.sideOf(slot), max(own.child[0], own.child[1]))
	t.slots[own.beside[0]].beside[1], t.slots[own.beside[1]].beside[0] = own.beside[1], own.beside[0]
	own.parent, t.free = t.free, slot
}

// raise rotates a slot above its parent.
func (t *treap) raise(slot int32) {
	up, side := t.slots[slot].parent, t.sideOf(slot)
	t.attach(t.slots[up].parent, t.sideOf(up), slot)
	t.attach(up, side, t.slots[slot].child[1-side])
	t.attach(slot, 1-side, up)
}

// sideOf says which child of its parent a slot is.
func (t *treap) sideOf(slot int32) int {
	if t.slots[t.slots[slot].parent].child[1] == slot {
		return 1
	}
	return 0
}

func (t *treap) attach(parent int32, side int, child int32) {
	t.slots[parent].child[side], t.slots[child].parent = child, parent // that of the rim is never read
}
