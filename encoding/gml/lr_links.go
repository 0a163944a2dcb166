package gml

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/cornu-geo/cornu/internal/blame"
	"github.com/cornu-geo/cornu/lrs"
	"github.com/cornu-geo/cornu/valid"
)

const (
	// maxLinearChain limits referents that are each located from the one before, as the posts of
	// a long road are.
	maxLinearChain = 10_000
	// maxLinearMemory is how many bytes of GML a worker keeps the linear objects of.
	maxLinearMemory = 64 << 20
)

// linearObjects keeps the elements, methods and referents that a worker has read, since many
// positions share each, and an element may be a whole road.
type linearObjects struct {
	known  map[place]any
	broken map[failedRead]valid.Finding
	open   map[place]bool
	bytes  int
}

// A failedRead is a target, and the name of the property that it did not suit.
type failedRead struct {
	place
	property string
}

// linearObject reads what a property holds or refers to. It returns nil after failing.
func linearObject[T any](r *reader, at site, property string, read func(*reader, site) *T) *T {
	if at, ok := r.required(at, property); ok {
		return heldOrLinked(r, at, read)
	}
	return nil
}

func heldOrLinked[T any](r *reader, at site, read func(*reader, site) *T) *T {
	switch href := at.href(); {
	case at.First().Exists():
		return read(r, r.enter(at.to(at.First())))
	case len(href) > 0:
		return linked(r, at, href, read)
	}
	r.fail(at, valid.BadParameter, "the %s holds nothing and refers to nothing", at.Local())
	return nil
}

func (at site) href() []byte { return at.Attr(hrefAttr) }

// gives reports whether an element has a property that holds something or refers to it.
func (at site) gives(property string) bool {
	e := at.Child(property)
	return e.Exists() && (e.First().Exists() || len(e.Attr(hrefAttr)) > 0)
}

// linked reads the target of a reference, unless this worker already has.
func linked[T any](r *reader, from site, href []byte, read func(*reader, site) *T) *T {
	t, err := r.locate(from, href)
	if err != nil {
		r.unresolved(from, href, err)
		return nil
	}
	return remembered(r, from, href, t, read)
}

// remembered reads a target as any reference is followed, so that its own faults are left to be
// reported where it is written.
func remembered[T any](r *reader, from site, href []byte, t target, read func(*reader, site) *T) (v *T) {
	objects, key, outermost := &r.linear, t.place(), !r.trail.following()
	if objects.known == nil || len(objects.open) == 0 && objects.bytes > maxLinearMemory {
		*objects = linearObjects{known: map[place]any{}, broken: map[failedRead]valid.Finding{}, open: map[place]bool{}}
	}
	if v, ok := objects.known[key].(*T); ok {
		return v
	}
	failure := failedRead{key, from.Local()}
	if cause, ok := objects.broken[failure]; ok && outermost {
		r.brokenTarget(from, href, cause)
		return nil
	}
	// Cycles are found by open, so the chain need only say that a reference is being followed.
	chain, above, dimension, axes := r.trail.chain, r.trail.above, r.dimension, r.axes
	r.trail.above = 0
	r.trail.chain, r.dimension, from.inSpace = slices.Clone(chain[:min(len(chain), 1)]), 0, false
	r.visit(from, href, r.opener(t, r.load), func(at site) bool {
		objects.open[key], objects.bytes = true, objects.bytes+at.Size()
		if v = read(r, r.enter(at)); v != nil {
			objects.known[key] = v
		} else if outermost {
			objects.broken[failure] = r.trail.cause
		}
		delete(objects.open, key)
		return v != nil
	})
	r.trail.chain, r.trail.above, r.dimension, r.axes = chain, above, dimension, axes
	return v
}

// opener returns the function by which visit loads a linear object.
func (r *reader) opener(t target, load func(target) (site, error)) func(site, []byte) (site, *document, error) {
	return func(site, []byte) (at site, doc *document, err error) {
		switch open := r.linear.open; {
		case open[t.place()]:
			err = errors.New("is defined by itself, in a cycle")
		case len(open) == maxLinearChain:
			err = fmt.Errorf("ends a chain of more references than the limit of %d", maxLinearChain)
		default:
			at, err = load(t)
		}
		return at, t.doc, err
	}
}

func (t target) place() place {
	if t.entry == nil {
		return place{t.doc, t.near.Offset()}
	}
	return place{t.doc, t.entry.offset}
}

// placed reports whether a call of package lrs succeeded, and fails with its error if not.
func (r *reader) placed(at site, err error) bool {
	if err == nil {
		return true
	}
	rule := blame.Rule(err)
	switch {
	case errors.Is(err, lrs.ErrOffEnd):
		rule = valid.MeasureOffElement
	case errors.Is(err, lrs.ErrReferent):
		rule = valid.BadReferent
	}
	r.fail(at, rule, "%v", err)
	return false
}

// isLinearObject reports whether an element of GML 3.3 has to be read in one piece.
func isLinearObject(local string) bool {
	switch local {
	case "PositionExpression", "LinearElement", "LinearReferencingMethod", "LRMWithOffset", "Referent",
		"AlongReferent", "DualAlongReferent":
		return true
	}
	return strings.HasSuffix(local, "DistanceExpression") || isLinearSystemName(local)
}
