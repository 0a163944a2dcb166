// Package spool lets a stream be read once in order and also at any offset, by
// keeping what has passed: the start in memory, the rest in a temporary file.
package spool

import (
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"sync"
)

const (
	memoryLimit = 4 << 20   // bytes kept before a file is made
	readAhead   = 256 << 10 // bytes that ReadAt takes from the stream at a time
)

// A Reader is safe for concurrent use. If the temporary file cannot be made or
// written, Read goes on to the end of the stream and only ReadAt fails.
type Reader struct {
	mu     sync.Mutex
	src    io.Reader
	srcErr error // what ended the stream
	pos    int64 // of Read

	head []byte   // the first bytes
	file *os.File // the bytes after head
	kept int64    // in both

	lost    error  // why nothing more is kept
	stalled []byte // taken by ReadAt, not kept, and still owed to Read
}

// NewReader returns a Reader of src. Close it to release the file.
func NewReader(src io.Reader) *Reader { return &Reader{src: src} }

// Read returns the next bytes of the stream.
func (r *Reader) Read(p []byte) (int, error) {
	r.mu.Lock()
	defer r.mu.Unlock()
	var n int
	var err error
	switch {
	case r.pos < r.kept:
		n, err = r.readKept(p[:min(int64(len(p)), r.kept-r.pos)], r.pos)
	case len(r.stalled) > 0:
		n = copy(p, r.stalled)
		r.stalled = r.stalled[n:]
	case r.srcErr != nil:
		err = r.srcErr
	default:
		n, r.srcErr = r.src.Read(p)
		r.keep(p[:n])
	}
	r.pos += int64(n)
	return n, err
}

// ReadAt returns the bytes at an offset, reading the stream that far if need be.
func (r *Reader) ReadAt(p []byte, offset int64) (int, error) {
	r.mu.Lock()
	defer r.mu.Unlock()
	end := offset + int64(len(p))
	r.keepUpTo(end)
	n, err := r.readKept(p[:max(min(end, r.kept)-offset, 0)], offset)
	switch {
	case err != nil || n == len(p):
		return n, err
	case r.lost != nil:
		return n, r.lost
	}
	return n, r.srcErr
}

// Size reads the whole stream. It returns how much of it is kept, and why if that is not all.
func (r *Reader) Size() (int64, error) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.keepUpTo(math.MaxInt64)
	if r.lost != nil || errors.Is(r.srcErr, io.EOF) {
		return r.kept, r.lost
	}
	return r.kept, r.srcErr
}

func (r *Reader) keepUpTo(end int64) {
	var buf []byte
	for r.kept < end && r.srcErr == nil && r.lost == nil {
		if buf == nil {
			buf = make([]byte, readAhead)
		}
		var n int
		n, r.srcErr = r.src.Read(buf)
		r.stalled = r.keep(buf[:n])
	}
}

// keep appends p to what is kept, and returns the part that could not be.
func (r *Reader) keep(p []byte) (rest []byte) {
	n := min(len(p), memoryLimit-len(r.head))
	r.head, p, r.kept = append(r.head, p[:n]...), p[n:], r.kept+int64(n)
	if len(p) == 0 || r.lost != nil {
		return p
	}
	n, err := r.write(p)
	if err != nil {
		r.lost = fmt.Errorf("keeping a temporary copy of the stream: %w", err)
	}
	r.kept += int64(n)
	return p[n:]
}

func (r *Reader) write(p []byte) (int, error) {
	if r.file == nil {
		file, err := createFile()
		if err != nil {
			return 0, err
		}
		r.file = file
	}
	return r.file.Write(p)
}

func (r *Reader) readKept(p []byte, offset int64) (int, error) {
	n := copy(p, r.head[min(offset, int64(len(r.head))):])
	if n == len(p) {
		return n, nil
	}
	more, err := r.file.ReadAt(p[n:], offset+int64(n)-int64(len(r.head)))
	return n + more, err
}

// Close releases the temporary file. It does not close the stream.
func (r *Reader) Close() error {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.lost = os.ErrClosed
	if r.file == nil {
		return nil
	}
	return r.file.Close()
}
