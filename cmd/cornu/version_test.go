package main

import (
	"encoding/json"
	"runtime"
	"runtime/debug"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestVersion(t *testing.T) {
	installed := &debug.BuildInfo{Main: debug.Module{Version: "v1.2.0"}}
	cloned := &debug.BuildInfo{Main: debug.Module{Version: "(devel)"}, Settings: []debug.BuildSetting{
		{Key: "vcs.revision", Value: "0123456789abcdef"}, {Key: "vcs.modified", Value: "true"},
	}}
	tools := runtime.Version() + ", " + platform + ")\n"
	assert.Equal(t, "cornu v1.2.0 ("+tools, buildOf("", installed).text())
	assert.Equal(t, "cornu v2.0.0 ("+tools, buildOf("v2.0.0", installed).text())
	assert.Equal(t, "cornu devel (commit 0123456789ab, modified, "+tools, buildOf("", cloned).text())

	var fields map[string]any
	require.NoError(t, json.Unmarshal(buildOf("v2.0.0", cloned).json(), &fields))
	assert.Equal(t, map[string]any{"version": "v2.0.0", "commit": "0123456789abcdef", "modified": true, "go": runtime.Version(), "platform": platform}, fields)
	assert.Equal(t, outcome{stdout: thisBuild().text()}, cornu(t, "", "version"))
	assert.Equal(t, cornu(t, "", "version"), cornu(t, "", "--version"))
}
