package gml

import (
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/cornu-geo/cornu/topo"
)

// isExpression reports whether a collection is written as its own element, and not as a subcomplex.
func (c TopoCollection) isExpression() bool { return c.Element != "" && c.Element != "TopoComplex" }

// checkExpression holds the members of an expression to the schema of its element.
func (c TopoCollection) checkExpression() error {
	x := c.Members
	counts := [...]int{len(x.Nodes), len(x.Edges), len(x.Faces), len(x.Solids)}
	switch dimension := slices.Index([]string{"TopoPoint", "TopoCurve", "TopoSurface", "TopoVolume"}, c.Element); {
	case !c.isExpression():
	case dimension < 0:
		return fmt.Errorf("%q is none of TopoComplex, TopoPoint, TopoCurve, TopoSurface and TopoVolume", c.Element)
	case counts[dimension] == 0 || counts[dimension] != counts[0]+counts[1]+counts[2]+counts[3] || counts[0] > 1:
		return fmt.Errorf("a %s holds %s, and nothing else", c.Element, [...]string{"one node", "edges", "faces", "solids"}[dimension])
	}
	return nil
}

// features writes the complex in a feature, and then the expressions, which only a feature can hold.
// Those of one feature stay together if they follow each other.
func (t topologyWriter) features(parts []TopoCollection) {
	t.object(featureSpace, "FeatureCollection", "")
	t.need(t.Version.space())
	t.need(xlinkSpace)
	t.openFeature("")
	t.start(featureSpace, "topology")
	t.complex(parts)
	t.end()
	feature := ""
	for i, part := range parts {
		if !part.isExpression() {
			continue
		}
		if part.Feature != feature || feature == "" {
			t.end()
			t.end()
			feature = part.Feature
			t.openFeature(feature)
		}
		t.start(featureSpace, "topology")
		t.expression("c"+strconv.Itoa(i), part)
		t.end()
	}
	for range 3 {
		t.end()
	}
}

func (t topologyWriter) openFeature(id string) {
	t.reserveID(id)
	t.gml("featureMember")
	t.object(featureSpace, "Feature", id)
}

func (t topologyWriter) expression(id string, part TopoCollection) {
	x := part.Members
	if names(x.Faces, t.omittedFace) || names(x.Solids, t.omittedSolid) {
		t.fail(errors.New("an expression names the universal face or solid, which cannot be written here"))
	}
	t.open(part.Element, id)
	if part.Name != "" {
		t.leaf("name", part.Name)
	}
	writeDirected(t, "directedNode", -1, x.Nodes...)
	writeDirected(t, "directedEdge", -1, x.Edges...)
	writeDirected(t, "directedFace", -1, x.Faces...)
	writeDirected(t, "directedTopoSolid", -1, x.Solids...)
	t.end()
}

func names[P topo.Primitive](terms []topo.Directed[P], p P) bool {
	return slices.ContainsFunc(terms, func(d topo.Directed[P]) bool { return d.Primitive() == p })
}
