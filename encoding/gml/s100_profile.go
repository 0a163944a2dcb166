package gml

import (
	"fmt"
	"strings"

	"github.com/cornu-geo/cornu/internal/xmlscan"
	"github.com/cornu-geo/cornu/valid"
)

// checkS100 reports what the S-100 profile of GML does not have in an outermost geometry.
func (r *reader) checkS100(at site) {
	if at.Is(gmlElement) && at.Name().Space == gmlSpace {
		r.report(at, valid.NotInProfile, "the %s is in a version of GML before 3.2, of which S-100 is a profile", at.Local())
	}
	if at = r.enter(at); at.system != nil && strings.HasPrefix(at.system.name, "#") {
		r.report(at, valid.NotInProfile, "S-100 has no reference systems that a document defines, such as %s", quote([]byte(at.system.name)))
	}
	r.checkS100Part(at)
}

// checkS100Part names only the outermost element of what is not in the profile.
func (r *reader) checkS100Part(at site) {
	kind := at.Local()
	switch {
	case at.Is(standardProperty):
		return
	case at.Is(gmlElement), isGeometry(at.Element) == yes, strings.HasPrefix(kind, "S100_"):
		kind = kindOf(at.Element)
	default:
		return // an application's own property
	}
	if (kind == "exterior" || kind == "interior") && at.Is(hrefAttr) {
		r.report(at, valid.NotInProfile, "S-100 does not have a ring by reference; write it in the %s", kind)
	}
	switch levelOf(at, kind) {
	case 0:
		r.report(at, valid.NotInProfile, "S-100 does not have %s%s", at.Local(), s100Substitute(kind))
		return
	case 2:
		r.noteLevelTwo(at)
	}
	for e := range at.Children() {
		r.checkS100Part(at.to(e))
	}
}

// levelOf returns the lowest compliance level that has an element, or 0 if none does.
func levelOf(at site, kind string) int {
	switch kind {
	case "Point", "MultiPoint", "LineString", "Curve", "OrientableCurve", "CompositeCurve", "Surface", "Polygon",
		"PolygonPatch", "LinearRing", "Ring", "Circle",
		"pos", "posList", "pointProperty", "pointMember", "curveMember", "baseCurve", "segments", "patches", "exterior", "interior":
		return 1
	case "LineStringSegment", "Geodesic", "GeodesicString", "Arc", "ArcString", "S100_GM_Curve":
		switch interpolationOf(at) {
		case polynomialSpline, cubicSpline, rationalSpline, bezierSpline, bSpline, blendedParabolic:
			return 2
		}
		return 1
	case "S100_ArcByCenterPoint", "S100_CircleByCenterPoint", "S100_GM_SplineCurve", "S100_GM_PolynomialSpline":
		return 2
	}
	return 0
}

// s100Substitute ends the sentence about an element with what S-100 has in its place.
func s100Substitute(kind string) string {
	var other string
	switch kind {
	case "ArcByCenterPoint", "CircleByCenterPoint":
		other = "S100_" + kind + ", whose angles are bearings"
	case "BSpline", "Bezier":
		other = "S100_GM_SplineCurve"
	case "CubicSpline":
		other = "S100_GM_PolynomialSpline"
	case "coordinates", "coord":
		other = "pos or posList"
	case "pointMembers", "curveMembers":
		other = strings.TrimSuffix(kind, "s")
	default:
		return ""
	}
	return "; use " + other
}

// complianceLevel is the element with which S-100 declares a level. Its usual place is the
// application schema, which is not read, but a dataset may repeat it.
const complianceLevel = "complianceLevel"

func isComplianceLevel(e xmlscan.Element) bool {
	return strings.EqualFold(e.Local(), complianceLevel) && strings.HasPrefix(e.Name().Space, ihoSpace)
}

// noteLevel applies a declared level to what follows it.
func (f *framer) noteLevel(e xmlscan.Element) {
	if text := xmlscan.TrimSpace(e.Text()); len(text) == 1 && (text[0] == '1' || text[0] == '2') {
		for i := range f.frames {
			f.frames[i].level = int8(text[0] - '0')
		}
	}
}

// noteLevelTwo reports each use of level 2 in a dataset of level 1. Where the level is not known
// it tells the ledger, which warns once.
func (r *reader) noteLevelTwo(at site) {
	switch {
	case at.level == 1:
		r.report(at, valid.NotInProfile, "this %s needs compliance level 2, but the dataset declares level 1", at.Local())
	case at.level == 0 && r.levelTwo.feature == nil:
		r.levelTwo = use{feature: r.feature, at: valid.Finding{
			Rule: valid.NotInProfile, Severity: valid.Warning, Line: at.Line(), Geometry: r.innermostID(at.Element),
			Message: fmt.Sprintf("this %s is beyond compliance level 1, so the application schema has to declare level 2", at.Local()),
		}}
	}
}

func (l *ledger) checkLevel(r *reader) {
	if first := r.levelTwo; first.feature != nil && !l.levelTwo {
		l.levelTwo = true
		first.feature.add(first.at)
	}
	r.levelTwo = use{}
}
