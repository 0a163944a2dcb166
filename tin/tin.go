// Package tin builds and analyses terrain as triangulated irregular networks.
//
// [Build] makes the constrained Delaunay triangulation of survey points and of the elements of
// GML 3.3: break lines, contours, boundaries, voids, holes and stop lines. A [Builder] does so
// step by step, and [New] takes triangles as they are given.
//
// Triangles in voids and holes are part of the surface, as GML has it, and count for the methods
// of [surface.Sheet]. Analysis sees only the [Visible] ones.
package tin

import (
	"slices"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/crs"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/mass"
	"github.com/cornu-geo/cornu/internal/seal"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/surface"
)

// Options say how a TIN is made.
type Options struct {
	// CRS is the reference system. If it is nil, that of the elements is taken.
	CRS *crs.CRS
	// MaxLength removes the triangles that have a longer side in plan view. Zero keeps all. It is in
	// the unit of the reference system, or metres if that is geographic.
	MaxLength float64
	// Tolerance is how closely, in metres, straight edges follow a curved element, and how far a
	// height may be from a line's without a fault. Zero means a millimetre.
	Tolerance float64
	// Jobs limits the goroutines that work at once; zero means one for each core. It never
	// changes the result.
	Jobs int
}

// Status says whether a triangle shows terrain.
type Status uint8

// The statuses. A void and a hole differ only in [Merge].
const (
	Visible Status = iota
	InVoid
	InHole

	absent // a triangle of the mesh that is not one of the TIN
)

// String returns "visible", "void" or "hole".
func (s Status) String() string {
	switch s {
	case InVoid:
		return "void"
	case InHole:
		return "hole"
	}
	return "visible"
}

// TIN is a surface of triangles, of which no two overlap in plan view if it is valid. It is
// immutable and safe for concurrent use. The zero value is empty.
type TIN struct {
	sealed    //nolint:unused // its method makes this a Geometry
	space     primitive.Space
	tag       primitive.Tag
	elements  []Element
	maxLength float64

	built *ground // if it was triangulated here
	given *given  // if not
}

type sealed = seal.Mark //nolint:unused // it is embedded above

// ground returns the mesh that analysis walks on.
func (t *TIN) ground() *ground {
	switch {
	case t.built != nil:
		return t.built
	case t.given != nil:
		return t.given.laid().ground
	}
	return emptyGround()
}

// NumVertices counts the corners of the triangles.
func (t *TIN) NumVertices() int {
	if t.given != nil {
		return len(t.given.vertices)
	}
	return t.ground().numVertices()
}

// Vertex returns vertex i. The vertices of a built TIN are not in the order of its input.
func (t *TIN) Vertex(i int) r3.Vector {
	if t.given != nil {
		return t.given.vertices[i]
	}
	if t.built.used != nil {
		return t.built.position(t.built.used[i])
	}
	return t.built.position(int32(i))
}

// NumTriangles counts the triangles, those in voids and holes included.
func (t *TIN) NumTriangles() int {
	if t.given != nil {
		return len(t.given.triangles)
	}
	return t.ground().kept
}

// Triangle returns the vertices of triangle i, counter-clockwise as seen from above.
func (t *TIN) Triangle(i int) [3]int {
	var v [3]int32
	if t.given != nil {
		v = t.given.triangles[i]
	} else if v = t.built.mesh.Triangle(i); t.built.number != nil {
		v = [3]int32{t.built.number[v[0]], t.built.number[v[1]], t.built.number[v[2]]}
	}
	return [3]int{int(v[0]), int(v[1]), int(v[2])}
}

// Status returns the status of triangle i.
func (t *TIN) Status(i int) Status {
	if t.given != nil {
		return t.given.status[i]
	}
	return t.built.status[i]
}

func (t *TIN) corners(i int) facet {
	if t.given != nil {
		return t.given.corners(i)
	}
	return t.built.corners(i)
}

// Elements returns the elements that the TIN was made with. Curves in them have been flattened.
func (t *TIN) Elements() []Element { return slices.Clone(t.elements) }

// MaxLength returns the limit on the sides of the triangles, or zero.
func (t *TIN) MaxLength() float64 { return t.maxLength }

// Tagged returns the same TIN with a tag.
func (t *TIN) Tagged(tag primitive.Tag) *TIN {
	tagged := *t
	tagged.tag = tag
	return &tagged
}

// NumPatches is [TIN.NumTriangles].
func (t *TIN) NumPatches() int { return t.NumTriangles() }

// Patch makes a polygon of triangle i. One that was given keeps its direction and its line.
func (t *TIN) Patch(i int) surface.Patch {
	f := t.corners(i)
	var tag primitive.Tag
	if t.given != nil {
		if tag.Line = int(t.given.lines[i]); t.given.clockwise[i] {
			f[1], f[2] = f[2], f[1]
		}
	}
	return surface.NewTriangle(ringOf(t.space, []r3.Vector{f[0], f[1], f[2], f[0]})).Tagged(tag)
}

// lineOf returns the line through positions of a TIN, which are finite.
func lineOf(space primitive.Space, positions []r3.Vector) *curve.LineString {
	points, _ := mass.Project(space, positions...)
	return curve.NewLineString(points)
}

func ringOf(space primitive.Space, positions []r3.Vector) *surface.Ring {
	ring, _ := surface.NewRing(lineOf(space, positions)) // one member cannot disagree with another
	return ring
}

// Type is [primitive.TypeTriangulatedSurface].
func (t *TIN) Type() primitive.Type { return primitive.TypeTriangulatedSurface }

// Space implements [primitive.Geometry].
func (t *TIN) Space() primitive.Space { return t.space }

// Tag implements [primitive.Geometry].
func (t *TIN) Tag() primitive.Tag { return t.tag }

// Dimension is 2.
func (t *TIN) Dimension() int { return 2 }

// IsEmpty reports whether there is no triangle.
func (t *TIN) IsEmpty() bool { return t.NumTriangles() == 0 }

// Envelope implements [primitive.Geometry].
func (t *TIN) Envelope() primitive.Envelope {
	var e primitive.Envelope
	for i := range t.NumVertices() {
		e = e.Extend(t.Vertex(i))
	}
	return e
}

// Length is the length of the boundary.
func (t *TIN) Length() float64 {
	if t.given != nil {
		return mass.Length(surface.Boundary(t))
	}
	sum := 0.0
	for _, ring := range t.ground().rings(present) {
		sum += lineOf(t.space, ring.positions).Length()
	}
	return sum
}

// Area is the sloping area of all the triangles. See also [TIN.VisibleArea].
func (t *TIN) Area() float64 {
	center := t.weigh()
	return center.Weight()
}

// Centroid implements [primitive.Geometry].
func (t *TIN) Centroid() (r3.Vector, bool) {
	center := t.weigh()
	return center.Position()
}

func (t *TIN) weigh() mass.Center {
	center := mass.In(t.space)
	for i := range t.NumTriangles() {
		if f := t.corners(i); t.space.CRS.Geographic() {
			center.Add(f.centroid(), t.Patch(i).Area())
		} else {
			center.Add(f.centroid(), f.normal(r3.Vector{X: 1, Y: 1, Z: 1}).Norm()/2)
		}
	}
	return center
}
