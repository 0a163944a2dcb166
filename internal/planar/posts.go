package planar

import (
	"math"
	"slices"

	"github.com/cornu-geo/cornu/internal/grow"
	"github.com/cornu-geo/cornu/internal/index"
)

// post is the number of a vertex, under the rough x that it is sorted by.
type post uint64

func (p post) vertex() int32 { return int32(uint32(p)) }

func (p post) column() uint32 { return uint32(p >> 32) }

// sortedPosts returns the vertices in the order of [less], and those at one point by their numbers.
// Plain integers sort quickest, so coordinates are compared only within a column.
func (s *Scene) sortedPosts() []post {
	if s.posts != nil || len(s.points) == 0 {
		return s.posts
	}
	box := index.Bounds(s.points)
	scale := math.MaxInt32 / (box.MaxX - box.MinX)
	s.posts = grow.Make[post](len(s.points), len(s.points))
	for v, p := range s.points {
		s.posts[v] = post(slot(p.X-box.MinX, scale, math.MaxInt32))<<32 | post(v)
	}
	slices.Sort(s.posts)
	for rest := s.posts; len(rest) > 0; {
		n := 1
		for n < len(rest) && rest[n].column() == rest[0].column() {
			n++
		}
		if n > 1 {
			slices.SortFunc(rest[:n], s.comparePosts)
		}
		rest = rest[n:]
	}
	return s.posts
}

func (s *Scene) comparePosts(p, q post) int {
	if a, b := s.points[p.vertex()], s.points[q.vertex()]; a != b {
		return trueFirst(less(a, b), less(b, a))
	}
	return int(p.vertex() - q.vertex())
}
