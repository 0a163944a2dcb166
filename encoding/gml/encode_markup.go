package gml

import (
	"io"
	"path"
	"strings"
	"unicode/utf8"

	"github.com/cornu-geo/cornu/internal/decimal"
	"github.com/cornu-geo/cornu/internal/xmlscan"
)

const (
	gml32Space   = gmlSpace + "/3.2"
	compactSpace = gmlSpace + "/3.3/ce"
	tinSpace     = gmlSpace + "/3.3/tin"
)

// flushSize is how many bytes are gathered before they are written.
const flushSize = 64 << 10

// markup writes well-formed XML. It declares a namespace on the first element that needs it.
type markup struct {
	buf []byte
	out io.Writer // nil if all stays in buf
	err error

	newline, indent string // both empty if there are no line breaks
	surroundings
	stack    []openElement
	inTag    bool // the start tag lacks its ">"
	hasChild bool
	leading  [][]byte // elements that come first, once the start tag is complete
}

// surroundings is what holds from a start tag to its end tag.
type surroundings struct {
	scope   *xmlscan.Scope
	system  namedSystem
	spatial bool // arcs with heights are read as circles in space
}

type openElement struct {
	prefix, local string
	outside       surroundings
}

func (m *markup) fail(err error) {
	if m.err == nil {
		m.err = err
	}
}

func (m *markup) raw(texts ...string) {
	for _, text := range texts {
		m.buf = append(m.buf, text...)
	}
}

func (m *markup) name(prefix, local string) {
	if prefix != "" {
		m.raw(prefix, ":")
	}
	m.raw(local)
}

// start opens an element. An empty space is no namespace.
func (m *markup) start(space, local string) {
	prefix, declared := m.scope.Prefix(space, false)
	if !declared && space != "" {
		prefix = m.freePrefix(space)
	}
	m.startAs(prefix, local)
	m.declare(prefix, space)
}

// startAs opens an element whose prefix the caller will declare.
func (m *markup) startAs(prefix, local string) {
	m.beforeChild()
	m.raw("<")
	m.name(prefix, local)
	m.stack, m.inTag, m.hasChild = append(m.stack, openElement{prefix, local, m.surroundings}), true, false
}

func (m *markup) beforeChild() {
	if m.content(); len(m.stack) > 0 {
		m.breakLine()
	}
	m.hasChild = true
}

func (m *markup) breakLine() {
	m.raw(m.newline)
	for range m.stack {
		m.raw(m.indent)
	}
}

// content ends the start tag, if it is still open.
func (m *markup) content() {
	if !m.inTag {
		return
	}
	m.buf, m.inTag = append(m.buf, '>'), false
	for _, element := range m.leading {
		m.breakLine()
		m.buf, m.hasChild = append(m.buf, element...), true
	}
	m.leading = nil
}

// parent returns the name of the open element.
func (m *markup) parent() string { return m.stack[len(m.stack)-1].local }

func (m *markup) end() {
	if m.leading != nil {
		m.content()
	}
	top := m.stack[len(m.stack)-1]
	m.stack, m.surroundings = m.stack[:len(m.stack)-1], top.outside
	if m.inTag {
		m.raw("/>")
	} else {
		if m.hasChild {
			m.breakLine()
		}
		m.raw("</")
		m.name(top.prefix, top.local)
		m.raw(">")
	}
	m.inTag, m.hasChild = false, true
	if len(m.buf) >= flushSize {
		m.flush()
	}
}

func (m *markup) flush() {
	if m.out == nil {
		return
	}
	if m.err == nil {
		_, m.err = m.out.Write(m.buf)
	}
	m.buf = m.buf[:0]
}

// declare binds a prefix in the open start tag, unless it is bound so already.
func (m *markup) declare(prefix, space string) {
	if m.scope.Space(prefix) == space {
		return
	}
	m.attr(strings.TrimSuffix("xmlns:"+prefix, ":"), space)
	m.scope = m.scope.With(prefix, space)
}

// need returns a prefix for a namespace, which it declares in the open start tag if there is none.
func (m *markup) need(space string) string {
	prefix, declared := m.scope.Prefix(space, true)
	if !declared {
		prefix = m.freePrefix(space)
		m.declare(prefix, space)
	}
	return prefix
}

// freePrefix returns the usual prefix of a namespace, altered if it is taken.
func (m *markup) freePrefix(space string) string {
	var prefix string
	switch space {
	case gmlSpace, gml32Space:
		prefix = "gml"
	case xlinkSpace:
		prefix = "xlink"
	case featureSpace:
		prefix = "cornu"
	default: // those of GML 3.3
		prefix = "gml" + path.Base(space)
	}
	for m.scope.Space(prefix) != "" {
		prefix += "_"
	}
	return prefix
}

func (m *markup) attr(name, value string) { m.prefixedAttr("", name, value) }

func (m *markup) attrIn(space, local, value string) { m.prefixedAttr(m.need(space), local, value) }

func (m *markup) prefixedAttr(prefix, local, value string) {
	m.raw(" ")
	m.name(prefix, local)
	m.buf = append(appendEscaped(append(m.buf, `="`...), value), '"')
}

func (m *markup) text(text string) {
	m.content()
	m.buf = appendEscaped(m.buf, text)
}

// numbers writes a list as the text of the open element.
func (m *markup) numbers(values ...float64) {
	m.content()
	for i, v := range values {
		if i > 0 {
			m.buf = append(m.buf, ' ')
		}
		m.buf = decimal.Append(m.buf, v)
	}
}

// appendEscaped suits both text and attributes. What XML cannot hold becomes U+FFFD.
func appendEscaped(dst []byte, text string) []byte {
	for _, r := range text {
		switch r {
		case '<':
			dst = append(dst, "&lt;"...)
		case '>':
			dst = append(dst, "&gt;"...)
		case '&':
			dst = append(dst, "&amp;"...)
		case '"':
			dst = append(dst, "&quot;"...)
		case '\t':
			dst = append(dst, "&#9;"...)
		case '\n':
			dst = append(dst, "&#10;"...)
		case '\r':
			dst = append(dst, "&#13;"...)
		default:
			if isBarred(r) {
				r = utf8.RuneError
			}
			dst = utf8.AppendRune(dst, r)
		}
	}
	return dst
}

// isBarred reports whether XML has no way to write a character.
func isBarred(r rune) bool {
	return r < ' ' && r != '\t' && r != '\n' && r != '\r' || r == 0xFFFE || r == 0xFFFF
}
