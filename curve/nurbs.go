package curve

import (
	"fmt"
	"math"
	"slices"
	"sync/atomic"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/internal/spline"
	"github.com/cornu-geo/cornu/primitive"
)

// bezierChain is a string of rational Bézier spans of one degree. Every spline and conic is one.
type bezierChain struct {
	degree int
	joints []r3.Vector    // the start of each span, and the end of the last
	net    []spline.Point // degree + 1 for each span, relative to its start
}

func newBezierChain(degree, spans int) bezierChain {
	return bezierChain{degree, make([]r3.Vector, 0, spans+1), make([]spline.Point, 0, spans*(degree+1))}
}

// add appends a span whose points are relative to an origin. The end of the chain is to be
// appended to the joints after the last.
func (c *bezierChain) add(origin r3.Vector, points []spline.Point) {
	start := points[0].At
	c.joints = append(c.joints, origin.Add(start))
	for _, p := range points {
		p.At = p.At.Sub(start)
		c.net = append(c.net, p)
	}
}

func (c *bezierChain) span(i int) spline.Bezier { return c.net[i*(c.degree+1):][:c.degree+1] }

func (c *bezierChain) check() error {
	fits := func(v r3.Vector) bool { return v.Norm() <= maxExtent }
	if slices.ContainsFunc(c.net, func(p spline.Point) bool { return !fits(p.At) }) ||
		slices.ContainsFunc(c.joints, func(p r3.Vector) bool { return !fits(p) }) {
		return errSplineTooLarge()
	}
	return nil
}

func checkNetExtent(points primitive.Sequence) error {
	if box := points.Envelope(); max(box.Min().Norm(), box.Max().Norm()) > maxExtent {
		return errSplineTooLarge()
	}
	return nil
}

func errSplineTooLarge() error {
	return fmt.Errorf("%w: the curve is too large to compute with", primitive.ErrCoordinates)
}

func (c *bezierChain) reversed() bezierChain {
	r := bezierChain{c.degree, slices.Clone(c.joints), slices.Clone(c.net)}
	slices.Reverse(r.joints)
	slices.Reverse(r.net)
	for i := range len(r.joints) - 1 {
		b := r.span(i)
		for j := c.degree; j >= 0; j-- {
			b[j].At = b[j].At.Sub(b[0].At)
		}
	}
	return r
}

// nurbs is the part of [Segment] that splines and conics share.
type nurbs struct {
	smooth
	bezierChain
	rational bool
	cubics   atomic.Pointer[[]powerCubic]
}

func (n *nurbs) initChain(space primitive.Space, c bezierChain) {
	n.bezierChain = c
	n.rational = slices.ContainsFunc(c.net, func(p spline.Point) bool { return p.W != 1 })
	n.init(n, space, len(c.joints)-1, c.joints[0], c.joints[len(c.joints)-1])
}

func (n *nurbs) anchor(span int) r3.Vector { return n.joints[span] }

func (n *nurbs) jet(span int, u float64) jet {
	at, first, second := n.span(span).Derivatives(u)
	return jet{at, first, second}
}

func (n *nurbs) offset(span int, u float64) r3.Vector {
	if table := n.cubicTable(); table != nil {
		c := &table[span]
		return r3.Vector{X: c.x.offset(u), Y: c.y.offset(u), Z: c.z.offset(u)}
	}
	return n.span(span).At(u)
}

func (n *nurbs) measure(span int, u float64) float64 {
	if !n.space.Layout.HasM() {
		return 0
	}
	return n.span(span).Measure(u)
}

func (n *nurbs) statedEnds() bool { return true }

// powerCubic is a span in the power basis, which is the fastest to evaluate. Up to degree 3 it
// loses only a few bits of the offset to cancellation.
type powerCubic struct{ x, y, z powerOrdinate }

type powerOrdinate struct{ start, linear, square, cube float64 }

// offset is rounded, so that adding it to the start gives the same bits wherever that is done.
func (c *powerOrdinate) offset(u float64) float64 {
	return float64(u * (c.linear + u*(c.square+u*c.cube)))
}

// cubicTable is nil unless the spans are polynomials of degree 3 at most.
func (n *nurbs) cubicTable() []powerCubic {
	if n.rational || n.degree > 3 {
		return nil
	}
	return lazily(&n.cubics, func() []powerCubic {
		table := make([]powerCubic, n.spans)
		var scratch [4]r3.Vector
		for i := range table {
			p, c := n.joints[i], n.span(i).Taylor(scratch[:0], 1, 3)
			table[i] = powerCubic{
				powerOrdinate{p.X, c[1].X, c[2].X, c[3].X},
				powerOrdinate{p.Y, c[1].Y, c[2].Y, c[3].Y},
				powerOrdinate{p.Z, c[1].Z, c[2].Z, c[3].Z},
			}
		}
		return table
	})
}

// AppendAt implements [Segment]. The parameters may come in any order.
func (n *nurbs) AppendAt(dst []r3.Vector, ts []float64) []r3.Vector {
	dst = slices.Grow(dst, len(ts))
	table := n.cubicTable()
	if table == nil {
		return n.smooth.AppendAt(dst, ts)
	}
	out, limit := dst[len(dst):][:len(ts)], float64(len(table))
	for i, t := range ts {
		switch {
		case t > 0 && t < limit:
			span := int(t)
			c, u := &table[span], t-float64(span)
			out[i] = r3.Vector{X: c.x.start + c.x.offset(u), Y: c.y.start + c.y.offset(u), Z: c.z.start + c.z.offset(u)}
		case t >= limit:
			out[i] = n.end
		default:
			out[i] = n.start
		}
	}
	return dst[:len(dst)+len(ts)]
}

// controlNet returns the Bézier points of the part between two parameters, and how many spans it
// has. Neighbouring spans share a point.
func (n *nurbs) controlNet(t0, t1 float64) (net []spline.Point, spans int) {
	t0, t1 = ordered(t0, t1, n.spans)
	first, u0 := locate(t0, n.spans)
	for i := first; i == first || float64(i) < t1; i, u0 = i+1, 0 {
		net = append(net[:spans*n.degree], n.span(i)...)
		part := spline.Bezier(net[spans*n.degree:])
		part.Cut(u0, min(t1-float64(i), 1))
		for j := range part {
			part[j].At = part[j].At.Add(n.joints[i])
		}
		spans++
	}
	net[0].At, net[len(net)-1].At = n.At(t0), n.At(t1)
	return net, spans
}

// part returns the part between two parameters as a [Bezier], or as a [BSpline] if it has weights.
func (n *nurbs) part(t0, t1 float64) Segment {
	if n.rational {
		return n.partAsBSpline(t0, t1)
	}
	net, _ := n.controlNet(t0, t1)
	return bezierOf(sequenceOfNet(n.space, net), n.degree)
}

func (n *nurbs) partAsBSpline(t0, t1 float64) *BSpline {
	net, spans := n.controlNet(t0, t1)
	return bsplineOfNet(n.space, spline.BezierKnots(n.degree, spans), net, n.rational)
}

// BSpline returns the same curve, with the same parameter, as a B-spline whose spans are Béziers.
// It is for formats that lack the segment's own kind.
func (n *nurbs) BSpline() *BSpline {
	if n.spans == 0 {
		return new(BSpline)
	}
	return n.partAsBSpline(0, float64(n.spans))
}

func sequenceOfNet(space primitive.Space, net []spline.Point) primitive.Sequence {
	coords := make([]float64, 0, len(net)*space.Layout.Stride())
	for _, p := range net {
		if !finite(p.M) { // measures so large that their difference overflows
			p.M = math.NaN()
		}
		coords = space.Layout.Append(coords, p.At, p.M)
	}
	points, _ := primitive.NewSequence(space, coords) // blends of points within maxExtent are finite
	return points
}

// transformed returns the image of the chain, and of the points that define it.
func (n *nurbs) transformed(points primitive.Sequence, a primitive.Affine) (primitive.Sequence, bezierChain, error) {
	points, err := points.Transform(a)
	if err != nil {
		return points, bezierChain{}, err
	}
	a = within(a, n.space)
	c := bezierChain{n.degree, slices.Clone(n.joints), slices.Clone(n.net)}
	for i, p := range c.joints {
		c.joints[i] = a.Apply(p)
	}
	for i, p := range c.net {
		c.net[i].At = a.Linear(p.At)
	}
	return points, c, c.check()
}
