package gml

import (
	"bytes"
	"slices"

	"github.com/cornu-geo/cornu/internal/xmlscan"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/valid"
)

// A Feature is a member of a collection, or an identified element outside any other feature.
// It owns all the geometry inside it: a building that of its walls, an airspace that of its time
// slices.
type Feature struct {
	ID   string // the gml:id or fid, if there is one
	Type string // the name of the element, without its prefix
	Line int
	// Loose is set if this is no feature of the document, but carries a geometry or a finding
	// from outside any feature. ID and Type are then those of the collection around it, if any.
	Loose bool

	// Profile is [Options.Profile] or else the one that the namespaces choose, and Spatial says
	// that the polygons are faces in space, as in CityGML, IndoorGML or a TopoSolid. Both are meant for
	// [valid.Options].
	Profile valid.Profile
	Spatial bool

	Properties []Property
	Geometries []Geometry
	// Positions are the linear references that name a place. A finding says why any other does not.
	Positions []LinearPosition
	// Findings are the faults in how the feature is written, by line and graded by Profile.
	Findings []valid.Finding
}

// A Property is a value of a feature that is plain text or a link.
type Property struct {
	// Name is the name of the element without its prefix. For a value further down, the names
	// on the way are joined by slashes. That of an attribute follows an @, as in area@uom. Several properties may have one name.
	Name  string
	Value string // the text, or else the xlink:href
}

// A Geometry is an outermost geometry element.
type Geometry struct {
	Property string // the name of the element around it, without its prefix
	Element  string // its own name, such as "MultiSurface" or "ElevatedPoint"
	ID       string
	Line     int
	// Shape is nil if the geometry could not be built. A finding of the feature says why.
	Shape primitive.Geometry
	// Intact holds the parts that could be built when Shape could not, so that they too can be checked.
	Intact []primitive.Geometry
}

// isWorthTelling leaves out the units that are no features and have nothing to report.
func (f *Feature) isWorthTelling() bool {
	return !f.Loose || len(f.Geometries) > 0 || len(f.Findings) > 0
}

// readUnit reads one unit into a feature, which is loose unless the unit is one.
func (r *reader) readUnit(u *unit) *Feature {
	// Most features have one geometry, and so take one allocation.
	both := &struct {
		Feature
		first [1]Geometry
	}{}
	f := &both.Feature
	f.Geometries = r.found.take()
	r.fill(f, u)
	r.found, f.Geometries = f.Geometries, append(both.first[:0], f.Geometries...)
	r.found = slices.Delete(r.found, 0, len(r.found)) // so that it keeps no geometry alive
	return f
}

func (r *reader) fill(f *Feature, u *unit) {
	at := u.site
	f.Line, f.Profile, f.Spatial = at.Line(), r.profile(at), r.spatial(at)
	r.begin(f, at)
	r.noteIDs(u)
	r.bounds = u.bounds
	if u.role == featureRole {
		f.ID, f.Type = string(idOf(at.Element)), at.Local()
		r.readAttributes(at.Element, "", idOf(at.Element))
		r.readContent(r.enter(at), "")
		return
	}
	f.ID, f.Type, f.Loose = u.around.id, u.around.kind, true
	if u.role == geometryRole {
		r.readGeometry(at, u.property)
	}
}

// readContent finds the geometry and the values inside an element that is no geometry.
func (r *reader) readContent(at site, path string) {
	outer := r.bounds
	for e := range at.Children() {
		child := at.to(e)
		switch {
		case e.Is(boundsProperty) && e.First().Exists() && e.First().Is(envelopeElement):
			r.bounds = &bounds{outer: r.bounds}
			r.readContent(r.enter(child), "")
		case isGeometry(e) == yes:
			r.readGeometry(child, at.Local())
		case !e.First().Exists():
			r.readValue(child, path)
		case r.opts.SkipProperties:
			r.readContent(r.enter(child), "")
		default:
			r.readAttributes(e, path+e.Local(), nil)
			r.readContent(r.enter(child), path+e.Local()+"/")
		}
	}
	if at.Is(gmlElement) && at.Local() == "PositionExpression" {
		r.readPosition(at)
	}
	r.bounds = outer
}

func (r *reader) readValue(at site, path string) {
	if at.Is(geometryProperty) {
		r.checkTarget(at)
	}
	if r.opts.SkipProperties {
		return
	}
	value := xmlscan.TrimSpace(at.Text())
	if len(value) == 0 {
		value = at.Attr(hrefAttr)
	}
	r.feature.Properties = append(r.feature.Properties, Property{path + at.Local(), string(value)})
	r.readAttributes(at.Element, path+at.Local(), value)
}

// readAttributes adds the attributes of an element that say more than its value, its namespaces
// and its schema do.
func (r *reader) readAttributes(e xmlscan.Element, name string, value []byte) {
	if r.opts.SkipProperties || e.NumAttrs() == 0 {
		return
	}
	for a, text := range e.AttrValues() {
		told := (a.Local == "href" || a.Local == "id" || a.Local == "fid") && bytes.Equal(xmlscan.TrimSpace(text), value)
		if !told && a.Space != instanceSpace && (a.Space != xlinkSpace || a.Local != "type") {
			r.feature.Properties = append(r.feature.Properties, Property{name + "@" + a.Local, string(text)})
		}
	}
}

// readGeometry reads an outermost geometry, or checks an envelope.
func (r *reader) readGeometry(at site, property string) {
	r.beginGeometry(at.Element)
	if at.Is(envelopeElement) {
		r.checkEnvelope(r.enter(at), property == "boundedBy")
		r.sources.noteEnvelope(at)
		return
	}
	r.sources.noteGeometry(r.feature, at)
	r.feature.Spatial = r.feature.Spatial || at.inSpace // as in a face of a TopoSolid
	if r.feature.Profile == valid.S100 {
		r.checkS100(at)
	}
	g := Geometry{Property: property, Element: at.Local(), Shape: r.geometry(at)}
	var tag primitive.Tag
	if g.Shape != nil {
		tag = g.Shape.Tag()
		r.noteExtent(at, g.Shape)
	} else {
		tag, g.Intact = r.tag(at), r.intact
	}
	g.ID, g.Line = tag.ID, tag.Line
	r.feature.Geometries = append(r.feature.Geometries, g)
}
