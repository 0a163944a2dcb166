package conformance

import (
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/encoding/gml"
	"github.com/cornu-geo/cornu/topo"
	"github.com/cornu-geo/cornu/valid"
)

// directed writes a property for each term, such as "-a", or "+" and the primitive itself.
func directed(property string, terms ...string) (text string) {
	for _, term := range terms {
		if step := property + ` orientation="` + term[:1] + `"`; term[1] == '<' {
			text += in(step, term[1:])
		} else {
			text += in(step + ` href="#` + term[1:] + `"`)
		}
	}
	return text
}

func topoNode(id, links, position string) string {
	return in(`Node id="`+id+`"`, links, in("pointProperty", point(position)))
}

// The planar topology is a triangle of two edges, with a node inside it.
func planarTopology() (base, rest, face, outside string) {
	base = in(`Edge id="base"`, directed("directedNode", "-"+topoNode("a", "", "0 0"), "+"+topoNode("b", "", "4 0")), in("curveProperty", line("0 0, 4 0")))
	rest = in(`Edge id="rest"`, directed("directedNode", "-b", "+a"), in("curveProperty", line("4 0, 0 3, 0 0")))
	face = in(`Face id="field"`, in("isolated", topoNode("well", `<container href="#field"/>`, "1 1")),
		directed("directedEdge", "+"+base, "+"+rest), in("surfaceProperty", polygon(triangle)))
	return base, rest, face, in(`Face id="outside" universal="true"`, directed("directedEdge", "-rest", "-base"))
}

// tetrahedron has its corners at the origin and at 6 on each axis, and holds a node and an edge.
// Each primitive is written where it is first used.
func tetrahedron() (solid, outside string) {
	corners, written := []string{"0 0 0", "6 0 0", "0 6 0", "0 0 6"}, map[string]bool{}
	once := func(id string, write func() string) string {
		if written[id] {
			return id
		}
		written[id] = true
		return write()
	}
	node := func(i byte) string {
		return once("n"+string(i), func() string { return topoNode("n"+string(i), "", corners[i-'0']) })
	}
	edge := func(from, to byte) string {
		sign := "+"
		if from > to {
			sign, from, to = "-", to, from
		}
		id := "e" + string(from) + string(to)
		return sign + once(id, func() string {
			return in(`Edge id="`+id+`"`, directed("directedNode", "-"+node(from), "+"+node(to)), in("curveProperty", line(corners[from-'0']+", "+corners[to-'0'])))
		})
	}
	var faces, backs, sheets []string
	for f := range strings.FieldsSeq("021 013 032 123") {
		sheet := polygon(fmt.Sprintf("%s, %s, %s, %[1]s", corners[f[0]-'0'], corners[f[1]-'0'], corners[f[2]-'0']))
		faces = append(faces, "+"+in(`Face id="f`+f+`"`, directed("directedEdge", edge(f[0], f[1]), edge(f[1], f[2]), edge(f[2], f[0])),
			directed("directedTopoSolid", "+body"), in("surfaceProperty", sheet)))
		backs, sheets = append(backs, "-f"+f), append(sheets, sheet)
	}
	const inside = `<container href="#body"/>`
	wire := in(`Edge id="wire"`, inside, directed("directedNode", "-"+topoNode("p", "", "1 1 2"), "+"+topoNode("q", "", "1 1 3")))
	solid = in(`TopoSolid id="body"`, each("isolated", topoNode("speck", inside, "1 1 1"), wire), directed("directedFace", faces...),
		in("solidProperty>Solid>exterior", shell(sheets)))
	return solid, in(`TopoSolid id="outside" universal="true"`, directed("directedFace", backs...))
}

func topology() []element {
	base, rest, face, outside := planarTopology()
	body, beyond := tetrahedron()
	body = strings.ReplaceAll(body, directed("directedTopoSolid", "+body"), directed("directedTopoSolid", "+body", "-outside"))
	_, realized, _ := strings.Cut(body, "<solidProperty>")
	// GML 3.1.1 has no universal primitives, and gives a solid no geometry.
	in311 := []string{in("topoPrimitiveMember", outside), "", outside, "", beyond, "", directed("directedTopoSolid", "-outside"), "", "<solidProperty>" + realized, "</TopoSolid>",
		directed("directedFace", "-outside"), ""}
	row := func(name, sample string, m measure, f fault, also ...string) element {
		el := element{name: name, editions: inGML3, sample: sample, in311: in311, measure: m, fault: f, also: map[edition][]string{gml311: also, gml32: also}}
		if strings.Contains(sample, "TopoSolid") {
			el.crs = space
		}
		return el
	}
	loop := in(`Edge id="loop"`, directed("directedNode", "-a", "+a"), in("curveProperty", line("3 4, 5 4, 5 6, 3 4")))
	turned := fault{directed("directedTopoSolid", "+body"), directed("directedTopoSolid", "-body"), valid.TopoCoboundary}
	whole := `<maximalComplex href="#whole"/>`
	nested := in(`TopoComplex id="whole" isMaximal="true"`, whole,
		in("subComplex", in(`TopoComplex id="part"`, whole, `<superComplex href="#whole"/><topoPrimitiveMember href="#base"/>`)),
		`<topoPrimitiveMember href="#rest"/>`, in("topoPrimitiveMember", face), in("topoPrimitiveMember", outside))
	return []element{
		row("Node", topoNode("a", directed("directedEdge", "-"+loop, "+loop"), "3 4"), centroid("position", 3, 4), fault{">3 4<", ">3 5<", valid.TopoGeometry}),
		row("Edge", base, length("4", 4), fault{`orientation="-"`, `orientation="+"`, valid.TopoEdgeEnds}),
		row("Face", face+outside, area("6", 6), fault{">1 1<", ">9 9<", valid.TopoGeometry},
			strings.ReplaceAll(replaced(face, in("surfaceProperty", polygon(triangle)), ""), "<curveProperty>", directed("directedFace", "+field", "-outside")+"<curveProperty>")+outside),
		row("TopoSolid", body+beyond, volume("36", 36), turned),
		row("TopoPoint", in(`TopoPoint id="it"`, directed("directedNode", "+"+topoNode("a", "", "3 4"))), centroid("position", 3, 4),
			fault{topoNode("a", "", "3 4"), topoNode("a", "", "3 40000000"), valid.OutsideCRSArea}),
		row("TopoCurve", in(`TopoCurve id="it"`, directed("directedEdge", "-"+rest, "-"+base)), end("of reversed edges", 0, 0),
			fault{`<directedEdge orientation="-">`, `<directedEdge orientation="+">`, valid.TopoCollection}),
		row("TopoSurface", in(`TopoSurface id="it"`, directed("directedFace", "+"+face))+outside, area("6", 6),
			fault{directed("directedEdge", "+"+rest), directed("directedEdge", "-"+rest), valid.TopoBoundaryOpen}),
		row("TopoVolume", in(`TopoVolume id="it"`, directed("directedTopoSolid", "+"+body))+beyond, volume("36", 36), turned),
		row("TopoComplex", nested, area("6", 6), fault{`id="part"`, `id="part" isMaximal="true"`, valid.TopoCollection}),
	}
}

// The schema of GML 3.1.1 lets any primitive be isolated in any other, but its text does not.
func TestOnlyWhatIsTwoDimensionsLowerIsIsolated(t *testing.T) {
	_, _, face, _ := planarTopology()
	body, _ := tetrahedron()
	for _, sample := range []string{
		replaced(face, `<Node id="a">`, `<Node id="a"><isolated href="#well"/>`),
		replaced(face, `<Edge id="base">`, `<Edge id="base"><isolated href="#well"/>`),
		replaced(face, `</isolated>`, `</isolated><container href="#field"/>`),
		replaced(body, `<TopoSolid id="body">`, `<TopoSolid id="body"><container href="#body"/>`),
	} {
		var el element
		if strings.Contains(sample, "TopoSolid") {
			el.crs = space
		}
		assert.Equal(t, []valid.Rule{valid.TopoCoboundary}, rulesOf(el.findings(t, el.spelled(sample, gml311, nil))), sample)
	}
}

func TestExpressionsAreWrittenInTheirFeatures(t *testing.T) {
	_, _, face, outside := planarTopology()
	var el element
	read := func(doc string) *gml.Topology {
		all, findings, err := el.decoder(doc).Topologies(t.Context())
		require.NoError(t, err)
		require.Empty(t, findings)
		require.Len(t, all, 1)
		return all[0]
	}
	c := read(inGML32(face + outside)).Complex
	node, back, field := topo.Of(topo.Plus(topo.Node(1))), topo.Of(topo.Minus(topo.Edge(0))), topo.Of(topo.Plus(topo.Face(0)))
	var b strings.Builder
	require.NoError(t, gml.NewEncoder(&b, gml.EncodeOptions{}).EncodeTopology(c,
		gml.TopoCollection{Element: "TopoPoint", Feature: "farm", Name: "gate", Members: node},
		gml.TopoCollection{Element: "TopoSurface", Feature: "farm", Members: field},
		gml.TopoCollection{Name: "part", Members: field},
		gml.TopoCollection{Element: "TopoCurve", Feature: "e0", Members: back})) // which is also the id of an edge
	assert.Empty(t, el.findings(t, b.String()))
	var got []string
	for _, part := range read(b.String()).Collections[1:] {
		got = append(got, fmt.Sprint(part.Element, " ", part.Name, " ", part.Members, " ", part.Feature == "farm"))
	}
	assert.Equal(t, []string{"TopoComplex part +f0 false", "TopoPoint gate +n1 true", "TopoSurface  +f0 true", "TopoCurve  -e0 false"}, got)

	for cause, part := range map[string]gml.TopoCollection{
		"a TopoCurve holds edges":    {Element: "TopoCurve", Members: back.Add(node)},
		"a TopoVolume holds solids":  {Element: "TopoVolume"},
		"a TopoPoint holds one node": {Element: "TopoPoint", Members: node.Add(topo.Of(topo.Plus(topo.Node(0))))},
		`"Curve" is none of`:         {Element: "Curve", Members: back},
		"names the universal face":   {Element: "TopoSurface", Members: topo.Of(topo.Plus(topo.Face(1)))},
	} {
		assert.ErrorContains(t, gml.NewEncoder(io.Discard, gml.EncodeOptions{Version: gml.Version311}).EncodeTopology(c, part), cause)
	}
}
