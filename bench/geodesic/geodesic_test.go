package geodesic

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/cornu-geo/cornu/crs/geodesy"
)

func TestEveryNumberOfAnAnswerIsCompared(t *testing.T) {
	for _, w := range works {
		p := w.make(rand.New(rand.NewPCG(3, 4)))
		ours := w.solve(geodesy.WGS84(), p)
		for i := range ours {
			theirs := ours
			theirs[i] += 1e-6
			err := w.check([]problem{p})(ours[:], theirs[:])
			assert.Error(t, err, "%s, number %d", w.name, i)
		}
	}
}
