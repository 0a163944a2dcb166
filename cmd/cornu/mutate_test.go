package main

import (
	"encoding/xml"
	"math"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// A node is an element of XML, with its prefixes as they are written.
type node struct {
	name     string
	attrs    [][2]string
	text     string
	children []*node
}

// parseNodes returns the root of a document, or nil if it is not XML.
func parseNodes(doc string) *node {
	spelt := func(n xml.Name) string { return strings.TrimPrefix(n.Space+":"+n.Local, ":") }
	open, d := []*node{{}}, xml.NewDecoder(strings.NewReader(doc))
	for {
		token, err := d.RawToken()
		if err != nil {
			return nil
		}
		last := open[len(open)-1]
		switch token := token.(type) {
		case xml.StartElement:
			n := &node{name: spelt(token.Name)}
			for _, a := range token.Attr {
				n.attrs = append(n.attrs, [2]string{spelt(a.Name), a.Value})
			}
			last.children, open = append(last.children, n), append(open, n)
		case xml.CharData:
			last.text += strings.TrimSpace(string(token))
		case xml.EndElement:
			if open = open[:len(open)-1]; len(open) == 0 {
				return nil
			} else if len(open) == 1 {
				return last
			}
		}
	}
}

var escape = strings.NewReplacer("&", "&amp;", "<", "&lt;", `"`, "&quot;").Replace

func (n *node) String() string {
	var b strings.Builder
	var write func(*node)
	write = func(n *node) {
		b.WriteString("<" + n.name)
		for _, a := range n.attrs {
			b.WriteString(" " + a[0] + `="` + escape(a[1]) + `"`)
		}
		b.WriteString(">" + escape(n.text))
		for _, child := range n.children {
			write(child)
		}
		b.WriteString("</" + n.name + ">")
	}
	write(n)
	return b.String()
}

func (n *node) clone() *node {
	c := &node{name: n.name, attrs: slices.Clone(n.attrs), text: n.text}
	for _, child := range n.children {
		c.children = append(c.children, child.clone())
	}
	return c
}

// where returns the nodes from n down for which keep holds.
func (n *node) where(keep func(*node) bool) (found []*node) {
	if keep(n) {
		found = append(found, n)
	}
	for _, child := range n.children {
		found = append(found, child.where(keep)...)
	}
	return found
}

func (n *node) set(name, value string) {
	n.attrs = append(slices.DeleteFunc(n.attrs, func(a [2]string) bool { return a[0] == name }), [2]string{name, value})
}

// A mutator changes a document but keeps its syntax, which changing bytes at random seldom does.
type mutator struct {
	*rand.Rand
	donors []*node // elements to graft
}

func oneOf[T any](m mutator, choices ...T) T { return choices[m.IntN(len(choices))] }

var numeral = regexp.MustCompile(`-?\b\d+(\.\d+)?(e[-+]?\d+)?\b`)

// mutate makes a few changes to a document of any format.
func (m mutator) mutate(doc string) string {
	root := parseNodes(doc)
	for range oneOf(m, 1, 1, 1, 2, 2, 3, 5) {
		switch {
		case root == nil && m.IntN(5) == 0:
			doc = m.scaled(doc, m.factor())
		case root == nil:
			doc = m.numbers(doc)
		default:
			oneOf(m, m.someNumbers, m.someNumbers, m.someNumbers, m.someNumbers, m.someNumbers, m.allNumbers,
				m.children, m.children, m.graft, m.attribute, m.system)(root)
		}
	}
	if root == nil {
		return doc
	}
	return root.String()
}

func hasNumbers(n *node) bool { return strings.ContainsAny(n.text, "0123456789") }

func (m mutator) someNumbers(root *node) {
	if all := root.where(hasNumbers); len(all) > 0 {
		n := oneOf(m, all...)
		n.text = m.numbers(n.text)
	}
}

// numbers makes one number extreme, or a position the same as another or nearly so.
func (m mutator) numbers(text string) string {
	places := numeral.FindAllStringIndex(text, -1)
	if len(places) == 0 {
		return text
	}
	size := min(oneOf(m, 2, 2, 3), len(places))
	position := func() (from, to int) {
		i := m.IntN(len(places)/size) * size
		return places[i][0], places[i+size-1][1]
	}
	at := oneOf(m, places...)
	from, to := at[0], at[1]
	v, _ := strconv.ParseFloat(text[from:to], 64)
	var with string
	switch m.IntN(10) {
	case 0, 1:
		from, to = position()
		i, j := position()
		with = text[i:j]
	case 2:
		from, to = position()
		with = strings.Repeat(text[from:to]+" ", oneOf(m, 0, 2, 3))
	case 3:
		with = formatFloat(oneOf(m, math.Nextafter(v, 1e9), math.Nextafter(v, -1e9), v+1e-12, v-1e-9, v+1e-5, v-1e-3, -v))
	case 4, 5:
		with = strconv.Itoa(m.IntN(13) - 3)
	default:
		with = oneOf(m, "0", "0", "-0", "1e-320", "1e-200", "1e-30", "1e-9", "1e4", "1e6", "-1e9", "1e12", "1e17", "1e29", "1e99",
			"1e200", "1e308", "-1e308", "90", "-90", "180", "-180", "360", "720", "2147483648", "NaN", "INF")
	}
	return text[:from] + with + text[to:]
}

func formatFloat(v float64) string { return strconv.FormatFloat(v, 'g', -1, 64) }

func (m mutator) factor() func(float64) float64 {
	if m.IntN(3) == 0 {
		shift := oneOf(m, 0.1, 85, 175, 5.6e6, 1e12, 1e15, 1e17)
		return func(v float64) float64 { return v + shift }
	}
	scale := oneOf(m, 0, -1, 1e-320, 1e-160, 1e-80, 1e-20, 1e-6, 1e-3, 20, 1e4, 1e8, 1e14, 1e28, 1e80, 1e160, 1e306)
	return func(v float64) float64 { return v * scale }
}

func (mutator) scaled(text string, f func(float64) float64) string {
	return numeral.ReplaceAllStringFunc(text, func(s string) string {
		v, _ := strconv.ParseFloat(s, 64)
		return formatFloat(f(v))
	})
}

// allNumbers moves or scales the whole geometry.
func (m mutator) allNumbers(root *node) {
	f := m.factor()
	for _, n := range root.where(hasNumbers) {
		if slices.Contains([]string{"pos", "posList", "location", "radius", "bulge"}, n.name[strings.Index(n.name, ":")+1:]) {
			n.text = m.scaled(n.text, f)
		}
	}
}

// children drops, repeats, swaps or empties elements.
func (m mutator) children(root *node) {
	parents := root.where(func(n *node) bool { return len(n.children) > 0 })
	if len(parents) == 0 {
		return
	}
	n := oneOf(m, parents...)
	i, j := m.IntN(len(n.children)), m.IntN(len(n.children))
	switch m.IntN(4) {
	case 0:
		n.children = slices.Delete(n.children, i, i+1)
	case 1:
		n.children = slices.Insert(n.children, j, n.children[i].clone())
	case 2:
		n.children[i], n.children[j] = n.children[j], n.children[i]
	default:
		n.children[i].children, n.children[i].text = nil, ""
	}
}

// graft puts in an element from another document, mostly where one like it stands, or takes its name.
func (m mutator) graft(root *node) {
	n, donor := oneOf(m, root.where(func(*node) bool { return true })...), oneOf(m, m.donors...)
	for tries := oneOf(m, 0, 999, 999, 999); tries > 0 && donor.name != n.name; tries-- {
		donor = oneOf(m, m.donors...)
	}
	switch m.IntN(4) {
	case 0:
		n.children = append(n.children, donor.clone().children...)
	case 1:
		if len(n.children) > 0 && len(donor.children) > 0 {
			oneOf(m, n.children...).name = donor.children[0].name
		}
	default:
		n.children, n.text = donor.clone().children, donor.text
	}
}

// attribute changes or adds one, or turns a property into a link.
func (m mutator) attribute(root *node) {
	ids := []string{"nowhere"}
	all := root.where(func(n *node) bool {
		for _, a := range n.attrs {
			if strings.HasSuffix(a[0], ":id") {
				ids = append(ids, a[1])
			}
		}
		return true
	})
	values := map[string][]string{
		"x:href": {"#" + oneOf(m, ids...)}, "g:id": ids, "orientation": {"+", "-", ""}, "universal": {"true", "false"},
		"srsDimension": {"0", "1", "2", "3", "4", "99"}, "count": {"0", "3", "4000000000"}, "dimension": {"0", "1", "3"},
		"uom": {"m", "km", "deg", "rad", "NM", "", "#" + oneOf(m, ids...)}, "axisOrder": {"-2 +1", "+1 +1", "+3", ""},
		"numDerivativeInterior": {"1", "2", "9"}, "numDerivativesAtStart": {"1", "3"}, "knotType": {"quasiUniform", "piecewiseBezier"},
		"interpolation": strings.Fields("linear geodesic loxodromic circularArc3Points elliptical conic cubicSpline " +
			"polynomialSpline bezierSpline bSpline blendedParabolic"),
	}
	n := oneOf(m, all...)
	name := oneOf(m, "x:href", "x:href", "g:id", "srsDimension", "count", "interpolation", "numDerivativeInterior", "numDerivativesAtStart")
	if m.IntN(3) > 0 {
		for range 20 {
			if n = oneOf(m, all...); len(n.attrs) > 0 {
				if own := oneOf(m, n.attrs...)[0]; values[own] != nil {
					name = own
					break
				}
			}
		}
	}
	if n.set(name, oneOf(m, values[name]...)); name == "x:href" {
		n.children = nil
	}
}

// system names another reference system, for the whole document or for one element.
func (m mutator) system(root *node) {
	name := oneOf(m, "EPSG:4326", "urn:ogc:def:crs:EPSG::4326", "urn:ogc:def:crs:EPSG::4979", "urn:ogc:def:crs:EPSG::4807",
		"urn:ogc:def:crs:EPSG::31467", "urn:ogc:def:crs:EPSG::2065", "EPSG:2222", "EPSG:7415", "EPSG:4978", "EPSG:5703", "unknown", "#beside")
	all := root.where(func(n *node) bool {
		return slices.ContainsFunc(n.attrs, func(a [2]string) bool { return a[0] == "srsName" })
	})
	if m.IntN(3) == 0 {
		all = []*node{oneOf(m, root.where(func(*node) bool { return true })...)}
	}
	for _, n := range all {
		n.set("srsName", name)
	}
}
