package main

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestCompletion(t *testing.T) {
	const files, noFiles, noSpace = " :0", " :4", " :6"
	for typed, want := range map[string]string{
		"ve":                         "version" + noFiles,
		"validate ":                  files,
		"validate -o ":               files,
		"validate --profile i":       "iso inspire" + noFiles,
		"validate --format ":         "text json geojson html" + noFiles,
		"validate --strict ":         files,
		"validate --tolerance ":      noFiles,
		"validate --ignore x,nested": "x,nested-holes" + noFiles,
		"measure --limit d":          "degree= depth=" + noSpace,
		"convert --to gml3":          "gml3.1 gml3.3" + noFiles,
		"overlay u":                  "union" + noFiles,
		"overlay union ":             files,
		"rules hole-":                "hole-outside" + noFiles,
		"tin build --breaklines ":    files,
		"tin build --element h":      "hole=" + noSpace,
		"tin sample --axis-order e":  "east-north" + noFiles,
		"lrs locate --table ":        files,
		"lrs project --decimal c":    "comma" + noFiles,
	} {
		out := cornu(t, "", strings.Split("__completeNoDesc "+typed, " ")...)
		assert.Equal(t, strings.Fields(want), strings.Fields(out.stdout), typed)
	}
}

func TestEveryWordThatIsSuggestedIsTaken(t *testing.T) {
	for _, flag := range []string{"--profile", "--encoding", "--method", "--decimal"} {
		words := strings.Fields(cornu(t, "", "__completeNoDesc", "lrs", "locate", flag, "").stdout)
		assert.Greater(t, len(words), 2, flag)
		for _, word := range words[:len(words)-1] {
			assert.Equal(t, exitOK, cornu(t, "", "lrs", "locate", flag, word, "--help").status, word)
		}
	}
}
