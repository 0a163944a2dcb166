//go:build peers

package main

import (
	"flag"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/internal/rulebook"
)

var screenshots = flag.String("screenshots", "", "save pictures of the pages in this `folder`")

func (b *browser) report(stdin string, arguments ...string) {
	b.open(cornu(b.t, stdin, append(arguments, "--format", "html")...).stdout)
}

func (b *browser) save(name string) {
	if *screenshots != "" {
		b.screenshot(filepath.Join(*screenshots, name+".png"))
	}
}

func (b *browser) number(script string) float64 {
	v, err := strconv.ParseFloat(b.eval(script), 64)
	require.NoError(b.t, err)
	return v
}

// pixels counts those of the drawing that are plainly of one hue: 0 is red and 2 is blue.
func (b *browser) pixels(hue int, box string) float64 {
	return b.number(fmt.Sprintf(`viewer.pen.getImageData(%s).data.filter((v, i, all) =>
		i %% 4 == 0 && all[i + 3] > 20 && all[i + %d] > all[i + 2 - %[2]d] + 30).length`, box, hue))
}

const wholeCanvas = "0, 0, viewer.width, viewer.height"

func TestPage(t *testing.T) {
	b := startBrowser(t)
	b.call("Emulation.setEmulatedMedia", params{"features": []params{{"name": "prefers-reduced-motion", "value": "reduce"}}}, nil)
	for name, test := range map[string]func(*testing.T, *browser){
		"zoom": zoomsDownToTheFault, "solid": turnsASolid, "text": keepsIDsAsText, "many": listsManyFindings, "rules": drawsEveryRule,
	} {
		t.Run(name, func(sub *testing.T) {
			b.t = sub
			test(sub, b)
		})
	}
}

// The pond in the sample reaches 2 mm over the edge of its parcel.
func zoomsDownToTheFault(t *testing.T, b *browser) {
	t.Helper()
	b.report("", "validate", faulty)
	assert.Equal(t, "3 errors\n0 warnings", b.text("#totals"))
	b.click(".row:nth-child(2)")
	assert.Equal(t, "rings-intersect", b.text("#rule"))
	b.save("plan")
	for b.number("viewer.scale") < 1e4 { // pixels for a metre
		b.click("#closer")
	}
	b.save("zoom")
	const middle = "viewer.width / 2 - 3, viewer.height / 2 - 3, 6, 6"
	assert.Positive(t, b.pixels(0, middle))
	// The arc crosses the edge at the mark, with a slope of 1 in 50: 200 pixels on they are 4 apart.
	assert.Greater(t, b.pixels(2, "viewer.width / 2 + 200, viewer.height / 2 - 5, 1, 3"), 0.0)
	assert.Zero(t, b.pixels(2, "viewer.width / 2 + 200, viewer.height / 2 - 30, 1, 22"))
	b.click("#whole")
	assert.Less(t, b.number("viewer.scale"), 20.0)
}

// village returns a hall and some houses, each with a fault.
func village() string {
	type corners [][3]float64
	prism := func(length float64, section ...[2]float64) []corners {
		faces := []corners{nil, nil} // the gables
		for i, p := range section {
			q := section[(i+1)%len(section)]
			faces[0], faces[1] = append(faces[0], [3]float64{p[0], 0, p[1]}), slices.Insert(faces[1], 0, [3]float64{p[0], length, p[1]})
			faces = append(faces, corners{{p[0], 0, p[1]}, {p[0], length, p[1]}, {q[0], length, q[1]}, {q[0], 0, q[1]}})
		}
		return faces
	}
	text := `<Village xmlns:gml="http://www.opengis.net/gml/3.2">` + "\n"
	for i, fault := range "rhhdhrhdrdhd" {
		name, faces := fmt.Sprint("house-", i), prism(12, [][2]float64{{0, 0}, {8, 0}, {8, 5}, {4, 8}, {0, 5}}...)
		if i == 0 {
			name, faces = "market-hall", prism(34, [][2]float64{{0, 0}, {22, 0}, {22, 5}, {16, 8}, {16, 12}, {11, 16}, {6, 12}, {6, 8}, {0, 5}}...)
		}
		switch last := len(faces) - 2; fault {
		case 'r':
			slices.Reverse(faces[last])
		case 'h':
			faces = slices.Delete(faces, last, last+1)
		case 'd':
			faces[0] = slices.Insert(faces[0], 1, faces[0][1])
		}
		text += `<Building gml:id="` + name + `"><solid><gml:Solid srsName="EPSG:25832" srsDimension="3"><gml:exterior><gml:Shell>` + "\n"
		for _, face := range faces {
			text += "<gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>"
			for _, p := range append(face, face[0]) {
				text += fmt.Sprintf("%.0f %.0f %.0f ", 500000+40*float64(i)+p[0], 5600000+p[1], 210+p[2])
			}
			text += "</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>\n"
		}
		text += "</gml:Shell></gml:exterior></gml:Solid></solid></Building>\n"
	}
	return text + "</Village>"
}

func turnsASolid(t *testing.T, b *browser) {
	t.Helper()
	inFolder(t, map[string]string{"village.gml": village()})
	b.report("", "validate", "village.gml")
	assert.Equal(t, "face-orientation", b.text("#rule"))
	b.save("report")
	assert.Greater(t, b.pixels(0, wholeCanvas), 10000.0, "the bad face is red")
	before, azimuth := b.eval("viewer.canvas.toDataURL()"), b.number("viewer.azimuth")
	b.drag("#canvas", 60)
	assert.Less(t, b.number("viewer.azimuth"), azimuth)
	assert.NotEqual(t, before, b.eval("viewer.canvas.toDataURL()"))
	b.click(".row:nth-child(2)")
	assert.Equal(t, "shell-not-closed", b.text("#rule"))
	b.save("hole")
}

func keepsIDsAsText(t *testing.T, b *browser) {
	t.Helper()
	b.report(awkwardFeature(), "validate", "-")
	assert.Contains(t, b.text("#facts"), awkwardID)
	assert.Contains(t, b.text(".row"), awkwardID)
	assert.Equal(t, "0", b.eval("document.images.length"))

	b.report(square, "validate", "-")
	assert.Contains(t, b.text("#nothing"), "No faults")
}

func listsManyFindings(t *testing.T, b *browser) {
	t.Helper()
	b.report(strings.Repeat(clockwise+clockwise+clockwise+bowTie, 25_000), "validate", "-")
	t.Logf("ready after %s ms", b.eval("performance.now() | 0"))
	assert.Equal(t, "100,000", b.text("#shown"))
	b.eval("list.scrollTop = list.scrollHeight")
	assert.Contains(t, b.text(".row:last-child"), "-:100000")
	assert.Less(t, b.number("document.querySelectorAll('*').length"), 300.0)
	b.click("#rules button")
	assert.Equal(t, "25,000", b.text("#shown"))
	b.click("#search")
	b.call("Input.insertText", params{"text": "-:99996"}, nil)
	assert.Equal(t, "1", b.text("#shown"))
	assert.Contains(t, b.text("#facts"), "-:99996")
}

func drawsEveryRule(t *testing.T, b *browser) {
	t.Helper()
	for _, e := range rulebook.Entries() {
		b.report(e.Example, append(e.Arguments(), "-")...)
		require.Equal(t, string(e.Rule), b.text("#rule"))
		assert.Equal(t, strings.ReplaceAll(e.Fix, "`", ""), b.text("#fix"))
		if assert.Equal(t, "true", b.eval("!!viewer.scene"), e.Rule) {
			assert.Greater(t, b.pixels(2, wholeCanvas), 100.0, e.Rule)
		}
	}
}
