package gml

import (
	"errors"
	"fmt"
	"slices"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/limit"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/valid"
)

// freeRereads is how many bytes the references of one outermost geometry may read again whatever
// the limit on expansion. Sound data reads a target a few times at most, while a chain that doubles
// at each step passes any ratio within a few dozen steps.
const freeRereads = 256 << 10

// referenceDepth is how many levels a reference adds to the nesting. Each geometry along a chain
// reads all those before it again, so chains have to end sooner than elements do.
const referenceDepth = 8

// A trail is the record of the references that one outermost geometry has followed.
type trail struct {
	chain     []place // the targets being read, outermost first
	seen      map[place]struct{}
	fresh     int           // bytes of targets read for the first time
	again     int64         // and of those read again
	above     int           // what to add to the depth of an element in the target being read
	cause     valid.Finding // the first reason why a target in the chain cannot be built
	exhausted bool
}

type place struct {
	doc    *document
	offset int64
}

func (t *trail) following() bool { return len(t.chain) > 0 }

// admit counts a target of some size, whose reference lies at a depth. Its error completes the
// sentence "the target ...".
func (t *trail) admit(p place, size, written, depth int, limits *limit.Set) error {
	if slices.Contains(t.chain, p) {
		return errors.New("refers back to itself, in a cycle")
	}
	if most := limits.Max(limit.Depth); int64(depth) >= most {
		return fmt.Errorf("ends a chain of references that nests %w", &limit.Error{Name: limit.Depth, Max: most})
	}
	if t.seen == nil {
		t.seen = map[place]struct{}{}
	}
	if _, seen := t.seen[p]; !seen {
		t.seen[p], t.fresh = struct{}{}, t.fresh+size
		return nil
	}
	t.again += int64(size)
	if most := limits.Max(limit.Expansion); (t.again-freeRereads-1)/int64(written+t.fresh) >= most {
		t.exhausted = true
		return fmt.Errorf("is used so often that the geometry grows %w times what is written", &limit.Error{Name: limit.Expansion, Max: most})
	}
	return nil
}

// follow reads the geometry that a property refers to.
func (r *reader) follow(property site, href []byte) (g primitive.Geometry) {
	r.visit(property, href, r.fetch, func(at site) bool {
		g = r.targetGeometry(property, at)
		return g != nil
	})
	if r.doc == r.home {
		r.sources.noteLink(g, href)
	}
	return g
}

// visit fetches the target of a reference and reads it, and reports whether both went well.
func (r *reader) visit(property site, href []byte, fetch func(site, []byte) (site, *document, error), read func(site) bool) bool {
	if r.trail.exhausted {
		return false
	}
	at, doc, err := fetch(property, href)
	above, depth := r.trail.above, 0
	if property.Exists() {
		depth = above + property.Depth() + referenceDepth
	}
	if err == nil {
		err = r.trail.admit(place{doc, at.Offset()}, at.Size(), r.root.Size(), depth, &r.opts.Limits)
	}
	if err != nil {
		r.unresolved(property, href, err)
		return false
	}
	at.inSpace = property.inSpace
	home, referrer := r.doc, r.referrer
	if doc != home && referrer == 0 {
		r.referrer = property.Line()
	}
	r.doc, r.trail.chain = doc, append(r.trail.chain, place{doc, at.Offset()})
	r.trail.above = depth - at.Depth()
	ok := read(at)
	r.trail.above = above
	r.doc, r.referrer, r.trail.chain = home, referrer, r.trail.chain[:len(r.trail.chain)-1]
	if !r.trail.following() {
		cause := r.trail.cause
		if r.trail.cause = (valid.Finding{}); !ok {
			r.brokenTarget(property, href, cause)
		}
	}
	return ok
}

// fetch returns the element that a geometry's href points at, and its document. What can be no
// geometry is refused unread, since it may be large and have many references to it.
func (r *reader) fetch(property site, href []byte) (site, *document, error) {
	t, err := r.locate(property, href)
	if err != nil {
		return site{}, nil, err
	}
	if about := t.describe(); !about.isShape && about.dialect != aixm && r.profile(property) != valid.AIXM {
		return site{}, nil, fmt.Errorf("is a %s, which is no geometry", about.name.Local)
	}
	at, err := r.reload(t)
	return at, t.doc, err
}

// targetGeometry reads a target. In AIXM that may be a feature: a navaid stands for its
// position, and a border for its curve.
func (r *reader) targetGeometry(property, at site) primitive.Geometry {
	if isShape(at.Element) {
		return r.geometry(at)
	}
	kind := "Point"
	if local := property.Local(); local == "curveMember" || local == "baseCurve" || local == "offsetBase" {
		kind = "Curve"
	}
	inner := r.firstOfKind(at, kind)
	if !inner.Exists() {
		r.fail(at, valid.UnresolvedReference, "it is a %s, and holds no %s", at.Local(), kind)
		return nil
	}
	g := r.geometry(inner)
	if border, ok := g.(curve.Path); ok {
		if r.borders == nil {
			r.borders = map[curve.Path]bool{}
		}
		r.borders[border] = true
	}
	return g
}

func (r *reader) firstOfKind(at site, kind string) site {
	at = r.enter(at)
	for e := range at.Children() {
		if isGeometry(e) != yes {
			if found := r.firstOfKind(at.to(e), kind); found.Exists() {
				return found
			}
		} else if kindOf(e) == kind {
			return at.to(e)
		}
	}
	return site{}
}

func (r *reader) unresolved(property site, href []byte, err error) {
	f := valid.Finding{Rule: valid.UnresolvedReference, Message: fmt.Sprintf("the target of %s %v", quote(href), err)}
	if f.Limit, _ = errors.AsType[*limit.Error](err); errors.Is(err, errNotGiven) {
		f.Severity = valid.Warning
	}
	r.failWith(property, f)
}

func (r *reader) brokenTarget(property site, href []byte, cause valid.Finding) {
	if cause.Rule != valid.UnsupportedGeometry {
		cause.Rule = valid.UnresolvedReference
	}
	cause.Message = fmt.Sprintf("the target of %s cannot be used: %s", quote(href), cause.Message)
	r.failWith(property, cause)
}

// checkTarget makes sure that the target of a feature's geometry property exists. The geometry
// itself is read and counted where it is written.
func (r *reader) checkTarget(property site) {
	if href := property.Attr(hrefAttr); len(href) > 0 {
		if _, err := r.locate(property, href); err != nil {
			r.unresolved(property, href, err)
		}
	}
}
