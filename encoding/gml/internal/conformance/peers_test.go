//go:build peers

package conformance

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/encoding/gml"
)

var editions = []edition{gml21, gml311, gml32, gml33, s100}

func elementsOf(e edition) (all []element) {
	for _, f := range families() {
		for _, el := range f.elements {
			if slices.Contains(el.editions, e) {
				all = append(all, el)
			}
		}
	}
	return all
}

func TestNoElementOfTheSchemasIsForgotten(t *testing.T) {
	for _, e := range editions {
		var listed []string
		for _, el := range elementsOf(e) {
			listed = append(listed, el.name)
		}
		official := schemaOf(t, e).elements()
		if e == gml33 {
			official = slices.DeleteFunc(official, func(name string) bool { return !strings.Contains(name, ":") })
		}
		assert.ElementsMatch(t, official, listed, "GML %s", e)
		if e == s100 {
			assert.ElementsMatch(t, readSchema(t, "S100/4.0.0/S100GML/*/*.xsd").elements(), listed, "edition 4 of S-100")
		}
	}
}

// wrapper is the application schema of the samples, with room for the imports of an edition and for
// the name of GML's abstract feature. Whatever a shape holds must be declared.
const wrapper = `<schema xmlns="http://www.w3.org/2001/XMLSchema" xmlns:gml="%s" targetNamespace="urn:example" elementFormDefault="qualified">%s
	<element name="All"><complexType><sequence>
		<any namespace="##other" processContents="skip" minOccurs="0"/>
		<element name="member" maxOccurs="unbounded"><complexType><sequence>
			<element name="Thing"><complexType><sequence>
				<element ref="gml:boundedBy" minOccurs="0"/>
				<element name="shape" maxOccurs="unbounded"><complexType><sequence><any/></sequence></complexType></element>
			</sequence><anyAttribute processContents="lax"/></complexType></element>
		</sequence></complexType></element>
	</sequence></complexType></element>
	<element name="Road" substitutionGroup="gml:%s"><complexType><complexContent><extension base="gml:AbstractFeatureType"><sequence>
		<element name="geometry"><complexType><sequence><any/></sequence></complexType></element>
	</sequence></extension></complexContent></complexType></element>
</schema>`

func wrapperOf(t *testing.T, e edition) string {
	t.Helper()
	imported := func(namespace, path string) string {
		return fmt.Sprintf(`<import namespace=%q schemaLocation=%q/>`, namespace, path)
	}
	if e == s100 {
		folder := filepath.Join(schemaFolder(t), "S100/5.0.0/S100GML/20220620")
		return fmt.Sprintf(wrapper, e.space(), imported(e.space(), folder+"/S100_gmlProfile.xsd")+imported(s100Space, folder+"/s100gmlbase.xsd"), "AbstractFeature")
	}
	const site = "http://schemas.opengis.net/gml/"
	features, err := filepath.Abs("../../../../docs/schema/features-" + string(min(e, gml32)) + ".xsd")
	require.NoError(t, err)
	imports := imported(e.space(), site+map[edition]string{gml21: "2.1.2/gml.xsd", gml311: "3.1.1/base/gml.xsd", gml32: "3.2.1/gml.xsd"}[min(e, gml32)]) +
		imported("https://github.com/cornu-geo/cornu/features", features)
	if e < gml32 {
		return fmt.Sprintf(wrapper, e.space(), imports, "_Feature")
	}
	for i, file := range strings.Fields("geometryCompact tin linearRef linearRefTowardsReferent linearRefOffset linearRefOffsetVector referenceableGrid") {
		imports += imported(gmlSpace+"/3.3/"+prefixes[i], site+"3.3/"+file+".xsd")
	}
	return fmt.Sprintf(wrapper, e.space(), imports, "AbstractFeature")
}

// complaints runs xmllint, and returns what it says of each document that is not valid.
func complaints(t *testing.T, e edition, docs []string) map[string]string {
	t.Helper()
	folder := t.TempDir()
	require.NoError(t, os.WriteFile(filepath.Join(folder, "wrapper.xsd"), []byte(wrapperOf(t, e)), 0o600))
	args, files := []string{"--nonet", "--noout", "--schema", "wrapper.xsd"}, map[string]string{}
	for i, doc := range docs {
		name := fmt.Sprint(i, ".gml")
		require.NoError(t, os.WriteFile(filepath.Join(folder, name), []byte(doc), 0o600))
		args, files[name] = append(args, name), doc
	}
	lint := exec.CommandContext(t.Context(), "xmllint", args...)
	lint.Dir, lint.Env = folder, append(os.Environ(), "XML_CATALOG_FILES="+filepath.Join(schemaFolder(t), "catalog.xml"))
	said, _ := lint.CombinedOutput() // it fails if any document does
	all, verdicts := map[string]string{}, 0
	for line := range strings.Lines(string(said)) {
		if name, complaint, _ := strings.Cut(line, ":"); files[name] != "" {
			all[files[name]] += complaint
		} else if strings.HasSuffix(line, " validates\n") || strings.HasSuffix(line, " fails to validate\n") {
			verdicts++
		}
	}
	require.Equal(t, len(docs), verdicts, "%.2000s", said)
	return all
}

// validVariants returns the variants of each element that the schemas allow.
func validVariants(t *testing.T, e edition) map[string][]variant {
	t.Helper()
	all := map[string][]variant{}
	var docs []string
	for _, el := range elementsOf(e) {
		all[el.name] = el.variants(e)
		for _, v := range all[el.name] {
			docs = append(docs, v.sound)
		}
		docs = append(docs, all[el.name][0].faulty)
	}
	said := complaints(t, e, docs)
	for _, el := range elementsOf(e) {
		assert.Empty(t, said[all[el.name][0].faulty], "the twin of %s in %s", el.name, e)
		for _, v := range all[el.name] {
			if strings.HasSuffix(v.name, "plain") {
				assert.Empty(t, said[v.sound], "%s in %s, %s", el.name, e, v.name)
			}
			if e == s100 {
				assert.Equal(t, said[v.sound] == "", el.findings(t, v.sound) == nil, "the profile and the schema on %s, %s: %s", el.name, v.name, said[v.sound])
			}
		}
		all[el.name] = slices.DeleteFunc(all[el.name], func(v variant) bool { return said[v.sound] != "" })
	}
	return all
}

// untried lists the properties that no valid sample needs, where @ stands for a link.
var untried = []string{
	// These say nothing of a shape.
	"metaDataProperty", "description", "descriptionReference", "identifier", "name", "remarks", "boundedBy", "location",
	// An axis can have no id to be linked by.
	"rgrid:ReferenceableGridByVectors/rgrid:generalGridAxis@",
	// These are faults, and have a test of their own.
	"Node/isolated@", "Edge/isolated@", "Face/container@", "TopoSolid/container@",
}

func TestSamplesHaveEveryPropertyOfTheSchemas(t *testing.T) {
	for _, e := range editions {
		tried := map[string]bool{}
		for _, variants := range validVariants(t, e) {
			for _, v := range variants {
				for _, n := range parse(v.sound).all() {
					for _, child := range n.children {
						tried[n.name+"/"+child.name] = true
						tried[n.name+"/"+child.name+"@"] = tried[n.name+"/"+child.name+"@"] || child.attrs["xlink:href"] != ""
					}
				}
			}
		}
		s := schemaOf(t, e)
		var missing []string
		for _, el := range elementsOf(e) {
			for _, property := range s.modelOf(s[[2]string{"element", el.name}]).children {
				name := property.attr("name")
				if s.modelOf(property).links {
					name += "@"
				}
				if !tried[el.name+"/"+name] && !slices.Contains(untried, property.attr("name")) && !slices.Contains(untried, el.name+"/"+name) {
					missing = append(missing, el.name+"/"+name)
				}
			}
		}
		assert.Empty(t, missing, "GML %s", e)
	}
}

func TestWhatIsWrittenIsValidByTheSchemas(t *testing.T) {
	docs, labels := map[edition][]string{}, map[string]string{}
	add := func(to edition, o output, label string) {
		if o.err == nil && !o.lost(gml.Unconverted) && labels[string(to)+o.doc] == "" {
			docs[to], labels[string(to)+o.doc] = append(docs[to], o.doc), label
		}
	}
	for _, e := range editions {
		allowed := validVariants(t, e)
		for _, f := range families() {
			for _, el := range f.elements {
				for i, v := range allowed[el.name] {
					for to, o := range el.rewritings(t, v.sound, e) {
						add(to, o, fmt.Sprintf("%s in %s, %s, rewritten", el.name, e, v.name))
					}
					for j := 0; i == 0 && j < len(versions); j++ {
						add(edition(versions[j]), f.write(t, el, v.sound, e, versions[j]), fmt.Sprintf("%s in %s, written", el.name, e))
					}
				}
			}
		}
	}
	for _, el := range foreignCurves() {
		o, _ := el.intoS100(t)
		add(s100, o, el.name)
	}
	for _, to := range editions {
		said := complaints(t, to, docs[to])
		for _, doc := range docs[to] {
			assert.Empty(t, said[doc], "%s for %s", labels[string(to)+doc], to)
		}
	}
}
