package lrs

import (
	"math"

	"github.com/golang/geo/r2"

	"github.com/cornu-geo/cornu/internal/index"
)

// fanout is how many boxes a box of the next level holds.
const fanout = 4

// A nest holds boxes in the order in which an [index.Tree] packs them, and searches them depth
// first. Unlike the tree's own search for the nearest, that needs no queue, and so no memory.
type nest struct {
	items  []int32
	levels [][]index.Box // the first has the boxes of the items
}

// newNest takes at least one box.
func newNest(boxes []index.Box) nest {
	var tree index.Tree
	for _, b := range boxes {
		tree.Add(b)
	}
	tree.Build()
	n, level := nest{items: make([]int32, 0, len(boxes))}, make([]index.Box, 0, len(boxes))
	tree.Search(tree.Bounds(), func(item int) bool {
		n.items, level = append(n.items, int32(item)), append(level, boxes[item])
		return true
	})
	for n.levels = append(n.levels, level); len(level) > fanout; n.levels = append(n.levels, level) {
		below := level
		level = make([]index.Box, 0, len(below)/fanout+1)
		for i, b := range below {
			if i%fanout == 0 {
				level = append(level, b)
			}
			level[i/fanout] = level[i/fanout].Union(b)
		}
	}
	return n
}

// search tries each item whose box is within reach of p. After each, try returns the reach that
// is left, squared.
func (n *nest) search(p r2.Point, try func(item int) float64) {
	n.descend(len(n.levels)-1, 0, p, math.MaxFloat64, try)
}

// descend searches the boxes of one parent, the nearest first.
func (n *nest) descend(level, first int, p r2.Point, reach float64, try func(int) float64) float64 {
	boxes := n.levels[level][first:]
	boxes = boxes[:min(fanout, len(boxes))]
	var gaps [fanout]float64
	for i := range boxes {
		b := &boxes[i]
		x, y := outside(p.X, b.MinX, b.MaxX), outside(p.Y, b.MinY, b.MaxY)
		gaps[i] = x*x + y*y
	}
	for range boxes {
		next := 0
		for i := 1; i < len(boxes); i++ {
			if gaps[i] < gaps[next] {
				next = i
			}
		}
		if !(gaps[next] <= reach) {
			break
		}
		if gaps[next] = math.Inf(1); level == 0 {
			reach = try(int(n.items[first+next]))
		} else {
			reach = n.descend(level-1, (first+next)*fanout, p, reach, try)
		}
	}
	return reach
}

// outside returns how far v lies outside an interval, without a branch.
func outside(v, lo, hi float64) float64 {
	below, above := lo-v, v-hi
	return ((below + math.Abs(below)) + (above + math.Abs(above))) / 2
}
