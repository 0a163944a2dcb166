package input

import (
	"io"
	"os"
	"sync/atomic"
)

// counted returns r with every byte read added to total. The rest of a regular
// file, which standard input may be too, comes back as an *io.SectionReader.
func counted(r io.Reader, total *atomic.Int64) io.Reader {
	if f, ok := r.(*os.File); ok {
		if info, err := f.Stat(); err == nil && info.Mode().IsRegular() {
			if at, err := f.Seek(0, io.SeekCurrent); err == nil {
				return io.NewSectionReader(countedFile{f, total}, at, info.Size()-at)
			}
		}
	}
	return countedStream{r, total}
}

type countedFile struct {
	file  io.ReaderAt
	total *atomic.Int64
}

func (c countedFile) ReadAt(p []byte, offset int64) (int, error) {
	n, err := c.file.ReadAt(p, offset)
	c.total.Add(int64(n))
	return n, err
}

type countedStream struct {
	stream io.Reader
	total  *atomic.Int64
}

func (c countedStream) Read(p []byte) (int, error) {
	n, err := c.stream.Read(p)
	c.total.Add(int64(n))
	return n, err
}
