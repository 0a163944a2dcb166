package wkt

import (
	"io"
	"slices"
	"strconv"

	"github.com/cornu-geo/cornu/encoding"
	"github.com/cornu-geo/cornu/encoding/internal/sqlmm"
	"github.com/cornu-geo/cornu/internal/decimal"
	"github.com/cornu-geo/cornu/limit"
	"github.com/cornu-geo/cornu/primitive"
)

// EncodeOptions tune the writing. The zero value gives ISO text, with arcs kept.
type EncodeOptions struct {
	// Extended selects the text of PostGIS: SRID=4326;POINTM(1 2 3).
	Extended bool
	// Tolerance is how far, in metres, straight pieces may stray from a curve that text cannot hold.
	// The computed end of an arc or a clothoid also moves this far to meet its neighbour.
	Tolerance float64
	// Linear flattens circular arcs too, for readers that know only Simple Features.
	Linear bool
	// Limits bound the points that flattening makes of one geometry.
	Limits limit.Set
	// Warn, if set, is told what each text loses, if anything.
	Warn func(encoding.Loss)
}

// Marshal returns the ISO text of a geometry, as [Append] does with no options. It does not
// say when it flattens a curve; [EncodeOptions.Warn] does.
func Marshal(g primitive.Geometry) ([]byte, error) { return Append(nil, g, EncodeOptions{}) }

// Append appends the text of a geometry to dst. Numbers have the fewest digits that read back
// exactly, and each part takes the plainest type that holds it.
//
// Arcs, circles, bulges and arcs by centre become CIRCULARSTRINGs. Text has no other curves, no
// arcs on the ellipsoid and none that are tilted in space, so those are flattened.
func Append(dst []byte, g primitive.Geometry, opts EncodeOptions) ([]byte, error) {
	var tree sqlmm.Tree
	return opts.append(dst, &tree, g)
}

func (o *EncodeOptions) append(dst []byte, tree *sqlmm.Tree, g primitive.Geometry) ([]byte, error) {
	loss, err := tree.Describe(g, sqlmm.Style{Tolerance: o.Tolerance, Linear: o.Linear, SRID: o.Extended, Limits: o.Limits})
	if err != nil {
		return dst, err
	}
	sqlmm.Tell(o.Warn, loss)
	if tree.SRID > 0 {
		dst = append(strconv.AppendInt(append(dst, "SRID="...), int64(tree.SRID), 10), ';')
	}
	p := printer{text: dst, nodes: tree.Nodes, coords: tree.Coords, extended: o.Extended}
	p.node(0)
	return p.text, nil
}

// Encoder writes geometries, one to a line.
type Encoder struct {
	w    io.Writer
	opts EncodeOptions
	tree sqlmm.Tree
	text []byte
}

// NewEncoder returns an encoder that writes to w.
func NewEncoder(w io.Writer, opts EncodeOptions) *Encoder { return &Encoder{w: w, opts: opts} }

// Encode writes a geometry and a newline, in one call to the writer.
func (e *Encoder) Encode(g primitive.Geometry) (err error) {
	if e.text, err = e.opts.append(e.text[:0], &e.tree, g); err != nil {
		return err
	}
	e.text = append(e.text, '\n')
	_, err = sqlmm.Output(e.w).Write(e.text)
	return err
}

// printer walks a tree once.
type printer struct {
	text     []byte
	nodes    []sqlmm.Node // those not yet printed
	coords   []float64    // likewise
	extended bool
}

// node prints the next node, without its name if that is implied.
func (p *printer) node(implied sqlmm.Type) {
	n := p.nodes[0]
	p.nodes = p.nodes[1:]
	if n.Type != implied {
		p.heading(n)
	}
	if n.Count == 0 {
		p.text = append(p.text, "EMPTY"...)
		return
	}
	p.text = append(p.text, '(')
	if n.Type.HasPositions() {
		p.positions(n)
	} else {
		implied, _ = n.Type.Implied()
		for i := range n.Count {
			p.comma(i > 0)
			p.node(implied)
		}
	}
	p.text = append(p.text, ')')
}

// heading leaves it to the count of numbers to show heights in extended text, if there are any.
func (p *printer) heading(n sqlmm.Node) {
	p.text = append(p.text, n.Type.String()...)
	switch {
	case n.Layout == primitive.XY:
	case !p.extended || n.Count == 0 && n.Layout != primitive.XYM:
		p.text = append(append(p.text, ' '), suffixes[n.Layout]...)
	case n.Layout == primitive.XYM:
		p.text = append(p.text, 'M')
	}
	if !p.extended || n.Count == 0 {
		p.text = append(p.text, ' ')
	}
}

func (p *printer) comma(needed bool) {
	switch {
	case !needed:
	case p.extended:
		p.text = append(p.text, ',')
	default:
		p.text = append(p.text, ", "...)
	}
}

func (p *printer) positions(n sqlmm.Node) {
	later := false
	for position := range slices.Chunk(p.coords[:n.Count], n.Layout.Stride()) {
		p.comma(later)
		p.text, later = decimal.Append(p.text, position[0]), true
		for _, v := range position[1:] {
			p.text = decimal.Append(append(p.text, ' '), v)
		}
	}
	p.coords = p.coords[n.Count:]
}
