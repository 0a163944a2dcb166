package surface

import (
	"errors"
	"fmt"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/internal/delaunay"
	"github.com/cornu-geo/cornu/primitive"
)

// ErrCrossing is wrapped by the error for a polygon that has no mesh because its rings cross.
var ErrCrossing = delaunay.ErrCrossing

// Mesh is a set of triangles over shared vertices. It belongs to the caller of [NewMesh].
type Mesh struct {
	Space primitive.Space // without measures
	// Vertices are all different.
	Vertices []r3.Vector
	// Triangles are counter-clockwise as seen from the front, in the order of their patches.
	Triangles [][3]int32
	// Patches has, for each triangle, the index of its patch in the sheet.
	Patches []int32
	// Curved says that the triangles only approximate the sheet.
	Curved bool
}

const (
	// sagShare is the part of the tolerance that flattening may use. The rest is for what the
	// samples of a curved patch miss, and for snapShare.
	sagShare = 0.8
	// snapShare is the part by which a vertex may slide along an edge, to meet one of the
	// neighbouring patch.
	snapShare = 0.1
	// A chord can cut through a hole that lies near its arc. The mesh is then made again, at a
	// quarter of the tolerance, up to maxRetries times.
	maxRetries = 6
)

// NewMesh returns triangles that stray no further than maxError from a sheet.
//
// Patches that share an edge in the sense of [Boundary] share its vertices, so the mesh of a
// closed sheet is closed. Where curved patches only run within 2 mm of each other, the edge
// follows one of them. A sheet of polygons with straight edges keeps its own vertices, and is
// joined only within maxError, which may be zero. Polygons without area give no triangles.
func NewMesh(s Sheet, maxError float64) (*Mesh, error) {
	curved := false
	for i := range s.NumPatches() {
		curved = curved || isCurved(s.Patch(i))
	}
	if !(maxError > 0 || maxError == 0 && !curved) {
		return nil, fmt.Errorf("%w: the greatest error is %v; it must be above zero, or zero if all edges are straight",
			primitive.ErrParameter, maxError)
	}
	mesh, err := (&mesher{tolerance: maxError}).run(s, curved)
	for retries := 0; curved && errors.Is(err, ErrCrossing) && retries < maxRetries; retries++ {
		maxError /= 4
		if finer, failed := (&mesher{tolerance: maxError}).run(s, curved); failed == nil {
			return finer, nil
		}
	}
	return mesh, err
}

func isCurved(patch Patch) bool {
	p, planar := patch.(*Polygon)
	if !planar {
		return true
	}
	for i := range p.NumRings() {
		for j := range p.Ring(i).NumSegments() {
			if !isStraight(p.Ring(i).Segment(j)) {
				return true
			}
		}
	}
	return false
}

// mesher works in two passes. The first settles the vertices along every edge, for both of its
// patches at once. The second fills each patch in.
type mesher struct {
	Mesh
	tolerance float64
	seams
	ids   map[r3.Vector]int32
	patch int32 // the one being filled
	polygonMemory
}

func (m *mesher) run(s Sheet, curved bool) (*Mesh, error) {
	m.Space, m.Curved = s.Space(), curved
	m.Space.Layout &= primitive.XYZ
	tilings := map[int]*tiling{}
	if m.tolerance > 0 {
		if err := m.sew(s, tilings); err != nil {
			return nil, err
		}
	}
	m.ids = make(map[r3.Vector]int32, s.NumPatches())
	for i := range s.NumPatches() {
		m.patch = int32(i)
		switch patch := s.Patch(i).(type) {
		case *Grid:
			m.fillGrid(patch, tilings[i])
		case *Polygon:
			if err := m.fillPolygon(patch); err != nil {
				return nil, errInPatch(i, patch, err)
			}
		}
	}
	mesh := m.Mesh // a copy, so that the working memory can go
	return &mesh, nil
}

// sew is the first pass.
func (m *mesher) sew(s Sheet, tilings map[int]*tiling) error {
	m.seams = seams{nodes: map[int][]r3.Vector{}, routes: map[int][]route{}, moved: map[r3.Vector]r3.Vector{}}
	var sides []side
	for i := range s.NumPatches() {
		switch patch := s.Patch(i).(type) {
		case *Grid:
			t, err := tile(patch, m.tolerance)
			if err != nil {
				return errInPatch(i, patch, err)
			}
			tilings[i], sides = t, m.appendGridSides(sides, patch, t)
		case *Polygon:
			sides = appendRingSides(sides, patch)
		}
	}
	m.reach = reachAround(s.Space(), s.Envelope())
	if !m.Curved {
		m.reach.distance = min(m.reach.distance, m.tolerance)
	}
	return m.join(sides, m.tolerance)
}

func errInPatch(i int, patch Patch, err error) error {
	if id := patch.Tag().ID; id != "" {
		return fmt.Errorf("patch %d (%q): %w", i+1, id, err)
	}
	return fmt.Errorf("patch %d: %w", i+1, err)
}

// vertex returns the vertex at a position, and adds it if it is new.
func (m *mesher) vertex(p r3.Vector) int32 {
	id, known := m.ids[p]
	if !known {
		id = int32(len(m.Vertices))
		m.ids[p], m.Vertices = id, append(m.Vertices, p)
	}
	return id
}

// triangle adds a triangle, unless it has shrunk to an edge as those at a pole do.
func (m *mesher) triangle(a, b, c int32) {
	if a != b && b != c && c != a {
		m.Triangles, m.Patches = append(m.Triangles, [3]int32{a, b, c}), append(m.Patches, m.patch)
	}
}
