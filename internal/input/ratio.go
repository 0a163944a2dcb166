package input

import (
	"errors"
	"fmt"
	"io"
	"sync/atomic"

	"github.com/cornu-geo/cornu/limit"
)

// freeBytes is how much a file may unpack to whatever its size, as small files can be very regular.
const freeBytes = 4 << 20

// A meter holds what one file unpacks to, in all its entries and at every level, against the limit
// on the ratio. It counts the bytes that pass, never those that an archive declares.
type meter struct {
	ratio            int64
	size             int64 // of the file, or -1 for a stream
	packed, unpacked atomic.Int64
}

// admit counts some unpacked bytes, unless they are too many.
func (m *meter) admit(n int) error {
	packed := m.packed.Load()
	if m.size >= 0 {
		packed = min(packed, m.size) // entries can be made to share their bytes
	}
	if (m.unpacked.Load()+int64(n)-freeBytes)/m.ratio > packed {
		return &limit.Error{Name: limit.Ratio, Max: m.ratio}
	}
	m.unpacked.Add(int64(n))
	return nil
}

// An archiveReader meters unpacked bytes, and says in its errors that the archive is at fault.
type archiveReader struct {
	kind    string
	content io.Reader
	meter   *meter
	err     error // that ended it
}

func (r *archiveReader) Read(p []byte) (n int, _ error) {
	if r.err != nil {
		return 0, r.err
	}
	n, r.err = r.content.Read(p)
	if past := r.meter.admit(n); past != nil {
		n, r.err = 0, &archiveError{fmt.Sprintf("the %s data unpacks %v times its size", r.kind, past), past}
	} else if r.err != nil && !errors.Is(r.err, io.EOF) {
		r.err = damaged(r.kind, r.err)
	}
	return n, r.err
}

// An archiveError says what is wrong with an archive. Those inside it pass it on as it is.
type archiveError struct {
	message string
	cause   error
}

func (e *archiveError) Error() string { return e.message }

func (e *archiveError) Unwrap() error { return e.cause }

// damaged does not wrap an unexpected end, which a caller of io.ReadFull would
// take for the end of a short read.
func damaged(kind string, err error) error {
	if outer, ok := errors.AsType[*archiveError](err); ok {
		return outer
	}
	if errors.Is(err, io.ErrUnexpectedEOF) {
		return &archiveError{message: fmt.Sprintf("the %s data is cut off", kind)}
	}
	return &archiveError{fmt.Sprintf("the %s data is damaged or cut off: %v", kind, err), err}
}
