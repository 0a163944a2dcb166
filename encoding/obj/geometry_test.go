package obj

import (
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/encoding"
	"github.com/cornu-geo/cornu/encoding/wkt"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/solid"
	"github.com/cornu-geo/cornu/surface"
)

func parsed(t *testing.T, text string) primitive.Geometry {
	t.Helper()
	g, err := wkt.Unmarshal([]byte(text))
	require.NoError(t, err)
	return g
}

// measures returns the area of a mesh and the volume that it encloses.
func measures(m Mesh) (area, volume float64) {
	for i := range m.NumTriangles() {
		t := m.Triangle(i)
		a, b, c := m.Vertex(t[0]), m.Vertex(t[1]), m.Vertex(t[2])
		area, volume = area+b.Sub(a).Cross(c.Sub(a)).Norm()/2, volume+a.Dot(b.Cross(c))/6
	}
	return area, volume
}

func TestASolidIsAClosedMesh(t *testing.T) {
	shell, err := solid.NewShell(parsed(t, `POLYHEDRALSURFACE Z (((0 0 0, 0 4 0, 4 4 0, 4 0 0, 0 0 0)),
		((0 0 0, 4 0 0, 2 2 3, 0 0 0)), ((4 0 0, 4 4 0, 2 2 3, 4 0 0)), ((4 4 0, 0 4 0, 2 2 3, 4 4 0)), ((0 4 0, 0 0 0, 2 2 3, 0 4 0)))`).(surface.Sheet))
	require.NoError(t, err)
	o, err := FromGeometry(solid.New(shell).Tagged(primitive.Tag{ID: "tent"}), EncodeOptions{Warn: func(l encoding.Loss) { t.Error(l) }})
	require.NoError(t, err)
	_, volume := measures(o.Mesh)
	assert.InDelta(t, 16, volume, 1e-13)
	assert.Equal(t, []int{5, 6}, []int{o.Mesh.NumVertices(), o.Mesh.NumTriangles()})
	assert.Equal(t, "tent", o.Name)
}

func TestCurvesAreFlattenedToTheTolerance(t *testing.T) {
	var lost encoding.Loss
	o, err := FromGeometry(parsed(t, "CURVEPOLYGON (CIRCULARSTRING (10 0, -10 0, 10 0))"), EncodeOptions{Tolerance: 0.01, Warn: func(l encoding.Loss) { lost = l }})
	require.NoError(t, err)
	area, _ := measures(o.Mesh)
	assert.InDelta(t, 100*math.Pi, area, 0.01*20*math.Pi)
	assert.Equal(t, encoding.Flattened, lost)
}

func TestLinesAndPointsAreKept(t *testing.T) {
	o, err := FromGeometry(parsed(t, "GEOMETRYCOLLECTION (POINT Z (1 2 3), LINESTRING Z (0 0 0, 1 2 3), POINT EMPTY)"), EncodeOptions{})
	require.NoError(t, err)
	var text strings.Builder
	require.NoError(t, NewEncoder(&text).Encode(o))
	assert.Equal(t, "v 1 2 3\nv 0 0 0\nl 2 1\np 1\n", text.String())
}

func TestAFaceWithoutAMeshIsReported(t *testing.T) {
	g := parsed(t, "POLYHEDRALSURFACE (\n((0 0, 4 4, 4 0, 0 5, 0 0)),\n((5 0, 7 0, 7 3, 5 0)),\n((9 0, 10 0, 11 0, 9 0)))")
	_, err := FromGeometry(g, EncodeOptions{})
	assert.ErrorIs(t, err, surface.ErrCrossing)

	var skipped []*FaceError
	o, err := FromGeometry(g, EncodeOptions{Skip: func(e *FaceError) { skipped = append(skipped, e) }})
	require.NoError(t, err)
	area, _ := measures(o.Mesh)
	assert.Equal(t, 3.0, area)
	require.Len(t, skipped, 2)
	assert.Equal(t, 2, skipped[0].Face.Line)
	assert.Regexp(t, `^face 3 cannot be meshed: `, skipped[1].Error())
}
