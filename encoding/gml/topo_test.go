package gml

import (
	"bytes"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/encoding/wkt"
	"github.com/cornu-geo/cornu/internal/testshape"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/solid"
	"github.com/cornu-geo/cornu/topo"
	"github.com/cornu-geo/cornu/valid"
)

// terms writes directed properties from a list such as "-a +b".
func terms(kind, list string) (text string) {
	for term := range strings.FieldsSeq(list) {
		text += fmt.Sprintf(`<directed%s orientation="%c" xlink:href="#%s"/>`, kind, term[0], term[1:])
	}
	return text
}

func topoNode(id, at, star string) string {
	return `<Node gml:id="` + id + `">` + terms("Edge", star) + `<pointProperty><Point><pos>` + at + `</pos></Point></pointProperty></Node>`
}

func topoEdge(id, nodes, faces, positions string) string {
	return `<Edge gml:id="` + id + `">` + terms("Node", nodes) + terms("Face", faces) +
		`<curveProperty><LineString><posList>` + positions + `</posList></LineString></curveProperty></Edge>`
}

func topoFace(id, attributes, edges, rest string) string {
	return `<Face gml:id="` + id + `" ` + attributes + `>` + terms("Edge", edges) + rest + `</Face>`
}

// twoFields is a sound topology of two squares side by side, with a well in the west one.
func twoFields() map[string]string {
	return map[string]string{
		"s":    topoNode("s", "4 0", "+west -mid -east"),
		"n":    topoNode("n", "4 4", "+mid -west +east"),
		"well": strings.Replace(topoNode("well", "2 2", ""), "<pointP", `<container xlink:href="#W"/><pointP`, 1),
		"mid":  topoEdge("mid", "-s +n", "+W -E", "4 0 4 4"),
		"west": topoEdge("west", "-n +s", "", "4 4 0 4 0 0 4 0"),
		"east": topoEdge("east", "-s +n", "", "4 0 8 0 8 4 4 4"),
		"W":    topoFace("W", "", "+mid +west", ""),
		"E":    topoFace("E", "", "+east -mid", ""),
		"U":    topoFace("U", `universal="true"`, "-west -east", ""),
	}
}

// topoDocument puts each object on a line of its own, in the order of their keys.
func topoDocument(space string, objects map[string]string) string {
	text := `<e:Map xmlns:e="urn:e" xmlns="` + space + `" xmlns:gml="` + space + `" xmlns:xlink="http://www.w3.org/1999/xlink">`
	for _, key := range slices.Sorted(maps.Keys(objects)) {
		text += "\n<e:part>" + objects[key] + "</e:part>"
	}
	return text + "</e:Map>"
}

func topoVerdicts(t *testing.T, doc string, jobs int) (verdicts []string) {
	t.Helper()
	d := NewDecoder(pipe(doc), Options{CheckTopology: true, SRSName: "EPSG:3857", Jobs: jobs})
	d.batchSize = 64 << (4 * (jobs - 1))
	features, err := drain(t, d)
	require.NoError(t, err)
	line := 0
	for _, f := range features {
		for _, finding := range f.Findings {
			verdicts = append(verdicts, fmt.Sprintf("%s %s %s", finding.Severity, finding.Rule, finding.Geometry))
			require.GreaterOrEqual(t, finding.Line, max(line, 1), "in document order")
			line = finding.Line
		}
	}
	return verdicts
}

func TestATopologyThatIsCutOffKeepsItsFaultsAndGainsNone(t *testing.T) {
	verdicts := func(doc string) (all []string) {
		features, err := drain(t, NewDecoder(strings.NewReader(doc), Options{CheckTopology: true, SRSName: "EPSG:3857"}))
		require.Error(t, err)
		for _, f := range features {
			for _, finding := range f.Findings {
				all = append(all, fmt.Sprintf("%s %s %s", finding.Severity, finding.Rule, finding.Geometry))
			}
		}
		return all
	}
	objects := twoFields()
	sound := topoDocument(gml32Space, objects)
	for n := 0; n < len(sound); n += 7 {
		require.Empty(t, verdicts(sound[:n]), sound[:n])
	}
	objects["mid"] = topoEdge("mid", "-s +n", "", "4 1 4 4")
	faulty := topoDocument(gml32Space, objects)
	require.NotEmpty(t, topoVerdicts(t, faulty, 1))
	assert.Equal(t, topoVerdicts(t, faulty, 1), verdicts(strings.TrimSuffix(faulty, "</e:Map>")))
}

func TestEachFaultOfATopologyIsFoundOnce(t *testing.T) {
	surface := func(positions string) string {
		return `<surfaceProperty><Polygon><exterior><LinearRing><posList>` + positions + `</posList></LinearRing></exterior></Polygon></surfaceProperty>`
	}
	type changes = map[string]string
	for name, test := range map[string]struct {
		changes changes
		want    []string
	}{
		"sound":             {nil, nil},
		"within tolerance":  {changes{"mid": topoEdge("mid", "-s +n", "", "4 0.0005 4.0005 4")}, nil},
		"its own surface":   {changes{"W": topoFace("W", "", "+mid +west", surface("0 0 4 0 4 4 0 4 0 0"))}, nil},
		"one node":          {changes{"mid": topoEdge("mid", "-s", "", "4 0 4 4")}, []string{"error topo-edge-ends mid"}},
		"two ends":          {changes{"mid": topoEdge("mid", "+n +s", "", "4 0 4 4")}, []string{"error topo-edge-ends mid"}},
		"an open face":      {changes{"E": topoFace("E", "", "+east", ""), "mid": topoEdge("mid", "-s +n", "", "4 0 4 4")}, []string{"error topo-boundary-open E"}},
		"faces swapped":     {changes{"mid": topoEdge("mid", "-s +n", "-W +E", "4 0 4 4")}, []string{"error topo-coboundary mid"}},
		"an edge left out":  {changes{"s": topoNode("s", "4 0", "+west -mid")}, []string{"error topo-coboundary s"}},
		"a face twice":      {changes{"X": topoFace("X", "", "+east -mid", ""), "mid": topoEdge("mid", "-s +n", "", "4 0 4 4")}, []string{"error topo-coboundary X"}},
		"counter-clockwise": {changes{"s": topoNode("s", "4 0", "-east -mid +west")}, []string{"error topo-edge-order s"}},
		"no universal face": {changes{"U": ""}, []string{"warning topo-universal E"}},
		"two universal":     {changes{"W": topoFace("W", `universal="1"`, "+mid +west", "")}, []string{"error topo-universal W"}},
		"a short curve":     {changes{"mid": topoEdge("mid", "-s +n", "", "4 0 4 3")}, []string{"error topo-geometry mid"}},
		"a reversed curve":  {changes{"mid": topoEdge("mid", "-s +n", "", "4 4 4 0")}, []string{"error topo-geometry mid"}},
		"another surface":   {changes{"W": topoFace("W", "", "+mid +west", surface("0 0 4 0 4 4 0 5 0 0"))}, []string{"error topo-geometry W"}},
		"a well elsewhere":  {changes{"well": strings.Replace(twoFields()["well"], "2 2", "6 2", 1)}, []string{"error topo-geometry well"}},
		"an unlisted island": {
			changes{"i": topoNode("i", "5 1", ""), "isle": topoEdge("isle", "-i +i", "", "5 1 6 1 6 2 5 1")}, []string{"error topo-geometry E"},
		},
		"a crossing": {
			changes{"p": topoNode("p", "3 1", ""), "q": topoNode("q", "5 1", ""), "x": topoEdge("x", "-p +q", "", "3 1 5 1")}, []string{"error topo-crossing x"},
		},
		"an end on an edge": {
			changes{"p": topoNode("p", "3 1", ""), "q": topoNode("q", "4 1", ""), "x": topoEdge("x", "-p +q", "", "3 1 4 1")}, []string{"error topo-crossing mid"},
		},
		"a node on an edge":  {changes{"p": topoNode("p", "4 1", "")}, []string{"error topo-crossing p"}},
		"a node twice":       {changes{"z": topoNode("z", "4 4", "")}, []string{"error topo-crossing z"}},
		"a missing edge":     {changes{"E": topoFace("E", "", "+east -lost", "")}, []string{"error unresolved-reference E"}},
		"a node for an edge": {changes{"E": topoFace("E", "", "+east -s", "")}, []string{"error unresolved-reference E"}},
		"an edge elsewhere":  {changes{"E": strings.Replace(twoFields()["E"], "#mid", "other.gml#mid", 1)}, []string{"warning unresolved-reference E"}},
		"a route":            {changes{"r": `<TopoCurve>` + terms("Edge", "+mid -east") + `</TopoCurve>`}, nil},
		"a broken route":     {changes{"r": `<TopoCurve>` + terms("Edge", "+mid +east") + `</TopoCurve>`}, []string{"error topo-collection "}},
		"maximal twice": {changes{
			"c1": `<TopoComplex gml:id="c1" isMaximal="true"><maximalComplex xlink:href="#c2"/></TopoComplex>`,
			"c2": `<TopoComplex gml:id="c2" isMaximal="true"><maximalComplex xlink:href="#c2"/></TopoComplex>`,
		}, []string{"error topo-collection c1"}},
	} {
		objects := twoFields()
		maps.Copy(objects, test.changes)
		for jobs := 1; jobs <= 3; jobs += 2 {
			assert.Equal(t, test.want, topoVerdicts(t, topoDocument(gml32Space, objects), jobs), name)
		}
	}
}

func TestOlderGMLNeedsNoUniversalFace(t *testing.T) {
	objects := twoFields()
	delete(objects, "U")
	assert.Empty(t, topoVerdicts(t, topoDocument(gmlSpace, objects), 1))
}

func TestOrderIsJudgedByFacesWithoutGeometry(t *testing.T) {
	objects := twoFields()
	objects["s"] = topoNode("s", "4 0", "-east -mid +west")
	bare := regexp.MustCompile(`<(point|curve)Property>.*</(point|curve)Property>`).ReplaceAllString(topoDocument(gml32Space, objects), "")
	assert.Equal(t, []string{"error topo-edge-order s"}, topoVerdicts(t, bare, 1))
}

func TestSeparateComplexesMayCross(t *testing.T) {
	layer := func(id, from, to string) string {
		return `<TopoComplex gml:id="` + id + `" isMaximal="true"><maximalComplex xlink:href="#` + id + `"/><topoPrimitiveMembers>` +
			topoNode(id+"a", from, "") + topoNode(id+"b", to, "") + topoEdge(id+"e", "-"+id+"a +"+id+"b", "", from+" "+to) + `</topoPrimitiveMembers></TopoComplex>`
	}
	assert.Empty(t, topoVerdicts(t, topoDocument(gml32Space, map[string]string{"a": layer("road", "0 0", "2 2"), "b": layer("rail", "0 2", "2 0")}), 1))
}

func TestATopologyThatWasReadCanBeUsed(t *testing.T) {
	objects := twoFields()
	objects["s"] = topoNode("s", "4 0", "")
	objects["x"] = `<e:Field gml:id="field"><e:extent><TopoSurface>` + terms("Face", "+W +E") + `</TopoSurface></e:extent></e:Field>`
	all, faults, err := NewDecoder(strings.NewReader(topoDocument(gml32Space, objects)), Options{}).Topologies(t.Context())
	require.NoError(t, err)
	require.Empty(t, faults)
	require.Len(t, all, 1)
	c, field := all[0].Complex, all[0].Collections[0]
	assert.Equal(t, "field", field.Feature)
	g, err := c.Realize(field.Members)
	require.NoError(t, err)
	assert.InDelta(t, 32, g.Area(), 0)

	require.Equal(t, "mid", topo.TagOf(c, topo.Edge(1)).ID)
	_, err = c.RemoveEdge(1)
	require.NoError(t, err)
	left, err := c.Check(t.Context(), 0)
	require.NoError(t, err)
	assert.Empty(t, left)
}

// incidences describes all of a complex but its geometry.
func incidences(c *topo.Complex) (lines []string) {
	for n := range c.Nodes() {
		at, _ := c.Position(n)
		f, _ := c.Container(n)
		lines = append(lines, fmt.Sprint(n, at.X, at.Y, at.Z, f, c.Star(n)))
	}
	for e := range c.Edges() {
		lines = append(lines, fmt.Sprint(e, c.Boundary(topo.Of(topo.Plus(e))), c.EdgeFaces(e), c.Curve(e).Length()))
	}
	for f := range c.Faces() {
		lines = append(lines, fmt.Sprint(f, c.FaceEdges(f), c.Isolated(f), c.FaceSolids(f)))
	}
	for s := range c.Solids() {
		lines = append(lines, fmt.Sprint(s, c.SolidFaces(s)))
	}
	return append(lines, fmt.Sprint(c.UniversalFace()), fmt.Sprint(c.UniversalSolid()))
}

func TestABuiltTopologyReadsBackTheSame(t *testing.T) {
	var plane []primitive.Geometry
	for _, text := range []string{
		"CURVEPOLYGON (COMPOUNDCURVE (CIRCULARSTRING (5 0, 3 4, -5 0), (-5 0, 5 0)))", "POLYGON ((0 -3, 9 -3, 9 2, 0 2, 0 -3), (6 -2, 7 -1, 7 -2, 6 -2))",
		"LINESTRING (-2 1, -7 9)", "POINT (20 20)", "POINT (8 1)",
	} {
		g, err := wkt.Unmarshal([]byte("SRID=3857;" + text))
		require.NoError(t, err)
		plane = append(plane, g)
	}
	m := testshape.New(t)
	for name, features := range map[string][]primitive.Geometry{
		"plane": plane,
		"space": {solid.New(m.Box(0, 0, 0, 1, 1, 1)), solid.New(m.Box(1, 0, 0, 3, 1, 1))},
	} {
		c, expressions, err := topo.Build(t.Context(), features, topo.BuildOptions{})
		require.NoError(t, err)
		var text bytes.Buffer
		require.NoError(t, NewEncoder(&text, EncodeOptions{}).EncodeTopology(c, TopoCollection{Name: "<first>", Members: expressions[0]}))

		all, faults, err := NewDecoder(&text, Options{}).Topologies(t.Context())
		require.NoError(t, err)
		assert.Empty(t, slices.DeleteFunc(faults, func(f valid.Finding) bool { return f.Rule == valid.MissingCRS }), name)
		require.Len(t, all, 1)
		back := all[0]
		assert.Equal(t, incidences(c), incidences(back.Complex), name)
		assert.True(t, back.Closure(back.Collections[0]).IsMaximal(), name)
		assert.Equal(t, "<first>", back.Collections[1].Name)
		assert.Equal(t, c.Closure(expressions[0]).Members(), back.Closure(back.Collections[1]).Members(), name)
	}
}

func TestFaultsOfSolids(t *testing.T) {
	c, _, err := topo.Build(t.Context(), []primitive.Geometry{solid.New(testshape.New(t).Box(0, 0, 0, 1, 1, 1))}, topo.BuildOptions{})
	require.NoError(t, err)
	var text strings.Builder
	require.NoError(t, NewEncoder(&text, EncodeOptions{}).EncodeTopology(c))
	assert.Empty(t, topoVerdicts(t, text.String(), 1))

	doc := text.String()
	last := strings.LastIndex(doc, `<gml:directedFace orientation="+"`)
	turned := doc[:last] + strings.Replace(doc[last:], "+", "-", 1)
	assert.ElementsMatch(t, []string{"error topo-coboundary f5", "error topo-boundary-open s1", "error topo-coboundary s1"}, topoVerdicts(t, turned, 1))
}

func TestAPartThatAnEditRemovedIsRefused(t *testing.T) {
	c, x, err := topo.Build(t.Context(), []primitive.Geometry{fromWKT("POLYGON ((0 0, 1 0, 0 1, 0 0))")}, topo.BuildOptions{})
	require.NoError(t, err)
	_, err = c.RemoveEdge(0)
	require.NoError(t, err)
	var out strings.Builder
	assert.ErrorIs(t, NewEncoder(&out, EncodeOptions{}).EncodeTopology(c, TopoCollection{Name: "gone", Members: x[0]}), topo.ErrNotFound)
	assert.Empty(t, out.String())
}
