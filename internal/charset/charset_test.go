package charset

import (
	"errors"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

func declaration(name string) string {
	return `<?xml version="1.0" encoding="` + name + `"?>`
}

// requireText reads saved both whole and a byte at a time.
func requireText(t *testing.T, saved, want string, wantVerbatim bool) {
	t.Helper()
	for _, source := range []io.Reader{
		strings.NewReader(saved),
		iotest.DataErrReader(iotest.OneByteReader(strings.NewReader(saved))),
	} {
		r, verbatim := NewReader(source, "")
		got, err := io.ReadAll(r)
		require.NoError(t, err)
		require.Equal(t, want, string(got))
		require.Equal(t, wantVerbatim, verbatim)
	}
}

func TestUTF8IsVerbatim(t *testing.T) {
	for name, text := range map[string]string{
		"empty":                   "",
		"no declaration":          "<a>Flurstück</a>",
		"declared":                declaration("UTF-8") + "<a>ü</a>",
		"mark beats declaration":  "\ufeff" + declaration("windows-1251") + "<a>ü</a>",
		"bytes beat UTF-16":       declaration("UTF-16") + "<a>ü</a>",
		"encoding as attribute":   `<?xml version="1.0"?><a encoding="base64"/>`,
		"declaration without end": `<?xml version="1.0" encoding=`,
	} {
		t.Run(name, func(t *testing.T) { requireText(t, text, text, true) })
	}
}

func TestLegacyEncodings(t *testing.T) {
	far := strings.Repeat("5600003.251 ", 10000)
	long := strings.Repeat("道", evidenceSize)
	for _, c := range []struct{ name, prolog, saved, want string }{
		{"Latin-1", declaration("ISO-8859-1"), "Flurst\xfcck", "Flurstück"},
		{"loose spelling", declaration("Latin-1"), "\xe9", "é"},
		{"windows-1251", declaration("windows-1251"), "\xc4\xee\xec", "Дом"},
		{"Shift_JIS", declaration("Shift_JIS"), "\x93\xb9\x98\x48", "道路"},
		{"ISO-2022-JP", declaration("ISO-2022-JP"), "\x1b$BF;O)\x1b(B", "道路"},
		{"DOS", declaration("IBM850"), "\x81", "ü"},
		{"blank lines first", "\r\n\n <?xml version='1.0' encoding = 'cp1250' ?>", "\xb3", "ł"},
		{"far into the text", declaration("ISO-8859-1") + far, "\xfc", "ü"},
		{"really UTF-8", declaration("ISO-8859-1") + far, "ü", "ü"},
		{"really UTF-8, past the evidence", declaration("Shift_JIS"), long, long},
	} {
		t.Run(c.name, func(t *testing.T) { requireText(t, c.prolog+c.saved, c.prolog+c.want, false) })
	}
}

func TestWideEncodings(t *testing.T) {
	for name, wide := range map[string]encoding.Encoding{
		"UTF-16LE": unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		"UTF-16BE": unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		"UTF-32LE": utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM),
		"UTF-32BE": utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM),
	} {
		t.Run(name, func(t *testing.T) {
			for _, text := range []string{"\n" + declaration("ISO-8859-1") + "<a>ü𝄞</a>", "POINT (1 2)"} {
				for _, mark := range []string{"", "\ufeff"} {
					saved, err := wide.NewEncoder().String(mark + text)
					require.NoError(t, err)
					requireText(t, saved, text, false)
				}
			}
		})
	}
}

func TestUnknownEncoding(t *testing.T) {
	for _, name := range []string{"klingon", "ISO-2022-KR"} {
		requireText(t, declaration(name)+"<a>ü</a>", declaration(name)+"<a>ü</a>", true)
		assert.ErrorContains(t, Check(name), name)
	}
}

func TestAGivenNameBeatsOnlyTheDeclaration(t *testing.T) {
	for saved, want := range map[string]string{
		"\xc4\xee\xec":                         "Дом",
		declaration("latin1") + "\xc4\xee\xec": declaration("latin1") + "Дом",
		"Дом":                                  "Дом",
		"\xff\xfe\x14\x04":                     "Д",
	} {
		r, _ := NewReader(strings.NewReader(saved), "cp1251")
		got, err := io.ReadAll(r)
		require.NoError(t, err)
		assert.Equal(t, want, string(got))
	}
}

func TestReadErrorFollowsTheText(t *testing.T) {
	cut := errors.New("cut off")
	for saved, want := range map[string]string{
		"<a>":                          "<a>",
		declaration("latin1") + "\xfc": declaration("latin1") + "ü",
	} {
		r, _ := NewReader(io.MultiReader(strings.NewReader(saved), iotest.ErrReader(cut)), "")
		got, err := io.ReadAll(r)
		assert.Equal(t, want, string(got))
		assert.ErrorIs(t, err, cut)
	}
}
