package gml

import (
	"context"
	"io"
	"iter"
	"sync"

	"github.com/cornu-geo/cornu/internal/cause"
	"github.com/cornu-geo/cornu/internal/charset"
	"github.com/cornu-geo/cornu/internal/flatten"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/valid"
)

// A Replacer puts g in the place of geometry i of the feature that it came with. After an error
// the document keeps the geometry that it has.
type Replacer func(i int, g primitive.Geometry) error

// ErrKind is wrapped by the error of a [Replacer] for a geometry that the element cannot hold, as
// an aixm:ElevatedSurface cannot hold two separate polygons.
var ErrKind = cause.Errorf(primitive.ErrUnsupported, "the geometry is of the wrong kind")

// Rewrite copies the document that d reads to w. It calls edit for each feature as [Map] does, and
// yields the results in document order. The copy is complete when the loop ends without an error.
//
// Only the geometry that edit replaces is written anew, and what the options make necessary:
// curves if they are to be Linear, and whatever differs in another Version. All else is copied byte
// for byte, in the document's own encoding.
//
// New geometry keeps the id, the srsName and axis order, the prefixes and the properties of the old,
// and its kind of element if that can hold it. So do parts that have the ids of old ones. A part that
// came by a link stays a link. An old part that has no heir, but is linked to, is kept as metadata.
func Rewrite[T any](ctx context.Context, w io.Writer, d *Decoder, opts EncodeOptions, edit func(*Feature, Replacer) T) iter.Seq2[T, error] {
	return func(yield func(T, error) bool) {
		if err := rewrite(ctx, w, d, opts, edit, yield); err != nil {
			var zero T
			yield(zero, err)
		}
	}
}

// A rewritten is a stretch of the new document.
type rewritten[T any] struct {
	text    []byte
	results []T
	losses  []Loss
	err     error
}

func rewrite[T any](ctx context.Context, w io.Writer, d *Decoder, opts EncodeOptions, edit func(*Feature, Replacer) T, yield func(T, error) bool) error {
	rw, err := newRewriter(opts, &d.opts)
	if err != nil {
		return err
	}
	var out io.WriteCloser
	told := toldLosses{warn: opts.Warn}
	for part, err := range mapBatches(ctx, d, stages[rewritten[T]]{
		keepSources: true,
		inTurn:      rw.note,
		apply:       func(b *reading) []rewritten[T] { return []rewritten[T]{rewriteBatch(rw, b, edit)} },
		opened:      func(doc *document) { out = charset.NewWriter(w, doc.decoded) },
	}) {
		if err == nil {
			err = part.err
		}
		if err == nil {
			_, err = out.Write(part.text)
		}
		if err != nil {
			return err
		}
		told.tell(part.losses)
		for _, result := range part.results {
			if !yield(result, nil) {
				return nil
			}
		}
	}
	return out.Close()
}

// A rewriter is what all the workers of one Rewrite share.
type rewriter struct {
	EncodeOptions
	flattener flatten.Flattener // used only in turn
	ancestors []ancestor        // likewise

	finding sync.Once
	linked  map[string]bool // the names that links lead to; nil until a part is about to vanish
}

func newRewriter(opts EncodeOptions, read *Options) (*rewriter, error) {
	opts, err := opts.settled()
	if err != nil {
		return nil, err
	}
	slack, err := valid.Options{Profile: read.Profile, Tolerance: read.Tolerance}.EffectiveTolerance()
	return &rewriter{EncodeOptions: opts, flattener: opts.newFlattener(slack)}, err
}

// note runs on one batch at a time in document order, so the first of the neighbours on a curve
// sets its vertices, however many workers there are.
func (rw *rewriter) note(b *reading) {
	if rw.straight() {
		for _, f := range b.features {
			for _, g := range f.Geometries {
				if g.Shape != nil {
					noteCurves(&rw.flattener, g.Shape)
				}
			}
		}
	}
	if b.r.sources.flattener = rw.flattener; rw.Version == Version21 {
		b.r.sources.collections = rw.fitCollections(&b.tree)
	}
}

// sources is where the geometry of a batch is written. Its methods do nothing on nil, which is what
// a reader has unless it is rewriting.
type sources struct {
	geometries  map[*Feature][]source // indexed as the feature's geometries
	envelopes   []site
	links       map[primitive.Geometry]string // the hrefs that were followed
	flattener   flatten.Flattener
	collections []change // see fitCollections
}

// A source is the element of a geometry, with the setting around it.
type source struct {
	at    site
	links map[primitive.Geometry]string
}

func (s *sources) noteGeometry(f *Feature, at site) {
	if s != nil {
		list := s.geometries[f]
		s.geometries[f] = append(append(list, make([]source, len(f.Geometries)-len(list))...), source{at, s.links})
	}
}

func (s *sources) noteEnvelope(at site) {
	if s != nil {
		s.envelopes = append(s.envelopes, at)
	}
}

func (s *sources) noteLink(g primitive.Geometry, href []byte) {
	if s != nil && g != nil {
		s.links[g] = string(href)
	}
}

func newSources() *sources {
	return &sources{geometries: map[*Feature][]source{}, links: map[primitive.Geometry]string{}}
}

func rewriteBatch[T any](rw *rewriter, b *reading, edit func(*Feature, Replacer) T) (done rewritten[T]) {
	ed := &editor{rewriter: rw, r: b.r, replaced: map[int]change{}, stays: map[int]bool{}}
	for _, f := range b.features {
		if b.r.ctx.Err() != nil {
			return done
		}
		sources := b.r.sources.geometries[f]
		if f.isWorthTelling() {
			done.results = append(done.results, edit(f, func(i int, g primitive.Geometry) error {
				if i < 0 || i >= len(sources) || !sources[i].at.Exists() {
					return cause.Errorf(primitive.ErrParameter, "the feature has no geometry %d to replace", i)
				}
				return ed.replace(sources[i], f.Geometries[i].Shape, g)
			}))
		}
		for i, s := range sources {
			if done.err = ed.convertGeometry(s, f.Geometries[i].Shape, f.Findings); done.err != nil {
				return done
			}
		}
	}
	done.text, done.losses = ed.finish(&b.tree, b.units), ed.losses
	return done
}
