package planar

import "container/heap"

// sweepLine passes over a scene in the order of [less], and keeps the strands that it cuts in their
// order from south to north, as in Bentley and Ottmann's method. It is slower than the tree on
// ordinary data, but stays near n log n where the boxes of long edges all overlap.
//
// It halts at each vertex and turn by itself, and has to be told of each crossing in time.
type sweepLine struct {
	strands
	status treap
	posts  []post // the vertices that it has yet to reach
	ahead  agenda // likewise, the other points
	halt
}

// halt is what the line finds at one point.
type halt struct {
	at             point
	vertices, dots []int32
	arriving       []int32 // strands, from the lowest up
	leaving        []int32 // likewise, once they have been ordered
	under, over    int32   // the nearest strands that pass the point by, or none
	below, above   int32   // their slots
	ending         int32   // the slot of some strand that ends here, or the rim
}

func (s *Scene) newSweepLine() *sweepLine {
	all, turns := s.cutStrands()
	l := &sweepLine{strands: all, status: newTreap(all.runs()), posts: s.sortedPosts(), ahead: agenda{s, turns}}
	heap.Init(&l.ahead)
	return l
}

// expect makes the line halt at a point, if that is still to come.
func (l *sweepLine) expect(p point) {
	if l.compare(&p, &l.at) > 0 {
		heap.Push(&l.ahead, p)
	}
}

// advance moves to the next halt, and reports whether there is one. The caller must then order the
// strands that leave it.
func (l *sweepLine) advance() bool {
	if len(l.posts) == 0 && l.ahead.Len() == 0 {
		return false
	}
	l.depart()
	l.gather()
	l.arrive()
	return true
}

// depart puts the strands that leave the halt in the place of those that arrived.
func (l *sweepLine) depart() {
	t, slot := &l.status, l.below
	for _, i := range l.leaving {
		if t.next(slot) == l.above {
			t.insertAfter(slot)
		}
		slot = t.next(slot)
		t.slots[slot].strand, l.all[i].slot = i, slot
	}
	for t.next(slot) != l.above {
		t.remove(t.next(slot))
	}
}

// arrive finds the strands that reach the halt. Most halts end a strand, which spares the search.
func (l *sweepLine) arrive() {
	t := &l.status
	reaches := func(slot int32) bool { return slot != rim && l.side(t.strand(slot), &l.at) == 0 }
	if l.below = l.ending; l.ending == rim {
		l.below = t.last(func(i int32) bool { return l.side(i, &l.at) > 0 })
	}
	for l.ending != rim && reaches(l.below) {
		l.below = t.previous(l.below)
	}
	l.arriving = l.arriving[:0]
	for l.above = t.next(l.below); reaches(l.above); l.above = t.next(l.above) {
		i := t.strand(l.above)
		if l.arriving = append(l.arriving, i); l.all[i].slot != ended {
			l.leaving = append(l.leaving, i)
		}
	}
	l.under, l.over = t.strand(l.below), t.strand(l.above)
}

// gather takes all that lies at the next point, and notes the strands that start and end there.
func (l *sweepLine) gather() {
	l.vertices, l.dots, l.leaving, l.ending = l.vertices[:0], l.dots[:0], l.leaving[:0], rim
	if len(l.posts) > 0 {
		l.at = vertexAt(l.points[l.posts[0].vertex()])
	}
	if len(l.posts) == 0 || l.ahead.Len() > 0 && l.compare(&l.ahead.points[0], &l.at) < 0 {
		l.at = l.ahead.points[0]
	}
	for l.ahead.Len() > 0 && l.compare(&l.ahead.points[0], &l.at) == 0 {
		if p := &l.ahead.points[0]; p.kind == flankOf {
			l.reach(l.beforeTurn(p), false)
			l.reach(l.beforeTurn(p)+1, true)
		}
		heap.Pop(&l.ahead)
	}
	for ; l.at.kind == stated && len(l.posts) > 0 && l.points[l.posts[0].vertex()] == l.at.xy; l.posts = l.posts[1:] {
		v := l.posts[0].vertex()
		c := l.chainOf(v)
		if c.dot() {
			l.dots = append(l.dots, v)
			continue
		}
		if l.vertices = append(l.vertices, v); v != c.first {
			l.reach(l.first[v]-1, false)
		}
		if v != c.last {
			l.reach(l.first[v], true)
		}
	}
}

// reach notes that the line is at one end of a strand: where its chain enters it, or leaves it.
func (l *sweepLine) reach(i int32, entry bool) {
	if l.all[i].forward == entry {
		l.leaving = append(l.leaving, i)
	} else {
		l.ending, l.all[i].slot = l.all[i].slot, ended
	}
}

// agenda is a [heap.Interface] of points.
type agenda struct {
	scene  *Scene
	points []point
}

func (a *agenda) Len() int           { return len(a.points) }
func (a *agenda) Less(i, j int) bool { return a.scene.compare(&a.points[i], &a.points[j]) < 0 }
func (a *agenda) Swap(i, j int)      { a.points[i], a.points[j] = a.points[j], a.points[i] }

func (a *agenda) Push(x any) {
	p, _ := x.(point)
	a.points = append(a.points, p)
}

func (a *agenda) Pop() any {
	a.points = a.points[:len(a.points)-1]
	return nil
}
