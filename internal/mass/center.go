// Package mass sums the measures of the parts of a geometry, and has the frames and units that
// they are taken in.
package mass

import (
	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/crs"
	"github.com/cornu-geo/cornu/internal/globe"
	"github.com/cornu-geo/cornu/primitive"
)

// Center accumulates weighted positions. It sums offsets from the first one, so that large
// coordinates cost no digits. The zero value is ready to use.
type Center struct {
	origin, moment r3.Vector
	weight         float64
	started        bool
	geographic     *crs.CRS  // nil for a plain mean of the coordinates
	normals        r3.Vector // if geographic, the moment in the frame at the origin
}

// In returns the Center for a space. In a geographic one the centre is where the normal of the
// ellipsoid has the mean direction, which holds over poles and the antimeridian.
func In(space primitive.Space) Center {
	if space.CRS.Geographic() {
		return Center{geographic: space.CRS}
	}
	return Center{}
}

func (c *Center) frame() (globe.System, globe.Frame) {
	system := globe.Of(c.geographic)
	return system, globe.NewFrame(system.Point(c.origin))
}

func (c *Center) addNormal(p r3.Vector, weight float64) {
	system, frame := c.frame()
	offset, _ := frame.Offset(system.Point(p), 0, 0)
	c.normals = c.normals.Add(offset.Mul(weight))
}

// Add puts a weight, which may be negative, at p.
func (c *Center) Add(p r3.Vector, weight float64) {
	if !c.started {
		c.origin, c.started = p, true
	}
	c.moment = c.moment.Add(p.Sub(c.origin).Mul(weight))
	c.weight += weight
	if c.geographic != nil && p != c.origin {
		c.addNormal(p, weight)
	}
}

// Weight is the sum of the weights.
func (c *Center) Weight() float64 { return c.weight }

// Position returns the centre, or the first position if the weights sum to zero. It reports
// false if nothing was added.
func (c *Center) Position() (r3.Vector, bool) {
	if c.weight == 0 {
		return c.origin, c.started
	}
	m := r3.Vector{X: c.moment.X / c.weight, Y: c.moment.Y / c.weight, Z: c.moment.Z / c.weight}
	// Normals that cancel point nowhere, and then the mean of the coordinates is as good as any.
	if mean := c.normals.Mul(1 / c.weight).Add(r3.Vector{Z: 1}); c.normals != (r3.Vector{}) && mean.Norm() > globe.Balanced {
		system, frame := c.frame()
		return system.Position(frame.Toward(mean), c.origin.Z+m.Z), true
	}
	return c.origin.Add(m), true
}
