package planar

import (
	"math"
	"math/bits"

	"github.com/cornu-geo/cornu/internal/exact"
)

// A parcel has too few edges to repay a tree, and walking its pieces costs mostly mispredicted
// branches. So the boxes of a small scene are put on a coarse grid, and bit sets pick out the
// pairs that overlap there, with no branch that depends on the shape.
const (
	sieveCells = 64
	// Beyond this many points, too many edges share a cell.
	sieveLimit = 200
)

// cells is the range of columns and rows that an edge covers.
type cells struct{ west, south, east, north uint8 }

// sieve records where the edges of a small scene meet.
func (s *Scene) sieve() {
	var ranges [sieveLimit]cells
	var edges [sieveLimit/64 + 1]uint64 // set for every point but the last of each chain
	for i := range edges {
		edges[i] = ^uint64(0)
	}
	s.quantize(ranges[:len(s.points)])
	for i := range s.chains {
		c := &s.chains[i]
		edges[c.last/64] &^= 1 << (c.last % 64)
		s.meetNeighbours(c)
	}
	for first := 0; first < len(s.points); first += 64 {
		end := min(first+64, len(s.points))
		// Of these 64 edges, those that start at or before each cell, and that end at or after it.
		var west, south, east, north [sieveCells]uint64
		for i, r := range ranges[first:end] {
			bit := uint64(1) << (uint(i) % 64)
			west[r.west%sieveCells] |= bit
			south[r.south%sieveCells] |= bit
			east[r.east%sieveCells] |= bit
			north[r.north%sieveCells] |= bit
		}
		var w, so, ea, n uint64
		for c := range sieveCells {
			back := sieveCells - 1 - c
			w, so, ea, n = w|west[c], so|south[c], ea|east[back], n|north[back]
			west[c], south[c], east[back], north[back] = w, so, ea, n
		}
		later := edges[first/64] // those from the edge after the next on
		for e, r := range ranges[:end-1] {
			if e+1 >= first {
				later &= ^uint64(1) << (uint(e+1) % 64)
			}
			found := later & west[r.east%sieveCells] & east[r.west%sieveCells] & south[r.north%sieveCells] & north[r.south%sieveCells]
			for ; found != 0 && edges[e/64]>>(e%64)&1 != 0; found &= found - 1 {
				s.meetEdges(int32(e), int32(first+bits.TrailingZeros64(found)))
			}
		}
	}
}

// quantize finds the cells of each edge. The map from coordinates to cells is monotone, so boxes
// that meet still do.
func (s *Scene) quantize(ranges []cells) {
	// Every fourth point gives the extent nearly, and what lies beyond it goes in the outer cells.
	west, south, east, north := s.points[0].X, s.points[0].Y, s.points[0].X, s.points[0].Y
	for i, step := 0, 1+min(len(s.points)/8, 3); i < len(s.points); i += step {
		p := s.points[i]
		west, south, east, north = min(west, p.X), min(south, p.Y), max(east, p.X), max(north, p.Y)
	}
	across, up := newRuler(west, east), newRuler(south, north)
	x0, y0 := across.cell(s.points[0].X), up.cell(s.points[0].Y)
	for e, p := range s.points[1:] {
		x1, y1 := across.cell(p.X), up.cell(p.Y)
		ranges[e] = cells{uint8(min(x0, x1)), uint8(min(y0, y1)), uint8(max(x0, x1)), uint8(max(y0, y1))}
		x0, y0 = x1, y1
	}
	if len(s.shapes) == 1 {
		return
	}
	var arcs [sieveLimit]int32
	for _, e := range s.listArcs(arcs[:len(ranges)]) {
		box := s.box(e)
		s.shape(e).box = box
		ranges[e] = cells{uint8(across.cell(box.MinX)), uint8(up.cell(box.MinY)), uint8(across.cell(box.MaxX)), uint8(up.cell(box.MaxY))}
	}
}

// listArcs returns the edges that are arcs, in memory with room for every edge. It takes no branch
// on their kinds.
func (s *Scene) listArcs(room []int32) []int32 {
	n := 0
	for e := range room {
		if room[n] = int32(e); s.shape(int32(e)).kind == Arc {
			n++
		}
	}
	return room[:n]
}

// ruler divides an interval into cells.
type ruler struct{ start, scale float64 }

func newRuler(lo, hi float64) ruler {
	if size := hi - lo; size > 0x1p-1000 && size < 0x1p1000 {
		return ruler{lo, (sieveCells - 0.5) / size}
	}
	return ruler{} // one cell for all
}

func (r ruler) cell(v float64) int {
	at := (v - r.start) * r.scale
	if !(math.Abs(at) < 1<<30) { // too far out to convert, or NaN from a ruler of one cell
		if at > 0 {
			return sieveCells - 1
		}
		return 0
	}
	return max(0, min(int(at), sieveCells-1))
}

// meetNeighbours records where each edge of a chain meets the next, other than at their joint.
func (s *Scene) meetNeighbours(c *chain) {
	points, curved := s.points[c.first:c.last+1], len(s.shapes) > 1
	for i := 2; i < len(points); i++ {
		e := c.first + int32(i) - 2
		var apart bool
		if curved && (s.isArc(e) || s.isArc(e+1)) {
			// Most joints are blunt, and then the line across the two chords together parts them.
			back, on, ahead := points[i-2].Sub(points[i-1]), points[i].Sub(points[i-1]), points[i].Sub(points[i-2])
			apart = s.heads(e, points[i-1], back, ahead.Mul(-1)) && s.heads(e+1, points[i-1], on, ahead)
		} else {
			apart = exact.Turn(points[i-1].Sub(points[i-2]), points[i].Sub(points[i-1])) != 0
		}
		if !apart {
			s.meetEdges(e, e+1)
		}
	}
}
