// Package grid has the grids of ISO 19123 as GML writes them: the plain grid, the rectified grid,
// and the referenceable grids by array, by vectors and by an affine transformation.
//
// A grid point is the centre of its sample. [Grid.World] maps grid coordinates to positions, and
// [Grid.Index] maps them back. An [Order] lays a list of values over the points.
package grid

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/internal/seal"
	"github.com/cornu-geo/cornu/primitive"
)

var (
	// ErrDefinition is wrapped by each error about what a grid is made from.
	ErrDefinition = errors.New("bad grid")
	// ErrOutside means that coordinates lie more than half a cell beyond the outermost points.
	ErrOutside = errors.New("outside the grid")
)

// The kinds of grid, as GML names them.
const (
	TypeGrid             primitive.Type = "Grid"
	TypeRectified        primitive.Type = "RectifiedGrid"
	TypeByArray          primitive.Type = "ReferenceableGridByArray"
	TypeByVectors        primitive.Type = "ReferenceableGridByVectors"
	TypeByTransformation primitive.Type = "ReferenceableGridByTransformation"
)

// maxAxes is the most axes that a grid can have and still lie in space.
const maxAxes = 3

// Grid is a grid of any kind. As a geometry it has the measures of its [Grid.Footprint]. It is
// immutable and safe for concurrent use. The zero value is empty.
type Grid struct {
	sealed  //nolint:unused // its method makes this a Geometry
	kind    primitive.Type
	tag     primitive.Tag
	frame   Frame
	origin  primitive.Sequence // or all the points of a grid by array
	order   Order              // of those
	vectors []Vector
	lattice
}

type sealed = seal.Mark //nolint:unused // it is embedded above

// Vector is an offset vector, with the multiple of it that is added to the origin at each grid
// point. GML calls it a general grid axis.
type Vector struct {
	Offset r3.Vector
	// Spans lists the axes, from 0, along which the multiple changes.
	Spans []int
	// Coefficients holds the multiple for each point of those axes, in the given Order. With none,
	// the vector spans one axis and its multiple is the index on that axis.
	Coefficients []float64
	// Order counts the axes of Spans from 1.
	Order Order
}

// New returns a grid that is tied to no reference system. With up to three axes its positions are
// its own indices. With more it is empty as a geometry.
func New(frame Frame) (*Grid, error) {
	if err := frame.check(); err != nil {
		return nil, err
	}
	n := len(frame.Low)
	if n > maxAxes {
		return &Grid{kind: TypeGrid, frame: frame.clone()}, nil
	}
	var space primitive.Space
	if n == maxAxes {
		space.Layout = primitive.XYZ
	}
	return affine(TypeGrid, frame, space, primitive.Translation(r3.Vector{}))
}

// NewRectified returns the grid whose point (i, j) lies at origin + i·offsets[0] + j·offsets[1].
// The origin is the point of index zero, which need not be within the frame.
func NewRectified(frame Frame, origin primitive.Sequence, offsets ...r3.Vector) (*Grid, error) {
	if len(offsets) != len(frame.Low) {
		return nil, fmt.Errorf("%w: there are %d axes, but %d offset vectors", ErrDefinition, len(frame.Low), len(offsets))
	}
	vectors := make([]Vector, len(offsets))
	for axis, offset := range offsets {
		vectors[axis] = Vector{Offset: offset, Spans: []int{axis}}
	}
	return fromVectors(TypeRectified, frame, origin, vectors)
}

// NewByTransformation returns the grid whose indices an affine map turns into positions.
func NewByTransformation(frame Frame, space primitive.Space, toWorld primitive.Affine) (*Grid, error) {
	return affine(TypeByTransformation, frame, space, toWorld)
}

func affine(kind primitive.Type, frame Frame, space primitive.Space, a primitive.Affine) (*Grid, error) {
	origin, err := primitive.SequenceOf(space, a.Origin)
	if err != nil {
		return nil, err
	}
	vectors := []Vector{{Offset: a.X, Spans: []int{0}}, {Offset: a.Y, Spans: []int{1}}, {Offset: a.Z, Spans: []int{2}}}
	return fromVectors(kind, frame, origin, vectors[:min(len(frame.Low), maxAxes)])
}

// NewByVectors returns the grid whose points are the origin plus a multiple of each vector.
func NewByVectors(frame Frame, origin primitive.Sequence, vectors ...Vector) (*Grid, error) {
	return fromVectors(TypeByVectors, frame, origin, vectors)
}

func fromVectors(kind primitive.Type, frame Frame, origin primitive.Sequence, vectors []Vector) (*Grid, error) {
	g, err := located(kind, frame, origin)
	if err != nil {
		return nil, err
	}
	if origin.Len() != 1 {
		return nil, fmt.Errorf("%w: the origin has %d positions", ErrDefinition, origin.Len())
	}
	if n := len(vectors); n < len(frame.Low) || n > dimensionOf(origin.Space()) {
		return nil, fmt.Errorf("%w: there are %d offset vectors, but there must be from the %d of the axes to the %d of the coordinates",
			ErrDefinition, n, len(frame.Low), dimensionOf(origin.Space()))
	}
	g.vectors = cloneVectors(vectors)
	terms := make([]term, len(vectors))
	for i, v := range g.vectors {
		if terms[i], err = v.term(frame, origin.Space()); err != nil {
			return nil, fmt.Errorf("offset vector %d: %w", i+1, err)
		}
	}
	return g.over(origin.At(0), terms)
}

// NewByArray returns the grid whose points are listed, in some order. In a geographic system a
// longitude that leaps by over half a turn from its neighbour's is taken to cross the antimeridian.
func NewByArray(frame Frame, points primitive.Sequence, order Order) (*Grid, error) {
	g, err := located(TypeByArray, frame, points)
	if err != nil {
		return nil, err
	}
	g.order = Order{order.Rule, slices.Clone(order.Axes)}
	terms, err := arrayTerms(frame, points, order)
	if err != nil {
		return nil, err
	}
	return g.over(r3.Vector{}, terms)
}

// located starts a grid that lies in the space of some points.
func located(kind primitive.Type, frame Frame, points primitive.Sequence) (*Grid, error) {
	if err := frame.check(); err != nil {
		return nil, err
	}
	if n, most := len(frame.Low), dimensionOf(points.Space()); n > most {
		return nil, fmt.Errorf("%w: %d axes do not fit in positions of %d coordinates", ErrDefinition, n, most)
	}
	return &Grid{kind: kind, frame: frame.clone(), origin: points}, nil
}

func (g *Grid) over(base r3.Vector, terms []term) (*Grid, error) {
	l, err := newLattice(g.frame, g.origin.Space(), base, terms)
	if err != nil {
		return nil, err
	}
	g.lattice = *l
	return g, nil
}

func dimensionOf(space primitive.Space) int { return (space.Layout & primitive.XYZ).Stride() }

func cloneVectors(vectors []Vector) []Vector {
	clones := slices.Clone(vectors)
	for i, v := range clones {
		clones[i] = Vector{v.Offset, slices.Clone(v.Spans), slices.Clone(v.Coefficients), Order{v.Order.Rule, slices.Clone(v.Order.Axes)}}
	}
	return clones
}

// Tagged returns the same grid with a tag.
func (g *Grid) Tagged(tag primitive.Tag) *Grid {
	tagged := *g
	tagged.tag = tag
	return &tagged
}

// Frame returns the limits and the labels.
func (g *Grid) Frame() Frame { return g.frame.clone() }

// Vectors returns the origin and the offset vectors. A grid by array has none.
func (g *Grid) Vectors() (origin r3.Vector, vectors []Vector) {
	return g.base, cloneVectors(g.vectors)
}

// Array returns the points of a grid by array as they were given, and their order. Other kinds
// have none.
func (g *Grid) Array() (primitive.Sequence, Order) {
	if g.kind != TypeByArray {
		return primitive.Sequence{}, Order{}
	}
	return g.origin, Order{g.order.Rule, slices.Clone(g.order.Axes)}
}

// Type is one of the kinds in this package.
func (g *Grid) Type() primitive.Type { return cmp.Or(g.kind, TypeGrid) }

// Space implements [primitive.Geometry].
func (g *Grid) Space() primitive.Space { return g.space }

// Tag implements [primitive.Geometry].
func (g *Grid) Tag() primitive.Tag { return g.tag }

// Dimension is the number of axes that have more than one point.
func (g *Grid) Dimension() int { return len(g.wide) }

// IsEmpty reports whether the grid has no axes, or too many to lie in space.
func (g *Grid) IsEmpty() bool { return len(g.terms) == 0 }

// Envelope is the smallest box around the grid points.
func (g *Grid) Envelope() primitive.Envelope { return g.envelope }

// Length is that of the footprint.
func (g *Grid) Length() float64 { return g.Footprint().Length() }

// Area is that of the footprint.
func (g *Grid) Area() float64 { return g.Footprint().Area() }

// Centroid is that of the footprint.
func (g *Grid) Centroid() (r3.Vector, bool) { return g.Footprint().Centroid() }
