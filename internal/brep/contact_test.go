package brep

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/golang/geo/r3"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/internal/mass"
)

// common clips one triangle to another in rational numbers, and returns the distinct corners of
// what is left.
func common(a, b triangle) []rational {
	polygon := []rational{rationalOf(a[0]), rationalOf(a[1]), rationalOf(a[2])}
	normal := b[1].Sub(b[0]).Cross(b[2].Sub(b[0])) // exact, for small whole numbers
	polygon = keep(keep(polygon, b[0], normal), b[0], normal.Mul(-1))
	for k := range b {
		polygon = keep(polygon, b[k], normal.Cross(b[(k+1)%3].Sub(b[k])))
	}
	slices.SortFunc(polygon, rational.compare)
	return slices.CompactFunc(polygon, func(p, q rational) bool { return p.compare(q) == 0 })
}

func height(p rational, origin, way r3.Vector) *big.Rat {
	sum, from, along := new(big.Rat), rationalOf(origin), rationalOf(way)
	for i := range p {
		sum.Add(sum, new(big.Rat).Mul(minus(p[i], from[i]), along[i]))
	}
	return sum
}

func keep(polygon []rational, origin, inward r3.Vector) (kept []rational) {
	for i, p := range polygon {
		q := polygon[(i+1)%len(polygon)]
		from, to := height(p, origin, inward), height(q, origin, inward)
		if from.Sign() >= 0 {
			kept = append(kept, p)
		}
		if from.Sign()*to.Sign() < 0 {
			kept = append(kept, p.towards(q, from, to))
		}
	}
	return kept
}

func allInLine(a, b rational, points []rational) bool {
	return !slices.ContainsFunc(points, func(p rational) bool {
		return area(a, b, p, 0).Sign() != 0 || area(a, b, p, 1).Sign() != 0 || area(a, b, p, 2).Sign() != 0
	})
}

func kindOf(a, b triangle, points []rational) Contact {
	if len(points) < 2 {
		return Contact(len(points))
	}
	if !allInLine(points[0], points[1], points) {
		return Cover
	}
	for k := range 3 {
		if allInLine(rationalOf(a[k]), rationalOf(a[(k+1)%3]), points) || allInLine(rationalOf(b[k]), rationalOf(b[(k+1)%3]), points) {
			return Edge
		}
	}
	return Cross
}

func latticeTriangle(r *rand.Rand, flat bool) (t triangle) {
	for t.normal() == (r3.Vector{}) {
		for k := range t {
			if t[k] = (r3.Vector{X: float64(r.IntN(3)), Y: float64(r.IntN(4)), Z: float64(r.IntN(3))}); flat {
				t[k].Z = t[k].X + 2*t[k].Y
			}
		}
	}
	return t
}

func TestContactAgreesWithRationalClipping(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	var model Model
	var counts [Cover + 1]int
	for i := range 6000 {
		a, b := latticeTriangle(r, i%4 == 0), latticeTriangle(r, i%4 == 0)
		points := common(a, b)
		want := kindOf(a, b, points)
		counts[want]++
		got, edge := contact(&a, &b)
		require.Equal(t, want, got, "%v %v", a, b)
		require.True(t, want != Edge || allInLine(rationalOf(edge[0]), rationalOf(edge[1]), points), "%v %v", a, b)

		model.Reset(mass.Frame{Scale: r3.Vector{X: 1, Y: 1, Z: 1}}, 0)
		mesh := model.NewMesh(2)
		for _, c := range []triangle{a, b} {
			mesh.AddFace(Flat)
			mesh.AddTriangle(mesh.Vertex(c[0]), mesh.Vertex(c[1]), mesh.Vertex(c[2]))
		}
		if want != Apart {
			at, low, high := place(mesh, 0, mesh, 1), points[0].rounded(), points[len(points)-1].rounded()
			require.True(t, want == Cover || at.Distance(low)+at.Distance(high) < low.Distance(high)+2e-6, "%v %v at %v", a, b, at)
		}
		if shared := 6 - len(mesh.Points); int(want) <= shared {
			want = Apart
		}
		mesh.findBounds()
		require.Equal(t, want, mesh.collide(0, 1), "%v %v", a, b)
	}
	require.Greater(t, slices.Min(counts[:]), 200)
}
