package surface

import (
	"github.com/golang/geo/r3"
)

// Enclosed returns the centroid and the volume of what a closed sheet encloses. The volume is
// negative if the patches face inwards.
func Enclosed(s Sheet) (centroid r3.Vector, volume float64) {
	e := s.Envelope()
	apex := e.Min().Add(e.Max()).Mul(0.5)
	var moment r3.Vector
	for i := range s.NumPatches() {
		var front r3.Vector
		for j := range s.Patch(i).NumRings() {
			ring := s.Patch(i).Ring(j)
			if ring.IsEmpty() {
				continue
			}
			start := ring.Segment(0).Start()
			fan := ring.Fan(start)
			offset, _ := fan.Centroid()
			offset = start.Sub(apex).Add(offset)
			v := offset.Dot(fan.Area) / 3
			if j == 0 {
				front = fan.Area
			} else if fan.Area.Dot(front) > 0 {
				v = -v
			}
			volume, moment = volume+v, moment.Add(offset.Mul(0.75*v))
		}
	}
	if volume == 0 {
		return apex, 0
	}
	return apex.Add(moment.Mul(1 / volume)), volume
}
