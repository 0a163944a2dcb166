package gml

import (
	"fmt"

	"github.com/cornu-geo/cornu/curve"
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
	// spanBytes is about what a span of a curve takes in a posList.
	spanBytes = 16
)

// An expansion is the total of what the references of a document have read. It is added up in
// document order, so the unit at which it passes the limit does not depend on the workers.
type expansion struct {
	limits  *limit.Set
	read    map[*document]int64 // bytes, by the document of the targets
	written map[*document]int64 // the most that has been seen of each
	cut     int64               // the offset of that unit
	err     error
}

// A reread is what some references of one unit have read of one document.
type reread struct {
	unit    xmlscan.Element
	doc     *document
	written int64 // what the total is held against
	bytes   int64
}

func newExpansion(limits *limit.Set) *expansion {
	return &expansion{limits: limits, read: map[*document]int64{}, written: map[*document]int64{}}
}

func (x *expansion) add(r reread) {
	read, written := x.read[r.doc]+r.bytes, max(x.written[r.doc], r.written)
	x.read[r.doc], x.written[r.doc] = read, written
	if most := x.limits.Max(limit.Expansion); x.err == nil && (read-1)/(assumedWritten+written) >= most {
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

// countReread adds some bytes of a document, which has at least a given size, to the expansion. What a
// linear object refers to is left out: each worker reads it once, so the total would depend on their number.
func (r *reader) countReread(doc *document, size, bytes int64) error {
	if r.rereads.total == nil || len(r.linear.open) > 0 {
		return nil
	}
	return r.rereads.add(reread{r.unit.Element, doc, max(size, r.unit.Source().End()), bytes})
}

// reload is load for a target that is read anew at each reference.
func (r *reader) reload(t target) (site, error) {
	if t.entry == nil {
		return t.near, r.countReread(t.doc, 0, int64(t.near.Size()))
	}
	if err := r.countReread(t.doc, t.index.size, int64(t.entry.size)); err != nil {
		return site{}, err
	}
	return r.load(t)
}

// countCopy counts a line that follows a linear element as if that stretch had been read again.
func (r *reader) countCopy(line curve.Path) error {
	var spans int64
	for i := range line.NumSegments() {
		spans += int64(line.Segment(i).NumSpans())
	}
	return r.countReread(r.home, 0, spans*spanBytes)
}
