//go:build !purego

package xmlscan

import (
	"golang.org/x/sys/cpu"

	"github.com/cornu-geo/cornu/internal/grow"
)

// stepsPerCall keeps a call short, since the runtime cannot interrupt assembly.
const stepsPerCall = 1 << 10

// extendByVectors covers the whole steps of data, of which the first must be covered already.
func (l *lineTable) extendByVectors(data []byte) {
	for last := len(l.marks) - 1; cpu.X86.HasAVX2 && last < len(data)/lineStep; last = len(l.marks) - 1 {
		steps := min(len(data)/lineStep-last, stepsPerCall)
		l.marks = grow.By(l.marks, steps)[:last+1+steps]
		l.holds |= markSteps(&l.marks[last], &data[last*lineStep], steps)
	}
}

// markSteps fills the marks after one, for some steps of text. It also reads the byte before the text.
//
//go:noescape
func markSteps(mark *int, text *byte, steps int) rarities
