// Package svg draws geometry as Scalable Vector Graphics, with circular arcs as true arcs.
//
// A drawing is seen from above with north up, or at a slant. Its numbers are pixels from its own
// corner, since viewers work in single precision and map coordinates would lose their metres.
//
// Make an [Encoder], encode an [Item] for each geometry, and close it.
package svg

import (
	"bufio"
	"cmp"
	"encoding/xml"
	"fmt"
	"io"
	"strings"

	"github.com/cornu-geo/cornu/encoding"
	"github.com/cornu-geo/cornu/encoding/internal/sqlmm"
	"github.com/cornu-geo/cornu/internal/cause"
	"github.com/cornu-geo/cornu/limit"
	"github.com/cornu-geo/cornu/primitive"
)

// EncodeOptions tune a drawing. The zero value works.
type EncodeOptions struct {
	// Size is the length of the longer side, in pixels. Zero means 1000.
	Size int
	// Slant looks from the south-south-west and 25° up, so that heights show.
	Slant bool
	// Vertices marks each vertex with a dot, and the direction of each line and ring with an arrow.
	Vertices bool
	// Tolerance is how far, in metres, straight pieces may stray from a curve that SVG cannot
	// hold. Numbers are rounded to a tenth of it, or to 0.01 pixel if that is less. Zero means 0.001.
	Tolerance float64
	// Linear flattens circular arcs too.
	Linear bool
	// Limits bound the points that flattening makes of one geometry.
	Limits limit.Set
	// Warn, if set, is told what each geometry loses, if anything.
	Warn func(encoding.Loss)
}

// Item is a geometry in a drawing.
type Item struct {
	Geometry primitive.Geometry
	// Title, if any, is what a viewer shows when the pointer is on the geometry.
	Title string
	// Marked draws it in red, and a point as a ring.
	Marked bool
}

// Encoder gathers a drawing. As its scale depends on all of it, nothing is written before Close.
type Encoder struct {
	w       io.Writer
	opts    EncodeOptions
	figures []figure
	bounds  primitive.Envelope
	space   primitive.Space // of the first geometry
}

type figure struct {
	title  string
	marked bool
	root   sqlmm.Part
}

// NewEncoder returns an encoder that writes to w. It must be closed.
func NewEncoder(w io.Writer, opts EncodeOptions) *Encoder { return &Encoder{w: w, opts: opts} }

// Encode adds an item, on top of those before it.
func (e *Encoder) Encode(item Item) error {
	var tree sqlmm.Tree
	// At a slant a circle would be an ellipse.
	loss, err := tree.Describe(item.Geometry, sqlmm.Style{Tolerance: e.opts.Tolerance, Linear: e.opts.Linear || e.opts.Slant, Limits: e.opts.Limits})
	if err != nil {
		return err
	}
	for _, n := range tree.Nodes {
		if n.Layout.HasM() {
			loss |= encoding.Unmeasured
		}
		if n.Layout.HasZ() && !e.opts.Slant {
			loss |= encoding.Levelled
		}
	}
	sqlmm.Tell(e.opts.Warn, loss)
	if len(e.figures) == 0 {
		e.space = item.Geometry.Space()
	}
	root := tree.Root()
	e.bounds, e.figures = e.bounds.Union(envelopeOf(root)), append(e.figures, figure{item.Title, item.Marked, root})
	return nil
}

const (
	ink, red = "#1f77d0", "#e03131"
	opening  = `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="0 0 %[1]d %[2]d" fill="%s" stroke="%[3]s" ` +
		`fill-opacity="0.15" fill-rule="evenodd" stroke-width="%v" stroke-linejoin="round" stroke-linecap="round">` + "\n"
	marking = ` fill="` + red + `" stroke="` + red + `" fill-opacity="0.3" stroke-width="2"`
)

// Close writes the drawing. It does not close the writer.
func (e *Encoder) Close() error {
	if e.opts.Size < 0 {
		return cause.Errorf(primitive.ErrParameter, "the size of the drawing is negative")
	}
	v, err := e.newView()
	if err != nil {
		return err
	}
	w, stroke := bufio.NewWriter(sqlmm.Output(e.w)), 0.5
	if e.opts.Vertices {
		stroke = 1.5
	}
	fmt.Fprintf(w, opening, v.width, v.height, ink, stroke)
	if e.space.CRS != nil {
		fmt.Fprintf(w, "<desc>%s</desc>\n", escaped(e.space.CRS.String()))
	}
	p := pen{view: v}
	for _, f := range e.figures {
		p.text = append(p.text[:0], "<g"...)
		if f.marked {
			p.text = append(p.text, marking...)
		}
		if p.text = append(p.text, '>'); f.title != "" {
			p.text = fmt.Appendf(p.text, "<title>%s</title>", escaped(f.title))
		}
		p.marked, p.vertices = f.marked, e.opts.Vertices && !f.marked
		p.draw(f.root)
		_, _ = w.Write(append(p.text, "</g>\n"...)) // Flush repeats an error
	}
	_, _ = w.WriteString("</svg>\n")
	return w.Flush()
}

func (e *Encoder) tolerance() float64 { return cmp.Or(e.opts.Tolerance, encoding.DefaultTolerance) }

// escaped has U+FFFD for whatever XML cannot hold.
func escaped(text string) string {
	var out strings.Builder
	_ = xml.EscapeText(&out, []byte(text)) // a Builder cannot fail
	return out.String()
}
