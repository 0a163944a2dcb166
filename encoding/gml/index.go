package gml

import (
	"bytes"
	"context"
	"errors"
	"hash/maphash"
	"io"
	"math"

	"github.com/cornu-geo/cornu/internal/xmlscan"
)

// An index says where each named element of a document is written, and what it inherits there,
// so that it can be read again by itself. The first element with a name keeps it.
type index struct {
	seed         maphash.Seed
	slots        []uint32 // open addressing: one more than the position of an entry, or 0
	entries      []entry
	keys         []byte // of all entries, one after another
	descriptions []description
	numbered     map[description]uint32

	words vocabulary
	size  int64 // of the document, as far as it was read
	err   error // why the document was not read to its end
}

type entry struct {
	offset int64
	line   int
	keyEnd int
	size   uint32 // 0 for a container, which is too large to read again
	about  uint32 // the position of its description
}

// A description is what many entries have in common, and is stored once.
type description struct {
	setting
	name    xmlscan.Name
	isShape bool
}

func describe(at site) description {
	return description{at.setting, *at.Name(), isShape(at.Element)}
}

// A keyKind starts each key. Only ids have to be unique, so other names are kept apart.
type keyKind byte

const (
	idKey keyKind = iota
	aliasKey
)

// ids returns the index of the document, which the first call builds in a pass of its own.
func (d *document) ids(ctx context.Context) *index {
	d.indexing.Lock()
	defer d.indexing.Unlock()
	if d.index != nil {
		return d.index
	}
	x := &index{seed: d.seed, slots: make([]uint32, 64), numbered: map[description]uint32{}}
	if x.err = x.build(ctx, d); ctx.Err() == nil {
		d.index = x
	}
	return x
}

func (x *index) build(ctx context.Context, doc *document) (err error) {
	f := newFramer(doc, io.NewSectionReader(doc.text, 0, math.MaxInt64), batchSize)
	var tree xmlscan.Tree
	var units []unit
	for err == nil {
		if err := ctx.Err(); err != nil {
			return err
		}
		units, err = f.next(&tree, units[:0])
		for _, u := range units {
			if u.role == containerRole {
				x.add(idKey, u.Attr(idAttr), u.site, 0)
				continue
			}
			eachName(u.site, doc, &f.systems, func(kind keyKind, name []byte, at site) {
				x.add(kind, name, at, at.Size())
			})
		}
	}
	x.words, x.size = f.words, tree.Source().End()
	if errors.Is(err, io.EOF) {
		return nil
	}
	return err
}

// eachName visits every name by which a reference may point at an element in at.
func eachName(at site, doc *document, cache *systemCache, visit func(keyKind, []byte, site)) {
	if id := at.Attr(idAttr); len(id) > 0 {
		visit(idKey, id, at)
	} else if alias := at.Attr(aliasAttr); len(alias) > 0 {
		visit(aliasKey, alias, at)
	}
	if !at.MayHold(idAttr | aliasAttr | identifierProperty) {
		return
	}
	inside := at.enter(doc, cache)
	for e := range at.Children() {
		if e.Is(identifierProperty) {
			visit(aliasKey, plainIdentifier(xmlscan.TrimSpace(e.Text())), at)
		}
		eachName(inside.to(e), doc, cache, visit)
	}
}

// plainIdentifier drops the prefix that AIXM writes in a reference, but as the code space of
// the identifier itself.
func plainIdentifier(name []byte) []byte { return bytes.TrimPrefix(name, []byte("urn:uuid:")) }

func (x *index) add(kind keyKind, name []byte, at site, size int) {
	slot := x.slot(kind, name)
	if *slot != 0 {
		return
	}
	about := describe(at)
	number, known := x.numbered[about]
	if !known {
		number = uint32(len(x.descriptions))
		x.descriptions, x.numbered[about] = append(x.descriptions, about), number
	}
	x.keys = append(append(x.keys, byte(kind)), name...)
	x.entries = append(x.entries, entry{at.Offset(), at.Line(), len(x.keys), uint32(size), number})
	*slot = uint32(len(x.entries))
	if 2*len(x.entries) > len(x.slots) {
		x.slots = make([]uint32, 2*len(x.slots))
		for i := range x.entries {
			*x.slot(x.key(i)) = uint32(i + 1)
		}
	}
}

func (x *index) key(i int) (keyKind, []byte) {
	start := 0
	if i > 0 {
		start = x.entries[i-1].keyEnd
	}
	return keyKind(x.keys[start]), x.keys[start+1 : x.entries[i].keyEnd]
}

// slot returns the slot that holds a key, or the empty one where it belongs.
func (x *index) slot(kind keyKind, name []byte) *uint32 {
	for h := maphash.Bytes(x.seed, name); ; h++ {
		slot := &x.slots[h&uint64(len(x.slots)-1)]
		if *slot == 0 {
			return slot
		}
		if k, n := x.key(int(*slot - 1)); k == kind && bytes.Equal(n, name) {
			return slot
		}
	}
}

// find returns the entry of a key, or nil.
func (x *index) find(kind keyKind, name []byte) *entry {
	if slot := *x.slot(kind, name); slot != 0 {
		return &x.entries[slot-1]
	}
	return nil
}

// lookup returns the entry that a name in a reference stands for, or nil.
func (x *index) lookup(name []byte) *entry {
	if e := x.find(idKey, name); e != nil {
		return e
	}
	return x.find(aliasKey, plainIdentifier(name))
}
