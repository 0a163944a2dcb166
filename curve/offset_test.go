package curve

import (
	"math"
	"testing"

	"github.com/golang/geo/r3"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/primitive"
)

func offsetOf(t *testing.T, distance float64, base ...Segment) *Offset {
	t.Helper()
	return built(NewOffset(pathOf(t, base...), distance, r3.Vector{}))(t)
}

func TestOffsetClosedForms(t *testing.T) {
	const pi = math.Pi
	line := func(coords ...float64) Segment { return NewLineString(xy(t, coords...)) }
	elbow, square := line(0, 0, 10, 0, 10, 10), line(0, 0, 10, 0, 10, 10, 0, 10, 0, 0)
	circle := built(NewCenterArc(xy(t, 0, 0), 5, 0, 360))(t)
	halfDisc := []Segment{line(-5, 0, 5, 0), built(NewCenterArc(xy(t, 0, 0), 5, 0, 180))(t)}
	inner := measures{18, 40.5, vec(0, 1, 0), vec(9, 10, 0)}
	sweep := 2 * math.Acos(0.25)
	for name, c := range map[string]struct {
		offset *Offset
		want   measures
	}{
		"inside a corner":       {offsetOf(t, 1, elbow), inner},
		"outside a corner":      {offsetOf(t, -1, elbow), measures{20 + pi/2, 59.5 + pi/4, vec(0, -1, 0), vec(11, 10, 0)}},
		"no distance":           {offsetOf(t, 0, elbow), measures{20, 50, vec(0, 0, 0), vec(10, 10, 0)}},
		"repeated points":       {offsetOf(t, 1, line(0, 0, 0, 0, 10, 0, 10, 0, 10, 10)), inner},
		"short edges swallowed": {offsetOf(t, 1, line(0, 0, 9.5, 0, 9.8, 0, 10, 0.1, 10, 0.6, 10, 10)), inner},
		"inside a square":       {offsetOf(t, 1, square), measures{32, 64, vec(1, 1, 0), vec(9, 9, 0)}},
		"outside a square":      {offsetOf(t, -1, square), measures{40 + 2*pi, 140 + pi, vec(-1, -1, 0), vec(11, 11, 0)}},
		"there and back":        {offsetOf(t, 1, line(0, 0, 10, 0, 0, 0)), measures{20 + 2*pi, -20 - pi, vec(-1, -1, 0), vec(11, 1, 0)}},
		"inside a circle":       {offsetOf(t, 2, circle), measures{6 * pi, 9 * pi, vec(-3, -3, 0), vec(3, 3, 0)}},
		"to the centre":         {offsetOf(t, 5, circle), measures{}},
		"through the centre":    {offsetOf(t, 7, circle), measures{4 * pi, 4 * pi, vec(-2, -2, 0), vec(2, 2, 0)}},
		"line cuts arc": {offsetOf(t, 1, halfDisc...), measures{
			4*sweep + 2*math.Sqrt(15), 8 * (sweep - math.Sin(sweep)), vec(-math.Sqrt(15), 1, 0), vec(math.Sqrt(15), 4, 0),
		}},
		"a gap":           {offsetOf(t, 1, line(0, 0, 4, 0), line(6, 0, 9, 0)), measures{9, 0, vec(0, 1, 0), vec(9, 1, 0)}},
		"out and back in": {offsetOf(t, 1, offsetOf(t, -3, square)), measures{40 + 4*pi, 180 + 4*pi, vec(-2, -2, 0), vec(12, 12, 0)}},
		"in and back out": {offsetOf(t, -1, offsetOf(t, 1, square)), measures{32 + 2*pi, 96 + pi, vec(0, 0, 0), vec(10, 10, 0)}},
		"a step in height": {
			offsetOf(t, 1, NewLineString(xyz(t, vec(0, 0, 0), vec(10, 0, 7.5), vec(10, 10, 15)))), measures{24, 40.5, inner.min, vec(9, 10, 15)},
		},
		"across a reference": {
			built(NewOffset(NewLineString(xyz(t, vec(0, 0, 0), vec(0, 0, 9))), 2, vec(0, 7, 0)))(t), measures{9, 0, vec(2, 0, 0), vec(2, 0, 9)},
		},
	} {
		t.Run(name, func(t *testing.T) { c.want.hold(t, c.offset, 1e-12) })
	}
}

// Until its cusps, an offset is shorter than its base by the distance times the turn.
func TestOffsetLengthFollowsTheTurn(t *testing.T) {
	assert.InDelta(t, 100-7*0.125, offsetOf(t, 7, testClothoid(t)).Length(), 1e-13)
	stationary := semicubic(t, 0, 2)
	assert.InDelta(t, stationary.Length()+math.Atan(3), offsetOf(t, -1, stationary).Length(), 1e-12)
	cusp := semicubic(t, -1, 2)
	assert.InDelta(t, cusp.Length()+math.Atan(1.5)+math.Pi+math.Atan(3), offsetOf(t, -1, cusp).Length(), 1e-11)
	for _, turn := range []float64{1e-3, 1e-6, 1e-9, 1e-12} {
		kink := NewLineString(xy(t, -10, 0, 0, 0, 10*math.Cos(turn), 10*math.Sin(turn)))
		assert.InDelta(t, 20+turn, offsetOf(t, -1, kink).Length(), 1e-12)
		assert.InDelta(t, 20-2*math.Tan(turn/2), offsetOf(t, 1, kink).Length(), 1e-12)
	}
}

func TestOffsetSplitsSpansAtCusps(t *testing.T) {
	// The radius of y = x² is 4 at x = ±√3/2, where the offset by 4 has its cusps.
	o := offsetOf(t, 4, built(NewBezier(xy(t, -2, 4, 0, -4, 2, 4), 2))(t))
	var cusps []r3.Vector
	for span := 1.0; span < float64(o.NumSpans()); span++ {
		if Tangent(o, span-0.01).Dot(Tangent(o, span+0.01)) < 0 {
			cusps = append(cusps, o.At(span))
		}
	}
	require.Len(t, cusps, 2)
	assertAt(t, vec(1.5*math.Sqrt(3), 2.75, 0), cusps[0], 1e-13)
	assertAt(t, vec(-1.5*math.Sqrt(3), 2.75, 0), cusps[1], 1e-13)
}

func TestOffsetCanBeWrittenAgain(t *testing.T) {
	o := offsetOf(t, 1, NewLineString(xy(t, 0, 0, 10, 0)), NewLineString(xy(t, 10, 0, 10, 10, 20, 10)))
	for _, s := range []Segment{o, o.Reverse(), o.Sub(0.5, 3.5), o.Reverse().Sub(0.2, 3.1), o.Sub(0.1, 0.2)} {
		part := s.(*Offset)
		base, ok := part.Base()
		require.True(t, ok)
		again := built(NewOffset(base, part.Distance(), part.Reference()))(t)
		assert.InDelta(t, part.Length(), again.Length(), 1e-13)
		assertAt(t, part.Start(), again.Start(), 1e-13)
		assertAt(t, part.End(), again.End(), 1e-13)
	}
	_, ok := o.Sub(0, 2.5).(*Offset).Base()
	assert.False(t, ok, "it ends on the arc round a corner")
	assert.IsType(t, o, built(o.Transform(primitive.Scaling(2, -2, 1)))(t))
}

func TestOffsetRefusals(t *testing.T) {
	line := NewLineString(xy(t, 0, 0, 1, 0))
	var deep Segment = line
	for range maxOffsetDepth {
		deep = offsetOf(t, 1, deep)
	}
	globe := built(primitive.NewSequence(primitive.Space{CRS: wgs84System(t)}, []float64{0, 0, 1, 1}))(t)
	for text, err := range map[string]error{
		"needs a base":        failure(NewOffset(nil, 1, r3.Vector{})),
		"has no length":       failure(NewOffset(NewLineString(xy(t, 1, 1, 1, 1)), 1, r3.Vector{})),
		"offset is NaN":       failure(NewOffset(line, math.NaN(), r3.Vector{})),
		"has no heights":      failure(NewOffset(line, 1, vec(0, 1, 0))),
		"no left or right":    failure(NewOffset(NewLineString(xyz(t, vec(0, 0, 0), vec(0, 0, 1))), 1, r3.Vector{})),
		"nothing is left":     failure(NewOffset(NewLineString(xy(t, -23.8, -42.4, 70.4, 15.6, -95.3, -56.3, -23.8, -42.4)), 11.9, r3.Vector{})),
		"reach the pole":      failure(NewOffset(NewLineString(globe), 1e7, r3.Vector{})),
		"nested more than 8 ": failure(NewOffset(pathOf(t, deep), 1, r3.Vector{})),
	} {
		assert.ErrorContains(t, err, text)
	}
}
