package curve

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/cornu-geo/cornu/crs"
	"github.com/cornu-geo/cornu/internal/globe"
	"github.com/cornu-geo/cornu/primitive"
)

func TestOffsetOnASphere(t *testing.T) {
	const radius, d, degree = 6371000.0, 200e3, math.Pi / 180
	const angle = d / radius
	sphere := primitive.Space{CRS: built(crs.EPSG(4035))(t)}
	points := func(coords ...float64) primitive.Sequence { return built(primitive.NewSequence(sphere, coords))(t) }
	geodesics := func(coords ...float64) Segment { return built(NewGeodesicString(points(coords...)))(t) }
	side := 40 * degree * radius * math.Cos(angle) // beside 40° of a great circle
	lat := math.Asin(1/math.Sqrt(3)) / degree
	octant := geodesics(0, lat, 120, lat, -120, lat, 0, lat)
	for _, c := range []struct {
		name     string
		base     []Segment
		distance float64
		length   float64
	}{
		{"a parallel", []Segment{NewLineString(points(0, 60, 40, 60))}, d, 40 * degree * radius * math.Cos(60*degree+angle)},
		{"a meridian", []Segment{geodesics(5, 45, 5, 85)}, d, side},
		{"across the antimeridian", []Segment{geodesics(160, 0, -170, 0), geodesics(-170, 0, -160, 0)}, d, side},
		{"outside a corner", []Segment{geodesics(-40, 0, 0, 0, 0, 40)}, -d, 2*side + math.Pi/2*radius*math.Sin(angle)},
		{"inside a corner", []Segment{geodesics(-40, 0, 0, 0, 0, 40)}, d, 2 * (side - math.Asin(math.Tan(angle))*radius*math.Cos(angle))},
		{"there and back, near a pole", []Segment{geodesics(0, 48, 0, 88, 0, 48)}, d, 2*side + 2*math.Pi*radius*math.Sin(angle)},
		{"around a triangle", []Segment{geodesics(0, 0, 90, 0, 45, 45, 0, 0)}, -d,
			// The sides are 90°, 60° and 60°, and the angles acos(−1/3) and twice atan(√2).
			210*degree*radius*math.Cos(angle) + (3*math.Pi-math.Acos(-1.0/3)-2*math.Atan(math.Sqrt2))*radius*math.Sin(angle)},
		// A tilted octant: three sides of 90° at right angles.
		{"around a pole, outside", []Segment{octant}, -d, 270*degree*radius*math.Cos(angle) + 1.5*math.Pi*radius*math.Sin(angle)},
		{"around a pole, inside", []Segment{octant}, d, (270*degree - 6*math.Asin(math.Tan(angle))) * radius * math.Cos(angle)},
		{"an offset", []Segment{offsetOf(t, d/4, geodesics(5, 10, 5, 50))}, 3 * d / 4, side},
	} {
		assert.InDelta(t, c.length, offsetOf(t, c.distance, c.base...).Length(), 1e-6, c.name)
	}
}

func TestOffsetOnTheEllipsoidKeepsItsDistance(t *testing.T) {
	space := primitive.Space{CRS: wgs84System(t)}
	system := globe.Of(space.CRS)
	for _, size := range []float64{1e-4, 1e-2, 1, 10} { // degrees
		points := built(primitive.NewSequence(space, []float64{11, 52, 11 + size, 52 + size/4, 11 + 2*size, 52}))(t)
		base, distance := built(NewBezier(points, 2))(t), size*2e4
		o := offsetOf(t, distance, base)
		for i := range 17 {
			p := o.At(float64(i*o.NumSpans()) / 16)
			nearest, _ := base.Closest(p)
			assert.InDelta(t, distance, system.Apart(p, base.At(nearest)), 2e-8, "%v°", size)
			assert.Greater(t, p.Y, base.At(nearest).Y, "to the left")
		}
	}
}

// Over a hundred metres the ground is a plane to within millimetres.
func TestOffsetOnTheEllipsoidIsTrimmedAsOnThePlane(t *testing.T) {
	space := primitive.Space{CRS: wgs84System(t)}
	scale := metresPerUnit(space.CRS, 52)
	for i := range 20 {
		flat := []float64{-57, 49, 85, -7 + float64(i), -31, 18 - 2*float64(i)}
		var coords []float64
		for k := 0; k < len(flat); k += 2 {
			coords = append(coords, 11+flat[k]/scale.X, 52+flat[k+1]/scale.Y)
		}
		base := built(NewGeodesicString(built(primitive.NewSequence(space, coords))(t)))(t)
		assert.InDelta(t, offsetOf(t, -6, NewLineString(xy(t, flat...))).Length(), offsetOf(t, -6, base).Length(), 0.02, i)
	}
}
