package tin

import (
	"math"
	"slices"

	"github.com/golang/geo/r2"
	"github.com/golang/geo/s1"
)

// Sample is the terrain at one place.
type Sample struct {
	Height float64
	// Slope is the angle between the terrain and the level.
	Slope s1.Angle
	// Aspect is the way downhill, clockwise from north. It is NaN on level ground.
	Aspect s1.Angle
}

// Height returns the height at p. It reports false if no visible triangle is there.
func (t *TIN) Height(p r2.Point) (float64, bool) {
	_, z, ok := t.ground().find(p, visible)
	return z, ok
}

// Sample returns the terrain at p. It reports false, with NaN in every field, if no visible
// triangle is there. On an edge or a vertex, the slope is that of one of the triangles at it.
func (t *TIN) Sample(p r2.Point) (Sample, bool) {
	nan := math.NaN()
	g := t.ground()
	triangle, z, ok := g.find(p, visible)
	if !ok {
		return Sample{nan, s1.Angle(nan), s1.Angle(nan)}, false
	}
	n := g.corners(triangle).normal(scaleAt(t.space.CRS, p.Y))
	if n.X == 0 && n.Y == 0 {
		return Sample{z, 0, s1.Angle(nan)}, true
	}
	aspect := math.Atan2(n.X, n.Y)
	if aspect <= 0 {
		aspect = math.Mod(aspect+2*math.Pi, 2*math.Pi)
	}
	return Sample{z, s1.Angle(math.Atan2(plan(n).Norm(), math.Abs(n.Z))), s1.Angle(aspect)}, true
}

// AppendSamples appends the result of [TIN.Sample] for each point to dst.
func (t *TIN) AppendSamples(dst []Sample, points []r2.Point) []Sample {
	dst = slices.Grow(dst, len(points))
	for _, p := range points {
		s, _ := t.Sample(p)
		dst = append(dst, s)
	}
	return dst
}

// VisibleArea returns the area of the visible triangles as seen from above, and along their
// slopes.
func (t *TIN) VisibleArea() (plan, sloping float64) {
	for i := range t.NumTriangles() {
		if t.Status(i) == Visible {
			f := t.corners(i)
			n := f.normal(scaleAt(t.space.CRS, f.centroid().Y))
			plan, sloping = plan+n.Z/2, sloping+n.Norm()/2
		}
	}
	return plan, sloping
}
