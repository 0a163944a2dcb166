package gml

import (
	"cmp"
	"fmt"
	"hash/maphash"
	"slices"

	"github.com/cornu-geo/cornu/internal/xmlscan"
	"github.com/cornu-geo/cornu/valid"
)

// A ledger makes the findings that depend on all that came before: repeated ids, and what is
// said about a reference system only once. Batches pass through it in document order.
type ledger struct {
	ids      hashSet
	first    *system          // of the first geometry that has one
	doubted  map[*system]bool // as missing or unknown
	mixed    map[*system]bool
	levelTwo bool // of S-100, has been warned of
}

// A use is a place where a reference system gave positions their meaning.
type use struct {
	system  *system
	leading bool // they are the first positions of an outermost geometry
	feature *Feature
	at      valid.Finding // with the line and the geometry
}

// noteUse tells the ledger of a reference system, unless the last note said the same.
func (r *reader) noteUse(at site, s *system) {
	if r.isNewUse(s) {
		r.uses = append(r.uses, use{s, !r.hasSystem, r.feature, valid.Finding{Line: at.Line(), Geometry: r.innermostID(at.Element)}})
	}
	r.hasSystem = r.hasSystem || !r.trail.following() && s != &templateSystem
}

func (r *reader) isNewUse(s *system) bool {
	if r.trail.following() || s == &templateSystem {
		return false
	}
	n := len(r.uses)
	return n == 0 || r.uses[n-1].system != s || !r.uses[n-1].leading && !r.hasSystem
}

// A hashedID is the id of an element. Workers hash all the ids of a batch before the ledger
// looks any up, so that the cache misses of those look-ups overlap.
type hashedID struct {
	xmlscan.Element
	hash    uint64
	feature *Feature
}

func (r *reader) noteIDs(u *unit) {
	const noted = idAttr | topologyElement
	for i, end := u.Index(), u.end(); i < end; {
		e := u.Tree().At(i)
		if i++; !e.MayHold(noted) {
			i = e.End()
		}
		if !e.Is(noted) {
			continue
		}
		if id := e.Attr(idAttr); len(id) > 0 {
			r.ids = append(r.ids, hashedID{e, maphash.Bytes(r.seed, id), r.feature})
		}
		if e.Is(topologyElement) && r.opts.CheckTopology {
			r.noteTopology(e)
		}
	}
}

func (l *ledger) settle(r *reader, features []*Feature) {
	if l.doubted == nil {
		l.doubted, l.mixed = map[*system]bool{}, map[*system]bool{}
	}
	for _, u := range r.uses {
		l.checkSystem(u)
	}
	l.checkLevel(r)
	for i := range r.extents {
		r.extents[i].check()
	}
	for _, id := range r.ids {
		l.ids.touch(id.hash)
	}
	for _, id := range r.ids {
		if !l.ids.add(id.hash) {
			reportDuplicate(r, id.feature, id.Element)
		}
	}
	for _, f := range features {
		if len(f.Findings) > 1 {
			slices.SortStableFunc(f.Findings, func(a, b valid.Finding) int { return cmp.Compare(a.Line, b.Line) })
		}
	}
}

func (l *ledger) checkSystem(u use) {
	add := func(rule valid.Rule, format string, args ...any) {
		u.at.Rule, u.at.Message = rule, fmt.Sprintf(format, args...)
		u.feature.add(u.at)
	}
	s := u.system
	switch {
	case l.doubted[s]:
	case s == nil:
		add(valid.MissingCRS, "no srsName is in force, so the coordinates are taken as Cartesian and in metres")
	case s.err != nil:
		add(valid.UnknownCRS, "the coordinates are taken as Cartesian and in metres: %v", s.err)
	}
	l.doubted[s] = true
	switch {
	case s == nil || !u.leading || l.mixed[s]:
	case l.first == nil:
		l.first = s
	case s != l.first && !s.crs.SameHorizontal(l.first.crs):
		l.mixed[s] = true
		add(valid.MixedCRS, "this geometry is in %q, but the first of the document is in %q", s.name, l.first.name)
	}
}

// reportDuplicate confirms a repeated hash against the index. Where the index does not reach,
// the hash is trusted: among ten million ids, two share one once in 370,000 runs.
func reportDuplicate(r *reader, f *Feature, e xmlscan.Element) {
	id := e.Attr(idAttr)
	finding := valid.Finding{Rule: valid.DuplicateID, Line: e.Line(), Message: fmt.Sprintf("the id %s is already in use", quote(id))}
	if first := r.doc.ids(r.ctx).find(idKey, id); first != nil {
		if first.offset == e.Offset() {
			return
		}
		finding.Message += fmt.Sprintf(" on line %d", first.line)
	}
	if isGeometry(e) == yes {
		finding.Geometry = string(id)
	}
	f.add(finding)
}
