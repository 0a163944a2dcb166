package flatten

import (
	"math"
	"sync"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/globe"
	"github.com/cornu-geo/cornu/primitive"
)

const (
	// cellSize and searchReach are multiples of the distance at which curves are alike. The reach
	// allows for the shrinking of a degree of longitude, up to 86° of latitude.
	cellSize, searchReach = 1024, 16
)

// A registry files curves by the centre of their envelope, which is the same whichever way they
// run and wherever a closed one starts.
type registry struct {
	mu      sync.RWMutex
	last    map[cell]int // one more than the index of the latest entry in the cell
	entries []entry
}

type cell struct{ x, y float64 }

// An entry holds an arc as its three points, which takes a fifth of the memory, and any other
// curve as it is.
type entry struct {
	points   [3]r3.Vector
	space    primitive.Space
	reading  curve.Reading
	other    curve.Segment
	length   float64
	previous int // as in registry.last
}

func newEntry(s curve.Segment) entry {
	e := entry{space: s.Space(), length: s.Length()}
	if arc, ok := s.(*curve.ArcString); ok && arc.NumSpans() == 2 {
		e.points, e.reading = [3]r3.Vector{arc.Start(), arc.Points().At(1), arc.End()}, arc.Reading()
	} else {
		e.other = s
	}
	return e
}

func (e *entry) segment() curve.Segment {
	if e.other != nil {
		return e.other
	}
	// These points have made an arc before.
	points, _ := primitive.SequenceOf(primitive.Space{CRS: e.space.CRS, Layout: e.space.Layout & primitive.XYZ}, e.points[:]...)
	arc, _ := curve.NewArcString(points, e.reading)
	return arc
}

// site returns where a curve is filed, in cells.
func site(s curve.Segment, alike float64) r3.Vector {
	if system := s.Space().CRS; system.Geographic() {
		alike /= globe.MetresPerDegree * system.Unit().Degrees(1)
	}
	box := s.Envelope()
	return box.Min().Add(box.Max()).Mul(0.5 / (cellSize * alike))
}

// add files a curve, and returns how many there are.
func (r *registry) add(s curve.Segment, alike float64) int {
	at, e := site(s, alike), newEntry(s)
	key := cell{math.Floor(at.X), math.Floor(at.Y)}
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.last == nil {
		r.last = map[cell]int{}
	}
	e.previous = r.last[key]
	r.entries = append(r.entries, e)
	r.last[key] = len(r.entries)
	return len(r.entries)
}

// pattern returns the first curve noted that runs along s, or nil.
func (f *Flattener) pattern(s curve.Segment, ring bool) (pattern curve.Segment) {
	alike, length, first := f.alike(s), s.Length(), f.count+1
	at := site(s, alike)
	f.known.mu.RLock()
	defer f.known.mu.RUnlock()
	for _, x := range cellsNear(at.X) {
		for _, y := range cellsNear(at.Y) {
			for n := f.known.last[cell{x, y}]; n > 0; n = f.known.entries[n-1].previous {
				// A circle grows by 2π times what its radius does.
				if e := &f.known.entries[n-1]; n < first && math.Abs(e.length-length) <= 2*math.Pi*alike {
					if other := e.segment(); sameEnds(other, s, alike, ring) && runsAlong(other, s, alike) {
						pattern, first = other, n
					}
				}
			}
		}
	}
	return pattern
}

func cellsNear(v float64) []float64 {
	const reach = float64(searchReach) / cellSize
	low, high := math.Floor(v-reach), math.Floor(v+reach)
	if low == high {
		return []float64{low}
	}
	return []float64{low, high}
}

// sameEnds reports whether the ends of a pattern can stand for those of s. Stated ends are exact.
func sameEnds(pattern, s curve.Segment, alike float64, ring bool) bool {
	system := s.Space().CRS
	switch {
	case pattern.Space().Layout.HasZ() != s.Space().Layout.HasZ() || !system.SameHorizontal(pattern.Space().CRS):
		return false
	case ring && s.Start() == s.End():
		return pattern.Start() == pattern.End()
	case curve.StatedEnds(s) && curve.StatedEnds(pattern):
		alike = 0
	}
	near := func(a, b r3.Vector) bool { return gap(a, b, system) <= alike }
	return near(pattern.Start(), s.Start()) && near(pattern.End(), s.End()) ||
		near(pattern.Start(), s.End()) && near(pattern.End(), s.Start())
}

// runsAlong reports whether three samples in each span of a lie near b.
func runsAlong(a, b curve.Segment, alike float64) bool {
	for i := range 3 * a.NumSpans() {
		if _, distance := b.Closest(a.At((float64(i) + 0.5) / 3)); distance > alike {
			return false
		}
	}
	return true
}
