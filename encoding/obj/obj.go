// Package obj writes triangle meshes, and any geometry by way of [FromGeometry], as
// Wavefront OBJ.
//
// Coordinates are east, north and up, with the fewest digits that read back exactly.
//
// Make an [Encoder], and encode an [Object] for each mesh or geometry.
package obj

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
	"unicode"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/encoding/internal/sqlmm"
	"github.com/cornu-geo/cornu/internal/cause"
	"github.com/cornu-geo/cornu/primitive"
)

// Mesh is a set of triangles that share their vertices. A TIN is one.
type Mesh interface {
	NumVertices() int
	Vertex(i int) r3.Vector
	NumTriangles() int
	// Triangle returns three vertices, counted from 0 and counter-clockwise from the front.
	Triangle(i int) [3]int
}

// Object is a mesh, and the names that it is written under. In a name, each character that
// OBJ would misread becomes an underscore.
type Object struct {
	Mesh Mesh
	// Name may be empty.
	Name string
	// Group, if it is not nil, names the group of each triangle. An empty name is no group.
	Group func(triangle int) string
	// Lines and Points are further elements, over the vertices of the mesh.
	Lines  [][]int
	Points []int
}

// Encoder writes any number of objects to one file.
type Encoder struct {
	w        io.Writer
	buffer   []byte
	vertices int // written so far
	group    string
}

// NewEncoder returns an encoder that writes to w in large pieces.
func NewEncoder(w io.Writer) *Encoder { return &Encoder{w: w} }

// Encode writes one object. After an error the output is incomplete.
func (e *Encoder) Encode(o Object) error {
	if o.Mesh == nil {
		return fmt.Errorf("%w: the object has no mesh", primitive.ErrParameter)
	}
	if o.Name != "" {
		e.statement("o ", o.Name)
	}
	n := o.Mesh.NumVertices()
	for i := range n {
		if err := e.vertex(i, o.Mesh.Vertex(i)); err != nil {
			return err
		}
	}
	for i := range o.Mesh.NumTriangles() {
		group := ""
		if o.Group != nil {
			group = o.Group(i)
		}
		if group != e.group {
			e.group = group
			e.statement("g ", cmp.Or(group, "default"))
		}
		corners := o.Mesh.Triangle(i)
		if err := e.element('f', "triangle", i, corners[:], n); err != nil {
			return err
		}
	}
	for i, line := range o.Lines {
		if err := e.element('l', "line", i, line, n); err != nil {
			return err
		}
	}
	for i := range o.Points {
		if err := e.element('p', "point", i, o.Points[i:i+1], n); err != nil {
			return err
		}
	}
	e.vertices += n
	return e.flush()
}

func (e *Encoder) statement(keyword, name string) {
	e.buffer = append(append(e.buffer, keyword...), strings.Map(func(r rune) rune {
		if !unicode.IsGraphic(r) || unicode.IsSpace(r) || r == '#' || r == '\\' {
			return '_'
		}
		return r
	}, name)+"\n"...)
}

func (e *Encoder) vertex(i int, p r3.Vector) error {
	e.buffer = append(e.buffer, 'v')
	for _, v := range [...]float64{p.X, p.Y, p.Z} {
		if !(math.Abs(v) <= math.MaxFloat64) {
			return cause.Errorf(primitive.ErrCoordinates, "vertex %d has the coordinate %v", i, v)
		}
		e.buffer = strconv.AppendFloat(append(e.buffer, ' '), v, 'f', -1, 64)
	}
	return e.endLine()
}

func (e *Encoder) element(keyword byte, noun string, i int, corners []int, vertices int) error {
	e.buffer = append(e.buffer, keyword)
	for _, v := range corners {
		if v < 0 || v >= vertices {
			return cause.Errorf(primitive.ErrParameter, "%s %d has the corner %d, and there are %d vertices", noun, i, v, vertices)
		}
		e.buffer = strconv.AppendInt(append(e.buffer, ' '), int64(e.vertices+v+1), 10)
	}
	return e.endLine()
}

// writeSize is how many bytes are gathered before they are written.
const writeSize = 64 << 10

func (e *Encoder) endLine() error {
	if e.buffer = append(e.buffer, '\n'); len(e.buffer) < writeSize {
		return nil
	}
	return e.flush()
}

func (e *Encoder) flush() error {
	_, err := sqlmm.Output(e.w).Write(e.buffer)
	e.buffer = e.buffer[:0]
	return err
}
