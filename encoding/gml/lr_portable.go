package gml

import (
	"math"
	"slices"
	"strings"

	"github.com/cornu-geo/cornu/lrs"
)

// trueLength is the method that any position can be written by.
func trueLength() lrs.Method {
	metre := lrs.Unit{Symbol: "m", Metres: 1}
	return lrs.Method{Name: "trueLength", Unit: metre, OffsetUnit: metre}
}

// portableUnit returns a unit under a symbol that a reader will know.
func portableUnit(u lrs.Unit) (_ lrs.Unit, ok bool) {
	if u.Metres == 0 {
		return u, u.Symbol != "" && !strings.ContainsAny(u.Symbol, ": \t\r\n")
	}
	for _, symbol := range [...]string{u.Symbol, "m", "[ft_i]", "[ft_us]", "[mi_i]", "km"} {
		if read, err := lrs.ParseUnit(symbol); err == nil && read.Metres == u.Metres && !strings.ContainsAny(symbol, ": \t\r\n") {
			return read, true
		}
	}
	return u, false
}

// portableMethod returns a method as it would be read back. There is none for one that needs M
// values, which GML does not hold.
func portableMethod(m lrs.Method, e *lrs.Element) (_ lrs.Method, ok bool) {
	named, _ := lrs.MethodNamed(m.Name) // any name is allowed
	m.Reverse, m.Posts, m.Referents = named.Reverse, named.Posts, named.Referents
	if m.Unit == (lrs.Unit{}) {
		m.Unit = e.Unit()
	}
	if m.Unit, ok = portableUnit(m.Unit); !ok || m.Type >= lrs.LocalInterpolative {
		return trueLength(), false
	}
	if m.OffsetUnit == (lrs.Unit{}) && (m.Left || m.Down) {
		m.OffsetUnit = e.Unit()
	}
	if m.OffsetUnit != (lrs.Unit{}) {
		if m.OffsetUnit, ok = portableUnit(m.OffsetUnit); !ok {
			return trueLength(), false
		}
	}
	return m, true
}

// portableElement returns an element as it would be read back, with each referent at its true length.
func (w *writer) portableElement(e *lrs.Element) (*lrs.Element, error) {
	old := e.Options()
	options := lrs.Options{ID: old.ID, Measure: old.Measure, MeasureUnit: old.MeasureUnit, Rounding: old.Rounding}
	var kept bool
	if options.Method, kept = portableMethod(old.Method, e); kept {
		options.Start = old.Start
	}
	if !kept || len(old.Equations) > 0 || old.Profile != nil {
		w.lose(Dropped, "GML has no place for the profile, the equations or the calibration of a linear element, so those were left out")
	}
	for _, start := range old.Starts {
		if m, ok := portableMethod(start.Method, e); ok {
			options.Starts = append(options.Starts, lrs.StartValue{Method: m, Value: start.Value})
		}
	}
	referents := old.Referents
	for _, equation := range old.Equations {
		if equation.Name != "" {
			referents = append(referents, lrs.Referent{Name: equation.Name})
		}
	}
	length := trueLength()
	for _, r := range referents {
		at, err := e.Translate(lrs.Position{Method: &lrs.Method{Type: lrs.Relative}, From: r.Name}, &length)
		if err != nil {
			return nil, err
		}
		options.Referents = append(options.Referents, lrs.Referent{Name: r.Name, Type: r.Type, Location: &at})
	}
	return e.With(options)
}

// portablePosition returns a position as it is, if that means the same place on the portable
// element, and else by true length.
func (w *writer) portablePosition(p lrs.Position, e, portable *lrs.Element) (lrs.Position, error) {
	own := &lrs.Method{Name: trueLength().Name} // in the unit of the element, and with no start value
	want, err := e.Translate(p, own)
	if err != nil {
		return p, err
	}
	if p.Method == nil {
		p.Method = new(e.Options().Method)
	}
	q, m := p, *p.Method
	if hasOffsets(p) && m.OffsetUnit == (lrs.Unit{}) {
		m.OffsetUnit = e.Unit()
	}
	m, ok := portableMethod(m, e)
	if q.Method, q.Region = &m, 0; q.From == "" {
		q.Towards = "" // which GML has only beside a referent to start from
	}
	// Another start value or direction moves the place by far more than this share of the length.
	const rounding = 0x1p-40
	got, err := portable.Translate(q, own)
	if ok && err == nil && math.Abs(got.Along-want.Along) <= rounding*e.Length() && got.Lateral*want.Lateral >= 0 {
		return q, nil
	}
	w.lose(Retyped, "GML cannot hold the method of some positions, so they are written as true lengths in metres")
	return e.Translate(p, new(trueLength()))
}

func hasOffsets(p lrs.Position) bool {
	return p != lrs.Position{Method: p.Method, Along: p.Along, From: p.From, Towards: p.Towards, Region: p.Region}
}

// referentType returns one of the four types that the schema allows.
func referentType(t lrs.ReferentType) string {
	if !slices.Contains([]lrs.ReferentType{lrs.Intersection, lrs.Boundary, lrs.Landmark}, t) {
		t = lrs.ReferenceMarker
	}
	return string(t)
}
