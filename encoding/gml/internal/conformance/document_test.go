package conformance

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/cornu-geo/cornu/encoding/gml"
)

// An edition is a set of schemas: a version of GML, or its profile in S-100.
type edition string

const (
	gml21  = edition(gml.Version21)
	gml311 = edition(gml.Version311)
	gml32  = edition(gml.Version32)
	gml33  = edition(gml.Version33)
	s100   = edition("S-100")
)

var versions = []gml.Version{gml.Version21, gml.Version311, gml.Version32, gml.Version33}

const (
	gmlSpace  = "http://www.opengis.net/gml"
	s100Space = "http://www.iho.int/s100gml/5.0"
	appSpace  = "urn:example"
)

// prefixes are those of GML 3.3.
var prefixes = []string{"ce", "tin", "lr", "lrtr", "lro", "lrov", "rgrid"}

func (e edition) space() string {
	if e == gml21 || e == gml311 {
		return gmlSpace
	}
	return gmlSpace + "/3.2"
}

// A node is an element of a sample. GML is the default namespace, an id is written "id" and a link
// "href", and a comma stands between the positions of a posList.
type node struct {
	name     string
	attrs    map[string]string
	text     string
	children []*node
}

func wrap(name string, children ...*node) *node {
	return &node{name: name, attrs: map[string]string{}, children: children}
}

func leaf(name, text string) *node { return &node{name: name, attrs: map[string]string{}, text: text} }

func parse(text string) *node {
	open := []*node{wrap("")}
	for d := xml.NewDecoder(strings.NewReader(text)); ; {
		token, err := d.RawToken()
		if errors.Is(err, io.EOF) {
			return open[0]
		} else if err != nil {
			panic(fmt.Errorf("%w in %s", err, text))
		}
		switch top := open[len(open)-1]; token := token.(type) {
		case xml.StartElement:
			n := wrap(prefixed(token.Name))
			for _, a := range token.Attr {
				n.attrs[prefixed(a.Name)] = a.Value
			}
			top.children, open = append(top.children, n), append(open, n)
		case xml.EndElement:
			open = open[:len(open)-1]
		case xml.CharData:
			top.text += strings.TrimSpace(string(token))
		}
	}
}

func prefixed(n xml.Name) string { return strings.TrimPrefix(n.Space+":"+n.Local, ":") }

func local(name string) string { return name[strings.IndexByte(name, ':')+1:] }

// all lists n and what is inside it, in document order.
func (n *node) all() []*node {
	list := []*node{n}
	for _, child := range n.children {
		list = append(list, child.all()...)
	}
	return list
}

// find returns the first element with one of some local names, or nil.
func (n *node) find(names ...string) *node {
	for _, m := range n.all() {
		if slices.Contains(names, local(m.name)) {
			return m
		}
	}
	return nil
}

// identified lists the elements that need an id in the schemas of S-100.
var identified = []string{"Point", "MultiPoint", "LineString", "Curve", "OrientableCurve", "CompositeCurve", "Polygon", "Surface"}

func (n *node) write(b *strings.Builder, e edition) {
	if e == s100 && n.attrs["id"] == "" && slices.Contains(identified, local(n.name)) {
		n.attrs["id"] = fmt.Sprint("at", b.Len())
	}
	b.WriteString("<" + n.name)
	for _, key := range slices.Sorted(maps.Keys(n.attrs)) {
		name := key
		switch {
		case key == "id" && e == gml21:
			name = "gid"
		case key == "id":
			name = "gml:id"
		case key == "href":
			name = "xlink:href"
		}
		fmt.Fprintf(b, ` %s="%s"`, name, n.attrs[key])
	}
	text := n.text
	if n.name == "posList" {
		text = strings.ReplaceAll(text, ",", "")
	}
	b.WriteString(">" + text)
	for _, child := range n.children {
		child.write(b, e)
	}
	b.WriteString("</" + n.name + ">")
}

// A document is a sample, with the objects that it refers to in features before and after its own.
type document struct {
	edition               edition
	before, sample, after *node
}

// subjectID is the id of the feature that has the sample.
const subjectID = "subject"

func (d document) String() string {
	var b strings.Builder
	fmt.Fprintf(&b, `<a:All xmlns:a=%q xmlns=%q xmlns:gml=%[2]q xmlns:xlink="http://www.w3.org/1999/xlink"`, appSpace, d.edition.space())
	switch d.edition {
	case gml33:
		for _, prefix := range prefixes {
			fmt.Fprintf(&b, ` xmlns:%s="%s/3.3/%[1]s"`, prefix, gmlSpace)
		}
		b.WriteString(">")
	case s100:
		fmt.Fprintf(&b, ` xmlns:s100=%q><s100:complianceLevel>2</s100:complianceLevel>`, s100Space)
	default:
		b.WriteString(">")
	}
	idName := "gml:id"
	if d.edition == gml21 {
		idName = "fid"
	}
	for i, part := range []*node{d.before, d.sample, d.after} {
		if len(part.children) == 0 {
			continue
		}
		fmt.Fprintf(&b, "\n<a:member><a:Thing %s=%q>", idName, []string{"before", subjectID, "after"}[i])
		for _, n := range part.children {
			if n.name != "boundedBy" {
				n = wrap("a:shape", n)
			}
			n.write(&b, d.edition)
		}
		b.WriteString("</a:Thing></a:member>")
	}
	return b.String() + "\n</a:All>"
}
