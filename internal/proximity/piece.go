// Package proximity finds where two shapes come nearest, and where one strays furthest from
// another: in plan view, in space, or on the ellipsoid.
//
// A shape is a tree of capsules, each a straight chord with a radius. A capsule hugs a curve to
// the second order, where a box does so only to the first, and the tree simply goes on within a
// span by bisection. Lines, level arcs and triangles are solved in closed form. Other curves and
// patches are searched until they are as good as straight, and the best pair is then polished on
// the true shapes.
package proximity

import (
	"cmp"
	"math"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/surface"
)

const (
	// curveError is how near to straight, relative to the size of its span, a piece of curve
	// must be for the search to end. A turn of one radian then has about 11,000 pieces.
	curveError = 1e-9
	// patchError is the same for the triangles of a curved patch. A sphere has about 20,000.
	patchError = 1e-4

	// roundError bounds, relative to the coordinates, the error of a computed position or
	// distance: sixteen roundings.
	roundError = 0x1p-49
	// finestSplit, relative to the parameter, ends the bisection where a curve has no bound.
	finestSplit = 0x1p-44
	// runEdges is how many edges of a line string share a leaf, to be told apart when needed.
	runEdges = 16
)

type kind uint8

const (
	dot      kind = iota // one position
	straight             // a line string in a Cartesian system
	arc                  // level circular arcs
	smooth               // any other curve
	patch                // a patch that is yet to be meshed
	triangle             // one of a patch's triangles
)

// source is what some pieces are cut from.
type source struct {
	kind     kind
	position r3.Vector     // of a dot, in coordinates
	segment  curve.Segment // of a curve
	rimOf    surface.Patch // the curved patch that it bounds, in space
	level    bool          // whether the segment is all at one height

	patch     surface.Patch // unless its triangles are exact
	mesh      *surface.Mesh
	triangles func() (*piece, error)
}

// piece is a part of a shape, all of which lies within radius of the chord from a to b.
type piece struct {
	a, b   r3.Vector // embedded; on the shape, unless it has patches
	radius float64

	halves *[2]piece // of a group, which has no source
	source *source
	t0, t1 float64 // the parameters of a curve; t0 is the index of a triangle
	fine   float64 // the radius at which it counts as straight
}

// size orders pieces by which should be split first.
func (p *piece) size() float64 { return p.b.Sub(p.a).Norm2() + 4*p.radius*p.radius }

func (p *piece) is(k kind) bool { return p.source != nil && p.source.kind == k }

// single reports whether the piece lies within one span or triangle.
func (p *piece) single() bool { return p.source != nil && p.source.kind != patch && p.t1-p.t0 <= 1 }

// final reports whether the piece is a triangle, or as good as its chord: by a given radius, or
// by its own if that is zero.
func (p *piece) final(fine float64) bool {
	return p.single() && (p.source.kind == triangle || p.radius <= cmp.Or(fine, p.fine) || p.t1-p.t0 <= finestSplit*(1+p.t0))
}

func (p *piece) corners() [3]r3.Vector {
	mesh := p.source.mesh
	t := mesh.Triangles[int(p.t0)]
	return [3]r3.Vector{mesh.Vertices[t[0]], mesh.Vertices[t[1]], mesh.Vertices[t[2]]}
}

// rounding is the error of a distance that is computed from the piece.
func (p *piece) rounding() float64 {
	return roundError * (max(magnitude(p.a), magnitude(p.b)) + p.radius)
}

func magnitude(v r3.Vector) float64 { return max(math.Abs(v.X), math.Abs(v.Y), math.Abs(v.Z)) }

// cut returns the piece of a curve between two parameters. They lie in one span, or are whole
// numbers on a straight source.
func (s *Space) cut(from *source, t0, t1 float64) piece {
	p := piece{source: from, t0: t0, t1: t1, a: s.embed(from.segment.At(t0)), b: s.embed(from.segment.At(t1))}
	p.radius = s.strays(&p)
	return p
}

// span returns one whole span of a curve.
func (s *Space) span(from *source, t float64) piece {
	p := s.cut(from, t, t+1)
	p.fine = max(curveError*math.Sqrt(p.size()), p.rounding(), s.noise())
	return p
}

// split returns the two halves of a piece that is neither final nor a patch.
func (s *Space) split(p *piece) (halves [2]piece) {
	if p.halves != nil {
		return *p.halves
	}
	t := (p.t0 + p.t1) / 2
	if !p.single() {
		t = math.Floor(t)
	}
	middle := s.embed(p.source.segment.At(t))
	halves = [2]piece{*p, *p}
	halves[0].b, halves[0].t1, halves[1].a, halves[1].t0 = middle, t, middle, t
	halves[0].radius, halves[1].radius = s.strays(&halves[0]), s.strays(&halves[1])
	return halves
}

// strays bounds the distance of a piece of curve from its chord.
func (s *Space) strays(p *piece) float64 {
	segment := p.source.segment
	line, plotted := segment.(*curve.LineString)
	switch {
	case p.source.kind == straight:
		return s.straysByVertices(p, line.Points())
	case plotted:
		return s.plottedSag(line.At(p.t0), line.At(p.t1))
	case p.source.level:
		sag, _ := curve.Deviation(segment, p.t0, p.t1)
		return sag
	}
	return s.straysByLength(p)
}

func (s *Space) straysByVertices(p *piece, points primitive.Sequence) float64 {
	chord, squared := p.b.Sub(p.a), 0.0
	inverse := 1 / chord.Norm2()
	for i, end := int(p.t0)+1, int(p.t1); i < end; i++ {
		offset := s.flat(points.At(i)).Sub(p.a)
		if d := offset.Sub(chord.Mul(fraction(offset.Dot(chord) * inverse))).Norm2(); !(d <= squared) {
			squared = d
		}
	}
	return math.Sqrt(squared)
}

// lengthError bounds, with a wide margin, the error of a length relative to the length from the
// start plus the size of the coordinates.
const lengthError = 0x1p-40

// straysByLength uses that a curve lies in the spheroid that has its ends as foci and its length
// as the axis. Once the length exceeds the chord by no more than its own error, the piece is so
// short and flat that it is a parabola, and twice the largest of three samples bounds it.
func (s *Space) straysByLength(p *piece) float64 {
	segment := p.source.segment
	end, chord := segment.LengthTo(p.t1), p.a.Distance(p.b)
	length, noise := end-segment.LengthTo(p.t0), lengthError*(end+magnitude(p.a))
	if length-chord > noise {
		return math.Sqrt((length+noise-chord)*(length+noise+chord)) / 2
	}
	squared := 0.0
	for _, u := range [...]float64{0.25, 0.5, 0.75} {
		_, d := footOn(p.a, p.b, s.embed(segment.At(p.t0+(p.t1-p.t0)*u)))
		squared = max(squared, d)
	}
	return 2 * math.Sqrt(squared)
}

// group returns the piece around two others, on the two of their ends that are furthest apart.
func group(halves *[2]piece) piece {
	ends := [4]r3.Vector{halves[0].a, halves[0].b, halves[1].a, halves[1].b}
	p, longest := piece{halves: halves}, -1.0
	for i, a := range ends {
		for _, b := range ends[i+1:] {
			if d := a.Sub(b).Norm2(); d > longest {
				p.a, p.b, longest = a, b, d
			}
		}
	}
	for i, end := range ends {
		_, d := footOn(p.a, p.b, end)
		p.radius = max(p.radius, math.Sqrt(d)+halves[i/2].radius)
	}
	return p
}
