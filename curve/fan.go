package curve

import "github.com/golang/geo/r3"

// Fan describes the surface swept by the ray from an origin to a position that runs along a
// segment. Over a closed ring the fans from one origin add up to the surface inside the ring.
// With r the offset from the origin:
type Fan struct {
	// Area is ½∫ r × dr. Its Z is the area seen from above, positive counter-clockwise.
	Area r3.Vector
	// Moment[i] is ⅓∫ rᵢ (r × dr), the first moment of Area along axis i.
	Moment [3]r3.Vector
}

// Add returns the sum of two fans from one origin.
func (f Fan) Add(g Fan) Fan {
	f.Area = f.Area.Add(g.Area)
	for i, m := range g.Moment {
		f.Moment[i] = f.Moment[i].Add(m)
	}
	return f
}

// Centroid returns the offset of the centre of the area from the origin. It reports false if
// there is no area.
func (f Fan) Centroid() (r3.Vector, bool) {
	normal := f.Area.Normalize()
	area := f.Area.Dot(normal)
	if area == 0 {
		return r3.Vector{}, false
	}
	return r3.Vector{
		X: f.Moment[0].Dot(normal) / area,
		Y: f.Moment[1].Dot(normal) / area,
		Z: f.Moment[2].Dot(normal) / area,
	}, true
}

// addPatch adds a flat piece of surface with the given vector area and centre.
func (f *Fan) addPatch(area, center r3.Vector) {
	f.Area = f.Area.Add(area)
	f.Moment[0] = f.Moment[0].Add(area.Mul(center.X))
	f.Moment[1] = f.Moment[1].Add(area.Mul(center.Y))
	f.Moment[2] = f.Moment[2].Add(area.Mul(center.Z))
}

// addChord adds the triangle between the origin and the offsets a and b.
func (f *Fan) addChord(a, b r3.Vector) {
	// a × (b − a) equals a × b, and keeps its digits for a short edge far from the origin.
	f.addPatch(a.Cross(b.Sub(a)).Mul(0.5), a.Add(b).Mul(1.0/3))
}

// addLoop adds the fan of a closed loop, given as seen from another origin at the offset apex.
// The two surfaces enclose a cone, and by the divergence theorem their moments along each axis
// differ by its volume.
func (f *Fan) addLoop(loop Fan, apex r3.Vector) {
	f.addPatch(loop.Area, apex)
	volume := apex.Dot(loop.Area) / 3
	loop.Moment[0].X -= volume
	loop.Moment[1].Y -= volume
	loop.Moment[2].Z -= volume
	*f = f.Add(Fan{Moment: loop.Moment})
}
