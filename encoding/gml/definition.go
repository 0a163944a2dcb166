package gml

import (
	"errors"
	"fmt"
	"strings"

	"github.com/cornu-geo/cornu/crs"
	"github.com/cornu-geo/cornu/crs/geodesy"
	"github.com/cornu-geo/cornu/internal/xmlscan"
)

// maxDefinitionLinks bounds the links that one definition may follow, and so ends cycles.
const maxDefinitionLinks = 32

func isDefinitionName(local string) bool {
	for _, end := range [...]string{"CRS", "CS", "Datum", "Ellipsoid", "CoordinateSystemAxis", "Unit", "UnitDefinition"} {
		if strings.HasSuffix(local, end) {
			return isObjectName(local)
		}
	}
	return false
}

// A definer reads the reference systems and units that a document defines for itself, as far as
// their axes, units and ellipsoid.
type definer struct {
	*reader
	load  func(target) (site, error) // a system is read once, but a unit at each use
	links int
}

func (r *reader) definedCRS(href string) (*crs.CRS, error) {
	d := definer{reader: r, load: r.load}
	def := crs.Definition{Name: href}
	e, err := d.link(href)
	if err == nil {
		err = d.addSystem(&def, e)
	}
	if err != nil {
		return nil, fmt.Errorf("the reference system %q is not known: %w", href, err)
	}
	return crs.Define(def)
}

// unitOf returns the unit that a uom attribute names.
func (r *reader) unitOf(uom []byte) (crs.Unit, error) {
	return (&definer{reader: r, load: r.reload}).unit(string(uom))
}

// link returns the element that a definition points at. It always goes through the index, so
// that a name means the same whichever feature uses it first.
func (d *definer) link(href string) (xmlscan.Element, error) {
	if d.links++; d.links > maxDefinitionLinks {
		return xmlscan.Element{}, fmt.Errorf("its definition has a cycle, or more than %d links", maxDefinitionLinks)
	}
	var at site
	t, err := d.locate(site{}, []byte(href))
	if err == nil {
		at, err = d.load(t)
	}
	if err != nil {
		return xmlscan.Element{}, fmt.Errorf("the target of %q %w", href, err)
	}
	return at.Element, nil
}

// addSystem adds the axes and the ellipsoid found in e, the parts of a compound system included.
func (d *definer) addSystem(def *crs.Definition, e xmlscan.Element) error {
	if !strings.HasSuffix(e.Local(), "CRS") {
		return fmt.Errorf("it names a %s", e.Local())
	}
	return d.addParts(def, e)
}

func (d *definer) addParts(def *crs.Definition, e xmlscan.Element) (err error) {
	switch local := e.Local(); local {
	case "CoordinateSystemAxis":
		return d.addAxis(def, e)
	case "Ellipsoid":
		def.Ellipsoid, err = d.ellipsoid(e)
		return err
	case "EllipsoidalCS":
		def.Kind = crs.Geographic
	case "baseGeodeticCRS", "baseGeographicCRS", "baseCRS", "conversion", "definedByConversion", "domainOfValidity",
		"primeMeridian", "usesPrimeMeridian", "engineeringDatum", "usesEngineeringDatum", "verticalDatum", "usesVerticalDatum":
		return nil
	}
	if href := string(e.Attr(hrefAttr)); href != "" && !e.First().Exists() && !e.Is(standardProperty) {
		return d.addLinked(def, href)
	}
	for child := range e.Children() {
		if err := d.addParts(def, child); err != nil {
			return err
		}
	}
	return nil
}

// addLinked prefers the document's own definition of a part to EPSG's.
func (d *definer) addLinked(def *crs.Definition, href string) error {
	e, err := d.link(href)
	if err == nil {
		return d.addParts(def, e)
	}
	if def.Include(href) {
		return nil
	}
	return err
}

func (d *definer) addAxis(def *crs.Definition, e xmlscan.Element) error {
	unit, err := d.unit(string(e.Attr(uomAttr)))
	def.Axes = append(def.Axes, crs.Axis{Direction: childText(e, "axisDirection"), Abbreviation: childText(e, "axisAbbrev"), Unit: unit})
	return err
}

func (d *definer) ellipsoid(e xmlscan.Element) (*geodesy.Ellipsoid, error) {
	major, second := e.Child("semiMajorAxis"), e.Child("secondDefiningParameter")
	if !major.Exists() || !second.Exists() {
		return nil, errors.New("its ellipsoid lacks a defining parameter")
	}
	for second.First().Exists() {
		second = second.First()
	}
	a, err := d.metres(major)
	if err != nil {
		return nil, err
	}
	var flattening float64
	switch second.Local() {
	case "inverseFlattening":
		var inverse float64
		if inverse, err = number(second); inverse != 0 {
			flattening = 1 / inverse
		}
	case "semiMinorAxis":
		var b float64
		b, err = d.metres(second)
		flattening = (a - b) / a
	}
	if err != nil {
		return nil, err
	}
	return geodesy.NewEllipsoid(a, flattening)
}

func (d *definer) metres(e xmlscan.Element) (float64, error) {
	v, err := number(e)
	if err != nil {
		return 0, err
	}
	unit, err := d.unit(string(e.Attr(uomAttr)))
	return unit.Metres(v), err
}

// unit reads "#m" as the metre where the document has no such definition, as older data means it.
func (d *definer) unit(uom string) (crs.Unit, error) {
	id, local := strings.CutPrefix(uom, "#")
	if !local {
		return crs.ParseUnit(uom)
	}
	e, err := d.link(uom)
	if err == nil {
		return d.definedUnit(e)
	}
	if unit, parseErr := crs.ParseUnit(id); parseErr == nil {
		return unit, nil
	}
	return crs.Unit{}, err
}

func (d *definer) definedUnit(e xmlscan.Element) (crs.Unit, error) {
	conversion := e.Child("conversionToPreferredUnit")
	if !conversion.Exists() {
		conversion = e.Child("roughConversionToPreferredUnit")
	}
	if !conversion.Exists() {
		for _, name := range [...]string{childText(e, "catalogSymbol"), childText(e, "identifier"), childText(e, "name"), string(idOf(e))} {
			if unit, err := crs.ParseUnit(name); err == nil {
				return unit, nil
			}
		}
		return crs.Unit{}, fmt.Errorf("the %s on line %d is no known unit, and has no conversion to one", e.Local(), e.Line())
	}
	base, err := d.unit(string(conversion.Attr(uomAttr)))
	if err != nil {
		return crs.Unit{}, err
	}
	factor, err := conversionFactor(conversion)
	if err != nil {
		return crs.Unit{}, err
	}
	return crs.NewUnit(string(idOf(e)), factor, base)
}

// conversionFactor reads a factor, or a formula (a + bx) / (c + dx) that amounts to one.
func conversionFactor(conversion xmlscan.Element) (float64, error) {
	if factor := conversion.Child("factor"); factor.Exists() {
		return number(factor)
	}
	terms := map[string]float64{}
	if formula := conversion.Child("formula"); formula.Exists() {
		for term := range formula.Children() {
			var err error
			if terms[term.Local()], err = number(term); err != nil {
				return 0, err
			}
		}
	}
	if terms["a"] != 0 || terms["d"] != 0 || terms["c"] == 0 {
		return 0, fmt.Errorf("the conversion on line %d is not a plain factor", conversion.Line())
	}
	return terms["b"] / terms["c"], nil
}
