package charset

import (
	"bytes"
	"encoding/binary"
	"io"
	"unicode/utf8"

	"golang.org/x/text/encoding"
)

const (
	// evidenceSize is how much text, from the first byte that is not ASCII, must
	// be well-formed UTF-8 to overrule a declaration.
	evidenceSize = 64 << 10

	// escape switches character sets in ISO 2022, which has only 7-bit bytes.
	escape = 0x1b
)

// A legacyReader reads text that is declared to be in a legacy encoding. It
// passes ASCII through, and puts off choosing between the declaration and UTF-8
// until the two would differ, which may be far into a file of coordinates.
type legacyReader struct {
	source   io.Reader
	declared encoding.Encoding
	chosen   bool // whether source now gives UTF-8
	decodes  bool // and does so by the declaration
}

func newLegacyReader(r io.Reader, declared encoding.Encoding) io.Reader {
	return &legacyReader{source: r, declared: declared}
}

func (r *legacyReader) Read(p []byte) (int, error) {
	n, err := r.source.Read(p)
	if r.chosen {
		return n, err
	}
	plain := asciiLength(p[:n])
	if plain == n {
		return n, err
	}
	if err != nil {
		r.source = endedReader{err}
	}
	r.choose(io.MultiReader(bytes.NewReader(bytes.Clone(p[plain:n])), r.source))
	if plain == 0 {
		return r.source.Read(p)
	}
	return plain, nil
}

func (r *legacyReader) choose(rest io.Reader) {
	evidence, rest := Peek(rest, evidenceSize)
	if len(evidence) == evidenceSize {
		evidence = dropLastRune(evidence)
	}
	if evidence[0] == escape || !utf8.Valid(evidence) {
		rest, r.decodes = r.declared.NewDecoder().Reader(rest), true
	}
	r.source, r.chosen = rest, true
}

// dropLastRune removes a final UTF-8 sequence, which may have been cut short.
func dropLastRune(b []byte) []byte {
	end := len(b) - 1
	for end > len(b)-utf8.UTFMax && !utf8.RuneStart(b[end]) {
		end--
	}
	return b[:end]
}

// asciiLength returns how many bytes at the start of b mean the same in every
// encoding that a declaration can be read in.
func asciiLength(b []byte) int {
	if i := bytes.IndexByte(b, escape); i >= 0 {
		b = b[:i]
	}
	n := 0
	for n+8 <= len(b) && binary.LittleEndian.Uint64(b[n:])&0x8080808080808080 == 0 {
		n += 8
	}
	for n < len(b) && b[n] < utf8.RuneSelf {
		n++
	}
	return n
}
