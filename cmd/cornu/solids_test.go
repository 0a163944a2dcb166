package main

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
)

func polygon(id, positions string) string {
	return fmt.Sprintf(`<gml:Polygon gml:id="%s"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">%s</gml:posList>`+
		"</gml:LinearRing></gml:exterior></gml:Polygon>\n", id, positions)
}

// tent is a pyramid whose floor is warped, and is written in a feature of its own.
func tent(sides ...string) string {
	shell := `<gml:surfaceMember xlink:href="#floor"/>`
	for i, side := range sides {
		shell += "<gml:surfaceMember>" + polygon(fmt.Sprint("side", i), side) + "</gml:surfaceMember>"
	}
	return `<CityModel xmlns="http://www.opengis.net/citygml/3.0" xmlns:gml="http://www.opengis.net/gml/3.2" xmlns:xlink="http://www.w3.org/1999/xlink">
<cityObjectMember><Tent gml:id="T"><solid><gml:Solid gml:id="S"><gml:exterior><gml:Shell>` + shell + `</gml:Shell></gml:exterior></gml:Solid></solid></Tent></cityObjectMember>
<cityObjectMember><Ground gml:id="G"><surface>` + polygon("floor", "0 0 0 0 4 0 4 4 0.2 4 0 0 0 0 0") + `</surface></Ground></cityObjectMember></CityModel>`
}

var tentSides = []string{"0 0 0 4 0 0 2 2 3 0 0 0", "4 0 0 4 4 0.2 2 2 3 4 0 0", "4 4 0.2 0 4 0 2 2 3 4 4 0.2", "0 4 0 0 0 0 2 2 3 0 4 0"}

func TestAFaceThatIsReferredToIsFaultedOnce(t *testing.T) {
	got := cornu(t, tent(tentSides...), "validate", "--format", "json", "-")
	assert.ElementsMatch(t, []string{"warning missing-crs", "error non-planar"}, got.verdicts(t))
	assert.Contains(t, got.stdout, `"errors":1,`)
}

func TestPlanarityFlags(t *testing.T) {
	with := func(flags ...string) outcome {
		return cornu(t, tent(tentSides...), append([]string{"validate", "--format", "json", "-"}, flags...)...)
	}
	assert.Equal(t, exitOK, with("--planar-distance", "0.1").status)
	assert.Contains(t, with("--planar-distance", "0.1", "--fold-angle", "1").verdicts(t), "error folded-surface")
	assert.Contains(t, with("--planar-distance", "0").stderr, "a number of metres above 0")
	assert.Contains(t, with("--fold-angle", "NaN").stderr, "up to 180")
}

func TestAHoleHasFacesAndABoundaryInJSON(t *testing.T) {
	assert.Contains(t, cornu(t, tent(tentSides[:3]...), "validate", "--format", "json", "-").stdout,
		`"faces":[{"id":"floor","line":6},{"id":"side0","line":2},{"id":"side2","line":4}],"boundary":[[0,4,0],[0,0,0],[2,2,3],[0,4,0]]}`)
}
