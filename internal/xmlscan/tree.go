package xmlscan

import (
	"bytes"
	"iter"
)

// A Tree holds a stretch of a document: its bytes, and the elements that start
// in it in document order. The zero value is empty and ready for use. Any
// number of goroutines may read a Tree that no Scanner is filling.
type Tree struct {
	data   []byte
	nodes  []node
	attrs  []attr
	names  []Name
	lines  lineTable
	offset int64 // of data[0] in the document

	lateEnds []lateEnd
	handedOn int // bytes at the end of data that a Cut gave to the next tree
}

type node struct {
	name   int32
	class  Class
	inside Class // of all the descendants that are closed
	parent int32 // negative when the parent is in an earlier tree
	next   int32 // the first node after the subtree; 0 while the element is open
	start  int32 // the "<" of the start tag
	body   int32 // just after the start tag
	tail   int32 // the "<" of the end tag, or body for an empty-element tag
	attrs  int32 // the first attribute; the next node's are the bound
	depth  uint16
	marked bool // the text holds a reference, a comment, CDATA or an instruction
}

// An attr has four fields, the most that the compiler keeps in registers.
type attr struct {
	name       int32
	class      Class
	start, end int32
}

// escaped is the class of an attribute whose value holds a reference.
const escaped Class = 1 << 31

// Len returns the number of elements.
func (t *Tree) Len() int { return len(t.nodes) }

// At returns the element with the given index in document order.
func (t *Tree) At(i int) Element { return Element{t, int32(i)} }

// An Element is a place in a Tree. It and the bytes it returns are good until
// the tree is filled again. The zero value stands for no element.
type Element struct {
	tree  *Tree
	index int32
}

func (e Element) node() *node { return &e.tree.nodes[e.index] }

// Exists reports whether e is an element at all.
func (e Element) Exists() bool { return e.tree != nil }

// Tree returns the tree that holds e.
func (e Element) Tree() *Tree { return e.tree }

// Index returns the position of e in its tree.
func (e Element) Index() int { return int(e.index) }

// Name returns the name of e.
func (e Element) Name() *Name { return &e.tree.names[e.node().name] }

// Local returns the name of e without its prefix.
func (e Element) Local() string { return e.Name().Local }

// Is reports whether the name of e, or of one of its attributes, has any of the bits of c.
func (e Element) Is(c Class) bool { return e.node().class&c != 0 }

// MayHold reports whether [Element.Is] is true of a descendant of e, or e is still open.
func (e Element) MayHold(c Class) bool { return e.node().inside&c != 0 || !e.Closed() }

// Depth returns the number of ancestors of e.
func (e Element) Depth() int { return int(e.node().depth) }

// Closed reports whether the end tag of e is in the tree.
func (e Element) Closed() bool { return e.node().next != 0 }

// Line returns the line on which e starts, counted from 1.
func (e Element) Line() int { return e.tree.lines.at(e.tree.data, int(e.node().start)) }

// Offset returns the position of the start tag in the document.
func (e Element) Offset() int64 { return e.tree.offset + int64(e.node().start) }

// Size returns the number of bytes from the start tag to the end of the end
// tag, or of the start tag alone while e is open.
func (e Element) Size() int {
	n, data := e.node(), e.tree.data
	if n.next == 0 || data[n.body-2] == '/' {
		return int(n.body - n.start)
	}
	return int(n.tail-n.start) + bytes.IndexByte(data[n.tail:], '>') + 1
}

// End returns the index of the first element after e and its descendants.
func (e Element) End() int {
	if next := e.node().next; next != 0 {
		return int(next)
	}
	return len(e.tree.nodes)
}

// Parent returns the element around e, if it is in the same tree.
func (e Element) Parent() Element {
	if p := e.node().parent; p >= 0 {
		return Element{e.tree, p}
	}
	return Element{}
}

// First returns the first child of e, if it has one.
func (e Element) First() Element {
	if int(e.index)+1 < e.End() {
		return Element{e.tree, e.index + 1}
	}
	return Element{}
}

// Children yields the elements directly inside e.
func (e Element) Children() iter.Seq[Element] {
	return func(yield func(Element) bool) {
		for i, end := e.Index()+1, e.End(); i < end; {
			child := e.tree.At(i)
			if !yield(child) {
				return
			}
			i = child.End()
		}
	}
}

// Child returns the first child with the given local name, if there is one.
func (e Element) Child(local string) Element {
	for child := range e.Children() {
		if child.Local() == local {
			return child
		}
	}
	return Element{}
}

func (e Element) attrs() []attr {
	t := e.tree
	if int(e.index)+1 < len(t.nodes) {
		return t.attrs[e.node().attrs:t.nodes[e.index+1].attrs]
	}
	return t.attrs[e.node().attrs:]
}

// NumAttrs returns the number of attributes, namespace declarations included.
func (e Element) NumAttrs() int { return len(e.attrs()) }

// Attr returns the value of the first attribute whose name has any of the bits
// of c, without the white space around it. It is empty if there is none.
func (e Element) Attr(c Class) []byte {
	if !e.Is(c) {
		return nil
	}
	for _, a := range e.attrs() {
		if a.class&c != 0 {
			return TrimSpace(e.tree.value(a))
		}
	}
	return nil
}

// AttrValues yields the name and the value of each attribute that declares no namespace.
func (e Element) AttrValues() iter.Seq2[*Name, []byte] {
	return func(yield func(*Name, []byte) bool) {
		for _, a := range e.attrs() {
			if name := &e.tree.names[a.name]; name.Space != xmlnsSpace && !yield(name, e.tree.value(a)) {
				return
			}
		}
	}
}

// AttrNamed returns the value of the attribute with the given name and no
// prefix, white space included. It is empty if there is none.
func (e Element) AttrNamed(local string) []byte {
	for _, a := range e.attrs() {
		if name := &e.tree.names[a.name]; name.Local == local && name.Space == "" {
			return e.tree.value(a)
		}
	}
	return nil
}

func (t *Tree) value(a attr) []byte {
	if a.class&escaped != 0 {
		return appendText(nil, t.data[a.start:a.end])
	}
	return t.data[a.start:a.end]
}

// Text returns the character data of a closed element up to its first child,
// with references replaced and comments left out. Line ends stay as written.
func (e Element) Text() []byte {
	n := e.node()
	end := max(n.tail, n.body)
	if child := e.First(); child.Exists() {
		end = child.node().start
	}
	if n.marked {
		return appendText(make([]byte, 0, end-n.body), e.tree.data[n.body:end])
	}
	return e.tree.data[n.body:end]
}
