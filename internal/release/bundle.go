package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"log"
	"os"
	"path/filepath"
	"strings"
	"time"
)

// A bundle is what one archive holds, in a folder of its name.
type bundle struct {
	name  string
	time  time.Time // of the commit; every file gets it
	files []file
	zip   bool // and not tar with gzip
}

type file struct {
	name       string // with slashes
	data       []byte
	executable bool
}

func (f file) mode() fs.FileMode {
	if f.executable {
		return 0o755
	}
	return 0o644
}

// lastCommit returns the files of HEAD in the clone around the working folder.
func lastCommit(name string) (bundle, error) {
	b := bundle{name: name}
	top, err := output(".", nil, "git", "rev-parse", "--show-toplevel")
	if err != nil {
		return b, err
	}
	clone := strings.TrimSpace(string(top))
	if changes, _ := output(clone, nil, "git", "status", "--porcelain"); len(changes) > 0 {
		log.Print("the changes that are not committed are left out")
	}
	archive, err := output(clone, nil, "git", "-c", "core.autocrlf=false", "archive", "--format=tar", "HEAD")
	if err != nil {
		return b, err
	}
	for r := tar.NewReader(bytes.NewReader(archive)); ; {
		header, err := r.Next()
		if errors.Is(err, io.EOF) {
			return b, nil
		} else if err != nil {
			return b, err
		}
		switch header.Typeflag {
		case tar.TypeDir, tar.TypeXGlobalHeader:
		case tar.TypeReg:
			data, err := io.ReadAll(r)
			if err != nil {
				return b, err
			}
			b.time, b.files = header.ModTime.UTC(), append(b.files, file{header.Name, data, header.Mode&0o100 != 0})
		default:
			return b, fmt.Errorf("%s is not a plain file", header.Name)
		}
	}
}

func (b bundle) unpack(folder string) error {
	for _, f := range b.files {
		path := filepath.Join(folder, filepath.FromSlash(f.name))
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			return err
		}
		if err := os.WriteFile(path, f.data, f.mode()); err != nil {
			return err
		}
	}
	return nil
}

// pack returns the archive and its name. It holds no owner, and no time but the bundle's.
func (b bundle) pack() (name string, data []byte, err error) {
	var out bytes.Buffer
	if b.zip {
		name, err = b.name+".zip", b.writeZip(&out)
	} else {
		name, err = b.name+".tar.gz", b.writeTar(&out)
	}
	return name, out.Bytes(), err
}

func (b bundle) writeZip(out io.Writer) error {
	w := zip.NewWriter(out)
	for _, f := range b.files {
		header := &zip.FileHeader{Name: b.name + "/" + f.name, Method: zip.Deflate, Modified: b.time}
		header.SetMode(f.mode())
		entry, err := w.CreateHeader(header)
		if err != nil {
			return err
		}
		if _, err := entry.Write(f.data); err != nil {
			return err
		}
	}
	return w.Close()
}

func (b bundle) writeTar(out io.Writer) error {
	compressed := gzip.NewWriter(out)
	w := tar.NewWriter(compressed)
	for _, f := range b.files {
		header := &tar.Header{Name: b.name + "/" + f.name, Size: int64(len(f.data)), Mode: int64(f.mode()), ModTime: b.time}
		if err := w.WriteHeader(header); err != nil {
			return err
		}
		if _, err := w.Write(f.data); err != nil {
			return err
		}
	}
	return errors.Join(w.Close(), compressed.Close())
}
