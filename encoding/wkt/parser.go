package wkt

import (
	"bytes"
	"fmt"
	"io"
	"strconv"

	"github.com/cornu-geo/cornu/encoding/internal/sqlmm"
	"github.com/cornu-geo/cornu/limit"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/valid"
)

// parser is the [sqlmm.Parser] for text.
type parser struct {
	scanner
	tree     *sqlmm.Tree
	maxDepth int
	maxSize  int64
}

// dimension is the layout that the parts of a geometry share. The first Z or M, or else the first
// position, settles it.
type dimension struct {
	layout  primitive.Layout
	settled bool
}

var suffixes = [...]string{primitive.XYZ: "Z", primitive.XYM: "M", primitive.XYZM: "ZM"}

func newParser(w sqlmm.Window, opts sqlmm.Options) *parser {
	return &parser{scanner: scanner{Window: w, line: 1}, maxDepth: int(opts.Limits.Max(limit.Depth)), maxSize: opts.Limits.Max(limit.Size)}
}

func (p *parser) Next(t *sqlmm.Tree) error {
	const byteOrderMark = "\uFEFF"
	if p.Offset() == 0 && p.Has(len(byteOrderMark)) {
		p.Rest = bytes.TrimPrefix(p.Rest, []byte(byteOrderMark))
		p.lineStart = p.Offset()
	}
	if p.atEnd() && p.Err() == nil {
		return io.EOF
	}
	p.tree = t
	p.Hold(p.maxSize)
	if err := p.srid(); err != nil {
		return err
	}
	if err := p.independent(dimension{}, 0); err != nil {
		return err
	}
	if err := p.Release(); err != nil {
		return fmt.Errorf("line %d: %w", p.line, err)
	}
	return nil
}

func (p *parser) End() error {
	if p.atEnd() {
		return nil
	}
	return p.expected("nothing after the geometry")
}

func (p *parser) Missing() error { return p.expected("a geometry") }

func (p *parser) atEnd() bool {
	for p.peek() == ';' {
		p.skip(1)
	}
	return p.peek() == end
}

// srid reads "SRID=n;" if it is there.
func (p *parser) srid() error {
	if !p.acceptWord("SRID") {
		return nil
	}
	if !p.accept('=') {
		return p.expected(`"=" after SRID`)
	}
	w := p.word()
	n, err := strconv.ParseInt(string(w), 10, 32)
	if err != nil {
		return p.expected("a whole number as the SRID")
	}
	p.skip(len(w))
	p.tree.SRID = int(n)
	if !p.accept(';') {
		return p.expected(`";" after the SRID`)
	}
	return nil
}

// independent reads an outermost geometry or a member of a collection. It has a dimension of its own,
// which is the inherited one unless it states another.
func (p *parser) independent(inherited dimension, depth int) error {
	t, layout, ok := typeName(p.word())
	if !ok {
		return p.expected("a geometry type such as POINT or POLYGON")
	}
	first := p.tree.Add(sqlmm.Node{Type: t, Line: p.line})
	d := p.heading(layout)
	if !d.settled {
		d = inherited
	}
	if err := p.body(first, &d, depth); err != nil {
		return err
	}
	// Only now is the layout known, for parts that were EMPTY.
	parts := p.tree.Nodes[first:]
	if t == sqlmm.GeometryCollection {
		parts = parts[:1]
	}
	for i := range parts {
		parts[i].Layout = d.layout
	}
	return nil
}

// typeName reads a word such as "Point" or "POINTZM".
func typeName(word []byte) (sqlmm.Type, primitive.Layout, bool) {
	var upper [len("GEOMETRYCOLLECTIONZM")]byte
	if len(word) > len(upper) {
		return 0, 0, false
	}
	for i, c := range word {
		if upper[i] = c; 'a' <= c && c <= 'z' {
			upper[i] -= 'a' - 'A'
		}
	}
	for layout, suffix := range &suffixes {
		if name, ok := bytes.CutSuffix(upper[:len(word)], []byte(suffix)); ok {
			if t, ok := sqlmm.TypeNamed(name); ok {
				return t, primitive.Layout(layout), true
			}
		}
	}
	return 0, 0, false
}

// heading consumes a type name, which ends in the given layout, and any Z or M after it.
func (p *parser) heading(attached primitive.Layout) dimension {
	p.skip(len(p.word()))
	if attached != primitive.XY {
		return dimension{attached, true}
	}
	for layout := primitive.XYZ; layout <= primitive.XYZM; layout++ {
		if p.acceptWord(suffixes[layout]) {
			return dimension{layout, true}
		}
	}
	return dimension{}
}

// body reads EMPTY or the bracketed list of a node.
func (p *parser) body(node int, d *dimension, depth int) error {
	if p.peek() != '(' {
		if p.acceptWord("EMPTY") {
			return nil
		}
		return p.expected(`"(" or EMPTY`)
	}
	if depth >= p.maxDepth {
		return fmt.Errorf("line %d: %w", p.line, sqlmm.TooDeep(p.maxDepth))
	}
	p.skip(1)
	t := p.tree.Nodes[node].Type
	for {
		var err error
		if t.HasPositions() {
			err = p.position(node, d)
		} else {
			p.tree.Nodes[node].Count++
			err = p.member(t, d, depth+1)
		}
		switch {
		case err != nil:
			return err
		case t != sqlmm.Point && p.accept(','):
		case p.accept(')'):
			return nil
		case t == sqlmm.Point:
			return p.expected(`")"`)
		default:
			return p.expected(`"," or ")"`)
		}
	}
}

// member reads one member of a geometry of type parent.
func (p *parser) member(parent sqlmm.Type, d *dimension, depth int) error {
	implied, ok := parent.Implied()
	if !ok {
		return p.independent(*d, depth)
	}
	w := p.word()
	node := p.tree.Add(sqlmm.Node{Type: implied, Line: p.line})
	if len(w) == 0 || bytes.EqualFold(w, []byte("EMPTY")) {
		return p.body(node, d, depth)
	}
	t, layout, named := typeName(w)
	switch {
	case !named && parent == sqlmm.MultiPoint:
		return p.position(node, d)
	case !named:
		return p.expected(`"(" or EMPTY`)
	case !parent.Admits(t):
		return p.errorf("a %v cannot hold a %v", parent, t)
	}
	p.tree.Nodes[node].Type = t
	if own := p.heading(layout); !d.settled {
		*d = own
	} else if own.settled && own != *d {
		p.tree.Refuse(valid.BadCoordinates, p.line, nil, "the %v is %v, and its %v is %v", parent, d.layout, t, own.layout)
	}
	return p.body(node, d, depth)
}

// position reads two to four numbers into a node.
func (p *parser) position(node int, d *dimension) error {
	t := p.tree
	p.peek()
	start, line := len(t.Coords), p.line
	for len(t.Coords) < start+4 {
		v, ok := p.number()
		if !ok {
			break
		}
		t.Coords = append(t.Coords, v)
	}
	count := len(t.Coords) - start
	if count < 2 {
		return p.expected("a number")
	}
	t.Nodes[node].Count += count
	if !d.settled {
		*d = dimension{[...]primitive.Layout{2: primitive.XY, 3: primitive.XYZ, 4: primitive.XYZM}[count], true}
	}
	if count != d.layout.Stride() {
		t.Refuse(valid.BadCoordinates, line, sqlmm.LastPlace(t.Coords[start:start+2], primitive.XY),
			"a position has %d numbers, but the geometry is %v and needs %d", count, d.layout, d.layout.Stride())
	}
	return nil
}
