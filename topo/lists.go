package topo

import "iter"

// lists holds a list for each primitive of a kind, all in one array. A list that changes moves to
// the end, so a slice that was handed out never changes.
type lists[K Primitive, T any] struct {
	spans []span
	items []T
	dead  int // items that no list has any more
}

type span struct{ first, end int32 }

// of returns a list, which is empty for a primitive that has none.
func (l *lists[K, T]) of(k K) []T {
	if uint(k) >= uint(len(l.spans)) || l.spans[k].first == l.spans[k].end {
		return nil
	}
	s := l.spans[k]
	return l.items[s.first:s.end:s.end]
}

// set replaces a list with a copy of some items.
func (l *lists[K, T]) set(k K, items ...T) {
	for len(l.spans) <= int(k) {
		l.spans = append(l.spans, span{})
	}
	l.dead += len(l.of(k))
	l.spans[k] = span{int32(len(l.items)), int32(len(l.items) + len(items))}
	if l.items = append(l.items, items...); 2*l.dead > len(l.items)+len(l.spans) {
		l.compact()
	}
}

func (l *lists[K, T]) compact() {
	items := make([]T, 0, len(l.items)-l.dead)
	for k, s := range l.spans {
		items = append(items, l.items[s.first:s.end]...)
		l.spans[k] = span{int32(len(items)) - (s.end - s.first), int32(len(items))}
	}
	l.items, l.dead = items, 0
}

// gather returns n lists of the items that pairs yields, in that order. It runs pairs twice.
func gather[K Primitive, T any](n int, pairs iter.Seq2[K, T]) lists[K, T] {
	l := lists[K, T]{spans: make([]span, n)}
	for k := range pairs {
		l.spans[k].end++
	}
	total := int32(0)
	for k, s := range l.spans {
		l.spans[k], total = span{total, total}, total+s.end
	}
	l.items = make([]T, total)
	for k, item := range pairs {
		l.items[l.spans[k].end] = item
		l.spans[k].end++
	}
	return l
}

// transpose turns the boundaries of one kind into the coboundaries of the n primitives below.
func transpose[Low, High Primitive](n int, boundaries *lists[High, Directed[Low]]) lists[Low, Directed[High]] {
	return gather(n, func(yield func(Low, Directed[High]) bool) {
		for high := range len(boundaries.spans) {
			for _, d := range boundaries.of(High(high)) {
				if !yield(d.Primitive(), Plus(High(high)).times(d.Negative())) {
					return
				}
			}
		}
	})
}
