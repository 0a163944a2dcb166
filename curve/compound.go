package curve

import (
	"fmt"
	"slices"
	"sync/atomic"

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
	if len(runs) == 0 && points.Len() > 0 {
		return nil, fmt.Errorf("%w: there are points, but no runs", primitive.ErrParameter)
	}
	if rest := points.Len() - 1 - first; rest > 0 {
		return nil, fmt.Errorf("%w: the runs leave out the last %d points", primitive.ErrParameter, rest)
	}
	c := &Curve{compound: &compound{points: points, runs: slices.Clone(runs)}, space: points.Space()}
	if circular > 0 && !needNoCheck(points) {
		for _, s := range c.all() {
			if arcs, ok := s.(*ArcString); ok {
				if err := arcs.check(); err != nil {
					return nil, err
				}
			}
		}
	}
	return c, nil
}

// AppendRuns undoes [NewCompound] without making the segments: it appends the runs to dst, and
// returns them with the points. It sees through a ring or a composite of that one curve. For a path
// that was made in another way it appends nothing, and the points are empty.
func AppendRuns(dst []Run, p Path) ([]Run, primitive.Sequence) {
	if holder, ok := p.(interface{ shared() *compound }); ok {
		if c := holder.shared(); c != nil {
			return append(dst, c.runs...), c.points
		}
	}
	return dst, primitive.Sequence{}
}

func (c *Curve) shared() *compound { return c.compound }

// compound stands for the segments of a curve. Validation needs only the points, so the segments
// are made on first use.
type compound struct {
	points primitive.Sequence
	runs   []Run
	made   atomic.Pointer[[]Segment]
}

func (c *compound) segments() []Segment {
	if made := c.made.Load(); made != nil {
		return *made
	}
	circular := 0
	for _, run := range c.runs {
		if run.Arcs {
			circular++
		}
	}
	lines, arcs := make([]LineString, len(c.runs)-circular), make([]ArcString, circular)
	segments, first := make([]Segment, len(c.runs)), 0
	for i, run := range c.runs {
		part := c.points.Slice(first, run.Last+1)
		if first = run.Last; run.Arcs {
			arcs[0].init(part, InPlan, false)
			segments[i], arcs = &arcs[0], arcs[1:]
		} else {
			lines[0].points = part
			segments[i], lines = &lines[0], lines[1:]
		}
	}
	c.made.CompareAndSwap(nil, &segments) // every caller gets the same ones
	return *c.made.Load()
}
