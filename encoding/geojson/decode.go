package geojson

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"iter"

	"github.com/cornu-geo/cornu/crs"
	"github.com/cornu-geo/cornu/encoding"
	"github.com/cornu-geo/cornu/encoding/internal/sqlmm"
	"github.com/cornu-geo/cornu/limit"
	"github.com/cornu-geo/cornu/valid"
)

// Options tune a [Decoder]. The zero value works.
type Options struct {
	// CRS, if set, is the system of the geometry for which no "crs" member names one.
	CRS *crs.CRS
	// Limits bound the depth and the size of one feature.
	Limits limit.Set
	// Skipped, if set, is given the name of each member that is not read: a bbox, or a foreign
	// member of a collection or a geometry.
	Skipped func(member string)
}

// Decoder reads a FeatureCollection, a feature or a geometry; or any number of those, one after
// another (RFC 8142, or one to a line) or in an array.
type Decoder struct {
	scanner
	opts     Options
	yield    func(*Feature, error) bool
	started  bool
	systems  map[string]*crs.CRS // by name, those met so far
	first    *crs.CRS
	used     map[*crs.CRS]bool // by some geometry
	findings []valid.Finding   // for the next feature
	tree     sqlmm.Tree
}

// NewDecoder returns a decoder of the UTF-8 text in r. It holds one feature in memory at a time.
func NewDecoder(r io.Reader, opts Options) *Decoder { return newDecoder(sqlmm.On(r), opts) }

func newDecoder(in sqlmm.Window, opts Options) *Decoder {
	depth := int(opts.Limits.Max(limit.Depth))
	return &Decoder{scanner: scanner{in: in, line: 1, maxDepth: depth}, opts: opts, systems: map[string]*crs.CRS{}, used: map[*crs.CRS]bool{}}
}

var errStopped = errors.New("the caller wants no more")

// Features yields the features, and can be used once. Each part of a geometry is tagged with its line.
// A geometry that cannot be built does not stop it; a *[encoding.SyntaxError], a *[limit.Error] or a read
// error does.
func (d *Decoder) Features() iter.Seq2[*Feature, error] {
	return func(yield func(*Feature, error) bool) {
		if d.systems == nil {
			yield(nil, sqlmm.ErrNoReader)
			return
		}
		if d.started {
			return
		}
		d.started, d.yield = true, yield
		if err := d.texts(); err != nil && !errors.Is(err, errStopped) {
			yield(nil, err)
		}
	}
}

func (d *Decoder) texts() error {
	const byteOrderMark, recordSeparator = "\uFEFF", 0x1e
	if d.in.Has(len(byteOrderMark)) {
		d.in.Rest = bytes.TrimPrefix(d.in.Rest, []byte(byteOrderMark))
	}
	for {
		var err error
		switch d.text = d.text[:0]; d.peek() {
		case end:
			if d.in.Err() != nil {
				return d.expected("more")
			}
			return nil
		case recordSeparator:
			d.take(1)
		case array:
			err = d.list(']', d.outermost)
		default:
			err = d.outermost()
		}
		if err != nil {
			return err
		}
	}
}

// outermost reads an object. If it has features, they are yielded as they come.
func (d *Decoder) outermost() error {
	if d.peek() != object {
		return d.expected("a GeoJSON object")
	}
	d.text, d.tokens = d.text[:0], d.tokens[:0]
	d.hold()
	root, system := d.open(object), d.opts.CRS
	if system == nil {
		system, _, _ = crs.Parse("CRS84")
	}
	streamed := false
	err := d.members(func(name int) error {
		if d.str(name) != "features" || d.peek() != array || !d.mayBeCollection(root, name) {
			return d.value(1)
		}
		streamed, system = true, d.system(root, system)
		d.forget(name)
		defer d.hold() // the members that follow
		return d.features(system)
	})
	if d.close(root); err != nil {
		return err
	}
	if err := d.release(); err != nil {
		return err
	}
	if streamed {
		d.skipOthers(root, "features")
		return d.checkLateCRS(root, system)
	}
	if d.str(d.member(root, "type")) == "FeatureCollection" {
		return &encoding.SyntaxError{Line: d.tokens[root].line, Message: `the FeatureCollection has no array of "features"`}
	}
	return d.emit(root, system)
}

// hold starts to count bytes against the limit on size, and release ends that.
func (d *Decoder) hold() { d.in.Hold(d.opts.Limits.Max(limit.Size)) }

func (d *Decoder) release() error {
	if err := d.in.Release(); err != nil {
		return fmt.Errorf("line %d: %w", d.line, err)
	}
	return nil
}

// mayBeCollection looks at the members of an object that come before a name.
func (d *Decoder) mayBeCollection(root, name int) bool {
	d.tokens[root].next = name
	kind := d.str(d.member(root, "type"))
	_, geometry := typeNamed(kind)
	return kind != "Feature" && !geometry
}

func (d *Decoder) features(system *crs.CRS) error {
	length := len(d.text)
	return d.list(']', func() error {
		d.text = d.text[:length]
		i := len(d.tokens)
		d.hold()
		if err := d.value(2); err != nil {
			return err
		}
		if err := d.release(); err != nil {
			return err
		}
		defer d.forget(i)
		return d.emit(i, system)
	})
}

// checkLateCRS refuses a "crs" that would have changed the meaning of the features before it.
func (d *Decoder) checkLateCRS(root int, used *crs.CRS) error {
	late := d.system(root, used)
	if late == used || late != nil && used != nil && late.SameHorizontal(used) {
		return nil
	}
	return &encoding.SyntaxError{
		Line:    d.tokens[d.member(root, "crs")].line,
		Message: fmt.Sprintf(`the "crs" comes after the features, which were read as %v: move it before them, or give the reference system as an option`, used),
	}
}

func (d *Decoder) emit(i int, system *crs.CRS) error {
	f := &Feature{Line: d.tokens[i].line}
	if !d.is(i, object) {
		return &encoding.SyntaxError{Line: f.Line, Message: fmt.Sprintf("expected a feature, not %.40s", d.raw(i))}
	}
	geometry := d.member(i, "geometry")
	if f.Bare = geometry < 0 && d.str(d.member(i, "type")) != "Feature"; f.Bare {
		geometry = i
	} else {
		system = d.system(i, system)
		d.describe(f, i)
	}
	if geometry >= 0 && !d.is(geometry, null) {
		d.build(f, geometry, system)
	}
	f.Findings, d.findings = d.findings, nil
	if !d.yield(f, nil) {
		return errStopped
	}
	return nil
}

// describe gives a feature all but its geometry.
func (d *Decoder) describe(f *Feature, i int) {
	memberAt := func(name int) Member { return Member{d.str(name), bytes.Clone(d.raw(name + 1))} }
	for name := range d.names(i) {
		switch key, value := d.str(name), name+1; {
		case key == "type", key == "geometry", key == "crs":
		case key == "bbox":
			d.skip(key)
		case (key == "id" || key == "properties") && d.is(value, null):
		case key == "id" && d.is(value, text):
			f.ID, f.NumericID = d.str(value), false
		case key == "id":
			f.ID, f.NumericID = string(d.raw(value)), isNumber(d.raw(value))
		case key != "properties":
			f.Foreign = append(f.Foreign, memberAt(name))
		case d.is(value, object):
			for property := range d.names(value) {
				f.Properties = append(f.Properties, memberAt(property))
			}
		case string(d.raw(value)) != "[]": // which is how PHP writes an empty object
			f.Properties = append(f.Properties, memberAt(name))
		}
	}
}

// skipOthers tells of the members of an object besides its type, its system and its content.
func (d *Decoder) skipOthers(i int, content string) {
	if d.opts.Skipped == nil || !d.is(i, object) {
		return
	}
	for name := range d.names(i) {
		if key := d.str(name); key != "type" && key != "crs" && key != content {
			d.skip(key)
		}
	}
}

func (d *Decoder) skip(member string) {
	if d.opts.Skipped != nil {
		d.opts.Skipped(member)
	}
}

// system returns the reference system that an object names, or else the one around it.
func (d *Decoder) system(i int, around *crs.CRS) *crs.CRS {
	member := d.member(i, "crs")
	switch {
	case member < 0:
		return around
	case d.is(member, null):
		return d.opts.CRS
	}
	properties := d.member(member, "properties")
	name := cmp.Or(d.str(member), d.str(d.member(properties, "name")), d.str(d.member(properties, "href")))
	if code := d.member(properties, "code"); name == "" && code >= 0 {
		name = "EPSG:" + cmp.Or(d.str(code), string(d.raw(code)))
	}
	name = cmp.Or(name, string(d.raw(member)))
	system, seen := d.systems[name]
	if !seen {
		var err error
		if system, _, err = crs.Parse(name); err != nil {
			system = crs.Unknown(name)
			d.note(valid.UnknownCRS, member, "the reference system %.80q is not known, so its geometry is taken as Cartesian", name)
		}
		d.systems[name] = system
	}
	return system
}

func (d *Decoder) note(rule valid.Rule, i int, format string, args ...any) {
	d.findings = append(d.findings, valid.Finding{Rule: rule, Line: d.tokens[i].line, Message: fmt.Sprintf(format, args...)})
}
