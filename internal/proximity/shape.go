package proximity

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"sync"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/globe"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/surface"
)

// maxExtent keeps the fourth power of a length from overflowing.
const maxExtent = 1e70

// Shape is a set of points, curves and patches. It is safe for concurrent use.
type Shape struct {
	space Space
	root  piece
	spans int // and one more for each part

	regrouping sync.Once
	byPlace    *piece
}

// Builder collects the parts of a shape. None may be empty.
type Builder struct {
	Space Space
	parts []piece
	spans int
	rimOf surface.Patch // while its rings are added
	err   error
}

// AddPoint adds a position.
func (b *Builder) AddPoint(p r3.Vector) {
	b.checkRange(p)
	b.parts = append(b.parts, b.Space.dot(p))
}

func (b *Builder) checkRange(p r3.Vector) {
	switch {
	case !b.Space.round():
	case math.Abs(b.Space.earth.Point(p).Lat) > 90:
		b.err = fmt.Errorf("%w: the latitude %v is beyond a pole of %v", primitive.ErrCoordinates, p.Y, b.Space.system)
	case math.Abs(p.X) > globe.MostTurns*b.Space.system.WholeTurn():
		b.err = fmt.Errorf("%w: the longitude %v is many times round the earth; is it metres?", primitive.ErrCoordinates, p.X)
	}
}

func (s *Space) dot(p r3.Vector) piece {
	at := s.embed(p)
	return piece{a: at, b: at, source: &source{kind: dot, position: s.flat(p)}}
}

// AddPath adds a path. Straight edges bridge its gaps, and the way back to its start if it is to
// be closed.
func (b *Builder) AddPath(path curve.Path, closed bool) {
	var leaves []piece
	n := path.NumSegments()
	for i := range n {
		segment := path.Segment(i)
		leaves = b.appendSegment(leaves, segment)
		end, next := segment.End(), path.Segment((i+1)%n).Start()
		if b.Space.round() {
			next = b.Space.earth.Near(next, b.Space.earth.Point(end).Lon)
		}
		if end != next && (closed || i+1 < n) {
			points, _ := primitive.SequenceOf(segment.Space(), end, next) // both are finite
			leaves = b.appendSegment(leaves, curve.NewLineString(points))
		}
	}
	if b.err == nil {
		b.parts = append(b.parts, chain(leaves))
	}
}

func (b *Builder) appendSegment(leaves []piece, segment curve.Segment) []piece {
	s, spans := &b.Space, segment.NumSpans()
	b.spans += spans
	for t := 0; t <= spans && s.round(); t++ {
		b.checkRange(segment.At(float64(t)))
	}
	if spans == 0 {
		return append(leaves, s.dot(segment.Start()))
	}
	if _, ok := segment.(*curve.LineString); ok && !s.round() {
		from := &source{kind: straight, segment: segment, rimOf: b.rimOf}
		leaves = slices.Grow(leaves, spans/runEdges+1)
		for t := 0; t < spans; t += runEdges {
			leaves = append(leaves, s.cut(from, float64(t), float64(min(t+runEdges, spans))))
		}
		return leaves
	}
	from, err := s.curved(segment)
	if err != nil {
		b.err = err
		return leaves
	}
	from.rimOf = b.rimOf
	for t := range from.segment.NumSpans() {
		leaves = append(leaves, s.span(from, float64(t)))
	}
	return leaves
}

func (s *Space) curved(segment curve.Segment) (from *source, err error) {
	from = &source{kind: smooth, segment: segment, level: !s.round()}
	switch {
	case s.round() && !segment.Space().CRS.Geographic():
		from.segment, err = s.adopt(segment)
		return from, err
	case s.round() || !segment.Space().Layout.HasZ():
	case s.plan:
		if from.segment, err = segment.Transform(primitive.Scaling(1, 1, 0)); err != nil {
			return nil, err
		}
	default:
		e := segment.Envelope()
		from.level = e.Min().Z == e.Max().Z
	}
	if from.level && Circular(from.segment) {
		from.kind = arc
	}
	return from, nil
}

// adopt puts a segment that states no reference system on the ellipsoid.
func (s *Space) adopt(segment curve.Segment) (curve.Segment, error) {
	line, ok := segment.(*curve.LineString)
	if !ok {
		return nil, fmt.Errorf("%w: a curve that states no reference system has no place in %v", primitive.ErrParameter, s.system)
	}
	space := primitive.Space{CRS: s.system, Layout: line.Space().Layout}
	points, err := primitive.NewSequence(space, line.Points().AppendCoords(nil))
	return curve.NewLineString(points), err
}

// Circular reports whether each span of a segment is a circular arc, in plan view or in space.
func Circular(segment curve.Segment) bool {
	switch segment.(type) {
	case *curve.ArcString, *curve.Circle, *curve.BulgeString, *curve.CenterArc:
		return true
	}
	return false
}

// AddPatch adds the rings of a patch, and in space its inside too. That is meshed only if a search
// comes near it.
func (b *Builder) AddPatch(p surface.Patch) {
	if !b.Space.plan && !faceted(p) {
		b.rimOf = p
	}
	for i := range p.NumRings() {
		if ring := p.Ring(i); !ring.IsEmpty() {
			b.AddPath(ring, true)
		}
	}
	if b.rimOf = nil; b.Space.plan {
		return
	}
	e := p.Envelope()
	// The capsule lies along the longest side of the envelope.
	size, middle := e.Max().Sub(e.Min()), e.Min().Add(e.Max()).Mul(0.5)
	axis := [...]r3.Vector{{X: size.X}, {Y: size.Y}, {Z: size.Z}}[size.LargestComponent()]
	b.parts = append(b.parts, piece{
		a: middle.Sub(axis.Mul(0.5)), b: middle.Add(axis.Mul(0.5)), radius: size.Sub(axis).Norm() / 2,
		source: &source{kind: patch, triangles: sync.OnceValues(func() (*piece, error) { return meshed(p) })},
	})
}

// faceted reports whether a patch is a polygon with straight edges.
func faceted(p surface.Patch) bool {
	_, flat := p.(*surface.Polygon)
	for i := 0; flat && i < p.NumRings(); i++ {
		for j := 0; flat && j < p.Ring(i).NumSegments(); j++ {
			_, flat = p.Ring(i).Segment(j).(*curve.LineString)
		}
	}
	return flat
}

// Mesh returns the triangles of a patch, to within patchError of its size, and whether they are
// the patch exactly.
func Mesh(p surface.Patch) (mesh *surface.Mesh, exact bool, err error) {
	sheet, err := surface.New(p)
	if err != nil {
		return nil, false, err
	}
	if faceted(p) {
		mesh, err = surface.NewMesh(sheet, 0)
		return mesh, true, err
	}
	e, s := p.Envelope(), NewSpace(p.Space().CRS, true)
	size := math.Hypot(s.between(e.Min(), e.Max()), e.Max().Z-e.Min().Z)
	mesh, err = surface.NewMesh(sheet, max(patchError*size, math.SmallestNonzeroFloat64))
	return mesh, false, err
}

// meshed returns the tree of a patch's triangles, or nil if it has no area.
func meshed(p surface.Patch) (*piece, error) {
	mesh, exact, err := Mesh(p)
	if err != nil {
		return nil, fmt.Errorf("the %v has no inside: %w", p.Type(), err)
	}
	from := &source{kind: triangle, mesh: mesh}
	if !exact {
		from.patch = p
	}
	var leaves []piece
	for i := range mesh.Triangles {
		leaf := piece{source: from, t0: float64(i), t1: float64(i)}
		t, longest := leaf.corners(), -1.0
		for k := range t {
			if a, b := t[k], t[(k+1)%3]; a.Sub(b).Norm2() > longest {
				_, height := footOn(a, b, t[(k+2)%3])
				leaf.a, leaf.b, leaf.radius, longest = a, b, math.Sqrt(height), a.Sub(b).Norm2()
			}
		}
		leaves = append(leaves, leaf)
	}
	if len(leaves) == 0 {
		return nil, nil
	}
	root := cluster(leaves)
	return &root, nil
}

// Shape returns the shape of the parts.
func (b *Builder) Shape() (*Shape, error) {
	if b.err != nil {
		return nil, b.err
	}
	if len(b.parts) == 0 {
		return nil, errors.New("the geometry has no extent")
	}
	root := cluster(b.parts)
	if !(root.rounding() <= roundError*maxExtent) {
		return nil, fmt.Errorf("%w: they are too large to measure distances with", primitive.ErrCoordinates)
	}
	return &Shape{space: b.Space, root: root, spans: b.spans + len(b.parts)}, nil
}

// chain groups pieces that follow each other, in their order.
func chain(pieces []piece) piece {
	for len(pieces) > 1 {
		groups := make([]piece, 0, (len(pieces)+1)/2)
		for ; len(pieces) > 1; pieces = pieces[2:] {
			groups = append(groups, group((*[2]piece)(pieces)))
		}
		pieces = append(groups, pieces...)
	}
	return pieces[0]
}

// cluster groups pieces that are in no order, by halving them across their longest extent.
func cluster(pieces []piece) piece {
	if len(pieces) == 1 {
		return pieces[0]
	}
	entries := make([]entry, len(pieces))
	for i := range pieces {
		entries[i] = entry{pieces[i].a.Add(pieces[i].b), &pieces[i]}
	}
	return halve(entries)
}

type entry struct {
	middle r3.Vector // twice over
	piece  *piece
}

func halve(entries []entry) piece {
	if len(entries) == 1 {
		return *entries[0].piece
	}
	var e primitive.Envelope
	for i := range entries {
		e = e.Extend(entries[i].middle)
	}
	size := e.Max().Sub(e.Min())
	axis := [...]r3.Vector{{X: 1}, {Y: 1}, {Z: 1}}[size.LargestComponent()]
	cut, low := e.Min().Add(size.Mul(0.5)).Dot(axis), 0
	for i := range entries {
		if entries[i].middle.Dot(axis) < cut {
			entries[i], entries[low] = entries[low], entries[i]
			low++
		}
	}
	if low == 0 || low == len(entries) { // all in one place
		low = len(entries) / 2
	}
	return group(&[2]piece{halve(entries[:low]), halve(entries[low:])})
}
