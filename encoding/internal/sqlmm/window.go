package sqlmm

import (
	"errors"
	"fmt"
	"io"

	"github.com/cornu-geo/cornu/limit"
)

// WindowSize is the most bytes of a stream that a [Window] shows at once.
const WindowSize = 64 << 10

// Window shows the next bytes of an input. A parser consumes them by slicing Rest.
type Window struct {
	Rest []byte

	r    io.Reader // nil when there is no more to read
	buf  []byte
	read int64
	err  error

	start, maxSize int64 // of what is being held; no size while nothing is
}

// Over returns a window that shows all of data.
func Over(data []byte) Window { return Window{Rest: data, read: int64(len(data))} }

// On returns a window on a stream.
func On(r io.Reader) Window { return Window{r: r, buf: make([]byte, WindowSize)} }

// Offset returns the number of bytes consumed.
func (w *Window) Offset() int64 { return w.read - int64(len(w.Rest)) }

// Err returns the error that cut the stream short, if any.
func (w *Window) Err() error { return w.err }

// Hold marks the start of something that the parser keeps in memory until Release. If it grows past
// a size, the stream ends with an error.
func (w *Window) Hold(maxSize int64) { w.start, w.maxSize = w.Offset(), maxSize }

// Release ends a Hold, with an error if what was consumed since is too large.
func (w *Window) Release() error {
	err := w.checkSize()
	w.maxSize = 0
	return err
}

func (w *Window) checkSize() error {
	if w.maxSize > 0 && w.Offset()-w.start > w.maxSize {
		return fmt.Errorf("the geometry grows %w", &limit.Error{Name: limit.Size, Max: w.maxSize})
	}
	return nil
}

// Has reports whether Rest holds n bytes, reading only as much as that takes. It may move them.
func (w *Window) Has(n int) bool { return len(w.Rest) >= n || w.fill(n) }

func (w *Window) fill(n int) bool {
	if w.r == nil || n > len(w.buf) {
		return false
	}
	if w.err = w.checkSize(); w.err != nil {
		w.r = nil
		return false
	}
	if cap(w.Rest) < n {
		w.Rest = w.buf[:copy(w.buf, w.Rest)]
	}
	// Not io.ReadAtLeast: it reports a short input and a truncated archive alike.
	const patience = 100 // reads of nothing in a row, as in bufio
	for idle := 0; len(w.Rest) < n && w.r != nil; idle++ {
		got, err := w.r.Read(w.Rest[len(w.Rest):cap(w.Rest)])
		w.Rest, w.read = w.Rest[:len(w.Rest)+got], w.read+int64(got)
		if got > 0 {
			idle = 0
		} else if err == nil && idle >= patience {
			err = io.ErrNoProgress
		}
		if err != nil {
			w.r = nil
			if !errors.Is(err, io.EOF) {
				w.err = err
			}
		}
	}
	return len(w.Rest) >= n
}
