package delaunay

import (
	"cmp"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/golang/geo/r2"
	"github.com/stretchr/testify/require"
)

// The oracles here use rational arithmetic, and nothing of package exact.

func offset(p, from r2.Point) (x, y *big.Rat) {
	x, y = new(big.Rat).SetFloat64(p.X), new(big.Rat).SetFloat64(p.Y)
	return x.Sub(x, new(big.Rat).SetFloat64(from.X)), y.Sub(y, new(big.Rat).SetFloat64(from.Y))
}

func doubleArea(a, b, c r2.Point) *big.Rat {
	bx, by := offset(b, a)
	cx, cy := offset(c, a)
	return bx.Sub(bx.Mul(bx, cy), by.Mul(by, cx))
}

func inCircle(a, b, c, d r2.Point) int {
	sum := new(big.Rat)
	for range 3 {
		x, y := offset(a, d)
		x.Add(x.Mul(x, x), y.Mul(y, y))
		sum.Add(sum, x.Mul(x, doubleArea(d, b, c)))
		a, b, c = b, c, a
	}
	return sum.Sign()
}

// requireDelaunay checks that a mesh is a constrained Delaunay triangulation of a convex region.
func requireDelaunay(t *testing.T, m *Mesh) {
	t.Helper()
	require.Equal(t, 2*len(m.points)-2, m.NumTriangles())
	used := make([]bool, len(m.points))
	for e := range Edge(len(m.half)) {
		f, p := m.Twin(e), m.points
		a, b, c, d := m.Origin(e), m.Target(e), m.Apex(e), m.Apex(f)
		if m.Twin(f) != e || m.Origin(f) != b || m.Constrained(e) != m.Constrained(f) {
			t.Fatalf("edge %d does not match its twin", e)
		}
		if a == Infinite {
			require.LessOrEqual(t, doubleArea(p[d], p[b], p[c]).Sign(), 0, "the hull has a dent")
			continue
		}
		used[a] = true
		if len(m.out) > 0 && m.Origin(m.out[a]) != a {
			t.Fatalf("vertex %d has lost its edge", a)
		}
		if b == Infinite || c == Infinite {
			continue
		}
		if e%3 == 0 && doubleArea(p[a], p[b], p[c]).Sign() <= 0 {
			t.Fatalf("triangle %v %v %v is flat or clockwise", p[a], p[b], p[c])
		}
		if e < f && d != Infinite && !m.Constrained(e) && inCircle(p[a], p[b], p[c], p[d]) > 0 {
			t.Fatalf("edge %v %v is not Delaunay", p[a], p[b])
		}
	}
	require.NotContains(t, used, false)
}

// requireChains checks that the edges of each segment lead from one end to the other, and stay
// within a few times the resolution of it.
func requireChains(t *testing.T, m *Mesh) {
	t.Helper()
	odd := make([]map[int32]bool, len(m.segments))
	largest := 0.0
	for s, ends := range m.segments {
		odd[s] = map[int32]bool{ends[0]: true}
		odd[s][ends[1]] = !odd[s][ends[1]]
		largest = max(largest, magnitude(m.points[ends[0]]), magnitude(m.points[ends[1]]))
	}
	for e := range Edge(len(m.half)) {
		for s := range m.Segments(e) {
			v, a, b := m.Origin(e), m.points[m.segments[s][0]], m.points[m.segments[s][1]]
			odd[s][v] = !odd[s][v]
			off := doubleArea(a, b, m.points[v])
			distance, _ := off.Quo(off, new(big.Rat).SetFloat64(math.Hypot(b.X-a.X, b.Y-a.Y))).Float64()
			if math.Abs(distance) > 4*Resolution*largest {
				t.Fatalf("segment %d strays by %g resolutions", s, distance/Resolution/largest)
			}
		}
	}
	for s := range odd {
		for v, loose := range odd[s] {
			if loose {
				t.Fatalf("the chain of segment %d breaks off at vertex %d", s, v)
			}
		}
	}
}

// shapes are the kinds of point set that break triangulators.
var shapes = []struct {
	name  string
	point func(r *rand.Rand) r2.Point
}{
	{"uniform", func(r *rand.Rand) r2.Point { return r2.Point{X: r.Float64(), Y: r.Float64()} }},
	{"grid", func(r *rand.Rand) r2.Point { return r2.Point{X: float64(r.IntN(9)), Y: float64(r.IntN(9))} }},
	{"decimal grid", func(r *rand.Rand) r2.Point {
		return r2.Point{X: 500000.123 + 0.1*float64(r.IntN(9)), Y: 5600000.456 + 0.1*float64(r.IntN(9))}
	}},
	{"turned grid", func(r *rand.Rand) r2.Point {
		i, j := float64(r.IntN(9)-4), float64(r.IntN(9)-4)
		return r2.Point{X: 0.6*i - 0.8*j, Y: 0.8*i + 0.6*j}
	}},
	{"circle", func(r *rand.Rand) r2.Point {
		sin, cos := math.Sincos(float64(r.IntN(48)) * math.Pi / 24)
		return r2.Point{X: cos, Y: sin}
	}},
	{"almost a line", func(r *rand.Rand) r2.Point {
		i := float64(r.IntN(200))
		return r2.Point{X: 500000 + 0.1*i, Y: 5600000 + 0.3*i}
	}},
	{"two lines", func(r *rand.Rand) r2.Point { return r2.Point{X: float64(r.IntN(60)), Y: float64(r.IntN(2))} }},
	{"neighbouring floats", func(r *rand.Rand) r2.Point {
		return r2.Point{X: 1 + float64(r.IntN(40))*0x1p-52, Y: 1 + float64(r.IntN(40))*0x1p-52}
	}},
	{"bundle", func(r *rand.Rand) r2.Point {
		end := float64(r.IntN(2))
		return r2.Point{X: 1 + 0.7*end + float64(r.IntN(60))*0x1p-52, Y: 1 + 0.3*end + float64(r.IntN(60))*0x1p-52}
	}},
	{"all scales", func(r *rand.Rand) r2.Point {
		scale := math.Ldexp(1, r.IntN(120)-60)
		return r2.Point{X: scale * r.NormFloat64(), Y: scale * r.NormFloat64()}
	}},
}

func sample(r *rand.Rand, n int, point func(*rand.Rand) r2.Point) []r2.Point {
	points := make([]r2.Point, n)
	for i := range points {
		points[i] = point(r)
	}
	return points
}

func build(t *testing.T, points []r2.Point) *Mesh {
	t.Helper()
	m := new(Mesh)
	require.NoError(t, m.Build(t.Context(), slices.Clone(points), 1))
	return m
}

// edgeSet lists the edges of a mesh by position, whatever their numbers.
func edgeSet(m *Mesh) (edges [][4]float64) {
	for e := range Edge(len(m.half)) {
		if !m.Outer(e.Triangle()) {
			a, b := m.points[m.Origin(e)], m.points[m.Target(e)]
			edges = append(edges, [4]float64{a.X, a.Y, b.X, b.Y})
		}
	}
	slices.SortFunc(edges, func(a, b [4]float64) int { return slices.CompareFunc(a[:], b[:], cmp.Compare) })
	return edges
}
