package gml

import (
	"io"
	"strings"

	"github.com/cornu-geo/cornu/internal/xmlscan"
)

// A role is what an element outside any feature is.
type role uint8

const (
	undecided      role = iota // more of it has to be read
	containerRole              // is streamed: its children have roles of their own
	featureRole                // this and the rest are held in one tree
	geometryRole               // or an envelope
	definitionRole             // of a reference system or a unit, or a header's default
)

// A unit is an element that a worker reads in one piece, or the start tag of a container that
// has an id.
type unit struct {
	site     // with the setting around it
	role     role
	property string // the name of its parent
	around   owner
	bounds   *bounds // of the collections around it; for a collection's envelope, those that it states
}

// end returns the index of the first element after those that belong to the unit.
func (u *unit) end() int {
	if u.role == containerRole {
		return u.Index() + 1
	}
	return u.End()
}

// An owner is the innermost identified container.
type owner struct{ id, kind string }

// A frame is an open container.
type frame struct {
	setting
	owner
	local              string
	isMember, isBounds bool
	bounds             *bounds
}

// A framer cuts a document into trees of whole units. Roles are decided only on evidence that
// more input cannot overturn, so they never depend on where the cuts fall.
type framer struct {
	doc     *document
	scanner *xmlscan.Scanner
	words   vocabulary
	size    int
	frames  []frame // indexed by depth, after one for the document itself
	systems systemCache
	// topology keeps each element of a topology whole.
	topology bool
}

func newFramer(doc *document, text io.Reader, size int) *framer {
	if doc.size < int64(size) { // clearing room for a whole batch would take longer than reading
		size = int(doc.size) + 1
	}
	f := &framer{doc: doc, size: size, frames: make([]frame, 1)}
	f.scanner = xmlscan.NewScanner(text, doc.assumed, f.words.classify)
	f.scanner.Limit(doc.limits)
	return f
}

// next fills tree and appends its units. An error, io.EOF included, makes it the last tree.
func (f *framer) next(tree *xmlscan.Tree, units []unit) ([]unit, error) {
	f.scanner.Resume(tree)
	for {
		err := f.scanner.Extend(f.size)
		if tree.Len() > 0 && isExceptionReport(tree.At(0)) {
			return units, serviceError(tree.At(0))
		}
		var stop int
		if units, stop = f.split(tree, units, err != nil); err != nil {
			return units, err
		}
		if stop > 0 || tree.Len() == 0 {
			f.scanner.Cut(stop)
			return units, nil
		}
	}
}

// split appends the whole units of tree, and returns the index of the first that is not whole.
// In the last tree, what is complete inside a feature that was cut off is still delivered.
func (f *framer) split(tree *xmlscan.Tree, units []unit, last bool) ([]unit, int) {
	for i := 0; i < tree.Len(); {
		e := tree.At(i)
		f.frames = f.frames[:e.Depth()+1]
		parent := &f.frames[e.Depth()]
		u := unit{site{e, parent.setting}, roleOf(e, parent.isMember), parent.local, parent.owner, parent.bounds}
		if f.topology && e.Is(topologyElement) {
			u.role = featureRole
		}
		if u.role != containerRole && !e.Closed() {
			if !last || u.role == geometryRole {
				return units, i
			}
			u.role = containerRole
		}
		u.dialect = dialectOf(e, u.dialect)
		if u.role == containerRole {
			f.open(&u)
		} else {
			f.noteDefaults(&u)
		}
		if u.role != containerRole || hasID(e) || e.Is(topologyElement) {
			units = append(units, u)
		}
		i = u.end()
	}
	return units, tree.Len()
}

func (f *framer) open(u *unit) {
	if hasID(u.Element) {
		u.around = owner{string(idOf(u.Element)), u.Local()}
	}
	f.frames = append(f.frames, frame{
		setting: u.adopt(u.Element, f.doc, &f.systems), owner: u.around, bounds: u.bounds,
		local: u.Local(), isMember: u.Is(memberProperty), isBounds: u.Is(boundsProperty),
	})
}

// nasHeader is the element of a German NAS file that lists a reference system, and says whether
// it is the default.
const nasHeader = "AA_Koordinatenreferenzsystemangaben"

// noteDefaults applies a collection's envelope, a NAS header or a level of S-100 to what follows it.
func (f *framer) noteDefaults(u *unit) {
	switch e, depth := u.Element, u.Depth(); {
	case e.Is(envelopeElement) && f.frames[depth].isBounds:
		collection := &f.frames[depth-1]
		collection.setting = collection.adopt(e, f.doc, &f.systems)
		u.bounds = &bounds{outer: u.bounds}
		collection.bounds = u.bounds
	case isComplianceLevel(e):
		f.noteLevel(e)
	case e.Local() == nasHeader:
		link, standard := e.Child("crs"), childText(e, "standard")
		if !link.Exists() || len(link.Attr(hrefAttr)) == 0 || standard != "true" && standard != "1" {
			return
		}
		for i := range f.frames {
			if f.frames[i].system == nil {
				f.frames[i].system = f.systems.intern(f.doc, link.Attr(hrefAttr))
			}
		}
	}
}

func childText(e xmlscan.Element, local string) string {
	if child := e.Child(local); child.Exists() {
		return string(xmlscan.TrimSpace(child.Text()))
	}
	return ""
}

func roleOf(e xmlscan.Element, isMember bool) role {
	switch isGeometry(e) {
	case yes:
		return geometryRole
	case unsure:
		return undecided
	}
	local := e.Local()
	switch {
	case local == nasHeader, isComplianceLevel(e), e.Is(gmlElement) && isDefinitionName(local):
		return definitionRole
	case e.Is(memberProperty), !isMember && !hasID(e), strings.HasSuffix(local, "FeatureCollection"),
		local == "Filter", // beside the feature in a wfs:Replace
		e.Is(gmlElement) && !isMember && !isGMLFeatureName(local):
		return containerRole
	case holdsFeatures(e, isMember), e.Depth() == 0 && isDataset(e):
		return containerRole
	}
	return featureRole
}

func isGMLFeatureName(local string) bool {
	switch local {
	case "Node", "Edge", "Face", "TopoSolid":
		return true
	}
	return strings.HasSuffix(local, "Coverage") || strings.Contains(local, "Observation") || isLinearObject(local)
}

// holdsFeatures reports whether e is a collection, as far as it has been read: it has a member
// property with a feature in it, directly or one level down. An identified object directly
// inside another is a member too, as GML would otherwise have a property between them.
func holdsFeatures(e xmlscan.Element, isMember bool) bool {
	if isMember && !e.MayHold(memberProperty) {
		return false
	}
	for child := range e.Children() {
		if hasMembers(child) || !isMember && isNestedObject(child) && isObjectName(child.Local()) {
			return true
		}
		for grandchild := range child.Children() {
			if hasMembers(grandchild) && !child.Is(geometryElement) {
				return true
			}
		}
	}
	return false
}

func hasMembers(property xmlscan.Element) bool {
	return property.Is(memberProperty) && property.First().Exists() && isGeometry(property.First()) == no
}

func isNestedObject(e xmlscan.Element) bool {
	return !e.Is(gmlElement) && hasID(e) && isGeometry(e) == no && e.First().Exists()
}

// isDataset reports whether an identified root without member properties is a collection all
// the same: it holds an identified object before any geometry of its own. The time slices of an
// AIXM feature and the boundaries of a building are parts, not members.
func isDataset(root xmlscan.Element) bool {
	for property := range root.Children() {
		if property.Is(boundsProperty) || property.Local() == "boundary" || property.Local() == "timeSlice" {
			continue
		}
		for e := range property.Children() {
			if isShape(e) {
				return false
			}
			if isNestedObject(e) {
				return true
			}
		}
	}
	return false
}
