package planar

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/golang/geo/r3"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/curve"
)

func TestTheSameRecipesMakeOnePoint(t *testing.T) {
	var s Scene
	rng, ties := rand.New(rand.NewPCG(7, 8)), map[recipeKind]int{}
	for range 200 {
		s.Reset(nil)
		for range 2 {
			path := randomPath(rng, r3.Vector{}, 2, false)
			s.Add(path, false)
			s.Add(path, false)
			for i := range path.NumSegments() {
				s.Add(must(curve.New(path.Segment(i).Reverse())), false)
			}
		}
		must(s.Survey(t.Context(), math.MaxInt32))
		for i := range s.stops {
			for k := range i {
				if p, q := &s.stops[i].at, &s.stops[k].at; p.recipe != q.recipe && s.sameRecipe(p.recipe, q.recipe) {
					ties[p.kind]++
					if taxicab(p.xy.Sub(q.xy)) > 2*taxicab(p.slack.Add(q.slack)) {
						require.Fail(t, "the points differ", "%v and %v", *p, *q)
					}
				}
			}
		}
	}
	assert.Greater(t, min(ties[linesCross], ties[arcCrosses]), 1000)
}
