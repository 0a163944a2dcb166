package curve

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/golang/geo/r3"
	"github.com/golang/geo/s1"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/crs"
	"github.com/cornu-geo/cornu/primitive"
)

// contractKind makes random segments of one kind.
type contractKind struct {
	name string
	on   ground
	make func(s *site) (Segment, error)
}

// ground is the set of reference systems in which a kind exists.
type ground uint8

const (
	onPlane ground = 1 << iota
	onGlobe
)

var contractKinds = []contractKind{
	{"LineString", onPlane | onGlobe, func(s *site) (Segment, error) { return NewLineString(s.points(6)), nil }},
	{"ArcString in plan", onPlane, func(s *site) (Segment, error) { return NewArcString(s.arcPoints(5), InPlan) }},
	{"ArcString in space", onPlane, func(s *site) (Segment, error) { return NewArcString(s.arcPoints(5), InSpace) }},
	{"Circle in plan", onPlane, func(s *site) (Segment, error) { return NewCircle(s.arcPoints(3), InPlan) }},
	{"Circle in space", onPlane, func(s *site) (Segment, error) { return NewCircle(s.arcPoints(3), InSpace) }},
	{"BulgeString", onPlane, func(s *site) (Segment, error) { return NewBulgeString(s.points(3), s.numbers(2, -40, 40), nil) }},
	{"BulgeString with normals", onPlane, func(s *site) (Segment, error) {
		points := s.points(3)
		normals := []r3.Vector{s.across(points.At(1).Sub(points.At(0))), s.across(points.At(2).Sub(points.At(1)))}
		return NewBulgeString(points, s.numbers(2, -40, 40), normals)
	}},
	{"GeodesicString", onGlobe, func(s *site) (Segment, error) { return NewGeodesicString(s.points(3)) }},
	{"RhumbString", onGlobe, func(s *site) (Segment, error) { return NewRhumbString(s.points(3)) }},
	{"GeodesicArcString", onGlobe, func(s *site) (Segment, error) { return ArcsThrough(s.points(3), InPlan) }},
	{"GeodesicCircle", onGlobe, func(s *site) (Segment, error) { return CircleThrough(s.points(3), InPlan) }},
	{"GeodesicCenterArc", onGlobe, func(s *site) (Segment, error) {
		return ArcAround(s.points(1), s.between(1e3, 1e6), s.between(0, 360), s.between(0, 360))
	}},
	{"Image", onPlane, func(s *site) (Segment, error) {
		arcs, err := NewArcString(s.points(3), InPlan)
		if err != nil {
			return nil, err
		}
		squeeze := primitive.Scaling(1, s.between(0.01, 0.9), 1)
		return arcs.Transform(primitive.Translation(s.origin.Mul(-1)).Then(squeeze).Then(primitive.Translation(s.origin)))
	}},
	{"Clothoid", onPlane | onGlobe, func(s *site) (Segment, error) {
		placement := primitive.Affine{Origin: s.position(), X: s.vector().Mul(s.reach / 100), Y: s.vector().Mul(s.reach / 100)}
		return NewClothoid(s.space, placement, s.between(40, 200), s.between(-200, 200), s.between(-200, 200))
	}},
	{"Clothoid by its radii", onPlane, func(s *site) (Segment, error) {
		return NewTransition(s.space, s.pose(), 1/s.between(-0.05, 0.05), 1/s.between(-0.05, 0.05), s.between(10, 200))
	}},
	{"Offset of a LineString", onPlane, func(s *site) (Segment, error) {
		return NewOffset(NewLineString(s.points(5)), s.between(-20, 20), r3.Vector{})
	}},
	{"Offset of geodesics", onGlobe, func(s *site) (Segment, error) {
		// Level, as a step inside a corner has no length on the ground to find a place by.
		points, _ := s.points(4).Transform(primitive.Scaling(1, 1, 0))
		base, err := NewGeodesicString(points)
		if err != nil {
			return nil, err
		}
		return NewOffset(&Curve{segments: []Segment{base}, space: s.space}, s.between(-5e4, 5e4), r3.Vector{})
	}},
	{"Offset of arcs, across a reference", onPlane, func(s *site) (Segment, error) {
		arcs, err := NewArcString(s.arcPoints(5), InSpace)
		return s.offset(arcs, err, r3.Vector{X: s.vector().Z, Y: s.vector().Z, Z: 1})
	}},
	{"Offset of an offset of a Bezier", onPlane, func(s *site) (Segment, error) {
		bezier, err := NewBezier(s.points(4), 3)
		inner, err := s.offset(bezier, err, r3.Vector{})
		return s.offset(inner, err, r3.Vector{})
	}},
	{"CenterArc", onPlane, func(s *site) (Segment, error) {
		return NewCenterArc(s.points(1), s.between(1, 200), s.between(0, 360), s.between(0, 360))
	}},
	{"Bezier", onPlane | onGlobe, func(s *site) (Segment, error) { return NewBezier(s.points(7), 3) }},
	{"BSpline", onPlane | onGlobe, func(s *site) (Segment, error) { return s.bspline(nil) }},
	{"BSpline with weights", onPlane | onGlobe, func(s *site) (Segment, error) { return s.bspline(s.numbers(7, 0.3, 3)) }},
	{"CubicSpline", onPlane | onGlobe, func(s *site) (Segment, error) { return NewCubicSpline(s.points(4), s.vector(), r3.Vector{}) }},
	{"PolynomialSpline", onPlane | onGlobe, func(s *site) (Segment, error) { return NewPolynomialSpline(s.points(4), 2+s.IntN(4), SplineOptions{}) }},
	{"BlendedParabolic", onPlane | onGlobe, func(s *site) (Segment, error) { return NewBlendedParabolic(s.points(4)) }},
	{"Conic", onPlane | onGlobe, func(s *site) (Segment, error) { return NewConic(s.oval(5), Reading(s.IntN(2))) }},
	{"Elliptical", onPlane | onGlobe, func(s *site) (Segment, error) { return NewElliptical(s.oval(4), Reading(s.IntN(2))) }},
}

// site is a seeded source of test data around one place.
type site struct {
	*rand.Rand
	space  primitive.Space
	origin r3.Vector
	reach  float64 // of random positions from the origin, in coordinates
	within float64 // the error allowed in a length or a distance
}

func (s *site) between(lo, hi float64) float64 { return lo + (hi-lo)*s.Float64() }

func (s *site) numbers(n int, lo, hi float64) []float64 {
	numbers := make([]float64, n)
	for i := range numbers {
		numbers[i] = s.between(lo, hi)
	}
	return numbers
}

// vector is a direction of about unit length, level if there are no heights.
func (s *site) vector() r3.Vector {
	v := r3.Vector{X: s.between(-1, 1), Y: s.between(-1, 1)}
	if s.space.Layout.HasZ() {
		v.Z = s.between(-0.3, 0.3)
	}
	return v
}

func (s *site) position() r3.Vector { return s.origin.Add(s.vector().Mul(s.reach)) }

// points returns random positions. Their measures, if any, rise.
func (s *site) points(n int) primitive.Sequence {
	var coords []float64
	for i := range n {
		coords = s.space.Layout.Append(coords, s.position(), float64(10*i))
	}
	points, _ := primitive.NewSequence(s.space, coords)
	return points
}

// arcPoints returns points whose triples make fat triangles. A thin one magnifies the rounding
// of its points, so no transformed arc could be held to the last digits.
func (s *site) arcPoints(n int) primitive.Sequence {
	for {
		points, fat := s.points(n), true
		for i := 0; i+2 < n; i += 2 {
			a := points.At(i)
			fat = fat && math.Abs(points.At(i+1).Sub(a).Cross(points.At(i+2).Sub(a)).Z) > s.reach*s.reach/2
		}
		if fat {
			return points
		}
	}
}

// across returns a vector at least 30° from a chord. One along it would make a thin triangle.
func (s *site) across(chord r3.Vector) r3.Vector {
	for {
		if v := s.vector(); v.Normalize().Cross(chord.Normalize()).Norm() > 0.5 {
			return v
		}
	}
}

func (s *site) pose() Pose { return Pose{s.position(), s1.Angle(s.between(-4, 4))} }

func (s *site) offset(base Segment, err error, reference r3.Vector) (Segment, error) {
	if err != nil {
		return nil, err
	}
	return NewOffset(&Curve{segments: []Segment{base}, space: s.space}, s.between(-20, 20), reference)
}

func contractSites(t *testing.T, on ground) map[string]site {
	t.Helper()
	sites := map[string]site{}
	for _, layout := range []primitive.Layout{primitive.XY, primitive.XYZ, primitive.XYZM} {
		space := primitive.Space{Layout: layout}
		if on&onPlane != 0 {
			sites[fmt.Sprint(layout, " at the origin")] = site{space: space, reach: 100, within: 1e-10}
			sites[fmt.Sprint(layout, " in UTM")] = site{space: space, origin: utm, reach: 100, within: 1e-8}
		}
		if on&onGlobe != 0 {
			space.CRS = wgs84System(t)
			sites[fmt.Sprint(layout, " on the globe")] = site{space: space, origin: r3.Vector{X: 11, Y: 52}, reach: 3, within: 1e-7}
		}
	}
	return sites
}

var utm = r3.Vector{X: 691_234.567, Y: 5_934_567.891}

func wgs84System(tb testing.TB) *crs.CRS {
	tb.Helper()
	system, err := crs.EPSG(4326)
	require.NoError(tb, err)
	return system
}

// TestContract holds every kind to all that [Segment] promises.
func TestContract(t *testing.T) {
	const seeds = 4
	for _, kind := range contractKinds {
		for name, s := range contractSites(t, kind.on) {
			t.Run(kind.name+"/"+name, func(t *testing.T) {
				t.Parallel()
				for seed := range uint64(seeds) {
					s.Rand = rand.New(rand.NewPCG(seed, 19107))
					segment, err := kind.make(&s)
					require.NoError(t, err)
					t.Run(fmt.Sprint(seed), func(t *testing.T) { holdToContract(t, &s, segment) })
				}
			})
		}
	}
}

func holdToContract(t *testing.T, s *site, segment Segment) {
	t.Helper()
	c := contract{T: t, site: s, Segment: segment, last: float64(segment.NumSpans())}
	c.positions()
	c.derivatives()
	c.lengths()
	c.envelope()
	c.moments()
	c.closest()
	c.deviation()
	c.flatten()
	c.sub()
	c.reverse()
	if !s.space.CRS.Geographic() {
		c.transform()
	}
}

// integrate is an adaptive five-point Lobatto rule. It sees the ends of each interval, and so
// every kink, and shares nothing with the code under test.
func integrate(f func(float64) r3.Vector, a, b, within float64) r3.Vector {
	rule := func(a, b float64) r3.Vector {
		middle, half := (a+b)/2, (b-a)/2
		inner := half * math.Sqrt(3.0/7)
		sum := f(a).Add(f(b)).Mul(9).Add(f(middle - inner).Add(f(middle + inner)).Mul(49))
		return sum.Add(f(middle).Mul(64)).Mul(half / 90)
	}
	var refine func(a, b float64, whole r3.Vector, depth int) r3.Vector
	refine = func(a, b float64, whole r3.Vector, depth int) r3.Vector {
		middle := (a + b) / 2
		left, right := rule(a, middle), rule(middle, b)
		change := left.Add(right).Sub(whole)
		if depth == 40 || depth > 1 && !(change.Norm() > within/10+1e-14*whole.Norm()) {
			return left.Add(right).Add(change.Mul(1.0 / 255))
		}
		return refine(a, middle, left, depth+1).Add(refine(middle, b, right, depth+1))
	}
	var sum r3.Vector
	for ; a < b; a = math.Floor(a) + 1 { // span by span, staying short of the next one
		end := min(b, math.Nextafter(math.Floor(a)+1, 0))
		sum = sum.Add(refine(a, end, rule(a, end), 0))
	}
	return sum
}
