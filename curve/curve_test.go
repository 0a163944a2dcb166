package curve

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/cornu-geo/cornu/primitive"
)

// stadiumEnd runs 10 east, and round half a circle of radius 2.
func stadiumEnd(t *testing.T) *Curve {
	t.Helper()
	return pathOf(t, NewLineString(xy(t, 0, 0, 10, 0)), built(NewArcString(xy(t, 10, 0, 12, 2, 10, 4), InPlan))(t))
}

func TestCurveSumsItsSegments(t *testing.T) {
	c := stadiumEnd(t)
	assert.InDelta(t, 10+2*math.Pi, c.Length(), 1e-14)
	assert.InDelta(t, 20+2*math.Pi, EnclosedMoments(c).Area.Z, 1e-13, "closed by a straight line")
	assert.Equal(t, primitive.EnvelopeOf(vec(0, 0, 0), vec(12, 4, 0)), c.Envelope())
	centroid, _ := c.Centroid()
	assertAt(t, vec(50+20*math.Pi+8, 4*math.Pi, 0).Mul(1/c.Length()), centroid, 1e-14)
}

func TestCurveRefusals(t *testing.T) {
	line := NewLineString(xy(t, 0, 0, 1, 0))
	assert.ErrorContains(t, failure(New(line, nil)), "segment 2 is nil")
	assert.ErrorContains(t, failure(Join(line, NewLineString(xyz(t, vec(1, 0, 0))))), "segment 2 has XYZ positions")
	assert.ErrorContains(t, failure(Flatten(stadiumEnd(t), 1e-20)), "segment 2: bad parameter: a tolerance of 1e-20 needs more than")
}

func TestFlattenSharesJointsAndBridgesGaps(t *testing.T) {
	c := pathOf(t, NewLineString(xy(t, 0, 0, 1, 0)), NewLineString(xy(t, 1, 0, 2, 0)), NewLineString(xy(t, 3, 0, 4, 0)))
	assert.Equal(t, xy(t, 0, 0, 1, 0, 2, 0, 3, 0, 4, 0), built(Flatten(c, 1))(t).Points())
	assert.Equal(t, 3.0, c.Length())
}

func TestOrientable(t *testing.T) {
	base := stadiumEnd(t)
	back := NewOrientable(base, true)
	assert.Equal(t, vec(10, 4, 0), back.Segment(0).Start())
	assert.Equal(t, vec(0, 0, 0), back.Segment(1).End())
	assert.InDelta(t, -EnclosedMoments(base).Area.Z, EnclosedMoments(back).Area.Z, 1e-13)
	assert.Same(t, base, back.Base())
	assert.Same(t, base.Segment(1), NewOrientable(base, false).Segment(1))
}

func TestLineStringPassesOverARepeatedPoint(t *testing.T) {
	l := NewLineString(laidOut(t, primitive.XYM, 0, 0, 0, 3, 4, 10, 3, 4, 20, 3, 9, 40))
	measures{10, 7.5, vec(0, 0, 0), vec(3, 9, 0)}.hold(t, l, 0)
	assert.Equal(t, 2.0, l.ParamAt(5))
	assert.Equal(t, NewLineString(laidOut(t, primitive.XYM, 3, 4, 20, 3, 6.5, 30)), l.Sub(2, 2.5))
}

func TestCurvatureIsSigned(t *testing.T) {
	left := built(NewCenterArc(xy(t, 0, 0), 4, 0, 90))(t)
	assert.InDelta(t, 0.25, Curvature(left, 0.3), 1e-16)
	assert.InDelta(t, -0.25, Curvature(left.Reverse(), 0.3), 1e-16)
	assertAt(t, vec(0, 1, 0), Tangent(left, 0), 1e-16)
}
