package surface

// Boundary returns the rings that bound a sheet.
func Boundary(s Sheet) []*Ring {
	var rings []*Ring
	for i := range s.NumPatches() {
		for j := range s.Patch(i).NumRings() {
			if ring := s.Patch(i).Ring(j); !ring.IsEmpty() {
				rings = append(rings, ring)
			}
		}
	}
	return rings
}
