package xmlscan

import (
	"iter"
	"strings"
)

const (
	xmlSpace   = "http://www.w3.org/XML/1998/namespace"
	xmlnsSpace = "http://www.w3.org/2000/xmlns/"
)

// A Class is a set of bits that the caller attaches to names, so that it can
// tell elements and attributes apart without comparing strings. The highest bit
// is reserved.
type Class uint32

// A Name is the name of an element or an attribute, resolved to its namespace.
type Name struct {
	Space, Local string
	Scope        *Scope // the declarations in force where the name stands
}

// A Scope is an immutable set of namespace declarations. Nil is the empty set.
type Scope struct {
	outer         *Scope
	prefix, space string
	count         int // of the declarations, hidden ones included
}

// With returns s with one more declaration. The empty prefix declares the
// default namespace.
func (s *Scope) With(prefix, space string) *Scope { return &Scope{s, prefix, space, s.size() + 1} }

func (s *Scope) size() int {
	if s == nil {
		return 0
	}
	return s.count
}

// Spaces yields the declared namespaces, the last declared first.
func (s *Scope) Spaces() iter.Seq[string] {
	return func(yield func(string) bool) {
		for at := s; at != nil && yield(at.space); {
			at = at.outer
		}
	}
}

func (s *Scope) lookup(prefix string) (space string, ok bool) {
	for ; s != nil; s = s.outer {
		if s.prefix == prefix {
			return s.space, s.space != "" || prefix == ""
		}
	}
	if prefix == "xml" {
		return xmlSpace, true
	}
	return "", prefix == ""
}

// A symbol is a name as it is spelled in one scope. Documents repeat
// themselves, so each symbol remembers what followed it lately: checking
// that guess is far cheaper than finding the end of a name and hashing it.
type symbol struct {
	spelling
	name     int32
	class    Class
	bound    bool // the prefix is declared
	declares bool // an xmlns attribute

	bare pattern // the text and a ">"

	firstChild, nextSibling, nextAttr guess
}

// A guess is the names that were last seen in some place, the latest first. There are several
// because some vary at random, as the kinds of segments and of walls do.
type guess [3]*symbol

type spelling struct {
	text   string
	scope  *Scope
	isAttr bool
}

// A symbolTable interns names and scopes.
type symbolTable struct {
	classify func(name Name, isAttr bool) Class
	names    []Name // only appended to or replaced, so trees can share it
	symbols  map[spelling]*symbol
	scopes   map[Scope]*Scope
}

func (t *symbolTable) intern(text []byte, scope *Scope, isAttr bool) *symbol {
	if sym := t.symbols[spelling{string(text), scope, isAttr}]; sym != nil {
		return sym
	}
	sym := &symbol{spelling: spelling{string(text), scope, isAttr}, name: int32(len(t.names)), bound: true}
	sym.bare = patternOf(sym.text + ">")
	name := Name{Local: sym.text, Scope: scope}
	prefix, local, prefixed := strings.Cut(sym.text, ":")
	switch {
	case isAttr && prefix == "xmlns":
		name.Space, name.Local, sym.declares = xmlnsSpace, local, true
	case prefixed:
		name.Local = local
		name.Space, sym.bound = scope.lookup(prefix)
	case !isAttr:
		name.Space, _ = scope.lookup("")
	}
	if sym.bound && !sym.declares {
		sym.class = t.classify(name, isAttr)
	}
	t.names = append(t.names, name)
	t.symbols[sym.spelling] = sym
	return sym
}

// declare returns the one scope that adds the given declaration to outer.
func (t *symbolTable) declare(outer *Scope, prefix string, space []byte) *Scope {
	if scope := t.scopes[Scope{outer, prefix, string(space), outer.size() + 1}]; scope != nil {
		return scope
	}
	scope := outer.With(prefix, string(space))
	t.scopes[*scope] = scope
	return scope
}

// maxSymbols is far more than any vocabulary has. But a writer that makes up a prefix for each
// feature has new symbols in every one, and the table would grow with the document.
const maxSymbols = 1 << 14

// forgetSymbols starts a full table afresh, with only the names that the next tree begins with.
func (s *Scanner) forgetSymbols() {
	if len(s.symbols) < maxSymbols {
		return
	}
	old := s.names
	s.names, s.symbols, s.scopes = nil, map[spelling]*symbol{}, map[Scope]*Scope{}
	keep := func(name *int32) {
		s.names = append(s.names, old[*name])
		*name = int32(len(s.names) - 1)
	}
	for i := range s.rest.nodes {
		keep(&s.rest.nodes[i].name)
	}
	for i := range s.rest.attrs {
		keep(&s.rest.attrs[i].name)
	}
	s.root, s.guess = guess{}, &s.root // guesses lead to the old symbols
	for i := range s.open {
		o := &s.open[i]
		o.symbol, o.guess = s.intern([]byte(o.symbol.text), o.symbol.scope, false), &s.root
	}
}

// nameLength returns the number of bytes at the start of b that may be part of
// a name. Every non-ASCII byte may.
func nameLength(b []byte) int {
	for i, c := range b {
		if !isNameStart(c) && (c < '-' || c > ':' || c == '/') {
			return i
		}
	}
	return len(b)
}

func isNameStart(c byte) bool { return c|0x20-'a' < 26 || c == '_' || c >= 0x80 }

// isQualifiedName reports whether a run of name bytes is "local" or "prefix:local".
func isQualifiedName(b []byte) bool {
	start, colons := true, 0
	for _, c := range b {
		if start && !isNameStart(c) {
			return false
		}
		if start = c == ':'; start {
			colons++
		}
	}
	return !start && colons <= 1
}
