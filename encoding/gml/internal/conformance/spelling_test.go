package conformance

import (
	"fmt"
	"slices"
	"strings"
)

// A spelling says the same as a sample in other words. Each is tried wherever it fits, whether the
// schema has it there or not, since writers mix the versions.
type spelling struct {
	name  string
	apply func(document)
}

func spellings(sample string) []spelling {
	all := []spelling{
		{"pos", eachPosition(func(pos *node) *node { return pos })},
		{"coord", eachPosition(asCoord)},
		{"coordinates", asCoordinates(",", " ", ".")},
		{"coordinates with other marks", asCoordinates(";", "|", ",")},
		{"array properties", asArrays},
		{"names and metadata", described},
		{"boundaries of GML 2", renamed("exterior", "outerBoundaryIs", "interior", "innerBoundaryIs")},
		{"axisName", asAxisNames},
		{"gridCRS", withGridCRS},
		{"patches", renamed("polygonPatches", "patches", "trianglePatches", "patches")},
		{"polygonPatches", renamed("patches", "polygonPatches")},
		{"trianglePatches", renamed("patches", "trianglePatches")},
	}
	for _, property := range []string{"pointProperty", "pointRep"} {
		inline := eachPosition(func(pos *node) *node { return wrap(property, wrap("Point", pos)) })
		all = append(all, spelling{property, inline}, spelling{property + " by reference", func(d document) {
			inline(d)
			refer(d, property, d.after)
		}})
	}
	for _, property := range linkable {
		if !strings.Contains(sample, property) && !strings.HasSuffix(property, "BoundaryIs") {
			continue
		}
		all = append(all,
			spelling{property + " referring back", func(d document) { refer(d, property, d.before) }},
			spelling{property + " referring forward", func(d document) { refer(d, property, d.after) }})
	}
	return all
}

// linkable lists the properties that may refer to their value in some version.
var linkable = strings.Fields(`pointMember lineStringMember curveMember polygonMember surfaceMember solidMember geometryMember element
	baseCurve baseSurface offsetBase exterior interior outerBoundaryIs innerBoundaryIs origin generalGridAxis transformation
	concatenatedOperation tinElement elementGeometry
	directedNode directedEdge directedFace directedTopoSolid isolated container topoPrimitiveMember subComplex superComplex
	pointProperty curveProperty surfaceProperty solidProperty
	linearElement lrm defaultLRM distanceExpression curve feature edge referent fromReferent towardsReferent position location`)

// refer moves the outermost values of a property to another feature.
func refer(d document, property string, to *node) {
	for _, n := range d.sample.all() {
		if local(n.name) != property || len(n.children) != 1 || !isObject(n.children[0].name) || slices.Contains(to.all(), n) {
			continue
		}
		value := n.children[0]
		if value.attrs["id"] == "" {
			value.attrs["id"] = fmt.Sprint("moved", len(to.children))
		}
		n.attrs["href"], n.children, to.children = "#"+value.attrs["id"], nil, append(to.children, value)
	}
}

func isObject(name string) bool { return local(name)[0] < 'a' }

// respell replaces the positions of each element by others that are made of the same numbers.
func respell(d document, spell func(owner *node, positions [][]string) []*node) {
	isPosition := func(n *node) bool {
		return slices.Contains([]string{"pos", "posList", "lowerCorner", "upperCorner"}, n.name)
	}
	for _, n := range d.sample.all() {
		first := slices.IndexFunc(n.children, isPosition)
		if first < 0 {
			continue
		}
		var positions [][]string
		for _, child := range n.children {
			if isPosition(child) {
				for position := range strings.SplitSeq(child.text, ",") {
					positions = append(positions, strings.Fields(position))
				}
			}
		}
		if others := spell(n, positions); others != nil {
			n.children = slices.Insert(slices.DeleteFunc(n.children, isPosition), first, others...)
		}
	}
}

func eachPosition(spell func(pos *node) *node) func(document) {
	return func(d document) {
		respell(d, func(owner *node, positions [][]string) (list []*node) {
			for _, p := range positions {
				n := spell(leaf("pos", strings.Join(p, " ")))
				if kind := local(owner.name); n.find("Point") != nil && (kind == "Point" || kind == "Box" || strings.HasPrefix(kind, "Envelope")) {
					return nil
				}
				list = append(list, n)
			}
			return list
		})
	}
}

func asCoord(pos *node) *node {
	if !strings.Contains(pos.text, " ") {
		return pos // only a linear system has one coordinate, and no version has both
	}
	coord := wrap("coord")
	for i, number := range strings.Fields(pos.text) {
		coord.children = append(coord.children, leaf("XYZ"[i:i+1], number))
	}
	return coord
}

func asCoordinates(cs, ts, decimal string) func(document) {
	return func(d document) {
		respell(d, func(_ *node, positions [][]string) []*node {
			tuples := make([]string, len(positions))
			for i, p := range positions {
				tuples[i] = strings.ReplaceAll(strings.Join(p, cs), ".", decimal)
			}
			n := leaf("coordinates", strings.Join(tuples, ts))
			if cs != "," {
				n.attrs = map[string]string{"cs": cs, "ts": ts, "decimal": decimal}
			}
			return []*node{n}
		})
	}
}

// asArrays leaves the first member of an aggregate as it is, and puts the rest in an array property.
func asArrays(d document) {
	for _, n := range d.sample.all() {
		last := len(n.children) - 1
		if last < 1 || !strings.Contains(n.name, "Multi") && n.name != "TopoComplex" || !strings.HasSuffix(n.children[last].name, "Member") {
			continue
		}
		array := wrap(n.children[last].name + "s")
		for ; last > 0 && n.children[last].name+"s" == array.name && n.children[last].attrs["href"] == ""; last-- {
			array.children = slices.Concat(n.children[last].children, array.children)
		}
		if array.children != nil {
			n.children = append(n.children[:last+1], array)
		}
	}
}

// atAxisLabels replaces the labels of a grid.
func atAxisLabels(d document, text string) {
	for _, n := range d.sample.all() {
		if i := slices.IndexFunc(n.children, func(child *node) bool { return child.name == "axisLabels" }); i >= 0 {
			n.children = slices.Replace(n.children, i, i+1, parse(text).children...)
		}
	}
}

func asAxisNames(d document) { atAxisLabels(d, each("axisName", "u", "v")) }

func withGridCRS(d document) {
	if d.edition == gml33 {
		atAxisLabels(d, in("axisLabels", "u v")+in(`rgrid:gridCRS>ImageCRS id="image"`, in(`identifier codeSpace="urn:example"`, "image"),
			in("scope", "a grid"), `<cartesianCS href="urn:example:axes"/><imageDatum href="urn:example:corner"/>`))
	}
}

// described gives the sample the properties that any object may have.
func described(d document) {
	if n := d.sample.children[0]; n.name != "boundedBy" && d.edition != gml21 && d.edition != s100 && n.find("identifier") == nil {
		n.children = append(parse(`<metaDataProperty><GenericMetaData>1 2</GenericMetaData></metaDataProperty>`+
			`<description>3 4</description><name>5 6</name>`).children, n.children...)
	}
}

// renamed takes pairs of an old name and a new one. It leaves solids alone, whose properties share
// their names with those of polygons.
func renamed(pairs ...string) func(document) {
	return func(d document) {
		for _, n := range d.sample.all() {
			for _, child := range n.children {
				if i := slices.Index(pairs, child.name); i%2 == 0 && n.name != "Solid" {
					child.name = pairs[i+1]
				}
			}
		}
	}
}

// spelled returns a text of the sample of an element as a document of an edition, in a spelling if
// one is given.
func (el element) spelled(text string, e edition, apply func(document)) string {
	if e == gml311 {
		text = strings.NewReplacer(el.in311...).Replace(text)
	}
	d := document{edition: e, before: wrap(""), sample: parse(text), after: wrap("")}
	if e == gml21 {
		renamed("exterior", "outerBoundaryIs", "interior", "innerBoundaryIs")(d)
	}
	if apply != nil {
		apply(d)
	}
	if e == gml21 {
		for _, part := range []*node{d.before, d.sample, d.after} {
			asCoordinates(",", " ", ".")(document{sample: part})
		}
	}
	return d.String()
}

// A variant is a sound document and its faulty twin, if it has one.
type variant struct{ name, sound, faulty string }

// variants lists the samples of an element in an edition: each as it is written, and in every
// spelling that changes it. The first is the plain one.
func (el element) variants(e edition) (all []variant) {
	seen := map[string]bool{}
	for i, text := range append([]string{el.sample}, el.also[e]...) {
		for _, s := range append([]spelling{{name: "plain"}}, spellings(text)...) {
			v := variant{name: fmt.Sprintf("sample %d, %s", i+1, s.name), sound: el.spelled(text, e, s.apply)}
			if i == 0 {
				v.faulty = el.spelled(strings.Replace(text, el.fault.old, el.fault.new, 1), e, s.apply)
			}
			if !seen[v.sound] {
				seen[v.sound], all = true, append(all, v)
			}
		}
	}
	return all
}
