package city

import (
	"bytes"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/encoding/gml"
	"github.com/cornu-geo/cornu/valid"
)

// check returns the number of faces of each building, and how many buildings have findings.
func check(tb testing.TB, city []byte) (faces []int, faulty int) {
	tb.Helper()
	decoder := gml.NewDecoder(bytes.NewReader(city), gml.Options{SkipProperties: true})
	type verdict struct{ faces, findings int }
	for v, err := range gml.Map(tb.Context(), decoder, func(f *gml.Feature) verdict {
		v := verdict{len(f.Geometries) - 1, len(f.Findings)}
		for _, g := range f.Geometries {
			findings, _ := valid.Check(tb.Context(), g.Shape, valid.Options{Profile: f.Profile})
			v.findings += len(findings)
		}
		return v
	}) {
		require.NoError(tb, err)
		faces, faulty = append(faces, v.faces), faulty+min(v.findings, 1)
	}
	return faces, faulty
}

func TestJustTheSpoiledBuildingsHaveFindings(t *testing.T) {
	var city bytes.Buffer
	spoiled, err := Generate(&city, 1000, 1)
	require.NoError(t, err)
	faces, faulty := check(t, city.Bytes())
	assert.Positive(t, spoiled)
	assert.Equal(t, spoiled, faulty)
	assert.Subset(t, faces, []int{fewestFaces, mostFaces})
}

func TestAuditRefusesAMissedFault(t *testing.T) {
	answers := []float64{7, 1}
	assert.NoError(t, audit(1)(answers, answers))
	assert.Error(t, audit(2)(answers, answers))
	assert.Error(t, audit(1)(answers, []float64{6}))
}

func BenchmarkValidate(b *testing.B) {
	var city bytes.Buffer
	_, err := Generate(&city, 2000, 1)
	require.NoError(b, err)
	b.SetBytes(int64(city.Len()))
	b.ReportAllocs()
	for b.Loop() {
		check(b, city.Bytes())
	}
}
