package city

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/golang/geo/r2"
	"github.com/golang/geo/r3"
)

// The fewest and the most faces of a building.
const fewestFaces, mostFaces = 10, 40

type face struct {
	kind    string // Ground, Wall or Roof
	corners []r3.Vector
}

// newBuilding returns the faces of a building around the origin, which stands on height 0.
func newBuilding(r *rand.Rand) []face {
	faces, eaves := fewestFaces+r.IntN(mostFaces-fewestFaces+1), 3+20*r.Float64()
	if r.IntN(2) == 0 {
		return mansard(r, (faces-2)/2, eaves)
	}
	plan, pitch := wings(r, (faces-4)/2), 0.3*float64(r.IntN(2)) // a flat or a pent roof
	top := raise(plan, func(p r2.Point) float64 { return eaves + pitch*p.Y })
	return append(storey(plan, top), face{"Roof", top})
}

// wings returns the plan of a row of wings of different depths, with two corners for each and
// two more.
func wings(r *rand.Rand, n int) []r2.Point {
	const width = 2.5
	x := width * float64(n) / 2
	plan := []r2.Point{{X: -x}, {X: x}}
	for i := range n {
		depth := 6 + 4*float64(i%2) + 3*r.Float64()
		plan = append(plan, r2.Point{X: x, Y: depth}, r2.Point{X: x - width, Y: depth})
		x -= width
	}
	return plan
}

// mansard returns a building with n walls, each with a sloping roof face up to a flat top.
func mansard(r *rand.Rand, n int, eaves float64) []face {
	plan, inner := make([]r2.Point, n), make([]r2.Point, n)
	for i := range plan {
		sin, cos := math.Sincos(2 * math.Pi * (float64(i) + 0.4*r.Float64()) / float64(n))
		plan[i] = r2.Point{X: 1.5 * cos, Y: sin}.Mul(7 + 2*r.Float64())
		inner[i] = plan[i].Mul(0.6)
	}
	rim, top := raise(plan, level(eaves)), raise(inner, level(eaves+3))
	return append(append(storey(plan, rim), band("Roof", rim, top)...), face{"Roof", top})
}

func level(height float64) func(r2.Point) float64 { return func(r2.Point) float64 { return height } }

func raise(plan []r2.Point, height func(r2.Point) float64) []r3.Vector {
	ring := make([]r3.Vector, len(plan))
	for i, p := range plan {
		ring[i] = r3.Vector{X: p.X, Y: p.Y, Z: height(p)}
	}
	return ring
}

// storey returns the ground, and the walls from there up to a ring.
func storey(plan []r2.Point, top []r3.Vector) []face {
	ground := raise(plan, level(0))
	walls := band("Wall", ground, top)
	slices.Reverse(ground)
	return append([]face{{"Ground", ground}}, walls...)
}

func band(kind string, lower, upper []r3.Vector) (faces []face) {
	for i := range lower {
		next := (i + 1) % len(lower)
		faces = append(faces, face{kind, []r3.Vector{lower[i], lower[next], upper[next], upper[i]}})
	}
	return faces
}

// spoil gives a building one fault: a wall that is missing, the wrong way round, or bent.
func spoil(r *rand.Rand, faces []face) []face {
	const wall = 1
	switch corners := faces[wall].corners; r.IntN(3) {
	case 0:
		return slices.Delete(faces, wall, wall+1)
	case 1:
		slices.Reverse(corners)
	default:
		foot := corners[0]
		moved := foot.Add(corners[1].Sub(foot).Cross(r3.Vector{Z: 1}).Normalize().Mul(0.2))
		for _, f := range faces {
			if i := slices.Index(f.corners, foot); i >= 0 {
				f.corners[i] = moved
			}
		}
	}
	return faces
}
