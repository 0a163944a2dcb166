package flatten

import (
	"math"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/primitive"
)

// line flattens a segment for the kind of edge that will join its vertices.
func (f *Flattener) line(s curve.Segment, ring bool) (*curve.LineString, error) {
	if !f.Rhumbs || !s.Space().CRS.Geographic() {
		return f.segment(s, ring)
	}
	half := *f
	half.tolerance /= 2
	line, err := half.segment(s, ring)
	if err != nil {
		return nil, err
	}
	return forRhumbLines(line, half.tolerance)
}

// forRhumbLines adds vertices to a line string in a geographic system until the rhumb lines between
// them stray no further than some metres from it. The reverse of a line gets the same vertices.
func forRhumbLines(line *curve.LineString, tolerance float64) (*curve.LineString, error) {
	points, space := line.Points(), line.Space()
	coords := space.Layout.Append(nil, points.At(0), points.M(0))
	for i := range line.NumSpans() {
		a, b := points.At(i), points.At(i+1)
		reversed := b.Cmp(a) < 0
		if reversed {
			a, b = b, a
		}
		ends, err := primitive.SequenceOf(primitive.Space{CRS: space.CRS, Layout: space.Layout & primitive.XYZ}, a, b)
		if err != nil {
			return nil, err
		}
		rhumb, err := curve.NewRhumbString(ends)
		if err != nil {
			return nil, err
		}
		// The gap shrinks with the square of the length. The factor allows for an uneven bend.
		_, apart := rhumb.Closest(a.Add(b).Mul(0.5))
		n := math.Ceil(math.Sqrt(2 * apart / tolerance))
		for k := 1.0; k < n; k++ {
			along := k
			if reversed {
				along = n - k
			}
			coords = space.Layout.Append(coords, a.Add(b.Sub(a).Mul(along/n)), curve.MeasureAt(line, float64(i)+k/n))
		}
		coords = space.Layout.Append(coords, points.At(i+1), points.M(i+1))
	}
	return lineOf(space, coords)
}
