package planar

import (
	"math"

	"github.com/golang/geo/r2"

	"github.com/cornu-geo/cornu/internal/cause"
	"github.com/cornu-geo/cornu/primitive"
)

const (
	// A chord is final once it is within this share of the resolution from its curve. With the
	// grid below, two final chords along one curve are then under 0.6 resolutions apart.
	finalSag = 1.0 / 4
	// Points that are computed along a curve go on a grid of at most this share of the
	// resolution. Two rings that share a curve then get the same chords, whichever way they run.
	gridStep = 1.0 / 16
	// widestCone, in radians, keeps the curve of a chord from looping or doubling back.
	widestCone = 0.5
	// finestSplit ends the bisection where a curve has no bound, as at a pole.
	finestSplit = 0x1p-40
	// maxSplits, beyond 16 for each span, bounds the bisections of a scene, and maxTests the pairs
	// of edges that each edge may cost. Together they keep a hopeless case to a second or two.
	maxSplits, maxTests = 1 << 17, 64
	// maxFeet bounds, for each edge, the points that a round drops onto curves. Each costs as much
	// as a hundred other tests, and chords that crowd beside a pole ask for one with every neighbour.
	maxFeet = 32
)

// ErrTooIntricate means that curves stay so close for so long that they cannot be followed down
// to the resolution.
var ErrTooIntricate = cause.Errorf(primitive.ErrTooComplex, "the curves run too close together for too long")

func (p *pen) drawChords(first, end int) {
	for span := first; span < end; span++ {
		t := float64(span)
		p.spareSplits += 16
		p.chord(span, t, t+1, p.at(t+1), 0)
	}
}

// chord draws the source from t0 to t1, ending at the given point, and bisects it at least the
// given number of times.
func (p *pen) chord(span int, t0, t1 float64, to r2.Point, splits int) {
	middle, grid := (t0+t1)/2, p.grid()
	via := p.at(middle)
	via = r2.Point{X: math.Round(via.X/grid) * grid, Y: math.Round(via.Y/grid) * grid}
	form := shape{kind: Chord, computed: true, t0: t0, t1: t1, shift: p.shift}
	form.sag, form.cone = p.view.deviation(p.source, t0, t1)
	switch {
	case form.sag == 0 && t1-t0 == 1 && !p.goesRound(t0, t1):
		p.line(to, span, shape{})
	case p.coarse(&form) && (splits > 0 || form.cone > widestCone) && p.spareSplits > 0:
		p.spareSplits--
		p.chord(span, t0, middle, via, splits-1)
		p.chord(span, middle, t1, to, splits-1)
	default:
		p.line(to, span, form)
		p.rough = true
	}
}

// goesRound reports whether the source goes more than half way round the globe. A circle about a
// pole is straight in its coordinates, but is no straight edge between its ends.
func (p *pen) goesRound(t0, t1 float64) bool {
	return p.view.turn != 0 && math.Abs(p.source.At(t1).X-p.source.At(t0).X) > p.view.turn/2
}

// grid is a power of two, so that snapping to it is exact.
func (s *Scene) grid() float64 {
	_, exponent := math.Frexp(gridStep * s.view.resolution)
	return math.Ldexp(0.5, exponent)
}

func (s *Scene) coarse(form *shape) bool {
	return form.kind == Chord && !(form.sag <= finalSag*s.view.resolution) && form.t1-form.t0 > finestSplit*(1+form.t0)
}
