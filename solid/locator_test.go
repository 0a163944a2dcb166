package solid_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/golang/geo/r3"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/internal/testshape"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/solid"
	"github.com/cornu-geo/cornu/surface"
)

func locator(tb testing.TB, b solid.Body) *solid.Locator {
	tb.Helper()
	l, err := solid.NewLocator(b)
	require.NoError(tb, err)
	return l
}

// side turns a function that is negative inside into a location.
func side(level float64) primitive.Location {
	switch {
	case level < 0:
		return primitive.Interior
	case level > 0:
		return primitive.Exterior
	}
	return primitive.Boundary
}

func octahedron(m testshape.Maker) *solid.Shell {
	var faces []surface.Patch
	for k := range 8 {
		x, y, z := float64(k&1*4-2), float64(k&2*2-2), float64(k&4-2)
		face := surface.Patch(m.Face(x, 0, 0, 0, y, 0, 0, 0, z))
		if x*y*z < 0 {
			face = face.Reverse()
		}
		faces = append(faces, face)
	}
	return m.Shell(faces...)
}

// From the points of this lattice, most rays run through vertices, edges or the planes of walls.
func TestLocateOnALattice(t *testing.T) {
	m := testshape.New(t).InUTM()
	for name, c := range map[string]struct {
		solid *solid.Solid
		level func(p r3.Vector) float64
	}{
		"octahedron": {solid.New(octahedron(m)), func(p r3.Vector) float64 { return p.Abs().Dot(xyz(1, 1, 1)) - 2 }},
		"frame": {solid.New(frame(m)), func(p r3.Vector) float64 {
			return max(math.Abs(max(math.Abs(p.X-1.5), math.Abs(p.Y-1.5))-1), math.Abs(p.Z-0.5)) - 0.5
		}},
		"a cavity that touches": {solid.New(m.Box(-2, -2, -2, 2, 2, 2), octahedron(m)), func(p r3.Vector) float64 {
			p = p.Abs()
			return max(max(p.X, p.Y, p.Z)-2, 2-p.X-p.Y-p.Z)
		}},
		"can": {solid.New(m.Shell(m.Grid(surface.NewCylinder(m.Round(2.5, 0), m.Round(2.5, 1))),
			m.Polygon(m.Circle(2.5, 0, 180, 90, 0)), m.Polygon(m.Circle(2.5, 1, 90, 180, 0)))),
			func(p r3.Vector) float64 { return max(p.X*p.X+p.Y*p.Y-6.25, math.Abs(p.Z-0.5)-0.5) }},
	} {
		l := locator(t, c.solid)
		for k := range 13 * 13 * 13 {
			p := xyz(float64(k%13-6), float64(k/13%13-6), float64(k/169-6)).Mul(0.5)
			assert.Equal(t, side(c.level(p)), l.Locate(m.Place.Apply(p)), "%s at %v", name, p)
		}
	}
}

func TestLocateIsExactBesideASlopingFace(t *testing.T) {
	l := locator(t, solid.New(octahedron(testshape.New(t))))
	random := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		x, y := float64(random.Int64N(1<<50))/(1<<51), float64(random.Int64N(1<<50))/(1<<51)
		z := 2 - x - y // exact
		assert.Equal(t, primitive.Boundary, l.Locate(xyz(x, y, z)))
		assert.Equal(t, primitive.Interior, l.Locate(xyz(math.Nextafter(x, 0), y, z)))
		assert.Equal(t, primitive.Exterior, l.Locate(xyz(x, math.Nextafter(y, 1), -z)))
	}
}

func TestTheTrueShapeDecidesNearACurvedFace(t *testing.T) {
	m := testshape.New(t).Tilted()
	random := rand.New(rand.NewPCG(3, 4))
	ball, hat := locator(t, solid.New(m.Shell(m.Ball(3)))), locator(t, solid.New(m.Hat(4, 3)))
	for _, level := range []float64{-1e-2, -1e-6, -1e-10, 0, 1e-10, 1e-6, 1e-2} {
		for range 3 {
			direction := xyz(random.NormFloat64(), random.NormFloat64(), random.NormFloat64()).Normalize()
			p := m.Place.Apply(direction.Mul(3 + level))
			assert.Equal(t, side(level), ball.Locate(p), "ball at %v", level)
			assert.InDelta(t, max(level, 0), ball.Distance(p), 1e-14)

			// In the wedge between the floor and the slope, and under the apex.
			sin, cos := math.Sincos(2 * pi * random.Float64())
			p = m.Place.Apply(xyz(cos, sin, 0).Mul(4 + 3*level).Sub(xyz(0, 0, level)))
			assert.Equal(t, side(level), hat.Locate(p), "rim at %v", level)
		}
		assert.Equal(t, side(level), hat.Locate(m.Place.Apply(xyz(0, 0, 3+level))), "apex at %v", level)
	}
}

func TestAWallThinnerThanTheFirstMesh(t *testing.T) {
	m := testshape.New(t)
	l := locator(t, solid.New(m.Shell(m.Ball(3)), turned(m.Tilted(), m.Tilted().Ball(2.99))))
	for radius, want := range map[float64]primitive.Location{2.989: primitive.Exterior, 2.991: primitive.Interior, 2.999: primitive.Interior, 3.001: primitive.Exterior} {
		for _, direction := range []r3.Vector{xyz(0.6, 0, 0.8), xyz(-2, 3, -6).Normalize(), xyz(1, 4, 8).Normalize()} {
			assert.Equal(t, want, l.Locate(direction.Mul(radius)), radius)
		}
	}
}

func TestDistance(t *testing.T) {
	m := testshape.New(t).Tilted()
	l := locator(t, solid.New(frame(m)))
	for p, want := range map[r3.Vector][2]float64{ // from the solid, and from its boundary
		xyz(0.25, 1.5, 0.5): {0, 0.25}, xyz(1.4, 1.5, 0.5): {0.4, 0.4}, xyz(1.3, 1.5, 1.4): {0.5, 0.5},
		xyz(-3, -4, 13): {13, 13}, xyz(0.5, 0.5, -1e6): {1e6, 1e6},
	} {
		nearest, distance := l.Closest(m.Place.Apply(p))
		got := []float64{l.Distance(m.Place.Apply(p)), distance, nearest.Distance(m.Place.Apply(p))}
		assert.InDeltaSlice(t, []float64{want[0], want[1], want[1]}, got, 1e-14*(1+want[1]), p)
	}
	assert.Equal(t, primitive.Exterior, l.Locate(xyz(math.NaN(), 0, 0)))
	assert.Equal(t, math.Inf(1), l.Distance(xyz(math.Inf(1), 0, 0)))
}

func TestLocateInDegrees(t *testing.T) {
	m := geographic(t)
	l := locator(t, solid.New(m.Box(139, 35, 10, 139.001, 35.001, 40)))
	assert.Equal(t, primitive.Interior, l.Locate(xyz(139.0005, 35.0005, 20)))
	assert.Equal(t, primitive.Boundary, l.Locate(xyz(139.001, 35.0005, 20)))
	north := m.Space.CRS.Ellipsoid().MeridianArc(35.001, 35.0011)
	assert.InDelta(t, math.Hypot(north, 5), l.Distance(xyz(139.0005, 35.0011, 45)), 1e-5)
}

func TestAFaceThatCrossesItselfHasNoInside(t *testing.T) {
	m := testshape.New(t)
	_, err := solid.NewLocator(solid.New(m.Shell(m.Face(0, 0, 0, 2, 2, 0, 2, 0, 0, 0, 1, 0))))
	assert.ErrorIs(t, err, surface.ErrCrossing)
}

func BenchmarkLocate(b *testing.B) {
	m := testshape.New(b).InUTM()
	for name, shell := range map[string]*solid.Shell{"frame": frame(m), "can": m.Can(2, 5)} {
		l, p := locator(b, solid.New(shell)), m.Place.Apply(xyz(0.4, 0.7, 0.6))
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				l.Locate(p)
			}
		})
	}
}
