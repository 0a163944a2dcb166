package parametric

import (
	"slices"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/internal/spline"
)

// net is a tensor-product NURBS, held as one rational Bézier patch for each cell.
type net struct {
	u, v    spline.Knots
	patches []bezierPatch
}

// bezierPatch has its points row by row. They are relative to an anchor, so that the derivatives
// of a small cell keep their digits far from the origin.
type bezierPatch struct {
	anchor r3.Vector
	points []spline.Point
}

// Net returns the B-spline surface of some rows of control points, with u along the rows.
func Net(control [][]spline.Point, u, v spline.Knots) Shape {
	n := &net{u: u, v: v}
	for c := range cells(n) {
		n.patches = append(n.patches, n.extract(control, c))
	}
	return n
}

func (n *net) extract(control [][]spline.Point, c Cell) bezierPatch {
	width, height := n.u.Degree()+1, n.v.Degree()+1
	left, top := n.u.First(c.I), n.v.First(c.J)
	b := bezierPatch{control[top][left].At, make([]spline.Point, 0, width*height)}
	for j, row := range control[top : top+height] {
		for _, p := range row[left : left+width] {
			p.At = p.At.Sub(b.anchor)
			b.points = append(b.points, p)
		}
		n.u.Extract(c.I, b.points[j*width:])
	}
	column := make([]spline.Point, height)
	for i := range width {
		for j := range column {
			column[j] = b.points[j*width+i]
		}
		n.v.Extract(c.J, column)
		for j, p := range column {
			b.points[j*width+i] = p
		}
	}
	return b
}

func (n *net) NumSpans() (u, v int) { return n.u.NumSpans(), n.v.NumSpans() }

func (n *net) Degrees() (u, v int) { return n.u.Degree(), n.v.Degree() }

func (n *net) Jet(c Cell, u, v float64) Jet {
	var memory [2][spline.UsualDegree + 1]basis
	p, q := n.Degrees()
	across, down := bernstein(slices.Grow(memory[0][:0], p+1)[:p+1], u), bernstein(slices.Grow(memory[1][:0], q+1)[:q+1], v)
	b := &n.patches[c.J*n.u.NumSpans()+c.I]
	var sum, alongU, alongV homogeneous
	for j, bv := range down {
		var row, slope homogeneous
		for i, bu := range across {
			p := &b.points[j*len(across)+i]
			h := homogeneous{p.At.Mul(p.W), p.W}
			row, slope = row.plus(h, bu.value), slope.plus(h, bu.slope)
		}
		sum, alongU, alongV = sum.plus(row, bv.value), alongU.plus(slope, bv.value), alongV.plus(row, bv.slope)
	}
	at := sum.p.Mul(1 / sum.w)
	return Jet{
		At: b.anchor.Add(at),
		U:  alongU.p.Sub(at.Mul(alongU.w)).Mul(1 / sum.w),
		V:  alongV.p.Sub(at.Mul(alongV.w)).Mul(1 / sum.w),
	}
}

type homogeneous struct {
	p r3.Vector
	w float64
}

func (h homogeneous) plus(o homogeneous, factor float64) homogeneous {
	return homogeneous{h.p.Add(o.p.Mul(factor)), h.w + o.w*factor}
}

// basis is a Bernstein polynomial at one parameter.
type basis struct{ value, slope float64 }

// bernstein fills b, which must be zero, with the polynomials of the degree len(b) − 1.
func bernstein(b []basis, t float64) []basis {
	b[0].value = 1
	for degree := 1; degree < len(b); degree++ {
		for i := degree; i > 0; i-- {
			b[i] = basis{t*b[i-1].value + (1-t)*b[i].value, float64(degree) * (b[i-1].value - b[i].value)}
		}
		b[0] = basis{(1 - t) * b[0].value, -float64(degree) * b[0].value}
	}
	return b
}

// Rims returns the control points of the curves that run across some splines, at their starts
// and at their ends.
func Rims(splines [][]spline.Point, knots spline.Knots) (start, end []spline.Point) {
	p, last := knots.Degree(), knots.NumSpans()-1
	for _, points := range splines {
		head, tail := slices.Clone(points[knots.First(0):][:p+1]), slices.Clone(points[knots.First(last):][:p+1])
		knots.Extract(0, head)
		knots.Extract(last, tail)
		start, end = append(start, head[0]), append(end, tail[p])
	}
	return start, end
}
