package valid

import (
	"math"

	"github.com/cornu-geo/cornu/curve"
)

// maxWinding is how many degrees of longitude one segment of a ring may cover: two whole turns.
// More comes from a slip such as a lost decimal point, and following it would take seconds.
const maxWinding = 720

// overwound reports a ring in a geographic system that would have to be followed many times
// round the globe, and whether it is one. Straight edges that join up are judged in their
// coordinates, however large those are.
func (c *checker) overwound(ring curve.Path, name subject, s site) bool {
	system, n := ring.Space().CRS, ring.NumSegments()
	if !system.Geographic() {
		return false
	}
	jumps := false
	for i := range n {
		jumps = jumps || system.Unit().Degrees(math.Abs(ring.Segment(i).End().X-ring.Segment((i+1)%n).Start().X)) > 180
	}
	for i := range n {
		segment := ring.Segment(i)
		_, straight := segment.(*curve.LineString)
		_, spline := segment.(curve.Spline)
		if !spline && (!straight || !jumps) {
			continue
		}
		box := segment.Envelope()
		if width := system.Unit().Degrees(box.Max().X - box.Min().X); width > maxWinding {
			c.broken++
			c.report(BadCoordinates, c.segmentSite(ring, i, s), segment.Start(),
				"segment %d of %v runs through %.6g° of longitude, so the ring is not judged further", i+1, name, width)
			return true
		}
	}
	return false
}
