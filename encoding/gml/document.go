package gml

import (
	"hash/maphash"
	"io"
	"math"
	"sync"

	"github.com/cornu-geo/cornu/internal/charset"
	"github.com/cornu-geo/cornu/internal/spool"
	"github.com/cornu-geo/cornu/internal/xmlscan"
	"github.com/cornu-geo/cornu/limit"
)

// A document is what all readers of one input share.
type document struct {
	name    string
	text    io.ReaderAt // in UTF-8
	size    int64       // of the input, if it tells that, or else the most that can be
	spool   *spool.Reader
	decoded io.Reader // knows the encoding
	assumed *xmlscan.Scope
	limits  limit.Set
	systems systemTable
	seed    maphash.Seed

	indexing sync.Mutex
	index    *index // nil until a reference leaves its feature

	topology topologyCheck
}

// openDocument returns a document and its text for the first pass.
func openDocument(name string, src io.Reader, assumed *xmlscan.Scope, opts *Options) (*document, io.Reader) {
	doc := &document{name: name, assumed: assumed, limits: opts.Limits, text: randomAccess(src), seed: maphash.MakeSeed()}
	doc.size = math.MaxInt64
	if sized, ok := src.(interface{ Size() int64 }); ok {
		doc.size = max(sized.Size(), 0)
	}
	newReader := charset.NewGuessingReader
	if opts.copied {
		newReader = charset.NewReader
	}
	text, verbatim := newReader(src, opts.Encoding)
	if doc.decoded = text; doc.text == nil || !verbatim {
		doc.spool = spool.NewReader(text)
		doc.text, text = doc.spool, doc.spool
	}
	return doc, text
}

// randomAccess returns the rest of src for reading at any offset, or nil. Standard input has
// the methods for that even when it is a pipe, but then fails to seek.
func randomAccess(src io.Reader) io.ReaderAt {
	file, ok := src.(interface {
		io.ReaderAt
		io.Seeker
	})
	if !ok {
		return nil
	}
	start, err := file.Seek(0, io.SeekCurrent)
	if err != nil {
		return nil
	}
	return io.NewSectionReader(file, start, math.MaxInt64-start)
}

func (d *document) close() error {
	if d.spool == nil {
		return nil
	}
	return d.spool.Close()
}
