package spline

import (
	"fmt"
	"math"
	"slices"
)

const (
	// MaxDegree is the highest degree of a spline. The work for each span grows with the square of
	// the degree.
	MaxDegree = 64
	// UsualDegree is as far as scratch space on the stack goes. CAD systems stop at about 25.
	UsualDegree = 32
)

// Knot is a value of the parameter, and how often it stands in a knot vector.
type Knot struct {
	Value        float64
	Multiplicity int
}

// Knots is an immutable knot vector with its degree p. Its spans are the intervals of some
// width that have p knots before them and p after.
type Knots struct {
	degree int
	values []float64
	spans  []int // the first control point of each span
}

// CheckDegree returns an error unless a spline can have the degree.
func CheckDegree(degree int) error {
	if degree < 1 || degree > MaxDegree {
		return fmt.Errorf("the degree is %d; it must be from 1 to %d", degree, MaxDegree)
	}
	return nil
}

// NewKnots returns the knot vector for a number of control points. Neighbours of one value count
// as one knot.
func NewKnots(degree, points int, knots []Knot) (Knots, error) {
	if err := CheckDegree(degree); err != nil {
		return Knots{}, err
	}
	total, err := countKnots(degree, knots)
	if err != nil {
		return Knots{}, err
	}
	if want := points + degree + 1; total != want {
		return Knots{}, fmt.Errorf("the multiplicities of the knots add up to %d; %d control points of degree %d need %d (points + degree + 1)",
			total, points, degree, want)
	}
	values := expand(knots, total)
	if math.IsInf(values[total-1]-values[0], 0) {
		return Knots{}, fmt.Errorf("the knots from %v to %v are too far apart to compute with", values[0], values[total-1])
	}
	k := knotsOf(degree, values)
	if k.NumSpans() == 0 {
		return Knots{}, fmt.Errorf("the curve has no extent: it runs from place %d to place %d of the knot vector, and both hold %v",
			degree+1, points+1, values[degree])
	}
	return k, nil
}

// countKnots checks each knot, and adds up the multiplicities.
func countKnots(degree int, knots []Knot) (total int, err error) {
	run := 0
	for i, k := range knots {
		if i > 0 && k.Value != knots[i-1].Value {
			run = 0
		}
		switch {
		case math.IsNaN(k.Value) || math.IsInf(k.Value, 0):
			return 0, fmt.Errorf("knot %d has the value %v; it must be a finite number", i+1, k.Value)
		case i > 0 && k.Value < knots[i-1].Value:
			return 0, fmt.Errorf("knot %d has the value %v, below the %v before it; knots must ascend", i+1, k.Value, knots[i-1].Value)
		case k.Multiplicity < 0:
			return 0, fmt.Errorf("knot %d has the multiplicity %d; it must not be negative", i+1, k.Multiplicity)
		case k.Multiplicity > degree+1-run:
			return 0, fmt.Errorf("knot %d gives the value %v a multiplicity of %d; degree %d allows at most %d",
				i+1, k.Value, uint(run)+uint(k.Multiplicity), degree, degree+1)
		}
		run += k.Multiplicity
		total += k.Multiplicity
	}
	return total, nil
}

func expand(knots []Knot, total int) []float64 {
	values := make([]float64, 0, total)
	for _, k := range knots {
		for range k.Multiplicity {
			values = append(values, k.Value)
		}
	}
	return values
}

func knotsOf(degree int, values []float64) Knots {
	k := Knots{degree: degree, values: values}
	for i := degree; i+degree+1 < len(values); i++ {
		if values[i] < values[i+1] {
			k.spans = append(k.spans, i-degree)
		}
	}
	return k
}

// Even returns the knots 0 to spans, with one multiplicity for the two ends and one for the rest.
func Even(spans, ends, inner int) []Knot {
	knots := make([]Knot, spans+1)
	for i := range knots {
		knots[i] = Knot{float64(i), inner}
	}
	knots[0].Multiplicity, knots[spans].Multiplicity = ends, ends
	return knots
}

// BezierKnots returns the knot vector of a string of Bézier spans.
func BezierKnots(degree, spans int) Knots {
	return knotsOf(degree, expand(Even(spans, degree+1, degree), (spans+1)*degree+2))
}

// Degree returns the degree.
func (k Knots) Degree() int { return k.degree }

// NumSpans is the number of polynomial pieces.
func (k Knots) NumSpans() int { return len(k.spans) }

// First returns the first of the degree + 1 control points that shape a span. From one span to
// the next it grows by the multiplicity of the knot between them.
func (k Knots) First(span int) int { return k.spans[span] }

// Interval returns the knots at which a span starts and ends.
func (k Knots) Interval(span int) (lo, hi float64) {
	i := k.spans[span] + k.degree
	return k.values[i], k.values[i+1]
}

// Locate returns the span that holds x, or else the nearest. A knot belongs to the later span.
func (k Knots) Locate(x float64) int {
	after, _ := slices.BinarySearchFunc(k.spans[1:], x, func(first int, x float64) int {
		if k.values[first+k.degree] <= x {
			return -1
		}
		return 1
	})
	return after
}

// Distinct returns each value once, with its multiplicity.
func (k Knots) Distinct() []Knot {
	var knots []Knot
	for i, v := range k.values {
		if i == 0 || v != k.values[i-1] {
			knots = append(knots, Knot{Value: v})
		}
		knots[len(knots)-1].Multiplicity++
	}
	return knots
}

// Clamped reports whether the spline starts at a control point, and whether it ends at one.
func (k Knots) Clamped() (start, end bool) {
	first, last, p := k.window(0), k.window(k.NumSpans()-1), k.degree
	return first[0] == first[p-1], last[p] == last[2*p-1]
}

// Periodic reports whether the knots around the end are spaced, to within their rounding, like
// those around the start.
func (k Knots) Periodic() bool {
	first, last, p := k.window(0), k.window(k.NumSpans()-1), k.degree
	rounding := 0x1p-51 * max(math.Abs(first[0]), math.Abs(last[2*p-1])) // half an ulp for each of four knots
	for i := range 2*p - 1 {
		if math.Abs((first[i]-first[p-1])-(last[i+1]-last[p])) > rounding {
			return false
		}
	}
	return true
}

// Reverse returns the knots for the control points in the opposite order. They are negated,
// since any other reflection would round.
func (k Knots) Reverse() Knots {
	values := make([]float64, len(k.values))
	for i, v := range k.values {
		values[len(values)-1-i] = 0 - v // never −0
	}
	return knotsOf(k.degree, values)
}

// window returns the 2·degree knots that shape a span, which lies between the middle two.
func (k Knots) window(span int) []float64 { return k.values[k.spans[span]+1:][:2*k.degree] }
