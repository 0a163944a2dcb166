package xmlscan

import (
	"bytes"
	"iter"
	"strings"
)

// A Span is a run of bytes as they are written, and where it starts in the document.
type Span struct {
	Offset int64
	Bytes  []byte
}

// End returns the offset just after the span.
func (s Span) End() int64 { return s.Offset + int64(len(s.Bytes)) }

func (t *Tree) span(start, end int) Span { return Span{t.offset + int64(start), t.data[start:end]} }

// Source returns the stretch of the document that the tree holds. Those of all the trees of a
// document, each taken after its Cut, make up the whole.
func (t *Tree) Source() Span { return t.span(0, len(t.data)-t.handedOn) }

// Source returns a closed element with all that is in it, or the start tag of an open one.
func (e Element) Source() Span { return e.tree.span(int(e.node().start), int(e.node().start)+e.Size()) }

// StartTag returns the start tag, or the empty-element tag.
func (e Element) StartTag() Span { return e.tree.span(int(e.node().start), int(e.node().body)) }

// EndTag returns the end tag. It is empty if the tree holds none.
func (e Element) EndTag() Span {
	end := int(e.node().start) + e.Size()
	if end == int(e.node().body) {
		return e.tree.span(end, end)
	}
	return e.tree.span(int(e.node().tail), end)
}

// Spelling returns the name of e with its prefix.
func (e Element) Spelling() []byte {
	tag := e.StartTag().Bytes[1:]
	return tag[:nameLength(tag)]
}

// A lateEnd is the end tag of an element that starts in an earlier tree.
type lateEnd struct{ name, start, end int32 }

// LateEnds yields the end tags of the elements that start in earlier trees.
func (t *Tree) LateEnds() iter.Seq2[*Name, Span] {
	return func(yield func(*Name, Span) bool) {
		for _, tag := range t.lateEnds {
			if !yield(&t.names[tag.name], t.span(int(tag.start), int(tag.end))) {
				return
			}
		}
	}
}

// An Attribute is an attribute or a namespace declaration as it is written.
type Attribute struct {
	Space, Local string
	Declares     bool // it is xmlns, or xmlns:Local
	Whole        Span // with the white space before it
	Name, Value  Span // the latter without its quotes
}

// Attributes yields all that the start tag of e holds after the name.
func (e Element) Attributes() iter.Seq[Attribute] {
	return func(yield func(Attribute) bool) {
		t, n := e.tree, e.node()
		tag := t.data[:n.body]
		for at := int(n.start) + 1 + len(e.Spelling()); ; {
			name := len(tag) - len(bytes.TrimLeft(tag[at:], " \t\r\n"))
			nameEnd := name + nameLength(tag[name:])
			if nameEnd == name {
				return
			}
			value := nameEnd + bytes.IndexAny(tag[nameEnd:], `"'`) + 1
			end := value + bytes.IndexByte(tag[value:], tag[value-1])
			a := Attribute{Whole: t.span(at, end+1), Name: t.span(name, nameEnd), Value: t.span(value, end)}
			switch prefix, local, prefixed := strings.Cut(string(a.Name.Bytes), ":"); {
			case prefix == "xmlns":
				a.Local, a.Declares = local, true
			case prefixed:
				a.Local = local
				a.Space, _ = e.Name().Scope.lookup(prefix)
			default:
				a.Local = prefix
			}
			if at = end + 1; !yield(a) {
				return
			}
		}
	}
}

// Space returns the namespace that a prefix stands for, or "".
func (s *Scope) Space(prefix string) string {
	space, _ := s.lookup(prefix)
	return space
}

// Bindings yields each prefix and its namespace, in the order of their declarations. Those that a
// later one hides are left out.
func (s *Scope) Bindings() iter.Seq2[string, string] {
	return func(yield func(string, string) bool) { s.bindings(s, yield) }
}

func (s *Scope) bindings(inner *Scope, yield func(string, string) bool) bool {
	return s == nil || s.outer.bindings(inner, yield) && (inner.Space(s.prefix) != s.space || yield(s.prefix, s.space))
}

// Prefix returns a prefix for a namespace. For an element that may be the empty one.
func (s *Scope) Prefix(space string, isAttr bool) (prefix string, ok bool) {
	for at := s; at != nil; at = at.outer {
		if at.space == space && (at.prefix != "" || !isAttr) && s.Space(at.prefix) == space {
			return at.prefix, true
		}
	}
	return "", false
}

// OuterScope returns the declarations in force around e, without its own.
func (e Element) OuterScope() *Scope {
	scope := e.Name().Scope
	for a := range e.Attributes() {
		if a.Declares {
			scope = scope.outer
		}
	}
	return scope
}
