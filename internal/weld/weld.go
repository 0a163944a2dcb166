// Package weld decides which positions in space are the same vertex.
package weld

import (
	"math"
	"math/bits"
	"slices"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/internal/grow"
)

const (
	// cellWidth is in tolerances. Most positions are then too far from the sides of their cell
	// to have a neighbour in the next, and a cell holds few vertices.
	cellWidth = 16
	// margin, in cells, is the tolerance and the rounding of a place among the cells.
	margin = 1.05 / cellWidth

	// Shortfall makes positions that are just the tolerance apart, as neighbours on a grid of
	// millimetres are, differ however they were rounded. It is relative: at 10,000 km a
	// coordinate is rounded by a millionth of a millimetre.
	Shortfall = 1e-5

	// farthestCell keeps the number of a cell within an int64.
	farthestCell = 0x1p62

	fewestBuckets = 256
	cachedBuckets = 1 << 17 // so many, with their vertices, outgrow the cache of a core
	recentBits    = 12
	odd           = 0x9e3779b97f4a7c15 // spreads the bits of a number over the high half of a product
	none          = -1
)

// Set numbers vertices from 0. A position is the first vertex that is nearer than the tolerance
// by true distance, or else a new one. So no position moves by as much as the tolerance, and a
// row of close positions does not shrink to one. Reset keeps the memory.
type Set struct {
	// Points holds the position of each vertex. The caller must not change it.
	Points []r3.Vector

	metres  r3.Vector // in one unit along each axis
	cells   r3.Vector // likewise; zero if there is no tolerance
	reach2  float64   // the square of the tolerance
	buckets []int32   // the latest vertex with each hash of a cell
	earlier []int32   // for each vertex, the one before it in its bucket
	recent  Guesses   // spares most trips to the buckets, which in a large set are not in the cache
	fetched int32     // keeps the loads of Expect from being compiled away
}

// Guesses finds positions again in a list, by their bits. Neighbouring faces come close together,
// so it seldom fails for a corner that they share. It needs no reset when the list changes.
type Guesses [1 << recentBits]int32

// Find returns the guess for a position, and whether that is right. If not, the caller corrects it.
func (g *Guesses) Find(list []r3.Vector, p r3.Vector) (guess *int32, right bool) {
	h := math.Float64bits(p.X) ^ bits.RotateLeft64(math.Float64bits(p.Y), 21) ^ bits.RotateLeft64(math.Float64bits(p.Z), 42)
	guess = &g[h*odd>>(64-recentBits)]
	return guess, int(*guess) < len(list) && list[*guess] == p
}

// Reset empties the set. The tolerance is in metres, and one unit along each axis is as many
// metres as scale says. With no tolerance only equal positions are the same.
func (s *Set) Reset(tolerance float64, scale r3.Vector) {
	reach := tolerance * (1 - Shortfall)
	s.Points, s.earlier, s.metres, s.cells, s.reach2 = s.Points[:0], s.earlier[:0], scale, r3.Vector{}, reach*reach
	if s.reach2 > 0 {
		s.cells = scale.Mul(1 / (cellWidth * tolerance))
	}
	s.rehash(fewestBuckets)
}

// Grow makes room for about n more vertices.
func (s *Set) Grow(n int) {
	s.Points, s.earlier = grow.By(s.Points, n), grow.By(s.earlier, n)
	size := len(s.buckets)
	for size < 2*(len(s.Points)+n) {
		size *= 2
	}
	if size > len(s.buckets) {
		s.rehash(size)
	}
}

func (s *Set) rehash(size int) {
	if cap(s.buckets) < size {
		s.buckets = grow.Make[int32](size, size)
	}
	s.buckets = s.buckets[:size]
	for i := range s.buckets {
		s.buckets[i] = none
	}
	for v, p := range s.Points {
		bucket := s.bucket(s.cell(p, 0))
		s.earlier[v], *bucket = *bucket, int32(v)
	}
}

type cell struct{ x, y, z int64 }

// cell returns the cell of a position that is moved along every axis by a share of a cell.
func (s *Set) cell(p r3.Vector, shift float64) cell {
	if s.reach2 == 0 { // adding zero makes −0 and +0 one
		return cell{int64(math.Float64bits(p.X + 0)), int64(math.Float64bits(p.Y + 0)), int64(math.Float64bits(p.Z + 0))}
	}
	shift += 0.5 // round numbers lie in the middle of a cell
	return cell{floor(float64(p.X*s.cells.X) + shift), floor(float64(p.Y*s.cells.Y) + shift), floor(float64(p.Z*s.cells.Z) + shift)}
}

func floor(v float64) int64 {
	if math.Abs(v) < farthestCell {
		return int64(math.Floor(v))
	}
	return int64(math.Float64bits(v) >> 1) // out here each number has a cell to itself
}

func (s *Set) bucket(c cell) *int32 {
	h := uint64(c.x) * odd
	h = (h ^ h>>32 ^ uint64(c.y)) * odd
	h = (h ^ h>>32 ^ uint64(c.z)) * odd
	h = (h ^ h>>32) * odd
	return &s.buckets[h>>32&uint64(len(s.buckets)-1)]
}

// Expect draws into the cache what adding some positions will read. Here the loads overlap, where
// Add has to wait for each.
func (s *Set) Expect(positions []r3.Vector) {
	if len(s.buckets) < cachedBuckets || len(s.Points) == 0 {
		return
	}
	var buckets [64]*int32
	for chunk := range slices.Chunk(positions, len(buckets)/2) {
		for i, p := range chunk {
			buckets[2*i], buckets[2*i+1] = s.bucket(s.cell(p, -margin)), s.bucket(s.cell(p, margin))
		}
		for _, bucket := range buckets[:2*len(chunk)] {
			v := *bucket &^ (*bucket >> 31) // 0 for none
			s.fetched += s.earlier[v] + int32(math.Float64bits(s.Points[v].X))
		}
	}
}

// Add returns the vertex of a position.
func (s *Set) Add(p r3.Vector) int32 {
	guess, right := s.recent.Find(s.Points, p)
	if !right {
		*guess = s.add(p, true)
	}
	return *guess
}

// Pin returns the vertex that is exactly at a position, even if others are near it.
func (s *Set) Pin(p r3.Vector) int32 { return s.add(p, false) }

func (s *Set) add(p r3.Vector, weld bool) int32 {
	bucket := s.bucket(s.cell(p, 0))
	for v := *bucket; v != none; v = s.earlier[v] {
		if s.Points[v] == p {
			return v
		}
	}
	v := int32(len(s.Points))
	if weld && s.reach2 > 0 {
		if near := s.firstNear(p); near < v {
			return near
		}
	}
	s.Points, s.earlier, *bucket = append(grow.By(s.Points, 1), p), append(grow.By(s.earlier, 1), *bucket), v
	if 2*len(s.Points) > len(s.buckets) {
		s.rehash(4 * len(s.buckets))
	}
	return v
}

// firstNear returns the first vertex within the tolerance, or the number of vertices.
func (s *Set) firstNear(p r3.Vector) int32 {
	first := int32(len(s.Points))
	low, high := s.cell(p, -margin), s.cell(p, margin)
	for x := low.x; x <= high.x; x++ {
		for y := low.y; y <= high.y; y++ {
			for z := low.z; z <= high.z; z++ {
				for v := *s.bucket(cell{x, y, z}); v != none; v = s.earlier[v] {
					d := s.Points[v].Sub(p)
					if d = (r3.Vector{X: d.X * s.metres.X, Y: d.Y * s.metres.Y, Z: d.Z * s.metres.Z}); d.Norm2() < s.reach2 {
						first = min(first, v)
					}
				}
			}
		}
	}
	return first
}
