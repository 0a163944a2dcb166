package valid

import (
	"fmt"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/written"
)

// Smoothness is how many derivatives a segment declares to be continuous: where it meets the
// segment before it, where it meets the one after it, and inside itself.
type Smoothness struct {
	AtStart, AtEnd, Interior int
}

// EffectiveTolerance returns the tolerance with its default filled in, and [Exact] as zero. It fails if the
// options have no meaning.
func (o Options) EffectiveTolerance() (float64, error) {
	o, err := o.settled()
	return o.Tolerance, err
}

// CheckContinuity holds a segment to the smoothness that it declares. A neighbour is nil at an
// end of the curve, where the declaration says nothing. It fails only if the options have no meaning.
//
// Continuity is that of the shape, whatever its parameter: the first order is the direction and
// the second the curvature. Higher orders are checked only inside a spline. A jump does not count
// if moving the control points by the tolerance could explain it.
func CheckContinuity(before, segment, after curve.Segment, declared Smoothness, opts Options) ([]Finding, error) {
	opts, err := opts.settled()
	if err != nil {
		return nil, err
	}
	var findings []Finding
	report := func(name string, order int, j jump) {
		f, kept := opts.Profile.Grade(Finding{
			Rule: Continuity, At: placeOf(j.at, segment.Space().Layout),
			Message: fmt.Sprintf("%s is %d, but %s", name, order, j.what),
		})
		if kept && j.what != "" {
			findings = append(findings, f)
		}
	}
	tolerance := max(opts.Tolerance, written.EndRounding*written.Magnitude(segment.Space(), segment.Start()))
	report("numDerivativesAtStart", declared.AtStart, jumpBetween(before, segment, declared.AtStart, tolerance))
	report("numDerivativeInterior", declared.Interior, jumpInside(segment, declared.Interior, tolerance))
	report("numDerivativesAtEnd", declared.AtEnd, jumpBetween(segment, after, declared.AtEnd, tolerance))
	return findings, nil
}

func jumpBetween(before, after curve.Segment, order int, tolerance float64) jump {
	if order < 1 || before == nil || after == nil {
		return jump{}
	}
	last, first := before.NumSpans()-1, 0
	for last >= 0 && extent(before, last) == 0 {
		last--
	}
	for first < after.NumSpans() && extent(after, first) == 0 {
		first++
	}
	if last < 0 || first == after.NumSpans() {
		return jump{}
	}
	return flankOf(before, last, true, tolerance).meet(flankOf(after, first, false, tolerance), order)
}

// jumpInside returns the first jump between two spans.
func jumpInside(s curve.Segment, order int, tolerance float64) (first jump) {
	if order < 1 {
		return jump{}
	}
	// A spline that is smooth along its own parameter is as declared, even where it stands still.
	reached := 0
	if spline, ok := s.(curve.Spline); ok {
		if reached = spline.Continuity(tolerance / metresPerUnit(s.Space())); reached >= order {
			return jump{}
		}
	}
	count, last := 0, -1
	for span := range s.NumSpans() {
		if extent(s, span) == 0 {
			continue
		}
		if last >= 0 {
			if j := flankOf(s, last, true, tolerance).meet(flankOf(s, span, false, tolerance), order); j.what != "" {
				if count++; count == 1 {
					first = j
				}
			}
		}
		last = span
	}
	switch {
	case count > 1:
		first.what += fmt.Sprintf(", the first of %d such places", count)
	case count == 0 && reached >= 2:
		return jump{s.Start(), fmt.Sprintf("the spline has only %d continuous derivatives", reached)}
	}
	return first
}

// meet returns the jump from one side of a joint to the other, up to an order.
func (a flank) meet(b flank, order int) jump {
	if a.aimless || b.aimless {
		return jump{}
	}
	if angle := a.tangent.Angle(b.tangent); angle.Radians() > a.tangentDoubt+b.tangentDoubt {
		return jump{b.at, fmt.Sprintf("the direction changes by %.3g° at once", angle.Degrees())}
	}
	// The directions may still differ a little, and the curvatures are across them.
	doubt := a.bendDoubt + b.bendDoubt + min(a.bend.Norm(), b.bend.Norm())*(a.tangentDoubt+b.tangentDoubt)
	if order < 2 || a.bend.Distance(b.bend) <= doubt {
		return jump{}
	}
	what := fmt.Sprintf("the curvature jumps from %s to %s", a.radius(), b.radius())
	if a.bend.Dot(b.bend) < 0 && a.bend.Norm() > a.bendDoubt && b.bend.Norm() > b.bendDoubt {
		what += " the other way"
	}
	return jump{b.at, what}
}

func (a flank) radius() string {
	if k := a.bend.Norm(); k > a.bendDoubt {
		return "a radius of " + metres(1/k)
	}
	return "straight"
}
