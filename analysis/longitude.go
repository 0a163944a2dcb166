package analysis

import (
	"cmp"
	"iter"
	"math"
	"slices"

	"github.com/cornu-geo/cornu/crs"
	"github.com/cornu-geo/cornu/internal/index"
	"github.com/cornu-geo/cornu/primitive"
)

func boxAround(e primitive.Envelope) index.Box {
	return index.BoxOf(fromAbove(e.Min()), fromAbove(e.Max()))
}

// wholeTurnsOnto yields each shift in longitude that brings a box to meet another. Outside a
// geographic system that is just zero.
func wholeTurnsOnto(box, onto index.Box, system *crs.CRS) iter.Seq[float64] {
	// maxTurns ends the work on coordinates that are no longitudes at all.
	const maxTurns = 64
	turn := system.WholeTurn()
	return func(yield func(float64) bool) {
		if turn == 0 {
			yield(0)
			return
		}
		first := math.Ceil((onto.MinX - box.MaxX) / turn)
		for i := 0.0; i < maxTurns && box.MinX+(first+i)*turn <= onto.MaxX; i++ {
			if !yield((first + i) * turn) {
				return
			}
		}
	}
}

// searchAround visits the items of a tree that meet a box at any whole turn of longitude, until
// visit returns false. It may visit one more than once. The tree must not be empty.
func searchAround(tree *index.Tree, box index.Box, system *crs.CRS, visit func(item int) bool) {
	bounds, more := tree.Bounds(), true
	if turn := system.WholeTurn(); turn != 0 && box.MaxX-box.MinX >= turn {
		box.MinX, box.MaxX, system = bounds.MinX, bounds.MaxX, nil
	}
	for shift := range wholeTurnsOnto(box, bounds, system) {
		tree.Search(index.Box{MinX: box.MinX + shift, MinY: box.MinY, MaxX: box.MaxX + shift, MaxY: box.MaxY}, func(i int) bool {
			more = visit(i)
			return more
		})
		if !more {
			return
		}
	}
}

// huddle returns the whole turns of longitude to add to each of some boxes, so that together they
// span the least. They stay where they are unless moving gains something.
func huddle(boxes []index.Box, system *crs.CRS) []float64 {
	shifts, turn := make([]float64, len(boxes)), system.WholeTurn()
	if turn == 0 || len(boxes) == 0 {
		return shifts
	}
	sorted, stated, reach := slices.Clone(boxes), boxes[0], math.Inf(-1)
	for i, b := range boxes {
		shifts[i] = -turn * math.Floor(b.MinX/turn+0.5)
		sorted[i].MinX, sorted[i].MaxX = b.MinX+shifts[i], b.MaxX+shifts[i]
		stated, reach = stated.Union(b), max(reach, sorted[i].MaxX-turn)
	}
	slices.SortFunc(sorted, func(a, b index.Box) int { return cmp.Compare(a.MinX, b.MinX) })
	widest, start := 0.0, sorted[0].MinX // the widest gap, and where it ends
	for _, b := range sorted {
		if b.MinX-reach > widest {
			widest, start = b.MinX-reach, b.MinX
		}
		reach = max(reach, b.MaxX)
	}
	const rounding = 0x1p-40 // of a turn
	stay := stated.MaxX-stated.MinX <= turn-widest+rounding*turn
	for i, b := range boxes {
		if stay {
			shifts[i] = 0
		} else if b.MinX+shifts[i] < start {
			shifts[i] += turn
		}
	}
	return shifts
}
