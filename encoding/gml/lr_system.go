package gml

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/golang/geo/r3"

	"github.com/cornu-geo/cornu/crs"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/xmlscan"
	"github.com/cornu-geo/cornu/lrs"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/valid"
)

// isLinearSystemName knows the three systems of GML 3.3, and their subtypes in DIGGS.
func isLinearSystemName(local string) bool {
	return strings.HasSuffix(local, "LinearSRS") || strings.HasSuffix(local, "LinearSpatialReferenceSystem")
}

// resolveOther looks again at a name that is no known system. It may be a linear one, or a pair of
// EPSG codes as DIGGS spells it.
func (r *reader) resolveOther(s *system) {
	if codes, ok := strings.CutPrefix(s.name, "urn:diggs:def:crs:DIGGS:"); ok {
		plane, height, _ := strings.Cut(codes[strings.LastIndexByte(codes, ':')+1:], "_")
		if c, authority, err := crs.Parse("urn:ogc:def:crs,crs:EPSG::" + plane + ",crs:EPSG::" + height); err == nil {
			s.crs, s.authority, s.err = c, authority, nil
		}
	} else if strings.Contains(s.name, "#") {
		if t, err := r.locate(site{}, []byte(s.name)); err == nil && isLinearSystemName(t.describe().name.Local) {
			s.linear, s.err = true, nil
		}
	}
}

// givesMeasures reports whether the positions at a site are along a linear element. Those of one
// coordinate must be, even if the system that they refer to is missing.
func (s *system) givesMeasures(at site) bool {
	return s != nil && (s.linear || at.dimension == 1 && s.err != nil && strings.Contains(s.name, "#"))
}

// A linearSystem turns the coordinates of a LinearSRS into positions.
type linearSystem struct {
	element *lrs.Element
	method  lrs.Method
	lateral bool        // the second and third coordinates are the lateral and the vertical offset
	vectors []r3.Vector // or else they count these, which are in metres
}

func (r *reader) linearSystem(at site) *linearSystem {
	if !isLinearSystemName(at.Local()) {
		r.fail(at, valid.BadParameter, "it is a %s, but positions of one coordinate need a LinearSRS", at.Local())
		return nil
	}
	s := &linearSystem{element: linearObject(r, at, "linearElement", (*reader).linearElement)}
	if s.element == nil {
		return nil
	}
	s.method = s.element.Options().Method
	if at.gives("lrm") {
		method := linearObject(r, at, "lrm", (*reader).linearMethod)
		if method == nil {
			return nil
		}
		s.method = *method
	}
	if !r.offsetVectors(at, s) {
		return nil
	}
	s.lateral = s.vectors == nil && (strings.HasPrefix(at.Local(), "LateralOffset") || s.method.OffsetUnit != lrs.Unit{})
	return s
}

// offsetVectors reads the directions of a VectorOffsetLinearSRS. The schema gives it a second
// lrm, which has the unit of the offsets.
func (r *reader) offsetVectors(at site, s *linearSystem) bool {
	unit := s.method.OffsetUnit
	for e := range at.Children() {
		switch child := at.to(e); {
		case e.Local() == "lrm" && e != at.Child("lrm"):
			method := heldOrLinked(r, child, (*reader).linearMethod)
			if method == nil {
				return false
			}
			unit = cmp.Or(method.OffsetUnit, unit)
		case e.Local() == "offsetVector":
			v, ok := r.offsetVector(child, s.element, cmp.Or(unit, s.method.Unit))
			if !ok {
				return false
			}
			s.vectors, s.method.OffsetUnit = append(s.vectors, v), lrs.Unit{Symbol: "m", Metres: 1}
		}
	}
	return true
}

func (r *reader) offsetVector(at site, e *lrs.Element, unit lrs.Unit) (r3.Vector, bool) {
	v, ok := r.direction(at, r.vectorAxes(at, e))
	if symbol := at.AttrNamed("offsetUom"); ok && len(symbol) > 0 {
		unit, ok = r.linearUnit(at, symbol)
	}
	if ok && (v == r3.Vector{} || unit.Metres == 0) {
		r.fail(at, valid.BadParameter, "an offsetVector needs a direction, and a unit of length for its offsets")
		return v, false
	}
	return v.Normalize().Mul(unit.Metres), ok
}

// maxDimension is the most coordinates that a position can have.
func (s *linearSystem) maxDimension() int {
	if s.lateral {
		return 3
	}
	return 1 + len(s.vectors)
}

func (s *linearSystem) position(coords []float64) lrs.Position {
	p := lrs.Position{Method: &s.method, Along: coords[0]}
	for i, c := range coords[1:] {
		switch {
		case !s.lateral:
			p.Vector = p.Vector.Add(s.vectors[i].Mul(c))
		case i == 0:
			p.Lateral = c
		default:
			p.Vertical = c
		}
	}
	return p
}

// space returns that of located positions of a dimension. They have heights if the element does,
// or if an offset can leave its level.
func (s *linearSystem) space(dimension int) primitive.Space {
	space := s.element.Space()
	space.Layout &= primitive.XYZ
	if s.lateral && dimension == 3 || slices.ContainsFunc(s.vectors, func(v r3.Vector) bool { return v.Z != 0 }) {
		space.Layout = primitive.XYZ
	}
	return space
}

// A linearRun is the positions that one element has given in a linear system.
type linearRun struct {
	owner     xmlscan.Element
	system    *linearSystem
	positions []lrs.Position
}

// locateRun replaces the measures in r.coords from start on by the places that they stand for.
// The dimension is 0 unless the form in which they are written shows it.
func (r *reader) locateRun(at site, start, dimension int) (space primitive.Space, ok bool) {
	run := slices.Clone(r.coords[start:])
	s := linked(r, at, []byte(r.systemAt(at).name), (*reader).linearSystem)
	if s == nil {
		return space, false
	}
	dimension, err := s.dimension(at, len(run), dimension)
	if err != nil {
		r.fail(at, valid.BadCoordinates, "%v", err)
		return space, false
	}
	owner := at.Parent()
	if r.run.owner != owner || r.run.system != s || at.Element == firstContent(owner) {
		r.run = linearRun{owner: owner, system: s}
	}
	space, r.coords = s.space(dimension), r.coords[:start]
	for coords := range slices.Chunk(run, dimension) {
		position := s.position(coords)
		p, err := s.element.Locate(position)
		if !r.placed(at, err) {
			return space, false
		}
		r.coords, r.run.positions = space.Layout.Append(r.coords, p, 0), append(r.run.positions, position)
	}
	r.dimension, r.axes = space.Layout.Stride(), crs.Axes{}
	return space, true
}

func (s *linearSystem) dimension(at site, numbers, shown int) (int, error) {
	dimension := shown
	switch {
	case shown != 0:
	case at.Local() != "posList":
		dimension = numbers
	case statesOwnDimension(at.Element):
		dimension = int(at.dimension)
	case !s.lateral:
		dimension = s.maxDimension()
	case numbers%6 == 0:
		return 0, fmt.Errorf("the %d numbers of the posList make positions of 2 or of 3; give an srsDimension", numbers)
	default:
		dimension = 2 + numbers%2
	}
	if dimension < 1 || dimension > s.maxDimension() || numbers%dimension != 0 {
		return 0, fmt.Errorf("the %s has %d numbers in positions of %d, and those of its linear system have at most %d",
			at.Local(), numbers, max(dimension, 0), s.maxDimension())
	}
	return dimension, nil
}

// statesOwnDimension reports whether an srsDimension stands no further out than the srsName. One
// that does is about another system.
func statesOwnDimension(e xmlscan.Element) bool {
	for ; e.Exists(); e = e.Parent() {
		if len(e.Attr(srsDimensionAttr)) > 0 {
			return true
		}
		if len(e.Attr(srsNameAttr)) > 0 {
			break
		}
	}
	return false
}

// follows reports whether the points of a line are all along one linear element.
func (r *reader) follows(at site, points primitive.Sequence) bool {
	return r.run.owner == at.Element && len(r.run.positions) == points.Len() && points.Len() > 1
}

// lineAlong returns the line that follows its element through the positions last read, or nil
// after failing. If all of it is straight, or flat is set, it is one line string.
func (r *reader) lineAlong(at site, flat bool, tag primitive.Tag) curve.Path {
	element := r.run.system.element
	tolerance := linearTolerance / element.Unit().Metres
	if !r.built(at, r.rereads.err) { // spares the work once the document is past its limit
		return nil
	}
	line, err := element.Line(tolerance, r.run.positions...)
	if !r.placed(at, err) || !r.built(at, r.countCopy(line)) {
		return nil
	}
	for i := range line.NumSegments() {
		if _, straight := line.Segment(i).(*curve.LineString); !straight && !flat {
			return line.Tagged(tag)
		}
	}
	edges, err := curve.Flatten(line, tolerance)
	if !r.built(at, err) {
		return nil
	}
	return edges.Tagged(tag)
}

// segmentAlong is lineAlong for a segment, which cannot be made of several.
func (r *reader) segmentAlong(at site) curve.Segment {
	line := r.lineAlong(at, false, primitive.Tag{})
	if line != nil && line.NumSegments() > 1 {
		line = r.lineAlong(at, true, primitive.Tag{})
	}
	if line == nil {
		return nil
	}
	return line.Segment(0)
}

// compactPath returns the ring of a compact polygon, whose points have been closed. A figure with
// a fixed number of corners has straight sides in any system.
func (r *reader) compactPath(at site, points primitive.Sequence, corners int) curve.Path {
	if run := &r.run; corners == 0 && run.owner == at.Element {
		if len(run.positions) == points.Len()-1 {
			run.positions = append(run.positions, run.positions[0])
		}
		if r.follows(at, points) {
			return r.lineAlong(at, false, primitive.Tag{})
		}
	}
	return curve.NewLineString(points)
}
