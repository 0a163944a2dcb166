package spline

import (
	"slices"

	"github.com/golang/geo/r3"
)

// Leg is the way from one point of an interpolation to the next.
type Leg struct {
	Chord r3.Vector
	Width float64 // the growth of the parameter, above zero
}

// Span is one polynomial piece of an interpolating spline.
type Span struct {
	Leg      int
	From, To float64 // the fractions of the leg that the span covers
	Points   Bezier  // relative to the point at which the leg starts
}

// Interpolate returns the spline of a degree p that runs along some legs, has p − 1 continuous
// derivatives, and starts and ends with the given derivatives, first to highest, at most p − 1.
//
// An odd degree has its knots at the points. An even degree has them half way between, as
// otherwise a disturbance would never die down. Either way each end takes p/2 conditions. Those
// not given are natural: high derivatives vanish. Each one beyond adds a knot near its end. The
// points and derivatives together must number more than p/2.
//
// The unknown is the derivative of the spline, whose mean over each leg is the chord over the
// width. No coordinate and no running total of the parameter enters, so accuracy depends neither
// on where the points lie nor on how many there are.
func Interpolate(degree int, legs []Leg, start, end []r3.Vector) []Span {
	f := &fit{degree: degree, legs: legs}
	f.divide(max(0, len(start)-degree/2), max(0, len(end)-degree/2))
	f.system = newBand(len(f.widths)+degree-1, degree)
	f.addLegs(f.addEnd(start, false))
	f.addEnd(end, true)
	return f.integrate(f.system.solve())
}

// fit is the state of one interpolation. The derivative has degree − 1, and piece i of it has the
// coefficients from i to i + degree − 1.
type fit struct {
	degree int
	legs   []Leg
	spans  []Span
	pieces []int     // the piece that each span is part of: at an even degree one runs across each point
	widths []float64 // of each piece
	system *band

	knots   [2 * UsualDegree]float64
	scratch [UsualDegree]Point
}

// divide cuts the legs into spans, with extra knots in the first and the last.
func (f *fit) divide(extraStart, extraEnd int) {
	even, spans := f.degree%2 == 0, len(f.legs)*(2-f.degree%2)+extraStart+extraEnd
	f.spans, f.pieces, f.widths = make([]Span, 0, spans), make([]int, 0, spans), make([]float64, 0, spans)
	for i, leg := range f.legs {
		n := 2 - f.degree%2
		if i == 0 {
			n += extraStart
		}
		if i == len(f.legs)-1 {
			n += extraEnd
		}
		for j := range n {
			if !even || j > 0 || i == 0 {
				f.widths = append(f.widths, 0)
			}
			f.widths[len(f.widths)-1] += leg.Width / float64(n)
			f.pieces = append(f.pieces, len(f.widths)-1)
			f.spans = append(f.spans, Span{Leg: i, From: float64(j) / float64(n), To: float64(j+1) / float64(n)})
		}
	}
}

func (f *fit) width(span int) float64 {
	s := &f.spans[span]
	return f.legs[s.Leg].Width * (s.To - s.From)
}

// window returns the knots of the derivative around a span, counted from its start, and the
// fractions of its piece that the span covers.
func (f *fit) window(span int) (window []float64, u0, u1 float64) {
	piece, q := f.pieces[span], f.degree-1
	before, after := 0.0, 0.0
	for j := range q {
		if piece+j < len(f.widths) {
			after += f.widths[piece+j]
		}
		f.knots[q-1-j], f.knots[q+j] = before, after
		if piece-j > 0 {
			before -= f.widths[piece-j-1]
		}
	}
	share := min(f.width(span)/f.widths[piece], 1)
	switch {
	case span > 0 && f.pieces[span-1] == piece:
		return f.knots[:2*q], 1 - share, 1
	case span+1 < len(f.spans) && f.pieces[span+1] == piece:
		return f.knots[:2*q], 0, share
	}
	return f.knots[:2*q], 0, 1
}

// addLegs states the mean of the derivative over each leg, from a row on.
func (f *fit) addLegs(row int) {
	var factors []float64
	span := 0
	for i, leg := range f.legs {
		column := f.pieces[span]
		factors = append(factors[:0], make([]float64, f.degree-1)...)
		for ; span < len(f.spans) && f.spans[span].Leg == i; span++ {
			factors = append(factors, 0)
			share := (f.spans[span].To - f.spans[span].From) / float64(f.degree)
			window, u0, u1 := f.window(span)
			for j := range f.degree {
				b := basis(f.scratch[:f.degree], window, j)
				b.Cut(u0, u1)
				for _, p := range b {
					factors[f.pieces[span]-column+j] += p.At.X * share
				}
			}
		}
		f.system.set(row+i, column, factors, leg.Chord.Mul(1/leg.Width))
	}
}

// addEnd states the conditions at one end, and returns how many there are.
func (f *fit) addEnd(derivatives []r3.Vector, atEnd bool) int {
	conditions := max(len(derivatives), f.degree/2)
	for i := range conditions {
		// A derivative and the next ones vanish at the end when its first coefficients do. Put
		// that way, the equations stay far from parallel even if the first leg is tiny.
		order, index, value := f.degree/2+1, i-len(derivatives), r3.Vector{}
		if i < len(derivatives) {
			order, index, value = i+1, 0, derivatives[i]
		}
		factors, scale := f.endFactors(order, index, atEnd)
		if size := len(f.system.right); atEnd {
			slices.Reverse(factors)
			f.system.set(size-1-i, size-len(factors), factors, value.Mul(scale))
		} else {
			f.system.set(i, 0, factors, value.Mul(scale))
		}
	}
	return conditions
}

// endFactors returns what each unknown adds to scale times one coefficient of the derivative of an
// order, both counted from an end. Coefficient 0 is the value there. The scale keeps powers of
// the widths from overflowing.
func (f *fit) endFactors(order, index int, atEnd bool) (factors []float64, scale float64) {
	reach := make([]float64, index+order) // from the end to each knot
	for j := 1; j < len(reach); j++ {
		reach[j] = reach[j-1]
		switch {
		case j > len(f.widths):
		case atEnd:
			reach[j] -= f.widths[len(f.widths)-j]
		default:
			reach[j] += f.widths[j-1]
		}
	}
	// Each differentiation divides the differences of neighbours by their reach. This is the
	// transpose of that, from the last differentiation back to the first.
	factors, scale = make([]float64, len(reach)), 1
	factors[index] = 1
	for r := order - 1; r >= 1; r-- {
		scale *= reach[index+1] / float64(f.degree-r)
		for j := len(reach) - r - 1; j >= index; j-- {
			v := factors[j] * reach[index+1] / reach[j+1]
			factors[j+1] += v
			factors[j] = -v
		}
	}
	return factors, scale
}

// integrate gives each span its Bézier points.
func (f *fit) integrate(coefficients []r3.Vector) []Span {
	p := f.degree
	points := make([]Point, 0, len(f.spans)*(p+1))
	var at r3.Vector
	for i := range f.spans {
		slope := Bezier(f.scratch[:p])
		for j := range slope {
			slope[j] = Point{At: coefficients[f.pieces[i]+j], W: 1}
		}
		window, u0, u1 := f.window(i)
		extract(slope, window)
		slope.Cut(u0, u1)
		if f.spans[i].From == 0 {
			at = r3.Vector{}
		}
		points = append(points, Point{At: at, W: 1})
		for _, s := range slope {
			at = at.Add(s.At.Mul(f.width(i) / float64(p)))
			points = append(points, Point{At: at, W: 1})
		}
		f.spans[i].Points = points[i*(p+1):]
	}
	return f.spans
}
