package surface

import (
	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/mass"
	"github.com/cornu-geo/cornu/internal/parametric"
)

// Enclosed returns the centroid and the volume of what a closed sheet encloses, from the true
// shape of its patches. The volume is negative if they face inwards. In a geographic system it
// is in cubic metres, at the scale that the ellipsoid has at the centroid.
func Enclosed(s Sheet) (centroid r3.Vector, volume float64) {
	var sum cone
	for i := range s.NumPatches() {
		if patch := s.Patch(i); !patch.IsEmpty() {
			patch.addTo(&sum)
		}
	}
	if sum.volume == 0 {
		return sum.apex, 0
	}
	centroid = sum.apex.Add(sum.moment.Mul(1 / sum.volume))
	// The scale is all but linear over a building, so its mean is its value at the centroid.
	return centroid, sum.volume * mass.FrameAt(s.Space(), centroid).Jacobian() / 3
}

// cone sums the cones from one apex over some patches, in coordinates. The apex is a position on
// the first patch, so that large coordinates cost no digits.
type cone struct {
	apex   r3.Vector
	placed bool
	volume float64   // times 3, which keeps the sum for a box exact
	moment r3.Vector // about the apex; times 3 too
}

func (c *cone) place(apex r3.Vector) {
	if !c.placed {
		c.apex, c.placed = apex, true
	}
}

// addTo takes a ring that is not planar as the fan from its centroid, so that the result depends
// little on where the ring starts, and not at all on which way it runs.
func (p *Polygon) addTo(c *cone) {
	c.place(p.exterior.Segment(0).Start())
	var front r3.Vector
	for i := range p.NumRings() {
		ring := p.Ring(i)
		if ring.IsEmpty() {
			continue
		}
		start := ring.Segment(0).Start()
		fan, frame := curve.EnclosedMoments(ring), mass.FrameAt(ring.Space(), start)
		// The normal is found in the frame, since degrees and metres make no right angles. It is
		// then shrunk once more, to weigh areas that are in coordinates.
		normal := frame.Shrink(frame.Shrink(fan.Area).Normalize())
		area := fan.Area.Dot(normal)
		if area == 0 {
			continue
		}
		offset := r3.Vector{X: fan.First[0].Dot(normal) / area, Y: fan.First[1].Dot(normal) / area, Z: fan.First[2].Dot(normal) / area}
		volume := start.Sub(c.apex).Dot(fan.Area) + offset.Dot(fan.Area)
		if i == 0 {
			front = normal
		} else if fan.Area.Dot(front) > 0 { // a hole takes away, whichever way it runs
			volume = -volume
		}
		c.volume += volume
		c.moment = c.moment.Add(start.Sub(c.apex).Add(offset).Mul(0.75 * volume))
	}
}

func (g *Grid) addTo(c *cone) {
	c.place(g.frame.Origin)
	volume, moment := parametric.Cone(g.shape, g.frame.Local(c.apex))
	scale := 3 / g.frame.Jacobian()
	c.volume, c.moment = c.volume+volume*scale, c.moment.Add(g.frame.Shrink(moment).Mul(scale))
}
