package gml

import (
	"slices"

	"github.com/cornu-geo/cornu/complex"
	"github.com/cornu-geo/cornu/primitive"
)

func (r *reader) point(at site) primitive.Geometry {
	position, ok := r.positions(at, expectation{count: 1})
	if !ok {
		return nil
	}
	p, err := primitive.NewPoint(position)
	if !r.built(at, err) {
		return nil
	}
	return p.Tagged(r.tag(at))
}

func (r *reader) simpleMultiPoint(at site) primitive.Geometry {
	all, ok := r.positions(at, expectation{})
	if !ok {
		return nil
	}
	space, tag := all.Space(), r.tag(at)
	if all.Len() == 0 {
		return complex.Empty[*primitive.Point](space).Tagged(tag)
	}
	points := make([]*primitive.Point, 0, all.Len())
	for coords := range slices.Chunk(all.AppendCoords(nil), space.Layout.Stride()) {
		position, err := primitive.NewSequence(space, coords)
		if !r.built(at, err) {
			return nil
		}
		p, err := primitive.NewPoint(position)
		if !r.built(at, err) {
			return nil
		}
		points = append(points, p.Tagged(primitive.Tag{Line: tag.Line}))
	}
	return complex.NewMultiPoint(points...).Tagged(tag)
}
