package valid_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/golang/geo/r3"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/complex"
	"github.com/cornu-geo/cornu/crs"
	"github.com/cornu-geo/cornu/internal/testshape"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/solid"
	"github.com/cornu-geo/cornu/surface"
	"github.com/cornu-geo/cornu/valid"
)

var cityGML = valid.Options{Profile: valid.CityGML}

// rules lists the rules that a geometry breaks, sorted, with a question mark after a warning.
func rules(t *testing.T, g primitive.Geometry, opts valid.Options) string {
	t.Helper()
	findings, err := valid.Check(t.Context(), g, opts)
	require.NoError(t, err)
	var list []string
	for _, f := range findings {
		if list = append(list, string(f.Rule)); f.Severity == valid.Warning {
			list[len(list)-1] += "?"
		}
	}
	slices.Sort(list)
	return strings.Join(list, " ")
}

// builder makes the shapes of these tests.
type builder struct{ testshape.Maker }

// places are where each case is tried. They keep whole numbers and eighths exactly coplanar.
func places(t *testing.T) map[string]builder {
	t.Helper()
	m, v := testshape.New(t), testshape.V
	degrees := m.Then(primitive.Affine{Origin: v(139, 35, 0), X: v(0x1p-16, 0, 0), Y: v(0, 0x1p-17, 0), Z: v(0, 0, 1)})
	degrees.Space.CRS, _, _ = crs.Parse("EPSG:6697")
	return map[string]builder{
		"at the origin": {m},
		"in UTM":        {m.Then(primitive.Translation(v(500000, 5600000, 0)))},
		"on its side":   {m.Then(primitive.Affine{X: v(0, 0, 1), Y: v(1, 0, 0), Z: v(0, 1, 0)})},
		"askew":         {m.Then(primitive.Affine{X: v(1, 0.25, 0.125), Y: v(-0.25, 1, 0.5), Z: v(0.125, -0.5, 1)})},
		"in degrees":    {degrees},
	}
}

type faces = []surface.Patch

// block returns the floor, the roof, and the south, east, north and west walls of a box.
func (b builder) block(x0, y0, z0, x1, y1, z1 float64) faces {
	return b.Prism(z0, z1, []float64{x0, y0, x1, y0, x1, y1, x0, y1})
}

func (b builder) cube() faces { return b.block(0, 0, 0, 8, 8, 8) }

// pyramid returns the base, and then the sides up to an apex. The base must run clockwise as seen
// from there.
func (b builder) pyramid(apex r3.Vector, base ...float64) faces {
	list := faces{b.Face(base...)}
	for i := 0; i < len(base); i += 3 {
		p, q := base[i:], base[(i+3)%len(base):]
		list = append(list, b.Face(q[0], q[1], q[2], p[0], p[1], p[2], apex.X, apex.Y, apex.Z))
	}
	return list
}

func reversed(list faces) (turned faces) {
	for _, face := range list {
		turned = append(turned, face.Reverse())
	}
	return turned
}

// with returns the faces with one of them replaced by any number.
func with(list faces, i int, instead ...surface.Patch) faces {
	return slices.Replace(slices.Clone(list), i, i+1, instead...)
}

// solid takes each cavity as it would be written for a solid of its own.
func (b builder) solid(exterior faces, cavities ...faces) *solid.Solid {
	var shells []*solid.Shell
	for _, cavity := range cavities {
		shells = append(shells, b.Shell(reversed(cavity)...))
	}
	return solid.New(b.Shell(exterior...), shells...)
}

func (b builder) composite(solids ...faces) *complex.CompositeSolid {
	var bodies []solid.Body
	for _, list := range solids {
		bodies = append(bodies, b.solid(list))
	}
	return must(complex.NewCompositeSolid(bodies...))
}

type shape struct {
	name string
	g    primitive.Geometry
	want string
}

func everywhere(t *testing.T, shapes func(b builder) []shape) {
	t.Helper()
	for place, b := range places(t) {
		for _, s := range shapes(b) {
			assert.Equal(t, s.want, rules(t, s.g, cityGML), "%s, %s", s.name, place)
		}
	}
}

func TestPolygonsInSpace(t *testing.T) {
	everywhere(t, func(b builder) []shape {
		wall := b.Loop(0, 0, 0, 8, 0, 0, 8, 0, 8, 0, 0, 8)
		step := func(rise float64) *surface.Polygon {
			return b.Face(0, 0, 0, 4, 0, 0, 4, 0, rise, 8, 0, rise, 8, 8, rise, 4, 8, rise, 4, 8, 0, 0, 8, 0)
		}
		return []shape{
			{"a wall with a window", b.Holed(wall, b.Loop(2, 0, 2, 2, 0, 4, 4, 0, 4)), ""},
			{"a window the wrong way", b.Holed(wall, b.Loop(2, 0, 2, 4, 0, 4, 2, 0, 4)), "ring-orientation"},
			{"a window off the wall", b.Holed(wall, b.Loop(2, 1, 2, 2, 1, 4, 4, 1, 4)), "non-planar"},
			{"a window that cuts it in two", b.Holed(wall, b.Loop(0, 0, 4, 4, 0, 6, 8, 0, 4)), "interior-disconnected"},
			{"a corner 3 cm up is 7.5 mm from the best plane", b.Face(0, 0, 0, 8, 0, 0, 8, 8, 0.03, 0, 8, 0), ""},
			{"a corner 8 cm up", b.Face(0, 0, 0, 8, 0, 0, 8, 8, 0.08, 0, 8, 0), "non-planar"},
			{"a step of 9 mm", step(0.009), "folded-surface"},
			{"a step of 0.9 mm", step(0.0009), "folded-surface"},
			{"a step of 1 m is not also a fold", step(1), "non-planar"},
			{"a bow tie", b.Face(0, 0, 0, 8, 0, 8, 8, 0, 0, 0, 0, 8), "ring-self-intersection"},
			{"a star", b.Face(0, 0, 4, 8, 0, 4, 1, 0, 0, 4, 0, 8, 7, 0, 0), strings.TrimSpace(strings.Repeat("ring-self-intersection ", 5))},
			{"a line", b.Face(0, 0, 0, 1, 1, 1, 2, 2, 2), "ring-self-intersection"},
			{"a repeat", b.Face(0, 0, 0, 8, 0, 0, 8, 0, 0, 0, 0, 8), "repeated-point"},
		}
	})
}

func TestPlanarityHasLimitsAndPlaces(t *testing.T) {
	warped := parse("POLYGON Z((0 0 0,8 0 0,8 8 0,4 8 1,0 8 0,0 0 0))")
	assert.Empty(t, brief(t, warped, valid.Options{}), "a map polygon with heights")
	assert.Equal(t, "non-planar 4 8 1", brief(t, warped, valid.Options{Spatial: true}))
	assert.Equal(t, "folded-surface 4 8 1", brief(t, warped, valid.Options{Spatial: true, PlanarDistance: 1}))
	assert.Empty(t, brief(t, warped, valid.Options{Spatial: true, PlanarDistance: 1, FoldAngle: 30}))
	assert.Equal(t, "ring-self-intersection 3 4 4", brief(t, parse("POLYGON Z((3 0 0,3 8 8,3 8 0,3 0 8,3 0 0))"), valid.Options{}))
	assert.Empty(t, brief(t, parse("SRID=2263;POLYGON Z((1e6 2e5 0,1000008 2e5 0,1000008 200000.06 8,1e6 2e5 8,1e6 2e5 0))"), cityGML), "feet")
	for _, opts := range []valid.Options{{PlanarDistance: -1}, {FoldAngle: 181}, {Jobs: -1}} {
		_, err := valid.Check(t.Context(), warped, opts)
		assert.Error(t, err)
	}
}

func TestSurfacesInSpace(t *testing.T) {
	everywhere(t, func(b builder) []shape {
		join := func(list ...surface.Patch) *surface.Surface { return must(surface.New(list...)) }
		floor, wall := b.Face(0, 0, 0, 8, 0, 0, 8, 8, 0, 0, 8, 0), b.Face(0, 0, 0, 0, 0, 8, 8, 0, 8, 8, 0, 0)
		roofless := with(b.cube(), 1)
		apart := must(complex.NewCompositeSurface(roofless[1].(*surface.Polygon), roofless[3].(*surface.Polygon)))
		return []shape{
			{"a box without a lid", join(roofless...), ""},
			{"a closed box", join(b.cube()...), ""},
			{"a wall on part of an edge", join(floor, b.Face(2, 0, 0, 2, 0, 8, 4, 0, 8, 4, 0, 0)), ""},
			{"a wall the wrong way", join(with(roofless, 2, roofless[2].Reverse())...), "face-orientation"},
			{"a wall the wrong way on part of an edge", join(floor, b.Face(4, 0, 0, 4, 0, 8, 2, 0, 8, 2, 0, 0)), "face-orientation"},
			{"a wall apart", join(floor, b.Face(0, 0, 1, 0, 0, 8, 8, 0, 8, 8, 0, 1)), "members-disconnected"},
			{"a wall at a corner", join(floor, b.Face(0, 0, 0, 0, 0, 8, 8, 0, 8)), "members-disconnected"},
			{"a wall through the floor", join(floor, b.Face(2, 4, -1, 2, 4, 8, 6, 4, 8, 6, 4, -1)), "members-overlap"},
			{"a rug", join(floor, wall, b.Face(1, 1, 0, 2, 1, 0, 2, 2, 0)), "members-overlap"},
			{"a wall twice", join(floor, wall, wall), "duplicate-member"},
			{"both sides of a wall", join(wall, wall.Reverse()), "duplicate-member"},
			{"a cellar wall too", join(floor, wall, b.Face(0, 0, 0, 0, 0, -8, 8, 0, -8, 8, 0, 0)), "non-manifold"},
			{"a composite of opposite walls inside a sound one",
				must(complex.NewCompositeSurface(apart, join(roofless[0], roofless[2]))), "members-disconnected"},
			{"a Möbius strip", join(b.Face(8, 0, 0, 2, 7, 4, -6, 4, -4), b.Face(2, 7, 4, -6, 4, -4, -6, -4, 4), b.Face(-6, 4, -4, -6, -4, 4, 2, -7, -4),
				b.Face(-6, -4, 4, 2, -7, -4, 8, 0, 0), b.Face(2, -7, -4, 8, 0, 0, 2, 7, 4)), "face-orientation"},
			{"members of a MultiSurface are independent", complex.NewMultiSurface(floor, floor, wall), ""},
		}
	})
}

func TestSurfacesOnAMapAgree(t *testing.T) {
	const west, east = "((0 0,4 0,4 4,0 4,0 0))", "((4 0,4 4,8 4,8 0,4 0))"
	opposed := parse("POLYHEDRALSURFACE(" + west + "," + east + ")")
	assert.Equal(t, "face-orientation ring-orientation?", rules(t, opposed, valid.Options{}))
	assert.Empty(t, rules(t, opposed, valid.Options{Profile: valid.OGC}))
	left, right := parse("POLYGON"+west).(*surface.Polygon), parse("POLYGON((4 0,8 0,8 4,4 4,4 0))").(*surface.Polygon)
	over := func(p *surface.Polygon) surface.Sheet { return surface.NewOrientable(p, true) }
	assert.Equal(t, "face-orientation", rules(t, must(complex.NewCompositeSurface(left, over(right))), valid.Options{}))
	assert.Empty(t, rules(t, must(complex.NewCompositeSurface(over(left), over(right))), valid.Options{}))
	tetrahedron := parse("TIN Z(((0 0 0,0 4 0,4 0 0,0 0 0)),((0 0 0,4 0 0,1 1 4,0 0 0)),((4 0 0,0 4 0,1 1 4,4 0 0)),((0 4 0,0 0 0,1 1 4,0 4 0)))")
	assert.Empty(t, rules(t, tetrahedron, valid.Options{}), "no face is upright, but no map can show it")
}

func TestGeometricComplexes(t *testing.T) {
	of := func(texts ...string) primitive.Geometry {
		var elements []primitive.Geometry
		for _, text := range texts {
			elements = append(elements, parse(text))
		}
		return complex.NewGeometricComplex(elements...)
	}
	b := places(t)["askew"]
	cube := b.solid(b.cube())
	for _, s := range []shape{
		{"curves that meet at their ends", of("LINESTRING(0 0,2 2)", "LINESTRING(2 2,4 0)", "LINESTRING(2 2,2 4)", "POINT(2 2)"), ""},
		{"curves that cross", of("LINESTRING(0 0,2 2)", "LINESTRING(0 2,2 0)"), "members-overlap"},
		{"a curve that ends within another", of("LINESTRING(0 0,2 2)", "LINESTRING(0 2,1 1)"), "members-overlap"},
		{"a curve twice", of("LINESTRING(0 0,2 2)", "LINESTRING(2 2,0 0)"), "members-overlap"},
		{"surfaces side by side and apart", of("POLYGON((0 0,1 0,1 1,0 0))", "POLYGON((0 0,1 1,0 1,0 0))", "POLYGON((5 0,6 0,6 1,5 0))"), ""},
		{"surfaces that overlap", of("POLYGON((0 0,1 0,1 1,0 0))", "POLYGON((0 0,1 0,0 1,0 0))"), "members-overlap"},
		{"the closure of two rooms", complex.Closure(b.composite(b.cube(), b.block(8, 0, 0, 16, 8, 8))), ""},
		{"the closure of a can", complex.Closure(solid.New(testshape.New(t).Can(4, 8))), ""},
		{"the closure of a loop and a round field", complex.Closure(of("LINESTRING(9 0,10 0,9 1,9 0)", "CURVEPOLYGON(CIRCULARSTRING(0 0,4 0,0 0))")), ""},
		{"a point within a curve", of("LINESTRING(0 0,2 2)", "POINT(1 1)"), "members-overlap"},
		{"a point in a surface", of("POLYGON((0 0,4 0,4 4,0 0))", "POINT(3 1)"), "members-overlap"},
		{"a point in a hole", of("POLYGON((0 0,9 0,9 9,0 0),(5 1,8 4,8 1,5 1))", "POINT(7 2)"), ""},
		{"a curve through a surface", of("POLYGON((0 0,4 0,4 4,0 0))", "LINESTRING(-1 1,30 1)"), "members-overlap"},
		{"a bridge", of("LINESTRING Z(0 0 0,3 3 0)", "LINESTRING Z(0 2 1,7 -5 1)"), ""},
		{"a level crossing", of("LINESTRING Z(0 0 0,3 3 0)", "LINESTRING Z(0 2 0,7 -5 0)"), "members-overlap"},
		{"a ramp from a corner", of("POLYGON Z((0 0 0,4 0 0,4 4 0,0 0 0))", "LINESTRING Z(0 0 0,3 1 0.001)"), ""},
		{"a mast through a floor", of("POLYGON Z((0 0 0,4 0 0,4 4 0,0 0 0))", "LINESTRING Z(3 1 -1,3 1 6)"), "members-overlap"},
		{"a pipe through a solid", complex.NewGeometricComplex(cube, b.Line(-1, 3, 3, 90, 3, 3)), "members-overlap"},
		{"a pipe up to a solid", complex.NewGeometricComplex(cube, b.Line(8, 3, 3, 90, 3, 3)), ""},
		{"a plane through a solid", complex.NewGeometricComplex(cube, b.Face(-9, -9, 4, 99, -9, 4, 99, 99, 4, -9, 99, 4)), "members-overlap"},
		{"solids apart", complex.NewGeometricComplex(cube, b.solid(b.block(9, 0, 0, 16, 8, 8))), ""},
		{"solids that overlap", complex.NewGeometricComplex(cube, b.solid(b.block(7, 0, 0, 16, 8, 8))), "members-overlap"},
		{"faces that cross", complex.NewGeometricComplex(b.cube()[0], b.Face(2, 4, -1, 2, 4, 8, 6, 4, 8)), "members-overlap"},
	} {
		assert.Equal(t, s.want, rules(t, s.g, valid.Options{}), s.name)
	}
	everywhere(t, func(b builder) []shape {
		return []shape{{"the closure of a house", complex.Closure(b.solid(b.house(12))), ""}}
	})
}

func TestAStepSquareToThePlane(t *testing.T) {
	b := builder{testshape.New(t)}
	roof := func(h float64) *surface.Polygon {
		return b.Face(0, 0, 8, 8, 0, 8, 8, 4, 8+h, 8, 4, 8-h, 8, 8, 8, 0, 8, 8, 0, 4, 8-h, 0, 4, 8+h)
	}
	house := func(h float64) *solid.Solid {
		return b.solid(faces{
			roof(h), b.Face(0, 0, 0, 0, 8, 0, 8, 8, 0, 8, 0, 0), b.Face(0, 0, 0, 8, 0, 0, 8, 0, 8, 0, 0, 8), b.Face(8, 8, 0, 0, 8, 0, 0, 8, 8, 8, 8, 8),
			b.Face(8, 0, 0, 8, 8, 0, 8, 8, 8, 8, 4, 8-h, 8, 4, 8+h, 8, 0, 8), b.Face(0, 8, 0, 0, 0, 0, 0, 0, 8, 0, 4, 8+h, 0, 4, 8-h, 0, 8, 8),
		})
	}
	assert.Equal(t, "ring-self-intersection", rules(t, roof(0x1p-8), cityGML))
	assert.Equal(t, "ring-self-intersection", rules(t, house(0x1p-8), cityGML), "the shell has no hole")
	assert.Equal(t, "non-planar", rules(t, house(0.5), cityGML))
}
