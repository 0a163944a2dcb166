package valid_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/cornu-geo/cornu/crs/geodesy"
	"github.com/cornu-geo/cornu/encoding/gml"
	"github.com/cornu-geo/cornu/internal/deg"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/valid"
)

// These tests write GML, since WKT has none of the curves. All positions are east first.
const (
	onGrid  = "EPSG:3857"
	onGlobe = "EPSG:4326"
)

func xml(name string, content ...string) string {
	local, _, _ := strings.Cut(name, " ")
	return "<" + name + ">" + strings.Join(content, "") + "</" + local + ">"
}

func posList(coords []float64) string { return xml("posList", strings.Trim(fmt.Sprint(coords), "[]")) }

func edges(coords ...float64) string     { return xml("LineStringSegment", posList(coords)) }
func geodesics(coords ...float64) string { return xml("GeodesicString", posList(coords)) }
func arcs(coords ...float64) string      { return xml("ArcString", posList(coords)) }

func bezier(coords ...float64) string {
	return xml("Bezier", posList(coords), xml("degree", fmt.Sprint(len(coords)/2-1)))
}

func circleAbout(x, y, radius float64) string {
	return fmt.Sprintf(`<CircleByCenterPoint><pos>%v %v</pos><radius uom="m">%v</radius></CircleByCenterPoint>`, x, y, radius)
}

func arcAbout(x, y, radius, from, to float64) string {
	return fmt.Sprintf(`<ArcByCenterPoint><pos>%v %v</pos><radius uom="m">%v</radius>`+
		`<startAngle uom="deg">%v</startAngle><endAngle uom="deg">%v</endAngle></ArcByCenterPoint>`, x, y, radius, from, to)
}

// spiral leaves the origin eastwards and turns left. After 100 m it heads north, at (spiralX, spiralY).
func spiral(from, to float64) string {
	return fmt.Sprintf(`<Clothoid><refLocation><AffinePlacement><location>0 0</location><refDirection>1 0</refDirection>`+
		`<refDirection>0 1</refDirection></AffinePlacement></refLocation><scaleFactor>%v</scaleFactor>`+
		`<startParameter>%v</startParameter><endParameter>%v</endParameter></Clothoid>`, 100/math.Sqrt(math.Pi), from, to)
}

// The Fresnel integrals of 1 and of 1/2, in hundreds.
const (
	spiralX, spiralY   = 77.98934003768228, 43.82591473903548
	halfwayX, halfwayY = 49.23442258714464, 6.473243285999928
)

func curveOf(segments ...string) string { return xml("Curve", xml("segments", segments...)) }

func offsetOf(distance float64, segments ...string) string {
	return xml("OffsetCurve", xml("offsetBase", curveOf(segments...)), xml(`distance uom="m"`, fmt.Sprint(distance)))
}

func boundary(rings []string) (text string) {
	side := "exterior"
	for _, segments := range rings {
		text += xml(side, xml("Ring", xml("curveMember", curveOf(segments))))
		side = "interior"
	}
	return text
}

// area is the polygon of some rings, each of which is some segments.
func area(rings ...string) string { return xml("Polygon", boundary(rings)) }

func patchwork(rings ...string) string {
	var patches []string
	for _, ring := range rings {
		patches = append(patches, xml("PolygonPatch", boundary([]string{ring})))
	}
	return xml("Surface", xml("patches", patches...))
}

func areas(polygons ...string) string { return xml("MultiSurface", xml("surfaceMembers", polygons...)) }

func fromGML(system, text string) primitive.Geometry {
	return must(gml.Unmarshal([]byte(strings.Replace(text, ">", ` srsName="`+system+`">`, 1))))
}

type curved struct{ name, gml, want string }

// judge compares the rules of shape that are broken, each once, with a question mark for a warning.
func judge(t *testing.T, system string, opts valid.Options, cases []curved) {
	t.Helper()
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			findings := must(valid.Check(t.Context(), fromGML(system, c.gml), opts))
			var rules []string
			for _, f := range findings {
				rule := string(f.Rule)
				if f.Severity == valid.Warning {
					rule += "?"
				}
				if f.Rule != valid.OutsideCRSArea && !slices.Contains(rules, rule) {
					rules = append(rules, rule)
				}
			}
			assert.Equal(t, c.want, strings.Join(rules, " "), "%v", findings)
		})
	}
}

// hair, in metres, is ten times the resolution of curves that are not lines or circles.
const hair = 1e-4

// Clockwise triangles of a size, with their tips at a position.
func tipUp(x, y, size float64) []float64 {
	return []float64{x, y, x + size/4, y - size, x - size/4, y - size, x, y}
}
func tipDown(x, y, size float64) []float64 {
	return []float64{x, y, x - size/4, y + size, x + size/4, y + size, x, y}
}

func TestRingsOfSplines(t *testing.T) {
	// The parabola y = 100 − x²/100, whose radius at the top is 50.
	arch := bezier(100, 0, 0, 200, -100, 0)
	dome := arch + edges(-100, 0, 100, 0)
	above := bezier(-100, 0, 0, 200, 100, 0) + edges(100, 0, 100, 150, -100, 150, -100, 0)
	// The same parabola, as a cubic and in two parts.
	cubic := bezier(-100, 0, -100.0/3, 400.0/3, 100.0/3, 400.0/3, 100, 0) + edges(100, 0, 100, 150, -100, 150, -100, 0)
	parts := bezier(-100, 0, -35, 130, 30, 91) + bezier(30, 91, 65, 70, 100, 0) + edges(100, 0, 100, 150, -100, 150, -100, 0)
	lid := func(y float64) string { return edges(-100, y, 100, y, 0, 150, -100, y) }
	judge(t, onGrid, valid.Options{}, []curved{
		{"a dome", area(dome), ""},
		{"clockwise", area(bezier(-100, 0, 0, 200, 100, 0) + edges(100, 0, -100, 0)), "ring-orientation?"},
		{"a drop of one span", area(bezier(0, 0, 100, 100, -100, 100, 0, 0)), ""},
		{"a loop in one span", area(bezier(10, 0, -100, 100, 100, 100, -10, 0) + edges(-10, 0, 10, 0)), "ring-self-intersection"},
		{"a cusp", area(bezier(50, 0, -50, 100, 50, 100, -50, 0) + edges(-50, 0, 50, 0)), ""},
		{"there and back", area(arch + bezier(-100, 0, 0, 200, 100, 0)), "ring-self-intersection"},
		{"a crescent 1 cm thick", area(arch + bezier(-100, 0, 0, 199.98, 100, 0)), ""},
		{"a hole a hair inside", area(dome, edges(tipUp(30, 91-hair, 10)...)), ""},
		{"a hole a hair outside", area(dome, edges(tipUp(30, 91+hair, 10)...)), "rings-intersect"},
		{"a hole that touches", area(dome, edges(tipUp(30, 91, 10)...)), ""},
		{"a hole among the control points", area(dome, edges(tipDown(30, 91+hair, 10)...)), "hole-outside"},
		{"a round hole a hair inside", area(dome, circleAbout(0, 60-hair, 40)), ""},
		{"a round hole that touches", area(dome, circleAbout(0, 60, 40)), ""},
		{"a round hole 2 mm outside", area(dome, circleAbout(0, 60.002, 40)), "rings-intersect"},
		{"a round hole that touches top and bottom", area(dome, circleAbout(0, 50, 50)), "interior-disconnected"},
		{"a hole that touches twice", area(dome, edges(-30, 91, 30, 91, 0, 50, -30, 91)), "interior-disconnected"},
		{"a hole along the curve", area(dome, bezier(-50, 75, 0, 125, 50, 75)+edges(50, 75, -50, 75)), "rings-intersect"},
		{"a line a hair above", areas(area(dome), area(lid(100+hair))), ""},
		{"a tangent line", areas(area(dome), area(lid(100))), ""},
		{"a line 2 mm below", areas(area(dome), area(lid(99.998))), "members-overlap"},
		{"patches share a curve", patchwork(dome, above), ""},
		{"patches share a curve of two degrees", patchwork(dome, cubic), ""},
		{"patches share a curve cut in two", patchwork(dome, parts), ""},
		{"patches overlap by 1 cm", patchwork(dome, strings.Replace(above, "200", "199.98", 1)), "members-overlap"},
		{"patches 1 cm apart", patchwork(dome, strings.Replace(above, "200", "200.02", 1)), "members-disconnected"},
		{"members share a curve", areas(area(dome), area(above)), "members-overlap"},
		{"one patch twice", patchwork(dome, dome), "duplicate-member"},
	})
}

func TestRingsOfClothoids(t *testing.T) {
	const x, y = 77.989, 43.826 // the end, as a survey has it
	inside := spiral(0, 100) + edges(x, y, 0, y, 0, 0)
	outside := spiral(100, 0) + edges(0, 0, 0, -10, 90, -10, 90, y, x, y)
	halves := spiral(100, 37) + spiral(37, 0) + edges(0, 0, 0, -10, 90, -10, 90, y, x, y)
	road := offsetOf(-3, spiral(0, 100)) + edges(spiralX+3, spiralY, spiralX-3, spiralY) + offsetOf(-3, spiral(100, 0)) + edges(0, 3, 0, -3)
	judge(t, onGrid, valid.Options{}, []curved{
		{"inside the bend", area(inside), ""},
		{"outside the bend", area(outside), ""},
		{"1 cm short", area(spiral(0, 99.99) + edges(x, y, 0, y, 0, 0)), "curve-gap"},
		{"along its tangents", area(edges(-50, 0, 0, 0) + spiral(0, 100) + edges(x, y, x, 80, -50, 0)), ""},
		{"a horn between it and its tangent", area(spiral(100, 0) + edges(0, 0, 90, 0, x, y)), ""},
		{"across the coil", area(spiral(0, 250) + edges(45.741, 61.918, 0, 0)), "ring-self-intersection"},
		{"a hole a hair inside", area(inside, edges(tipDown(halfwayX, halfwayY+hair, 5)...)), ""},
		{"a hole a hair outside", area(inside, edges(tipDown(halfwayX, halfwayY-hair, 5)...)), "rings-intersect"},
		{"a hole that touches", area(inside, edges(tipDown(halfwayX, halfwayY, 5)...)), ""},
		{"patches share it", patchwork(inside, outside), ""},
		{"patches share it cut in two", patchwork(inside, halves), ""},
		{"members share it", areas(area(inside), area(outside)), "members-overlap"},
		{"a road between its offsets", area(road), ""},
		{"a hole in the road", area(road, circleAbout(halfwayX, halfwayY, 3-hair)), ""},
		{"a hole wider than the road", area(road, circleAbout(halfwayX, halfwayY, 3.002)), "rings-intersect"},
	})
}

// hairOfArc is a hair in degrees of latitude.
const hairOfArc = hair / 111e3

// strict does not take a hair for rounding.
var strict = valid.Options{Tolerance: hair / 10}

// destination returns the longitude, from −180 to 180, and the latitude that a geodesic leads to.
func destination(lon, lat, azimuth, distance float64) (x, y float64) {
	p, _ := geodesy.WGS84().Direct(geodesy.Point{Lon: lon, Lat: lat}, azimuth, distance)
	return p.Lon, p.Lat
}

func TestAirspaces(t *testing.T) {
	// The same shapes in the middle of the map, and across the antimeridian.
	for _, middle := range []float64{10, -179.9} {
		at := func(coords ...float64) []float64 {
			for i := 0; i < len(coords); i += 2 {
				coords[i] = deg.Wrap(coords[i] + middle)
			}
			return coords
		}
		// The northern side is the geodesic that has its highest point at 50°.
		reach, top := destination(0, 50, 90, 300e3)
		box := geodesics(at(-reach, 45, reach, 45, reach, top, -reach, top, -reach, 45)...)
		north := geodesics(at(-reach, top, reach, top, 0, 55, -reach, top)...)
		northCut := geodesics(at(-reach, top, 0, 50, reach, top, 0, 55, -reach, top)...)
		parallel := edges(middle-reach, top, middle+reach, top) + geodesics(at(reach, top, 0, 55, -reach, top)...)
		center := deg.Wrap(middle)
		zone := circleAbout(center, 48, 50e3)
		_, rim := destination(0, 48, 0, 50e3)
		_, south := destination(0, 48, 180, 50e3)
		_, below := destination(0, 50, 180, 50e3)
		_, inner := destination(0, 48, 0, 30e3)
		eastX, eastY := destination(0, 48, 90, 50e3)
		half := arcAbout(center, 48, 50e3, 0, 180) + geodesics(at(-eastX, eastY, 0, 48, eastX, eastY)...)
		otherHalf := arcs(at(-eastX, eastY, 0, south, eastX, eastY)...) + geodesics(at(eastX, eastY, 0, 48, -eastX, eastY)...)
		collar := geodesics(at(eastX, eastY, 3, 48, 0, 50, -3, 48, -eastX, eastY)...) + arcs(at(-eastX, eastY, 0, rim, eastX, eastY)...)
		t.Run(fmt.Sprint(middle), func(t *testing.T) {
			judge(t, onGlobe, strict, []curved{
				{"a box", area(box), ""},
				{"clockwise", area(geodesics(at(-1, 45, 0, 46, 1, 45, -1, 45)...)), "ring-orientation?"},
				{"a bow tie", area(geodesics(at(-1, 45, 1, 46, 1, 45, -1, 46, -1, 45)...)), "ring-self-intersection"},
				{"a hole a hair inside", area(box, geodesics(at(tipUp(0, 50-hairOfArc, 0.05)...)...)), ""},
				{"a hole a hair outside", area(box, geodesics(at(tipUp(0, 50+hairOfArc, 0.05)...)...)), "rings-intersect"},
				{"a hole that touches", area(box, geodesics(at(tipUp(0, 50, 0.05)...)...)), ""},
				{"a hole in the east", area(box, geodesics(at(tipUp(2, 48, 0.5)...)...)), ""},
				{"a hole south of a bowed side", area(box, geodesics(at(tipUp(0, 45.06, 0.05)...)...)), "hole-outside"},
				{"a zone a hair inside", area(box, circleAbout(center, below, 50e3-hair)), ""},
				{"a zone that touches", area(box, circleAbout(center, below, 50e3)), ""},
				{"a zone 2 mm outside", area(box, circleAbout(center, below, 50e3+0.002)), "rings-intersect"},
				{"a hole a hair inside a zone", area(zone, geodesics(at(tipUp(0, rim-hairOfArc, 0.05)...)...)), ""},
				{"a hole a hair outside a zone", area(zone, geodesics(at(tipUp(0, rim+hairOfArc, 0.05)...)...)), "rings-intersect"},
				{"a ring 1 m wide", area(zone, circleAbout(center, 48, 50e3-1)), ""},
				{"zones that touch inside", area(zone, circleAbout(center, inner, 20e3)), ""},
				{"a sector", area(half), ""},
				{"two sectors", patchwork(half, otherHalf), ""},
				{"patches share a geodesic", patchwork(box, north), ""},
				{"patches share a geodesic cut in two", patchwork(box, northCut), ""},
				{"patches share an arc written in two ways", patchwork(half, collar), ""},
				{"a parallel is no geodesic", patchwork(box, parallel), "members-overlap"},
				{"members share a geodesic", areas(area(box), area(north)), "members-overlap"},
			})
		})
	}
}

// Such a circle is a parallel. Whether its computed latitude is quite constant depends on rounding.
func TestCirclesAboutAPole(t *testing.T) {
	var cases []curved
	for km := 1.0; km < 8000; km *= 1.5 {
		for _, pole := range []float64{90, -90} {
			cases = append(cases, curved{fmt.Sprint(km, " km from ", pole), area(circleAbout(0, pole, 1000*km)), ""})
		}
	}
	judge(t, onGlobe, strict, cases)
}

func TestAirspacesAtThePoles(t *testing.T) {
	for name, sign := range map[string]float64{"north": 1, "south": -1} {
		// The south is the north turned over, which keeps the sense of each ring.
		at := func(coords ...float64) []float64 {
			for i := range coords {
				coords[i] *= sign
			}
			return coords
		}
		triangle := geodesics(at(0, 80, 120, 80, -120, 80, 0, 80)...)
		zone := circleAbout(0, 90*sign, 500e3)
		_, rim := destination(0, 90, 180, 500e3)
		t.Run(name, func(t *testing.T) {
			judge(t, onGlobe, strict, []curved{
				{"round the pole", area(triangle), ""},
				{"clockwise", area(geodesics(at(0, 80, -120, 80, 120, 80, 0, 80)...)), "ring-orientation?"},
				{"a parallel", area(edges(at(-180, 80, 0, 80, 180, 80)...)), ""},
				{"twice round", area(geodesics(at(0, 80, 144, 80, -72, 80, 72, 80, -144, 80, 0, 80)...)), "ring-self-intersection"},
				{"a zone", area(zone), ""},
				{"a zone off centre", area(circleAbout(40, 88*sign, 500e3)), ""},
				{"a hole at the pole", area(triangle, zone), ""},
				{"a hole that the sides cut", area(triangle, circleAbout(0, 90*sign, 600e3)), "rings-intersect"},
				{"a hole round the exterior", area(zone, circleAbout(0, 90*sign, 600e3)), "hole-outside"},
				{"a hole across the antimeridian", area(zone, geodesics(at(170, 87, 180, 88, -170, 87, 170, 87)...)), ""},
				{"a hole a hair inside", area(zone, geodesics(at(30, rim+hairOfArc, 25, 87, 35, 87, 30, rim+hairOfArc)...)), ""},
				{"a hole a hair outside", area(zone, geodesics(at(30, rim-hairOfArc, 25, 87, 35, 87, 30, rim-hairOfArc)...)), "rings-intersect"},
				{"a sector to the pole", area(geodesics(at(0, 80, 60, 80, 0, 90, 0, 80)...)), ""},
				{"a side over the pole", area(geodesics(at(0, 80, 90, 80, 180, 80, 0, 80)...)), ""},
				{"a hole with a corner at the pole", area(zone, geodesics(at(0, 88, 0, 90, 60, 88, 0, 88)...)), ""},
				{"a hole with a side over the pole", area(zone, geodesics(at(0, 88, 180, 88, 90, 88, 0, 88)...)), ""},
				{"three sectors", patchwork(
					geodesics(at(0, 80, 120, 80, 0, 90, 0, 80)...), geodesics(at(120, 80, -120, 80, 0, 90, 120, 80)...),
					geodesics(at(-120, 80, 0, 80, 0, 90, -120, 80)...)), ""},
				{"a cap and its neighbour", patchwork(triangle, geodesics(at(120, 80, 180, 70, -120, 80, 120, 80)...)), ""},
				{"a cap and a zone inside it", areas(area(triangle), area(circleAbout(10, 88*sign, 50e3))), "members-overlap"},
				{"a belt", area(edges(at(-180, 60, -60, 60, 60, 60, 180, 60)...), edges(at(180, 70, 60, 70, -60, 70, -180, 70)...)), ""},
			})
		})
	}
}

func BenchmarkAirspace(b *testing.B) {
	var coords []float64
	for i := range 1001 {
		x, y := destination(10, 48, -float64(i%1000)*0.36, 200e3+float64(i%2)*500)
		coords = append(coords, x, y)
	}
	g := fromGML(onGlobe, area(geodesics(coords...), circleAbout(10, 48, 100e3)))
	b.ReportAllocs()
	for b.Loop() {
		must(valid.Check(b.Context(), g, valid.Options{}))
	}
}
