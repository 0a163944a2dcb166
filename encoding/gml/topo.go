package gml

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"slices"
	"sync"

	"github.com/cornu-geo/cornu/internal/xmlscan"
	"github.com/cornu-geo/cornu/limit"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/topo"
	"github.com/cornu-geo/cornu/valid"
)

// A Topology is the primitives of one maximal TopoComplex, or all those of a document that are in
// no complex.
type Topology struct {
	Complex *topo.Complex
	// Collections are in document order.
	Collections []*TopoCollection
}

// A TopoCollection is a TopoComplex, or a TopoPoint, TopoCurve, TopoSurface or TopoVolume.
type TopoCollection struct {
	Element string // which of those it is
	Tag     primitive.Tag
	Name    string // its first gml:name
	Feature string // the id of the feature around it, if any
	// Members are the primitives that it names itself. In a TopoComplex they are all positive.
	Members topo.Expression
	// Subcomplexes are those that a TopoComplex names, and those that name it as their super or
	// maximal complex.
	Subcomplexes []*TopoCollection
}

// Closure returns the members of a collection and of its subcomplexes, with all that bounds them.
func (t *Topology) Closure(c *TopoCollection) *topo.Subcomplex {
	if t.Complex == nil {
		return new(topo.Subcomplex)
	}
	var all topo.Expression
	seen := map[*TopoCollection]bool{c: true}
	for queue := []*TopoCollection{c}; len(queue) > 0; queue = queue[1:] {
		appendTerms(&all, queue[0].Members)
		for _, sub := range queue[0].Subcomplexes {
			if !seen[sub] {
				seen[sub], queue = true, append(queue, sub)
			}
		}
	}
	return t.Complex.Closure(all)
}

func appendTerms(x *topo.Expression, y topo.Expression) {
	x.Nodes, x.Edges = append(x.Nodes, y.Nodes...), append(x.Edges, y.Edges...)
	x.Faces, x.Solids = append(x.Faces, y.Faces...), append(x.Solids, y.Solids...)
}

// Topologies reads the topology of the document, in place of [Decoder.Features]. The findings are
// its faults, and those in how its geometry is written, by line.
func (d *Decoder) Topologies(ctx context.Context) ([]*Topology, []valid.Finding, error) {
	doc, _, err := d.start()
	if err != nil {
		return nil, nil, err
	}
	t, err := readTopology(ctx, doc, &d.opts)
	if err == nil {
		err = t.cut
	}
	if err = errors.Join(err, doc.close()); err != nil {
		return nil, nil, err
	}
	all := t.feature
	for _, offset := range slices.Sorted(maps.Keys(t.findings)) {
		for _, f := range t.findings[offset] {
			all.add(f)
		}
	}
	slices.SortStableFunc(all.Findings, func(a, b valid.Finding) int { return cmp.Compare(a.Line, b.Line) })
	return t.topologies, all.Findings, nil
}

// A topologyCheck is the faults of a document's topology, by the offsets of their elements. The
// first reader to meet such an element finds them all, so each can be told in its turn.
type topologyCheck struct {
	once     sync.Once
	findings map[int64][]valid.Finding
	overrun  error // of the limit on expansion
}

// noteTopology adds the faults of an element of a topology to the feature.
func (r *reader) noteTopology(e xmlscan.Element) {
	check := &r.doc.topology
	check.once.Do(func() {
		// Whatever else stops this pass stops the first one too, which then says so.
		if t, err := readTopology(r.ctx, r.doc, r.opts); err == nil {
			check.findings = t.findings
		} else if past, ok := errors.AsType[*limit.Error](err); ok && past.Name == limit.Expansion {
			check.overrun = err
		}
	})
	if check.overrun != nil {
		r.rereads.endAt(r.unit.Element, check.overrun)
	}
	for _, f := range check.findings[e.Offset()] {
		r.feature.add(f)
	}
}

// boundsSolid reports whether an element is a solid of a topology, or a face that names one.
func boundsSolid(e xmlscan.Element) bool {
	return e.Is(topologyElement) && (e.Local() == "TopoSolid" || e.Local() == "Face" && e.Child("directedTopoSolid").Exists())
}
