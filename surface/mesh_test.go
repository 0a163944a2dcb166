package surface_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/golang/geo/r3"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/testshape"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/surface"
)

func corners(mesh *surface.Mesh, t int) (a, b, c r3.Vector) {
	ids := mesh.Triangles[t]
	return mesh.Vertices[ids[0]], mesh.Vertices[ids[1]], mesh.Vertices[ids[2]]
}

// faults counts the edges that are not run exactly once each way.
func faults(mesh *surface.Mesh) (count int) {
	runs := map[[2]int32]int{}
	for _, t := range mesh.Triangles {
		for k := range t {
			runs[[2]int32{t[k], t[(k+1)%3]}]++
		}
	}
	for e, n := range runs {
		if n != 1 || runs[[2]int32{e[1], e[0]}] != 1 {
			count++
		}
	}
	return count
}

func meshOf(t *testing.T, s surface.Sheet, tolerance float64) *surface.Mesh {
	t.Helper()
	mesh, err := surface.NewMesh(s, tolerance)
	require.NoError(t, err)
	return mesh
}

// deviation returns the largest distance from a sample of the mesh to the patch that it came from.
func deviation(mesh *surface.Mesh, s surface.Sheet) (worst float64) {
	for t := 0; t < len(mesh.Triangles); t += 1 + len(mesh.Triangles)/40 {
		a, b, c := corners(mesh, t)
		for _, w := range [][2]float64{{0.5, 0}, {0, 0.5}, {0.5, 0.5}, {0.3, 0.3}} {
			_, _, distance := s.Patch(int(mesh.Patches[t])).Closest(a.Add(b.Sub(a).Mul(w[0])).Add(c.Sub(a).Mul(w[1])))
			worst = max(worst, distance)
		}
	}
	return worst
}

func TestMeshesKeepToTheTolerance(t *testing.T) {
	m := testshape.New(t).Tilted()
	for name, s := range specimens(m) {
		for _, tolerance := range []float64{0.1, 0.004} {
			sheet := m.Shell(s.patch)
			mesh := meshOf(t, sheet, tolerance)
			assert.LessOrEqual(t, deviation(mesh, sheet), tolerance, name)
			area := 0.0
			for i := range mesh.Triangles {
				a, b, c := corners(mesh, i)
				normal := b.Sub(a).Cross(c.Sub(a))
				if area += normal.Norm() / 2; i%50 == 0 {
					u, v, _ := s.patch.Closest(a.Add(b).Add(c).Mul(1.0 / 3))
					assert.Positive(t, normal.Dot(s.patch.Normal(u, v)), name)
				}
			}
			assert.InEpsilon(t, s.area, area, tolerance, name)
			assert.Equal(t, s.rings == 0, faults(mesh) == 0, name)
		}
	}
}

// The corners are not convex, so the patch folds over along a curve in its own plane.
func TestAFoldedPatchKeepsToTheTolerance(t *testing.T) {
	m := testshape.New(t)
	folded := m.Grid(surface.NewBilinear(m.Points(0, 0, 0, 1, 3, 0), m.Points(0, 4, 0, 4, 4, 0)))
	assert.LessOrEqual(t, deviation(meshOf(t, folded, 0.01), folded), 0.01)
}

// On the way from −3 to 7, the lower pole passes through the upper one.
func TestASphereThatJumpsHasNoMesh(t *testing.T) {
	m := testshape.New(t)
	torn := m.Grid(surface.NewSphere(m.Points(0, 0, -3, 0, 0, -3, 0, 0, 7), m.Points(3, 0, 0, 0, 3, 0, -3, 0, 0), m.Points(0, 0, 3, 0, 0, 3, 0, 0, 3)))
	_, err := surface.NewMesh(torn, 0.001)
	require.ErrorIs(t, err, primitive.ErrCoordinates)
	assert.ErrorContains(t, err, "jumps")
}

func TestMeshesAreNotMuchFinerThanAsked(t *testing.T) {
	m := testshape.New(t)
	chords := pi / math.Acos(1-0.001/3)
	assert.Less(t, len(meshOf(t, m.Can(3, 100), 0.001).Triangles), int(1.3*4*chords))
	assert.Less(t, len(meshOf(t, m.Hat(3, 4), 0.001).Triangles), int(1.3*2*chords))
	assert.Greater(t, deviation(meshOf(t, m.Ball(3), 0.001), m.Ball(3)), 0.0005)
}

func closedSheets(m testshape.Maker) map[string]surface.Sheet {
	tube := m.Grid(surface.NewCylinder(m.Round(5, 0), m.Round(5, 2)))
	floor := m.Polygon(m.Circle(5, 0, 180, 90, 0))
	dome := m.Grid(surface.NewSphere(m.Level(5, 2, 7, 77, 190), m.Level(4, 5, 7, 77, 190), m.Level(0, 7, 7, 77, 190)))
	half := func(angles ...float64) surface.Patch {
		return m.Grid(surface.NewSphere(m.Level(0, -2, angles...), m.Level(2, 0, angles...), m.Level(0, 2, angles...)))
	}
	arch := func(z float64) []curve.Segment {
		return []curve.Segment{m.Arcs(5, 0, z, 3, 4, z, -5, 0, z), m.Line(-5, 0, z, 5, 0, z)}
	}
	quarters := []float64{0, 45, 90, 135, 180}
	twisted := m.Grid(surface.NewBilinear(m.Points(0, 0, 1, 2, 0, 3), m.Points(0, 2, 3, 2, 2, 1)))
	return map[string]surface.Sheet{
		"box": m.Box(0, 0, 0, 1, 2, 3), "can": m.Can(2, 5), "hat": m.Hat(3, 4), "needle": m.Can(0.01, 100),
		"silo":            m.Shell(floor, tube, dome),
		"silo, top first": m.Shell(dome, tube, floor),
		"funnel, turned":  m.Shell(floor, tube, m.Grid(surface.NewCone(m.Level(0, 3, 0, 0, 0), m.Level(5, 2, 300, 200, 100)))),
		"two half balls":  m.Shell(half(quarters...), half(180, 200, 300, 310, 360)),
		"half a can": m.Shell(m.Grid(surface.NewCylinder(m.Level(5, 0, quarters...), m.Level(5, 2, quarters...))),
			m.Polygon(arch(0)...).Reverse(), m.Polygon(arch(2)...), m.Face(-5, 0, 0, 5, 0, 0, 5, 0, 2, -5, 0, 2)),
		"twisted roof": m.Shell(twisted, m.Face(0, 0, 0, 0, 2, 0, 2, 2, 0, 2, 0, 0),
			m.Face(0, 0, 0, 2, 0, 0, 2, 0, 3, 0, 0, 1), m.Face(2, 0, 0, 2, 2, 0, 2, 2, 1, 2, 0, 3),
			m.Face(2, 2, 0, 0, 2, 0, 0, 2, 3, 2, 2, 1), m.Face(0, 2, 0, 0, 0, 0, 0, 0, 1, 0, 2, 3)),
		"box with a divided roof": m.Shell(append(m.Prism(0, 1, []float64{0, 0, 3, 0, 3, 1, 0, 1})[2:], m.Face(0, 0, 0, 0, 1, 0, 3, 1, 0, 3, 0, 0),
			m.Face(0, 0, 1, 1, 0, 1, 1, 1, 1, 0, 1, 1), m.Face(1, 0, 1, 3, 0, 1, 3, 1, 1, 1, 1, 1))...),
	}
}

func TestClosedSheetsMeshClosedAndHaveNoBoundary(t *testing.T) {
	plain := testshape.New(t)
	for place, m := range map[string]testshape.Maker{"plain": plain, "tilted in UTM": plain.Tilted().InUTM()} {
		for name, s := range closedSheets(m) {
			assert.Empty(t, surface.Boundary(s), name)
			for _, tolerance := range []float64{50, 0.05, 0.003} {
				name := fmt.Sprint(place, " ", name, " at ", tolerance)
				mesh := meshOf(t, s, tolerance)
				assert.NotEmpty(t, mesh.Triangles, name)
				assert.Zero(t, faults(mesh), name)
				assert.LessOrEqual(t, deviation(mesh, s), tolerance, name)
			}
		}
	}
}

func TestCapsRoundedToMillimetresStillClose(t *testing.T) {
	m := testshape.New(t).InUTM()
	random := rand.New(rand.NewPCG(7, 8))
	for range 40 {
		radius := 1 + 9*random.Float64()
		points := func(z, turn float64, n int) (coords []float64) {
			start := 2 * pi * random.Float64()
			for k := range n {
				sin, cos := math.Sincos(start + turn*2*pi*float64(k)/3)
				coords = append(coords, math.Round(1000*radius*cos)/1000, math.Round(1000*radius*sin)/1000, z)
			}
			return coords
		}
		lid := func(z, turn float64) surface.Patch {
			circle, err := curve.NewCircle(m.Points(points(z, turn, 3)...), curve.InSpace)
			require.NoError(t, err)
			return m.Polygon(circle)
		}
		row := m.Points(points(0, 1, 3)...)
		top, err := row.Transform(primitive.Translation(xyz(0, 0, 3)))
		require.NoError(t, err)
		can := m.Shell(lid(0, -1), m.Grid(surface.NewCylinder(row, top)), lid(3, 1))
		for _, tolerance := range []float64{0.01, 1e-5} {
			assert.Zero(t, faults(meshOf(t, can, tolerance)), "radius %v at %v", radius, tolerance)
		}
	}
}

func TestWholeCirclesOfOneSpanShareVerticesEitherWay(t *testing.T) {
	m := testshape.New(t)
	disc := func(from, to float64) surface.Patch {
		arc, err := curve.NewCenterArc(m.Points(0, 0, 0), 2, from, to)
		require.NoError(t, err)
		return m.Polygon(arc)
	}
	for _, s := range []surface.Sheet{
		m.Shell(m.Grid(surface.NewCone(m.Round(2, 0), m.Round(0, 1))), disc(390, 30)),
		m.Shell(m.Grid(surface.NewCone(m.Round(2, 0), m.Round(0, 1))), disc(360, 0)),
	} {
		assert.Zero(t, faults(meshOf(t, s, 0.01)))
	}
	both := meshOf(t, m.Shell(disc(0, 360), disc(360, 0)), 0.01)
	assert.Len(t, both.Vertices, len(meshOf(t, m.Shell(disc(0, 360)), 0.01).Vertices))
}

func TestStraightSheetsKeepTheirVertices(t *testing.T) {
	m := testshape.New(t)
	frame := m.Shell(append(m.Prism(0, 1, []float64{0, 0, 3, 0, 3, 3, 0, 3}, []float64{1, 1, 1, 2, 2, 2, 2, 1}),
		&surface.Polygon{}, m.Face(0, 0, 5, 1, 1, 5, 2, 2, 5))...)
	mesh := meshOf(t, frame, 0)
	assert.Len(t, mesh.Vertices, 16)
	assert.Equal(t, []int32{0, 1, 1, 2, 2, 3, 9}, []int32{
		mesh.Patches[7], mesh.Patches[8], mesh.Patches[15], mesh.Patches[16], mesh.Patches[17], mesh.Patches[18], mesh.Patches[len(mesh.Patches)-1],
	})
	assert.Zero(t, faults(mesh))
	assert.False(t, mesh.Curved)
}

func TestAHoleNearAnArcIsNotCutByItsChord(t *testing.T) {
	m := testshape.New(t)
	p := m.Holed(m.Ring(m.Circle(10, 0, 0, 120, 240)), m.Loop(4.9, 8.6, 0, 2, 2, 0, 1, 3, 0))
	assert.LessOrEqual(t, deviation(meshOf(t, p, 20), p), 1e-12)
}

func TestMeshErrors(t *testing.T) {
	m := testshape.New(t)
	for _, tolerance := range []float64{0, -1, math.NaN(), 1e-12, 5e-324} {
		_, err := surface.NewMesh(m.Ball(1), tolerance)
		assert.ErrorIs(t, err, primitive.ErrParameter, tolerance)
	}
	bowTie := m.Face(0, 0, 0, 1, 0, 1, 1, 0, 0, 0, 0, 1).Tagged(primitive.Tag{ID: "tie"})
	_, err := surface.NewMesh(m.Shell(m.Face(0, 0, 0, 1, 0, 0, 0, 1, 0), bowTie), 0)
	assert.ErrorIs(t, err, surface.ErrCrossing)
	assert.ErrorContains(t, err, `patch 2 ("tie")`)
}

func BenchmarkMesh(b *testing.B) {
	m := testshape.New(b).InUTM()
	for name, c := range map[string]struct {
		sheet     surface.Sheet
		tolerance float64
	}{"box": {m.Box(0, 0, 0, 1, 2, 3), 0}, "can": {m.Can(5, 10), 0.001}, "sphere": {m.Ball(5), 0.001}} {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if _, err := surface.NewMesh(c.sheet, c.tolerance); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func BenchmarkSphereMeasures(b *testing.B) {
	m := testshape.New(b).InUTM()
	ball := m.Ball(5)
	for name, measure := range map[string]func(){
		"area": func() { m.Ball(5).Area() }, "envelope": func() { m.Ball(5).Envelope() },
		"closest": func() { ball.Closest(m.Place.Apply(xyz(1, 2, 7))) },
	} {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				measure()
			}
		})
	}
}
