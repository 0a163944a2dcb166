package gml

import (
	"bytes"
	"errors"
	"fmt"
	"hash/maphash"
	"net/url"

	"github.com/cornu-geo/cornu/internal/xmlscan"
)

// errNotGiven is the fault of a reference that may well be sound, but leads out of the input.
var errNotGiven = errors.New("is not in the files that were given")

// A target is where a reference leads: an element of the unit being read, or an entry of an index.
type target struct {
	doc   *document
	near  site
	index *index
	entry *entry
}

func (t target) describe() description {
	if t.entry == nil {
		return describe(t.near)
	}
	return t.index.descriptions[t.entry.about]
}

// locate finds what an href points at. Its error completes the sentence "the target ...".
func (r *reader) locate(from site, href []byte) (target, error) {
	file, name, isFragment := bytes.Cut(href, []byte("#"))
	switch {
	case !isFragment && bytes.ContainsAny(href, ":/"):
		return r.locateAnywhere(from, href)
	case !isFragment:
		return r.locateIn(r.doc, from, href)
	case len(file) == 0:
		return r.locateIn(r.doc, from, fragmentID(name))
	}
	linked := linkedPath(r.doc.name, string(file))
	v := r.opts.Library.find(linked)
	if own := cleanPath(r.doc.name); linked == own || v != nil && v.name == own {
		return r.locateIn(r.doc, from, fragmentID(name))
	}
	if v == nil {
		return target{}, errNotGiven
	}
	doc, err := v.document(r.opts)
	if err != nil {
		return target{}, fmt.Errorf("is in a file that cannot be read: %w", err)
	}
	return r.locateIn(doc, from, fragmentID(name))
}

var errUnsearched = errors.New("is not in the part of its document that could be searched")

// fragmentID returns the id in "id" or "xpointer(id('id'))".
func fragmentID(fragment []byte) []byte {
	if bytes.IndexByte(fragment, '%') >= 0 {
		if plain, err := url.PathUnescape(string(fragment)); err == nil {
			fragment = []byte(plain)
		}
	}
	if id, ok := bytes.CutPrefix(fragment, []byte("xpointer(id(")); ok {
		return bytes.Trim(bytes.TrimSuffix(id, []byte("))")), `'"`)
	}
	return fragment
}

// locateAnywhere finds a gml:identifier, which does not say what file it is in.
func (r *reader) locateAnywhere(from site, name []byte) (target, error) {
	if t, err := r.locateIn(r.doc, from, name); err == nil {
		return t, nil
	}
	if r.opts.Library == nil {
		return target{}, errNotGiven
	}
	own := cleanPath(r.doc.name)
	for _, v := range r.opts.Library.volumes {
		if v.name == own {
			continue
		}
		if doc, err := v.document(r.opts); err == nil {
			if t, err := r.locateIn(doc, from, name); err == nil {
				return t, nil
			}
		}
	}
	return target{}, errNotGiven
}

func (r *reader) locateIn(doc *document, from site, name []byte) (target, error) {
	if doc == r.doc && from.Exists() && from.Tree() == r.unit.Tree() {
		if at, ok := r.findNearby(name); ok {
			return target{doc: doc, near: at}, nil
		}
	}
	x := doc.ids(r.ctx)
	switch e := x.lookup(name); {
	case e != nil:
		return target{doc: doc, index: x, entry: e}, nil
	case x.err != nil:
		return target{doc: doc}, fmt.Errorf("%w: %w", errUnsearched, x.err)
	}
	return target{}, errors.New("does not exist")
}

// findNearby looks for an id in the unit being read, which spares most documents an index.
func (r *reader) findNearby(id []byte) (site, bool) {
	if r.nearby == nil {
		r.nearby = map[uint64]site{}
	}
	if len(r.nearby) == 0 {
		r.nearby[0] = site{} // marks the table as filled, even for a unit without ids
		eachName(r.unit, r.doc, &r.systems, func(kind keyKind, name []byte, at site) {
			if h := maphash.Bytes(r.seed, name); kind == idKey && !r.nearby[h].Exists() {
				r.nearby[h] = at
			}
		})
	}
	at := r.nearby[maphash.Bytes(r.seed, id)]
	return at, at.Exists() && bytes.Equal(at.Attr(idAttr), id)
}

// load returns the element of a target, reading it again if it is not at hand.
func (r *reader) load(t target) (site, error) {
	if t.entry == nil {
		return t.near, nil
	}
	if t.entry.size == 0 {
		return site{}, errors.New("is a collection")
	}
	data := make([]byte, t.entry.size)
	if n, err := t.doc.text.ReadAt(data, t.entry.offset); n < len(data) {
		return site{}, fmt.Errorf("cannot be read again: %w", err)
	}
	parser := r.parsers[t.doc]
	if parser == nil {
		words := t.index.words
		parser = xmlscan.NewScanner(nil, nil, words.classify)
		parser.Limit(t.doc.limits)
		r.parsers[t.doc] = parser
	}
	about := t.describe()
	tree, err := parser.Parse(data, t.entry.offset, t.entry.line, about.name.Scope)
	if err != nil {
		return site{}, fmt.Errorf("has changed since it was first read: %w", err)
	}
	return site{tree.At(0), about.setting}, nil
}
