package rulebook

import "github.com/cornu-geo/cornu/valid"

func documentRules() []Entry {
	const plot = "0 0,8 0,8 5,0 5"
	beside := func(member string) string {
		return document(element("MultiGeometry", "\n", wrapEach("geometryMember", polygon(plot)), member))
	}
	return []Entry{{
		Rule: valid.UnsupportedGeometry, Summary: "a kind of geometry that Cornu cannot judge",
		Meaning: "An element stands where a geometry, a segment or a patch must, and is none that Cornu knows; or a geometry is beyond a limit. It has not been checked.",
		Fix:     "Check the spelling and the namespace of the element, or write the shape with one that GML defines.",
		Example: beside(wrapEach("geometryMember", curve(element("Squiggle", posList("9 0,12 5"))))),
	}, {
		Rule: valid.BadCoordinates, Summary: "numbers that do not make positions",
		Meaning: "A coordinate is not a finite number, or the count of numbers does not fit the dimension.",
		Fix:     "Look for decimal commas, a lost number, or an `srsDimension` that does not match the list.",
		Example: beside(wrapEach("geometryMember", line("9 0,12 5,NaN 3"))),
	}, {
		Rule: valid.BadParameter, Summary: "a radius, a count or the like with no meaning",
		Meaning: "A value that defines a segment or a patch is missing or impossible: a negative radius, an unknown unit, the wrong number of knots, a triangle with four sides. One that can be read in spite of it is a warning.",
		Fix:     "Correct the value that the message names.",
		Example: document(element("Surface", element("patches", element("Triangle", boundary("0 0,8 0,6 4,3 5"))))),
	}, {
		Rule: valid.EmptyGeometry, Summary: "a geometry with no positions",
		Meaning: "A geometry, or a member or a ring of one, has no positions.",
		Fix:     "Remove it. If the feature has no place, leave out its geometry property or make it nil.",
		Example: "GEOMETRYCOLLECTION (POLYGON ((0 0, 8 0, 8 5, 0 5, 0 0)), POINT EMPTY)",
	}, {
		Rule: valid.UnresolvedReference, Summary: "an xlink:href that leads nowhere",
		Meaning: "A reference names an id that does not exist, or leads back to itself. One into a file that was not given is a warning, as nothing is ever fetched.",
		Fix:     "Correct the id, or name the other file on the command line too.",
		Example: beside(`<geometryMember xlink:href="#lost"/>`),
	}, {
		Rule: valid.DuplicateID, Summary: "two elements with one gml:id",
		Meaning: "A `gml:id` is used twice in one document, so a reference to it is ambiguous.",
		Fix:     "Give each element an id of its own. If they are one object, write it once and refer to it.",
		Example: document(element(`Polygon gml:id="plot"`, boundary(plot)), element(`Polygon gml:id="plot"`, boundary("9 0,13 0,13 5,9 5"))),
	}, {
		Rule: valid.MissingCRS, Summary: "no reference system is stated",
		Meaning: "Neither a geometry of GML nor anything around it has an `srsName`. It is taken as Cartesian, in metres and east first. This is said once for a document.",
		Fix:     "Add an `srsName` to the geometry or to the collection's envelope, or give `--crs`.",
		Example: rawDocument(wrapEach("e:shape", polygon(plot))),
	}, {
		Rule: valid.UnknownCRS, Summary: "a reference system that Cornu does not know",
		Meaning: "The name is not an EPSG code or another known spelling. The geometry is taken as Cartesian, so measures are wrong if it is in degrees. This is said once for a name.",
		Fix:     "Use a name such as `http://www.opengis.net/def/crs/EPSG/0/25832`, or define the system in the document.",
		Example: "SRID=999999;POLYGON ((0 0, 8 0, 8 5, 0 5, 0 0))",
	}, {
		Rule: valid.MixedCRS, Summary: "more than one reference system",
		Meaning: "A document, or one geometry, uses several horizontal reference systems. Cornu does not reproject, so their coordinates cannot be compared.",
		Fix:     "Reproject the data to one system, or correct the name that is wrong.",
		Example: document(polygon(plot), element(`Polygon srsName="EPSG:3395"`, boundary("9 0,13 0,13 5,9 5"))),
	}, {
		Rule: valid.OutsideCRSArea, Summary: "a position far from where its system is used",
		Meaning: "A position lies outside the area of use of its reference system, by more than a wide margin. The message says if swapping the axes would bring it inside.",
		Fix:     "Check the axis order and the EPSG code. `--axis-order` reads a file that has its axes the wrong way round.",
		Example: "SRID=4326;LINESTRING (35 70, 60 80, 85 75, 110 95)",
	}, {
		Rule: valid.BadEnvelope, Summary: "an envelope that is inside out or too small",
		Meaning: "The lower corner of an envelope lies above its upper corner. A `boundedBy` that does not cover its geometry is a warning, but in profile `inspire` an error.",
		Fix:     "Compute the envelope again, from the true curves: an arc can bulge beyond its points.",
		Example: rawDocument(envelope("0 0", "8 3") + wrapEach("e:shape", polygon("0 0,8 0,8 5,0 3"))),
		Command: "validate --profile inspire",
	}, {
		Rule: valid.NotInProfile, Summary: "geometry that the profile does not allow",
		Meaning: "The geometry is sound GML, but S-100 does not have the element, or not at the compliance level that the dataset declares.",
		Fix:     "Write it with the element that the message names, or declare level 2.",
		Example: document(curve(element("Bezier", posList("0 0,2 6,6 -2,8 4"), element("degree", "3"),
			wrapEach("knot", element("Knot", element("value", "0"), element("multiplicity", "4"), element("weight", "1")),
				element("Knot", element("value", "1"), element("multiplicity", "4"), element("weight", "1")))))),
		Command: "validate --profile s100",
	}}
}

func linearRules() []Entry {
	return []Entry{{
		Rule: valid.MeasureOffElement, Summary: "a measure that names no place on its element",
		Meaning: "A linear position lies before the start or beyond the end of its element, or in the gap of a station equation.",
		Fix:     "Check the units of the method, the start value of the element, and that the position names the right element.",
		Example: chainage("absolute", element("lr:distanceAlong", "25")),
	}, {
		Rule: valid.BadReferent, Summary: "a referent that gives no place to measure from",
		Meaning: "A referent is not one, has no location, is located from itself, or is used with a method that measures from none.",
		Fix:     "Give each referent a location on its element, and use referents only with a relative method.",
		Example: chainage("relative", element("lr:distanceAlong", "5")+element("lr:referent", element("lr:AlongReferent",
			element("lr:fromReferent", element(`lr:Referent gml:id="post"`, element("lr:name", "post"), element("lr:type", "referenceMarker")))))),
	}}
}
