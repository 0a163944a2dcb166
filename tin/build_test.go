package tin_test

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/golang/geo/r2"
	"github.com/golang/geo/r3"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/tin"
)

func TestATINIsASurface(t *testing.T) {
	terrain := build(t, lattice(10, roof))
	assert.Equal(t, 200, terrain.NumPatches())
	assert.Equal(t, 121, terrain.NumVertices())
	for _, terrain := range []*tin.TIN{terrain, asGiven(t, terrain)} {
		assert.InDelta(t, 100*math.Sqrt2, terrain.Area(), 1e-11)
		assert.InDelta(t, 20+20*math.Sqrt2, terrain.Length(), 1e-12)
		assert.Equal(t, primitive.EnvelopeOf(r3.Vector{}, r3.Vector{X: 10, Y: 10, Z: 5}), terrain.Envelope())
		centroid, _ := terrain.Centroid()
		assert.InDelta(t, 0, centroid.Distance(r3.Vector{X: 5, Y: 5, Z: 2.5}), 1e-12)
	}
}

func TestTheZeroValueIsEmpty(t *testing.T) {
	var empty tin.TIN
	assert.True(t, empty.IsEmpty())
	assert.Zero(t, empty.Area()+empty.Length()+empty.EarthworkToLevel(1).Fill)
	_, ok := empty.Height(r2.Point{})
	assert.False(t, ok)
	assert.Empty(t, rules(t, &empty))
}

// A ring at height 9 lies over a roof. Its southern side runs from (2.5, 2.5) to (8.5, 2.5).
func TestWhoseHeightsWin(t *testing.T) {
	const ring = "2.5 2.5 9, 8.5 2.5 9, 8.5 7.5 9, 2.5 7.5 9, 2.5 2.5 9"
	for _, c := range []struct {
		kind           tin.Kind
		corner, middle float64
		areas          []float64 // visible, void, hole
	}{
		{tin.Breakline, 9, 9, []float64{100, 0, 0}},
		{tin.SoftBreak, 9, 9, []float64{100, 0, 0}},
		{tin.ControlContour, 9, 9, []float64{100, 0, 0}},
		{tin.Boundary, 9, 9, []float64{30, 0, 0}},
		{tin.BreakVoid, 9, 9, []float64{70, 30, 0}},
		{tin.Void, 9, 5, []float64{70, 30, 0}},
		{tin.DrapeVoid, 2.5, 5, []float64{70, 30, 0}},
		{tin.Hole, 2.5, 5, []float64{70, 0, 30}},
		{"other:fence", 2.5, 5, []float64{100, 0, 0}},
	} {
		t.Run(string(c.kind), func(t *testing.T) {
			text := "POLYGON Z ((" + ring + "))"
			if c.kind.Dimension() == 1 {
				text = "LINESTRING Z (" + ring + ")"
			}
			built := build(t, lattice(10, roof), element(t, c.kind, text))
			for _, terrain := range []*tin.TIN{built, asGiven(t, built)} {
				assert.InDelta(t, c.corner, height(t, terrain, 2.5, 2.5), 1e-12)
				assert.InDelta(t, c.middle, height(t, terrain, 5, 2.5), 1e-12)
				assert.InDeltaSlice(t, c.areas, planAreas(terrain), 1e-12)
				assert.Empty(t, rules(t, terrain))
			}
		})
	}
}

func TestPolygons(t *testing.T) {
	type elements = []tin.Element
	for name, c := range map[string]struct {
		elements elements
		areas    []float64
	}{
		"an island in a void": {elements{element(t, tin.DrapeVoid, "POLYGON ((1 1, 9 1, 9 9, 1 9, 1 1), (4 4, 6 4, 6 6, 4 6, 4 4))")}, []float64{40, 60, 0}},
		"voids that overlap":  {elements{element(t, tin.DrapeVoid, "MULTIPOLYGON (((1 1, 5 1, 5 5, 1 5, 1 1)), ((3 3, 7 3, 7 7, 3 7, 3 3)))")}, []float64{72, 28, 0}},
		"a void over a hole": {elements{
			element(t, tin.Hole, "POLYGON ((1 1, 5 1, 5 5, 1 5, 1 1))"), element(t, tin.DrapeVoid, "POLYGON ((3 1, 7 1, 7 5, 3 5, 3 1))"),
		}, []float64{76, 16, 8}},
		"a hole over the edge":       {elements{element(t, tin.Hole, "POLYGON ((8 5, 13 0, 13 10, 8 5))")}, []float64{96, 0, 4}},
		"a hole elsewhere":           {elements{element(t, tin.Hole, "POLYGON ((18 5, 23 0, 23 10, 18 5))")}, []float64{100, 0, 0}},
		"a boundary without heights": {elements{element(t, tin.Boundary, "POLYGON ((-5 -5, 15 -5, -5 15, -5 -5))")}, []float64{50, 0, 0}},
		"a boundary that adds land":  {elements{element(t, tin.Boundary, "POLYGON Z ((0 0 0, 20 0 0, 0 20 0, 0 0 0))")}, []float64{200, 0, 0}},
		"a round void":               {elements{element(t, tin.DrapeVoid, "CURVEPOLYGON (CIRCULARSTRING (4 5, 6 5, 4 5))")}, []float64{100 - math.Pi, math.Pi, 0}},
	} {
		t.Run(name, func(t *testing.T) {
			built := build(t, scatter(1, 60, level(0)), c.elements...)
			delta := map[bool]float64{true: 2 * math.Pi * 0.001, false: 1e-12}[name == "a round void"]
			for _, terrain := range []*tin.TIN{built, asGiven(t, built)} {
				assert.InDeltaSlice(t, c.areas, planAreas(terrain), delta)
				var want []string
				if name == "a hole elsewhere" && terrain == built {
					want = []string{"tin-element-unused?"}
				}
				assert.Equal(t, want, rules(t, terrain))
			}
		})
	}
}

func TestCrossingsAndConflicts(t *testing.T) {
	terrain := build(t, append(scatter(1, 0, level(0)), r3.Vector{Z: 7}, r3.Vector{X: 3, Y: 5, Z: 8}),
		element(t, tin.Breakline, "LINESTRING Z (1 5 1, 9 5 3)"), element(t, tin.Breakline, "LINESTRING Z (5 1 6, 5 9 6)"))
	for _, want := range []r3.Vector{{X: 5, Y: 5, Z: 2}, {X: 3, Y: 5, Z: 1.5}, {}} {
		got, ok := vertexAt(terrain, want.X, want.Y)
		assert.True(t, ok)
		assert.Equal(t, want, got)
	}
	faults, err := terrain.Check(t.Context(), 0)
	require.NoError(t, err)
	var messages []string
	for _, f := range faults {
		messages = append(messages, f.Message)
	}
	assert.ElementsMatch(t, []string{
		"one place has the heights 0 and 7; 0 is used",
		"one place has the heights 1.5 and 8; 1.5 is used",
		"one place has the heights 2 and 6; 2 is used",
	}, messages)
}

func TestALineWithoutHeightsIsDraped(t *testing.T) {
	terrain := build(t, lattice(10, roof), element(t, tin.Breakline, "LINESTRING (-3 0.25, 13 0.25)"))
	for x := range 11 {
		v, _ := vertexAt(terrain, float64(x), 0.25)
		assert.Equal(t, roof(float64(x), 0), v.Z)
	}
	assert.InDelta(t, 100*math.Sqrt2, terrain.Area(), 1e-11)
}

func TestStopLinesAndMaxLength(t *testing.T) {
	for line, want := range map[string]int{
		"LINESTRING (-1 0.5, 11 0.5)": 180,
		"LINESTRING (0 1, 10 1)":      200, // along edges
		"LINESTRING (4.5 4.1, 4.5 4)": 199,
		"LINESTRING (-1 1, 1 -1)":     200, // through a corner
	} {
		terrain := build(t, lattice(10, roof), element(t, tin.StopLine, line))
		assert.Equal(t, want, terrain.NumTriangles(), line)
		assert.Empty(t, rules(t, asGiven(t, terrain)), line)
	}
	terrain, err := tin.Build(t.Context(), append(lattice(3, roof), r3.Vector{X: 9}), nil, tin.Options{MaxLength: math.Sqrt2})
	require.NoError(t, err)
	assert.Equal(t, 18, terrain.NumTriangles())
	assert.Equal(t, 16, terrain.NumVertices())
}

func TestControlContoursLeaveNoLevelTriangle(t *testing.T) {
	for _, step := range []float64{5, -5} {
		var contours []tin.Element
		for k := range 4 {
			var ring []string
			for i := range 91 {
				angle := 2 * math.Pi * float64(i%90) / 90
				radius := float64(40-10*k) * (1 + 0.4*math.Cos(3*angle))
				ring = append(ring, fmt.Sprint(radius*math.Cos(angle), radius*math.Sin(angle), step*float64(k)))
			}
			contours = append(contours, element(t, tin.ControlContour, "LINESTRING Z ("+strings.Join(ring, ",")+")"))
		}
		terrain := build(t, nil, contours...)
		for i := range terrain.NumTriangles() {
			c := corners(terrain, i)
			require.False(t, c[0].Z == c[1].Z && c[1].Z == c[2].Z && math.Mod(c[0].Z, 5) == 0, "%v", c)
		}
		assert.InDelta(t, 3.5, height(t, terrain, 0, 0)/step, 0.49, "a summit stays below the next contour")
		assert.InDelta(t, 0.5, height(t, terrain, 55, 0)/step, 0.499, "a spur lies between its contours")
		assert.Empty(t, rules(t, asGiven(t, terrain)))
	}
	lone := build(t, nil, element(t, tin.ControlContour, "LINESTRING Z (0 0 1, 4 0 1, 0 4 1)"))
	assert.Equal(t, []string{"tin-level-triangle?"}, rules(t, lone))
}

func TestRefusals(t *testing.T) {
	square := scatter(1, 0, level(0))
	for want, c := range map[string]struct {
		points  []r3.Vector
		element tin.Element
		opts    tin.Options
		is      error
	}{
		"three with heights are needed, and there are 2": {points: square[:2], is: tin.ErrNoArea},
		"all 3 points with heights lie on one line":      {points: []r3.Vector{{}, {X: 1}, {X: 2}}, is: tin.ErrNoArea},
		"leave no triangle":                              {points: square, opts: tin.Options{MaxLength: 1}, is: tin.ErrNoArea},
		"point 2: bad coordinates: NaN":                  {points: []r3.Vector{{}, {X: math.NaN()}}, is: primitive.ErrCoordinates},
		"-1 is none":                                     {points: square, opts: tin.Options{MaxLength: -1}, is: primitive.ErrParameter},
		"a hole needs polygons, not a LineString":        {square, element(t, tin.Hole, "LINESTRING (0 0, 1 1)"), tin.Options{}, primitive.ErrParameter},
		`"ditch" is no kind`:                             {square, element(t, "ditch", "POINT (0 0)"), tin.Options{}, primitive.ErrParameter},
		"the groupSpot have no heights":                  {square, element(t, tin.GroupSpot, "POINT (0 0)"), tin.Options{}, primitive.ErrCoordinates},
	} {
		var elements []tin.Element
		if c.element.Kind != "" {
			elements = append(elements, c.element)
		}
		_, err := tin.Build(t.Context(), c.points, elements, c.opts)
		assert.ErrorIs(t, err, c.is)
		assert.ErrorContains(t, err, want)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := tin.Build(ctx, square, nil, tin.Options{})
	assert.ErrorIs(t, err, context.Canceled)
}

func triangleSet(terrain *tin.TIN) (all []string) {
	for i := range terrain.NumTriangles() {
		c := corners(terrain, i)
		slices.SortFunc(c, r3.Vector.Cmp)
		all = append(all, fmt.Sprint(c))
	}
	slices.Sort(all)
	return all
}

func TestBuilderAgreesWithBuild(t *testing.T) {
	points, line := lattice(12, roof), element(t, tin.Breakline, "LINESTRING Z (1 1 9, 11 6 9)")
	rand.New(rand.NewPCG(1, 1)).Shuffle(len(points), func(i, j int) { points[i], points[j] = points[j], points[i] })
	b, err := tin.NewBuilder(tin.Options{})
	require.NoError(t, err)
	require.NoError(t, b.AddElement(line))
	var half *tin.TIN
	for i, p := range points {
		require.NoError(t, b.Add(p))
		z, ok := b.Height(r2.Point{X: p.X, Y: p.Y})
		if onLine := p.X-1 == 2*(p.Y-1) && p.Y >= 1; i > 2 && !onLine {
			require.True(t, ok)
			require.Equal(t, p.Z, z)
		}
		if i == 80 {
			half, err = b.TIN(t.Context())
			require.NoError(t, err)
		}
	}
	whole, err := b.TIN(t.Context())
	require.NoError(t, err)
	assert.Equal(t, triangleSet(build(t, points, line)), triangleSet(whole))
	assert.Equal(t, triangleSet(build(t, points[:81], line)), triangleSet(half))
}

// Whatever is thrown at a plane, the result is that plane, and passes its own check.
func TestRandomElementsOnAPlane(t *testing.T) {
	kinds := []tin.Kind{tin.Breakline, tin.SoftBreak, tin.StopLine, tin.Boundary, tin.BreakVoid, tin.Void, tin.DrapeVoid, tin.Hole}
	for seed := range uint64(150) {
		r := rand.New(rand.NewPCG(seed, 7))
		sin, cos := math.Sincos(float64(seed%3) * 0.3)
		place := func(x, y float64) r3.Vector {
			return r3.Vector{X: 500000.1 + 0.7*(cos*x-sin*y), Y: 5600000.3 + 0.7*(sin*x+cos*y), Z: x + 2*y}
		}
		var points []r3.Vector
		for _, p := range lattice(6, roof) {
			points = append(points, place(p.X, p.Y))
		}
		var elements []tin.Element
		for range 1 + r.IntN(6) {
			kind, heights := kinds[r.IntN(len(kinds))], r.IntN(3) > 0
			var path []string
			for range 3 {
				p := place(float64(r.IntN(17)-2)/2, float64(r.IntN(17)-2)/2)
				path = append(path, map[bool]string{true: fmt.Sprint(p.X, p.Y, p.Z), false: fmt.Sprint(p.X, p.Y)}[heights])
			}
			text := "LINESTRING (" + strings.Join(path, ",") + ")"
			if kind.Dimension() == 2 {
				text = "POLYGON ((" + strings.Join(append(path, path[0]), ",") + "))"
			}
			elements = append(elements, element(t, kind, text))
		}
		terrain, err := tin.Build(t.Context(), points, elements, tin.Options{})
		if err != nil {
			require.ErrorContains(t, err, "leave no triangle")
			continue
		}
		for i := range terrain.NumVertices() {
			v := terrain.Vertex(i).Sub(place(0, 0)).Mul(1 / 0.7)
			require.InDelta(t, cos*v.X+sin*v.Y+2*(cos*v.Y-sin*v.X), terrain.Vertex(i).Z, 1e-6, "seed %d", seed)
		}
		given := asGiven(t, terrain)
		require.Empty(t, rules(t, given), "seed %d", seed)
		require.InDeltaSlice(t, planAreas(terrain), planAreas(given), 1e-6, "seed %d", seed)
	}
}

func BenchmarkBuild(b *testing.B) {
	points := scatter(1, 1_000_000, roof)
	b.ReportAllocs()
	for b.Loop() {
		_, err := tin.Build(b.Context(), points, nil, tin.Options{Jobs: 1})
		require.NoError(b, err)
	}
}
