package geodesy

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const (
	nanometres   = 1.5e-8 // metres: four units in the last place of half a meridian
	tinyAngle    = nanometres / 111e3
	halfMeridian = 2 * 10001965.729312724
)

// The answers come from quadrature of the defining integrals, by mpmath at 40 digits.
var geodesics = []struct {
	name                    string
	lat, azimuth, length    float64
	end                     Point
	endAzimuth, reduced     float64
	forward, backward, area float64
}{
	{"ten metres", 47, 63, 10, Point{0.00011715147036207233, 47.00004083713191}, 63.00008567918997, 9.999999999995905, 0.9999999999987714, 0.9999999999987714, 60570634.25509047},
	{"across a country", -33.5, -120, 850000, Point{-8.280510883726308, -37.05731445780971}, -115.20967102223482, 847480.5785147627, 0.9911120228859666, 0.9911143506865483, 3383483206722.08},
	{"across an ocean", 40, 51, 5550000, Point{72.62858597547648, 51.57501867471824}, 106.81164325154555, 4876489.9191734865, 0.6449027536886907, 0.6452349680499426, 39466664323653.4},
	{"over the equator", -61, 48, 13000000, Point{65.5067424485877, 43.51519519833484}, 29.821372931947597, 5667901.35241843, -0.452177914030601, -0.45486539135150006, -12858209301451.492},
	{"close by a pole", 80, 0.5, 3000000, Point{179.22114912606307, 73.13445005837227}, 179.7006854600565, 2891302.9548364524, 0.8921026932841478, 0.8920762146669594, 126950023209176.72},
	{"near the equator", 0.001, 90.002, 9000000, Point{80.84837553292199, -0.0018283177205274982}, 90.0012934208684, 6280565.1812521955, 0.1543593616865863, 0.15435936168964057, -498320500.3158426},
	{"nearly antipodal", -30, 150, 19960000, Point{179.54422192405056, 29.705896848032282}, 29.903226204121555, 75613.52215907568, -0.9960152851323234, -1.003899149096551, -84961270982416.64},
	{"just outside the antipodal region", 20, 40, 19300000, Point{175.50299107757962, -15.16686703213897}, 141.2500245353507, 726736.2581685501, -0.9913815034753285, -0.9960774621464542, 71566553925753.11},
}

func TestGeodesicsMatchHighPrecisionValues(t *testing.T) {
	for _, c := range geodesics {
		line := WGS84().Line(Point{0, c.lat}, c.azimuth)
		for problem, g := range map[string]Geodesic{"direct": line.To(c.length), "inverse": WGS84().Inverse(Point{0, c.lat}, c.end)} {
			t.Run(c.name+"/"+problem, func(t *testing.T) {
				turn := nanometres / c.reduced // rounding the end turns the line by this much
				forward, backward := g.Scales()
				assert.InDelta(t, c.length, g.Length(), nanometres)
				assert.InDelta(t, c.end.Lon, g.End().Lon, tinyAngle)
				assert.InDelta(t, c.end.Lat, g.End().Lat, tinyAngle)
				assert.InDelta(t, c.azimuth, g.StartAzimuth(), turn*radian)
				assert.InDelta(t, c.endAzimuth, g.EndAzimuth(), turn*radian)
				assert.InDelta(t, c.reduced, g.ReducedLength(), nanometres)
				assert.InDelta(t, c.forward, forward, 1e-14)
				assert.InDelta(t, c.backward, backward, 1e-14)
				assert.InDelta(t, c.area, g.Area(0), 0.05+turn*c.length*c.length/10)
			})
		}
	}
}

func TestInverseAlongMeridiansAndTheEquator(t *testing.T) {
	for _, c := range []struct {
		name                    string
		p, q                    Point
		length, leaves, arrives float64
	}{
		{"one point", Point{10, 20}, Point{370, 20}, 0, 0, 0},
		{"one pole", Point{10, 90}, Point{70, 90}, 0, 0, 0},
		{"to a pole", Point{10, 0}, Point{10, 90}, halfMeridian / 2, 0, 0},
		{"from a pole, off its meridian", Point{0, 90}, Point{90, 0}, halfMeridian / 2, 90, 180},
		{"pole to pole", Point{0, -90}, Point{0, 90}, halfMeridian, 0, 0},
		{"antipodes on the equator", Point{0, 0}, Point{180, 0}, halfMeridian, 0, 180},
		{"antipodes from the south", Point{-20, -35}, Point{160, 35}, halfMeridian, 0, 180},
		{"west along the equator", Point{-170, 0}, Point{170, 0}, 6378137 * 20 * degree, -90, -90},
		{"as far as the equator is shortest", Point{0, 0}, Point{179.39, 0}, 6378137 * 179.39 * degree, 90, 90},
	} {
		t.Run(c.name, func(t *testing.T) {
			g := WGS84().Inverse(c.p, c.q)
			assert.InDelta(t, c.length, g.Length(), nanometres)
			assert.InDelta(t, c.leaves, g.StartAzimuth(), 1e-13)
			assert.InDelta(t, c.arrives, g.EndAzimuth(), 1e-13)
		})
	}
}

// awkwardPair draws two points that are often close, antipodal, polar or equatorial.
func awkwardPair(r *rand.Rand) (p, q Point) {
	small := func() float64 { return float64(r.IntN(3)-1) * math.Pow(10, 1-16*r.Float64()*r.Float64()) }
	clamp := func(lat float64) float64 { return max(-90, min(90, lat)) }
	p = Point{360*r.Float64() - 180, clamp([]float64{180*r.Float64() - 90, 0, 90, -90}[r.IntN(7)%4] + small())}
	q = []Point{{360*r.Float64() - 180, 180*r.Float64() - 90}, p, {p.Lon + 180, -p.Lat}}[r.IntN(3)]
	return p, Point{q.Lon + small(), clamp(q.Lat + small())}
}

func geocentric(e *Ellipsoid, p Point) [3]float64 {
	_, n := e.Radii(p.Lat)
	phi, lambda := fromDegrees(p.Lat), fromDegrees(p.Lon)
	return [3]float64{n * phi.cos * lambda.cos, n * phi.cos * lambda.sin, n * (1 - e.e2) * phi.sin}
}

func chord(e *Ellipsoid, p, q Point) float64 {
	a, b := geocentric(e, p), geocentric(e, q)
	return math.Hypot(math.Hypot(a[0]-b[0], a[1]-b[1]), a[2]-b[2])
}

func TestDirectUndoesInverse(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for _, f := range []float64{0, 1e-9, 1 / 298.257223563, maxFlattening} {
		e := newEllipsoid(6378137, f)
		for range 20000 {
			p, q := awkwardPair(r)
			g := e.Inverse(p, q)
			end, _ := e.Direct(p, g.StartAzimuth(), g.Length())
			require.Less(t, chord(e, end, q), 2*nanometres, "f=%v %v %v", f, p, q)
			require.InDelta(t, g.Length(), e.Distance(q, p), nanometres, "f=%v %v %v", f, p, q)
			require.Greater(t, g.ReducedLength(), -nanometres, "past the conjugate point: f=%v %v %v", f, p, q)
		}
	}
}

func TestShortLinesKeepTheirRelativeAccuracy(t *testing.T) {
	e, p := WGS84(), Point{179.99999999995, 51}
	q := Point{-179.99999999995, 51.0000000001}
	m, n := e.Radii((p.Lat + q.Lat) / 2)
	east := ((180 - p.Lon) + (180 + q.Lon)) * n * math.Cos((p.Lat+q.Lat)/2*degree)
	assert.InEpsilon(t, math.Hypot(east, m*(q.Lat-p.Lat))*degree, e.Distance(p, q), 1e-14)
}

func ringArea(lat float64, ring ...Point) (area float64) {
	for i, p := range ring {
		g := WGS84().Inverse(p, ring[(i+1)%len(ring)])
		area -= g.Area(lat)
	}
	return area
}

func TestAreaOfRings(t *testing.T) {
	e := WGS84()
	assert.InEpsilon(t, e.Area()/8, ringArea(0, Point{0, 0}, Point{90, 0}, Point{33, 90}), 1e-15, "an octant")
	assert.InEpsilon(t, e.Area()/4, ringArea(10, Point{0, 0}, Point{90, 0}, Point{180, 0}, Point{180, 60}, Point{0, 70}), 1e-15, "over a pole")

	// Ten metres is flat to one part in 1e12.
	side := e.MeridianArc(89.9999, 90)
	assert.InEpsilon(t, 2*side*side, ringArea(90, Point{0, 89.9999}, Point{90, 89.9999}, Point{180, 89.9999}, Point{-90, 89.9999}), 1e-11)
	cell := e.ZoneArea(47, 47.0001) * 0.0001 / 360
	assert.InDelta(t, cell, ringArea(47, Point{0, 47}, Point{0.0001, 47}, Point{0.0001, 47.0001}, Point{0, 47.0001}), 2e-8)
}

func TestAreaAddsUpAlongALine(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for range 2000 {
		line := WGS84().Line(Point{0, 170*r.Float64() - 85}, 360*r.Float64())
		whole, part := line.To(15e6), line.To(7e6)
		rest := WGS84().Inverse(part.End(), whole.End())
		require.InDelta(t, whole.Area(20)-part.Area(20), rest.Area(20), 0.3/math.Cos(max(math.Abs(part.End().Lat), math.Abs(whole.End().Lat))*degree))
	}
}

func TestLineUnrollsLongitude(t *testing.T) {
	line := WGS84().Line(Point{170, 0}, 90)
	for _, turns := range []float64{-2.3, -0.5, 0.1, 0.5, 1, 3.7} {
		p, _ := line.At(turns * 2 * math.Pi * 6378137)
		assert.InDelta(t, 170+360*turns, p.Lon, 1e-12)
	}
}

func TestMeaninglessInputGivesNaN(t *testing.T) {
	for _, p := range []Point{{0, 91}, {math.NaN(), 0}, {0, math.NaN()}, {math.Inf(1), 0}} {
		rhumb := WGS84().Rhumb(p, Point{179, 1})
		assert.True(t, math.IsNaN(WGS84().Distance(p, Point{179, 1})), p)
		assert.True(t, math.IsNaN(rhumb.Length()), p)
	}
}

func TestMeasuresDoNotAllocate(t *testing.T) {
	e, p, q := WGS84(), Point{1, 2}, Point{-179.2, -2.1}
	assert.Zero(t, testing.AllocsPerRun(10, func() {
		g, r := e.Inverse(p, q), e.Rhumb(p, q)
		line := g.Line()
		line.At(g.Area(0) / r.Area(0))
		r.At(e.LinearArea(p, q, 0) / e.LinearLength(p, q))
	}))
}

func randomPoints() (points [1024]Point) {
	r := rand.New(rand.NewPCG(5, 6))
	for i := range points {
		points[i] = Point{360*r.Float64() - 180, math.Asin(2*r.Float64()-1) * radian}
	}
	return points
}

func BenchmarkInverse(b *testing.B) {
	e, points := WGS84(), randomPoints()
	b.ReportAllocs()
	for i := 0; b.Loop(); i++ {
		g := e.Inverse(points[i%1024], points[(i+1)%1024])
		_, _, _ = g.Length(), g.StartAzimuth(), g.EndAzimuth()
	}
}

func BenchmarkDirect(b *testing.B) {
	e, points := WGS84(), randomPoints()
	b.ReportAllocs()
	for i := 0; b.Loop(); i++ {
		e.Direct(points[i%1024], points[(i+1)%1024].Lon, 1e7+5e4*points[(i+2)%1024].Lon)
	}
}

func BenchmarkShortLinearEdge(b *testing.B) {
	e, p, q := WGS84(), Point{8, 47}, Point{8.0001, 47.0002}
	b.ReportAllocs()
	for b.Loop() {
		e.LinearLength(p, q)
		e.LinearArea(p, q, 47.0001)
	}
}
