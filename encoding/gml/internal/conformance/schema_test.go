//go:build peers

package conformance

import (
	"encoding/xml"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// schemaFolder holds the official schemas: those of schemas.opengis.net, those of S-100 in S100/, and
// a catalog.xml that maps their addresses to it.
func schemaFolder(t *testing.T) string {
	t.Helper()
	folder := os.Getenv("CORNU_XSD")
	if folder == "" {
		t.Skip("CORNU_XSD does not name the official schemas")
	}
	return folder
}

// A component is any element of XML Schema.
type component struct {
	XMLName  xml.Name
	Attrs    []xml.Attr  `xml:",any,attr"`
	Children []component `xml:",any"`
}

func (c component) attr(name string) string {
	for _, a := range c.Attrs {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// A schema is the global components of an edition, by their kinds and the names that samples use.
type schema map[[2]string]component

// prefixOf returns how samples spell a namespace.
func prefixOf(namespace string) string {
	if rest, ok := strings.CutPrefix(namespace, gmlSpace+"/3.3/"); ok {
		return rest + ":"
	}
	if strings.HasPrefix(namespace, "http://www.iho.int/s100gml") {
		return "s100:"
	}
	if strings.HasPrefix(namespace, gmlSpace) {
		return ""
	}
	return "other:"
}

func readSchema(t *testing.T, patterns ...string) schema {
	t.Helper()
	s := schema{}
	for _, pattern := range patterns {
		paths, err := filepath.Glob(filepath.Join(schemaFolder(t), pattern))
		require.NoError(t, err)
		require.NotEmpty(t, paths, pattern)
		for _, path := range paths {
			text, err := os.ReadFile(path)
			require.NoError(t, err)
			var root component
			require.NoError(t, xml.Unmarshal(text, &root), path)
			root.respell(root)
			for _, c := range root.Children {
				s[[2]string{c.XMLName.Local, c.attr("name")}] = c
			}
		}
	}
	return s
}

// respell gives the names in a component the prefixes of the samples.
func (c component) respell(root component) {
	for i, a := range c.Attrs {
		switch a.Name.Local {
		case "name":
			c.Attrs[i].Value = prefixOf(root.attr("targetNamespace")) + a.Value
		case "ref", "type", "base":
			prefix, _, prefixed := strings.Cut(a.Value, ":")
			if !prefixed {
				prefix = "xmlns"
			}
			c.Attrs[i].Value = prefixOf(root.attr(prefix)) + local(a.Value)
		}
	}
	for _, child := range c.Children {
		child.respell(root)
	}
}

// A model is what a type allows.
type model struct {
	ancestors []string
	children  []component
	links     bool // it may have an xlink:href
}

// modelOf follows an element or a type to all that it is made of.
func (s schema) modelOf(c component) (m model) {
	var add func(c component, content bool)
	add = func(c component, content bool) {
		if name := c.attr("type") + c.attr("base"); name != "" {
			m.ancestors = append(m.ancestors, name)
			add(s[[2]string{"complexType", name}], content && c.XMLName.Local != "restriction")
		}
		for _, child := range c.Children {
			switch kind, ref := child.XMLName.Local, child.attr("ref"); {
			case kind == "attribute", kind == "attributeGroup":
				m.links = m.links || slices.Contains([]string{"AssociationAttributeGroup", "other:simpleAttrs"}, ref)
			case kind == "element" && !content:
			case kind == "element" && ref != "":
				m.children = append(m.children, s[[2]string{kind, ref}])
			case kind == "element":
				m.children = append(m.children, child)
			case kind == "group" && ref != "":
				add(s[[2]string{kind, ref}], content)
			default:
				add(child, content)
			}
		}
	}
	add(c, true)
	return m
}

// elements lists the concrete elements whose types are geometries, their parts or topologies.
func (s schema) elements() (names []string) {
	roots := []string{
		"AbstractGeometryType", "AbstractCurveSegmentType", "AbstractSurfacePatchType", "AbstractRingType", "AffinePlacementType",
		"EnvelopeType", "AbstractTopologyType",
	}
	for key, c := range s {
		name := key[1]
		// GML 3.3 forgets to mark two of its abstract elements as such.
		if key[0] != "element" || c.attr("abstract") == "true" || strings.HasPrefix(local(name), "Abstract") || !isObject(name) {
			continue
		}
		prefix, _, _ := strings.Cut(name, ":")
		if slices.Contains(prefixes, prefix) || slices.ContainsFunc(s.modelOf(c).ancestors, func(a string) bool { return slices.Contains(roots, a) }) {
			names = append(names, name)
		}
	}
	return names
}

func schemaOf(t *testing.T, e edition) schema {
	t.Helper()
	return readSchema(t, map[edition][]string{
		gml21:  {"gml/2.1.2/*.xsd"},
		gml311: {"gml/3.1.1/base/*.xsd"},
		gml32:  {"gml/3.2.1/*.xsd"},
		gml33:  {"gml/3.2.1/*.xsd", "gml/3.3/[glrt]*.xsd"}, // not the basic types or the rules for encoding
		s100:   {"S100/5.0.0/S100GML/*/*.xsd"},
	}[e]...)
}
