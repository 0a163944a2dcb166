package delaunay

import (
	"context"
	"errors"
	"fmt"

	"github.com/golang/geo/r2"

	"github.com/cornu-geo/cornu/internal/exact"
)

// ErrNoArea is returned for points that all lie on one line.
var ErrNoArea = errors.New("the points span no area")

const (
	// leafSize is the most points that are sorted and not divided further.
	leafSize = 10
	// maxDepth bounds the halving of cells, which points at wildly different scales would
	// otherwise keep up for thousands of levels.
	maxDepth = 96
	// taskSize is the fewest points that are worth a goroutine and a look at the context.
	taskSize = 1 << 13
)

// Build replaces the mesh by the Delaunay triangulation of some points, on up to workers
// goroutines. It takes the slice over and reorders it, so that neighbours in the plane are
// neighbours in memory. Equal points become one vertex. Spare capacity in the slice makes room
// for as many later vertices.
func (m *Mesh) Build(ctx context.Context, points []r2.Point, workers int) error {
	n := len(points)
	if n > maxVertices {
		return fmt.Errorf("%d points are more than the %d that a mesh can hold", n, maxVertices)
	}
	if n < 3 {
		return ErrNoArea
	}
	m.points, m.half = points, resized(m.half, 6*cap(points))[:6*(n-1)]
	m.source, m.vertexOf = resized(m.source, n), resized(m.vertexOf, n)
	m.out, m.label, m.owners, m.segments = m.out[:0], m.label[:0], m.owners[:0], m.segments[:0]
	for i := range m.source {
		m.source[i] = int32(i)
	}

	var whole part
	if all := (cell{hi: int32(n), box: bounds(points)}); n < taskSize {
		whole = m.divide(all)
	} else {
		whole = m.share(ctx, all, newCrew(workers))
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	if whole.duplicates > 0 {
		m.dropDuplicates()
	} else {
		for v, i := range m.source {
			m.vertexOf[i] = int32(v)
		}
	}
	for t := range m.NumTriangles() {
		if !m.Outer(t) {
			return nil
		}
	}
	return ErrNoArea
}

// divide triangulates the points of a cell.
//
// Joining two parts takes two more triangles, and those are the pair that stands before the
// first vertex of the second part. So the parts need no allocator and share no memory.
func (m *Mesh) divide(c cell) part {
	low, high, x, ok := m.halve(c)
	if !ok {
		return m.leaf(c.lo, c.hi, x)
	}
	return m.join(m.divide(low), m.divide(high), high.lo, x)
}

// crew holds a token for each goroutine that is at work.
type crew chan struct{}

// newCrew returns a crew that the caller is part of, or nil if the caller works alone.
func newCrew(workers int) crew {
	if workers < 2 {
		return nil
	}
	c := make(crew, workers)
	c <- struct{}{}
	return c
}

// share is divide for large cells. Once the context is done its result means nothing.
func (m *Mesh) share(ctx context.Context, c cell, workers crew) part {
	if ctx.Err() != nil {
		return part{}
	}
	if c.hi-c.lo < taskSize {
		return m.divide(c)
	}
	low, high, x, ok := m.halve(c)
	if !ok {
		return m.leaf(c.lo, c.hi, x)
	}
	var first, second part
	if workers == nil {
		first, second = m.share(ctx, low, nil), m.share(ctx, high, nil)
	} else {
		first, second = m.shareBoth(ctx, low, high, workers)
	}
	if ctx.Err() != nil {
		return part{}
	}
	return m.join(first, second, high.lo, x)
}

// shareBoth offers the second cell to the crew. No goroutine holds a token while it waits.
func (m *Mesh) shareBoth(ctx context.Context, low, high cell, workers crew) (first, second part) {
	done := make(chan part, 1)
	go func() {
		workers <- struct{}{}
		done <- m.share(ctx, high, workers)
		<-workers
	}()
	first = m.share(ctx, low, workers)
	<-workers
	second = <-done
	workers <- struct{}{}
	return first, second
}

// leaf triangulates the vertices from lo to hi by sorting them. Duplicates move to the end,
// and vertexOf records which vertex each of them repeats.
func (m *Mesh) leaf(lo, hi int32, x axis) part {
	m.sort(lo, hi, x)
	end := lo + 1
	for v := end; v < hi; v++ {
		if m.points[v] == m.points[end-1] {
			m.vertexOf[m.source[v]] = end - 1
			continue
		}
		m.points[end] = m.points[v]
		m.source[end], m.source[v] = m.source[v], m.source[end]
		end++
	}
	for v := end; v < hi; v++ {
		m.half[pairBefore(v)].origin = unused
	}
	p := m.run(lo, end, x)
	p.duplicates = hi - end
	return p
}

// run triangulates distinct vertices that are in order along x.
func (m *Mesh) run(lo, hi int32, x axis) part {
	switch hi - lo {
	case 1:
		return part{hull: lone(lo)}
	case 2:
		return part{hull: m.half.segment(lo)}
	case 3:
		if turn := int32(exact.Orient(m.points[lo], m.points[lo+1], m.points[lo+2])); turn != 0 {
			return part{hull: m.half.triangle(pairBefore(lo+1), lo+1-turn, lo+1, lo+1+turn)}
		}
	}
	mid := (lo + hi) / 2
	return m.join(m.run(lo, mid, x), m.run(mid, hi, x), mid, x)
}

// unused marks the pair of triangles before a duplicate.
const unused int32 = -2

// pairBefore returns the first edge of the two triangles that stand before vertex v.
func pairBefore(v int32) Edge { return Edge(6 * (v - 1)) }

// dropDuplicates closes the gaps that duplicates have left among the vertices and triangles.
func (m *Mesh) dropDuplicates() {
	// Each entry of source gives way to the new number of its vertex.
	renumbered, n := m.source, int32(0)
	for v, i := range m.source {
		if v > 0 && m.half[pairBefore(int32(v))].origin == unused {
			m.vertexOf[i], renumbered[v] = renumbered[m.vertexOf[i]], unused
			continue
		}
		m.points[n], m.vertexOf[i], renumbered[v] = m.points[v], n, n
		n++
	}
	for v := int32(1); int(v) < len(renumbered); v++ {
		if renumbered[v] == unused {
			continue
		}
		for i := range Edge(6) {
			h := m.half[pairBefore(v)+i]
			if h.origin != Infinite {
				h.origin = renumbered[h.origin]
			}
			h.twin = pairBefore(renumbered[h.twin/6+1]) + h.twin%6
			m.half[pairBefore(renumbered[v])+i] = h
		}
	}
	m.points, m.half, m.source = m.points[:n], m.half[:6*(n-1)], m.source[:n]
	for i := len(m.vertexOf) - 1; i >= 0; i-- {
		m.source[m.vertexOf[i]] = int32(i)
	}
}
