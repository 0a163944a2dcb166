package conformance

import (
	"math"
	"strings"

	"github.com/cornu-geo/cornu/valid"
)

// The road of the linear references is a half circle of radius 100, anticlockwise from the east, so
// that a length s is at the angle s/100 and its right is outwards.
var road = curveOf(in("Arc>posList", "100 0, 0 100, -100 0"))

func onRoad(form string, along, right float64) measure {
	sin, cos := math.Sincos(along / 100)
	return centroid("place "+form, (100+right)*cos, (100+right)*sin)
}

func method(name, kind, unit string) string {
	return in(`lr:LinearReferencingMethod`, in("lr:name", name), in("lr:type", kind), in("lr:units", unit), in("lr:constraint", "none"))
}

var (
	chainage    = method("chainage", "absolute", "m")
	relative    = method("reference marker", "relative", "m")
	withOffsets = in("lro:LRMWithOffset", in("lr:name", "chainage"), in("lr:type", "absolute"), in("lr:units", "m"), in("lr:constraint", "none"), in("lro:offsetUnits", "ft"),
		in("lro:positiveLateralOffsetDirection", "left"), in("lro:positiveVerticalOffsetDirection", "up"))
	roadElement = linearElement(in("lr:curve", road), "")
)

func linearElement(carrier, more string) string {
	return in("lr:LinearElement", carrier, in("lr:defaultLRM", replaced(chainage, "Method><lr:name", `Method id="usual"><lr:name`)),
		in(`lr:measure uom="m"`, "314.159"), more)
}

func position(element, method, distance string) string {
	return in("lr:PositionExpression", in("lr:linearElement", element), in("lr:lrm", method), in("lr:distanceExpression", distance))
}

func distance(along, more string) string {
	return in("lr:DistanceExpression", in("lr:distanceAlong", along), more)
}

func referent(name, place string) string {
	return in("lr:Referent", in("lr:name", name), in("lr:type", "landmark"), place, `<lr:ownedBy href="#subject"/>`)
}

// sharing makes the road, and its method, objects that a sample can use twice.
func sharing(sample string) string {
	first, rest, _ := strings.Cut(sample, roadElement)
	return first + replaced(roadElement, "<lr:LinearElement>", `<lr:LinearElement id="road">`) +
		replaced(rest, "<lr:linearElement>"+roadElement, `<lr:linearElement href="#road">`, "<lrov:linearElement>"+roadElement, `<lrov:linearElement href="#road">`)
}

func linearPositions() []element {
	beyond := fault{">50<", ">500<", valid.MeasureOffElement}
	plain := position(roadElement, chainage, distance("50", ""))
	located := func(name, along string) string {
		return referent(name, in("lr:location", position(roadElement, chainage, distance(along, ""))))
	}
	from := func(referent string) string {
		return sharing(position(roadElement, relative, distance("50", in("lr:referent>lr:AlongReferent>lr:fromReferent", referent))))
	}
	started := func(carrier string) string {
		return position(linearElement(carrier, in(`lr:startValue lrm="#usual"`, "20")), chainage, distance("50", ""))
	}
	edge := in(`Edge id="e"`, in(`directedNode orientation="-">Node id="n"`), in(`directedNode>Node id="m"`),
		in("curveProperty", curveOf(in("Arc>posList", "-100 0, 0 100, 100 0"))))
	lateral := position(roadElement, withOffsets, in("lro:LateralOffsetDistanceExpression", in("lr:distanceAlong", "50"), in("lro:lateralOffsetExpression", "10")))
	moved := position(roadElement, replaced(withOffsets, ">ft<", ">m<"), in("lrov:VectorOffsetDistanceExpression",
		in("lr:distanceAlong", "50"), in("lrov:vectorOffsetExpression>lrov:offsetVector", "3 4")))
	right := replaced(lateral, ">left<", ">right<", ">ft<", ">m<")
	// pastBridge gives an offset position as 20 from a referent at 30.
	pastBridge := func(sample string) string {
		return sharing(replaced(sample, in("lr:name", "chainage")+in("lr:type", "absolute")+in("lr:units", "m")+in("lr:constraint", "none")+"<lro:",
			in("lr:name", "marker")+in("lr:type", "relative")+in("lr:units", "m")+"<lro:",
			in("lr:distanceAlong", "50"), in("lr:distanceAlong", "20")+in("lr:referent>lr:AlongReferent>lr:fromReferent", located("bridge", "30"))))
	}
	vector := onRoad("50 along, and moved by (3, 4)", 50, 0)
	vector.want = []float64{vector.want[0] + 3, vector.want[1] + 4}
	row := func(name, sample string, m measure, f fault, also ...string) element {
		return element{name: name, editions: in33, sample: sample, measure: m, fault: f, also: map[edition][]string{gml33: also}}
	}
	return []element{
		row("lr:PositionExpression", plain, onRoad("50 along a circle", 50, 0), beyond),
		row("lr:LinearElement", started(in("lr:curve", road)), onRoad("50 along, from a start of 20", 30, 0), fault{">20<", ">60<", valid.MeasureOffElement},
			started(in(`lr:edge orientation="-"`, edge)), started(in(`lr:feature>a:Road id="r">a:geometry`, road))),
		row("lr:LinearReferencingMethod", position(roadElement, method("kilometre point", "absolute", "km"), distance("0.05", "")),
			onRoad("0.05 km along", 50, 0), fault{">km<", ">deg<", valid.BadParameter}),
		row("lr:DistanceExpression", replaced(plain, "<lr:distanceAlong>", `<lr:distanceAlong uom="ft">`), onRoad("50 ft along", 15.24, 0),
			fault{">50<", ">-50<", valid.MeasureOffElement}),
		row("lr:AlongReferent", from(located("bridge", "70")), onRoad("50 past a referent at 70", 120, 0), beyond),
		row("lr:Referent", from(referent("tower", in("lr:position", point("0 100")))), onRoad("50 past a point at 50π", 50+50*math.Pi, 0),
			fault{in("lr:position", point("0 100")), "", valid.BadReferent}),
		row("lrtr:DualAlongReferent", sharing(position(roadElement, relative, distance("50", in("lr:referent>lrtr:DualAlongReferent",
			in("lr:fromReferent", located("bridge", "70")), in("lrtr:towardsReferent", located("gate", "10")))))),
			onRoad("50 from 70 towards 10", 20, 0), beyond),
		row("lro:LRMWithOffset", lateral, onRoad("10 ft to the left", 50, -3.048), fault{">ft<", ">deg<", valid.BadParameter}),
		row("lro:LateralOffsetDistanceExpression", right, onRoad("10 to the right", 50, 10), beyond, pastBridge(right),
			replaced(right, "</lro:lateralOffsetExpression>", "</lro:lateralOffsetExpression>"+in("lro:verticalOffsetExpression", "2"))),
		row("lrov:VectorOffsetDistanceExpression", moved, vector, beyond, pastBridge(moved)),
	}
}

func linearSystems() []element {
	system := func(name, position string, m measure, content ...string) element {
		sample := in(`Point srsName="#system">pos`, position) +
			in(name+` id="system"`, append([]string{in(`identifier codeSpace="urn:example"`, "system")}, content...)...)
		return element{name: name, editions: in33, sample: sharing(sample), measure: m, fault: fault{">50", ">500", valid.MeasureOffElement}}
	}
	vector := onRoad("50 along, and 10 ft north", 50, 0)
	vector.want[1] += 3.048
	return []element{
		system("lr:LinearSRS", "50", onRoad("50 along", 50, 0), in("lr:linearElement", roadElement), in("lr:lrm", chainage)),
		system("lro:LateralOffsetLinearSRS", "50 10", onRoad("10 ft to the left", 50, -3.048), in("lro:linearElement", roadElement), in("lro:lrm", withOffsets)),
		system("lrov:VectorOffsetLinearSRS", "50 10", vector, in("lr:linearElement", roadElement), in("lr:lrm", chainage),
			in("lrov:linearElement", roadElement), in("lrov:lrm", withOffsets), in("lrov:offsetVector", "0 1")),
	}
}
