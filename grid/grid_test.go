package grid_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/golang/geo/r3"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/crs"
	"github.com/cornu-geo/cornu/grid"
	"github.com/cornu-geo/cornu/internal/mass"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/solid"
	"github.com/cornu-geo/cornu/surface"
)

func flat(coords ...float64) primitive.Sequence {
	return must(primitive.NewSequence(primitive.Space{}, coords))
}

func high(coords ...float64) primitive.Sequence {
	return must(primitive.NewSequence(primitive.Space{Layout: primitive.XYZ}, coords))
}

func vec(x, y, z float64) r3.Vector { return r3.Vector{X: x, Y: y, Z: z} }

// sampled returns the grid by array of a function of the indices.
func sampled(f grid.Frame, layout primitive.Layout, order grid.Order, at func(i, j, k float64) r3.Vector) *grid.Grid {
	var points []r3.Vector
	for index := range must(order.Indices(f)) {
		index = append(slices.Clone(index), 0, 0)
		points = append(points, at(float64(index[0]), float64(index[1]), float64(index[2])))
	}
	return must(grid.NewByArray(f, must(mass.Project(primitive.Space{Layout: layout}, points...)), order))
}

func fan(i, j, k float64) r3.Vector {
	sin, cos := math.Sincos(j / 4)
	return vec(500000+(50+10*i)*cos, 5600000+(50+10*i)*sin, i*j/3+7*k)
}

func TestWorld(t *testing.T) {
	rectified := must(grid.NewRectified(grid.Frame{Low: []int{1, 1}, High: []int{4, 3}}, flat(100, 200), vec(4, 1, 0), vec(-1, 2, 0)))
	rectilinear := must(grid.NewByVectors(frame(4, 3), flat(10, 20),
		grid.Vector{Offset: vec(2, 1, 0), Spans: []int{0}, Coefficients: []float64{0, 1, 4, 6}},
		grid.Vector{Offset: vec(0, 3, 0), Spans: []int{1}, Coefficients: []float64{5, 2, 0}, Order: grid.Order{Axes: []int{-1}}}))
	curvilinear := must(grid.NewByVectors(frame(3, 2), flat(10, 20),
		grid.Vector{Offset: vec(1, 0, 0), Spans: []int{1, 0}, Coefficients: []float64{0, 1, 4, 6, 9, 10}},
		grid.Vector{Offset: vec(0, 2, 0), Spans: []int{1}}))
	array := must(grid.NewByArray(frame(3, 2), flat(0, 5, 4, 6, 9, 5, 8, 0, 4, 1, 0, 0), grid.Order{Rule: grid.Boustrophedonic, Axes: []int{1, -2}}))
	for _, c := range []struct {
		grid       *grid.Grid
		i, j, x, y float64
	}{
		{rectified, 1, 1, 103, 203}, {rectified, 4.5, 0.5, 117.5, 205.5},
		{rectilinear, 2, 1, 18, 30}, {rectilinear, 1.5, 2, 15, 37.5}, {rectilinear, 3.5, -0.5, 24, 24},
		{curvilinear, 1, 1, 16, 22}, {curvilinear, 0.5, 0.5, 12.75, 21},
		{array, 2, 0, 8, 0}, {array, 1.5, 0.5, 6.25, 3},
		{must(grid.New(frame(5, 5))), 2, 3.5, 2, 3.5},
	} {
		assert.Equal(t, vec(c.x, c.y, 0), must(c.grid.World(c.i, c.j)))
		assert.InDeltaSlice(t, []float64{c.i, c.j}, must(c.grid.Index(vec(c.x, c.y, 0))), 1e-13)
	}
	for _, at := range [][]float64{{0.49, 1}, {1, 3.51}, {math.NaN(), 1}, {1}} {
		_, err := rectified.World(at...)
		assert.ErrorIs(t, err, grid.ErrOutside)
	}
	for _, g := range []*grid.Grid{rectified, rectilinear, curvilinear, array} {
		_, err := g.Index(vec(-40, 3, 0))
		assert.ErrorIs(t, err, grid.ErrOutside)
	}
}

func TestIndexUndoesWorld(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for name, g := range map[string]*grid.Grid{
		"a fan":     sampled(frame(9, 20), primitive.XY, grid.Order{Rule: grid.Hilbert}, fan),
		"terrain":   sampled(frame(9, 20), primitive.XYZ, grid.Order{Rule: grid.Spiral}, fan),
		"a volume":  sampled(frame(4, 9, 5), primitive.XYZ, grid.Order{Rule: grid.Morton}, fan),
		"a curtain": sampled(frame(9, 5), primitive.XYZ, grid.Order{}, func(i, j, _ float64) r3.Vector { return fan(0, i, j) }),
		"a track":   sampled(frame(20), primitive.XY, grid.Order{}, func(i, _, _ float64) r3.Vector { return fan(0, i, 0) }),
		"skew":      must(grid.NewRectified(frame(1e6, 50, 9), high(5e5, 56e5, 0), vec(1, 0.2, 0), vec(0.1, -2, 0.5), vec(0, 0.1, 3))),
	} {
		assert.Empty(t, slices.Collect(g.Folds()), name)
		for range 200 {
			var want []float64
			for _, high := range g.Frame().High {
				want = append(want, float64(high+1)*random.Float64()-0.5)
			}
			got, err := g.Index(must(g.World(want...)))
			require.NoError(t, err, "%s at %v", name, want)
			require.InDeltaSlice(t, want, got, 1e-8, name)
		}
	}
}

func TestFootprint(t *testing.T) {
	mirrored := must(grid.NewRectified(frame(1e9, 11), flat(0, 0), vec(2, 0, 0), vec(1, -3, 0)))
	assert.Equal(t, (1e9-1)*2*30, mirrored.Area())
	assert.Positive(t, mirrored.Footprint().(*surface.Polygon).Exterior().SignedArea())
	assert.Equal(t, primitive.EnvelopeOf(vec(0, -30, 0), vec(2e9+8, 0, 0)), mirrored.Envelope())

	sector := sampled(frame(9, 20), primitive.XY, grid.Order{}, fan)
	assert.InDelta(t, 19*math.Sin(0.25)/2*(130*130-50*50), sector.Area(), 1e-6)

	box := must(grid.NewRectified(frame(3, 4, 5), high(0, 0, 0), vec(1, 0, 0), vec(0, -2, 0), vec(1, 1, 3)))
	assert.InDelta(t, 2*6*12, box.Footprint().(*solid.Solid).Volume(), 1e-12)
	block := sampled(frame(3, 4, 5), primitive.XYZ, grid.Order{}, func(i, j, k float64) r3.Vector { return vec(i*i, j, k) })
	assert.InDelta(t, 4*3*4, block.Footprint().(*solid.Solid).Volume(), 1e-12)

	for dimension, f := range []grid.Frame{frame(1, 1), frame(1, 6), frame(2, 1, 2), frame(2, 2, 2)} {
		g := must(grid.New(f))
		assert.Equal(t, dimension, g.Dimension())
		assert.Equal(t, dimension, g.Footprint().Dimension())
	}
	assert.True(t, must(grid.New(frame(2, 2, 2, 2))).Footprint().IsEmpty())
}

func TestAcrossTheAntimeridian(t *testing.T) {
	points := must(primitive.NewSequence(primitive.Space{CRS: must(crs.EPSG(4326))}, []float64{179, 0, -179, 0, -179.5, 1, -178, 1}))
	g := must(grid.NewByArray(frame(2, 2), points, grid.Order{}))
	assert.Equal(t, primitive.EnvelopeOf(vec(179, 0, 0), vec(182, 1, 0)), g.Envelope())
	assert.InDeltaSlice(t, []float64{0.75, 0}, must(g.Index(vec(-179.5, 0, 0))), 1e-13)
}

func TestFolds(t *testing.T) {
	byArray := func(f grid.Frame, points primitive.Sequence) *grid.Grid {
		return must(grid.NewByArray(f, points, grid.Order{}))
	}
	for name, c := range map[string]struct {
		grid *grid.Grid
		want [][]int
	}{
		"a dart":             {byArray(frame(2, 2), flat(0, 0, 4, 0, 0, 4, 1, 1)), nil},
		"a pole":             {byArray(frame(2, 2), flat(0, 0, 4, 0, 2, 4, 2, 4)), nil},
		"a bow tie":          {byArray(frame(2, 2), flat(0, 0, 4, 0, 3, 4, 1, 4)), [][]int{{0, 0}}},
		"turned over":        {byArray(frame(3, 2), flat(0, 0, 4, 0, 3, 0, 0, 1, 4, 1, 3, 1)), [][]int{{1, 0}}},
		"the same, in space": {byArray(frame(3, 2), high(0, 0, 0, 4, 0, 4, 3, 0, 3, 0, 1, 0, 4, 1, 4, 3, 1, 3)), [][]int{{1, 0}}},
		"a repeated point":   {byArray(frame(3), flat(0, 0, 1, 1, 1, 1)), [][]int{{1}}},
		"parallel vectors":   {must(grid.NewRectified(frame(9, 9), flat(0, 0), vec(1, 2, 0), vec(2, 4, 0))), [][]int{{0, 0}}},
		"falling coefficients": {must(grid.NewByVectors(frame(4, 1e6), flat(0, 0),
			grid.Vector{Offset: vec(1, 0, 0), Spans: []int{0}, Coefficients: []float64{0, 2, 1, 5}},
			grid.Vector{Offset: vec(0, 1, 0), Spans: []int{1}})), [][]int{{1, 0}}},
	} {
		var got [][]int
		for fold := range c.grid.Folds() {
			got = append(got, fold.Low)
		}
		assert.Equal(t, c.want, got, name)
	}
}

func TestBadGrids(t *testing.T) {
	failure := func(_ *grid.Grid, err error) error { return err }
	east := grid.Vector{Offset: vec(1, 0, 0), Spans: []int{0}}
	for want, err := range map[string]error{
		"0 low and 0 high":        failure(grid.New(grid.Frame{})),
		"runs from 3 to 2":        failure(grid.New(grid.Frame{Low: []int{3}, High: []int{2}})),
		"1 axes, but 2 labels":    failure(grid.New(grid.Frame{Low: []int{0}, High: []int{2}, Labels: []string{"a", "b"}})),
		"2 axes, but 1 offset":    failure(grid.NewRectified(frame(2, 2), flat(0, 0), east.Offset)),
		"3 axes do not fit":       failure(grid.NewByArray(frame(1, 1, 1), flat(0, 0), grid.Order{})),
		"1 positions for 1000000": failure(grid.NewByArray(frame(1e9, 1e9), flat(0, 0), grid.Order{})),
		"spans axis 2":            failure(grid.NewByVectors(frame(2, 2), flat(0, 0), east, east)),
		"over the limit":          failure(grid.NewByVectors(frame(1e9), flat(0, 0), east, east)),
		"level if the origin":     failure(grid.NewRectified(frame(2), flat(0, 0), vec(0, 0, 1))),
		"too large":               failure(grid.NewRectified(frame(2), flat(0, 0), vec(1e60, 0, 0))),
	} {
		assert.ErrorContains(t, err, want)
	}
}
