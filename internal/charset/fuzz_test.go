package charset

import (
	"bytes"
	"io"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf8"

	"github.com/stretchr/testify/require"
)

func FuzzReader(f *testing.F) {
	for _, saved := range []string{
		"\xff\xfe<\x00a\x00\x3d\xd8\x00\xde", "\x00\x00\x00<\x00\x00\x04\x16", "\xef\xbb\xbf<a>\xff", "\xfe\xff\x00",
		declaration("windows-1251") + "<\xe0\xe1/>", declaration("ISO-8859-1") + "grün", declaration("Shift_JIS") + "\x93\xfa\x96",
		declaration("ISO-2022-JP") + "\x1b$BF|\x1b(B", declaration("runes"),
	} {
		f.Add(saved)
	}
	f.Fuzz(func(t *testing.T, saved string) {
		r, verbatim := NewReader(strings.NewReader(saved), "")
		text, err := io.ReadAll(r)
		require.NoError(t, err)
		requireText(t, saved, string(text), verbatim) // however it arrives
		if verbatim {
			require.Equal(t, saved, string(text))
			return
		}
		require.True(t, utf8.Valid(text))

		// What is written in the same encoding reads the same, unless it is refused or was damaged.
		var again strings.Builder
		w := NewWriter(&again, r)
		if _, err := io.Copy(w, iotest.HalfReader(strings.NewReader(string(text)))); err == nil && w.Close() == nil &&
			!bytes.ContainsAny(text, "\ufffd\ufeff\x1b") {
			requireText(t, again.String(), string(text), false)
		}
	})
}

func FuzzGuess(f *testing.F) {
	for _, saved := range []string{"<a>\xc4\xee\xec</a>", "<!-- \xa9 --><a>Flurst\xfcck grün</a>", declaration("ANSI") + "\xe9"} {
		f.Add(saved)
	}
	ascii := func(r rune) rune {
		if r < utf8.RuneSelf {
			return r
		}
		return -1
	}
	f.Fuzz(func(t *testing.T, saved string) {
		if Guess([]byte(saved)) == "" {
			return
		}
		r, _ := NewGuessingReader(iotest.HalfReader(strings.NewReader(saved)), "")
		text, err := io.ReadAll(r)
		require.NoError(t, err)
		require.True(t, utf8.Valid(text))
		require.Equal(t, strings.Map(ascii, saved), strings.Map(ascii, string(text)), "the markup stays")
	})
}
