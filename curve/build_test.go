package curve

import (
	"testing"

	"github.com/golang/geo/r3"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/primitive"
)

// built unwraps the result of a constructor: built(NewCircle(…))(t).
func built[T any](v T, err error) func(testing.TB) T {
	return func(tb testing.TB) T {
		tb.Helper()
		require.NoError(tb, err)
		return v
	}
}

// failure keeps only the error of a constructor.
func failure[T any](_ T, err error) error { return err }

func laidOut(tb testing.TB, layout primitive.Layout, coords ...float64) primitive.Sequence {
	tb.Helper()
	return built(primitive.NewSequence(primitive.Space{Layout: layout}, coords))(tb)
}

func xy(tb testing.TB, coords ...float64) primitive.Sequence {
	tb.Helper()
	return laidOut(tb, primitive.XY, coords...)
}

func xyz(tb testing.TB, positions ...r3.Vector) primitive.Sequence {
	tb.Helper()
	return built(primitive.SequenceOf(primitive.Space{Layout: primitive.XYZ}, positions...))(tb)
}

func pathOf(tb testing.TB, segments ...Segment) *Curve {
	tb.Helper()
	return built(New(segments...))(tb)
}

func vec(x, y, z float64) r3.Vector { return r3.Vector{X: x, Y: y, Z: z} }

func assertAt(t *testing.T, want, got r3.Vector, within float64) {
	t.Helper()
	assert.LessOrEqual(t, want.Distance(got), within, "want %v, got %v", want, got)
}

// measures are the closed forms of a segment. The area is that between it and its chord.
type measures struct {
	length, area float64
	min, max     r3.Vector
}

func (m measures) hold(t *testing.T, s Segment, within float64) {
	t.Helper()
	assert.InDelta(t, m.length, s.Length(), within, "length")
	assert.InDelta(t, m.area, s.fan(s.Start()).Area.Z, within*max(m.length, 1), "area")
	assertAt(t, m.min, s.Envelope().Min(), within)
	assertAt(t, m.max, s.Envelope().Max(), within)
}
