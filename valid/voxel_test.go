package valid_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cornu-geo/cornu/valid"
)

// Shapes made of unit cubes are all edge cases, and their verdicts follow from counting cubes.

type voxel [3]int

type voxels map[voxel]bool

// steps lead through the faces of a cube, in the order of builder.block.
var steps = [6]voxel{{0, 0, -1}, {0, 0, 1}, {0, -1, 0}, {1, 0, 0}, {0, 1, 0}, {-1, 0, 0}}

func (p voxel) plus(q voxel) voxel { return voxel{p[0] + q[0], p[1] + q[1], p[2] + q[2]} }

func (s voxels) sorted() []voxel {
	return slices.SortedFunc(maps.Keys(s), func(p, q voxel) int { return slices.Compare(p[:], q[:]) })
}

func lattice(low, high int, keep func(voxel) bool) voxels {
	s, n := voxels{}, high-low
	for i := range n * n * n {
		if p := (voxel{low + i%n, low + i/n%n, low + i/n/n}); keep(p) {
			s[p] = true
		}
	}
	return s
}

// pieces divides the cubes by the faces that they share.
func (s voxels) pieces() (pieces []voxels) {
	left := maps.Clone(s)
	for _, start := range s.sorted() {
		piece := voxels{}
		for todo := []voxel{start}; len(todo) > 0; todo = todo[1:] {
			if p := todo[0]; left[p] {
				delete(left, p)
				piece[p] = true
				for _, step := range steps {
					todo = append(todo, p.plus(step))
				}
			}
		}
		if len(piece) > 0 {
			pieces = append(pieces, piece)
		}
	}
	return pieces
}

// manifold reports whether around each corner both the cubes and the gaps are one piece.
func (s voxels) manifold() bool {
	for p := range s {
		for corner := range 8 {
			pattern := 0
			for i := range 8 {
				if s[p.plus(octant(corner)).plus(octant(i)).plus(voxel{-1, -1, -1})] {
					pattern |= 1 << i
				}
			}
			if !onePiece[pattern] || !onePiece[255-pattern] {
				return false
			}
		}
	}
	return true
}

func octant(i int) voxel { return voxel{i & 1, i >> 1 & 1, i >> 2} }

// onePiece tells for each choice of the eight cubes around a corner whether they are at most one piece.
var onePiece = func() (table [256]bool) {
	for pattern := range table {
		table[pattern] = len(lattice(0, 2, func(p voxel) bool { return pattern>>(p[0]+2*p[1]+4*p[2])&1 == 1 }).pieces()) < 2
	}
	return table
}()

// skin returns the faces around the cubes, which are size long.
func (b builder) skin(s voxels, size int) (list faces) {
	for _, p := range s.sorted() {
		x, y, z, side := float64(size*p[0]), float64(size*p[1]), float64(size*p[2]), float64(size)
		for i, face := range b.block(x, y, z, x+side, y+side, z+side) {
			if !s[p.plus(steps[i])] {
				list = append(list, face)
			}
		}
	}
	return list
}

// blob grows a set of cubes that share faces.
func blob(r *rand.Rand, start voxel, tries int) voxels {
	s, list := voxels{start: true}, []voxel{start}
	for range tries {
		p := list[r.IntN(len(list))].plus(steps[r.IntN(6)])
		s[p], list = true, append(list, p)
	}
	return s
}

func TestTheSkinOfCubesIsAShellIfItIsManifold(t *testing.T) {
	r, b, seen := rand.New(rand.NewPCG(1, 2)), places(t)["askew"], map[bool]int{}
	for range 80 {
		s := blob(r, voxel{}, 22)
		got, want := rules(t, b.solid(b.skin(s, 1)), cityGML), s.manifold()
		seen[want]++
		require.Regexp(t, map[bool]string{true: "^$", false: "^(non-manifold ?)+$"}[want], got, s.sorted())
	}
	assert.Greater(t, min(seen[true], seen[false]), 10)
}

func TestTwoHeapsOfCubes(t *testing.T) {
	r, b, seen := rand.New(rand.NewPCG(3, 4)), places(t)["askew"], map[string]int{}
	for range 300 {
		large, small := blob(r, voxel{}, 4), blob(r, voxel{r.IntN(5) - 1, r.IntN(5) - 1, r.IntN(4) - 1}, r.IntN(5))
		if !large.manifold() || !small.manifold() {
			continue
		}
		// The large cubes are twice the size, so that edges end within edges and faces.
		within := func(p voxel) bool { return large[voxel{p[0] >> 1, p[1] >> 1, p[2] >> 1}] }
		want := "members-disconnected"
		for p := range small {
			if slices.ContainsFunc(steps[:], func(step voxel) bool { return within(p.plus(step)) }) {
				want = ""
			}
		}
		if slices.ContainsFunc(small.sorted(), within) {
			want = "members-overlap"
		}
		seen[want]++
		require.Equal(t, want, rules(t, b.composite(b.skin(large, 2), b.skin(small, 1)), cityGML), "%v %v", large.sorted(), small.sorted())
	}
	assert.Greater(t, slices.Min(slices.Collect(maps.Values(seen))), 20)
}

func TestCavitiesOfCubesCutASolidAsCountingSays(t *testing.T) {
	r, b, seen := rand.New(rand.NewPCG(5, 6)), places(t)["askew"], map[int]int{}
	for range 40 {
		// Mostly the black squares of a chessboard, which touch only along edges.
		void := lattice(1, 5, func(p voxel) bool { return r.Float64() < [2]float64{0.75, 0.03}[(p[0]+p[1]+p[2])%2] })
		rooms := void.pieces()
		if slices.ContainsFunc(rooms, func(room voxels) bool { return !room.manifold() }) {
			continue
		}
		var cavities []faces
		for _, room := range rooms {
			cavities = append(cavities, b.skin(room, 1))
		}
		findings := must(valid.Check(t.Context(), b.solid(b.block(0, 0, 0, 6, 6, 6), cavities...), cityGML))
		parts := len(lattice(0, 6, func(p voxel) bool { return !void[p] }).pieces())
		if seen[parts]++; parts == 1 {
			require.Empty(t, findings, void.sorted())
			continue
		}
		require.Len(t, findings, 1, void.sorted())
		require.Contains(t, findings[0].Message, fmt.Sprintf("cut the solid into %d parts", parts))
	}
	assert.GreaterOrEqual(t, len(seen), 3)
}
