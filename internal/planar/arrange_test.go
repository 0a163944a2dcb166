package planar

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/golang/geo/r3"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/curve"
	"github.com/cornu-geo/cornu/primitive"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func sequence(coords ...float64) primitive.Sequence {
	return must(primitive.NewSequence(primitive.Space{}, coords))
}

func line(coords ...float64) *curve.LineString { return curve.NewLineString(sequence(coords...)) }

func arcs(coords ...float64) *curve.Curve {
	return must(curve.New(must(curve.NewArcString(sequence(coords...), curve.InPlan))))
}

func arrange(t *testing.T, s *Scene, paths ...curve.Path) {
	t.Helper()
	s.Reset(nil)
	for _, p := range paths {
		s.Add(p, p.Segment(0).Start() == p.Segment(p.NumSegments()-1).End())
	}
	_, err := s.Survey(t.Context(), 1000)
	require.NoError(t, err)
	require.NoError(t, s.Arrange(t.Context()))
}

// census counts the nodes where chains meet, and the faces with and without points.
func census(s *Scene) (meetings, faces, seams int) {
	for node := range s.NumNodes() {
		if len(s.Star(node)) > 2 {
			meetings++
		}
	}
	for f := range s.Faces() {
		if s.Seam(f) {
			seams++
		} else {
			faces++
		}
	}
	return meetings, faces, seams
}

func TestCirclesAndLines(t *testing.T) {
	unit := arcs(5, 0, 0, 5, -5, 0, 0, -5, 5, 0)
	const ulp = 0x1p-50
	for name, tc := range map[string]struct {
		other                  curve.Path
		meetings, faces, seams int
	}{
		"concentric":                {arcs(2, 0, -2, 0, 2, 0), 0, 3, 0},
		"tangent outside":           {arcs(11, 8, 1, 8, 11, 8), 1, 3, 0},
		"tangent inside":            {arcs(4, 2, -1, 2, 4, 2), 1, 3, 0},
		"an ulp clear of a tangent": {arcs(4-ulp, 2, -1, 2, 4-ulp, 2), 0, 3, 0},
		"an ulp past a tangent":     {arcs(4+ulp, 2, -1, 2, 4+ulp, 2), 2, 4, 0},
		"tangent line":              {line(-1, 7, 7, 1), 1, 2, 0},
		"secant":                    {line(-9, 1, 9, 1), 2, 3, 0},
		"the same, other middles":   {arcs(5, 0, 3, 4, -5, 0, -4, -3, 5, 0), 2, 2, 2},
		"the same, other ends":      {arcs(3, 4, -3, -4, 3, 4), 4, 2, 4},
		"a part of the same":        {arcs(4, 3, 3, 4, 0, 5), 2, 2, 1},
		"crossing at a vertex":      {arcs(5, 0, 5, 8, 5, 0), 2, 4, 0},
	} {
		var s Scene
		arrange(t, &s, unit, tc.other)
		meetings, faces, seams := census(&s)
		assert.Equal(t, []int{tc.meetings, tc.faces, tc.seams}, []int{meetings, faces, seams}, name)
	}
}

func TestThreeCirclesThroughTwoIrrationalPoints(t *testing.T) {
	// x² + y² − 2ax = 2 passes through (0, ±√2) whatever a is.
	var s Scene
	arrange(t, &s, arcs(2, 0, -1, 0, 2, 0), arcs(-2, 0, 1, 0, -2, 0), arcs(4, 0, -0.5, 0, 4, 0), line(0, -3, 0, 3))
	meetings, faces, _ := census(&s)
	assert.Equal(t, []int{2, 7}, []int{meetings, faces})
	for node := range s.NumNodes() {
		if star := s.Star(node); len(star) > 2 {
			assert.Len(t, star, 8)
			assert.InDelta(t, math.Sqrt2, math.Abs(s.Pass(star[0]).At.Y), 1e-14)
		}
	}
}

// randomPath returns a path on a small grid, where nearly everything is degenerate.
func randomPath(rng *rand.Rand, origin r3.Vector, side int, smooth bool) curve.Path {
	corner := origin.Add(r3.Vector{X: float64(rng.IntN(side)), Y: float64(rng.IntN(side))})
	reach := 2 + rng.IntN(5)
	random := func() r3.Vector {
		return corner.Add(r3.Vector{X: float64(rng.IntN(reach)), Y: float64(rng.IntN(reach))})
	}
	through := func(p ...r3.Vector) primitive.Sequence { return must(primitive.SequenceOf(primitive.Space{}, p...)) }
	start := random()
	if rng.IntN(6) == 0 {
		return must(curve.New(must(curve.NewCircle(through(start, random(), random()), curve.InPlan))))
	}
	var segments []curve.Segment
	for at, n := start, 1+rng.IntN(4); n > 0; n-- {
		to := random()
		if n == 1 && rng.IntN(5) > 0 {
			to = start
		}
		switch kind := rng.IntN(4); {
		case kind == 0 && smooth:
			segments = append(segments, must(curve.NewBezier(through(at, random(), random(), to), 3)))
		case kind < 2:
			segments = append(segments, must(curve.NewArcString(through(at, random(), to), curve.InPlan)))
		default:
			segments = append(segments, curve.NewLineString(through(at, random(), to)))
		}
		at = to
	}
	return must(curve.New(segments...))
}

// The winding number of a chain changes by one across each of its halves. Summed over the faces
// with their areas, it must give the signed area that package curve has in closed form.
func checkWindings(t *testing.T, s *Scene, paths []curve.Path, tolerance float64) {
	t.Helper()
	windings := map[Face][]int{Outside: make([]int, len(paths))}
	areas := make([]float64, len(paths))
	for f, inside := range s.Faces() {
		require.Contains(t, windings, f)
		odd := []int32{}
		for i, w := range windings[f] {
			if w%2 != 0 {
				odd = append(odd, int32(i))
			}
		}
		require.ElementsMatch(t, odd, inside)
		if f != Outside {
			area := s.outline(f).area
			require.Greater(t, area, -1e-7)
			for i, w := range windings[f] {
				areas[i] += float64(w) * area
			}
		}
		for _, h := range s.Sides(f) {
			beyond := append([]int(nil), windings[f]...)
			if chain := s.Chain(h); s.chains[chain].closed {
				beyond[chain] -= s.ray(h).sense()
			}
			if known, ok := windings[s.Left(s.Twin(h))]; ok {
				require.Equal(t, known, beyond)
			}
			windings[s.Left(s.Twin(h))] = beyond
		}
	}
	require.Len(t, windings, s.NumFaces())
	for i, p := range paths {
		if s.chains[i].closed && !s.rough {
			require.InDelta(t, curve.SignedArea(p), areas[i], tolerance, "chain %d", i)
		}
	}
}

func checkEuler(t *testing.T, s *Scene) {
	t.Helper()
	sets := 0
	for _, top := range s.summits {
		if top.found {
			sets++
		}
	}
	require.Equal(t, 1+sets, s.NumNodes()-len(s.stars)/2+s.NumFaces())
}

// The sieve of a small scene, the tree and the sweep line must all find the same stops.
func checkSurveysAgree(t *testing.T, s *Scene) {
	t.Helper()
	want := slices.Clone(s.stops)
	for _, survey := range []func() error{
		func() error { return s.meetAll(t.Context(), math.MaxInt, math.MaxInt/2) },
		func() error { return s.meetBySweep(t.Context(), math.MaxInt, nil) },
	} {
		s.forgetMeetings()
		s.index()
		require.NoError(t, survey())
		s.placeCrossings()
		require.NoError(t, s.Arrange(t.Context()))
		require.Len(t, s.stops, len(want))
		for i, got := range s.stops {
			require.Equal(t, [2]int32{want[i].edge, want[i].node}, [2]int32{got.edge, got.node})
			require.Zero(t, s.compare(&got.at, &want[i].at))
		}
	}
	checkNestingsAgree(t, s)
}

func TestAStarShapedChainMeetsNothing(t *testing.T) {
	var s Scene
	rng, stars := rand.New(rand.NewPCG(5, 6)), 0
	for range 4000 {
		// Corners go round a circle once or twice, and the sides bulge as they please.
		n, turns := 3+rng.IntN(5), float64(1+rng.IntN(2))
		var coords []float64
		for i := range 2 * n {
			sin, cos := math.Sincos((float64(i) + 1.2*rng.Float64()) * turns * math.Pi / float64(n))
			radius := 5 + float64(rng.IntN(4))
			coords = append(coords, math.Round(radius*cos), math.Round(radius*sin))
		}
		s.Reset(nil)
		if s.Add(arcs(append(coords, coords[:2]...)...), true); s.starShaped(&s.chains[0]) {
			stars++
			s.noding = noding{pinned: make([]bool, len(s.points))}
			s.sieve()
			require.False(t, s.touched, "%v", coords)
		}
	}
	assert.Greater(t, stars, 100)
}

func TestScribblesOnAGrid(t *testing.T) {
	var s Scene
	for seed := range uint64(200) {
		rng := rand.New(rand.NewPCG(seed, 8))
		var paths []curve.Path
		for side := 2 + rng.IntN(6); len(paths) < 3; {
			var coords []float64
			for range 2 * (2 + rng.IntN(9)) {
				coords = append(coords, float64(rng.IntN(side)))
			}
			if p := line(append(coords, coords[:2*rng.IntN(2)]...)...); p.Length() > 0 {
				paths = append(paths, p)
			}
		}
		arrange(t, &s, paths...)
		checkEuler(t, &s)
		checkWindings(t, &s, paths, 1e-9)
		checkSurveysAgree(t, &s)
	}
}

func TestRandomArrangements(t *testing.T) {
	var s Scene
	for seed := range uint64(300) {
		rng := rand.New(rand.NewPCG(seed, 7))
		origin, tolerance := r3.Vector{}, 1e-9
		if seed%2 == 1 {
			origin, tolerance = r3.Vector{X: 500_000, Y: 5_600_000}, 1e-5
		}
		var paths []curve.Path
		for side, n := 1+rng.IntN(14), 1+rng.IntN(6); len(paths) < n; {
			if p := randomPath(rng, origin, side, seed%25 == 0); p.Length() > 0 {
				paths = append(paths, p)
			}
		}
		if !t.Run(fmt.Sprint(seed), func(t *testing.T) {
			arrange(t, &s, paths...)
			checkEuler(t, &s)
			checkWindings(t, &s, paths, tolerance)
			checkSurveysAgree(t, &s)
		}) {
			return
		}
	}
}

func TestAReusedSceneAllocatesNothing(t *testing.T) {
	paths := []curve.Path{line(0, 0, 20, 0, 20, 20, 9, 7, 0, 20, 0, 0), arcs(3, 1, 5.5, 3.25, 6, 1.5, 4.25, 0.5, 3, 1), line(20, 0, 15, 3, 17, 5, 20, 0)}
	var s Scene
	ctx := t.Context()
	faces := 0
	allocs := testing.AllocsPerRun(10, func() {
		s.Reset(nil)
		for _, p := range paths {
			s.Add(p, true)
		}
		if _, err := s.Survey(ctx, 0); err == nil && s.Arrange(ctx) == nil {
			faces = s.NumFaces()
		}
	})
	assert.Equal(t, 4, faces)
	assert.Zero(t, allocs)
}
