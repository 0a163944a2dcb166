package valid

import (
	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/crs"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/brep"
	"github.com/cornu-geo/cornu/internal/exact"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/surface"
)

// Large shells are mostly made of triangles, and a triangle with an area breaks no rule by itself.

// triangle is the corners of a face, if it is plainly one.
type triangle struct {
	corners [3]r3.Vector
	system  *crs.CRS
	plain   bool
}

// blockSize is how many faces are looked at in one go: enough to be worth a goroutine, and few
// enough to stay in the cache.
const blockSize = 1 << 12

// addFaces checks the faces of a shell and adds them to its mesh. That has to go in order, but
// the triangles of the next block can be picked out meanwhile.
func (c *checker) addFaces(sh *shell) {
	faces := sh.faces
	c.blocks[0] = appendTriangles(c.blocks[0][:0], faces)
	for len(faces) > 0 && c.ctx.Err() == nil {
		block, rest := faces[:len(c.blocks[0])], faces[len(c.blocks[0]):]
		if c.Jobs != 1 && len(rest) > 0 {
			c.picking.Go(func() { c.blocks[1] = appendTriangles(c.blocks[1][:0], rest) })
		} else {
			c.blocks[1] = appendTriangles(c.blocks[1][:0], rest)
		}
		for i := range block {
			if t := &c.blocks[0][i]; !t.plain || !c.addTriangle(sh.Mesh, &block[i], t) {
				before := len(c.findings)
				c.addFace(sh, &block[i])
				for k := before; k < len(c.findings); k++ {
					c.findings[k].Faces = sh.tags(int32(len(sh.faces) - len(faces) + i))
				}
			}
		}
		c.picking.Wait()
		faces, c.blocks[0], c.blocks[1] = rest, c.blocks[1], c.blocks[0]
	}
}

// appendTriangles appends an entry for each face in the first block.
func appendTriangles(dst []triangle, faces []face) []triangle {
	for i := range min(len(faces), blockSize) {
		dst = append(dst, triangle{})
		if p, ok := faces[i].patch.(*surface.Polygon); ok && p.NumRings() == 1 && p.Exterior().NumSegments() == 1 {
			if line, ok := p.Exterior().Segment(0).(*curve.LineString); ok && p.Type() != primitive.TypeRectangle {
				dst[len(dst)-1].take(line.Points())
			}
		}
	}
	return dst
}

func (t *triangle) take(ring primitive.Sequence) {
	if ring.Len() == len(t.corners)+1 && ring.Space().Layout.HasZ() {
		t.corners, t.system = [3]r3.Vector{ring.At(0), ring.At(1), ring.At(2)}, ring.Space().CRS
		_, turn := exact.View(t.corners[0], t.corners[1], t.corners[2])
		t.plain = turn != 0 && ring.At(3) == t.corners[0]
	}
}

// addTriangle adds a plain triangle, unless welding moves a corner.
func (c *checker) addTriangle(mesh *brep.Mesh, f *face, t *triangle) bool {
	var v [3]int32
	for k, p := range t.corners {
		if v[k] = mesh.Vertex(p); mesh.Points[v[k]] != p {
			return false
		}
	}
	if f.reversed {
		v[1], v[2] = v[2], v[1]
	}
	if t.system != c.system {
		c.useCRS(t.system, f.site, t.corners[0])
	}
	mesh.AddFace(brep.Flat)
	mesh.AddTriangle(v[0], v[1], v[2])
	return true
}
