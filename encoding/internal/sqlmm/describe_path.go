package sqlmm

import (
	"fmt"
	"math"
	"slices"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/crs"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/encoding"
	"github.com/cornu-geo/cornu/internal/globe"
	"github.com/cornu-geo/cornu/internal/splice"
	"github.com/cornu-geo/cornu/primitive"
)

// run is a LINESTRING or a CIRCULARSTRING on its way into a path.
type run struct {
	kind     Type
	coords   []float64
	computed bool // its ends are not stated, so they may move to meet their neighbours
}

// path writes a curve whose parts join exactly, as SQL/MM demands.
func (d *describer) path(p curve.Path, ring bool) error {
	if p.NumSegments() == 1 {
		if line, ok := p.Segment(0).(*curve.LineString); ok {
			d.open(LineString, line.Points().Len()*d.layout.Stride())
			d.Coords = d.appendPoints(d.Coords, line.Points())
			return nil
		}
	}
	runs, err := d.runs(p)
	if err != nil {
		return err
	}
	if ring && len(runs) > 0 {
		runs = d.close(runs, p)
	}
	switch runs = d.merge(runs); len(runs) {
	case 0:
		d.open(LineString, 0)
	case 1:
	default:
		d.open(CompoundCurve, len(runs))
	}
	for _, r := range runs {
		d.open(r.kind, len(r.coords))
		d.Coords = append(d.Coords, r.coords...)
	}
	return nil
}

func (d *describer) runs(p curve.Path) ([]run, error) {
	unwrapped, err := splice.Unwrap(p)
	if err != nil {
		return nil, err
	}
	var runs []run
	for i := range unwrapped.NumSegments() {
		r, err := d.run(unwrapped.Segment(i))
		if err != nil {
			return nil, fmt.Errorf("segment %d: %w", i+1, err)
		}
		if i > 0 {
			runs = d.join(runs, &r, p.Space().CRS)
		}
		runs = append(runs, r)
	}
	return runs, nil
}

func (d *describer) run(s curve.Segment) (run, error) {
	computed := !curve.StatedEnds(s)
	if !d.Linear {
		if coords := d.arcs(s); coords != nil && d.readsBack(s, coords) {
			return run{CircularString, coords, computed}, nil
		}
	}
	flat, err := s.Flatten(d.ToleranceIn(s.Space().CRS))
	if err != nil {
		return run{}, err
	}
	if s != curve.Segment(flat) {
		d.loss |= encoding.Flattened
	}
	return run{LineString, d.appendPoints(nil, flat.Points()), computed}, nil
}

func (d *describer) start(r run) []float64 { return r.coords[:d.layout.Stride()] }

func (d *describer) end(r run) []float64 { return r.coords[len(r.coords)-d.layout.Stride():] }

// place is the part of a position that is not its measure.
func (d *describer) place(position []float64) []float64 {
	return position[:(d.layout & primitive.XYZ).Stride()]
}

// join makes the last of some runs end where next starts: by moving a computed end, if the gap
// is within the tolerance, or else by a bridge.
func (d *describer) join(runs []run, next *run, system *crs.CRS) []run {
	last := runs[len(runs)-1]
	end, start := d.place(d.end(last)), d.place(d.start(*next))
	near := gap(end, start, system) <= d.ToleranceIn(system)
	switch {
	case slices.Equal(end, start):
	case near && last.computed:
		copy(end, start)
	case near && next.computed:
		copy(start, end)
	default:
		if !near {
			d.loss |= encoding.Bridged
		}
		return append(runs, run{kind: LineString, coords: slices.Concat(d.end(last), d.start(*next))})
	}
	return runs
}

func gap(a, b []float64, system *crs.CRS) float64 {
	p, q := r3.Vector{X: a[0], Y: a[1]}, r3.Vector{X: b[0], Y: b[1]}
	if len(a) > 2 {
		p.Z, q.Z = a[2], b[2]
	}
	if system.Geographic() {
		return math.Hypot(globe.Of(system).Apart(p, q), system.HeightUnit().Metres(p.Z-q.Z))
	}
	return p.Distance(q)
}

// close joins the ends of a ring, unless they are stated: a ring that is open stays so. One that
// goes round a pole ends a whole turn from its start, and is closed by way of that pole.
func (d *describer) close(runs []run, ring curve.Path) []run {
	first, last := runs[0], runs[len(runs)-1]
	if latitude, ok := curve.EnclosedPole(ring); ok {
		over := slices.Concat(d.end(last), d.end(last), d.start(first), d.start(first))
		over[d.layout.Stride()+1], over[2*d.layout.Stride()+1] = latitude, latitude
		return append(runs, run{kind: LineString, coords: over})
	}
	// On the ellipsoid, running the longitudes on may have rounded them.
	if first.computed || last.computed || ring.Space().CRS.Geographic() {
		return d.join(runs, &first, ring.Space().CRS)
	}
	return runs
}

// merge makes one run of neighbours of one kind, unless the measure jumps between them.
func (d *describer) merge(runs []run) []run {
	merged := runs[:0]
	for _, r := range runs {
		if n := len(merged); n > 0 && merged[n-1].kind == r.kind && slices.Equal(d.end(merged[n-1]), d.start(r)) {
			merged[n-1].coords = append(merged[n-1].coords, r.coords[d.layout.Stride():]...)
		} else {
			merged = append(merged, r)
		}
	}
	return merged
}
