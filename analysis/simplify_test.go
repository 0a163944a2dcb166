package analysis_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/golang/geo/r3"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/analysis"
	"github.com/cornu-geo/cornu/complex"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/valid"
)

func TestSimplify(t *testing.T) {
	const same = ""
	for _, c := range []struct {
		name, in  string
		tolerance float64
		want      string
	}{
		{"in line", "LINESTRING (0 0, 1 0, 1 0, 2 0, 3 1)", 0, "LINESTRING (0 0, 2 0, 3 1)"},
		{"measures", "LINESTRING M (0 0 1, 5 1 2, 10 0 3, 10 9 4)", 1, "LINESTRING M (0 0 1, 10 0 3, 10 9 4)"},
		{"heights count", "LINESTRING Z (0 0 0, 5 0 2, 10 0 0)", 1, same},
		{"there and back", "LINESTRING (0 0, 1 0, 2 0, 1 0)", 9, same},
		{"a ring's start", "POLYGON ((2 0, 4 0, 4 4, 0 4, 0 0, 2 0))", 1, "POLYGON ((4 0, 4 4, 0 4, 0 0, 4 0))"},
		{"no collapse", "POLYGON ((0 0, 4 0, 0 4, 0 0))", 99, same},
		{"a hole in the way", "POLYGON ((0 0, 20 0, 20 20, 10 23, 0 20, 0 0), (9 21, 10 22, 11 21, 9 21))", 4, same},
		{"a point in the way", "GEOMETRYCOLLECTION (LINESTRING (0 0, 5 2, 10 0), POINT (5 1))", 3, same},
		{"an arc in the way", "MULTICURVE ((0 0, 5 2, 10 0), CIRCULARSTRING (3 -2, 5 0.1, 7 -2))", 3, same},
		{"a crossing", "MULTILINESTRING ((0 0, 5 2, 10 0), (2 1.5, 3 0.5))", 3, same},
		{"two ways", "MULTILINESTRING ((0 0, 5 1, 10 0), (0 0, 5 -2, 10 0))", 3, "MULTILINESTRING ((0 0, 10 0), (0 0, 5 -2, 10 0))"},
		{
			"beside an arc", "CURVEPOLYGON (COMPOUNDCURVE (CIRCULARSTRING (5 0, 0 5, -5 0), (-5 0, -1 -0.5, 2 0.5, 5 0)))", 1,
			"CURVEPOLYGON (COMPOUNDCURVE (CIRCULARSTRING (5 0, 0 5, -5 0), (-5 0, 5 0)))",
		},
		{
			"neighbours", "GEOMETRYCOLLECTION (POLYGON ((0 0, 5 0, 5.5 2, 4.5 3, 5 5, 0 5, 0 0)), POLYGON ((5 0, 9 0, 9 5, 5 5, 4.5 3, 5.5 2, 5 0)))", 1,
			"GEOMETRYCOLLECTION (POLYGON ((0 0, 5 0, 5 5, 0 5, 0 0)), POLYGON ((5 0, 9 0, 9 5, 5 5, 5 0)))",
		},
		{"metres", "SRID=4326;LINESTRING (0 60, 0.001 61, 0 62, 0.002 63, 0 64)", 60, "LINESTRING (0 60, 0 62, 0.002 63, 0 64)"},
		{
			"a point a turn away", "SRID=4326;GEOMETRYCOLLECTION (LINESTRING (176 0, 181 2, 186 0), POINT (-179 1))", 1e6,
			"GEOMETRYCOLLECTION (LINESTRING (176 0, 181 2, 186 0), POINT (-179 1))",
		},
	} {
		if c.want == same {
			c.want = c.in
		}
		assert.Equal(t, c.want, written(sure(analysis.Simplify(t.Context(), shape(c.in), c.tolerance))), c.name)
	}
	_, err := analysis.Simplify(t.Context(), shape(box4), math.NaN())
	assert.ErrorIs(t, err, primitive.ErrParameter)
	_, err = analysis.Simplify(t.Context(), tetrahedron(), 1)
	assert.ErrorIs(t, err, primitive.ErrUnsupported)
}

func TestSimplifyKeepsEveryRelation(t *testing.T) {
	rng := rand.New(rand.NewPCG(21, 22))
	before, after := 0, 0
	for round := range 200 {
		var members []primitive.Geometry
		for range 3 {
			members = append(members, soundPlot(t, rng, r3.Vector{X: float64(rng.IntN(40))}, 1+round%2, true), motley(rng, 0))
		}
		tolerance := 3 * rng.Float64()
		thinned := sure(analysis.Simplify(t.Context(), complex.NewMultiGeometry(members...), tolerance)).(*complex.MultiGeometry)
		for i, g := range members {
			h := thinned.Member(i)
			before, after = before+len(written(g)), after+len(written(h))
			for _, f := range sure(valid.Check(t.Context(), h, valid.Options{Profile: valid.OGC})) {
				require.NotEqual(t, valid.Error, f.Severity, "%s: %s", f.Message, written(h))
			}
			if round%10 == 0 {
				strays := sure(analysis.Hausdorff(t.Context(), g, h, analysis.HausdorffOptions{MaxError: 1e-3}))
				require.LessOrEqual(t, strays.Distance, tolerance+1e-3)
			}
			for j := range i {
				require.Equal(t, sure(analysis.Relate(t.Context(), g, members[j])).String(), sure(analysis.Relate(t.Context(), h, thinned.Member(j))).String(),
					"round %d: %s and %s", round, written(g), written(members[j]))
			}
		}
	}
	assert.Less(t, after, before*19/20, "something must go")
}

func BenchmarkSimplify(b *testing.B) {
	ring := wavyRing(farEast, 1000, 100_000)
	b.ReportAllocs()
	for b.Loop() {
		sure(analysis.Simplify(b.Context(), ring, 0.5))
	}
}
