package main

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestBuffer(t *testing.T) {
	for _, tc := range []struct {
		input string
		flags []string
		area  float64
	}{
		{square, []string{"--distance", "1"}, 32 + math.Pi},
		{square, []string{"--distance", "-1", "--to", "gml"}, 4},
		{square, []string{"--distance=1", "--join", "mitre"}, 36},
		{square, []string{"--distance=1", "--join", "bevel"}, 34},
		{"LINESTRING (0 0, 5 0)", []string{"--distance=1", "--cap", "flat"}, 10},
		{"POINT (0 0)\nPOINT (1 0)", []string{"--distance=1", "--cap", "square"}, 6},
	} {
		got := cornu(t, tc.input, append([]string{"buffer", "-"}, tc.flags...)...)
		require.Equal(t, outcome{0, got.stdout, ""}, got)
		assert.InDelta(t, tc.area, cornu(t, got.stdout, "measure", "--format", "json", "-").records(t)[0].Area, 1e-12, tc.flags)
	}
}

// A circle of radius r, where the curvature is K, has the area πr²(1 − Kr²/12).
func TestBufferIsInMetresOnTheEllipsoid(t *testing.T) {
	got := cornu(t, "SRID=4326;POINT (180 0)", "buffer", "--distance", "1000", "--to", "gml", "-")
	assert.InDelta(t, math.Pi*1e6*(1-1e6/12/6356752/6356752), cornu(t, got.stdout, "measure", "--format", "json", "-").records(t)[0].Area, 1e-4)
}

func TestBufferUsage(t *testing.T) {
	for want, args := range map[string][]string{
		"give the distance": {"-"},
		"as a number":       {"--distance", "NaN", "-"},
		"name one input":    {"--distance", "1"},
		"the mitre limit":   {"--distance", "1", "--mitre-limit", "0", "-"},
		"round, flat":       {"--distance", "1", "--cap", "pointed", "-"},
	} {
		got := cornu(t, square, append([]string{"buffer"}, args...)...)
		assert.Equal(t, exitTrouble, got.status)
		assert.Contains(t, got.stderr, want)
	}
}
