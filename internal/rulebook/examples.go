package rulebook

import (
	"fmt"
	"strings"
)

// The examples that WKT cannot express are put together from these.

// document returns a GML feature with a property for each geometry, in a system of metres.
func document(geometries ...string) string {
	return rawDocument(envelope("-50 -50", "50 50") + wrapEach("e:shape", geometries...))
}

func rawDocument(content string) string {
	return `<e:Example gml:id="example" xmlns="http://www.opengis.net/gml/3.2" xmlns:gml="http://www.opengis.net/gml/3.2"` + "\n" +
		`  xmlns:e="urn:example" xmlns:xlink="http://www.w3.org/1999/xlink">` + "\n" + content + "</e:Example>"
}

func envelope(lower, upper string) string {
	return wrapEach("boundedBy", element(`Envelope srsName="EPSG:3857"`, element("lowerCorner", lower), element("upperCorner", upper)))
}

// element takes a name that attributes may follow.
func element(opening string, content ...string) string {
	name, _, _ := strings.Cut(opening, " ")
	return "<" + opening + ">" + strings.Join(content, "") + "</" + name + ">"
}

// wrapEach puts each part in an element of its own, on a line of its own.
func wrapEach(name string, parts ...string) (text string) {
	for _, part := range parts {
		text += element(name, part) + "\n"
	}
	return text
}

// posList takes positions with commas between them.
func posList(positions string) string {
	first, _, _ := strings.Cut(positions, ",")
	opening := "posList"
	if len(strings.Fields(first)) == 3 {
		opening += ` srsDimension="3"`
	}
	return element(opening, strings.ReplaceAll(positions, ",", " "))
}

func line(positions string) string { return element("LineString", posList(positions)) }

func curve(segments ...string) string { return element("Curve", element("segments", segments...)) }

// boundary closes the ring.
func boundary(positions string) string {
	first, _, _ := strings.Cut(positions, ",")
	return element("exterior", element("LinearRing", posList(positions+","+first)))
}

func polygon(positions string) string { return element("Polygon", boundary(positions)) }

// box returns the faces of a box, looking out: the bottom, the four sides from the south round
// by the east, and the top.
func box(x, y, z, dx, dy, dz float64) (faces []string) {
	for _, corners := range [][4]int{{0, 2, 3, 1}, {0, 1, 5, 4}, {1, 3, 7, 5}, {3, 2, 6, 7}, {2, 0, 4, 6}, {4, 5, 7, 6}} {
		var positions []string
		for _, c := range corners {
			positions = append(positions, fmt.Sprint(x+dx*float64(c&1), y+dy*float64(c>>1&1), z+dz*float64(c>>2)))
		}
		faces = append(faces, strings.Join(positions, ","))
	}
	return faces
}

// cavity returns the faces of a box, looking in.
func cavity(x, y, z, dx, dy, dz float64) []string { return box(x+dx, y, z, -dx, dy, dz) }

// solid takes the faces of its exterior, and then of each cavity.
func solid(shells ...[]string) string {
	var content []string
	role := "exterior"
	for _, faces := range shells {
		members := "\n"
		for _, face := range faces {
			members += wrapEach("surfaceMember", polygon(face))
		}
		content, role = append(content, element(role, element("Shell", members))), "interior"
	}
	return element("Solid", content...)
}

// terrain returns a TIN of GML 3.3 with some triangles and elements.
func terrain(triangles []string, elements ...string) string {
	patches := "\n"
	for _, t := range triangles {
		patches += wrapEach("tin:SimpleTrianglePatch", posList(t))
	}
	return document(element(`tin:TIN xmlns:tin="http://www.opengis.net/gml/3.3/tin"`,
		element("patches", patches), "\n", wrapEach("tin:tinElement", elements...)))
}

func tinElement(kind, geometry string) string {
	return element("tin:TINElement", element("tin:elementType", kind), element("tin:elementGeometry", geometry))
}

func spots(positions ...string) string {
	members := ""
	for _, p := range positions {
		members += element("pointMember", element("Point", element(`pos srsDimension="3"`, p)))
	}
	return tinElement("randomPoints", element("MultiPoint", members))
}

// chainage returns a document with a road of 20 m, and a position on it.
func chainage(methodType, expression string) string {
	method := element(`lr:LinearReferencingMethod gml:id="chainage"`,
		element("lr:name", "chainage"), element("lr:type", methodType), element("lr:units", "m"))
	road := element(`LineString gml:id="road"`, posList("0 0,8 0,14 8,16 8"))
	return document(road, element(`lr:PositionExpression xmlns:lr="http://www.opengis.net/gml/3.3/lr"`,
		"\n", `<lr:linearElement xlink:href="#road"/>`, "\n", element("lr:lrm", method), "\n",
		element("lr:distanceExpression", element("lr:DistanceExpression", expression))))
}
