package conformance

import (
	"math"

	"github.com/cornu-geo/cornu/valid"
)

const (
	bend     = "0 0, 3 4, 3 6.5"
	half     = "5 0, 3 4, -5 0"
	wave     = "5 0, 3 4, -5 0, -6 -1, -7 0"
	oblong   = "0 0, 4 0, 4 3, 0 3, 0 0"
	parabola = "-1 1, 0 -1, 1 1" // the control points of y = x² from -1 to 1
)

var (
	repeated       = fault{"3 4", "3 4, 3 4", valid.RepeatedPoint}
	collinear      = fault{"3 4", "1 0", valid.DegenerateArc}
	bowTie         = fault{"4 0, 4 3, 0 3", "4 3, 4 0, 0 3", valid.RingSelfIntersection}
	offTheMap      = fault{"3 4", "3 40000000", valid.OutsideCRSArea}
	negativeRadius = fault{">5<", ">-5<", valid.BadParameter}
	noChord        = fault{"-5 0", "5 0", valid.BadParameter}

	parabolaLength = length("√5 + ½ arsinh 2", math.Sqrt(5)+math.Asinh(2)/2)
)

func pointsAndCurves() []element {
	sides := each("curveMember", curveOf(in("Geodesic>posList", "0 0, 4 0")), line("4 0, 4 3, 0 0"))
	joined := each("curveMember", line("0 0, 3 4"), line("3 4, 3 6.5"))
	segments := in("segments", each("LineStringSegment>posList", "0 0, 3 4", "3 4, 3 6.5"))
	gap := fault{"3 4, 3 6.5", "3 5, 3 6.5", valid.CurveGap}

	const association = `<s100:informationAssociation href="#subject"/>`
	return []element{
		{name: "Point", editions: everywhere, sample: point("3 4"), measure: centroid("position", 3, 4), fault: offTheMap},
		{name: "LineString", editions: everywhere, sample: line(bend), measure: length("7.5", 7.5), fault: repeated},
		{name: "Curve", editions: inProfile, sample: in("Curve", segments), measure: length("7.5", 7.5), fault: gap},
		{
			name: "OrientableCurve", editions: inProfile, sample: in(`OrientableCurve orientation="-">baseCurve`, line(bend)),
			measure: end("at its base's start", 0, 0), fault: repeated,
		},
		{name: "CompositeCurve", editions: inProfile, sample: in("CompositeCurve", joined), measure: length("7.5", 7.5), fault: gap},
		{name: "LinearRing", editions: everywhere, sample: ring(oblong), measure: length("14", 14), fault: bowTie},
		{
			name: "Ring", editions: inProfile, sample: in("Ring", sides),
			measure: length("12", 12), fault: fault{"4 3, 0 0", "4 3, 0 1", valid.RingNotClosed},
		},
		{name: "s100:Point", editions: inS100, sample: in("s100:Point", in("pos", "3 4"), association), measure: centroid("position", 3, 4), fault: offTheMap},
		{name: "s100:Curve", editions: inS100, sample: in("s100:Curve", segments, association), measure: length("7.5", 7.5), fault: gap},
		{
			name: "s100:OrientableCurve", editions: inS100, sample: in(`s100:OrientableCurve orientation="-">baseCurve`, line(bend)),
			measure: end("at its base's start", 0, 0), fault: repeated,
		},
		{name: "s100:CompositeCurve", editions: inS100, sample: in("s100:CompositeCurve", joined, association), measure: length("7.5", 7.5), fault: gap},
	}
}

// arcs returns the circular segments, or with a prefix the compact curves that are written like them.
func arcs(compact bool) []element {
	prefix, own, editions := "", "", inGML3
	if compact {
		prefix, own, editions = "ce:Simple", "ce:", in33
	}
	arc := func(name, attrs string, m measure, f fault, content ...string) element {
		sample := in(prefix+name+attrs, content...)
		if !compact {
			sample = curveOf(sample)
		}
		return element{name: prefix + name, editions: editions, sample: sample, measure: m, fault: f}
	}
	centre := in("posList", "1 2") + in(own+`radius uom="m"`, "5")
	angles := func(start, end string) string {
		return in(own+`startAngle uom="deg"`, start) + in(own+`endAngle uom="deg"`, end)
	}
	turn := ""
	if compact {
		turn = angles("0", "360")
	}
	all := []element{
		arc("Arc", "", length("5π", 5*math.Pi), collinear, in("posList", half)),
		arc("ArcString", "", length("6π", 6*math.Pi), collinear, in("posList", wave)),
		arc("Circle", "", length("10π", 10*math.Pi), collinear, in("posList", half)),
		arc("ArcByBulge", "", centroid("centroid 10/π off the chord", 0, 10/math.Pi), noChord,
			in("posList", "5 0, -5 0"), in(own+"bulge", "5"), in(own+"normal", "0 1")),
		arc("ArcStringByBulge", "", length("6π", 6*math.Pi), noChord,
			in("posList", "5 0, -5 0, -7 0"), each(own+"bulge", "5", "1"), each(own+"normal", "-1", "1")),
		arc("ArcByCenterPoint", ` numArc="1"`, end("(1 − 5/2, 2 + 5√3/2)", -1.5, 2+2.5*math.Sqrt(3)), negativeRadius, centre, angles("30", "120")),
		arc("CircleByCenterPoint", ` numArc="1"`, length("10π", 10*math.Pi), negativeRadius, centre, turn),
	}
	if !compact {
		all[6].also = map[edition][]string{gml311: {curveOf(in(`CircleByCenterPoint numArc="1"`, centre, angles("90", "450")))}}
	}
	return all
}

func knot(prefix, value, multiplicity string) string {
	if prefix == "" {
		return in("knot>Knot", in("value", value), in("multiplicity", multiplicity), in("weight", "1"))
	}
	return in("s100:knot>s100:Knot", in("s100:value", value), in("s100:multiplicity", multiplicity))
}

// quarterMeridian is Bessel's series for WGS 84. Its next term is under 1e-11 m.
func quarterMeridian() float64 {
	const n = 1 / (2*298.257223563 - 1)
	return 6378137 / (1 + n) * math.Pi / 2 * (1 + n*n/4 + n*n*n*n/64)
}

// spiralEnd sums the series of the Fresnel integrals for the clothoid of scale a.
func spiralEnd(a, s float64) (x, y float64) {
	sum, term := complex(0, 0), complex(s, 0)
	for k := range 20 {
		sum += term / complex(float64(2*k+1), 0)
		term *= complex(0, s*s/(2*a*a)/float64(k+1))
	}
	return real(sum), imag(sum)
}

func segments() []element {
	spiral := curveOf(in("Clothoid",
		in("refLocation>AffinePlacement", in("location", "0 0"), each("refDirection", "1 0", "0 1"), in("inDimension", "2"), in("outDimension", "2")),
		in("scaleFactor", "10"), in("startParameter", "0"), in("endParameter", "12")))
	x, y := spiralEnd(10, 12)
	offset := func(more string) string {
		return curveOf(in("OffsetCurve", in("offsetBase", curveOf(in("Arc>posList", half))), in(`distance uom="m"`, "2"), more))
	}
	pastThePole := fault{"90 0", "91 0", valid.BadCoordinates}
	linear := element{
		name: "LineStringSegment", editions: inProfile, sample: curveOf(in("LineStringSegment>posList", bend)), measure: length("7.5", 7.5), fault: repeated,
	}
	return append(append([]element{linear}, arcs(false)...), []element{
		{
			name: "Geodesic", editions: inProfile, crs: latLon, sample: curveOf(in("Geodesic>posList", "0 30, 90 0")),
			measure: length("a quarter meridian", quarterMeridian()), fault: pastThePole,
		},
		{
			name: "GeodesicString", editions: inProfile, crs: latLon, sample: curveOf(in("GeodesicString>posList", "0 29, 0 30, 90 0")),
			measure: length("that, and 1° of the equator", quarterMeridian()+6378137*math.Pi/180), fault: pastThePole,
		},
		{
			name: "Clothoid", editions: inGML3, sample: spiral,
			measure: end("by Fresnel's series", x, y), fault: fault{"<scaleFactor>10", "<scaleFactor>0", valid.BadParameter},
		},
		{
			name: "AffinePlacement", editions: inGML3, sample: replaced(spiral, ">0 0<", ">7 8<", ">1 0<", ">0 1<", ">0 1<", ">-1 0<"),
			measure: end("of that clothoid, turned and moved", 7-y, 8+x), fault: fault{"<outDimension>2", "<outDimension>3", valid.BadParameter},
		},
		{
			// A Hermite span with unit tangents over a chord of 4 has its inner control points 4/3 along them.
			name: "CubicSpline", editions: inGML3,
			sample:  curveOf(in("CubicSpline", in("posList", "0 0, 4 0"), in("vectorAtStart", "0 1"), in("vectorAtEnd", "0 -1"))),
			measure: measure{"height ¾ · 4/3", top, []float64{1}}, fault: fault{"<vectorAtStart>0 1", "<vectorAtStart>0 0", valid.BadParameter},
		},
		{
			name: "BSpline", editions: inGML3,
			sample: curveOf(in("BSpline", in("posList", "-1 1, -0.5 0, 0.5 0, 1 1"), in("degree", "2"),
				knot("", "0", "3"), knot("", "1", "1"), knot("", "2", "3"))),
			measure: parabolaLength, fault: fault{"<multiplicity>1", "<multiplicity>2", valid.BadParameter},
		},
		{
			name: "Bezier", editions: inGML3, sample: curveOf(in("Bezier", in("posList", parabola), in("degree", "2"), knot("", "0", "3"), knot("", "1", "3"))),
			measure: parabolaLength, fault: fault{"<degree>2", "<degree>3", valid.TooFewPoints},
		},
		{
			name: "OffsetCurve", editions: inGML3, sample: offset(""),
			also:    map[edition][]string{gml311: {offset(in("refDirection", "0 0 1"))}, gml32: {offset(in("refDirection", "0 0 1"))}},
			measure: length("3π", 3*math.Pi), fault: fault{`uom="m"`, `uom="deg"`, valid.BadParameter},
		},
	}...)
}

func s100Segments() []element {
	centre := in("pos", "1 2") + in(`s100:radius uom="m"`, "5")
	derivative := func(name, at, offset string) string {
		return in(name, in("s100:origin>pos", at), in("s100:dimension", "2"), in("s100:offset", offset))
	}
	polynomial := in("s100:isRational", "false")
	bySpec := curveOf(in(`s100:S100_GM_SplineCurve interpolation="bezierSpline"`,
		in("posList", parabola), in("s100:degree", "2"), in("s100:knotSpec", "piecewiseBezier"), polynomial))
	through := func(knots string) string {
		return curveOf(in(`s100:S100_GM_PolynomialSpline interpolation="polynomialSpline"`,
			in("posList", "-1 1, 0 0, 1 1"), in("s100:degree", "3"), knots, polynomial,
			derivative("s100:derivativeAtStart", "-1 1", "1 -2"), derivative("s100:derivativeAtEnd", "1 1", "1 2"), in("s100:numDerivativeInterior", "2")))
	}
	return []element{
		{
			name: "s100:S100_ArcByCenterPoint", editions: inS100,
			sample:  curveOf(in("s100:S100_ArcByCenterPoint", centre, in("s100:startAngle", "30"), in("s100:angularDistance", "90"))),
			measure: end("(1 + 5√3/2, 2 − 5/2)", 1+2.5*math.Sqrt(3), -0.5), fault: negativeRadius,
		},
		{
			name: "s100:S100_CircleByCenterPoint", editions: inS100,
			sample:  curveOf(in("s100:S100_CircleByCenterPoint", centre, in("s100:startAngle", "0"), in("s100:angularDistance", "360.0"))),
			measure: length("10π", 10*math.Pi), fault: negativeRadius,
		},
		{
			name: "s100:S100_GM_SplineCurve", editions: inS100,
			sample: curveOf(in(`s100:S100_GM_SplineCurve interpolation="bSpline"`, in("posList", "-1 1, -0.5 0, 0.5 0, 1 1"), in("s100:degree", "2"),
				knot("s100", "0", "3"), knot("s100", "1", "1"), knot("s100", "2", "3"), polynomial)),
			also:    map[edition][]string{s100: {bySpec}},
			measure: parabolaLength, fault: fault{"<s100:multiplicity>1", "<s100:multiplicity>2", valid.BadParameter},
		},
		{
			name: "s100:S100_GM_PolynomialSpline", editions: inS100, sample: through(in("s100:knotSpec", "uniform")),
			also:    map[edition][]string{s100: {through(knot("s100", "0", "1") + knot("s100", "1", "1") + knot("s100", "2", "1"))}},
			measure: parabolaLength, fault: fault{"<s100:dimension>2", "<s100:dimension>3", valid.BadParameter},
		},
		{
			name: "s100:S100_GM_Curve", editions: inS100, sample: curveOf(in(`s100:S100_GM_Curve interpolation="circularArc3Points">posList`, half)),
			measure: length("5π", 5*math.Pi), fault: collinear,
		},
	}
}
