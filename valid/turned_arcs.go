package valid

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/surface"
)

// maxTurnedSingly is the number of arcs in a ring up to which each is tried the other way round
// by itself. It keeps the work in proportion to the size of the ring.
const maxTurnedSingly = 8

// A turnable is an arc by centre, and the rest of its circle between the same ends.
type turnable struct {
	segment int
	sweep   float64 // degrees counter-clockwise
	other   curve.Segment
}

// sweepHint returns what to add to the finding that a ring meets itself, if it would not with arcs
// by centre going the other way round. Writers often mean 20° by "from 350 to 10".
func (c *checker) sweepHint(ring curve.Path) string {
	if c.trial {
		return ""
	}
	arcs := turnables(ring)
	var trials [][]turnable
	if len(arcs) <= maxTurnedSingly {
		trials = slices.Collect(slices.Chunk(arcs, 1))
	}
	long := slices.DeleteFunc(slices.Clone(arcs), func(a turnable) bool { return math.Abs(a.sweep) <= 180 })
	if len(long) > 0 && len(long) < len(arcs) {
		trials = append(trials, long)
	}
	if len(arcs) > 1 {
		trials = append(trials, arcs)
	}
	for _, turned := range trials {
		if c.closesSimply(ring, turned) {
			return "; " + otherWayRound(turned)
		}
	}
	return ""
}

func turnables(ring curve.Path) (arcs []turnable) {
	for i := range ring.NumSegments() {
		var other curve.Segment
		var sweep float64
		var err error
		switch arc := ring.Segment(i).(type) {
		case *curve.CenterArc:
			start, end := arc.Angles()
			sweep = end - start
			other, err = curve.NewCenterArc(arc.Center(), arc.Radius(), start, end-math.Copysign(360, sweep))
		case *curve.GeodesicCenterArc:
			start, end := arc.Bearings()
			sweep = start - end
			other, err = curve.NewGeodesicCenterArc(arc.Center(), arc.Radius(), start, end+math.Copysign(360, sweep))
		}
		if err == nil && sweep != 0 && math.Abs(sweep) < 360 {
			arcs = append(arcs, turnable{i, sweep, other})
		}
	}
	return arcs
}

func (c *checker) closesSimply(ring curve.Path, turned []turnable) bool {
	segments := make([]curve.Segment, ring.NumSegments())
	for i := range segments {
		segments[i] = ring.Segment(i)
	}
	for _, arc := range turned {
		segments[arc.segment] = arc.other
	}
	path, err := curve.New(segments...)
	if err != nil {
		return false
	}
	other, err := surface.NewRing(path)
	if err != nil {
		return false
	}
	trial := newChecker(c.ctx, c.Options)
	defer trial.release()
	trial.trial = true
	trial.geometry(other, site{})
	return trial.broken == 0
}

func otherWayRound(turned []turnable) string {
	if len(turned) == 1 {
		sweep := turned[0].sweep
		return fmt.Sprintf("it would be simple if the arc by centre in segment %d went the other way round: "+
			"its angles give %s, and the other way is %s", turned[0].segment+1, turning(sweep), turning(sweep-math.Copysign(360, sweep)))
	}
	numbers := make([]string, len(turned))
	for i, arc := range turned {
		numbers[i] = strconv.Itoa(arc.segment + 1)
	}
	return fmt.Sprintf("it would be simple if the arcs by centre in segments %s went the other way round", strings.Join(numbers, ", "))
}

func turning(sweep float64) string {
	if sweep < 0 {
		return fmt.Sprintf("%.6g° clockwise", -sweep)
	}
	return fmt.Sprintf("%.6g° counter-clockwise", sweep)
}
