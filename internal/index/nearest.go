package index

import (
	"iter"
	"math"

	"github.com/golang/geo/r2"
)

// Holds reports whether a point lies in the box or on its border.
func (b *Box) Holds(p r2.Point) bool {
	return b.MinX <= p.X && p.X <= b.MaxX && b.MinY <= p.Y && p.Y <= b.MaxY
}

// Nearest yields the items, with the distances of their boxes, from the nearest on. A box must
// never be further away than one within it.
func (t *Tree) Nearest(distance func(*Box) float64) iter.Seq2[int, float64] {
	return func(yield func(int, float64) bool) {
		type entry struct{ level, i int }
		var queue Queue[entry]
		open := func(s span) {
			for i := s.first; i < s.end; i++ {
				queue.Push(entry{s.level, i}, distance(&t.boxes[i]))
			}
		}
		for open(t.top()); queue.Len() > 0; {
			if e, d := queue.Pop(); e.level > 0 {
				open(t.children(e.level, e.i))
			} else if !yield(t.item(e.i), d) {
				return
			}
		}
	}
}

// Around tries each item whose box is within reach of a point in the plane. After each, try
// returns the reach that is left, squared. Unlike [Tree.Nearest] it goes depth first, so the
// items come only roughly in order, but it allocates nothing.
func (t *Tree) Around(p r2.Point, try func(item int) float64) {
	top, reach := t.top(), math.MaxFloat64
	for first := top.first; first < top.end; first += fanout { // a flat tree has more at its top
		reach = t.around(span{top.level, first, min(first+fanout, top.end)}, p, reach, try)
	}
}

func (t *Tree) around(s span, p r2.Point, reach float64, try func(int) float64) float64 {
	var gaps [fanout]float64
	boxes := t.boxes[s.first:s.end]
	for i := range boxes {
		b := &boxes[i]
		x, y := outside(p.X, b.MinX, b.MaxX), outside(p.Y, b.MinY, b.MaxY)
		gaps[i] = x*x + y*y
	}
	for {
		next, least := 0, math.Inf(1)
		for i, gap := range gaps[:len(boxes)] {
			if gap < least {
				next, least = i, gap
			}
		}
		if least > min(reach, math.MaxFloat64) {
			return reach
		}
		if gaps[next] = math.Inf(1); s.level == 0 {
			reach = try(t.item(s.first + next))
		} else {
			reach = t.around(t.children(s.level, s.first+next), p, reach, try)
		}
	}
}

// outside returns how far v lies outside an interval, without a branch.
func outside(v, lo, hi float64) float64 {
	below, above := lo-v, v-hi
	return ((below + math.Abs(below)) + (above + math.Abs(above))) / 2
}

// Queue gives its values back in the order of their keys, the least first. Unlike container/heap
// it boxes nothing. The zero value is empty.
type Queue[T any] struct{ heap []keyed[T] }

type keyed[T any] struct {
	key   float64
	value T
}

// Len is the number of values.
func (q *Queue[T]) Len() int { return len(q.heap) }

// Least is the least key. There must be a value.
func (q *Queue[T]) Least() float64 { return q.heap[0].key }

// Push adds a value.
func (q *Queue[T]) Push(value T, key float64) {
	i := len(q.heap)
	q.heap = append(q.heap, keyed[T]{})
	for ; i > 0 && key < q.heap[(i-1)/2].key; i = (i - 1) / 2 {
		q.heap[i] = q.heap[(i-1)/2]
	}
	q.heap[i] = keyed[T]{key, value}
}

// Pop removes the value with the least key. There must be one.
func (q *Queue[T]) Pop() (value T, key float64) {
	n := len(q.heap) - 1
	top, last, i := q.heap[0], q.heap[n], 0
	for child := 1; child < n; i, child = child, 2*child+1 {
		if child+1 < n && q.heap[child+1].key < q.heap[child].key {
			child++
		}
		if !(q.heap[child].key < last.key) {
			break
		}
		q.heap[i] = q.heap[child]
	}
	q.heap[i] = last
	q.heap = q.heap[:n]
	return top.value, top.key
}
