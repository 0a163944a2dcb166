package gml

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/internal/cause"
	"github.com/cornu-geo/cornu/lrs"
	"github.com/cornu-geo/cornu/primitive"
)

const (
	linearSpace  = gmlSpace + "/3.3/lr"
	towardsSpace = gmlSpace + "/3.3/lrtr"
	lateralSpace = gmlSpace + "/3.3/lro"
	vectorSpace  = gmlSpace + "/3.3/lrov"
)

// EncodePositions writes a document that is a gml:Bag of position expressions. Each element, method
// and referent is written once, and then linked to. A position whose method GML cannot hold, such
// as a calibrated one, is written by its true length. The version must be 3.2 or 3.3.
func (e *Encoder) EncodePositions(positions ...LinearPosition) error {
	return e.linearDocument(func(w *linearWriter) {
		for i, p := range positions {
			element := w.elementFor(p.Element)
			if w.err != nil {
				return
			}
			position, err := w.portablePosition(p.Position, p.Element, element.Element)
			if err == nil && position.Vector != (r3.Vector{}) && hasLateralOffsets(position) {
				err = cause.Errorf(primitive.ErrUnsupported, "GML allows a vector offset or lateral and vertical ones, but not both")
			}
			if err != nil {
				w.fail(fmt.Errorf("position %d: %w", i+1, err))
				return
			}
			w.offsetLine(position.LateralFrom)
			w.offsetLine(position.VerticalFrom)
			w.gml("member")
			w.expression(p.ID, element, position)
			w.end()
		}
	})
}

func hasLateralOffsets(p lrs.Position) bool {
	p.Vector = r3.Vector{}
	return hasOffsets(p)
}

// A linearWriter knows the ids of the linear objects that it has written.
type linearWriter struct {
	*writer
	elements map[*lrs.Element]*writtenElement
	methods  map[lrs.Method]string
	lines    map[*lrs.Element]string // of offset referents
}

type writtenElement struct {
	*lrs.Element // as it will be read back
	id           string
	referents    map[string]lrs.Referent
	referentIDs  map[string]string
}

func (e *Encoder) linearDocument(members func(*linearWriter)) error {
	return e.document(func(w *writer) {
		if !w.Version.modern() {
			w.fail(cause.Errorf(primitive.ErrUnsupported, "GML %s has no linear referencing", w.Version))
			return
		}
		w.object(gml32Space, "Bag", "")
		w.need(xlinkSpace)
		w.need(linearSpace)
		members(&linearWriter{w, map[*lrs.Element]*writtenElement{}, map[lrs.Method]string{}, map[*lrs.Element]string{}})
		w.end()
	})
}

func (w *linearWriter) elementFor(e *lrs.Element) *writtenElement {
	if e == nil {
		w.fail(cause.Errorf(primitive.ErrParameter, "the linear element is nil"))
	} else if w.elements[e] == nil {
		portable, err := w.portableElement(e)
		if w.fail(err); err != nil {
			return nil
		}
		written := &writtenElement{Element: portable, referents: map[string]lrs.Referent{}, referentIDs: map[string]string{}}
		for _, r := range portable.Options().Referents {
			written.referents[r.Name] = r
		}
		w.elements[e] = written
		for _, start := range portable.Options().Starts { // which can only refer to their methods
			if w.methods[start.Method] == "" {
				w.method(gml32Space, "member", start.Method)
			}
		}
	}
	return w.elements[e]
}

func (w *linearWriter) expression(id string, e *writtenElement, p lrs.Position) {
	w.object(linearSpace, "PositionExpression", id)
	w.linearElement(linearSpace, e)
	w.method(linearSpace, "lrm", *p.Method)
	w.start(linearSpace, "distanceExpression")
	switch {
	case p.Vector != r3.Vector{}:
		w.object(vectorSpace, "VectorOffsetDistanceExpression", "")
	case hasOffsets(p):
		w.object(lateralSpace, "LateralOffsetDistanceExpression", "")
	default:
		w.object(linearSpace, "DistanceExpression", "")
	}
	w.start(linearSpace, "distanceAlong")
	w.numbers(p.Along)
	w.end()
	w.alongReferent(e, p)
	w.offset("lateral", p.Lateral, p.LateralFrom)
	w.offset("vertical", p.Vertical, p.VerticalFrom)
	if p.Vector != (r3.Vector{}) {
		w.start(vectorSpace, "vectorOffsetExpression")
		w.offsetVector(e, p.Vector)
		w.end()
	}
	for range 3 {
		w.end()
	}
}

func (w *linearWriter) offsetVector(e *writtenElement, v r3.Vector) {
	space := e.Space()
	if v.Z != 0 {
		space.Layout |= primitive.XYZ
	}
	w.vectorIn(vectorSpace, "offsetVector", space, v)
}

func (w *linearWriter) linearElement(space string, e *writtenElement) {
	if e.id != "" {
		w.link(space, "linearElement", "#"+e.id)
		return
	}
	options := e.Options()
	w.start(space, "linearElement")
	e.id = w.object(linearSpace, "LinearElement", "")
	switch {
	case e.Path() != nil:
		w.property(linearSpace, "curve", e.Path())
	case strings.Contains(options.ID, "#") && options.ID[0] != '#' || strings.Contains(options.ID, ":"):
		w.link(linearSpace, "feature", options.ID)
	default:
		w.start(linearSpace, "feature")
		w.attrIn(xlinkSpace, "title", options.ID)
		w.attr("nilReason", "unknown")
		w.end()
	}
	w.method(linearSpace, "defaultLRM", options.Method)
	w.wholeMeasure(e, options)
	starts := options.Starts
	if options.Start != 0 {
		starts = append(starts, lrs.StartValue{Method: options.Method, Value: options.Start})
	}
	for _, start := range starts {
		w.start(linearSpace, "startValue")
		w.attr("lrm", "#"+w.methods[start.Method])
		w.numbers(start.Value)
		w.end()
	}
	w.end()
	w.end()
}

func (w *linearWriter) wholeMeasure(e *writtenElement, options lrs.Options) {
	measure, unit := options.Measure, cmp.Or(options.MeasureUnit, e.Unit())
	if measure == 0 {
		measure, unit = e.Length(), e.Unit()
	}
	switch portable, ok := portableUnit(unit); {
	case ok:
		w.measure(linearSpace, "measure", portable.Symbol, measure)
	case unit.Metres > 0:
		w.measure(linearSpace, "measure", "m", measure*unit.Metres)
	default:
		w.fail(cause.Errorf(primitive.ErrUnsupported, "the unit %q of the element's measure is no symbol of GML", unit.Symbol))
	}
}

// method writes a property that holds a method, or links to it.
func (w *linearWriter) method(space, property string, m lrs.Method) {
	if id := w.methods[m]; id != "" {
		w.link(space, property, "#"+id)
		return
	}
	w.start(space, property)
	if m.OffsetUnit == (lrs.Unit{}) {
		w.methods[m] = w.object(linearSpace, "LinearReferencingMethod", "")
	} else {
		w.methods[m] = w.object(lateralSpace, "LRMWithOffset", "")
	}
	w.leafIn(linearSpace, "name", m.Name)
	w.leafIn(linearSpace, "type", m.Type.String())
	w.leafIn(linearSpace, "units", m.Unit.Symbol)
	if m.Constraint != "" {
		w.leafIn(linearSpace, "constraint", m.Constraint)
	}
	if m.OffsetUnit != (lrs.Unit{}) {
		w.leafIn(lateralSpace, "offsetUnits", m.OffsetUnit.Symbol)
	}
	if m.Left {
		w.leafIn(lateralSpace, "positiveLateralOffsetDirection", "left")
	}
	if m.Down {
		w.leafIn(lateralSpace, "positiveVerticalOffsetDirection", "down")
	}
	w.end()
	w.end()
}

func (w *linearWriter) alongReferent(e *writtenElement, p lrs.Position) {
	if p.From == "" {
		return
	}
	w.start(linearSpace, "referent")
	if p.Towards == "" {
		w.object(linearSpace, "AlongReferent", "")
	} else {
		w.object(towardsSpace, "DualAlongReferent", "")
	}
	w.referent(linearSpace, "fromReferent", e, p.From)
	if p.Towards != "" {
		w.referent(towardsSpace, "towardsReferent", e, p.Towards)
	}
	w.end()
	w.end()
}

// referent gives no location for a post that is implied by its number.
func (w *linearWriter) referent(space, property string, e *writtenElement, name string) {
	if id := e.referentIDs[name]; id != "" {
		w.link(space, property, "#"+id)
		return
	}
	r := e.referents[name]
	w.start(space, property)
	e.referentIDs[name] = w.object(linearSpace, "Referent", "")
	w.leafIn(linearSpace, "name", name)
	w.leafIn(linearSpace, "type", referentType(r.Type))
	if r.Location != nil {
		w.start(linearSpace, "location")
		w.expression("", e, *r.Location)
		w.end()
	}
	w.start(linearSpace, "ownedBy")
	w.attr("nilReason", "unknown")
	for range 3 {
		w.end()
	}
}

// offsetLine makes the curve of an offset referent a member, since an attribute has to refer to it.
func (w *linearWriter) offsetLine(r *lrs.OffsetReferent) {
	if r == nil || r.Line == nil || r.Line.Path() == nil || w.lines[r.Line] != "" {
		return
	}
	if w.href(r.Line.Path()) == "" {
		w.property(gml32Space, "member", r.Line.Path())
	}
	w.lines[r.Line] = w.href(r.Line.Path())
}

func (w *linearWriter) offset(way string, offset float64, from *lrs.OffsetReferent) {
	if offset == 0 && from == nil {
		return
	}
	w.start(lateralSpace, way+"OffsetExpression")
	if from != nil {
		w.attr(way+"OffsetReferent", cmp.Or(from.Name, "unnamed"))
		if href := w.lines[from.Line]; href != "" {
			w.attr("featureGeometry", href)
		}
	}
	w.numbers(offset)
	w.end()
}
