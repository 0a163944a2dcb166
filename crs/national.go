package crs

import (
	"fmt"
	"math"
	"strings"
)

// alias gives the EPSG code for a national name, in lower case.
type alias struct {
	name string
	code int
}

// advPositions are the systems of the German surveying authorities (AdV).
var advPositions = [...]alias{
	{"etrs89_utm31", 25831}, {"etrs89_utm32", 25832}, {"etrs89_utm33", 25833},
	{"etrs89_lat-lon-h", 4937}, {"etrs89_lat-lon", 4258}, {"etrs89_x-y-z", 4936},
	{"de_dhdn_lat-lon", 4314}, {"de_42-83_lat-lon", 4178},
	{"de_dhdn_3gk2", 31466}, {"de_dhdn_3gk3", 31467}, {"de_dhdn_3gk4", 31468}, {"de_dhdn_3gk5", 31469},
	{"de_42-83_3gk3", 2397}, {"de_42-83_3gk4", 2398}, {"de_42-83_3gk5", 2399},
	{"de_pd-83_3gk3", 3396}, {"de_pd-83_3gk4", 3397},
	{"de_rd-83_3gk4", 3398}, {"de_rd-83_3gk5", 3399},
}

// advHeights are the AdV's height networks.
var advHeights = [...]alias{
	{"de_dhhn2016", 7837}, {"de_dhhn92", 5783}, {"de_dhhn85", 5784}, {"de_dhhn12", 7699},
	{"de_snn76", 5785}, {"eu_evrf2007", 5621},
}

// findAdV looks a name up without the suffixes that give the kind of height or a state's realisation,
// as in DE_DHHN92_NH and DE_DHDN_3GK3_NI100.
func findAdV(aliases []alias, name string) (*CRS, error) {
	for _, a := range aliases {
		if name == a.name || strings.HasPrefix(name, a.name+"_") {
			return builtIn(a.code), nil
		}
	}
	return nil, fmt.Errorf("the AdV name %q has no built-in EPSG counterpart", strings.ToUpper(name))
}

// parseAdV takes "position" or "position*height". The AdV writes east before north, whatever EPSG
// says, and latitude before longitude.
func parseAdV(s string) (*CRS, bool, error) {
	position, height, hasHeight := strings.Cut(s, "*")
	c, err := findAdV(advPositions[:], position)
	if err != nil {
		return nil, false, err
	}
	if strings.Contains(position, "_3gk") {
		c = withOptionalZone(c)
	}
	if hasHeight {
		vertical, err := advHeight(height)
		if err != nil {
			return nil, false, err
		}
		if c, err = compound(c, vertical); err != nil {
			return nil, false, err
		}
	}
	return c, c.Geographic(), nil
}

// ellipsoidalHeight is the AdV's name for the height above the ellipsoid, which has no EPSG code.
const ellipsoidalHeight = "ETRS89_h"

func advHeight(name string) (*CRS, error) {
	if !strings.EqualFold(name, ellipsoidalHeight) {
		return findAdV(advHeights[:], name)
	}
	return intern(key{variant: ellipsoidalHeight}, func() *CRS {
		return &CRS{name: ellipsoidalHeight, kind: Vertical, heightUnit: Metre()}
	}), nil
}

// withOptionalZone widens the area of a Gauss-Krüger system to eastings without the leading zone
// number. NAS files leave it out, while others with the same AdV name keep it.
func withOptionalZone(base *CRS) *CRS {
	const zoneStep = 1e6 // metres of false easting for each zone
	return intern(key{variant: "optional zone", base: base}, func() *CRS {
		c := *base
		c.area.X.Lo = math.Mod(c.area.X.Lo, zoneStep)
		return &c
	})
}

// japanese returns the system for a name of Japan's Fundamental Geospatial Data.
func japanese(name string) (*CRS, error) {
	switch name {
	case "jgd2000.bl":
		return builtIn(4612), nil
	case "jgd2011.bl", "jgd2024.bl": // JGD2024 changed only the heights
		return builtIn(6668), nil
	}
	return nil, fmt.Errorf("expected jgd2000.bl, jgd2011.bl or jgd2024.bl, not %q", name)
}
