package curve

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/golang/geo/r3"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/primitive"
)

func TestCircularClosedForms(t *testing.T) {
	const pi = math.Pi
	arc := func(points primitive.Sequence, reading Reading) Segment {
		return built(NewArcString(points, reading))(t)
	}
	hill := xyz(t, vec(5, 0, 0), vec(0, 3, 4), vec(-5, 0, 0))
	upright := xyz(t, vec(5, 0, 0), vec(3, 0, 4), vec(-5, 0, 0))
	disc := measures{10 * pi, 25 * pi, vec(-5, -5, 0), vec(5, 5, 0)}
	upperHalf := measures{5 * pi, 12.5 * pi, vec(-5, 0, 0), vec(5, 5, 0)}
	planRadius, planSweep := 17.0/3, 2*math.Asin(15.0/17)
	for name, c := range map[string]struct {
		segment Segment
		want    measures
	}{
		"half circle":         {arc(xy(t, 5, 0, 3, 4, -5, 0), InPlan), upperHalf},
		"three quarters":      {arc(xy(t, 5, 0, -5, 0, 0, 5), InPlan), measures{7.5 * pi, -18.75*pi - 12.5, disc.min, disc.max}},
		"closed arc":          {arc(xy(t, 5, 0, -5, 0, 5, 0), InPlan), disc},
		"closed arc, back":    {arc(xy(t, 5, 0, -5, 0, 5, 0), InPlan).Reverse(), measures{10 * pi, -25 * pi, disc.min, disc.max}},
		"in line":             {arc(xy(t, 0, 0, 3, 4, 6, 8), InPlan), measures{10, 0, vec(0, 0, 0), vec(6, 8, 0)}},
		"one point":           {arc(xy(t, 1, 2, 1, 2, 1, 2), InPlan), measures{0, 0, vec(1, 2, 0), vec(1, 2, 0)}},
		"tilted":              {arc(hill, InSpace), measures{5 * pi, 7.5 * pi, vec(-5, 0, 0), vec(5, 3, 4)}},
		"upright":             {arc(upright, InSpace), measures{5 * pi, 0, vec(-5, 0, 0), vec(5, 0, 5)}},
		"upright has no plan": {arc(upright, InPlan), measures{5 * pi, 0, vec(-5, 0, 0), vec(5, 0, 5)}},
		"over a hill in plan": {arc(hill, InPlan), measures{
			math.Hypot(planRadius*planSweep, 8), planRadius * planRadius * (planSweep - math.Sin(planSweep)) / 2, vec(-5, 0, 0), vec(5, 3, 4),
		}},
		"one turn of a helix": {
			arc(xyz(t, vec(5, 0, 0), vec(-5, 0, 1), vec(5, 0, 2)), InPlan), measures{math.Hypot(10*pi, 2), 25 * pi, disc.min, vec(5, 5, 2)},
		},
		"upright, from sill to lintel": {
			arc(xyz(t, vec(0, 0, -5), vec(5, 0, 0), vec(0, 0, 5)), InPlan), measures{5 * pi, 0, vec(0, 0, -5), vec(5, 0, 5)},
		},
		"upright circle": {
			built(NewCircle(xyz(t, vec(4, 0, 3), vec(-5, 0, 0), vec(4, 0, -3)), InPlan))(t), measures{10 * pi, 0, vec(-5, 0, -5), vec(5, 0, 5)},
		},
		"circle":            {built(NewCircle(xy(t, 5, 0, 3, 4, -4, 3), InPlan))(t), disc},
		"bulge to the left": {built(NewBulgeString(xy(t, 5, 0, -5, 0), []float64{-5}, nil))(t), upperHalf},
		"bulge with normal": {built(NewBulgeString(xy(t, 5, 0, -5, 0), []float64{2.5}, []r3.Vector{{Y: 2}}))(t), upperHalf},
		"DXF bulge":         {built(NewDXFBulgeString(xy(t, 5, 0, -5, 0, 5, 0), []float64{1, 1}))(t), disc},
		"DXF quarter": {
			built(NewDXFBulgeString(xy(t, 5, 0, 0, 5), []float64{math.Tan(pi / 8)}))(t), measures{2.5 * pi, 6.25*pi - 12.5, vec(0, 0, 0), vec(5, 5, 0)},
		},
		"by centre":        {built(NewCenterArc(xy(t, 0, 0), 5, 0, 180))(t), upperHalf},
		"by centre, whole": {built(NewCenterArc(xy(t, 0, 0), 5, 33.3, 393.3))(t), disc},
		"from 350 to 10": {built(NewCenterArc(xy(t, 0, 0), 5, 350, 10))(t), measures{
			5 * pi * 17 / 9, -12.5 * (pi*17/9 + math.Sin(pi/9)), disc.min, vec(5*math.Cos(pi/18), 5, 0),
		}},
	} {
		t.Run(name, func(t *testing.T) { c.want.hold(t, c.segment, 1e-14) })
	}
}

// An arc of 3 mm over 40 m has a radius of 67 km. Its measures are power series in the ratio k
// of the sagitta to half the chord.
func TestFlatArcKeepsItsDigits(t *testing.T) {
	const x, y, half = 691_000, 5_935_000, 20
	top := float64(y + 0.003)
	sagitta := top - y
	k := sagitta / half
	for name, s := range map[string]Segment{
		"three points": built(NewArcString(xy(t, x+half, y, x, top, x-half, y), InPlan))(t),
		"bulge":        built(NewBulgeString(xy(t, x+half, y, x-half, y), []float64{-sagitta}, nil))(t),
	} {
		t.Run(name, func(t *testing.T) {
			assert.InEpsilon(t, 2*half*(1+2*k*k/3), s.Length(), 1e-15)
			fan := s.fan(vec(x, y, 0))
			assert.InEpsilon(t, 4*half*sagitta/3*(1+k*k/5), fan.Area.Z, 1e-15)
			center := fan.centroid()
			assertAt(t, vec(0, 0.4*sagitta*(1+3*k*k/35), 0), center, 1e-14)
			center, _ = s.Centroid()
			assertAt(t, vec(x, y+2*sagitta/3, 0), center, 1e-9)
			assert.Equal(t, primitive.EnvelopeOf(vec(x-half, y, 0), vec(x+half, top, 0)), s.Envelope())
		})
	}
}

func TestCircularRefusals(t *testing.T) {
	globe := built(primitive.NewSequence(primitive.Space{CRS: wgs84System(t)}, []float64{0, 0, 1, 1, 2, 0}))(t)
	for _, c := range []struct {
		err, cause error
		text       string
	}{
		{failure(NewArcString(xy(t, 0, 0, 1, 1), InPlan)), ErrTooFewPoints, "needs 3 points"},
		{failure(NewArcString(xy(t, 0, 0, 1, 1, 2, 0, 3, 3), InPlan)), primitive.ErrParameter, "odd number"},
		{failure(NewArcString(xy(t, 0, 0, 1e90, 1e90, 2e90, 0), InPlan)), primitive.ErrCoordinates, "too large"},
		{failure(NewArcString(globe, InPlan)), primitive.ErrParameter, "geographic"},
		{failure(NewCircle(xy(t, 0, 0), InPlan)), ErrTooFewPoints, "needs 3 points"},
		{failure(NewBulgeString(xy(t, 0, 0, 1, 0), nil, nil)), primitive.ErrParameter, "need 1 bulges"},
		{failure(NewBulgeString(xy(t, 0, 0, 0, 0), []float64{1}, []r3.Vector{{Y: 1}})), primitive.ErrParameter, "no chord"},
		{failure(NewCenterArc(xy(t, 0, 0), -1, 0, 90)), primitive.ErrParameter, "radius is -1"},
		{failure(NewCenterArc(xy(t, 0, 0), 1, 0, 361)), primitive.ErrParameter, "more than a whole turn"},
	} {
		assert.ErrorIs(t, c.err, c.cause)
		assert.ErrorContains(t, c.err, c.text)
	}
}

// Whatever a constructor accepts, however absurd, has parts and a reverse that can be measured.
func TestExtremeInputStaysFinite(t *testing.T) {
	values := []float64{0, 0, 1, -1, 1, 2, 1 + 0x1p-52, 5e-324, 1e-170, 1e-80, 1e-9, 6e6, 1e17, 4e49, -4e49, 1e100, 1.7e308, -1.7e308}
	random := rand.New(rand.NewPCG(1, 1))
	pick := func() float64 { return values[random.IntN(len(values))] }
	vector := func() r3.Vector { return vec(pick(), pick(), pick()) }
	points := func(n int) primitive.Sequence {
		var coords []float64
		for range n {
			coords = primitive.XYZM.Append(coords, vector(), pick())
		}
		return laidOut(t, primitive.XYZM, coords...)
	}
	for name, construct := range map[string]func() (Segment, error){
		"arc":    func() (Segment, error) { return NewArcString(points(3), Reading(random.IntN(2))) },
		"circle": func() (Segment, error) { return NewCircle(points(3), Reading(random.IntN(2))) },
		"bulge":  func() (Segment, error) { return NewBulgeString(points(2), []float64{pick()}, nil) },
		"normal": func() (Segment, error) { return NewBulgeString(points(2), []float64{pick()}, []r3.Vector{vector()}) },
		"centre": func() (Segment, error) { return NewCenterArc(points(1), pick(), pick(), pick()) },
		"offset": func() (Segment, error) { return NewOffset(NewLineString(points(3)), pick(), vector()) },
		"clothoid": func() (Segment, error) {
			return NewClothoid(points(0).Space(), primitive.Affine{Origin: vector(), X: vector(), Y: vector()}, pick(), pick(), pick())
		},
	} {
		random = rand.New(rand.NewPCG(1, 1))
		accepted := 0
		for accepted < 150 {
			s, err := construct()
			if err != nil {
				continue
			}
			accepted++
			for _, part := range []Segment{s, s.Reverse(), s.Sub(random.Float64(), 3*random.Float64())} {
				centroid, _ := part.Centroid()
				at, distance := part.Closest(r3.Vector{})
				require.True(t, finite(part.Length(), centroid.Norm(), part.Envelope().Max().Norm(), part.fan(part.End()).Area.Norm(), at, distance),
					"%s %d", name, accepted)
				_, err := part.Flatten(max(part.Length(), 1))
				require.NoError(t, err, "%s %d", name, accepted)
			}
		}
	}
}

func TestDistortedCircleIsAnEllipse(t *testing.T) {
	circle := built(NewCenterArc(xy(t, 0, 0), 1, 0, 360))(t)
	ellipse := built(circle.Transform(primitive.Scaling(2, 1, 1)))(t)
	// The perimeter is 8·E(m = ¾).
	measures{9.688448220547676, 2 * math.Pi, vec(-2, -1, 0), vec(2, 1, 0)}.hold(t, ellipse, 1e-14)
	assert.IsType(t, circle, built(ellipse.Transform(primitive.Scaling(0.5, 1, 1)))(t))

	squashed := built(circle.Transform(primitive.Scaling(1, 0, 1)))(t)
	measures{4, 0, vec(-1, 0, 0), vec(1, 0, 0)}.hold(t, squashed, 1e-14)
	assert.ErrorIs(t, failure(circle.Transform(primitive.Scaling(1e60, 1, 1))), primitive.ErrCoordinates)
}
