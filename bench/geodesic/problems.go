package geodesic

import (
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/cornu-geo/cornu/bench/harness"
	"github.com/cornu-geo/cornu/crs/geodesy"
	"github.com/cornu-geo/cornu/internal/deg"
)

type (
	// problem is a longitude and a latitude, then another pair or an azimuth and a distance.
	problem [4]float64
	// answer is a distance and two azimuths, or a longitude, a latitude and an azimuth.
	answer [answerSize]float64
)

const answerSize = 3

// work is one row of the benchmark.
type work struct {
	name, mode string
	make       func(r *rand.Rand) problem
	solve      func(e *geodesy.Ellipsoid, p problem) answer
	// apart says how far two answers differ, as metres on the ground.
	apart func(e *geodesy.Ellipsoid, p problem, a, b answer) float64
}

var works = []work{
	{"inverse, anywhere", "inverse", func(r *rand.Rand) problem {
		p, q := anywhere(r), anywhere(r)
		return problem{p.Lon, p.Lat, q.Lon, q.Lat}
	}, inverse, inverseApart},
	{"inverse, within 100 km", "inverse", func(r *rand.Rand) problem {
		p := anywhere(r)
		q, _ := geodesy.WGS84().Direct(p, 360*r.Float64(), 1e5*r.Float64())
		return problem{p.Lon, p.Lat, q.Lon, q.Lat}
	}, inverse, inverseApart},
	{"direct", "direct", func(r *rand.Rand) problem {
		p := anywhere(r)
		return problem{p.Lon, p.Lat, 360 * r.Float64(), 2e7 * r.Float64()}
	}, direct, directApart},
}

func anywhere(r *rand.Rand) geodesy.Point {
	return geodesy.Point{Lon: 360*r.Float64() - 180, Lat: math.Asin(2*r.Float64()-1) * 180 / math.Pi}
}

func point(lon, lat float64) geodesy.Point { return geodesy.Point{Lon: lon, Lat: lat} }

// turn is the angle between two azimuths, in radians.
func turn(a, b float64) float64 { return math.Abs(deg.Eastward(a, b)) * math.Pi / 180 }

func inverse(e *geodesy.Ellipsoid, p problem) answer {
	g := e.Inverse(point(p[0], p[1]), point(p[2], p[3]))
	return answer{g.Length(), g.StartAzimuth(), g.EndAzimuth()}
}

func inverseApart(e *geodesy.Ellipsoid, p problem, a, b answer) float64 {
	g := e.Inverse(point(p[0], p[1]), point(p[2], p[3]))
	return max(math.Abs(a[0]-b[0]), g.ReducedLength()*max(turn(a[1], b[1]), turn(a[2], b[2])))
}

func direct(e *geodesy.Ellipsoid, p problem) answer {
	end, azimuth := e.Direct(point(p[0], p[1]), p[2], p[3])
	return answer{end.Lon, end.Lat, azimuth}
}

func directApart(e *geodesy.Ellipsoid, _ problem, a, b answer) float64 {
	_, cos := deg.SinCos(a[1]) // an azimuth means less and less towards a pole
	return max(e.Distance(point(a[0], a[1]), point(b[0], b[1])), e.SemiMajorAxis()*cos*turn(a[2], b[2]))
}

// agreement is how far, in metres, the answers may differ: twice the 15 nm that GeographicLib states for its own.
const agreement = 3e-8

// check compares answers as places on the ground.
func (w work) check(problems []problem) harness.Check {
	return func(expected, answers []float64) error {
		if len(answers) != len(expected) {
			return fmt.Errorf("%d numbers, not %d", len(answers), len(expected))
		}
		for i, p := range problems {
			ours, theirs := answer(expected[answerSize*i:]), answer(answers[answerSize*i:])
			if ours != theirs && !(w.apart(geodesy.WGS84(), p, ours, theirs) <= agreement) {
				return fmt.Errorf("the answer to %v is %v, not %v", p, theirs, ours)
			}
		}
		return nil
	}
}
