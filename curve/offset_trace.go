package curve

import (
	"fmt"
	"math"
	"slices"

	"github.com/golang/geo/r2"
	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/primitive"
)

// trace returns the pieces of the whole offset, and whether it is closed.
func (b *beside) trace() (pieces []offsetPiece, closed bool, err error) {
	runs, err := b.runs()
	if err != nil {
		return nil, false, err
	}
	lastRun := runs[len(runs)-1]
	last, again := &lastRun[len(lastRun)-1], runs[0][0] // the first piece, as the last would meet it
	b.lap = b.unwinding(b.base.Segment(0), last.anchor().X+last.base.offset(last.span, 1).X)
	again.unwound += b.lap
	closed = b.bridge(last, &again).gap() <= b.rounding(again.anchor(), b.size())

	var raw []rawPiece
	var draped []offsetPiece
	for i, run := range runs {
		for _, p := range run {
			draped = b.appendDraped(draped[:0], p)
			for _, d := range draped {
				for _, part := range b.splitAtCusps(d) {
					raw = append(raw, b.newRawPiece(part, false))
				}
			}
		}
		if i+1 < len(runs) {
			raw = b.appendCorner(raw, &run[len(run)-1], &runs[i+1][0])
		}
	}
	if closed {
		raw = b.appendCorner(raw, last, &again)
	}
	for _, p := range b.trim(raw) {
		if p.u0 < p.u1 {
			pieces = b.appendDraped(pieces, p.offsetPiece)
		}
	}
	if !slices.ContainsFunc(pieces, func(p offsetPiece) bool { return p.width() > stationarySpeed }) {
		return nil, false, fmt.Errorf("%w: nothing is left of the base at a distance of %v", primitive.ErrParameter, b.distance)
	}
	return pieces, closed, nil
}

// runs divides the base where its heading may jump, and fits pieces to each run. It passes over
// spans that have no direction as seen along the reference; bridges take their place.
func (b *beside) runs() (runs [][]offsetPiece, err error) {
	upright := false // whether the last span with a length ran along the reference
	endX := b.base.Segment(0).Start().X
	for i := range b.base.NumSegments() {
		segment := b.base.Segment(i)
		base, unwound := shapeOf(segment), b.unwinding(segment, endX)
		endX = segment.End().X + unwound
		for span := range segment.NumSpans() {
			stops, speed := b.stops(base, span)
			if chord := base.offset(span, 1).Distance(base.offset(span, 0)); !(speed > roundoff*chord) {
				if upright = upright || chord > 0; upright && runs == nil {
					return nil, errNoSide("starts")
				}
				continue
			}
			upright = false
			if p, ok := b.inherit(base, span); ok {
				p.segment = i
				runs = append(runs, []offsetPiece{p})
				continue
			}
			for k, stop := range stops[1:] {
				runs = append(runs, subdivide(nil, stretch{span, stops[k], stop}, func(part stretch) (offsetPiece, bool) {
					return b.fitHeading(offsetPiece{stretch: part, base: base, segment: i, unwound: unwound}, speed)
				}))
			}
		}
	}
	switch {
	case upright:
		return nil, errNoSide("ends")
	case runs == nil:
		return nil, fmt.Errorf("%w: the base of the offset has no length", ErrTooFewPoints)
	}
	return runs, nil
}

func errNoSide(where string) error {
	return fmt.Errorf("%w: the base %s along the reference direction, where it has no left or right", primitive.ErrParameter, where)
}

// rounding bounds the error of a position near p, on a piece of the given size.
func (b *beside) rounding(p r3.Vector, size float64) float64 {
	const positionError = 0x1p-50 // a few ulps
	bound := positionError*p.Norm() + 4*fitError*(math.Abs(b.gauge)+size)
	if b.onGlobe() {
		bound += drapeNoise / b.system.Degrees
	}
	return bound
}

// size is the length of the base in units of the coordinates; on the ellipsoid, roughly.
func (b *beside) size() float64 { return b.base.Length() / groundScale(b.base.Space(), 0).Y }

// bridge leads from the base at the end of one piece to the base at the start of another.
func (b *beside) bridge(in, out *offsetPiece) *link {
	return &link{
		origin: in.anchor(), fromM: in.measure(1), toM: out.measure(0),
		from: in.base.offset(in.span, in.u1),
		to:   out.anchor().Sub(in.anchor()).Add(out.base.offset(out.span, out.u0)),
	}
}

func (l *link) gap() float64 { return l.from.Distance(l.to) }

// join returns the piece that follows a link while its heading turns.
func join(l *link, heading, turn float64) offsetPiece {
	return offsetPiece{
		stretch: stretch{0, 0, 1}, base: l, segment: -1,
		heading: series{heading + turn/2, turn / 2}, middle: 0.5, gain: 2,
	}
}

// appendCorner appends the join between two runs, unless they meet without one.
func (b *beside) appendCorner(raw []rawPiece, in, out *offsetPiece) []rawPiece {
	l, heading := b.bridge(in, out), in.headingAt(1)
	turn := math.Remainder(out.headingAt(0)-heading, 2*math.Pi)
	if math.Abs(turn) > math.Pi-stationarySpeed { // the base turns back, and both sides are outside
		turn = math.Copysign(math.Abs(turn), -b.distance)
	}
	rounding := b.rounding(l.origin, l.from.Norm())
	if l.gap() <= rounding {
		if math.Abs(turn*b.gauge) <= rounding {
			return raw
		}
		l.to = l.from
	}
	if turn*b.distance > 0 { // trimming needs it in one piece, and mostly drops it
		return append(raw, b.newRawPiece(join(l, heading, turn), true))
	}
	for _, p := range b.appendDraped(nil, join(l, heading, turn)) {
		raw = append(raw, b.newRawPiece(p, false))
	}
	return raw
}

// rawPiece is a piece before trimming.
type rawPiece struct {
	offsetPiece
	box    r2.Rect // as seen along the reference
	inside bool    // whether it is the join on the inside of a corner, which runs backwards
}

func (b *beside) newRawPiece(p offsetPiece, inside bool) rawPiece {
	var points [3]r2.Point
	for i := range points {
		z := b.across(b.positionOn(&p, float64(i)/2))
		points[i] = r2.Point{X: real(z), Y: imag(z)}
	}
	// A piece keeps within its length of each of its points, and within far less if it is straight.
	margin := b.rounding(p.anchor(), points[0].Sub(points[2]).Norm())
	if !b.straight(&p) {
		margin += (points[0].Sub(points[1]).Norm() + points[1].Sub(points[2]).Norm()) / 2
	}
	return rawPiece{p, r2.RectFromPoints(points[:]...).ExpandedByMargin(margin), inside}
}
