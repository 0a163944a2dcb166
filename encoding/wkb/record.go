package wkb

import (
	"encoding/binary"
	"fmt"
	"math"
	"math/bits"

	"github.com/cornu-geo/cornu/encoding"
	"github.com/cornu-geo/cornu/encoding/internal/sqlmm"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/valid"
)

// The flags of an extended type word. An ISO type word adds 1000 for Z and 2000 for M instead.
const (
	flagZ    = 1 << 31
	flagM    = 1 << 30
	flagSRID = 1 << 29
)

// record reads the bytes of one outermost geometry into a tree.
type record struct {
	in        *sqlmm.Window
	tree      *sqlmm.Tree
	line      int
	hex       bool
	maxDepth  int
	bigEndian bool // of the innermost geometry, whose own numbers all come before its members
}

// geometry reads a header and what follows it. The parent is nil for the outermost geometry.
func (r *record) geometry(parent *sqlmm.Node, depth int) error {
	start := r.in.Offset()
	if depth >= r.maxDepth {
		return r.wrap(start, sqlmm.TooDeep(r.maxDepth))
	}
	n, srid, err := r.header()
	switch {
	case err != nil:
		return err
	case parent == nil:
		r.tree.SRID = srid
	case !parent.Type.Admits(n.Type):
		return r.errorAt(start, "a %v cannot hold a %v", parent.Type, n.Type)
	case srid > 0 && srid != r.tree.SRID:
		r.tree.Refuse(valid.BadParameter, r.line, nil, "the %v has SRID %d, and its %v SRID %d", parent.Type, r.tree.SRID, n.Type, srid)
	case parent.Type != sqlmm.GeometryCollection && n.Layout != parent.Layout:
		r.tree.Refuse(valid.BadCoordinates, r.line, nil, "the %v is %v, and its %v is %v", parent.Type, parent.Layout, n.Type, n.Layout)
	}
	return r.body(n, depth)
}

func (r *record) header() (n sqlmm.Node, srid int, err error) {
	start := r.in.Offset()
	if !r.in.Has(1) {
		return n, 0, r.cutShort("a geometry")
	}
	order := r.in.Rest[0]
	if order > 1 {
		return n, 0, r.errorAt(start, "the byte order is %d, not 0 or 1", order)
	}
	r.bigEndian, r.in.Rest = order == 0, r.in.Rest[1:]
	word, err := r.uint32("a geometry type")
	if err != nil {
		return n, 0, err
	}
	code := word &^ (flagZ | flagM | flagSRID)
	t, ok := sqlmm.TypeCoded(code % 1000)
	if !ok || code >= 4000 {
		return n, 0, r.errorAt(start+1, "%d is not a known geometry type", code)
	}
	n = sqlmm.Node{Type: t, Line: r.line}
	n.Layout = [...]primitive.Layout{primitive.XY, primitive.XYZ, primitive.XYM, primitive.XYZM}[code/1000]
	if word&flagZ != 0 {
		n.Layout |= primitive.XYZ
	}
	if word&flagM != 0 {
		n.Layout |= primitive.XYM
	}
	if word&flagSRID == 0 {
		return n, 0, nil
	}
	word, err = r.uint32("an SRID")
	return n, int(int32(word)), err
}

func (r *record) body(n sqlmm.Node, depth int) error {
	if n.Type == sqlmm.Point {
		return r.point(n)
	}
	count, err := r.uint32("a count")
	if err != nil {
		return err
	}
	if n.Type.HasPositions() {
		return r.positions(n, count)
	}
	node := r.tree.Add(n)
	for range count {
		if n.Type == sqlmm.Polygon || n.Type == sqlmm.Triangle { // their rings have no header
			err = r.body(sqlmm.Node{Type: sqlmm.LineString, Layout: n.Layout, Line: r.line}, depth)
		} else {
			err = r.geometry(&n, depth+1)
		}
		if err != nil {
			return err
		}
		r.tree.Nodes[node].Count++
	}
	return nil
}

func (r *record) point(n sqlmm.Node) error {
	t, start := r.tree, len(r.tree.Coords)
	if err := r.positions(n, 1); err != nil {
		return err
	}
	if math.IsNaN(t.Coords[start]) && math.IsNaN(t.Coords[start+1]) {
		t.Coords, t.Nodes[len(t.Nodes)-1].Count = t.Coords[:start], 0
	}
	return nil
}

// positions adds n with its positions. Memory grows with those that are there, not with the count.
func (r *record) positions(n sqlmm.Node, count uint32) error {
	coords, size := r.tree.Coords, 8*n.Layout.Stride()
	for done := 0; uint32(done) < count; {
		if !r.in.Has(size) {
			return r.cutShort(fmt.Sprintf("position %d of %d", done+1, count))
		}
		batch := int(min(int64(len(r.in.Rest)/size), int64(count)-int64(done)))
		for b := r.in.Rest[:batch*size]; len(b) >= 8; b = b[8:] {
			word := binary.LittleEndian.Uint64(b)
			if r.bigEndian {
				word = bits.ReverseBytes64(word)
			}
			coords = append(coords, math.Float64frombits(word))
		}
		r.in.Rest = r.in.Rest[batch*size:]
		done += batch
	}
	n.Count, r.tree.Coords = len(coords)-len(r.tree.Coords), coords
	r.tree.Add(n)
	return nil
}

func (r *record) uint32(what string) (uint32, error) {
	if !r.in.Has(4) {
		return 0, r.cutShort(what)
	}
	word := binary.LittleEndian.Uint32(r.in.Rest)
	r.in.Rest = r.in.Rest[4:]
	if r.bigEndian {
		word = bits.ReverseBytes32(word)
	}
	return word, nil
}

func (r *record) cutShort(expected string) error {
	if err := r.in.Err(); err != nil {
		return r.wrap(r.in.Offset()+int64(len(r.in.Rest)), err)
	}
	return r.errorAt(r.in.Offset(), "expected %s, but the data ends", expected)
}

func (r *record) errorAt(offset int64, format string, args ...any) error {
	e := &encoding.SyntaxError{Offset: offset, Message: fmt.Sprintf(format, args...)}
	if r.hex {
		e.Line = r.line
	}
	return e
}

// wrap gives a place to an error that is not one of syntax.
func (r *record) wrap(offset int64, err error) error {
	if r.hex {
		return fmt.Errorf("line %d, byte %d: %w", r.line, offset, err)
	}
	return fmt.Errorf("byte %d: %w", offset, err)
}
