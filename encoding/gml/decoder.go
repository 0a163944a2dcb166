package gml

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"iter"

	"github.com/cornu-geo/cornu/encoding/internal/sqlmm"
	"github.com/cornu-geo/cornu/internal/cause"
	"github.com/cornu-geo/cornu/internal/charset"
	"github.com/cornu-geo/cornu/internal/xmlscan"
	"github.com/cornu-geo/cornu/limit"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/valid"
)

// AxisOrder says how the coordinates in a document are ordered.
type AxisOrder string

// The axis orders. The zero value is Auto.
const (
	// Auto goes by the spelling of each srsName: URNs and /def/crs/ URLs are in the authority's
	// order and "EPSG:n" is east first, except in AIXM and S-100, which always follow the authority.
	Auto AxisOrder = "auto"
	// Authority is the order that the definition of the reference system gives.
	Authority AxisOrder = "authority"
	// EastNorth has the easting or the longitude first.
	EastNorth AxisOrder = "east-north"
)

// Options tune a [Decoder]. The zero value is ready for use.
type Options struct {
	// SRSName names the reference system of geometry for which the document gives none.
	SRSName   string
	AxisOrder AxisOrder
	// Profile grades the findings and settles how the geometry is read. If it is empty, the
	// namespaces of the document choose.
	Profile valid.Profile
	// Tolerance is as in [valid.Options]. It bounds what rounding may do to a declared continuity,
	// and how far from an AIXM border a ring may join it.
	Tolerance float64
	// Jobs is the number of goroutines that read; zero is one for each core. It never changes
	// the results.
	Jobs int
	// SkipProperties leaves [Feature.Properties] empty, which is faster.
	SkipProperties bool
	// CheckTopology adds the faults of nodes, edges, faces and the like to the findings of the
	// features that hold them. A document that has any is read again for that, and its topology
	// is held in memory.
	CheckTopology bool
	// Library holds the other documents that references may point into. It may be nil.
	Library *Library
	// Name is the path of this document. References to other files start from its folder.
	Name string
	// Encoding, such as "windows-1251", is that of a document which is not in Unicode, whatever it
	// declares. If it is empty and none is declared, text that reads as windows-1251 or windows-1252
	// is taken as that, and other bytes that are not UTF-8 stay as they are.
	Encoding string
	// Limits bound the depth and the size of a feature and the references of the whole document, which
	// end the reading, and the references and the degree of a geometry, which are findings with a
	// [valid.Finding.Limit].
	Limits limit.Set

	copied bool // the text is to be written again, so its code page is not guessed
}

// batchSize is the number of bytes that a worker takes at a time. With the geometry made of
// them they stay in the cache of one core.
const batchSize = 256 << 10

// A Decoder reads the features of one document, once.
type Decoder struct {
	src       io.Reader
	opts      Options
	batchSize int
	assumed   *xmlscan.Scope // prefixes that need no declaration
}

// NewDecoder returns a decoder of r, which may be in UTF-8, in UTF-16 or in an encoding that
// it declares.
//
// A reference from one feature into another makes the decoder read the document a second time.
// It does so in place if r is an [io.ReaderAt] and an [io.Seeker], as a file is. Of any other
// input it keeps a copy, which beyond a few megabytes goes to a temporary file.
func NewDecoder(r io.Reader, opts Options) *Decoder {
	return &Decoder{src: r, opts: opts, batchSize: batchSize}
}

// Features yields the features in document order. If the input cannot be read to its end, the
// error comes last, after everything that was complete before it.
func (d *Decoder) Features(ctx context.Context) iter.Seq2[*Feature, error] {
	return Map(ctx, d, func(f *Feature) *Feature { return f })
}

// Unmarshal reads a document that holds exactly one geometry. The prefixes gml and xlink need no
// declaration. It fails on any error in how the geometry is written, but does not judge its
// shape: [valid.Check] does that.
func Unmarshal(data []byte) (primitive.Geometry, error) {
	d := NewDecoder(bytes.NewReader(data), Options{Jobs: 1, SkipProperties: true})
	d.assumed = d.assumed.With("gml", gmlSpace).With("xlink", xlinkSpace)
	var geometries []Geometry
	for f, err := range d.Features(context.Background()) {
		if err != nil {
			return nil, err
		}
		for _, finding := range f.Findings {
			if finding.Limit != nil {
				return nil, fmt.Errorf("line %d: the geometry is %w", finding.Line, finding.Limit)
			}
			if finding.Severity == valid.Error || finding.Rule == valid.UnresolvedReference {
				return nil, &valid.FindingError{Finding: finding}
			}
		}
		geometries = append(geometries, f.Geometries...)
	}
	if len(geometries) != 1 {
		return nil, fmt.Errorf("the document holds %d geometries, not one", len(geometries))
	}
	return geometries[0].Shape, nil
}

// start checks the options and hands out the input, once.
func (d *Decoder) start() (*document, io.Reader, error) {
	switch d.opts.AxisOrder {
	case "", Auto, Authority, EastNorth:
	default:
		return nil, nil, cause.Errorf(primitive.ErrParameter, "unknown axis order %q: the orders are auto, authority and east-north", d.opts.AxisOrder)
	}
	if d.opts.Profile != "" {
		var err error
		if d.opts.Profile, err = valid.ParseProfile(string(d.opts.Profile)); err != nil {
			return nil, nil, err
		}
	}
	if _, err := (valid.Options{Tolerance: d.opts.Tolerance}).EffectiveTolerance(); err != nil {
		return nil, nil, err
	}
	if err := charset.Check(d.opts.Encoding); err != nil {
		return nil, nil, err
	}
	if d.batchSize == 0 {
		return nil, nil, sqlmm.ErrNoReader
	}
	src := d.src
	if src == nil {
		return nil, nil, errors.New("the decoder has no input left: it reads its document once")
	}
	d.src = nil
	doc, text := openDocument(d.opts.Name, src, d.assumed, &d.opts)
	return doc, text, nil
}
