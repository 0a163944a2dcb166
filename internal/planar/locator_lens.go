package planar

import (
	"cmp"

	"github.com/golang/geo/r2"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/exact"
)

// arcLens returns how often an arc, and its chord taken backwards, wind round a point; and
// whether the point is on the arc.
func (s *Scene) arcLens(e int32, p r2.Point) (winding int, on bool) {
	from, to := s.ends(e)
	if p == from || p == to {
		return 0, true
	}
	turn := int(s.shape(e).turn)
	if exact.Nudged(from, to, p) == turn {
		return 0, false
	}
	power := exact.Sign(func(stage exact.Stage) exact.Real {
		k, v := s.carrier(stage, e, from), stage.Vector(from, p)
		return v.Mul(k.a).Add(k.b).Dot(v)
	})
	if power == -turn {
		return turn, false
	}
	return 0, power == 0
}

// chordLens is arcLens for any other curve, which it bisects for as long as the point is near.
func (s *Scene) chordLens(e int32, p r2.Point) (winding int, on bool) {
	from, to := s.ends(e)
	return s.bisectLens(s.chainOf(e).path.Segment(int(s.edges[e].segment)), *s.shape(e), from, to, p)
}

func (s *Scene) bisectLens(source curve.Segment, form shape, from, to, p r2.Point) (winding int, on bool) {
	if toLine(p, from, to) > form.sag+s.view.resolution/2 {
		return 0, false
	}
	if !s.coarse(&form) {
		return 0, from != to || p.Sub(from).Norm() <= s.view.resolution
	}
	t := (form.t0 + form.t1) / 2
	middle := s.view.project(source.At(t), form.shift)
	winding = eastCrossing(from, middle, p) + eastCrossing(middle, to, p) - eastCrossing(from, to, p)
	ts, ends := [3]float64{form.t0, t, form.t1}, [3]r2.Point{from, middle, to}
	for i := 0; i < 2 && !on; i++ {
		form.t0, form.t1 = ts[i], ts[i+1]
		form.sag, _ = curve.Deviation(source, form.t0, form.t1)
		var part int
		part, on = s.bisectLens(source, form, ends[i], ends[i+1], p)
		winding += part
	}
	return winding, on
}

// eastCrossing is +1 if an edge passes east of a point going north, and −1 if going south.
func eastCrossing(a, b, p r2.Point) int {
	if rise := cmp.Compare(b.Y, a.Y); (a.Y > p.Y) != (b.Y > p.Y) && exact.Nudged(a, b, p) == rise {
		return rise
	}
	return 0
}
