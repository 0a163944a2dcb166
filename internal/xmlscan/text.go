package xmlscan

import (
	"bytes"
	"unicode/utf8"
)

// IsSpace reports whether c is white space in XML.
func IsSpace(c byte) bool { return c <= ' ' && (c == ' ' || c == '\n' || c == '\t' || c == '\r') }

// TrimSpace returns b without the white space at its ends.
func TrimSpace(b []byte) []byte {
	b = b[skipSpace(b, 0):]
	for len(b) > 0 && IsSpace(b[len(b)-1]) {
		b = b[:len(b)-1]
	}
	return b
}

func skipSpace(b []byte, i int) int {
	for i < len(b) && IsSpace(b[i]) {
		i++
	}
	return i
}

func hasPrefix(b []byte, prefix string) bool {
	return len(b) >= len(prefix) && string(b[:len(prefix)]) == prefix
}

// reference decodes the entity or character reference at the start of b and
// returns its length, which is 0 if it is not one that XML itself defines.
func reference(b []byte) (r rune, n int) {
	if hasPrefix(b, "&#") {
		return characterReference(b)
	}
	for i, name := range [...]string{"&lt;", "&gt;", "&amp;", "&quot;", "&apos;"} {
		if hasPrefix(b, name) {
			return rune(`<>&"'`[i]), len(name)
		}
	}
	return 0, 0
}

func characterReference(b []byte) (r rune, n int) {
	base, i := rune(10), len("&#")
	if hasPrefix(b, "&#x") {
		base, i = 16, len("&#x")
	}
	for ; i < len(b) && r <= utf8.MaxRune; i++ {
		switch c := b[i]; {
		case c-'0' < 10:
			r = r*base + rune(c-'0')
		case base == 16 && c|0x20-'a' < 6:
			r = r*base + rune(c|0x20-'a') + 10
		case c == ';' && r != 0 && utf8.ValidRune(r):
			return r, i + 1
		default:
			return 0, 0
		}
	}
	return 0, 0
}

// appendText appends the characters that checked text without tags stands for.
func appendText(dst, text []byte) []byte {
	for {
		i := bytes.IndexAny(text, "&<")
		if i < 0 {
			return append(dst, text...)
		}
		dst, text = append(dst, text[:i]...), text[i:]
		switch {
		case text[0] == '&':
			r, n := reference(text)
			dst, text = utf8.AppendRune(dst, r), text[n:]
		case hasPrefix(text, cdataOpen):
			var literal []byte
			literal, text, _ = bytes.Cut(text[len(cdataOpen):], []byte(cdataClose))
			dst = append(dst, literal...)
		case hasPrefix(text, commentOpen):
			_, text, _ = bytes.Cut(text[len(commentOpen):], []byte(commentClose))
		default:
			_, text, _ = bytes.Cut(text[len(instructionOpen):], []byte(instructionClose))
		}
	}
}
