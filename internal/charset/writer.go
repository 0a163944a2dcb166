package charset

import (
	"fmt"
	"io"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/transform"
)

// A wideReader reads UTF-16 or UTF-32.
type wideReader struct {
	io.Reader
	form encoding.Encoding
}

// sameWide is [Wide] for writing: it gives a byte-order mark only if head has one.
func sameWide(head []byte) encoding.Encoding {
	marked := head[0] >= 0xfe || head[0] == 0 && head[2] == 0xfe
	big := head[0] == 0 || head[0] == 0xfe
	four := len(head) >= 4 && (head[0] == 0 && head[1] == 0 || head[2] == 0 && head[3] == 0)
	if four {
		mark := utf32.IgnoreBOM
		if marked {
			mark = utf32.UseBOM
		}
		return utf32.UTF32(utf32.Endianness(!big), mark)
	}
	mark := unicode.IgnoreBOM
	if marked {
		mark = unicode.UseBOM
	}
	return unicode.UTF16(unicode.Endianness(!big), mark)
}

// NewWriter returns a writer that takes UTF-8, and writes it to w in the encoding that a result of
// [NewReader] was read from. Text beyond ASCII may be written only after some has been read.
// Close writes what is held back, and leaves w open.
func NewWriter(w io.Writer, like io.Reader) io.WriteCloser {
	switch r := like.(type) {
	case wideReader:
		return transform.NewWriter(w, r.form.NewEncoder())
	case *legacyReader:
		return &legacyWriter{w: w, like: r}
	}
	return &legacyWriter{w: w}
}

// A legacyWriter passes text through until it has to follow the choice of a reader.
type legacyWriter struct {
	w       io.Writer
	like    *legacyReader // nil once the choice is known
	encoder *transform.Writer
}

func (l *legacyWriter) Write(p []byte) (int, error) {
	if l.like != nil && asciiLength(p) < len(p) {
		if l.like.decodes {
			l.encoder = transform.NewWriter(l.w, refusing{l.like.declared.NewEncoder()})
		}
		l.like = nil
	}
	if l.encoder == nil {
		return l.w.Write(p)
	}
	return l.encoder.Write(p)
}

func (l *legacyWriter) Close() error {
	if l.encoder == nil {
		return nil
	}
	return l.encoder.Close()
}

// refusing explains why an encoder stops.
type refusing struct{ transform.Transformer }

func (r refusing) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	nDst, nSrc, err = r.Transformer.Transform(dst, src, atEOF)
	if err != nil && err != transform.ErrShortDst && err != transform.ErrShortSrc { //nolint:errorlint // they come bare
		err = fmt.Errorf("the text %q cannot be written in the declared encoding: save the file as UTF-8", src[nSrc:min(len(src), nSrc+24)])
	}
	return nDst, nSrc, err
}
