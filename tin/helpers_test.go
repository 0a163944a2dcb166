package tin_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/golang/geo/r2"
	"github.com/golang/geo/r3"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/encoding/wkt"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/surface"
	"github.com/cornu-geo/cornu/tin"
)

func shape(t *testing.T, text string) primitive.Geometry {
	t.Helper()
	g, err := wkt.Unmarshal([]byte(text))
	require.NoError(t, err)
	return g
}

func element(t *testing.T, kind tin.Kind, text string) tin.Element {
	t.Helper()
	return tin.Element{Kind: kind, Geometry: shape(t, text)}
}

// lattice returns the points of whole coordinates from 0 to size, on a surface.
func lattice(size int, height func(x, y float64) float64) (points []r3.Vector) {
	for i := range (size + 1) * (size + 1) {
		x, y := float64(i%(size+1)), float64(i/(size+1))
		points = append(points, r3.Vector{X: x, Y: y, Z: height(x, y)})
	}
	return points
}

// scatter returns the corners of the square from 0 to 10 and n points inside it, on a surface.
func scatter(seed uint64, n int, height func(x, y float64) float64) []r3.Vector {
	r := rand.New(rand.NewPCG(seed, 0))
	points := []r3.Vector{{}, {X: 10}, {Y: 10}, {X: 10, Y: 10}}
	for range n {
		points = append(points, r3.Vector{X: 10 * r.Float64(), Y: 10 * r.Float64()})
	}
	for i, p := range points {
		points[i].Z = height(p.X, p.Y)
	}
	return points
}

func level(z float64) func(_, _ float64) float64 { return func(_, _ float64) float64 { return z } }

// roof has a ridge of height 5 along x = 5.
func roof(x, _ float64) float64 { return min(x, 10-x) }

func build(t *testing.T, points []r3.Vector, elements ...tin.Element) *tin.TIN {
	t.Helper()
	terrain, err := tin.Build(t.Context(), points, elements, tin.Options{})
	require.NoError(t, err)
	return terrain
}

// asGiven returns a TIN of the same triangles and elements, as if read from a file.
func asGiven(t *testing.T, terrain *tin.TIN) *tin.TIN {
	t.Helper()
	given, err := tin.New(t.Context(), terrain, terrain.Elements(), tin.Options{MaxLength: terrain.MaxLength()})
	require.NoError(t, err)
	return given
}

func height(t *testing.T, terrain *tin.TIN, x, y float64) float64 {
	t.Helper()
	z, ok := terrain.Height(r2.Point{X: x, Y: y})
	require.True(t, ok, "no terrain at %v %v", x, y)
	return z
}

func corners(terrain *tin.TIN, i int) []r3.Vector {
	v := terrain.Triangle(i)
	return []r3.Vector{terrain.Vertex(v[0]), terrain.Vertex(v[1]), terrain.Vertex(v[2])}
}

// planAreas sums the triangles of each status.
func planAreas(terrain *tin.TIN) []float64 {
	areas := make([]float64, 3)
	for i := range terrain.NumTriangles() {
		areas[terrain.Status(i)] += terrain.Patch(i).Ring(0).SignedArea()
	}
	return areas
}

func vertexAt(terrain *tin.TIN, x, y float64) (r3.Vector, bool) {
	for i := range terrain.NumVertices() {
		if v := terrain.Vertex(i); v.X == x && v.Y == y {
			return v, true
		}
	}
	return r3.Vector{}, false
}

// rules lists those that a TIN breaks, each once. A warning is followed by a question mark.
func rules(t *testing.T, terrain *tin.TIN) (names []string) {
	t.Helper()
	faults, err := terrain.Check(t.Context(), 0.001)
	require.NoError(t, err)
	for _, f := range faults {
		names = append(names, string(f.Rule)+map[bool]string{true: "?"}[f.Warning])
	}
	slices.Sort(names)
	return slices.Compact(names)
}

var _ surface.Sheet = (*tin.TIN)(nil)
