package main

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestNothingIsLostBetweenPieces(t *testing.T) {
	const polygon = `<gml:Polygon gml:id="p7"><gml:posList>1.250 20.500</gml:posList></gml:Polygon>`
	var got totals
	require.NoError(t, got.read(strings.NewReader(strings.Repeat(polygon, 10_000))))
	assert.Equal(t, totals{10_000, 217_500}, got)
}
