package rulebook

import "github.com/cornu-geo/cornu/valid"

func curveRules() []Entry {
	straight := func(positions string) string { return element("LineStringSegment", posList(positions)) }
	return []Entry{{
		Rule: valid.TooFewPoints, Code: 101, Summary: "too few points for a line, an arc or a ring",
		Meaning: "A line needs two distinct points, an arc three, and a ring of straight edges three and then the first again.",
		Fix:     "Add the missing points, or remove the part. Rounding the coordinates of a tiny ring can make it collapse.",
		Example: "POLYGON ((0 0, 8 4, 0 0))",
	}, {
		Rule: valid.RepeatedPoint, Code: 102, Summary: "the same point twice in a row",
		Meaning: "Two consecutive points are the same, so the edge between them has no direction.",
		Fix:     "Remove one of them.",
		Example: "LINESTRING (0 0, 3 4, 3 4, 8 2)",
	}, {
		Rule: valid.CurveGap, Summary: "a segment does not start where the last one ends",
		Meaning: "Segments, and the members of a ring or a composite curve, must join. Stated ends must be equal; computed ends, such as those of an arc by centre, must be within the tolerance. In profile `aixm` a gap under 1% of the radius of such an arc is a warning.",
		Fix:     "Move the ends together, or add the missing piece. A member that runs the wrong way needs an `OrientableCurve`.",
		Example: document(curve(straight("0 0,4 0"), element("Arc", posList("5.5 0,8.5 3,5.5 6")))),
	}, {
		Rule: valid.DegenerateArc, Summary: "an arc whose points lie on a line",
		Meaning: "The three points of an arc fix no circle, so it is taken as a straight line.",
		Fix:     "Write a line, or move the middle point onto the intended arc.",
		Example: "CIRCULARSTRING (0 0, 4 2, 8 4)",
	}, {
		Rule: valid.NotSimple, Summary: "a curve that meets itself",
		Meaning: "A curve crosses or touches itself other than by closing. Simple Features allows that; INSPIRE does not.",
		Fix:     "Split the curve where it meets itself, or remove the loop.",
		Example: "LINESTRING (0 0, 6 4, 3 5, 8 0)", Command: "validate --profile inspire",
	}, {
		Rule: valid.Continuity, Summary: "a curve that is less smooth than it declares",
		Meaning: "A segment's `numDerivativesAtStart`, `numDerivativesAtEnd` or `numDerivativeInterior` promises a continuous direction (1) or curvature (2), and there is a jump.",
		Fix:     "Make the segments tangent, put a clothoid between them, or lower the declared number.",
		Example: document(curve(straight("0 0,4 0"), element(`Arc numDerivativesAtStart="1"`, posList("4 0,6.5 3,9 0")))),
	}, {
		Rule: valid.RingNotClosed, Code: 103, Summary: "a ring that does not end at its start",
		Meaning: "The last position of a ring must be its first. A computed end has the allowances of `curve-gap`. The gap is bridged, and the other rules are still checked.",
		Fix:     "Repeat the first position at the end, digit for digit.",
		Example: "POLYGON ((0 0, 8 0, 8 5, 0 5, 0 2))",
	}, {
		Rule: valid.RingSelfIntersection, Code: 104, Summary: "a ring that crosses or touches itself",
		Meaning: "A ring crosses itself, touches itself or runs back over itself, so its inside is not defined. A sliver within the tolerance, where an arc leaves almost along its neighbour, is a warning.",
		Fix:     "Put the points in order, or remove the spike. Write a figure of eight as two polygons, and a loop that touches as a hole.",
		Example: "POLYGON ((0 0, 8 5, 8 0, 0 5, 0 0))",
	}}
}

func polygonRules() []Entry {
	const plot = "(0 0, 9 0, 9 6, 0 6, 0 0)"
	return []Entry{{
		Rule: valid.RingsIntersect, Code: 201, Summary: "two rings of a polygon cross or share an edge",
		Meaning: "Rings may touch at single points only. Arcs are judged as arcs, so one can cross a ring that all its points lie inside. A sliver within the tolerance beside an arc is a warning.",
		Fix:     "Move the hole inside, or cut it out of the exterior ring as a notch. Merge holes that overlap.",
		Example: "CURVEPOLYGON (" + plot + ", COMPOUNDCURVE (CIRCULARSTRING (2 4, 2.6 5.6, 7 4), (7 4, 2 4)))",
	}, {
		Rule: valid.DuplicateRing, Code: 202, Summary: "the same ring twice",
		Meaning: "Two rings of a polygon have the same edges, wherever they start and whichever way they run.",
		Fix:     "Remove one of them.",
		Example: "POLYGON (" + plot + ", (3 2, 3 4, 6 4, 6 2, 3 2), (6 4, 6 2, 3 2, 3 4, 6 4))",
	}, {
		Rule: valid.NonPlanar, Code: 203, Summary: "a polygon in space that is not flat",
		Meaning: "A polygon that is judged in space has a point more than 0.01 m from its best-fit plane. `--planar-distance` sets that limit. A map polygon with heights need not be planar.",
		Fix:     "Correct the stray height, or split the polygon into triangles.",
		Example: "POLYGON Z ((0 0 0, 8 0 0, 8 6 0, 4 7 3, 0 6 0, 0 0 0))", Command: "validate --profile citygml",
	}, {
		Rule: valid.FoldedSurface, Code: 204, Summary: "a polygon in space with a small step or fold",
		Meaning: "A polygon lies near enough to a plane, but two of its Delaunay triangles face more than 20° apart, as at a step of a few millimetres. `--fold-angle` sets that limit.",
		Fix:     "Level the step, or make it a face of its own.",
		Example: "POLYGON Z ((0 0 0, 0.03 0 0, 0.031 0 0.009, 0.07 0 0.009, 0.06 0.05 0.008, 0 0.04 0, 0 0 0))",
		Command: "validate --profile citygml",
	}, {
		Rule: valid.InteriorDisconnected, Code: 205, Summary: "holes that cut a polygon in two",
		Meaning: "Rings touch at points in a closed chain, so that the interior falls into separate parts.",
		Fix:     "Write the parts as separate polygons of a multi-surface.",
		Example: "POLYGON (" + plot + ", (4.5 0, 3 3, 4.5 6, 6 3, 4.5 0))",
	}, {
		Rule: valid.HoleOutside, Code: 206, Summary: "a hole outside the exterior ring",
		Meaning: "An interior ring does not lie inside the exterior ring.",
		Fix:     "If it is an island, make it a polygon of its own. If the rings are in the wrong order, put the outer one first.",
		Example: "POLYGON ((0 0, 6 0, 6 6, 0 6, 0 0), (8 2, 8 5, 11 5, 11 2, 8 2))",
	}, {
		Rule: valid.NestedHoles, Code: 207, Summary: "a hole inside another hole",
		Meaning: "One interior ring lies inside another.",
		Fix:     "Make the inner ring a polygon of its own if it is an island, and else remove it.",
		Example: "POLYGON (" + plot + ", (1 1, 1 5, 8 5, 8 1, 1 1), (3 2, 3 4, 6 4, 6 2, 3 2))",
	}, {
		Rule: valid.RingOrientation, Code: 208, Summary: "a ring that runs the wrong way",
		Meaning: "Seen from above, an exterior ring runs counter-clockwise and a hole clockwise. In a polygon that is judged in space, a hole that runs the same way as the exterior is an error.",
		Fix:     "Reverse the ring. If every ring is reported, check the axis order first, as swapping the axes reverses them all.",
		Example: "POLYGON (" + plot + ", (3 2, 6 2, 6 4, 3 4, 3 2))",
	}}
}

func memberRules() []Entry {
	return []Entry{{
		Rule: valid.MembersOverlap, Code: 501, Summary: "parts of one geometry overlap",
		Meaning: "The patches of a surface and the members of a composite may share only their boundaries. The polygons of a multi-surface in the plane may share only points.",
		Fix:     "Merge the parts, or trim one. Neighbours that share an edge belong in a `CompositeSurface`.",
		Example: "MULTIPOLYGON (((0 0, 6 0, 6 4, 0 4, 0 0)), ((4 2, 10 2, 10 6, 4 6, 4 2)))",
	}, {
		Rule: valid.DuplicateMember, Code: 502, Summary: "the same part twice",
		Meaning: "Two patches or members of one geometry are the same.",
		Fix:     "Remove one of them.",
		Example: "MULTIPOLYGON (((0 0, 8 0, 8 5, 0 5, 0 0)), ((8 5, 0 5, 0 0, 8 0, 8 5)))",
	}, {
		Rule: valid.MembersDisconnected, Code: 503, Summary: "parts of a composite that do not join",
		Meaning: "The patches of a surface or the members of a composite must form one piece: surfaces joined along edges, and solids across faces.",
		Fix:     "Close the gap, or use a `MultiSurface` or a `MultiSolid`.",
		Example: document(element("CompositeSurface", wrapEach("surfaceMember", polygon("0 0,4 0,4 5,0 5"), polygon("5 0,9 0,9 5,5 5")))),
	}}
}
