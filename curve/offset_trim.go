package curve

import (
	"math"
	"math/cmplx"
	"slices"

	"github.com/golang/geo/r3"
)

// These keep the work linear in the size of the base.
const (
	// trimWindow is how many pieces on each side of an inside corner are searched for a crossing.
	trimWindow = 256
	// trimTries is how many of their pairs may get past the test of their boxes.
	trimTries = 256
)

// trim cuts out the loop that an offset makes on the inside of each corner.
func (b *beside) trim(raw []rawPiece) []rawPiece {
	done := raw[:0] // it never overtakes the pieces still to be read
	for i := 0; i < len(raw); i++ {
		corner := raw[i]
		if !corner.inside {
			done = append(done, corner)
			continue
		}
		before, after := done, raw[i+1:]
		closing := len(after) == 0
		if closing { // the last corner of a closed base leads back to the first pieces
			after, before = done[:len(done)/2], done[len(done)/2:]
			wind(after, b.lap)
		}
		back, ahead, found := b.nearestCrossing(before, after, &corner)
		if !found {
			if closing {
				wind(after, -b.lap)
			}
			done = append(done, corner)
			continue
		}
		done = done[:len(done)-back]
		step, needed := b.step(&done[len(done)-1], &after[ahead])
		if closing {
			wind(after, -b.lap)
			done = slices.Delete(done, 0, ahead)
		} else {
			i += ahead
		}
		if needed {
			done = append(done, step)
		}
	}
	return done
}

// wind moves pieces by whole turns of longitude, for a base that closes around a pole.
func wind(pieces []rawPiece, turns float64) {
	for i := range pieces {
		p := &pieces[i]
		p.unwound, p.box.X.Lo, p.box.X.Hi = p.unwound+turns, p.box.X.Lo+turns, p.box.X.Hi+turns
	}
}

// nearestCrossing shortens the two pieces that cross with the fewest others between them. It
// returns how many pieces of each side lie between them and the corner.
func (b *beside) nearestCrossing(before, after []rawPiece, corner *rawPiece) (back, ahead int, found bool) {
	backLimit, aheadLimit := min(len(before), trimWindow), min(len(after), trimWindow)
	tries := 0
	for between := range backLimit + aheadLimit - 1 {
		for back = max(0, between-aheadLimit+1); back <= min(between, backLimit-1); back++ {
			p, q := &before[len(before)-1-back], &after[between-back]
			if p.inside || q.inside || !p.box.Intersects(q.box) {
				continue
			}
			if tries++; tries > trimTries {
				return 0, 0, false
			}
			// Straight sides cross this far from the corner.
			setback := math.Abs(b.gauge * math.Tan(corner.heading[1]))
			if u, v, ok := b.crossing(&p.offsetPiece, &q.offsetPiece, setback); ok {
				p.u1, q.u0 = p.along(u), q.along(v)
				return back, between - back, true
			}
		}
	}
	return 0, 0, false
}

// crossing finds fractions at which two pieces meet as seen along the reference, by Newton's
// method: first from a setback before the end of p and after the start of q, then from further in.
func (b *beside) crossing(p, q *offsetPiece, setback float64) (u, v float64, ok bool) {
	const maxSteps = 24
	shift := b.across(q.anchor().Sub(p.anchor()))
	pSpeed, qSpeed := cmplx.Abs(b.across(b.jetOn(p, 1).first)), cmplx.Abs(b.across(b.jetOn(q, 0).first))
	for _, start := range [3][2]float64{{1 - setback/pSpeed, setback / qSpeed}, {0.75, 0.25}, {0.25, 0.75}} {
		u, v = clamp(start[0], 1), clamp(start[1], 1)
		for range maxSteps {
			jp, jq := b.jetOn(p, u), b.jetOn(q, v)
			miss, dp, dq := vectorOf(shift+b.across(jq.offset.Sub(jp.offset))), vectorOf(b.across(jp.first)), vectorOf(b.across(jq.first))
			if miss.Norm() <= b.rounding(r3.Vector{}, jp.offset.Norm()+jq.offset.Norm()) {
				return u, v, true
			}
			det := dp.Cross(dq).Z
			nextU, nextV := clamp(u+miss.Cross(dq).Z/det, 1), clamp(v+miss.Cross(dp).Z/det, 1)
			if nextU == u && nextV == v {
				if miss.Norm() <= b.rounding(p.anchor(), 0) {
					return u, v, true
				}
				break
			}
			u, v = nextU, nextV
		}
	}
	return 0, 0, false
}

// step returns the straight piece along the reference between two sides that were cut where
// they cross, and whether they lie far enough apart to need it.
func (b *beside) step(in, out *rawPiece) (step rawPiece, needed bool) {
	l, from := b.bridge(&in.offsetPiece, &out.offsetPiece), b.jetOn(&in.offsetPiece, 1).offset
	up := b.x.Cross(b.y)
	rise := up.Dot(l.to.Sub(l.from))
	l.to = l.from.Add(up.Mul(rise))
	return b.newRawPiece(join(l, in.headingAt(1), 0), false), math.Abs(rise) > b.rounding(l.origin, from.Norm())
}
