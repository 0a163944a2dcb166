package parcels

import (
	"bytes"
	"encoding/xml"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func generate(t *testing.T, spec Spec) []byte {
	t.Helper()
	var out bytes.Buffer
	_, err := Generate(&out, spec)
	require.NoError(t, err)
	return out.Bytes()
}

func TestGenerateIsSeeded(t *testing.T) {
	first := generate(t, Spec{20, 0.3, 1})
	assert.Equal(t, first, generate(t, Spec{20, 0.3, 1}))
	assert.NotEqual(t, first, generate(t, Spec{20, 0.3, 2}))
}

func TestRingsAreClosedAndOfEverySize(t *testing.T) {
	var document struct {
		Exteriors []string `xml:"member>Parcel>geometry>Polygon>exterior>LinearRing>posList"`
	}
	require.NoError(t, xml.Unmarshal(generate(t, Spec{Count: 1000, Seed: 1}), &document))
	require.Len(t, document.Exteriors, 1000)
	fewest, most := 1000, 0
	for _, list := range document.Exteriors {
		numbers := strings.Fields(list)
		require.Equal(t, numbers[:2], numbers[len(numbers)-2:])
		fewest, most = min(fewest, len(numbers)/2-1), max(most, len(numbers)/2-1)
	}
	assert.Equal(t, [2]int{8, 80}, [2]int{fewest, most})
}

func TestShareOfArcs(t *testing.T) {
	var document struct {
		Curves []struct {
			Arcs  []string `xml:"Arc>posList"`
			Lines []string `xml:"LineStringSegment>posList"`
		} `xml:"member>Parcel>geometry>Polygon>exterior>Ring>curveMember>Curve>segments"`
	}
	require.NoError(t, xml.Unmarshal(generate(t, Spec{Count: 300, ArcShare: 0.3, Seed: 1}), &document))
	var arcs, straight int
	for _, curve := range document.Curves {
		arcs += len(curve.Arcs)
		for _, list := range curve.Lines {
			straight += len(strings.Fields(list))/2 - 1
		}
	}
	assert.InDelta(t, 0.3, float64(arcs)/float64(arcs+straight), 0.02)
}
