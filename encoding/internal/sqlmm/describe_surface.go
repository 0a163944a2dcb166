package sqlmm

import (
	"fmt"

	"github.com/cornu-geo/cornu/encoding"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/solid"
	"github.com/cornu-geo/cornu/surface"
)

func (d *describer) polygon(p *surface.Polygon) (Type, error) {
	node := d.open(Polygon, 0)
	for i := 0; i < p.NumRings() && !p.IsEmpty(); i++ {
		ring := len(d.Nodes)
		if err := d.path(p.Ring(i), true); err != nil {
			return 0, fmt.Errorf("ring %d: %w", i+1, err)
		}
		if d.Nodes[node].Count++; d.Nodes[ring].Type != LineString {
			d.Nodes[node].Type = CurvePolygon
		}
	}
	return d.Nodes[node].Type, nil
}

func (d *describer) sheet(s surface.Sheet) error {
	kind := s.Type()
	mesh := kind == primitive.TypePolyhedralSurface || kind == primitive.TypeTriangulatedSurface
	if s.NumPatches() == 1 && !mesh {
		if p, ok := s.Patch(0).(*surface.Polygon); ok {
			node := len(d.Nodes)
			t, err := d.polygon(p)
			if t == Polygon && kind == primitive.TypeTriangle {
				d.Nodes[node].Type = Triangle
			}
			return err
		}
	}
	node := d.open(PolyhedralSurface, 0)
	if err := d.faces(node, s); err != nil {
		return err
	}
	if kind == primitive.TypeTriangulatedSurface {
		d.triangles(node)
	}
	return nil
}

// triangles makes a TIN of the last surface, if each of its faces is a triangle.
func (d *describer) triangles(node int) {
	faces := d.Nodes[node+1:]
	for _, n := range faces {
		if fits := n.Type == Polygon && n.Count == 1 || n.Type == LineString && n.Count == 4*d.layout.Stride(); !fits {
			return
		}
	}
	d.Nodes[node].Type = TIN
	for i := 0; i < len(faces); i += 2 {
		faces[i].Type = Triangle
	}
}

// faces adds the patches of a sheet to a polyhedral surface, which arcs turn into a MULTISURFACE.
func (d *describer) faces(node int, s surface.Sheet) error {
	for i := range s.NumPatches() {
		if _, planar := s.Patch(i).(*surface.Polygon); !planar {
			return d.mesh(node, s)
		}
	}
	for i := range s.NumPatches() {
		p := s.Patch(i).(*surface.Polygon)
		if p.IsEmpty() {
			continue
		}
		t, err := d.polygon(p)
		if err != nil {
			return fmt.Errorf("patch %d: %w", i+1, err)
		}
		if d.Nodes[node].Count++; t == CurvePolygon {
			d.Nodes[node].Type = MultiSurface
		}
	}
	return nil
}

// mesh adds a sheet with curved patches as triangles. Meshing it whole keeps a shell closed.
func (d *describer) mesh(node int, s surface.Sheet) error {
	mesh, err := surface.NewMesh(s, d.ToleranceIn(s.Space().CRS))
	if err != nil {
		return err
	}
	d.loss |= encoding.Flattened
	d.Nodes[node].Count += len(mesh.Triangles)
	for _, t := range mesh.Triangles {
		d.open(Polygon, 1)
		d.open(LineString, 4*d.layout.Stride())
		for _, corner := range [4]int32{t[0], t[1], t[2], t[0]} {
			d.Coords = d.layout.Append(d.Coords, mesh.Vertices[corner], 0)
		}
	}
	return nil
}

// body writes each solid as one polyhedral surface, with the faces of all its shells.
func (d *describer) body(b solid.Body) error {
	defer func(linear bool) { d.Linear = linear }(d.Linear)
	d.Linear = true
	d.loss |= encoding.Hollowed
	if b.NumSolids() != 1 {
		d.open(GeometryCollection, b.NumSolids())
	}
	for i := range b.NumSolids() {
		node, s := d.open(PolyhedralSurface, 0), b.Solid(i)
		for j := range s.NumShells() {
			if err := d.faces(node, s.Shell(j)); err != nil {
				return fmt.Errorf("shell %d: %w", j+1, err)
			}
		}
	}
	return nil
}
