package curve

import "github.com/golang/geo/r3"

// Moments are the area of a closed loop and its first moments, from which follow its normal, its
// centroid, and its share of the volume of a solid. With r the offset from the start of the loop:
type Moments struct {
	// Area is ½∫ r × dr. It points to the side from which the loop runs counter-clockwise, and its
	// Z is the area seen from above.
	Area r3.Vector
	// First[i] is ⅓∫ rᵢ (r × dr), the first moment of Area along axis i.
	First [3]r3.Vector
}

// A fan is the surface swept by the ray from an origin to a position that runs along a segment.
// Over a closed loop the fans from one origin add up to the surface inside it.

// add returns the sum of two fans from one origin.
func (f Moments) add(g Moments) Moments {
	f.Area = f.Area.Add(g.Area)
	for i, m := range g.First {
		f.First[i] = f.First[i].Add(m)
	}
	return f
}

// centroid returns the offset of the centre of the area from the origin, or zero if there is no area.
func (f Moments) centroid() r3.Vector {
	normal := f.Area.Normalize()
	area := f.Area.Dot(normal)
	if area == 0 {
		return r3.Vector{}
	}
	return r3.Vector{
		X: f.First[0].Dot(normal) / area,
		Y: f.First[1].Dot(normal) / area,
		Z: f.First[2].Dot(normal) / area,
	}
}

// addPatch adds a flat piece of surface with the given vector area and centre.
func (f *Moments) addPatch(area, center r3.Vector) {
	f.Area = f.Area.Add(area)
	f.First[0] = f.First[0].Add(area.Mul(center.X))
	f.First[1] = f.First[1].Add(area.Mul(center.Y))
	f.First[2] = f.First[2].Add(area.Mul(center.Z))
}

// addChord adds the triangle between the origin and the offsets a and b.
func (f *Moments) addChord(a, b r3.Vector) {
	// a × (b − a) equals a × b, and keeps its digits for a short edge far from the origin.
	f.addPatch(a.Cross(b.Sub(a)).Mul(0.5), a.Add(b).Mul(1.0/3))
}

// addLoop adds the fan of a closed loop, given as seen from another origin at the offset apex.
// The two surfaces enclose a cone, and by the divergence theorem their moments along each axis
// differ by its volume.
func (f *Moments) addLoop(loop Moments, apex r3.Vector) {
	f.addPatch(loop.Area, apex)
	volume := apex.Dot(loop.Area) / 3
	loop.First[0].X -= volume
	loop.First[1].Y -= volume
	loop.First[2].Z -= volume
	*f = f.add(Moments{First: loop.First})
}
