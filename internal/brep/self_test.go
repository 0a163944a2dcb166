package brep

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/golang/geo/r3"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/internal/mass"
)

// randomFans returns fans and loose triangles on a lattice, where many lie in one plane or touch
// in a point. The lattice is sheared, so that no box fits exactly.
func randomFans(r *rand.Rand, model *Model, origin r3.Vector) *Mesh {
	model.Reset(mass.Frame{Origin: origin.Mul(float64(r.IntN(2))), Scale: r3.Vector{X: 1, Y: 0.7, Z: 3}}, 0)
	mesh, layers := model.NewMesh(0), 1+r.IntN(4)
	vertex := func(x, y float64) int32 {
		x, y, z := math.Round(x), math.Round(y), float64(r.IntN(layers))
		return mesh.Vertex(origin.Add(r3.Vector{X: 3*x + y, Y: 2*y - z, Z: x + 5*z}))
	}
	for range 1 + r.IntN(3) {
		x, y, angle := 40*r.Float64(), 40*r.Float64(), 7*r.Float64()
		hub, last := vertex(x, y), vertex(x+20*math.Cos(angle), y+20*math.Sin(angle))
		for range 16 + r.IntN(30) {
			angle += 0.4*r.Float64() - 0.05
			next := vertex(x+20*math.Cos(angle), y+20*math.Sin(angle))
			mesh.AddFace(Flat)
			mesh.AddTriangle(hub, last, next)
			last = next
		}
	}
	for range r.IntN(30) {
		x, y := 40*r.Float64(), 40*r.Float64()
		mesh.AddFace(Flat)
		mesh.AddTriangle(vertex(x, y), vertex(x+3, y), vertex(x, y+9*r.Float64()))
	}
	return mesh
}

func TestTurnedBoxesFindTheSameHits(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	var model Model
	found := 0
	for i := range 300 {
		mesh := randomFans(r, &model, r3.Vector{X: 500_000, Y: 5_600_000}.Mul(float64(i%2)))
		mesh.Link()
		mesh.findBounds()
		want, ok := mesh.searchBoxes(t.Context(), Apart, 1, math.MaxInt64)
		require.True(t, ok)
		got := map[hit]int{}
		for _, h := range mesh.searchSlivers(t.Context(), Apart) {
			got[h]++
		}
		require.Len(t, got, len(want))
		for _, h := range want {
			require.Equal(t, 1, got[h])
		}
		found += len(want)
	}
	assert.Greater(t, found, 10_000)
}

// band adds the triangles between a circle of n vertices and another, moved from it and of its own
// radius. If that is zero they make a cone.
func band(mesh *Mesh, n int, radius, upper float64, move r3.Vector) {
	at := func(i int, radius float64, center r3.Vector) int32 {
		sin, cos := math.Sincos(2 * math.Pi * float64(i%n) / float64(n))
		return mesh.Vertex(center.Add(r3.Vector{X: radius * cos, Y: radius * sin}))
	}
	for i := range n {
		mesh.AddFace(Flat)
		mesh.AddTriangle(at(i, radius, r3.Vector{}), at(i+1, radius, r3.Vector{}), at(i+1, upper, move))
		mesh.AddTriangle(at(i, radius, r3.Vector{}), at(i+1, upper, move), at(i, upper, move))
	}
}

func TestLongTrianglesCostPairsInProportion(t *testing.T) {
	const n = 3000
	for name, build := range map[string]func(*Mesh){
		"a leaning cone": func(m *Mesh) { band(m, n, 100, 0, r3.Vector{X: 300, Z: 50}) },
		"two flat cones": func(m *Mesh) { band(m, n, 100, 0, r3.Vector{Z: 0.1}); band(m, n, 100, 0, r3.Vector{}) },
		"slats on the rim of a fan": func(m *Mesh) {
			at := func(x, z float64) int32 { return m.Vertex(r3.Vector{X: 4*x - 3*z, Y: 3*x + 4*z}) }
			for x := 0.0; x < 2*n; x += 2 {
				m.AddFace(Flat)
				m.AddTriangle(at(0, -1), at(x+1, 0), at(x, 0))
				m.AddTriangle(at(0, -1), at(x+2, 0), at(x+1, 0))
				m.AddFace(Flat)
				m.AddTriangle(at(x, 0), at(x+1, 0), at(x+9001, 9000))
			}
		},
		"a leaning tube": func(m *Mesh) {
			band(m, n, 100, 100, r3.Vector{X: 70, Y: 40, Z: 50})
			band(m, n, 99, 99, r3.Vector{X: 70, Y: 40, Z: 50})
		},
	} {
		var model Model
		model.Reset(mass.Frame{Scale: r3.Vector{X: 1, Y: 1, Z: 1}}, 0)
		mesh := model.NewMesh(n)
		build(mesh)
		mesh.Link()
		assert.Empty(t, mesh.Collisions(t.Context(), Apart, 0), name)
		require.NotNil(t, mesh.turned, name)
		pairs := 0
		mesh.turned.Pairs(mesh.turned, 0, func(_, _ int32) bool { pairs++; return true })
		assert.Less(t, pairs, 24*len(mesh.Triangles), name)
	}
}

func TestLeaningConesMeetOnlyWhereTheyDo(t *testing.T) {
	const n = 1000
	var model Model
	model.Reset(mass.Frame{Scale: r3.Vector{X: 1, Y: 1, Z: 1}}, 0)
	spindle := func(radius, length float64) *Mesh {
		mesh := model.NewMesh(2 * n)
		band(mesh, n, radius, 0, r3.Vector{X: length, Z: length})
		band(mesh, n, radius, 0, r3.Vector{X: -length, Z: -length})
		mesh.Link()
		mesh.Agree()
		return mesh
	}
	outer, inner, piercing := spindle(100, 100), spindle(90, 90), spindle(90, 100.5)
	outer.Look(true)
	inner.Look(false)
	piercing.Look(false)
	assert.Equal(t, Meeting{}, Meet(t.Context(), outer, inner, Front))
	assert.NotNil(t, inner.turned)
	assert.Equal(t, Cross, Meet(t.Context(), outer, piercing, Front).Contact)
}

func TestTurnedBoxesFindTheSameCuts(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 6))
	var model Model
	found := 0
	for range 30 {
		// Slanted strips side by side, each divided at its own heights.
		model.Reset(mass.Frame{Scale: r3.Vector{X: 1, Y: 1, Z: 1}}, 0.001)
		mesh := model.NewMesh(0)
		at := func(x, z int) int32 {
			return mesh.Vertex(r3.Vector{X: float64(x + 3*z), Y: float64(z) + 0.0004*r.Float64(), Z: float64(2 * z)})
		}
		for x := range 20 {
			for z := 0; z < 40; {
				top := z + 1 + r.IntN(20)
				mesh.AddFace(Flat)
				mesh.AddTriangle(at(x, z), at(x+1, z), at(x+1, top))
				mesh.AddTriangle(at(x, z), at(x+1, top), at(x, top))
				z = top
			}
		}
		mesh.Link()
		set := func(cuts []cut) map[cut]bool {
			all := map[cut]bool{}
			for _, c := range cuts {
				all[c] = true
			}
			return all
		}
		want := set(mesh.findCuts(math.MaxInt64))
		require.Equal(t, want, set(mesh.findCuts(0)))
		found += len(want)
	}
	assert.Greater(t, found, 1000)
}
