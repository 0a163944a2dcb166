// Package input finds the documents behind the names on a command line: files,
// folders, standard input, and gzip or zip archives nested in any of them. It
// tells each document's format from its content.
package input

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"iter"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
)

// Stdin is the path that stands for standard input, and its document's name.
const Stdin = "-"

// A Document is the content of one file or archive entry.
type Document struct {
	// Name is the path as given or found. An archive's entry is archive.zip/entry.
	Name   string
	Format Format
	// Reader gives the bytes as they were saved, less any compression. For a
	// plain file it is an *io.SectionReader, and so an io.ReaderAt.
	Reader io.Reader
}

// An Error says why a file or entry gave no document.
type Error struct {
	Name string
	Err  error
	// PassedOver is set when that is no fault: the file was only found in a
	// folder or an archive, and plainly holds nothing to read.
	PassedOver bool
}

func (e *Error) Error() string { return e.Name + ": " + e.Err.Error() }

// Unwrap returns the cause.
func (e *Error) Unwrap() error { return e.Err }

// newError names the file once, where the os package would name it again.
func newError(name string, err error) *Error {
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathError.Err
	}
	return &Error{Name: name, Err: err}
}

// A Set is the files that a list of paths names.
type Set struct {
	// TakesText makes documents of format Text of what may be lists of points.
	TakesText bool

	files []file
	stdin io.Reader
	read  atomic.Int64
}

type file struct {
	path  string
	size  int64  // -1 for a stream
	found bool   // in a folder, as opposed to named
	err   *Error // why it is not to be opened
}

// NewSet lists paths in order, and folders recursively in the order of their
// names. A path that cannot be listed gives its error later, in its turn.
func NewSet(paths []string, stdin io.Reader) *Set {
	s := &Set{stdin: stdin}
	for _, path := range paths {
		if path == Stdin {
			s.files = append(s.files, file{path: path, size: -1})
		} else {
			s.add(path, false)
		}
	}
	return s
}

func (s *Set) add(path string, found bool) {
	f := file{path: path, found: found}
	info, err := os.Stat(path)
	switch {
	case err != nil:
		f.err = newError(path, err)
	case info.Mode().IsRegular():
		f.size = info.Size()
	case !info.IsDir() && found:
		f.err = passOver(path, "it is not a regular file")
	case !info.IsDir():
		f.size = -1
	case found && strings.HasPrefix(info.Name(), "."):
		f.err = passOver(path, "it is a hidden folder")
	case found && isLink(path):
		f.err = passOver(path, "it is a link to a folder") // and might form a loop
	default:
		entries, err := os.ReadDir(path)
		for _, entry := range entries {
			s.add(filepath.Join(path, entry.Name()), true)
		}
		if err == nil {
			return
		}
		f.err = newError(path, err)
	}
	s.files = append(s.files, f)
}

func isLink(path string) bool {
	info, err := os.Lstat(path)
	return err == nil && info.Mode()&fs.ModeSymlink != 0
}

func passOver(name, why string) *Error {
	return &Error{Name: name, Err: fmt.Errorf("passed over: %s", why), PassedOver: true}
}

// Size returns the number of bytes in the files, or -1 if one is a stream.
func (s *Set) Size() int64 {
	var total int64
	for _, f := range s.files {
		if f.size < 0 {
			return -1
		}
		total += f.size
	}
	return total
}

// BytesRead returns how far Documents has come towards Size. It may be called
// from any goroutine. Bytes that a reader goes back to count again, but only
// until their file is finished.
func (s *Set) BytesRead() int64 { return s.read.Load() }

// Documents yields each document, or the reason why a file gave none. A
// document can be read until the loop moves on.
func (s *Set) Documents() iter.Seq2[Document, *Error] {
	return func(yield func(Document, *Error) bool) {
		for _, f := range s.files {
			before := s.read.Load()
			if !s.unpackFile(f, "", &s.read, yield) {
				return
			}
			if f.size >= 0 {
				s.read.Store(before + f.size)
			}
		}
	}
}

// unpackFile yields the documents of f, and reports whether to go on. If goal
// is set, it opens only those entries of archives that lead to that name.
func (s *Set) unpackFile(f file, goal string, read *atomic.Int64, yield visitor) bool {
	if f.err != nil {
		return yield(Document{}, f.err)
	}
	r := s.stdin
	if f.path != Stdin {
		opened, err := os.Open(f.path)
		if err != nil {
			return yield(Document{}, newError(f.path, err))
		}
		defer opened.Close()
		r = opened
	}
	return unpack(source{name: f.path, reader: counted(r, read), found: f.found, goal: goal, takesText: s.TakesText}, yield)
}
