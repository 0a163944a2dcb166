package brep

import (
	"math"

	"github.com/golang/geo/r3"
)

// shadow is the part of one triangle that lies straight above or below another, in floating
// point. Each side of the other can add a corner, and rounding as many again.
type shadow struct {
	corners [12]r3.Vector
	heights [12]float64 // above the other
	n       int
}

func (t *triangle) normal() r3.Vector { return t[1].Sub(t[0]).Cross(t[2].Sub(t[0])).Normalize() }

// shadowOf returns the part of a over b, with b widened by a margin.
func shadowOf(a, b *triangle, margin float64) shadow {
	s := shadow{n: len(a)}
	copy(s.corners[:], a[:])
	normal := b.normal()
	for k := range b {
		inward := normal.Cross(b[(k+1)%3].Sub(b[k])).Normalize()
		s.clip(b[k].Sub(inward.Mul(margin)), inward)
	}
	for i, p := range s.corners[:s.n] {
		s.heights[i] = p.Sub(b[0]).Dot(normal)
	}
	return s
}

func (s *shadow) clip(origin, inward r3.Vector) {
	old, n := s.corners, s.n
	s.n = 0
	for i := 0; i < n && s.n+2 <= len(s.corners); i++ {
		p, q := old[i], old[(i+1)%n]
		from, to := p.Sub(origin).Dot(inward), q.Sub(origin).Dot(inward)
		if from >= 0 {
			s.corners[s.n] = p
			s.n++
		}
		if from*to < 0 {
			s.corners[s.n] = p.Add(q.Sub(p).Mul(from / (from - to)))
			s.n++
		}
	}
}

// placeMargin, relative to the distance from the origin of the frame, is far more than clipping
// loses to rounding, and far less than anyone would see.
const placeMargin = 0x1p-40

// place returns a position that two triangles which meet have in common, roughly.
func place(a *Mesh, i int32, b *Mesh, k int32) r3.Vector {
	s, t := a.localCorners(i), b.localCorners(k)
	margin := placeMargin * (s[0].Norm() + s[1].Norm() + s[2].Norm() + t[0].Norm() + t[1].Norm() + t[2].Norm())
	over := shadowOf(&s, &t, margin)
	var sum r3.Vector
	count := 0.0
	for j, p := range over.corners[:over.n] {
		next := (j + 1) % over.n
		switch from, to := over.heights[j], over.heights[next]; {
		case math.Abs(from) <= margin:
			sum, count = sum.Add(p), count+1
		case from*to < 0:
			sum, count = sum.Add(p.Add(over.corners[next].Sub(p).Mul(from/(from-to)))), count+1
		}
	}
	if at := a.model.World(sum.Mul(1 / count)); at.Norm() <= math.MaxFloat64 {
		return a.model.tidy(at)
	}
	return a.corners(i)[0] // the numbers are too large to work with
}

// tidy rounds a computed position to about a micrometre, in decimal, for people to read.
func (m *Model) tidy(p r3.Vector) r3.Vector {
	round := func(v, metres float64) float64 {
		steps := math.Pow(10, 6+math.Ceil(math.Log10(metres)))
		if !(math.Abs(v*steps) < 0x1p52) {
			return v
		}
		return math.Round(v*steps)/steps + 0 // and no negative zero
	}
	return r3.Vector{X: round(p.X, m.Scale.X), Y: round(p.Y, m.Scale.Y), Z: round(p.Z, m.Scale.Z)}
}

// facingCosine is that of 8°: two triangles that lie back to back within a millimetre, over a
// centimetre or more, are nearer to parallel than that.
const facingCosine = 0.99

// abut reports whether two triangles look opposite ways and stay within a distance of each other
// over an area that is wider than that distance.
func abut(a, b *triangle, metres float64) bool {
	if a.normal().Dot(b.normal()) > -facingCosine {
		return false
	}
	over := shadowOf(a, b, 0)
	var twiceArea r3.Vector
	perimeter := 0.0
	for i, p := range over.corners[:over.n] {
		if math.Abs(over.heights[i]) > metres {
			return false
		}
		side := over.corners[(i+1)%over.n].Sub(p)
		twiceArea, perimeter = twiceArea.Add(p.Sub(over.corners[0]).Cross(side)), perimeter+side.Norm()
	}
	return twiceArea.Norm() > metres*perimeter
}
