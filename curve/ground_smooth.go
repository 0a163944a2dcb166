package curve

import (
	"math"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/internal/globe"
)

// plottedCell is a cell of a segment that is drawn in longitude and latitude, such as a spline,
// as a [globe.Track].
type plottedCell struct {
	*cell
	shape  shape
	system globe.System
}

// evaluate returns the position at the fraction u of the cell, and the velocity in those terms.
func (c plottedCell) evaluate(u float64) (position, velocity r3.Vector) {
	j := c.shape.jet(c.span, c.at(2*u-1))
	return c.shape.anchor(c.span).Add(j.offset), j.first.Mul(c.width())
}

func (c plottedCell) At(u float64) globe.State { return c.system.Moving(c.evaluate(u)) }

// Bend adds the turn of the graticule to that of a cell, which holds about a quarter of a circle.
func (c plottedCell) Bend() float64 {
	return math.Pi/2 + 2*c.speed*c.width()*c.system.Degrees*math.Pi/180
}

func (s *smooth) eachPlottedCell(visit func(plottedCell)) {
	cells, system := s.cellTable(), globe.Of(s.space.CRS)
	for i := range cells {
		visit(plottedCell{&cells[i], s.shape, system})
	}
}

func (s *smooth) groundArea(lat float64) (area float64) {
	s.eachPlottedCell(func(c plottedCell) { area += globe.AreaUnder(c.system.Ellipsoid, c, lat) })
	return area
}

func (s *smooth) sampleGround(add sampler) {
	s.eachPlottedCell(func(c plottedCell) {
		globe.Integrate(c.Bend(), func(u, weight float64) {
			position, velocity := c.evaluate(u)
			add(position, velocity, weight)
		})
	})
}
