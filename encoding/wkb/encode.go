package wkb

import (
	"encoding/binary"
	"fmt"
	"math"

	"github.com/cornu-geo/cornu/encoding"
	"github.com/cornu-geo/cornu/encoding/internal/sqlmm"
	"github.com/cornu-geo/cornu/limit"
	"github.com/cornu-geo/cornu/primitive"
)

// EncodeOptions tune the writing. The zero value gives little-endian ISO bytes, with arcs kept.
type EncodeOptions struct {
	// Extended selects the binary of PostGIS, which has the SRID.
	Extended bool
	// BigEndian puts the most significant byte of each number first.
	BigEndian bool
	// Hex gives two hexadecimal digits for each byte.
	Hex bool
	// Tolerance is how far, in metres, straight pieces may stray from a curve that WKB cannot
	// hold. Zero means 0.001.
	Tolerance float64
	// Linear flattens circular arcs too, for readers that know only Simple Features.
	Linear bool
	// Limits bound the points that flattening makes of one geometry.
	Limits limit.Set
	// Warn, if set, is told what each geometry loses, if anything.
	Warn func(encoding.Loss)
}

// Marshal returns the ISO bytes of a geometry, as [Append] does with no options.
func Marshal(g primitive.Geometry) ([]byte, error) { return Append(nil, g, EncodeOptions{}) }

// Append appends the bytes of a geometry to dst. It chooses the same types as wkt.Append, and so
// keeps circular arcs and flattens other curves.
func Append(dst []byte, g primitive.Geometry, opts EncodeOptions) ([]byte, error) {
	var tree sqlmm.Tree
	loss, err := tree.Describe(g, sqlmm.Style{Tolerance: opts.Tolerance, Linear: opts.Linear, SRID: opts.Extended, Limits: opts.Limits})
	if err != nil {
		return dst, err
	}
	sqlmm.Tell(opts.Warn, loss)
	w := writer{data: dst, order: binary.LittleEndian, mark: 1, extended: opts.Extended}
	if opts.BigEndian {
		w.order, w.mark = binary.BigEndian, 0
	}
	if w.geometry(tree.Root(), tree.SRID); opts.Hex {
		return fmt.Appendf(dst, "%X", w.data[len(dst):]), nil
	}
	return w.data, nil
}

type writer struct {
	data     []byte
	order    binary.AppendByteOrder
	mark     byte // of the order
	extended bool
}

func (w *writer) geometry(p sqlmm.Part, srid int) {
	w.data = append(w.data, w.mark)
	if word := w.typeWord(p.Node); srid > 0 {
		w.data = w.order.AppendUint32(w.order.AppendUint32(w.data, word|flagSRID), uint32(srid))
	} else {
		w.data = w.order.AppendUint32(w.data, word)
	}
	w.body(p)
}

func (w *writer) typeWord(n sqlmm.Node) uint32 {
	word, z, m := uint32(n.Type), uint32(1000), uint32(2000)
	if w.extended {
		z, m = flagZ, flagM
	}
	if n.Layout.HasZ() {
		word += z
	}
	if n.Layout.HasM() {
		word += m
	}
	return word
}

// quietNaN is what GEOS, GDAL and PostGIS write for an empty point. That of math.NaN has other bits.
const quietNaN = 0x7ff8 << 48

func (w *writer) body(p sqlmm.Part) {
	switch {
	case p.Type == sqlmm.Point && p.Count == 0:
		for range p.Layout.Stride() {
			w.data = w.order.AppendUint64(w.data, quietNaN)
		}
	case p.Type == sqlmm.Point:
	case p.Type.HasPositions():
		w.data = w.order.AppendUint32(w.data, uint32(p.Count/p.Layout.Stride()))
	default:
		w.data = w.order.AppendUint32(w.data, uint32(p.Count))
	}
	for _, v := range p.Coords {
		w.data = w.order.AppendUint64(w.data, math.Float64bits(v))
	}
	for _, member := range p.Members {
		if p.Type == sqlmm.Polygon || p.Type == sqlmm.Triangle { // their rings have no header
			w.body(member)
		} else {
			w.geometry(member, 0)
		}
	}
}
