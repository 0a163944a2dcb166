package gml

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/internal/cause"
	"github.com/cornu-geo/cornu/lrs"
	"github.com/cornu-geo/cornu/primitive"
)

// EncodeAlong writes a document that is a gml:Bag of a linear reference system on an element, and
// a geometry in that system: a Point for one position, or a LineString through several. The system
// has the method of the first position, or true length where GML cannot use that, and the kind of
// offsets that the positions have.
func (e *Encoder) EncodeAlong(element *lrs.Element, positions ...lrs.Position) error {
	return e.linearDocument(func(w *linearWriter) {
		written := w.elementFor(element)
		if w.err != nil {
			return
		}
		positions, err := w.byOneMethod(positions, element, written.Element)
		if w.fail(err); err != nil {
			return
		}
		lateral := slices.ContainsFunc(positions, hasLateralOffsets)
		vector := slices.ContainsFunc(positions, func(p lrs.Position) bool { return p.Vector != r3.Vector{} })
		raised := slices.ContainsFunc(positions, func(p lrs.Position) bool { return p.Vertical != 0 || p.Vector.Z != 0 })
		switch {
		case lateral && vector:
			w.fail(cause.Errorf(primitive.ErrUnsupported, "a linear system has vector offsets or lateral and vertical ones, but not both"))
		case lateral:
			w.inSystem(w.lateralSystem(written, *positions[0].Method), positions, 2+count(raised), func(p lrs.Position) []float64 {
				return []float64{p.Along, p.Lateral, p.Vertical}
			})
		default:
			vectors := []r3.Vector{{X: 1}, {Y: 1}, {Z: 1}}[:2*count(vector)+count(raised)]
			w.inSystem(w.vectorSystem(written, *positions[0].Method, vectors), positions, 1+len(vectors), func(p lrs.Position) []float64 {
				return []float64{p.Along, p.Vector.X, p.Vector.Y, p.Vector.Z}
			})
		}
	})
}

func count(b bool) int {
	if b {
		return 1
	}
	return 0
}

// byOneMethod returns some positions by a method that needs no referents.
func (w *linearWriter) byOneMethod(positions []lrs.Position, e, portable *lrs.Element) ([]lrs.Position, error) {
	if len(positions) == 0 {
		return nil, cause.Errorf(primitive.ErrParameter, "there are no positions")
	}
	first, err := w.portablePosition(positions[0], e, portable)
	if err != nil {
		return nil, fmt.Errorf("position 1: %w", err)
	}
	method := *first.Method
	if method.Type == lrs.Relative {
		method = trueLength()
	}
	if slices.ContainsFunc(positions, hasOffsets) {
		method.OffsetUnit = cmp.Or(method.OffsetUnit, trueLength().OffsetUnit)
	}
	all := make([]lrs.Position, len(positions))
	for i, p := range positions {
		p, err = w.portablePosition(p, e, portable)
		if err == nil && *p.Method != method {
			p, err = portable.Translate(p, &method)
		}
		if err == nil && (p.LateralFrom != nil || p.VerticalFrom != nil) {
			err = cause.Errorf(primitive.ErrUnsupported, "a linear system has no offset referents")
		}
		if err != nil {
			return nil, fmt.Errorf("position %d: %w", i+1, err)
		}
		all[i] = p
	}
	return all, nil
}

func (w *linearWriter) lateralSystem(e *writtenElement, m lrs.Method) (id string) {
	w.gml("member")
	id = w.definition(lateralSpace, "LateralOffsetLinearSRS")
	w.linearElement(lateralSpace, e)
	w.method(lateralSpace, "lrm", m)
	w.end()
	w.end()
	return id
}

// vectorSystem writes a plain LinearSRS if there are no vectors.
func (w *linearWriter) vectorSystem(e *writtenElement, m lrs.Method, vectors []r3.Vector) (id string) {
	w.gml("member")
	spaces := []string{linearSpace}
	if len(vectors) == 0 {
		id = w.definition(linearSpace, "LinearSRS")
	} else {
		id = w.definition(vectorSpace, "VectorOffsetLinearSRS")
		spaces = append(spaces, vectorSpace) // the schema asks for both properties again
	}
	for _, space := range spaces {
		w.linearElement(space, e)
		w.method(space, "lrm", m)
	}
	for _, v := range vectors {
		w.offsetVector(e, v)
	}
	w.end()
	w.end()
	return id
}

func (w *linearWriter) inSystem(id string, positions []lrs.Position, dimension int, coordinates func(lrs.Position) []float64) {
	kind := "LineString"
	if len(positions) == 1 {
		kind = "Point"
	}
	w.gml("member")
	w.object(gml32Space, kind, "")
	w.attr("srsName", "#"+id)
	w.attr("srsDimension", strconv.Itoa(dimension))
	for _, p := range positions {
		w.gml("pos")
		w.numbers(coordinates(p)[:dimension]...)
		w.end()
	}
	w.end()
	w.end()
}
