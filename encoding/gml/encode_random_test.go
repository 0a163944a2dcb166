package gml

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/golang/geo/r3"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/complex"
	"github.com/cornu-geo/cornu/crs"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/testshape"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/solid"
	"github.com/cornu-geo/cornu/surface"
)

func sure[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func systemNamed(name string) *crs.CRS {
	if name == "" {
		return nil
	}
	system, _, err := crs.Parse(name)
	return sure(system, err)
}

// A specimen is a geometry of some kind, and what GML 3 makes of it.
type specimen struct {
	name string
	primitive.Geometry
	fate fate
}

type fate int

const (
	same       fate = iota // it reads back as the same value
	equivalent             // as the same shape
	flattened
)

// A sampler makes geometry with all the digits of a float64, some 50 m across.
type sampler struct {
	*rand.Rand
	space  primitive.Space
	origin r3.Vector
	scale  float64 // coordinates in a metre
}

// specimens returns one of every kind in each of several spaces.
func specimens(t *testing.T, seed uint64) (all []specimen) {
	t.Helper()
	for _, c := range []struct {
		system string
		layout primitive.Layout
		origin r3.Vector
	}{
		{"", primitive.XY, r3.Vector{}},
		{"EPSG:25832+5783", primitive.XYZ, r3.Vector{X: 5e5, Y: 56e5}},
		{"EPSG:31467", primitive.XY, r3.Vector{X: 35e5, Y: 56e5}}, // north first
		{"EPSG:2053", primitive.XY, r3.Vector{X: 1e4, Y: -29e5}},  // west and south
		{"EPSG:2263", primitive.XY, r3.Vector{X: 1e6, Y: 2e5}},    // in feet
		{"EPSG:4326", primitive.XY, r3.Vector{X: 8, Y: 50}},
	} {
		s := sampler{rand.New(rand.NewPCG(seed, uint64(len(all)))), primitive.Space{CRS: systemNamed(c.system), Layout: c.layout}, c.origin, 1}
		if s.space.CRS.Geographic() {
			s.scale = 1e-5
		}
		for _, each := range append(s.curves(), s.others()...) {
			each.name += " in " + c.system
			all = append(all, each)
		}
	}
	all = append(all, solids(t)...)
	require.Greater(t, len(all), 200)
	return all
}

// around returns points that go some turns round the origin, near a circle of some radius.
func (s sampler) around(n int, radius, turns float64) (points []r3.Vector) {
	for i := range n {
		sin, cos := math.Sincos(2 * math.Pi * turns * (float64(i) + 0.1*s.Float64()) / float64(n))
		p := s.origin.Add(r3.Vector{X: cos, Y: sin}.Mul(radius * s.scale * (1 + 0.01*s.Float64())))
		if s.space.Layout.HasZ() {
			p.Z = 100 + s.Float64()
		}
		points = append(points, p)
	}
	return points
}

func (s sampler) of(points ...r3.Vector) primitive.Sequence {
	return sure(primitive.SequenceOf(s.space, points...))
}

func (s sampler) points(n int) primitive.Sequence { return s.of(s.around(n, 25, 0.6)...) }

func (s sampler) curves() (all []specimen) {
	add := func(name string, f fate, segment curve.Segment) {
		all = append(all, specimen{name, sure(curve.New(segment)), f})
	}
	knots := sure(curve.QuasiUniformKnots.Knots(3, 6))
	add("line", same, curve.NewLineString(s.points(4)))
	add("geodesics", same, sure(curve.NewGeodesicString(s.points(3))))
	add("arc", same, sure(curve.ArcsThrough(s.points(3), curve.InPlan)))
	add("arcs", same, sure(curve.ArcsThrough(s.points(5), curve.InPlan)))
	add("circle", same, sure(curve.CircleThrough(s.points(3), curve.InPlan)))
	add("arc by centre", equivalent, sure(curve.ArcAround(s.points(1), 20*s.Float64()+1, 360*s.Float64(), 360*s.Float64())))
	add("circle by centre", same, sure(curve.ArcAround(s.points(1), 20, 0, 360)))
	add("clockwise circle by centre", same, sure(curve.ArcAround(s.points(1), 20, 90, -270)))
	add("cubic spline", same, sure(curve.NewCubicSpline(s.points(4), r3.Vector{X: s.Float64(), Y: 1}, r3.Vector{X: 1, Y: -1})))
	add("natural spline", equivalent, sure(curve.NewCubicSpline(s.points(4), r3.Vector{}, r3.Vector{})))
	add("Bézier", same, sure(curve.NewBezier(s.points(4), 3)))
	add("Bézier spans", equivalent, sure(curve.NewBezier(s.points(7), 3)))
	add("B-spline", same, sure(curve.NewBSpline(s.points(6), 3, knots, nil)))
	add("NURBS", same, sure(curve.NewBSpline(s.points(6), 3, knots, []float64{1, 2, s.Float64() + 0.5, 1, 3, 1})))
	add("unclamped NURBS", equivalent, sure(curve.NewBSpline(s.points(4), 2, sure(curve.UniformKnots.Knots(2, 4)), []float64{1, 2, 3, 1})))
	add("polynomial", equivalent, sure(curve.NewPolynomialSpline(s.points(7), 5, curve.SplineOptions{})))
	add("parabolas", equivalent, sure(curve.NewBlendedParabolic(s.points(5))))
	if s.space.CRS.Geographic() {
		add("rhumb lines", flattened, sure(curve.NewRhumbString(s.points(3))))
		return all
	}
	ends, stretch := s.around(2, 25, 1), primitive.Translation(s.origin.Mul(-1)).Then(primitive.Scaling(2, 1, 1)).Then(primitive.Translation(s.origin))
	placement := primitive.Affine{Origin: s.points(1).At(0), X: r3.Vector{X: 0.6, Y: 0.8}, Y: r3.Vector{X: -0.8, Y: 0.6}}
	image, spatial := equivalent, same
	if s.space.Layout.HasZ() {
		image, spatial = flattened, equivalent
	}
	add("clockwise whole arc", equivalent, sure(curve.NewArcString(s.of(ends[0], ends[1], ends[0]), curve.InPlan)).Reverse())
	add("arc in space", spatial, sure(curve.NewArcString(s.points(3), curve.InSpace)))
	add("bulges", same, sure(curve.NewBulgeString(s.points(3), []float64{-2 * s.Float64(), 3}, nil)))
	add("bulge with a normal", same, sure(curve.NewBulgeString(s.points(2), []float64{2}, []r3.Vector{{X: 0.6, Y: 0.8}})))
	add("clothoid", same, sure(curve.NewClothoid(s.space, placement, 30+s.Float64(), -5, 40)))
	add("offset", same, sure(curve.NewOffset(curve.NewLineString(s.points(3)), 1+s.Float64(), r3.Vector{})))
	add("reversed offset", equivalent, sure(curve.NewOffset(curve.NewLineString(s.points(3)), 2, r3.Vector{})).Reverse())
	add("conic", equivalent, sure(curve.NewConic(s.points(5), curve.InPlan)))
	add("elliptical", equivalent, sure(curve.NewElliptical(s.points(4), curve.InPlan)))
	add("image", image, sure(sure(curve.NewArcString(s.points(3), curve.InPlan)).Transform(stretch)))
	return all
}

func (s sampler) ring(n int, radius float64) *surface.Ring {
	corners := s.around(n, radius, 1)
	return sure(surface.NewRing(curve.NewLineString(s.of(append(corners, corners[0])...))))
}

func (s sampler) others() []specimen {
	point := func() *primitive.Point { return sure(primitive.NewPoint(s.points(1))) }
	p := s.around(4, 25, 1)
	arc := sure(curve.New(sure(curve.ArcsThrough(s.of(p[:3]...), curve.InPlan)))).Tagged(primitive.Tag{ID: "arc"})
	chord, bent := curve.NewLineString(s.of(p[0], p[2])), curve.NewLineString(s.of(p[2], p[3], p[0]))
	bow := sure(surface.NewPolygon(sure(surface.NewRing(arc, curve.NewOrientable(chord, true)))))
	drop := sure(surface.NewPolygon(sure(surface.NewRing(arc, bent))))
	wedge := sure(surface.NewPolygon(sure(surface.NewRing(chord, bent))))
	holed := sure(surface.NewPolygon(s.ring(5, 25), s.ring(3, 5))).Tagged(primitive.Tag{ID: "holed"})
	triangle, rectangle := surface.NewTriangle(s.ring(3, 25)), surface.NewRectangle(s.ring(4, 25))
	return []specimen{
		{"point", point().Tagged(primitive.Tag{ID: "p"}), same},
		{"line string", chord, same},
		{"composite curve", sure(complex.NewCompositeCurve(arc, bent)), same},
		{"orientable curve", curve.NewOrientable(arc, true), same},
		{"ring", bow.Exterior(), same},
		{"polygon", holed, same},
		{"curved polygon", drop, same},
		{"triangle", triangle, equivalent},
		{"rectangle", rectangle, equivalent},
		{"surface", sure(surface.New(bow, wedge)), same},
		{"polyhedral surface", surface.NewPolyhedral(wedge), same},
		{"triangulated surface", surface.NewTriangulated(triangle), same},
		{"orientable surface", surface.NewOrientable(holed, true), same},
		{"composite surface", sure(complex.NewCompositeSurface(bow, wedge)), same},
		{"points", complex.NewMultiPoint(point(), point()), same},
		{"curves", complex.NewMultiCurve(arc, chord, chord), same},
		{"polygons", complex.NewMultiPolygon(holed), same},
		{"surfaces", complex.NewMultiSurface(drop, holed), same},
		{"collection", complex.NewMultiGeometry(point(), arc, bow, complex.NewMultiCurve(arc)), same},
		{"complex", complex.NewGeometricComplex(wedge, chord, point()), same},
		{"empty point", sure(primitive.NewPoint(s.of())), same},
		{"empty line", curve.NewLineString(s.of()), same},
		{"empty surface", surface.Empty(s.space), same},
		{"empty solid", solid.Empty(s.space), same},
		{"empty collection", complex.Empty[primitive.Geometry](s.space), same},
	}
}

func solids(t *testing.T) []specimen {
	t.Helper()
	m := testshape.New(t).InUTM()
	box, next := solid.New(m.Box(0, 0, 0, 9, 9, 9), m.Box(1, 1, 1, 2, 2, 2)), solid.New(m.Box(9, 0, 0, 12, 9, 9))
	hills := m.Field(3, 3, func(x, y float64) float64 { return x * y / 4 })
	return []specimen{
		{"solid", box, same},
		{"shell", box.Exterior(), equivalent},
		{"composite solid", sure(complex.NewCompositeSolid(box, next)), same},
		{"solids", complex.NewMultiSolid(box, next), same},
		{"closure", complex.Closure(next), equivalent},
		{"cylinder", solid.New(m.Can(1, 2)), same},
		{"tilted cone", solid.New(m.Tilted().Hat(1, 2)), same},
		{"sphere", m.Ball(0.2), equivalent},
		{"NURBS surface", solid.New(m.Shell(m.Egg(0.1, 0.2, 0.3))), flattened},
		{"bilinear grid", m.Grid(surface.NewBilinear(hills...)), flattened},
		{"bicubic grid", m.Grid(surface.NewBicubic(hills, surface.Slopes{})), flattened},
	}
}

// anatomy lists the kinds of a geometry's parts and positions along them, with every bit.
func anatomy(g primitive.Geometry) string {
	text := fmt.Sprint(map[bool]primitive.Type{true: primitive.TypeMultiSurface, false: g.Type()}[g.Type() == primitive.TypeMultiPolygon], "(")
	if point, ok := g.(*primitive.Point); ok {
		text += fmt.Sprintf("%x", point.Points().AppendCoords(nil))
	}
	if path, ok := g.(curve.Path); ok {
		for i := range path.NumSegments() {
			s := path.Segment(i)
			text += fmt.Sprintf("%T", s)
			for k := range 2*s.NumSpans() + 1 {
				p := s.At(float64(k) / 2)
				text += fmt.Sprintf(" %x", []float64{p.X + 0, p.Y + 0, p.Z + 0})
			}
		}
	}
	if ring, ok := g.(*surface.Ring); ok && ring.NumSegments() == 1 && isStraight(ring) {
		return text + ")" // a LinearRing has no members
	}
	for part := range components(g) {
		text += anatomy(part)
	}
	return text + ")"
}
