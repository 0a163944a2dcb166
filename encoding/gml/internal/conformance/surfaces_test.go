package conformance

import (
	"fmt"
	"math"
	"strings"

	"github.com/cornu-geo/cornu/valid"
)

const (
	beside   = "4 0, 6 0, 6 3, 4 3, 4 0" // shares a side with the oblong
	apart    = "5 0, 7 0, 7 3, 5 3, 5 0"
	triangle = "0 0, 4 0, 0 3, 0 0"
)

var (
	withHole    = in("exterior", ring(oblong)) + in("interior", ring("1 1, 1 2, 2 2, 2 1, 1 1"))
	holeOutside = fault{"1 1, 1 2, 2 2, 2 1, 1 1", "5 1, 5 2, 6 2, 6 1, 5 1", valid.HoleOutside}
	parted      = fault{beside, apart, valid.MembersDisconnected}
	flat        = fault{"4 0, 0 3", "4 0, 2 0", valid.RingSelfIntersection}
	skewed      = fault{"4 3", "5 3", valid.BadParameter}
)

// box returns the faces of a box from (x, y, z), which look outwards if the side is positive.
func box(x, y, z, side float64) []string {
	faces := []string{"0 2 3 1", "4 5 7 6", "0 1 5 4", "2 6 7 3", "0 4 6 2", "1 3 7 5"}
	for i, face := range faces {
		var corners []string
		for digit := range strings.FieldsSeq(face + " " + face[:1]) {
			bit := func(b int) float64 { return side * float64(digit[0]>>b&1) }
			corners = append(corners, fmt.Sprint(x+bit(0), y+bit(1), z+bit(2)))
		}
		faces[i] = polygon(strings.Join(corners, ", "))
	}
	return faces
}

func shell(faces []string) string { return in("Shell", each("surfaceMember", faces...)) }

func cube(x float64) string { return in("Solid>exterior", shell(box(x, 0, 0, 3))) }

var noShells = []string{"Shell>", "CompositeSurface>"}

func surfaces() []element {
	twoPatches := each("PolygonPatch>exterior", ring(oblong), ring(beside))
	twoTriangles := each("Triangle>exterior", ring(triangle), ring("4 0, 4 3, 0 3, 4 0"))
	const association = `<s100:informationAssociation href="#subject"/>`
	return []element{
		{name: "Polygon", editions: everywhere, sample: in("Polygon", withHole), measure: area("11", 11), fault: holeOutside},
		{name: "Surface", editions: inProfile, sample: patches(twoPatches), measure: area("18", 18), fault: parted},
		{
			name: "OrientableSurface", editions: inGML3, sample: in(`OrientableSurface orientation="-">baseSurface`, polygon(oblong)),
			measure: measure{"signed area −12", signedArea, []float64{-12}}, fault: bowTie,
		},
		{
			name: "CompositeSurface", editions: inGML3, sample: in("CompositeSurface", each("surfaceMember", polygon(oblong), polygon(beside))),
			measure: area("18", 18), fault: parted,
		},
		{
			name: "PolyhedralSurface", editions: inGML3, sample: in("PolyhedralSurface>patches", twoPatches), in311: []string{"patches>", "polygonPatches>"},
			measure: area("18", 18), fault: parted,
		},
		{
			name: "TriangulatedSurface", editions: inGML3, sample: in("TriangulatedSurface>patches", twoTriangles), in311: []string{"patches>", "trianglePatches>"},
			measure: area("12", 12), fault: fault{"4 0, 4 3, 0 3, 4 0", "4 0, 4 3, 0 0, 4 0", valid.MembersOverlap},
		},
		{name: "s100:Polygon", editions: inS100, sample: in("s100:Polygon", withHole, association), measure: area("11", 11), fault: holeOutside},
		{name: "s100:Surface", editions: inS100, sample: in("s100:Surface", in("patches", twoPatches), association), measure: area("18", 18), fault: parted},
	}
}

func surfacePatches() []element {
	gridded := func(name string, m measure, rows ...string) element {
		sample := patches(in(name+">rows", each("Row>posList", rows...)))
		counted := patches(in(name, each("row>posList", rows...), in("rows", fmt.Sprint(len(rows))), in("columns", "3")))
		return element{
			name: name, editions: inGML3, crs: space, sample: sample, in311: []string{"<rows><Row>", "<row>", "</Row></rows>", "</row>", "Row>", "row>"},
			also: map[edition][]string{gml311: {counted}}, measure: m, fault: fault{rows[1], rows[1] + ", 0 -3 4", valid.BadParameter},
		}
	}
	const rim = "3 0 0, 0 3 0, -3 0 0"
	return []element{
		{name: "PolygonPatch", editions: inProfile, sample: patches(in("PolygonPatch", withHole)), measure: area("11", 11), fault: holeOutside},
		{name: "Triangle", editions: inGML3, sample: patches(in("Triangle>exterior", ring(triangle))), measure: area("6", 6), fault: flat},
		{name: "Rectangle", editions: inGML3, sample: patches(in("Rectangle>exterior", ring(oblong))), measure: area("12", 12), fault: skewed},
		gridded("Cone", area("15π", 15*math.Pi), rim, "0 0 4, 0 0 4, 0 0 4"),
		gridded("Cylinder", area("24π", 24*math.Pi), rim, "3 0 4, 0 3 4, -3 0 4"),
		gridded("Sphere", area("36π", 36*math.Pi), "0 0 -3, 0 0 -3, 0 0 -3", rim, "0 0 3, 0 0 3, 0 0 3"),
	}
}

func solids() []element {
	faces := box(0, 0, 0, 3)
	cavity := shell(box(2, 2, 2, -1))
	return []element{
		{
			name: "Shell", editions: []edition{gml32}, crs: space, sample: shell(faces),
			measure: area("54", 54), fault: fault{in("surfaceMember", faces[0]), "", valid.ShellNotClosed},
		},
		{
			name: "Solid", editions: inGML3, crs: space, sample: in("Solid", in("exterior", shell(faces)), in("interior", cavity)), in311: noShells,
			measure: volume("26", 26), fault: fault{cavity, shell(box(9, 2, 2, -1)), valid.CavityOutside},
		},
		{
			name: "CompositeSolid", editions: inGML3, crs: space, sample: in("CompositeSolid", each("solidMember", cube(0), cube(3))), in311: noShells,
			measure: volume("54", 54), fault: fault{cube(3), cube(2), valid.MembersOverlap},
		},
	}
}

func aggregates() []element {
	named := ` srsName="` + plane + `"` // as GML 2 demands
	points := each("pointMember", point("1 2"), point("3 4"))
	lines := []string{line(bend), line("9 0, 9 2")}
	polygons := []string{polygon(oblong), polygon(apart)}
	overlap := fault{apart, "3 1, 7 1, 7 2, 3 2, 3 1", valid.MembersOverlap}
	return []element{
		{name: "MultiPoint", editions: everywhere, sample: in("MultiPoint"+named, points), measure: centroid("centroid", 2, 3), fault: offTheMap},
		{name: "MultiLineString", editions: before32, sample: in("MultiLineString"+named, each("lineStringMember", lines...)), measure: length("9.5", 9.5), fault: repeated},
		{name: "MultiCurve", editions: inGML3, sample: in("MultiCurve", each("curveMember", lines...)), measure: length("9.5", 9.5), fault: repeated},
		{name: "MultiPolygon", editions: before32, sample: in("MultiPolygon"+named, each("polygonMember", polygons...)), measure: area("18", 18), fault: overlap},
		{name: "MultiSurface", editions: inGML3, sample: in("MultiSurface", each("surfaceMember", polygons...)), measure: area("18", 18), fault: overlap},
		{
			name: "MultiSolid", editions: inGML3, crs: space, sample: in("MultiSolid", each("solidMember", cube(0), cube(5))), in311: noShells,
			measure: volume("54", 54), fault: fault{shell(box(5, 0, 0, 3)), shell(box(8, 3, 3, -3)), valid.ShellOrientation},
		},
		{
			name: "MultiGeometry", editions: inGML, sample: in("MultiGeometry"+named, each("geometryMember", point("1 2"), line(bend), polygon(oblong))),
			measure: length("21.5", 21.5), fault: bowTie,
		},
		{
			name: "GeometricComplex", editions: inGML3, sample: in("GeometricComplex", each("element", point("0 0"), point("3 6.5"), line(bend))),
			measure: length("7.5", 7.5), fault: fault{point("3 6.5"), line("0 2, 5 2"), valid.MembersOverlap},
		},
		{
			name: "s100:MultiPoint", editions: inS100, sample: in("s100:MultiPoint", points, `<s100:informationAssociation href="#subject"/>`),
			measure: centroid("centroid", 2, 3), fault: offTheMap,
		},
	}
}

func compact() []element {
	return append(arcs(true), []element{
		{name: "ce:SimplePolygon", editions: in33, sample: in("ce:SimplePolygon>posList", "0 0, 4 0, 4 3, 0 3"), measure: area("12", 12), fault: bowTie},
		{name: "ce:SimpleTriangle", editions: in33, sample: in("ce:SimpleTriangle>posList", "0 0, 4 0, 0 3"), measure: area("6", 6), fault: flat},
		{name: "ce:SimpleRectangle", editions: in33, sample: in("ce:SimpleRectangle>posList", "0 0, 4 0, 4 3, 0 3"), measure: area("12", 12), fault: skewed},
		{name: "ce:SimpleMultiPoint", editions: in33, sample: in("ce:SimpleMultiPoint>posList", "1 2, 3 4"), measure: centroid("centroid", 2, 3), fault: offTheMap},
	}...)
}

// terrains are a ramp of 4 by 4 that rises by 3, cut along a diagonal.
func terrains() []element {
	const diagonal, other, corners = "0 0 0, 4 4 3", "4 0 3, 0 4 0", "0 0 0, 4 0 3, 4 4 3, 0 4 0"
	ramp := area("20", 20)
	rings := each("Triangle>exterior", ring("0 0 0, 4 0 3, 4 4 3, 0 0 0"), ring("0 0 0, 4 4 3, 0 4 0, 0 0 0"))
	simple := in("patches", each("tin:SimpleTrianglePatch>posList", "0 0 0, 4 0 3, 4 4 3", "0 0 0, 4 4 3, 0 4 0"))
	tinElement := func(kind, more, geometry string) string {
		return in("tin:tinElement>tin:TINElement", in("tin:elementType", kind), more, in("tin:elementGeometry", geometry))
	}
	plain := func(triangles string) string {
		return in("Tin", in("patches", triangles), in("stopLines>LineStringSegment>posList", "9 0 0, 9 4 0"),
			in("breakLines>LineStringSegment>posList", diagonal), in(`maxLength uom="m"`, "10"), in("controlPoint>posList", corners))
	}
	crossed := fault{">" + diagonal + "<", ">" + other + "<", valid.TINBreaklineCrossed}
	return []element{
		{
			name: "Tin", editions: inGML3, crs: space, sample: plain(rings), in311: []string{"patches>", "trianglePatches>"},
			also: map[edition][]string{gml311: {plain("")}, gml32: {plain("")}}, measure: ramp, fault: crossed,
		},
		{
			name: "tin:TriangulatedSurface", editions: in33, crs: space, sample: in("tin:TriangulatedSurface", simple),
			measure: ramp, fault: fault{"0 0 0, 4 4 3, 0 4 0", "0 0 0, 0 4 0, 4 4 3", valid.FaceOrientation},
		},
		{
			name: "tin:SimpleTrianglePatch", editions: in33, crs: space, sample: in("tin:TIN", simple),
			measure: ramp, fault: fault{"0 0 0, 4 4 3, 0 4 0", "0 0 0, 4 0 3, 0 4 0", valid.TINOverlap},
		},
		{
			name: "tin:TIN", editions: in33, crs: space, sample: in("tin:TIN", simple, tinElement("breakline", "", line(diagonal)), in(`tin:maxLength uom="m"`, "10")),
			measure: ramp, fault: fault{">10<", ">5<", valid.TINSideTooLong},
		},
		{
			name: "tin:TINElement", editions: in33, crs: space,
			sample:  in("tin:TIN", simple, tinElement("softBreak", in("tin:elementID", "7")+in("tin:elementTag", "ridge"), line(diagonal))),
			measure: ramp, fault: crossed,
		},
	}
}
