package crs

import (
	"errors"
	"fmt"
	"net/url"
	"strconv"
	"strings"
)

// ErrUnknown is wrapped by the error for a system or a unit that cannot be identified.
var ErrUnknown = errors.New("unknown")

// Parse returns the system that an srsName identifies, and whether that spelling implies the
// authority's axis order, for [CRS.Axes]. URNs and /def/crs/ URLs do; "EPSG:n" and "epsg.xml#n" do not.
// Case and surrounding white space do not matter. The error wraps [ErrUnknown].
func Parse(name string) (c *CRS, authorityOrder bool, err error) {
	c, authorityOrder, err = parse(strings.ToLower(strings.TrimSpace(name)))
	if err != nil {
		return nil, false, fmt.Errorf("%w CRS %q: %w", ErrUnknown, name, err)
	}
	return c, authorityOrder, nil
}

// parse takes a name in lower case.
func parse(s string) (*CRS, bool, error) {
	if rest, ok := strings.CutPrefix(s, "urn:adv:crs:"); ok {
		return parseAdV(rest)
	}
	parts := splitCompound(s)
	switch len(parts) {
	case 1:
		return parseSingle(parts[0])
	case 2:
		return parseCompound(strings.TrimSpace(parts[0]), strings.TrimSpace(parts[1]))
	}
	return nil, false, fmt.Errorf("a compound system has a horizontal and a vertical part, not %d parts", len(parts))
}

func parseCompound(first, second string) (*CRS, bool, error) {
	horizontal, authorityOrder, err := parseSingle(first)
	if err != nil {
		return nil, false, err
	}
	vertical, err := parseVertical(second)
	if err != nil {
		return nil, false, err
	}
	c, err := compound(horizontal, vertical)
	return c, authorityOrder, err
}

// parseVertical also takes the short forms that follow a "+" in what CRS.String returns.
func parseVertical(s string) (*CRS, error) {
	switch {
	case strings.EqualFold(s, ellipsoidalHeight):
		return advHeight(s)
	case !strings.Contains(s, ":"):
		return parseCode(s)
	}
	c, _, err := parseSingle(s)
	return c, err
}

// splitCompound returns the names of the parts of s, which is its own only part if it is not compound.
func splitCompound(s string) []string {
	if _, query, ok := strings.Cut(s, "/def/crs-compound?"); ok {
		return numberedParameters(query)
	}
	if _, list, ok := strings.Cut(s, ":def:crs,"); ok {
		parts := strings.Split(list, ",")
		for i, part := range parts {
			if parts[i] = strings.TrimSpace(part); !strings.HasPrefix(parts[i], "urn:") {
				parts[i] = "urn:ogc:def:" + parts[i]
			}
		}
		return parts
	}
	if authority, codes, ok := splitIdentifier(s, "crs"); ok && authority == "diggs" {
		// The geotechnical DIGGS dictionary names its systems by their EPSG parts: 26911_5703.
		return strings.Split("urn:ogc:def:crs:epsg::"+codes, "_")
	}
	return strings.Split(s, "+")
}

// numberedParameters returns the values of a query such as "1=a&2=b", in the order of their numbers.
func numberedParameters(query string) []string {
	values, _ := url.ParseQuery(query) // a malformed parameter is left out, and then missed
	parts := make([]string, max(len(values), 2))
	for i := range parts {
		parts[i] = values.Get(strconv.Itoa(i + 1))
	}
	return parts
}

func parseSingle(s string) (*CRS, bool, error) {
	authority, code, ok := splitIdentifier(s, "crs")
	if !ok {
		authority, code = "", s
	}
	switch authority {
	case "epsg":
		c, err := parseCode(code)
		return c, strings.HasPrefix(s, "urn:") || strings.Contains(s, "/def/"), err
	case "fguuid":
		c, err := japanese(code)
		return c, true, err
	case "osgb":
		if code == "bng" { // Ordnance Survey's name for the British National Grid
			return builtIn(27700), true, nil
		}
	case "ogc", "crs", "":
		if c := longitudeFirst(code); c != nil {
			return c, true, nil
		}
	}
	switch {
	case strings.HasPrefix(s, "#"):
		return nil, false, errors.New("it refers to a definition in a document")
	case authority == "":
		return nil, false, errors.New("expected a name such as EPSG:25832 or urn:ogc:def:crs:EPSG::25832")
	}
	return nil, false, fmt.Errorf("there is no built-in system %q of the authority %q", code, strings.ToUpper(authority))
}

func parseCode(code string) (*CRS, error) {
	n, err := strconv.ParseUint(code, 10, 31)
	if err != nil {
		return nil, fmt.Errorf("%q is not an EPSG code", code)
	}
	if n == 900913 { // never registered, but long used for the web Mercator
		n = 3857
	}
	return fromTable(int(n))
}

// splitIdentifier returns the authority and the code of a lower-case URN, URL or "authority:code" that
// identifies an object of the given type, such as "crs" or "uom". Any version is dropped.
func splitIdentifier(s, object string) (authority, code string, ok bool) {
	separator := ":"
	switch {
	case strings.HasPrefix(s, "urn:epsg:"):
		s = s[len("urn:"):]
	case strings.HasPrefix(s, "urn:"):
		_, s, _ = strings.Cut(s, ":def:"+object+":")
	case strings.HasPrefix(s, "http://"), strings.HasPrefix(s, "https://"):
		if _, fragment, found := strings.Cut(s, "/epsg.xml#"); found {
			return "epsg", fragment, true
		}
		_, s, _ = strings.Cut(strings.TrimSuffix(s, "/"), "/def/"+object+"/")
		separator = "/"
	}
	authority, rest, ok := strings.Cut(s, separator)
	return authority, strings.TrimSpace(rest[strings.LastIndex(rest, separator)+1:]), ok
}
