package crs

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/cornu-geo/cornu/crs/internal/epsg"
)

// commonUnits are the units that have symbols, with their exact sizes. The symbols are those of UCUM
// and AIXM and the plain names, in lower case.
var commonUnits = [...]struct {
	code    int // in EPSG, or 0
	unit    Unit
	symbols []string
}{
	{9001, Unit{"metre", false, 1, 1}, []string{"m", "metre", "meter", "metres", "meters"}},
	{9102, Unit{"degree", true, 1, 1}, []string{"deg", "d", "°", "degree", "degrees", "dega"}},
	{9036, Unit{"kilometre", false, 1000, 1}, []string{"km", "kilometre", "kilometer", "kilometres", "kilometers"}},
	{0, Unit{"decimetre", false, 1, 10}, []string{"dm", "decimetre", "decimeter"}},
	{1033, Unit{"centimetre", false, 1, 100}, []string{"cm", "centimetre", "centimeter"}},
	{1025, Unit{"millimetre", false, 1, 1000}, []string{"mm", "millimetre", "millimeter"}},
	{9030, Unit{"nautical mile", false, 1852, 1}, []string{"[nmi_i]", "nm", "nmi", "nautical mile", "nautical miles"}},
	{0, Unit{"inch", false, 254, 10000}, []string{"[in_i]", "in", "inch", "inches"}},
	{9002, Unit{"foot", false, 3048, 10000}, []string{"[ft_i]", "ft", "foot", "feet"}},
	{9096, Unit{"yard", false, 9144, 10000}, []string{"[yd_i]", "yd", "yard", "yards"}},
	{9014, Unit{"fathom", false, 18288, 10000}, []string{"[fth_i]", "fathom", "fathoms"}},
	{9093, Unit{"statute mile", false, 1609344, 1000}, []string{"[mi_i]", "mi", "mile", "miles", "statute mile"}},
	{0, Unit{"flight level", false, 3048, 100}, []string{"fl"}},
	{9003, Unit{"US survey foot", false, 1200, 3937}, []string{"[ft_us]", "ftus", "us-ft", "ft[us]", "us survey foot"}},
	{9035, Unit{"US survey mile", false, 5280 * 1200, 3937}, []string{"[mi_us]", "mius", "us-mi", "us survey mile"}},
	{9101, Unit{"radian", true, 180, math.Pi}, []string{"rad", "radian", "radians"}},
	{0, Unit{"milliradian", true, 180, 1000 * math.Pi}, []string{"mrad", "milliradian"}},
	{9109, Unit{"microradian", true, 180, 1e6 * math.Pi}, []string{"urad", "µrad", "microradian"}},
	{9105, Unit{"grad", true, 9, 10}, []string{"gon", "grad", "gr", "grads", "grade"}},
	{9103, Unit{"arc-minute", true, 1, 60}, []string{"'", "arcmin", "arc-minute"}},
	{9104, Unit{"arc-second", true, 1, 3600}, []string{"''", `"`, "arcsec", "arc-second"}},
	{1031, Unit{"milliarc-second", true, 1, 3600000}, []string{"mas", "milliarc-second"}},
	{9112, Unit{"centesimal minute", true, 9, 1000}, []string{"cgon", "centesimal minute"}},
	{9113, Unit{"centesimal second", true, 9, 100000}, []string{"centesimal second"}},
	{9114, Unit{"mil", true, 360, 6400}, []string{"mil_6400"}},
}

// ParseUnit returns the unit of length or angle that a uom attribute names: a UCUM or AIXM symbol, a
// plain name, or a URN or URL of EPSG, UCUM, OGC or AdV. Case and surrounding white space do not
// matter, so "NM" and "nm" are both the nautical mile. The error wraps [ErrUnknown].
func ParseUnit(uom string) (Unit, error) {
	s := strings.ToLower(strings.TrimSpace(uom))
	if authority, code, ok := splitIdentifier(s, "uom"); ok {
		if authority == "epsg" {
			n, _ := strconv.Atoi(code) // no unit has the code 0
			if u, ok := epsgUnit(n); ok {
				return u, nil
			}
			return Unit{}, fmt.Errorf("%w unit %q: EPSG has no decimal unit of length or angle with that code", ErrUnknown, uom)
		}
		s = code
	}
	if s == "urn:adv:uom:grad" {
		return Degree(), nil // German for the degree: the AdV calls the grad "gon"
	}
	s = strings.TrimPrefix(s, "urn:adv:uom:")
	for i := range commonUnits {
		if slices.Contains(commonUnits[i].symbols, s) {
			return commonUnits[i].unit, nil
		}
	}
	return Unit{}, fmt.Errorf("%w unit %q: it is not a known length or angle", ErrUnknown, uom)
}

func epsgUnit(code int) (Unit, bool) {
	switch code {
	case 0:
		return Unit{}, false
	case 9106: // gon
		code = 9105
	case 9122: // degree, in a representation that the supplier defines
		code = 9102
	}
	for i := range commonUnits {
		if commonUnits[i].code == code {
			return commonUnits[i].unit, true
		}
	}
	if length, ok := epsg.FindLength(code); ok {
		return Unit{name: length.Name, size: length.Metres, per: 1}, true
	}
	return Unit{}, false
}
