package bvh

// Box is a closed box with sides along the axes. Its numbers are float32, to halve the memory
// that a search reads. Rounding keeps order, so boxes that meet still do after it.
type Box struct{ MinX, MinY, MinZ, MaxX, MaxY, MaxZ float32 }

// At returns the box of one point.
func At(x, y, z float32) Box { return Box{x, y, z, x, y, z} }

// Meets reports whether two boxes share a point.
func (b *Box) Meets(o *Box) bool { return b.meets(o) != 0 }

// meets has no branches, since a search cannot predict them.
func (b *Box) meets(o *Box) uint8 {
	return bit(b.MinX <= o.MaxX) & bit(o.MinX <= b.MaxX) & bit(b.MinY <= o.MaxY) &
		bit(o.MinY <= b.MaxY) & bit(b.MinZ <= o.MaxZ) & bit(o.MinZ <= b.MaxZ)
}

func bit(set bool) uint8 {
	if set {
		return 1
	}
	return 0
}

// Extend makes the box hold another.
func (b *Box) Extend(o *Box) {
	b.MinX, b.MinY, b.MinZ = min(b.MinX, o.MinX), min(b.MinY, o.MinY), min(b.MinZ, o.MinZ)
	b.MaxX, b.MaxY, b.MaxZ = max(b.MaxX, o.MaxX), max(b.MaxY, o.MaxY), max(b.MaxZ, o.MaxZ)
}

// Grow returns the box with a margin on every side.
func (b Box) Grow(margin float32) Box {
	return Box{b.MinX - margin, b.MinY - margin, b.MinZ - margin, b.MaxX + margin, b.MaxY + margin, b.MaxZ + margin}
}

func bounds(boxes []Box) Box {
	all := boxes[0]
	for i := range boxes[1:] {
		all.Extend(&boxes[i+1])
	}
	return all
}
