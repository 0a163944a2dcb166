package shell

import (
	"math"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/bench/harness"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/solid"
	"github.com/cornu-geo/cornu/surface"
)

// mesh is a closed surface of triangles.
type mesh struct {
	vertices  []r3.Vector
	triangles [][3]int32
}

// newMesh returns a rippled torus of about so many triangles, where UTM coordinates are. It has
// saddles as well as domes, and nothing lines up with an axis. If it is to be dented, one vertex is
// pushed out through the far side of the tube.
func newMesh(triangles int, dented bool) (m mesh) {
	const major, minor, ripple = 200, 80, 6 // metres
	across := max(int(math.Sqrt(float64(triangles)/4)), 8)
	around := max(triangles/2/across, 8)
	for i := range around {
		for k := range across {
			u, v := 2*math.Pi*float64(i)/float64(around), 2*math.Pi*float64(k)/float64(across)
			radius := minor + ripple*math.Sin(7*u+3*v)*math.Cos(5*v)
			if dented && i == around/3 && k == across/4 {
				radius = -1.5 * minor
			}
			out := major + radius*math.Cos(v)
			x, y, z := out*math.Cos(u), out*math.Sin(u), radius*math.Sin(v)
			m.vertices = append(m.vertices, r3.Vector{X: 500000 + x, Y: 5600000 + 0.8*y - 0.6*z, Z: 300 + 0.6*y + 0.8*z})
			at := func(di, dk int) int32 { return int32((i+di)%around*across + (k+dk)%across) }
			m.triangles = append(m.triangles, [3]int32{at(0, 0), at(1, 0), at(1, 1)}, [3]int32{at(0, 0), at(1, 1), at(0, 1)})
		}
	}
	return m
}

// solid returns the mesh as a reader would: each triangle is a polygon with positions of its own.
func (m mesh) solid() (*solid.Solid, error) {
	faces := make([]*surface.Polygon, len(m.triangles))
	for i, t := range m.triangles {
		a, b, c := m.vertices[t[0]], m.vertices[t[1]], m.vertices[t[2]]
		points, err := primitive.SequenceOf(primitive.Space{Layout: primitive.XYZ}, a, b, c, a)
		if err != nil {
			return nil, err
		}
		faces[i] = surface.NewTriangle(surface.NewLinearRing(points))
	}
	exterior, err := solid.NewShell(surface.NewTriangulated(faces...))
	return solid.New(exterior), err
}

// input returns the mesh as the driver reads it.
func (m mesh) input() []byte {
	data := harness.Append(nil, float64(len(m.vertices)))
	for _, v := range m.vertices {
		data = harness.Append(data, v.X, v.Y, v.Z)
	}
	for _, t := range m.triangles {
		data = harness.Append(data, float64(t[0]), float64(t[1]), float64(t[2]))
	}
	return data
}
