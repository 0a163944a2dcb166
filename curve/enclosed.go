package curve

import "github.com/golang/geo/r3"

// The functions in this file take a path as a closed loop: its gaps, and the way from its end back to
// its start, are bridged by lines that are straight in the coordinates.
//
// On the ellipsoid a loop has two finite sides. Line strings that close in their coordinates
// enclose the figure that they draw, which may be the whole world. Any other loop encloses the
// smaller side.

// SignedArea returns the area that a path encloses as seen from above, positive if it runs
// counter-clockwise. In a geographic system it is square metres on the ellipsoid.
func SignedArea(p Path) float64 {
	switch {
	case p.NumSegments() == 0:
		return 0
	case onEllipsoid(p):
		area, _ := newGroundLoop(p).area()
		return area
	}
	return EnclosedMoments(p).Area.Z
}

// EnclosedArea returns the area that a path encloses. With heights it is that of the largest
// shadow on any plane, which for a flat figure is the true area.
func EnclosedArea(p Path) float64 {
	switch {
	case p.NumSegments() == 0:
		return 0
	case !onEllipsoid(p):
		return EnclosedMoments(p).Area.Norm()
	}
	loop := newGroundLoop(p)
	plan, _ := loop.area()
	var upright r3.Vector
	if p.Space().Layout.HasZ() {
		upright = loop.moments().fan.Area
	}
	return r3.Vector{X: upright.X, Y: upright.Y, Z: plan}.Norm()
}

// Enclosed returns the centroid of what a path encloses, and its [EnclosedArea]. Where there is
// no area the centroid is the start.
func Enclosed(p Path) (centroid r3.Vector, area float64) {
	switch {
	case p.NumSegments() == 0:
		return centroid, 0
	case onEllipsoid(p):
		return newGroundLoop(p).weigh()
	}
	fan := EnclosedMoments(p)
	offset := fan.centroid()
	return p.Segment(0).Start().Add(offset), fan.Area.Norm()
}

// EnclosedPole returns the latitude of the pole that a path in a geographic system goes round.
// It reports false if there is none.
func EnclosedPole(p Path) (y float64, ok bool) {
	if p.NumSegments() == 0 || !onEllipsoid(p) {
		return 0, false
	}
	loop := newGroundLoop(p)
	if loop.winding() == 0 {
		return 0, false
	}
	_, pole := loop.area()
	return pole / loop.system.Degrees, pole != 0
}

// EnclosedMoments returns the moments of what a path encloses. They are in coordinates, even in a
// geographic system, where longitudes run on from the first segment.
func EnclosedMoments(p Path) (m Moments) {
	if p.NumSegments() == 0 {
		return m
	}
	start := p.Segment(0).Start()
	var end r3.Vector
	for s, shift := range continued(p) {
		from := start.Sub(shift)
		m.addChord(end, s.Start().Sub(from))
		m, end = m.add(s.fan(from)), s.End().Sub(from)
	}
	return m
}
