package planar

import (
	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/primitive"
)

// lyingDown returns the middle point of an arc with heights. A short part of an arc is almost
// straight from above, so a kink in its heights would have it read as standing upright, which is
// another curve. Its middle then gets the height of the chord. The result is false if even that
// stands upright.
func (w *writer) lyingDown(from, via, to corner) (corner, bool) {
	if !w.Space.Layout.HasZ() || w.view.turn != 0 || !w.upright(from.Vector, via.Vector, to.Vector) {
		return via, true
	}
	chord, way := to.Sub(from.Vector), via.Sub(from.Vector)
	via.Z = from.Z + chord.Z*(way.X*chord.X+way.Y*chord.Y)/(chord.X*chord.X+chord.Y*chord.Y)
	return via, !w.upright(from.Vector, via.Vector, to.Vector)
}

func (w *writer) upright(from, via, to r3.Vector) bool {
	points, err := primitive.SequenceOf(primitive.Space{CRS: w.Space.CRS, Layout: primitive.XYZ}, from, via, to)
	if err != nil {
		return false
	}
	arc, err := curve.NewArcString(points, curve.InPlan)
	if err != nil {
		return false
	}
	_, early := arc.Derivatives(0)
	_, late := arc.Derivatives(1)
	return early.Z != 0 || late.Z != 0
}
