package xmlscan

import (
	"bytes"
	"fmt"

	"github.com/cornu-geo/cornu/internal/grow"
	"github.com/cornu-geo/cornu/limit"
)

func (s *Scanner) startTag() error {
	t := s.tree
	scope, parent := s.outer, int32(-1)
	switch depth := len(s.open); {
	case depth >= s.maxDepth:
		return s.wrap(s.pos, fmt.Errorf("the nesting goes %w", &limit.Error{Name: limit.Depth, Max: int64(s.maxDepth)}))
	case depth > 0:
		scope, parent = s.open[depth-1].symbol.scope, s.open[depth-1].node
	case s.hasRoot:
		return s.errorAt(s.pos, "a second root element follows the first")
	}
	written, err := s.name(s.pos+1, s.guess, scope, false)
	if err != nil {
		return err
	}
	sym, end, firstAttr := written, s.pos+1+len(written.text), len(t.attrs)
	if t.data[end] != '>' {
		if sym, end, err = s.attributes(written, end); err != nil {
			t.attrs = t.attrs[:firstAttr]
			return err
		}
	}
	if !sym.bound {
		t.attrs = t.attrs[:firstAttr]
		return s.undeclared(sym)
	}
	index := int32(len(t.nodes))
	t.nodes = grow.By(t.nodes, 1)
	n := t.addNode(sym, parent, firstAttr, s.pos, end+1, len(s.open))
	for _, a := range t.attrs[firstAttr:] {
		n.class |= a.class
	}
	if t.data[end-1] == '/' {
		t.closeNode(index, end+1)
		s.guess = &written.nextSibling
	} else {
		s.open = append(s.open, openElement{symbol: sym, guess: &written.nextSibling, node: index})
		s.guess = &written.firstChild
	}
	s.pos, s.hasRoot = end+1, true
	return nil
}

// addNode appends an open element whose start tag runs from start to body.
func (t *Tree) addNode(sym *symbol, parent int32, firstAttr, start, body, depth int) *node {
	t.nodes = append(t.nodes, node{})
	n := &t.nodes[len(t.nodes)-1]
	n.name, n.class, n.parent, n.attrs = sym.name, sym.class, parent, int32(firstAttr)
	n.start, n.body, n.tail, n.depth = int32(start), int32(body), int32(body), uint16(depth)
	return n
}

// closeNode ends an element whose end tag starts at tail.
func (t *Tree) closeNode(index int32, tail int) {
	n := &t.nodes[index]
	n.tail, n.next = int32(tail), int32(len(t.nodes))
	if n.parent >= 0 {
		t.nodes[n.parent].inside |= n.class | n.inside
	}
}

// name reads the name at data[i], which at least one more byte follows. It
// tries the guess first, and corrects it.
func (s *Scanner) name(i int, guess *guess, scope *Scope, isAttr bool) (*symbol, error) {
	rest := s.tree.data[i:]
	for _, sym := range guess {
		if sym == nil || sym.scope != scope || len(rest) <= len(sym.text) {
			continue
		}
		if c := rest[len(sym.text)]; (c == '>' || c == ' ' || c == '=') && hasPrefix(rest, sym.text) {
			return sym, nil
		}
	}
	text := rest[:nameLength(rest)]
	switch {
	case len(text) == len(rest):
		return nil, errShort
	case len(text) == 0 && isAttr:
		return nil, s.errorAt(i, "%q stands where an attribute or the end of the tag should", rest[:1])
	case len(text) == 0:
		return nil, s.errorAt(i, `"<" starts no tag: in text, write it as "&lt;"`)
	case !isQualifiedName(text):
		return nil, s.errorAt(i, "%q is not a valid name", excerpt(text))
	}
	copy(guess[1:], guess[:])
	guess[0] = s.intern(text, scope, isAttr)
	return guess[0], nil
}

// usualAttrs is as many attributes as most elements have.
const usualAttrs = 4

// attributes reads from the end of an element's name to the ">" of its tag. It
// returns the name in the scope that the attributes declare.
func (s *Scanner) attributes(element *symbol, i int) (sym *symbol, end int, err error) {
	data := s.tree.data
	s.pending, s.tree.attrs = s.pending[:0], grow.By(s.tree.attrs, usualAttrs)
	for last := element; ; {
		start := skipSpace(data, i)
		switch {
		case start >= len(data) || data[start] == '/' && start+1 >= len(data):
			return nil, 0, errShort
		case data[start] == '>':
			sym, err = s.bind(element)
			return sym, start, err
		case data[start] == '/' && data[start+1] == '>':
			sym, err = s.bind(element)
			return sym, start + 1, err
		case start == i:
			return nil, 0, s.errorAt(i, "%q stands where a space or the end of the tag <%s> should", data[i:i+1], element.text)
		case len(s.pending) == maxAttrs:
			return nil, 0, s.errorAt(i, "<%s> has more attributes than the limit of %d", element.text, maxAttrs)
		}
		if last, err = s.name(start, &last.nextAttr, element.scope, true); err != nil {
			return nil, 0, err
		}
		if i, err = s.attributeValue(last, start+len(last.text)); err != nil {
			return nil, 0, err
		}
	}
}

// attributeValue reads from the end of an attribute's name to just past its value.
func (s *Scanner) attributeValue(name *symbol, i int) (end int, err error) {
	data := s.tree.data
	if i = skipSpace(data, i); i < len(data) && data[i] != '=' {
		return 0, s.errorAt(i, "the attribute %s has no value", name.text)
	}
	if i = skipSpace(data, i+1); i >= len(data) {
		return 0, errShort
	}
	quote, start := data[i], i+1
	if quote != '"' && quote != '\'' {
		return 0, s.errorAt(i, "the value of the attribute %s is not in quotes", name.text)
	}
	value, n := data[start:], bytes.IndexByte(data[start:], quote)
	if n >= 0 {
		value = value[:n]
	}
	if bytes.IndexByte(value, '<') >= 0 {
		return 0, s.errorAt(i, `the value of the attribute %s holds a "<", or lacks its closing quote`, name.text)
	}
	if n < 0 {
		return 0, errShort
	}
	a := attr{name: name.name, class: name.class, start: int32(start), end: int32(start + n)}
	if s.amp < start+n {
		found, err := s.references(start, start+n)
		if err != nil {
			return 0, err
		}
		if found {
			a.class |= escaped
		}
	}
	s.tree.attrs, s.pending = append(s.tree.attrs, a), append(s.pending, name)
	return start + n + 1, nil
}

// bind applies the namespace declarations among the attributes just read, and
// checks the names of all of them.
func (s *Scanner) bind(element *symbol) (*symbol, error) {
	attrs := s.tree.attrs[len(s.tree.attrs)-len(s.pending):]
	scope := element.scope
	for i, sym := range s.pending {
		if sym.declares {
			scope = s.declare(scope, s.names[sym.name].Local, TrimSpace(s.tree.value(attrs[i])))
		}
	}
	if scope != element.scope {
		if scope.count > maxDeclarations {
			return nil, s.errorAt(s.pos, "more namespaces are declared in and around <%s> than the limit of %d", element.text, maxDeclarations)
		}
		element = s.intern([]byte(element.text), scope, false)
		for i, sym := range s.pending {
			sym = s.intern([]byte(sym.text), scope, true)
			s.pending[i], attrs[i].name, attrs[i].class = sym, sym.name, sym.class|attrs[i].class&escaped
		}
	}
	for i, sym := range s.pending {
		if !sym.bound {
			return nil, s.undeclared(sym)
		}
		for _, earlier := range s.pending[:i] {
			if a, b := &s.names[sym.name], &s.names[earlier.name]; a.Local == b.Local && a.Space == b.Space {
				return nil, s.errorAt(int(attrs[i].start), "<%s> has the attribute %s twice", element.text, sym.text)
			}
		}
	}
	return element, nil
}

func (s *Scanner) undeclared(sym *symbol) error {
	prefix := sym.text[:len(sym.text)-len(s.names[sym.name].Local)-1]
	return s.errorAt(s.pos, "the prefix of %s is not declared: an xmlns:%s attribute is missing", sym.text, prefix)
}

func (s *Scanner) endTag() error {
	t, depth := s.tree, len(s.open)
	if depth == 0 {
		return s.errorAt(s.pos, "an end tag stands outside the root element")
	}
	top, rest := &s.open[depth-1], t.data[s.pos+len("</"):]
	end := skipSpace(rest, len(top.symbol.text))
	if end >= len(rest) || rest[end] != '>' || !hasPrefix(rest, top.symbol.text) {
		return s.badEndTag(*top, rest)
	}
	if top.node >= 0 {
		t.closeNode(top.node, s.pos)
	} else {
		t.lateEnds = append(t.lateEnds, lateEnd{top.symbol.name, int32(s.pos), int32(s.pos + len("</") + end + 1)})
	}
	s.guess, s.open = top.guess, s.open[:depth-1]
	s.pos += len("</") + end + 1
	return nil
}

func (s *Scanner) badEndTag(top openElement, rest []byte) error {
	name := rest[:nameLength(rest)]
	switch {
	case skipSpace(rest, len(name)) == len(rest):
		return errShort
	case string(name) == top.symbol.text:
		return s.errorAt(s.pos, `the end tag </%s lacks its ">"`, name)
	}
	return s.errorAt(s.pos, "</%s> does not match <%s> of line %d", name, top.symbol.text, s.lineOf(top))
}
