package lrs_test

import (
	"testing"

	"github.com/golang/geo/r3"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/crs"
	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/encoding/wkt"
	"github.com/cornu-geo/cornu/lrs"
	"github.com/cornu-geo/cornu/primitive"
)

const mile, foot = 1609.344, 0.3048

// must is for values that the tests make up, and so are sound.
func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func path(text string) curve.Path { return must(wkt.Unmarshal([]byte(text))).(curve.Path) }

func element(t *testing.T, text string, options lrs.Options) *lrs.Element {
	t.Helper()
	e, err := lrs.NewElement(path(text), options)
	require.NoError(t, err)
	return e
}

func named(name string) *lrs.Method {
	m := must(lrs.MethodNamed(name))
	return &m
}

func point(x, y float64) *primitive.Point {
	return must(primitive.NewPoint(must(primitive.NewSequence(primitive.Space{}, []float64{x, y}))))
}

func wgs84() *crs.CRS { return must(crs.EPSG(4326)) }

func xy(x, y float64) r3.Vector     { return r3.Vector{X: x, Y: y} }
func xyz(x, y, z float64) r3.Vector { return r3.Vector{X: x, Y: y, Z: z} }

func assertAt(t *testing.T, e *lrs.Element, p lrs.Position, want r3.Vector, tolerance float64) {
	t.Helper()
	got, err := e.Locate(p)
	require.NoError(t, err)
	assert.LessOrEqual(t, got.Distance(want), tolerance, "got %v, want %v", got, want)
}
