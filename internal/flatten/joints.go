package flatten

import (
	"cmp"
	"iter"
	"slices"

	"github.com/golang/geo/r2"
	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/index"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/surface"
)

// maxSkew is the sine of the widest angle between two arcs that still run together. A millimetre
// of rounding turns the end of an arc with a chord of 10 cm by about that much.
const maxSkew = 0.05

// joints holds the ends of the arcs of a data set. A longer arc that runs through one is divided
// there, so that a neighbour along only a part of it has that part's vertices.
type joints struct {
	all  []joint
	tree index.Tree
}

type joint struct {
	at, tangent r3.Vector
	hasZ        bool
}

// Foresee learns where the arcs of all the geometry end. Call it before anything is noted. Without
// it, neighbours share their vertices only along whole arcs.
func (f *Flattener) Foresee(all iter.Seq[primitive.Geometry]) {
	f.joints = &joints{}
	for g := range all {
		walk(g, f.joints.add, func(surface.Patch) {})
	}
	f.joints.tree.Build()
}

func (j *joints) add(s curve.Segment) {
	if !isDivisible(s) {
		return
	}
	for _, arc := range pieces(s) {
		for _, t := range [...]float64{0, float64(arc.NumSpans())} {
			p := arc.At(t)
			j.all = append(j.all, joint{p, curve.Tangent(arc, t), s.Space().Layout.HasZ()})
			j.tree.Add(index.BoxOf(inPlan(p), inPlan(p)))
		}
	}
}

func inPlan(p r3.Vector) r2.Point { return r2.Point{X: p.X, Y: p.Y} }

// isDivisible reports whether a segment is of arcs that have stated ends, in a Cartesian system.
func isDivisible(s curve.Segment) bool {
	switch s.(type) {
	case *curve.ArcString, *curve.Circle, *curve.BulgeString:
		return s.NumSpans() > 0 && !s.Space().CRS.Geographic()
	}
	return false
}

// parts returns the pieces of a segment, with its arcs divided at the joints on them.
func (f *Flattener) parts(s curve.Segment) (parts []curve.Segment) {
	if f.joints == nil || !isDivisible(s) {
		return pieces(s)
	}
	for _, arc := range pieces(s) {
		parts = append(parts, divide(arc, f.joints.on(arc, f.alike(arc)))...)
	}
	return parts
}

// A cut is a position that stands for the one at a parameter of an arc.
type cut struct {
	at r3.Vector
	t  float64
}

// on returns the ends of an arc and the joints within reach of it, in its order. Of joints within
// reach of each other it takes the least, as a neighbour that runs the other way does too.
func (j *joints) on(arc curve.Segment, reach float64) []cut {
	var found []cut
	box := arc.Envelope()
	j.tree.Search(index.BoxOf(inPlan(box.Min()), inPlan(box.Max())).Grow(reach), func(i int) bool {
		if k := j.all[i]; k.hasZ == arc.Space().Layout.HasZ() && k.at != arc.Start() && k.at != arc.End() {
			if t, distance := arc.Closest(k.at); distance <= reach && curve.Tangent(arc, t).Cross(k.tangent).Norm() <= maxSkew {
				found = append(found, cut{k.at, t})
			}
		}
		return true
	})
	slices.SortFunc(found, func(a, b cut) int { return a.at.Cmp(b.at) })
	cuts := []cut{{arc.Start(), 0}, {arc.End(), float64(arc.NumSpans())}}
	for _, c := range found {
		i, taken := slices.BinarySearchFunc(cuts, c.t, func(c cut, t float64) int { return cmp.Compare(c.t, t) })
		if !taken && 0 < i && i < len(cuts) && min(cuts[i-1].at.Distance(c.at), cuts[i].at.Distance(c.at)) > reach {
			cuts = slices.Insert(cuts, i, c)
		}
	}
	return cuts
}

// divide returns an arc from each cut to the next.
func divide(arc curve.Segment, cuts []cut) []curve.Segment {
	whole, ok := arc.(interface{ Reading() curve.Reading })
	if len(cuts) == 2 || !ok && arc.Space().Layout.HasZ() {
		return []curve.Segment{arc}
	}
	var reading curve.Reading
	if ok {
		reading = whole.Reading()
	}
	space, parts := arc.Space(), make([]curve.Segment, len(cuts)-1)
	for i := range parts {
		from, to := cuts[i], cuts[i+1]
		own := arc.Sub(from.t, to.t)
		middle := own.ParamAt(own.Length() / 2)
		coords := space.Layout.Append(nil, from.at, curve.MeasureAt(arc, from.t))
		coords = space.Layout.Append(coords, own.At(middle), curve.MeasureAt(own, middle))
		coords = space.Layout.Append(coords, to.at, curve.MeasureAt(arc, to.t))
		points, err := primitive.NewSequence(space, coords)
		if err == nil {
			parts[i], err = curve.NewArcString(points, reading)
		}
		if err != nil { // its size overflows
			return []curve.Segment{arc}
		}
	}
	return parts
}
