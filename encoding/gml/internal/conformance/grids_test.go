package conformance

import (
	"github.com/cornu-geo/cornu/valid"
)

// grids have three points by two.
func grids() []element {
	grid := func(name string, content ...string) string {
		return in(name+` dimension="2"`, append([]string{in("limits>GridEnvelope", in("low", "0 0"), in("high", "2 1")), in("axisLabels", "u v")}, content...)...)
	}
	byName := []string{in("axisLabels", "u v"), each("axisName", "u", "v")}
	axis := func(label, vector, coefficients string) string {
		return in("rgrid:generalGridAxis>rgrid:GeneralGridAxis", in("rgrid:offsetVector", vector), in("rgrid:coefficients", coefficients),
			in("rgrid:gridAxesSpanned", label), in(`rgrid:sequenceRule axisOrder="+1"`, "Linear"))
	}
	byVectors := grid("rgrid:ReferenceableGridByVectors", in("rgrid:origin", point("1 2")), axis("u", "2 0", "0 1 4"), axis("v", "1 3", "0 2"))
	rectified := grid("RectifiedGrid", in("origin", point("1 2")), each("offsetVector", "2 0", "1 3"))
	const index = "http://www.opengis.net/def/crs/OGC/0/Index2D"
	operation := func(name, id, from, to string, content ...string) string {
		return in(name+` id="`+id+`"`, append([]string{in(`identifier codeSpace="urn:example"`, id), in("scope", "a grid"), in("operationVersion", "1"),
			`<sourceCRS href="` + from + `"/><targetCRS href="` + to + `"/>`}, content...)...)
	}
	affine := func(id, from, to string, values ...string) string {
		content := `<method href="urn:ogc:def:method:EPSG::9624"/>`
		for i, code := range []string{"8623", "8624", "8625", "8639", "8640", "8641"} {
			content += in("parameterValue>ParameterValue", in(`value uom="1"`, values[i]), `<operationParameter href="urn:ogc:def:parameter:EPSG::`+code+`"/>`)
		}
		return operation("Transformation", id, from, to, content)
	}
	const transformed = "rgrid:ReferenceableGridByTransformation"
	return []element{
		{
			name: "Grid", editions: inGML3, sample: grid("Grid"), in311: byName,
			measure: area("2", 2), fault: fault{"2 1", "2 -1", valid.BadParameter},
		},
		{
			name: "RectifiedGrid", editions: inGML3, sample: rectified, in311: byName,
			measure: area("12", 12), fault: fault{"1 3", "4 0", valid.GridFolded},
		},
		{
			name: "rgrid:ReferenceableGridByArray", editions: in33,
			sample:  grid("rgrid:ReferenceableGridByArray", in("posList", "0 0, 1 0, 4 0, 0 3, 2 3, 4 3"), in(`rgrid:sequenceRule axisOrder="+1 +2"`, "Linear")),
			measure: area("12", 12), fault: fault{"1 0, 4 0, 0 3, 2 3", "5 0, 4 0, 0 3, 5 3", valid.GridFolded},
		},
		{name: "rgrid:ReferenceableGridByVectors", editions: in33, sample: byVectors, measure: area("48", 48), fault: fault{"1 3", "4 0", valid.GridFolded}},
		{name: "rgrid:GeneralGridAxis", editions: in33, sample: byVectors, measure: centroid("centroid of that grid", 6, 5), fault: fault{"0 1 4", "0 1", valid.BadParameter}},
		{
			name: transformed, editions: in33, sample: grid(transformed, in("rgrid:transformation", affine("t", index, plane, "1", "2", "1", "2", "0", "3"))),
			also: map[edition][]string{gml33: {grid(transformed, in("rgrid:concatenatedOperation", operation("ConcatenatedOperation", "c", index, plane,
				each("coordOperation", affine("t", index, "urn:example:sheet", "0", "2", "0", "0", "0", "1"), affine("u", "urn:example:sheet", plane, "1", "1", "1", "2", "0", "3")))))}},
			measure: area("12", 12), fault: fault{`"1">3<`, `"1">0<`, valid.GridFolded},
		},
	}
}

// envelopes bound a line that touches all four sides, so that a wrong reading of any number that
// makes the box smaller is a finding. The fault is such a box.
func envelopes() []element {
	bounded := func(name string, editions []edition, more string) element {
		return element{
			name: name, editions: editions, sample: in("boundedBy>"+name, in("lowerCorner", "0 0"), in("upperCorner", "3 6.5"), more) + line(bend),
			measure: measure{label: "bounds the geometry", of: top, want: []float64{6.5}}, fault: fault{"<upperCorner>3 6.5", "<upperCorner>3 6.25", valid.BadEnvelope},
		}
	}
	timed := bounded("EnvelopeWithTimePeriod", inGML3, in("beginPosition", "2020")+in("endPosition", "2021"))
	timed.in311 = []string{"beginPosition", "timePosition", "endPosition", "timePosition"}
	return []element{bounded("Box", []edition{gml21}, ""), bounded("Envelope", inProfile, ""), timed}
}
