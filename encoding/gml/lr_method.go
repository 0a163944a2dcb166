package gml

import (
	"cmp"
	"errors"
	"strings"

	"github.com/cornu-geo/cornu/internal/xmlscan"
	"github.com/cornu-geo/cornu/lrs"
	"github.com/cornu-geo/cornu/valid"
)

// linearMethod reads a LinearReferencingMethod or an LRMWithOffset. Its name supplies what GML
// has no element for, such as that it runs in reverse.
func (r *reader) linearMethod(at site) *lrs.Method {
	units, ok := r.required(at, "units")
	if !ok {
		return nil
	}
	name := ownText(at, "name")
	m, _ := lrs.MethodNamed(name) // any name is allowed
	m.Name, m.Constraint, m.OffsetUnit = name, childText(at.Element, "constraint"), lrs.Unit{}
	if kind := childText(at.Element, "type"); kind != "" {
		for m.Type = lrs.Absolute; !strings.EqualFold(kind, m.Type.String()); m.Type++ {
			if m.Type == lrs.LocalInterpolative {
				r.fail(at, valid.BadParameter, "the type of the method is %s, which is none of absolute, relative, "+
					"interpolative and localInterpolative", quote([]byte(kind)))
				return nil
			}
		}
	}
	if m.Type == lrs.Interpolative {
		m.Unit = r.weightUnit(symbolOf(units))
	} else if m.Unit, ok = r.linearUnit(units, symbolOf(units)); !ok {
		return nil
	}
	if e := at.Child("offsetUnits"); e.Exists() {
		if m.OffsetUnit, ok = r.linearUnit(at.to(e), symbolOf(at.to(e))); !ok {
			return nil
		}
	}
	var lateralOK, verticalOK bool
	m.Left, lateralOK = r.either(at, "positiveLateralOffsetDirection", "right", "left")
	m.Down, verticalOK = r.either(at, "positiveVerticalOffsetDirection", "up", "down")
	if !lateralOK || !verticalOK {
		return nil
	}
	return &m
}

// ownText returns the text of the last child with a name, which passes over a gml:name before it.
func ownText(at site, local string) (text string) {
	for e := range at.Children() {
		if e.Local() == local {
			text = string(xmlscan.TrimSpace(e.Text()))
		}
	}
	return text
}

// symbolOf returns the unit that an element holds. An example in the standard has it in a uom.
func symbolOf(at site) []byte {
	if text := xmlscan.TrimSpace(at.Text()); len(text) > 0 {
		return text
	}
	return at.Attr(uomAttr)
}

// either reads an optional child that is one of two words, and reports whether it is the other.
func (r *reader) either(at site, local, usual, other string) (isOther, ok bool) {
	word := strings.ToLower(cmp.Or(childText(at.Element, local), usual))
	if word != usual && word != other {
		r.fail(at, valid.BadParameter, "the %s is %s, but must be %q or %q", local, quote([]byte(word)), usual, other)
	}
	return word == other, word == usual || word == other
}

func (r *reader) parseLinearUnit(symbol []byte) (lrs.Unit, error) {
	if len(symbol) == 0 || symbol[0] != '#' {
		return lrs.ParseUnit(string(symbol))
	}
	defined, err := r.unitOf(symbol)
	if err == nil && !defined.IsLength() {
		err = errors.New("it is no length")
	}
	return lrs.Unit{Symbol: string(symbol), Metres: defined.Metres(1)}, err
}

func (r *reader) linearUnit(at site, symbol []byte) (lrs.Unit, bool) {
	unit, err := r.parseLinearUnit(symbol)
	if err != nil {
		r.fail(at, valid.BadParameter, "the unit of the %s cannot be used: %v", at.Local(), err)
	}
	return unit, err == nil
}

// weightUnit takes any symbol, since an edge may be weighted in minutes or in money.
func (r *reader) weightUnit(symbol []byte) lrs.Unit {
	if unit, err := r.parseLinearUnit(symbol); err == nil {
		return unit
	}
	return lrs.Unit{Symbol: string(symbol)}
}

// amount reads a number in a unit, converting it from the one that its uom names.
func (r *reader) amount(at site, unit lrs.Unit) (float64, bool) {
	v, err := number(at.Element)
	if err != nil {
		r.fail(at, valid.BadParameter, "%v", err)
		return 0, false
	}
	switch written := r.weightUnit(at.Attr(uomAttr)); {
	case written.Symbol == "", written.Symbol == unit.Symbol:
		return v, true
	case written.Metres > 0 && unit.Metres > 0:
		return v * (written.Metres / unit.Metres), true
	}
	r.fail(at, valid.BadParameter, "the %s is in %s, which does not convert to the %q of its method", at.Local(), quote(at.Attr(uomAttr)), unit.Symbol)
	return 0, false
}
