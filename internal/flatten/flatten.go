// Package flatten turns curves into line strings so that neighbours stay neighbours: all that run
// along one curve get the same vertices, whichever way they run and however they define it.
package flatten

import (
	"math"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/crs"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/mass"
	"github.com/cornu-geo/cornu/primitive"
)

const (
	// minSlack, in metres, covers the rounding of computed positions anywhere on Earth.
	minSlack = 1e-7
	// alikeFactor times the slack is how far apart two writings of one curve may run. Rounding
	// moves a middle point by under the slack, and the arc by 1/(4f(1-f)) times as much if the
	// point is at the fraction f of it. So two arcs match for f from a tenth to nine tenths.
	alikeFactor = 4
)

// A Flattener flattens each curve as the first of its likes that was noted. A copy sees only the
// curves noted before it was made, and may be used while the original notes more.
type Flattener struct {
	// Rhumbs says that in a geographic system the vertices will be joined by rhumb lines.
	Rhumbs bool

	tolerance, slack float64 // in metres
	known            *registry
	count            int     // of the curves in known that this copy sees
	joints           *joints // nil unless they were foreseen
}

// New returns a Flattener that strays no further than the tolerance from a curve. The slack is what
// rounding may have done to the data. Both are metres.
func New(tolerance, slack float64) Flattener {
	return Flattener{tolerance: tolerance, slack: max(slack, minSlack), known: &registry{}}
}

// Note makes a segment the pattern for later ones along the same curve, unless it has one itself.
func (f *Flattener) Note(s curve.Segment) {
	for _, piece := range f.parts(s) {
		if !isPlain(piece) && f.pattern(piece, false) == nil {
			f.count = f.known.add(piece, f.alike(piece))
		}
	}
}

func (f *Flattener) alike(s curve.Segment) float64 {
	return mass.InUnit(alikeFactor*f.slack, s.Space().CRS)
}

// segment flattens a segment. If it is a whole ring, the result may start elsewhere on it.
func (f *Flattener) segment(s curve.Segment, ring bool) (*curve.LineString, error) {
	parts := f.parts(s)
	lines := make([]curve.Segment, len(parts))
	for i, piece := range parts {
		var err error
		if lines[i], err = f.piece(piece, ring && len(parts) == 1); err != nil {
			return nil, err
		}
	}
	return Merge(lines...)
}

// Merge makes one line string of several. It bridges their gaps.
func Merge(lines ...curve.Segment) (*curve.LineString, error) {
	if len(lines) == 1 {
		return lines[0].Flatten(1)
	}
	path, err := curve.New(lines...)
	if err != nil {
		return nil, err
	}
	return curve.Flatten(path, 1) // any tolerance leaves lines as they are
}

func (f *Flattener) piece(s curve.Segment, ring bool) (*curve.LineString, error) {
	pattern, tolerance := s, f.tolerance
	if isPlain(s) {
		if s.End().Cmp(s.Start()) < 0 {
			pattern = s.Reverse()
		}
	} else {
		tolerance = max(tolerance-alikeFactor*f.slack, tolerance/2) // room for a pattern that is a little off
		if first := f.pattern(s, ring); first != nil {
			pattern = first
		}
	}
	line, err := pattern.Flatten(mass.InUnit(tolerance, s.Space().CRS))
	if err != nil || pattern == s {
		return line, err
	}
	points := line.Points()
	if opposed(pattern, s) {
		points = points.Reverse()
	}
	return follow(points, s, curve.StatedEnds(s) && (!ring || s.Start() != s.End()))
}

// follow gives the vertices of a pattern the space, the measures and the longitudes of s, and
// if they are pinned also its ends.
func follow(points primitive.Sequence, s curve.Segment, pinned bool) (*curve.LineString, error) {
	space, shift := s.Space(), turns(points.At(0), s.Start(), s.Space().CRS)
	var coords []float64
	for i := range points.Len() {
		p, t := points.At(i).Add(shift), 0.0
		if i == points.Len()-1 {
			t = float64(s.NumSpans())
		} else if i > 0 && space.Layout.HasM() {
			t, _ = s.Closest(p)
		}
		if pinned && (i == 0 || i == points.Len()-1) {
			p = s.At(t)
		}
		coords = space.Layout.Append(coords, p, curve.MeasureAt(s, t))
	}
	return lineOf(space, coords)
}

func lineOf(space primitive.Space, coords []float64) (*curve.LineString, error) {
	points, err := primitive.NewSequence(space, coords)
	return curve.NewLineString(points), err
}

// turns returns the whole turns of longitude that bring one position nearest to another.
func turns(from, to r3.Vector, system *crs.CRS) r3.Vector {
	if !system.Geographic() {
		return r3.Vector{}
	}
	turn := system.WholeTurn()
	return r3.Vector{X: turn * math.Round((to.X-from.X)/turn)}
}

// opposed reports whether two segments along one curve run against each other.
func opposed(a, b curve.Segment) bool {
	if a.Start() != a.End() {
		system := a.Space().CRS
		return gap(a.Start(), b.Start(), system) > gap(a.End(), b.Start(), system)
	}
	t := a.ParamAt(a.Length() / 3)
	u, _ := b.Closest(a.At(t))
	return curve.Tangent(a, t).Dot(curve.Tangent(b, u)) < 0
}

// gap returns the distance between two positions that are near each other, in the unit of lengths.
func gap(a, b r3.Vector, system *crs.CRS) float64 {
	if a == b || !system.Geographic() {
		return a.Distance(b)
	}
	edge, _ := primitive.SequenceOf(primitive.Space{CRS: system, Layout: primitive.XYZ}, a, b.Add(turns(b, a, system)))
	return curve.NewLineString(edge).Length()
}

// isPlain reports whether the two ends of a piece fix it, so that it needs no pattern.
func isPlain(s curve.Segment) bool {
	switch s.(type) {
	case *curve.LineString, *curve.GeodesicString, *curve.RhumbString:
		return true
	}
	return false
}

// pieces cuts a string into its arcs, geodesics or Bézier spans, as a neighbour may share only some.
func pieces(s curve.Segment) (parts []curve.Segment) {
	step := 1
	switch s.(type) {
	case *curve.ArcString, *curve.BulgeString, *curve.GeodesicArcString:
		step = 2
	case *curve.GeodesicString, *curve.RhumbString, *curve.Bezier:
	default:
		return []curve.Segment{s}
	}
	if s.NumSpans() <= step {
		return []curve.Segment{s}
	}
	for t := 0; t < s.NumSpans(); t += step {
		parts = append(parts, s.Sub(float64(t), float64(t+step)))
	}
	return parts
}
