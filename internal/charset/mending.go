package charset

import (
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/transform"
)

// longestRun is how many bytes beyond ASCII are judged together.
const longestRun = 512

// mending turns into UTF-8 the runs of bytes beyond ASCII that are not that already. What was
// guessed from the start of a text may have been pasted into UTF-8, which must not suffer for it.
type mending struct {
	transform.NopResetter
	page *charmap.Charmap
}

func (m mending) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	for nSrc < len(src) {
		rest, room := src[nSrc:], dst[nDst:]
		if len(room) < utf8.UTFMax*longestRun {
			return nDst, nSrc, transform.ErrShortDst
		}
		if rest[0] < utf8.RuneSelf {
			n := copy(room, rest[:max(asciiLength(rest), 1)])
			nDst, nSrc = nDst+n, nSrc+n
			continue
		}
		run := rest[:highLength(rest[:min(len(rest), longestRun)])]
		if len(run) == longestRun {
			run = dropLastRune(run)
		} else if len(run) == len(rest) && !atEOF {
			return nDst, nSrc, transform.ErrShortSrc
		}
		nDst, nSrc = nDst+len(m.appendRun(room[:0], run)), nSrc+len(run)
	}
	return nDst, nSrc, nil
}

func (m mending) appendRun(dst, run []byte) []byte {
	if utf8.Valid(run) {
		return append(dst, run...)
	}
	for _, b := range run {
		dst = utf8.AppendRune(dst, m.page.DecodeByte(b))
	}
	return dst
}

// highLength returns how many bytes at the start of b are beyond ASCII.
func highLength(b []byte) (n int) {
	for n < len(b) && b[n] >= utf8.RuneSelf {
		n++
	}
	return n
}
