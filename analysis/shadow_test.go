package analysis_test

import (
	"math"
	"testing"

	"github.com/golang/geo/r3"
	"github.com/stretchr/testify/assert"

	"github.com/cornu-geo/cornu/analysis"
	"github.com/cornu-geo/cornu/grid"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/solid"
	"github.com/cornu-geo/cornu/surface"
	"github.com/cornu-geo/cornu/valid"
)

func TestSolidsAndGridsAreSeenFromAbove(t *testing.T) {
	ctx, frame := t.Context(), grid.Frame{Low: []int{0, 0}, High: []int{4, 2}}
	for name, g := range map[string]primitive.Geometry{
		"a hollow cube": solid.New(crate(0, 4, 0), crate(1, 1, 0b111111)),
		"a grid":        sure(grid.NewRectified(frame, coords(flatland, 0, 0), r3.Vector{X: 1}, r3.Vector{Y: 2})),
	} {
		assert.Equal(t, "2FFF1FFF2", sure(analysis.Relate(ctx, g, shape(box4))).String(), name)
		assert.True(t, sure(sure(analysis.Prepare(g)).Contains(ctx, shape("POINT(1 1)"))), name)
		assert.InDelta(t, 5, sure(analysis.Distance(ctx, g, shape("POINT(7 8)"))), 0, name)
		assert.Equal(t, "LINESTRING (0 1, 4 1)", written(sure(analysis.Intersection(ctx, g, shape("LINESTRING(-1 1,9 1)")))), name)
		assert.Equal(t, "POLYGON EMPTY", written(sure(analysis.Difference(ctx, g, shape(box4)))), name)
		assert.InDelta(t, 16, sure(analysis.Union(ctx, g)).Area(), 0, name)
		assert.InDelta(t, 32+math.Pi, sure(analysis.Buffer(ctx, g, 1, analysis.BufferOptions{})).Area(), 1e-12, name)
		assert.InDelta(t, 4, sure(analysis.Buffer(ctx, g, -1, analysis.BufferOptions{})).Area(), 1e-12, name)
		gap := sure(analysis.Hausdorff(ctx, g, shape("POINT(1 0)"), analysis.HausdorffOptions{}))
		assert.InDelta(t, 5, gap.Distance, 1e-6, name)
	}
}

func TestTheShadowOfAnUprightPipeIsItsRim(t *testing.T) {
	row := func(z float64) primitive.Sequence { return coords(upland, 1, 0, z, 0, 1, z, -1, 0, z) }
	pipe := sure(surface.New(sure(surface.NewCylinder(row(0), row(5)))))
	assert.True(t, sure(analysis.Relate(t.Context(), pipe, shape("POINT(0 0)"))).Disjoint())
	assert.InDelta(t, 2*math.Pi, sure(analysis.Buffer(t.Context(), pipe, 0.5, analysis.BufferOptions{})).Area(), 0.01)
}

func TestTheShadowOfABallIsADisc(t *testing.T) {
	half := sure(analysis.Intersection(t.Context(), ballOf(r3.Vector{Z: 7}, 1), shape("POLYGON((0 -2,2 -2,2 2,0 2,0 -2))")))
	requireValid(t, half, valid.OGC)
	assert.Equal(t, primitive.TypePolygon, half.Type())
	assert.InDelta(t, math.Pi/2, half.Area(), math.Pi*4e-4) // the rim, by the error of the mesh
}
