package curve

import (
	"math"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/primitive"
)

const (
	// fullEdge is the share of the tolerance from which an edge is not worth stretching. It is
	// then within 2% of its greatest length.
	fullEdge = 0.96
	// cornerSine is the least turn between two spans that earns a vertex of its own.
	cornerSine = 1e-6
)

// Flatten implements [Segment]. Each edge is about as long as maxError allows. Corners
// become vertices, and so do the ends of all spans if there are measures.
func (s *smooth) Flatten(maxError float64) (*LineString, error) {
	if s.spans == 0 {
		return new(LineString).Flatten(maxError)
	}
	if err := checkTolerance(maxError); err != nil {
		return nil, err
	}
	f := flattener{smooth: s, step: 1}
	// Leave room for the rounding of the vertices.
	const ulp = 0x1p-52
	rounding := ulp * scaled(s.start.Abs().Add(s.end.Abs()), f.scaleBetween(0, 0)).Norm()
	f.tolerance = max(maxError-rounding, maxError/2)
	if !(f.estimate() <= maxFlatPoints) {
		return nil, errTooFine(maxError)
	}
	longest := float64(s.spans)
	if s.start == s.end {
		longest /= 3 // so that a ring keeps some area
	}
	coords, count := s.appendAt(nil, 0), 0
	for t := 0.0; t < float64(s.spans); {
		for corner := f.nextCorner(int(t)); t < corner; count++ {
			if count > maxFlatPoints {
				return nil, errTooFine(maxError)
			}
			limit := corner
			if corner-t > longest*(1+cornerSine) {
				limit = t + longest
			}
			t = f.reach(t, limit)
			coords = s.appendAt(coords, t)
		}
	}
	points, err := primitive.NewSequence(s.space, coords)
	if err != nil {
		return nil, err
	}
	return NewLineString(points), nil
}

func (s *smooth) appendAt(coords []float64, t float64) []float64 {
	span, u := locate(t, s.spans)
	return s.space.Layout.Append(coords, s.position(span, u), s.shape.measure(span, u))
}

type flattener struct {
	*smooth
	tolerance float64
	step      float64 // of the last edge, and the first guess for the next
}

// estimate returns roughly how many edges there will be, from a short one in each cell.
func (f *flattener) estimate() float64 {
	const share = 16
	edges := 0.0
	for _, c := range f.cellTable() {
		h := f.hermite(&c, c.at(0), c.at(2.0/share))
		y := f.shape.anchor(c.span).Y + h.from.Y
		e := newEdgeFrame(h.from, h.to, f.scaleBetween(y, y))
		edges += share * math.Sqrt(h.strays(&e)/f.tolerance)
	}
	return edges
}

// nextCorner returns the first parameter after the start of a span that must be a vertex.
func (f *flattener) nextCorner(span int) float64 {
	for span++; span < f.spans && !f.space.Layout.HasM(); span++ {
		in, out := f.shape.jet(span-1, 1).first.Normalize(), f.shape.jet(span, 0).first.Normalize()
		if in.Dot(out) <= 0 || in.Cross(out).Norm() > cornerSine {
			break
		}
	}
	return float64(span)
}

// reach returns where the edge from t ends, at limit or before. It is always beyond t.
func (f *flattener) reach(t, limit float64) float64 {
	least := min(t+max(t, 1)*finestCell, limit)
	good, bad := least, math.Inf(1)
	for next := min(t+f.step, limit); ; {
		used := f.strays(t, next) / f.tolerance
		if used <= 1 {
			good = next
		} else {
			bad = next
		}
		if good == limit || used <= 1 && used >= fullEdge || bad-good <= max((good-t)/64, least-t) {
			break
		}
		// An edge strays by the square of its length. Keep well inside the bracket.
		next = t + (next-t)*min(math.Sqrt((1+fullEdge)/2/used), 4)
		if margin := min(bad-good, good-t) / 128; !(next > good+margin && next < bad-margin) {
			next = min((good+bad)/2, t+2*(max(good, next)-t))
		}
		if !(next > good) {
			next = (good + min(bad, limit)) / 2
		}
		next = min(next, limit)
	}
	if good < limit {
		f.step = good - t
	}
	return good
}

// strays bounds the distance between the curve from t0 to t1 and its chord.
func (f *flattener) strays(t0, t1 float64) float64 {
	first, u0 := locate(t0, f.spans)
	last, u1 := locate(t1, f.spans)
	if u1 == 0 && last > first {
		last, u1 = last-1, 1
	}
	origin := f.shape.anchor(first)
	from := f.shape.offset(first, u0)
	to := f.shape.anchor(last).Sub(origin).Add(f.shape.offset(last, u1))
	cells := f.cellsFrom(first, u0)
	each := func(visit func(c *cell, shift r3.Vector, lo, hi float64)) {
		for i := range cells {
			c := &cells[i]
			lo, hi := max(c.u0, u0+float64(first-c.span)), min(c.u1, u1+float64(last-c.span))
			if lo >= hi {
				return
			}
			visit(c, f.shape.anchor(c.span).Sub(origin), lo, hi)
		}
	}
	south, north := math.Inf(1), math.Inf(-1)
	if f.space.CRS.Geographic() {
		each(func(c *cell, shift r3.Vector, lo, hi float64) {
			h := f.hermite(c, lo, hi)
			low, high := h.extent(origin.Add(shift).Mul(-1), r3.Vector{Y: 1})
			south, north = min(south, low), max(north, high)
		})
	}
	e, worst := newEdgeFrame(from, to, f.scaleBetween(south, north)), 0.0
	each(func(c *cell, shift r3.Vector, lo, hi float64) {
		const maxHalvings = 8
		e.origin = from.Sub(shift)
		worst = max(worst, f.straysIn(c, lo, hi, &e, maxHalvings))
	})
	return worst
}

// straysIn halves a part of a cell while the slack of its cubic could spoil a good edge.
func (f *flattener) straysIn(c *cell, lo, hi float64, e *edgeFrame, halvings int) float64 {
	h := f.hermite(c, lo, hi)
	bound, slack := h.strays(e), h.slack(e.along)+h.slack(e.left)+h.slack(e.up)
	if halvings == 0 || bound < f.tolerance/2 || !(slack > bound*(1-fullEdge)/4) {
		return bound
	}
	middle := (lo + hi) / 2
	return max(f.straysIn(c, lo, middle, e, halvings-1), f.straysIn(c, middle, hi, e, halvings-1))
}

// scaleBetween returns the greatest length of a unit of each axis between two values of y.
func (f *flattener) scaleBetween(south, north float64) r3.Vector {
	system := f.space.CRS
	if !system.Geographic() {
		if f.space.Layout.HasZ() {
			return r3.Vector{X: 1, Y: 1, Z: 1}
		}
		return r3.Vector{X: 1, Y: 1}
	}
	return r3.Vector{
		X: metresPerUnit(system, max(south, min(north, 0))).X,
		Y: metresPerUnit(system, min(max(-south, north), 90/system.Unit().Degrees(1))).Y,
		Z: system.HeightUnit().Metres(1),
	}
}
