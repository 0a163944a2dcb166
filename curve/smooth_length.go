package curve

import (
	"math"
	"sort"

	"github.com/golang/geo/r3"
)

// rulerCell is a stretch over which a polynomial matches the speed. The speed has a kink at a
// cusp, where the velocity has none, so these are not the cells of the shape.
type rulerCell struct {
	stretch
	before, length float64
	run            series // the length from u0
}

// speed is the length that a jet gains for each unit of the parameter.
func (s *smooth) speed(anchor r3.Vector, j jet) float64 {
	if s.space.CRS.Geographic() {
		return scaled(j.first, metresPerUnit(s.space.CRS, anchor.Y+j.offset.Y)).Norm()
	}
	return j.first.Norm()
}

func (s *smooth) rulerTable() []rulerCell {
	return lazily(&s.ruler, func() []rulerCell {
		cells := make([]rulerCell, 0, s.spans)
		for span := range s.spans {
			size := 0.0
			cells = subdivide(cells, stretch{span, 0, 1}, func(part stretch) (rulerCell, bool) { return s.fitRuler(part, &size) })
		}
		for i := 1; i < len(cells); i++ {
			cells[i].before = cells[i-1].before + cells[i-1].length
		}
		return cells
	})
}

// fitRuler also raises size, which is that of fitCell as a length.
func (s *smooth) fitRuler(part stretch, size *float64) (c rulerCell, good bool) {
	var speed samples
	var previous r3.Vector
	anchor, path := s.shape.anchor(part.span), 0.0
	for i := range speed {
		j := s.shape.jet(part.span, part.at(fitNode(i)))
		speed[i] = s.speed(anchor, j)
		if i > 0 {
			path += s.speed(anchor, jet{offset: j.offset, first: j.offset.Sub(previous)})
		}
		previous = j.offset
	}
	*size = max(*size, path, s.speed(anchor, jet{offset: previous, first: previous}))
	fit := speed.fit()
	tail := fit.tail()
	good = !(tail*part.width() > fitError**size && tail > roundoff*fit[0])
	if !good && part.width() <= finestCell { // the curve leaps, and only its positions tell how far
		fit = series{path / part.width()}
	}
	c = rulerCell{stretch: part, run: fit.integral(part.width() / 2)}
	c.length, _ = c.run.at(1)
	return c, good
}

// Length implements [Segment].
func (s *smooth) Length() float64 {
	if s.spans == 0 {
		return 0
	}
	cells := s.rulerTable()
	last := &cells[len(cells)-1]
	return last.before + last.length
}

// LengthTo implements [Segment].
func (s *smooth) LengthTo(t float64) float64 {
	if s.spans == 0 {
		return 0
	}
	return s.lengthTo(locate(t, s.spans))
}

func (s *smooth) lengthTo(span int, u float64) float64 {
	cells := s.rulerTable()
	c := &cells[sort.Search(len(cells)-1, func(i int) bool { return cells[i].endsAfter(span, u) })]
	if u == c.u0 {
		return c.before
	}
	run, _ := c.run.at(2*(u-c.u0)/c.width() - 1)
	return c.before + clamp(run, c.length)
}

// ParamAt implements [Segment].
func (s *smooth) ParamAt(distance float64) float64 {
	cells := s.rulerTable()
	distance = clamp(distance, math.Inf(1))
	i := sort.Search(len(cells), func(i int) bool { return cells[i].before+cells[i].length > distance })
	if i == len(cells) {
		return float64(s.spans)
	}
	c := &cells[i]
	return float64(c.span) + c.at(c.invert(distance-c.before))
}

// invert returns the x at which run reaches a length, by Newton's method inside a bracket.
func (c *rulerCell) invert(length float64) float64 {
	if length <= 0 {
		return -1
	}
	// After a step this short the error is its square, below the rounding error.
	const lastStep = 0x1p-30
	lo, hi, x := -1.0, 1.0, min(2*length/c.length-1, 1)
	for range 64 {
		run, slope := c.run.at(x)
		if run < length {
			lo = x
		} else {
			hi = x
		}
		step := (length - run) / slope
		switch x += step; {
		case !(lo <= x && x <= hi):
			x = (lo + hi) / 2
		case math.Abs(step) < lastStep:
			return x
		}
	}
	return x
}
