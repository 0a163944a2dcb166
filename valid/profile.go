package valid

import (
	"strings"

	"github.com/cornu-geo/cornu/internal/cause"
	"github.com/cornu-geo/cornu/primitive"
)

// Profile is a set of choices about what is an error, what a warning, and what neither. The
// zero value is [ISO].
type Profile string

// The profiles.
const (
	// ISO reports broken geometry as errors. Ring orientation, repeated points and doubts about
	// the reference system are warnings.
	ISO Profile = "iso"
	// OGC gives the verdicts of GEOS and JTS: there is no tolerance, orientation is free, and
	// empty geometry is valid.
	OGC Profile = "ogc"
	// INSPIRE makes errors of ring orientation, repeated points, an unknown reference system, a
	// position outside its area, empty geometry, and curves that are not simple.
	INSPIRE Profile = "inspire"
	// CityGML makes errors of repeated points, and judges every polygon in its own plane.
	CityGML Profile = "citygml"
	// AIXM forgives the gaps that rounded radii and bearings leave at arcs by centre.
	AIXM Profile = "aixm"
	// S100 is for hydrographic data in the IHO's S-100 profile of GML.
	S100 Profile = "s100"
)

var profiles = [...]Profile{ISO, OGC, INSPIRE, CityGML, AIXM, S100}

// ParseProfile returns the profile of a name, in any case.
func ParseProfile(name string) (Profile, error) {
	for _, p := range profiles {
		if strings.EqualFold(name, string(p)) {
			return p, nil
		}
	}
	return "", cause.Errorf(primitive.ErrParameter, "unknown profile %q: the profiles are iso, ogc, inspire, citygml, aixm and s100", name)
}

// Grade gives a finding the severity that its rule has in the profile, unless it has one
// already. It reports false if the profile does not report the rule.
func (p Profile) Grade(f Finding) (Finding, bool) {
	severity := p.severity(f.Rule)
	if f.Severity == "" {
		f.Severity = severity
	}
	return f, severity != ignored
}

const ignored Severity = ""

func (p Profile) severity(rule Rule) Severity {
	// The columns: most profiles, ogc, inspire.
	var row [3]Severity
	switch rule {
	case RepeatedPoint:
		if p == CityGML {
			return Error
		}
		row = [3]Severity{Warning, ignored, Error}
	case RingOrientation, EmptyGeometry, UnknownCRS, OutsideCRSArea:
		row = [3]Severity{Warning, ignored, Error}
	case MissingCRS, MixedCRS:
		row = [3]Severity{Warning, ignored, Warning}
	case NotSimple:
		row = [3]Severity{ignored, ignored, Error}
	case DegenerateArc, TINLevelTriangle, TINHeightConflict, TINPointUnused, TINElementUnused, NetworkDangle:
		return Warning
	case BadEnvelope, Continuity:
		row = [3]Severity{Error, Warning, Error}
	default:
		return Error
	}
	switch p {
	case OGC:
		return row[1]
	case INSPIRE:
		return row[2]
	}
	return row[0]
}
