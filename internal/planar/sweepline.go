package planar

import (
	"container/heap"
	"slices"

	"github.com/golang/geo/r2"
)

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

// post is a vertex with its coordinates, which makes sorting quick.
type post struct {
	at     r2.Point
	vertex int32
}

// halt is what the line finds at one point.
type halt struct {
	at             point
	vertices, dots []int32
	arriving       []int32 // strands, from the lowest up
	leaving        []int32 // likewise, once they have been ordered
	under, over    int32   // the nearest strands that pass the point by, or none
	below, above   int32   // the trees of all those
}

func (s *Scene) newSweepLine() *sweepLine {
	all, turns := s.cutStrands()
	l := &sweepLine{strands: all, status: newTreap(len(all.all)), posts: make([]post, len(s.points)), ahead: agenda{s, turns}}
	l.below, l.above = none, none
	heap.Init(&l.ahead)
	for v, p := range s.points {
		l.posts[v] = post{p, int32(v)}
	}
	slices.SortFunc(l.posts, func(a, b post) int {
		if a.at == b.at {
			return int(a.vertex - b.vertex)
		}
		return trueFirst(less(a.at, b.at), less(b.at, a.at))
	})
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
	for _, i := range l.leaving {
		l.below = l.status.merge(l.below, l.status.alone(i))
	}
	l.gather()
	l.below, l.above = l.status.split(l.status.merge(l.below, l.above), func(i int32) bool { return l.side(i, &l.at) > 0 })
	l.under, l.arriving = l.status.end(l.below, 1), l.arriving[:0]
	for l.over = l.status.end(l.above, 0); l.over != none && l.side(l.over, &l.at) == 0; l.over = l.status.end(l.above, 0) {
		l.arriving, l.above = append(l.arriving, l.over), l.status.withoutFirst(l.above)
		if !l.all[l.over].over {
			l.leaving = append(l.leaving, l.over)
		}
	}
	return true
}

// gather takes all that lies at the next point, and notes the strands that start and end there.
func (l *sweepLine) gather() {
	l.vertices, l.dots, l.leaving = l.vertices[:0], l.dots[:0], l.leaving[:0]
	if len(l.posts) > 0 {
		l.at = vertexAt(l.posts[0].at)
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
	for ; l.at.kind == stated && len(l.posts) > 0 && l.posts[0].at == l.at.xy; l.posts = l.posts[1:] {
		v := l.posts[0].vertex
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
		l.all[i].over = true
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
