package valid_test

import (
	"context"
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/complex"
	"github.com/cornu-geo/cornu/internal/testshape"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/solid"
	"github.com/cornu-geo/cornu/surface"
	"github.com/cornu-geo/cornu/valid"
)

const floor, roof, south = 0, 1, 2

var v = testshape.V

// house has a pyramid for a roof, with its tip at a height.
func (b builder) house(tip float64) faces {
	return with(b.cube(), roof, b.pyramid(v(3, 4, tip), 0, 0, 8, 0, 8, 8, 8, 8, 8, 8, 0, 8)[1:]...)
}

func TestShells(t *testing.T) {
	everywhere(t, func(b builder) []shape {
		cube, lid := b.cube(), b.Loop(0, 0, 8, 8, 0, 8, 8, 8, 8, 0, 8, 8)
		lidded := func(instead ...surface.Patch) *solid.Solid { return b.solid(with(cube, roof, instead...)) }
		plus := func(more ...surface.Patch) *solid.Solid { return b.solid(slices.Concat(cube, more)) }
		hatch := func(corners ...float64) *solid.Solid {
			return lidded(b.Holed(lid, b.Loop(corners...).Reverse()), b.Face(corners...))
		}
		courtyard := func(hole ...float64) *solid.Solid {
			return b.solid(b.Prism(0, 8, []float64{0, 0, 8, 0, 8, 8, 0, 8}, hole))
		}
		return []shape{
			{"a cube", b.solid(cube), ""},
			{"a house", b.solid(b.house(12)), ""},
			{"a sunken roof", b.solid(b.house(1)), ""},
			{"a courtyard", courtyard(2, 2, 2, 6, 6, 2), ""},
			{"a hatch", hatch(2, 2, 8, 6, 2, 8, 2, 6, 8), ""},
			{"a hatch that touches a corner", hatch(0, 0, 8, 6, 2, 8, 2, 6, 8), ""},
			{"a hatch that touches an edge", hatch(4, 0, 8, 6, 2, 8, 2, 6, 8), ""},
			{"a corner out by less than the tolerance", lidded(b.Face(0, 0, 8, 8, 0, 8, 8.0004, 8, 8.0004, 0, 8, 8)), ""},
			{"a ring open by less than the tolerance", lidded(b.Polygon(b.Line(0, 0, 8, 8, 0, 8, 8, 8, 8, 0, 8, 8, 0, 0.0004, 8))), ""},
			{"a corner out by more", lidded(b.Face(0, 0, 8, 8, 0, 8, 8, 8, 8.004, 0, 8, 8)), "shell-not-closed"},
			{"two vertices within the tolerance", lidded(b.Face(0, 0, 8, 8, 0, 8, 8.0004, 0, 8, 8, 8, 8, 0, 8, 8)), "repeated-point"},
			{"a step within the tolerance", lidded(b.Face(0, 0, 8, 8, 0, 8, 8, 0, 8.0009, 8, 8, 8, 0, 8, 8)), "folded-surface"},
			{"an open ring", lidded(b.Polygon(b.Line(0, 0, 8, 8, 0, 8, 8, 8, 8, 0, 8, 8))), "ring-not-closed"},
			{"a bow tie leaves no hole", lidded(b.Face(0, 0, 8, 8, 8, 8, 8, 0, 8, 0, 8, 8)), "ring-self-intersection"},
			{"but hides none elsewhere", b.solid(with(with(cube, roof, b.Face(0, 0, 8, 8, 8, 8, 8, 0, 8, 0, 8, 8)), floor)), "ring-self-intersection shell-not-closed"},
			{"three faces", b.solid(cube[:3]), "too-few-faces"},
			{"no roof", lidded(), "shell-not-closed"},
			{"no roof and no floor", b.solid(cube[2:]), "shell-not-closed shell-not-closed"},
			{"no roof and a wall the wrong way", b.solid(with(with(cube, south, cube[south].Reverse()), roof)), "face-orientation shell-not-closed"},
			{"a vertex that the wall lacks", lidded(b.Face(0, 0, 8, 4, 0, 8, 8, 0, 8, 8, 8, 8, 0, 8, 8)), "shell-not-closed"},
			{"a flap on a corner", plus(b.Face(8, 8, 8, 9, 9, 9, 9, 12, 12)), "non-manifold"},
			{"a flap on an edge", plus(b.Face(8, 8, 8, 8, 8, 0, 12, 12, 0)), "non-manifold"},
			{"a partition", plus(b.Face(0, 0, 0, 8, 8, 0, 8, 8, 8, 0, 0, 8)), "non-manifold"},
			{"a face twice", plus(cube[south]), "non-manifold"},
			{"two cubes at a corner", plus(b.block(8, 8, 8, 9, 9, 9)...), "non-manifold"},
			{"two cubes at an edge", plus(b.block(8, 8, 0, 9, 9, 8)...), "non-manifold"},
			{"two cubes at a face", plus(b.block(8, 0, 0, 9, 8, 8)...), "non-manifold"},
			{"a stray face", plus(b.Face(9, 9, 9, 12, 9, 9, 9, 12, 9)), "shell-disconnected"},
			{"two cubes apart", plus(b.block(9, 9, 9, 12, 12, 12)...), "shell-disconnected"},
			{"a poster", plus(b.Face(1, 0, 1, 2, 0, 1, 2, 0, 2)), "shell-disconnected shell-self-intersection"},
			{"a roof through the floor", b.solid(b.house(-40)), "shell-self-intersection"},
			{"a roof that touches the floor", b.solid(b.house(0)), "shell-self-intersection"},
			{"a courtyard that touches a wall", courtyard(4, 0, 2, 6, 6, 6), "shell-self-intersection"},
			{"no volume", b.solid(b.pyramid(v(2, 2, 0), 0, 0, 0, 0, 8, 0, 8, 0, 0)), "shell-self-intersection"},
			{"a roof the wrong way", lidded(cube[roof].Reverse()), "face-orientation"},
			{"only the roof the right way", b.solid(with(reversed(cube), roof, cube[roof])), "face-orientation face-orientation face-orientation face-orientation face-orientation"},
			{"inside out", b.solid(reversed(cube)), "shell-orientation"},
			{"a shell alone may look inwards", b.Shell(reversed(cube)...), ""},
			{"a face turned by reference", solid.New(must(solid.NewShell(must(surface.New(cube[1:]...)),
				surface.NewOrientable(cube[floor].Reverse().(*surface.Polygon), true)))), ""},
			{"an empty hole hides nothing", b.solid(with(with(cube, roof, b.Holed(lid, &surface.Ring{})), south)), "empty-geometry? shell-not-closed"},
			{"nothing", solid.Empty(b.Space), "empty-geometry?"},
		}
	})
}

func TestCavities(t *testing.T) {
	everywhere(t, func(b builder) []shape {
		cube, room := b.cube(), b.block(1, 1, 1, 4, 4, 4)
		spike := func(x, y, z float64) faces { return b.pyramid(v(x, y, z), 2, 2, 2, 2, 6, 2, 6, 2, 2) }
		// A plug fills the section of the southern or the northern wing of a ring, and touches it all round.
		ring := b.Prism(0, 8, []float64{0, 0, 24, 0, 24, 24, 0, 24}, []float64{8, 8, 8, 16, 16, 16, 16, 8})
		plug := func(y float64) faces { return b.pyramid(v(14, y+4, 4), 12, y, 0, 12, y, 8, 12, y+8, 8, 12, y+8, 0) }
		return []shape{
			{"a room", b.solid(cube, room), ""},
			{"a tip at the roof", b.solid(cube, spike(4, 3, 8)), ""},
			{"a tip at a corner", b.solid(cube, spike(8, 8, 8)), ""},
			{"a tip through the roof by a hair", b.solid(cube, spike(4, 3, 8.00001)), "shells-intersect"},
			{"every corner on a wall", b.solid(cube, b.pyramid(v(4, 4, 8), 0, 2, 2, 4, 8, 2, 8, 2, 2)), ""},
			{"an edge along the floor", b.solid(cube, b.pyramid(v(4, 4, 6), 2, 2, 0, 2, 6, 0, 6, 2, 2)), ""},
			{"rooms at a corner", b.solid(cube, room, b.block(4, 4, 4, 6, 6, 6)), ""},
			{"rooms along part of an edge", b.solid(cube, room, b.block(4, 4, 2, 6, 6, 6)), ""},
			{"rooms at part of a face", b.solid(cube, room, b.block(4, 2, 2, 6, 6, 6)), "shells-intersect"},
			{"rooms that overlap in line", b.solid(cube, room, b.block(3, 1, 1, 6, 4, 4)), "shells-intersect"},
			{"a room in a room", b.solid(cube, room, b.block(2, 2, 2, 3, 3, 3)), "shells-intersect"},
			{"a room on the floor", b.solid(cube, b.block(1, 1, 0, 4, 4, 4)), "shells-intersect"},
			{"a room twice", b.solid(cube, room, room), "duplicate-shell"},
			{"all cavity", b.solid(cube, cube), "duplicate-shell"},
			{"a room outside", b.solid(cube, b.block(9, 1, 1, 12, 4, 4)), "cavity-outside"},
			{"a room in the courtyard", b.solid(ring, b.block(9, 9, 1, 12, 12, 4)), "cavity-outside"},
			{"the shells swapped", b.solid(room, cube), "cavity-outside"},
			{"outside, at a corner", b.solid(cube, b.block(8, 8, 8, 9, 9, 9)), "shells-intersect"},
			{"outside, along an edge", b.solid(cube, b.block(8, 8, 2, 9, 9, 4)), "shells-intersect"},
			{"outside, on a wall", b.solid(cube, b.block(8, 2, 2, 9, 4, 4)), "shells-intersect"},
			{"no exterior", solid.New(nil, b.Shell(room...)), "cavity-outside"},
			{"a cavity inside out", b.solid(cube, reversed(room)), "shell-orientation"},
			{"inside out and outside", b.solid(cube, reversed(b.block(9, 1, 1, 12, 4, 4))), "cavity-outside shell-orientation"},
			{"an open cavity is not placed", b.solid(cube, b.block(9, 1, 1, 12, 4, 4)[1:]), "shell-not-closed"},
			{"a cavity from wall to wall", b.solid(cube, b.pyramid(v(4, 4, 6), 0, 0, 1, 0, 8, 1, 8, 8, 1, 8, 0, 1)), "solid-disconnected"},
			{"one that cuts off a corner", b.solid(cube, b.pyramid(v(3, 3, 3), 2, 0, 0, 0, 0, 2, 0, 2, 0)), "solid-disconnected"},
			{"one that nearly does", b.solid(cube, b.pyramid(v(3, 3, 3), 2, 0, 0, 0, 0, 2, 0.125, 2, 0)), ""},
			{"a ring that is cut once", b.solid(ring, plug(0)), ""},
			{"a ring that is cut twice", b.solid(ring, plug(0), plug(16)), "solid-disconnected"},
		}
	})
}

func TestCompositeSolids(t *testing.T) {
	everywhere(t, func(b builder) []shape {
		cube, east, far := b.cube(), b.block(8, 0, 0, 16, 8, 8), b.block(16, 0, 0, 24, 8, 8)
		bodies := func(list ...solid.Body) *complex.CompositeSolid { return must(complex.NewCompositeSolid(list...)) }
		room := b.block(1, 1, 1, 4, 4, 4)
		hollow := b.solid(cube, room)
		// The storeys meet at a floor with one corner 4 mm up, which either of its diagonals could cut.
		warped := []float64{0, 0, 8, 8, 0, 8, 8, 8, 8.004, 0, 8, 8}
		return []shape{
			{"a terrace", b.composite(cube, far, east), ""},
			{"a lean-to", b.composite(cube, b.block(8, 2, 0, 12, 6, 4)), ""},
			{"a gap of rounding", b.composite(cube, b.block(8.0004, 2, 0, 12, 6, 4)), ""},
			{"an overlap of rounding", b.composite(cube, b.block(7.9996, 2, 0, 12, 6, 4)), "members-overlap?"},
			{"a warped floor", b.composite(reversed(b.pyramid(v(4, 4, 12), warped...)), b.pyramid(v(4, 4, 0), slices.Concat(warped[3:], warped[:3])...)), ""},
			{"an overlap of a centimetre", b.composite(cube, b.block(7.99, 0, 0, 16, 8, 8)), "members-overlap"},
			{"a cross", b.composite(cube, b.block(-2, 2, 2, 12, 4, 4)), "members-overlap"},
			{"one in another", b.composite(cube, room), "members-overlap"},
			{"one twice", b.composite(cube, east, cube), "duplicate-member"},
			{"a gap", b.composite(cube, far), "members-disconnected"},
			{"only an edge", b.composite(cube, b.block(8, 8, 0, 16, 16, 8)), "members-disconnected"},
			{"a broken link is not also a gap", b.composite(cube, east[1:], far), "shell-not-closed"},
			{"a filled cavity", bodies(hollow, b.solid(room)), ""},
			{"a box in the corner of a cavity", bodies(b.solid(b.block(1, 1, 1, 2, 2, 2)), hollow), ""},
			{"a box adrift in a cavity", bodies(hollow, b.solid(b.block(2, 2, 2, 3, 3, 3))), "members-disconnected"},
			{"the later of two cavities filled", bodies(b.solid(b.block(5, 5, 5, 7, 7, 7)), b.solid(b.cube(), room, b.block(5, 5, 5, 7, 7, 7))), ""},
			{"a box between two cavities", bodies(b.solid(b.cube(), room, b.block(6, 6, 6, 7, 7, 7)), b.solid(b.block(5, 1, 1, 6, 2, 2))), "members-overlap"},
			{"a box too large for a cavity", bodies(hollow, b.solid(b.block(1, 1, 1, 4, 4, 5))), "members-overlap"},
			{"a composite with a gap inside a sound one", bodies(b.composite(cube, far), b.solid(east)), "members-disconnected"},
			{"an empty member", bodies(b.solid(cube), solid.Empty(b.Space)), "empty-geometry?"},
			{"members of a MultiSolid are independent", complex.NewMultiSolid(hollow, hollow), ""},
		}
	})
}

func TestCurvedSolids(t *testing.T) {
	m := testshape.New(t).InUTM()
	b := builder{m}
	moved := func(x, z float64) testshape.Maker { return m.Then(primitive.Translation(v(x, 0, z))) }
	hollow := func(ball *surface.Grid) *solid.Solid { return solid.New(m.Can(4, 8), m.Shell(ball.Reverse())) }
	var can faces
	for i := range m.Can(4, 8).NumPatches() {
		can = append(can, m.Can(4, 8).Patch(i))
	}
	for _, s := range []shape{
		{"a ball", b.solid(faces{m.Ball(5)}), ""},
		{"a ball of a centimetre", b.solid(faces{m.Ball(0.005)}), ""},
		{"a ball inside out", b.solid(faces{m.Ball(5).Reverse()}), "shell-orientation"},
		{"a torus", b.solid(faces{m.Torus(5, 2)}), ""},
		{"a torus through itself", m.Torus(2, 3), "members-overlap"},
		{"a cone", solid.New(m.Tilted().Hat(3, 4)), ""},
		{"a can", b.solid(can), ""},
		{"an open can", b.solid(can[:2]), "shell-not-closed"},
		{"a lid the wrong way", b.solid(with(can, 2, can[2].Reverse())), "face-orientation"},
		{"a ball that touches the wall", hollow(moved(2, 4).Ball(2)), ""},
		{"a ball through the wall", hollow(moved(2.1, 4).Ball(2)), "shells-intersect"},
		{"stacked cans", must(complex.NewCompositeSolid(b.solid(can), solid.New(moved(1, 8).Can(2, 1)))), ""},
		{"cans side by side", must(complex.NewCompositeSolid(b.solid(can), solid.New(moved(9, 0).Can(4, 8)))), "members-disconnected"},
		{"cans that touch along a line", must(complex.NewCompositeSolid(b.solid(can), solid.New(moved(8, 0).Can(4, 8)))), "members-disconnected"},
	} {
		assert.Equal(t, s.want, rules(t, s.g, cityGML), s.name)
	}
}

func TestASolidHasHeightsInEveryProfile(t *testing.T) {
	b := places(t)["at the origin"]
	open := b.Polygon(b.Line(0, 0, 0, 8, 0, 0, 8, 0, 8, 0, 0, 8))
	assert.Equal(t, "ring-not-closed", rules(t, b.solid(with(b.cube(), south, open)), valid.Options{Profile: valid.OGC}))
	assert.Equal(t, "bad-coordinates", rules(t, b.solid(with(b.cube(), floor, parse("POLYGON((0 0,0 8,8 8,8 0,0 0))").(*surface.Polygon))), cityGML))
}

func TestASolidOutsideItsArea(t *testing.T) {
	b := places(t)["at the origin"]
	b.Space.CRS = places(t)["in degrees"].Space.CRS
	assert.Equal(t, "outside-crs-area?", rules(t, b.solid(b.cube()), cityGML))
}

func TestRingsThatRunOnAreExplained(t *testing.T) {
	findings := must(valid.Check(t.Context(), parse("POLYGON Z((0 0 0,8 0 0,8 0 8,0 0 8,0 0 0,2 0 1,2 0 4,4 0 4,2 0 1))"), cityGML))
	require.NotEmpty(t, findings)
	assert.Contains(t, findings[0].Message, "it is back there at vertex 5, so what follows may be meant as a hole")
}

func TestAShellThatWindsTwiceIsNoStar(t *testing.T) {
	b := places(t)["at the origin"]
	var list faces
	for i := range 5 { // two pyramids on a pentagram: from the middle, every face is seen from behind
		y0, x0 := math.Sincos(4 * math.Pi * float64(i) / 5)
		y1, x1 := math.Sincos(4 * math.Pi * float64((i+1)%5) / 5)
		list = append(list, b.Face(x0, y0, 0, x1, y1, 0, 0, 0, 1), b.Face(x1, y1, 0, x0, y0, 0, 0, 0, -1))
	}
	assert.Equal(t, "shell-self-intersection", rules(t, b.solid(list), cityGML))
}

func TestAHoleNamesItsFacesAndItsBoundary(t *testing.T) {
	b := places(t)["at the origin"]
	var walls faces
	for i, face := range with(b.cube(), roof) {
		walls = append(walls, face.(*surface.Polygon).Tagged(primitive.Tag{ID: []string{"floor", "south", "east", "", "west"}[i], Line: 10 + i}))
	}
	findings := must(valid.Check(t.Context(), b.solid(walls).Tagged(primitive.Tag{ID: "shed", Line: 9}), cityGML))
	require.Len(t, findings, 1)
	f := findings[0]
	assert.Equal(t, "the shell has a hole beside faces south, east, 4 and west, with corners at (0 0 8), (8 0 8), (8 8 8) and (0 8 8)", f.Message)
	assert.Equal(t, [][]float64{{0, 0, 8}, {8, 0, 8}, {8, 8, 8}, {0, 8, 8}, {0, 0, 8}}, f.Boundary)
	var tags []primitive.Tag
	for _, face := range f.Faces {
		tags = append(tags, face.Tag)
		assert.Positive(t, face.Patch.Area())
	}
	assert.Equal(t, []primitive.Tag{{ID: "south", Line: 11}, {ID: "east", Line: 12}, {Line: 13}, {ID: "west", Line: 14}}, tags)
	assert.Equal(t, "shed 9", fmt.Sprint(f.Geometry, " ", f.Line))
}

func TestAFaceOfTwoSolidsIsFaultedOnce(t *testing.T) {
	b := places(t)["at the origin"]
	corners := []float64{0, 0, 8, 8, 0, 8, 8, 8, 9, 0, 8, 8}
	shared := b.Face(corners...).Tagged(primitive.Tag{ID: "slab"})
	below := solid.New(must(solid.NewShell(shared, must(surface.New(b.pyramid(v(4, 4, 0), corners...)[1:]...)))))
	above := solid.New(must(solid.NewShell(surface.NewOrientable(shared, true), must(surface.New(reversed(b.pyramid(v(4, 4, 16), corners...)[1:])...)))))
	assert.Equal(t, "non-planar", rules(t, must(complex.NewCompositeSolid(below, above)), cityGML))
}

func TestExtremeSolidsAreJudgedWithoutPanic(t *testing.T) {
	for _, size := range []float64{1e-300, 1e-9, 1e40, 1e160, 1e306} {
		b := builder{testshape.New(t).Then(primitive.Scaling(size, size, size))}
		exactly := valid.Options{Tolerance: valid.Exact, PlanarDistance: math.Inf(1), FoldAngle: 180}
		assert.Equal(t, "shell-self-intersection", rules(t, b.solid(b.house(-1)), exactly), size)
		assert.Equal(t, "members-overlap", rules(t, b.composite(b.cube(), b.block(7, 0, 0, 16, 8, 8)), exactly), size)
		assert.NotEmpty(t, rules(t, b.solid(b.cube(), b.block(7, 0, 0, 16, 8, 8)), cityGML), size)
	}
}

// doughnut returns a torus of 2n² triangles. Each dent is a vertex that is pushed through the far wall.
func doughnut(tb testing.TB, n int, dents ...int) *solid.Solid {
	tb.Helper()
	m := testshape.New(tb)
	at := func(i, k int) []float64 {
		i, k = i%n, k%n
		around, tube, radius := 2*math.Pi*float64(i)/float64(n), 2*math.Pi*float64(k)/float64(n), 20.0
		if k == n/4 && slices.Contains(dents, i) {
			radius = -25
		}
		out := 50 + radius*math.Cos(tube)
		return []float64{out * math.Cos(around), out * math.Sin(around), radius * math.Sin(tube)}
	}
	var list faces
	for i := range n {
		for k := range n {
			list = append(list, m.Face(slices.Concat(at(i, k), at(i+1, k), at(i+1, k+1))...), m.Face(slices.Concat(at(i, k), at(i+1, k+1), at(i, k+1))...))
		}
	}
	return solid.New(m.Shell(list...))
}

func TestALargeShellIsJudgedAlikeByAnyNumberOfWorkers(t *testing.T) {
	dented := doughnut(t, 100, 3, 40, 77)
	alone := must(valid.Check(t.Context(), dented, valid.Options{Jobs: 1}))
	require.Len(t, alone, 3)
	assert.Equal(t, alone, must(valid.Check(t.Context(), dented, valid.Options{Jobs: 5})))

	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := valid.Check(ctx, dented, valid.Options{})
	assert.ErrorIs(t, err, context.Canceled)
}

func BenchmarkSolid(b *testing.B) {
	m := builder{testshape.New(b).Then(primitive.Rotation(0.4)).InUTM()}
	for name, g := range map[string]primitive.Geometry{
		"house":     m.solid(m.house(12)),
		"courtyard": m.solid(m.Prism(0, 8, []float64{0, 0, 9, 0, 9, 2, 12, 2, 12, 9, 3, 9, 3, 8, 0, 8}, []float64{2, 2, 2, 6, 6, 6, 6, 2})),
		"doughnut":  doughnut(b, 300),
	} {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if findings := must(valid.Check(b.Context(), g, cityGML)); findings != nil {
					b.Fatal(findings)
				}
			}
		})
	}
}
