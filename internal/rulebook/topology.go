package rulebook

import (
	"fmt"
	"slices"
	"strings"

	"github.com/cornu-geo/cornu/valid"
)

func topologyRules() []Entry {
	corners := []string{node("a", "0 0", ""), node("b", "8 0", ""), node("c", "4 6", "")}
	triangle := slices.Concat(corners, []string{edge("ab", "-a +b", "0 0,8 0"), edge("bc", "-b +c", "8 0,4 6"), edge("ca", "-c +a", "4 6,0 0")})
	outside := element(`Face gml:id="outside" universal="true"`, directed("Edge", "-ca -bc -ab"))
	with := func(base []string, more ...string) string {
		return document(append(base[:len(base):len(base)], more...)...)
	}
	return []Entry{{
		Rule: valid.TopoEdgeEnds, Summary: "an edge without a start and an end",
		Meaning: "An edge needs exactly two directed nodes: its start with the orientation `-`, and its end with `+`.",
		Fix:     "Add the missing node, or give the start node `orientation=\"-\"`.",
		Example: with(corners[:2], edge("ab", "+a +b", "0 0,4 3,8 0")),
	}, {
		Rule: valid.TopoBoundaryOpen, Summary: "the boundary of a face or a solid does not close",
		Meaning: "The directed edges of a face must form closed walks, and the directed faces of a solid must use each edge as often in one direction as in the other. Edges that close but are out of sequence are a warning.",
		Fix:     "Add the missing edge or face, or correct the orientation of the one that runs the wrong way.",
		Example: with(triangle, outside, element(`Face gml:id="inside"`, directed("Edge", "+ab +bc"))),
	}, {
		Rule: valid.TopoCoboundary, Summary: "boundary and coboundary disagree",
		Meaning: "What a primitive says that it bounds, or is isolated in, is not borne out by those others. Or two faces lie on the same side of an edge, or two solids of a face.",
		Fix:     "Correct the reference or its orientation. An edge that starts at a node is `-` there, and the face to the left of an edge is `+`.",
		Example: document(node("a", "0 0", "+ab"), corners[1], edge("ab", "-a +b", "0 0,4 3,8 0")),
	}, {
		Rule: valid.TopoEdgeOrder, Summary: "the edges of a node are not in clockwise order",
		Meaning: "In a planar topology a node must list its directed edges clockwise.",
		Fix:     "Sort them, or leave the list out.",
		Example: with(corners, node("m", "4 2", "-ma -mb -mc"), edge("ma", "-m +a", "4 2,0 0"), edge("mb", "-m +b", "4 2,8 0"), edge("mc", "-m +c", "4 2,4 6")),
	}, {
		Rule: valid.TopoUniversal, Summary: "not exactly one universal face",
		Meaning: "A second face or solid is marked as universal. In GML 3.2, a planar complex in which no face is marked, or a complex of solids in which none is, is a warning.",
		Fix:     "Set `universal=\"true\"` on the one that surrounds all the others, and on no other.",
		Example: with(triangle, outside, element(`Face gml:id="inside" universal="true"`, directed("Edge", "+ab +bc +ca"))),
	}, {
		Rule: valid.TopoGeometry, Summary: "geometry is not where the topology puts it",
		Meaning: "A curve does not run between the nodes of its edge, a surface or a solid is not what its boundary encloses, a face is not one region between the edges, or a node is not in its container. A face that lies to the right of its edges is a warning.",
		Fix:     "Correct the geometry or the references, or build the topology again with `cornu topo build`.",
		Example: with(corners[:2], edge("ab", "-a +b", "0 0,4 3,7 2")),
	}, {
		Rule: valid.TopoCrossing, Summary: "edges meet where there is no node",
		Meaning: "In a planar topology, edges cross, touch or run together, an edge passes through a node, or two nodes are at one place. It is a warning if some edges have no curve and had to be taken as straight.",
		Fix:     "Split the edges at a node there, or merge what is written twice.",
		Example: with(corners, node("d", "4 -2", ""), edge("ab", "-a +b", "0 0,8 0"), edge("cd", "-c +d", "4 6,4 -2")),
	}, {
		Rule: valid.TopoCollection, Summary: "a TopoCurve with a gap, or complexes at odds",
		Meaning: "An edge of a TopoCurve does not start where the one before it ends, a TopoPoint has not one node, or a complex that is maximal is also a part of another.",
		Fix:     "Correct the order and the orientations of the edges, or the references between the complexes.",
		Example: with(triangle[:5], element(`TopoCurve gml:id="route"`, directed("Edge", "+ab -bc"))),
	}}
}

func coverageRules() []Entry {
	const command = "topo check"
	return []Entry{{
		Rule: valid.CoverageOverlap, Summary: "features cover the same ground", Command: command,
		Meaning: "The surfaces of two or more features overlap by more than the tolerance. Each connected area with the same features is reported once.",
		Fix:     "Give the neighbours one boundary. If features of different types may overlap, check each type by itself.",
		Example: "POLYGON ((0 0, 5 0, 7 3, 5 6, 0 6, 0 0))\nPOLYGON ((5 0, 10 0, 10 6, 5 6, 5 0))",
	}, {
		Rule: valid.CoverageGap, Summary: "ground between features that none covers", Command: command,
		Meaning: "Surfaces enclose an area, wider than the tolerance, that none of them covers. An empty hole in one feature is such a gap too.",
		Fix:     "Give the neighbours one boundary, or add the missing feature. `--gap-width` leaves out the wide gaps that are meant.",
		Example: "POLYGON ((0 0, 5 0, 3 3, 5 6, 0 6, 0 0))\nPOLYGON ((5 0, 10 0, 10 6, 5 6, 5 0))",
	}, {
		Rule: valid.NetworkDangle, Summary: "a curve ends without meeting another", Command: command,
		Meaning: "The end of a curve lies on no other curve and on no point. It may be a dead end, or overshoot a junction.",
		Fix:     "Trim or extend the curve, unless it is meant to end there.",
		Example: "LINESTRING (0 0, 8 0, 8 6, 0 6, 0 0)\nLINESTRING (4 0, 4 8)",
	}, {
		Rule: valid.NetworkUndershoot, Summary: "a curve stops just short of another", Command: command,
		Meaning: "A loose end lies within the reach, by default half a metre, of a curve that it does not meet.",
		Fix:     "Extend the curve to the other, or build the topology with a wider tolerance.",
		Example: "LINESTRING (0 0, 4 0, 4 3, 0 3, 0 0)\nLINESTRING (2 0, 2 2.6)",
	}}
}

// directed takes terms such as "-a +b".
func directed(kind, terms string) (text string) {
	for term := range strings.FieldsSeq(terms) {
		text += fmt.Sprintf(`<directed%s orientation="%c" xlink:href="#%s"/>`, kind, term[0], term[1:])
	}
	return text
}

func node(id, position, edges string) string {
	return element(`Node gml:id="`+id+`"`, directed("Edge", edges), element("pointProperty", element("Point", element("pos", position))))
}

func edge(id, nodes, positions string) string {
	return element(`Edge gml:id="`+id+`"`, directed("Node", nodes), element("curveProperty", line(positions)))
}
