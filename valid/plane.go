package valid

import (
	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/brep"
	"github.com/cornu-geo/cornu/internal/mass"
	"github.com/cornu-geo/cornu/internal/planar"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/surface"
)

// plane is the plane in which a polygon is judged. The zero value is the map.
type plane struct {
	own bool
	// The polygon is seen along an axis, which rounds nothing, unless it is turned.
	axis    r3.Axis
	turned  bool
	frame   mass.Frame
	u, v, w r3.Vector // the axes of a turned plane in the frame, and its normal
}

// setSpatial says whether all polygons are judged in their own planes, and returns what held before.
func (c *checker) setSpatial(spatial bool) (before bool) {
	before, c.Spatial = c.Spatial, spatial
	return before
}

// inOwnPlane reports whether a polygon is judged in its own plane. If so, it has been traced.
func (c *checker) inOwnPlane(p *surface.Polygon) bool {
	if !p.Space().Layout.HasZ() || p.IsEmpty() || c.flat() {
		return false
	}
	c.outline.trace(p)
	c.outline.measure()
	return c.Spatial || c.outline.upright()
}

func (o *outline) upright() bool { return brep.Upright(o.normal, o.local, 1) }

// plane returns the plane for the polygon. Along an axis a circle would be an ellipse, and an
// edge that is steeper than some degrees could vanish or run backwards.
func (o *outline) plane(degrees float64) plane {
	_, _, steep := o.steepEdge(degrees)
	if steep {
		o.fit()
	}
	axis := o.normal.LargestComponent()
	if o.straight && !steep {
		return plane{own: true, axis: axis}
	}
	p := plane{own: true, turned: true, frame: o.frame, u: o.normal.Ortho(), w: o.normal}
	if !o.straight && o.system.Geographic() { // such curves cannot leave their coordinates
		axes := [3]r3.Vector{{X: 1}, {Y: 1}, {Z: 1}}
		p.frame, p.u, p.w = mass.FrameAt(primitive.Space{}, r3.Vector{}), axes[(axis+1)%3], axes[axis]
	}
	p.v = p.w.Cross(p.u)
	return p
}

// turn is the map into a turned plane.
func (p *plane) turn() primitive.Affine {
	u, v, w := p.frame.Stretch(p.u), p.frame.Stretch(p.v), p.frame.Stretch(p.w)
	a := primitive.Affine{X: r3.Vector{X: u.X, Y: v.X, Z: w.X}, Y: r3.Vector{X: u.Y, Y: v.Y, Z: w.Y}, Z: r3.Vector{X: u.Z, Y: v.Z, Z: w.Z}}
	a.Origin = a.Linear(p.frame.Origin).Mul(-1)
	return a
}

// lay returns a path as it is given to the scene.
func (p *plane) lay(path curve.Path) curve.Path {
	if !p.turned {
		return path
	}
	segments := make([]curve.Segment, path.NumSegments())
	for i := range segments {
		var err error
		if segments[i], err = path.Segment(i).Transform(p.turn()); err != nil {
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
func (p *plane) lift(segment curve.Segment, at planar.Pass) r3.Vector {
	position := r3.Vector{X: at.At.X, Y: at.At.Y}
	if !segment.Space().Layout.HasZ() {
		return position
	}
	switch near := segment.At(at.T); {
	case p.turned && at.Vertex:
		return near
	case p.turned:
		return p.frame.World(p.u.Mul(at.At.X).Add(p.v.Mul(at.At.Y)).Add(p.w.Mul(p.frame.Local(near).Dot(p.w))))
	case p.own && p.axis == r3.XAxis:
		return r3.Vector{X: near.X, Y: at.At.X, Z: at.At.Y}
	case p.own && p.axis == r3.YAxis:
		return r3.Vector{X: at.At.Y, Y: near.Y, Z: at.At.X}
	default:
		position.Z = near.Z
	}
	if at.Kind == planar.Arc {
		t, _ := segment.Closest(position)
		position.Z = segment.At(t).Z
	}
	return position
}
