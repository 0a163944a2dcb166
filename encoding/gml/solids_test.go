package gml

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/complex"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/solid"
	"github.com/cornu-geo/cornu/valid"
)

func wrap(content string, names ...string) string {
	for i := len(names) - 1; i >= 0; i-- {
		name, _, _ := strings.Cut(names[i], " ")
		content = "<" + names[i] + ">" + content + "</" + name + ">"
	}
	return content
}

func faceMembers(rings ...string) (text string) {
	for _, ring := range rings {
		text += wrap(ring, "surfaceMember", "Polygon", "exterior", "LinearRing", "posList")
	}
	return text
}

// tetrahedron has the volume size³/6. Its positions do not say their dimension.
func tetrahedron(size int) string {
	rings := "0 0 0 0 s 0 s 0 0 0 0 0,0 0 0 s 0 0 0 0 s 0 0 0,0 0 0 0 0 s 0 s 0 0 0 0,s 0 0 0 s 0 0 0 s s 0 0"
	return faceMembers(strings.Split(strings.ReplaceAll(rings, "s", fmt.Sprint(size)), ",")...)
}

func gridRows(name string, lists ...string) (text string) {
	for _, list := range lists {
		text += wrap(list, name, "posList")
	}
	return text
}

// measured names the last geometry of a document with its volume, or else its area.
func measured(t *testing.T, geometries ...string) (summary, found string) {
	t.Helper()
	features := decode(t, collection(geometries...), Options{})
	found = strings.Join(findings(features, valid.MissingCRS), "\n")
	g := features[len(features)-1].Geometries[0].Shape
	if g == nil {
		return "nil", found
	}
	size := g.Area()
	if body, ok := g.(interface{ Volume() float64 }); ok && g.Dimension() == 3 {
		size = body.Volume()
	}
	return fmt.Sprintf("%s %.9g", g.Type(), size), found
}

const (
	baseRow, topRow = "3 0 0 0 3 0 -3 0 0", "3 0 1 0 3 1 -3 0 1"
	apexRow         = "0 0 4 0 0 4 0 0 4"
)

func TestSolidsAndGrids(t *testing.T) {
	plain := wrap(tetrahedron(6), "Solid", "exterior", "Shell")
	cone := wrap(gridRows("Row", baseRow, apexRow), "Cone rows='2' columns='3'", "rows")
	disc := wrap("-3 0 0 0 3 0 3 0 0", "PolygonPatch", "exterior", "Ring", "curveMember", "Curve", "segments", "Circle", "posList")
	for _, c := range []struct{ text, want, finding string }{
		{plain, "Solid 36", ""},
		{wrap(tetrahedron(6), "Solid", "exterior", "CompositeSurface"), "Solid 36", ""},
		{wrap(tetrahedron(6), "Solid srsName='"+utm+"'", "exterior", "Shell"), "Solid 36", ""},
		{wrap(tetrahedron(6), "a:Room", "exterior", "Shell"), "Solid 36", ""},
		{wrap(wrap(tetrahedron(6), "exterior", "Shell")+wrap(tetrahedron(3), "interior", "Shell"), "Solid"), "Solid 31.5", ""},
		{wrap(cone+disc, "Solid", "exterior", "Surface", "patches"), "Solid 37.6991118", ""},
		{wrap(plain, "CompositeSolid", "solidMember", "CompositeSolid", "solidMember"), "CompositeSolid 36", ""},
		{wrap(plain+plain, "MultiSolid", "solidMembers"), "MultiSolid 72", ""},
		{wrap(wrap(plain, "element")+wrap("0 0 0", "element", "Point", "pos"), "GeometricComplex"), "GeometricComplex 36", ""},
		{"<Solid/>", "Solid 0", ""},
		{"<MultiSolid/>", "MultiSolid 0", ""},

		{wrap(cone, "Surface", "patches"), "Surface 47.1238898", ""},
		{wrap(gridRows("row", baseRow, topRow)+"<rows>2</rows><columns>3</columns>", "Surface", "patches", "Cylinder"), "Surface 18.8495559", ""},
		{wrap(gridRows("Row", "0 0 -3 0 0 -3 0 0 -3", baseRow)+"<Row>"+strings.Repeat("<pos>0 0 3</pos>", 3)+"</Row>", "Sphere", "rows"), "Sphere 113.097336", ""},

		{wrap(gridRows("Row", baseRow, topRow), "Cylinder rows='3'", "rows"), "Cylinder 18.8495559", `bad-parameter: rows is "3"`},
		{wrap(gridRows("row", baseRow, topRow)+"<columns>999999999999</columns>", "Cylinder"), "Cylinder 18.8495559", `states "999999999999" columns, but has 3`},
		{wrap(gridRows("Row", baseRow), "Cone", "rows"), "nil", "too-few-points: the Cone cannot be built"},
		{"<Cone/>", "nil", "a grid needs 2 rows, and this has 0"},
		{wrap(gridRows("Row", baseRow, topRow), "Sphere", "rows"), "nil", "the number of rows must be odd"},
		{wrap(gridRows("Row", baseRow, "1 2 x"), "Cone", "rows"), "nil", "bad-coordinates"},
		{wrap(gridRows("Column", baseRow), "Cone", "rows"), "nil", "Column cannot stand directly inside rows"},
		{wrap(cone, "PolyhedralSurface", "patches"), "nil", "a Cone cannot be a patch of a PolyhedralSurface"},
		{wrap(strings.Repeat(wrap(tetrahedron(6), "exterior", "Shell"), 2), "Solid"), "nil", "has 2 exterior shells"},
		{wrap("0 0 0 1 1 1", "Solid", "exterior", "LineString", "posList"), "nil", "gives a LineString, where a shell is needed"},
		{wrap(tetrahedron(6), "MultiSolid", "solidMember", "Shell"), "nil", "gives a Shell, where a solid is needed"},
		{"<GeometricComplex><element x:href='#none'/></GeometricComplex>", "nil", "unresolved-reference"},
	} {
		got, found := measured(t, c.text)
		assert.Equal(t, c.want, got, c.text)
		assert.Contains(t, found, c.finding, c.text)
		assert.Equal(t, c.finding == "", found == "", "%s: %s", c.text, found)
	}
}

func TestSolidsShareAFaceByReference(t *testing.T) {
	above := strings.Replace(tetrahedron(6), "<Polygon>", "<Polygon g:id='floor'>", 1)
	below := "<surfaceMember><OrientableSurface orientation='-'><baseSurface x:href='#floor'/></OrientableSurface></surfaceMember>" +
		faceMembers("0 0 0 0 0 -3 6 0 0 0 0 0", "0 0 0 0 6 0 0 0 -3 0 0 0", "6 0 0 0 0 -3 0 6 0 6 0 0")
	features := decode(t, collection(
		"<CompositeSolid><solidMember x:href='#up'/><solidMember x:href='#down'/></CompositeSolid>",
		wrap(below, "Solid g:id='down'", "exterior", "CompositeSurface g:id='skin'"),
		wrap(above, "Solid g:id='up'", "exterior", "Shell"),
	), Options{})
	require.Empty(t, findings(features, valid.MissingCRS))
	both, _ := features[0].Geometries[0].Shape.(*complex.CompositeSolid)
	require.NotNil(t, both)
	assert.Equal(t, 54.0, both.Volume())

	skin := both.Solid(1).Exterior()
	assert.Equal(t, primitive.Tag{ID: "skin", Line: 3}, skin.Tag())
	assert.Equal(t, primitive.Tag{ID: "floor", Line: 4}, skin.Patch(0).Tag())
	assert.Equal(t, 1.0, skin.Patch(0).Normal(0, 0).Z)
	assert.Equal(t, 6, solid.Boundary(both)[0].NumPatches())
}

func TestAMultiPolygonOfOtherSurfacesIsAMultiSurface(t *testing.T) {
	got, found := measured(t, wrap(square, "MultiPolygon", "polygonMember", "Surface", "patches", "PolygonPatch", "exterior"))
	assert.Equal(t, "MultiSurface 16", got)
	assert.Empty(t, found)
}
