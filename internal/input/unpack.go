package input

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strings"

	"github.com/klauspost/compress/gzip"

	"github.com/cornu-geo/cornu/internal/charset"
)

const (
	// maxNesting is how many archives may lie inside one another. Deliveries use
	// two or three; an archive can be made to contain itself.
	maxNesting = 8

	// headSize is how many bytes the format and the code page are told from.
	headSize = charset.GuessSize

	// compressedReadSize is how many bytes of a gzip stream are read at once.
	compressedReadSize = 16 << 10
)

// A visitor takes a document or an error, and reports whether to go on.
type visitor = func(Document, *Error) bool

// A source is bytes that may be a document or an archive.
type source struct {
	name    string
	reader  io.Reader
	found   bool // in a folder or an archive, as opposed to named
	nesting int
	goal    string // the only document wanted, if there is one
	meter   *meter

	takesText, tellsGuesses bool
}

func (s source) fail(err error, yield visitor) bool {
	return yield(Document{}, newError(s.name, err))
}

// unpack yields the documents in s, and reports whether to go on.
func unpack(s source, yield visitor) bool {
	if s.nesting > maxNesting {
		return s.fail(fmt.Errorf("archives are nested more than %d deep", maxNesting), yield)
	}
	head, err := s.peek()
	switch {
	case bytes.HasPrefix(head, []byte("\x1f\x8b")):
		return unpackGzip(s, yield)
	case bytes.HasPrefix(head, []byte(entrySignature)), bytes.HasPrefix(head, []byte(endSignature)):
		return unpackZip(s, yield)
	}
	format, what := detect(head)
	switch {
	case format == 0 && strings.HasPrefix(what, startsWith) && s.mayListPoints():
		format = Text
	case format == 0 && err != nil:
		return s.fail(err, yield)
	case format == 0 && len(head) == headSize && startsObject(string(head)) && (!s.found || promisesGeometry(s.name)):
		format = GeoJSON // whose geometry may yet come
	case s.found && what != "" && !promisesGeometry(s.name):
		return yield(Document{}, passOver(s.name, what))
	case format == 0:
		return s.fail(fmt.Errorf("not GML, WKT, WKB or GeoJSON: %s", what), yield)
	}
	if note := s.guessNote(format, head); note != nil && !yield(Document{}, note) {
		return false
	}
	return yield(Document{Name: s.name, Format: format, Reader: s.reader}, nil)
}

// guessNote says what code page a document will be read in, if that is a guess and is to be told.
func (s source) guessNote(format Format, head []byte) *Error {
	if !s.tellsGuesses || format != XML && format != GeoJSON {
		return nil
	}
	name := charset.Guess(head)
	if name == "" {
		return nil
	}
	return &Error{Name: s.name, Err: fmt.Errorf("the text is not UTF-8, and is read as %s; --encoding names another code page", name), Note: true}
}

// mayListPoints reports whether text is wanted, and s was named or has the name of a point list.
func (s source) mayListPoints() bool {
	extension := path.Ext(strings.TrimSuffix(strings.ToLower(s.name), ".gz"))
	return s.takesText && (!s.found || slices.Contains([]string{".xyz", ".csv", ".tsv", ".pts"}, extension))
}

// peek returns the start of s without using it up, and any error that cut it short.
func (s *source) peek() ([]byte, error) {
	if section, ok := s.reader.(*io.SectionReader); ok {
		head := make([]byte, min(section.Size(), headSize))
		n, err := section.ReadAt(head, 0)
		if errors.Is(err, io.EOF) {
			err = nil
		}
		return head[:n], err
	}
	var head []byte
	if head, s.reader = charset.Peek(s.reader, headSize); len(head) == headSize {
		return head, nil
	}
	// All there is has been read, so reading it again finds the error at no cost.
	var err error
	head, err = io.ReadAll(s.reader)
	s.reader = io.MultiReader(bytes.NewReader(head), s.reader)
	return head, err
}

// promisesGeometry reports whether a file's name says that it is in a format
// read here. If it is not, it is damaged, and must not be passed over.
func promisesGeometry(name string) bool {
	extension := path.Ext(strings.TrimSuffix(strings.ToLower(name), ".gz"))
	appleSidecar := strings.HasPrefix(path.Base(name), "._")
	return !appleSidecar && slices.Contains([]string{".gml", ".wkt", ".ewkt", ".wkb", ".ewkb", ".geojson", ".zip"}, extension)
}

func unpackGzip(s source, yield visitor) bool {
	r, err := gzip.NewReader(bufio.NewReaderSize(s.reader, compressedReadSize))
	if err != nil {
		return s.fail(damaged("gzip", err), yield)
	}
	s.reader = &archiveReader{kind: "gzip", content: r, meter: s.meter}
	s.nesting++
	return unpack(s, yield)
}
