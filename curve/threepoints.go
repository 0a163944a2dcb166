package curve

import (
	"math"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/primitive"
)

// Reading says what an arc through three points with heights is. Without heights the two
// readings agree.
type Reading uint8

const (
	// InPlan is the arc that is circular as seen from above, with heights interpolated by
	// length between its points, as in SQL/MM. An arc that stands upright has no such reading,
	// and is taken InSpace.
	InPlan Reading = iota
	// InSpace is the arc in the plane of its three points.
	InSpace
)

const (
	// straightError bounds, relative to the largest coordinate, how far rounding to float64
	// moves a point off the line through two others: half an ulp in each of three ordinates
	// at both the point and the line, and as much again in the differences taken here.
	straightError = 0x1p-50

	// An arc stands upright if its plane is within 1° of the vertical, and from above its
	// points lie in line within 2 mm, which rounding to millimetres cannot exceed.
	uprightSine   = 0.0175
	uprightMetres = 0.002
)

// triple is three points of a circle, in order, with the sides of their triangle. The sides
// are kept apart from the points because a bulge gives them more exactly.
type triple struct {
	points [3]r3.Vector
	sides  [3]r3.Vector // sides[i] leads from points[i] to the next
}

func newTriple(a, b, c r3.Vector) triple {
	return triple{[3]r3.Vector{a, b, c}, [3]r3.Vector{b.Sub(a), c.Sub(b), a.Sub(c)}}
}

// appendBends appends the first n of the three bends that lead round the circle.
func (t triple) appendBends(bends []bend, n int, reading Reading, space primitive.Space) []bend {
	inPlan := reading == InPlan && (!space.Layout.HasZ() || !t.upright(space))
	sides := t.sides
	if inPlan {
		sides[0].Z, sides[1].Z, sides[2].Z = 0, 0, 0
	}
	normal := cross(sides[0], sides[1])
	size := [3]float64{sides[0].Norm(), sides[1].Norm(), sides[2].Norm()}
	twiceArea := normal.Norm()
	straight := twiceArea <= straightError*t.magnitude()*max(size[0], size[1], size[2])
	for i := range n {
		from, to := t.points[i], t.points[(i+1)%3]
		if straight {
			bends = append(bends, straightBend(from, to))
			continue
		}
		// Half the sweep of a side's arc is the angle at the opposite corner.
		half := math.Atan2(twiceArea, -sides[(i+1)%3].Dot(sides[(i+2)%3]))
		diameter := size[0] * size[1] * size[2] / twiceArea
		b := newBend(from, to, sides[i], normal.Normalize(), half, half*diameter)
		if inPlan {
			b.rise = t.sides[i].Z
		}
		bends = append(bends, b)
	}
	return bends
}

// appendRound appends the two halves of the circle that has the first side as a diameter.
func (t triple) appendRound(bends []bend, reading Reading, clockwise bool) []bend {
	chord, axis := t.sides[0], r3.Vector{Z: 1}
	level := r3.Vector{X: chord.X, Y: chord.Y}
	switch {
	case level == r3.Vector{}:
		axis = r3.Vector{Y: -1}
	case reading == InPlan:
		chord = level
	default: // of the planes through the diameter, the least steep
		axis = chord.Cross(axis.Cross(level)).Normalize()
	}
	if clockwise {
		axis = axis.Mul(-1)
	}
	length, rise := chord.Norm()*math.Pi/2, t.sides[0].Z-chord.Z
	out := newBend(t.points[0], t.points[1], chord, axis, math.Pi/2, length)
	back := newBend(t.points[1], t.points[2], chord.Mul(-1), axis, math.Pi/2, length)
	out.rise, back.rise = rise, t.sides[1].Z+chord.Z
	return append(bends, out, back)
}

// round reports whether the arc ends where it starts, and so is a whole circle. In plan view
// it may end at another height, as a turn of a ramp does. If it would gain more than its diameter,
// it is an upright arc instead, such as half of a round window.
func (t triple) round(reading Reading) bool {
	out, gap := t.sides[0], t.sides[2]
	if reading == InPlan && gap.X == 0 && gap.Y == 0 && math.Abs(gap.Z) < math.Hypot(out.X, out.Y) {
		gap.Z = 0
	}
	return gap == r3.Vector{} && out != r3.Vector{}
}

func (t triple) upright(space primitive.Space) bool {
	normal := cross(t.sides[0], t.sides[1])
	longest := 0.0
	for _, side := range t.sides {
		longest = max(longest, math.Hypot(side.X, side.Y))
	}
	return math.Abs(normal.Z) < uprightSine*normal.Norm() &&
		space.CRS.Unit().Metres(math.Abs(normal.Z)) <= uprightMetres*longest
}

func (t triple) magnitude() float64 {
	m := 0.0
	for _, p := range t.points {
		m = max(m, math.Abs(p.X), math.Abs(p.Y), math.Abs(p.Z))
	}
	return m
}
