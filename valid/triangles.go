package valid

import (
	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/crs"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/brep"
	"github.com/cornu-geo/cornu/internal/exact"
	"github.com/cornu-geo/cornu/internal/weld"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/surface"
)

// Large shells are mostly made of triangles, and a triangle with an area breaks no rule by itself.

// triangle is the corners of a face, if it is plainly one.
type triangle struct {
	corners [3]int32 // among the positions of its block
	plain   bool
	system  *crs.CRS
}

// blockSize is how many faces are looked at in one go: enough to be worth a goroutine, and few
// enough to stay in the cache.
const blockSize = 1 << 12

// block holds an entry for each of a run of faces. It lists most corners that they share just once.
type block struct {
	triangles []triangle
	positions []r3.Vector
	vertices  []int32 // for each position its vertex in the mesh, or unwelded
	guesses   weld.Guesses
}

const unwelded = -1

// addFaces checks the faces of a shell and adds them to its mesh. That has to go in order, but
// the triangles of the next block can be picked out meanwhile.
func (c *checker) addFaces(sh *shell) {
	this, next := &c.blocks[0], &c.blocks[1]
	this.pick(sh.faces)
	for first := 0; first < len(sh.faces) && c.ctx.Err() == nil; first += blockSize {
		if ahead, rest := next, sh.faces[first+len(this.triangles):]; c.Jobs != 1 && len(rest) > 0 {
			c.picking.Go(func() { ahead.pick(rest) })
		} else {
			ahead.pick(rest)
		}
		c.model.Expect(this.positions)
		for i := range this.triangles {
			if t, f := &this.triangles[i], &sh.faces[first+i]; !t.plain || !c.addTriangle(sh, f, this, t) {
				before := len(c.findings)
				c.addFace(sh, f)
				for k := before; k < len(c.findings); k++ {
					c.findings[k].Faces = sh.tags(int32(first + i))
				}
			}
		}
		c.picking.Wait()
		this, next = next, this
	}
}

// pick fills the block from the first of some faces.
func (b *block) pick(faces []face) {
	b.triangles, b.positions, b.vertices = b.triangles[:0], b.positions[:0], b.vertices[:0]
	for i := range min(len(faces), blockSize) {
		b.triangles = append(b.triangles, triangle{})
		if p, ok := faces[i].patch.(*surface.Polygon); ok && p.NumRings() == 1 && p.Exterior().NumSegments() == 1 {
			if line, ok := p.Exterior().Segment(0).(*curve.LineString); ok && p.Type() != primitive.TypeRectangle {
				b.take(&b.triangles[i], line.Points())
			}
		}
	}
}

func (b *block) take(t *triangle, ring primitive.Sequence) {
	if ring.Len() != len(t.corners)+1 || !ring.Space().Layout.HasZ() {
		return
	}
	p, q, r := ring.At(0), ring.At(1), ring.At(2)
	if _, turn := exact.View(p, q, r); turn != 0 && ring.At(3) == p {
		*t = triangle{[3]int32{b.list(p), b.list(q), b.list(r)}, true, ring.Space().CRS}
	}
}

func (b *block) list(p r3.Vector) int32 {
	guess, right := b.guesses.Find(b.positions, p)
	if !right {
		*guess, b.positions, b.vertices = int32(len(b.positions)), append(b.positions, p), append(b.vertices, unwelded)
	}
	return *guess
}

// addTriangle adds a plain triangle, unless welding moves a corner.
func (c *checker) addTriangle(sh *shell, f *face, b *block, t *triangle) bool {
	var v [3]int32
	for k, i := range t.corners {
		if v[k] = b.vertices[i]; v[k] == unwelded {
			if v[k] = sh.Vertex(b.positions[i]); sh.Points[v[k]] != b.positions[i] {
				return false
			}
			b.vertices[i] = v[k]
		}
	}
	if f.reversed {
		v[1], v[2] = v[2], v[1]
	}
	if t.system != c.system {
		c.useCRS(t.system, sh.siteOf(f), b.positions[t.corners[0]])
	}
	sh.AddFace(brep.Flat)
	sh.AddTriangle(v[0], v[1], v[2])
	return true
}
