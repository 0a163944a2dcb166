package valid

import (
	"math"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/planar"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/surface"
)

// plane is the plane in which a polygon is judged. The zero value is the map.
type plane struct {
	own     bool
	toPlane primitive.Affine
}

// A polygon stands upright if, from above, it is a line to within the limit on planarity either
// way, and its plane is within 1° of the vertical.
const uprightMetres, uprightSine = 0.02, 0.0175

// planeOf returns the plane in which to judge a polygon.
func (c *checker) planeOf(p *surface.Polygon) plane {
	if !p.Space().Layout.HasZ() || p.IsEmpty() || c.flat() {
		return plane{}
	}
	offsets, straight := outline(p.Exterior())
	long, wide := widest(offsets)
	normal := long.Cross(wide).Normalize()
	if !c.Spatial {
		for i := range offsets {
			offsets[i].Z = 0
		}
		along, across := widest(offsets)
		if math.Abs(normal.Z) >= uprightSine || along.Normalize().Cross(across).Norm() > uprightMetres ||
			long.Z == 0 && wide.Z == 0 {
			return plane{}
		}
	}
	if normal == (r3.Vector{}) {
		normal = long.Ortho()
	}
	u := long.Normalize()
	if straight || p.Space().CRS.Geographic() { // dropping an axis rounds nothing
		axes := [3]r3.Vector{{X: 1}, {Y: 1}, {Z: 1}}
		drop := normal.LargestComponent()
		u, normal = axes[(drop+1)%3], axes[drop]
	}
	v := normal.Cross(u)
	return plane{true, primitive.Affine{
		X: r3.Vector{X: u.X, Y: v.X, Z: normal.X},
		Y: r3.Vector{X: u.Y, Y: v.Y, Z: normal.Y},
		Z: r3.Vector{X: u.Z, Y: v.Z, Z: normal.Z},
	}}
}

// outline returns positions along a ring, in metres from its start, and whether it is straight.
func outline(ring *surface.Ring) (offsets []r3.Vector, straight bool) {
	space, origin := ring.Space(), ring.Segment(0).Start()
	step := 1.0
	if space.CRS.Geographic() {
		step = -math.Copysign(1e-3, origin.Y) // short, and away from the pole
	}
	along := func(v r3.Vector) float64 { return distance(space, origin, origin.Add(v.Mul(step))) / math.Abs(step) }
	scale := primitive.Scaling(along(r3.Vector{X: 1}), along(r3.Vector{Y: 1}), along(r3.Vector{Z: 1}))
	straight = true
	for i := range ring.NumSegments() {
		segment, stride := ring.Segment(i), 1.0
		if _, ok := segment.(*curve.LineString); !ok {
			stride, straight = 0.25, false
		}
		for t := 0.0; t <= float64(segment.Spans()); t += stride {
			offsets = append(offsets, scale.Linear(segment.At(t).Sub(origin)))
		}
	}
	return offsets, straight
}

// widest returns the longest offset, and the one that spans the most area with it. Unlike the
// vector area, they give the plane of a bow tie too.
func widest(offsets []r3.Vector) (long, wide r3.Vector) {
	for _, v := range offsets {
		if v.Norm2() > long.Norm2() {
			long = v
		}
	}
	for _, v := range offsets {
		if long.Cross(v).Norm2() > long.Cross(wide).Norm2() {
			wide = v
		}
	}
	return long, wide
}

// lay returns a path as it is drawn in the plane.
func (p plane) lay(path curve.Path) curve.Path {
	if !p.own {
		return path
	}
	segments := make([]curve.Segment, path.NumSegments())
	for i := range segments {
		var err error
		if segments[i], err = path.Segment(i).Transform(p.toPlane); err != nil {
			return path // only coordinates near the largest float64 cannot be turned
		}
	}
	laid, err := curve.New(segments...)
	if err != nil {
		return path
	}
	return laid
}

// lift returns the position in space of a pass along a segment.
func (p plane) lift(segment curve.Segment, at planar.Pass) r3.Vector {
	position := r3.Vector{X: at.At.X, Y: at.At.Y}
	if !segment.Space().Layout.HasZ() {
		return position
	}
	near := segment.At(at.T)
	if !p.own {
		position.Z = near.Z
		if at.Kind == planar.Arc {
			t, _ := segment.Closest(position)
			position.Z = segment.At(t).Z
		}
		return position
	}
	// The map is a rotation, so its transpose leads back.
	position.Z = p.toPlane.Linear(near).Z
	return r3.Vector{X: p.toPlane.X.Dot(position), Y: p.toPlane.Y.Dot(position), Z: p.toPlane.Z.Dot(position)}
}
