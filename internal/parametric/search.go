package parametric

import (
	"math"
	"slices"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/internal/mass"
	"github.com/cornu-geo/cornu/primitive"
)

// Finder searches a shape for extremes. It samples every cell densely enough to show each dip,
// and descends from the lowest samples. It is safe for concurrent use.
type Finder struct {
	shape  Shape
	sheets []samples
}

// samples are the positions at the cuts of one cell, row by row.
type samples struct {
	cell   Cell
	us, vs []float64
	points []r3.Vector
	bounds primitive.Envelope // of the cell itself
}

// sampleSag is how far the shape may depart from its samples, relative to its size.
const sampleSag = 1.0 / 256

// NewFinder samples a shape whose control points span a distance of size.
func NewFinder(s Shape, size float64) *Finder {
	nu, nv := s.Spans()
	du, dv := s.Degrees()
	u, v := even(nu, 2*du+2), even(nv, 2*dv+2)
	// Heavy weights crowd the shape into a corner of a cell, where even samples would miss it.
	if moreU, moreV, ok := Cut(s, size*sampleSag); ok {
		u, v = u.union(moreU), v.union(moreV)
	}
	f := &Finder{shape: s}
	for c := range cells(s) {
		f.sheets = append(f.sheets, sample(s, c, u[c.I], v[c.J]))
	}
	return f
}

// union adds other cuts to those spans in which some are closer together than these.
func (c Cuts) union(other Cuts) Cuts {
	for i, span := range other {
		for _, ends := range pairs(span) {
			if ends[1]-ends[0] < c[i][1] {
				c[i] = slices.Concat(c[i], span)
				slices.Sort(c[i])
				c[i] = slices.CompactFunc(c[i], func(a, b float64) bool { return math.Abs(a-b) < leastStep })
				break
			}
		}
	}
	return c
}

func sample(s Shape, c Cell, us, vs []float64) samples {
	sheet := samples{cell: c, us: us, vs: vs}
	for _, v := range vs {
		for _, u := range us {
			sheet.points = append(sheet.points, s.Jet(c, u, v).At)
		}
	}
	// No part of a tile lies further from the corners' box than the longest step between samples.
	step := 0.0
	for k, p := range sheet.points {
		step = max(step, p.Distance(sheet.points[max(k-1, k-k%len(us))]), p.Distance(sheet.points[max(k-len(us), k%len(us))]))
	}
	e, pad := primitive.EnvelopeOf(sheet.points...), r3.Vector{X: step, Y: step, Z: step}
	sheet.bounds = primitive.EnvelopeOf(e.Min().Sub(pad), e.Max().Add(pad))
	return sheet
}

// An objective gives a value at a position, and its gradient there.
type objective func(p r3.Vector) (value float64, gradient r3.Vector)

// Closest returns the parameters of a position nearest to p, and its distance.
func (f *Finder) Closest(p r3.Vector) (u, v, distance float64) {
	frame := mass.FrameAt(primitive.Space{}, r3.Vector{})
	best := f.minimize(
		func(q r3.Vector) (float64, r3.Vector) { return q.Sub(p).Norm2() / 2, q.Sub(p) },
		func(e primitive.Envelope) float64 { gap := frame.Gap(p, e); return gap * gap / 2 })
	return float64(best.cell.I) + best.t[0], float64(best.cell.J) + best.t[1], best.at.Distance(p)
}

// Extreme returns a position that lies furthest in a direction, and whether that is on the rim.
func (f *Finder) Extreme(direction r3.Vector) (p r3.Vector, rim bool) {
	best := f.minimize(
		func(q r3.Vector) (float64, r3.Vector) { return -q.Dot(direction), direction.Mul(-1) },
		func(e primitive.Envelope) float64 {
			return -(e.Min().Add(e.Max()).Dot(direction) + e.Max().Sub(e.Min()).Dot(direction.Abs())) / 2
		})
	nu, nv := f.shape.Spans()
	u, v := float64(best.cell.I)+best.t[0], float64(best.cell.J)+best.t[1]
	return best.at, u == 0 || v == 0 || u == float64(nu) || v == float64(nv)
}

// minimize searches the cells, the most promising first, and skips those that floor rules out.
func (f *Finder) minimize(goal objective, floor func(primitive.Envelope) float64) probe {
	first, lowest := 0, math.Inf(1)
	for i := range f.sheets {
		points := f.sheets[i].points
		if value, _ := goal(points[len(points)/2]); value < lowest {
			first, lowest = i, value
		}
	}
	best := f.search(&f.sheets[first], goal)
	for i := range f.sheets {
		if i != first && floor(f.sheets[i].bounds) < best.value {
			if found := f.search(&f.sheets[i], goal); found.value < best.value {
				best = found
			}
		}
	}
	return best
}

// search descends from every sample of a cell that has no lower neighbour along a parameter.
func (f *Finder) search(sheet *samples, goal objective) probe {
	values, width := make([]float64, len(sheet.points)), len(sheet.us)
	for k, p := range sheet.points {
		values[k], _ = goal(p)
	}
	d := descent{f.shape, sheet.cell, goal}
	best := d.probe([2]float64{})
	for k, value := range values {
		i, j := k%width, k/width
		if i > 0 && values[k-1] < value || i+1 < width && values[k+1] < value ||
			j > 0 && values[k-width] < value || k+width < len(values) && values[k+width] < value {
			continue
		}
		if found := d.from([2]float64{sheet.us[i], sheet.vs[j]}); found.value < best.value {
			best = found
		}
	}
	return best
}
