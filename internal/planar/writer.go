package planar

import (
	"math"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/splice"
	"github.com/cornu-geo/cornu/primitive"
)

// writer gathers legs into segments. It keeps its first error.
type writer struct {
	Output
	view     *view
	segments []curve.Segment
	kind     Kind // of the string that coords is gathering
	coords   []float64
	err      error
}

func (w *writer) add(l leg, from, to corner) {
	switch l.kind {
	case Arc:
		via, round := w.lyingDown(from, w.via(l, from, to), to)
		if round {
			w.extend(Arc, from)
		} else {
			w.extend(Straight, from)
		}
		w.append(via)
		w.append(to)
	case Chord:
		w.part(l, from, to)
	default:
		w.extend(Straight, from)
		w.append(to)
	}
}

// extend goes on with a string of the given kind, or starts one.
func (w *writer) extend(kind Kind, from corner) {
	if kind != w.kind {
		w.flush()
	}
	if w.kind = kind; len(w.coords) == 0 {
		w.append(from)
	}
}

func (w *writer) append(c corner) { w.coords = w.Space.Layout.Append(w.coords, c.Vector, c.m) }

func (w *writer) flush() {
	if len(w.coords) == 0 || w.err != nil {
		return
	}
	var points primitive.Sequence
	if points, w.err = primitive.NewSequence(w.Space, w.coords); w.err != nil {
		return
	}
	var segment curve.Segment = curve.NewLineString(points)
	if w.kind == Arc {
		segment, w.err = curve.NewArcString(points, curve.InPlan)
	}
	w.segments, w.coords = append(w.segments, segment), w.coords[:0]
}

// via returns the middle point of an arc.
func (w *writer) via(l leg, from, to corner) corner {
	t := 0.0
	if w.Space.Layout != primitive.XY {
		guess := l.source.ParamAt((l.source.LengthTo(l.t0) + l.source.LengthTo(l.t1)) / 2)
		if t = w.view.foot(track{l.source, guess}, l.via, l.t0, l.t1); w.view.toward(track{l.source, math.Round(t)}, l.via).Norm() == 0 {
			t = math.Round(t)
		}
	}
	via := w.view.corner(l.via, l.source, t)
	if math.IsNaN(via.Z) && w.Ground != nil {
		via.Z = w.Ground(l.via)
	}
	if math.IsNaN(via.Z) {
		via.Z = mean(from.Z, to.Z)
	}
	return via
}

// part adds a part of a curve that is neither straight nor circular.
func (w *writer) part(l leg, from, to corner) {
	segment := l.source
	if math.Abs(l.t1-l.t0) != float64(segment.NumSpans()) {
		segment = segment.Sub(l.t0, l.t1)
	}
	if l.t1 < l.t0 {
		segment = segment.Reverse()
	}
	if segment.Space().Layout != w.Space.Layout {
		w.flattened(segment, from, to)
		return
	}
	if !w.Space.Layout.HasZ() {
		from.Z, to.Z = 0, 0
	}
	from.X += w.view.wholeTurns(segment.Start(), from.Vector)
	to.X += w.view.wholeTurns(segment.End(), to.Vector)
	moved, ok := splice.MoveEnds(segment, from.Vector, to.Vector)
	link := !ok && curve.StatedEnds(segment) // such ends have to be met exactly
	if link && segment.Start() != from.Vector {
		w.extend(Straight, from)
		w.append(corner{segment.Start(), from.m})
	}
	w.flush()
	w.segments = append(w.segments, moved)
	if link && segment.End() != to.Vector {
		w.extend(Straight, corner{segment.End(), to.m})
		w.append(to)
	}
}

// flattened adds a curve that lacks an ordinate of the result, or has one too many, as straight
// edges within the resolution.
func (w *writer) flattened(segment curve.Segment, from, to corner) {
	tolerance := finalSag * w.view.resolution // so that a later scene takes it for the same curve
	if w.view.turn != 0 {
		tolerance *= w.view.metres.Y
	}
	flat, err := segment.Flatten(tolerance)
	if err != nil {
		w.err = err
		return
	}
	w.extend(Straight, from)
	shift := r3.Vector{X: w.view.wholeTurns(from.Vector, flat.Start())}
	for i := 1; i < flat.NumSpans(); i++ {
		c := corner{flat.Points().At(i).Add(shift), math.NaN()}
		if !segment.Space().Layout.HasZ() {
			c.Z = from.Z + (to.Z-from.Z)*flat.LengthTo(float64(i))/flat.LengthTo(math.Inf(1))
		}
		if segment.Space().Layout.HasM() {
			c.m = flat.Points().M(i)
		}
		w.append(c)
	}
	to.X += w.view.wholeTurns(flat.End().Add(shift), to.Vector)
	if w.append(to); w.view.pole != 0 {
		w.flush() // the next may start a whole turn away
	}
}

func (w *writer) path() (curve.Path, error) {
	if w.flush(); w.err != nil {
		return nil, w.err
	}
	if line, ok := w.segments[0].(*curve.LineString); ok && len(w.segments) == 1 {
		return line, nil
	}
	path, err := curve.New(w.segments...)
	if err != nil {
		return nil, err
	}
	return path, nil
}
