package curve

import (
	"fmt"

	"github.com/cornu-geo/cornu/primitive"
)

// Run is a stretch of a compound curve.
type Run struct {
	// Last is the index of its last point, which is also the first of the next run.
	Last int
	// Arcs makes it an [ArcString], read [InPlan], instead of a [LineString].
	Arcs bool
}

// NewCompound returns the curve of line strings and arcs that share one sequence of points, as the
// COMPOUNDCURVE of SQL/MM does. It is much cheaper than making each segment by itself.
func NewCompound(points primitive.Sequence, runs []Run) (*Curve, error) {
	first, circular := 0, 0
	for i, run := range runs {
		arcs := 0 // as a number it takes no branch, which could not be predicted
		if run.Arcs {
			arcs = 1
		}
		if n := run.Last - first; n < 1 || run.Last >= points.Len() || n&arcs != 0 {
			return nil, fmt.Errorf("%w: run %d, from point %d to point %d of %d, makes no segment",
				primitive.ErrParameter, i+1, first+1, run.Last+1, points.Len())
		}
		first, circular = run.Last, circular+arcs
	}
	if rest := points.Len() - 1 - first; rest > 0 {
		return nil, fmt.Errorf("%w: the runs leave out the last %d points", primitive.ErrParameter, rest)
	}
	lines, arcs := make([]LineString, len(runs)-circular), make([]ArcString, circular)
	c := &Curve{segments: make([]Segment, len(runs)), space: points.Space()}
	plain := circular == 0 || needNoCheck(points)
	first = 0
	for i, run := range runs {
		part := points.Slice(first, run.Last+1)
		if first = run.Last; !run.Arcs {
			lines[0].points = part
			c.segments[i], lines = &lines[0], lines[1:]
			continue
		}
		if arcs[0].init(part, InPlan, false); !plain {
			if err := arcs[0].check(); err != nil {
				return nil, err
			}
		}
		c.segments[i], arcs = &arcs[0], arcs[1:]
	}
	return c, nil
}
