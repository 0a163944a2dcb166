package simplify

import (
	"context"
	"math"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/internal/index"
)

// maxRounds limits how often the vertices that were blocked are tried again.
const maxRounds = 8

// thinner holds the sections of a network as linked lists of places in one track.
type thinner struct {
	*Network
	tolerance   float64
	track       []int32
	prior, next []int
	queue       index.Queue[shortcut]
}

// shortcut would lead from one place to another, past the one between them.
type shortcut struct{ from, past, to int }

// Thin removes vertices, and leaves each within the tolerance of the edge that replaces it.
func (n *Network) Thin(ctx context.Context, tolerance float64) error {
	if err := n.fixTangles(ctx); err != nil {
		return err
	}
	for i := range n.vertices {
		n.vertexTree.Add(index.BoxOf(n.at(int32(i)), n.at(int32(i))))
	}
	n.vertexTree.Build()
	n.curveTree.Build()
	t := thinner{Network: n, tolerance: tolerance, track: n.sections()}
	waiting := make([]int, len(t.track))
	for i := range t.track {
		t.prior, t.next, waiting[i] = append(t.prior, i-1), append(t.next, i+1), i
	}
	for round, progress := 0, true; round < maxRounds && progress && ctx.Err() == nil; round++ {
		waiting, progress = t.round(ctx, waiting)
	}
	return ctx.Err()
}

// round starts from some places, and returns those that were blocked.
func (t *thinner) round(ctx context.Context, places []int) (blocked []int, progress bool) {
	for _, i := range places {
		t.offer(i)
	}
	for step := 1; t.queue.Len() > 0 && (step%(1<<10) != 0 || ctx.Err() == nil); step++ {
		s, _ := t.queue.Pop()
		a, b, c := t.track[s.from], t.track[s.past], t.track[s.to]
		switch {
		case t.vertices[b].gone || t.prior[s.past] != s.from || t.next[s.past] != s.to: // out of date
		case !t.free(a, b, c):
			blocked = append(blocked, s.past)
		default:
			t.vertices[b].gone, t.next[s.from], t.prior[s.to], progress = true, s.to, s.from, true
			if t.vertices[a].fixed || t.vertices[c].fixed {
				t.known[edgeOf(a, c)] = true
			}
			t.offer(s.from)
			t.offer(s.to)
		}
	}
	return blocked, progress
}

// offer queues the shortcut past a place, if it keeps within the tolerance.
func (t *thinner) offer(i int) {
	if v := &t.vertices[t.track[i]]; v.fixed || v.gone {
		return
	}
	s := shortcut{t.prior[i], i, t.next[i]}
	from, to, worst := t.vertices[t.track[s.from]].at, t.vertices[t.track[s.to]].at, 0.0
	for _, v := range t.track[s.from+1 : s.to] {
		p := t.vertices[v].at
		scale := t.Scale(p)
		chord, offset := scaled(to.Sub(from), scale), scaled(p.Sub(from), scale)
		if size := chord.Norm2(); size > 0 {
			offset = offset.Sub(chord.Mul(max(0, min(offset.Dot(chord)/size, 1))))
		}
		if worst = max(worst, offset.Norm2()); !(worst <= t.tolerance*t.tolerance) {
			return
		}
	}
	// Among vertices in line the short ways go first, or one would grow and be measured over and over.
	const lengthWeight = 0x1p-20
	t.queue.Push(s, math.Sqrt(worst)+lengthWeight*max(t.tolerance, t.Margin)*float64(s.to-s.from))
}

func scaled(v, scale r3.Vector) r3.Vector {
	return r3.Vector{X: v.X * scale.X, Y: v.Y * scale.Y, Z: v.Z * scale.Z}
}
