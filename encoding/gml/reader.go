package gml

import (
	"cmp"
	"context"
	"fmt"
	"hash/maphash"

	"github.com/cornu-geo/cornu/crs"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/internal/blame"
	"github.com/cornu-geo/cornu/internal/decimal"
	"github.com/cornu-geo/cornu/internal/xmlscan"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/surface"
	"github.com/cornu-geo/cornu/valid"
)

// A reader turns elements into features. Each worker has its own.
//
// Its methods that build something return nil or false only after a call of fail, and go on
// with the siblings of a part that failed, so that one fault hides no other.
type reader struct {
	ctx      context.Context
	opts     *Options
	doc      *document // holds the element being read; it changes while a reference is followed
	home     *document // is the one that the decoder was given
	fallback *system   // for geometry with no srsName; nil if the options give none

	systems  systemCache
	coords   []float64 // a stack of the positions being read
	columns  decimal.Columns
	runs     []curve.Run // of the compound being read
	paths    spare[curve.Path]
	rings    spare[*surface.Ring]
	found    spare[Geometry]
	parsers  map[*document]*xmlscan.Scanner // for the targets of references
	seed     maphash.Seed
	uses     []use      // since the batch began
	ids      []hashedID // likewise
	extents  []extent   // likewise
	levelTwo use        // the first in the batch of what only level 2 of S-100 has

	rereads rereads
	linear  linearObjects
	sources *sources // of the batch; nil unless it is being rewritten

	feature *Feature
	unit    site
	bounds  *bounds           // the innermost around the element being read, or nil
	nearby  map[uint64]site   // the elements of unit by the hash of their id; filled when first needed
	faces   map[int]knownFace // of unit, by their place in its tree
	faults  int               // counts the findings, whether they are kept or not
	outermost
}

// A spare is the memory of a list that is no longer needed.
type spare[T any] []T

// take returns it as an empty list. Until one is put back, any other taker gets none.
func (s *spare[T]) take() []T {
	list := (*s)[:0]
	*s = nil
	return list
}

// outermost is the state that lasts for one outermost geometry.
type outermost struct {
	root      xmlscan.Element
	hasSystem bool     // some positions have been read
	dimension int      // of those positions
	axes      crs.Axes // likewise
	intact    []primitive.Geometry
	borders   map[curve.Path]bool // the curves that references to AIXM features gave
	run       linearRun
	trail     trail
	referrer  int // the line of the reference that led into another file, or 0
}

func newReader(ctx context.Context, doc *document, opts *Options) *reader {
	r := &reader{ctx: ctx, opts: opts, doc: doc, home: doc, parsers: map[*document]*xmlscan.Scanner{}, seed: doc.seed}
	if opts.SRSName != "" {
		r.fallback = doc.systems.intern([]byte(opts.SRSName))
	}
	return r
}

func (r *reader) begin(f *Feature, unit site) {
	r.feature, r.unit = f, unit
	r.nearby, r.faces = emptied(r.nearby), emptied(r.faces)
	r.beginGeometry(xmlscan.Element{})
}

func (r *reader) beginGeometry(root xmlscan.Element) {
	chain, seen := r.trail.chain[:0], emptied(r.trail.seen)
	r.outermost = outermost{}
	r.root, r.trail.chain, r.trail.seen = root, chain, seen
}

// maxReused is the size up to which a map is cleared, not dropped. Clearing takes time by its
// capacity, which one huge feature must not pass on to all others.
const maxReused = 1024

func emptied[K comparable, V any](m map[K]V) map[K]V {
	switch {
	case m == nil || len(m) > maxReused:
		return map[K]V{}
	case len(m) > 0:
		clear(m)
	}
	return m
}

// enter returns a site with the setting that holds inside its element.
func (r *reader) enter(at site) site { return at.enter(r.doc, &r.systems) }

// tag says where an element is written. For one in another file that is the line of the reference.
func (r *reader) tag(at site) primitive.Tag {
	return primitive.Tag{ID: string(idOf(at.Element)), Line: cmp.Or(r.referrer, at.Line())}
}

func (r *reader) profile(at site) valid.Profile {
	if r.opts.Profile != "" {
		return r.opts.Profile
	}
	return at.dialect.profile()
}

func (r *reader) spatial(at site) bool {
	return at.inSpace || boundsSolid(at.Element) || at.dialect == cityGML || at.dialect == indoorGML || r.opts.Profile == valid.CityGML
}

// report records a fault that leaves the geometry readable.
func (r *reader) report(at site, rule valid.Rule, format string, args ...any) {
	r.record(at, valid.Finding{Rule: rule, Message: fmt.Sprintf(format, args...)})
}

// warn records a guess that the reader had to make.
func (r *reader) warn(at site, rule valid.Rule, format string, args ...any) {
	r.record(at, valid.Finding{Rule: rule, Severity: valid.Warning, Message: fmt.Sprintf(format, args...)})
}

// fail records why something cannot be built.
func (r *reader) fail(at site, rule valid.Rule, format string, args ...any) {
	r.failWith(at, valid.Finding{Rule: rule, Message: fmt.Sprintf(format, args...)})
}

func (r *reader) failWith(at site, f valid.Finding) {
	if r.trail.following() && r.trail.cause.Rule == "" {
		r.trail.cause = f
	}
	r.record(at, f)
}

// built reports whether a constructor succeeded, and fails with its error if not.
func (r *reader) built(at site, err error) bool {
	if err != nil {
		r.fail(at, blame.Rule(err), "the %s cannot be built: %v", at.Local(), err)
	}
	return err == nil
}

// record adds a finding to the feature. The faults of a target are left out while a reference
// is followed, since they are reported where the target is written.
func (r *reader) record(at site, f valid.Finding) {
	if r.faults++; r.trail.following() {
		return
	}
	f.Line, f.Geometry = at.Line(), r.innermostID(at.Element)
	r.feature.add(f)
}

func (f *Feature) add(finding valid.Finding) {
	if finding, ok := f.Profile.Grade(finding); ok {
		f.Findings = append(f.Findings, finding)
	}
}

// innermostID returns the id of the nearest geometry around e that has one.
func (r *reader) innermostID(e xmlscan.Element) string {
	for ; r.root.Exists() && e.Exists() && r.root.Index() <= e.Index() && e.Index() < r.root.End(); e = e.Parent() {
		if id := idOf(e); len(id) > 0 {
			return string(id)
		}
	}
	return ""
}

// salvage keeps the sound parts of something that cannot be built.
func salvage[G primitive.Geometry](r *reader, parts ...G) {
	if r.trail.following() {
		return
	}
	for _, part := range parts {
		r.intact = append(r.intact, part)
	}
}

// quote returns a piece of the document, short and escaped enough for a message.
func quote(text []byte) string {
	const limit = 80
	if len(text) > limit {
		return fmt.Sprintf("%q...", text[:limit])
	}
	return fmt.Sprintf("%q", text)
}
