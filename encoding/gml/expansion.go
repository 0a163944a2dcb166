package gml

import (
	"fmt"

	"github.com/cornu-geo/cornu/internal/xmlscan"
	"github.com/cornu-geo/cornu/limit"
)

// A trail holds one geometry to the limit on expansion. Here all of a document's are held to it
// together, as many that each refer once to a large target would else cost the product.

const (
	// assumedWritten is added to the size of every document, so that a small extract may have
	// hundreds of airspaces along one long border.
	assumedWritten = 16 << 20
	// maxUnsettled is how many bytes a worker reads again before it waits to learn the total. So only
	// one worker at a time can fill memory with copies of a target.
	maxUnsettled = 16 << 20
)

// An expansion is the total of what the references of a document have read. It is added up in
// document order, so the unit at which it passes the limit does not depend on the workers.
type expansion struct {
	limits *limit.Set
	read   map[*document]int64 // bytes, by the document of the targets
	cut    int64               // the offset of that unit
	err    error
}

// A reread is what some references of one unit have read of one document.
type reread struct {
	unit    xmlscan.Element
	doc     *document
	written int64 // what the total is held against
	bytes   int64
}

func newExpansion(limits *limit.Set) *expansion {
	return &expansion{limits: limits, read: map[*document]int64{}}
}

func (x *expansion) add(r reread) {
	x.read[r.doc] += r.bytes
	if most := x.limits.Max(limit.Expansion); x.err == nil && (x.read[r.doc]-1)/(assumedWritten+r.written) >= most {
		x.cut, x.err = r.unit.Offset(), fmt.Errorf("line %d: targets are referred to so often that the document grows %w times what is written",
			r.unit.Line(), &limit.Error{Name: limit.Expansion, Max: most})
	}
}

// rereads are one reader's share of an expansion. Those of the zero value are not counted.
type rereads struct {
	total     *expansion
	turn      <-chan struct{} // closed when all earlier units are in the total; nil if they always are
	unsettled []reread
	bytes     int64 // of those
	err       error // that of the total, as last seen
}

func (s *rereads) add(r reread) error {
	if n := len(s.unsettled) - 1; n >= 0 && s.unsettled[n].unit == r.unit && s.unsettled[n].doc == r.doc && s.unsettled[n].written == r.written {
		s.unsettled[n].bytes += r.bytes
	} else {
		s.unsettled = append(s.unsettled, r)
	}
	if s.bytes += r.bytes; s.bytes > maxUnsettled {
		s.settle()
	}
	return s.err
}

// settle waits for its turn, and brings the total up to date.
func (s *rereads) settle() {
	if s.turn != nil {
		<-s.turn
	}
	for _, r := range s.unsettled {
		s.total.add(r)
	}
	s.unsettled, s.bytes, s.err = s.unsettled[:0], 0, s.total.err
}

// endAt ends the document at a unit, unless an earlier one does.
func (s *rereads) endAt(unit xmlscan.Element, err error) {
	if s.settle(); s.err == nil {
		s.total.cut, s.total.err, s.err = unit.Offset(), err, err
	}
}

// reload is load for a target that is read anew at each reference. What a linear object refers to
// is not counted: it is read once by each worker, so the count would depend on their number.
func (r *reader) reload(t target) (site, error) {
	if r.rereads.total != nil && len(r.linear.open) == 0 {
		read := reread{unit: r.unit.Element, doc: t.doc, written: r.unit.Source().End()}
		if t.entry == nil {
			read.bytes = int64(t.near.Size())
		} else {
			read.bytes, read.written = int64(t.entry.size), max(read.written, t.index.size)
		}
		if err := r.rereads.add(read); err != nil {
			return site{}, err
		}
	}
	return r.load(t)
}
