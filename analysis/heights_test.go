package analysis_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/cornu-geo/cornu/analysis"
)

func TestAPartWithoutHeightsTakesThoseOfWhatItLiesOn(t *testing.T) {
	const ramp = "POLYGON Z((0 0 0,8 0 8,8 8 8,0 8 0,0 0 0))" // z = x
	for _, tc := range [][3]string{
		{"LINESTRING Z(0 0 0,8 0 8)", "POINT(3 0)", "POINT Z (3 0 3)"},
		{"POINT(3 0)", "LINESTRING M(-1 5 0,0 0 10,8 0 26)", "POINT M (3 0 16)"},
		{ramp, "POINT(3 1)", "POINT Z (3 1 3)"},
		{ramp, "LINESTRING(1 1,5 2,3 3)", "LINESTRING Z (1 1 1, 5 2 5, 3 3 3)"},
		{ramp, "POLYGON((2 2,4 2,4 4,2 2))", "POLYGON Z ((2 2 2, 4 2 4, 4 4 4, 2 2 2))"},
		{ramp, "POLYGON((-2 2,4 2,4 4,-2 4,-2 2))", "POLYGON Z ((0 4 0, 0 2 0, 4 2 4, 4 4 4, 0 4 0))"},
	} {
		assert.Equal(t, tc[2], written(sure(analysis.Intersection(t.Context(), shape(tc[0]), shape(tc[1])))))
	}
}
