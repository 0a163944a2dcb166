package main

import (
	"encoding/json"
	"math"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestAppendNumber(t *testing.T) {
	for want, v := range map[string]float64{
		"0":                   math.Copysign(0, -1),
		"5600003.251":         5600003.251,
		"32500000":            3.25e7,
		"0.30000000000000004": 0.30000000000000004,
		"-0.0000001":          -1e-7,
		"9e-08":               9e-8,
		"1e+21":               1e21,
	} {
		assert.Equal(t, want, string(appendNumber(nil, v)))
	}
}

func TestAppendPrintable(t *testing.T) {
	for text, want := range map[string]string{
		`C:\Flurstück "7"`: `C:\Flurstück "7"`,
		"a\x1b[2J\r\n":     `a\x1b[2J\r\n`,
		"Flurst\xfcck":     `Flurst\xfcck`,
		"\u202eleft\x7f":   `\u202eleft\x7f`,
	} {
		assert.Equal(t, want, string(appendPrintable(nil, text)))
	}
}

func FuzzJSONText(f *testing.F) {
	for _, seed := range []string{"", `"\`, "\x00\n\x7f\u2028", "Flurst\xfcck", "𝄞"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, s string) {
		encoded := jsonText(nil).text(s)
		require.True(t, utf8.Valid(encoded))
		var back string
		require.NoError(t, json.Unmarshal(encoded, &back))
		require.Equal(t, []rune(s), []rune(back))
	})
}
