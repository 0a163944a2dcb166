package curve

import (
	"math"

	"github.com/golang/geo/r2"
	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/internal/spline"
	"github.com/cornu-geo/cornu/primitive"
)

// conicPlane is the plane in which one conic arc is fitted. Its first axis runs along the longest
// chord, which keeps the digits of a flat arc apart from those of its length.
type conicPlane struct {
	points        []r2.Point
	along, across r3.Vector // the axes, in coordinates
	length, width float64   // the longest chord, and how far the points stand off it
}

// addConicArc adds two spans for each step between size points.
func addConicArc(chain *bezierChain, points primitive.Sequence, first, size int, reading Reading) error {
	space := points.Space()
	group := make([]r3.Vector, size)
	for i := range group {
		group[i] = points.At(first + i)
	}
	plane := newConicPlane(group, space, reading)
	steps, err := plane.steps(group, space)
	if err != nil {
		return err
	}
	for i, step := range steps {
		// The chord is taken in space, so whatever lies outside the plane is spread along it.
		chord := group[i+1].Sub(group[i])
		middle := chord.Mul(0.5).Add(plane.vector(step.lift))
		handle := plane.vector(plane.points[i+1].Sub(plane.points[i])).Mul(step.handle - 0.25).Add(chord.Mul(0.25))
		halves := [2][]spline.Point{
			{{W: 1}, {At: middle.Sub(handle), W: step.weight}, {At: middle, W: 1}},
			{{At: middle, W: 1}, {At: middle.Add(handle), W: step.weight}, {At: chord, W: 1}},
		}
		for j, span := range halves {
			spreadMeasures(span, points.M(first+i), points.M(first+i+1), float64(j)/2, float64(j+1)/2)
			chain.add(group[i], span)
		}
	}
	return nil
}

func newConicPlane(group []r3.Vector, space primitive.Space, reading Reading) conicPlane {
	box := primitive.EnvelopeOf(group...)
	scale := groundScale(space, (box.Min().Y+box.Max().Y)/2)
	widest := widestTriple(group, scale)
	if space.CRS.Geographic() || reading == InPlan && !widest.upright(space) {
		scale.Z = 0
		widest = widestTriple(group, scale)
	}
	along := widest.sides[0].Normalize()
	across := cross(widest.sides[0], widest.sides[1]).Normalize().Cross(along)
	p := conicPlane{length: widest.sides[0].Norm(), width: math.Abs(widest.sides[1].Dot(across))}
	if p.width == 0 {
		p.points = make([]r2.Point, len(group))
		return p
	}
	for _, q := range group {
		offset := scaled(q.Sub(group[0]), scale)
		p.points = append(p.points, r2.Point{X: offset.Dot(along) / p.length, Y: offset.Dot(across) / p.length})
	}
	back := r3.Vector{X: p.length / scale.X, Y: p.length / scale.Y, Z: p.length}
	p.along, p.across = scaled(along, back), scaled(across, back)
	return p
}

// widestTriple returns the two points furthest apart and the one furthest from their line, as
// scaled offsets from the first of the two.
func widestTriple(group []r3.Vector, scale r3.Vector) triple {
	var origin, chord, apex r3.Vector
	for i, a := range group {
		for _, b := range group[i+1:] {
			if v := scaled(b.Sub(a), scale); v.Norm2() > chord.Norm2() {
				origin, chord = a, v
			}
		}
	}
	for _, p := range group {
		if v := scaled(p.Sub(origin), scale); cross(chord, v).Norm2() > cross(chord, apex).Norm2() {
			apex = v
		}
	}
	return newTriple(r3.Vector{}, chord, apex)
}

func (p *conicPlane) vector(v r2.Point) r3.Vector { return p.along.Mul(v.X).Add(p.across.Mul(v.Y)) }

// steps returns the arc from each point to the next. They are straight if the points lie in line
// to the rounding of float64, or if they admit no arc and lie in line to that of millimetres.
func (p *conicPlane) steps(group []r3.Vector, space primitive.Space) ([]conicStep, error) {
	rounding := straightError * scaled(group[0], groundScale(space, group[0].Y)).Norm()
	if p.width > rounding+straightError*p.length {
		steps, err := fitConic(p.points, (rounding+straightError*p.length)/p.length)
		metres := p.width
		if !space.CRS.Geographic() {
			metres = space.CRS.Unit().Metres(p.width)
		}
		if err == nil || metres > uprightMetres || p.width > uprightSine*p.length {
			return steps, err
		}
	}
	steps := make([]conicStep, len(group)-1)
	for i := range steps {
		steps[i] = conicStep{handle: 0.25, weight: 1}
	}
	return steps, nil
}
