package analysis_test

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/golang/geo/r3"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/analysis"
	"github.com/cornu-geo/cornu/complex"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/mass"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/solid"
	"github.com/cornu-geo/cornu/surface"
	"github.com/cornu-geo/cornu/valid"
)

// repaired checks that a repair is valid and needs no other, and returns it with its messages.
func repaired(t *testing.T, g primitive.Geometry) (primitive.Geometry, string) {
	t.Helper()
	result, changes, err := analysis.Repair(t.Context(), g, analysis.RepairOptions{})
	require.NoError(t, err)
	require.Equal(t, len(changes) == 0, result == g, "every change is listed")
	var messages []string
	for _, c := range changes {
		messages = append(messages, c.Message)
	}
	for _, f := range sure(valid.Check(t.Context(), result, valid.Options{})) {
		require.False(t, f.Severity == valid.Error || f.Rule == valid.RingOrientation || f.Rule == valid.RepeatedPoint,
			"%s at %v in %s, from %s", f.Message, f.At, lazily{result}, lazily{g})
	}
	_, more, err := analysis.Repair(t.Context(), result, analysis.RepairOptions{})
	require.NoError(t, err)
	require.Empty(t, more, "%s", lazily{g})
	return result, strings.Join(messages, "; ")
}

func TestRepair(t *testing.T) {
	const outer = "POLYGON((0 0,10 0,10 10,0 10,0 0),"
	for _, tc := range []struct {
		text  string
		kind  primitive.Type
		area  float64
		words string
	}{
		{"POLYGON((0 0,4 0,4 4,0 4))", "Polygon", 16, "bridged the gap of 4 m from the end of the ring to its start"},
		{"POLYGON((0 0,4 0,4 4,0 4,0.0001 0))", "Polygon", 16, "by moving the end"},
		{"POLYGON((0 0,4 0,4 0,4 0,4 4,0 4,0 0))", "Polygon", 16, "dropped 2 repeated points"},
		{"POLYGON((0 0,0 4,4 4,4 0,0 0))", "Polygon", 16, "reversed the ring, to run counter-clockwise"},
		{"POLYGON((0 0,4 4,4 0,0 4,0 0))", "MultiPolygon", 8, "cut the ring where it meets itself"},
		{"POLYGON((0 0,4 0,9 0,4 0,4 4,0 4,0 0))", "Polygon", 16, "runs along itself"},
		{"POLYGON((0 0,4 0,4 4,0 4,0 0,1 2,2 1,0 0))", "Polygon", 14.5, "meets itself"},
		{"POLYGON((0 0,4 0,4 4,0 4,0 0,4 0,4 4,0 4,0 0))", "Polygon", 16, "runs along itself"},
		{"POLYGON((0 0,4 0,2 0,0 0))", "Polygon", 0, "left out the ring, which encloses no area"},
		{"POLYGON((1 1,1 1,1 1,1 1))", "Polygon", 0, "all at one position"},
		{"POLYGON((0 0,4 0,4 4,0 4,0 0,1 1,1 2,2 2,1 1))", "Polygon", 15.5, "2 closed rings written as one"},
		{"POLYGON((-0.01 0,4 0,4 4,0 4,0 -0.01))", "Polygon", 16, "left out a loop with an area of 5e-05"},
		{outer + "(12 0,12 2,14 0,12 0))", "MultiPolygon", 102, "made a polygon of hole 1"},
		{outer + "(8 2,8 4,12 4,12 2,8 2))", "Polygon", 96, "left out its part beyond"},
		{outer + "(8 2,8 4,10 4,10 2,8 2))", "Polygon", 96, "hole 1 runs on the exterior ring"},
		{outer + "(1 1,1 9,9 9,9 1,1 1),(4 4,4 6,6 6,6 4,4 4))", "MultiPolygon", 40, "made an island of hole 2"},
		{outer + "(1 1,1 3,3 3,3 1,1 1),(2 2,2 4,4 4,4 2,2 2))", "Polygon", 93, "merged hole 2 with hole 1"},
		{outer + "(1 1,1 3,3 3,3 1,1 1),(1 1,1 3,3 3,3 1,1 1))", "Polygon", 96, "hole 2, which encloses the same as hole 1"},
		{outer + "(0 5,5 6,10 5,5 4,0 5))", "MultiPolygon", 90, "split the polygon into 2"},
		{outer + "(1 1,2 2,1 1))", "Polygon", 100, "left out hole 1"},
		{"POLYGON((4 4,6 4,6 6,4 6,4 4),(0 0,0 10,10 10,10 0,0 0))", "Polygon", 96, "made a hole of the exterior ring"},
		{"MULTIPOLYGON(((0 0,2 0,2 2,0 2,0 0)),((1 1,3 1,3 3,1 3,1 1)))", "MultiPolygon", 7, "merged part 2 with part 1, which it overlaps"},
		{"MULTIPOLYGON(((0 0,2 0,2 2,0 2,0 0)),((2 0,4 0,4 2,2 2,2 0)))", "MultiPolygon", 8, "adjoins along an edge"},
		{"POLYHEDRALSURFACE(((0 0,2 0,2 2,0 0)),((5 0,7 0,7 2,5 0)))", "MultiSurface", 4, "split the surface into 2"},
		{"CURVEPOLYGON(CIRCULARSTRING(0 0,1 1,2 0,3 -1,4 0))", "MultiPolygon", math.Pi, "bridged the gap"},
		{"CURVEPOLYGON(CIRCULARSTRING(0 0,1 0,2 0,1 1,0 0))", "Polygon", math.Pi / 2, "wrote 1 arc of the ring straight"},
		{"POLYGON Z((0 0 0,4 0 4,4 0 0,0 0 4,0 0 0))", "MultiSurface", 8, "meets itself"},
		{"POLYGON Z((0 0 0,0 4 0,0 4 4,0 0 4,0 0 0),(0 1 1,0 2 1,0 2 2,0 1 1))", "Polygon", 15.5, "to run against the exterior"},
		{"LINESTRING M(0 0 1,0 0 2,1 1 3)", "LineString", 0, "and the measures given there"},
		{"GEOMETRYCOLLECTION(POINT(0 0),LINESTRING(1 1,1 1))", "MultiGeometry", 0, "left out the curve"},
	} {
		t.Run(tc.text, func(t *testing.T) {
			result, messages := repaired(t, shape(tc.text))
			assert.Equal(t, tc.kind, result.Type())
			assert.InDelta(t, tc.area, result.Area(), 1e-12)
			assert.Contains(t, messages, tc.words)
		})
	}
}

func TestRepairLeavesValidGeometryAlone(t *testing.T) {
	for _, text := range []string{
		box4, disc5, "POLYGON EMPTY", "MULTIPOLYGON EMPTY", "POINT(1 2)", "LINESTRING(0 0,2 2,2 0,0 2)",
		"POLYGON((0 0,4 0,4 4,0 4,0 0),(0 0,1 2,2 1,0 0))", "MULTIPOLYGON(((0 0,1 0,1 1,0 0)),((1 1,2 1,2 2,1 1)))",
		"POLYHEDRALSURFACE(((0 0,2 0,2 2,0 0)),((0 0,2 2,0 2,0 0)))", "POLYGON Z((0 0 0,0 0 4,4 0 4,4 0 0,0 0 0))",
	} {
		_, messages := repaired(t, shape(text))
		assert.Empty(t, messages, text)
	}
	_, changes, err := analysis.Repair(t.Context(), shape("POLYGON((0 0,0 4,0 4,4 4,0 0))"), analysis.RepairOptions{KeepRepeats: true, KeepOrientation: true})
	require.NoError(t, err)
	assert.Empty(t, changes)
}

func TestRepairKeepsCurvesHeightsAndIDs(t *testing.T) {
	ring := func(id string, line int, s curve.Segment) *surface.Ring {
		return sure(surface.NewRing(pathAlong(s))).Tagged(primitive.Tag{ID: id, Line: line})
	}
	pond := ring("pond", 9, sure(curve.NewCenterArc(coords(upland, 1, 4, 5), 0.5, 360, 0)))
	bow := ring("bow", 3, curve.NewLineString(coords(upland, 0, 0, 0, 6, 6, 6, 6, 2, 2, 0, 8, 8, 0, 0, 0)))
	again := ring("again", 12, pond.Segment(0))
	result, changes, err := analysis.Repair(t.Context(), sure(surface.NewPolygon(bow, pond, again)).Tagged(primitive.Tag{ID: "plot", Line: 2}), analysis.RepairOptions{})
	require.NoError(t, err)
	assert.Equal(t, primitive.Tag{ID: "plot", Line: 2}, result.Tag())
	larger := result.(*complex.MultiPolygon).Member(0)
	assert.Equal(t, "bow", larger.Exterior().Tag().ID)
	assert.Same(t, pond, larger.Ring(1))
	assert.Equal(t, "POLYGON Z ((4 4 4, 6 2 2, 6 6 6, 4 4 4))", written(result.(*complex.MultiPolygon).Member(1)))
	assert.Equal(t, analysis.Change{
		Message: "cut the exterior ring where it meets itself, and kept all that it winds round", Geometry: "bow", Line: 3, At: []float64{4, 4, 4},
	}, changes[0])
	assert.Equal(t, "again", changes[len(changes)-1].Geometry)
	assert.Contains(t, changes[len(changes)-1].Message, "the id is gone")
}

// tangle returns a ring through random points, which may be open, with sides of some kinds.
func tangle(rng *rand.Rand, space primitive.Space, origin r3.Vector, kinds int, onGrid bool) *surface.Ring {
	next := func() r3.Vector {
		v := r3.Vector{X: rng.Float64(), Y: rng.Float64(), Z: rng.Float64()}.Mul(6)
		if onGrid {
			v.X, v.Y = math.Round(v.X), math.Round(v.Y)
		}
		if space.CRS.Geographic() {
			v = v.Mul(1.0 / 1024)
		}
		return origin.Add(v)
	}
	var segments []curve.Segment
	first := next()
	for at, sides := first, 1+rng.IntN(4); sides > 0; sides-- {
		to := next()
		if sides == 1 && rng.IntN(4) > 0 {
			to = first
		}
		points := sure(mass.Project(space, at, next(), to))
		switch at = to; rng.IntN(kinds) {
		case 0:
			segments = append(segments, curve.NewLineString(points))
		case 1:
			segments = append(segments, sure(curve.ArcsThrough(points, curve.InPlan)))
		default:
			segments = append(segments, sure(curve.NewBezier(points, 2)))
		}
		if rng.IntN(10) == 0 {
			at = next()
		}
	}
	return sure(surface.NewRing(pathAlong(segments...)))
}

func TestAnythingComesOutValid(t *testing.T) {
	t.Parallel()
	seeded(t, 250, func(t *testing.T, rng *rand.Rand) {
		t.Helper()
		space, origin, kinds, onGrid := flatland, nearOrFar(rng), 1+rng.IntN(2), rng.IntN(2) == 0
		switch rng.IntN(20) {
		case 0:
			kinds = 3
		case 1:
			space, origin, kinds = lonLat, r3.Vector{X: 179.997, Y: 40}, 1
		case 2, 3, 4:
			space, onGrid = upland, false
		}
		polygons := make([]*surface.Polygon, 1+rng.IntN(3))
		for i := range polygons {
			rings := make([]*surface.Ring, 1+rng.IntN(3))
			for j := range rings {
				rings[j] = tangle(rng, space, origin, kinds, onGrid)
			}
			polygons[i] = sure(surface.NewPolygon(rings[0], rings[1:]...))
		}
		repaired(t, polygons[0].Exterior())
		repaired(t, polygons[0])
		repaired(t, complex.NewMultiPolygon(polygons...))
		if space != upland {
			repaired(t, surface.NewPolyhedral(polygons...))
		}
	})
}

// The winding number here is a sum of angles, which shares nothing with the planar engine.
func TestARepairedRingCoversWhatItWindsRound(t *testing.T) {
	seeded(t, 50, func(t *testing.T, rng *rand.Rand) {
		t.Helper()
		points := scattered(rng, flatland, r3.Vector{}, 1, 3+rng.IntN(20))
		result, _ := repaired(t, enclose(curve.NewLineString(points)))
		prepared := sure(analysis.Prepare(result))
		for range 50 {
			p, angle := r3.Vector{X: rng.Float64(), Y: rng.Float64()}, 0.0
			for i := range points.Len() {
				a, b := points.At(i).Sub(p), points.At((i+1)%points.Len()).Sub(p)
				angle += math.Atan2(a.Cross(b).Z, a.Dot(b))
			}
			require.Equal(t, math.Abs(angle) > math.Pi, prepared.Locate(p) == primitive.Interior)
		}
	})
}

// crate returns the shell of a cube, with the faces reversed whose bits are set.
func crate(corner, side float64, reversed uint) *solid.Shell {
	var faces []surface.Sheet
	for i, corners := range [6][]int{{0, 2, 3, 1}, {4, 5, 7, 6}, {0, 1, 5, 4}, {2, 6, 7, 3}, {0, 4, 6, 2}, {1, 3, 7, 5}} {
		if corners = append(corners, corners[0]); reversed>>i&1 == 1 {
			slices.Reverse(corners)
		}
		var values []float64
		for _, c := range corners {
			values = append(values, corner+side*float64(c&1), corner+side*float64(c>>1&1), corner+side*float64(c>>2))
		}
		faces = append(faces, enclose(curve.NewLineString(coords(upland, values...))))
	}
	return sure(solid.NewShell(faces...))
}

func TestRepairTurnsFaces(t *testing.T) {
	for reversed := range uint(64) {
		result, _ := repaired(t, solid.New(crate(0, 3, reversed), crate(1, 1, reversed)))
		body := result.(*solid.Solid)
		assert.InDelta(t, 27, body.Shell(0).SignedVolume(), 1e-12)
		assert.InDelta(t, -1, body.Shell(1).SignedVolume(), 1e-12)
	}
	_, messages := repaired(t, solid.New(crate(0, 1, 0b100)))
	assert.Equal(t, "turned over face 3 of the shell, which looked the wrong way", messages)
	_, messages = repaired(t, solid.New(crate(0, 1, 0b111111)))
	assert.Equal(t, "turned over all the faces of the shell, which looked into the solid", messages)
}

func ExampleRepair() {
	mended, changes, _ := analysis.Repair(context.Background(), shape("POLYGON((0 0,4 4,4 0,0 4))"), analysis.RepairOptions{})
	for _, c := range changes {
		fmt.Println(c.At, c.Message)
	}
	fmt.Println(written(mended))
	// Output:
	// [0 4] bridged the gap of 4 m from the end of the ring to its start with a straight line
	// [2 2] cut the ring where it meets itself, and kept all that it winds round
	// [0 0] split the polygon into 2, since its area is not in one piece
	// MULTIPOLYGON (((2 2, 0 4, 0 0, 2 2)), ((2 2, 4 0, 4 4, 2 2)))
}
