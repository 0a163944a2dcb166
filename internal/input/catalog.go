package input

import (
	"io"
	"io/fs"
	"iter"
	"sync/atomic"
)

// An Opener reads a document again from its start. For a plain file the result
// is also an io.ReaderAt and an io.Seeker.
type Opener = func() (io.ReadCloser, error)

// Catalog yields the name of each document in the given format, and a way to open
// it at any time. It leaves out streams, which can be read only once, and the
// errors that Documents reports. Nothing it reads counts as progress.
func (s *Set) Catalog(format Format) iter.Seq2[string, Opener] {
	return func(yield func(string, Opener) bool) {
		for _, f := range s.files {
			visit := func(doc Document, _ *Error) bool {
				name := doc.Name
				return doc.Format != format || yield(name, func() (io.ReadCloser, error) { return s.open(f, name) })
			}
			if f.size >= 0 && !s.unpackFile(f, "", new(atomic.Int64), visit) {
				return
			}
		}
	}
}

// open suspends the unpacking of f at the named document, until it is closed.
func (s *Set) open(f file, name string) (io.ReadCloser, error) {
	next, stop := iter.Pull2(func(yield visitor) { s.unpackFile(f, name, new(atomic.Int64), yield) })
	doc, problem, _ := next()
	if doc.Name != name {
		stop()
		if problem == nil {
			problem = newError(name, fs.ErrNotExist)
		}
		return nil, problem
	}
	if section, ok := doc.Reader.(*io.SectionReader); ok {
		return struct {
			*io.SectionReader
			closer
		}{section, stop}, nil
	}
	return struct {
		io.Reader
		closer
	}{doc.Reader, stop}, nil
}

type closer func()

func (c closer) Close() error {
	c()
	return nil
}
