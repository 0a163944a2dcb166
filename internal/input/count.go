package input

import (
	"io"
	"os"
	"sync/atomic"
)

// totals are the bytes read of all files, and of one.
type totals struct{ set, file *atomic.Int64 }

func (t totals) add(n int) {
	t.set.Add(int64(n))
	t.file.Add(int64(n))
}

// counted returns r with every byte read added to two totals. The rest of a regular
// file, which standard input may be too, comes back as an *io.SectionReader.
func counted(r io.Reader, total totals) io.Reader {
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
	total totals
}

func (c countedFile) ReadAt(p []byte, offset int64) (int, error) {
	n, err := c.file.ReadAt(p, offset)
	c.total.add(n)
	return n, err
}

type countedStream struct {
	stream io.Reader
	total  totals
}

func (c countedStream) Read(p []byte) (int, error) {
	n, err := c.stream.Read(p)
	c.total.add(n)
	return n, err
}
