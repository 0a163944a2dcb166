package bvh

// A pairSet has the bit leafSize·i + k set for box i of one leaf and box k of another.
type pairSet uint64

const (
	firstColumn   pairSet = 0x0101010101010101
	aboveDiagonal pairSet = 0x0080c0e0f0f8fcfe
)

// comparePlainly returns the pairs of boxes that meet. The box around holds all of b.
func comparePlainly(a, b []Box, around *Box) (met pairSet) {
	for i := range a {
		if box := &a[i]; box.Meets(around) {
			for k := range b {
				met |= pairSet(box.meets(&b[k])) << (uint(leafSize*i+k) % 64)
			}
		}
	}
	return met
}
