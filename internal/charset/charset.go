// Package charset turns text as people save it into UTF-8.
//
// Evidence ranks as follows: a byte-order mark, then the bytes themselves (the
// zeros of UTF-16 and UTF-32, or well-formed multi-byte UTF-8), then a name that
// the user gives, then a known name in the XML declaration. Text with none of
// these is taken as UTF-8, unless the caller asks for a guess.
package charset

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// headSize is how many bytes are searched for a declaration.
const headSize = 4096

// NewReader returns the text of r as UTF-8.
//
// If verbatim is true the text is r's own bytes at their own offsets, a UTF-8
// byte-order mark and any ill-formed bytes included, and all reads but the
// first go straight to r. Otherwise the text has no byte-order mark. Either way
// its XML declaration is unchanged, and the encoding named there is to be ignored.
//
// A given name takes the place of the declared one; see [Check]. An error from r comes from Read,
// after the text that precedes it.
func NewReader(r io.Reader, given string) (utf8 io.Reader, verbatim bool) {
	head, r := Peek(r, headSize)
	return readerOf(r, head, given)
}

func readerOf(r io.Reader, head []byte, given string) (utf8 io.Reader, verbatim bool) {
	if wide := Wide(head); wide != nil {
		return wideReader{wide.NewDecoder().Reader(r), sameWide(head)}, false
	}
	if declared := legacy(cmp.Or(given, declaredName(head))); declared != nil {
		return newLegacyReader(r, declared), false
	}
	return r, true
}

// legacy returns the encoding of a name, or nil if that is empty, unknown or means UTF-8.
func legacy(name string) encoding.Encoding {
	if name == "" || meansUTF8(name) {
		return nil
	}
	return lookUp(name)
}

// Check returns an error unless a name is empty, or that of an encoding which can be read.
func Check(name string) error {
	if name != "" && !meansUTF8(name) && lookUp(name) == nil {
		return fmt.Errorf("unknown encoding %q: give a name such as windows-1251, ISO-8859-2 or Shift_JIS", name)
	}
	return nil
}

// Wide returns the form of UTF-16 or UTF-32 that head starts in, or nil. Without
// a byte-order mark it relies on the first two characters being ASCII.
func Wide(head []byte) encoding.Encoding {
	// The shape of head has a "0" for each zero and an "a" for each ASCII character.
	shape := bytes.Clone(head[:min(len(head), 4)])
	for i, c := range shape {
		if c == 0 {
			shape[i] = '0'
		} else if '\t' <= c && c <= '~' {
			shape[i] = 'a'
		}
	}
	switch s := string(shape); {
	case s == "\xff\xfe00" || s == "a000":
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case s == "00\xfe\xff" || s == "000a":
		return utf32.UTF32(utf32.BigEndian, utf32.UseBOM)
	case strings.HasPrefix(s, "\xff\xfe") || s == "a0a0":
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case strings.HasPrefix(s, "\xfe\xff") || s == "0a0a":
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	}
	return nil
}

// declaredName returns the encoding that an XML declaration names at the start
// of head, or "". A UTF-8 byte-order mark hides the declaration, and so wins.
func declaredName(head []byte) string {
	const space = " \t\r\n"
	rest, ok := bytes.CutPrefix(bytes.TrimLeft(head, space), []byte("<?xml"))
	if !ok {
		return ""
	}
	rest, _, _ = bytes.Cut(rest, []byte(">"))
	_, rest, _ = bytes.Cut(rest, []byte("encoding"))
	rest = bytes.TrimLeft(rest, space+"=")
	if len(rest) == 0 || rest[0] != '"' && rest[0] != '\'' {
		return ""
	}
	name, _, _ := bytes.Cut(rest[1:], rest[:1])
	return strings.TrimSpace(string(name))
}

// meansUTF8 reports whether text with this declared encoding is read as UTF-8.
// That includes the wide encodings, since a declaration that could be read byte
// by byte is not written in one.
func meansUTF8(name string) bool {
	switch squeeze(name) {
	case "utf8", "ascii", "usascii", "unicode", "ucs2", "ucs4", "iso10646ucs2", "iso10646ucs4",
		"utf16", "utf16le", "utf16be", "utf32", "utf32le", "utf32be":
		return true
	}
	return false
}

// lookUp returns the named encoding, or nil. The web's names come first, as
// they allow for habit: Latin-1 is read as windows-1252, GB2312 as GBK.
func lookUp(name string) encoding.Encoding {
	for _, spelling := range []string{name, squeeze(name)} {
		if e, err := htmlindex.Get(spelling); err == nil && e != encoding.Replacement {
			return e
		}
		if e, err := ianaindex.IANA.Encoding(spelling); err == nil && e != nil {
			return e
		}
	}
	return nil
}

// squeeze returns name in lower case and without separators.
func squeeze(name string) string {
	return strings.Map(func(r rune) rune {
		if r == '-' || r == '_' || r == ' ' {
			return -1
		}
		return r
	}, strings.ToLower(name))
}
