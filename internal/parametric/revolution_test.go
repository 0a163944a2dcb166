package parametric

import (
	"math"
	"testing"

	"github.com/golang/geo/r3"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/primitive"
)

// parallel is an arc about a leaning axis: its radius, its height, and how far it is off the axis.
type parallel struct{ radius, height, aside float64 }

func parallels(t *testing.T, turn float64, list []parallel) (through []curve.Segment) {
	t.Helper()
	x, y := r3.Vector{X: 2, Y: 2, Z: -1}.Normalize(), r3.Vector{X: -1, Y: 2, Z: 2}.Normalize()
	for _, p := range list {
		var points []r3.Vector
		for k := range 3 {
			sin, cos := math.Sincos(turn * float64(k) / 2)
			points = append(points, x.Mul(p.aside+p.radius*cos).Add(y.Mul(p.radius*sin)).Add(x.Cross(y).Mul(p.height)))
		}
		sequence, err := primitive.SequenceOf(primitive.Space{Layout: primitive.XYZ}, points...)
		require.NoError(t, err)
		row, err := curve.ArcsThrough(sequence, curve.InSpace)
		require.NoError(t, err)
		through = append(through, row)
	}
	return through
}

// disguised hides what kind of shape it is, which leaves quadrature.
type disguised struct{ Shape }

func TestClosedFormsAgreeWithQuadrature(t *testing.T) {
	for name, c := range map[string]struct {
		join   func([]curve.Segment) Shape
		rows   []parallel
		closed bool
	}{
		"cylinder":         {Ruled, []parallel{{3, 0, 0}, {3, 5, 0}}, true},
		"cone":             {Ruled, []parallel{{0, 4, 0}, {3, 0, 0}}, true},
		"frustum":          {Ruled, []parallel{{3, 1, 0}, {2, 5, 0}}, true},
		"sphere":           {Arched, []parallel{{0, -5, 0}, {4, 3, 0}, {0, 5, 0}}, true},
		"inside of a ring": {Arched, []parallel{{5, -2, 0}, {3, 0, 0}, {5, 2, 0}}, true},
		"oblique cone":     {Ruled, []parallel{{3, 0, 0}, {0, 4, 1e-9}}, false},
		"double cone":      {Ruled, []parallel{{3, 0, 0}, {-2, 4, 0}}, false},
		"spindle":          {Arched, []parallel{{1, -3, 0}, {1, 3, 0}, {7, 3, 0}}, false},
	} {
		for _, turn := range []float64{2, -math.Pi, 5} {
			shape, apex := c.join(parallels(t, turn, c.rows)), r3.Vector{X: 1, Y: -2, Z: 3}
			_, closed := revolutionOf(shape, Cell{})
			assert.Equal(t, c.closed, closed, name)
			for _, measure := range []func(Shape) (float64, r3.Vector){Area, func(s Shape) (float64, r3.Vector) { return Cone(s, apex) }} {
				got, moment := measure(shape)
				want, wantMoment := measure(disguised{shape})
				assert.InDelta(t, want, got, 1e-12, name)
				assert.InDelta(t, 0, moment.Distance(wantMoment), 1e-11, name)
			}
		}
	}
}
