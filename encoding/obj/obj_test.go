package obj_test

import (
	"io"
	"log"
	"math"
	"os"
	"strings"
	"testing"

	"github.com/golang/geo/r3"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/encoding/obj"
)

// fan is the triangles between its first vertex and each later side.
type fan []r3.Vector

func (f fan) NumVertices() int       { return len(f) }
func (f fan) Vertex(i int) r3.Vector { return f[i] }
func (f fan) NumTriangles() int      { return len(f) - 2 }
func (f fan) Triangle(i int) [3]int  { return [3]int{0, i + 1, i + 2} }

func ExampleEncoder() {
	roof := fan{{X: 500000.125, Y: 5600000}, {X: 500004, Y: 5600000}, {X: 500004, Y: 5600003, Z: 0.1}}
	if err := obj.NewEncoder(os.Stdout).Encode(obj.Object{Mesh: roof, Name: "roof"}); err != nil {
		log.Fatal(err)
	}
	// Output:
	// o roof
	// v 500000.125 5600000 0
	// v 500004 5600000 0
	// v 500004 5600003 0.1
	// f 1 2 3
}

func TestObjectsAndGroups(t *testing.T) {
	var out strings.Builder
	e := obj.NewEncoder(&out)
	square := fan{{}, {X: 1}, {X: 1, Y: 1}, {Y: 1}}
	require.NoError(t, e.Encode(obj.Object{Mesh: square, Group: func(i int) string { return []string{"", "void"}[i] }}))
	require.NoError(t, e.Encode(obj.Object{Mesh: square[:3], Name: "Süd\nv 9 #\\"}))
	assert.Equal(t, "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nf 1 2 3\ng void\nf 1 3 4\n"+
		"o Süd_v_9___\nv 0 0 0\nv 1 0 0\nv 1 1 0\ng default\nf 5 6 7\n", out.String())
}

type overlong struct{ fan }

func (o overlong) NumTriangles() int { return len(o.fan) }

func TestErrors(t *testing.T) {
	encode := func(w io.Writer, m obj.Mesh) error { return obj.NewEncoder(w).Encode(obj.Object{Mesh: m}) }
	assert.EqualError(t, encode(io.Discard, fan{{}, {Y: math.NaN()}, {}}), "vertex 1 has the coordinate NaN")
	assert.EqualError(t, encode(io.Discard, overlong{make(fan, 3)}), "triangle 1 has the corner 3, and there are 3 vertices")
	r, w := io.Pipe()
	require.NoError(t, r.Close())
	assert.ErrorIs(t, encode(w, make(fan, 3)), io.ErrClosedPipe)
}
