package obj

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/complex"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/encoding"
	"github.com/cornu-geo/cornu/encoding/internal/sqlmm"
	"github.com/cornu-geo/cornu/grid"
	"github.com/cornu-geo/cornu/internal/cause"
	"github.com/cornu-geo/cornu/internal/flatten"
	"github.com/cornu-geo/cornu/limit"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/solid"
	"github.com/cornu-geo/cornu/surface"
	"github.com/cornu-geo/cornu/tin"
)

// EncodeOptions tune [FromGeometry]. The zero value works.
type EncodeOptions struct {
	// Tolerance is how far, in metres, triangles and lines may stray from what is curved. Zero means 0.001.
	Tolerance float64
	// Limits bound the points that flattening makes of one geometry.
	Limits limit.Set
	// Warn, if set, is told what the geometry loses, if anything.
	Warn func(encoding.Loss)
	// Skip, if set, is told of each face that has no triangles, and the rest is kept. Otherwise
	// such a face is an error.
	Skip func(*FaceError)
}

// FaceError says why a face has no triangles: its rings cross, or it has no area.
type FaceError struct {
	// Face is where the face was written, or else the nearest geometry around it.
	Face primitive.Tag
	// Index is its place among the patches of its surface or shell, from 0.
	Index int
	Err   error
}

func (e *FaceError) Error() string {
	return fmt.Sprintf("face %d cannot be meshed: %v", e.Index+1, e.Err)
}

// Unwrap returns the cause.
func (e *FaceError) Unwrap() error { return e.Err }

// FromGeometry returns an object that is named by the geometry's id. Surfaces and solids become
// triangles that face as their patches do, curves become lines, and points stay points. Parts
// share the vertices that they have in common, so a closed shell gives a closed mesh. The
// triangles in the voids and holes of a TIN are in groups of those names.
func FromGeometry(g primitive.Geometry, opts EncodeOptions) (Object, error) {
	if g == nil {
		return Object{}, cause.Errorf(primitive.ErrParameter, "the geometry is nil")
	}
	m := &model{style: sqlmm.Style{Tolerance: opts.Tolerance, Limits: opts.Limits}, skip: opts.Skip, ids: map[r3.Vector]int{}}
	if err := m.style.Settle(); err != nil {
		return Object{}, err
	}
	if err := flatten.Admit(g, m.style.Tolerance, opts.Limits, flatten.Kept{}); err != nil {
		return Object{}, err
	}
	if err := m.add(g, primitive.Tag{}); err != nil {
		return Object{}, err
	}
	sqlmm.Tell(opts.Warn, m.loss)
	m.ids = nil
	return Object{Mesh: m, Name: g.Tag().ID, Lines: m.lines, Points: m.points, Group: func(i int) string { return m.groups[i] }}, nil
}

// model gathers the parts of a geometry.
type model struct {
	style sqlmm.Style
	skip  func(*FaceError)
	loss  encoding.Loss

	ids       map[r3.Vector]int
	vertices  []r3.Vector
	triangles [][3]int
	groups    map[int]string // by triangle
	lines     [][]int
	points    []int
}

func (m *model) NumVertices() int       { return len(m.vertices) }
func (m *model) Vertex(i int) r3.Vector { return m.vertices[i] }
func (m *model) NumTriangles() int      { return len(m.triangles) }
func (m *model) Triangle(i int) [3]int  { return m.triangles[i] }

func (m *model) id(p r3.Vector) int {
	id, known := m.ids[p]
	if !known {
		id = len(m.vertices)
		m.ids[p], m.vertices = id, append(m.vertices, p)
	}
	return id
}

func (m *model) triangle(a, b, c r3.Vector) {
	m.triangles = append(m.triangles, [3]int{m.id(a), m.id(b), m.id(c)})
}

func within(around primitive.Tag, g primitive.Geometry) primitive.Tag {
	return primitive.Tag{ID: cmp.Or(g.Tag().ID, around.ID), Line: cmp.Or(g.Tag().Line, around.Line)}
}

func (m *model) add(g primitive.Geometry, around primitive.Tag) (err error) {
	tag := within(around, g)
	if g.Space().Layout.HasM() {
		m.loss |= encoding.Unmeasured
	}
	switch g := g.(type) {
	case *primitive.Point:
		if p, ok := g.Position(); ok {
			m.points = append(m.points, m.id(p))
		}
	case curve.Path:
		return m.addPath(g)
	case *grid.Grid:
		m.loss |= encoding.Outlined
		return m.add(g.Footprint(), tag)
	case *tin.TIN:
		m.addTIN(g)
	case surface.Sheet:
		return m.addSheet(g, tag)
	case solid.Body:
		for i := range g.NumSolids() {
			for j := 0; j < g.Solid(i).NumShells() && err == nil; j++ {
				err = m.add(g.Solid(i).Shell(j), tag)
			}
		}
	case complex.Aggregate:
		for i := 0; i < g.NumMembers() && err == nil; i++ {
			err = m.add(g.Geometry(i), tag)
		}
	default:
		return cause.Errorf(primitive.ErrUnsupported, "a %v has no counterpart in OBJ", g.Type())
	}
	return err
}

// flattened returns a curve or a polygon with straight edges, and with longitudes that run on
// across the antimeridian.
func (m *model) flattened(g primitive.Geometry) (primitive.Geometry, error) {
	var tree sqlmm.Tree
	loss, err := tree.Describe(g, sqlmm.Style{Tolerance: m.style.Tolerance, Linear: true, Limits: m.style.Limits})
	if err != nil {
		return nil, err
	}
	m.loss |= loss
	return tree.Build(g.Space().CRS)
}

func (m *model) addPath(p curve.Path) error {
	flat, err := m.flattened(p)
	if err != nil {
		return err
	}
	for i, runs := 0, flat.(curve.Path); i < runs.NumSegments(); i++ {
		m.addLine(runs.Segment(i).(*curve.LineString).Points())
	}
	return nil
}

func (m *model) addLine(points primitive.Sequence) {
	line := make([]int, points.Len())
	for i := range line {
		line[i] = m.id(points.At(i))
	}
	if len(line) > 1 {
		m.lines = append(m.lines, line)
	} else {
		m.points = append(m.points, line...)
	}
}

func (m *model) addTIN(t *tin.TIN) {
	if m.groups == nil {
		m.groups = map[int]string{}
	}
	for i := range t.NumTriangles() {
		if status := t.Status(i); status != tin.Visible {
			m.groups[len(m.triangles)] = status.String()
		}
		corners := t.Triangle(i)
		m.triangle(t.Vertex(corners[0]), t.Vertex(corners[1]), t.Vertex(corners[2]))
	}
}

// addSheet meshes a sheet whole, which keeps it closed, or else face by face. A lone polygon on the
// ellipsoid has no neighbour to be sewn to, which saves a costly search for each of its vertices.
func (m *model) addSheet(s surface.Sheet, tag primitive.Tag) error {
	if s.Space().CRS.Geographic() && s.NumPatches() == 1 {
		if p, ok := s.Patch(0).(*surface.Polygon); ok {
			flat, err := m.flattened(p)
			if err != nil {
				return err
			}
			s, tag = flat.(surface.Sheet), within(tag, p)
		}
	}
	tolerance := m.style.ToleranceIn(s.Space().CRS)
	meshed := make([]bool, s.NumPatches())
	whole, err := surface.NewMesh(s, tolerance)
	if err == nil {
		m.addMesh(whole)
		for _, patch := range whole.Patches {
			meshed[patch] = true
		}
	}
	for i, done := range meshed {
		if done || s.Patch(i).IsEmpty() {
			continue
		}
		cause := m.addFace(s.Patch(i), tolerance)
		if cause == nil {
			continue
		}
		fault := &FaceError{within(tag, s.Patch(i)), i, cause}
		if m.skip == nil {
			return fault
		}
		m.skip(fault)
	}
	return nil
}

func (m *model) addFace(patch surface.Patch, tolerance float64) error {
	alone, err := surface.New(patch)
	if err != nil {
		return err
	}
	mesh, err := surface.NewMesh(alone, tolerance)
	switch {
	case err != nil:
		return cmp.Or(errors.Unwrap(err), err) // without its number in a surface of one
	case len(mesh.Triangles) == 0:
		return errors.New("it has no area")
	}
	m.addMesh(mesh)
	return nil
}

func (m *model) addMesh(mesh *surface.Mesh) {
	if mesh.Curved {
		m.loss |= encoding.Flattened
	}
	for _, t := range mesh.Triangles {
		m.triangle(mesh.Vertices[t[0]], mesh.Vertices[t[1]], mesh.Vertices[t[2]])
	}
}
