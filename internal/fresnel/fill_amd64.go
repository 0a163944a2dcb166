//go:build !purego

package fresnel

import (
	"math"

	"golang.org/x/sys/cpu"
)

// fillFast fills some of the first places, and returns how many.
func fillFast(c, s, x []float64) int {
	const most = 1 << 14 // assembly cannot be preempted
	if !cpu.X86.HasAVX2 || !cpu.X86.HasFMA {
		return 0
	}
	return fillAVX2(c, s, x[:min(len(x), most)], &constants)
}

// fillAVX2 fills whole groups of lanes. It stops at one that holds a NaN or reaches turnLimit.
//
//go:noescape
func fillAVX2(c, s, x []float64, k *kernelConstants) int

// kernelConstants is what the kernel broadcasts.
type kernelConstants struct {
	one, half, pi, overPi, far              float64
	quarterTurn, turnLimit, rounder, angle  float64
	sin3, sin5, sin7, cos4, cos6            float64
	size, middle, before, last, width, turn uint64
}

var constants = kernelConstants{
	one: nearLimit, half: 0.5, pi: math.Pi, overPi: 1 / math.Pi, far: farLimit,
	quarterTurn: float64(steps) / 4, turnLimit: turnLimit, rounder: rounder, angle: stepAngle,
	sin3: -1.0 / 6, sin5: 1.0 / 120, sin7: -1.0 / 5040, cos4: -1.0 / 24, cos6: 1.0 / 720,

	size:   1<<63 - 1,               // all bits but the sign
	middle: 1 << (51 - pieceBits),   // the bit that is the middle of a piece
	before: 1023<<pieceBits - 1,     // the leading bits of what is just under 1
	last:   uint64(len(pieces) - 1), // of the pieces
	width:  16 * uint64(len(pair{})),
	turn:   uint64(steps - 1),
}
