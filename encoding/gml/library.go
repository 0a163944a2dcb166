package gml

import (
	"errors"
	"io"
	"net/url"
	"path"
	"path/filepath"
	"strings"
	"sync"
)

// A Library is the set of documents that references may point into. Each is opened only if a
// reference needs it, and then once for all the decoders that share the library, under the
// limits and the encoding of the first.
//
// The zero value is empty. Add the documents first; after that it is safe for concurrent use.
type Library struct {
	volumes []*volume
	byPath  map[string]*volume
	byBase  map[string][]*volume
}

type volume struct {
	name string
	open func() (io.ReadCloser, error)

	once sync.Once
	file io.Closer
	doc  *document
	err  error
}

// Add puts a document in the library under its path.
func (l *Library) Add(name string, open func() (io.ReadCloser, error)) {
	if l.byPath == nil {
		l.byPath, l.byBase = map[string]*volume{}, map[string][]*volume{}
	}
	v := &volume{name: cleanPath(name), open: open}
	if l.byPath[v.name] != nil {
		return
	}
	l.volumes, l.byPath[v.name] = append(l.volumes, v), v
	l.byBase[path.Base(v.name)] = append(l.byBase[path.Base(v.name)], v)
}

// Close closes the documents that were opened. Call it after the last decoder has finished.
func (l *Library) Close() error {
	var err error
	for _, v := range l.volumes {
		v.once.Do(func() { v.err = errors.New("the library is closed") })
		if v.doc != nil {
			err = errors.Join(err, v.doc.close())
		}
		if v.file != nil {
			err = errors.Join(err, v.file.Close())
		}
	}
	return err
}

func cleanPath(name string) string { return path.Clean(filepath.ToSlash(name)) }

// linkedPath returns the path that the file part of a reference means in the document from.
func linkedPath(from, file string) string {
	if plain, err := url.PathUnescape(file); err == nil {
		file = plain
	}
	file = strings.ReplaceAll(strings.TrimPrefix(file, "file://"), `\`, "/")
	if path.IsAbs(file) {
		return path.Clean(file)
	}
	return path.Join(path.Dir(cleanPath(from)), file)
}

// find returns the document at a path, or else the only one with that file name: data is often
// moved or downloaded after its links were written.
func (l *Library) find(name string) *volume {
	if l == nil {
		return nil
	}
	if v := l.byPath[name]; v != nil {
		return v
	}
	if same := l.byBase[path.Base(name)]; len(same) == 1 {
		return same[0]
	}
	return nil
}

func (v *volume) document(opts *Options) (*document, error) {
	v.once.Do(func() {
		file, err := v.open()
		if err == nil {
			v.file = file
			v.doc, _ = openDocument(v.name, file, nil, opts)
		}
		v.err = err
	})
	return v.doc, v.err
}
