package gml

import (
	"strings"

	"github.com/cornu-geo/cornu/internal/xmlscan"
	"github.com/cornu-geo/cornu/valid"
)

// A setting is what an element inherits from those around it.
type setting struct {
	system *system // nil if no srsName is in force
	traits
}

// traits are apart from the system because a site is passed at every step of the walk, and the
// compiler keeps a struct in registers only if it has at most four fields and four words.
type traits struct {
	dimension int8 // the srsDimension: 0 if none is in force, or badDimension
	dialect   dialect
	level     int8 // the compliance level of S-100, or 0 if none is declared
	inSpace   bool // within a solid, a shell or a gridded patch
}

const badDimension = -1

// A site is an element together with a setting: the one around it, or after enter the one inside.
type site struct {
	xmlscan.Element
	setting
}

// to returns the site of a child.
func (at site) to(e xmlscan.Element) site { return site{e, at.setting} }

// enter applies the element's envelope and its own attributes.
func (at site) enter(doc *document, cache *systemCache) site {
	if !at.Is(gmlElement) || !at.Is(geometryElement|geometryContent) {
		if at.Is(templateProperty) && at.dialect == cityGML {
			at.system = &templateSystem
		}
		at.inSpace = at.inSpace || boundsSolid(at.Element)
		if envelope := envelopeOf(at.Element); envelope.Exists() {
			at.setting = at.adopt(envelope, doc, cache)
		}
	}
	if at.Is(srsNameAttr | srsDimensionAttr) {
		at.setting = at.adopt(at.Element, doc, cache)
	}
	return at
}

// envelopeOf returns the envelope that bounds e, if it has one.
func envelopeOf(e xmlscan.Element) xmlscan.Element {
	if !e.MayHold(envelopeElement) {
		return xmlscan.Element{}
	}
	for child := range e.Children() {
		if child.Is(boundsProperty) && child.First().Exists() && child.First().Is(envelopeElement) {
			return child.First()
		}
	}
	return xmlscan.Element{}
}

// adopt applies the srsName and srsDimension of e.
func (s setting) adopt(e xmlscan.Element, doc *document, cache *systemCache) setting {
	if name := e.Attr(srsNameAttr); len(name) > 0 && s.system != &templateSystem {
		s.system = cache.intern(doc, name)
	}
	switch text := e.Attr(srsDimensionAttr); {
	case len(text) == 1 && '1' <= text[0] && text[0] <= '4':
		s.dimension = int8(text[0] - '0')
	case len(text) > 0:
		s.dimension = badDimension
	}
	return s
}

// A dialect is a family of application schemas that has its own reading of GML.
type dialect uint8

const (
	plainGML dialect = iota
	aixm
	s100
	cityGML
	indoorGML
)

const (
	aixmSpace  = "http://www.aixm.aero/schema/"
	ihoSpace   = "http://www.iho.int/"
	imgeoSpace = "http://www.geostandaarden.nl/imgeo"
)

func (d dialect) profile() valid.Profile {
	return [...]valid.Profile{plainGML: valid.ISO, aixm: valid.AIXM, s100: valid.S100, cityGML: valid.CityGML, indoorGML: valid.ISO}[d]
}

func dialectOfSpace(space string) dialect {
	switch {
	case strings.HasPrefix(space, aixmSpace):
		return aixm
	case strings.HasPrefix(space, ihoSpace):
		return s100
	case strings.HasPrefix(space, "http://www.opengis.net/citygml/"), strings.HasPrefix(space, "http://www.citygml.org/citygml/"):
		return cityGML
	case strings.HasPrefix(space, "http://www.opengis.net/indoorgml/"):
		return indoorGML
	}
	return plainGML
}

// dialectOf returns the dialect of a feature or of an element outside any. Its own namespace
// decides, or else the one around it. For a root the namespaces that it declares count too,
// except in a WFS response, which may declare all that its server knows.
func dialectOf(e xmlscan.Element, around dialect) dialect {
	name := e.Name()
	d := dialectOfSpace(name.Space)
	if d == plainGML && e.Depth() == 0 && !strings.Contains(name.Space, "/wfs") {
		for space := range name.Scope.Spaces() {
			d = max(d, dialectOfSpace(space))
		}
	}
	if d == plainGML {
		return around
	}
	if d == cityGML {
		for space := range name.Scope.Spaces() {
			if strings.HasPrefix(space, imgeoSpace) {
				return plainGML // the Dutch BGT is a map that borrows CityGML's classes
			}
		}
	}
	return d
}
