package lrs_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/golang/geo/r2"
	"github.com/golang/geo/r3"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/globe"
	"github.com/cornu-geo/cornu/internal/mass"
	"github.com/cornu-geo/cornu/lrs"
	"github.com/cornu-geo/cornu/primitive"
)

// everyKind returns a curve of each kind that a space can hold. They follow 13 points on most of
// a turn of a wavy circle about 400 m across.
func everyKind(space primitive.Space) map[string]curve.Segment {
	center, scale := xy(691000, 5935000), xy(1, 1)
	if space.CRS.Geographic() {
		center, scale = xy(179.999, 53), xy(1/67000.0, 1/111000.0)
	}
	var positions []r3.Vector
	for i := range 13 {
		sin, cos := math.Sincos(0.4 * float64(i))
		radius := 200 + 3*math.Sin(0.7*float64(i))
		positions = append(positions, xyz(center.X+radius*cos*scale.X, center.Y+radius*sin*scale.Y, 40+9*math.Sin(float64(i))))
	}
	points := must(mass.Project(space, positions...))
	first, three := must(mass.Project(space, center)), must(mass.Project(space, positions[0], positions[4], positions[9]))
	knots := []curve.Knot{{Value: 0, Multiplicity: 4}}
	for i := 1; i < 10; i++ {
		knots = append(knots, curve.Knot{Value: float64(i), Multiplicity: 1})
	}
	knots = append(knots, curve.Knot{Value: 10, Multiplicity: 4})
	kinds := map[string]curve.Segment{
		"line string": curve.NewLineString(points),
		"geodesic":    must(curve.NewGeodesicString(points)),
		"rhumb":       must(curve.NewRhumbString(points)),
		"arcs":        must(curve.ArcsThrough(points, curve.InPlan)),
		"circle":      must(curve.CircleThrough(three, curve.InPlan)),
		"centre arc":  must(curve.ArcAround(first, 200, 10, 300)),
		"Bezier":      must(curve.NewBezier(points, 3)),
		"NURBS":       must(curve.NewBSpline(points, 3, knots, []float64{1, 2, 1, 1, 2, 1, 1, 1, 2, 1, 1, 1, 1})),
		"cubic":       must(curve.NewCubicSpline(points, r3.Vector{}, r3.Vector{})),
		"polynomial":  must(curve.NewPolynomialSpline(points, 4, curve.SplineOptions{})),
		"parabolic":   must(curve.NewBlendedParabolic(points)),
		"conic":       must(curve.NewConic(points, curve.InPlan)),
		"elliptical":  must(curve.NewElliptical(points, curve.InPlan)),
	}
	if !space.CRS.Geographic() {
		kinds["arcs in space"] = must(curve.NewArcString(points, curve.InSpace))
		kinds["bulges"] = must(curve.NewBulgeString(points, []float64{-4, -3, -5, -4, 2, -4, -4, -3, -5, -4, -4, -1}, nil))
		placement := primitive.Affine{Origin: center, X: xyz(0.8, 0.6, 0.1), Y: xy(-0.6, 0.8)}
		kinds["clothoid"] = must(curve.NewClothoid(space, placement, 300, -1100, 1500))
		kinds["offset"] = must(curve.NewOffset(curve.NewLineString(points), -30, r3.Vector{}))
		kinds["image"] = must(kinds["arcs"].Transform(primitive.Scaling(1, 0.7, 1)))
	}
	return kinds
}

func onEveryKind(t *testing.T, test func(*require.Assertions, curve.Segment, *lrs.Element, *rand.Rand)) {
	t.Helper()
	for where, space := range map[string]primitive.Space{
		"plane": {}, "space": {Layout: primitive.XYZ}, "ellipsoid": {CRS: wgs84()}, "ellipsoid with heights": {CRS: wgs84(), Layout: primitive.XYZ},
	} {
		for kind, s := range everyKind(space) {
			t.Run(where+"/"+kind, func(t *testing.T) {
				test(require.New(t), s, must(lrs.NewElement(must(curve.New(s)), lrs.Options{})), rand.New(rand.NewPCG(1, 2)))
			})
		}
	}
}

func plan(p r3.Vector) r2.Point { return r2.Point{X: p.X, Y: p.Y} }

func apartInPlan(space primitive.Space, a, b r3.Vector) float64 {
	if space.CRS.Geographic() {
		return globe.Of(space.CRS).Apart(a, b)
	}
	return plan(a).Sub(plan(b)).Norm()
}

func TestProjectUndoesLocate(t *testing.T) {
	onEveryKind(t, func(r *require.Assertions, s curve.Segment, e *lrs.Element, random *rand.Rand) {
		for range 40 {
			// Away from the ends of spans, where the inside of a corner has two feet.
			param := float64(random.IntN(s.NumSpans())) + 0.2 + 0.6*random.Float64()
			want := lrs.Position{Along: s.LengthTo(param), Lateral: 4*random.Float64() - 2}
			p := must(e.Locate(want))
			r.InDelta(math.Abs(want.Lateral), apartInPlan(s.Space(), p, s.At(param)), 3e-8)
			got := must(e.Project(plan(p)))
			r.InDelta(want.Along, got.Along, 5e-8)
			r.InDelta(want.Lateral, got.Lateral, 3e-8)
			r.False(got.Beyond)
		}
	})
}

func TestProjectIsNearerThanAnySample(t *testing.T) {
	onEveryKind(t, func(r *require.Assertions, s curve.Segment, e *lrs.Element, random *rand.Rand) {
		space, box := s.Space(), s.Envelope()
		size := box.Max().Sub(box.Min())
		for range 12 {
			p := box.Min().Add(xyz(size.X*(2*random.Float64()-0.5), size.Y*(2*random.Float64()-0.5), size.Z*random.Float64()))
			got, solid := must(e.Project(plan(p))), must(e.ProjectInSpace(p))
			r.InDelta(math.Abs(got.Lateral), apartInPlan(space, p, must(e.Locate(lrs.Position{Along: got.Along}))), 5e-8)
			r.Less(apartInPlan(space, p, must(e.Locate(solid.Position))), 5e-8)
			const samples = 200
			for i := range samples + 1 {
				q := s.At(float64(s.NumSpans()*i) / samples)
				r.LessOrEqual(math.Abs(got.Lateral), apartInPlan(space, p, q)+3e-8)
				if !space.CRS.Geographic() {
					r.LessOrEqual(solid.Vector.Norm(), p.Distance(q)+3e-8)
				}
			}
		}
	})
}

func TestLocateAndProjectAllocateNothing(t *testing.T) {
	onEveryKind(t, func(r *require.Assertions, _ curve.Segment, e *lrs.Element, random *rand.Rand) {
		// The mean is rounded down, which hides the runtime's own rare allocations, such as for
		// its cache of type assertions, but not one in every ten queries.
		r.Zero(testing.AllocsPerRun(5, func() {
			for range 10 {
				p := must(e.Locate(lrs.Position{Along: e.Length() * random.Float64(), Lateral: 3}))
				must(e.Project(plan(p)))
				must(e.ProjectInSpace(p))
			}
		}))
	})
}

func TestCutKeepsTheCurve(t *testing.T) {
	onEveryKind(t, func(r *require.Assertions, s curve.Segment, e *lrs.Element, _ *rand.Rand) {
		from, to := lrs.Position{Along: 0.8 * e.Length()}, lrs.Position{Along: 0.1 * e.Length()}
		cut := must(lrs.NewElement(must(e.Cut(from, to)), lrs.Options{}))
		r.InDelta(0.7*e.Length(), cut.Length(), 1e-7)
		want := must(e.Locate(lrs.Position{Along: from.Along - 123}))
		r.Less(apartInPlan(s.Space(), want, must(cut.Locate(lrs.Position{Along: 123}))), 1e-7)
	})
}

func TestTaperedLineKeepsItsTolerance(t *testing.T) {
	const tolerance = 0.01
	onEveryKind(t, func(r *require.Assertions, s curve.Segment, e *lrs.Element, random *rand.Rand) {
		length := e.Length()
		line := must(lrs.NewElement(must(e.Line(tolerance, lrs.Position{Lateral: -2}, lrs.Position{Along: length, Lateral: 2})), lrs.Options{}))
		for range 20 {
			along := s.LengthTo(float64(random.IntN(s.NumSpans())) + 0.2 + 0.6*random.Float64())
			p := must(e.Locate(lrs.Position{Along: along, Lateral: 4*along/length - 2}))
			r.Less(math.Abs(must(line.Project(plan(p))).Lateral), tolerance)
		}
	})
}
