package analysis_test

import (
	"math/rand/v2"
	"testing"

	"github.com/golang/geo/r3"
	"github.com/stretchr/testify/assert"

	"github.com/cornu-geo/cornu/analysis"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/solid"
)

func TestInteriorPointIsInside(t *testing.T) {
	geometries := []primitive.Geometry{
		shape("MULTIPOINT(0 0,4 4,9 9)"),
		shape("LINESTRING(0 0,4 4)"),
		shape("LINESTRING(0 0,0.1 0.7,0.3 0.2)"),
		shape("POLYGON((0 0,9 0,9 9,0 9,0 0),(0.1 0.1,0.1 8.9,8.9 8.9,8.9 0.1,0.1 0.1))"),
		shape("POLYGON((0 0,4 0,4 2,2 2,2 4,0 4,0 0))"), // an edge on the middle level
		shape("POLYGON((0 0,1000 1000,1000 1000.000000001,0 0))"),
		shape("CURVEPOLYGON(CIRCULARSTRING(5 0,0 5,-5 0,0 4.999999999,5 0))"),
		shape("GEOMETRYCOLLECTION(POINT(9 9),POLYGON((0 0,1 1,2 2,0 0))," + disc5 + ")"),
		enclose(geodesics(179, -1, -178, -1, -178, 1, 179, 1, 179, -1)),
		enclose(geodesics(0, -80, 120, -80, -120, -80, 0, -80)),
		shape("SRID=4326;POLYGON((-180 -90,180 -90,180 90,-180 90,-180 -90))"),
	}
	rng := rand.New(rand.NewPCG(19, 20))
	for range 100 {
		geometries = append(geometries, soundPlot(t, rng, farEast, 3, rng.IntN(2) == 0))
	}
	for i, g := range geometries {
		p, err := analysis.InteriorPoint(t.Context(), g)
		if assert.NoError(t, err, "row %d", i) {
			assert.True(t, sure(analysis.Relate(t.Context(), g, pointAt(g.Space(), p))).Contains(), "row %d: %v", i, p)
		}
	}
}

func TestInteriorPointInSpace(t *testing.T) {
	for _, body := range []*solid.Solid{tetrahedron(), solid.New(ballOf(r3.Vector{}, 5).Exterior(), ballOf(r3.Vector{}, 4.9).Exterior())} {
		assert.Equal(t, primitive.Interior, sure(solid.NewLocator(body)).Locate(sure(analysis.InteriorPoint(t.Context(), body))))
	}
	assert.Equal(t, r3.Vector{X: 1, Z: 1}, sure(analysis.InteriorPoint(t.Context(), shape("POLYGON Z((0 0 0,3 0 0,0 0 3,0 0 0))"))))
	roof := sure(analysis.InteriorPoint(t.Context(), shape("POLYGON Z((0 0 0,4 0 4,4 4 6,0 4 2,0 0 0))")))
	assert.InDelta(t, 0, roof.Distance(r3.Vector{X: 2, Y: 2, Z: 3}), 1e-14)
	assert.InDelta(t, 5, sure(analysis.InteriorPoint(t.Context(), ballOf(r3.Vector{}, 5).Exterior())).Norm(), 1e-14)
}

func TestInteriorPointOfNothing(t *testing.T) {
	for _, text := range []string{"POINT EMPTY", "POLYGON((0 0,1 1,2 2,0 0))"} {
		_, err := analysis.InteriorPoint(t.Context(), shape(text))
		assert.ErrorIs(t, err, analysis.ErrEmpty, text)
	}
}
