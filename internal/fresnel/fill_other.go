//go:build !amd64 || purego

package fresnel

// fillFast has no kernel here, and so fills nothing.
func fillFast(_, _, _ []float64) int { return 0 }
