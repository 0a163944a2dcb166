// Package mass sums the measures of the parts of a geometry.
package mass

import "github.com/golang/geo/r3"

// Center accumulates weighted positions. It sums offsets from the first one, so that large
// coordinates cost no digits. The zero value is ready to use.
type Center struct {
	origin, moment r3.Vector
	weight         float64
	started        bool
}

// Add puts a weight, which may be negative, at p.
func (c *Center) Add(p r3.Vector, weight float64) {
	if !c.started {
		c.origin, c.started = p, true
	}
	c.moment = c.moment.Add(p.Sub(c.origin).Mul(weight))
	c.weight += weight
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
	return c.origin.Add(m), true
}
