package planar

// treap holds sequences of strands as trees that can be cut and joined in logarithmic time.
type treap struct {
	children [][2]int32 // of each strand: the earlier side, and the later
}

// none is the empty tree.
const none = -1

func newTreap(strands int) treap { return treap{make([][2]int32, strands)} }

// priority scatters the strands, which keeps the trees shallow whatever their order.
func priority(e int32) uint64 {
	x := uint64(e+1) * 0x9e3779b97f4a7c15
	return (x ^ x>>32) * 0xd6e8feb86659fd93
}

// alone returns the tree of one strand.
func (t *treap) alone(e int32) int32 {
	t.children[e] = [2]int32{none, none}
	return e
}

// split cuts a tree after its last strand that is early. Those must all come first.
func (t *treap) split(tree int32, early func(int32) bool) (first, second int32) {
	left, right := &first, &second
	for tree != none {
		if early(tree) {
			*left, left = tree, &t.children[tree][1]
			tree = *left
		} else {
			*right, right = tree, &t.children[tree][0]
			tree = *right
		}
	}
	*left, *right = none, none
	return first, second
}

// merge returns the tree of one sequence followed by another.
func (t *treap) merge(first, second int32) (tree int32) {
	link := &tree
	for first != none && second != none {
		if priority(first) > priority(second) {
			*link, link = first, &t.children[first][1]
			first = *link
		} else {
			*link, link = second, &t.children[second][0]
			second = *link
		}
	}
	*link = max(first, second)
	return tree
}

// end returns the first strand of a tree for side 0 and the last for side 1, or none.
func (t *treap) end(tree int32, side int) int32 {
	for tree != none && t.children[tree][side] != none {
		tree = t.children[tree][side]
	}
	return tree
}

// withoutFirst returns a tree that is not empty, less its first strand.
func (t *treap) withoutFirst(tree int32) int32 {
	link := &tree
	for t.children[*link][0] != none {
		link = &t.children[*link][0]
	}
	*link = t.children[*link][1]
	return tree
}
