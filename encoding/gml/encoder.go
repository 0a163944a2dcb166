package gml

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"io"
	"iter"

	"github.com/cornu-geo/cornu/encoding"
	"github.com/cornu-geo/cornu/encoding/internal/sqlmm"
	"github.com/cornu-geo/cornu/internal/cause"
	"github.com/cornu-geo/cornu/internal/flatten"
	"github.com/cornu-geo/cornu/limit"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/valid"
)

// Version is a version of GML.
type Version string

// The versions that can be written.
const (
	Version21  Version = "2.1"
	Version311 Version = "3.1.1"
	Version32  Version = "3.2"
	// Version33 is 3.2 with the compact encodings of 3.3 wherever they fit.
	Version33 Version = "3.3"
)

// modern reports whether a version is in the namespace of 3.2.
func (v Version) modern() bool { return v == Version32 || v == Version33 }

func (v Version) space() string {
	if v.modern() {
		return gml32Space
	}
	return gmlSpace
}

// EncodeOptions tune the writing. The zero value gives GML 3.2, with every curve that it can hold.
type EncodeOptions struct {
	// Version is 3.2 if it is empty, except that [Rewrite] then keeps the document's own.
	Version Version
	// AxisOrder chooses the srsName: a URN for Authority, and EPSG:n for EastNorth. Auto is the
	// first in GML 3 and the second in GML 2. [Rewrite] keeps the names that are there.
	AxisOrder AxisOrder
	// Tolerance is how far, in metres, straight pieces may stray from the curve or the patch that
	// they stand for.
	Tolerance float64
	// Linear flattens all curves and patches, and not only those that the version cannot hold.
	// Geometries that share a curve then share its vertices.
	Linear bool
	// Preview, if set, yields all the geometry that will be flattened, and is read once before the
	// writing starts. Neighbours then share their vertices even along only a part of an arc.
	Preview iter.Seq[primitive.Geometry]
	// SpareLinked keeps a replacement in [Rewrite] from changing other geometry. A valid part that
	// the document links to keeps its id and its value, and the part that replaces it gets a new id.
	SpareLinked bool
	// Limits bound the points that flattening makes of one geometry.
	Limits limit.Set
	// Warn, if set, is told of each loss once. It is never called concurrently.
	Warn func(Loss)
}

// settled checks the options and fills in the tolerance.
func (o EncodeOptions) settled() (EncodeOptions, error) {
	switch o.Version {
	case "", Version21, Version311, Version32, Version33:
	default:
		return o, cause.Errorf(primitive.ErrParameter, "unknown version %q of GML: the versions are 2.1, 3.1.1, 3.2 and 3.3", o.Version)
	}
	switch o.AxisOrder {
	case "", Auto, Authority, EastNorth:
	default:
		return o, cause.Errorf(primitive.ErrParameter, "unknown axis order %q: the orders are auto, authority and east-north", o.AxisOrder)
	}
	if o.Tolerance = cmp.Or(o.Tolerance, encoding.DefaultTolerance); !(o.Tolerance > 0) || !finite(o.Tolerance) {
		return o, cause.Errorf(primitive.ErrParameter, "the tolerance is %v; it must be finite and above zero", o.Tolerance)
	}
	return o, nil
}

// straight reports whether no curve can be written.
func (o *EncodeOptions) straight() bool { return o.Linear || o.Version == Version21 }

// Marshal returns a geometry as one element of GML 3.2. What GML cannot hold is flattened to within
// [encoding.DefaultTolerance]; an [Encoder] tells when that happens.
func Marshal(g primitive.Geometry) ([]byte, error) {
	var text bytes.Buffer
	e := NewEncoder(&text, EncodeOptions{})
	e.w.geometry(g)
	err := e.flush()
	return text.Bytes(), err
}

// An Encoder writes one document: a lone geometry by [Encoder.Encode], or a collection by
// [Encoder.EncodeFeature] and [Encoder.Close]. After an error it writes nothing more.
//
// The document is valid against the schemas of its version. Geometries keep their kinds, their ids
// and their reference systems, and numbers read back exactly. A value that occurs twice in one call
// is written once, and then linked to.
type Encoder struct {
	w       *writer
	told    toldLosses
	started bool
	open    bool // a collection has been started, and not closed
}

// NewEncoder returns an encoder that writes to w.
func NewEncoder(w io.Writer, opts EncodeOptions) *Encoder {
	opts, err := opts.settled()
	opts.Version = cmp.Or(opts.Version, Version32)
	slack, _ := valid.Options{}.EffectiveTolerance() // the defaults are sound
	return &Encoder{told: toldLosses{warn: opts.Warn}, w: &writer{
		markup:        markup{out: sqlmm.Output(w), err: err, newline: "\n", indent: "  "},
		EncodeOptions: opts, flattener: opts.newFlattener(slack),
	}}
}

// Encode writes a document that is one geometry.
func (e *Encoder) Encode(g primitive.Geometry) error {
	return e.document(func(w *writer) { w.geometry(g) })
}

// document writes a whole document around one root element.
func (e *Encoder) document(root func(*writer)) error {
	if err := e.begin(); err != nil {
		return err
	}
	root(e.w)
	e.w.raw("\n")
	return e.flush()
}

func (e *Encoder) begin() error {
	if e.w == nil {
		return sqlmm.ErrNoWriter
	}
	if e.started {
		return errors.New("the encoder has already written its one document")
	}
	e.started = true
	e.w.raw(xml.Header)
	return e.w.err
}

func (e *Encoder) flush() error {
	e.w.flush()
	if e.w.err == nil {
		e.told.tell(e.w.losses)
	}
	e.w.losses = e.w.losses[:0]
	return e.w.err
}

// A writer turns geometry into elements. Its methods return nothing: it keeps the first error.
//
// To write an object that is no geometry, call object, then attr, leaf, member and the like, then end.
type writer struct {
	markup
	EncodeOptions
	identities
	flattener    flatten.Flattener
	lastNamed    namedSystem // spares parsing names for each geometry
	losses       []Loss
	outermost    int       // the depth of the outermost geometry
	linking      bool      // it has links, so their prefix is best declared once
	hydrographic string    // the namespace of the segments of S-100, if those are to be written
	old          *original // what is being replaced in a document, or nil
}

// gml starts an element in GML's own namespace.
func (w *writer) gml(local string) { w.start(w.Version.space(), local) }

// leaf writes an element of GML that holds only text.
func (w *writer) leaf(local, text string) {
	w.gml(local)
	w.text(text)
	w.end()
}

// object starts an element that is no geometry but has an id, which is the one wanted if that can be.
func (w *writer) object(space, local, wanted string) (id string) {
	w.start(space, local)
	id = w.newID(wanted)
	w.idAttr(id, "fid")
	return id
}

// link writes a property that refers to something.
func (w *writer) link(space, property, href string) {
	w.start(space, property)
	w.attrIn(xlinkSpace, "href", href)
	w.end()
}
