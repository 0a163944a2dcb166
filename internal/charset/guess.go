package charset

import (
	"bytes"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/transform"
)

// GuessSize is how many bytes at the start of a text its code page is guessed from.
const GuessSize = 64 << 10

// The bytes beyond ASCII that ordinary text has below 0xC0, from where both code pages have letters.
const (
	sharedMarks   = "\x84\x85\x91\x92\x93\x94\x96\x97\xa0\xa7\xa9\xab\xae\xb0\xb5\xb7\xbb"
	cyrillicExtra = sharedMarks + "\xa1\xa2\xa5\xa8\xaa\xaf\xb2\xb3\xb4\xb8\xb9\xba\xbf"
	westernExtra  = sharedMarks + "\x80\x8a\x8c\x8e\x9a\x9c\x9e\xa3\xaa\xb2\xb4\xba"

	// cyrillicVowels, in windows-1251 and in lower case, are over two fifths of Russian. Those
	// bytes are a quarter or less of text in KOI8-R, in Greek or in a double-byte encoding.
	cyrillicVowels = "\xe0\xe5\xe8\xee\xf3\xfb\xfd\xfe\xff"
)

var guessable = map[string]*charmap.Charmap{"windows-1251": charmap.Windows1251, "windows-1252": charmap.Windows1252}

// NewGuessingReader is [NewReader] that falls back on [Guess], for whatever is not UTF-8. A guess is
// not good enough to write by, so its result is not for [NewWriter].
func NewGuessingReader(r io.Reader, given string) (utf8 io.Reader, verbatim bool) {
	head, r := Peek(r, GuessSize)
	if given == "" {
		if page := guessable[Guess(head)]; page != nil {
			return transform.NewReader(r, mending{page: page}), false
		}
	}
	return readerOf(r, head, given)
}

// Guess names the code page of text that starts with head, if it is not Unicode, declares no other
// encoding, and reads as Cyrillic or as a Western language. Otherwise it returns "".
func Guess(head []byte) string {
	if len(head) >= GuessSize {
		head = dropLastRune(head[:GuessSize])
	}
	if utf8.Valid(head) || bytes.HasPrefix(head, []byte("\ufeff")) || Wide(head) != nil || legacy(declaredName(head)) != nil {
		return ""
	}
	switch c := censusOf(head); {
	case 2*c.wellFormed > c.high: // damaged UTF-8
	case c.only(cyrillicExtra) && 2*c.inOwnWords > c.high && 10*c.vowels >= 3*c.inOwnWords:
		return "windows-1251"
	case c.only(westernExtra) && 4*c.inOwnWords <= c.high:
		return "windows-1252"
	}
	return ""
}

// A census counts the bytes beyond ASCII.
type census struct {
	high       int
	wellFormed int // as UTF-8
	inOwnWords int // in runs of two or more that touch no ASCII letter
	vowels     int // among those
	marks      [0xc0 - utf8.RuneSelf]bool
}

func censusOf(text []byte) (c census) {
	isLetter := func(i int) bool { return 0 <= i && i < len(text) && 'a' <= text[i]|0x20 && text[i]|0x20 <= 'z' }
	for start := 0; start < len(text); start++ {
		end := start + highLength(text[start:])
		run := text[start:end]
		if c.high += len(run); utf8.Valid(run) {
			c.wellFormed += len(run)
		}
		ownWord := len(run) > 1 && !isLetter(start-1) && !isLetter(end)
		for _, b := range run {
			if b < 0xc0 {
				c.marks[b-utf8.RuneSelf] = true
			} else if ownWord {
				c.inOwnWords++
				c.vowels += strings.Count(cyrillicVowels, string([]byte{b | 0x20}))
			}
		}
		start = end
	}
	return c
}

// only reports whether every byte that is no letter is one of some.
func (c *census) only(allowed string) bool {
	for i, seen := range c.marks {
		if seen && strings.IndexByte(allowed, byte(utf8.RuneSelf+i)) < 0 {
			return false
		}
	}
	return true
}
