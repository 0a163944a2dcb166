package sqlmm

import (
	"fmt"
	"math"
	"slices"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/encoding"
	"github.com/cornu-geo/cornu/internal/blame"
	"github.com/cornu-geo/cornu/limit"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/valid"
)

// Tell calls warn, if it is set and anything was lost.
func Tell(warn func(encoding.Loss), lost encoding.Loss) {
	if lost != 0 && warn != nil {
		warn(lost)
	}
}

// refusal turns a constructor's error about n, which has the given numbers, into a finding.
func refusal(n Node, coords []float64, err error) error {
	return &valid.FindingError{Finding: valid.Finding{
		Rule: blame.Rule(err), Line: n.Line, At: LastPlace(coords, n.Layout),
		Message: fmt.Sprintf("the %v cannot be built: %v", n.Type, err),
	}}
}

// LastPlace returns, for a finding, the last position before any that is not finite. It may be nil.
func LastPlace(coords []float64, layout primitive.Layout) (at []float64) {
	for numbers := range slices.Chunk(coords, layout.Stride()) {
		p := r3.Vector{X: numbers[0], Y: numbers[1]}
		if layout.HasZ() {
			p.Z = numbers[2]
		}
		if !(max(math.Abs(p.X), math.Abs(p.Y), math.Abs(p.Z)) <= math.MaxFloat64) {
			break
		}
		at = blame.Place(p, layout)
	}
	return at
}

// TooDeep returns the error for nesting past a depth.
func TooDeep(maxDepth int) error {
	return fmt.Errorf("the nesting goes %w", &limit.Error{Name: limit.Depth, Max: int64(maxDepth)})
}
