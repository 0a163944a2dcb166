package valid_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/golang/geo/s1"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/internal/testshape"
	"github.com/cornu-geo/cornu/primitive"
	"github.com/cornu-geo/cornu/surface"
)

// rounded returns polygons without holes as a file would hold them, to a fifth of a millimetre.
func rounded(m testshape.Maker, list faces) (written faces) {
	for _, face := range list {
		var coords []float64
		for line, i := face.Ring(0).Segment(0), 0; i < line.NumSpans(); i++ {
			p := line.At(float64(i)).Mul(5000)
			coords = append(coords, math.Round(p.X)/5000, math.Round(p.Y)/5000, math.Round(p.Z)/5000)
		}
		written = append(written, m.Face(coords...))
	}
	return written
}

func TestRoundingRaisesNoFalseAlarm(t *testing.T) {
	r, plain := rand.New(rand.NewPCG(9, 10)), builder{testshape.New(t)}
	for i := range 300 {
		m := testshape.New(t)
		if i%2 == 1 {
			m = m.Tilted()
		}
		b := builder{m.Then(primitive.Rotation(s1.Angle(7 * r.Float64()))).InUTM()}
		write := func(list faces) faces { return rounded(plain.Maker, list) }
		cube := write(b.cube())

		inLine := write(b.Prism(0, 3, []float64{0, 0, 2, 0, 2.05, 0, 8, 0, 8, 4, 8, 8, 4, 8, 4, 4, 3, 4, 0, 4}))
		require.Empty(t, rules(t, plain.solid(inLine), cityGML), "walls in a line, %d", i)

		leanTo := write(b.block(8, float64(r.IntN(3)), 0, 12, 6, 4))
		require.Regexp(t, `^(members-overlap\?)?$`, rules(t, plain.composite(cube, leanTo), cityGML), "a lean-to, %d", i)
		require.Equal(t, "members-overlap", rules(t, plain.composite(cube, write(b.block(7.997, 0, 0, 12, 6, 4))), cityGML), "3 mm deep, %d", i)

		panels := write(faces{b.Face(0, 0, 0, 3, 0, 0, 3, 0, 8, 0, 0, 8), b.Face(3, 0, 0, 8, 0, 0, 8, 0, 2, 3, 0, 2), b.Face(3, 0, 2, 8, 0, 2, 8, 0, 8, 3, 0, 8)})
		require.Empty(t, rules(t, must(surface.New(slices.Concat(with(cube, south), panels)...)), cityGML), "panels, %d", i)
	}
}
