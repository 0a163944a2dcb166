package topo_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/analysis"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/topo"
)

func summary(defects []topo.Defect) (lines []string) {
	for _, d := range defects {
		size := d.Shape.Area()
		if d.Shape.Dimension() == 1 {
			size = d.Shape.Length()
		}
		lines = append(lines, fmt.Sprintf("%s %v %.4g", d.Rule, d.Features, size))
	}
	return lines
}

func TestCoverage(t *testing.T) {
	const holed = "POLYGON ((0 0, 9 0, 9 9, 0 9, 0 0), (3 3, 3 6, 6 6, 6 3, 3 3))"
	millimetre := topo.CoverageOptions{Tolerance: 0.001}
	slit := []string{box(0, 0, 4, 9), box(4.1, 0, 9, 9), box(0, 9, 9, 10), box(0, -1, 9, 0)}
	for name, test := range map[string]struct {
		features []string
		opts     topo.CoverageOptions
		want     []string
	}{
		"neighbours":         {features: []string{box(0, 0, 1, 1), box(1, 0, 2, 1), "LINESTRING (0 0, 3 3)"}},
		"an open bay":        {features: slit[:3]},
		"a filled hole":      {features: []string{holed, box(3, 3, 6, 6)}},
		"parts of a feature": {features: []string{"GEOMETRYCOLLECTION (" + box(0, 0, 2, 2) + ", " + box(1, 1, 3, 3) + ")"}},
		"an overlap":         {features: []string{box(0, 0, 2, 2), box(1, 1, 3, 3)}, want: []string{"coverage-overlap [0 1] 1"}},
		"three copies":       {features: []string{holed, holed, holed, box(3, 3, 6, 6)}, want: []string{"coverage-overlap [0 1 2] 72"}},
		"across two patches": {
			features: []string{"MULTISURFACE (((0 0, 2 0, 2 2, 0 2, 0 0)), ((2 0, 4 0, 4 2, 2 2, 2 0)))", box(1, 1, 3, 3)},
			want:     []string{"coverage-overlap [0 1] 2"},
		},
		"an empty hole":       {features: []string{holed}, want: []string{"coverage-gap [0] 9"}},
		"round an island":     {features: []string{holed, box(4, 4, 5, 5)}, want: []string{"coverage-gap [0 1] 8"}},
		"a slit":              {slit, topo.CoverageOptions{GapWidth: 0.11}, []string{"coverage-gap [0 1 2 3] 0.9"}},
		"a slit too wide":     {slit, topo.CoverageOptions{GapWidth: 0.09}, nil},
		"a square too wide":   {[]string{holed}, topo.CoverageOptions{GapWidth: 2.9}, nil},
		"a square narrow":     {[]string{holed}, topo.CoverageOptions{GapWidth: 3.1}, []string{"coverage-gap [0] 9"}},
		"rounding, exactly":   {features: []string{box(0, 0, 1, 1), box(0.9996, 0, 2, 1)}, want: []string{"coverage-overlap [0 1] 0.0004"}},
		"rounding, tolerated": {[]string{box(0, 0, 1, 1), box(0.9996, 0, 2, 1)}, millimetre, nil},
		"two millimetres":     {[]string{box(0, 0, 1, 1), box(0.998, 0, 2, 1)}, millimetre, []string{"coverage-overlap [0 1] 0.002"}},
		"a chord for an arc": {
			[]string{"CURVEPOLYGON (COMPOUNDCURVE (CIRCULARSTRING (1 0, 0 1, -1 0), (-1 0, 0 -1, 1 0)))", box(-1, 0, 1, 2)},
			millimetre, []string{"coverage-overlap [0 1] 1.571"},
		},
	} {
		defects, err := topo.CheckCoverage(t.Context(), shapes(t, test.features...), test.opts)
		require.NoError(t, err, name)
		assert.Equal(t, test.want, summary(defects), name)
		for _, d := range defects {
			area, err := analysis.Prepare(d.Shape)
			require.NoError(t, err)
			assert.Equal(t, primitive.Interior, area.Locate(d.At), name)
		}
	}
}

func TestNeighboursThatShareARoundedArcAreNoAlarm(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 400 {
		radius, start, sweep := 5+200*random.Float64(), 7*random.Float64(), 0.2+2*random.Float64()
		at := func(share, scale float64) string {
			sin, cos := math.Sincos(start + share*sweep)
			return fmt.Sprintf("%.3f %.3f", 500000+scale*radius*cos, 5600000+scale*radius*sin)
		}
		middle := func() float64 { return 0.1 + 0.8*random.Float64() }
		shared := at(middle(), 1)
		if random.IntN(2) == 0 { // this neighbour has it as two arcs
			shared = at(0.75, 1) + ", " + at(0.5, 1) + ", " + at(0.25, 1)
		}
		inner := at(middle(), 1)
		if len(shared) > 30 {
			inner = at(0.3+0.4*random.Float64(), 1)
		}
		features := []string{
			fmt.Sprintf("CURVEPOLYGON (COMPOUNDCURVE (CIRCULARSTRING (%s, %s, %s), (%[3]s, %s, %[1]s)))", at(0, 1), inner, at(1, 1), at(0, 0)),
			fmt.Sprintf("CURVEPOLYGON (COMPOUNDCURVE (CIRCULARSTRING (%s, %s, %s), (%[3]s, %s, %s, %[1]s)))", at(1, 1), shared, at(0, 1), at(0, 4), at(1, 4)),
		}
		defects, err := topo.CheckCoverage(t.Context(), shapes(t, features...), topo.CoverageOptions{Tolerance: 0.001})
		require.NoError(t, err)
		require.Empty(t, summary(defects), "%q", features)
	}
}

func TestPlantedFaultsAreEachFoundOnce(t *testing.T) {
	const side = 9
	for seed := range 10 {
		random := rand.New(rand.NewPCG(uint64(seed), 5))
		var features, want []string
		for i := range side * side {
			// The east side of every parcel bulges a metre into the next, unless a fault is planted there.
			x, y, bulge := float64(500000+10*(i%side)), float64(5600000+10*(i/side)), 1.0
			if planted := random.IntN(8); planted < 2 && i%side < side-1 {
				bulge += []float64{0.02, -0.02}[planted]
				want = append(want, fmt.Sprintf("%s %v %.4g", []topo.Rule{topo.Overlap, topo.Gap}[planted], []int{i, i + 1}, math.Abs(lens(bulge)-lens(1))))
			}
			features = append(features, fmt.Sprintf(
				"CURVEPOLYGON (COMPOUNDCURVE ((%v %v, %v %[2]v), CIRCULARSTRING (%[3]v %[2]v, %[5]v %[6]v, %[3]v %[4]v), (%[3]v %[4]v, %[1]v %[4]v), CIRCULARSTRING (%[1]v %[4]v, %[7]v %[6]v, %[1]v %[2]v)))",
				x, y, x+10, y+10, x+10+bulge, y+5, x+1))
		}
		defects, err := topo.CheckCoverage(t.Context(), shapes(t, features...), topo.CoverageOptions{Tolerance: 0.001})
		require.NoError(t, err)
		assert.Equal(t, want, summary(defects))
	}
}

// lens is the area between a chord of 10 and an arc that stands so high on it.
func lens(height float64) float64 {
	radius := (25 + height*height) / (2 * height)
	return radius*radius*math.Asin(5/radius) - 5*(radius-height)
}

func TestNetwork(t *testing.T) {
	const ring = "LINESTRING (0 0, 10 0, 10 10, 0 10, 0 0)"
	for name, test := range map[string]struct{ features, want []string }{
		"a closed network":    {[]string{ring, "LINESTRING (5 0, 5 10)", box(20, 20, 30, 30)}, nil},
		"within rounding":     {[]string{ring, "LINESTRING (5 0, 5 9.9996)"}, nil},
		"a dead end":          {[]string{ring, "LINESTRING (5 0, 5 4)"}, []string{"network-dangle [1] 4"}},
		"an end at a point":   {[]string{ring, "LINESTRING (5 0, 5 4)", "POINT (5 4)"}, nil},
		"an undershoot":       {[]string{ring, "LINESTRING (5 0, 5 9.8)"}, []string{"network-undershoot [1 0] 0.2"}},
		"an overshoot":        {[]string{ring, "LINESTRING (5 0, 5 10.2)"}, []string{"network-dangle [1] 0.2"}},
		"ends that miss":      {[]string{ring, "LINESTRING (5 0, 5 5)", "LINESTRING (5 5.1, 5 10)"}, []string{"network-undershoot [1 2] 0.1"}},
		"a ring left open":    {[]string{"LINESTRING (0 0, 10 0, 10 10, 0 0.3)"}, []string{"network-undershoot [0] 0.3"}},
		"short of a true arc": {[]string{"CIRCULARSTRING (-5 0, 5 0, -5 0)", "LINESTRING (-5 0, 0 4.9)"}, []string{"network-undershoot [1 0] 0.1"}},
	} {
		defects, err := topo.CheckNetwork(t.Context(), shapes(t, test.features...), topo.NetworkOptions{Tolerance: 0.001, Reach: 0.5})
		require.NoError(t, err, name)
		assert.Equal(t, test.want, summary(defects), name)
	}
}
