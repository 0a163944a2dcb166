package gml

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/surface"
	"github.com/cornu-geo/cornu/valid"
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

// checkSweeps says so if a ring meets itself, and would not with arcs by centre going the other
// way round. Writers often mean 20° by "from 350 to 10".
func (r *reader) checkSweeps(at site, ring *surface.Ring) {
	arcs := turnables(ring)
	if len(arcs) == 0 || !hasError(r.judge(ring), valid.RingSelfIntersection) {
		return
	}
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
		if r.closesSimply(ring, turned) {
			r.record(at, valid.Finding{
				Rule: valid.RingSelfIntersection, Severity: valid.Warning, Message: otherWayRound(turned),
				At: valid.Place(ring.Segment(turned[0].segment).Start(), ring.Space().Layout),
			})
			return
		}
	}
}

func turnables(ring *surface.Ring) (arcs []turnable) {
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
		if err == nil && sweep != 0 && math.Abs(sweep) < 360-turnRounding {
			arcs = append(arcs, turnable{i, sweep, other})
		}
	}
	return arcs
}

func (r *reader) closesSimply(ring *surface.Ring, turned []turnable) bool {
	segments := make([]curve.Segment, ring.NumSegments())
	for i := range segments {
		segments[i] = ring.Segment(i)
	}
	for _, arc := range turned {
		segments[arc.segment] = arc.other
	}
	path, err := curve.New(segments...)
	if err == nil {
		ring, err = surface.NewRing(path)
	}
	return err == nil && !hasError(r.judge(ring), valid.RingSelfIntersection, valid.UnsupportedGeometry)
}

func hasError(findings []valid.Finding, rules ...valid.Rule) bool {
	return slices.ContainsFunc(findings, func(f valid.Finding) bool { return f.Severity == valid.Error && slices.Contains(rules, f.Rule) })
}

func otherWayRound(turned []turnable) string {
	if len(turned) == 1 {
		sweep := turned[0].sweep
		return fmt.Sprintf("the ring is simple only if the arc by centre in segment %d goes the other way round: "+
			"its angles give %s, and the other way is %s", turned[0].segment+1, turning(sweep), turning(sweep-math.Copysign(360, sweep)))
	}
	numbers := make([]string, len(turned))
	for i, arc := range turned {
		numbers[i] = strconv.Itoa(arc.segment + 1)
	}
	return fmt.Sprintf("the ring is simple only if the arcs by centre in segments %s go the other way round", strings.Join(numbers, ", "))
}

func turning(sweep float64) string {
	if sweep < 0 {
		return fmt.Sprintf("%.6g° clockwise", -sweep)
	}
	return fmt.Sprintf("%.6g° counter-clockwise", sweep)
}
