package gml

import (
	"bytes"
	"cmp"
	"hash/maphash"
	"iter"
	"strconv"
	"strings"
	"unicode"

	"github.com/cornu-geo/cornu/complex"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/cause"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/solid"
	"github.com/cornu-geo/cornu/surface"
)

// identities keeps ids unique, and knows what has been written so that it can be linked to.
type identities struct {
	seed  maphash.Seed
	taken hashSet // all the ids of the document
	stem  string  // of the ids that are invented
	count int

	// The rest lasts until forget.
	uses    map[primitive.Geometry]int
	wanted  map[string]bool // ids that are not to be invented
	written map[primitive.Geometry]writing
	owners  map[string]primitive.Geometry
}

type writing struct {
	id      string
	spatial bool
}

// forget lets go of the geometry that has been written.
func (x *identities) forget() { x.uses, x.wanted, x.written, x.owners = nil, nil, nil, nil }

// survey prepares for writing a geometry. It reports whether any value occurs again.
func (w *writer) survey(g primitive.Geometry) (repeats bool) {
	if g == nil {
		w.fail(cause.Errorf(primitive.ErrParameter, "the geometry is nil"))
		return false
	}
	if w.uses == nil {
		w.uses, w.wanted = map[primitive.Geometry]int{}, map[string]bool{}
		w.written, w.owners = map[primitive.Geometry]writing{}, map[string]primitive.Geometry{}
	}
	if w.uses[g]++; w.uses[g] > 1 {
		return true
	}
	if id := g.Tag().ID; id != "" {
		repeats, w.wanted[id] = w.wanted[id], true
	}
	for part := range components(g) {
		repeats = w.survey(part) || repeats
	}
	return repeats
}

// components yields the geometries that g is directly made of. The patches of a surface are not
// among them, as GML gives those no identity.
func components(g primitive.Geometry) iter.Seq[primitive.Geometry] {
	switch g := g.(type) {
	case complex.Aggregate:
		return each(g.NumMembers(), g.Geometry)
	case *complex.CompositeCurve:
		return each(g.NumMembers(), g.Member)
	case *complex.CompositeSurface:
		return each(g.NumMembers(), g.Member)
	case *complex.CompositeSolid:
		return each(g.NumMembers(), g.Member)
	case *surface.Ring:
		return each(g.NumMembers(), g.Member)
	case *solid.Shell:
		return each(g.NumMembers(), g.Member)
	case *solid.Solid:
		return each(g.NumShells(), g.Shell)
	case *surface.Polygon:
		return each(g.NumRings(), g.Ring)
	case *curve.Orientable:
		return each(1, func(int) curve.Path { return g.Base() })
	case *surface.Orientable:
		return each(1, func(int) surface.Sheet { return g.Base() })
	case *surface.Surface:
		return func(yield func(primitive.Geometry) bool) {
			for i := range g.NumPatches() {
				for ring := range components(g.Patch(i)) {
					if !yield(ring) {
						return
					}
				}
			}
		}
	}
	return func(func(primitive.Geometry) bool) {}
}

func each[G primitive.Geometry](n int, member func(int) G) iter.Seq[primitive.Geometry] {
	return func(yield func(primitive.Geometry) bool) {
		for i := range n {
			if !yield(member(i)) {
				return
			}
		}
	}
}

// take reports whether an id was free.
func (x *identities) take(id string) bool {
	if x.taken.count == 0 {
		x.seed = maphash.MakeSeed()
	}
	return x.taken.add(maphash.String(x.seed, id))
}

// newID returns the id that is wanted if that is sound and free, and else invents one.
func (w *writer) newID(wanted string) string {
	if wanted != "" {
		if isPlainName(wanted) && w.take(wanted) {
			return wanted
		}
		w.lose(Renamed, "some ids are no XML names or are not unique, and were changed")
		if id := plainName(wanted); id != wanted && !w.wanted[id] && w.take(id) {
			return id
		}
	}
	for {
		w.count++
		if id := cmp.Or(w.stem, "g") + strconv.Itoa(w.count); !w.wanted[id] && w.take(id) {
			return id
		}
	}
}

// idAttr writes an id, which in GML 2 has the name given.
func (w *writer) idAttr(id, inVersion2 string) {
	if w.Version == Version21 {
		w.attr(inVersion2, id)
	} else {
		w.attrIn(w.Version.space(), "id", id)
	}
}

// identify gives the open element an id, and notes it as the place of g.
func (w *writer) identify(g primitive.Geometry, id string) {
	w.idAttr(id, "gid")
	if w.written == nil || strings.HasSuffix(w.parent(), "Ring") { // to which no member may link
		return
	}
	w.written[g] = writing{id, w.spatial}
	if tagged := g.Tag().ID; tagged != "" && w.owners[tagged] == nil {
		w.owners[tagged] = g
	}
}

// href returns a link to where g is written, or "".
func (w *writer) href(g primitive.Geometry) string {
	if href := w.old.href(g); href != "" {
		return href
	}
	before, ok := w.written[g]
	if owner := w.owners[g.Tag().ID]; !ok && owner != nil && sameValue(owner, g) {
		before, ok = w.written[owner] // a reader makes a new value for each link that it follows
	}
	// An arc with heights is read in one way inside a shell, and in another outside.
	if !ok || before.spatial != w.spatial && !w.straight() && !isStraight(g) {
		return ""
	}
	return "#" + before.id
}

func sameValue(a, b primitive.Geometry) bool {
	first, err := Marshal(a)
	second, otherErr := Marshal(b)
	return err == nil && otherErr == nil && bytes.Equal(first, second)
}

func isPlainName(id string) bool { return id != "" && plainName(id) == id }

// plainName returns text as a name that every edition of XML allows.
func plainName(text string) string {
	name := strings.Map(func(r rune) rune {
		if isNameLetter(r) || '0' <= r && r <= '9' || r == '.' || r == '-' {
			return r
		}
		return '_'
	}, text)
	if name == "" || strings.ContainsAny(name[:1], "0123456789.-") {
		return "_" + name
	}
	return name
}

// isNameLetter leaves out the letters that are only variants of others: ª, µ, º and the forms of
// the compatibility area.
func isNameLetter(r rune) bool { return unicode.IsLetter(r) && (r < 0x80 || 0xC0 <= r && r < 0xD800) }
