package valid_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/golang/geo/r3"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/valid"
)

// jumps holds every joint of a path, and the inside of each segment, to an order.
func jumps(path curve.Path, order int) string {
	var messages []string
	var before curve.Segment
	for i := range path.NumSegments() {
		s := path.Segment(i)
		for _, f := range must(valid.CheckContinuity(before, s, nil, valid.Smoothness{AtStart: order, Interior: order}, valid.Options{})) {
			_, what, _ := strings.Cut(f.Message, ", but ")
			messages = append(messages, what)
		}
		before = s
	}
	return strings.Join(messages, "; ")
}

func TestContinuity(t *testing.T) {
	cubic := func(knots string, coords ...float64) string {
		var list string
		for value, multiplicity := range strings.Fields(knots) {
			list += xml("knot", xml("value", fmt.Sprint(value)), xml("multiplicity", multiplicity))
		}
		return xml("BSpline", posList(coords), "<degree>3</degree>", list)
	}
	// The spiral ends heading north, with a radius of 100/π.
	const radius = 100 / math.Pi
	onward := func(r float64) string { return arcAbout(spiralX-r, spiralY, r, 0, 90) }
	farX, farY := destination(10, 50, 60, 400e3)
	midX, midY := destination(10, 50, 60, 100e3)
	for _, c := range []struct {
		name, system, segments string
		order                  int
		want                   string
	}{
		{"line, spiral and arc", onGrid, edges(-50, 0, 0, 0) + spiral(0, 100) + onward(radius), 2, ""},
		{"a wider arc is tangent", onGrid, spiral(0, 100) + onward(40), 1, ""},
		{"but no more", onGrid, spiral(0, 100) + onward(40), 2, "the curvature jumps from a radius of 31.8 m to a radius of 40 m"},
		{"an S", onGrid, arcs(0, 0, 10, 10, 20, 0, 30, -10, 40, 0), 2, "the curvature jumps from a radius of 10 m to a radius of 10 m the other way"},
		{"a reversal", onGrid, edges(0, 0, 5, 0, 1, 0), 1, "the direction changes by 180° at once"},
		{"a corner behind a repeated point", onGrid, edges(0, 0, 5, 0, 5, 0) + edges(5, 0, 5, 0, 5, 5), 1, "the direction changes by 90° at once"},
		{"1 mm in 10 m", onGrid, edges(0, 0, 10, 0.001, 20, 0), 2, ""},
		{"3 mm in 10 m", onGrid, edges(0, 0, 10, 0.003, 20, 0), 1, "the direction changes by 0.0344° at once"},
		{"the same in feet", "EPSG:2222", edges(0, 0, 10, 0.003, 20, 0), 1, ""},
		{"a single knot", onGrid, cubic("4 1 4", 0, 0, 10, 20, 30, 20, 40, -10, 60, 0), 2, ""},
		{"its third derivative", onGrid, cubic("4 1 4", 0, 0, 10, 20, 30, 20, 40, -10, 60, 0), 3, "the spline has only 2 continuous derivatives"},
		{"a triple knot", onGrid, cubic("4 3 4", 0, 0, 0, 10, 10, 10, 20, 10, 20, 20, 30, 20, 40, 20), 1, "the direction changes by 90° at once"},
		{"only the speed jumps", onGrid, cubic("4 3 4", 0, 0, 0, 10, 10, 10, 20, 10, 50, 10, 60, 10, 60, 20), 1, ""},
		{"one geodesic in two", onGlobe, geodesics(10, 50, midX, midY, farX, farY), 2, ""},
		{"geodesics along a parallel", onGlobe, geodesics(179, 30, 180, 30, -179, 30), 1, "the direction changes by 0.5° at once"},
		{"a parallel is a circle about the pole", onGlobe, edges(0, 60, 90, 60) + arcs(90, 60, 135, 60, 180, 60), 2, ""},
		// Its radius on the ground is that of the prime vertical over the tangent of the latitude.
		{"and no geodesic", onGlobe, geodesics(append(pair(destination(0, 45, 270, 200e3)), 0, 45)...) + edges(0, 45, 9, 45), 2,
			"the curvature jumps from straight to a radius of 6388838 m"},
		{"over the pole", onGlobe, geodesics(0, 80, 180, 80), 2, ""},
	} {
		assert.Equal(t, c.want, jumps(fromGML(c.system, curveOf(c.segments)).(curve.Path), c.order), c.name)
	}
}

func pair(x, y float64) []float64 { return []float64{x, y} }

// Each road is a line, a spiral, an arc through three points and a Bézier span that goes on with the
// arc's curvature. It is smooth until it is rounded as a survey would be.
func TestRoundingIsNoJump(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	between := func(lo, hi float64) float64 { return lo * math.Pow(hi/lo, random.Float64()) }
	round := func(v r3.Vector, digits float64) r3.Vector {
		return r3.Vector{X: math.Round(v.X*digits) / digits, Y: math.Round(v.Y*digits) / digits}
	}
	surveyed := func(points ...r3.Vector) primitive.Sequence {
		for i := range points {
			points[i] = round(points[i], 1e3)
		}
		return must(primitive.SequenceOf(primitive.Space{}, points...))
	}
	for range 2000 {
		radius, length, origin := between(20, 5000), between(5, 300), r3.Vector{X: 5e5 + random.Float64(), Y: 6e6 + random.Float64()}
		heading := 2 * math.Pi * random.Float64()
		along := func(angle float64) r3.Vector { return r3.Vector{X: math.Cos(angle), Y: math.Sin(angle)} }
		placement := primitive.Affine{Origin: origin, X: along(heading), Y: along(heading + math.Pi/2)}
		scale := math.Sqrt(radius * length)
		exact := must(curve.NewClothoid(primitive.Space{}, placement, scale, 0, length))
		turned, sweep := heading+length/(2*radius), between(0.01, 5)
		on := func(share float64) r3.Vector {
			return exact.End().Add(along(turned + sweep*share - math.Pi/2).Sub(along(turned - math.Pi/2)).Mul(radius))
		}
		arm, ahead := between(2, 50), along(turned+sweep)
		third := on(1).Add(ahead.Mul(arm * between(1.2, 6))).Add(along(turned + sweep + math.Pi/2).Mul(2 * arm * arm / radius))
		road := must(curve.New(
			curve.NewLineString(surveyed(origin.Sub(placement.X.Mul(between(1, 1000))), origin)),
			must(curve.NewClothoid(primitive.Space{},
				primitive.Affine{Origin: round(origin, 1e3), X: round(placement.X, 1e6), Y: round(placement.Y, 1e6)},
				math.Round(scale*1e3)/1e3, 0, math.Round(length*1e3)/1e3)),
			must(curve.NewArcString(surveyed(on(0), on(between(0.1, 0.9)), on(1)), curve.InPlan)),
			must(curve.NewBezier(surveyed(on(1), on(1).Add(ahead.Mul(arm)), third), 2))))
		require.Empty(t, jumps(road, 2), "radius %v, spiral %v, sweep %v", radius, length, sweep)
	}
}
