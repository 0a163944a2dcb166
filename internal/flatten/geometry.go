package flatten

import (
	"cmp"
	"slices"

	"github.com/cornu-geo/cornu/complex"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/surface"
)

// Geometry notes the curves of a geometry, and returns it with line strings in their place. It is
// for formats that have no orientable or composite kinds, which it does not keep. Solids, and
// surfaces with curved patches, stay as they are.
func (f *Flattener) Geometry(g primitive.Geometry) (flat primitive.Geometry, bridged bool, err error) {
	r := rebuilder{Flattener: f}
	flat = r.geometry(g)
	return flat, r.bridged, r.err
}

// A rebuilder keeps its first error, and leaves what failed as it was.
type rebuilder struct {
	*Flattener
	bridged bool
	err     error
}

func (r *rebuilder) failed(err error) bool {
	r.err = cmp.Or(r.err, err)
	return err != nil
}

func (r *rebuilder) geometry(g primitive.Geometry) primitive.Geometry {
	if g.IsEmpty() {
		return g
	}
	switch g := g.(type) {
	case curve.Path:
		return r.path(g, g.Type() == primitive.TypeRing)
	case *surface.Polygon:
		return r.polygon(g)
	case *surface.Surface, *surface.Orientable, *complex.CompositeSurface:
		return r.sheet(g.(surface.Sheet))
	case *complex.MultiCurve:
		return rebuilt(r, g, complex.NewMultiCurve)
	case *complex.MultiPolygon:
		return rebuilt(r, g, complex.NewMultiPolygon)
	case *complex.MultiSurface:
		return rebuilt(r, g, complex.NewMultiSurface)
	case *complex.MultiGeometry:
		return rebuilt(r, g, complex.NewMultiGeometry)
	}
	return g
}

func rebuilt[G primitive.Geometry](r *rebuilder, m *complex.Multi[G], build func(...G) *complex.Multi[G]) primitive.Geometry {
	members := make([]G, m.NumMembers())
	for i := range members {
		members[i] = r.geometry(m.Member(i)).(G)
	}
	return build(members...).Tagged(m.Tag())
}

func (r *rebuilder) path(p curve.Path, closed bool) curve.Path {
	curved := false
	parts, bridged, err := r.Path(p, closed, func(s curve.Segment) []curve.Segment {
		if _, straight := s.(*curve.LineString); straight {
			return []curve.Segment{s}
		}
		curved = true
		r.Note(s)
		return nil
	})
	if r.failed(err) || !curved {
		return p
	}
	r.bridged = r.bridged || bridged
	flat, err := curve.New(slices.Concat(parts...)...)
	if r.failed(err) {
		return p
	}
	return flat.Tagged(p.Tag())
}

func (r *rebuilder) polygon(p *surface.Polygon) *surface.Polygon {
	rings, curved := make([]*surface.Ring, p.NumRings()), false
	for i := range rings {
		rings[i] = p.Ring(i)
		if flat := r.path(rings[i], true); flat != curve.Path(rings[i]) {
			rings[i], _ = surface.NewRing(flat) // one member is always sound
			curved = true
		}
	}
	if !curved {
		return p
	}
	flat, err := surface.NewPolygon(rings[0], rings[1:]...)
	if r.failed(err) {
		return p
	}
	return flat.Tagged(p.Tag())
}

func (r *rebuilder) sheet(s surface.Sheet) surface.Sheet {
	patches, curved := make([]surface.Patch, s.NumPatches()), false
	for i := range patches {
		p, planar := s.Patch(i).(*surface.Polygon)
		if !planar {
			return s
		}
		patches[i] = r.polygon(p)
		curved = curved || patches[i] != surface.Patch(p)
	}
	if !curved {
		return s
	}
	flat, err := surface.New(patches...)
	if r.failed(err) {
		return s
	}
	return flat.Tagged(s.Tag())
}
