package gml

import (
	"strings"

	"github.com/cornu-geo/cornu/internal/xmlscan"
)

// An ancestor is an open element, as fitCollections needs to know it.
type ancestor struct {
	between  string // for a featureMembers, what ends one featureMember and starts the next
	hasChild bool
	bounded  bool
}

// fitCollections returns the changes that GML 2 needs in the collections of a batch: bounds before
// the members, and a featureMember for each feature. It must see the batches in order.
func (rw *rewriter) fitCollections(tree *xmlscan.Tree) (changes []change) {
	insert := func(before xmlscan.Element, text string) {
		changes = append(changes, change{from: before.Offset(), to: before.Offset(), text: []byte(text)})
	}
	for i := range tree.Len() {
		e := tree.At(i)
		isMember := e.Is(gmlElement) && strings.HasPrefix(e.Local(), "featureMember")
		if rw.ancestors = rw.ancestors[:e.Depth()]; e.Depth() > 0 {
			parent := &rw.ancestors[e.Depth()-1]
			if parent.between != "" && parent.hasChild {
				insert(e, parent.between)
			}
			if isMember && !parent.bounded {
				w := writer{EncodeOptions: rw.EncodeOptions}
				w.scope = rw.translate(e.OuterScope())
				w.unknownBounds()
				insert(e, string(w.buf))
			}
			parent.hasChild, parent.bounded = true, parent.bounded || isMember || e.Is(boundsProperty)
		}
		var open ancestor
		if isMember && e.Local() == "featureMembers" {
			open.between = rw.betweenMembers(e)
		}
		rw.ancestors = append(rw.ancestors, open)
	}
	return changes
}

func (rw *rewriter) betweenMembers(list xmlscan.Element) string {
	name := strings.TrimSuffix(string(list.Spelling()), "s")
	m := markup{surroundings: surroundings{scope: rw.translate(list.OuterScope())}}
	m.raw("</", name, "><", name)
	for prefix, space := range rw.translate(list.Name().Scope).Bindings() {
		m.declare(prefix, space)
	}
	return string(m.buf) + ">"
}
