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
	"slices"
	"strings"
	"sync/atomic"

	"github.com/cornu-geo/cornu/limit"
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

// An Error says why a file or entry gave no document, or is a note on the one that follows.
type Error struct {
	Name string
	Err  error
	// Note is set when that is no fault, as when the file was only found in a
	// folder or an archive, and plainly holds nothing to read.
	Note bool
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
	// TellsGuesses yields a note before each document whose code page has to be guessed.
	TellsGuesses bool

	files []file
	ratio int64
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
func NewSet(paths []string, stdin io.Reader, limits limit.Set) *Set {
	s := &Set{stdin: stdin, ratio: limits.Max(limit.Ratio)}
	for _, path := range paths {
		if path == Stdin {
			s.files = append(s.files, file{path: path, size: -1})
		} else {
			s.add(path, "")
		}
	}
	return s
}

// add lists a path. If it was only found, root is where the folder that was given really is.
func (s *Set) add(path, root string) {
	found := root != ""
	f := file{path: path, found: found}
	info, err := os.Stat(path)
	switch {
	case found && isLink(path) && (err != nil || !info.IsDir()) && !leadsInside(path, root):
		f.err = leaveOut(path, "it is a link that does not lead to a file in the folder: name it to have it read")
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
		if !found {
			root = realPath(path)
		}
		for _, entry := range entries {
			s.add(filepath.Join(path, entry.Name()), root)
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

// realPath returns an absolute path without links, or else the path as it is.
func realPath(path string) string {
	resolved, err := filepath.Abs(path)
	if err == nil {
		resolved, err = filepath.EvalSymlinks(resolved)
	}
	if err != nil {
		return path
	}
	return resolved
}

// leadsInside reports whether a link ends at something in the folder root.
func leadsInside(link, root string) bool {
	target := realPath(link)
	inside, err := filepath.Rel(root, target)
	return err == nil && filepath.IsLocal(inside) && !isLink(target)
}

// leaveOut passes over a file that is not to be opened, unless its name promises geometry: a
// delivery must not pass as valid because some of it was not read.
func leaveOut(name, why string) *Error {
	if promisesGeometry(name) {
		return newError(name, errors.New(why))
	}
	return passOver(name, why)
}

func passOver(name, why string) *Error {
	return &Error{Name: name, Err: fmt.Errorf("passed over: %s", why), Note: true}
}

// Reads reports whether a file is among those that were named, or was found and holds a document.
func (s *Set) Reads(target fs.FileInfo) bool {
	return slices.ContainsFunc(s.files, func(f file) bool {
		if f.size != target.Size() {
			return false
		}
		info, err := os.Stat(f.path)
		onlyNotes := func(_ Document, problem *Error) bool { return problem != nil && problem.Note }
		return err == nil && os.SameFile(info, target) && (!f.found || !s.unpackFile(f, "", new(atomic.Int64), onlyNotes))
	})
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
	m := &meter{ratio: s.ratio, size: -1}
	r = counted(r, totals{read, &m.packed})
	if section, ok := r.(*io.SectionReader); ok {
		m.size = section.Size()
	}
	return unpack(source{name: f.path, reader: r, found: f.found, goal: goal, meter: m, takesText: s.TakesText, tellsGuesses: s.TellsGuesses && goal == ""}, yield)
}
