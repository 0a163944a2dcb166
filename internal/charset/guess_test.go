package charset

import (
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/htmlindex"
)

func TestGuess(t *testing.T) {
	const russian = "Земельный участок № 12, улица Зелёная, «Берёзка»"
	for _, c := range []struct{ text, savedAs, want string }{
		{russian, "windows-1251", "windows-1251"},
		{strings.ToUpper(russian), "windows-1251", "windows-1251"},
		{"Земельна ділянка, вулиця Київська", "windows-1251", "windows-1251"},
		{"Flurstück, Größe 12 m², Straße", "windows-1252", "windows-1252"},
		{"Parcelle à côté de l’église, 45°", "windows-1252", "windows-1252"},
		{"São João, estação", "windows-1252", "windows-1252"},
		{russian, "utf-8", ""},
		{russian, "utf-16le", ""},
		{"Земельный участок, улица Советская", "koi8-r", ""},
		{"Земельный участок", "ibm866", ""},
		{"Οδός Ακαδημίας, γεωτεμάχιο", "windows-1253", ""},
		{"Działka, ulica Długa", "windows-1250", ""},
		{"東京都の道路と建物", "shift_jis", ""},
		{"北京市的道路和建筑物", "gbk", ""},
	} {
		encoding, err := htmlindex.Get(c.savedAs)
		require.NoError(t, err)
		for _, prolog := range []string{"", declaration("UTF-8"), declaration("ANSI")} {
			saved, err := encoding.NewEncoder().String(prolog + "<name>" + c.text + "</name>")
			require.NoError(t, err)
			assert.Equal(t, c.want, Guess([]byte(saved)), "%s in %s", c.text, c.savedAs)
		}
	}
	for name, saved := range map[string]string{
		"declared":              declaration("ISO-8859-2") + "<a>st\xfcck</a>",
		"marked":                "\ufeff<a>st\xfcck</a>",
		"damaged UTF-8":         "<a>Straße, Größe, st\xfcck</a>",
		"cut inside a sequence": strings.Repeat("a", GuessSize-1) + "ü",
	} {
		assert.Empty(t, Guess([]byte(saved)), name)
	}
}

func TestAGuessLeavesUTF8AsItIs(t *testing.T) {
	later := strings.Repeat("1 2 ", GuessSize/4) + "Łódź, \x1b" + strings.Repeat("道", 3*longestRun) + "ü"
	saved := "<!-- \xa9 f\xfcr -->" + later + " " + strings.Repeat("\xe9", 3*longestRun)
	for _, source := range []io.Reader{strings.NewReader(saved), iotest.OneByteReader(strings.NewReader(saved))} {
		r, verbatim := NewGuessingReader(source, "")
		got, err := io.ReadAll(r)
		require.NoError(t, err)
		assert.False(t, verbatim)
		assert.Equal(t, "<!-- © für -->"+later+" "+strings.Repeat("é", 3*longestRun), string(got))
	}
}
