package curve

import (
	"encoding/json"
	"maps"
	"math"
	"os"
	"slices"
	"testing"

	"github.com/golang/geo/r3"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/primitive"
)

// referenceCase is a row written by testdata/reference.py.
type referenceCase struct {
	Kind               string
	Points             [][3]float64
	InSpace            bool
	Clothoid, Offset   []float64
	Length, Area       float64
	Centroid, Min, Max [3]float64
}

func vectorFrom(v [3]float64) r3.Vector { return r3.Vector{X: v[0], Y: v[1], Z: v[2]} }

func (c *referenceCase) segment(t *testing.T) Segment {
	t.Helper()
	var p []r3.Vector
	for _, v := range c.Points {
		p = append(p, vectorFrom(v))
	}
	switch points := xyz(t, p...); {
	case c.Clothoid != nil:
		return built(NewClothoid(points.Space(), primitive.Affine{Origin: p[0], X: p[1], Y: p[2]}, c.Clothoid[0], c.Clothoid[1], c.Clothoid[2]))(t)
	case c.Offset != nil:
		return built(NewOffset(pathOf(t, built(NewBezier(points, 3))(t)), c.Offset[0], vectorFrom([3]float64(c.Offset[1:]))))(t)
	case c.InSpace:
		return built(NewArcString(points, InSpace))(t)
	default:
		return built(NewArcString(points, InPlan))(t)
	}
}

// TestAgainstMpmath prints, with -v, the table of errors in docs/curves.md.
func TestAgainstMpmath(t *testing.T) {
	data, err := os.ReadFile("testdata/reference.json")
	require.NoError(t, err)
	var cases []referenceCase
	require.NoError(t, json.Unmarshal(data, &cases))
	require.NotEmpty(t, cases)

	origin := r3.Vector{X: 691000, Y: 5935000}
	worst := map[string][4]float64{}
	for _, c := range cases {
		s := c.segment(t)
		gap := func(want [3]float64, got r3.Vector) float64 { return got.Sub(origin).Distance(vectorFrom(want)) }
		centroid, _ := s.Centroid()
		errors := [4]float64{
			math.Abs(s.Length()-c.Length) / c.Length,
			math.Abs(s.fan(s.Start()).Area.Z-c.Area) / c.Length,
			gap(c.Centroid, centroid),
			max(gap(c.Min, s.Envelope().Min()), gap(c.Max, s.Envelope().Max())),
		}
		for i, e := range worst[c.Kind] {
			errors[i] = max(errors[i], e)
		}
		worst[c.Kind] = errors
	}
	const ulp = 0x1p-30 // of a northing
	for _, kind := range slices.Sorted(maps.Keys(worst)) {
		e := worst[kind]
		t.Logf("| %s | %.0e | %.0e | %.1e | %.1e |", kind, e[0], e[1], e[2], e[3])
		assert.Less(t, e[0], 1e-13, "%s: length", kind)
		assert.Less(t, e[1], ulp, "%s: area", kind)
		assert.Less(t, max(e[2], e[3]), 2*ulp, "%s: centroid or envelope", kind)
	}
}
