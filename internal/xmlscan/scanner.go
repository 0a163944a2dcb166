// Package xmlscan turns XML in UTF-8 into flat trees of elements, a stretch of
// the document at a time and without allocating for each token.
//
// It checks that the document is well formed, namespaces included, with a few
// exceptions that cannot change its structure: bytes that are not UTF-8, control
// characters other than NUL, "]]>" in text, "--" in a comment and white space
// before the XML declaration all pass. A DOCTYPE is skipped, so no entity is
// ever fetched or expanded.
package xmlscan

import (
	"bytes"
	"errors"
	"fmt"
	"io"

	"github.com/cornu-geo/cornu/encoding"
	"github.com/cornu-geo/cornu/internal/grow"
	"github.com/cornu-geo/cornu/limit"
)

// Limits on what a document may ask of the scanner.
const (
	maxAttrs        = 1024      // on one element; they are compared in pairs
	maxDeclarations = 4096      // of namespaces, in force at once; each new name looks through them
	maxTreeSize     = 1<<31 - 1 // bytes held at once; offsets in a tree have 32 bits
)

// A SyntaxError says where and why a document is not well formed.
type SyntaxError = encoding.SyntaxError

// errShort says that a token runs past the bytes read so far.
var errShort = errors.New("incomplete token")

// A Scanner reads one document into a series of trees. For each tree, call
// Resume, then Extend until it holds enough, then Cut.
type Scanner struct {
	symbolTable
	src  io.Reader
	rest Tree // what the last Cut left over

	tree    *Tree
	pos     int // of the next token in tree.data
	amp     int // no "&" lies between pos and here
	open    []openElement
	guess   *guess // of the name of the next start tag
	root    guess
	outer   *Scope
	hasRoot bool
	pending []*symbol // the attribute names of the tag being read

	maxDepth, maxSize int // of an element that is held whole
}

type openElement struct {
	symbol *symbol
	guess  *guess // becomes Scanner.guess after the end tag
	node   int32  // negative once its tree has been cut off
	line   int    // set when its tree is cut off
}

// NewScanner returns a scanner of src, in which the declarations of outer hold
// from the start. It calls classify for each spelling of a name, and seldom twice.
func NewScanner(src io.Reader, outer *Scope, classify func(name Name, isAttr bool) Class) *Scanner {
	s := &Scanner{src: src, outer: outer, symbolTable: symbolTable{
		classify: classify,
		symbols:  map[spelling]*symbol{},
		scopes:   map[Scope]*Scope{},
	}}
	s.guess = &s.root
	s.rest.lines.reset(1)
	s.Limit(limit.Set{})
	return s
}

// Limit replaces the default limits on depth and size.
func (s *Scanner) Limit(limits limit.Set) {
	s.maxDepth, s.maxSize = int(limits.Max(limit.Depth)), int(min(limits.Max(limit.Size), maxTreeSize))
}

// Resume empties t and makes it the tree being filled, starting with what the
// last Cut left over.
func (s *Scanner) Resume(t *Tree) {
	s.forgetSymbols()
	t.data = append(t.data[:0], s.rest.data...)
	t.nodes = append(t.nodes[:0], s.rest.nodes...)
	t.attrs = append(t.attrs[:0], s.rest.attrs...)
	t.offset, t.lateEnds, t.handedOn = s.rest.offset, t.lateEnds[:0], 0
	t.lines.reset(s.rest.lines.marks[0])
	t.lines.extend(t.data)
	s.tree = t
}

// Extend adds about n bytes to the tree, or as many as it already holds if that
// is more, so that looking through a growing tree after each call stays linear.
// It returns io.EOF after a complete document. The elements before any error
// are in the tree, and the scanner must not be used after one.
func (s *Scanner) Extend(n int) error {
	t := s.tree
	held := len(t.data)
	if held >= s.maxSize {
		return s.wrap(0, fmt.Errorf("what starts here grows %w", &limit.Error{Name: limit.Size, Max: int64(s.maxSize)}))
	}
	n = min(max(n, held), s.maxSize-held)
	t.data = grow.Lazily(t.data, n)
	got, err := fill(s.src, t.data[held:held+n])
	t.data = t.data[:held+got]
	return s.scanFrom(held, err)
}

// fill is io.ReadFull, except that it tells the end of the input from a reader
// that itself fails with io.ErrUnexpectedEOF, as a cut-off archive does.
func fill(r io.Reader, buf []byte) (n int, err error) {
	for n < len(buf) && err == nil {
		var got int
		got, err = r.Read(buf[n:])
		n += got
	}
	return n, err
}

// scanFrom scans on after the bytes from held were added, and readErr followed them.
func (s *Scanner) scanFrom(held int, readErr error) error {
	t := s.tree
	if t.lines.extend(t.data); t.lines.holds&nul != 0 { // the first ends the scan, so it is in the new bytes
		i := bytes.IndexByte(t.data[held:], 0)
		readErr = s.errorAt(held+i, "a NUL byte is not allowed in XML")
		t.data = t.data[:held+i]
	}
	err := s.scan()
	t.names = s.names
	switch {
	case !errors.Is(err, errShort):
		return err
	case readErr == io.EOF: //nolint:errorlint // readers return it bare
		return s.finish()
	}
	if _, placed := errors.AsType[*SyntaxError](readErr); placed || readErr == nil {
		return readErr
	}
	return s.wrap(len(t.data), readErr)
}

func (s *Scanner) finish() error {
	t := s.tree
	switch {
	case len(s.open) > 0:
		top := s.open[len(s.open)-1]
		return s.errorAt(len(t.data), "the document ends inside <%s> of line %d: it is cut off", top.symbol.text, s.lineOf(top))
	case s.pos < len(t.data) && t.data[s.pos] == '<':
		return s.errorAt(s.pos, "the document ends inside the markup that starts here")
	case s.pos < len(t.data):
		return s.errorAt(s.pos, "text outside the root element")
	case !s.hasRoot:
		return s.errorAt(len(t.data), "the document has no root element")
	}
	return io.EOF
}

// Cut ends the tree before its element k, which must be open, and keeps that
// element for the next tree. If k is the tree's Len, no element is kept. The
// elements left open in the tree are not seen again.
func (s *Scanner) Cut(k int) {
	t, rest := s.tree, &s.rest
	at, firstAttr := int32(s.pos), int32(len(t.attrs))
	if k < len(t.nodes) {
		at, firstAttr = t.nodes[k].start, t.nodes[k].attrs
	} else if at > 0 && t.data[at-1] == '\r' {
		at-- // keep a CR with the LF that may follow
	}
	for i := range s.open {
		o := &s.open[i]
		if int(o.node) < k {
			o.line, o.node = s.lineOf(*o), -1
		} else {
			o.node -= int32(k)
		}
	}
	rest.data = append(rest.data[:0], t.data[at:]...)
	rest.offset, t.handedOn = t.offset+int64(at), len(rest.data)
	rest.lines.reset(t.lines.at(t.data, int(at)))
	rest.nodes, rest.attrs = rest.nodes[:0], rest.attrs[:0]
	for _, n := range t.nodes[k:] {
		n.parent, n.next, n.attrs = n.parent-int32(k), max(n.next-int32(k), 0), n.attrs-firstAttr
		n.start, n.body, n.tail = n.start-at, n.body-at, n.tail-at
		rest.nodes = append(rest.nodes, n)
	}
	for _, a := range t.attrs[firstAttr:] {
		a.start, a.end = a.start-at, a.end-at
		rest.attrs = append(rest.attrs, a)
	}
	t.nodes, t.attrs = t.nodes[:k], t.attrs[:firstAttr]
	s.pos, s.tree = s.pos-int(at), nil
}

// Parse scans an element that was cut out of a document at the given offset and
// line, where scope was in force. The tree keeps data. A scanner that is used
// for Parse needs no reader, and must not be used with one.
func (s *Scanner) Parse(data []byte, offset int64, line int, scope *Scope) (*Tree, error) {
	t := &Tree{data: data, offset: offset}
	t.nodes = make([]node, 0, bytes.Count(data, []byte("<"))/2+1) // most elements have two tags
	t.lines.reset(line)
	s.tree, s.pos, s.open, s.guess, s.outer, s.hasRoot = t, 0, s.open[:0], &s.root, scope, false
	s.forgetSymbols()
	if err := s.scanFrom(0, io.EOF); !errors.Is(err, io.EOF) {
		return t, err
	}
	return t, nil
}

func (s *Scanner) lineOf(o openElement) int {
	if o.node < 0 {
		return o.line
	}
	return s.tree.At(int(o.node)).Line()
}

func (s *Scanner) errorAt(pos int, format string, args ...any) error {
	return &SyntaxError{Line: s.tree.lines.at(s.tree.data, pos), Message: fmt.Sprintf(format, args...)}
}

// wrap gives a line to an error that is not one of syntax.
func (s *Scanner) wrap(pos int, err error) error {
	return fmt.Errorf("line %d: %w", s.tree.lines.at(s.tree.data, pos), err)
}
