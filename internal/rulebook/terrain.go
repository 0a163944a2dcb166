package rulebook

import "github.com/cornu-geo/cornu/valid"

func tinRules() []Entry {
	pair := []string{"0 0 0,8 0 0,8 6 2", "0 0 0,8 6 2,0 6 1"}
	frame := []string{
		"0 0 0,9 0 0,3 2 0", "9 0 0,6 2 0,3 2 0", "9 0 0,4.5 7 0,6 2 0", "6 2 0,4.5 7 0,4.5 4 0", "4.5 7 0,0 0 0,4.5 4 0", "0 0 0,3 2 0,4.5 4 0",
	}
	return []Entry{{
		Rule: valid.TINOverlap, Summary: "triangles that overlap in plan view",
		Meaning: "A TIN has one height at each place, so no two of its triangles may cover the same ground.",
		Fix:     "Remove the extra triangle, or build the TIN again with `cornu tin build`.",
		Example: terrain([]string{"0 0 0,8 0 0,4 5 1", "3 2 0,10 3 0,6 6 1"}),
	}, {
		Rule: valid.TINGap, Summary: "triangles are missing for no reason",
		Meaning: "Ground inside the TIN has no triangles, and no stop line, maximum length, void or boundary accounts for it. A bay in the convex hull of the control points is a warning.",
		Fix:     "Add the triangles, or declare the area as a void or a hole.",
		Example: terrain(frame),
	}, {
		Rule: valid.TINUprightTriangle, Summary: "a triangle with no area in plan view",
		Meaning: "The corners of a triangle lie on one line when seen from above, so it gives no height.",
		Fix:     "Remove it. Model a wall with two break lines a little apart.",
		Example: terrain(append(pair[:2:2], "0 6 1,8 6 2,4 6 5")),
	}, {
		Rule: valid.TINBreaklineCrossed, Summary: "a triangle across a break line",
		Meaning: "Break lines, control contours and the rings of voids and boundaries must be made of the edges of triangles.",
		Fix:     "Build the TIN again from its elements.",
		Example: terrain(pair, tinElement("breakline", line("8 0 0,0 6 1"))),
	}, {
		Rule: valid.TINStopLineCrossed, Summary: "a triangle across a stop line",
		Meaning: "A stop line marks ground that is not known, so the triangles that it crosses must be left out.",
		Fix:     "Remove the triangle, or the stop line if the ground is known.",
		Example: terrain(pair, tinElement("stopLine", line("5 1 0,7 3 0"))),
	}, {
		Rule: valid.TINSideTooLong, Summary: "a triangle with a side over the maximum length",
		Meaning: "A side is longer in plan view than the TIN's `maxLength`, so its triangle must be left out.",
		Fix:     "Remove the triangle, add points, or raise `maxLength`.",
		Example: document(element("Tin", element("trianglePatches", element("Triangle", boundary(pair[0])), element("Triangle", boundary(pair[1]))),
			element(`maxLength uom="m"`, "9"), element("controlPoint", posList("0 0 0,8 0 0,8 6 2,0 6 1")))),
	}, {
		Rule: valid.TINOutsideBoundary, Summary: "a triangle outside the boundary",
		Meaning: "The TIN has a boundary, and a triangle lies outside it.",
		Fix:     "Remove the triangle, or widen the boundary.",
		Example: terrain(pair, tinElement("boundary", polygon(pair[0]))),
	}, {
		Rule: valid.TINContourNotLevel, Summary: "a control contour with differing heights",
		Meaning: "All the points of a control contour must have one height.",
		Fix:     "Correct the height, or call the line a break line.",
		Example: terrain(pair, tinElement("controlContour", line("0 0 0,8 6 2"))),
	}, {
		Rule: valid.TINLevelTriangle, Summary: "a level triangle between control contours",
		Meaning: "A triangle has all its corners on control contours of one height. It makes a terrace that the ground is unlikely to have.",
		Fix:     "Add a spot height or a break line along the ridge or the valley.",
		Example: terrain([]string{"0 0 1,8 0 1,8 6 1", "0 0 1,8 6 1,0 6 3"}, tinElement("controlContour", line("0 0 1,8 0 1,8 6 1"))),
	}, {
		Rule: valid.TINHeightConflict, Summary: "two heights at one place",
		Meaning: "Points or lines meet in plan view with different heights, or differ from the triangles there. In building a TIN the first height wins.",
		Fix:     "Remove or correct one of them.",
		Example: terrain(pair, spots("0 0 0", "8 0 0", "8 6 4", "0 6 1")),
	}, {
		Rule: valid.TINPointUnused, Summary: "a control point that is no corner",
		Meaning: "A control point lies on the TIN, but is not a corner of any triangle.",
		Fix:     "Build the TIN again, or remove the point.",
		Example: terrain(pair, spots("0 0 0", "8 0 0", "8 6 2", "0 6 1", "6 2 1")),
	}, {
		Rule: valid.TINElementUnused, Summary: "a draped element off the terrain",
		Meaning: "A TIN was built from its elements, and one that takes its heights from the terrain lies wholly beyond it.",
		Fix:     "Check the reference system and the axis order of the element, or remove it.",
		Example: terrain(nil, spots("0 0 0", "8 0 0", "8 6 2", "0 6 1"), tinElement("hole", polygon("10 1 0,14 1 0,12 5 0"))),
	}}
}

func gridRules() []Entry {
	return []Entry{{
		Rule: valid.GridFolded, Summary: "a cell of a grid that is flat or turned over",
		Meaning: "The positions of a grid must keep the order of its indices, so that no cell is flat, crossed or turned over. A grid whose rim meets itself gets a warning.",
		Fix:     "Correct the stray position or the `sequenceRule`, or give offset vectors that are not parallel.",
		Example: document(element(`rgrid:ReferenceableGridByArray xmlns:rgrid="http://www.opengis.net/gml/3.3/rgrid" dimension="2"`,
			element("limits", element("GridEnvelope", element("low", "0 0"), element("high", "2 1"))), element("axisLabels", "u v"),
			posList("0 0,5 0,9 4,0 4,5 4,9 0"), element(`rgrid:sequenceRule axisOrder="+1 +2"`, "Linear"))),
	}}
}
