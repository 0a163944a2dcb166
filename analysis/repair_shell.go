package analysis

import (
	"errors"
	"slices"
	"strconv"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/complex"
	"github.com/cornu-geo/cornu/internal/brep"
	"github.com/cornu-geo/cornu/internal/mass"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/solid"
	"github.com/cornu-geo/cornu/surface"
)

// sense is the way that the faces of a closed surface have to look.
type sense uint8

const (
	eitherWay sense = iota // as most of them do
	outwards
	inwards
)

func (r *repairer) body(b solid.Body, around primitive.Tag) solid.Body {
	switch b := b.(type) {
	case *complex.CompositeSolid:
		if members := mendEach(b, around, r.body); !hasMembers(b, members) {
			if composite, err := complex.NewCompositeSolid(members...); !r.fail(err) {
				return composite.Tagged(b.Tag())
			}
		}
	case *solid.Solid:
		shells, same := make([]*solid.Shell, b.NumShells()), true
		for i := range shells {
			old, way, name := b.Shell(i), outwards, "the shell"
			if i > 0 {
				way, name = inwards, "cavity "+strconv.Itoa(i)
			}
			shells[i] = r.shell(old, way, name, inherit(around, b))
			same = same && shells[i] == old
		}
		if !same {
			return solid.New(shells[0], shells[1:]...).Tagged(b.Tag())
		}
	}
	return b
}

func (r *repairer) shell(s *solid.Shell, way sense, name string, around primitive.Tag) *solid.Shell {
	mended, _ := r.inOneSense(s, way, name, around).(*solid.Shell)
	return mended
}

// inOneSense mends the rings of a surface in space, and turns the faces that look the wrong way.
func (r *repairer) inOneSense(s surface.Sheet, way sense, name string, around primitive.Tag) surface.Sheet {
	if s = r.faces(s, around); s.IsEmpty() || r.fail(r.ctx.Err()) {
		return s
	}
	wrong := r.wrongFaces(s, way)
	if !slices.Contains(wrong, true) {
		return s
	}
	if around = inherit(around, s); !slices.Contains(wrong, false) {
		r.note(around, s, firstPosition(s), "turned over all the faces of %s, which looked into the solid", name)
		return r.turn(s, wrong)
	}
	for i, turned := range wrong {
		if patch := s.Patch(i); turned {
			middle, _ := patch.Centroid()
			r.note(around, patch, middle, "turned over face %d of %s, which looked the wrong way", i+1, name)
		}
	}
	return r.turn(s, wrong)
}

// faces mends each polygon of a surface in space by itself, and leaves out those that collapse.
func (r *repairer) faces(s surface.Sheet, around primitive.Tag) surface.Sheet {
	if p, ok := s.(*surface.Polygon); ok {
		closed := r.closeRings(p, around)
		if mended := r.face(closed, around); len(mended) > 0 {
			return mended[0]
		} else if p.IsEmpty() {
			return p
		}
		return &surface.Polygon{}
	}
	old := partsOf(s)
	var mended []surface.Sheet
	for _, part := range old {
		if now := r.faces(part, inherit(around, s)); now == part || !now.IsEmpty() {
			mended = append(mended, now)
		}
	}
	if slices.Equal(mended, old) {
		return s
	}
	return r.likeSheet(s, mended)
}

// meshSag, as a share of the size of a curved surface, is fine enough to tell its inside.
const meshSag = 1.0 / 256

// wrongFaces says for each patch whether it has to be turned. It returns nothing for a surface that
// has a face with no triangulation, or only one side.
func (r *repairer) wrongFaces(s surface.Sheet, way sense) []bool {
	frame, size := mass.FrameAround(s.Space(), s.Envelope())
	triangles, err := surface.NewMesh(s, 0)
	if errors.Is(err, primitive.ErrParameter) { // it is curved
		triangles, err = surface.NewMesh(s, meshSag*size)
	}
	if err != nil || len(triangles.Triangles) == 0 {
		return nil
	}
	var model brep.Model
	model.Reset(frame, mass.InUnit(r.Tolerance, s.Space().CRS))
	mesh := model.NewMesh(s.NumPatches())
	vertices := make([]int32, len(triangles.Vertices))
	for i, p := range triangles.Vertices {
		vertices[i] = mesh.Vertex(p)
	}
	for face, t := 0, 0; face < s.NumPatches(); face++ {
		for mesh.AddFace(brep.Flat); t < len(triangles.Patches) && int(triangles.Patches[t]) == face; t++ {
			corners := triangles.Triangles[t]
			mesh.AddTriangle(vertices[corners[0]], vertices[corners[1]], vertices[corners[2]])
		}
	}
	if mesh.Link(); !mesh.Closed() {
		mesh.Mend()
	}
	if _, ok := mesh.Agree(); !ok {
		return nil
	}
	if way != eitherWay && mesh.Closed() {
		mesh.Look(way == outwards)
	}
	wrong := make([]bool, len(mesh.Faces))
	for i, face := range mesh.Faces {
		wrong[i] = face.Turned
	}
	return wrong
}

// turn returns a sheet with some of its patches turned over.
func (r *repairer) turn(s surface.Sheet, wrong []bool) surface.Sheet {
	if !slices.Contains(wrong, true) {
		return s
	}
	switch s := s.(type) {
	case *surface.Polygon:
		return r.turnOver(s)
	case *surface.Orientable:
		if !slices.Contains(wrong, false) {
			return surface.NewOrientable(s.Base(), !s.Reversed()).Tagged(s.Tag())
		}
	case gridSheet:
		return gridSheet{s.Reverse()}
	}
	members := partsOf(s)
	for i, part := range members {
		n := part.NumPatches()
		members[i], wrong = r.turnPart(s, part, wrong[:n]), wrong[n:]
	}
	return r.likeSheet(s, members)
}

// turnPart turns a part of a sheet. A member with an id may be a face of something else too, or
// carry a texture that follows its vertices, so it is kept as it is, inside an orientable surface.
func (r *repairer) turnPart(whole, part surface.Sheet, wrong []bool) surface.Sheet {
	_, member := whole.(assembly[surface.Sheet])
	if member && part.Tag().ID != "" && part.Type() != primitive.TypeOrientableSurface && len(wrong) > 0 && !slices.Contains(wrong, false) {
		return surface.NewOrientable(part, true)
	}
	return r.turn(part, wrong)
}

// gridSheet lets a curved patch stand among the parts of a surface.
type gridSheet struct{ patch }

type patch = surface.Patch

func (g gridSheet) NumPatches() int         { return 1 }
func (g gridSheet) Patch(int) surface.Patch { return g.patch }

// partsOf returns what a sheet is made of: its members, its patches or its base.
func partsOf(s surface.Sheet) (members []surface.Sheet) {
	switch s := s.(type) {
	case assembly[surface.Sheet]:
		for i := range s.NumMembers() {
			members = append(members, s.Member(i))
		}
	case *surface.Orientable:
		members = append(members, s.Base())
	case *surface.Surface:
		for i := range s.NumPatches() {
			if p, ok := s.Patch(i).(*surface.Polygon); ok {
				members = append(members, p)
			} else {
				members = append(members, gridSheet{s.Patch(i)})
			}
		}
	}
	return members
}

// likeSheet is the inverse of [partsOf]. It returns a sheet like s with other parts.
func (r *repairer) likeSheet(s surface.Sheet, members []surface.Sheet) surface.Sheet {
	switch s := s.(type) {
	case *solid.Shell:
		if shell, err := solid.NewShell(members...); !r.fail(err) {
			return shell.Tagged(s.Tag())
		}
	case *complex.CompositeSurface:
		if composite, err := complex.NewCompositeSurface(members...); !r.fail(err) {
			return composite.Tagged(s.Tag())
		}
	case *surface.Orientable:
		if len(members) == 0 {
			return &surface.Polygon{}
		}
		return surface.NewOrientable(members[0], s.Reversed()).Tagged(s.Tag())
	case *surface.Surface:
		polygons := polygonsIn(members)
		other := func(p *surface.Polygon) bool { return p.Type() != primitive.TypeTriangle }
		if s.Type() == primitive.TypeTriangulatedSurface && !slices.ContainsFunc(polygons, other) {
			return surface.NewTriangulated(polygons...).Tagged(s.Tag())
		} else if s.Type() != primitive.TypeSurface {
			return surface.NewPolyhedral(polygons...).Tagged(s.Tag())
		}
		if joined, err := surface.Join(members...); !r.fail(err) {
			return joined.Tagged(s.Tag())
		}
	default: // a TIN, which can only be turned over as a whole
		return surface.NewOrientable(s, true)
	}
	return s
}

// onMap reports whether every patch of a sheet is a polygon that is taken as seen from above.
func (r *repairer) onMap(s surface.Sheet) bool {
	for i := range s.NumPatches() {
		p, ok := s.Patch(i).(*surface.Polygon)
		if !ok {
			return false
		}
		if _, own := r.ownPlane(p); own {
			return false
		}
	}
	return true
}

// inSpace reports whether the patches of a sheet have to join in space, since no map can show them.
func (r *repairer) inSpace(s surface.Sheet) bool {
	var up, down bool
	for i := 0; s.Space().Layout.HasZ() && i < s.NumPatches(); i++ {
		if p, ok := s.Patch(i).(*surface.Polygon); ok {
			area := p.Exterior().SignedArea()
			up, down = up || area > 0, down || area < 0
		}
	}
	return up && down || !r.onMap(s)
}

func firstPosition(s surface.Sheet) r3.Vector {
	for i := range s.NumPatches() {
		if p, ok := s.Patch(i).(*surface.Polygon); ok && !p.IsEmpty() {
			return startOf(p.Exterior())
		}
	}
	return s.Envelope().Min()
}
