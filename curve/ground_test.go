package curve

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/golang/geo/r3"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/crs/geodesy"
	"github.com/cornu-geo/cornu/internal/globe"
	"github.com/cornu-geo/cornu/primitive"
)

// groundError is the error allowed in a position on the ground, in metres: a few ulps of 180°.
const groundError = 3e-8

type chart struct {
	t     *testing.T
	space primitive.Space
	globe.System
}

func newChart(t *testing.T, layout primitive.Layout) chart {
	t.Helper()
	return chart{t, primitive.Space{CRS: wgs84System(t), Layout: layout}, globe.Of(wgs84System(t))}
}

func (c chart) points(coords ...float64) primitive.Sequence {
	points, err := primitive.NewSequence(c.space, coords)
	require.NoError(c.t, err)
	return points
}

func (c chart) built(s Segment, err error) Segment {
	require.NoError(c.t, err)
	return s
}

func TestLongitudeRunsOnAcrossTheAntimeridian(t *testing.T) {
	c := newChart(t, primitive.XY)
	points := c.points(170.25, 10, -175.5, 20, -160.125, 5)
	for _, s := range []Segment{c.built(NewGeodesicString(points)), c.built(NewRhumbString(points)), c.built(ArcsThrough(points, InPlan))} {
		assert.Equal(t, []r3.Vector{{X: 170.25, Y: 10}, {X: 184.5, Y: 20}, {X: 199.875, Y: 5}}, s.AppendAt(nil, []float64{0, 1, 2}), "%T", s)
		assert.Equal(t, 170.25, s.Envelope().Min().X, "%T", s)

		path, err := New(s, NewLineString(c.points(-160.125, 5, -150, 5)))
		require.NoError(t, err)
		assert.Equal(t, 210.0, path.Envelope().Max().X, "%T", s)
	}
}

func TestGeodesicOverAPoleTurnsThere(t *testing.T) {
	c := newChart(t, primitive.XYZM)
	s := c.built(NewGeodesicString(c.points(-10.1, 80, 0, 0, 169.9, 80, 100, 8)))
	flat, err := s.Flatten(0.1)
	require.NoError(t, err)
	assert.InDeltaSlice(t, []float64{-10.1, 80, 0, 0, -10.1, 90, 50, 4, 169.9, 90, 50, 4, 169.9, 80, 100, 8}, flat.Points().AppendCoords(nil), 1e-13)
	assert.InDelta(t, 2*c.MeridianArc(80, 90), s.Length(), groundError)
}

func TestSegmentsAtThePoles(t *testing.T) {
	c := newChart(t, primitive.XY)
	toPole := c.MeridianArc(80, 90)
	for name, s := range map[string]Segment{
		"geodesic to a pole":           c.built(NewGeodesicString(c.points(10, 60, -70, 90))),
		"geodesic from a pole":         c.built(NewGeodesicString(c.points(10, -90, -70, 20))),
		"geodesic from pole to pole":   c.built(NewGeodesicString(c.points(10, -90, -70, 90))),
		"geodesic between antipodes":   c.built(NewGeodesicString(c.points(10, -30, -170, 30))),
		"geodesic nearly so":           c.built(NewGeodesicString(c.points(10, -30, -170.2, 30))),
		"geodesic 10 km from a pole":   c.built(NewGeodesicString(c.points(0, 80, 179, 80))),
		"geodesic 1 m from a pole":     c.built(NewGeodesicString(c.points(0, 80, 179.9999, 81))),
		"geodesic 1 µm from a pole":    c.built(NewGeodesicString(c.points(0, 80, 179.9999999999, 81))),
		"rhumb line to a pole":         c.built(NewRhumbString(c.points(10, 60, -70, 90))),
		"rhumb line nearly to a pole":  c.built(NewRhumbString(c.points(10, 60, -160, 89.9999))),
		"circle about a pole":          c.built(ArcAround(c.points(10, 90), 1e5, 0, 360)),
		"circle round a pole":          c.built(ArcAround(c.points(10, -80), 2e6, 360, 0)),
		"circle round both poles":      c.built(ArcAround(c.points(10, 5), 1.5e7, 0, 360)),
		"circle through a pole":        c.built(ArcAround(c.points(10, 80), toPole, 0, 360)),
		"circle just round a pole":     c.built(ArcAround(c.points(10, 80), toPole+1, 0, 360)),
		"arc by way of a pole":         c.built(ArcsThrough(c.points(0, 80, 33, 90, 100, 80), InPlan)),
		"circle that starts at a pole": c.built(CircleThrough(c.points(-179, -90, 180, 45, 10, -90), InPlan)),
		"arc that ends at a pole":      c.built(ArcsThrough(c.points(0, 80, 40, 83, -100, 90), InPlan)),
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			const tolerance = 50
			flat, err := s.Flatten(tolerance)
			require.NoError(t, err)
			assert.Less(t, flat.NumSpans(), 1500)
			assert.InEpsilon(t, s.Length(), flat.Length(), 1e-3)
			reversed, box := s.Reverse(), s.Envelope()
			assert.LessOrEqual(t, max(box.Max().Y, -box.Min().Y), 90.0)
			for share := 0.01; share < 1; share += 0.06 {
				along := share * s.Length()
				u := s.ParamAt(along)
				p := s.At(u)
				assert.True(t, box.Contains(p), "envelope at %v", share)
				_, off := flat.Closest(p)
				assert.LessOrEqual(t, off, float64(tolerance), "Flatten at %v", share)
				found, off := s.Closest(p)
				assert.InDelta(t, along, s.LengthTo(found)+off, 10*groundError, "Closest at %v", share)
				assert.Less(t, c.Apart(p, reversed.At(reversed.ParamAt(s.Length()-along))), 1e-6, "Reverse at %v", share)
				assert.InDelta(t, along, s.Sub(0, u).Length(), 1e-6, "Sub at %v", share)
			}
		})
	}
}

func TestArcsThroughThreePointsFindTheirCentre(t *testing.T) {
	c, r := newChart(t, primitive.XY), rand.New(rand.NewPCG(1, 2))
	for range 3000 {
		center := geodesy.Point{Lon: 360*r.Float64() - 180, Lat: 180*r.Float64() - 90}
		radius, start := math.Pow(10, 7*r.Float64()), 360*r.Float64()
		sweep := math.Copysign(max(350*math.Pow(1e-4, r.Float64()), 60/radius), r.Float64()-0.5)
		var coords []float64
		for _, share := range []float64{0, 0.1 + 0.8*r.Float64(), 1} {
			p, _ := c.Direct(center, start+share*sweep, radius)
			coords = append(coords, p.Lon, p.Lat)
		}
		arc := c.built(ArcsThrough(c.points(coords...), InPlan))
		want, err := NewGeodesicCenterArc(c.points(center.Lon, center.Lat), radius, start, start+sweep)
		require.NoError(t, err)
		require.InDelta(t, want.Length(), arc.Length(), 1e-5, coords)
		for _, u := range []float64{1e-9, 0.5, 1 - 1e-9, 1 + 1e-9, 2 - 1e-9} {
			require.InDelta(t, radius, c.Distance(center, c.Point(arc.At(u))), 1e-6, coords)
		}
	}
}

func TestAreaOfACircleIsTheSameFromAnyThreeOfItsPoints(t *testing.T) {
	c := newChart(t, primitive.XY)
	for _, short := range []float64{1e5, 1, 1e-7, 0, -1} { // metres by which it misses the pole
		circle := c.built(ArcAround(c.points(10, 70), c.MeridianArc(70, 90)-short, -90, 270))
		var coords []float64
		for _, p := range circle.AppendAt(nil, []float64{0.1, 0.5, 0.8}) {
			coords = append(coords, p.X, p.Y)
		}
		byCenter, err := New(circle)
		require.NoError(t, err)
		byPoints, err := New(c.built(CircleThrough(c.points(coords...), InPlan)))
		require.NoError(t, err)
		assert.InDelta(t, SignedArea(byCenter), SignedArea(byPoints), 0.2, short)
	}
}

func TestDegenerateArcsOnTheEllipsoid(t *testing.T) {
	c := newChart(t, primitive.XY)
	inLine := c.built(ArcsThrough(c.points(5, 10, 5, 20, 5, 40), InPlan)).(*GeodesicArcString)
	_, _, ok := inLine.Circle(0)
	assert.False(t, ok)
	assert.InDelta(t, c.MeridianArc(10, 40), inLine.Length(), groundError)

	parallel := c.built(CircleThrough(c.points(0, 60, 10, 60, 50, 60), InPlan)).(*GeodesicCircle)
	center, radius, _ := parallel.Circle()
	assert.InDelta(t, 90, center.Y, 1e-11)
	assert.InDelta(t, c.MeridianArc(60, 90), radius, 1e-6)
	assert.Equal(t, r3.Vector{X: 360, Y: 60}, parallel.End())

	closed := c.built(CircleThrough(c.points(-1, 0, 1, 0, -1, 0), InPlan)).(*GeodesicArcString)
	_, radius, _ = closed.Circle(0)
	assert.InDelta(t, c.SemiMajorAxis()*math.Pi/180, radius, groundError)
	assert.Negative(t, closed.At(0.5).Y, "counter-clockwise")
	assert.Positive(t, closed.Reverse().At(0.5).Y)

	assert.Zero(t, c.built(ArcsThrough(c.points(1, 2, 1, 2, 361, 2), InPlan)).Length())
	assert.Zero(t, c.built(ArcAround(c.points(1, 2), 0, 0, 360)).Length())
}

func TestTransformOnTheEllipsoid(t *testing.T) {
	c := newChart(t, primitive.XY)
	points := c.points(1, 40, 5, 45, 12, 41)
	for _, s := range []Segment{
		c.built(NewGeodesicString(points)), c.built(NewRhumbString(points)), c.built(ArcsThrough(points, InPlan)),
		c.built(CircleThrough(points, InPlan)), c.built(ArcAround(c.points(1, 40), 1e5, 10, 250)),
	} {
		for a, keepsKind := range map[primitive.Affine]bool{
			primitive.Translation(r3.Vector{X: 30}): true, primitive.Scaling(-1, 1, 1): true,
			primitive.Scaling(1, -1, 1): true, primitive.Translation(r3.Vector{Y: 3}): false,
		} {
			image := c.built(s.Transform(a))
			_, distorted := image.(*Image)
			assert.Equal(t, keepsKind, !distorted, "%T %v", s, a)
			assert.Less(t, c.Apart(a.Apply(s.At(0.3)), image.At(0.3)), groundError, "%T %v", s, a)
		}
	}
}

func TestConstructorsChooseTheKindForTheSystem(t *testing.T) {
	c := newChart(t, primitive.XY)
	c.space.CRS = nil
	points := c.points(0, 0, 100, 100, 200, 0)
	assert.IsType(t, &LineString{}, c.built(NewGeodesicString(points)))
	assert.IsType(t, &LineString{}, c.built(NewRhumbString(points)))
	assert.IsType(t, &ArcString{}, c.built(ArcsThrough(points, InPlan)))
	assert.IsType(t, &Circle{}, c.built(CircleThrough(points, InPlan)))
	assert.IsType(t, &CenterArc{}, c.built(ArcAround(c.points(0, 0), 1, 0, 90)))
	_, err := NewGeodesicCenterArc(c.points(0, 0), 1, 0, 90)
	assert.ErrorIs(t, err, primitive.ErrParameter)
}

func TestRefusalsOnTheEllipsoid(t *testing.T) {
	c := newChart(t, primitive.XY)
	refusal := func(_ Segment, err error) error { return err }
	for want, err := range map[string]error{
		"position 2 has the latitude 91": refusal(NewGeodesicString(c.points(0, 0, 1, 91))),
		"position 1 is too large":        refusal(NewRhumbString(c.points(1e300, 0, 1, 1))),
		"a geodesic needs 2 points":      refusal(NewGeodesicString(c.points(0, 0))),
		"odd number":                     refusal(ArcsThrough(c.points(0, 0, 1, 1, 2, 0, 3, 1), InPlan)),
		"a circle needs 3 points":        refusal(CircleThrough(c.points(0, 0), InPlan)),
		"the radius is -1":               refusal(ArcAround(c.points(0, 0), -1, 0, 90)),
		"antipode":                       refusal(ArcAround(c.points(0, 0), 2e7, 0, 90)),
		"more than a whole turn":         refusal(ArcAround(c.points(0, 0), 1, 0, 361)),
	} {
		assert.ErrorContains(t, err, want)
	}
}

// Swapped axes put a line string off the globe, and the validator still has to measure it.
func TestLineStringOffTheGlobeHasFiniteMeasures(t *testing.T) {
	c := newChart(t, primitive.XYZ)
	for _, l := range []*LineString{
		NewLineString(c.points(35, 139, 0, 36, 139, 1, 36, 140, 2)),
		NewLineString(c.points(5e5, 5.6e6, 0, 5.1e5, 5.6e6, 1, 5e5, 5.7e6, 2)),
	} {
		centroid, area := Enclosed(l)
		_, distance := l.Closest(l.End())
		assert.True(t, finite(l.Length(), l.ParamAt(1e3), centroid.Norm(), area, distance))
	}
}

func TestCentroidAroundAPoleLiesInTheEnvelope(t *testing.T) {
	center := built(primitive.NewSequence(primitive.Space{CRS: wgs84System(t)}, []float64{7, 89}))(t)
	for _, start := range []float64{0, 90, 180} {
		circle := pathOf(t, built(NewGeodesicCenterArc(center, 5e5, start, start+360))(t))
		centroid, _ := newGroundLoop(circle).weigh()
		box := circle.Envelope()
		assert.InDelta(t, 0, math.Remainder(centroid.X-7, 360), 1e-9)
		assert.InDelta(t, (box.Min().X+box.Max().X)/2, centroid.X, 180+1e-9, "it may lie on the seam, but not beyond")
	}
}
