package gml

import (
	"fmt"
	"strings"
	"testing"

	"github.com/golang/geo/r3"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/grid"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/valid"
)

const inLatLon = `srsName="urn:ogc:def:crs:EPSG::4326"`

// gridOf writes a grid of three points by two.
func gridOf(kind, attributes, content string) string {
	if strings.HasPrefix(kind, "Referenceable") {
		kind, attributes = "rg:"+kind, attributes+` xmlns:rg="http://www.opengis.net/gml/3.3/rgrid"`
	}
	return fmt.Sprintf(`<%s g:id="grid" dimension="2" %s><limits><GridEnvelope><low>0 0</low><high>2 1</high></GridEnvelope></limits>`+
		`<axisLabels>u v</axisLabels>%s</%[1]s>`, kind, attributes, content)
}

func gridAxis(vector, coefficients, spanned, order string) string {
	return fmt.Sprintf(`<rg:generalGridAxis><rg:GeneralGridAxis><rg:offsetVector>%s</rg:offsetVector><rg:coefficients>%s</rg:coefficients>`+
		`<rg:gridAxesSpanned>%s</rg:gridAxesSpanned><rg:sequenceRule axisOrder="%s">Linear</rg:sequenceRule></rg:GeneralGridAxis></rg:generalGridAxis>`,
		vector, coefficients, spanned, order)
}

func affineOf(source, target string, values ...float64) string {
	text := fmt.Sprintf(`<Transformation><sourceCRS x:href="%s"/><targetCRS x:href="%s"/><method x:href="urn:ogc:def:method:EPSG::9624"/>`, source, target)
	for i, code := range []int{8623, 8624, 8625, 8639, 8640, 8641}[:len(values)] {
		text += fmt.Sprintf(`<parameterValue><ParameterValue><value uom="1">%v</value>`+
			`<operationParameter x:href="http://www.opengis.net/def/parameter/EPSG/0/%d"/></ParameterValue></parameterValue>`, values[i], code)
	}
	return text + "</Transformation>"
}

// soundGrids gives each kind of grid, with the east, north and height of its point (2, 1).
func soundGrids() map[string]r3.Vector {
	const origin = `<rg:origin><Point><pos>50 8</pos></Point></rg:origin>`
	transformed := func(attributes, operation string) string {
		return gridOf("ReferenceableGridByTransformation", attributes, "<rg:transformation>"+operation+"</rg:transformation>")
	}
	return map[string]r3.Vector{
		gridOf("Grid", "", ""): {X: 2, Y: 1},
		gridOf("RectifiedGrid", "", `<origin><Point `+inLatLon+`><pos>50 8</pos></Point></origin>`+
			`<offsetVector>-0.25 1</offsetVector><offsetVector srsName="CRS84">0.5 2</offsetVector>`): {X: 10.5, Y: 51.5},
		gridOf("RectifiedGrid", `srsName="EPSG:7415"`, `<origin><pos>155000 463000 5</pos></origin>`+
			`<offsetVector>10 0 1</offsetVector><offsetVector>0 10 0</offsetVector>`): {X: 155020, Y: 463010, Z: 7},
		gridOf("ReferenceableGridByArray", inLatLon, `<posList>51 8 50 8 51.5 9 50 9 52 11 50 10</posList>`+
			`<rg:sequenceRule axisOrder="-2 +1">Linear</rg:sequenceRule>`): {X: 11, Y: 52},
		gridOf("ReferenceableGridByArray", "", `<posList>0 0 1 0 2 0 2 3 1 3 0 3</posList>`+
			`<rg:sequenceRule order="+x+y">Boustrophedonic</rg:sequenceRule>`): {X: 2, Y: 3},
		gridOf("ReferenceableGridByVectors", inLatLon, origin+gridAxis("0 1", "0 1 4", "u", "+1")+gridAxis("1 0.5", "3 0", "v", "-2")):       {X: 13.5, Y: 53},
		gridOf("ReferenceableGridByVectors", inLatLon, origin+gridAxis("0 1", "0 1 4 1 3 5", "u v", "+1 +2")+gridAxis("2 0", "", "v", "+1")): {X: 13, Y: 52},
		transformed(inLatLon, affineOf("#image", "EPSG:4326", 50, 0, -0.5, 8, 2, 0)):                                                         {X: 12, Y: 49.5},
		transformed("", affineOf("urn:ogc:def:crs:EPSG::4326", "#image", -4, 0, 0.5, 100, -2, 0)):                                            {X: 12, Y: 49.5},
		gridOf("ReferenceableGridByTransformation", inLatLon, "<rg:concatenatedOperation><ConcatenatedOperation><coordOperation>"+
			affineOf("#image", "#sheet", 0, 2, 0, 0, 0, 3)+"</coordOperation><coordOperation>"+affineOf("#sheet", "EPSG:4326", 50, 0, 1, 8, 1, 0)+
			"</coordOperation></ConcatenatedOperation></rg:concatenatedOperation>"): {X: 12, Y: 53},
	}
}

func TestGrids(t *testing.T) {
	for text, want := range soundGrids() {
		features := decode(t, collection(text), Options{})
		assert.Empty(t, findings(features, valid.MissingCRS), text)
		require.Len(t, features[0].Geometries, 1)
		g, ok := features[0].Geometries[0].Shape.(*grid.Grid)
		require.True(t, ok, text)
		got, err := g.World(2, 1)
		require.NoError(t, err)
		assert.Equal(t, want, got, text)
		assert.Equal(t, []string{"u", "v"}, g.Frame().Labels)
		assert.Empty(t, faultsOf(t, g), text)
	}
}

func TestBrokenGrids(t *testing.T) {
	const origin = `<origin><Point><pos>0 0</pos></Point></origin>`
	plain := gridOf("Grid", "", "")
	transformed := func(content string) string { return gridOf("ReferenceableGridByTransformation", inLatLon, content) }
	for text, want := range map[string]string{
		strings.Replace(plain, `dimension="2"`, `dimension="3"`, 1):                                                                                                          `bad-parameter: dimension is "3"`,
		strings.Replace(plain, "2 1", "2 1.5", 1):                                                                                                                            `the high holds "1.5"`,
		strings.Replace(plain, "2 1", "2 -1", 1):                                                                                                                             "axis 2 runs from 0 to -1",
		gridOf("RectifiedGrid", "", origin+"<offsetVector>1 0</offsetVector>"):                                                                                               "2 axes, but 1 offset vectors",
		gridOf("ReferenceableGridByArray", inLatLon, "<posList>0 0 1 1</posList>"):                                                                                           "2 positions for 6 grid points",
		gridOf("ReferenceableGridByVectors", "", origin+gridAxis("1 0", "0 1 2", "w", "+1")):                                                                                 `has "w", which is none`,
		gridOf("ReferenceableGridByVectors", "", origin+gridAxis("1 0", "0 1 2", "u", "first")):                                                                              `has "first"`,
		transformed("<rg:transformation>" + affineOf("#a", "#b", 1, 2, 3) + "</rg:transformation>"):                                                                          "no value for B0",
		transformed(`<rg:transformation x:href="urn:ogc:def:coordinateOperation:EPSG::1149"/>`):                                                                              `unsupported-geometry: the transformation "urn:ogc:def:coordinateOperation:EPSG::1149"`,
		transformed(`<rg:transformation><Transformation><method><OperationMethod><name>Rubber sheet</name></OperationMethod></method></Transformation></rg:transformation>`): `unsupported-geometry: the Transformation by the method "Rubber sheet"`,
		transformed(`<rg:concatenatedOperation><ConcatenatedOperation g:id="c"><coordOperation x:href="#c"/></ConcatenatedOperation></rg:concatenatedOperation>`):            "in a cycle",
	} {
		got := findings(decode(t, collection(text), Options{}), valid.MissingCRS)
		require.Len(t, got, 1, text)
		assert.Contains(t, got[0], want)
	}
}

func TestFoldedGrids(t *testing.T) {
	for positions, want := range map[string][]float64{"0 0 4 0 3 0 0 1 4 1 3 1": {3.5, 0.5}, "0 0 0 0 1 0 0 1 0 1 1 1": {0, 0.5}} {
		g := decode(t, collection(gridOf("ReferenceableGridByArray", "", "<posList>"+positions+"</posList>")), Options{})[0].Geometries[0]
		got := faultsOf(t, g.Shape)
		require.Len(t, got, 1)
		assert.Equal(t, valid.GridFolded, got[0].Rule)
		assert.Equal(t, want, got[0].At)
		assert.Equal(t, "grid", got[0].Geometry)
	}
	coil := strings.Replace(gridOf("ReferenceableGridByArray", `srsDimension="2"`,
		"<posList>2 0 0 2 -2 0 0 -2 2.5 0 0 2.5  4 0 0 4 -4 0 0 -4 4.5 0 0 4.5</posList>"), "2 1", "5 1", 1)
	got := faultsOf(t, decode(t, collection(coil), Options{})[0].Geometries[0].Shape)
	require.NotEmpty(t, got)
	assert.Equal(t, "the rim of the grid crosses or touches itself", got[0].Message)
}

func faultsOf(t *testing.T, g primitive.Geometry) []valid.Finding {
	t.Helper()
	found, err := valid.Check(t.Context(), g, valid.Options{})
	require.NoError(t, err)
	return found
}
