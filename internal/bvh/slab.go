package bvh

import (
	"math"

	"github.com/golang/geo/r3"
)

const (
	// skewLimit is how far the products of the axes of a frame may be from 0 and 1.
	skewLimit = 0x1p-48
	// slabError bounds the error of [slab.clearOf], relative to the largest coordinate. A point is
	// put together again from its three ordinates to within 3·√3·skewLimit, for each of two slabs.
	// Under a hundred roundings of 2⁻⁵³ each, on numbers up to twelve times as large, add less than
	// 2⁻⁴². That leaves room for a few in the coordinates themselves.
	slabError = 0x1p-40
)

// frame is three unit vectors at right angles.
type frame [3]r3.Vector

// frameOf returns a frame whose first axis is along one vector, and whose last is near another.
func frameOf(along, across r3.Vector) frame {
	u := along.Normalize()
	v := across.Cross(u).Normalize()
	if !(math.Abs(u.Dot(v)) < skewLimit && v.Norm2() > 0) {
		v = u.Ortho()
	}
	f := frame{u, v, u.Cross(v)}
	for i, axis := range f {
		if !(math.Abs(axis.Norm2()-1) < skewLimit && math.Abs(axis.Dot(f[(i+1)%3])) < skewLimit) {
			return frame{{X: 1}, {Y: 1}, {Z: 1}}
		}
	}
	return f
}

func (f *frame) ordinates(p r3.Vector) r3.Vector {
	return r3.Vector{X: f[0].Dot(p), Y: f[1].Dot(p), Z: f[2].Dot(p)}
}

// extent is a range of ordinates in a frame.
type extent struct{ low, high r3.Vector }

func noExtent() extent {
	far := r3.Vector{X: math.MaxFloat64, Y: math.MaxFloat64, Z: math.MaxFloat64}
	return extent{far, far.Mul(-1)}
}

func (e *extent) add(p r3.Vector) {
	e.low = r3.Vector{X: min(e.low.X, p.X), Y: min(e.low.Y, p.Y), Z: min(e.low.Z, p.Z)}
	e.high = r3.Vector{X: max(e.high.X, p.X), Y: max(e.high.Y, p.Y), Z: max(e.high.Z, p.Z)}
}

// slab is a box with sides along the axes of a frame.
type slab struct {
	center r3.Vector
	half   r3.Vector // of its length along each axis
}

func (f *frame) slab(e extent) slab {
	middle := e.low.Add(e.high).Mul(0.5)
	return slab{f[0].Mul(middle.X).Add(f[1].Mul(middle.Y)).Add(f[2].Mul(middle.Z)), e.high.Sub(e.low).Mul(0.5)}
}

// clearOf reports whether it finds a gap wider than a margin between two slabs, each in its frame.
func (s *slab) clearOf(f *frame, o *slab, g *frame, margin float64) bool {
	between := o.center.Sub(s.center)
	for _, way := range [...]r3.Vector{f[1], g[1], f[2], g[2], f[0], g[0], f[0].Cross(g[0])} {
		if math.Abs(way.Dot(between)) > f.ordinates(way).Abs().Dot(s.half)+g.ordinates(way).Abs().Dot(o.half)+margin {
			return true
		}
	}
	return false
}
