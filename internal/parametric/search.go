package parametric

import (
	"errors"
	"math"
	"slices"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/internal/mass"
	"github.com/cornu-geo/cornu/primitive"
)

// Finder searches a shape for extremes. It samples every cell densely enough to show each dip,
// and descends from the lowest samples. It is safe for concurrent use.
type Finder struct {
	// Torn says that the samples have shown the shape to jump.
	Torn bool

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

const (
	// sampleSag is how far the shape may depart from its samples, relative to its size.
	sampleSag = 1.0 / 256
	// Up to fewCells, each is a large part of the shape and gets twice the samples each way.
	fewCells = 256
)

// NewFinder samples a shape whose control points span a distance of size.
func NewFinder(s Shape, size float64) *Finder {
	nu, nv := s.NumSpans()
	du, dv := s.Degrees()
	u, v := even(nu, du+1), even(nv, dv+1)
	if nu*nv <= fewCells {
		u, v = even(nu, 2*du+2), even(nv, 2*dv+2)
	}
	// Heavy weights crowd the shape into a corner of a cell, where even samples would miss it.
	moreU, moreV, err := Cut(s, size*sampleSag)
	if err == nil {
		u, v = u.union(moreU), v.union(moreV)
	}
	f := &Finder{shape: s, Torn: errors.Is(err, ErrTorn)}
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
	sheet := samples{cell: c, us: us, vs: vs, points: make([]r3.Vector, 0, len(us)*len(vs))}
	for _, v := range vs {
		for _, u := range us {
			sheet.points = append(sheet.points, s.Jet(c, u, v).At)
		}
	}
	// Between samples an ordinate passes their range by less than half of what it varies among them.
	e := primitive.EnvelopeOf(sheet.points...)
	pad := e.Max().Sub(e.Min()).Mul(0.5)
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
	nu, nv := f.shape.NumSpans()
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

// search descends from every sample of a cell that has no lower neighbour. A narrow valley can
// hide a dip between samples, so it then tries those that are lowest along just one parameter,
// if their slope could take them below the best within a step.
func (f *Finder) search(sheet *samples, goal objective) probe {
	values, width := make([]float64, len(sheet.points)), len(sheet.us)
	for k, p := range sheet.points {
		values[k], _ = goal(p)
	}
	d := descent{f.shape, sheet.cell, goal}
	best := d.probe([2]float64{})
	for _, pits := range [2]bool{true, false} {
		for k, value := range values {
			n := sheet.neighbours(k)
			lowU, lowV := value <= min(values[n[0]], values[n[1]]), value <= min(values[n[2]], values[n[3]])
			if pits && lowU && lowV || !pits && lowU != lowV && value-sheet.fall(k, goal) < best.value {
				if found := d.from([2]float64{sheet.us[k%width], sheet.vs[k/width]}); found.value < best.value {
					best = found
				}
			}
		}
	}
	return best
}

// neighbours returns the samples before and after k along u, then along v; or k itself at a border.
func (s *samples) neighbours(k int) [4]int {
	width := len(s.us)
	i := k % width
	return [4]int{max(k-1, k-i), min(k+1, k-i+width-1), max(k-width, i), min(k+width, len(s.points)-width+i)}
}

// fall is the most that the gradient at a sample would lower the value on the way to a neighbour,
// along u and v together.
func (s *samples) fall(k int, goal objective) float64 {
	_, gradient := goal(s.points[k])
	var drop [2]float64
	for i, n := range s.neighbours(k) {
		drop[i/2] = max(drop[i/2], math.Abs(s.points[n].Sub(s.points[k]).Dot(gradient)))
	}
	return drop[0] + drop[1]
}
